//! The judges: one folder for each contract. They import the vocabulary alone, and never call a subject.

pub mod java;
mod model;
mod picture;
mod profile;
pub mod rust;

pub use model::Model;
pub use profile::Profile;

use crate::vocabulary::{Call, Rule, rule};

pub fn all_calls() -> std::vec::IntoIter<Call> {
    [java::CONVENTIONS.calls, rust::CONVENTIONS.calls].concat().into_iter()
}

pub fn all_rules() -> std::vec::IntoIter<Rule> {
    [rule::ALL, java::CONVENTIONS.rules, rust::CONVENTIONS.rules].concat().into_iter()
}
