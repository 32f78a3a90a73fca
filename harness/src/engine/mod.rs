//! Runs scripts on subjects, with the model as judge.

mod audit;
mod coverage;
mod diff;
mod examiner;
mod recording;
mod runner;
mod set_up;
mod situation;
mod surface;
mod watch;

pub(crate) use coverage::Coverage;
pub(crate) use diff::Comparison;
pub(crate) use examiner::{Conformance, Examiner, Hit, Tally};
pub(crate) use recording::{Entry, Recording};
pub(crate) use runner::{Fault, Pace, Source, pass_over, predict, predict_skips, run, runnable};
pub(crate) use situation::{Situation, steered, steps_in};
pub(crate) use surface::{Surface, exceeded_limit, names_call};
pub(crate) use watch::silence_subject_panics;
