//! What the profile requires of a keyed write, and what the write does to the walks that are under way.

use std::collections::HashMap;

use super::edit::{Disturbance, Edit};
use super::keyed_query::tolerate_non_entry;
use super::uncertain::PartialWork;
use super::window::{Shows, Window};
use super::{JavaCall as C, JavaModel, Role, Word, rules};
use crate::vocabulary::Exception::IllegalArgument;
use crate::vocabulary::{Args, Binds, Effect, Entry, Outcome, Param, Permitted, Step};

fn entries_put(edit: &Edit) -> &[Entry] {
    if let Edit::Put(put) = edit { &put.entries } else { &[] }
}

impl JavaModel {
    /// Adds the errors that come of a write's keys and values.
    pub(super) fn limit_keyed<'a>(
        &self,
        permitted: Permitted<'a>,
        window: &Window,
        call: C,
        args: &Args,
        edit: &Edit,
    ) -> Permitted<'a> {
        let is_outside = |key| !window.covers(&self.profile, key);
        let (takes_key, is_map) = (call.call().takes(Param::Key), self.profile.is(Word::Map));
        let may_store = takes_key && matches!(call.ordinary().spec().effect, Effect::Grow | Effect::Set);
        let permitted = permitted
            .may(may_store && is_outside(args.value), IllegalArgument)
            // `put` has this exception for a key that a map will not take.
            .may(is_map && self.profile.is(Word::FixedSize) && edit.growth() > 0, IllegalArgument)
            .must(edit.inserted().iter().copied().any(is_outside), rules::OUTSIDE_RANGE, IllegalArgument);
        if call == C::RemoveValue && window.shows == Shows::Entries {
            return tolerate_non_entry(permitted, args.value);
        } else if !is_map {
            return permitted;
        }
        let stores_null_key = takes_key && entries_put(edit).iter().any(|(key, _)| key.is_none());
        let stores_null_value = entries_put(edit).iter().any(|(_, value)| value.is_none());
        let permitted = self.refuse_null(permitted, stores_null_key, Word::Nulls, rules::NULL);
        let permitted = self.refuse_null(permitted, stores_null_value, Word::NullValues, rules::NULL_VALUE);
        if call.is_keyed() { self.tolerate_nulls(permitted, window, call, args) } else { permitted }
    }

    /// Whether the contract says what a write to a map does.
    pub(super) fn specifies_map_write(&self, window: &Window, call: C, args: &Args) -> bool {
        if call == C::PutAllOf && args.values.contains(&None) {
            // Null has no natural order.
            return false;
        } else if !self.profile.is_any(&[Word::DistinctValues, Word::Evicts]) {
            return true;
        }
        let edit = self.intended_write(window, call, args).edit;
        let overflows = self.profile.is(Word::Evicts) && edit.inserted().len() > self.free_places(window);
        // The eldest entry may then be the new one, or any of several that are not seen in between.
        let is_eviction_open =
            matches!(call, C::PutFirst | C::PutLast) || (!self.profile.is_ordered() && entries_put(&edit).len() > 1);
        !(overflows && is_eviction_open) && self.keeps_values_distinct(window.store, entries_put(&edit))
    }

    /// Under `distinct-values`, giving a key the value of another may be refused, or may remove the other.
    pub(super) fn keeps_values_distinct(&self, store: usize, entries: &[Entry]) -> bool {
        if entries.is_empty() || !self.profile.is(Word::DistinctValues) {
            return true;
        }
        let mut keys: HashMap<_, _> =
            self.entries_in_store(store).into_iter().map(|(key, value)| (value, key)).collect();
        entries.iter().all(|&(key, value)| *keys.entry(value).or_insert(key) == key)
    }

    /// How a write that made `edit` looks to the other handles.
    fn disturbance_of(&self, store: usize, call: C, edit: &Edit) -> Disturbance {
        let (ordered, by_access) = (self.profile.is_ordered(), self.profile.is(Word::AccessOrder));
        // These may make room before they know whether they need any.
        let may_rehash = call.call().takes(Param::Values) || call.call().takes(Param::FUNCTION);
        match edit {
            _ if edit.growth() != 0 => Disturbance::Resize,
            // Each access moves its key, even if the last one brings the order back.
            Edit::Put(put) if self.reorders(store, put) || (put.end.is_some() && put.entries.len() > 1) => {
                if by_access && self.profile.is(Word::FailFast) { Disturbance::Resize } else { Disturbance::Rebuild }
            }
            _ if !ordered && (by_access || (may_rehash && !self.profile.is(Word::WeaklyConsistent))) => {
                Disturbance::Rebuild
            }
            Edit::Put(put) if put.end.is_none() && !may_rehash => Disturbance::Replacement,
            _ => Disturbance::SameSize,
        }
    }

    /// Makes the edit of a write to a map, or of one that moves a set's element to an end.
    pub(super) fn apply_keyed(&mut self, step: &Step, call: C, edit: &Edit) {
        let store = self.handles[step.on].window.store;
        self.apply_as(step.on, self.disturbance_of(store, call, edit), edit);
        if self.is_overfull(store) {
            let window = self.whole_window(store);
            self.make_uncertain(window, PartialWork::RemovedOneOf((0..self.stores[store].len()).collect()));
        }
    }

    /// Under `access-order`, a look-up is a write. Where the order is not known, any search may be.
    pub(super) fn follow_access(&mut self, step: &Step, call: C, outcome: &Outcome) {
        let state = &self.handles[step.on];
        if state.role != Role::Collection || call.spec().effect.writes() || call.spec().binds != Binds::Nothing {
            return;
        } else if !self.profile.is_ordered() && !call.spec().params.is_empty() {
            return self.apply_as(step.on, Disturbance::Rebuild, &Edit::Nothing);
        }
        let is_access = matches!(call, C::MapGet | C::GetOrDefault) && outcome.returned();
        if let Some((_, value)) = is_access.then(|| self.find(&state.window, step.args.value)).flatten() {
            let edit = self.using(&state.window, vec![(step.args.value, value)]);
            self.apply_keyed(step, call, &edit);
        }
    }
}
