//! When a map's content is uncertain until it is next read, and what that read may then show.

use super::edit::Edit;
use super::members::Members;
use super::uncertain::{PartialWork, UncertainContent};
use super::window::{Shows, Window};
use super::{JavaCall as C, JavaModel, Word, rules};
use crate::vocabulary::{Elem, Entry, Exception, Outcome, Param, Permitted, Returns, sorted};

impl JavaModel {
    /// What a write to a map may have done, unless that is certainly all of `edit` or none of it.
    pub(super) fn unsure_map_work(
        &self,
        window: &Window,
        call: C,
        edit: &Edit,
        outcome: &Outcome,
    ) -> Option<PartialWork> {
        let is_refused = *outcome == Outcome::Throws(Exception::UnsupportedOperation) && edit.growth() <= 0;
        match edit {
            Edit::Remove(index) if call == C::RemoveValue && outcome.returned() => {
                self.any_with_value_at(window, *index)
            }
            _ if outcome.returned() || is_refused || self.forbidding(window, call) == Some(rules::UNMODIFIABLE) => None,
            Edit::Put(put) if self.profile.is(Word::Evicts) && put.new_keys.len() > self.free_places(window) => {
                call.call().takes(Param::Values).then_some(PartialWork::Unspecified)
            }
            Edit::Put(put) if call.call().takes(Param::Values) || call == C::MapReplaceAll => {
                let can_hold = |(key, _): &Entry| self.profile.may_hold(*key) && window.covers(&self.profile, *key);
                let acceptable = put.entries.iter().copied().filter(can_hold).collect();
                Some(PartialWork::PartOf(self.putting(window, acceptable, None)))
            }
            Edit::RemoveWhere(_) if edit.growth() != 0 => Some(PartialWork::PartOf(edit.clone())),
            _ => None,
        }
    }

    /// The removal of a value that several keys have, where nothing says which of them goes.
    pub(super) fn any_with_value_at(&self, window: &Window, index: usize) -> Option<PartialWork> {
        (window.shows == Shows::Values).then_some(())?;
        let values = self.content(window);
        let indices: Vec<usize> = (0..values.len()).filter(|&other| values[other] == values[index]).collect();
        (indices.len() > 1).then_some(PartialWork::RemovedOneOf(indices))
    }

    pub(super) fn permit_map_resolution<'a>(&'a self, uncertain: &'a UncertainContent) -> Permitted<'a> {
        let mut example = self.entries_in_store(uncertain.window.store);
        let (rule, description) = match &uncertain.work {
            PartialWork::RemovedOneOf(indices) => {
                example.remove(self.start_in_store(&uncertain.window, indices[0], indices[0] + 1));
                match uncertain.window.shows {
                    Shows::Values => (rules::REMOVE_VALUE, "the entries without one that has that value"),
                    _ => (rules::CONTENT, "the entries without one that was evicted"),
                }
            }
            _ => (rules::PARTIAL, "the entries with some of the work done"),
        };
        let accepts =
            move |outcome: &Outcome| matches!(outcome, Outcome::Entries(seen) if self.explains_map(uncertain, seen));
        Permitted::returns(rule, Returns::matching(description, Outcome::Entries(example.into()), accepts))
    }

    fn explains_map(&self, UncertainContent { window, work, .. }: &UncertainContent, seen: &[Entry]) -> bool {
        let keys: Vec<Elem> = seen.iter().map(|(key, _)| *key).collect();
        let (members, before) = (Members::of(&keys), self.entries_in_store(window.store));
        let is_in_order = keys.is_sorted_by(|one, next| self.profile.compare(one, next).is_lt());
        if members.count() < seen.len() || (self.profile.is(Word::Sorted) && !is_in_order) {
            return false;
        }
        match work {
            PartialWork::RemovedOneOf(indices) => {
                let seen = if self.profile.is_ordered() { seen.to_vec() } else { sorted(seen) };
                let gone = before.iter().zip(&seen).take_while(|(before, seen)| before == seen).count();
                seen.len() + 1 == before.len()
                    && before[gone + 1..] == seen[gone..]
                    && indices.iter().any(|&index| self.start_in_store(window, index, index + 1) == gone)
            }
            // Each key is as it was, or as the whole write would have left it.
            PartialWork::PartOf(edit) => {
                let after = self.resolved_by(window, edit);
                let (kept, after) = (Members::of(&after.stores[window.store]), after.entries_in_store(window.store));
                let either = sorted(&[&before[..], &after].concat());
                seen.iter().all(|entry| either.binary_search(entry).is_ok())
                    && before.iter().all(|(key, _)| members.has(key) || !kept.has(key))
            }
            PartialWork::Sorting | PartialWork::Unspecified => true,
        }
    }
}
