//! The writes that maps, entry sets and sequenced sets add.

use super::edit::Edit;
use super::put::{End, listed_entries};
use super::window::{Shows, Window};
use super::write::{IntendedWrite, does, fails, reports};
use super::{JavaCall as C, JavaModel, Word, rules};
use crate::vocabulary::Exception::{Callback, NullPointer, UnsupportedOperation};
use crate::vocabulary::{Args, Elem, Entry, Exception, Outcome};

/// The function `minus`, whose result shows which arguments it was given. Null counts as -1.
pub fn minus(first: Elem, second: Elem) -> Elem {
    Some(first.unwrap_or(-1).wrapping_sub(second.unwrap_or(-1)))
}

impl C {
    /// What the function that is given to `compute` or its like does with these arguments.
    pub fn function(self, args: &Args, first: Elem, second: Elem) -> Result<Elem, Exception> {
        match self.word(args) {
            "minus" => Ok(minus(first, second)),
            "null" => Ok(None),
            _ => Err(Callback),
        }
    }

    /// The map that `putAll` is given, in its order.
    fn entries_passed(self, args: &Args) -> Vec<Entry> {
        let mut entries = listed_entries(&args.values);
        match self.word(args) {
            "sorted" => entries.sort_unstable(),
            "descending" => {
                entries.sort_unstable();
                entries.reverse();
            }
            _ => {}
        }
        entries
    }
}

impl JavaModel {
    /// `None` for a call that means here what it means on any collection.
    pub(super) fn intended_keyed_write(&self, window: &Window, call: C, args: &Args) -> Option<IntendedWrite> {
        let remove_where =
            |doomed: &dyn Fn(&Elem) -> bool| Edit::RemoveWhere(self.content(window).iter().map(doomed).collect());
        Some(match call.twin() {
            C::PutAll | C::PutAllOf => does(rules::PUT, self.using(window, call.entries_passed(args)), Outcome::Ok),
            C::MapReplaceAll => {
                let replaced = self.entries(window).into_iter().map(|(key, value)| (key, minus(key, value)));
                does(rules::REPLACE, self.putting(window, replaced.collect(), None), Outcome::Ok)
            }
            C::RemoveEntries | C::RetainEntries => {
                let (matched, _) = self.matched_keys(window, call, args);
                reports(rules::ENTRY_SET, remove_where(&|key| matched.has(key) == (call == C::RemoveEntries)))
            }
            C::RemoveValue if window.shows == Shows::Entries => reports(rules::ENTRY_SET, Edit::Nothing),
            C::PollFirstEntry | C::PollLastEntry => match self.sought(window, call, None) {
                Some(index) => {
                    does(rules::REMOVE_END, Edit::Remove(index), Outcome::Entry(self.entry_at(window, index)))
                }
                None => does(rules::EMPTY_NULL, Edit::Nothing, Outcome::Null),
            },
            C::PutFirst | C::PutLast | C::SequencedAddFirst | C::SequencedAddLast => {
                self.intended_at_end(window, call, args)
            }
            _ if call.passes_null() => return None,
            _ if call.call().takes(crate::vocabulary::Param::Key) => self.intended_for_key(window, call, args),
            twin if twin != call => self.intended_write(window, twin, args),
            _ => return None,
        })
    }

    /// Stores entries in a way that counts as an access to each.
    pub(super) fn using(&self, window: &Window, entries: Vec<Entry>) -> Edit {
        self.putting(
            window,
            entries,
            (self.profile.is(Word::AccessOrder) && self.profile.is_ordered()).then_some(End::Back),
        )
    }

    fn intended_at_end(&self, window: &Window, call: C, args: &Args) -> IntendedWrite {
        let is_put = matches!(call, C::PutFirst | C::PutLast);
        if self.profile.is(Word::Map) && !is_put {
            return fails(rules::VIEW_ADD, UnsupportedOperation);
        } else if self.profile.is(Word::Sorted) {
            return fails(rules::ADD_END, UnsupportedOperation);
        }
        let end =
            if matches!(call, C::PutFirst | C::SequencedAddFirst) != window.reversed { End::Front } else { End::Back };
        let edit = self.putting(window, vec![(args.value, args.further(0).filter(|_| is_put))], Some(end));
        let old = self.find(window, args.value).and_then(|(_, value)| value);
        does(rules::ADD_END, edit, if is_put { Outcome::element(old) } else { Outcome::Ok })
    }

    /// The writes to one key. Most take a key whose value is null for absent.
    fn intended_for_key(&self, window: &Window, call: C, args: &Args) -> IntendedWrite {
        let (key, given, found) = (args.value, args.further(0), self.find(window, args.value));
        let old = found.and_then(|(_, value)| value);
        let has_given = found.is_some() && old == given;
        let put = |value: Elem| self.using(window, vec![(key, value)]);
        let put_if = |applies: bool, value: Elem| if applies { put(value) } else { Edit::Nothing };
        let remove_if =
            |applies: bool| found.filter(|_| applies).map_or(Edit::Nothing, |(index, _)| Edit::Remove(index));
        let computed = |result: Result<Elem, Exception>| match result {
            Ok(None) => does(rules::COMPUTE, remove_if(call != C::ComputeIfAbsent), Outcome::Null),
            Ok(value) => does(rules::COMPUTE, put(value), Outcome::element(value)),
            Err(thrown) => fails(rules::CALLBACK_THROWS, thrown),
        };
        match call {
            C::Put => does(rules::PUT, put(given), Outcome::element(old)),
            C::PutIfAbsent => does(rules::PUT, put(old.or(given)), Outcome::element(old)),
            C::AddEntry => reports(rules::VIEW_ADD, put_if(!has_given, given)),
            C::MapRemove => does(rules::MAP_REMOVE, remove_if(true), Outcome::element(old)),
            C::RemoveMapping => reports(rules::MAP_REMOVE, remove_if(has_given)),
            C::RemoveEntry => reports(rules::ENTRY_SET, remove_if(has_given)),
            C::Replace => does(rules::REPLACE, put_if(found.is_some(), given), Outcome::element(old)),
            C::ReplaceMapping => does(rules::REPLACE, put_if(has_given, args.further(1)), Outcome::Bool(has_given)),
            C::ComputeIfAbsent if old.is_some() => computed(Ok(old)),
            C::ComputeIfPresent if old.is_none() => does(rules::COMPUTE, Edit::Nothing, Outcome::Null),
            C::ComputeIfAbsent | C::ComputeIfPresent | C::Compute => computed(call.function(args, key, old)),
            C::Merge if given.is_none() => fails(rules::COMPUTE, NullPointer),
            C::Merge if old.is_none() => computed(Ok(given)),
            C::Merge => computed(call.function(args, old, given)),
            _ => unreachable!("{call:?} is no write to one key"),
        }
    }
}
