//! A ring whose bulk methods and traits are written in terms of its pushes, pops and iterator, as most small collections
//! are. A bug in one of those shows in many calls, and gets one report.

use std::cell::Cell;

use seqcheck::{Report, Tracked, sequence};

use crate::{check, only_failure, steps};

#[derive(Clone, Copy, PartialEq)]
enum Bug {
    GrowthIgnoresHead,
    WalkIgnoresHead,
    WalkSkipsFirst,
    PopBackTakesFrontOfThree,
    CloneReverses,
    DropLeaksWhenWrapped,
    ContainsMissesLast,
    TruncateKeepsOneMore,
}

thread_local!(static BUGS: Cell<&'static [Bug]> = const { Cell::new(&[]) });

fn has(bug: Bug) -> bool {
    BUGS.get().contains(&bug)
}

#[derive(Default)]
struct Ring {
    slots: Vec<Option<Tracked>>,
    head: usize,
    len: usize,
}

impl Ring {
    fn slot(&self, index: usize) -> usize {
        (self.head + index) % self.slots.len()
    }

    fn make_room(&mut self) {
        if self.len == self.slots.len() {
            self.slots.rotate_left(if has(Bug::GrowthIgnoresHead) { 0 } else { self.head });
            self.slots.resize_with(4.max(2 * self.len), || None);
            self.head = 0;
        }
    }

    fn push_back(&mut self, element: Tracked) {
        self.make_room();
        let slot = self.slot(self.len);
        (self.slots[slot], self.len) = (Some(element), self.len + 1);
    }

    fn push_front(&mut self, element: Tracked) {
        self.make_room();
        self.head = self.slot(self.slots.len() - 1);
        (self.slots[self.head], self.len) = (Some(element), self.len + 1);
    }

    fn pop_front(&mut self) -> Option<Tracked> {
        self.len = self.len.checked_sub(1)?;
        let next = self.slot(1);
        self.slots[std::mem::replace(&mut self.head, next)].take()
    }

    fn pop_back(&mut self) -> Option<Tracked> {
        if has(Bug::PopBackTakesFrontOfThree) && self.len == 3 {
            return self.pop_front();
        }
        self.len = self.len.checked_sub(1)?;
        let slot = self.slot(self.len);
        self.slots[slot].take()
    }

    fn iter(&self) -> impl DoubleEndedIterator<Item = &Tracked> {
        let slot = |index: usize| if has(Bug::WalkIgnoresHead) { index } else { self.slot(index) };
        (usize::from(has(Bug::WalkSkipsFirst))..self.len).filter_map(move |index| self.slots[slot(index)].as_ref())
    }

    fn extend(&mut self, elements: impl IntoIterator<Item = Tracked>) {
        elements.into_iter().for_each(|element| self.push_back(element));
    }

    fn split_off(&mut self, at: usize) -> Ring {
        assert!(at <= self.len);
        let mut rest = Ring::default();
        while self.len > at {
            rest.push_front(self.pop_back().unwrap());
        }
        rest
    }

    fn copy(&self) -> Ring {
        let mut copy = Ring::default();
        let push = if has(Bug::CloneReverses) { Ring::push_front } else { Ring::push_back };
        self.iter().for_each(|element| push(&mut copy, element.clone()));
        copy
    }
}

impl Drop for Ring {
    fn drop(&mut self) {
        if has(Bug::DropLeaksWhenWrapped) && self.head + self.len > self.slots.len() {
            std::mem::forget(self.pop_back());
        }
    }
}

fn report(bugs: &'static [Bug]) -> Report {
    BUGS.set(bugs);
    let subject = sequence!(Ring as [Tracked]: default, push_back, push_front, pop_back, pop_front, split_off,
        len = |ring| ring.len,
        contents = |ring| ring.iter(),
        extend = |ring, elements| ring.extend(elements),
        append = |ring, other| ring.extend(std::iter::from_fn(|| other.pop_front())),
        truncate = |ring, len| while ring.len.saturating_sub(has(Bug::TruncateKeepsOneMore).into()) > len {
            ring.pop_back();
        },
        contains = |ring, sought| ring.iter().rev().skip(has(Bug::ContainsMissesLast).into()).any(|it| it == sought),
        eq = |ring, other| ring.len == other.len && ring.iter().eq(other.iter()),
        clone = |ring| ring.copy(),
        clone_from = |ring, other| *ring = other.copy(),
    );
    check(subject).report().unwrap()
}

#[test]
fn a_bug_that_many_methods_go_through_is_shown_once_by_a_basic_call() {
    assert!(report(&[]).passed());
    let expected: [(&[Bug], &str); 6] = [
        (&[Bug::GrowthIgnoresHead], "push_"),
        (&[Bug::WalkIgnoresHead], "contents()"),
        (&[Bug::WalkSkipsFirst], "init [0]; contents() -> []"),
        (&[Bug::PopBackTakesFrontOfThree], "pop_back() -> Some("),
        (&[Bug::CloneReverses], "clone()"),
        (&[Bug::DropLeaksWhenWrapped], "drop() -> leaks"),
    ];
    for (bugs, call) in expected {
        let failure = only_failure(report(bugs));
        assert!(steps(&failure).contains(call), "{failure}");
    }
}

#[test]
fn a_method_with_a_bug_of_its_own_is_not_hidden_by_one_in_the_call_that_it_goes_through() {
    let expected: [(&[Bug], &str); 2] = [
        (&[Bug::WalkSkipsFirst, Bug::ContainsMissesLast], "contains("),
        (&[Bug::PopBackTakesFrontOfThree, Bug::TruncateKeepsOneMore], "truncate("),
    ];
    for (bugs, call) in expected {
        let report = report(bugs);
        let shows_it = report.failures().iter().any(|failure| steps(failure).contains(call));
        assert!(report.failures().len() == 2 && shows_it, "{report}");
    }
}
