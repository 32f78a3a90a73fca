//! The planted faults, each with the rule that it breaks and the shortest trace known.

use seqcheck_impls::{BuiltIn, Kind};

use crate::support::*;

/// About one shrink in thirty misses the shortest trace, so a fault may take a few seeds.
const SEEDS: u64 = 6;

/// A repeated step counts as two, as it does for the shrinker.
fn length(trace: &str) -> usize {
    let weight = |line: &str| match line.split_whitespace().next() {
        None | Some("#" | "profile" | "init") => 0,
        Some("repeat" | "and") => 2,
        Some(_) => 1,
    };
    trace.lines().map(weight).sum()
}

/// The text of a corpus file, from the first seed that gives at most `goal` steps, or else from the best.
fn shrunk_trace(fault: &BuiltIn, goal: usize) -> String {
    let mut traces = Vec::new();
    for seed in 0..SEEDS {
        let report = check(fault.subject()).seed(seed).cases(100_000).fail_fast().report().unwrap();
        let failure = report.failures().first().unwrap_or_else(|| panic!("{report}"));
        traces.push(format!("# {}: {}\n{}", failure.rule(), fault.about(), failure.trace()));
        if length(failure.trace()) <= goal {
            break;
        }
    }
    traces.into_iter().min_by_key(|trace| length(trace)).unwrap()
}

/// Equally short traces differ with every change to the generator, so only the length is compared. A shorter trace
/// may be one seed's luck, and replaces the stored one only if that file is deleted first.
fn each_fault_is_found_and_shrinks_to_the_length_of_its_trace_in_the_corpus(half: usize) {
    let faults = of_kind(Kind::Fault);
    for fault in faults.iter().skip(half).step_by(2) {
        let path = repository(&format!("corpus/faults/{}.trace", fault.name()));
        let shows_fault = |text: &String| check(fault.subject()).replay(text).report().is_ok_and(|it| !it.passed());
        let stored = std::fs::read_to_string(&path).ok().filter(shows_fault).map(|text| length(&text));
        let trace = shrunk_trace(fault, stored.unwrap_or(usize::MAX));
        if stored.is_none_or(|stored| length(&trace) > stored) {
            assert_current(&path, &trace);
        }
    }
    assert_eq!(files_in("corpus/faults").len(), faults.len());
}

// In two halves, so that they can run side by side.
#[test]
fn the_even_faults_are_found_and_shrunk() {
    each_fault_is_found_and_shrinks_to_the_length_of_its_trace_in_the_corpus(0);
}

#[test]
fn the_odd_faults_are_found_and_shrunk() {
    each_fault_is_found_and_shrinks_to_the_length_of_its_trace_in_the_corpus(1);
}

#[test]
fn the_model_rejects_each_trace_at_its_last_line_and_the_fault_repeats_it() {
    for path in files_in("corpus/faults") {
        let text = read(&path);
        let rule = text.strip_prefix("# ").unwrap().split(':').next().unwrap();
        assert_eq!(rules(&check(subject(stem(&path))).replay_path(&path).report().unwrap()), [rule]);
        let verified = seqcheck::verify(&text).map_or_else(|error| error.to_string(), |report| report.to_string());
        let is_rejected =
            verified.starts_with(&format!("<text>:{}: ", text.lines().count())) && verified.contains(rule);
        let trace = seqcheck_model::syntax::parse(&text).unwrap().remove(0);
        let needs_meaning = |call| trace.profile.own_calls().contains(call) && !trace.profile.laws().contains(call);
        let cannot_judge = trace.lines.iter().any(|line| needs_meaning(&line.step.call));
        assert!(if cannot_judge { verified.contains("cannot judge") } else { is_rejected }, "{text}\n{verified}");
    }
}

#[test]
fn a_saved_failure_passes_once_the_fault_is_gone() {
    for name in
        ["fault-remove-after-add", "fault-missed-modification", "fault-forgets-last-element", "fault-deep-growth"]
    {
        let report = check(subject("array-list"))
            .replay_path(repository(&format!("corpus/faults/{name}.trace")))
            .report()
            .unwrap();
        assert!(report.passed() && report.steps() > 1, "{report}");
    }
}

#[test]
fn reports_read_at_a_glance() {
    let shown = [
        "remove-after-add",
        "missed-modification",
        "forgets-last-element",
        "negative-index",
        "deep-growth",
        "deep-head-counter",
    ];
    for name in shown.into_iter().chain(["skeleton-slots", "seq-leaks", "cursor-ghost-split", "iter-endless"]) {
        let report = check(subject(&format!("fault-{name}")))
            .replay_path(repository(&format!("corpus/faults/fault-{name}.trace")))
            .report();
        let text = report.unwrap().failures()[0].to_string();
        assert_snapshot(&format!("report-{name}"), &text[text.find("error[").unwrap()..]);
    }
}
