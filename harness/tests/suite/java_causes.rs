//! One report for each fault of a Java class whose profile is inferred, and in the method that is at fault.

use seqcheck::Jvm;

use crate::support::*;

/// Each factory of `Flawed`, with the rule and the last step of each report that it should get.
const REPORTS: [(&str, &[(&str, &str)]); 5] = [
    ("walksPastEnd", &[("iterator.next-at-end", "it.next()")]),
    ("removesTwice", &[("iterator.remove-twice", "it.remove()")]),
    ("addAllErrsTwice", &[("list.add-at", "addAll(0, [0])"), ("list.bounds", "addAll(1, [])")]),
    ("overlooksNullValues", &[("map.look-up", "containsKey(0)")]),
    ("entriesLackEquals", &[("map.equals", "it.entryEquals(same)")]),
];

#[test]
fn each_fault_gets_one_report_and_no_warning() {
    for (factory, expected) in REPORTS.into_iter().filter(|_| has_java()) {
        let subject = Jvm::new(&format!("Flawed::{factory}")).classpath(fixtures()).start().unwrap();
        let report = check(subject).cases(300).report().unwrap();
        let last_step = |trace: &'_ str| trace.lines().last().unwrap().split(" -> ").next().unwrap().to_owned();
        let mut found = Vec::from_iter(report.failures().iter().map(|found| (found.rule(), last_step(found.trace()))));
        found.sort();
        let found = Vec::from_iter(found.iter().map(|(rule, step)| (*rule, step.as_str())));
        assert!(found == expected && report.broken_guesses().is_empty(), "{report}");
    }
}
