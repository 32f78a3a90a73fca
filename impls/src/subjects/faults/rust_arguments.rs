//! Faults that only an awkward argument, a write through a reference, or a closer look at a result can show.

use std::hash::{Hash, Hasher};
use std::ops::{Bound, RangeBounds};

use seqcheck_model::native::{Element, Tracked};
use seqcheck_model::sequence;

use crate::subjects::BuiltIn;

faults! {
    TrustsLowerBound = "seq-trusts-hint": "extend takes only as many items as the hint's lower bound";
    ReservesUpperBound = "seq-reserves-upper-bound": "extend reserves room for the hint's upper bound";
    PollsAfterEnd = "seq-polls-after-end": "extend goes on with a source that has returned None";
    RetainsBackwards = "seq-retain-backwards": "retain visits the elements from the back";
    LosesWrites = "seq-retain-mut-copy": "retain_mut gives its closure a copy";
    IncludesStart = "seq-excluded-start": "drain takes an excluded start as included";
    LendsCopy = "seq-iter-mut-copy": "iter_mut hands out references into a copy";
    ExtractsEagerly = "seq-extract-if-eager": "extract_if removes every match before it yields the first";
    DedupSwaps = "seq-dedup-by-order": "dedup_by passes the earlier element first";
    HashesHistory = "seq-hash-calls": "hash splits its bytes in two where the last pop left off";
    Unstable = "seq-sort-unstable": "sort reverses equal elements";
    SearchesPast = "seq-binary-search": "binary_search gives the place after a match";
    ReservesTotal = "seq-reserve-total": "reserve takes its argument for the whole capacity";
    DebugBackwards = "seq-debug": "Debug lists the elements backwards";
    SliceOfAll = "iter-as-slice": "an iterator's as_slice shows the elements that it has yielded too";
}

pub(super) fn all() -> Vec<BuiltIn> {
    family(|faults, name| {
        sequence!(Faulty as [Tracked]:
            new = move || Faulty { items: Vec::new(), copy: Vec::new(), popped_to: 0, room: 0, faults },
            pop, extend, retain, retain_mut, drain, iter_mut, extract_if, dedup_by, hash, sort, binary_search, reserve,
            capacity, debug,
            push = |it, element| it.items.push(element),
            clone = |it| Faulty { items: it.items.clone(), copy: Vec::new(), popped_to: 0, ..*it },
            iter { as_slice },
        )
        .named(name)
    })
}

struct Faulty {
    items: Vec<Tracked>,
    copy: Vec<Tracked>,
    popped_to: usize,
    /// The capacity that it has been asked for.
    room: usize,
    faults: Faults,
}

struct Iter<'a> {
    all: &'a [Tracked],
    left: std::slice::Iter<'a, Tracked>,
    faults: Faults,
}

impl Iter<'_> {
    fn as_slice(&self) -> &[Tracked] {
        if self.faults.has(Fault::SliceOfAll) { self.all } else { self.left.as_slice() }
    }
}

impl<'a> Iterator for Iter<'a> {
    type Item = &'a Tracked;

    fn next(&mut self) -> Option<&'a Tracked> {
        self.left.next()
    }
}

impl Faulty {
    fn iter(&self) -> Iter<'_> {
        Iter { all: &self.items, left: self.items.iter(), faults: self.faults }
    }

    fn pop(&mut self) -> Option<Tracked> {
        self.items.pop().inspect(|_| self.popped_to = self.items.len())
    }

    fn extend(&mut self, items: impl IntoIterator<Item = Tracked>) {
        let mut items = items.into_iter();
        let (lower, upper) = items.size_hint();
        if self.faults.has(Fault::ReservesUpperBound) {
            self.items.reserve(upper.unwrap_or(lower));
        }
        self.items.extend(items.by_ref().take(if self.faults.has(Fault::TrustsLowerBound) {
            lower
        } else {
            usize::MAX
        }));
        if self.faults.has(Fault::PollsAfterEnd) {
            self.items.extend(items);
        }
    }

    fn reverse_if(&mut self, fault: Fault) {
        if self.faults.has(fault) {
            self.items.reverse();
        }
    }

    fn retain(&mut self, keep: impl FnMut(&Tracked) -> bool) {
        self.reverse_if(Fault::RetainsBackwards);
        self.items.retain(keep);
        self.reverse_if(Fault::RetainsBackwards);
    }

    fn retain_mut(&mut self, mut keep: impl FnMut(&mut Tracked) -> bool) {
        self.items
            .retain_mut(|item| if self.faults.has(Fault::LosesWrites) { keep(&mut item.clone()) } else { keep(item) });
    }

    fn drain(&mut self, range: impl RangeBounds<usize>) -> std::vec::Drain<'_, Tracked> {
        let start = match range.start_bound().cloned() {
            Bound::Excluded(start) if self.faults.has(Fault::IncludesStart) => Bound::Included(start),
            start => start,
        };
        self.items.drain((start, range.end_bound().cloned()))
    }

    fn iter_mut(&mut self) -> std::slice::IterMut<'_, Tracked> {
        if self.faults.has(Fault::LendsCopy) {
            self.copy.clone_from(&self.items);
            return self.copy.iter_mut();
        }
        self.items.iter_mut()
    }

    fn extract_if<'a>(
        &'a mut self,
        range: impl RangeBounds<usize> + 'a,
        pick: impl FnMut(&mut Tracked) -> bool + 'a,
    ) -> Box<dyn Iterator<Item = Tracked> + 'a> {
        let extracted = self.items.extract_if(range, pick);
        if self.faults.has(Fault::ExtractsEagerly) {
            Box::new(Vec::from_iter(extracted).into_iter())
        } else {
            Box::new(extracted)
        }
    }

    fn dedup_by(&mut self, mut same: impl FnMut(&mut Tracked, &mut Tracked) -> bool) {
        self.items.dedup_by(|a, b| if self.faults.has(Fault::DedupSwaps) { same(b, a) } else { same(a, b) });
    }

    fn sort(&mut self) {
        self.reverse_if(Fault::Unstable);
        self.items.sort();
    }

    fn binary_search(&self, probe: &Tracked) -> Result<usize, usize> {
        Ok(self.items.binary_search(probe)? + usize::from(self.faults.has(Fault::SearchesPast)))
    }

    fn reserve(&mut self, more: usize) {
        self.room = if self.faults.has(Fault::ReservesTotal) { more } else { self.items.len() + more };
    }

    fn capacity(&self) -> usize {
        self.room.max(self.items.len())
    }
}

impl Hash for Faulty {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let bytes: Vec<u8> = self.items.iter().map(|item| item.to_value() as u8).collect();
        let seam = if self.faults.has(Fault::HashesHistory) { self.popped_to.min(bytes.len()) } else { 0 };
        state.write(&bytes[..seam]);
        state.write(&bytes[seam..]);
    }
}

impl std::fmt::Debug for Faulty {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        if self.faults.has(Fault::DebugBackwards) {
            f.debug_list().entries(self.items.iter().rev()).finish()
        } else {
            self.items.fmt(f)
        }
    }
}
