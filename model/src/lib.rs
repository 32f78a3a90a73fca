//! The contracts behind `seqcheck`, and the traits that a subject is written against.
//!
//! [`ported`] and [`native`] are the supported API, and `seqcheck` re-exports them. The items hidden from these
//! pages are shared with the other seqcheck crates, and may change in any release.
//!
//! This crate does no I/O and draws no random numbers.

#![forbid(unsafe_code)]

pub mod native;
pub mod ported;

#[allow(missing_docs)]
mod call;
mod guard;
#[doc(hidden)]
pub mod java;
#[allow(missing_docs)]
mod model;
#[allow(missing_docs)]
mod outcome;
mod permitted;
mod picture;
#[allow(missing_docs)]
mod profile;
#[doc(hidden)]
pub mod rule;
#[doc(hidden)]
pub mod rust;
#[allow(missing_docs)]
mod step;
#[allow(missing_docs)]
mod subject;
mod suggest;
#[doc(hidden)]
pub mod syntax;
#[allow(missing_docs)]
mod trace;

pub use subject::Subject;

#[doc(hidden)]
pub use {
    call::{Binds, Call, Effect, Origin, Param, Spec, kind_of},
    guard::{in_subject, note_panic, take_uncaught_panics, walk_limit_for},
    model::{Model, Sight},
    native::Direct,
    outcome::{Breach, EXCEPTIONS, Exception, Outcome},
    permitted::same_elements,
    profile::Profile,
    rule::{Rule, Violation},
    step::{Args, Elem, HUGE, Handle, Hook, HookAction, ROOT, RangeForm, Repeat, Script, Step, loop_len},
    subject::{Declaration, Feed, Foreseen, ForeseenStep, Patience},
    suggest::suggestion,
    trace::{Line, Recorded, Trace},
};
