//! A list that drops its nodes by a recursion gets a note.

use std::collections::{BTreeMap, LinkedList};

use seqcheck::{Report, Tracked, map, sequence};

use crate::support::check;

struct Node<T> {
    element: T,
    next: Option<Box<Node<T>>>,
}

/// Its fields are dropped in the other order, so the deepest element goes first.
struct LinkFirst {
    next: Option<Box<LinkFirst>>,
    element: Tracked,
}

fn is_noted(report: Report) -> bool {
    report.to_string().contains("drops its elements by a recursion")
}

/// Few enough elements for any stack.
const CAPACITY: usize = 600;

macro_rules! stack {
    ($node:ident $(<$held:ty>)?, $make:expr, $read:expr) => {
        check(sequence!((usize, Option<Box<$node $(<$held>)?>>) as [Tracked]: capacity = CAPACITY,
            len = |list| list.0,
            push_front = |list, x| {
                assert!(list.0 < CAPACITY);
                *list = (list.0 + 1, Some(Box::new($node { element: $make(x), next: list.1.take() })));
            },
            pop_front = |list| list.1.take().map(|node| {
                *list = (list.0 - 1, node.next);
                $read(node.element)
            })
        ))
        .run()
    };
}

#[test]
fn a_recursion_is_noted_whichever_way_it_goes() {
    assert!(is_noted(stack!(Node<Tracked>, |x| x, |x| x)));
    assert!(is_noted(stack!(LinkFirst, |x| x, |x| x)));
    assert!(is_noted(stack!(
        Node<(Tracked, Option<Box<Tracked>>)>,
        |x: Tracked| (x.clone(), Some(Box::new(x))),
        |(x, _)| x
    )));
}

#[test]
fn a_loop_and_a_balanced_tree_are_not() {
    assert!(!is_noted(check(sequence!(LinkedList<Tracked> as [Tracked]: push_back, pop_front, clear)).run()));
    assert!(!is_noted(check(map!(BTreeMap<Tracked, Tracked> as [Tracked => Tracked]: insert, remove, clear)).run()));
}

#[derive(Default)]
struct Looping(Option<Box<Node<Tracked>>>);

impl Drop for Looping {
    fn drop(&mut self) {
        while let Some(node) = self.0.take() {
            self.0 = node.next;
        }
    }
}

#[test]
fn nor_is_a_loop_that_a_panic_breaks_off() {
    let list = sequence!(Looping as [Tracked]: panic_safe,
        push_front = |list, element| list.0 = Some(Box::new(Node { element, next: list.0.take() })),
        contents = |list| Vec::from_iter(std::iter::successors(list.0.as_deref(), |node| node.next.as_deref()).map(|node| node.element.clone()))
    );
    assert!(!is_noted(check(list).replay("init [0..600]\ndrop() with drop_panics@1").run()));
}
