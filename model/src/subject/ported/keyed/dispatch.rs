//! Performs each keyed call on the Java-shaped traits.

use std::collections::HashMap;
use std::ops::Bound::{self, Excluded, Included, Unbounded};
use std::rc::Rc;

use super::views::Keys;
use super::{EntryIterator, Map, NavigableMap, NavigableSet, SequencedMap, SequencedSet};
use crate::contract::java::{JavaCall as C, KeyBound, Owner, listed_entries, minus};
use crate::subject::ported::collection::walk;
use crate::subject::ported::dispatch::{Input, Opened, on_collection, on_set, reply};
use crate::subject::ported::{Collection, Exception, JavaIterator, Set, Thrown};
use crate::vocabulary::{Args, Binds, Elem, Entry, Origin, Outcome, Param, kind_of};

/// A map or a set, one of their views, or an iterator over entries.
pub(in crate::subject::ported) enum Keyed {
    Map(Rc<dyn Map<Elem, Elem>>),
    SequencedMap(Rc<dyn SequencedMap<Elem, Elem>>),
    NavigableMap(Rc<dyn NavigableMap<Elem, Elem>>),
    Set(Rc<dyn Set<Elem>>),
    SequencedSet(Rc<dyn SequencedSet<Elem>>),
    NavigableSet(Rc<dyn NavigableSet<Elem>>),
    Values(Rc<dyn Collection<Elem>>),
    EntrySet(Rc<dyn Set<Entry>>),
    /// A map's own, which has `set_value`.
    EntryIterator(Box<dyn EntryIterator<Elem, Elem>>),
    /// An entry set's.
    Iterator(Box<dyn JavaIterator<Entry>>),
}

/// The trait that a keyed subject is tested through.
pub(in crate::subject::ported) struct KeyedInterface<T> {
    pub owner: Owner,
    pub of: fn(&T) -> Keyed,
}

/// An entry is a pair here, and not an object. The views that Java 21 adds to a map are its others, reversed.
pub(in crate::subject::ported) fn can_express(call: C) -> bool {
    !matches!(call, C::GetValue | C::EntryEquals | C::EntryHashCode | C::AfterSetValue | C::MapEqualsObject)
        && !matches!(call, C::SequencedKeySet | C::SequencedValues | C::SequencedEntrySet | C::ViewReversed)
        && !matches!(call, C::PutAllOf | C::IteratorSource)
}

impl<T> KeyedInterface<T> {
    /// `None` for a call that is offered as on any collection.
    pub fn offers(&self, origin: Origin, call: C) -> Option<bool> {
        let is_navigable = matches!(self.owner, Owner::NavigableMap | Owner::NavigableSet);
        Some(match call.owner() {
            Owner::SequencedCollection | Owner::SequencedSet | Owner::SequencedMap => {
                !is_navigable && self.owner != Owner::Map
            }
            Owner::SortedSet | Owner::NavigableSet | Owner::SortedMap | Owner::NavigableMap => is_navigable,
            _ if call.is_keyed() || matches!(call, C::Iterator | C::ToArray) => true,
            _ if origin == Some(C::EntrySet.call()) => {
                matches!(
                    call,
                    C::Size | C::IsEmpty | C::Clear | C::RemoveIf | C::ForEach | C::ToString | C::SetHashCode
                )
            }
            // The traits cannot say what a descending view's comparator is.
            _ if kind_of(origin) == Binds::View => call != C::Spliterator,
            _ => return None,
        })
    }
}

impl Keyed {
    /// For a map, a collection whose `add` puts a key with the value 0.
    pub fn as_hooked(&self) -> Option<Rc<dyn Collection<Elem>>> {
        let map: Rc<dyn Map<Elem, Elem>> = match self {
            Keyed::Map(map) => map.clone(),
            Keyed::SequencedMap(map) => map.clone(),
            Keyed::NavigableMap(map) => map.clone(),
            _ => return None,
        };
        Some(Rc::new(Keys { map, added: Some(Some(0)) }))
    }

    #[inline(never)]
    pub fn perform(&mut self, call: C, input: &Input<'_>) -> Outcome {
        match self {
            Keyed::Map(map) => on_map(&**map, call, input),
            Keyed::SequencedMap(map) => on_sequenced_map(&**map, call, input),
            Keyed::NavigableMap(map) => on_navigable_map(&**map, call, input),
            Keyed::Set(set) => on_any_set(&**set, call, input),
            Keyed::SequencedSet(set) => on_sequenced_set(&**set, call, input),
            Keyed::NavigableSet(set) => on_navigable_set(&**set, call, input),
            Keyed::Values(values) => on_collection(&**values, call, input),
            Keyed::EntrySet(entries) => on_entry_set(&**entries, call, input),
            Keyed::EntryIterator(it) if call == C::SetValue => reply(it.set_value(input.args.further(0))),
            Keyed::EntryIterator(it) => on_entry_iterator(&mut **it, call, input),
            Keyed::Iterator(it) => on_entry_iterator(&mut **it, call, input),
        }
    }
}

fn keep(input: &Input<'_>, made: Keyed) -> Outcome {
    input.keep(Opened::Keyed(Box::new(made)))
}

/// An entry that was not found is null.
fn found(entry: Thrown<Option<Entry>>) -> Outcome {
    reply(entry.map(|entry| entry.map_or(Outcome::Null, Outcome::Entry)))
}

fn listed(entries: Thrown<Vec<Entry>>) -> Outcome {
    reply(entries.map(|entries| Outcome::Entries(entries.into())))
}

/// The entries that the step's keys and word stand for.
fn held(own: Vec<Entry>, call: C, args: &Args) -> Vec<Entry> {
    let (own, altered) =
        (HashMap::<Elem, Elem>::from_iter(own), args.values.last().filter(|_| call.word(args) == "altered"));
    let entry = |(key, _): Entry| {
        let value = own.get(&key).copied().unwrap_or(Some(0));
        (key, if altered == Some(&key) { minus(value, Some(-1)) } else { value })
    };
    listed_entries(&args.values).into_iter().map(entry).collect()
}

fn on_map(it: &dyn Map<Elem, Elem>, call: C, input: &Input<'_>) -> Outcome {
    let (args, key, value) = (input.args, input.args.value, input.args.further(0));
    let function =
        &mut |first: &Elem, second: Option<Elem>| Ok(call.function(args, *first, second.flatten())?.map(Some));
    let entries = || {
        input.visited(|action| walk(it.entry_iterator(), it.size(), |_, entry| action(entry).map(|()| false)).map(drop))
    };
    match call {
        C::Iterator => keep(input, Keyed::EntryIterator(it.entry_iterator())),
        C::ToArray => listed(entries()),
        C::MapSize => reply(it.size()),
        C::MapIsEmpty => reply(it.is_empty()),
        C::MapGet => reply(it.get(&key)),
        C::ContainsKey => reply(it.contains_key(&key)),
        C::Put => reply(it.put(key, value)),
        C::MapRemove => reply(it.remove(&key)),
        C::MapClear => reply(it.clear()),
        C::ContainsValue => reply(it.contains_value(&value)),
        C::PutAll => reply(it.put_all(&listed_entries(&args.values))),
        C::KeySet => keep(input, Keyed::Set(it.key_set())),
        C::Values => keep(input, Keyed::Values(it.values())),
        C::EntrySet => keep(input, Keyed::EntrySet(it.entry_set())),
        C::GetOrDefault => reply(it.get_or_default(&key, value)),
        C::PutIfAbsent => reply(it.put_if_absent(key, value)),
        C::RemoveMapping => reply(it.remove_entry(&key, &value)),
        C::Replace => reply(it.replace(key, value)),
        C::ReplaceMapping => reply(it.replace_entry(key, &value, args.further(1))),
        C::ComputeIfAbsent => reply(it.compute_if_absent(key, function)),
        C::ComputeIfPresent => reply(it.compute_if_present(key, function)),
        C::Compute => reply(it.compute(key, function)),
        C::Merge => reply(it.merge(key, value, function)),
        C::MapForEach => listed(input.visited(|action| it.for_each(action))),
        C::MapReplaceAll => reply(it.replace_all(&mut |&key, value| input.hook().map(|()| minus(key, value)))),
        C::MapEquals => reply(entries().and_then(|own| it.equals_map(&held(own, call, args)))),
        C::MapHashCode => reply(it.hash_code()),
        C::MapToString => reply(it.to_java_string()),
        _ => Outcome::NotOffered,
    }
}

fn on_entry_set(it: &dyn Set<Entry>, call: C, input: &Input<'_>) -> Outcome {
    let (args, entry) = (input.args, (input.args.value, input.args.further(0)));
    let given =
        |method: &dyn Fn(&[Entry]) -> Thrown<bool>| reply(it.to_array().and_then(|own| method(&held(own, call, args))));
    match call {
        C::Iterator => keep(input, Keyed::Iterator(it.iterator())),
        C::ToArray => listed(it.to_array()),
        C::Size => reply(it.size()),
        C::IsEmpty => reply(it.is_empty()),
        C::Clear => reply(it.clear()),
        C::RemoveIf => reply(it.remove_if(&mut |&(key, _)| input.hook().map(|()| args.picks(key)))),
        C::ForEach => listed(input.visited(|action| it.for_each(action))),
        C::ToString => reply(it.to_java_string()),
        C::SetHashCode => reply(it.hash_code()),
        C::ContainsEntry => reply(it.contains(&entry)),
        C::RemoveEntry => reply(it.remove_value(&entry)),
        C::AddEntry => reply(it.add(entry)),
        C::ContainsEntries => given(&|entries| it.contains_all(entries)),
        C::RemoveEntries => given(&|entries| it.remove_all(entries)),
        C::RetainEntries => given(&|entries| it.retain_all(entries)),
        C::EntriesEqual => given(&|entries| it.equals_set(entries)),
        _ => Outcome::NotOffered,
    }
}

fn on_entry_iterator(it: &mut dyn JavaIterator<Entry>, call: C, input: &Input<'_>) -> Outcome {
    match call {
        C::HasNext => reply(it.has_next()),
        C::Next => reply(it.next().map(Outcome::Entry)),
        C::IteratorRemove => reply(it.remove()),
        C::ForEachRemaining => listed(input.visited(|action| it.for_each_remaining(action))),
        _ => Outcome::NotOffered,
    }
}

fn on_any_set(it: &dyn Set<Elem>, call: C, input: &Input<'_>) -> Outcome {
    if call.owner() == Owner::Set { on_set(it, call, input.args) } else { on_collection(it, call, input) }
}

fn on_sequenced_map(it: &dyn SequencedMap<Elem, Elem>, call: C, input: &Input<'_>) -> Outcome {
    match call {
        C::SequencedFirstEntry => found(it.first_entry()),
        C::SequencedLastEntry => found(it.last_entry()),
        C::SequencedPollFirstEntry => found(it.poll_first_entry()),
        C::SequencedPollLastEntry => found(it.poll_last_entry()),
        C::PutFirst => reply(it.put_first(input.args.value, input.args.further(0))),
        C::PutLast => reply(it.put_last(input.args.value, input.args.further(0))),
        C::MapReversed => keep(input, Keyed::SequencedMap(it.reversed())),
        _ => on_map(it, call, input),
    }
}

fn on_sequenced_set(it: &dyn SequencedSet<Elem>, call: C, input: &Input<'_>) -> Outcome {
    match call {
        C::SequencedGetFirst => reply(it.get_first()),
        C::SequencedGetLast => reply(it.get_last()),
        C::SequencedRemoveFirst => reply(it.remove_first()),
        C::SequencedRemoveLast => reply(it.remove_last()),
        C::SequencedAddFirst => reply(it.add_first(input.args.value)),
        C::SequencedAddLast => reply(it.add_last(input.args.value)),
        C::SetReversed => keep(input, Keyed::SequencedSet(it.reversed())),
        _ => on_any_set(it, call, input),
    }
}

/// Where the walk starts whose first element a call asks for, and whether it descends.
fn start_of(call: C, key: &Elem) -> Option<(Bound<&Elem>, bool)> {
    Some(match call.twin() {
        C::GetFirst | C::FirstEntry => (Unbounded, false),
        C::GetLast | C::LastEntry => (Unbounded, true),
        C::Lower | C::LowerEntry => (Excluded(key), true),
        C::Floor | C::FloorEntry => (Included(key), true),
        C::Ceiling | C::CeilingEntry => (Included(key), false),
        C::Higher | C::HigherEntry => (Excluded(key), false),
        _ => return None,
    })
}

/// A neighbour that does not exist is null, but an end that does not exist is an error.
fn nearest_key(call: C, key: Thrown<Option<Elem>>) -> Outcome {
    let is_null_allowed = call.call().takes(Param::Key);
    reply(key.and_then(|key| key.or(is_null_allowed.then_some(None)).ok_or(Exception::NoSuchElement)))
}

fn bound(end: Option<KeyBound>) -> Bound<Elem> {
    end.map_or(Unbounded, |(key, is_included)| if is_included { Included(key) } else { Excluded(key) })
}

fn on_navigable_map(it: &dyn NavigableMap<Elem, Elem>, call: C, input: &Input<'_>) -> Outcome {
    if let Some([from, to]) = call.bounds_asked(input.args) {
        return reply(it.sub_map(bound(from), bound(to)).map(|view| keep(input, Keyed::NavigableMap(view))));
    } else if let Some((start, descending)) = start_of(call, &input.args.value) {
        let entry = it.nearest_entry(start, descending);
        let gives_entry = call.spec().name.ends_with("Entry");
        return if gives_entry { found(entry) } else { nearest_key(call, entry.map(|entry| Some(entry?.0))) };
    }
    match call {
        C::MapComparator => reply(it.compare(&Some(1), &Some(2)).map(|order| order as i32)),
        C::PollFirstEntry | C::PollLastEntry => found(it.poll_entry(call == C::PollLastEntry)),
        C::DescendingMap => keep(input, Keyed::NavigableMap(it.descending_map())),
        C::NavigableKeySet => keep(input, Keyed::NavigableSet(it.navigable_key_set())),
        C::DescendingKeySet => keep(input, Keyed::NavigableSet(it.descending_map().navigable_key_set())),
        _ => on_map(it, call, input),
    }
}

fn on_navigable_set(it: &dyn NavigableSet<Elem>, call: C, input: &Input<'_>) -> Outcome {
    if let Some([from, to]) = call.bounds_asked(input.args) {
        return reply(it.sub_set(bound(from), bound(to)).map(|view| keep(input, Keyed::NavigableSet(view))));
    } else if let Some((start, descending)) = start_of(call, &input.args.value) {
        return nearest_key(call, it.nearest(start, descending));
    }
    match call {
        C::SetComparator => reply(it.compare(&Some(1), &Some(2)).map(|order| order as i32)),
        C::SetPollFirst | C::SetPollLast => reply(it.poll(call == C::SetPollLast)),
        C::SetDescendingIterator => {
            reply(it.iterator_from(Unbounded, true).map(|made| input.keep(Opened::Iterator(made))))
        }
        C::DescendingSet => keep(input, Keyed::NavigableSet(it.descending_set())),
        _ => on_any_set(it, call, input),
    }
}
