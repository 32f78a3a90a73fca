//! Walks at random among failing scripts of one length, to one that has a step to spare.
//!
//! A step can often go only after several edits, none of which makes the script any simpler.

use fastrand::Rng;
use seqcheck_model::Script;

use super::amounts::{nudge, set_rounds};
use super::{restart, rewrite, values};
use crate::shrink::{Complexity, Shrinker};
use crate::tuning::shrinker::{self as tuning, WalkMove};

fn moved(shrinker: &Shrinker<'_>, from: &Script, sizes: &[usize], rng: &mut Rng) -> Script {
    let mut script = from.clone();
    for _ in 0..rng.usize(1..=2) {
        match WalkMove::draw(rng) {
            WalkMove::Call => rewrite::recast_any(shrinker.offered, &mut script, rng),
            WalkMove::Amounts => nudge(&mut script, sizes, rng),
            WalkMove::Values => values::vary(&mut script, rng),
        }
    }
    script
}

/// Tries `script` as it is, without each step, and with each loop run once.
fn shorten(shrinker: &mut Shrinker<'_>, script: &Script, lines: usize) -> bool {
    let without = |index: usize| {
        let mut shorter = script.clone();
        shorter.steps.remove(index);
        shorter
    };
    let once = |index: usize| {
        let mut shorter = script.clone();
        set_rounds(&mut shorter, index, 1);
        shorter
    };
    let edited = (0..script.steps.len().saturating_sub(1)).flat_map(|index| [without(index), once(index)]);
    let mut shorter = std::iter::once(script.clone()).chain(edited).filter(|edit| Complexity::of(edit).lines < lines);
    shorter.any(|edit| shrinker.attempt(|script| *script = edit))
}

pub(super) fn random_walk(shrinker: &mut Shrinker<'_>) {
    let (mut rng, mut at, sizes) = (Rng::with_seed(0), shrinker.script().clone(), restart::sizes(shrinker));
    let most_bulk = 2 * shrinker.complexity.bulk + tuning::WALK_SPARE_BULK;
    for _ in 0..tuning::WALK_MOVES.min(tuning::WALK_ELEMENTS / most_bulk) {
        let lines = shrinker.complexity.lines;
        if !(2..=tuning::TINY_SCRIPT).contains(&lines) || shrinker.is_spent() {
            return;
        }
        let next = moved(shrinker, &at, &sizes, &mut rng);
        let Complexity { lines: next_lines, bulk, .. } = Complexity::of(&next);
        if next == at || next_lines > lines || bulk > most_bulk || shrinker.offered.check_init(&next.init).is_err() {
            continue;
        }
        // A hang or crash is another matter, and would be slow to walk among.
        let Some(hit) = shrinker.examine(&next).filter(|hit| shrinker.is_same_failure(hit) && !hit.is_fatal()) else {
            continue;
        };
        if Complexity::of(&hit.script).lines <= lines && !hit.script.steps.is_empty() {
            at = hit.script;
        }
        if shorten(shrinker, &at, lines) {
            shrinker.descend_fully();
            at = shrinker.script().clone();
        }
    }
}
