//! Faults that show only when something panics, lies about its size or is forgotten, or with an unusual element.

use std::cmp::Ordering;

use seqcheck_model::native::{Element, Span, Tracked, TrackedZst};
use seqcheck_model::{Subject, sequence};

use super::rust_sequences::drop_a_copy;
use crate::subjects::BuiltIn;

faults! {
    ClearsLate = "panic-clear": "clear drops its elements before it lets go of them";
    CountsEarly = "panic-resize": "resize sets the length before it clones";
    LeavesHole = "panic-retain": "retain leaves a moved element in both places if its closure panics";
    SortLoses = "panic-sort": "sort_by loses the element that it was placing if a comparison panics";
    DedupLeaks = "panic-leak": "dedup leaks everything if a comparison panics, though the type says it never leaks";
    CountsAhead = "panic-source": "extend counts an item before the source has given it";
    TrustsExactHint = "panic-false-hint": "extend takes an exact size hint for the number of items that it stored";
    DrainCountsOnDrop = "panic-forget": "only a drain's drop corrects the length";
    DropsZst = "zst-drops-twice": "push drops a zero-sized element, as there is nothing to write";
}

pub(super) fn all() -> Vec<BuiltIn> {
    family(|faults, name| -> Box<dyn Subject> {
        if faults.first() == Fault::DropsZst {
            let subject = sequence!(Vec<TrackedZst> as [TrackedZst]:
                pop, len, iter,
                push = |vec, element| {
                    drop_a_copy(&element);
                    vec.push(element);
                },
            );
            return Box::new(subject.named(name));
        }
        let subject = sequence!(Faulty as [Tracked]:
            new = move || Faulty { items: Vec::new(), excess: 0, faults },
            len, clear, resize, retain, sort_by, dedup, extend, drain, panic_safe, leak_free,
            push = |it, element| it.items.push(element),
            iter = |it| it.items.iter(),
        );
        Box::new(subject.named(name))
    })
}

struct Faulty {
    items: Vec<Tracked>,
    /// How far the length that it reports is above the real one.
    excess: usize,
    faults: Faults,
}

/// Runs a closure on a value, if a panic unwinds past it.
struct OnPanic<T, F: FnMut(&mut T)>(T, F);

impl<T, F: FnMut(&mut T)> Drop for OnPanic<T, F> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.1(&mut self.0);
        }
    }
}

impl Faulty {
    fn len(&self) -> usize {
        self.items.len() + self.excess
    }

    fn clear(&mut self) {
        if self.faults.has(Fault::ClearsLate) {
            self.items.iter().for_each(drop_a_copy);
            self.items.drain(..).for_each(std::mem::forget);
        }
        self.items.clear();
    }

    fn resize(&mut self, len: usize, element: Tracked) {
        self.excess = if self.faults.has(Fault::CountsEarly) { len.saturating_sub(self.items.len()) } else { 0 };
        self.items.resize(len, element);
        self.excess = 0;
    }

    fn retain(&mut self, mut keep: impl FnMut(&Tracked) -> bool) {
        if !self.faults.has(Fault::LeavesHole) {
            return self.items.retain(keep);
        }
        let mut kept = 0;
        for index in 0..self.items.len() {
            if keep(&self.items[index]) {
                self.items[kept] = Tracked::from_value(self.items[index].to_value());
                kept += 1;
            }
        }
        self.items.truncate(kept);
    }

    fn sort_by(&mut self, order: impl FnMut(&Tracked, &Tracked) -> Ordering) {
        let loses = self.faults.has(Fault::SortLoses);
        OnPanic(&mut self.items, |items| drop(items.pop_if(|_| loses))).0.sort_by(order);
    }

    fn dedup(&mut self) {
        let leaks = self.faults.has(Fault::DedupLeaks);
        OnPanic(&mut self.items, |items| std::mem::forget(leaks.then(|| std::mem::take(*items)))).0.dedup();
    }

    fn extend(&mut self, items: impl IntoIterator<Item = Tracked>) {
        let (items, old) = (items.into_iter(), self.items.len());
        let (lower, upper) = items.size_hint();
        self.excess = self.faults.has(Fault::CountsAhead).into();
        items.for_each(|item| self.items.push(item));
        let is_trusted = self.faults.has(Fault::TrustsExactHint) && upper == Some(lower);
        self.excess = if is_trusted { (old + lower).saturating_sub(self.items.len()) } else { 0 };
    }

    fn drain(&mut self, span: Span) -> Drain<'_> {
        let taken: Vec<Tracked> = self.items.drain(span).collect();
        self.excess = if self.faults.has(Fault::DrainCountsOnDrop) { taken.len() } else { 0 };
        Drain { taken: taken.into_iter(), excess: &mut self.excess }
    }
}

struct Drain<'a> {
    taken: std::vec::IntoIter<Tracked>,
    excess: &'a mut usize,
}

impl Iterator for Drain<'_> {
    type Item = Tracked;

    fn next(&mut self) -> Option<Tracked> {
        self.taken.next()
    }
}

impl Drop for Drain<'_> {
    fn drop(&mut self) {
        *self.excess = 0;
    }
}
