//! The calls of a map or a set on one entry: by key, by position, or at an end.

use super::super::uncertain::Doubt;
use super::super::{Kind, RustCall as C, RustModel, Trait, rules};
use super::calls::has_positions;
use super::{Keyed, Stored, refusal};
use crate::vocabulary::{Args, Effect, InjectionKind, Modifier, Outcome, Param, Permitted, Step};

/// The entry that a call would store.
fn given(call: C, args: &Args) -> Stored {
    let value = if call.call().takes(Param::Mapped) { args.further(call.call().numbers() - 1) } else { None };
    let is_marked = Some(args.modifier == Some(Modifier::Marked));
    Stored { key: args.value.unwrap_or(0), value: value.unwrap_or(0), is_marked }
}

impl Keyed<'_> {
    /// The place of the entry that a call is about, if there is such an entry.
    fn target(self, call: C, args: &Args) -> Option<usize> {
        let key_of = |entry: Option<&Stored>| self.find(entry.map(|entry| entry.key));
        match call {
            C::First | C::FirstKeyValue | C::PopFirst => key_of(self.in_order().first()),
            C::Last | C::LastKeyValue | C::PopLast | C::Pop => key_of(self.in_order().last()),
            _ if call.call().takes(Param::Key) => self.find(args.value),
            _ => Some(args.size(0)).filter(|&index| index < self.entries.len()),
        }
    }

    pub(super) fn specifies_on_map(self, call: C, args: &Args) -> bool {
        let is_known = |place: usize| self.entries.list[place].is_marked.is_some();
        args.modifier != Some(Modifier::IsMarked) || self.target(call, args).is_none_or(is_known)
    }

    fn is_out_of_bounds(self, call: C, args: &Args, target: Option<usize>) -> bool {
        let len = self.entries.len();
        match call {
            C::MoveIndex | C::SwapIndices => args.size(0).max(args.size(1)) >= len,
            C::MapShiftInsert | C::SetShiftInsert => args.size(0) >= len + usize::from(target.is_none()),
            _ => false,
        }
    }

    pub(super) fn permit_on_map(self, call: C, args: &Args) -> Permitted<'static> {
        let (target, kind) = (self.target(call, args), self.profile.kind);
        let (stored, adds) =
            (target.map(|place| self.entries.list[place]), call.spec().effect == Effect::Grow && target.is_none());
        let new_value = Outcome::Int(given(call, args).value.into());
        let removed = || match kind {
            Kind::Set => Outcome::Bool(target.is_some()),
            Kind::Map => self.value(target),
            _ => self.whole(target),
        };
        let (rule, outcome) = match (call, stored) {
            _ if self.is_out_of_bounds(call, args, target) => return Permitted::panics(rules::POSITION_BOUNDS),
            _ if adds && self.is_full() && !self.profile.overwrites => return refusal(),
            (_, Some(stored)) if args.modifier == Some(Modifier::IsMarked) => {
                (rules::KEPT_KEY, Outcome::Bool(stored.is_marked == Some(true)))
            }
            (C::MapInsert | C::MapShiftInsert, _) => (rules::KEYED_INSERT, self.value(target)),
            (C::SetInsert | C::SetShiftInsert, _) => (rules::KEYED_INSERT, Outcome::Bool(adds)),
            (C::Replace, _) => (rules::KEYED_INSERT, self.whole(target)),
            (C::MapGet | C::MapPeek | C::MapGetMut, _) => (rules::KEYED_GET, self.value(target)),
            (C::ContainsKey | C::SetContains, _) => (rules::KEYED_GET, Outcome::Bool(target.is_some())),
            (C::SetGet | C::GetKeyValue, _) => (rules::KEYED_GET, self.whole(target)),
            (C::MapIndex, None) => return Permitted::panics(rules::KEYED_ABSENT),
            (C::MapIndex, Some(stored)) => (rules::KEYED_GET, Outcome::Int(stored.value.into())),
            (C::RemoveKey | C::SwapRemoveKey | C::ShiftRemove, _) => (rules::KEYED_REMOVE, removed()),
            (C::RemoveEntry | C::Take, _) => (rules::KEYED_REMOVE, self.whole(target)),
            (C::OrInsert | C::OrInsertWith | C::EntryInsert, None) => (rules::ENTRY, new_value),
            (C::OrInsert | C::OrInsertWith, Some(stored)) => (rules::ENTRY, Outcome::Int(stored.value.into())),
            (C::AndModify | C::EntryGet | C::EntryInsert, _) => (rules::ENTRY, self.value(target)),
            (C::EntryRemove, _) => (rules::ENTRY, self.whole(target)),
            (C::GetIndex | C::SwapRemoveIndex | C::ShiftRemoveIndex, _) => (rules::POSITION_OF, self.whole(target)),
            (C::GetIndexMut, _) => (rules::POSITION_OF, self.value(target)),
            (C::GetIndexOf, _) => (rules::POSITION_OF, target.map_or(Outcome::None, |at| Outcome::Some(at as i64))),
            (C::MapInsertFull | C::SetInsertFull, _) => {
                (rules::POSITION_OF, Outcome::count(target.unwrap_or(self.entries.len())))
            }
            (C::MoveIndex | C::SwapIndices, _) => (rules::POSITION_OF, Outcome::Ok),
            _ => (rules::ENDS, self.whole(target)),
        };
        Permitted::returns(rule, self.unless_silent(call, outcome)).under(adds && self.is_full(), rules::EVICT)
    }
}

impl RustModel<'_> {
    /// Whether the fault is in a closure that this step must leave uncalled.
    pub(in super::super) fn must_not_call_closure(&self, step: &Step, fault: InjectionKind) -> bool {
        (step.call, fault) == (C::OrInsertWith.call(), InjectionKind::ClosurePanics)
            && self.keyed(step.on).find(step.args.value).is_some()
    }

    pub(super) fn follow_map(&mut self, step: &Step, call: C) {
        let (profile, args, swaps) = (self.profile, &step.args, self.removal_swaps);
        let (target, new) = (self.keyed(step.on).target(call, args), given(call, args));
        let entries = self.entries(step.on);
        match (call, target) {
            (C::MapInsert | C::SetInsert | C::MapInsertFull | C::SetInsertFull, _) | (C::Replace, None) => {
                entries.put(new, profile);
            }
            (C::MapShiftInsert | C::SetShiftInsert, _) => {
                let old = target.map(|place| entries.list.remove(place));
                entries.list.insert(args.size(0), Stored { value: new.value, ..old.unwrap_or(new) });
            }
            (C::OrInsert | C::OrInsertWith | C::EntryInsert, None) => {
                let mut new = new;
                if args.increments() {
                    new.increment(profile);
                }
                entries.put(new, profile);
            }
            (_, None) => {}
            (C::Replace, Some(place)) => entries.list[place] = new,
            (C::OrInsert | C::OrInsertWith | C::EntryGet, Some(place)) if args.increments() => {
                entries.list[place].increment(profile);
            }
            (C::MapGet | C::SetGet | C::GetKeyValue, Some(place)) => {
                entries.refresh(place, profile.is(Trait::AccessOrder), profile);
            }
            (C::MapGetMut | C::AndModify | C::EntryInsert | C::GetIndexMut, Some(place)) => {
                entries.list[place].value = new.value;
                entries.refresh(place, call == C::MapGetMut && profile.is(Trait::AccessOrder), profile);
            }
            (C::MoveIndex, Some(place)) => {
                let moved = entries.list.remove(place);
                entries.list.insert(args.size(1), moved);
            }
            (C::SwapIndices, Some(place)) => entries.list.swap(place, args.size(1)),
            (C::SwapRemoveKey | C::SwapRemoveIndex, Some(place)) => drop(entries.list.swap_remove(place)),
            // Crates in insertion order differ on whether a plain removal shifts or swaps, but each keeps to one.
            (C::RemoveKey | C::RemoveEntry | C::Take | C::EntryRemove, Some(place))
                if has_positions(profile) && place + 2 < entries.len() && swaps != Some(false) =>
            {
                let mut swapped = entries.list.clone();
                swapped.swap_remove(place);
                if swaps.is_some() {
                    return entries.list = swapped;
                }
                entries.list.remove(place);
                self.doubt(step.on, Doubt::Swapped(swapped));
            }
            (_, Some(place)) if call.spec().effect == Effect::Shrink => drop(entries.list.remove(place)),
            _ => {}
        }
    }
}
