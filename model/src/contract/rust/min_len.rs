//! Sequences that never hold fewer than some number of elements.

use super::{HandleState, RustCall as C, RustModel, rules};
use crate::vocabulary::{Effect, Handle, Outcome, Param, Permitted, Returns, Step};

/// After these, the receiver is a new instance.
fn renews(call: C) -> bool {
    matches!(call, C::IntoIter | C::IntoVec | C::Drop | C::New | C::WithCapacity)
}

impl RustModel<'_> {
    /// Whether a step on a sequence would leave it, or another, too short.
    pub(super) fn goes_below_min_len(&self, step: &Step, call: C) -> bool {
        if self.profile.min_len == 0 || renews(call) || !(step.writes() || step.call.takes(Param::Values)) {
            return false;
        }
        let (permitted, mut after) = (self.permit_on_sequence(self.content(step.on), call, &step.args), self.clone());
        let (outcome, len) = (permitted.example(), |model: &Self, it| model.is_collection(it).then(|| model.len(it)));
        if outcome.returned() {
            after.follow_sequence(step, call, &outcome, permitted.rule());
        }
        let is_cut_short = |handle: Handle| {
            len(&after, handle).is_some_and(|now| now < self.profile.min_len && len(self, handle) != Some(now))
        };
        call.extracts() || [step.on, step.bind, step.args.other].into_iter().any(is_cut_short)
    }

    /// Crates differ on how far these get before they stop.
    pub(super) fn specifies_with_min_len(&self, step: &Step, call: C) -> bool {
        let stops_part_way = matches!(call, C::Append | C::Prepend | C::Splice | C::Dedup | C::DedupBy | C::DedupByKey)
            || step.call.takes(Param::PARITY);
        !(stops_part_way && self.goes_below_min_len(step, call))
    }

    pub(super) fn cursor_keeps_min_len(&self, step: &Step, call: C) -> bool {
        self.profile.min_len == 0
            || match call.spec().effect {
                Effect::Shrink => self.len(step.on) > self.profile.min_len,
                effect => effect != Effect::Prune && !step.call.takes(Param::Other),
            }
    }

    /// A new instance holds as many zeros as it must.
    pub(super) fn fill_new_instances(&mut self, step: &Step, call: C) {
        let least = self.profile.min_len;
        for handle in [step.on, step.bind].into_iter().filter(|_| least > 0 && renews(call)) {
            if let Some(HandleState::Sequence(content)) = self.handles.get_mut(handle)
                && content.is_empty()
            {
                content.append(&vec![Some(0); least]);
            }
        }
    }
}

/// The result of `clear` and `truncate` is not looked at, so only the content shows that they refused.
pub(super) fn refusal(call: C) -> Permitted<'static> {
    let is_ignored = matches!(call, C::Clear | C::Truncate);
    let refuses = move |it: &Outcome| matches!(it, Outcome::Err | Outcome::None) || (is_ignored && *it == Outcome::Ok);
    Permitted::returns(rules::MIN_LEN, Returns::matching("a refusal", Outcome::Err, refuses)).or_panics()
}
