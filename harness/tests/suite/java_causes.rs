//! One report for each fault of a Java class whose profile is inferred, and in the method that is at fault.

use std::time::Duration;

use seqcheck::Jvm;

use crate::support::*;

/// Each factory of `Flawed`, with the rule and the last step of each report that it should get.
const REPORTS: [(&str, &[(&str, &str)]); 8] = [
    ("walksPastEnd", &[("iterator.next-at-end", "it.next()")]),
    ("removesTwice", &[("iterator.remove-twice", "it.remove()")]),
    ("addAllErrsTwice", &[("list.add-at", "addAll(0, [0])"), ("list.bounds", "addAll(1, [])")]),
    ("overlooksNullValues", &[("map.look-up", "containsKey(0)")]),
    ("readsEmptiedSlots", &[("map.contains-value", "containsValue(null)")]),
    ("entriesLackEquals", &[("map.equals", "it.entryEquals(same)")]),
    ("setReturnsTheNew", &[("list.set", "set(0, 1)")]),
    ("putAndComputeErr", &[("map.compute", "computeIfPresent(0, minus)"), ("map.put", "put(0, 0)")]),
];

#[test]
fn each_fault_gets_one_report_and_no_warning() {
    for (factory, expected) in REPORTS.into_iter().filter(|_| has_java()) {
        let subject = Jvm::new(&format!("Flawed::{factory}")).classpath(fixtures()).start().unwrap();
        let report = check(subject).cases(500).report().unwrap();
        let last_step = |trace: &'_ str| trace.lines().last().unwrap().split(" -> ").next().unwrap().to_owned();
        let mut found = Vec::from_iter(report.failures().iter().map(|found| (found.rule(), last_step(found.trace()))));
        found.sort();
        let found = Vec::from_iter(found.iter().map(|(rule, step)| (*rule, step.as_str())));
        assert!(found == expected && report.broken_guesses().is_empty(), "{report}");
    }
}

#[test]
fn a_read_that_errs_in_some_layout_gets_one_report_whichever_writes_lead_there() {
    let reports: [(&str, &[&str]); 3] = [
        ("getIgnoresTheStart", &["list.get"]),
        ("toArrayIgnoresTheStart", &["collection.content"]),
        ("getAndIsEmptyErr", &["collection.size", "list.get"]),
    ];
    for (factory, expected) in reports.into_iter().filter(|_| has_java()) {
        let subject = Jvm::new(&format!("Layouts::{factory}")).classpath(fixtures()).start().unwrap();
        let report = check(subject).cases(300).report().unwrap();
        let mut found = rules(&report);
        found.sort();
        assert!(found == expected && report.broken_guesses().is_empty(), "{report}");
    }
}

#[test]
fn a_report_points_to_to_array_only_if_the_other_reads_are_right() {
    let note = "note: size(), get(), next(), previous() are still right here, so the fault is in toArray(), or in what";
    for (name, is_noted) in [("Layouts::toArrayIgnoresTheStart", true), ("FastPaths::adoptsArray", false)] {
        if has_java() {
            let subject = Jvm::new(name).classpath(fixtures()).start().unwrap();
            let report = check(subject).cases(600).fail_fast().report().unwrap();
            assert!(
                rules(&report) == ["collection.content"] && report.to_string().contains(note) == is_noted,
                "{report}"
            );
        }
    }
}

#[test]
fn a_report_explains_why_it_takes_128() {
    if has_java() {
        let note = |lines: &str| {
            let subject = Jvm::new("Flawed::containsByIdentity").classpath(fixtures()).start().unwrap();
            let report = check(subject).replay(lines).report().unwrap();
            (report.passed(), report.to_string().contains("look for `==` in place of `equals`"))
        };
        assert_eq!(note("init [128]\ncontains(128)"), (false, true));
        assert_eq!(note("init [5000]\ncontains(5000)"), (false, false));
    }
}

#[test]
fn a_key_set_that_misses_every_write_gets_one_report() {
    if has_java() {
        let subject = Jvm::new("Flawed::keySetStaysBehind").classpath(fixtures()).start().unwrap();
        let report = check(subject).cases(300).report().unwrap();
        assert_eq!(report.failures().iter().filter(|it| it.trace().contains("keySet")).count(), 1, "{report}");
    }
}

#[test]
fn a_report_gives_the_line_that_threw() {
    if has_java() {
        let subject = Jvm::new("Flawed::hashesNull").classpath(fixtures()).start().unwrap();
        let report = check(subject).cases(300).fail_fast().report().unwrap().to_string();
        let source = read(repository("harness/tests/java/Flawed.java"));
        let line = 1 + source.lines().position(|line| line.contains("element.hashCode()")).unwrap();
        let note = report.lines().find(|line| line.contains("note: it was thrown in Flawed$")).expect(&report);
        assert!(note.contains(&format!("(Flawed.java:{line}): Cannot invoke")), "{report}");
    }
}

#[test]
fn a_copy_that_fills_the_heap_is_blamed_on_the_endless_iterator() {
    if has_java() {
        let jvm = Jvm::new("Flawed::neverGetsPast7777").classpath(fixtures()).timeout(Duration::from_secs(60));
        let report = check(jvm.start().unwrap()).replay("init [7777]\ntoArray(0)").report().unwrap();
        assert_eq!(rules(&report), ["subject.ends"], "{report}");
    }
}

#[test]
fn only_a_call_that_has_filled_the_heap_gets_less_of_it_from_then_on() {
    if has_java() {
        let jvm = Jvm::new("Flawed::takesMegabytes").classpath(fixtures()).profile("collection");
        let cases =
            [(100, "contains(0)"), (9000, "contains(0)"), (101, "contains(0)"), (5, "contains(0)"), (102, "isEmpty()")];
        let text = String::from_iter(cases.map(|(size, call)| format!("case {size}\ninit [{size}]\n{call}\n")));
        let subject = jvm.timeout(Duration::from_secs(60)).start().unwrap();
        let report = check(subject).replay(&text).report().unwrap();
        let failed = Vec::from_iter(report.failures().iter().map(|it| steps(it).split(']').next().unwrap().to_owned()));
        assert_eq!(failed, ["init [9000", "init [101"], "{report}");
    }
}

#[test]
fn an_inherited_to_array_is_stopped_long_before_it_fills_the_heap() {
    if has_java() {
        let subject = Jvm::new("Flawed::walksOnAfterClear").classpath(fixtures()).start().unwrap();
        let report = check(subject).replay("init [0 * 9]\nclear()\ntoArray()").report().unwrap();
        assert_eq!(rules(&report), ["subject.ends"], "{report}");
    }
}

#[test]
fn a_hang_is_traced_to_the_write_that_has_spoilt_the_content() {
    if has_java() {
        // With this seed, the first case to fail is one that hangs.
        let options = ["--timeout", "1", "--seed", "1", "--cases", "300", "--fail-fast", "-j1", "--format", "json"];
        let command = [&["check", "jvm:Flawed::hangsAfterABadClear", "--classpath", fixtures()][..], &options];
        let failure = &run(&command.concat()).exits(1).json()["subjects"][0]["failures"][0];
        assert!(failure["rule"] == "collection.size" && failure["steps"] == 2, "{failure:#}");
    }
}

#[test]
fn a_class_that_is_built_on_priority_queue_is_not_blamed_for_its_iterator() {
    let steps =
        "init [0, 0, 0, 0, 1, 1, 1]; it = iterator(); repeat 4 it.next(); it.remove(); repeat 4 it.next(); it.remove()";
    for (class, passes) in [("Unusual::greatestFirst", true), ("java.util.PriorityQueue(reverseOrder)", false)]
        .into_iter()
        .filter(|_| has_java())
    {
        let subject = Jvm::new(class).classpath(fixtures()).start().unwrap();
        let report = check(subject).replay(&steps.replace("; ", "\n")).report().unwrap();
        assert_eq!(report.passed(), passes, "{report}");
    }
}
