//! A short cut for a hang or a crash.
//!
//! There, a script that fails costs a wait or a new process, and one that passes costs next to nothing. The other
//! passes go down by many small successes. This one comes up from below, and so needs only one.

use std::time::Instant;

use fastrand::Rng;
use seqcheck_model::{Call, ROOT, Script, sort_by};

use super::{restart, values};
use crate::generate::{Generator, Style};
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

pub(super) fn simplest_first(shrinker: &mut Shrinker<'_>) {
    if !shrinker.best.is_fatal() || shrinker.script().steps.is_empty() {
        return;
    }
    let samples = samples(shrinker);
    let mut ranked = Vec::from_iter(samples.iter().map(|sample| (Complexity::of(sample), sample)));
    ranked.retain(|(complexity, _)| complexity.bulk <= shrinker.complexity.bulk);
    sort_by(&mut ranked, &|one, other| one.0.cmp(&other.0));
    let start = Instant::now();
    for (_, sample) in ranked {
        if start.elapsed() > tuning::TIME_FOR_SIMPLE_SAMPLES || shrinker.attempt(|script| script.clone_from(sample)) {
            return;
        }
    }
}
