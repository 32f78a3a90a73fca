//! Lets a search go on after a hang or a crash, without the calls that led to it.
//!
//! Experiments on such a failure would each cost a restart, or seconds of waiting. So a second of the same sort cannot be
//! told from the first, and gets no report of its own.

use std::borrow::Cow;

use seqcheck_model::Call;

use crate::report::Symptoms;
use crate::run::{Hit, OfferedCalls};

#[derive(Default)]
pub(super) struct FatalFailures {
    /// The rules that the reported ones break, and the traced ones.
    reported: Vec<Cow<'static, str>>,
    left_out: Symptoms,
    /// The calls in which it has happened again.
    repeated_in: Symptoms,
    ends_search: bool,
}

impl FatalFailures {
    pub fn ends_search(&self) -> bool {
        self.ends_search
    }

    /// Takes in a shrunk failure. Any of its calls may be at fault.
    pub fn add_reported(&mut self, hit: &Hit, offered: &OfferedCalls) {
        if hit.is_fatal() {
            self.reported.push(hit.kind.clone());
            self.leave_out(&Vec::from_iter(hit.script.steps.iter().map(|step| step.call)), offered);
        }
    }

    /// Takes in a hang that has been traced to another failure. Its calls are not at fault, and so stay in the search.
    pub fn add_traced(&mut self, hit: &Hit) {
        self.reported.push(hit.kind.clone());
    }

    /// Takes in a failure that is not yet shrunk, if one of its sort has been reported, and says whether it did.
    pub fn add_if_repeated(&mut self, hit: &Hit, offered: &OfferedCalls) -> bool {
        if !self.reported.contains(&hit.kind) {
            return false;
        }
        self.repeated_in.extend(hit.call);
        if hit.is_hang() {
            // A loop that many calls share would be waited for in each.
            self.ends_search = true;
        } else {
            self.leave_out(hit.call.as_slice(), offered);
        }
        true
    }

    /// The search ends if none of them can be left out, as the calls that close every case cannot.
    fn leave_out(&mut self, calls: &[Call], offered: &OfferedCalls) {
        let is_avoidable = |&call: &Call| !offered.conventions.closes(call) && offered.fatal_calls.add(call);
        // One method is several calls, where it is given several kinds of argument.
        let is_meant = |other: &Call| calls.iter().any(|call| call.key() == other.key());
        let all = offered.menus.iter().flat_map(|(_, calls)| calls).copied();
        let new = Vec::from_iter(calls.iter().copied().chain(all.filter(is_meant)).filter(is_avoidable));
        self.ends_search |= new.is_empty();
        self.left_out.extend(new);
    }

    pub fn notes(&self) -> impl Iterator<Item = String> {
        let left_out = self.left_out.listed(0).map(|calls| format!("after the hang or crash, left out {calls}"));
        let repeated = self
            .repeated_in
            .listed(0)
            .map(|calls| format!("it also hung or crashed in {calls}, for the same cause or another"));
        left_out.into_iter().chain(repeated)
    }
}

#[cfg(test)]
mod tests {
    use seqcheck_model::Model;

    use super::*;
    use crate::testing::parsed;

    #[test]
    fn a_method_is_left_out_whatever_it_is_passed() {
        let (offered, script) = parsed("list", "removeAll([0]); removeAll([0], set); retainAll([0])");
        FatalFailures::default().leave_out(&[script.steps[0].call], &offered);
        let model = Model::new(&offered.profile, &[]);
        assert_eq!(Vec::from_iter(script.steps.iter().map(|step| offered.admits(&model, step))), [false, false, true]);
    }
}
