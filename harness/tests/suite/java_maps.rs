//! Java's maps and sorted sets: what the model leaves open, and what the JVM driver infers.

use seqcheck::{Jvm, Subject};

use crate::support::*;

/// A profile; steps; then last outcomes that are permitted, and ones that are not.
const VERDICTS: [(&str, &str, &[&str], &[&str]); 16] = [
    ("map unordered", "init [1, 2]; toArray()", &["{2=101, 1=100}"], &["{1=101, 2=100}", "[1, 2]", "{1=100, 1=100}"]),
    ("map", "init [1, 2]; toString()", &["\"{1=>100}\""], &["\"{2=101, 1=100}\"", "\"{}\""]),
    (
        "map",
        "init [1, 2, 3]; put(2, 100) -> 101; v = values() -> ok; v.removeValue(100) -> true; toArray()",
        &["{2=100, 3=102}", "{1=100, 3=102}"],
        &["{1=100, 2=100}", "{3=102}"],
    ),
    (
        "map sorted",
        "init [5]; v = headMap(6) -> ok; v.putAll([1, 7, 2]) -> throws IllegalArgumentException; toArray()",
        &["{5=100}", "{1=100, 5=100}"],
        &["{5=100, 7=101}", "{1=100}", "{5=100, 1=100}"],
    ),
    (
        "map weakly-consistent",
        "init [1, 2]; it = iterator() -> ok; put(1, 7) -> 100; it.next()",
        &["1=100", "1=7"],
        &["1=8", "2=101", "throws ConcurrentModificationException"],
    ),
    // An iterator that was made after a write owes the same, whether or not an older one is still held.
    (
        "map weakly-consistent",
        "init [1]; old = iterator() -> ok; put(1, 7) -> 100; it = iterator() -> ok; it.next()",
        &["1=7"],
        &["1=100"],
    ),
    (
        "map weakly-consistent",
        "init [1]; old = iterator() -> ok; put(1, 7) -> 100; it = iterator() -> ok; it.next() -> 1=7; it.setValue(8)",
        &["7"],
        &["100"],
    ),
    (
        "set sorted weakly-consistent",
        "init [1, 5]; v = headSet(3) -> ok; it = v.iterator() -> ok; addAll([2, 4]) -> true; it.forEachRemaining()",
        &["[1]", "[1, 2]"],
        &["[1, 4]", "[2]"],
    ),
    ("set sorted", "v = headSet(3) -> ok; w = v.tailSet(3)", &["ok", "throws IllegalArgumentException"], &[]),
    (
        "set sorted",
        "v = headSet(3, exclusive) -> ok; w = v.headSet(3, inclusive)",
        &["throws IllegalArgumentException"],
        &["ok"],
    ),
    (
        "set sorted clamps-ranges",
        "init [1, 4]; v = headSet(3) -> ok; w = v.headSet(9) -> ok; w.toArray()",
        &["[1]"],
        &["[1, 4]"],
    ),
    ("map sorted", "putFirst(1, 1)", &["throws UnsupportedOperationException"], &["null"]),
    ("map fixed-size", "init [1]; put(1, 7)", &["100"], &["throws IllegalArgumentException"]),
    ("map fixed-size", "init [1]; put(2, 7)", &["throws IllegalArgumentException"], &["null"]),
    (
        "map unordered capacity=2 evicts",
        "init [1, 2]; put(3, 7) -> null; toArray()",
        &["{3=7, 1=100}", "{2=101, 3=7}"],
        &["{1=100, 2=101, 3=7}", "{3=7}"],
    ),
    ("map", "init [1]; v = entrySet() -> ok; v.contains(1)", &["false", "throws ClassCastException"], &["true"]),
];

#[test]
fn the_model_permits_each_outcome_that_the_javadoc_does_and_no_other() {
    for (profile, script, permitted, forbidden) in VERDICTS {
        for outcome in permitted.iter().chain(forbidden) {
            let text = format!("profile {profile}\n{} -> {outcome}", script.replace(';', "\n"));
            let report = seqcheck::verify(&text).unwrap();
            assert_eq!(report.passed(), permitted.contains(outcome), "{text}\n{report}");
            assert_eq!(report.steps() as usize, text.matches(" -> ").count(), "{text}\n{report}");
        }
    }
}

#[test]
fn a_map_can_be_exhausted_and_compared() {
    let report = run(&["exhaust", "fault-map-set-value-returns-new", "--depth", "2"]).exits(1).out;
    assert!(report.contains("it.setValue("), "{report}");
    let report = check(subject("linked-hash-map"))
        .against(subject("fault-map-merge-swaps"))
        .cases(100)
        .fail_fast()
        .report()
        .unwrap();
    assert!(report.failures().iter().any(|failure| failure.trace().contains("merge(")), "{report}");
}

fn keyed(factory: &str) -> Jvm {
    Jvm::new(&format!("Keyed::{factory}")).classpath(fixtures())
}

#[test]
fn a_design_is_inferred_and_is_no_failure() {
    let expected = [
        ("cache(9)", "map unordered access-order nulls null-values capacity=9 evicts fail-fast"),
        ("clamping", "set sorted clamps-ranges fail-fast"),
    ];
    for (factory, profile) in expected.into_iter().filter(|_| has_java()) {
        let subject = keyed(factory).start().unwrap();
        assert_eq!(subject.profile().to_string(), profile);
        let report = check(subject).cases(80).report().unwrap();
        assert!(report.passed(), "{report}");
    }
}

#[test]
fn a_fault_is_a_failure_with_no_profile_stated() {
    let expected = [
        ("ignoresNinthKey", "collection.content"),
        ("entriesEqualByKey", "map."),
        ("unmodifiableButForItsArray", "limit.unmodifiable"),
    ];
    for (factory, rule) in expected.into_iter().filter(|_| has_java()) {
        let report = check(keyed(factory).start().unwrap()).cases(500).fail_fast().report().unwrap();
        assert!(rules(&report).iter().any(|broken| broken.starts_with(rule)), "{report}");
    }
}

#[test]
fn the_known_bugs_of_commons_collections_are_found() {
    let jar = "/usr/share/java/commons-collections4-4.2.jar";
    let expected = [
        ("set.UnmodifiableNavigableSet::unmodifiableNavigableSet", "limit.unmodifiable"),
        ("map.Flat3Map", "map.entry-set"),
    ];
    if has_java() && needs("commons-collections4 4.2", std::path::Path::new(jar).exists()) {
        for (name, rule) in expected {
            let subject = Jvm::new(&format!("org.apache.commons.collections4.{name}")).classpath(jar).start().unwrap();
            // Each of Flat3Map's many other bugs would be shrunk too.
            let others =
                ["iterator", "keySet", "values", "forEach", "replaceAll", "removeIf", "removeAll", "retainAll"];
            let report =
                others.into_iter().fold(check(subject), |check, call| check.skip(call)).fail_fast().report().unwrap();
            assert_eq!(rules(&report), [rule], "{report}");
        }
        // Its faulty putAll takes new keys, which must not make its other refusals into failures.
        let fixed = Jvm::new("org.apache.commons.collections4.map.FixedSizeSortedMap::fixedSizeSortedMap");
        let required = fixed.classpath(jar).start().unwrap().required_profile().unwrap().to_string();
        assert!(required.contains("fixed-size"), "{required}");
    }
}
