//! The judges: one folder for each contract. They import the vocabulary alone, and never call a subject.

pub mod java;
mod model;
mod picture;
mod profile;
pub mod rust;

pub use model::Model;
pub use profile::Profile;

use crate::vocabulary::{Call, Conventions, Rule, rule};

const CONTRACTS: [&Conventions; 2] = [&java::CONVENTIONS, &rust::CONVENTIONS];

pub fn all_calls() -> impl Iterator<Item = Call> {
    CONTRACTS.into_iter().flat_map(|contract| contract.calls).copied()
}

pub fn all_rules() -> impl Iterator<Item = Rule> {
    rule::ALL.iter().chain(CONTRACTS.into_iter().flat_map(|contract| contract.rules)).copied()
}
