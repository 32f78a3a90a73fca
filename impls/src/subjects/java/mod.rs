//! The correct subjects of the Java contract.

pub(super) mod bounded_deque;
pub(super) mod copy_on_write;
pub(super) mod map_views;
pub(super) mod maps;
pub(super) mod queues;
pub(super) mod restricted;
pub(super) mod sequential;
pub(super) mod storage;
pub(super) mod synchronized;
pub(super) mod unmodifiable;
pub(super) mod weak_deque;

use std::collections::BTreeMap;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::{BuiltIn, Elem};
use crate::java::{Exception, JavaIterator, Ported, RandomAccessList, SequentialList, Thrown};
use crate::{ArrayDeque, ArrayList, LinkedList};
use bounded_deque::BoundedDeque;
use copy_on_write::CopyOnWriteList;
use map_views::{HashTable, LinkedTable, MapView};
use queues::{LifoQueue, PlainQueue};
use restricted::{Checked, Empty, FixedSize, GrowOnly, REMOVALS, Singleton};
use sequential::Walked;
use synchronized::SynchronizedList;
use unmodifiable::UnmodifiableList;
use weak_deque::WeakDeque;

pub(super) const LIST: &str = "nulls fail-fast";

fn through_json<T: Serialize + DeserializeOwned>(collection: &T) -> T {
    serde_json::to_string(collection).and_then(|text| serde_json::from_str(&text)).expect("integers survive JSON")
}

/// An iterator with nothing but `has_next` and `next`.
pub(super) struct Bare(pub std::vec::IntoIter<Elem>);

impl JavaIterator<Elem> for Bare {
    fn has_next(&self) -> bool {
        self.0.len() > 0
    }

    fn next(&mut self) -> Thrown<Elem> {
        self.0.next().ok_or(Exception::NoSuchElement)
    }
}

pub(super) fn all() -> Vec<BuiltIn> {
    let collections = vec![
        BuiltIn::correct("array-list", "our ArrayList", |name| {
            Ported::list(LIST, ArrayList::from_iter).cloned_by(ArrayList::copy).round_trip_by(through_json).named(name)
        }),
        BuiltIn::correct("linked-list", "our LinkedList", |name| {
            let list = Ported::list(LIST, LinkedList::from_iter).also_deque();
            list.cloned_by(LinkedList::copy).round_trip_by(through_json).named(name)
        }),
        BuiltIn::correct("array-deque", "our ArrayDeque", |name| {
            Ported::deque("fail-fast", ArrayDeque::from_iter)
                .cloned_by(ArrayDeque::copy)
                .round_trip_by(through_json)
                .named(name)
        }),
        BuiltIn::correct("random-access-skeleton", "a list derived from get, set, insert, remove and size", |name| {
            Ported::list(LIST, RandomAccessList::new).named(name)
        }),
        BuiltIn::correct("sequential-skeleton", "a list derived from a list iterator and size", |name| {
            Ported::list(LIST, |content| SequentialList::new(Walked::from_iter(content))).named(name)
        }),
        BuiltIn::correct("bare-iterator", "an iterator with only hasNext and next", |name| {
            Ported::iterator("nulls", |content| Bare(content.into_iter())).named(name)
        }),
        BuiltIn::correct("stack", "a list with Stack's methods", |name| {
            Ported::list(LIST, RandomAccessList::new).also_stack().named(name)
        }),
        BuiltIn::correct("unmodifiable-list", "reads through to a list that still changes", |name| {
            Ported::list("nulls unmodifiable fail-fast", UnmodifiableList::of)
                .backed_by(UnmodifiableList::backing)
                .named(name)
        }),
        BuiltIn::correct("fixed-size-list", "a list over an array", |name| {
            Ported::list("nulls fixed-size best-effort", |content| RandomAccessList::new(FixedSize(content.into())))
                .named(name)
        }),
        BuiltIn::correct("grow-only-list", "a list that supports no removal", |name| {
            Ported::list(&format!("{LIST} {REMOVALS}"), |content| RandomAccessList::new(GrowOnly(content))).named(name)
        }),
        BuiltIn::correct("empty-list", "the list of no elements", |name| {
            Ported::list("nulls unmodifiable best-effort", |_| RandomAccessList::new(Empty))
                .starting_sizes(0..=0)
                .named(name)
        }),
        BuiltIn::correct("singleton-list", "a list of one element", |name| {
            let build = |content: Vec<Elem>| RandomAccessList::new(Singleton(content[0]));
            Ported::list("nulls unmodifiable best-effort", build).starting_sizes(1..=1).named(name)
        }),
        BuiltIn::correct("synchronized-list", "a list behind a lock", |name| {
            Ported::list(LIST, SynchronizedList::new).named(name)
        }),
        BuiltIn::correct("checked-list", "a list that refuses negative elements", |name| {
            Ported::list("nulls checked fail-fast", |content| RandomAccessList::new(Checked(content))).named(name)
        }),
        BuiltIn::correct("copy-on-write-list", "a list whose iterators walk snapshots", |name| {
            Ported::list("nulls snapshot", CopyOnWriteList::new).named(name)
        }),
        BuiltIn::correct("plain-queue", "a first-in, first-out queue", |name| {
            Ported::queue("fail-fast", |content| PlainQueue(ArrayDeque::from_iter(content))).named(name)
        }),
        BuiltIn::correct("lifo-queue", "a deque seen as a last-in, first-out queue", |name| {
            Ported::queue("lifo fail-fast", |content| LifoQueue(ArrayDeque::from_iter(content))).named(name)
        }),
        BuiltIn::correct("bounded-deque", "a deque of at most six elements", |name| {
            Ported::deque("capacity=6 fail-fast", |content| BoundedDeque::new(content, 6)).named(name)
        }),
        BuiltIn::correct("weakly-consistent-deque", "a deque whose iterators outlive any write", |name| {
            Ported::deque("weakly-consistent", WeakDeque::new).named(name)
        }),
        BuiltIn::correct("hash-set", "a set over std's HashMap", |name| {
            Ported::set("unordered nulls fail-fast", MapView::<HashTable>::set).named(name)
        }),
        BuiltIn::correct("linked-hash-set", "a set in the order of insertion", |name| {
            Ported::set(LIST, MapView::<LinkedTable>::set).named(name)
        }),
        BuiltIn::correct("tree-set", "a set over std's BTreeMap", |name| {
            Ported::set("sorted nulls fail-fast", MapView::<BTreeMap<Elem, Elem>>::set).named(name)
        }),
        BuiltIn::correct("map-keys", "the keys of a HashMap", |name| {
            Ported::set("unordered nulls no-add fail-fast", MapView::<HashTable>::keys).named(name)
        }),
        BuiltIn::correct("map-values", "the values of a map in the order of insertion", |name| {
            Ported::collection("nulls no-add fail-fast", MapView::<LinkedTable>::values).named(name)
        }),
    ];
    collections.into_iter().chain(maps::all()).collect()
}
