//! A case whose every step has an outcome that is known to be permitted, as nearly all of an exhaustive run's do.

use crate::vocabulary::{Handle, Outcome, Step};

pub struct Foreseen<'a> {
    /// None of them has a hook.
    pub steps: &'a [ForeseenStep<'a>],
    pub outcomes: &'a [Outcome],
    /// More elements than a walk can rightly visit.
    pub walk_limit: usize,
    /// Judges any other outcome of the step with this index, and says whether the subject is still safe to drop.
    pub judge: &'a dyn Fn(usize, &Outcome) -> bool,
}

#[derive(Clone, Copy)]
pub struct ForeseenStep<'a> {
    pub step: &'a Step,
    /// The call's row, kept at hand.
    pub row: u16,
    /// The receiver, if the step makes no handle, and otherwise the subject.
    pub plainly_on: Handle,
    /// Its place among the outcomes.
    pub outcome: u32,
    /// The caller's number for the state that follows.
    pub state: u32,
}
