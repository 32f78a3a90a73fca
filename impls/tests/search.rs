//! The generated search alone, on the three collections. Mutation testing runs nothing else.

use seqcheck::check;
use seqcheck::java::Ported;
use seqcheck_impls::{ArrayDeque, ArrayList, LinkedList};

#[test]
fn array_list() {
    check(Ported::list("nulls fail-fast", ArrayList::from_iter).cloned_by(ArrayList::copy)).fail_fast().no_save().run();
}

#[test]
fn linked_list() {
    let subject = Ported::list("nulls fail-fast", LinkedList::from_iter).also_deque();
    check(subject.cloned_by(LinkedList::copy)).fail_fast().no_save().run();
}

#[test]
fn array_deque() {
    check(Ported::deque("fail-fast", ArrayDeque::from_iter).cloned_by(ArrayDeque::copy)).fail_fast().no_save().run();
}
