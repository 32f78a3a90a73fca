//! The reads that maps, entry sets and sorted or sequenced sets add, and the views that they open.

use super::entries::hash_of;
use super::members::Members;
use super::window::{Shows, Window};
use super::{JavaCall as C, JavaModel, Owner, Word, rules};
use crate::vocabulary::Exception::{ClassCast, NullPointer};
use crate::vocabulary::{Args, Binds, Elem, Outcome, Param, Permitted, Returns};

impl JavaModel {
    /// `None` for a call that means here what it means on any collection.
    pub(super) fn permit_keyed_query<'a>(&'a self, window: &Window, call: C, args: &'a Args) -> Option<Permitted<'a>> {
        let is_of_entries = window.shows == Shows::Entries;
        let value = || self.find(window, args.value).map(|(_, value)| value);
        let answer = |rule, truth: bool| Permitted::returns(rule, Outcome::Bool(truth));
        if let Some(bounds) = call.bounds_asked(args) {
            return Some(self.permit_key_range(window, bounds));
        }
        let permitted = match call.twin() {
            C::MapGet => Permitted::returns(rules::LOOK_UP, Outcome::element(value().flatten())),
            C::GetOrDefault => Permitted::returns(rules::LOOK_UP, Outcome::element(value().unwrap_or(args.further(0)))),
            C::ContainsKey => answer(rules::LOOK_UP, value().is_some()),
            C::ContainsValue => {
                answer(rules::CONTAINS_VALUE, self.values[window.store][self.range(window)].contains(&args.further(0)))
            }
            C::ContainsEntry => answer(rules::ENTRY_SET, value() == Some(args.further(0))),
            C::ContainsEntries => answer(rules::ENTRY_SET, self.matched_keys(window, call, args).1),
            C::MapEquals => {
                let (matched, are_all) = self.matched_keys(window, call, args);
                return Some(answer(rules::MAP_EQUALS, are_all && matched.count() == self.len(window)));
            }
            C::SetHashCode if is_of_entries => {
                let hash = self.entries(window).into_iter().map(hash_of).fold(0, i32::wrapping_add);
                Permitted::returns(rules::MAP_HASH_CODE, Outcome::Int(hash.into()))
            }
            C::Contains if is_of_entries => tolerate_non_entry(answer(rules::ENTRY_SET, false), args.value),
            C::ToString if is_of_entries => {
                Permitted::returns(rules::TO_STRING, self.spelled_entries(window, call == C::MapToString))
            }
            // The driver checks the spare places, since a list of entries cannot show them.
            C::ToArrayOf if is_of_entries => return Some(self.permit_query(window, C::ToArrayBy, args)),
            C::AfterSetValue => {
                let keys = Returns::elements(self.content(window), self.profile.is_ordered());
                Permitted::returns(rules::UNMODIFIABLE, keys)
            }
            C::SetComparator => self.permit_own_comparator(window),
            C::FirstEntry | C::LastEntry | C::Lower | C::Floor | C::Ceiling | C::Higher => {
                self.permit_navigation(window, call, args.value)
            }
            C::LowerEntry | C::FloorEntry | C::CeilingEntry | C::HigherEntry => {
                self.permit_navigation(window, call, args.value)
            }
            twin if twin != call => return Some(self.permit_query(window, twin, args)),
            _ => return None,
        };
        Some(self.tolerate_nulls(permitted, window, call, args))
    }

    /// Of the entries that a list of keys and its word stand for: the keys of those that are held, and whether all are.
    pub(super) fn matched_keys(&self, window: &Window, call: C, args: &Args) -> (Members, bool) {
        let held = Members::of(&self.stores[window.store][self.range(window)]);
        let altered = args.values.last().filter(|_| call.word(args) == "altered");
        let matched: Vec<Elem> =
            args.values.iter().copied().filter(|key| held.has(key) && Some(key) != altered).collect();
        (Members::of(&matched), matched.len() == args.values.len())
    }

    /// A call that is given a null key or value which could not be held may throw, even if it would not store it.
    pub(super) fn tolerate_nulls<'a>(
        &self,
        permitted: Permitted<'a>,
        window: &Window,
        call: C,
        args: &Args,
    ) -> Permitted<'a> {
        let params = call.spec().params;
        let values = params.iter().filter(|&&param| param == Param::Mapped).count();
        let has_null_key = (call.call().takes(Param::Key) && args.value.is_none()) || args.values.contains(&None);
        // An entry in a list takes its value from the map, and that may be a null which it was not known to take.
        let lists_null_value = || call.owner() == Owner::EntrySet && self.values[window.store].contains(&None);
        let has_null_value = (0..values).any(|slot| args.further(slot).is_none()) && call != C::GetOrDefault;
        let may_refuse = |word: Word| !self.profile.is(word) || self.profile.is(Word::MaybeNulls);
        permitted
            .may(has_null_key && may_refuse(Word::Nulls), NullPointer)
            .may(may_refuse(Word::NullValues) && (has_null_value || lists_null_value()), NullPointer)
    }

    /// The window of the view that a keyed call makes. `None` if its range has an end that the order has no place for.
    pub(super) fn keyed_view(&self, mut window: Window, call: C, args: &Args) -> Option<Window> {
        assert!(matches!(call.spec().binds, Binds::View | Binds::Sibling));
        if let Some(bounds) = call.bounds_asked(args) {
            (!self.has_unplaced_end(bounds)).then_some(())?;
            window.key_range = Some(Box::new(self.narrowed_keys(&window, bounds)));
        }
        if call.spec().name == "reversed" || call.spec().name.starts_with("descending") {
            (window.reversed, window.mirrored) = (!window.reversed, true);
        }
        window.shows = match call {
            C::KeySet | C::NavigableKeySet | C::DescendingKeySet | C::SequencedKeySet => Shows::Keys,
            C::Values | C::SequencedValues => Shows::Values,
            _ => window.shows,
        };
        Some(window)
    }
}

/// An entry set holds nothing that is not an entry, and may refuse to look for such a thing.
pub(super) fn tolerate_non_entry(permitted: Permitted<'_>, probe: Elem) -> Permitted<'_> {
    permitted.may(true, if probe.is_some() { ClassCast } else { NullPointer })
}
