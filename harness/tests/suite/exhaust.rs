//! Exhaustive runs.

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;
use std::rc::Rc;

use seqcheck::java::Ported;
use seqcheck::sequence;
use seqcheck_impls::ArrayList;

use crate::support::*;

#[test]
fn it_says_exactly_what_it_covered() {
    let report = check(subject("linked-list")).exhaust(4).report().unwrap();
    assert_eq!(report.cases(), 1 + 9 + 81 + 729 + 6561);
    assert_snapshot("report-exhaust", &report.to_string());
}

#[test]
fn the_subject_really_runs_every_sequence_once() {
    #[derive(Default)]
    struct Logged(String, Vec<i32>);
    thread_local!(static SEEN: Rc<RefCell<Vec<String>>> = Rc::default());
    impl Drop for Logged {
        fn drop(&mut self) {
            SEEN.with(|seen| seen.borrow_mut().push(self.0.clone()));
        }
    }
    let logged = sequence!(Logged as [i32]:
        push = |it, value| { it.0.push('+'); it.1.push(value) },
        pop = |it| { it.0.push('-'); it.1.pop() },
    );
    check(logged).exhaust(5).exhaust_calls(&["push", "pop"]).exhaust_from([0; 0]).run();
    let seen = SEEN.with(|seen| seen.take());
    assert_eq!((seen.len(), seen.iter().collect::<BTreeSet<_>>().len()), (63, 63));
}

#[test]
fn it_finds_a_fault_at_its_depth_and_not_before() {
    let at = |depth| check(subject("fault-forgets-last-element")).exhaust(depth).exhaust_from([7]).report().unwrap();
    assert!(at(2).passed());
    assert_eq!(rules(&at(3)), ["iterator.remove"]);
}

#[test]
fn shards_and_jobs_cover_the_same_sequences() {
    let count = |extra: &[&str]| {
        let args = [
            &["exhaust", "array-deque", "--depth", "4", "--calls", "iterator,addFirst,pollLast", "--format", "json"],
            extra,
        ]
        .concat();
        run(&args).exits(0).json()["subjects"][0]["cases"].as_u64().unwrap()
    };
    assert_eq!(
        [count(&["--jobs", "1"]), count(&["--jobs", "3"]), count(&["--shard", "1/2"]) + count(&["--shard", "2/2"])],
        [781; 3]
    );
}

#[test]
fn it_runs_rust_iterators_with_calls_that_need_a_rehearsal() {
    let report =
        check(subject("fault-iter-last")).exhaust(2).exhaust_calls(&["iterator", "Iter.last"]).report().unwrap();
    assert_eq!(rules(&report), ["iter.last"]);
}

#[test]
fn a_wrong_outcome_counts_where_the_right_one_has_been_seen_before() {
    // The last sequence makes only steps that earlier ones have made, in the same states.
    let (sequences, built) = (check(subject("array-list")).exhaust(3).report().unwrap().cases(), Cell::new(0));
    let wrong_once = Ported::list("nulls fail-fast", move |mut content| {
        built.set(built.get() + 1);
        if built.get() == sequences {
            content.push(None);
        }
        ArrayList::from_iter(content)
    });
    let report = check(wrong_once).exhaust(3).report().unwrap();
    assert!(!report.passed() && report.cases() == sequences, "{report}");
}
