//! Rust's own sequences, iterators and cursors as subjects.
//!
//! Describe a type with [`sequence!`](crate::sequence) or [`iterator!`](crate::iterator).

#[allow(missing_docs)]
mod abilities;
mod element;
#[allow(missing_docs)]
mod input;
mod macros;
#[allow(missing_docs)]
mod reply;
#[allow(missing_docs)]
mod sequence;
#[allow(missing_docs)]
mod session;
mod tracked;

pub use element::Element;
pub use input::Span;
pub use sequence::Sequence;
pub use tracked::Tracked;

/// What the macros expand to.
#[doc(hidden)]
pub mod support {
    pub use super::abilities::*;
    pub use super::input::{Input, apply1, apply2, apply3};
    pub use super::reply::*;
    pub use super::sequence::Methods;
    pub use super::session::{Borrower, Loan};
    pub use crate::rust::RustCall;
}
