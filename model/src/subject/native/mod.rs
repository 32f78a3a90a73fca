//! Rust's own sequences, iterators and cursors as subjects.
//!
//! Describe a type with [`sequence!`](crate::sequence) or [`iterator!`](crate::iterator).

#[allow(missing_docs)]
mod abilities;
#[allow(missing_docs)]
mod borrower;
mod callback;
mod element;
mod injector;
#[allow(missing_docs)]
mod input;
mod instances;
mod macros;
mod naming;
mod padded;
#[allow(missing_docs)]
mod reply;
#[allow(missing_docs)]
mod sequence;
mod session;
#[allow(missing_docs)]
mod source;
#[allow(missing_docs)]
mod std_traits;
mod tracked;
#[allow(missing_docs)]
mod walker;

pub use element::Element;
pub use input::Span;
pub use sequence::Sequence;
pub use source::Source;
pub use tracked::{Tracked, TrackedLarge, TrackedZst};

/// What the macros expand to.
#[doc(hidden)]
pub mod support {
    pub use super::abilities::*;
    pub use super::borrower::{Borrower, Loan};
    pub use super::input::{Input, apply1, apply2, apply3};
    pub use super::reply::*;
    pub use super::sequence::Methods;
    pub use super::source::{ItemsType, Settled, copies};
    pub use super::std_traits::hash_alike;
    pub use crate::contract::rust::RustCall;
}
