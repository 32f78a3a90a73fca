//! Faults in a bounded Rust vector that each need one pattern of arguments. They were written to show what the
//! heuristics that draw those patterns are worth.

use seqcheck_model::native::Span;
use seqcheck_model::sequence;

use crate::subjects::BuiltIn;

const CAPACITY: usize = 100;

faults! {
    DrainBlock = "deep-seq-drain-block": "drain leaves the last element of an inner range of exactly 64";
    ReadAhead = "deep-seq-read-ahead": "get finds nothing once 32 indices have been read in turn";
    MissKept = "deep-seq-miss-kept": "among over 32 elements, contains remembers a miss that set has made wrong";
    ExactFit = "deep-seq-exact-fit": "extend_from_slice refuses more than three elements that would just fit";
}

pub(super) fn all() -> Vec<BuiltIn> {
    family(|faults, name| {
        sequence!(Bounded as [i32]:
            capacity = CAPACITY, push, get, set, contains, extend_from_slice, drain,
            new = move || Bounded { items: Vec::new(), next_index: 0, read_in_turn: 0, last_miss: None, faults },
            len = |bounded| bounded.items.len(),
            pop = |bounded| bounded.items.pop(),
            contents = |bounded| bounded.items.clone(),
        )
        .named(name)
    })
}

struct Bounded {
    items: Vec<i32>,
    next_index: usize,
    read_in_turn: usize,
    last_miss: Option<i32>,
    faults: Faults,
}

impl Bounded {
    fn push(&mut self, element: i32) -> Result<(), ()> {
        self.extend_from_slice(&[element])
    }

    fn extend_from_slice(&mut self, added: &[i32]) -> Result<(), ()> {
        let spare = usize::from(self.faults.has(Fault::ExactFit) && added.len() > 3);
        if self.items.len() + added.len() + spare > CAPACITY {
            return Err(());
        }
        self.last_miss = None;
        self.items.extend_from_slice(added);
        Ok(())
    }

    fn get(&mut self, index: usize) -> Option<&i32> {
        self.read_in_turn = if index == self.next_index { self.read_in_turn + 1 } else { 0 };
        self.next_index = index.wrapping_add(1);
        self.items.get(index).filter(|_| !self.faults.has(Fault::ReadAhead) || self.read_in_turn < 32)
    }

    fn set(&mut self, index: usize, element: i32) -> i32 {
        std::mem::replace(&mut self.items[index], element)
    }

    fn contains(&mut self, probe: &i32) -> bool {
        let is_there = self.last_miss != Some(*probe) && self.items.contains(probe);
        if !is_there && self.items.len() > 32 && self.faults.has(Fault::MissKept) {
            self.last_miss = Some(*probe);
        }
        is_there
    }

    fn drain(&mut self, span: Span) -> std::vec::IntoIter<i32> {
        let range = span.to_range(self.items.len());
        let is_block = range.len() == 64 && range.start > 1 && range.end < self.items.len().saturating_sub(1);
        let end = range.end - usize::from(is_block && self.faults.has(Fault::DrainBlock));
        Vec::from_iter(self.items.drain(range.start..end)).into_iter()
    }
}
