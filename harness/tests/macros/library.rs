//! The library, as a user's test would call it.

use std::collections::VecDeque;
use std::process::Command;

use proptest::test_runner::{Config, RngSeed, TestError, TestRunner};
use seqcheck::{Element, Tracked, iterator, scripts, sequence};

use crate::support::*;

#[test]
#[should_panic(expected = "error[list-iterator.remove-after-add]")]
fn run_panics_with_the_report() {
    check(subject("fault-remove-after-add")).run();
}

#[test]
fn only_the_named_methods_are_called() {
    let recording = check(sequence!(Vec<i32> as [i32]: push, pop)).cases(50).record().unwrap();
    let calls = seqcheck_model::syntax::parse(&recording)
        .unwrap()
        .into_iter()
        .flat_map(|case| case.lines)
        .map(|line| line.step.call.name());
    assert_eq!(Vec::from_iter(calls.collect::<std::collections::BTreeSet<_>>()), ["drop", "pop", "push"]);
}

#[test]
fn elements_of_any_sort_can_be_tested() {
    fn conforms<E: Element + Clone + Ord + std::hash::Hash>() -> bool {
        let vector =
            sequence!(Vec<E> as [E]: push, pop, insert, contains, retain, dedup, sort, clone, cmp, hash, drain, iter);
        check(vector).cases(200).report().unwrap().passed()
    }
    assert_eq!(
        [conforms::<bool>(), conforms::<u8>(), conforms::<u64>(), conforms::<()>(), conforms::<String>()],
        [true; 5]
    );
}

#[test]
fn a_method_is_held_to_the_way_of_failing_that_its_type_promises() {
    let panics_for_none = sequence!(Vec<i32> as [i32]: push, remove = |vector, index| Some(vector.remove(index)));
    assert_eq!(
        steps(&check(panics_for_none).report().unwrap().failures()[0]).split(" \"").next(),
        Some("init []; remove(0) -> panics")
    );
    check(sequence!(Vec<i32> as [i32]: push, pop = |vector| vector.pop().unwrap())).cases(100).run();
}

#[test]
fn an_iterator_that_is_not_fused_may_resume() {
    let resuming = |items: Vec<i32>| {
        let mut lap = items.into_iter().map(Some).chain([None]).cycle();
        std::iter::from_fn(move || lap.next().flatten())
    };
    check(iterator!(|items| resuming(items))).cases(300).run();
}

#[test]
fn an_endless_iterator_is_a_violation_even_for_count_and_last() {
    let endless = || iterator!(|items: Vec<i32>| items.into_iter().cycle());
    for call in ["count()", "last()", "nth(usize::MAX)"] {
        let report = check(endless()).replay(&format!("init [1]\nit = iter()\nit.{call}")).report().unwrap();
        assert_eq!(rules(&report), ["subject.ends"]);
    }
}

#[test]
fn an_iterator_can_say_what_it_should_yield() {
    let reversed =
        iterator!(|items: &[i32]| items.iter().rev(), yields = |values| values.iter().rev().copied().collect());
    check(reversed).cases(200).run();
    let wrong =
        iterator!(|items: &[i32]| items.iter().skip(2), yields = |values| values.iter().skip(1).copied().collect());
    assert!(!check(wrong).fail_fast().report().unwrap().passed());
}

#[test]
fn distinct_faults_are_each_reported_once_and_a_shallow_one_hides_no_deep_one() {
    let three_faults = sequence!(VecDeque<Tracked> as [Tracked]:
        len, get, push_back, pop_front, iter,
        is_empty = |deque| deque.len() < 2,
        back = |deque| deque.front(),
        push_front = |deque, element| if deque.len() == 512 { deque.push_back(element) } else { deque.push_front(element) },
    );
    let report = check(three_faults).cases(4000).report().unwrap();
    let mut found: Vec<String> = report.failures().iter().map(steps).collect();
    found.sort();
    let deep = "init [0 * 512]; push_front(1) -> ok; contents() -> [0 * 512, 1]";
    assert_eq!(found, [deep, "init [0, 1]; back() -> Some(0)", "init [0]; is_empty() -> true"]);
}

#[test]
fn a_failure_that_does_not_repeat_is_still_reported() {
    thread_local!(static CALLS: std::cell::Cell<u32> = const { std::cell::Cell::new(0) });
    let flaky = sequence!(Vec<i32> as [i32]: push, len = |vector| vector.len() + usize::from(CALLS.replace(CALLS.get() + 1) == 5));
    let report = check(flaky).cases(50).report().unwrap();
    assert!(
        rules(&report) == ["seq.len"] && report.to_string().contains("but not when they were run again"),
        "{report}"
    );
}

#[test]
fn proptest_can_drive_and_shrink_scripts() {
    let config = Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    let result = TestRunner::new(config).run(&scripts(&subject("fault-get-last")), |script| {
        proptest::prop_assert!(check(subject("fault-get-last")).script(&script).report()?.passed());
        Ok(())
    });
    let Err(TestError::Fail(_, script)) = result else { panic!("{result:?}") };
    assert!(script.to_string().ends_with("getLast()\n") && script.to_string().lines().count() <= 5, "{script}");
}

#[test]
fn options_that_make_no_sense_are_errors() {
    let error = |check: seqcheck::Check| check.report().unwrap_err().to_string();
    assert!(error(check(subject("array-list")).profile("lst")).contains("did you mean `list`?"));
    assert!(error(check(subject("array-list")).cases(0)).contains("nothing was checked"));
    assert!(error(check(subject("array-list")).exhaust(2).replay("size()")).contains("a check does one"));
    assert!(error(check(sequence!(std::fs::File as [u8]: len = |_| 0))).contains("name its constructor"));
}

#[test]
fn a_default_check_prints_its_counts() {
    assert!(check(subject("array-deque")).run().steps() > 0);
}

#[test]
fn the_environment_overrides_seed_and_budget() {
    let rerun = |variables: &[(&str, &str)]| {
        let mut test = Command::new(std::env::current_exe().unwrap());
        let run = Run::of(
            test.args(["library::a_default_check_prints_its_counts", "--exact", "--nocapture"])
                .envs(variables.iter().copied()),
        );
        run.out + &run.err
    };
    assert!(rerun(&[("PROPTEST_CASES", "7")]).contains("array-deque: 7 cases"));
    let overridden = rerun(&[("PROPTEST_CASES", "7"), ("SEQCHECK_CASES", "9"), ("SEQCHECK_SEED", "42")]);
    assert!(overridden.contains("array-deque: 9 cases") && overridden.contains("seed 42"), "{overridden}");
    assert!(rerun(&[("SEQCHECK_SEED", "soon")]).contains("SEQCHECK_SEED is `soon`"));
}

#[test]
fn a_uniform_search_places_and_shrinks_a_fault() {
    #[derive(Default)]
    struct Tiring(Vec<i32>, usize);
    let pops = |fault: fn(&mut Tiring) -> Option<i32>| {
        let subject = sequence!(Tiring as [i32]:
            push = |it, value| it.0.push(value),
            pop = move |it| { it.1 += 1; if it.1 == 3 && !it.0.is_empty() { fault(it) } else { it.0.pop() } },
            contents = |it| it.0.iter(),
        );
        steps(&check(subject).uniform(100).fail_fast().report().unwrap().failures()[0])
    };
    assert!(pops(|_| Some(-7)).ends_with("pop() -> Some(-7)"));
    assert!(pops(|_| panic!("tired")).ends_with("pop() -> panics \"tired\""));
    assert!(pops(|it| it.0.last().copied()).ends_with("pop() -> Some(0); contents() -> [0]"));
}
