//! The walk-through in `docs/testing-your-collection.md`. `cargo run --example guide` prints its failure.

use seqcheck::{Tracked, check, sequence};

/// A queue made of two stacks. With `FIXED` false, it has the guide's bug.
#[derive(Default)]
struct Queue<T, const FIXED: bool = true> {
    incoming: Vec<T>,
    outgoing: Vec<T>,
}

impl<T, const FIXED: bool> Queue<T, FIXED> {
    fn len(&self) -> usize {
        self.incoming.len() + self.outgoing.len()
    }

    fn push_back(&mut self, element: T) {
        self.incoming.push(element);
    }

    fn pop_front(&mut self) -> Option<T> {
        if self.outgoing.is_empty() || !FIXED {
            self.outgoing.extend(self.incoming.drain(..).rev());
        }
        self.outgoing.pop()
    }

    fn iter(&self) -> impl DoubleEndedIterator<Item = &T> {
        self.outgoing.iter().rev().chain(&self.incoming)
    }
}

#[test]
fn queue_conforms() {
    check(sequence!(Queue<Tracked> as [Tracked]: ..)).run();
}

#[test]
fn pop_front_keeps_order() {
    let queue = sequence!(Queue<Tracked> as [Tracked]: push_back, pop_front);
    check(queue).replay("init [0, 0]\n pop_front()\n push_back(1)\n pop_front()").run();
}

fn failure_before_the_fix() -> String {
    let buggy = sequence!(Queue<Tracked, false> as [Tracked]: ..);
    let report = check(buggy.named("Queue<Tracked>")).no_save().report().expect("the adapter is complete");
    report.failures()[0].to_string()
}

#[test]
fn the_manual_shows_this_code_and_this_failure() {
    let (source, failure) = (include_str!("guide.rs"), failure_before_the_fix());
    let pages = [
        ("the README", include_str!("../../README.md")),
        ("the guide", include_str!("../../docs/testing-your-collection.md")),
    ];
    for (page, text) in pages {
        let tests: Vec<&str> = text.split("```").filter_map(|block| Some(&block[block.find("#[test]\n")?..])).collect();
        assert!(
            !tests.is_empty() && tests.iter().all(|test| source.contains(test)),
            "{page} has a test that is not here"
        );
        assert!(text.contains(failure.split("\n  shrunk from").next().unwrap()), "{page} should show:\n{failure}");
    }
}

fn main() {
    print!("{}", failure_before_the_fix());
}
