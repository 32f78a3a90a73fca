//! What the profile's limits require of a write, whatever it is made through.

use super::edit::Edit;
use super::window::Window;
use super::{JavaCall, JavaModel, Owner, Word, rules};
use crate::vocabulary::Exception::{ClassCast, IllegalArgument, IllegalState, NullPointer, UnsupportedOperation};
use crate::vocabulary::{Contract, Effect, Elem, Permitted, Rule};

impl JavaModel {
    /// The limit that forbids this write, if any does.
    pub(super) fn forbidding(&self, window: &Window, call: JavaCall) -> Option<Rule> {
        let call = call.ordinary();
        let effect = call.spec().effect;
        let resizes = matches!(effect, Effect::Grow | Effect::Shrink | Effect::Prune);
        if window.unrestricted {
            None
        } else if self.profile.is(Word::Unmodifiable) {
            Some(rules::UNMODIFIABLE)
        } else if resizes && self.profile.is(Word::FixedSize) {
            Some(rules::FIXED_SIZE)
        } else if effect == Effect::Grow && self.profile.is(Word::NoAdd) {
            Some(rules::NO_ADD)
        } else {
            (self.profile.is_unsupported(call) && !window.is_view()).then_some(rules::UNSUPPORTED)
        }
    }

    /// Whether a write that nothing forbids may be refused all the same. Nothing says which of the subject's writes a
    /// view or an algorithm is built on.
    fn is_optional(&self, window: &Window, call: JavaCall) -> bool {
        self.profile.is(Word::OptionalWrites)
            || (self.profile.lists_unsupported() && (window.is_view() || call.owner() == Owner::Lists))
    }

    /// How many more elements can be added before one is refused.
    pub(super) fn room(&self, window: &Window) -> usize {
        if self.profile.is(Word::Evicts) { usize::MAX } else { self.free_places(window) }
    }

    pub(super) fn free_places(&self, window: &Window) -> usize {
        self.profile.capacity.map_or(usize::MAX, |capacity| capacity.saturating_sub(self.stores[window.store].len()))
    }

    /// Under `evicts`, the removal that brings the store back within its capacity after `insertion`. The oldest
    /// elements go, from the end opposite the insertion; a sorted collection loses its last.
    pub(super) fn eviction(&self, window: &Window, insertion: &Edit) -> Option<Edit> {
        let capacity = self.profile.capacity.filter(|_| self.profile.is(Word::Evicts))?;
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
        let (nulls, maybe_nulls) = (self.profile.is(Word::Nulls), self.profile.is(Word::MaybeNulls));
        let null = (!nulls || maybe_nulls) && stored.contains(&None);
        let refused = self.profile.is(Word::Checked) && stored.iter().flatten().any(|&value| value < 0);
        let permitted = permitted
            .must(edit.inserted().len() > self.room(window), rules::FULL_THROWS, IllegalState)
            .may(self.profile.is(Word::Bounded) && !edit.inserted().is_empty() && !is_offer(call), IllegalState)
            .must(null && !maybe_nulls, rules::NULL, NullPointer)
            .probably(null && maybe_nulls && !nulls, NullPointer)
            .may(null, NullPointer)
            .may(null && maybe_nulls, IllegalArgument)
            .must(refused, rules::CHECKED, ClassCast)
            .may(refused, IllegalArgument);
        match self.forbidding(window, call) {
            Some(rule) => permitted
                .must(self.changes_content(window, edit), rule, UnsupportedOperation)
                .may(true, UnsupportedOperation),
            None => permitted.may(self.is_optional(window, call), UnsupportedOperation),
        }
    }

    /// A search for an element that could never be held may throw instead of answering.
    pub(super) fn tolerate_probes<'a>(&self, permitted: Permitted<'a>, probes: &[Elem]) -> Permitted<'a> {
        let may_refuse =
            |probe: Elem| !self.profile.holds(probe) || (probe.is_none() && self.profile.is(Word::MaybeNulls));
        let mut unheld = probes.iter().filter(|&&probe| may_refuse(probe));
        permitted.may(unheld.clone().any(Option::is_none), NullPointer).may(unheld.any(Option::is_some), ClassCast)
    }
}

/// The calls that say by returning false that there is no room.
pub(super) fn is_offer(call: JavaCall) -> bool {
    matches!(call, JavaCall::Offer | JavaCall::OfferFirst | JavaCall::OfferLast)
}
