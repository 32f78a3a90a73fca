//! A pass for faults that count insertions and removals in any order, as a ring's index does.
//!
//! Such a script has no pattern to merge, and trying each deletion would take quadratic time and find none.

use seqcheck_model::{Effect, Handle, Param, ROOT, Repeat, Script, Step};

use super::structure::redirect;
use crate::run::{OfferedCalls, predict};
use crate::shrink::Shrinker;
use crate::tuning::shrinker as tuning;

fn moves_one_element(step: &Step) -> bool {
    let is_single = !step.call.takes(Param::Values) && !step.call.takes(Param::Other);
    is_single && matches!(step.call.spec().effect, Effect::Grow | Effect::Shrink)
}

/// For insertions and for removals before step `end`: the latest that took effect, and how many did since the
/// collection was made.
fn count(offered: &OfferedCalls, script: &Script, on: Handle, end: usize) -> [Option<(Step, u32)>; 2] {
    let mut counted = [None, None];
    predict(offered, script, |position, step, model| {
        if position.index() >= end {
            return;
        } else if step.bind == on && on != ROOT {
            counted = [None, None];
        }
        let (len, grows) = (model.handle_info(on).map_or(0, |info| info.len), step.call.spec().effect == Effect::Grow);
        let takes_effect = if grows { offered.profile.capacity() != Some(len) } else { len > 0 };
        if step.on == on && moves_one_element(step) && takes_effect {
            let entry = &mut counted[usize::from(!grows)];
            *entry = Some((Step { on: ROOT, ..step.in_round(0) }, entry.take().map_or(1, |(_, count)| count + 1)));
        }
    });
    counted
}

fn looped(steps: &[&Step], rounds: u32) -> Vec<Step> {
    let repeat = |offset| Repeat { rounds, joined: offset > 0 && rounds > 1, ..Repeat::ONCE };
    let steps = steps.iter().enumerate().filter(|_| rounds > 0);
    steps.map(|(offset, &step)| Step { repeat: repeat(offset), ..step.clone() }).collect()
}

/// Replaces all the steps up to the last insertion or removal by a loop that makes as many of each.
pub(super) fn pair_insertions_with_removals(shrinker: &mut Shrinker<'_>) {
    let script = shrinker.script();
    let earlier = &script.steps[..script.steps.len().saturating_sub(1)];
    let moves: Vec<usize> = (0..earlier.len()).filter(|&index| moves_one_element(&earlier[index])).collect();
    // On a short script the other passes do better, as a loop can hide a simpler way.
    let Some(&last) = moves.last().filter(|_| moves.len() > tuning::SHORT_SCRIPT) else { return };
    let on = earlier[last].on;
    let [Some((insert, insertions)), Some((remove, removals))] = count(shrinker.offered, script, on, last + 1) else {
        return;
    };
    let init = if on == ROOT { script.init.clone() } else { Vec::new() };
    let mut rest = script.steps[last + 1..].to_vec();
    if on != ROOT {
        redirect(&mut rest, on, ROOT);
    }
    let surplus = looped(&[if insertions > removals { &insert } else { &remove }], insertions.abs_diff(removals));
    [[&insert, &remove], [&remove, &insert]].into_iter().any(|pair| {
        let pairs = looped(&pair, insertions.min(removals));
        [[&pairs, &surplus], [&surplus, &pairs]].into_iter().any(|[first, second]| {
            shrinker
                .attempt(|script| *script = Script { init: init.clone(), steps: [&first[..], second, &rest].concat() })
        })
    });
}
