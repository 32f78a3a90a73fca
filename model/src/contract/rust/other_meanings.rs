//! What a method often means outside std, so that a report can say how to describe such a type.

use super::{Kind, RustCall as C, RustProfile, Trait};
use crate::vocabulary::{Call, Elem, Outcome, sorted};

const QUEUE: &str = "`pop` gives the oldest element; if it is a queue, write `pop_front = |c| c.pop(), without pop`";
const STACK: &str = "it lists the newest element first; if it is a stack, write \
                     `push_front = |c, x| c.push(x), pop_front = |c| c.pop(), without push, without pop`";
const SORTED: &str = "it orders its elements by value; if that is as meant, describe it with `heap!` or `set!`";
const MIN_HEAP: &str = "it gives its least element first; if that is as meant, add `min_heap` to its description";

impl RustProfile {
    /// `init` has neither its least element nor its greatest at an end. `is_filled_by_push` rules out `push_back`,
    /// which has only one meaning.
    pub(super) fn advice_on(
        &self,
        call: Call,
        init: &[Elem],
        outcome: &Outcome,
        is_filled_by_push: bool,
    ) -> Option<&'static str> {
        let by_value = sorted(init);
        let reversed = |elements: &[Elem]| Vec::from_iter(elements.iter().rev().copied());
        let gives = |element: Option<&Elem>| match *outcome {
            Outcome::Some(given) | Outcome::Int(given) => element == Some(&Some(given as i32)),
            Outcome::Entry((item, _)) => element == Some(&item),
            _ => false,
        };
        let lists = |elements: &[Elem]| outcome.as_list() == Some(elements);
        match (self.kind, C::of(call)?) {
            (Kind::Sequence, _) if !is_filled_by_push => None,
            (Kind::Sequence, C::Pop) if gives(init.first()) => Some(QUEUE),
            (Kind::Sequence, C::Pop) => (gives(by_value.first()) || gives(by_value.last())).then_some(SORTED),
            (Kind::Sequence, C::Contents) if lists(&reversed(init)) => Some(STACK),
            (Kind::Sequence, C::Contents) => (lists(&by_value) || lists(&reversed(&by_value))).then_some(SORTED),
            _ if self.is(Trait::MinHeap) => None,
            (Kind::Heap, C::Pop | C::Peek) => gives(by_value.first()).then_some(MIN_HEAP),
            // The items of a starting content have rising priorities.
            (Kind::PriorityQueue, C::Pop | C::Peek) => gives(init.first()).then_some(MIN_HEAP),
            _ => None,
        }
    }
}
