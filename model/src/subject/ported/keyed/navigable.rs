//! NavigableMap and NavigableSet, with a default for all that can be derived from an order and a way to start a walk.

use std::cmp::Ordering;
use std::ops::Bound;
use std::rc::Rc;

use super::range::RangeMap;
use super::sequenced::first;
use super::views::{Keys, Part};
use super::{EntryIterator, Map};
use crate::subject::ported::derived::derived;
use crate::subject::ported::{JavaIterator, Object, Set, Thrown};

/// Lets a default method keep the map that it was called on. Every `Clone` map has it.
pub trait AliasNavigableMap<K, V> {
    fn alias_navigable_map(&self) -> Rc<dyn NavigableMap<K, V>>;
}

impl<K: Object, V: Object, T: NavigableMap<K, V> + Clone + 'static> AliasNavigableMap<K, V> for T {
    fn alias_navigable_map(&self) -> Rc<dyn NavigableMap<K, V>> {
        Rc::new(self.clone())
    }
}

/// `java.util.NavigableMap`, and so `SortedMap`. Java's many methods for a neighbour or a range are one each here.
pub trait NavigableMap<K: Object, V: Object>: Map<K, V> + AliasNavigableMap<K, V> {
    /// The order of the keys. It throws for a null that the map does not take.
    fn compare(&self, one: &K, other: &K) -> Thrown<Ordering>;

    /// An iterator that begins at `start`, and goes towards the last key, or if `descending` towards the first.
    fn entry_iterator_from(&self, start: Bound<&K>, descending: bool) -> Thrown<Box<dyn EntryIterator<K, V>>>;

    /// The first entry of such a walk: Java's `firstEntry`, `lastEntry`, `lowerEntry`, `ceilingKey` and so on.
    fn nearest_entry(&self, start: Bound<&K>, descending: bool) -> Thrown<Option<(K, V)>> {
        derived("NavigableMap::nearest_entry");
        first(self.entry_iterator_from(start, descending)?, false)
    }

    /// Removes the first entry, or if `descending` the last.
    fn poll_entry(&self, descending: bool) -> Thrown<Option<(K, V)>> {
        derived("NavigableMap::poll_entry");
        first(self.entry_iterator_from(Bound::Unbounded, descending)?, true)
    }

    /// A view of a range of keys: Java's `subMap`, `headMap` and `tailMap`.
    fn sub_map(&self, from: Bound<K>, to: Bound<K>) -> Thrown<Rc<dyn NavigableMap<K, V>>> {
        derived("NavigableMap::sub_map");
        RangeMap::whole(self.alias_navigable_map(), false).sub_map(from, to)
    }

    /// A view in the opposite order.
    fn descending_map(&self) -> Rc<dyn NavigableMap<K, V>> {
        derived("NavigableMap::descending_map");
        Rc::new(RangeMap::whole(self.alias_navigable_map(), true))
    }

    /// A view of the keys.
    fn navigable_key_set(&self) -> Rc<dyn NavigableSet<K>> {
        derived("NavigableMap::navigable_key_set");
        Rc::new(Keys { map: self.alias_navigable_map(), added: None })
    }
}

/// Lets a default method keep the set that it was called on. Every `Clone` set has it.
pub trait AliasNavigableSet<E> {
    fn alias_navigable_set(&self) -> Rc<dyn NavigableSet<E>>;
}

impl<E: Object, T: NavigableSet<E> + Clone + 'static> AliasNavigableSet<E> for T {
    fn alias_navigable_set(&self) -> Rc<dyn NavigableSet<E>> {
        Rc::new(self.clone())
    }
}

/// `java.util.NavigableSet`, and so `SortedSet`. Its methods are those of [`NavigableMap`], for elements.
pub trait NavigableSet<E: Object>: Set<E> + AliasNavigableSet<E> {
    /// The order of the elements. It throws for a null that the set does not take.
    fn compare(&self, one: &E, other: &E) -> Thrown<Ordering>;

    /// An iterator that begins at `start`, and goes towards the last element, or if `descending` towards the first.
    fn iterator_from(&self, start: Bound<&E>, descending: bool) -> Thrown<Box<dyn JavaIterator<E>>>;

    /// The first element of such a walk: Java's `first`, `last`, `lower`, `floor`, `ceiling` and `higher`.
    fn nearest(&self, start: Bound<&E>, descending: bool) -> Thrown<Option<E>> {
        derived("NavigableSet::nearest");
        first(self.iterator_from(start, descending)?, false)
    }

    /// Removes the first element, or if `descending` the last.
    fn poll(&self, descending: bool) -> Thrown<Option<E>> {
        derived("NavigableSet::poll");
        first(self.iterator_from(Bound::Unbounded, descending)?, true)
    }

    /// A view of a range of elements: Java's `subSet`, `headSet` and `tailSet`.
    fn sub_set(&self, from: Bound<E>, to: Bound<E>) -> Thrown<Rc<dyn NavigableSet<E>>> {
        derived("NavigableSet::sub_set");
        as_keys(self.alias_navigable_set()).sub_set(from, to)
    }

    /// A view in the opposite order.
    fn descending_set(&self) -> Rc<dyn NavigableSet<E>> {
        derived("NavigableSet::descending_set");
        as_keys(self.alias_navigable_set()).descending_set()
    }
}

impl<K: Object, V: Object> NavigableSet<K> for Keys<dyn NavigableMap<K, V>, V> {
    fn compare(&self, one: &K, other: &K) -> Thrown<Ordering> {
        self.map.compare(one, other)
    }

    fn iterator_from(&self, start: Bound<&K>, descending: bool) -> Thrown<Box<dyn JavaIterator<K>>> {
        Ok(Box::new(Part(self.map.entry_iterator_from(start, descending)?, |(key, _)| key)))
    }

    fn sub_set(&self, from: Bound<K>, to: Bound<K>) -> Thrown<Rc<dyn NavigableSet<K>>> {
        Ok(Rc::new(Keys { map: self.map.sub_map(from, to)?, ..self.clone() }))
    }

    fn descending_set(&self) -> Rc<dyn NavigableSet<K>> {
        Rc::new(Keys { map: self.map.descending_map(), ..self.clone() })
    }
}

/// The set as the keys of a map, so that a map's views serve for it.
fn as_keys<E: Object>(set: Rc<dyn NavigableSet<E>>) -> Keys<dyn NavigableMap<E, bool>, bool> {
    Keys { map: Rc::new(AsMap(set)), added: Some(true) }
}

/// A set, or one of its iterators, in which each element has the value true.
#[derive(Clone)]
struct AsMap<T>(T);

impl<E: Object> Map<E, bool> for AsMap<Rc<dyn NavigableSet<E>>> {
    fn size(&self) -> usize {
        self.0.size()
    }

    fn entry_iterator(&self) -> Box<dyn EntryIterator<E, bool>> {
        Box::new(AsMap(self.0.iterator()))
    }

    fn get(&self, key: &E) -> Thrown<Option<bool>> {
        Ok(self.0.contains(key)?.then_some(true))
    }

    fn put(&self, key: E, _value: bool) -> Thrown<Option<bool>> {
        Ok((!self.0.add(key)?).then_some(true))
    }

    fn remove(&self, key: &E) -> Thrown<Option<bool>> {
        Ok(self.0.remove_value(key)?.then_some(true))
    }
}

impl<E: Object> NavigableMap<E, bool> for AsMap<Rc<dyn NavigableSet<E>>> {
    fn compare(&self, one: &E, other: &E) -> Thrown<Ordering> {
        self.0.compare(one, other)
    }

    fn entry_iterator_from(&self, start: Bound<&E>, descending: bool) -> Thrown<Box<dyn EntryIterator<E, bool>>> {
        Ok(Box::new(AsMap(self.0.iterator_from(start, descending)?)))
    }
}

impl<E> JavaIterator<(E, bool)> for AsMap<Box<dyn JavaIterator<E>>> {
    fn has_next(&self) -> bool {
        self.0.has_next()
    }

    fn next(&mut self) -> Thrown<(E, bool)> {
        Ok((self.0.next()?, true))
    }

    fn remove(&mut self) -> Thrown<()> {
        self.0.remove()
    }
}

impl<E> EntryIterator<E, bool> for AsMap<Box<dyn JavaIterator<E>>> {}
