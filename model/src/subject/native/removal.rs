//! Removes an occupied entry by `remove_entry`, or by `remove` where the type has only that.
//!
//! The macro writes `entry.remove_entry().remove()`. An inherent method wins over a trait's, and for the one that is
//! absent, a trait here passes its receiver on.

use super::Element;
use super::form::{Alone, Pair, Paired};
use super::keyed::KeyedInput;
use super::reply::{Fallible, Reply};

pub trait LacksRemoveEntry: Sized {
    fn remove_entry(self) -> Self {
        self
    }
}

impl<T> LacksRemoveEntry for T {}

pub trait AlreadyRemoved: Sized {
    fn remove(self) -> Self {
        self
    }
}

impl<K, V> AlreadyRemoved for (K, V) {}

/// A pair, or a value alone. `M` only tells the impls apart.
pub trait Removed<K, V, M> {
    fn with_key(self, key: impl FnOnce() -> K) -> (K, V);
}

impl<K, V> Removed<K, V, Paired> for (K, V) {
    fn with_key(self, _: impl FnOnce() -> K) -> (K, V) {
        self
    }
}

impl<K, V> Removed<K, V, Alone> for V {
    fn with_key(self, key: impl FnOnce() -> K) -> (K, V) {
        (key(), self)
    }
}

impl<C, K: Element, V: Element> KeyedInput<'_, '_, C, Pair<K, V>> {
    pub fn removed_entry<M>(&self, removed: Option<impl Removed<K, V, M>>) -> Reply<Fallible> {
        self.whole(removed.map(|removed| removed.with_key(|| self.key())))
    }
}
