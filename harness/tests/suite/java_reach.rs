//! Everyday faults of Java classes that need a certain state, and that a search should still meet early on.

use seqcheck::Jvm;

use crate::support::*;

/// Each subject, with its profile and the rules that its fault may break.
const SUBJECTS: [(&str, &str, &[&str]); 3] = [
    ("Flawed::keySetOverlooksNullValues", "map unordered nulls null-values fail-fast", &["collection.remove"]),
    ("Flawed::removalNeverLifts", "queue sorted unordered optional-writes snapshot", &["ends.remove", "ends.peek"]),
    // Its known deviation needs a removal in the course of a walk, and another at the end.
    ("java.util.PriorityQueue", "queue sorted unordered fail-fast", &["iterator.remove"]),
];

#[test]
fn each_fault_is_found_in_half_of_a_default_run() {
    for (name, profile, broken) in SUBJECTS.into_iter().filter(|_| has_java()) {
        for seed in 0..2 {
            let subject = Jvm::new(name).profile(profile).classpath(fixtures()).start().unwrap();
            let report = check(subject).seed(seed).cases(5000).fail_fast().report().unwrap();
            assert!(report.failures().first().is_some_and(|failure| broken.contains(&failure.rule())), "{report}");
        }
    }
}
