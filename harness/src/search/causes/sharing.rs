//! Tells the failures that come of a copy which shares its storage with the original, or of a view which does not.

use seqcheck_model::{Binds, Call, Param, ROOT, Step};

use super::diagnosis::Diagnosis;
use super::edits::with_ending;
use crate::shrink::Shrinker;

/// The index of the step that made the instance or view which step `at` uses, itself or through a handle. `None` if it
/// goes back to the subject without one.
fn maker_of(kind: Binds, steps: &[Step], at: usize) -> Option<usize> {
    let maker = steps[..at].iter().rposition(|step| step.bind == steps[at].on && step.bind != ROOT)?;
    if steps[maker].call.spec().binds == kind { Some(maker) } else { maker_of(kind, steps, maker) }
}

/// The call that made one instance from another, if the failure is a write to either that shows in the other.
fn copy_written_through(failure: &Diagnosis) -> Option<Call> {
    let steps = &failure.hit.script.steps;
    // A call that takes both instances is a proper way from one to the other.
    let last = steps.len().checked_sub(1).filter(|_| steps.iter().all(|step| !step.call.takes(Param::Other)))?;
    let shown_in = maker_of(Binds::Instance, steps, last);
    (0..last).filter(|&at| steps[at].writes()).find_map(|write| {
        let written = maker_of(Binds::Instance, steps, write);
        written.max(shown_in).filter(|&copy| written != shown_in && copy < write).map(|copy| steps[copy].call)
    })
}

/// Any write may show a shallow copy, each in another state and by another wrong result.
pub(super) fn write_through_one_copy(one: &Diagnosis, other: &Diagnosis) -> bool {
    copy_written_through(one).is_some_and(|copy| copy_written_through(other) == Some(copy))
}

/// The call that made a view, if the failure is a write to the subject that makes no difference to a read of that view.
fn view_left_behind(lab: &mut Shrinker<'_>, failure: &Diagnosis) -> Option<Call> {
    let (script, last) = (&failure.hit.script, failure.hit.script.steps.len().checked_sub(1)?);
    let view = &script.steps[maker_of(Binds::View, &script.steps, last)?];
    let write = script.steps.iter().rposition(Step::writes)?;
    let is_older = script.steps[..write].contains(view) && script.steps[write].on == ROOT;
    let unwritten = is_older.then(|| lab.record(&with_ending(script, write, &script.steps[write + 1..])))??;
    let is_same_read = unwritten.fault.is_none() && unwritten.entries.last()?.outcome == failure.hit.actual;
    is_same_read.then_some(view.call)
}

/// A view that is only a copy misses every write, each with another wrong result.
pub(super) fn leave_one_view_behind(lab: &mut Shrinker<'_>, one: &Diagnosis, other: &Diagnosis) -> bool {
    view_left_behind(lab, one).is_some_and(|view| view_left_behind(lab, other) == Some(view))
}
