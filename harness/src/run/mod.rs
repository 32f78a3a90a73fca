//! Runs scripts on subjects, with the model as judge.

mod audit;
mod background;
mod case_runner;
mod coverage;
mod diff;
mod fatal_calls;
mod hit;
mod offered;
pub(crate) mod other_profiles;
pub(crate) mod panic_place;
mod recording;
mod runner;
mod set_up;
mod situation;
mod special_elements;
pub(crate) mod unprinted;
mod watch;

pub(crate) use background::start_thread;
pub(crate) use case_runner::{CaseRunner, Conformance, Explanation};
pub(crate) use coverage::{Coverage, Tally};
pub(crate) use diff::Comparison;
pub(crate) use hit::{Hit, is_fatal_rule};
pub(crate) use offered::{OfferedCalls, exceeded_limit, names_call};
pub(crate) use panic_place::is_in_subject;
pub(crate) use recording::{Entry, Recording};
pub(crate) use runner::{Fault, Source, pass_over, predict, predict_drawn, predict_skips, run, runnable};
pub(crate) use situation::{Situation, steered, steps_in};
pub(crate) use special_elements::{
    has_colliding_keys, has_distant_elements, without_colliding_keys, without_distant_elements,
};
#[cfg(unix)]
pub(crate) use watch::forgo_core_dumps;
pub(crate) use watch::{Watch, rerun, silence_subject_panics, watch_trials};

/// How long one call may take before it counts as a hang.
pub(crate) const DEFAULT_TIMEOUT: std::time::Duration = std::time::Duration::from_secs(3);
