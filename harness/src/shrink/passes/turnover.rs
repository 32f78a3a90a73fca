//! A pass for faults that count insertions and removals in any order, as a ring's index does.
//!
//! Such a script has no pattern to merge, and trying each deletion would take quadratic time and find none.

use seqcheck_model::{Effect, Elem, Handle, Param, ROOT, Repeat, Script, Shape, Step};

use super::structure::redirect;
use crate::run::{OfferedCalls, predict};
use crate::shrink::Shrinker;
use crate::tuning::shrinker as tuning;

fn moves_one_element(step: &Step) -> bool {
    let is_single = !step.call.takes(Param::Values) && !step.call.takes(Param::Other);
    is_single && matches!(step.call.spec().effect, Effect::Grow | Effect::Shrink)
}

/// What a script has done to one collection, since that was made.
#[derive(Default)]
struct Turnover {
    /// For insertions and for removals: the latest that changed the size, and how many did.
    counted: [Option<(Step, u32)>; 2],
    content: Vec<Elem>,
}

impl Turnover {
    fn before(offered: &OfferedCalls, script: &Script, on: Handle, end: usize) -> Turnover {
        let (mut turnover, mut previous) = (Turnover::default(), None::<(Step, usize)>);
        predict(offered, script, |position, step, model| {
            let len = model.handle_info(on).map_or(0, |info| info.len);
            if let Some((step, old_len)) = previous.take().filter(|&(_, old_len)| old_len != len) {
                let entry = &mut turnover.counted[usize::from(len < old_len)];
                *entry = Some((step, entry.take().map_or(1, |(_, count)| count + 1)));
            }
            if position.index() >= end {
                if position.index() == end && position.round == 0 && position.scripted {
                    turnover.content = (0..len).map(|index| model.element(on, index)).collect();
                }
            } else if step.bind == on && on != ROOT {
                turnover = Turnover::default();
            } else if step.on == on && moves_one_element(step) {
                previous = Some((Step { on: ROOT, ..step.in_round(0) }, len));
            }
        });
        turnover
    }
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
    let Turnover { counted, content } = Turnover::before(shrinker.offered, script, on, last + 1);
    let [Some((insert, insertions)), Some((remove, removals))] = counted else { return };
    let init = if on == ROOT { script.init.clone() } else { Vec::new() };
    let mut rest = script.steps[last + 1..].to_vec();
    if on != ROOT {
        redirect(&mut rest, on, ROOT);
    }
    if shrinker.offered.profile.is_distinct() {
        return pair_on_other_keys(
            shrinker,
            [insert, remove],
            insertions.max(removals),
            Script { init: content, steps: rest },
        );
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

/// A removal by key undoes an insertion only of that key. So the loop takes one that `ending` does not start with, or else
/// a new one each round, as a table that fills with tombstones needs.
fn pair_on_other_keys(shrinker: &mut Shrinker<'_>, pair: [Step; 2], rounds: u32, ending: Script) {
    let is_free = |first: &i32| ending.init.iter().flatten().all(|key| !(*first..=first + rounds as i32).contains(key));
    let first = (0..).step_by(rounds as usize + 1).find(is_free);
    [false, true].into_iter().any(|rises| {
        let mut steps = looped(&pair.each_ref(), rounds);
        for step in steps.iter_mut().filter(|step| step.call.has(Shape::Element)) {
            (step.args.value, step.repeat.rising_value) = (first, rises && rounds > 1);
        }
        shrinker.attempt(|script| {
            *script = Script { init: ending.init.clone(), steps: [steps, ending.steps.clone()].concat() }
        })
    });
}
