//! Runs scripts on subjects, with the model as judge.

mod audit;
mod coverage;
mod diff;
mod examiner;
mod recording;
mod runner;
mod surface;

pub(crate) use coverage::Coverage;
pub(crate) use diff::Comparison;
pub(crate) use examiner::{Conformance, Examiner, Hit, Tally};
pub(crate) use recording::{Entry, Recording};
pub(crate) use runner::{Fault, Pace, Source, pass_over, predict, run, runnable};
pub(crate) use surface::{Surface, exceeded_limit, names_call};

/// Keeps subjects' panics off standard error. Every other panic is reported as before.
pub(crate) fn silence_subject_panics() {
    static INSTALL: std::sync::Once = std::sync::Once::new();
    INSTALL.call_once(|| {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            if !seqcheck_model::in_subject() {
                report(panic);
            }
        }));
    });
}
