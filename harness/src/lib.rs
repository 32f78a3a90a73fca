//! Conformance testing for lists, deques, maps, sets, heaps, slabs, cursors and iterators.
//!
//! A reference model holds the contract. seqcheck drives your type through generated sequences of calls, has the
//! model judge each result, and shrinks any violation to a few lines.
//!
//! ```
//! use seqcheck::{Tracked, check, sequence};
//! use std::collections::VecDeque;
//!
//! check(sequence!(VecDeque<Tracked> as [Tracked]: ..)).run();
//! ```
//!
//! | To test | Use |
//! |---|---|
//! | a Rust sequence, with its iterators and cursors | [`sequence!`] |
//! | a Rust map, set, heap or slab | [`map!`], [`set!`], [`heap!`], [`slab!`] |
//! | a Rust iterator by itself | [`any_iterator!`], [`iterator!`] |
//! | a Java collection ported to Rust | [`java::Ported`] |
//! | a collection on the JVM | [`Jvm`] |
//! | a collection in any other language | [`Exec`] |
//!
//! Give the subject to [`check()`], or to a [`fuzz`] target.

// Some of what reports hold is read only by the command line's formats.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

#[doc(hidden)]
pub mod ablation;
pub mod fuzz;

mod check;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod codec;
mod error;
mod exhaust;
#[cfg(feature = "cli")]
mod export;
mod generate;
mod interrupt;
mod job;
mod remote;
mod report;
mod run;
mod scratch;
mod search;
mod shrink;
mod strategy;
#[cfg(test)]
mod testing;
mod text;
mod traces;
mod tuning;

pub use check::{Check, check, check_all, verify};
pub use error::Error;
pub use remote::{Exec, Jvm, Remote, serve};
pub use report::{Failure, Report};
pub use seqcheck_model::native::{
    Colliding, Element, ExactSource, KeySpan, Left, Sequence, Source, Span, Tracked, TrackedLarge, TrackedZst, Yielded,
};
pub use seqcheck_model::ported as java;
pub use seqcheck_model::{Subject, any_iterator, collection_from_list, each, heap, iterator, map, sequence, set, slab};
pub use strategy::{Script, scripts};

/// The manual's Rust examples, compiled and run as doctests.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../docs/testing-your-collection.md")]
    struct Guide;

    #[doc = include_str!("../../docs/keyed-collections.md")]
    struct Keyed;
    #[doc = include_str!("../../docs/iterators.md")]
    struct Iterators;
    #[doc = include_str!("../../docs/own-calls.md")]
    struct OwnCalls;
    #[doc = include_str!("../../docs/failures.md")]
    struct Failures;
    #[doc = include_str!("../../docs/ported-collections.md")]
    struct Ported;
    #[doc = include_str!("../../docs/jvm.md")]
    struct Jvm;
}
