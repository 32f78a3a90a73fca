//! Everyday mistakes that look alike, and still get a report each.

use std::collections::BTreeMap;

use seqcheck::{Subject, map, sequence};

use crate::check;

/// The last call of each failure that is not a read of the content, or else the one before it.
#[track_caller]
fn blames(subject: impl Subject + 'static, expected: &[&str]) -> String {
    let report = check(subject).cases(300).report().unwrap();
    let blamed = |failure: &seqcheck::Failure| {
        let line = failure.trace().lines().rfind(|line| !line.contains("contents()")).unwrap();
        line.split('(').next().unwrap().rsplit([' ', '.']).next().unwrap().to_owned()
    };
    let mut calls = Vec::from_iter(report.failures().iter().map(blamed));
    calls.sort();
    assert_eq!(calls, expected, "{report}");
    report.to_string()
}

#[test]
fn calls_that_each_forget_the_empty_collection() {
    let subject = sequence!(Vec<u8> as [u8]: push, pop, iter,
        last = |vector| vector.as_slice().get(vector.len().checked_sub(1).expect("it is not empty")),
        rotate_left = |vector, by| {
            assert!(by <= vector.len());
            let by = by % vector.len();
            vector.rotate_left(by);
        },
    );
    let report = blames(subject, &["last", "rotate_left"]);
    assert!(!report.contains("also shows in"), "{report}");
}

#[test]
fn panics_with_one_message_in_two_places() {
    let line = line!();
    let subject = map!(BTreeMap<u8, u8> as [u8 => u8]: sorted, insert, iter,
        first_key_value = |map| Some(map.first_key_value().unwrap()),
        pop_last = |map| Some(map.pop_last().unwrap()),
    );
    let report = blames(subject, &["first_key_value", "pop_last"]);
    for offset in [2, 3] {
        assert!(report.contains(&format!("note: it panicked at {}:{}:", file!(), line + offset)), "{report}");
    }
}

#[test]
fn a_faulty_way_to_make_a_second_instance_and_a_faulty_call_that_needs_one() {
    let subject = sequence!(Vec<u8> as [u8]: new, clone, push, iter,
        split_off = |vector, at| Vec::from_iter(vector.split_off(at).into_iter().rev()),
        append = |vector, other| vector.extend_from_slice(other),
    );
    blames(subject, &["append", "split_off"]);
}

#[test]
fn a_faulty_comparison_beside_a_faulty_look_up_and_a_faulty_write() {
    let subject = map!(BTreeMap<u8, u8> as [u8 => u8]: new, insert, iter,
        eq = |map, other| map.keys().eq(other.keys()),
        contains_key = |map, key| *key == 0 || map.contains_key(key),
        append = |map, other| {
            other.append(map);
            std::mem::swap(map, other);
        },
    );
    blames(subject, &["append", "contains_key", "eq"]);
}

#[test]
fn a_faulty_read_that_the_runner_makes_unasked_hides_nothing_behind_it() {
    // After each step that makes an instance, the runner reads the ends of all before it writes to any.
    let subject = sequence!(Vec<u8> as [u8]: new, push, iter,
        last = |vector| Some(vector.as_slice().last().unwrap()),
        append = |vector, other| vector.extend(other.drain(..).skip(1)),
    );
    blames(subject, &["append", "last"]);
}
