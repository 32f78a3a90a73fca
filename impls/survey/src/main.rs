//! Runs a default check on the current releases of published crates that are not built in, and on iterator adaptors.
//!
//! An argument keeps only the subjects whose names contain it. Each failure is saved under `corpus/known-bugs`, and
//! replayed by the next run. `tests/confirmations` shows the same bugs without seqcheck.

/// Each subject gets a function of its own, which compiles faster than one for all.
macro_rules! subjects {
    ($($name:literal => $subject:expr,)*) => {
        vec![$({
            fn make() -> Box<dyn Subject> {
                Box::new($subject.named($name))
            }
            make()
        }),*]
    };
}

mod adaptors;
mod heaps_and_slabs;
mod iterators;
mod maps;
mod sequences;

use std::process::ExitCode;

/// Their bugs could end this process.
const NEED_ISOLATION: [&str; 10] = [
    "altdeque",
    "avl",
    "btree-vec",
    "linked-hash-map",
    "micromap",
    "priority-queue-panics",
    "segvec",
    "skiplist-list",
    "slice-ring-buffer",
    "sweep-bptree",
];

fn main() -> ExitCode {
    let wanted = std::env::args().nth(1).unwrap_or_default();
    let groups =
        [sequences::all, maps::all, heaps_and_slabs::all, iterators::all, adaptors::of_std, adaptors::of_itertools];
    let mut status = ExitCode::SUCCESS;
    for subject in groups.into_iter().flat_map(|group| group()).filter(|subject| subject.name().contains(&wanted)) {
        let is_isolated = NEED_ISOLATION.contains(&subject.name());
        let check = seqcheck::check(subject).save_in(concat!(env!("CARGO_MANIFEST_DIR"), "/../../corpus/known-bugs"));
        match if is_isolated { check.isolate() } else { check }.report() {
            Ok(report) => println!("{report}"),
            Err(error) => {
                eprintln!("seqcheck: {error}");
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}
