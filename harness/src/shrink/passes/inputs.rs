//! Passes over the inputs that are drawn from a user's strategies, which only those strategies can shrink.

use seqcheck_model::{Draw, Param, Script};

use crate::shrink::Shrinker;
use crate::tuning::shrinker as tuning;

/// The last step that draws an input. An earlier one makes an iterator that has no part in the failure.
fn drawing_step(script: &Script) -> Option<usize> {
    script.steps.iter().rposition(|step| step.call.takes(Param::Input))
}

fn draw(script: &mut Script) -> Option<&mut Draw> {
    drawing_step(script).map(|index| &mut **script.steps[index].args.draw.get_or_insert_default())
}

/// A smaller input often fails only with a shorter list, or with smaller numbers in the steps.
const ADJUSTMENTS: [fn(&mut Script); 4] = [
    |_| (),
    |script| script.init.truncate(script.init.len() / 2),
    |script| script.steps.iter_mut().for_each(|step| step.args.numbers[0] /= 2),
    |script| script.steps.iter_mut().for_each(|step| step.repeat.rounds = step.repeat.rounds.div_ceil(2)),
];

/// Goes as proptest does: `simplify` after a failure, and `complicate` after a pass.
pub(super) fn simplify_input(shrinker: &mut Shrinker<'_>) {
    let mut moves = vec![true];
    while moves.len() <= tuning::PASSING_MOVES && drawing_step(shrinker.script()).is_some() && !shrinker.is_spent() {
        let fails = ADJUSTMENTS.iter().any(|adjust| {
            shrinker.attempt(|script| {
                adjust(script);
                draw(script).into_iter().for_each(|draw| draw.moves.extend(&moves));
            })
        });
        if fails { moves = vec![true] } else { moves.push(false) }
    }
}

/// Another input may fail in fewer steps.
pub(super) fn redraw_input(shrinker: &mut Shrinker<'_>) {
    let Some(index) = drawing_step(shrinker.script()) else { return };
    for (seed, left_out) in
        (0..tuning::OTHER_SEEDS).flat_map(|seed| (index + 1..).take(tuning::STEPS_LEFT_OUT).map(move |at| (seed, at)))
    {
        shrinker.attempt(|script| {
            if left_out + 1 < script.steps.len() && script.steps[left_out].repeat.rounds == 1 {
                script.steps.remove(left_out);
                draw(script).into_iter().for_each(|draw| *draw = Draw { seed, moves: Vec::new() });
            }
        });
    }
}
