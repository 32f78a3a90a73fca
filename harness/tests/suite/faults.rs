//! The planted faults, each with the rule that it breaks and its exact shrunk trace.

use seqcheck_impls::Kind;

use crate::support::*;

#[test]
fn each_fault_shrinks_to_its_trace_in_the_corpus() {
    let faults = of_kind(Kind::Fault);
    for fault in &faults {
        let report = check(fault.subject()).cases(100_000).fail_fast().report().unwrap();
        let failure = report.failures().first().unwrap_or_else(|| panic!("{report}"));
        let path = repository(&format!("corpus/faults/{}.trace", fault.name()));
        assert_current(&path, &format!("# {}: {}\n{}", failure.rule(), fault.about(), failure.trace()));
    }
    assert_eq!(files_in("corpus/faults").len(), faults.len());
}

#[test]
fn the_model_rejects_each_trace_at_its_last_line_and_the_fault_repeats_it() {
    for path in files_in("corpus/faults") {
        let text = read(&path);
        let rule = text.strip_prefix("# ").unwrap().split(':').next().unwrap();
        let verified = seqcheck::verify(&text).unwrap();
        assert_eq!(rules(&verified), [rule], "{text}");
        assert!(verified.to_string().starts_with(&format!("<text>:{}: ", text.lines().count())), "{verified}");
        assert_eq!(rules(&check(subject(stem(&path))).replay_path(&path).report().unwrap()), [rule]);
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
