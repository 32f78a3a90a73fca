//! A program written against release 0.1.0. If it stops compiling or passing, fix seqcheck: never edit it.

// Later lints and deprecations break no program. A result that starts to need using would break fuzz targets.
#![allow(clippy::all, deprecated, unused)]
#![deny(unused_must_use)]

mod cursors;
mod functions;
mod ported;
mod sequences;

use seqcheck::{Check, Subject};

fn check(subject: impl Subject + 'static) -> Check {
    seqcheck::check(subject).no_save().cases(8)
}

#[track_caller]
fn passes(check: Check) {
    let report = check.report().unwrap();
    assert!(report.passed() && report.steps() > 0, "{report}");
}

#[track_caller]
fn conforms(subject: impl Subject + 'static) {
    passes(check(subject));
}

/// The rule that the subject breaks in the script.
#[track_caller]
fn broken_rule(subject: impl Subject + 'static, script: &str) -> String {
    check(subject).replay(script).report().unwrap().failures()[0].rule().to_owned()
}
