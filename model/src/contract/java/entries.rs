//! Walks over a map's entries, and the entry that an iterator has just returned.
//!
//! Such a walk is judged as one over the keys. Here its outcomes are given their values, and have them checked.

use super::edit::Disturbance;
use super::window::{Shows, Window};
use super::{JavaCall as C, JavaModel, Role, Word, rules};
use crate::vocabulary::{Args, Elem, Entry, Hook, HookAction, Outcome, Permitted, Step};

/// What [`HookAction::Add`] puts in a map.
pub(super) const ADDED_ENTRY: Entry = (Some(0), Some(0));

impl C {
    /// Whether the outcome is one of the receiver's elements, or a list of them.
    #[rustfmt::skip]
    pub(super) fn yields_elements(self) -> bool {
        matches!(
            self,
            C::ToArray | C::ToArrayOf | C::ToArrayBy | C::ToArrayOverwritten | C::AfterSetValue
                | C::ForEach | C::MapForEach | C::Stream | C::StreamForEach | C::StreamForEachOrdered
                | C::Next | C::ForEachRemaining | C::TryAdvance | C::SplitForEachRemaining
                | C::SequencedGetFirst | C::SequencedGetLast | C::SequencedRemoveFirst | C::SequencedRemoveLast
        )
    }
}

/// The outcome with each entry's key in its place.
pub(super) fn keys_of(outcome: &Outcome) -> Option<Outcome> {
    match outcome {
        Outcome::Entry((key, _)) => Some(Outcome::element(*key)),
        Outcome::Entries(entries) => Some(Outcome::List(entries.iter().map(|(key, _)| *key).collect())),
        _ => None,
    }
}

pub(super) fn hash_of((key, value): Entry) -> i32 {
    key.unwrap_or(0) ^ value.unwrap_or(0)
}

impl JavaModel {
    /// A function that gives each key's value, or `None` for a key that is not held.
    pub(super) fn value_finder(&self, store: usize) -> impl FnMut(Elem) -> Option<Elem> {
        let mut last = 0;
        move |key| {
            last = self.place_near(store, key, last)?;
            Some(self.values[store][last])
        }
    }

    /// Turns what is permitted of the keys into what is permitted of the entries.
    pub(super) fn with_values<'a>(&'a self, of_keys: Permitted<'a>, step: &Step) -> Permitted<'a> {
        let state = &self.handles[step.on];
        let former = match &state.role {
            Role::Collection => &[],
            Role::Iterator(cursor) => &self.former_entries[cursor.earlier_entries..],
            _ => &self.former_entries[..],
        };
        let (store, adds) = (state.window.store, matches!(step.args.hook, Some(Hook { action: HookAction::Add, .. })));
        let show = |outcome: &Outcome| {
            let mut value_of = self.value_finder(store);
            let earlier = |key: Elem| former.iter().find(|entry| entry.0 == key).map(|entry| entry.1);
            let mut entry = |key: Elem| (key, value_of(key).or_else(|| earlier(key)).flatten());
            match outcome {
                Outcome::List(keys) => Outcome::Entries(keys.iter().copied().map(entry).collect()),
                single => single.as_element().map_or_else(|| single.clone(), |key| Outcome::Entry(entry(key))),
            }
        };
        let read = move |outcome: &Outcome| {
            let mut value_of = self.value_finder(store);
            let is_right = |entry: &Entry| {
                value_of(entry.0) == Some(entry.1) || former.contains(entry) || (adds && *entry == ADDED_ENTRY)
            };
            let entries = match outcome {
                Outcome::Entry(entry) => std::slice::from_ref(entry),
                Outcome::Entries(entries) => entries,
                _ => return None,
            };
            entries.iter().all(is_right).then(|| keys_of(outcome))?
        };
        if former.is_empty() { of_keys } else { of_keys.described_as("the same keys, with values that they have had") }
            .in_form(show, read)
    }

    fn has_entry_walk(&self) -> bool {
        self.handles.iter().any(|(_, state)| state.role != Role::Collection && state.window.shows == Shows::Entries)
    }

    /// A weakly consistent or snapshot walk may yet return an entry that is about to be removed or replaced.
    pub(super) fn note_former_entry(&mut self, store: usize, place: usize) {
        if self.profile.is_any(&[Word::WeaklyConsistent, Word::Snapshot]) && self.has_entry_walk() {
            self.former_entries.push(self.entry_in_store(store, place));
        }
    }

    pub(super) fn forget_former_entries(&mut self) {
        if !self.former_entries.is_empty() && !self.has_entry_walk() {
            self.former_entries.clear();
        }
    }

    /// `key` is that of the entry which the iterator last returned.
    pub(super) fn permit_on_entry(&self, window: &Window, key: Elem, call: C, args: &Args) -> Permitted<'static> {
        let value = self.find(window, key).and_then(|(_, value)| value);
        match call {
            C::GetValue => Permitted::returns(rules::SET_VALUE, Outcome::element(value)),
            C::EntryEquals => Permitted::returns(rules::MAP_EQUALS, Outcome::Bool(call.word(args) == "same")),
            C::EntryHashCode => Permitted::returns(rules::MAP_HASH_CODE, Outcome::Int(hash_of((key, value)).into())),
            _ => {
                let edit = self.putting(window, vec![(key, args.further(0))], None);
                let sets = Permitted::returns(rules::SET_VALUE, Outcome::element(value));
                self.limit(self.limit_keyed(sets, window, call, args, &edit), window, call, &edit, &[])
            }
        }
    }

    pub(super) fn follow_set_value(&mut self, step: &Step, outcome: &Outcome) {
        if let Some(key) = self.cursor(step.on).entry_key.filter(|_| outcome.returned()) {
            let edit = self.putting(&self.handles[step.on].window, vec![(key, step.args.further(0))], None);
            self.apply_as(step.on, Disturbance::Replacement, &edit);
        }
    }
}
