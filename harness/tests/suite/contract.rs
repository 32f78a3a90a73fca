//! The named traces in `corpus/contract`, and their snapshots.

use std::path::PathBuf;

use seqcheck_impls::Kind;

use crate::support::*;

fn corpus() -> Vec<PathBuf> {
    [files_in("corpus/contract/java"), files_in("corpus/contract/rust")].concat()
}

#[test]
fn the_corpus_passes_on_every_subject_that_can_run_it() {
    for known in of_kind(Kind::Correct) {
        let report = check(known.subject()).replay_path(repository("corpus/contract")).report().unwrap();
        assert!(report.passed() && report.steps() > 0, "{report}");
    }
}

/// The subject whose outcomes a file's snapshot shows.
fn shown_on(contract: &str, name: &str) -> &'static str {
    match (contract, name) {
        ("java", "deque") => "array-deque",
        ("java", "unmodifiable") => "unmodifiable-list",
        ("java", "fixed-size") => "fixed-size-list",
        ("java", "empty") => "empty-list",
        ("java", "singleton") => "singleton-list",
        ("java", "checked") => "checked-list",
        ("java", "bounded") => "bounded-deque",
        ("java", "lifo-queue") => "lifo-queue",
        ("java", "queue") => "plain-queue",
        ("java", "stack") => "stack",
        ("java", "snapshot") => "copy-on-write-list",
        ("java", "weakly-consistent") => "weakly-consistent-deque",
        ("java", "sets") => "linked-hash-set",
        ("java", "map" | "map-entries" | "sequenced-map") => "linked-hash-map",
        ("java", "unordered-map") => "hash-map",
        ("java", "access-order") => "lru-map",
        ("java", "sorted-map") => "tree-map",
        ("java", "weakly-consistent-map") => "weakly-consistent-map",
        ("java", "sorted-set") => "navigable-set",
        ("java", "sequenced-set") => "sequenced-set",
        ("java", "map-views") => "map-values",
        ("java", "bare-iterator") => "bare-iterator",
        ("java", _) => "array-list",
        (_, "deque") => "std-vec-deque",
        (_, "bounded") => "heapless-deque-2",
        (_, "overwriting") => "heapless-history",
        (_, "cursor") => "linked-list-crate",
        (_, "map") => "std-btree-map",
        (_, "positions") => "indexmap-map",
        (_, "set") => "std-btree-set",
        (_, "heap") => "std-binary-heap",
        (_, "slab") => "slab",
        _ => "std-vec",
    }
}

#[test]
fn each_file_has_a_snapshot_of_its_outcomes() {
    for path in corpus() {
        let (contract, name, script) = (stem(path.parent().unwrap()), stem(&path), read(&path));
        let trace = check(subject(shown_on(contract, name))).trace(&script).unwrap();
        let report = seqcheck::verify(&trace).unwrap();
        let written: u64 =
            seqcheck_model::syntax::parse(&script).unwrap().iter().map(|case| case.script().calls()).sum();
        assert!(report.passed() && report.steps() == written, "{name}: {written} steps were written, but {report}");
        // A panic's words, and the traits that std's iterators have, change between Rust versions.
        let lines = trace
            .lines()
            .map(|line| line.split(" fused=").next().unwrap().split_inclusive("-> panics").next().unwrap_or(""));
        assert_snapshot(&format!("{contract}-{name}"), &lines.collect::<Vec<_>>().join("\n"));
    }
}

#[test]
fn the_skeletons_and_the_synchronized_list_have_snapshots() {
    for name in ["random-access-skeleton", "sequential-skeleton", "synchronized-list"] {
        let script =
            "init [1, 2]\nadd(1, 5)\nset(0, 4)\nremove(2)\nit = listIterator(2)\nit.previous()\nclear()\nit.next()";
        assert_snapshot(&format!("java-{name}"), &check(subject(name)).trace(script).unwrap());
    }
}
