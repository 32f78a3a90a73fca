//! The subjects that are Rust's own collections, and those of published crates.

mod cursors;
mod std;

use seqcheck_adapters::Adapter;

use super::{BuiltIn, Kind};

pub(super) fn all() -> Vec<BuiltIn> {
    let built_in = |Adapter { name, about, is_buggy, make }: Adapter| BuiltIn {
        name,
        kind: if is_buggy { Kind::Buggy } else { Kind::Correct },
        about,
        family: None,
        make,
    };
    std::all().into_iter().chain(seqcheck_adapters::all().into_iter().map(built_in)).chain(cursors::all()).collect()
}
