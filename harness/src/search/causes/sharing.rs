//! Tells the failures that come of a copy which shares its storage with the original.

use seqcheck_model::{Binds, Call, Param, ROOT, Step};

use super::diagnosis::Diagnosis;

/// The index of the step that made the instance which step `at` uses, itself or through a handle. `None` for the subject.
fn maker_of_instance(steps: &[Step], at: usize) -> Option<usize> {
    let maker = steps[..at].iter().rposition(|step| step.bind == steps[at].on && step.bind != ROOT)?;
    if steps[maker].call.spec().binds == Binds::Instance { Some(maker) } else { maker_of_instance(steps, maker) }
}

/// The call that made one instance from another, if the failure is a write to either that shows in the other.
fn copy_written_through(failure: &Diagnosis) -> Option<Call> {
    let steps = &failure.hit.script.steps;
    // A call that takes both instances is a proper way from one to the other.
    let last = steps.len().checked_sub(1).filter(|_| steps.iter().all(|step| !step.call.takes(Param::Other)))?;
    let shown_in = maker_of_instance(steps, last);
    (0..last).filter(|&at| steps[at].writes()).find_map(|write| {
        let written = maker_of_instance(steps, write);
        written.max(shown_in).filter(|&copy| written != shown_in && copy < write).map(|copy| steps[copy].call)
    })
}

/// Any write may show a shallow copy, each in another state and by another wrong result.
pub(super) fn write_through_one_copy(one: &Diagnosis, other: &Diagnosis) -> bool {
    copy_written_through(one).is_some_and(|copy| copy_written_through(other) == Some(copy))
}
