//! Faults in how a Rust sequence lays out its elements: inline, in a ring, or in blocks.

use std::collections::VecDeque;

use seqcheck_model::sequence;

use crate::subjects::BuiltIn;

faults! {
    Spill = "deep-seq-spill": "the insertion that spills 16 inline elements lands at the end";
    ByteHead = "deep-seq-byte-head": "the 256th pop from the front takes from the back";
    SplitBlock = "deep-seq-split-block": "split_off between two blocks of 64 leaves one element behind";
    RotateFull = "deep-seq-rotate-full": "rotate_left turns an exactly full, wrapped ring of 32 or more the wrong way";
    CloneShorter = "deep-seq-clone-from": "clone_from keeps the tail of a target longer by over 32";
    RetainWord = "deep-seq-retain-word": "retain keeps the element at index 1024, whatever the predicate says";
    WrappedEq = "deep-seq-wrapped-eq": "two equal sequences of 8 or more differ if only one has wrapped";
}

pub(super) fn all() -> Vec<BuiltIn> {
    family(|faults, name| {
        sequence!(Faulty as [i32]:
            new = move || Faulty { items: VecDeque::new(), faults, head: 0, pops: 0 },
            push_front, pop_front, insert, split_off, rotate_left, retain, clone,
            len = |it| it.items.len(),
            get = |it, index| it.items.get(index),
            push_back = |it, element| it.items.push_back(element),
            pop_back = |it| it.items.pop_back(),
            extend = |it, elements| it.items.extend(elements),
            iter = |it| it.items.iter(),
            clone_from = |it, other| it.copy(other),
            eq = |it, other| it.items == other.items && !it.is_confused_with(other),
        )
        .named(name)
    })
}

#[derive(Clone)]
struct Faulty {
    items: VecDeque<i32>,
    faults: Faults,
    /// Negative once the ring would have wrapped.
    head: i64,
    pops: u32,
}

impl Faulty {
    fn push_front(&mut self, element: i32) {
        self.head -= 1;
        self.items.push_front(element);
    }

    fn pop_front(&mut self) -> Option<i32> {
        self.items.front()?;
        (self.head, self.pops) = (self.head + 1, self.pops + 1);
        if self.faults.has(Fault::ByteHead) && self.pops == 256 {
            self.items.pop_back()
        } else {
            self.items.pop_front()
        }
    }

    fn insert(&mut self, index: usize, element: i32) {
        let spills = self.faults.has(Fault::Spill) && self.items.len() == 16 && (1..16).contains(&index);
        self.items.insert(if spills { 16 } else { index }, element);
    }

    fn split_off(&mut self, at: usize) -> Faulty {
        let at_seam =
            self.faults.has(Fault::SplitBlock) && (64..self.items.len()).contains(&at) && at.is_multiple_of(64);
        Faulty { items: self.items.split_off(at + usize::from(at_seam)), faults: self.faults, head: 0, pops: 0 }
    }

    fn rotate_left(&mut self, by: usize) {
        let is_full = self.items.len() >= 32 && self.items.len().is_power_of_two();
        if self.faults.has(Fault::RotateFull) && is_full && self.head < 0 {
            self.items.rotate_right(by)
        } else {
            self.items.rotate_left(by)
        }
    }

    fn retain(&mut self, keep: impl Fn(&i32) -> bool) {
        let mut indices = 0..;
        self.items
            .retain(|element| (indices.next() == Some(1024) && self.faults.has(Fault::RetainWord)) || keep(element));
    }

    fn copy(&mut self, other: &Faulty) {
        let keeps_tail = self.faults.has(Fault::CloneShorter)
            && !other.items.is_empty()
            && self.items.len() > other.items.len() + 32;
        let tail = self.items.split_off(if keeps_tail { other.items.len() } else { self.items.len() });
        self.items = other.items.iter().copied().chain(tail).collect();
        self.head = 0;
    }

    fn is_confused_with(&self, other: &Faulty) -> bool {
        self.faults.has(Fault::WrappedEq) && self.items.len() >= 8 && (self.head < 0) != (other.head < 0)
    }
}
