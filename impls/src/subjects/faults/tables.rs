//! Faults in a set that is kept in an open-addressed table.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use super::forward;
use crate::java::{Collection, JavaIterator, Ported, Set, Thrown};
use crate::subjects::java::map_views::{HashTable, MapView};
use crate::subjects::{BuiltIn, Elem};

faults! {
    Rehash = "deep-table-rehash": "the rehash at the 97th element loses null";
    Tombstone = "deep-table-tombstone": "removing an element hides the later one that shares its slot of 64";
    Tombstones = "deep-table-tombstones": "after 200 removals the table is all tombstones, and add says that it is there";
    SparseHash = "deep-table-sparse": "in a table that has shrunk from 256 to under 16, hashCode misses an element";
}

pub(super) fn all() -> Vec<BuiltIn> {
    family(|faults, name| {
        let build = move |content: Vec<Elem>| {
            let (inner, memory) = (MapView::set(content.clone()), Memory::default());
            content.into_iter().for_each(|element| memory.place(element));
            memory.peak.set(inner.size());
            Faulty { inner, faults, memory: Rc::new(memory) }
        };
        Ported::set("unordered nulls fail-fast", build).named(name)
    })
}

#[derive(Clone)]
struct Faulty {
    inner: MapView<HashTable>,
    faults: Faults,
    memory: Rc<Memory>,
}

#[derive(Default)]
struct Memory {
    /// The element that came to each slot first.
    owners: RefCell<HashMap<i32, Elem>>,
    vacated: RefCell<BTreeSet<i32>>,
    removals: Cell<u32>,
    peak: Cell<usize>,
}

fn slot(element: Elem) -> i32 {
    element.map_or(-1, |value| value.rem_euclid(64))
}

impl Memory {
    fn place(&self, element: Elem) {
        self.owners.borrow_mut().entry(slot(element)).or_insert(element);
        self.vacated.borrow_mut().remove(&slot(element));
    }
}

impl Collection<Elem> for Faulty {
    forward!(size, to_array);

    fn iterator(&self) -> Box<dyn JavaIterator<Elem>> {
        self.inner.iterator()
    }

    fn spliterator_characteristics(&self) -> u32 {
        self.inner.spliterator_characteristics()
    }

    fn add(&self, element: Elem) -> Thrown<bool> {
        if self.faults.has(Fault::Tombstones) && self.memory.removals.get() >= 200 {
            return Ok(false);
        }
        let added = self.inner.add(element)?;
        if self.faults.has(Fault::Rehash) && added && self.size() == 97 && element.is_some() {
            self.inner.remove_value(&None)?;
        }
        self.memory.place(element);
        self.memory.peak.set(self.memory.peak.get().max(self.size()));
        Ok(added)
    }

    fn contains(&self, probe: &Elem) -> Thrown<bool> {
        let is_hidden = self.faults.has(Fault::Tombstone) && self.memory.vacated.borrow().contains(&slot(*probe));
        Ok(!is_hidden && self.inner.contains(probe)?)
    }

    fn remove_value(&self, probe: &Elem) -> Thrown<bool> {
        let removed = self.inner.remove_value(probe)?;
        if removed && self.memory.owners.borrow().get(&slot(*probe)) == Some(probe) {
            self.memory.vacated.borrow_mut().insert(slot(*probe));
        }
        self.memory.removals.set(self.memory.removals.get() + u32::from(removed));
        Ok(removed)
    }
}

impl Set<Elem> for Faulty {
    fn hash_code(&self) -> Thrown<i32> {
        let misses = self.faults.has(Fault::SparseHash) && self.memory.peak.get() >= 256 && self.size() < 16;
        let missed = self.to_array()?.into_iter().flatten().max().filter(|_| misses);
        Ok(self.inner.hash_code()?.wrapping_sub(missed.unwrap_or(0)))
    }
}
