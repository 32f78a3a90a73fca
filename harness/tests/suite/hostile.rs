//! The command line on Rust subjects that hang or crash.

use crate::support::*;

#[test]
fn the_command_line_shrinks_a_hang_or_a_crash() {
    let expected = [
        ("hostile-hang", "subject.returns", "hangs"),
        ("hostile-stack-overflow", "subject.no-crash", "overflow"),
        ("hostile-abort", "subject.no-crash", "crashes"),
        ("hostile-segfault", "subject.no-crash", "crashes"),
    ];
    for (name, rule, symptom) in expected {
        let report = run(&["check", name, "--timeout", "1", "--cases", "40", "--format", "json"]).exits(1).json();
        // The search goes on without `pop`.
        assert_eq!(report["subjects"][0]["cases"], 40);
        let failure = &report["subjects"][0]["failures"][0];
        let trace = failure["trace"].as_str().unwrap();
        assert!(
            failure["rule"] == rule && trace.contains("\ninit [0, 0, 0]\npop() -> ") && trace.contains(symptom),
            "{trace}"
        );
    }
}

#[test]
fn isolation_changes_no_verdict() {
    let failures = |extra: &[&str]| {
        let args = [
            &[
                "check",
                "fault-seq-leaks",
                "fault-cursor-ghost-split",
                "fault-half-compacted",
                "--cases",
                "600",
                "--format",
                "json",
            ],
            extra,
        ]
        .concat();
        let report = run(&args).exits(1).json();
        report["subjects"]
            .as_array()
            .unwrap()
            .iter()
            .map(|subject| subject["failures"][0]["trace"].clone())
            .collect::<Vec<_>>()
    };
    assert_eq!(failures(&["--isolate"]), failures(&[]));
}
