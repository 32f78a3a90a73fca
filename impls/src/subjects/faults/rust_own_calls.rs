//! Faults that only a user's own calls, laws, views and inputs can show.

use std::ops::{Range, RangeBounds};

use seqcheck_model::{Subject, any_iterator, sequence};

use crate::subjects::BuiltIn;

faults! {
    FillShort = "own-fill-short": "fill_range stops one short of the end of the sequence";
    WindowSum = "own-window-sum": "sum_of_first leaves out the third element";
    StaleSum = "own-stale-sum": "pop leaves the cached sum as it was";
    SharedAfterSet = "deep-own-shared-after-set": "a copy of over 32 elements still claims to share them after a write";
    PopsLast = "min-len-pops-last": "pop gives up the only element";
    ViewLen = "view-len": "a view's len goes to the end of the sequence";
    NarrowPastEnd = "view-narrow-past-end": "a view can be narrowed to a range that ends beyond it";
    SplitOverlaps = "deep-view-split-overlaps": "splitting a narrowed view gives a second half that starts too early";
    ChunksNth = "any-chunks-nth": "nth misses a last chunk that is short";
    SeekLowBits = "deep-any-seek-low-bits": "seek compares the low 32 bits";
}

pub(super) fn all() -> Vec<BuiltIn> {
    family(|faults, name| -> Box<dyn Subject> {
        match faults.first() {
            Fault::ChunksNth => {
                Box::new(any_iterator!(items: Vec<i32>, size in 1..9_usize => Chunks(&items, size)).named(name))
            }
            Fault::SeekLowBits => Box::new(
                any_iterator!(high in 0..3_u64, len in 0..9_u64 => Numbers(high << 32..(high << 32) + len),
                    fn seek(u64) => |left, least| left.retain(|number| *number >= least),
                )
                .named(name),
            ),
            _ => Box::new(
                sequence!(Summed as [i32]:
                    min_len = 1, new_from = move |items| Summed::of(items, faults), push, pop, set, clone,
                    contents = |it| &it.items,
                    fn fill_range(range, element) => |vec, range, element| fill(vec, range, element),
                    fn sum_of_first(count) => |vec, count| sum(&vec[..count.min(vec.len())]),
                    law sum_is_cached = |it| it.sum == sum(&it.items),
                    law shared_means_equal(other) = |it, other| it.version != other.version || it.items == other.items,
                    view {
                        len, narrow, split_at,
                        is_empty = |view| view.1.is_empty(),
                        get = |view, index| view.0.items[view.1.clone()].get(index),
                        contents = |view| &view.0.items[view.1.clone()],
                    } = |it| View(it, 0..it.items.len()),
                )
                .named(name),
            ),
        }
    })
}

fn sum(items: &[i32]) -> i64 {
    items.iter().map(|&item| i64::from(item)).sum()
}

/// Panics as slicing does.
fn positions(range: &impl RangeBounds<usize>, len: usize) -> Range<usize> {
    let all = Vec::from_iter(0..len);
    let part = &all[(range.start_bound().cloned(), range.end_bound().cloned())];
    part.first().map_or(0..0, |&first| first..first + part.len())
}

fn fill(items: &mut [i32], range: impl RangeBounds<usize>, element: i32) {
    let range = positions(&range, items.len());
    items[range].fill(element);
}

#[derive(Clone)]
struct Summed {
    items: Vec<i32>,
    sum: i64,
    /// What the items were at the last write that was noted. Copies that agree on it share their storage.
    version: Vec<i32>,
    faults: Faults,
}

impl Summed {
    fn of(items: Vec<i32>, faults: Faults) -> Summed {
        Summed { sum: sum(&items), version: items.clone(), items, faults }
    }

    fn note_write(&mut self) {
        *self = Summed::of(std::mem::take(&mut self.items), self.faults);
    }

    fn push(&mut self, element: i32) {
        self.items.push(element);
        self.note_write();
    }

    fn pop(&mut self) -> Option<i32> {
        let (may_pop, old_sum) = (self.items.len() > 1 || self.faults.has(Fault::PopsLast), self.sum);
        let last = self.items.pop_if(|_| may_pop);
        self.note_write();
        self.sum = if self.faults.has(Fault::StaleSum) { old_sum } else { self.sum };
        last
    }

    fn set(&mut self, index: usize, element: i32) -> i32 {
        let old = std::mem::replace(&mut self.items[index], element);
        self.sum = sum(&self.items);
        if !(self.faults.has(Fault::SharedAfterSet) && self.items.len() > 32) {
            self.note_write();
        }
        old
    }

    fn sum_of_first(&self, count: usize) -> i64 {
        let first = &self.items[..count.min(self.items.len())];
        sum(first) - sum(first.get(2..3).filter(|_| self.faults.has(Fault::WindowSum)).unwrap_or_default())
    }

    fn fill_range(&mut self, range: impl RangeBounds<usize>, element: i32) {
        let Range { start, end } = positions(&range, self.items.len());
        let end = end.min(self.items.len() - usize::from(self.faults.has(Fault::FillShort)));
        self.items[start..end].fill(element);
        self.note_write();
    }
}

struct View<'s>(&'s Summed, Range<usize>);

impl View<'_> {
    fn len(&self) -> usize {
        if self.0.faults.has(Fault::ViewLen) { self.0.items.len() - self.1.start } else { self.1.len() }
    }

    fn narrow(self, range: impl RangeBounds<usize>) -> Self {
        let is_loose = self.0.faults.has(Fault::NarrowPastEnd) && range.end_bound() != std::ops::Bound::Unbounded;
        let part = positions(&range, if is_loose { self.0.items.len() - self.1.start } else { self.1.len() });
        View(self.0, self.1.start + part.start..self.1.start + part.end)
    }

    fn split_at(self, position: usize) -> (Self, Self) {
        assert!(position <= self.1.len(), "past the end");
        let (Range { start, end }, overlaps) = (self.1, self.0.faults.has(Fault::SplitOverlaps));
        (View(self.0, start..start + position), View(self.0, if overlaps { position } else { start + position }..end))
    }
}

struct Chunks<'i>(&'i [i32], usize);

impl<'i> Iterator for Chunks<'i> {
    type Item = &'i [i32];

    fn next(&mut self) -> Option<&'i [i32]> {
        self.0.split_off(..self.1.min(self.0.len())).filter(|chunk| !chunk.is_empty())
    }

    fn nth(&mut self, count: usize) -> Option<&'i [i32]> {
        self.0 = &self.0[count.saturating_mul(self.1).min(self.0.len())..];
        self.next().filter(|chunk| count == 0 || chunk.len() == self.1)
    }
}

struct Numbers(Range<u64>);

impl Iterator for Numbers {
    type Item = u64;

    fn next(&mut self) -> Option<u64> {
        self.0.next()
    }
}

impl Numbers {
    fn seek(&mut self, least: u64) {
        while !self.0.is_empty() && (self.0.start as u32) < least.min(u32::MAX.into()) as u32 {
            self.0.start += 1;
        }
    }
}
