//! The one definition of "simpler".

use std::cmp::Reverse;

use seqcheck_model::{Elem, ROOT, Script, Step};

use crate::tuning::shrinker::{FAVOURED_PLACES, FREE_CLUTTER, SHORT_LIST, WEIGHT_OF_A_PLACE};

/// Compared field by field, so an earlier field outweighs all later ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Complexity {
    /// Injected faults. One that only saves a line would pass an everyday bug off as a matter of panic safety.
    injections: usize,
    /// A repeated step counts as two, however many rounds it has. So does an earlier write with a callback that
    /// misbehaves, as the content is read after it.
    pub lines: usize,
    /// Values that cannot be printed as part of a long run or range. A few are free.
    clutter: usize,
    /// Bulk calls in loops. Their outcomes tend to vary, and then the rounds are printed one by one.
    looped_bulk: usize,
    /// Calls made and elements written, in all.
    pub bulk: u64,
    /// Steps that do not go to the subject itself.
    indirection: usize,
    /// Earlier calls in the table are the more basic ones.
    calls: usize,
    numbers: u128,
    values: u128,
    /// The moves by which drawn inputs have been shrunk.
    moves: Reverse<usize>,
}

/// 0, 1, 2 and so on, then null and the negative numbers among them.
pub(super) fn value_rank(value: Elem) -> u128 {
    value.map_or(number_rank(-1), |value| number_rank(value.into()))
}

fn number_rank(number: i64) -> u128 {
    2 * u128::from(number.unsigned_abs()) + if number < 0 { 3 } else { 0 }
}

fn clutter(list: &[Elem]) -> usize {
    let stride = |pair: &[Elem]| pair[1].zip(pair[0]).map(|(next, one)| i64::from(next) - i64::from(one));
    list.windows(3)
        .filter(|_| list.len() > SHORT_LIST)
        .filter(|three| stride(three) != stride(&three[1..]) || stride(three).is_some_and(|by| by.abs() > 1))
        .count()
}

impl Complexity {
    pub fn of(script: &Script) -> Complexity {
        let steps = || script.steps.iter();
        let lists = || steps().map(|step| &step.args.values).chain([&script.init]);
        let numbers = |Step { args, repeat, injection, .. }: &Step| {
            let flourishes = u128::from(args.word) + u128::from(repeat.rising_number) + u128::from(repeat.joined);
            args.numbers.map(number_rank).iter().sum::<u128>()
                + flourishes
                + args.form as u128
                + args.modifier.map_or(0, |modifier| 1 + modifier as u128)
                + injection.map_or(0, |injection| 2 * u128::from(injection.at) + injection.kind as u128)
                + args.hook.map_or(0, |hook| 2 * u128::from(hook.at))
        };
        let value = |step: &Step| {
            step.elements()
                .take(step.elements().count() - step.args.values.len())
                .map(|&single| value_rank(single))
                .sum::<u128>()
                + u128::from(step.repeat.rising_value)
        };
        // Weighted by place, so that of two arrangements the ascending one wins.
        let weighted = |list: &Vec<Elem>| {
            (0..)
                .zip(list)
                .map(|(place, &value)| value_rank(value) * (WEIGHT_OF_A_PLACE + FAVOURED_PLACES.saturating_sub(place)))
                .sum::<u128>()
        };
        Complexity {
            injections: steps().filter(|step| step.injection.is_some()).count(),
            lines: steps().map(|step| step.repeat.rounds.min(2) as usize).sum::<usize>()
                + steps()
                    .rev()
                    .skip(1)
                    .filter(|step| step.args.hook.is_some() && step.call.spec().effect.writes())
                    .count(),
            clutter: lists().map(|list| clutter(list)).sum::<usize>() / FREE_CLUTTER,
            looped_bulk: steps().filter(|step| step.repeat.rounds > 2 && step.call.spec().effect.is_bulk()).count(),
            bulk: script.calls() + lists().map(|list| list.len() as u64).sum::<u64>(),
            indirection: steps().filter(|step| step.on != ROOT).count(),
            calls: steps().map(|step| step.call.row()).sum(),
            numbers: steps().map(numbers).sum(),
            values: (WEIGHT_OF_A_PLACE - 1) * steps().map(value).sum::<u128>() + lists().map(weighted).sum::<u128>(),
            moves: Reverse(steps().filter_map(|step| Some(step.args.draw.as_ref()?.moves.len())).sum()),
        }
    }
}
