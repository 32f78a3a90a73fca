//! The default views of a map's keys, values and entries.

use std::rc::Rc;

use super::{EntryIterator, Map};
use crate::subject::ported::characteristics::{DISTINCT, SIZED};
use crate::subject::ported::{Collection, Exception, JavaIterator, Object, Set, Thrown};

/// Yields one part of each entry.
pub(super) struct Part<K, V, E>(pub Box<dyn EntryIterator<K, V>>, pub fn((K, V)) -> E);

impl<K, V, E> JavaIterator<E> for Part<K, V, E> {
    fn has_next(&self) -> bool {
        self.0.has_next()
    }

    fn next(&mut self) -> Thrown<E> {
        self.0.next().map(self.1)
    }

    fn remove(&mut self) -> Thrown<()> {
        self.0.remove()
    }
}

pub(super) struct Keys<M: ?Sized, V> {
    pub map: Rc<M>,
    /// The value that `add` gives a key. With none, it is unsupported.
    pub added: Option<V>,
}

impl<M: ?Sized, V: Clone> Clone for Keys<M, V> {
    fn clone(&self) -> Self {
        Keys { map: self.map.clone(), added: self.added.clone() }
    }
}

impl<K: Object, V: Object, M: Map<K, V> + ?Sized + 'static> Collection<K> for Keys<M, V> {
    fn size(&self) -> usize {
        self.map.size()
    }

    fn iterator(&self) -> Box<dyn JavaIterator<K>> {
        Box::new(Part(self.map.entry_iterator(), |(key, _)| key))
    }

    fn add(&self, key: K) -> Thrown<bool> {
        Ok(self.map.put(key, self.added.clone().ok_or(Exception::UnsupportedOperation)?)?.is_none())
    }

    fn contains(&self, key: &K) -> Thrown<bool> {
        self.map.contains_key(key)
    }

    fn remove_value(&self, key: &K) -> Thrown<bool> {
        Ok(self.map.remove(key)?.is_some())
    }

    fn clear(&self) -> Thrown<()> {
        self.map.clear()
    }

    fn spliterator_characteristics(&self) -> u32 {
        SIZED | DISTINCT
    }
}

impl<K: Object, V: Object, M: Map<K, V> + ?Sized + 'static> Set<K> for Keys<M, V> {}

#[derive(Clone)]
pub(super) struct Values<K, V>(pub Rc<dyn Map<K, V>>);

impl<K: Object, V: Object> Collection<V> for Values<K, V> {
    fn size(&self) -> usize {
        self.0.size()
    }

    fn iterator(&self) -> Box<dyn JavaIterator<V>> {
        Box::new(Part(self.0.entry_iterator(), |(_, value)| value))
    }

    fn contains(&self, value: &V) -> Thrown<bool> {
        self.0.contains_value(value)
    }
}

#[derive(Clone)]
pub(super) struct Entries<K, V>(pub Rc<dyn Map<K, V>>);

impl<K: Object, V: Object> Collection<(K, V)> for Entries<K, V> {
    fn size(&self) -> usize {
        self.0.size()
    }

    fn iterator(&self) -> Box<dyn JavaIterator<(K, V)>> {
        self.0.entry_iterator()
    }

    fn contains(&self, (key, value): &(K, V)) -> Thrown<bool> {
        self.0.contains_entry(key, value)
    }

    fn remove_value(&self, (key, value): &(K, V)) -> Thrown<bool> {
        self.0.remove_entry(key, value)
    }

    fn spliterator_characteristics(&self) -> u32 {
        SIZED | DISTINCT
    }
}

impl<K: Object, V: Object> Set<(K, V)> for Entries<K, V> {}
