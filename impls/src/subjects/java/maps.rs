//! Maps over any storage, and sets made of their keys.

use std::cell::{Cell, RefCell};
use std::cmp::Ordering;
use std::ops::Bound;
use std::rc::Rc;

use super::storage::{Entry, Order, Placed, Storage, sorted_place};
use crate::java::characteristics::{DISTINCT, ORDERED, SIZED, SORTED};
use crate::java::{
    Collection, EntryIterator, Exception, JavaIterator, Map, NavigableMap, NavigableSet, Ported, SequencedMap,
    SequencedSet, Set, Thrown,
};
use crate::subjects::{BuiltIn, Elem};

pub const MAP: &str = "nulls null-values fail-fast";
pub const LRU: &str = "access-order nulls null-values capacity=8 evicts fail-fast";

/// How a map differs from one that takes anything and fails fast.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Policy {
    Plain,
    /// It keeps the eight keys that were used last.
    LeastRecentlyUsed,
    /// It takes no null, and its iterators outlive any write.
    WeaklyConsistent,
    Unmodifiable,
}

const LRU_CAPACITY: usize = 8;

#[derive(Clone)]
pub struct StoredMap {
    pub storage: Rc<RefCell<dyn Storage>>,
    pub modifications: Rc<Cell<u64>>,
    policy: Policy,
    reversed: bool,
}

impl StoredMap {
    pub fn new(mut storage: impl Storage + 'static, policy: Policy, entries: Vec<Entry>) -> StoredMap {
        entries.into_iter().for_each(|entry| storage.store(entry, false));
        StoredMap { storage: Rc::new(RefCell::new(storage)), modifications: Rc::default(), policy, reversed: false }
    }

    pub fn of(order: Order, policy: Policy) -> impl Fn(Vec<Entry>) -> StoredMap {
        move |entries| StoredMap::new(Placed::new(order), policy, entries)
    }

    pub fn turned_round(&self) -> StoredMap {
        StoredMap { reversed: !self.reversed, ..self.clone() }
    }

    /// A look-up that is no access.
    fn value(&self, key: Elem) -> Option<Elem> {
        self.storage.borrow().value(key)
    }

    fn check_writable(&self) -> Thrown<()> {
        if self.policy == Policy::Unmodifiable { Err(Exception::UnsupportedOperation) } else { Ok(()) }
    }

    fn check_takes(&self, elements: [Elem; 2]) -> Thrown<()> {
        if self.policy == Policy::WeaklyConsistent && elements.contains(&None) {
            Err(Exception::NullPointer)
        } else {
            Ok(())
        }
    }

    /// With `at_front`, a key that is held is moved to that end.
    fn store(&self, (key, value): Entry, at_front: Option<bool>) -> Thrown<Option<Elem>> {
        self.check_writable()?;
        self.check_takes([key, value])?;
        let (old, mut storage) = (self.value(key), self.storage.borrow_mut());
        let end = |at_front: bool| storage.seek(if at_front { i64::MIN } else { i64::MAX }, !at_front);
        let moves = at_front.and_then(end).is_some_and(|(_, (own, _))| own != key);
        if moves {
            storage.delete(key);
        }
        storage.store((key, value), at_front == Some(true));
        if let Some((_, (eldest, _))) =
            storage.seek(i64::MIN, false).filter(|_| self.is_lru() && storage.count() > LRU_CAPACITY)
        {
            storage.delete(eldest);
        }
        self.modifications.set(self.modifications.get() + u64::from(old.is_none() || moves));
        Ok(old)
    }

    fn is_lru(&self) -> bool {
        self.policy == Policy::LeastRecentlyUsed
    }

    fn walk_from(&self, place: Option<i64>, descending: bool) -> Walk {
        let place = place.unwrap_or(if descending { i64::MAX } else { i64::MIN });
        Walk { map: self.clone(), place, descending, current: None, expected_modifications: self.modifications.get() }
    }
}

impl Map<Elem, Elem> for StoredMap {
    fn size(&self) -> usize {
        self.storage.borrow().count()
    }

    fn entry_iterator(&self) -> Box<dyn EntryIterator<Elem, Elem>> {
        Box::new(self.walk_from(None, self.reversed))
    }

    fn put(&self, key: Elem, value: Elem) -> Thrown<Option<Elem>> {
        self.store((key, value), self.is_lru().then_some(false))
    }

    fn get(&self, key: &Elem) -> Thrown<Option<Elem>> {
        match self.value(*key) {
            Some(value) if self.is_lru() => self.put(*key, value),
            value => Ok(value),
        }
    }

    fn peek(&self, key: &Elem) -> Thrown<Option<Elem>> {
        Ok(self.value(*key))
    }

    fn remove(&self, key: &Elem) -> Thrown<Option<Elem>> {
        self.check_writable()?;
        let old = self.value(*key);
        if old.is_some() {
            self.storage.borrow_mut().delete(*key);
            self.modifications.set(self.modifications.get() + 1);
        }
        Ok(old)
    }
}

impl SequencedMap<Elem, Elem> for StoredMap {
    fn reversed(&self) -> Rc<dyn SequencedMap<Elem, Elem>> {
        Rc::new(self.turned_round())
    }

    fn put_first(&self, key: Elem, value: Elem) -> Thrown<Option<Elem>> {
        self.store((key, value), Some(!self.reversed))
    }
}

impl NavigableMap<Elem, Elem> for StoredMap {
    fn compare(&self, one: &Elem, other: &Elem) -> Thrown<Ordering> {
        self.check_takes([*one, *other]).map(|()| one.cmp(other))
    }

    fn entry_iterator_from(&self, start: Bound<&Elem>, descending: bool) -> Thrown<Box<dyn EntryIterator<Elem, Elem>>> {
        let place = match start {
            Bound::Included(&key) => Some(sorted_place(key)),
            Bound::Excluded(&key) => Some(after(sorted_place(key), descending)),
            Bound::Unbounded => None,
        };
        Ok(Box::new(self.walk_from(place, descending)))
    }
}

fn after(place: i64, descending: bool) -> i64 {
    if descending { place - 1 } else { place + 1 }
}

struct Walk {
    map: StoredMap,
    /// Where the rest of the walk begins.
    place: i64,
    descending: bool,
    current: Option<Entry>,
    expected_modifications: u64,
}

impl Walk {
    fn check_fresh(&self) -> Thrown<()> {
        let is_fresh = self.map.modifications.get() == self.expected_modifications;
        if is_fresh || self.map.policy == Policy::WeaklyConsistent {
            Ok(())
        } else {
            Err(Exception::ConcurrentModification)
        }
    }
}

impl JavaIterator<Entry> for Walk {
    fn has_next(&self) -> bool {
        self.map.storage.borrow().seek(self.place, self.descending).is_some()
    }

    fn next(&mut self) -> Thrown<Entry> {
        self.check_fresh()?;
        let (place, entry) =
            self.map.storage.borrow().seek(self.place, self.descending).ok_or(Exception::NoSuchElement)?;
        (self.place, self.current) = (after(place, self.descending), Some(entry));
        Ok(entry)
    }

    fn remove(&mut self) -> Thrown<()> {
        self.check_fresh()?;
        self.map.check_writable()?;
        self.map.remove(&self.current.take().ok_or(Exception::IllegalState)?.0)?;
        self.expected_modifications = self.map.modifications.get();
        Ok(())
    }
}

impl EntryIterator<Elem, Elem> for Walk {
    fn set_value(&mut self, value: Elem) -> Thrown<Elem> {
        self.check_fresh()?;
        Ok(self.map.store((self.current.ok_or(Exception::IllegalState)?.0, value), None)?.flatten())
    }
}

/// A set that keeps its elements as a map's keys.
#[derive(Clone)]
pub struct StoredSet {
    map: StoredMap,
    flags: u32,
}

impl StoredSet {
    pub fn of(order: Order, policy: Policy) -> impl Fn(Vec<Elem>) -> StoredSet {
        let flags = SIZED | DISTINCT | ORDERED | if matches!(order, Order::Sorted) { SORTED } else { 0 };
        move |keys| StoredSet {
            map: StoredMap::of(order, policy)(keys.into_iter().map(|key| (key, key)).collect()),
            flags,
        }
    }
}

impl Collection<Elem> for StoredSet {
    fn size(&self) -> usize {
        self.map.size()
    }

    fn iterator(&self) -> Box<dyn JavaIterator<Elem>> {
        self.map.key_set().iterator()
    }

    fn add(&self, element: Elem) -> Thrown<bool> {
        Ok(self.map.put(element, element)?.is_none())
    }

    fn contains(&self, probe: &Elem) -> Thrown<bool> {
        self.map.contains_key(probe)
    }

    fn remove_value(&self, probe: &Elem) -> Thrown<bool> {
        Ok(self.map.remove(probe)?.is_some())
    }

    fn spliterator_characteristics(&self) -> u32 {
        self.flags
    }
}

impl Set<Elem> for StoredSet {}

impl SequencedSet<Elem> for StoredSet {
    fn reversed(&self) -> Rc<dyn SequencedSet<Elem>> {
        Rc::new(StoredSet { map: self.map.turned_round(), ..*self })
    }

    fn add_first(&self, element: Elem) -> Thrown<()> {
        self.map.put_first(element, element).map(drop)
    }
}

impl NavigableSet<Elem> for StoredSet {
    fn compare(&self, one: &Elem, other: &Elem) -> Thrown<Ordering> {
        self.map.compare(one, other)
    }

    fn iterator_from(&self, start: Bound<&Elem>, descending: bool) -> Thrown<Box<dyn JavaIterator<Elem>>> {
        self.map.navigable_key_set().iterator_from(start, descending)
    }
}

pub(super) fn all() -> Vec<BuiltIn> {
    vec![
        BuiltIn::correct("hash-map", "a map in no order", |name| {
            let copy = |map: &StoredMap| {
                StoredMap::of(Order::Scrambled, Policy::Plain)(map.entry_set().to_array().unwrap_or_default())
            };
            Ported::map(&format!("unordered {MAP}"), StoredMap::of(Order::Scrambled, Policy::Plain))
                .cloned_by(copy)
                .named(name)
        }),
        BuiltIn::correct("linked-hash-map", "a map in insertion order", |name| {
            Ported::sequenced_map(MAP, StoredMap::of(Order::Insertion, Policy::Plain)).named(name)
        }),
        BuiltIn::correct("lru-map", "a map of the eight keys that were used last", |name| {
            Ported::sequenced_map(LRU, StoredMap::of(Order::Insertion, Policy::LeastRecentlyUsed)).named(name)
        }),
        BuiltIn::correct("tree-map", "a sorted map, with views of its ranges", |name| {
            Ported::navigable_map(MAP, StoredMap::of(Order::Sorted, Policy::Plain)).named(name)
        }),
        BuiltIn::correct("weakly-consistent-map", "a sorted map whose iterators outlive any write", |name| {
            Ported::navigable_map("weakly-consistent", StoredMap::of(Order::Sorted, Policy::WeaklyConsistent))
                .named(name)
        }),
        BuiltIn::correct("navigable-set", "a sorted set, with views of its ranges", |name| {
            Ported::navigable_set("nulls fail-fast", StoredSet::of(Order::Sorted, Policy::Plain)).named(name)
        }),
        BuiltIn::correct("sequenced-set", "a set in insertion order, with methods for its ends", |name| {
            Ported::sequenced_set("nulls fail-fast", StoredSet::of(Order::Insertion, Policy::Plain)).named(name)
        }),
    ]
}
