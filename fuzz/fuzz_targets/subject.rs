//! The one built-in subject that the variable `SUBJECT` names, such as a planted fault.

#![no_main]

use seqcheck::{Subject, fuzz};

fn named_subject() -> Box<dyn Subject> {
    let name = std::env::var("SUBJECT").expect("set SUBJECT to a name from `seqcheck list`");
    seqcheck_impls::subject(&name).unwrap_or_else(|| panic!("`seqcheck list` has no subject `{name}`"))
}

libfuzzer_sys::fuzz_target!(|input: fuzz::Input| fuzz::run(&input, named_subject));
