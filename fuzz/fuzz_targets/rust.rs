//! Rust's sequences, iterators and cursors, on every correct adapter.

#![no_main]

use seqcheck::fuzz;

libfuzzer_sys::fuzz_target!(|input: fuzz::Input| fuzz::run_all(&input, seqcheck_impls::correct_rust_subjects));
