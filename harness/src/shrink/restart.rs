//! Looks for another way to the same failure.
//!
//! Local edits cannot get from a fault met through a view or an iterator to the same fault met directly. Short
//! random cases over nearly the same calls and sizes can.

use seqcheck_model::{Call, ROOT};

use super::{Complexity, Shrinker, rewrite};
use crate::engine::Hit;
use crate::generate::{Generator, Style};

const SAMPLES: u64 = 600;

/// The samples may hold this many elements in all, so that a large failure gets fewer.
const ELEMENTS: u64 = 100_000;

/// How many of the failing samples are shrunk.
const RESTARTS: usize = 3;

/// The subject's size before each write, and at the start.
fn sizes(shrinker: &Shrinker<'_>) -> Vec<usize> {
    let (mut script, mut sizes) = (shrinker.script(), vec![0, 1, 2]);
    crate::engine::predict(shrinker.surface, &script.init, &mut script, |position, step, model| {
        if position.round == 0 && step.writes() {
            sizes.extend(model.sight(ROOT).map(|sight| sight.len));
        }
    });
    sizes.push(script.init.len());
    sizes
}

fn failing_samples(shrinker: &mut Shrinker<'_>) -> Vec<Hit> {
    let (surface, sizes, lines) = (shrinker.surface, sizes(shrinker), shrinker.complexity.lines);
    let made: Vec<Call> = shrinker.script().steps.iter().map(|step| step.call).collect();
    let offered = surface.menus.iter().flat_map(|(_, calls)| calls).copied();
    let akin: Vec<Call> = offered.filter(|&call| made.iter().any(|&made| rewrite::akin(made, call))).collect();
    let (mut generator, mut rng, mut hits) =
        (Generator::new(surface, Style::default()), fastrand::Rng::with_seed(0), Vec::new());
    for seed in 0..SAMPLES.min(ELEMENTS / (1 + shrinker.complexity.bulk)) {
        let left_out = made[rng.usize(..made.len())];
        let others = (0..3).filter_map(|_| rng.choice(&akin)).collect::<Vec<_>>();
        let calls: Vec<Call> = made.iter().filter(|&&call| call != left_out).chain(others).copied().collect();
        generator.begin_narrowly(seed, &calls, sizes[rng.usize(..sizes.len())], 2 * lines);
        let hit = shrinker.examine(&generator.predicted());
        hits.extend(hit.filter(|hit| hit.kind == shrinker.best.kind));
        if hits.len() >= 4 * RESTARTS {
            break;
        }
    }
    hits
}

pub(super) fn restart_nearby(shrinker: &mut Shrinker<'_>) {
    if !(3..=16).contains(&shrinker.complexity.lines) {
        return;
    }
    let (mut hits, mut best) = (failing_samples(shrinker), shrinker.best.clone());
    hits.sort_by_key(|hit| Complexity::of(&hit.script));
    for hit in hits.into_iter().take(RESTARTS) {
        shrinker.restart(hit);
        shrinker.run(&super::THOROUGH);
        if shrinker.complexity < Complexity::of(&best.script) {
            best = shrinker.best.clone();
        }
    }
    shrinker.restart(best);
}
