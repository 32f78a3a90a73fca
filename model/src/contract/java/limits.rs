//! What the profile's limits require of a write, whatever it is made through.

use super::edit::{Edit, new_to};
use super::window::{Shows, Window};
use super::{JavaCall, JavaModel, Owner, Word, rules};
use crate::vocabulary::Exception::{ClassCast, IllegalArgument, IllegalState, NullPointer, UnsupportedOperation};
use crate::vocabulary::{Args, Contract, Effect, Elem, Param, Permitted, Rule};

impl JavaModel {
    /// The limit that forbids this write, if any does.
    pub(super) fn forbidding(&self, window: &Window, call: JavaCall) -> Option<Rule> {
        let call = call.ordinary();
        let effect = call.spec().effect;
        let resizes = matches!(effect, Effect::Grow | Effect::Shrink | Effect::Prune);
        if effect == Effect::Grow && self.is_made_by_map(call) {
            Some(rules::VIEW_ADD)
        } else if window.unrestricted {
            None
        } else if self.profile.is(Word::Unmodifiable) {
            Some(rules::UNMODIFIABLE)
        } else if resizes && self.profile.is(Word::FixedSize) {
            Some(rules::FIXED_SIZE)
        } else if effect == Effect::Grow && self.profile.is(Word::NoAdd) {
            Some(rules::NO_ADD)
        } else {
            let is_own = call == JavaCall::SetValue || !(window.is_view() || self.is_made_by_map(call));
            (self.profile.is_unsupported(call) && is_own).then_some(rules::UNSUPPORTED)
        }
    }

    /// Whether the call goes to a map's keys, values or entries, or to an iterator over those.
    #[inline]
    fn is_made_by_map(&self, call: JavaCall) -> bool {
        self.profile.is(Word::Map) && !matches!(call.owner(), Owner::Map | Owner::NavigableMap | Owner::SequencedMap)
    }

    /// Whether a write that nothing forbids may be refused all the same. Nothing says which of the subject's writes a
    /// view, an algorithm or a method such as `compute` is built on.
    fn is_optional(&self, window: &Window, call: JavaCall) -> bool {
        let is_derived = || {
            window.is_view()
                || call.owner() == Owner::Lists
                || self.is_made_by_map(call)
                || call.call().takes(Param::FUNCTION)
        };
        self.profile.is(Word::OptionalWrites) || (self.profile.lists_unsupported() && is_derived())
    }

    /// Under `distinct`, nothing says how an element that is held already is refused. So that write is unspecified, and
    /// so are those that may move elements by `set`, which holds one twice for a moment.
    pub(super) fn keeps_elements_distinct(&self, window: &Window, call: JavaCall, args: &Args) -> bool {
        let is_rewrite = matches!(call, JavaCall::ReplaceAll | JavaCall::Sort | JavaCall::SortBy);
        let moves_by_set = is_rewrite || (call.owner() == Owner::Lists && call.spec().effect.writes());
        let stored = self.stored(window, call, args);
        !moves_by_set && (stored.is_empty() || new_to(&self.stores[window.store], stored).len() == stored.len())
    }

    /// How many more elements can be added before one is refused.
    pub(super) fn room(&self, window: &Window) -> usize {
        if self.profile.is(Word::Evicts) { usize::MAX } else { self.free_places(window) }
    }

    pub(super) fn free_places(&self, window: &Window) -> usize {
        self.profile.capacity.map_or(usize::MAX, |capacity| capacity.saturating_sub(self.stores[window.store].len()))
    }

    /// Whether the call would evict an element that only the subject's own order can name.
    pub(super) fn evicts_by_own_order(&self, window: &Window, call: JavaCall, args: &Args) -> bool {
        self.profile.is(Word::Evicts)
            && self.profile.is(Word::OwnOrder)
            && call.spec().effect == Effect::Grow
            && self.intended_write(window, call, args).edit.inserted().len() > self.free_places(window)
    }

    /// Under `evicts`, the removal that brings the store back within its capacity after `insertion`. The oldest
    /// elements go, from the end opposite the insertion; a sorted collection loses its last.
    pub(super) fn eviction(&self, window: &Window, insertion: &Edit) -> Option<Edit> {
        let capacity =
            self.profile.capacity.filter(|_| self.profile.is(Word::Evicts) && !self.profile.is(Word::Map))?;
        let len = self.stores[window.store].len();
        let excess = len.checked_sub(capacity).filter(|&excess| excess > 0)?;
        let from_back = matches!(insertion, Edit::Insert(0, _)) || self.profile.is_any(&[Word::Sorted, Word::Lifo]);
        Some(Edit::RemoveWhere(
            (0..len).map(|index| if from_back { index >= capacity } else { index < excess }).collect(),
        ))
    }

    /// Adds the errors due to a write that would make `edit` and store `stored`.
    pub(super) fn limit<'a>(
        &self,
        permitted: Permitted<'a>,
        window: &Window,
        call: JavaCall,
        edit: &Edit,
        stored: &[Elem],
    ) -> Permitted<'a> {
        let refused = self.profile.is(Word::Checked) && stored.iter().flatten().any(|&value| value < 0);
        let permitted = permitted
            .must(edit.inserted().len() > self.room(window), rules::FULL_THROWS, IllegalState)
            .may(self.profile.is(Word::Bounded) && !edit.inserted().is_empty() && !is_offer(call), IllegalState);
        let permitted = self
            .refuse_null(permitted, stored.contains(&None), Word::Nulls, rules::NULL)
            .must(refused, rules::CHECKED, ClassCast)
            .may(refused, IllegalArgument);
        match self.forbidding(window, call) {
            Some(rule) => {
                // A map's `put` or `compute` may change the content and yet keep to a limit on its size.
                let breaks_it = match rule {
                    _ if rule == rules::FIXED_SIZE => edit.growth() != 0,
                    _ if rule == rules::NO_ADD => edit.growth() > 0,
                    _ => self.changes_content(window, edit),
                };
                permitted.must(breaks_it, rule, UnsupportedOperation).may(true, UnsupportedOperation)
            }
            None => permitted.may(self.is_optional(window, call), UnsupportedOperation),
        }
    }

    /// Adds the errors due to storing null, where `word` would allow that.
    #[inline]
    pub(super) fn refuse_null<'a>(
        &self,
        permitted: Permitted<'a>,
        stores_null: bool,
        word: Word,
        rule: Rule,
    ) -> Permitted<'a> {
        let (nulls, maybe_nulls) = (self.profile.is(word), self.profile.is(Word::MaybeNulls));
        if !stores_null || (nulls && !maybe_nulls) {
            return permitted;
        }
        permitted
            .must(!maybe_nulls, rule, NullPointer)
            .probably(maybe_nulls && !nulls, NullPointer)
            .may(true, NullPointer)
            .may(maybe_nulls, IllegalArgument)
    }

    /// A search for an element that could never be held may throw instead of answering.
    pub(super) fn tolerate_probes<'a>(
        &self,
        permitted: Permitted<'a>,
        window: &Window,
        probes: &[Elem],
    ) -> Permitted<'a> {
        let nulls = if window.shows == Shows::Values { Word::NullValues } else { Word::Nulls };
        let may_refuse = |probe: Elem| match probe {
            None => !self.profile.is(nulls) || self.profile.is(Word::MaybeNulls),
            Some(_) => !self.profile.holds(probe),
        };
        let mut unheld = probes.iter().filter(|&&probe| may_refuse(probe));
        permitted.may(unheld.clone().any(Option::is_none), NullPointer).may(unheld.any(Option::is_some), ClassCast)
    }
}

/// The calls that say by returning false that there is no room.
pub(super) fn is_offer(call: JavaCall) -> bool {
    matches!(call, JavaCall::Offer | JavaCall::OfferFirst | JavaCall::OfferLast)
}
