//! Faults in a Rust hash map with open addressing, linear probing and tombstones.

use seqcheck_model::map;

use crate::subjects::BuiltIn;

faults! {
    TombstoneDuplicate = "deep-map-tombstone-duplicate": "insert takes a tombstone without looking further for its key";
    LastSlotFreed = "deep-map-last-slot-freed": "remove leaves no tombstone in the last slot, which cuts off wrapped probes";
    GrowthLoses = "deep-map-growth-loses": "growing from 128 slots or more loses the entry in the last one";
    PurgeLoses = "deep-map-purge-loses": "rehashing to be rid of tombstones loses an entry whose probe had wrapped";
    ShortProbe = "deep-map-short-probe": "a look-up gives up after 12 slots";
    RetainCount = "deep-map-retain-count": "retain does not count the removal of an entry whose probe had wrapped";
    ShrinkFull = "deep-map-shrink-full": "shrink_to_fit of exactly 32 entries keeps 31";
    HighBits = "deep-map-high-bits": "keys are compared by their low 16 bits";
    CloneTombstones = "deep-map-clone-tombstones": "a clone has empty slots where the original has tombstones";
    KeysTwice = "map-keys-twice": "keys yields its first key in the place of its third";
    EqByKeys = "map-eq-by-keys": "eq ignores the values";
    IndexAbsent = "map-index-absent": "indexing by an absent key gives 0";
}

pub(super) fn all() -> Vec<BuiltIn> {
    family(|faults, name| {
        map!(Table as [i32 => i32]:
            new = move || Table { slots: vec![Slot::Empty; 8], len: 0, faults },
            insert, get, remove, retain, shrink_to_fit, keys,
            len = |table| table.len,
            index = |table, key| table.get(key).or(table.faults.has(Fault::IndexAbsent).then_some(0)).expect("no such key"),
            contents = |table| table.entries(),
            clone = |table| table.copy(),
            eq = |table, other| table.equals(other),
        )
        .named(name)
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Slot {
    Empty,
    Tombstone,
    Full(i32, i32),
}

struct Table {
    slots: Vec<Slot>,
    len: usize,
    faults: Faults,
}

impl Table {
    fn home(&self, key: i32) -> usize {
        key as usize % self.slots.len()
    }

    /// The slots from a key's home up to the first empty one.
    fn probe(&self, key: i32) -> impl Iterator<Item = usize> {
        let slots = (0..self.slots.len()).map(move |step| (self.home(key) + step) % self.slots.len());
        slots.take_while(|&slot| self.slots[slot] != Slot::Empty)
    }

    fn holds(&self, slot: usize, key: i32) -> bool {
        let mask = if self.faults.has(Fault::HighBits) { 0xFFFF } else { -1 };
        matches!(self.slots[slot], Slot::Full(held, _) if held & mask == key & mask)
    }

    fn has_wrapped(&self, slot: usize) -> bool {
        matches!(self.slots[slot], Slot::Full(key, _) if slot < self.home(key))
    }

    fn value(&self, slot: usize) -> Option<i32> {
        if let Slot::Full(_, value) = self.slots[slot] { Some(value) } else { None }
    }

    fn entries(&self) -> Vec<(i32, i32)> {
        self.slots
            .iter()
            .filter_map(|slot| if let Slot::Full(key, value) = *slot { Some((key, value)) } else { None })
            .collect()
    }

    fn get(&self, &key: &i32) -> Option<i32> {
        let most = if self.faults.has(Fault::ShortProbe) { 12 } else { usize::MAX };
        self.value(self.probe(key).take(most).find(|&slot| self.holds(slot, key))?)
    }

    fn insert(&mut self, key: i32, value: i32) -> Option<i32> {
        let tombstone = self.probe(key).find(|&slot| self.slots[slot] == Slot::Tombstone);
        let stop = tombstone.filter(|_| self.faults.has(Fault::TombstoneDuplicate));
        let held = self.probe(key).take_while(|&slot| Some(slot) != stop).find(|&slot| self.holds(slot, key));
        let slot = held.or(tombstone).unwrap_or_else(|| (self.home(key) + self.probe(key).count()) % self.slots.len());
        let (old, was_empty) = (self.value(slot), self.slots[slot] == Slot::Empty);
        self.slots[slot] = Slot::Full(key, value);
        self.len += usize::from(old.is_none());
        if was_empty {
            self.make_room();
        }
        old
    }

    fn make_room(&mut self) {
        let size = self.slots.len();
        if 4 * self.slots.iter().filter(|&&slot| slot != Slot::Empty).count() <= 3 * size {
            return;
        }
        let grows = 2 * self.len > size;
        let lost = match grows {
            true => (self.faults.has(Fault::GrowthLoses) && size >= 128).then_some(size - 1),
            false => (0..size).find(|&slot| self.has_wrapped(slot)).filter(|_| self.faults.has(Fault::PurgeLoses)),
        };
        lost.into_iter().for_each(|slot| self.slots[slot] = Slot::Empty);
        self.rehash(self.entries(), if grows { 2 * size } else { size });
    }

    fn rehash(&mut self, entries: Vec<(i32, i32)>, size: usize) {
        (self.slots, self.len) = (vec![Slot::Empty; size], entries.len());
        for (key, value) in entries {
            let slot = (self.home(key) + self.probe(key).count()) % size;
            self.slots[slot] = Slot::Full(key, value);
        }
    }

    fn remove(&mut self, &key: &i32) -> Option<i32> {
        let slot = self.probe(key).find(|&slot| self.holds(slot, key))?;
        let (old, is_freed) = (self.value(slot), self.faults.has(Fault::LastSlotFreed) && slot + 1 == self.slots.len());
        self.slots[slot] = if is_freed { Slot::Empty } else { Slot::Tombstone };
        self.len -= 1;
        old
    }

    fn retain(&mut self, mut keep: impl FnMut(&i32, &mut i32) -> bool) {
        for slot in 0..self.slots.len() {
            let is_counted = !(self.faults.has(Fault::RetainCount) && self.has_wrapped(slot));
            if let Slot::Full(key, value) = &mut self.slots[slot]
                && !keep(key, value)
            {
                self.slots[slot] = Slot::Tombstone;
                self.len -= usize::from(is_counted);
            }
        }
    }

    fn shrink_to_fit(&mut self) {
        let mut entries = self.entries();
        entries.pop_if(|_| self.faults.has(Fault::ShrinkFull) && self.len == 32);
        self.rehash(entries, (2 * self.len).next_power_of_two().max(8));
    }

    fn keys(&self) -> std::vec::IntoIter<i32> {
        let mut keys = Vec::from_iter(self.entries().into_iter().map(|(key, _)| key));
        if self.faults.has(Fault::KeysTwice) && keys.len() > 2 {
            keys[2] = keys[0];
        }
        keys.into_iter()
    }

    fn copy(&self) -> Table {
        let is_lost = |slot: Slot| slot == Slot::Tombstone && self.faults.has(Fault::CloneTombstones);
        Table {
            slots: self.slots.iter().map(|&slot| if is_lost(slot) { Slot::Empty } else { slot }).collect(),
            ..*self
        }
    }

    fn equals(&self, other: &Table) -> bool {
        let is_shared = |(key, value): &(i32, i32)| {
            other.get(key).is_some_and(|theirs| theirs == *value || self.faults.has(Fault::EqByKeys))
        };
        self.len == other.len && self.entries().iter().all(is_shared)
    }
}
