//! The built-in subjects that should conform, and the ones with real bugs.

use std::sync::OnceLock;

use seqcheck::Report;
use seqcheck_impls::java::{Collection, Deque, Exception, List};
use seqcheck_impls::{ArrayDeque, ArrayList, BuiltIn, Kind, LinkedList};

use crate::support::*;

/// A default check of every second correct subject, with its coverage. Several tests read these, so each is made once.
pub fn reports_on_correct_subjects(half: usize) -> &'static [Report] {
    static HALVES: [OnceLock<Vec<Report>>; 2] = [const { OnceLock::new() }; 2];
    HALVES[half].get_or_init(|| {
        let subjects = of_kind(Kind::Correct).into_iter().skip(half).step_by(2);
        subjects.map(|known| check(known.subject()).coverage().report().unwrap()).collect()
    })
}

fn every_correct_subject_passes_and_makes_every_call_that_it_offers(half: usize) {
    for report in reports_on_correct_subjects(half) {
        assert!(report.passed() && report.steps() >= 10_000 && report.warnings().is_empty(), "{report}");
    }
}

// In two halves, so that they can run side by side.
#[test]
fn the_even_correct_subjects_pass() {
    every_correct_subject_passes_and_makes_every_call_that_it_offers(0);
}

#[test]
fn the_odd_correct_subjects_pass() {
    every_correct_subject_passes_and_makes_every_call_that_it_offers(1);
}

/// Most types have far fewer methods than ours, and some have no way to show their content.
#[test]
fn a_correct_subject_passes_with_only_some_of_its_calls() {
    let mut rng = fastrand::Rng::with_seed(0);
    for known in of_kind(Kind::Correct) {
        let mut skipped = Vec::from_iter(known.subject().profile().vocabulary().map(|call| call.name()));
        skipped.sort_unstable();
        skipped.dedup();
        skipped.retain(|_| rng.bool());
        match skipped.iter().fold(check(known.subject()), |check, name| check.skip(name)).cases(40).report() {
            Ok(report) => assert!(report.passed(), "without {skipped:?}: {report}"),
            Err(error) => assert!(error.to_string().contains("no call is left"), "{error}"),
        }
    }
}

const RECORDED_CASES: u64 = 120;

pub fn recordings_of_correct_subjects() -> &'static [String] {
    static RECORDINGS: OnceLock<Vec<String>> = OnceLock::new();
    RECORDINGS.get_or_init(|| {
        let record = |known: &BuiltIn| check(known.subject()).cases(RECORDED_CASES).record().unwrap();
        of_kind(Kind::Correct).iter().map(record).collect()
    })
}

#[test]
fn what_a_correct_subject_records_is_accepted() {
    for (known, recording) in of_kind(Kind::Correct).iter().zip(recordings_of_correct_subjects()) {
        let report = seqcheck::verify(recording).unwrap();
        let is_whole = report.cases() == RECORDED_CASES;
        assert!(report.passed() && is_whole && report.warnings().is_empty(), "{}: {report}", known.name());
    }
}

#[test]
fn each_real_bug_is_kept_as_a_trace_and_can_be_skipped() {
    for known in of_kind(Kind::Buggy) {
        for path in files_in(&format!("corpus/known-bugs/{}", known.name())) {
            let report = check(known.subject()).replay_path(&path).report().unwrap();
            assert!(!report.passed(), "{} is fixed", path.display());
        }
    }
    let report = check(subject("imbl-vector")).skip("swap").skip("retain").report().unwrap();
    assert!(report.passed(), "{report}");
}

#[test]
fn the_collections_hold_any_element_type() {
    let words = LinkedList::from_iter(["b", "a"].map(String::from));
    words.add_first("c".to_owned()).unwrap();
    words.sort(&mut |one, other| Ok(one.cmp(other))).unwrap();
    assert_eq!(words.to_java_string().unwrap(), "[a, b, c]");
    // What Java gives for List.of("a", "b", "c") and List.of(1L << 40).
    assert_eq!(words.hash_code(), Ok(126_145));
    assert_eq!(ArrayList::from_iter([1_i64 << 40]).hash_code(), Ok(287));
    assert_eq!(ArrayDeque::<Option<bool>>::new().add_first(None), Err(Exception::NullPointer));
}

#[test]
fn a_deque_refuses_to_deserialize_null() {
    let error = serde_json::from_str::<ArrayDeque<Option<i32>>>("[1, null]").unwrap_err();
    assert!(error.to_string().contains("NullPointerException"), "{error}");
}

#[test]
fn an_iterator_on_a_nested_view_reports_a_modification_and_not_an_end() {
    let nested = "init [0]; a = subList(0, 1); b = a.subList(0, 1); it = b.iterator(); a.clear(); it.next()";
    let reversed = "a = subList(0, 0); b = a.reversed(); c = b.subList(0, 0); it = c.iterator(); c.add(0); it.next()";
    for script in [nested, reversed] {
        let trace = check(subject("linked-list")).trace(&script.replace(';', "\n")).unwrap();
        assert!(trace.ends_with("it.next() -> throws ConcurrentModificationException\n"), "{trace}");
    }
}
