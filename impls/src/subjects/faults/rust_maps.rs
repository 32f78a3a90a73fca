//! Faults in a Rust map that keeps the order of insertion, and in a cache and a set that are built on it.

use seqcheck_model::native::{Element, Tracked};
use seqcheck_model::{Subject, map, set};

use crate::subjects::BuiltIn;

faults! {
    LenOfZero = "map-len-of-zero": "len does not count the key 0";
    GetFirst = "map-get-first": "get gives the first value for the last key";
    InsertGivesNew = "map-insert-gives-new": "insert returns the new value in the place of the old";
    InsertMoves = "map-insert-moves": "insert moves a key that is there to the end";
    ReplacesKey = "map-replaces-key": "insert replaces the key as well as the value";
    LeaksKey = "map-leaks-key": "insert forgets the key that it has no use for";
    RemoveGivesNone = "map-remove-gives-none": "removing the only entry returns None";
    ShiftSwaps = "map-shift-swaps": "shift_remove fills the gap with the last entry";
    OrInsertOverwrites = "map-or-insert-overwrites": "or_insert replaces a value that is there";
    Overfull = "map-overfull": "a full map takes one more key";
    TruncatePanics = "map-truncate-panics": "truncate panics past the end";
    RetainTwice = "map-retain-twice": "retain asks about the first entry twice";
    IndexFromOne = "map-index-from-one": "get_index_of counts from 1";
    MoveClamps = "map-move-clamps": "move_index takes a target past the end for the end";
    CacheRefuses = "cache-refuses": "a full cache panics at a new key";
    CacheStaleGet = "deep-cache-stale-get": "get does not refresh the second oldest entry of a full cache";
    CachePeekRefreshes = "cache-peek-refreshes": "peek counts as a use";
    SubsetByLen = "set-subset-by-len": "is_subset is false for two equal sets";
    UnionTwice = "set-union-twice": "union yields a shared key twice";
}

const CAPACITY: usize = 12;

pub(super) fn all() -> Vec<BuiltIn> {
    family(|faults, name| -> Box<dyn Subject> {
        let new = move || Listed { entries: Vec::new(), faults };
        match faults.first() {
            Fault::CacheRefuses | Fault::CacheStaleGet | Fault::CachePeekRefreshes => Box::new(
                map!(Listed as [Tracked => i32]:
                    capacity = CAPACITY, evicts, access_order, new = new, len, peek,
                    insert = |cache, key, value| cache.put(key, value),
                    get = |cache, key| cache.touch(key),
                    remove = |cache, key| cache.shift_remove(key),
                    contents = |cache| cache.iter(),
                )
                .named(name),
            ),
            Fault::SubsetByLen | Fault::UnionTwice => Box::new(
                set!(Listed as [Tracked]:
                    capacity = CAPACITY, new = new, clone, is_subset, union,
                    insert = |set, key| set.insert(key, 0).map(|old| old.is_none()),
                    contents = |set| set.iter().map(|(key, _)| key),
                )
                .named(name),
            ),
            _ => Box::new(
                map!(Listed as [Tracked => i32]:
                    capacity = CAPACITY, insertion_order, new = new, len, insert, get, shift_remove, truncate, retain,
                    get_index_of, move_index, entry,
                    get_key_value = |map, key| map.iter().find(|(held, _)| *held == key),
                    contents = |map| map.iter(),
                )
                .named(name),
            ),
        }
    })
}

#[derive(Clone)]
struct Listed {
    entries: Vec<(Tracked, i32)>,
    faults: Faults,
}

struct Entry<'m>(&'m mut Listed, Tracked);

impl<'m> Entry<'m> {
    fn or_insert(self, value: i32) -> Result<&'m mut i32, ()> {
        let Entry(map, key) = self;
        let place = map.place(&key);
        if place.is_none() || map.faults.has(Fault::OrInsertOverwrites) {
            map.insert(key, value)?;
        }
        let place = place.unwrap_or(map.entries.len() - 1);
        Ok(&mut map.entries[place].1)
    }
}

impl Listed {
    fn place(&self, key: &Tracked) -> Option<usize> {
        self.entries.iter().position(|(held, _)| held == key)
    }

    fn iter(&self) -> impl Iterator<Item = (&Tracked, &i32)> {
        self.entries.iter().map(|(key, value)| (key, value))
    }

    fn len(&self) -> usize {
        self.iter().filter(|(key, _)| !(self.faults.has(Fault::LenOfZero) && key.to_value() == 0)).count()
    }

    fn get(&self, key: &Tracked) -> Option<i32> {
        let place = self.place(key)?;
        Some(
            self.entries[if self.faults.has(Fault::GetFirst) && place + 1 == self.entries.len() { 0 } else { place }].1,
        )
    }

    fn get_index_of(&self, key: &Tracked) -> Option<usize> {
        Some(self.place(key)? + usize::from(self.faults.has(Fault::IndexFromOne)))
    }

    fn entry(&mut self, key: Tracked) -> Entry<'_> {
        Entry(self, key)
    }

    fn insert(&mut self, key: Tracked, value: i32) -> Result<Option<i32>, ()> {
        let Some(place) = self.place(&key) else {
            let has_room = self.entries.len() < CAPACITY + usize::from(self.faults.has(Fault::Overfull));
            return has_room.then(|| self.entries.push((key, value))).map(|()| None).ok_or(());
        };
        let old = std::mem::replace(&mut self.entries[place].1, value);
        match self.faults.among(&[Fault::ReplacesKey, Fault::LeaksKey, Fault::InsertMoves]) {
            Fault::ReplacesKey => self.entries[place].0 = key,
            Fault::LeaksKey => std::mem::forget(key),
            Fault::InsertMoves => self.entries[place..].rotate_left(1),
            _ => {}
        }
        Ok(Some(if self.faults.has(Fault::InsertGivesNew) { value } else { old }))
    }

    fn shift_remove(&mut self, key: &Tracked) -> Option<i32> {
        let place = self.place(key)?;
        let (_, value) = if self.faults.has(Fault::ShiftSwaps) {
            self.entries.swap_remove(place)
        } else {
            self.entries.remove(place)
        };
        Some(value).filter(|_| !(self.faults.has(Fault::RemoveGivesNone) && self.entries.is_empty()))
    }

    fn truncate(&mut self, len: usize) {
        assert!(len <= self.entries.len() || !self.faults.has(Fault::TruncatePanics), "past the end");
        self.entries.truncate(len);
    }

    fn retain(&mut self, mut keep: impl FnMut(&Tracked, &mut i32) -> bool) {
        if let (Some((key, value)), true) = (self.entries.first(), self.faults.has(Fault::RetainTwice)) {
            keep(key, &mut value.clone());
        }
        self.entries.retain_mut(|(key, value)| keep(key, value));
    }

    fn move_index(&mut self, from: usize, to: usize) {
        let to = if self.faults.has(Fault::MoveClamps) { to.min(self.entries.len().saturating_sub(1)) } else { to };
        assert!(from.max(to) < self.entries.len(), "past the end");
        let entry = self.entries.remove(from);
        self.entries.insert(to, entry);
    }

    fn put(&mut self, key: Tracked, value: i32) -> Option<i32> {
        if let Some(place) = self.place(&key) {
            let old = std::mem::replace(&mut self.entries[place].1, value);
            self.entries[place..].rotate_left(1);
            return Some(old);
        } else if self.entries.len() == CAPACITY {
            assert!(!self.faults.has(Fault::CacheRefuses), "full");
            self.entries.remove(0);
        }
        self.entries.push((key, value));
        None
    }

    fn touch(&mut self, key: &Tracked) -> Option<i32> {
        let (place, value) = (self.place(key)?, self.get(key));
        if !(self.faults.has(Fault::CacheStaleGet) && (place, self.entries.len()) == (1, CAPACITY)) {
            self.entries[place..].rotate_left(1);
        }
        value
    }

    fn peek(&mut self, key: &Tracked) -> Option<i32> {
        if self.faults.has(Fault::CachePeekRefreshes) { self.touch(key) } else { self.get(key) }
    }

    fn is_subset(&self, other: &Listed) -> bool {
        !(self.faults.has(Fault::SubsetByLen) && self.len() == other.len())
            && self.iter().all(|(key, _)| other.place(key).is_some())
    }

    fn union(&self, other: &Listed) -> std::vec::IntoIter<Tracked> {
        let added = other.iter().filter(|(key, _)| self.faults.has(Fault::UnionTwice) || self.place(key).is_none());
        Vec::from_iter(self.iter().chain(added).map(|(key, _)| key.clone())).into_iter()
    }
}
