//! Makes a subject of a ported map, or of a set with an order of its own.

use std::rc::Rc;

use super::{Keyed, KeyedInterface, Map, NavigableMap, NavigableSet, SequencedMap, SequencedSet};
use crate::contract::java::{Owner, listed_entries};
use crate::subject::ported::Ported;
use crate::subject::ported::session::Interfaces;
use crate::vocabulary::{Elem, Entry};

impl<T: Clone + 'static> Ported<T> {
    #[track_caller]
    fn of_map(words: &str, build: impl Fn(Vec<Entry>) -> T + 'static, keyed: KeyedInterface<T>) -> Self
    where
        T: Map<Elem, Elem>,
    {
        let iterable = Interfaces::of_iterable(|map: &T| map.key_set().iterator());
        Self::new("map", words, move |keys| build(listed_entries(&keys)), Interfaces { keyed: Some(keyed), ..iterable })
    }

    /// A map. `build` gets its entries, in the order in which to put them.
    #[track_caller]
    pub fn map(words: &str, build: impl Fn(Vec<(Elem, Elem)>) -> T + 'static) -> Self
    where
        T: Map<Elem, Elem>,
    {
        Self::of_map(words, build, KeyedInterface { owner: Owner::Map, of: |it| Keyed::Map(it.alias_map()) })
    }

    /// A map in insertion or access order, with Java 21's methods for its ends.
    #[track_caller]
    pub fn sequenced_map(words: &str, build: impl Fn(Vec<(Elem, Elem)>) -> T + 'static) -> Self
    where
        T: SequencedMap<Elem, Elem>,
    {
        let of = |it: &T| Keyed::SequencedMap(Rc::new(it.clone()));
        Self::of_map(words, build, KeyedInterface { owner: Owner::SequencedMap, of })
    }

    /// A sorted map. The word `sorted` is implied.
    #[track_caller]
    pub fn navigable_map(words: &str, build: impl Fn(Vec<(Elem, Elem)>) -> T + 'static) -> Self
    where
        T: NavigableMap<Elem, Elem>,
    {
        let of = |it: &T| Keyed::NavigableMap(it.alias_navigable_map());
        Self::of_map(&format!("sorted {words}"), build, KeyedInterface { owner: Owner::NavigableMap, of })
    }

    /// A set in insertion order, with Java 21's methods for its ends.
    #[track_caller]
    pub fn sequenced_set(words: &str, build: impl Fn(Vec<Elem>) -> T + 'static) -> Self
    where
        T: SequencedSet<Elem>,
    {
        let of = |it: &T| Keyed::SequencedSet(Rc::new(it.clone()));
        Self::set(words, build).with_keyed(KeyedInterface { owner: Owner::SequencedSet, of })
    }

    /// A sorted set. The word `sorted` is implied.
    #[track_caller]
    pub fn navigable_set(words: &str, build: impl Fn(Vec<Elem>) -> T + 'static) -> Self
    where
        T: NavigableSet<Elem>,
    {
        let of = |it: &T| Keyed::NavigableSet(it.alias_navigable_set());
        Self::set(&format!("sorted {words}"), build).with_keyed(KeyedInterface { owner: Owner::NavigableSet, of })
    }
}
