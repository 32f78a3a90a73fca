//! How a store keeps keys and their values, and the change that puts some in.

use std::collections::HashMap;

use super::edit::{Edit, new_to};
use super::window::Window;
use super::{JavaModel, Word};
use crate::vocabulary::{Elem, Entry, listed_value};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum End {
    Front,
    Back,
}

/// Stores these entries in turn. In a set their values are unused.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Put {
    /// Their keys are distinct.
    pub entries: Vec<Entry>,
    /// Those of the keys that the window does not hold, in order.
    pub new_keys: Vec<Elem>,
    /// The end of the store that each key goes to, even if it is held already.
    pub end: Option<End>,
}

/// The map that a list of keys stands for. A repeated key keeps its first place, and takes its last value.
pub fn listed_entries(keys: &[Elem]) -> Vec<Entry> {
    let entries = keys.iter().enumerate().map(|(place, &key)| (key, Some(listed_value(place, None))));
    if keys.is_sorted_by(|one, next| one < next) {
        return entries.collect();
    }
    let mut values: HashMap<Elem, Elem> = entries.collect();
    keys.iter().filter_map(|key| values.remove_entry(key)).collect()
}

impl JavaModel {
    /// A map with no order of its own is kept sorted too, so that a key is found quickly.
    pub(super) fn keeps_keys_sorted(&self) -> bool {
        self.profile.is(Word::Sorted) || (self.profile.is(Word::Map) && !self.profile.is_ordered())
    }

    /// The key's place in the store, or else the place that it would be given.
    pub(super) fn place_of(&self, store: usize, key: Elem) -> Result<usize, usize> {
        let keys = &self.stores[store];
        if self.keeps_keys_sorted() {
            keys.binary_search_by(|held| self.profile.compare(held, &key))
        } else {
            keys.iter().position(|&held| held == key).ok_or(keys.len())
        }
    }

    pub(super) fn entry_in_store(&self, store: usize, place: usize) -> Entry {
        (self.stores[store][place], self.values.get(store).and_then(|values| values[place]))
    }

    pub(super) fn entries_in_store(&self, store: usize) -> Vec<Entry> {
        self.stores[store].iter().copied().zip(self.values[store].iter().copied()).collect()
    }

    pub(super) fn set_entries(&mut self, store: usize, mut entries: Vec<Entry>) {
        if self.keeps_keys_sorted() {
            entries.sort_unstable();
            if self.profile.is(Word::Descending) {
                entries.reverse();
            }
        }
        (self.stores[store], self.values[store]) = entries.into_iter().unzip();
    }

    pub(super) fn entry_at(&self, window: &Window, index: usize) -> Entry {
        self.entry_in_store(window.store, self.start_in_store(window, index, index + 1))
    }

    pub(super) fn entries(&self, window: &Window) -> Vec<Entry> {
        (0..self.len(window)).map(|index| self.entry_at(window, index)).collect()
    }

    /// The key's index in the window, and its value.
    pub(super) fn find(&self, window: &Window, key: Elem) -> Option<(usize, Elem)> {
        let place = self.place_of(window.store, key).ok().filter(|_| window.covers(&self.profile, key))?;
        Some((self.index_in(window, place), self.entry_in_store(window.store, place).1))
    }

    pub(super) fn putting(&self, window: &Window, entries: Vec<Entry>, end: Option<End>) -> Edit {
        let new_keys = match entries[..] {
            [(key, _)] => Vec::from_iter(self.find(window, key).is_none().then_some(key)),
            _ => new_to(&self.stores[window.store][self.range(window)], &Vec::from_iter(entries.iter().map(|it| it.0))),
        };
        Edit::Put(Box::new(Put { entries, new_keys, end }))
    }

    /// The entries of `put` whose keys are held, each with the place of its key.
    fn held<'a>(&'a self, store: usize, put: &'a Put) -> impl Iterator<Item = (Entry, usize)> + 'a {
        let (mut new_keys, mut last) = (put.new_keys.iter().peekable(), 0);
        put.entries.iter().filter_map(move |&entry| {
            new_keys.next_if_eq(&&entry.0).is_none().then_some(())?;
            last = self.place_near(store, entry.0, last)?;
            Some((entry, last))
        })
    }

    /// A walk meets keys in order, so looking beside the last one spares a search.
    pub(super) fn place_near(&self, store: usize, key: Elem, last: usize) -> Option<usize> {
        let beside = [last + 1, last.wrapping_sub(1)].into_iter().find(|&at| self.stores[store].get(at) == Some(&key));
        beside.or_else(|| self.place_of(store, key).ok())
    }

    pub(super) fn replaces_a_value(&self, store: usize, put: &Put) -> bool {
        self.held(store, put).any(|(entry, place)| self.entry_in_store(store, place) != entry)
    }

    /// Whether keys that are all held already end up in another order.
    pub(super) fn reorders(&self, store: usize, put: &Put) -> bool {
        let (keys, moved) = (&self.stores[store], put.entries.iter().map(|(key, _)| key));
        match put.end {
            None => false,
            Some(End::Front) => !keys.iter().take(put.entries.len()).eq(moved.rev()),
            Some(End::Back) => !keys.iter().rev().take(put.entries.len()).eq(moved.rev()),
        }
    }

    pub(super) fn put_in_store(&mut self, store: usize, put: &Put) {
        let (mut new_keys, mut last) = (put.new_keys.iter().peekable(), 0);
        for &(key, value) in &put.entries {
            let held = if new_keys.next_if_eq(&&key).is_some() { None } else { self.place_near(store, key, last) };
            if let (Some(place), None) = (held, put.end) {
                self.note_former_entry(store, place);
                (self.values[store][place], last) = (value, place);
                continue;
            }
            held.into_iter().for_each(|place| self.remove_from_store(store, place));
            let place = match put.end {
                Some(End::Front) => 0,
                None if self.keeps_keys_sorted() => self.place_of(store, key).unwrap_or_else(|gap| gap),
                _ => self.stores[store].len(),
            };
            self.insert_entry(store, place, (key, value));
            self.evict_from_map(store);
        }
    }

    /// A map with an order drops its eldest entry, or if it is sorted its last. Which one any other drops is read later.
    fn evict_from_map(&mut self, store: usize) {
        if self.is_overfull(store) && self.profile.is_ordered() {
            self.remove_from_store(store, if self.profile.is(Word::Sorted) { self.stores[store].len() - 1 } else { 0 });
        }
    }

    pub(super) fn is_overfull(&self, store: usize) -> bool {
        self.profile.is(Word::Evicts) && self.profile.capacity.is_some_and(|most| self.stores[store].len() > most)
    }
}
