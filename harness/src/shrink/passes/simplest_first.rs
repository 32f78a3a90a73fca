//! A short cut for a hang or a crash.
//!
//! There, a script that fails costs a wait or a new process, and one that passes costs next to nothing. The other
//! passes go down by many small successes. This one comes up from below, and so needs few.

use std::time::Instant;

use fastrand::Rng;
use seqcheck_model::{Binds, Call, ROOT, Script, Step, sort_by};

use super::{restart, values};
use crate::generate::{Generator, Style};
use crate::run::OfferedCalls;
use crate::shrink::{Complexity, Shrinker};
use crate::tuning::shrinker as tuning;

/// The failing call, and those that made its receiver.
fn essential_calls(script: &Script) -> Vec<Call> {
    let (mut calls, mut wanted) = (Vec::new(), None);
    for step in script.steps.iter().rev() {
        if wanted.is_none_or(|handle| handle != ROOT && step.bind == handle) {
            calls.push(step.call);
            wanted = Some(step.on);
        }
    }
    calls
}

/// Short scripts that end in the failing call, on sizes up to those that the failure reaches.
fn samples(shrinker: &Shrinker<'_>) -> Vec<Script> {
    let (failing, largest) = (shrinker.script(), restart::sizes(shrinker).pop().unwrap_or(0));
    let (essential, mut samples, mut elements) = (essential_calls(failing), Vec::new(), 0);
    let (mut generator, mut rng) = (Generator::new(shrinker.offered, Style::default()), Rng::with_seed(0));
    for seed in 0..tuning::SIMPLE_SAMPLES {
        let others = rng.usize(..=tuning::OTHER_CALLS_IN_SIMPLE_SAMPLE);
        let mut calls = essential.clone();
        calls.extend((0..others).filter_map(|_| rng.choice(&failing.steps)).map(|step| step.call));
        let size = rng.usize(..=largest) >> rng.u32(..=largest.max(1).ilog2());
        generator.begin_narrowly(seed, &calls, size, 2 * calls.len());
        let mut sample = generator.predicted();
        let Some(last) = sample.steps.iter().rposition(|step| step.call == essential[0]) else { continue };
        sample.steps.truncate(last + 1);
        elements += Complexity::of(&sample).bulk;
        for simplify in [values::zero_values, values::rank_values] {
            let mut simpler = sample.clone();
            simplify(&mut simpler);
            samples.push(simpler);
        }
        if elements > tuning::SAMPLE_ELEMENTS {
            break;
        }
    }
    samples
}

/// The failing script with some of its steps, from a few to nearly all. A read that makes no handle is seldom needed.
fn subsequences(failing: &Script) -> Vec<Script> {
    let (mut rng, last) = (Rng::with_seed(0), failing.steps.len() - 1);
    let count = tuning::SUBSEQUENCES.min(tuning::SAMPLE_ELEMENTS / (1 + Complexity::of(failing).bulk));
    let draw = |_| {
        let (share, start) = (rng.f64(), if rng.bool() { 0 } else { rng.usize(..=last) });
        let mut is_kept = |(index, step): (usize, &Step)| {
            let may_matter = step.writes() || step.on != ROOT || step.bind != ROOT;
            index == last || (index >= start && may_matter && rng.f64() < share)
        };
        failing.only(&Vec::from_iter(failing.steps.iter().enumerate().map(&mut is_kept)))
    };
    (0..count).map(draw).collect()
}

/// The last step's list as the starting content, with each call that takes nothing. That list may have been passed in
/// another instance, which is filled, read and emptied within the step.
fn on_the_argument(offered: &OfferedCalls, failing: &Script) -> Vec<Script> {
    let list = failing.steps.last().map(|last| &last.args.values).filter(|list| !list.is_empty());
    let calls = offered.calls_on(None).iter().map(|&call| Step::new(ROOT, call));
    let calls = calls.filter(|step| step.call.spec().params.is_empty() && step.call.spec().binds == Binds::Nothing);
    calls.filter_map(|step| Some(Script { init: list?.clone(), steps: vec![step] })).collect()
}

/// Tries scripts from the simplest up, and says whether one failed.
fn attempt_in_order(shrinker: &mut Shrinker<'_>, scripts: &[Script]) -> bool {
    let mut ranked = Vec::from_iter(scripts.iter().map(|script| (Complexity::of(script), script)));
    ranked.retain(|(complexity, _)| complexity.bulk <= shrinker.complexity.bulk);
    sort_by(&mut ranked, &|one, other| one.0.cmp(&other.0));
    let start = Instant::now();
    let mut in_time = ranked.into_iter().take_while(|_| start.elapsed() <= tuning::TIME_FOR_SIMPLE_SAMPLES);
    in_time.any(|(_, sample)| shrinker.attempt(|script| script.clone_from(sample)))
}

pub(super) fn simplest_first(shrinker: &mut Shrinker<'_>) {
    if !shrinker.best.is_fatal() || shrinker.script().steps.is_empty() {
        return;
    }
    attempt_in_order(shrinker, &samples(shrinker));
    attempt_in_order(shrinker, &on_the_argument(shrinker.offered, shrinker.script()));
    while shrinker.script().steps.len() > 2 && attempt_in_order(shrinker, &subsequences(shrinker.script())) {}
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::parsed;

    #[test]
    fn subsequences_keep_the_last_step_and_from_none_to_all_of_the_writes() {
        let script = |lines: &str| parsed("list", lines).1;
        let drawn = subsequences(&script("init [7]; add(1); size(); add(2); add(3); get(0)"));
        for kept in ["", "add(2);", "add(1); add(3);", "add(1); add(2); add(3);"] {
            assert!(drawn.contains(&script(&format!("init [7]; {kept} get(0)"))), "{kept}");
        }
        assert!(drawn.iter().flat_map(|it| &it.steps).all(|step| step.call.name() != "size"));
    }

    #[test]
    fn a_list_that_is_passed_becomes_the_starting_content() {
        let (offered, failing) = parsed("list", "init [7]; addAll([1, 2], ownClass)");
        assert!(on_the_argument(&offered, &failing).contains(&parsed("list", "init [1, 2]; clear()").1));
    }
}
