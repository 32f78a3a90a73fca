//! Copy constructors, and the methods that are given another instance of the subject's class.

use seqcheck::{Jvm, Report, Subject};
use seqcheck_model::java::JavaCall;

use crate::support::*;

/// Each factory or class of `FastPaths`, with the rule that it breaks and its shrunk trace.
pub const FAST_PATHS: [(&str, &str, &str); 7] = [
    ("::adoptsArray", "collection.content", "init []; addAll([0], ownClass) -> true; toArray() -> [null]"),
    ("::movesElements", "list.add-at", "init []; addAll(0, [0], ownClass) -> \"a change to its argument\""),
    ("::judgesBySize", "collection.contains", "init [0]; containsAll([1], ownClass) -> true"),
    ("::comparesOnlyKeys", "map.equals", "init [0]; equals([0], ownClassAltered) -> true"),
    ("::keepsOldValues", "collection.content", "init [0]; putAll([0, 0], ownClass) -> ok; toArray() -> {0=100}"),
    (
        "$CopySharesArray",
        "collection.content",
        "init [0]; other = copyConstruct(itself) -> ok; other.add(0, 1) -> ok; toArray() -> [1]",
    ),
    (
        "$CopyDropsNullValues",
        "collection.content",
        "init []; put(0, null) -> null; other = copyConstruct(plain) -> ok; other.toArray() -> {}",
    ),
];

fn report_on(name: &str) -> Report {
    check(Jvm::new(name).classpath(fixtures()).start().unwrap()).cases(600).report().unwrap()
}

fn replay(name: &str, steps: &str) -> Report {
    let subject = Jvm::new(name).classpath(fixtures()).start().unwrap();
    check(subject).replay(&steps.replace("; ", "\n")).report().unwrap()
}

#[test]
fn a_fault_in_a_path_for_its_own_class_gets_one_report() {
    for (name, rule, trace) in FAST_PATHS.into_iter().filter(|_| has_java()) {
        let report = report_on(&format!("FastPaths{name}"));
        assert!(rules(&report) == [rule] && steps(&report.failures()[0]) == trace, "{report}");
        assert!(report.broken_guesses().is_empty() && report.to_string().contains("note: `"), "{report}");
    }
}

#[test]
fn a_faulty_read_is_not_reported_again_for_the_methods_that_make_it_on_their_argument() {
    if has_java() {
        let report = report_on("FastPaths::overlooksTheLast");
        assert!(
            rules(&report) == ["collection.contains"] && !report.failures()[0].trace().contains("ownClass"),
            "{report}"
        );
    }
}

#[test]
fn instances_that_share_a_store_are_a_fault_of_a_constructor_but_not_of_a_factory() {
    if has_java() {
        assert!(!replay("FastPaths$StaticStore", "init [0]; equals([0], ownClass)").passed());
        let report = report_on("FastPaths::reused");
        assert!(report.passed() && report.to_string().contains("since making one changes the first"), "{report}");
    }
}

#[test]
fn an_argument_that_cannot_hold_the_elements_or_reorders_them_is_no_false_alarm() {
    let cases = [
        ("java.util.ArrayDeque", "init [1]; removeAll([1, null], ownClass); toArray()"),
        ("java.util.concurrent.ArrayBlockingQueue(2)", "init [1]; containsAll([1, 1, 2], ownClass); size()"),
        ("singletonList", "init [1]; equals([1, 2], ownClass); size()"),
        ("java.util.TreeSet", "init []; view = headSet(5); view.addAll([7, 3], ownClass); toArray()"),
        ("unmodifiableList", "init [1]; equals([2], ownClass); behind = backing(); behind.toArray()"),
    ];
    for (name, steps) in cases.into_iter().filter(|_| has_java()) {
        let report = replay(name, steps);
        assert!(report.passed(), "{report}");
    }
}

#[test]
fn a_class_that_is_built_on_tree_set_is_not_blamed_for_a_views_stale_size() {
    let steps = "init []; view = tailSet(0); view.size(); addAll([0], ownClass); view.size()";
    if has_java() {
        assert!(!replay("java.util.TreeSet", steps).passed() && replay("FastPaths::builtOnTreeSet", steps).passed());
    }
}

#[test]
fn a_constructor_is_not_blamed_for_wrapping_its_argument_nor_for_the_fault_of_add_all() {
    if has_java() {
        let wrapping = report_on("FastPaths$Decorator");
        assert!(wrapping.passed() && wrapping.to_string().contains("wraps its argument"), "{wrapping}");
        let report = report_on("FastPaths$AddsOnlyTwo");
        assert!(report.failures().len() == 1 && report.failures()[0].trace().contains("addAll("), "{report}");
        assert!(!Jvm::new("java.util.Properties").start().unwrap().offers(None, JavaCall::CopyConstruct.call()));
    }
}

#[test]
fn a_copy_constructor_is_still_tested_after_a_restart() {
    if has_java() {
        let cases =
            "case exits; lastIndexOf(0); case copies; init [0, 1]; other = copyConstruct(plain); other.toArray()";
        let report = replay("FastPaths$ExitsAndCopiesBackwards", cases);
        assert_eq!(rules(&report), ["subject.no-crash", "collection.content"], "{report}");
    }
}

#[test]
fn a_copy_that_several_calls_show_to_be_wrong_is_blamed_once() {
    if has_java() {
        let report = report_on("FastPaths$CopyTurnsOrderRound");
        assert!(report.failures().len() == 1 && report.to_string().contains(r#".waive("copyConstruct""#), "{report}");
    }
}
