//! Rust's sequences, iterators and cursors, with each input on one of the correct adapters.

#![no_main]

use seqcheck::fuzz;

fuzz::mutators!();
libfuzzer_sys::fuzz_target!(|input: fuzz::Input| fuzz::run_one_of(&input, seqcheck_impls::correct_rust_subjects));
