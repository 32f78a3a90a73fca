//! Faults in a list's own methods.

use seqcheck_model::collection_from_list;

use super::forward;
use crate::ArrayList;
use crate::java::{
    Action, Collection, Comparator, Enumeration, Exception, List, Operator, Ported, Predicate, Thrown, algorithms,
};
use crate::subjects::java::LIST;
use crate::subjects::{BuiltIn, Elem};

faults! {
    AddAllEmpty = "add-all-empty": "adding nothing reports a change";
    NegativeIndex = "negative-index": "get throws the wrong exception for a negative index";
    LastIndexOfNull = "last-index-of-null": "lastIndexOf never finds null";
    HashSkipsNull = "hash-skips-null": "hashCode leaves nulls out";
    EqualsPrefix = "equals-prefix": "equals ignores the other list's extra elements";
    StringSkipsNull = "to-string-skips-null": "toString leaves out a null that is not last";
    Unterminated = "to-array-unterminated": "toArray puts no null after the elements";
    CloneShares = "clone-shares": "a clone shares the original's storage";
    RoundTripDropsNull = "round-trip-drops-null": "serialization loses nulls";
    EnumerationSkips = "enumeration-skips": "an enumeration starts at the second element";
    GetLastIsFirst = "get-last": "getLast returns the first element";
    ReplaceAllShort = "replace-all-short": "replaceAll misses the last element";
    Swallows = "swallows-callback": "removeIf swallows what its predicate throws";
    ForEachIgnores = "for-each-ignores-writes": "forEach does not notice a callback that adds";
    HalfCompacted = "half-compacted": "a predicate that throws leaves removeIf's compaction half done";
    Identity = "deep-boxed-identity": "indexOf compares by identity, which holds only for small integers";
    GrowthLoses = "deep-growth": "inserting in the middle of an exactly full array of 64 or more overwrites a neighbour";
    LongBulk = "deep-bulk-limit": "addAll copies at most 1000 elements";
    SortRuns = "deep-sort-runs": "sort forgets to merge its runs of 32";
    BitmapWord = "deep-bitmap-word": "removeIf never removes the element at bit 63 of its bitmap";
    NarrowSize = "deep-narrow-size": "isEmpty looks at only 12 bits of the size";
}

pub(super) fn all() -> Vec<BuiltIn> {
    family(|faults, name| {
        Ported::list(LIST, move |content| Faulty { inner: ArrayList::from_iter(content), faults })
            .cloned_by(|list| if list.faults.has(Fault::CloneShares) { list.clone() } else { list.copy(|_| true) })
            .round_trip_by(|list| list.copy(|element| element.is_some() || !list.faults.has(Fault::RoundTripDropsNull)))
            .named(name)
    })
}

#[derive(Clone)]
struct Faulty {
    inner: ArrayList<Elem>,
    faults: Faults,
}

impl Faulty {
    fn copy(&self, keep: impl FnMut(&Elem) -> bool) -> Faulty {
        Faulty { inner: self.inner.to_vec().into_iter().filter(keep).collect(), faults: self.faults }
    }

    /// Moves each kept element down as soon as the predicate has passed it.
    fn compact_in_place(&self, doomed: Predicate<'_, Elem>) -> Thrown<bool> {
        let (size, count, mut kept) = (self.size(), self.modification_count(), 0);
        for index in 0..size {
            let element = self.get(index as i32)?;
            if !doomed(&element)? {
                self.set(kept as i32, element)?;
                kept += 1;
            }
            if self.modification_count() != count {
                return Err(Exception::ConcurrentModification);
            }
        }
        self.inner.remove_range(kept..size).map(|()| kept < size)
    }
}

impl Collection<Elem> for Faulty {
    collection_from_list!(Elem);
    forward!(size, to_array);

    fn is_empty(&self) -> bool {
        self.size() == 0 || (self.faults.has(Fault::NarrowSize) && self.size().is_multiple_of(4096))
    }

    fn to_array_in(&self, array: Vec<Elem>) -> Thrown<Vec<Elem>> {
        let mut filled = self.inner.to_array_in(array.clone())?;
        if self.faults.has(Fault::Unterminated) && self.size() < array.len() {
            filled[self.size()] = array[self.size()];
        }
        Ok(filled)
    }

    fn to_java_string(&self) -> Thrown<String> {
        self.inner
            .to_java_string()
            .map(|text| if self.faults.has(Fault::StringSkipsNull) { text.replace("null, ", "") } else { text })
    }

    fn enumeration(&self) -> Box<dyn Enumeration<Elem>> {
        let mut elements = self.inner.enumeration();
        if self.faults.has(Fault::EnumerationSkips) {
            let _ = elements.next_element();
        }
        elements
    }

    fn for_each(&self, action: Action<'_, Elem>) -> Thrown<()> {
        match self.faults.among(&[Fault::ForEachIgnores]) {
            Fault::ForEachIgnores => self.inner.to_vec().into_iter().try_for_each(action),
            _ => self.inner.for_each(action),
        }
    }

    fn remove_if(&self, doomed: Predicate<'_, Elem>) -> Thrown<bool> {
        let mut indices = 0..;
        match self.faults.among(&[Fault::Swallows, Fault::HalfCompacted, Fault::BitmapWord]) {
            Fault::Swallows => self.inner.remove_if(&mut |element| doomed(element).or(Ok(false))),
            Fault::HalfCompacted => self.compact_in_place(doomed),
            Fault::BitmapWord => {
                self.inner.remove_if(&mut |element| Ok(doomed(element)? & (indices.next() != Some(63))))
            }
            _ => self.inner.remove_if(doomed),
        }
    }
}

impl List<Elem> for Faulty {
    forward!(set, remove_at, modification_count);

    fn get(&self, index: i32) -> Thrown<Elem> {
        if self.faults.has(Fault::NegativeIndex) && index < 0 {
            Err(Exception::IllegalArgument)
        } else {
            self.inner.get(index)
        }
    }

    fn add_at(&self, index: i32, element: Elem) -> Thrown<()> {
        let size = self.size();
        self.inner.add_at(index, element)?;
        if self.faults.has(Fault::GrowthLoses)
            && size >= 64
            && size.is_power_of_two()
            && (1..size as i32).contains(&index)
        {
            self.set(index + 1, element)?;
        }
        Ok(())
    }

    fn add_all_at(&self, index: i32, elements: &[Elem]) -> Thrown<bool> {
        let copied = if self.faults.has(Fault::LongBulk) { elements.len().min(1000) } else { elements.len() };
        Ok(self.inner.add_all_at(index, &elements[..copied])? || self.faults.has(Fault::AddAllEmpty))
    }

    fn index_of(&self, probe: &Elem) -> Thrown<i32> {
        let boxed_afresh = probe.is_some_and(|value| i8::try_from(value).is_err());
        if self.faults.has(Fault::Identity) && boxed_afresh { Ok(-1) } else { self.inner.index_of(probe) }
    }

    fn last_index_of(&self, probe: &Elem) -> Thrown<i32> {
        if self.faults.has(Fault::LastIndexOfNull) && probe.is_none() {
            Ok(-1)
        } else {
            self.inner.last_index_of(probe)
        }
    }

    fn equals(&self, elements: &[Elem]) -> Thrown<bool> {
        Ok(self.inner.equals(elements)?
            || (self.faults.has(Fault::EqualsPrefix) && elements.starts_with(&self.inner.to_vec())))
    }

    fn hash_code(&self) -> Thrown<i32> {
        self.copy(|element| element.is_some() || !self.faults.has(Fault::HashSkipsNull)).inner.hash_code()
    }

    fn get_last(&self) -> Thrown<Elem> {
        if self.faults.has(Fault::GetLastIsFirst) { self.inner.get_first() } else { self.inner.get_last() }
    }

    fn replace_all(&self, operator: Operator<'_, Elem>) -> Thrown<()> {
        let last = self.inner.get_last();
        self.inner.replace_all(operator)?;
        match last {
            Ok(last) if self.faults.has(Fault::ReplaceAllShort) => self.set(self.size() as i32 - 1, last).map(drop),
            _ => Ok(()),
        }
    }

    fn sort(&self, comparator: Comparator<'_, Elem>) -> Thrown<()> {
        let before = self.inner.to_vec();
        self.inner.sort(comparator)?;
        if self.faults.has(Fault::SortRuns) && before.len() > 32 {
            let descending = self.inner.get_first().ok() > self.inner.get_last().ok();
            let order = &mut |one: &Elem, other: &Elem| Ok(if descending { other.cmp(one) } else { one.cmp(other) });
            let runs = before.chunks(32).map(|run| algorithms::sorted(run.to_vec(), order));
            algorithms::copy(&self.inner, &runs.collect::<Thrown<Vec<_>>>()?.concat())?;
        }
        Ok(())
    }
}
