//! What can follow `jvm:` besides a collection's class: literal arguments, and the factory of a lone iterator.

use seqcheck::{Jvm, Subject};

use crate::support::*;

pub const READ_ONLY: &str = "Lone::readOnly(5, content, \"a, $TYPE\", DAYS, null)";

fn named(name: &str) -> Jvm {
    Jvm::new(name).classpath(fixtures())
}

#[test]
fn a_sound_subject_passes_under_the_profile_that_its_name_leads_to() {
    let expected = [
        ("Lone::ofSet", "iterator set unordered nulls"),
        (READ_ONLY, "list-iterator maybe-nulls unmodifiable"),
        ("Lone.once", "iterator nulls"),
        ("Lone::refusesASecondWalk", "iterator nulls"),
        ("java.util.TreeMap(reverseOrder)", "map sorted descending null-values fail-fast"),
    ];
    for (name, profile) in expected.into_iter().filter(|_| has_java()) {
        let subject = named(name).start().unwrap();
        assert_eq!(subject.profile().to_string(), profile, "{name}");
        let report = check(subject).cases(40).report().unwrap();
        assert!(report.passed() && report.warnings().iter().all(|warning| warning.contains("never ran")), "{report}");
    }
}

#[test]
fn a_lone_iterators_faults_are_found() {
    let expected =
        [("Lone::halves", "it.remove() -> throws IllegalStateException"), ("Lone$RemovesByValue", "it.source() -> ")];
    for (name, last_line) in expected.into_iter().filter(|_| has_java()) {
        let report = check(named(name).start().unwrap()).cases(500).fail_fast().report().unwrap();
        assert!(report.failures().iter().any(|failure| steps(failure).contains(last_line)), "{report}");
    }
}

#[test]
fn a_name_that_cannot_be_used_gets_one_error() {
    let expected = [
        ("java.util.HashMap(16, 0.75)", "to suit one of (), (Map), (int), (int, float)"),
        ("java.util.HashMap(16,,)", "cannot read the argument at `,`"),
        ("Lone::ofNothing", "it has to be made from the content"),
        ("java.util.IdentityHashMap", "it compares keys by identity"),
    ];
    for (name, message) in expected.into_iter().filter(|_| has_java()) {
        let error = named(name).start().err().unwrap_or_else(|| panic!("{name} started")).to_string();
        assert!(error.contains(message), "{error}");
    }
}
