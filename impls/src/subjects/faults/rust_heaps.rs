//! Faults in a Rust binary heap.

use std::ops::{Deref, DerefMut};

use seqcheck_model::heap;

use crate::subjects::BuiltIn;

faults! {
    OneLevel = "heap-one-level": "push lifts an element by one level at most";
    OnlyChild = "deep-heap-only-child": "sifting down passes over a child that has no sibling";
    FifthLevel = "deep-heap-fifth-level": "sifting down stops at the fifth level";
    RetainUnordered = "deep-heap-retain-unordered": "retain restores the order only if it has removed the top";
    AppendFew = "deep-heap-append-few": "appending up to two elements to more than 32 does not lift them";
    PeekMutStays = "heap-peek-mut-stays": "an element that is lowered through peek_mut stays on top";
    SortedDescending = "heap-sorted-descending": "into_sorted_vec descends";
}

pub(super) fn all() -> Vec<BuiltIn> {
    family(|faults, name| {
        heap!(Heap as [i32]:
            new = move || Heap { items: Vec::new(), faults },
            push, pop, retain, append, clone, into_sorted_vec,
            peek = |heap| heap.items.first(),
            peek_mut = |heap| (!heap.items.is_empty()).then(|| Top(heap)),
            contents = |heap| &heap.items,
        )
        .named(name)
    })
}

#[derive(Clone)]
struct Heap {
    items: Vec<i32>,
    faults: Faults,
}

struct Top<'h>(&'h mut Heap);

impl Deref for Top<'_> {
    type Target = i32;

    fn deref(&self) -> &i32 {
        &self.0.items[0]
    }
}

impl DerefMut for Top<'_> {
    fn deref_mut(&mut self) -> &mut i32 {
        &mut self.0.items[0]
    }
}

impl Drop for Top<'_> {
    fn drop(&mut self) {
        if !self.0.faults.has(Fault::PeekMutStays) {
            self.0.sift_down(0);
        }
    }
}

impl Heap {
    fn push(&mut self, element: i32) {
        let mut at = self.items.len();
        self.items.push(element);
        while at > 0 && self.items[(at - 1) / 2] < element {
            self.items.swap(at, (at - 1) / 2);
            at = if self.faults.has(Fault::OneLevel) { 0 } else { (at - 1) / 2 };
        }
    }

    fn sift_down(&mut self, mut at: usize) {
        let end = if self.faults.has(Fault::FifthLevel) { self.items.len().min(31) } else { self.items.len() };
        while 2 * at + 1 + usize::from(self.faults.has(Fault::OnlyChild)) < end {
            let child = (2 * at + 1..end).take(2).max_by_key(|&child| self.items[child]).unwrap_or(at);
            if self.items[child] <= self.items[at] {
                return;
            }
            self.items.swap(at, child);
            at = child;
        }
    }

    fn pop(&mut self) -> Option<i32> {
        let top = (!self.items.is_empty()).then(|| self.items.swap_remove(0));
        self.sift_down(0);
        top
    }

    fn retain(&mut self, keep: impl FnMut(&i32) -> bool) {
        let top = self.items.first().copied();
        self.items.retain(keep);
        if !self.faults.has(Fault::RetainUnordered) || self.items.first().copied() != top {
            self.items.sort_unstable_by(|one, other| other.cmp(one));
        }
    }

    fn append(&mut self, other: &mut Heap) {
        if self.faults.has(Fault::AppendFew) && self.items.len() > 32 && other.items.len() <= 2 {
            self.items.append(&mut other.items);
        }
        other.items.drain(..).for_each(|element| self.push(element));
    }

    fn into_sorted_vec(mut self) -> Vec<i32> {
        self.items
            .sort_unstable_by_key(|&element| if self.faults.has(Fault::SortedDescending) { -element } else { element });
        self.items
    }
}
