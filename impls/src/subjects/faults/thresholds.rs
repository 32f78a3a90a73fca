//! Faults in the paths that a list takes only from some size on.

use std::cell::Cell;
use std::rc::Rc;

use seqcheck_model::collection_from_list;

use super::forward;
use crate::ArrayList;
use crate::java::{Action, Collection, Comparator, List, Operator, Ported, Thrown};
use crate::subjects::java::LIST;
use crate::subjects::{BuiltIn, Elem};

faults! {
    Window = "deep-search-window": "lastIndexOf looks at only the last 1000 elements";
    EqualsStart = "deep-equals-long": "equals compares only the size and the first 256 elements";
    HashedProbes = "deep-remove-all-hashed": "removeAll hashes more than 16 probes, and leaves null out";
    MoreProbes = "deep-contains-all-longer": "containsAll on 8 or more is false for more probes than elements";
    SortedFlag = "deep-sorted-flag": "after a sort of over 16, contains bisects, and set does not stop it";
    Unrolled = "deep-hash-unrolled": "hashCode of 64 or more goes eight at a time, and drops the rest";
    LongText = "deep-to-string-long": "toString stops after 500 elements";
    Page = "deep-page-start": "get reads the first slot of the second page of 2048 from the first page";
    Batch = "deep-replace-all-batch": "replaceAll skips the element between two batches of 128";
    Release = "deep-clear-releases": "a clear that lets go of an array of 512 or more is not counted";
    LastBlock = "deep-round-trip-block": "serialization loses a last block of exactly 1024";
    Pages = "deep-for-each-pages": "forEach visits the last element of its fourth page of 256 twice";
    ExactArray = "deep-to-array-exact": "toArray overwrites the end of an exactly fitting array of 100 or more";
    ShiftsFront = "deep-front-shift": "a removal in the first quarter of 300 or more leaves the next element doubled";
    BulkGrowth = "deep-bulk-growth": "addAll that more than doubles 50 or more elements puts them at the end";
}

pub(super) fn all() -> Vec<BuiltIn> {
    family(|faults, name| {
        let build = move |content| Faulty { inner: ArrayList::from_iter(content), faults, memory: Rc::default() };
        Ported::list(LIST, build).round_trip_by(Faulty::round_trip).named(name)
    })
}

#[derive(Clone)]
struct Faulty {
    inner: ArrayList<Elem>,
    faults: Faults,
    memory: Rc<Memory>,
}

#[derive(Default)]
struct Memory {
    /// The modification count just after an ascending sort.
    sorted_at: Cell<Option<u64>>,
    uncounted: Cell<u64>,
}

impl Faulty {
    fn has(&self, fault: Fault, least_size: usize) -> bool {
        self.faults.has(fault) && self.size() >= least_size
    }

    fn round_trip(&self) -> Faulty {
        let lost = if self.has(Fault::LastBlock, 1) && self.size().is_multiple_of(1024) { 1024 } else { 0 };
        let inner = self.inner.to_vec().into_iter().take(self.size() - lost).collect();
        Faulty { inner, faults: self.faults, memory: Rc::default() }
    }
}

impl Collection<Elem> for Faulty {
    collection_from_list!(Elem);
    forward!(size, to_array);

    fn contains(&self, probe: &Elem) -> Thrown<bool> {
        if self.has(Fault::SortedFlag, 17) && self.memory.sorted_at.get() == Some(self.modification_count()) {
            return Ok(self.inner.to_vec().binary_search(probe).is_ok());
        }
        self.inner.contains(probe)
    }

    fn contains_all(&self, probes: &[Elem]) -> Thrown<bool> {
        Ok(!(self.has(Fault::MoreProbes, 8) && probes.len() > self.size()) && self.inner.contains_all(probes)?)
    }

    fn remove_all(&self, probes: &[Elem]) -> Thrown<bool> {
        let drops_null = self.has(Fault::HashedProbes, 0) && probes.len() > 16;
        self.inner.remove_if(&mut |element| Ok(probes.contains(element) && !(drops_null && element.is_none())))
    }

    fn retain_all(&self, probes: &[Elem]) -> Thrown<bool> {
        self.inner.retain_all(probes)
    }

    fn clear(&self) -> Thrown<()> {
        self.memory.uncounted.set(self.memory.uncounted.get() + u64::from(self.has(Fault::Release, 512)));
        self.inner.clear()
    }

    fn to_java_string(&self) -> Thrown<String> {
        let shown = if self.faults.has(Fault::LongText) { 500 } else { usize::MAX };
        self.inner.to_vec().into_iter().take(shown).collect::<ArrayList<Elem>>().to_java_string()
    }

    fn to_array_in(&self, array: Vec<Elem>) -> Thrown<Vec<Elem>> {
        let overwrites = self.has(Fault::ExactArray, 100) && array.len() == self.size();
        let mut filled = self.inner.to_array_in(array)?;
        filled.last_mut().filter(|_| overwrites).map(Option::take);
        Ok(filled)
    }

    fn for_each(&self, action: Action<'_, Elem>) -> Thrown<()> {
        let mut indices = 0..;
        self.inner.for_each(&mut |element| {
            let times = if indices.next() == Some(1023) && self.has(Fault::Pages, 1025) { 2 } else { 1 };
            (0..times).try_for_each(|_| action(element))
        })
    }
}

impl List<Elem> for Faulty {
    forward!(set, add_at);

    fn modification_count(&self) -> u64 {
        self.inner.modification_count() - self.memory.uncounted.get()
    }

    fn get(&self, index: i32) -> Thrown<Elem> {
        self.inner.get(if index == 2048 && self.has(Fault::Page, 2049) { 0 } else { index })
    }

    fn remove_at(&self, index: i32) -> Thrown<Elem> {
        let doubles = self.has(Fault::ShiftsFront, 300) && (1..self.size() as i32 / 4).contains(&index);
        let element = self.inner.remove_at(index)?;
        if doubles {
            self.inner.set(index - 1, self.inner.get(index)?)?;
        }
        Ok(element)
    }

    fn add_all_at(&self, index: i32, elements: &[Elem]) -> Thrown<bool> {
        let appends =
            self.has(Fault::BulkGrowth, 50) && elements.len() > self.size() && (1..self.size() as i32).contains(&index);
        self.inner.add_all_at(if appends { self.size() as i32 } else { index }, elements)
    }

    fn last_index_of(&self, probe: &Elem) -> Thrown<i32> {
        let index = self.inner.last_index_of(probe)?;
        Ok(if self.has(Fault::Window, index.max(0) as usize + 1001) { -1 } else { index })
    }

    fn equals(&self, elements: &[Elem]) -> Thrown<bool> {
        let compared = if self.faults.has(Fault::EqualsStart) { 256 } else { usize::MAX };
        Ok(self.size() == elements.len()
            && self.inner.to_vec().iter().take(compared).eq(elements.iter().take(compared)))
    }

    fn hash_code(&self) -> Thrown<i32> {
        let dropped = if self.has(Fault::Unrolled, 64) { self.size() % 8 } else { 0 };
        self.inner.sub_list(0, (self.size() - dropped) as i32)?.hash_code()
    }

    fn replace_all(&self, operator: Operator<'_, Elem>) -> Thrown<()> {
        let skipped = self.inner.get(128).ok().filter(|_| self.has(Fault::Batch, 130));
        self.inner.replace_all(operator)?;
        skipped.map_or(Ok(()), |element| self.inner.set(128, element).map(drop))
    }

    fn sort(&self, comparator: Comparator<'_, Elem>) -> Thrown<()> {
        self.inner.sort(comparator)?;
        self.memory.sorted_at.set(self.inner.to_vec().is_sorted().then(|| self.modification_count()));
        Ok(())
    }
}
