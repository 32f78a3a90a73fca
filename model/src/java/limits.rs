//! What the profile's limits require of a write, whatever it is made through.

use super::edit::Edit;
use super::window::Window;
use super::{JavaModel, Word, rules};
use crate::call::Effect;
use crate::outcome::Exception::{ClassCast, IllegalArgument, IllegalState, NullPointer, UnsupportedOperation};
use crate::permitted::Permitted;
use crate::rule::Rule;
use crate::step::Elem;

impl JavaModel {
    /// The limit that forbids writes with this effect, if any does.
    pub(super) fn forbidding(&self, window: &Window, effect: Effect) -> Option<Rule> {
        let resizes = matches!(effect, Effect::Grow | Effect::Shrink | Effect::Prune);
        if window.unrestricted {
            None
        } else if self.profile.is(Word::Unmodifiable) {
            Some(rules::UNMODIFIABLE)
        } else if resizes && self.profile.is(Word::FixedSize) {
            Some(rules::FIXED_SIZE)
        } else {
            (effect == Effect::Grow && self.profile.is(Word::NoAdd)).then_some(rules::NO_ADD)
        }
    }

    /// How many more elements fit.
    pub(super) fn room(&self, window: &Window) -> usize {
        self.profile.capacity.map_or(usize::MAX, |capacity| capacity.saturating_sub(self.stores[window.store].len()))
    }

    /// Adds the errors due to a write that would make `edit` and store `stored`.
    pub(super) fn limit<'a>(
        &self,
        permitted: Permitted<'a>,
        window: &Window,
        effect: Effect,
        edit: &Edit,
        stored: &[Elem],
    ) -> Permitted<'a> {
        let null = !self.profile.is(Word::Nulls) && stored.contains(&None);
        let refused = self.profile.is(Word::Checked) && stored.iter().flatten().any(|&value| value < 0);
        let permitted = permitted
            .must(edit.inserted().len() > self.room(window), rules::FULL_THROWS, IllegalState)
            .must(null, rules::NULL, NullPointer)
            .must(refused, rules::CHECKED, ClassCast)
            .may(refused, IllegalArgument);
        match self.forbidding(window, effect) {
            Some(rule) => permitted
                .must(self.changes_content(window, edit), rule, UnsupportedOperation)
                .may(true, UnsupportedOperation),
            None => permitted,
        }
    }

    /// A search for an element that could never be held may throw instead of answering.
    pub(super) fn tolerate_probes<'a>(&self, permitted: Permitted<'a>, probes: &[Elem]) -> Permitted<'a> {
        let mut unheld = probes.iter().filter(|&&probe| !self.profile.holds(probe));
        permitted.may(unheld.clone().any(Option::is_none), NullPointer).may(unheld.any(Option::is_some), ClassCast)
    }
}
