//! The Java contract, on every correct subject that has it.

#![no_main]

use seqcheck::fuzz;

libfuzzer_sys::fuzz_target!(|input: fuzz::Input| fuzz::run_all(&input, seqcheck_impls::correct_java_subjects));
