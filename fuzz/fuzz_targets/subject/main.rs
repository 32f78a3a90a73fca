//! The one subject that the variable `SUBJECT` names: a built-in one, or one of the [`guarded`] faults.

#![no_main]

mod guarded;

use seqcheck::{Subject, fuzz};

fn named_subject() -> Box<dyn Subject> {
    let name = std::env::var("SUBJECT").expect("set SUBJECT to a name from `seqcheck list`");
    let subject = seqcheck_impls::subject(&name).or_else(|| guarded::subject(&name));
    subject.unwrap_or_else(|| panic!("`seqcheck list` has no subject `{name}`"))
}

fuzz::mutators!();
libfuzzer_sys::fuzz_target!(|input: fuzz::Input| fuzz::run(&input, named_subject));
