//! The calls that lend several values of a map or a slab at once. An outcome lists those found, each after its key.

use super::super::{RustCall as C, RustModel, rules};
use super::Keyed;
use crate::vocabulary::{Args, DISJOINT_KEYS, Elem, Outcome, Permitted, Returns, Step, distinct};

impl Keyed<'_> {
    pub(super) fn specifies_disjoint(self, call: C, args: &Args) -> bool {
        let is_issued = |slot: usize| self.entries.has_issued(args.size(slot));
        if call == C::GetDisjointMut { args.values.len() == DISJOINT_KEYS } else { is_issued(0) && is_issued(1) }
    }

    /// Crates differ on whether an absent key spoils the whole call, and on whether it may be asked for twice.
    pub(super) fn permit_disjoint(self, call: C, args: &Args) -> Permitted<'static> {
        let asked =
            if call == C::GetDisjointMut { args.values.clone() } else { vec![args.further(0), args.further(1)] };
        let found = Vec::from_iter(asked.iter().filter_map(|&key| Some(self.entries.list[self.find(key)?].pair())));
        let repeats = |keys: Vec<Elem>| keys.len() > distinct(keys).len();
        if repeats(found.iter().map(|(key, _)| *key).collect()) {
            return Permitted::returns(rules::DISJOINT, Outcome::Err).or_panics();
        } else if found.len() == asked.len() {
            return Permitted::returns(rules::DISJOINT, Outcome::Entries(found.into()));
        }
        let found = Outcome::Entries(found.into());
        let either = [found.clone(), Outcome::Err];
        let returns = Returns::matching("those that are there, or a refusal", found, move |it| either.contains(it));
        let permitted = Permitted::returns(rules::DISJOINT, returns);
        if repeats(asked) { permitted.or_panics() } else { permitted }
    }
}

impl RustModel<'_> {
    pub(super) fn follow_disjoint(&mut self, step: &Step, outcome: &Outcome) {
        let (profile, Outcome::Entries(lent)) = (self.profile, outcome) else { return };
        for &(key, _) in lent.iter().filter(|_| step.args.increments()) {
            if let Some(place) = self.keyed(step.on).find(key) {
                self.entries(step.on).list[place].increment(profile);
            }
        }
    }
}
