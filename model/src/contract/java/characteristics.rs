//! What a spliterator may report of itself: its flags, and its comparator.

use super::members::Members;
use super::spliterator::SpliteratorState;
use super::window::{Shows, Window};
use super::{JavaModel, Word, rules};
use crate::ported::characteristics::{CONCURRENT, DISTINCT, IMMUTABLE, NONNULL, ORDERED, SIZED, SORTED, SUBSIZED};
use crate::vocabulary::Exception::IllegalState;
use crate::vocabulary::{Elem, Outcome, Permitted, Returns};

pub(super) const FLAG_NAMES: [(u32, &str); 8] = [
    (ORDERED, "ORDERED"),
    (DISTINCT, "DISTINCT"),
    (SORTED, "SORTED"),
    (SIZED, "SIZED"),
    (SUBSIZED, "SUBSIZED"),
    (NONNULL, "NONNULL"),
    (IMMUTABLE, "IMMUTABLE"),
    (CONCURRENT, "CONCURRENT"),
];

fn flag(applies: bool, flags: u32) -> u32 {
    if applies { flags } else { 0 }
}

impl JavaModel {
    /// The flags that the interface requires of a spliterator, or that the one it was split from has promised.
    fn required_flags(&self, window: &Window, rest: &[Elem], part: &SpliteratorState) -> u32 {
        let (list, set, whole) = (self.profile.is_list(), self.is_set(window), !part.tried_split);
        // A sorted map's views are not declared to be sorted sets.
        let sorted = self.profile.is(Word::Set) && self.profile.is(Word::Sorted);
        let promised = flag(list, ORDERED) | flag(set, DISTINCT) | flag(sorted, ORDERED | SORTED);
        let sized = flag(part.inherits_size == Some(true), SIZED | SUBSIZED)
            | flag(list && whole && !self.profile.is(Word::WeaklyConsistent), SIZED);
        // A sized spliterator over nothing need not report anything else.
        flag(whole && !rest.is_empty(), promised) | flag(!part.traversed, sized)
    }

    /// The flags that would be untrue of a spliterator over the whole collection, with these elements left.
    fn untrue_flags(&self, window: &Window, rest: &[Elem]) -> u32 {
        let fails_fast = self.profile.is(Word::FailFast) && !rest.is_empty();
        let resizes = !self.profile.is_any(&[Word::Unmodifiable, Word::FixedSize]);
        flag(Members::of(rest).count() < rest.len(), DISTINCT)
            | flag(rest.contains(&None) && window.shows != Shows::Entries, NONNULL)
            | flag(!self.may_be_sorted(rest), SORTED)
            | flag(fails_fast && resizes, IMMUTABLE | CONCURRENT)
    }

    fn contradict_each_other(&self, flags: u32, part: &SpliteratorState) -> bool {
        let has = |wanted: u32| flags & wanted == wanted;
        // A list's spliterator owes SIZED even if the list is concurrent.
        let is_sized_by_choice = has(SIZED) && !part.traversed && !self.profile.is_list();
        (has(SORTED) && !has(ORDERED))
            || (has(SUBSIZED) && !has(SIZED) && !part.traversed)
            || (has(CONCURRENT) && !part.tried_split && (has(IMMUTABLE) || is_sized_by_choice))
    }

    /// Whether some comparator that the profile allows for could have put the elements in this order.
    fn may_be_sorted(&self, elements: &[Elem]) -> bool {
        !self.profile.is_ordered() || elements.is_sorted() || elements.iter().rev().is_sorted()
    }

    pub(super) fn permit_characteristics<'a>(
        &'a self,
        window: &Window,
        rest: &[Elem],
        part: &'a SpliteratorState,
    ) -> Permitted<'a> {
        if let Some(flags) = part.settled_flags() {
            return Permitted::returns(rules::SPLIT_FLAGS, Outcome::Int((flags as i32).into()));
        }
        let required = self.required_flags(window, rest, part);
        let untrue = if part.tried_split { 0 } else { self.untrue_flags(window, rest) };
        let accepts = move |outcome: &Outcome| {
            let Outcome::Int(flags) = *outcome else { return false };
            flags as u32 & (required | untrue) == required && !self.contradict_each_other(flags as u32, part)
        };
        let description = if untrue & DISTINCT != 0 {
            "the required flags, and none that contradicts another or is untrue, as DISTINCT is here"
        } else if untrue & NONNULL != 0 {
            "the required flags, and none that contradicts another or is untrue, as NONNULL is here"
        } else if untrue & SORTED != 0 {
            "the required flags, and none that contradicts another or is untrue, as SORTED is here"
        } else {
            "the required flags, and none that is untrue or contradicts another"
        };
        Permitted::returns(rules::SPLIT_FLAGS, Returns::matching(description, Outcome::Int(required.into()), accepts))
    }

    /// The outcome `ok` stands for a comparator, and null for natural order.
    pub(super) fn permit_comparator(
        &self,
        window: &Window,
        rest: &[Elem],
        part: &SpliteratorState,
    ) -> Permitted<'static> {
        let is_sorted = part.has_reported(SORTED) || self.required_flags(window, rest, part) & SORTED != 0;
        // Where a split fell is not always known, and so neither are a part's elements.
        let known = if part.tried_split { &[] } else { rest };
        if !is_sorted && (part.reported.is_some() || !self.may_be_sorted(known)) {
            return Permitted::throws(rules::SPLIT_COMPARATOR, IllegalState);
        }
        let returns = if known.is_sorted() {
            Returns::matching("null or a comparator", Outcome::Null, |outcome| {
                matches!(outcome, Outcome::Null | Outcome::Ok)
            })
        } else {
            Outcome::Ok.into()
        };
        Permitted::returns(rules::SPLIT_COMPARATOR, returns).probably(!is_sorted, IllegalState)
    }
}

/// Wrong flags are left for `characteristics` to show, so that they are not reported a second time here.
pub(super) fn permit_has_characteristics(part: &SpliteratorState, asked: u32) -> Permitted<'static> {
    let answer = match part.settled_flags() {
        Some(flags) => Outcome::Bool(flags & asked == asked).into(),
        None if asked & CONCURRENT != 0 && asked & IMMUTABLE != 0 => Outcome::Bool(false).into(),
        None => Returns::any_bool(),
    };
    Permitted::returns(rules::SPLIT_FLAGS, answer)
}
