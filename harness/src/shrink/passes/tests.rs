//! Each pass by itself, on a failing script that it should improve.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicU32, Ordering};

use seqcheck_model::native::Tracked;
use seqcheck_model::{Script, Subject, Trace, any_iterator, map, rule, sequence};

use super::PASSES;
use crate::error::Result;
use crate::run::{CaseRunner, Conformance, Explanation, Hit, OfferedCalls, Source, Tally};
use crate::shrink::Shrinker;
use crate::testing::parsed;

/// `get` finds nothing from index 2 on, and `last` finds nothing among two elements.
fn faulty_vector() -> Box<dyn Subject> {
    Box::new(sequence!(Vec<i32> as [i32]: from_iter, push, pop, insert, len, iter, clone,
        get = |vector, index| vector.as_slice().get(index).filter(|_| index < 2),
        last = |vector| vector.as_slice().last().filter(|_| vector.len() != 2),
    ))
}

/// Runs one pass once, and checks that it was counted. Lines are joined by semicolons.
fn after_on(subject: Box<dyn Subject>, pass: &str, lines: &str) -> String {
    let offered = &OfferedCalls::of(&[&*subject], None, &[]).unwrap();
    let mut runner = Conformance { subject, offered };
    let hit = runner.examine(&parsed(&offered.profile.to_string(), lines).1).unwrap().expect("the script fails");
    let mut shrinker = Shrinker::new(&mut runner, offered, hit);
    shrinker.keeps_rule = false;
    let index = PASSES.iter().position(|known| known.name == pass).unwrap();
    shrinker.run_pass(index);
    assert!(shrinker.runs > 0 && shrinker.counts[index].runs == shrinker.runs);
    let body = Trace::of_script(offered.profile.clone(), shrinker.best.script).body();
    body.lines().map(str::trim).collect::<Vec<_>>().join("; ")
}

fn after(pass: &str, lines: &str) -> String {
    after_on(faulty_vector(), pass, lines)
}

#[test]
fn no_pass_may_trade_a_failure_for_what_could_be_slowness() {
    let subject = faulty_vector();
    let offered = &OfferedCalls::of(&[&*subject], None, &[]).unwrap();
    let mut runner = Conformance { subject, offered };
    let wrong = runner.examine(&parsed("rust", "init [0 * 9]; get(2)").1).unwrap().unwrap();
    let hang = |lines| Hit { kind: rule::RETURNS.id().into(), script: parsed("rust", lines).1, ..wrong.clone() };
    let (small, large) = (hang("init [0]; len()"), hang("init [0 * 60000]; len()"));
    for (best, takes_small) in [(wrong.clone(), false), (hang("init [0 * 9]; get(2)"), true)] {
        let mut shrinker = Shrinker::new(&mut runner, offered, best);
        shrinker.keeps_rule = false;
        assert_eq!([&small, &large].map(|hit| shrinker.is_same_failure(hit)), [takes_small, false]);
    }
}

/// Takes each failure of a subject for a hang, and counts them.
struct Hanging<'a>(Conformance<'a>, u32);

impl CaseRunner for Hanging<'_> {
    fn examine(&mut self, script: &Script) -> Result<Option<Hit>> {
        let hit = self.0.examine(script)?;
        self.1 += u32::from(hit.is_some());
        Ok(hit.map(|hit| Hit { kind: rule::RETURNS.id().into(), ..hit }))
    }

    fn examine_case(&mut self, source: &mut dyn Source, tally: &mut Tally) -> Result<(u64, Option<Hit>)> {
        self.0.examine_case(source, tally)
    }

    fn subjects(&mut self) -> &mut [Box<dyn Subject>] {
        self.0.subjects()
    }

    fn explain(&mut self, script: &Script) -> Result<Option<Explanation>> {
        self.0.explain(script)
    }
}

#[test]
fn simplest_first_spares_a_hang_most_of_its_waits() {
    let lines =
        format!("init [5..=60]; {} it = iter(); it.next(); get(40)", "push(7); len(); insert(3, 9); pop();".repeat(8));
    let [with, without] = [&[][..], &["simplest_first"]].map(|switched_off| {
        let subject = faulty_vector();
        let offered = &OfferedCalls::of(&[&*subject], None, &[]).unwrap();
        let mut runner = Hanging(Conformance { subject, offered }, 0);
        let hit = runner.examine(&parsed("rust", &lines).1).unwrap().unwrap();
        let mut shrinker = Shrinker::new(&mut runner, offered, hit);
        shrinker.switched_off = switched_off;
        assert_eq!(shrinker.shrink().unwrap().script, parsed("rust", "init [0, 0, 0]; get(2)").1);
        runner.1
    });
    assert!(2 * with < without, "{with} waits, against {without}");
}

#[test]
fn the_values_in_a_hang_are_lowered_only_until_they_are_short() {
    let subject = faulty_vector();
    let offered = &OfferedCalls::of(&[&*subject], None, &[]).unwrap();
    let mut runner = Hanging(Conformance { subject, offered }, 0);
    let lines = format!("init {:?}; get(2)", Vec::from_iter((10..40).rev()));
    let hit = runner.examine(&parsed("rust", &lines).1).unwrap().unwrap();
    Shrinker::new(&mut runner, offered, hit).run_named_pass("lower_values");
    assert!(runner.1 <= 3, "{} waits", runner.1);
}

#[test]
fn only_a_script_that_is_still_long_when_the_time_is_up_has_stopped_short() {
    let subject = faulty_vector();
    let offered = &OfferedCalls::of(&[&*subject], None, &[]).unwrap();
    let mut runner = Conformance { subject, offered };
    let stopped = [(20, 0), (20, 60), (3, 60)].map(|(pushes, slow_seconds)| {
        let hit = runner.examine(&parsed("rust", &format!("{} get(2)", "push(0);".repeat(pushes))).1).unwrap();
        let mut shrinker = Shrinker::new(&mut runner, offered, hit.unwrap());
        shrinker.slow_time = std::time::Duration::from_secs(slow_seconds);
        shrinker.has_stopped_short()
    });
    assert_eq!(stopped, [false, true, false]);
}

fn planted(name: &str) -> Box<dyn Subject> {
    seqcheck_impls::subject(name).unwrap()
}

#[test]
fn pair_insertions_with_removals_makes_one_loop_of_an_irregular_run() {
    let run = "push_back(0); push_back(0); pop_front(); pop_front();".repeat(127);
    let lines = format!("init []; {run} push_back(0); pop_front(); push_back(0); len()");
    let shrunk = after_on(planted("fault-deep-seq-len-across-wrap"), "pair_insertions_with_removals", &lines);
    assert_eq!(shrunk, "init []; repeat 255 push_back(0); and pop_front(); push_back(0); len()");
}

#[test]
fn pair_insertions_with_removals_gives_both_one_key() {
    let run: String = (0..100)
        .map(|key| format!("add({key}); add(500); removeValue({key}); removeValue(500); removeValue(7);"))
        .collect();
    let lines = format!("init [0]; {run} add(1)");
    let shrunk = after_on(planted("fault-deep-table-tombstones"), "pair_insertions_with_removals", &lines);
    assert_eq!(shrunk, "init []; repeat 200 add(0); and removeValue(0); add(1)");
}

#[test]
fn delete_steps_keeps_only_the_steps_that_matter() {
    assert_eq!(after("delete_steps", "init [0, 0]; len(); push(1); len(); get(2)"), "init [0, 0]; push(1); get(2)");
}

#[test]
fn delete_steps_does_not_try_each_step_of_a_long_script_that_only_builds_a_content() {
    let subject = sequence!(Vec<i32> as [i32]: push, pop, iter, len = |vector| vector.len().min(499));
    let offered = &OfferedCalls::of(&[&subject], None, &[]).unwrap();
    let mut runner = Conformance { subject: Box::new(subject), offered };
    let lines = format!("init []; {} len()", (0..500).map(|value| format!("push({value});")).collect::<String>());
    let hit = runner.examine(&parsed("rust", &lines).1).unwrap().unwrap();
    let mut shrinker = Shrinker::new(&mut runner, offered, hit);
    super::structure::delete_steps(&mut shrinker);
    assert!(shrinker.script().steps.len() < 20 && shrinker.runs < 100, "{} runs", shrinker.runs);
}

#[test]
#[allow(unsafe_code, reason = "the fault is a second drop, which does no harm as `Tracked` owns no memory")]
fn drop_injections_lets_the_end_of_the_case_show_a_fault_that_needs_no_panic() {
    /// It keeps the elements that it has given out.
    struct Careless(Vec<Tracked>, usize);
    impl Iterator for Careless {
        type Item = Tracked;

        fn next(&mut self) -> Option<Tracked> {
            self.1 += 1;
            self.0.get(self.1 - 1).map(|element| unsafe { std::ptr::read(element) })
        }
    }
    let subject = sequence!(Vec<Tracked> as [Tracked]: push, iter, panic_safe, into_iter = |all| Careless(all, 0));
    let lines = "init [0]; it = into_iter(); it.next() with drop_panics@1";
    let shrunk = after_on(Box::new(subject), "drop_injections", lines);
    assert_eq!(shrunk, "init [0]; it = into_iter(); it.next(); drop()");
}

#[test]
fn start_later_begins_with_what_the_steps_had_built() {
    assert_eq!(after("start_later", "init [4]; push(9); pop(); push(7); push(5); get(2)"), "init [4, 7, 5]; get(2)");
}

#[test]
fn simplify_values_makes_all_the_elements_alike() {
    assert_eq!(after("simplify_values", "init [7, 3]; push(9); get(2)"), "init [0, 0]; push(0); get(2)");
}

#[test]
fn lower_amounts_lowers_a_size_and_then_an_index() {
    assert_eq!(after("lower_amounts", "init [0 * 40]; get(19)"), "init [0 * 20]; get(2)");
}

#[test]
fn bypass_handles_calls_the_subject_in_place_of_its_copy() {
    assert_eq!(after("bypass_handles", "init [0, 0, 0]; other = clone(); other.get(2)"), "init [0, 0, 0]; get(2)");
}

#[test]
fn merge_neighbours_makes_a_loop_of_like_steps() {
    let lines = format!("init []; {} get(8)", "push(0);".repeat(9));
    assert_eq!(after("merge_neighbours", &lines), "init []; repeat 9 push(0); get(8)");
}

#[test]
fn lower_together_takes_an_index_down_with_the_size() {
    assert_eq!(after("lower_together", "init [0 * 40]; get(39)"), "init [0, 0, 0]; get(2)");
}

#[test]
fn lower_values_lowers_each_element() {
    assert_eq!(after("lower_values", "init [70, 3, 900]; get(2)"), "init [0, 0, 0]; get(2)");
}

#[test]
fn replace_iterators_does_the_same_by_index() {
    let lines = "init [0 * 2048, 1]; it = listIterator(2048); it.next()";
    assert_eq!(after_on(planted("fault-deep-page-start"), "replace_iterators", lines), "init [0 * 2048, 1]; get(2048)");
}

#[test]
fn rewrite_calls_prefers_the_more_basic_call() {
    assert_eq!(after("rewrite_calls", "init [0, 0]; insert(1, 0); get(2)"), "init [0, 0]; push(0); get(2)");
}

#[test]
fn delete_and_rewrite_finds_a_call_that_needs_one_step_fewer() {
    assert_eq!(after("delete_and_rewrite", "init [0, 0]; push(0); get(2)"), "init [0, 0]; last()");
}

#[test]
fn move_into_init_has_an_inserted_element_there_from_the_start() {
    assert_eq!(after("move_into_init", "init [0, 0]; push(5); get(2)"), "init [0, 0, 5]; get(2)");
}

#[test]
fn delete_and_adjust_makes_up_for_a_deleted_removal() {
    assert_eq!(after("delete_and_adjust", "init [0, 0, 0]; pop(); last()"), "init [0, 0]; last()");
}

#[test]
fn delete_and_adjust_takes_no_size_from_a_value_or_an_index_out_of_bounds() {
    static LONGEST: AtomicU32 = AtomicU32::new(0);
    fn wrong_below_three(len: usize) -> usize {
        LONGEST.fetch_max(len as u32, Ordering::Relaxed);
        len.max(3)
    }
    let vector = sequence!(Vec<i32> as [i32]: push, get, len = |vector| wrong_below_three(vector.len()));
    after_on(Box::new(vector), "delete_and_adjust", "get(9223372036854775807); len()");
    let map = map!(BTreeMap<i32, i32> as [i32 => i32]: insert, len = |map| wrong_below_three(map.len()));
    after_on(Box::new(map), "delete_and_adjust", "insert(0, 50000); len()");
    assert!(LONGEST.load(Ordering::Relaxed) < 10);
}

#[test]
fn restart_nearby_finds_a_shorter_way_and_shrinks_it() {
    assert_eq!(after("restart_nearby", "init [5]; push(6); push(7); get(2)"), "init [0, 0]; last()");
}

#[test]
fn random_walk_finds_a_step_to_spare() {
    assert_eq!(after("random_walk", "init [5]; push(6); last()"), "init [0, 0]; last()");
}

#[test]
fn separate_handles_names_a_second_copy_differently() {
    let shrunk = after("separate_handles", "init [0, 0, 0]; other = clone(); other = clone(); other.get(2)");
    assert_eq!(shrunk, "init [0, 0, 0]; other = clone(); other2 = clone(); other2.get(2)");
}

#[test]
fn drop_repeated_keys_keeps_each_key_once() {
    let set =
        seqcheck_model::set!(std::collections::BTreeSet<i32> as [i32]: insert, iter, len = |set| set.len().min(1));
    assert_eq!(after_on(Box::new(set), "drop_repeated_keys", "init [4, 7, 4, 7]; len()"), "init [4, 7]; len()");
}

/// Counts down to 1, and hints at no items when one is left.
struct Countdown(usize);

impl Iterator for Countdown {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        let item = self.0;
        self.0 = item.checked_sub(1)?;
        Some(item)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, (self.0 == 1).then_some(0))
    }
}

#[test]
fn simplify_input_finds_the_least_value_that_fails() {
    static LATEST: AtomicU32 = AtomicU32::new(0);
    let make = || {
        Box::new(any_iterator!(number in 0..1000_u32 => {
            LATEST.store(number, Ordering::Relaxed);
            Countdown(usize::from(number >= 3))
        }))
    };
    let shrunk = after_on(make(), "simplify_input", r#"init []; it = make("2"); it.size_hint()"#);
    let subject = make();
    let offered = &OfferedCalls::of(&[&*subject], None, &[]).unwrap();
    let script = parsed(&offered.profile.to_string(), &shrunk).1;
    assert!(Conformance { subject, offered }.examine(&script).unwrap().is_some());
    assert_eq!(LATEST.load(Ordering::Relaxed), 3, "{shrunk}");
}

#[test]
fn redraw_input_finds_a_value_that_fails_in_fewer_steps() {
    let subject = Box::new(any_iterator!(count in 1..6_usize => Countdown(count)));
    let shrunk = after_on(subject, "redraw_input", r#"init []; it = make("0"); it.next(); it.size_hint()"#);
    assert_eq!(shrunk, r#"init []; it = make("1"); it.size_hint()"#);
}

#[test]
fn end_in_disposal_blames_a_drop_and_not_the_call_that_took_its_name() {
    struct Fragile(bool);
    impl Drop for Fragile {
        fn drop(&mut self) {
            assert!(!self.0, "a clone cannot be dropped");
        }
    }
    let subject = Box::new(sequence!(Fragile as [i32]: new = || Fragile(false), clone = |_| Fragile(true)));
    let shrunk = after_on(subject, "end_in_disposal", "init []; other = clone(); other = new()");
    assert_eq!(shrunk, "init []; other = clone(); drop()");
}

#[test]
fn a_pass_that_is_switched_off_runs_nothing() {
    let subject = faulty_vector();
    let offered = &OfferedCalls::of(&[&*subject], None, &[]).unwrap();
    let mut runner = Conformance { subject, offered };
    let hit = runner.examine(&parsed("rust", "init [0, 0, 0]; len(); get(2)").1).unwrap().unwrap();
    let mut shrinker = Shrinker::new(&mut runner, offered, hit);
    shrinker.switched_off = &["delete_steps"];
    assert_eq!(shrinker.shrink().unwrap().script.steps.len(), 1);
    let unused = PASSES.iter().zip(shrinker.counts).find(|(pass, _)| pass.name == "delete_steps").unwrap();
    assert_eq!((unused.1.runs, shrinker.runs > 0), (0, true));
}

#[test]
fn delete_and_rewrite_lets_one_call_stand_for_handles_that_are_never_used() {
    let lines = "init [0]; it = iterator(); a = iterator(); b = listIterator(1); it.hasNext()";
    let shrunk = after_on(planted("fault-deep-third-iterator"), "delete_and_rewrite", lines);
    assert!(shrunk.matches(';').count() == 3 && shrunk.matches(" = ").count() == 1, "{shrunk}");
}
