//! The library, on Rust subjects as the macros describe them.

mod any_iterator;
mod awkward;
mod built_on_basics;
mod caches;
mod causes;
mod conversions;
mod finding;
mod heaps;
mod isolation;
mod keyed;
mod less_common;
mod library;
mod other_meanings;
mod own_calls;
mod panics;
mod recursive_drop;
mod separate_bugs;
mod shared_helpers;
mod strangers;
#[allow(dead_code)]
#[path = "../suite/library_support.rs"]
mod support;
mod unique_handles;
mod unisolated;
mod wrapping_index;

use seqcheck::{Check, Failure, Report, Subject};
use support::{steps, subject as built_in};

/// A short check that leaves no files behind.
fn check(subject: impl Subject + 'static) -> Check {
    support::check(subject).cases(200)
}

#[track_caller]
fn only_failure(report: Report) -> Failure {
    assert_eq!(report.failures().len(), 1, "{report}");
    report.failures()[0].clone()
}

/// A fuzz target saves what it finds, and keeps its subject, so each runs in a process of its own.
#[test]
fn each_sort_of_subject_can_be_fuzzed() {
    if let Ok(name) = std::env::var("FUZZED") {
        let mut state = 1_u64;
        let mut byte = move || {
            state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            (state >> 56) as u8
        };
        for _ in 0..20_000 {
            let bytes = Vec::from_iter([0xF4, 3, 0, 1, 2].into_iter().chain((0..60).map(|_| byte())));
            seqcheck::fuzz::run(&seqcheck::fuzz::Input::from_bytes(&bytes), {
                let name = name.clone();
                move || built_in(&name)
            });
        }
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    for name in ["any-chunks-nth", "own-window-sum", "map-get-first", "heap-one-level", "slab-next-wraps"] {
        let mut target = std::process::Command::new(std::env::current_exe().unwrap());
        target.args(["each_sort_of_subject_can_be_fuzzed", "--exact"]).env("SEQCHECK_SAVE", folder.path());
        target.env("FUZZED", format!("fault-{name}")).output().unwrap();
        assert!(folder.path().join(format!("fault-{name}")).is_dir(), "{name} was not found");
    }
}
