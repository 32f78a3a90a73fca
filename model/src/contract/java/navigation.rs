//! The ends and the neighbours of a key, in a sorted or sequenced set or map.

use super::window::Window;
use super::{JavaCall as C, JavaModel, Word, rules};
use crate::vocabulary::{Elem, Outcome, Permitted, Returns};

impl JavaModel {
    /// The index in the window of what a navigating call finds, which may be nothing.
    pub(super) fn sought(&self, window: &Window, call: C, key: Elem) -> Option<usize> {
        let keys = &self.stores[window.store][self.range(window)];
        // How many come before the key in the window's order, without the key itself and with it.
        let counts = || {
            let below = keys.partition_point(|held| self.profile.compare(held, &key).is_lt());
            let through = below + usize::from(keys.get(below) == Some(&key));
            if window.reversed { (keys.len() - through, keys.len() - below) } else { (below, through) }
        };
        let index = match call.twin() {
            C::FirstEntry | C::PollFirstEntry => Some(0),
            C::LastEntry | C::PollLastEntry => keys.len().checked_sub(1),
            C::Lower | C::LowerEntry => counts().0.checked_sub(1),
            C::Floor | C::FloorEntry => counts().1.checked_sub(1),
            C::Ceiling | C::CeilingEntry => Some(counts().0),
            C::Higher | C::HigherEntry => Some(counts().1),
            _ => unreachable!("{call:?} does not navigate"),
        };
        index.filter(|&index| index < keys.len())
    }

    pub(super) fn permit_navigation(&self, window: &Window, call: C, key: Elem) -> Permitted<'static> {
        let is_at_end = matches!(call.twin(), C::FirstEntry | C::LastEntry);
        let (rule, outcome) = match self.sought(window, call, key) {
            None if is_at_end => (rules::EMPTY_NULL, Outcome::Null),
            None => (rules::NAVIGATE, Outcome::Null),
            Some(index) if is_at_end => (rules::PEEK_END, Outcome::Entry(self.entry_at(window, index))),
            Some(index) if call.spec().name.ends_with("Entry") => {
                (rules::NAVIGATE, Outcome::Entry(self.entry_at(window, index)))
            }
            Some(index) => (rules::NAVIGATE, Outcome::element(self.at(window, index))),
        };
        Permitted::returns(rule, outcome)
    }

    /// A comparator is written as the sign of its comparison of 1 with 2.
    pub(super) fn permit_own_comparator(&self, window: &Window) -> Permitted<'static> {
        if self.profile.is(Word::Descending) != window.reversed {
            return Permitted::returns(rules::COMPARATOR, Outcome::Int(1));
        }
        let ascends = |outcome: &Outcome| matches!(outcome, Outcome::Null | Outcome::Int(-1));
        Permitted::returns(rules::COMPARATOR, Returns::matching("null, or -1", Outcome::Null, ascends))
    }
}
