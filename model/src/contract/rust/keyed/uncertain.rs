//! A keyed collection whose entries are not known until it is read.

use super::super::uncertain::Doubt;
use super::super::{HandleState, Kind, RustCall as C, RustModel, Trait, rules};
use super::{Entries, Keyed, Stored};
use crate::vocabulary::{Elem, Handle, Judge, Outcome, Param, Permitted, Returns, Step, sorted, without};

/// The entries that a read has shown.
fn seen(outcome: &Outcome) -> Option<Vec<(i32, i32)>> {
    match outcome {
        Outcome::Entries(pairs) => pairs.iter().map(|(key, value)| key.zip(*value)).collect(),
        _ => outcome.as_list()?.iter().map(|key| Some(((*key)?, 0))).collect(),
    }
}

impl<'a> Keyed<'a> {
    /// Whether the collection could hold just these, given the entries that it has and the `strays`.
    fn may_hold(self, seen: &[(i32, i32)], strays: &[Stored]) -> bool {
        let keys: Vec<Elem> = seen.iter().map(|&(key, _)| Some(key)).collect();
        let pool = || self.entries.list.iter().chain(strays);
        if self.profile.kind == Kind::Heap {
            return without(&sorted(&Vec::from_iter(pool().map(|entry| Some(entry.key)))), &keys).is_some();
        }
        let pairs: std::collections::HashSet<(i32, i32)> = pool().map(|entry| (entry.key, entry.value)).collect();
        let in_order = if self.profile.is(Trait::Sorted) { keys } else { sorted(&keys) };
        // A cache commonly stores an entry before it evicts another, and may be interrupted between the two.
        self.profile.fits(seen.len().saturating_sub(self.profile.overwrites.into()))
            && in_order.is_sorted_by(|one, next| one < next)
            && seen.iter().all(|pair| pairs.contains(pair))
    }

    /// In its order, if it has one. Otherwise only their number is compared.
    fn has_keys_of(self, seen: &[(i32, i32)]) -> bool {
        let is_in_order = || self.in_order().iter().zip(seen).all(|(entry, (key, _))| entry.key == *key);
        seen.len() == self.entries.len() && (!self.profile.is_ordered() || is_in_order())
    }

    pub(super) fn permit_resolution(self, doubt: &'a Doubt) -> Permitted<'a> {
        let known = self.listing(&self.in_order(), C::Contents);
        match doubt {
            Doubt::Swapped(swapped) => {
                let both = [known.clone(), self.listing(swapped, C::Contents)];
                let description = "the others shifted down, or the last moved into the gap";
                Permitted::returns(
                    rules::KEYED_CONTENT,
                    Returns::matching(description, known, move |it| both.contains(it)),
                )
            }
            Doubt::Reordered => Permitted::returns(
                rules::KEYED_CONTENT,
                Returns::AnyOrder(known.as_list().unwrap_or_default().to_vec().into()),
            ),
            Doubt::Entries(strays) => {
                let form = std::mem::discriminant(&known);
                let accepts = move |outcome: &Outcome| {
                    std::mem::discriminant(outcome) == form
                        && seen(outcome).is_some_and(|seen| self.may_hold(&seen, strays))
                };
                let description = match self.profile.capacity {
                    _ if self.profile.kind == Kind::Heap => "some of what was there or was given",
                    Some(_) => "some of what was there or was given, each key once and within the capacity",
                    None => "some of what was there or was given, each key once",
                };
                Permitted::returns(rules::SURVIVORS, Returns::matching(description, known, accepts))
            }
            Doubt::Values(listed) => {
                let accepts = move |outcome: &Outcome| {
                    matches!(outcome, Outcome::Entries(_))
                        && seen(outcome).is_some_and(|seen| self.has_keys_of(&seen) && self.may_hold(&seen, listed))
                };
                let description = "each key once, with one of the values that it was given";
                Permitted::returns(rules::KEYED_CONTENT, Returns::matching(description, known, accepts))
            }
            _ => unreachable!("these are doubts about a sequence"),
        }
    }
}

impl RustModel<'_> {
    pub(super) fn resolve(&mut self, on: Handle, doubt: Doubt, outcome: &Outcome) {
        let (profile, mut seen) = (self.profile, seen(outcome).unwrap_or_default());
        match doubt {
            Doubt::Swapped(swapped) => {
                let swaps = self.keyed(on).listing(&swapped, C::Contents) == *outcome;
                self.removal_swaps = Some(swaps);
                if swaps {
                    self.entries(on).list = swapped;
                }
            }
            _ => {
                if profile.is(Trait::NewestFirst) {
                    seen.reverse();
                }
                if profile.kind == Kind::Slab {
                    seen.iter().for_each(|&(ticket, _)| self.entries(on).issue(ticket));
                }
                if profile.fits(seen.len()) {
                    self.entries(on).take_rows(&seen, profile);
                } else {
                    self.entries(on).list = Entries::strays(&seen);
                }
            }
        }
    }

    /// Follows a step whose injection took effect.
    pub(in super::super) fn follow_struck_on_entries(&mut self, step: &Step, call: C, outcome: &Outcome) {
        let (profile, args) = (self.profile, &step.args);
        let mut strays = profile.listed(&args.values);
        if step.call.takes(Param::Other) {
            strays.extend(&self.keyed(args.other).entries.list);
        }
        let value = if step.call.takes(Param::Mapped) { args.further(step.call.numbers() - 1) } else { Some(0) };
        match (profile.kind, args.value, args.further(0)) {
            (Kind::Slab, Some(element), Some(ticket)) if call == C::SlabGetMut => {
                strays.push(Stored::new(ticket, element))
            }
            // The handle would have been the outcome, so only a collection that stayed as it was can be followed.
            (Kind::Slab, ..) => {}
            (_, key, _) => strays.extend(key.zip(value).map(|(key, value)| Stored::new(key, value))),
        }
        if call == C::CloneFrom {
            // It may now go on from the other's handles, or from its own.
            self.entries(step.on).issued.clear();
        }
        if call == C::GetIndexMut {
            strays.extend(
                self.keyed(step.on).entries.list.get(args.size(0)).map(|it| Stored::new(it.key, value.unwrap_or(0))),
            );
        }
        if args.increments() {
            let mut raised = [&self.keyed(step.on).entries.list[..], &strays].concat();
            raised.iter_mut().for_each(|entry| entry.increment(profile));
            strays.extend(raised);
        }
        if call == C::FromIter && *outcome == Outcome::Ok {
            self.handles.bind(step, HandleState::Keyed(Entries::default()));
            self.doubt(step.bind, Doubt::Entries(strays));
        } else if step.writes()
            || self.may_reorder(step)
            || matches!(call, C::Reserve | C::TryReserve | C::ShrinkToFit | C::EntryGet)
        {
            self.doubt(step.on, Doubt::Entries(strays));
        }
    }
}
