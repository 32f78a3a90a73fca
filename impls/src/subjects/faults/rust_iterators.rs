//! Faults in a Rust iterator.

use std::collections::VecDeque;
use std::iter::FusedIterator;

use seqcheck_model::iterator;

use crate::subjects::BuiltIn;

faults! {
    Nth = "iter-nth": "nth past the end leaves the elements in place";
    NthBack = "iter-nth-back": "nth_back skips from the front";
    Hint = "iter-size-hint": "size_hint does not follow next_back";
    Unfused = "iter-unfused": "a fused iterator starts again after None";
    Endless = "iter-endless": "fold goes round for ever";
    Last = "iter-last": "last ignores what next_back has taken";
    CloneRestarts = "iter-clone": "a clone starts from the beginning";
    ChunkedRfold = "deep-iter-rfold": "rfold reverses only within chunks of 64";
}

pub(super) fn all() -> Vec<BuiltIn> {
    family(|faults, name| {
        iterator!(|items: Vec<i32>| Faulty { left: items.clone().into(), all: items, taken_back: 0, faults })
            .named(name)
    })
}

struct Faulty {
    all: Vec<i32>,
    left: VecDeque<i32>,
    taken_back: usize,
    faults: Faults,
}

impl Iterator for Faulty {
    type Item = i32;

    fn next(&mut self) -> Option<i32> {
        let next = self.left.pop_front();
        if next.is_none() && self.faults.has(Fault::Unfused) {
            self.left.extend(&self.all);
        }
        next
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let len = self.left.len() + if self.faults.has(Fault::Hint) { self.taken_back } else { 0 };
        (len, Some(len))
    }

    fn nth(&mut self, skip: usize) -> Option<i32> {
        if skip >= self.left.len() && self.faults.has(Fault::Nth) {
            return None;
        }
        self.left.drain(..skip.min(self.left.len()));
        self.next()
    }

    fn last(self) -> Option<i32> {
        self.left.back().and(if self.faults.has(Fault::Last) { self.all.last() } else { self.left.back() }).copied()
    }

    fn fold<B, F: FnMut(B, i32) -> B>(self, start: B, step: F) -> B {
        let laps = if self.faults.has(Fault::Endless) { usize::MAX } else { self.left.len() };
        self.left.iter().copied().cycle().take(laps).fold(start, step)
    }
}

impl DoubleEndedIterator for Faulty {
    fn next_back(&mut self) -> Option<i32> {
        self.left.pop_back().inspect(|_| self.taken_back += 1)
    }

    fn nth_back(&mut self, skip: usize) -> Option<i32> {
        for _ in 0..skip.min(self.left.len()) {
            if self.faults.has(Fault::NthBack) {
                self.next()
            } else {
                self.next_back()
            };
        }
        self.next_back()
    }

    fn rfold<B, F: FnMut(B, i32) -> B>(mut self, start: B, step: F) -> B {
        let chunk = if self.faults.has(Fault::ChunkedRfold) { 64 } else { usize::MAX };
        self.left.make_contiguous().chunks(chunk).flat_map(|chunk| chunk.iter().rev()).copied().fold(start, step)
    }
}

impl ExactSizeIterator for Faulty {}

impl FusedIterator for Faulty {}

impl Clone for Faulty {
    fn clone(&self) -> Self {
        let left = if self.faults.has(Fault::CloneRestarts) { self.all.clone().into() } else { self.left.clone() };
        Faulty { all: self.all.clone(), left, ..*self }
    }
}
