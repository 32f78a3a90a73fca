//! Panic safety: what is injected, and what is owed afterwards.

use seqcheck::{Tracked, sequence};

use crate::support::*;

fn verdict(lines: &str) -> Vec<String> {
    let report = seqcheck::verify(&format!("profile rust\n{}", lines.replace("; ", "\n"))).unwrap();
    assert!(report.warnings().is_empty(), "{report}");
    rules(&report).into_iter().map(str::to_owned).collect()
}

#[test]
fn what_is_left_after_a_panic_was_there_or_was_given() {
    let after = |content: &str| {
        verdict(&format!("init [1, 2]; extend([3]) with source_panics@2 -> panics; contents() -> {content}"))
    };
    for allowed in ["[]", "[3, 1]", "[1, 2, 3]", "[1, -1]"] {
        assert_eq!(after(allowed), [""; 0], "{allowed}");
    }
    for refused in ["[1, 1]", "[4]", "[1, 2, 3, 0]"] {
        assert_eq!(after(refused), ["panic.content"], "{refused}");
    }
}

#[test]
fn stronger_promises_hold_where_std_makes_them() {
    assert_eq!(verdict("init [2, 1]; sort() with cmp_panics@1 -> panics; contents() -> [1, 2]"), [""; 0]);
    assert_eq!(verdict("init [2, 1]; sort() with cmp_panics@1 -> panics; contents() -> [1]"), ["panic.full-content"]);
    assert_eq!(verdict("init [2, 1]; other = clone() with clone_panics@1 -> panics; len() -> 1"), ["seq.len"]);
    let extracting = "init [2]; it = extract_if(.., even) -> ok; it.next() with closure_panics@1 -> panics";
    assert_eq!(verdict(&format!("{extracting}; contents() -> []")), ["panic.full-content"]);
}

#[test]
fn an_injection_excuses_no_other_panic_or_result() {
    assert_eq!(verdict("init [1]; clear() with drop_panics@2 -> panics \"overflow\""), ["seq.edit"]);
    assert_eq!(verdict("init [1]; clear() with drop_panics@2 -> ok; len() -> 1"), ["seq.len"]);
}

#[test]
fn an_injection_that_a_call_cannot_take_is_an_error() {
    let error = |line: &str| seqcheck::verify(&format!("profile rust\n{line}")).unwrap_err().to_string();
    assert!(error("len() with drop_panics@1 -> 0").contains(":2: nothing can be injected into `Seq.len`"));
    assert!(error("clear() with hint_over@1 -> ok").contains("expected `clone_panics` or `drop_panics`"));
    assert!(error("clear() with drop_panics@0 -> ok").contains("out of range"));
}

#[test]
fn nothing_is_injected_or_forgotten_unless_the_adapter_says_so() {
    let describe = || sequence!(Vec<Tracked> as [Tracked]: push, clear, extend, iter, drain);
    let [off, on] = [describe(), describe().panic_safe()].map(|subject| check(subject).cases(60).record().unwrap());
    for word in [" with ", "forget()"] {
        assert_eq!([off.contains(word), on.contains(word)], [false, true], "{word}");
    }
}

/// Leaks the other elements if the first one's drop panics.
fn clear_or_leak(vec: &mut Vec<Tracked>) {
    let rest = std::mem::ManuallyDrop::new(vec.split_off(vec.len().min(1)));
    vec.clear();
    drop(std::mem::ManuallyDrop::into_inner(rest));
}

#[test]
fn leaks_after_a_panic_are_counted_only_on_request() {
    let describe = || sequence!(Vec<Tracked> as [Tracked]: push, iter, panic_safe, clear = clear_or_leak);
    let script = "init [1, 2]\nclear() with drop_panics@1";
    assert!(check(describe()).replay(script).report().unwrap().passed());
    assert_eq!(rules(&check(describe().leak_free()).replay(script).report().unwrap()), ["drop.no-leak"]);
}

#[test]
fn what_std_leaks_in_a_provided_method_is_not_counted() {
    let subject = sequence!(Vec<Tracked> as [Tracked]: push, iter, drain, panic_safe, leak_free);
    check(subject).replay("init [0, 0]\nit = drain(..)\nit.last() with drop_panics@1").run();
}

#[test]
fn a_drop_during_the_subjects_own_panic_is_left_alone() {
    let subject = sequence!(Vec<Tracked> as [Tracked]: push, insert, iter, panic_safe);
    let trace = check(subject).trace("insert(1, 0) with drop_panics@1").unwrap();
    assert!(trace.contains("-> panics \"insertion index"), "{trace}");
}

#[test]
fn a_sequence_that_cannot_be_read_is_still_dropped() {
    let subject = sequence!(Vec<Tracked> as [Tracked]: push, panic_safe, leak_free, clear = clear_or_leak);
    assert_eq!(rules(&check(subject).cases(200).fail_fast().report().unwrap()), ["drop.no-leak"]);
}

#[test]
fn an_injection_is_found_and_shrunk_in_a_child_process() {
    let report = check(subject("fault-panic-resize")).isolate().fail_fast().report().unwrap();
    let stored = read(repository("corpus/faults/fault-panic-resize.trace"));
    assert!(stored.ends_with(report.failures()[0].trace()), "{report}");
}

#[test]
fn subjects_are_not_compared_on_what_a_panic_leaves() {
    check(subject("std-vec")).against(subject("smallvec")).cases(100).run();
}

#[test]
fn a_type_that_cannot_show_its_content_is_not_judged_on_what_a_panic_left() {
    check(sequence!(Vec<Tracked> as [Tracked]: push, pop, len, last, clear, truncate, panic_safe)).cases(300).run();
}
