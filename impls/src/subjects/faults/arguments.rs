//! Faults that only an unusual argument or a seldom-used method shows.

use std::cmp::Ordering;

use seqcheck_model::collection_from_list;

use super::forward;
use crate::ArrayList;
use crate::java::{Collection, Comparator, Exception, List, Ported, Spliterator, Thrown, algorithms};
use crate::subjects::java::LIST;
use crate::subjects::{BuiltIn, Elem};

faults! {
    Unstable = "sort-unstable": "sort reverses the elements that its comparator ties";
    LongUnstable = "deep-sort-unstable": "sort is stable only up to 47 elements";
    NeedsComparator = "sort-needs-comparator": "sort(null) calls the comparator that it was not given";
    StreamSkips = "stream-skips": "stream starts at the second element";
    GeneratedTooLong = "generated-array-too-long": "toArray asks its generator for one place too many";
    ClearsFirst = "retain-all-clears-first": "retainAll empties the list before it asks its argument, which may be the list";
    InsertsBackwards = "add-all-of-backwards": "addAll inserts each element of another collection at the same index";
    EqualsThrows = "equals-throws": "equals throws on a null in the other list";
}

pub(super) fn all() -> Vec<BuiltIn> {
    family(|faults, name| {
        Ported::list(LIST, move |content| Faulty { inner: ArrayList::from_iter(content), faults }).named(name)
    })
}

#[derive(Clone)]
struct Faulty {
    inner: ArrayList<Elem>,
    faults: Faults,
}

impl Collection<Elem> for Faulty {
    collection_from_list!(Elem);
    forward!(size, to_array);

    fn stream(&self) -> Box<dyn Spliterator<Elem>> {
        let mut source = self.spliterator();
        if self.faults.has(Fault::StreamSkips) {
            let _ = source.try_advance(&mut |_| Ok(()));
        }
        source
    }

    fn to_array_by(&self, generator: &mut dyn FnMut(usize) -> Vec<Elem>) -> Thrown<Vec<Elem>> {
        self.to_array_in(generator(self.size() + usize::from(self.faults.has(Fault::GeneratedTooLong))))
    }

    fn retain_all_of(&self, probes: &dyn Collection<Elem>) -> Thrown<bool> {
        if !self.faults.has(Fault::ClearsFirst) {
            return self.inner.retain_all_of(probes);
        }
        let mut kept = self.inner.to_vec();
        let size = kept.len();
        self.inner.clear()?;
        kept.retain(|element| probes.contains(element) == Ok(true));
        self.inner.add_all(&kept).map(|_| kept.len() < size)
    }
}

impl List<Elem> for Faulty {
    forward!(get, set, add_at, remove_at, modification_count);

    fn add_all_of_at(&self, index: i32, source: &dyn Collection<Elem>) -> Thrown<bool> {
        let mut elements = source.to_array()?;
        if self.faults.has(Fault::InsertsBackwards) {
            elements.reverse();
        }
        self.add_all_at(index, &elements)
    }

    fn sort(&self, comparator: Comparator<'_, Elem>) -> Thrown<()> {
        let is_unstable =
            self.faults.has(Fault::Unstable) || (self.faults.has(Fault::LongUnstable) && self.size() > 47);
        let tie = if is_unstable { Ordering::Greater } else { Ordering::Equal };
        let sorted = algorithms::sorted(self.inner.to_vec(), &mut |one, other| Ok(comparator(one, other)?.then(tie)))?;
        algorithms::copy(&self.inner, &sorted)
    }

    fn sort_naturally(&self) -> Thrown<()> {
        if self.faults.has(Fault::NeedsComparator) && self.size() > 1 {
            return Err(Exception::NullPointer);
        }
        self.inner.sort_naturally()
    }

    fn equals(&self, elements: &[Elem]) -> Thrown<bool> {
        if self.faults.has(Fault::EqualsThrows) && elements.contains(&None) {
            return Err(Exception::NullPointer);
        }
        self.inner.equals(elements)
    }
}
