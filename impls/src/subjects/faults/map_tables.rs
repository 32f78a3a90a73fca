//! Faults in a map that is kept in an open-addressed table, with linear probing and tombstones.

use crate::java::Ported;
use crate::subjects::java::maps::{MAP, Policy, StoredMap};
use crate::subjects::java::storage::{Entry, Storage};
use crate::subjects::{BuiltIn, Elem};

faults! {
    ReusesTombstone = "deep-map-reuses-tombstone": "put takes the first tombstone, without looking further for its key";
    EmptiesLastSlot = "deep-map-empties-last-slot": "a removal from the last slot leaves no tombstone, which cuts a probe that wraps round";
    RehashOverwrites = "deep-map-rehash-overwrites": "the rehash to 256 slots or more probes only one slot past a collision";
    RehashRevives = "deep-map-rehash-revives": "a rehash that only clears tombstones brings the last removed entry back";
}

pub(super) fn all() -> Vec<BuiltIn> {
    family(|faults, name| {
        let build = move |entries| {
            let table = Table { slots: vec![Slot::Empty; FIRST_SLOTS], count: 0, used: 0, last_removed: None, faults };
            StoredMap::new(table, Policy::Plain, entries)
        };
        Ported::map(&format!("unordered {MAP}"), build).named(name)
    })
}

const FIRST_SLOTS: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Slot {
    Empty,
    Tombstone,
    Full(Entry),
}

struct Table {
    slots: Vec<Slot>,
    count: usize,
    /// The slots that are not empty.
    used: usize,
    last_removed: Option<Entry>,
    faults: Faults,
}

impl Table {
    fn probe(&self, key: Elem) -> impl Iterator<Item = usize> + use<> {
        let slots = self.slots.len();
        let home = (key.unwrap_or(0) as u32).wrapping_mul(0x9E37_79B9) as usize >> (32 - slots.ilog2());
        (home..slots).chain(0..home)
    }

    /// The key's slot. The search ends at a slot that `stops` it.
    fn find(&self, key: Elem, stops: impl Fn(Slot) -> bool) -> Option<usize> {
        let mut path = self.probe(key).take_while(|&at| !stops(self.slots[at]));
        path.find(|&at| matches!(self.slots[at], Slot::Full((own, _)) if own == key))
    }

    /// Puts a new entry in the first free slot, or else in the last of the `tries`.
    fn place(&mut self, entry: Entry, tries: usize) {
        let free = self.probe(entry.0).take(tries).find(|&at| !matches!(self.slots[at], Slot::Full(_)));
        let at = free.or_else(|| self.probe(entry.0).take(tries).last()).expect("a table has slots");
        self.used += usize::from(self.slots[at] == Slot::Empty);
        self.slots[at] = Slot::Full(entry);
    }

    fn rehash(&mut self) {
        let grows = 2 * self.count > self.slots.len();
        let slots = vec![Slot::Empty; self.slots.len() << usize::from(grows)];
        let tries = if self.faults.has(Fault::RehashOverwrites) && slots.len() >= 256 { 2 } else { usize::MAX };
        let revived = self.last_removed.take().filter(|_| !grows && self.faults.has(Fault::RehashRevives));
        self.used = 0;
        for slot in std::mem::replace(&mut self.slots, slots).into_iter().chain(revived.map(Slot::Full)) {
            if let Slot::Full(entry) = slot {
                self.place(entry, tries);
            }
        }
    }
}

impl Storage for Table {
    fn count(&self) -> usize {
        self.count
    }

    fn value(&self, key: Elem) -> Option<Elem> {
        let Slot::Full((_, value)) = self.slots[self.find(key, |slot| slot == Slot::Empty)?] else { return None };
        Some(value)
    }

    fn store(&mut self, entry: Entry, _at_front: bool) {
        let stops_early = self.faults.has(Fault::ReusesTombstone);
        if let Some(at) = self.find(entry.0, |slot| slot == Slot::Empty || (stops_early && slot == Slot::Tombstone)) {
            self.slots[at] = Slot::Full(entry);
            return;
        }
        self.place(entry, usize::MAX);
        self.count += 1;
        if 4 * self.used > 3 * self.slots.len() {
            self.rehash();
        }
    }

    fn delete(&mut self, key: Elem) {
        let Some(at) = self.find(key, |slot| slot == Slot::Empty) else { return };
        let empties = self.faults.has(Fault::EmptiesLastSlot) && at + 1 == self.slots.len();
        self.last_removed = self.value(key).map(|value| (key, value));
        self.slots[at] = if empties { Slot::Empty } else { Slot::Tombstone };
        self.count -= 1;
    }

    fn seek(&self, from: i64, _descending: bool) -> Option<(i64, Entry)> {
        let mut rest = (from.max(0)..).zip(self.slots.iter().skip(from.max(0) as usize));
        rest.find_map(|(at, slot)| if let Slot::Full(entry) = slot { Some((at, *entry)) } else { None })
    }
}
