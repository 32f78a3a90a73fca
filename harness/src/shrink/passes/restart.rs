//! Looks for another way to the same failure.
//!
//! Local edits cannot get from a fault met through a view or an iterator to the same fault met directly. Short
//! random cases over nearly the same calls and sizes can.

use seqcheck_model::{Binds, Call, ROOT, sort_by};

use super::rewrite;
use crate::generate::{Generator, Style};
use crate::run::Hit;
use crate::shrink::{Complexity, Shrinker};
use crate::tuning::shrinker as tuning;

/// Small sizes, those at and just below the subject's in the course of the script, and the powers of two above them.
pub(super) fn sizes(shrinker: &Shrinker<'_>) -> Vec<usize> {
    let (script, mut sizes) = (shrinker.script(), tuning::SMALL_SIZES.to_vec());
    crate::run::predict(shrinker.offered, script, |position, _, model| {
        let len = model.handle_info(ROOT).map_or(0, |info| info.len);
        sizes.extend([len, len.saturating_sub(1), len.next_power_of_two()].into_iter().filter(|_| position.round == 0));
    });
    sort_by(&mut sizes, &usize::cmp);
    sizes.dedup();
    sizes
}

fn is_related(one: Call, other: Call) -> bool {
    let traverses = |call: Call| matches!(call.spec().binds, Binds::Iterator | Binds::Spliterator);
    rewrite::akin(one, other) || (traverses(one) && traverses(other))
}

fn failing_samples(shrinker: &mut Shrinker<'_>) -> Vec<Hit> {
    let (offered, sizes, lines) = (shrinker.offered, sizes(shrinker), shrinker.complexity.lines);
    let made: Vec<Call> = shrinker.script().steps.iter().map(|step| step.call).collect();
    let available = offered.menus.iter().flat_map(|(_, calls)| calls).copied();
    let akin: Vec<Call> = available.filter(|&call| made.iter().any(|&made| is_related(made, call))).collect();
    let (mut generator, mut rng, mut hits) =
        (Generator::new(offered, Style::default()), fastrand::Rng::with_seed(0), Vec::new());
    for seed in 0..tuning::SAMPLES.min(tuning::SAMPLE_ELEMENTS / (1 + shrinker.complexity.bulk)) {
        let left_out = made[rng.usize(..made.len())];
        let others =
            (0..rng.usize(tuning::OTHER_CALLS_IN_SAMPLE)).filter_map(|_| rng.choice(&akin)).collect::<Vec<_>>();
        let calls: Vec<Call> = made.iter().filter(|&&call| call != left_out).chain(others).copied().collect();
        generator.begin_narrowly(seed, &calls, sizes[rng.usize(..sizes.len())], 2 * lines);
        let hit = shrinker.examine(&generator.predicted());
        hits.extend(hit.filter(|hit| shrinker.is_same_failure(hit)));
        if hits.len() >= tuning::FAILING_SAMPLES {
            break;
        }
    }
    hits
}

pub(super) fn restart_nearby(shrinker: &mut Shrinker<'_>) {
    if !tuning::RESTART_LINES.contains(&shrinker.complexity.lines) {
        return;
    }
    let (mut hits, mut best) = (failing_samples(shrinker), shrinker.best.clone());
    sort_by(&mut hits, &|one, other| Complexity::of(&one.script).cmp(&Complexity::of(&other.script)));
    for hit in hits.into_iter().take(tuning::RESTARTS) {
        shrinker.restart(hit);
        shrinker.descend_fully();
        if shrinker.complexity < Complexity::of(&best.script) {
            best = shrinker.best.clone();
        }
    }
    shrinker.restart(best);
}
