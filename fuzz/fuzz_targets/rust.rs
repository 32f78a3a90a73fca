//! Rust's sequences, iterators and cursors, with each input on one of the correct adapters.

#![no_main]

use seqcheck::{Subject, fuzz};

fn subjects() -> Vec<Box<dyn Subject>> {
    seqcheck_impls::correct_rust_subjects().into_iter().filter(|subject| !subject.profile().is_keyed()).collect()
}

fuzz::mutators!();
libfuzzer_sys::fuzz_target!(|input: fuzz::Input| fuzz::run_one_of(&input, subjects));
