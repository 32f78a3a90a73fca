use seqcheck_model::{Subject, map, sequence};

use super::restatement::Restatement;
use super::*;
use crate::run::Conformance;
use crate::testing::parsed;

fn grouped(scripts: &[&str]) -> Vec<(&'static str, usize)> {
    let subject = sequence!(Vec<i32> as [i32]: push, pop, len, iter, clear,
        get = |vector, index| vector.as_slice().get(index).filter(|_| index != 2),
        reverse = |vector| vector.clear(),
        sort = |vector| vector.push(0),
    );
    grouped_on(subject, scripts)
}

/// Diagnoses each failing script in turn. Returns the call that each is blamed on, and the number of its cause.
fn grouped_on(subject: impl Subject + 'static, scripts: &[&str]) -> Vec<(&'static str, usize)> {
    let offered = &OfferedCalls::of(&[&subject], None, &[]).unwrap();
    let (mut runner, mut causes) = (Conformance { subject: Box::new(subject), offered }, Causes::default());
    let mut group = |script: &&str| {
        let hit = runner.examine(&parsed(&offered.profile.to_string(), script).1).unwrap().unwrap();
        let mut lab = Shrinker::new(&mut runner, offered, hit.clone());
        let diagnosis = Diagnosis::of(&mut lab, offered, hit);
        let (culprit, cause) =
            (diagnosis.culprit_call().unwrap().name(), causes.cause_of(&mut lab, offered, &diagnosis));
        causes.add(cause, diagnosis);
        (culprit, cause.unwrap_or(causes.symptoms.len() - 1))
    };
    scripts.iter().map(&mut group).collect()
}

#[test]
fn the_symptoms_of_one_write_are_blamed_on_it() {
    let symptoms = ["len()", "contents()", "pop()"].map(|last| format!("init [1, 2]; reverse(); {last}"));
    assert_eq!(grouped(&symptoms.each_ref().map(String::as_str)), [("reverse", 0); 3]);
}

#[test]
fn writes_that_go_wrong_differently_and_a_wrong_read_are_three_causes() {
    let failures = ["init [0, 0]; reverse(); contents()", "init [0, 0]; sort(); contents()", "init [0, 0, 0]; get(2)"];
    assert_eq!(grouped(&failures), [("reverse", 0), ("sort", 1), ("get", 2)]);
}

#[test]
fn a_wrong_read_is_one_cause_with_or_without_a_sound_write_before_it() {
    let failures = ["init [0, 0, 0]; get(2)", "init [0, 0, 0, 0]; pop(); get(2)"];
    assert_eq!(grouped(&failures), [("get", 0); 2]);
}

#[test]
fn a_step_that_the_failure_can_do_without_is_not_blamed() {
    assert_eq!(grouped(&["init [0, 0]; sort(); it = iter(); contents()"]), [("sort", 0)]);
}

#[test]
fn hidden_states_that_one_call_shows_in_different_ways_are_two_causes() {
    #[derive(Default)]
    struct Touchy {
        items: Vec<i32>,
        is_garbled: bool,
        is_jammed: bool,
    }
    let subject = sequence!(Touchy as [i32]:
        push = |touchy, element| touchy.items.push(element),
        contents = |touchy| touchy.items.iter(),
        len = |touchy| touchy.items.len() + usize::from(touchy.is_garbled),
        pop = |touchy| {
            assert!(!touchy.is_jammed);
            touchy.items.pop().map(|element| element + i32::from(touchy.is_garbled))
        },
        reverse = |touchy| { touchy.is_garbled = true; touchy.items.reverse() },
        dedup = |touchy| { touchy.is_jammed = true; touchy.items.dedup() },
    );
    let failures = ["init [0]; reverse(); len()", "init [0]; dedup(); pop()", "init [0]; reverse(); pop()"];
    assert_eq!(Vec::from_iter(grouped_on(subject, &failures).into_iter().map(|(_, cause)| cause)), [0, 1, 0]);
}

#[test]
fn later_calls_that_one_bulk_write_upsets_in_different_ways_are_one_cause() {
    #[derive(Default)]
    struct Marked {
        items: Vec<i32>,
        is_stale: bool,
    }
    let subject = sequence!(Marked as [i32]:
        contents = |marked| marked.items.iter(),
        push = |marked, element| marked.items.push(element + i32::from(marked.is_stale)),
        pop = |marked| marked.items.pop().inspect(|_| assert!(!marked.is_stale)),
        clear = |marked| marked.items.clear(),
        reverse = |marked| { marked.is_stale = true; marked.items.reverse() },
    );
    let failures = ["init [0, 1]; reverse(); pop()", "init [0, 1]; reverse(); push(0); contents()"];
    assert_eq!(grouped_on(subject, &failures), [("pop", 0), ("push", 0)]);
}

#[test]
fn a_repeated_key_that_only_leads_to_a_value_links_no_two_failures() {
    let subject = map!(std::collections::BTreeMap<i32, i32> as [i32 => i32]: insert, iter, sorted,
        get = |map, key| map.get(key).filter(|&&value| value != 101),
        contains_key = |map, key| map.get(key).is_some_and(|&value| value != 102),
    );
    let failures = ["init [0, 0]; get(0)", "init [0, 0, 0]; contains_key(0)"];
    assert_eq!(grouped_on(subject, &failures), [("get", 0), ("contains_key", 1)]);
}

#[test]
fn writes_spoil_a_content_alike_only_if_they_find_the_same_one_and_change_it() {
    let are_alike = |kept: usize, scripts: [&str; 2]| {
        let subject = sequence!(Vec<i32> as [i32]: push, pop, iter,
            clear = move |vector| vector.truncate(kept),
            truncate = move |vector, _| vector.truncate(kept),
        );
        let offered = &OfferedCalls::of(&[&subject], None, &[]).unwrap();
        let mut runner = Conformance { subject: Box::new(subject), offered };
        let [one, other] =
            scripts.map(|script| runner.examine(&parsed(&offered.profile.to_string(), script).1).unwrap().unwrap());
        sameness::spoil_one_content_alike(offered, &one, &other)
    };
    let cleared = "init [1, 2]; clear(); contents()";
    assert!(are_alike(1, [cleared, "init [1]; push(2); truncate(0); contents()"]));
    assert!(!are_alike(1, [cleared, "init [1, 3]; truncate(0); contents()"]));
    assert!(!are_alike(2, [cleared, "init [1, 2]; truncate(0); contents()"]));
}

#[test]
fn a_known_fault_is_seen_inside_a_failure_whose_equal_elements_hide_it() {
    #[derive(Default)]
    struct Torn {
        items: Vec<i32>,
        is_torn: bool,
    }
    let subject = sequence!(Torn as [i32]:
        push = |torn, element| torn.items.push(element),
        contents = |torn| torn.items.iter(),
        swap = |torn, one, other| { torn.is_torn = true; torn.items[one] = torn.items[other] },
        pop = |torn| { torn.items.truncate(if torn.is_torn { 1 } else { usize::MAX }); torn.items.pop() },
    );
    let failures = ["init [0, 1]; swap(0, 1); contents()", "init [0 * 30]; swap(0, 1); pop(); contents()"];
    assert_eq!(Vec::from_iter(grouped_on(subject, &failures).into_iter().map(|(_, cause)| cause)), [0, 0]);
}

#[test]
fn a_write_through_a_view_or_an_iterator_is_restated_at_each_place_that_it_may_have() {
    let restated = |lines: &str| {
        let (offered, script) = parsed("list", lines);
        let scripts = single_calls::on_subject_by_index(&offered, &script, script.steps.len() - 1);
        Vec::from_iter(scripts.into_iter().map(|restated| restated.steps[script.steps.len() - 1..].to_vec()))
    };
    let steps = |lines: &str| parsed("list", lines).1.steps;
    assert_eq!(restated("init [1, 2]; sub = subList(0, 1); repeat 2 sub.add(7)"), [steps("add(1, 7); add(2, 7)")]);
    assert_eq!(restated("init [1, 2, 3]; sub = subList(1, 3); sub.clear()"), [steps("remove(1); remove(1)")]);
    assert_eq!(
        restated("init [0, 0]; it = iterator(); it.next(); it.remove()"),
        [steps("remove(0)"), steps("remove(1)")]
    );
    assert!(restated("init [1]; sub = subList(0, 1); sub.set(0, 2)").is_empty());
}

#[test]
fn a_write_to_a_map_or_a_set_is_restated_by_what_it_does_to_each_key() {
    let restates = |profile: &str, lines: &str, at: usize, expected: &str| {
        let (offered, script) = parsed(profile, lines);
        assert_eq!(Restatement::ByElement(at).scripts(&offered, &script), [parsed(profile, expected).1], "{lines}");
    };
    let map = "map null-values";
    restates(map, "init [1]; replace(1, 100, null); size()", 0, "init [1]; put(1, null); size()");
    restates(map, "init [1]; putAll([1, 2, 3])", 0, "init [1]; put(2, 101); put(3, 102)");
    restates(map, "init [1, 2]; computeIfPresent(2, null)", 0, "init [1, 2]; remove(2)");
    restates(map, "init [1]; v = values(); v.removeValue(100)", 1, "init [1]; v = values(); remove(1)");
    restates("set", "init [1]; addAll([1, 2, 2])", 0, "init [1]; add(2)");
}

#[test]
fn only_the_nulls_that_a_map_is_to_store_are_replaced() {
    let restated = |lines: &str| {
        let (offered, script) = parsed("map nulls null-values", lines);
        Restatement::NoNullValues.scripts(&offered, &script).pop()
    };
    let expected = parsed("map nulls null-values", "put(null, 1000); containsValue(null)").1;
    assert_eq!(restated("put(null, null); containsValue(null)"), Some(expected));
    assert_eq!(restated("put(null, 0); containsValue(null)"), None);
}

#[test]
fn a_broken_guess_is_traced_to_the_addition_that_its_callback_makes() {
    let subject = seqcheck_impls::subject("fault-deep-node-pool").unwrap();
    let mut offered = OfferedCalls::of(&[&*subject], None, &[]).unwrap();
    offered.required = Some(Box::new(parsed("list nulls any-iterators", "size()").0));
    // The culprit is looked for further back than that of a real failure.
    let script = |write: &str| {
        parsed("list", &format!("init [1 * 301]; repeat 300 remove(0); {write}; {} toArray()", "isEmpty();".repeat(6)))
            .1
    };
    let offered = &offered;
    let mut runner = Conformance { subject, offered };
    let guess = runner.examine(&script("forEach(add@1)")).unwrap().unwrap();
    let mut lab = Shrinker::new(&mut runner, offered, guess.clone());
    let diagnosis = Diagnosis::of(&mut lab, offered, guess);
    let real = underlying_failure(&mut lab, offered, &diagnosis).unwrap();
    assert!(diagnosis.hit.is_guess && !real.is_guess);
    assert_eq!(real.script, script("add(0)"));
}

#[test]
fn a_look_up_in_a_maps_values_is_restated_as_one_on_the_map() {
    let script = |lines: &str| parsed("map null-values", &format!("v = values(); {lines}"));
    let ((offered, on_view), on_map) = (script("v.contains(null)"), script("containsValue(null)").1);
    let restatement = Restatement::Call { of: 1, at: 1, call: on_map.steps[1].call };
    assert!(restatement.scripts(&offered, &on_view).contains(&on_map));
}

#[test]
fn a_filling_that_throws_has_the_cause_of_the_insertion_that_throws_alike() {
    fn refuse() {
        panic!("refused");
    }
    let subject = sequence!(Vec<i32> as [i32]: iter,
        push = |vector, element| if vector.is_empty() { vector.push(element) } else { refuse() },
        clear = |_| refuse(),
    );
    let offered = &OfferedCalls::of(&[&subject], None, &[]).unwrap();
    let mut runner = Conformance { subject: Box::new(subject), offered };
    let hits = ["init [0, 0]", "init [0]; push(0)", "init []; clear()"]
        .map(|lines| runner.examine(&parsed("rust", lines).1).unwrap().unwrap());
    let lab = &mut Shrinker::new(&mut runner, offered, hits[0].clone());
    let [filling, push, clear] = hits.map(|hit| Diagnosis::of(lab, offered, hit));
    assert!(sameness::throws_in_filling_as(lab, offered, &filling, &push));
    assert!(!sameness::throws_in_filling_as(lab, offered, &filling, &clear));
}

#[test]
fn a_step_that_fails_by_itself_is_one_cause_however_its_content_is_built() {
    let subject = sequence!(Vec<i32> as [i32]: push, iter, len = |vector| vector.len().min(1));
    let offered = &OfferedCalls::of(&[&subject], None, &[]).unwrap();
    let mut runner = Conformance { subject: Box::new(subject), offered };
    let [alone, built, built_again, other] =
        ["init [0, 1]; len()", "init [0]; push(1); len()", "push(0); push(1); len()", "init [0]; push(2); len()"]
            .map(|lines| runner.examine(&parsed("rust", lines).1).unwrap().unwrap());
    let are_one = |one, other| sameness::fail_in_one_step_on_one_content(offered, one, other);
    assert_eq!([are_one(&alone, &built), are_one(&alone, &other), are_one(&built, &built_again)], [true, false, false]);
}

#[test]
fn a_broken_guess_goes_with_a_failure_of_its_method_whatever_that_is_passed() {
    let subject = seqcheck_impls::subject("fault-values-add").unwrap();
    let offered = &OfferedCalls::of(&[&*subject], None, &[]).unwrap();
    let mut runner = Conformance { subject, offered };
    let script = |lines: &str| parsed("collection", lines).1;
    let hit = runner.examine(&script("add(0)")).unwrap().unwrap();
    let lab = &mut Shrinker::new(&mut runner, offered, hit.clone());
    let any = Diagnosis::of(lab, offered, hit);
    let ending_in = |line: &str, is_guess: bool| {
        let hit = Hit { call: Some(script(line).steps[0].call), is_guess, ..any.hit.clone() };
        Diagnosis { hit, ..any.clone() }
    };
    let known = ending_in("addAll([0])", false);
    let guesses = ["addAll([0], ownClass)", "removeAll([0])"].map(|line| ending_in(line, true));
    assert_eq!(guesses.map(|guess| sameness::share_a_cause(lab, offered, &known, &guess)), [true, false]);
}
