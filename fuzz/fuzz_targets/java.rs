//! The Java contract, with each input on one of the correct subjects that have it.

#![no_main]

use seqcheck::fuzz;

fuzz::mutators!();
libfuzzer_sys::fuzz_target!(|input: fuzz::Input| fuzz::run_one_of(&input, seqcheck_impls::correct_java_subjects));
