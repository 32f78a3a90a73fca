//! Faults in a Rust ring of fixed capacity, whose indices run on and are reduced to a slot only when used.

use seqcheck_model::sequence;

use crate::subjects::BuiltIn;

const CAPACITY: usize = 5;

faults! {
    ByteIndices = "deep-seq-byte-indices": "a ring of five slots has 8-bit indices, which skip slots when they wrap";
    LenAcrossWrap = "deep-seq-len-across-wrap": "len is 0 while only one of a ring's two 8-bit counters has wrapped";
}

pub(super) fn all() -> Vec<BuiltIn> {
    family(|faults, name| {
        sequence!(Ring as [i32]:
            capacity = CAPACITY, len, push_back, pop_front, iter,
            new = move || Ring { slots: [0; CAPACITY], head: 0, tail: 0, faults },
        )
        .named(name)
    })
}

struct Ring {
    slots: [i32; CAPACITY],
    /// How many elements have ever been removed, and inserted.
    head: usize,
    tail: usize,
    faults: Faults,
}

impl Ring {
    fn slot(&self, index: usize) -> usize {
        (if self.faults.has(Fault::ByteIndices) { index % 256 } else { index }) % CAPACITY
    }

    fn len(&self) -> usize {
        if self.faults.has(Fault::LenAcrossWrap) {
            (self.tail % 256).saturating_sub(self.head % 256)
        } else {
            self.tail - self.head
        }
    }

    fn push_back(&mut self, element: i32) -> Result<(), i32> {
        if self.tail - self.head == CAPACITY {
            return Err(element);
        }
        self.slots[self.slot(self.tail)] = element;
        self.tail += 1;
        Ok(())
    }

    fn pop_front(&mut self) -> Option<i32> {
        let element = *self.iter().next()?;
        self.head += 1;
        Some(element)
    }

    fn iter(&self) -> impl Iterator<Item = &i32> {
        (self.head..self.tail).map(|index| &self.slots[self.slot(index)])
    }
}
