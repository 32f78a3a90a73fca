//! Map, with a default for all that can be derived from `size`, `entry_iterator` and `put`.

use std::rc::Rc;

use super::views::{Entries, Keys, Values};
use crate::subject::ported::collection::walk;
use crate::subject::ported::derived::{derived, unsupported};
use crate::subject::ported::{Action, Collection, Exception, JavaIterator, Object, Set, Thrown};

/// Java's `BiFunction`, as `compute` takes it. `None` is null, both for the old value and for the new.
pub type Remapping<'a, A, V> = &'a mut dyn FnMut(&A, Option<V>) -> Thrown<Option<V>>;

/// An iterator over a map's entries, each a key and its value.
pub trait EntryIterator<K, V>: JavaIterator<(K, V)> {
    /// Java's `setValue`, on the entry last returned. It gives the old value. Unsupported by default.
    fn set_value(&mut self, _value: V) -> Thrown<V> {
        unsupported("EntryIterator::set_value")
    }
}

/// Lets a default method keep the map that it was called on. Every `Clone` map has it.
pub trait AliasMap<K, V> {
    fn alias_map(&self) -> Rc<dyn Map<K, V>>;
}

impl<K: Object, V: Object, T: Map<K, V> + Clone + 'static> AliasMap<K, V> for T {
    fn alias_map(&self) -> Rc<dyn Map<K, V>> {
        Rc::new(self.clone())
    }
}

/// The value, unless it is missing or null.
fn non_null<V: Object>(value: Option<V>) -> Option<V> {
    value.filter(|value| !value.is_null())
}

/// Stores what a function has computed, or removes the key if that is nothing.
fn store<K: Object, V: Object>(map: &(impl Map<K, V> + ?Sized), key: K, computed: Option<V>) -> Thrown<Option<V>> {
    match non_null(computed) {
        Some(value) => map.put(key, value.clone()).map(|_| Some(value)),
        None if map.contains_key(&key)? => map.remove(&key).map(|_| None),
        None => Ok(None),
    }
}

/// `java.util.Map`. The type must also be `Clone`, and its clones must share one map.
///
/// Where Java returns null for a key that is not held, these methods return `None`.
pub trait Map<K: Object, V: Object>: AliasMap<K, V> {
    /// The number of entries.
    fn size(&self) -> usize;

    /// Java's `entrySet().iterator()`.
    fn entry_iterator(&self) -> Box<dyn EntryIterator<K, V>>;

    /// Gives the key this value, and returns its old one. Unsupported by default.
    fn put(&self, _key: K, _value: V) -> Thrown<Option<V>> {
        unsupported("Map::put")
    }

    /// Whether there are no entries.
    fn is_empty(&self) -> bool {
        self.size() == 0
    }

    /// The key's value.
    fn get(&self, key: &K) -> Thrown<Option<V>> {
        derived("Map::get");
        let mut found = None;
        walk(self.entry_iterator(), self.size(), |_, (own, value)| {
            found = (own == *key).then_some(value);
            Ok(found.is_some())
        })?;
        Ok(found)
    }

    /// The key's value, by a look-up that does not count as an access. Override it under `access-order`.
    fn peek(&self, key: &K) -> Thrown<Option<V>> {
        self.get(key)
    }

    /// Whether the key is held.
    fn contains_key(&self, key: &K) -> Thrown<bool> {
        derived("Map::contains_key");
        Ok(self.peek(key)?.is_some())
    }

    /// Whether the key is held with this value.
    fn contains_entry(&self, key: &K, value: &V) -> Thrown<bool> {
        derived("Map::contains_entry");
        Ok(self.peek(key)?.as_ref() == Some(value))
    }

    /// Whether some key has this value.
    fn contains_value(&self, value: &V) -> Thrown<bool> {
        derived("Map::contains_value");
        walk(self.entry_iterator(), self.size(), |_, (_, own)| Ok(own == *value))
    }

    /// Removes the key, and returns its value.
    fn remove(&self, key: &K) -> Thrown<Option<V>> {
        derived("Map::remove");
        let mut removed = None;
        walk(self.entry_iterator(), self.size(), |iterator, (own, value)| {
            removed = (own == *key).then_some(value);
            if removed.is_some() { iterator.remove().map(|()| true) } else { Ok(false) }
        })?;
        Ok(removed)
    }

    /// Puts each entry in turn.
    fn put_all(&self, entries: &[(K, V)]) -> Thrown<()> {
        derived("Map::put_all");
        entries.iter().try_for_each(|(key, value)| self.put(key.clone(), value.clone()).map(drop))
    }

    /// Removes every entry.
    fn clear(&self) -> Thrown<()> {
        derived("Map::clear");
        walk(self.entry_iterator(), self.size(), |iterator, _| iterator.remove().map(|()| false)).map(drop)
    }

    /// A view of the keys.
    fn key_set(&self) -> Rc<dyn Set<K>> {
        derived("Map::key_set");
        Rc::new(Keys { map: self.alias_map(), added: None })
    }

    /// A view of the values.
    fn values(&self) -> Rc<dyn Collection<V>> {
        derived("Map::values");
        Rc::new(Values(self.alias_map()))
    }

    /// A view of the entries.
    fn entry_set(&self) -> Rc<dyn Set<(K, V)>> {
        derived("Map::entry_set");
        Rc::new(Entries(self.alias_map()))
    }

    /// The key's value, or `default` if the key is not held.
    fn get_or_default(&self, key: &K, default: V) -> Thrown<V> {
        derived("Map::get_or_default");
        Ok(self.get(key)?.unwrap_or(default))
    }

    /// Puts the entry unless the key has a value other than null, and returns the old value.
    fn put_if_absent(&self, key: K, value: V) -> Thrown<Option<V>> {
        derived("Map::put_if_absent");
        non_null(self.get(&key)?).map_or_else(|| self.put(key, value), |old| Ok(Some(old)))
    }

    /// Java's `remove(key, value)`: removes the key if it has this value, and says whether it did.
    fn remove_entry(&self, key: &K, value: &V) -> Thrown<bool> {
        derived("Map::remove_entry");
        if self.contains_entry(key, value)? { self.remove(key).map(|_| true) } else { Ok(false) }
    }

    /// Puts the entry only if the key is held, and returns the old value.
    fn replace(&self, key: K, value: V) -> Thrown<Option<V>> {
        derived("Map::replace");
        if self.contains_key(&key)? { self.put(key, value) } else { Ok(None) }
    }

    /// Java's `replace(key, old, new)`: puts the entry only if the key has the value `old`, and says whether it did.
    fn replace_entry(&self, key: K, old: &V, new: V) -> Thrown<bool> {
        derived("Map::replace_entry");
        if self.contains_entry(&key, old)? { self.put(key, new).map(|_| true) } else { Ok(false) }
    }

    /// Computes a value for a key that has none but null. The function's second argument is always `None`.
    fn compute_if_absent(&self, key: K, function: Remapping<'_, K, V>) -> Thrown<Option<V>> {
        derived("Map::compute_if_absent");
        if non_null(self.peek(&key)?).is_some() {
            return self.get(&key);
        }
        non_null(function(&key, None)?).map_or(Ok(None), |value| store(self, key, Some(value)))
    }

    /// Computes a new value for a key that has one other than null.
    fn compute_if_present(&self, key: K, function: Remapping<'_, K, V>) -> Thrown<Option<V>> {
        derived("Map::compute_if_present");
        let Some(old) = non_null(self.peek(&key)?) else { return Ok(None) };
        let computed = function(&key, Some(old))?;
        store(self, key, computed)
    }

    /// Computes a value from the key and its old value. If there is none, the key is removed.
    fn compute(&self, key: K, function: Remapping<'_, K, V>) -> Thrown<Option<V>> {
        derived("Map::compute");
        let computed = function(&key, non_null(self.peek(&key)?))?;
        store(self, key, computed)
    }

    /// Stores `value` if the key has none but null, and otherwise what the function makes of the old value and `value`.
    fn merge(&self, key: K, value: V, function: Remapping<'_, V, V>) -> Thrown<Option<V>> {
        derived("Map::merge");
        let value = non_null(Some(value)).ok_or(Exception::NullPointer)?;
        let merged = match non_null(self.peek(&key)?) {
            Some(old) => function(&old, Some(value))?,
            None => Some(value),
        };
        store(self, key, merged)
    }

    /// Visits every entry.
    fn for_each(&self, action: Action<'_, (K, V)>) -> Thrown<()> {
        derived("Map::for_each");
        walk(self.entry_iterator(), self.size(), |_, entry| action(entry).map(|()| false)).map(drop)
    }

    /// Gives each key the value that the function makes of its entry.
    fn replace_all(&self, function: &mut dyn FnMut(&K, V) -> Thrown<V>) -> Thrown<()> {
        derived("Map::replace_all");
        walk(self.entry_iterator(), self.size(), |iterator, (key, value)| {
            iterator.set_value(function(&key, value)?).map(|_| false)
        })
        .map(drop)
    }

    /// Java's `equals`, against a map of these entries.
    fn equals_map(&self, entries: &[(K, V)]) -> Thrown<bool> {
        derived("Map::equals_map");
        self.entry_set().equals_set(entries)
    }

    /// Java's `hashCode`.
    fn hash_code(&self) -> Thrown<i32> {
        derived("Map::hash_code");
        self.entry_set().hash_code()
    }

    /// Java's `toString`.
    fn to_java_string(&self) -> Thrown<String> {
        derived("Map::to_java_string");
        let entries: Vec<String> = self.entry_set().to_array()?.iter().map(Object::to_java_string).collect();
        Ok(format!("{{{}}}", entries.join(", ")))
    }
}
