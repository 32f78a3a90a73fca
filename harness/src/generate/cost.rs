//! What a step costs, so that a case on a large content can be kept to a budget.

use seqcheck_model::{Call, Effect, Param, Step};

use crate::tuning::generator as tuning;

pub(super) fn is_indexed(call: Call) -> bool {
    call.takes(Param::Index) || call.takes(Param::Position)
}

/// The cost of a step in calls, on a receiver of this length.
#[inline]
pub(super) fn cost(step: &Step, len: usize) -> usize {
    let listed = step.args.values.len();
    let searching =
        if listed > 0 && step.call.takes(Param::Probes) { listed * len / tuning::COMPARED_PER_CALL } else { 0 };
    let effect = step.call.spec().effect;
    let scanning = if effect.is_bulk() || step.call.takes(Param::Probe) { len / tuning::SCANNED_PER_CALL } else { 0 };
    let scanning = if step.call.spec().is_own { len } else { scanning };
    // Inserting or removing in the middle shifts or rebuilds what lies beside it.
    let shifts = matches!(effect, Effect::Grow | Effect::Shrink) && is_indexed(step.call);
    1 + scanning + usize::from(shifts) * len / tuning::SHIFTED_PER_CALL + listed / tuning::LISTED_PER_CALL + searching
}
