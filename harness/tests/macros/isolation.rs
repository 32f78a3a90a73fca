//! Rust subjects that hang, crash or panic while being dropped.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use seqcheck::java::{Ported, RandomAccessList, Slots};
use seqcheck::{Tracked, sequence};

use crate::support::*;

#[test]
fn a_test_can_isolate_its_subjects() {
    // The child passes over this check on its way to the next.
    check(sequence!(Vec<i32> as [i32]: push, pop, iter, drain, split_off, append)).cases(100).isolate().run();
    let aborting = sequence!(Vec<i32> as [i32]: push, len, remove = |vector, index| {
        println!("noise with no newline @");
        if index == 2 { std::process::abort() } else { vector.remove(index) }
    });
    let report = check(aborting).isolate_with_timeout(Duration::from_secs(20)).report().unwrap();
    assert!(steps(&report.failures()[0]).starts_with("init []; remove(2) -> crashes"), "{report}");
}

#[test]
fn a_search_goes_on_after_a_crash_and_reports_no_second_one() {
    let subject = sequence!(Vec<i32> as [i32]: push, len, iter,
        pop = |_| -> Option<i32> { std::process::abort() },
        reverse = |vector| if vector.len() > 8 { std::process::abort() } else { vector.reverse() },
        truncate = |vector, len| vector.truncate(if len > 20 { len - 1 } else { len }),
    );
    let report = check(subject).cases(1000).isolate().report().unwrap();
    assert_eq!(rules(&report).len(), 2, "{report}");
    assert!(
        rules(&report)[0] == "subject.no-crash" && steps(&report.failures()[1]).contains("truncate(21)"),
        "{report}"
    );
    let notes = report.to_string();
    let left_out = notes.lines().find(|line| line.contains("after the hang or crash, left out")).unwrap();
    assert!(left_out.contains("pop()") && left_out.contains("reverse()"), "{report}");
    assert!(notes.contains("it also hung or crashed in") && !notes.contains("stopped looking"), "{report}");
}

#[test]
fn a_child_says_where_it_panicked_so_that_two_places_are_two_failures() {
    let line = line!();
    let subject = sequence!(Vec<u8> as [u8]: push, iter,
        first = |vector| Some(vector.first().unwrap()),
        pop = |vector| Some(vector.pop().unwrap()),
    );
    let report = check(subject).cases(50).isolate().report().unwrap();
    assert_eq!(report.failures().len(), 2, "{report}");
    for offset in [2, 3] {
        let note = format!("note: it panicked at {}:{}:", file!(), line + offset);
        assert!(report.to_string().contains(&note), "{report}");
    }
}

#[test]
fn a_crash_that_cannot_be_avoided_ends_the_search_and_the_report_says_so() {
    let subject = sequence!(Vec<i32> as [i32]: push, pop,
        contents = |vector| if vector.len() > 2 { std::process::abort() } else { vector.clone() });
    let report = check(subject).cases(1000).isolate().report().unwrap();
    assert!(rules(&report) == ["subject.no-crash"] && report.cases() < 100, "{report}");
    assert!(report.to_string().contains("stopped looking for more failures"), "{report}");
}

/// A child is sent a whole case at once, as it is predicted. Here a panic is not predicted to lose any element, so the
/// iterator ends early, and the child makes calls on it that the contract leaves open.
#[test]
fn a_call_that_turns_out_to_be_open_does_not_hide_what_becomes_of_its_iterator() {
    let start = "init [1, 2, 3]\nclear() with drop_panics@1\npush(7)\nit = splice(.., [8])\nrepeat 4 it.next()";
    for ending in ["it.forget()", "it.drop()"] {
        let subject = sequence!(Vec<Tracked> as [Tracked]: push, clear, iter, splice, panic_safe);
        let report = check(subject).isolate().replay(&format!("{start}\n{ending}\ncontents()")).report().unwrap();
        assert!(report.passed(), "{report}");
    }
    let recorded = "profile rust\ninit [1]\nit = drain(..) -> ok\nit.next() -> Some(1)\nrepeat 3 it.next() -> None";
    let is_accepted = |ending: &str| seqcheck::verify(&format!("{recorded}\n{ending}")).unwrap().passed();
    assert!(is_accepted("contents() -> []") && !is_accepted("contents() -> [1]"));
}

#[test]
fn a_set_up_error_reads_the_same_from_a_child() {
    let error =
        check(sequence!(std::ops::RangeInclusive<u8> as [u8]: is_empty = |_| true)).isolate().report().unwrap_err();
    assert!(
        error.to_string().ends_with("is not `Default`, so name its constructor: `new`, or `new = || ...`"),
        "{error}"
    );
}

#[test]
fn a_call_that_is_slow_on_thousands_of_elements_is_no_hang() {
    let slow = sequence!(Vec<i32> as [i32]: push, reverse = |_| std::thread::sleep(Duration::from_millis(1200)));
    let report = check(slow).isolate_with_timeout(Duration::from_secs(1)).replay("init [0 * 8000]\nreverse()").report();
    assert!(report.as_ref().unwrap().passed(), "{}", report.unwrap());
}

#[test]
fn a_ported_subject_that_panics_in_drop_does_not_end_the_run() {
    struct Grumpy(Vec<Option<i32>>);
    impl Slots<Option<i32>> for Grumpy {
        fn size(&self) -> usize {
            self.0.len()
        }

        fn get(&self, index: usize) -> Option<i32> {
            self.0[index]
        }
    }
    impl Drop for Grumpy {
        fn drop(&mut self) {
            panic!("no");
        }
    }
    let report = check(Ported::list("unmodifiable", |content| RandomAccessList::new(Grumpy(content))))
        .cases(30)
        .report()
        .unwrap();
    assert!(report.cases() == 30 && report.to_string().contains("it panicked while being dropped"), "{report}");
}

#[test]
fn trace_and_record_are_isolated_too() {
    let aborting = || sequence!(Vec<i32> as [i32]: push, pop = |_| -> Option<i32> { std::process::abort() });
    let trace = check(aborting()).isolate().trace("push(1)\npop()").unwrap();
    assert!(trace.contains("push(1) -> ok\npop() -> crashes"), "{trace}");
    let recording = check(aborting()).isolate().cases(3).record().unwrap();
    assert!(recording.contains("pop() -> crashes"), "{recording}");
}

#[test]
fn a_thread_that_a_test_spawns_can_isolate_its_subject() {
    let isolated = || check(sequence!(Vec<i32> as [i32]: push, pop)).cases(5).isolate().run().cases();
    // This one has the same number on its own thread, and must not be served in place of the other.
    check(sequence!(Vec<u8> as [u8]: push, pop = |_| None::<u8>)).cases(1).report().unwrap();
    assert_eq!(std::thread::Builder::new().name("worker".into()).spawn(isolated).unwrap().join().unwrap(), 5);
}

#[test]
fn isolation_that_cannot_find_its_test_says_what_to_do() {
    fn elsewhere() -> String {
        check(sequence!(Vec<i32> as [i32]: push, pop)).isolate().report().unwrap_err().to_string()
    }
    let error = std::thread::spawn(elsewhere).join().unwrap();
    assert!(error.contains("give that thread the test's name"), "{error}");
}

/// It ends the process on the very push by which `..` finds out whether its capacity is fixed.
#[derive(Default)]
pub struct Overgrown(Vec<i32>);

impl Overgrown {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn capacity(&self) -> usize {
        2
    }

    extern "C" fn grow() {
        panic!("it cannot grow");
    }

    pub fn push(&mut self, element: i32) {
        if self.0.len() == 2 {
            Self::grow();
        }
        self.0.push(element);
    }
}

#[test]
fn a_crash_while_the_capacity_is_worked_out_is_found_again_and_shrunk() {
    let report = check(sequence!(Overgrown as [i32]: ..)).isolate().report().unwrap();
    assert_eq!(rules(&report), ["subject.no-crash"], "{report}");
    assert!(report.failures()[0].steps() <= 1 && report.to_string().contains("it cannot grow"), "{report}");
    assert!(report.to_string().contains("no capacity or order was worked out"), "{report}");
}

#[test]
fn a_crash_that_an_earlier_case_has_prepared_is_not_blamed_on_a_later_one() {
    static IS_HEAP_SPOILT: AtomicBool = AtomicBool::new(false);
    struct Spoiling(Vec<i32>, bool);
    impl Default for Spoiling {
        fn default() -> Spoiling {
            if IS_HEAP_SPOILT.load(Ordering::Relaxed) { std::process::abort() } else { Spoiling(Vec::new(), false) }
        }
    }
    // A crash after the wrong `pop` has the later cases run step by step.
    let subject = sequence!(Spoiling as [i32]: len = |c| c.0.len(),
        push = |c, x| if c.1 { std::process::abort() } else { c.0.push(x) },
        pop = |c| {
            c.1 = true;
            Some(-1)
        },
        clear = |c| {
            IS_HEAP_SPOILT.store(true, Ordering::Relaxed);
            c.0.clear()
        },
    );
    let report = check(subject).skip("new").cases(40).isolate().report().unwrap();
    assert_eq!(Vec::from_iter(report.failures().iter().map(steps)), ["init []; pop() -> Some(-1)"], "{report}");
}

/// With the whole time limit for each such step, this check would not end.
#[test]
fn a_step_that_comes_after_a_failure_is_not_waited_for() {
    #[derive(Default)]
    struct Spoilt(Vec<i32>, bool);
    let subject = sequence!(Spoilt as [i32]: len = |c| c.0.len(),
        push = |c, x| if c.1 { std::thread::sleep(Duration::MAX) } else { c.0.push(x) },
        pop = |c| {
            c.1 = true;
            Some(-1)
        },
    );
    let report = check(subject).isolate_with_timeout(Duration::MAX).report().unwrap();
    assert_eq!(steps(&report.failures()[0]), "init []; pop() -> Some(-1)", "{report}");
}

/// Making a second instance again drops the first, which is where a search tends to meet such a crash.
#[test]
fn a_crash_in_a_drop_is_shrunk_to_that_drop_alone() {
    #[derive(Clone, Default)]
    struct Brittle(Vec<i32>);
    impl Drop for Brittle {
        fn drop(&mut self) {
            if self.0.len() == 3 {
                std::process::abort();
            }
        }
    }
    let subject =
        sequence!(Brittle as [i32]: .., push = |c, x| c.0.push(x), pop = |c| c.0.pop(), iter = |c| c.0.iter());
    let report = check(subject).isolate().fail_fast().report().unwrap();
    assert!(steps(&report.failures()[0]).starts_with("init [0, 0, 0]; drop() -> crashes"), "{report}");
    assert!(!report.to_string().contains("after the last step"), "{report}");
}
