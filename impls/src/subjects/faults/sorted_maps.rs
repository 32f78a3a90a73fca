//! Faults in a sorted map's navigation, and in the views of its ranges.

use std::cell::Cell;
use std::cmp::Ordering;
use std::ops::Bound::{self, Excluded, Included, Unbounded};
use std::rc::Rc;

use crate::java::{EntryIterator, Exception, Map, NavigableMap, Ported, Thrown};
use crate::subjects::java::maps::{MAP, Policy, StoredMap};
use crate::subjects::java::storage::{Entry, Order};
use crate::subjects::{BuiltIn, Elem};

faults! {
    FloorIsLower = "sorted-floor-is-lower": "floorKey passes over the key itself";
    ComparatorAscends = "sorted-comparator-ascends": "a descending view has the map's own comparator";
    BackwardsRange = "sorted-backwards-range": "subMap takes a range whose start lies after its end";
    PutOutside = "sorted-put-outside": "a view passes any put on to the map";
    UnmodifiablePolls = "sorted-unmodifiable-polls": "an unmodifiable map lets pollFirstEntry and pollLastEntry through";
    CeilingOutside = "deep-sorted-ceiling-outside": "asked about a key before its range, a view answers for the whole map";
    NestedEnd = "deep-sorted-nested-end": "a view of a descending view of a range includes its end";
    SizeCached = "deep-sorted-size-cached": "a view counts its keys again only if the map's size has changed";
}

pub(super) fn all() -> Vec<BuiltIn> {
    family(|faults, name| {
        let (words, policy) = match faults.first() {
            Fault::UnmodifiablePolls => ("nulls unmodifiable", Policy::Unmodifiable),
            _ => (MAP, Policy::Plain),
        };
        let build = move |entries| {
            let whole = StoredMap::of(Order::Sorted, policy)(entries);
            Faulty { inner: Rc::new(whole.clone()), whole, faults, descends: false, ranges: 0, counted: Rc::default() }
        };
        Ported::navigable_map(words, build).named(name)
    })
}

/// The map, or one of its views.
#[derive(Clone)]
struct Faulty {
    inner: Rc<dyn NavigableMap<Elem, Elem>>,
    whole: StoredMap,
    faults: Faults,
    descends: bool,
    /// How many times its range has been narrowed.
    ranges: usize,
    /// The map's size and the view's, when they were last counted.
    counted: Rc<Cell<Option<(usize, usize)>>>,
}

impl Map<Elem, Elem> for Faulty {
    fn size(&self) -> usize {
        let cached =
            self.counted.get().filter(|(whole, _)| *whole == self.whole.size() && self.faults.has(Fault::SizeCached));
        let counts = cached.unwrap_or_else(|| (self.whole.size(), self.inner.size()));
        self.counted.set(Some(counts));
        counts.1
    }

    fn entry_iterator(&self) -> Box<dyn EntryIterator<Elem, Elem>> {
        self.inner.entry_iterator()
    }

    fn get(&self, key: &Elem) -> Thrown<Option<Elem>> {
        self.inner.get(key)
    }

    fn put(&self, key: Elem, value: Elem) -> Thrown<Option<Elem>> {
        if self.faults.has(Fault::PutOutside) { self.whole.put(key, value) } else { self.inner.put(key, value) }
    }

    fn remove(&self, key: &Elem) -> Thrown<Option<Elem>> {
        self.inner.remove(key)
    }
}

impl NavigableMap<Elem, Elem> for Faulty {
    fn compare(&self, one: &Elem, other: &Elem) -> Thrown<Ordering> {
        if self.faults.has(Fault::ComparatorAscends) {
            self.whole.compare(one, other)
        } else {
            self.inner.compare(one, other)
        }
    }

    fn entry_iterator_from(&self, start: Bound<&Elem>, descending: bool) -> Thrown<Box<dyn EntryIterator<Elem, Elem>>> {
        self.inner.entry_iterator_from(start, descending)
    }

    fn nearest_entry(&self, start: Bound<&Elem>, descending: bool) -> Thrown<Option<Entry>> {
        let nearest = self.inner.nearest_entry(start, descending)?;
        match (start, descending) {
            (Included(key), true) if self.faults.has(Fault::FloorIsLower) => {
                self.inner.nearest_entry(Excluded(key), true)
            }
            (Included(_), false) if nearest.is_some() && self.faults.has(Fault::CeilingOutside) => {
                self.whole.nearest_entry(start, self.descends)
            }
            _ => Ok(nearest),
        }
    }

    fn poll_entry(&self, descending: bool) -> Thrown<Option<Entry>> {
        if !self.faults.has(Fault::UnmodifiablePolls) {
            return self.inner.poll_entry(descending);
        }
        Ok(self.nearest_entry(Unbounded, descending)?.inspect(|(key, _)| self.whole.storage.borrow_mut().delete(*key)))
    }

    fn sub_map(&self, from: Bound<Elem>, to: Bound<Elem>) -> Thrown<Rc<dyn NavigableMap<Elem, Elem>>> {
        let includes_end = self.faults.has(Fault::NestedEnd) && self.descends && self.ranges > 0;
        let inner = match (self.inner.sub_map(from, to), from, to) {
            (Ok(right), _, Excluded(end)) if includes_end => self.inner.sub_map(from, Included(end)).unwrap_or(right),
            (Err(Exception::IllegalArgument), _, Included(end) | Excluded(end))
                if self.faults.has(Fault::BackwardsRange) && self.ranges == 0 =>
            {
                self.inner.sub_map(Excluded(end), Excluded(end))?
            }
            (view, ..) => view?,
        };
        Ok(Rc::new(Faulty { inner, ranges: self.ranges + 1, counted: Rc::default(), ..self.clone() }))
    }

    fn descending_map(&self) -> Rc<dyn NavigableMap<Elem, Elem>> {
        Rc::new(Faulty { inner: self.inner.descending_map(), descends: !self.descends, ..self.clone() })
    }
}
