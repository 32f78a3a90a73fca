//! Faults in what a list remembers between calls.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use seqcheck_model::collection_from_list;

use super::forward;
use crate::ArrayList;
use crate::java::{Collection, List, Ported, Thrown};
use crate::subjects::java::LIST;
use crate::subjects::{BuiltIn, Elem};

faults! {
    Hash = "deep-hash-cache": "set does not clear the cached hash code";
    Search = "deep-search-cache": "a removal does not clear the cached result of indexOf";
    Finger = "deep-finger": "in a long list, inserting just at the last index read does not move the finger";
    Scan = "deep-scan-buffer": "eight gets in a row switch on a read-ahead buffer that set does not update";
    Array = "deep-array-cache": "the array that toArray caches is kept whenever the size is the same again";
    Shrinking = "deep-shrinking": "shrinking the array, at a quarter of a peak of 128 or more, loses the last element";
    Pool = "deep-node-pool": "once 300 nodes have been recycled, a new one keeps its old element";
}

pub(super) fn all() -> Vec<BuiltIn> {
    family(|faults, name| {
        let build = move |content: Vec<Elem>| {
            let memory = Memory { peak: Cell::new(content.len()), ..Memory::default() };
            Faulty { inner: ArrayList::from_iter(content), faults, memory: Rc::new(memory) }
        };
        Ported::list(LIST, build).named(name)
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
    hash: Cell<Option<i32>>,
    search: Cell<Option<(Elem, i32)>>,
    /// An index, and the element thought to be there.
    finger: Cell<Option<(i32, Elem)>>,
    /// The index expected next, and how many have come in order.
    streak: Cell<(i32, u32)>,
    array: RefCell<Option<Vec<Elem>>>,
    peak: Cell<usize>,
    recycled: Cell<(u32, Elem)>,
}

impl Faulty {
    /// Forgets everything, unless the list has the fault that keeps it.
    fn forget(&self, unless: &[Fault]) {
        if !unless.iter().any(|&fault| self.faults.has(fault)) {
            self.memory.hash.take();
            self.memory.search.take();
            self.memory.finger.take();
            self.memory.array.take();
        }
    }
}

impl Collection<Elem> for Faulty {
    collection_from_list!(Elem);
    forward!(size);

    fn to_array(&self) -> Thrown<Vec<Elem>> {
        let cached = &mut *self.memory.array.borrow_mut();
        cached.take_if(|array| array.len() != self.size());
        Ok(cached.get_or_insert_with(|| self.inner.to_vec()).clone())
    }
}

impl List<Elem> for Faulty {
    forward!(modification_count);

    fn get(&self, index: i32) -> Thrown<Elem> {
        let known = self.memory.finger.get().filter(|(at, _)| *at == index);
        let element = known.map_or_else(|| self.inner.get(index), |(_, element)| Ok(element))?;
        let (expected, streak) = self.memory.streak.get();
        let streak = if index == expected { streak + 1 } else { 1 };
        self.memory.streak.set((index + 1, streak));
        self.memory.finger.set(match self.faults.among(&[Fault::Finger, Fault::Scan]) {
            Fault::Finger if self.size() > 16 => Some((index, element)),
            Fault::Scan if streak >= 8 => self.inner.get(index + 1).ok().map(|ahead| (index + 1, ahead)),
            _ => None,
        });
        Ok(element)
    }

    fn set(&self, index: i32, element: Elem) -> Thrown<Elem> {
        self.memory.hash.set(self.memory.hash.get().filter(|_| self.faults.has(Fault::Hash)));
        self.memory.finger.set(self.memory.finger.get().filter(|_| self.faults.has(Fault::Scan)));
        self.memory.search.take();
        self.memory.array.take();
        self.inner.set(index, element)
    }

    fn add_at(&self, index: i32, element: Elem) -> Thrown<()> {
        let at_finger = self.memory.finger.get().is_some_and(|(at, _)| at == index);
        self.forget(if at_finger { &[Fault::Array, Fault::Finger] } else { &[Fault::Array] });
        let (recycled, old) = self.memory.recycled.get();
        self.inner.add_at(index, if self.faults.has(Fault::Pool) && recycled >= 300 { old } else { element })?;
        self.memory.peak.set(self.memory.peak.get().max(self.size()));
        Ok(())
    }

    fn remove_at(&self, index: i32) -> Thrown<Elem> {
        let search = self.memory.search.get();
        self.forget(&[Fault::Array]);
        self.memory.search.set(search.filter(|_| self.faults.has(Fault::Search)));
        let element = self.inner.remove_at(index)?;
        self.memory.recycled.set((self.memory.recycled.get().0 + 1, element));
        if self.faults.has(Fault::Shrinking)
            && self.memory.peak.get() >= 128
            && self.size() == self.memory.peak.get() / 4
        {
            self.memory.peak.set(self.size());
            self.inner.set(self.size() as i32 - 1, None)?;
        }
        Ok(element)
    }

    fn index_of(&self, probe: &Elem) -> Thrown<i32> {
        let known = self.memory.search.get().filter(|(searched, _)| searched == probe);
        let index = known.map_or_else(|| self.inner.index_of(probe), |(_, index)| Ok(index))?;
        self.memory.search.set(Some((*probe, index)));
        Ok(index)
    }

    fn hash_code(&self) -> Thrown<i32> {
        self.memory
            .hash
            .get()
            .map_or_else(|| self.inner.hash_code(), Ok)
            .inspect(|&hash| self.memory.hash.set(Some(hash)))
    }
}
