//! Rust's own collections, iterators and cursors as subjects.
//!
//! Describe a type with [`sequence!`](crate::sequence), [`map!`](crate::map), [`set!`](crate::set),
//! [`heap!`](crate::heap) or [`slab!`](crate::slab), and an iterator with [`any_iterator!`](crate::any_iterator) or
//! [`iterator!`](crate::iterator).

#[allow(missing_docs)]
mod abilities;
#[allow(missing_docs)]
mod adapter;
#[allow(missing_docs)]
mod borrower;
mod builder;
mod callback;
#[allow(missing_docs)]
mod disjoint;
mod displaced;
mod element;
#[allow(missing_docs)]
mod finding;
#[allow(missing_docs)]
mod form;
mod injector;
#[allow(missing_docs)]
mod input;
mod instances;
#[allow(missing_docs)]
mod keyed;
#[allow(missing_docs)]
mod lone;
mod macros;
#[allow(missing_docs)]
mod methods;
mod naming;
mod numbering;
#[allow(missing_docs)]
mod own;
mod padded;
mod recursion;
#[allow(missing_docs)]
mod removal;
#[allow(missing_docs)]
mod reply;
mod sequence;
mod session;
#[allow(missing_docs)]
mod source;
#[allow(missing_docs)]
mod std_traits;
#[allow(missing_docs)]
mod tickets;
mod tracked;
#[allow(missing_docs)]
mod walker;

pub use element::Element;
pub use form::KeySpan;
pub use input::Span;
pub use lone::Yielded;
pub use own::Left;
pub use sequence::Sequence;
pub use source::{ExactSource, Source};
pub use tracked::{Colliding, Tracked, TrackedLarge, TrackedZst};

/// What the macros expand to.
#[doc(hidden)]
pub mod support {
    pub use proptest::strategy::{Just, ValueTree};

    pub use super::abilities::*;
    pub use super::adapter::Adapter;
    pub use super::borrower::{Borrower, Loan};
    pub use super::finding::{
        Absent, Either, Finding, LacksBound, LacksTrait, NoReceiver, OptionalRange, Present, Sought, TakenByValue,
        Traits, Tried, gives,
    };
    pub use super::form::{Form, Handled, Pair, Single};
    pub use super::input::{Input, apply1, apply2, apply3, apply4, apply5};
    pub use super::keyed::AccessOf;
    pub use super::lone::{AnyItems, DrawnList, ListInput};
    pub use super::methods::Methods;
    pub use super::own::{answer, declare, declare_law, instance, iterator};
    pub use super::removal::{AlreadyRemoved, LacksRemoveEntry};
    pub use super::reply::*;
    pub use super::source::{Items, ItemsType, Settled, copies};
    pub use super::std_traits::hash_alike;
    pub use crate::contract::rust::{Kind, RustCall, Trait};
    pub use crate::vocabulary::Binds;
}
