//! Java 21's SequencedMap and SequencedSet, for those that are not sorted.

use std::rc::Rc;

use super::Map;
use crate::subject::ported::derived::{derived, unsupported};
use crate::subject::ported::{Exception, JavaIterator, Object, Set, Thrown};

/// The iterator's first element, which is removed too if `removes`.
pub(super) fn first<E>(mut iterator: Box<dyn JavaIterator<E>>, removes: bool) -> Thrown<Option<E>> {
    if !iterator.has_next() {
        return Ok(None);
    }
    let element = iterator.next()?;
    if removes { iterator.remove().map(|()| Some(element)) } else { Ok(Some(element)) }
}

/// `java.util.SequencedMap`.
pub trait SequencedMap<K: Object, V: Object>: Map<K, V> {
    /// A view in the opposite order.
    fn reversed(&self) -> Rc<dyn SequencedMap<K, V>>;

    /// As `put`, and moves the key to the front. Unsupported by default.
    fn put_first(&self, _key: K, _value: V) -> Thrown<Option<V>> {
        unsupported("SequencedMap::put_first")
    }

    /// As `put`, and moves the key to the back.
    fn put_last(&self, key: K, value: V) -> Thrown<Option<V>> {
        derived("SequencedMap::put_last");
        self.reversed().put_first(key, value)
    }

    /// The entry at the front.
    fn first_entry(&self) -> Thrown<Option<(K, V)>> {
        derived("SequencedMap::first_entry");
        first(self.entry_iterator(), false)
    }

    /// The entry at the back.
    fn last_entry(&self) -> Thrown<Option<(K, V)>> {
        derived("SequencedMap::last_entry");
        self.reversed().first_entry()
    }

    /// Removes the entry at the front.
    fn poll_first_entry(&self) -> Thrown<Option<(K, V)>> {
        derived("SequencedMap::poll_first_entry");
        first(self.entry_iterator(), true)
    }

    /// Removes the entry at the back.
    fn poll_last_entry(&self) -> Thrown<Option<(K, V)>> {
        derived("SequencedMap::poll_last_entry");
        self.reversed().poll_first_entry()
    }
}

/// `java.util.SequencedSet`.
pub trait SequencedSet<E: Object>: Set<E> {
    /// A view in the opposite order.
    fn reversed(&self) -> Rc<dyn SequencedSet<E>>;

    /// Adds the element at the front, or moves it there. Unsupported by default.
    fn add_first(&self, _element: E) -> Thrown<()> {
        unsupported("SequencedSet::add_first")
    }

    /// Adds the element at the back, or moves it there.
    fn add_last(&self, element: E) -> Thrown<()> {
        derived("SequencedSet::add_last");
        self.reversed().add_first(element)
    }

    /// The element at the front, which must exist.
    fn get_first(&self) -> Thrown<E> {
        derived("SequencedSet::get_first");
        first(self.iterator(), false)?.ok_or(Exception::NoSuchElement)
    }

    /// The element at the back, which must exist.
    fn get_last(&self) -> Thrown<E> {
        derived("SequencedSet::get_last");
        self.reversed().get_first()
    }

    /// Removes the element at the front, which must exist.
    fn remove_first(&self) -> Thrown<E> {
        derived("SequencedSet::remove_first");
        first(self.iterator(), true)?.ok_or(Exception::NoSuchElement)
    }

    /// Removes the element at the back, which must exist.
    fn remove_last(&self) -> Thrown<E> {
        derived("SequencedSet::remove_last");
        self.reversed().remove_first()
    }
}
