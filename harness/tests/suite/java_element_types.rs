//! Java classes that declare `Long`, `Double` or `String` elements.

use seqcheck::{Jvm, Remote, Subject};

use crate::support::*;

pub fn typed(member: &str) -> Remote {
    Jvm::new(&format!("Typed{member}")).classpath(fixtures()).start().unwrap()
}

/// Classes with a fault that no `Integer` could show, and steps that do.
pub const FAULTS_OF_A_TYPE: [(&str, &str); 6] = [
    ("$ComparesLowerHalves", "init [1000001]; contains(0)"),
    ("$HashesLowerHalves", "init [-1]; hashCode()"),
    ("$MissesNaN", "init [2147483647]; lastIndexOf(2147483647)"),
    ("$MergesZeros", "init []; add(-1); contains(0)"),
    ("$MatchesPrefixes", "init [11]; contains(10)"),
    ("$Decorates", "init [0]; replaceAll(inc); toArray()"),
];

#[test]
fn a_sound_class_gets_the_profile_that_it_would_with_integers_and_passes() {
    let expected = [
        ("::words", "list nulls fail-fast", "its elements are Strings"),
        ("::texts", "set nulls fail-fast", "its elements are Strings"),
        ("::inAnyCase", "map sorted null-values fail-fast", "its keys are Strings"),
        ("$Prices", "map sorted null-values fail-fast", "its values are Doubles"),
        ("::byId", "map access-order nulls null-values capacity=5 evicts fail-fast", "its keys are Longs"),
        ("::greatestFirst", "queue sorted descending unordered fail-fast", "its elements are Doubles"),
        ("::inArray", "list unmodifiable best-effort", "its elements are Longs"),
        ("::backwards", "iterator nulls", "its elements are Strings"),
    ];
    for (member, profile, note) in expected.into_iter().filter(|_| has_java()) {
        let subject = typed(member);
        assert_eq!(subject.profile().to_string(), profile);
        let report = check(subject).cases(150).run();
        assert!(report.broken_guesses().is_empty() && report.to_string().contains(note), "{report}");
    }
}

#[test]
fn each_number_comes_back_as_it_went_in_and_keeps_its_order() {
    let numbers = "[-2147483648, -2147483647, -1000001, -1000000, -10, -1, 0, 9, 10, 11, 99, 100, 101, 1000000, 1000001, \
                   2147483646, 2147483647]";
    for member in ["$Words", "$MissesNaN", "$ComparesLowerHalves"].into_iter().filter(|_| has_java()) {
        let trace = check(typed(member)).trace(&format!("init {numbers}\nreverse()\nsort(null)\ntoArray()")).unwrap();
        let given = trace.lines().find_map(|line| line.strip_prefix("init ")).unwrap();
        assert!(trace.ends_with(&format!("toArray() -> {given}\n")), "{trace}");
    }
}

#[test]
fn classes_of_different_types_can_be_compared() {
    let pairs = [("LinkedList", "$Words"), ("TreeMap", "$Prices"), ("LinkedHashMap", "$Names")];
    for (plain, member) in pairs.into_iter().filter(|_| has_java()) {
        check(Jvm::new(plain).start().unwrap()).against(typed(member)).cases(200).run();
    }
}

#[test]
fn a_fault_that_needs_the_declared_type_is_found() {
    for (member, steps) in FAULTS_OF_A_TYPE.into_iter().filter(|_| has_java()) {
        let report = check(typed(member)).cases(5000).fail_fast().report().unwrap();
        let calls = steps.matches(';').count();
        assert!(
            report.failures().first().is_some_and(|failure| failure.trace().matches(" -> ").count() <= calls + 1),
            "{report}"
        );
    }
}
