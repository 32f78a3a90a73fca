//! One report for each bug, with none hidden, and none held back.

use std::cell::Cell;
use std::collections::VecDeque;
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use std::time::Duration;

use seqcheck::{Report, Span, iterator, sequence};
use seqcheck_impls::Kind;

use crate::support::*;

fn sorted_rules(report: &Report) -> Vec<&str> {
    let mut rules = rules(report);
    rules.sort_unstable();
    rules
}

#[test]
fn a_fault_with_many_symptoms_is_reported_once() {
    for name in ["fault-clone-shares", "fault-missed-modification", "fault-remove-after-add", "fault-enumeration-skips"]
    {
        let report = check(subject(name)).cases(200).report().unwrap();
        assert_eq!(report.failures().len(), 1, "{report}");
    }
}

#[test]
fn the_other_calls_of_one_cause_are_listed_under_its_report() {
    let report = check(subject("fault-lifo-is-fifo")).cases(100).report().unwrap().to_string();
    let also = report.lines().find(|line| line.contains("the same cause also shows in")).expect(&report);
    assert!(report.contains("after offer()") && also.contains("add(), addAll()"), "{report}");
}

#[test]
fn a_method_that_is_written_by_way_of_a_faulty_one_gets_no_report_of_its_own() {
    let by_length = |one: &Vec<u8>, other: &Vec<u8>| one.len().cmp(&other.len()).then(one.cmp(other));
    let twice_over = |vector: &mut Vec<u8>, mut source: seqcheck::Source<u8>| {
        vector.extend(&mut source);
        vector.extend(source);
    };
    let subject = sequence!(Vec<u8> as [u8]: new, push, iter,
        cmp = move |one, other| by_length(one, other),
        partial_cmp = move |one, other| Some(by_length(one, other)),
        awkward extend = twice_over,
        awkward from_iter = move |source| {
            let mut vector = Vec::new();
            twice_over(&mut vector, source);
            vector
        },
    );
    let report = check(subject).cases(300).report().unwrap();
    assert_eq!(sorted_rules(&report), ["seq.compare", "seq.content"], "{report}");
}

#[test]
fn an_iterator_that_starts_wrong_is_blamed_on_the_call_that_made_it() {
    let overshoots = sequence!(VecDeque<i32> as [i32]:
        push_back, push_front, pop_back, len, iter,
        range = |deque, span| {
            let (range, front) = (span.to_range(deque.len()), deque.as_slices().0.len());
            let ends_at_seam = range.start < range.end && range.end == front && front < deque.len();
            deque.range(range.start..range.end + usize::from(ends_at_seam))
        },
    );
    let report = check(overshoots).cases(400).report().unwrap();
    assert!(report.failures().len() == 1 && report.to_string().contains(".waive(\"range\""), "{report}");
}

#[test]
fn an_iterator_whose_ends_do_not_meet_is_reported_once() {
    struct Crossing(Vec<i32>, usize);
    impl Iterator for Crossing {
        type Item = i32;
        fn next(&mut self) -> Option<i32> {
            self.0.get(self.1).copied().inspect(|_| self.1 += 1)
        }
    }
    impl DoubleEndedIterator for Crossing {
        fn next_back(&mut self) -> Option<i32> {
            self.0.pop()
        }
    }
    let report = check(iterator!(|items: Vec<i32>| Crossing(items, 0))).cases(300).report().unwrap();
    assert_eq!(report.failures().len(), 1, "{report}");
}

#[test]
fn two_faults_in_one_call_are_both_reported() {
    fn rotate(vector: &mut [i32], by: usize) {
        vector.rotate_left(by.min(vector.len()));
        if by == 4 && vector.len() > 5 {
            vector.swap(0, 1);
        }
    }
    let subject = sequence!(Vec<i32> as [i32]: push, pop, len, iter, rotate_left = |vector, by| rotate(vector, by));
    assert_eq!(sorted_rules(&check(subject).cases(300).report().unwrap()), ["seq.bounds", "seq.content"]);
}

#[test]
fn a_subject_that_one_error_spoils_has_its_other_bugs_shown() {
    #[derive(Default)]
    struct Poisoned(Vec<i32>, bool);
    impl Poisoned {
        fn write<T>(&mut self, edit: impl FnOnce(&mut Vec<i32>) -> T) -> T {
            assert!(!std::mem::replace(&mut self.1, true), "poisoned");
            let result = edit(&mut self.0);
            self.1 = false;
            result
        }
    }
    let subject = sequence!(Poisoned as [i32]:
        iter = |it| it.0.iter(),
        push = |it, value| it.write(|items| items.push(value)),
        pop = |it| it.write(Vec::pop),
        clear = |it| it.write(Vec::clear),
        insert = |it, index, value| it.write(|items| items.insert(index, value)),
        remove = |it, index| it.write(|items| items.remove(index)),
        swap = |it, one, other| it.write(|items| items.swap(one, other)),
        reverse = |it| it.write(|items| if items.len() != 20 { items.reverse() }),
    );
    let report = check(subject).cases(600).report().unwrap();
    let lengths: Vec<usize> =
        report.failures().iter().map(|failure| failure.trace().matches("panics").count()).collect();
    assert!(lengths == [2, 0] || lengths == [0, 2], "{report}");
}

#[test]
fn planted_faults_do_not_hide_each_other() {
    let faults = of_kind(Kind::Fault);
    let named = |name: &str| faults.iter().find(|fault| fault.name() == format!("fault-{name}")).unwrap();
    for names in
        [["add-all-empty", "get-last", "replace-all-short"], ["seq-leaks", "seq-missing-panic", "seq-drops-twice"]]
    {
        let [first, second, third] = names.map(named);
        let report = check(first.combined_with(&[second, third]).unwrap()).cases(300).report().unwrap();
        for fault in [first, second, third] {
            let shows = |trace: &str| !check(fault.subject()).replay(trace).report().unwrap().passed();
            assert!(report.failures().iter().any(|failure| shows(failure.trace())), "{}: {report}", fault.name());
        }
    }
}

/// It accepts a backwards range, and with `loses` also drops an element when it drains exactly two.
fn lenient(loses: bool) -> seqcheck::Sequence<Vec<i32>, i32> {
    let drain = move |vector: &mut Vec<i32>, span: Span| {
        let range = span.to_range(vector.len());
        let taken: Vec<i32> = vector.drain(range.start..range.end.max(range.start)).collect();
        if loses && taken.len() == 2 {
            vector.pop();
        }
        taken.into_iter()
    };
    sequence!(Vec<i32> as [i32]: push, len, iter, drain = drain)
}

#[test]
fn the_printed_waiver_makes_the_check_pass() {
    let report = check(lenient(false)).cases(200).report().unwrap();
    assert!(report.to_string().contains(r#"to allow it: .waive("drain", "seq.bounds")"#), "{report}");
    let waived = check(lenient(false)).cases(200).waive("drain", "seq.bounds").run();
    assert!(waived.warnings().is_empty() && waived.to_string().contains("which is waived"), "{waived}");
}

#[test]
fn a_waiver_leaves_the_rest_of_its_call_tested() {
    let report = check(lenient(true)).cases(200).waive("drain", "seq.bounds").report().unwrap();
    assert!(report.failures().len() == 1 && rules(&report) != ["seq.bounds"], "{report}");
}

#[test]
fn a_waiver_that_is_never_used_is_a_warning() {
    let report = check(sequence!(Vec<i32> as [i32]: push, truncate)).cases(20).waive("truncate", "seq.edit").run();
    assert!(report.warnings()[0].contains("seq.edit for truncate was never used"), "{report}");
}

#[test]
fn a_waiver_covers_saved_traces_replays_and_exhaustive_runs() {
    let folder = tempfile::tempdir().unwrap();
    let saving = || seqcheck::check(lenient(false)).cases(100).save_in(folder.path());
    assert!(saving().report().unwrap().failures()[0].path().is_some());
    saving().waive("drain", "seq.bounds").run();
    let replay = || check(lenient(false)).replay_path(folder.path());
    assert!(!replay().report().unwrap().passed());
    replay().waive("drain", "seq.bounds").run();
    let exhaust = || check(subject("fault-get-last")).exhaust(2).exhaust_calls(&["getLast", "clear"]);
    assert!(!exhaust().report().unwrap().passed());
    assert_eq!(exhaust().waive("getLast", "ends.peek").run().cases(), 7);
}

#[test]
#[ignore = "another test runs it, and ends it"]
fn searches_for_long() {
    check(subject("fault-get-last")).time(Duration::from_secs(600)).run();
}

#[test]
fn a_long_test_prints_its_failure_before_it_ends() {
    let mut test = Command::new(std::env::current_exe().unwrap());
    test.args(["causes::searches_for_long", "--exact", "--ignored"]).stdout(Stdio::null()).stderr(Stdio::piped());
    let mut child = test.spawn().unwrap();
    let printed =
        BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap).find(|line| line.contains("error["));
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(printed.unwrap().contains("fault-get-last"));
}

#[test]
fn a_time_budget_also_ends_the_shrinking() {
    thread_local!(static SLOW_CALLS: Cell<u32> = const { Cell::new(0) });
    let slow = sequence!(Vec<i32> as [i32]: push, len = |_| {
        SLOW_CALLS.set(SLOW_CALLS.get() + 1);
        std::thread::sleep(Duration::from_millis(600));
        usize::MAX
    });
    let report = check(slow).time(Duration::from_millis(500)).report().unwrap();
    assert_eq!((rules(&report), SLOW_CALLS.get()), (vec!["seq.len"], 1), "{report}");
    assert_eq!(rules(&seqcheck::verify(report.failures()[0].trace()).unwrap()), ["seq.len"]);
}

#[test]
fn a_failure_that_shows_in_only_some_runs_is_shrunk_and_says_so() {
    for seed in 0..5 {
        fastrand::seed(seed);
        let subject = sequence!(Vec<i32> as [i32]: push, insert, get, len, iter, clear, reverse,
            pop = |vector| vector.pop().filter(|_| vector.len() < 2 || fastrand::u8(..8) > 0),
        );
        let report = check(subject).seed(seed).fail_fast().report().unwrap();
        let failure = &report.failures()[0];
        assert!(failure.trace().ends_with("init [0, 0, 0]\npop() -> None\n"), "{report}");
        assert!(failure.to_string().contains("fail only in some runs"), "{report}");
    }
}

#[test]
fn such_a_failure_is_shown_again_by_every_replay() {
    let subject = || sequence!(Vec<i32> as [i32]: push, pop = |vector| vector.pop().filter(|_| fastrand::u8(..8) > 0));
    fastrand::seed(0);
    let folder = tempfile::tempdir().unwrap();
    seqcheck::check(subject()).save_in(folder.path()).fail_fast().report().unwrap();
    for _ in 0..10 {
        assert_eq!(rules(&check(subject()).replay_path(folder.path()).report().unwrap()), ["seq.remove"]);
    }
    check(sequence!(Vec<i32> as [i32]: push, pop)).replay_path(folder.path()).run();
}

#[test]
fn an_exhaustive_run_reports_a_failure_that_does_not_repeat() {
    thread_local!(static CALLS: Cell<u32> = const { Cell::new(0) });
    let flaky = sequence!(Vec<i32> as [i32]: push, len = |vector| vector.len() + usize::from(CALLS.replace(CALLS.get() + 1) == 5));
    let report = check(flaky).exhaust(3).exhaust_calls(&["push", "len"]).report().unwrap();
    assert!(
        rules(&report) == ["seq.len"] && report.to_string().contains("but not when they were run again"),
        "{report}"
    );
}

#[test]
fn two_calls_that_each_leave_a_wrong_index_are_two_failures_whichever_call_shows_it() {
    /// Two of its methods leave `end` past the last slot, where it should wrap to 0.
    #[derive(Default)]
    struct Ring {
        slots: [i32; 2],
        start: usize,
        end: usize,
        is_full: bool,
    }
    impl Ring {
        fn len(&self) -> usize {
            if self.is_full { 2 } else { self.end.abs_diff(self.start) }
        }
        fn iter(&self) -> impl Iterator<Item = &i32> {
            (0..self.len()).map(|offset| &self.slots[(self.start + offset) % 2])
        }
        fn push_back(&mut self, item: i32) -> Result<(), i32> {
            (!self.is_full).then(|| self.slots[self.end % 2] = item).ok_or(item)?;
            self.end = if self.end == 1 { 0 } else { self.end + 1 };
            self.is_full = self.end == self.start;
            Ok(())
        }
        fn pop_front(&mut self) -> Option<i32> {
            let item = *self.iter().next()?;
            (self.start, self.is_full) = ((self.start + 1) % 2, false);
            Some(item)
        }
        fn of(items: Vec<i32>) -> Option<Ring> {
            Some(Ring { slots: items.try_into().ok()?, start: 0, end: 2, is_full: true })
        }
        fn straighten(&mut self) {
            if self.start == 1 && self.is_full {
                *self = Ring::of(self.iter().copied().collect()).unwrap();
            }
        }
    }
    for seed in 0..4 {
        let ring = sequence!(Ring as [i32]: capacity = 2, len, iter, push_back, pop_front, from of, noop straighten);
        let report = check(ring).seed(seed).cases(300).report().unwrap();
        let blames = |call: &str| report.to_string().contains(&format!(".waive(\"{call}\""));
        assert!(report.failures().len() == 2 && blames("from") && blames("noop"), "{report}");
    }
}

#[test]
fn a_drop_that_is_known_to_panic_is_not_met_again_as_the_search_goes_on() {
    thread_local!(static PANICS: Cell<u32> = const { Cell::new(0) });
    struct Brittle(std::vec::IntoIter<u8>);
    impl Iterator for Brittle {
        type Item = u8;
        fn next(&mut self) -> Option<u8> {
            self.0.next()
        }
    }
    impl Drop for Brittle {
        fn drop(&mut self) {
            PANICS.set(PANICS.get() + 1);
            assert!(std::thread::panicking(), "it cannot be dropped");
        }
    }
    let panics_in = |cases: u64, corpus: &std::path::Path| {
        let subject = sequence!(Vec<u8> as [u8]: push, pop, iter, into_iter = |vector| Brittle(vector.into_iter()));
        assert!(!seqcheck::check(subject).save_in(corpus).cases(cases).report().unwrap().passed());
        PANICS.take()
    };
    let [one, other] = [(); 2].map(|()| tempfile::tempdir().unwrap());
    assert_eq!(panics_in(100, one.path()), panics_in(400, other.path()));
    // Now it is known from its saved trace.
    assert_eq!(panics_in(100, one.path()), panics_in(400, one.path()));

    let subject = sequence!(Vec<u8> as [u8]: push, pop, iter, drain, into_iter = |vector| Brittle(vector.into_iter()));
    let waived = check(subject).waive("into_iter", "drop.succeeds").run();
    assert!(!waived.warnings().iter().any(|warning| warning.contains("Seq.")), "{waived}");
}
