//! The contracts behind `seqcheck`, and the traits that a subject is written against.
//!
//! [`ported`] and [`native`] are the supported API, and `seqcheck` re-exports them. The items hidden from these
//! pages are shared with the other seqcheck crates, and may change in any release.
//!
//! This crate does no I/O, and draws nothing at random but from a seed that a step gives it.

#![forbid(unsafe_code)]

#[allow(missing_docs)]
mod contract;
mod subject;
#[doc(hidden)]
pub mod syntax;
#[allow(missing_docs)]
mod vocabulary;

pub use subject::{Subject, native, ported};
#[doc(hidden)]
pub use {
    contract::{Model, Profile, all_calls, all_rules, java, rust},
    subject::guard::{in_subject, note_panic, take_uncaught_panics, walk_limit_for},
    subject::{Declaration, FILE_OF_DRIVERS, Feed, Foreseen, ForeseenStep, Patience},
    syntax::{Line, Recorded, Trace},
    vocabulary::*,
};
