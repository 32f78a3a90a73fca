//! The one definition of "simpler".

use std::cmp::Reverse;

use seqcheck_model::{Elem, ROOT, Script, Shape, Step};

use crate::tuning::shrinker::{FAVOURED_PLACES, FREE_CLUTTER, SHORT_LIST, WEIGHT_OF_A_PLACE};

/// Compared field by field, so an earlier field outweighs all later ones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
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
        let numbers = |Step { args, repeat, injection, .. }: &Step| {
            let flourishes = u128::from(args.word) + u128::from(repeat.rising_number) + u128::from(repeat.joined);
            args.numbers.map(number_rank).iter().sum::<u128>()
                + flourishes
                + args.form as u128
                + args.modifier.map_or(0, |modifier| 1 + modifier as u128)
                + injection.map_or(0, |injection| 2 * u128::from(injection.at) + injection.kind as u128)
                + args.hook.map_or(0, |hook| 2 * u128::from(hook.at))
        };
        let mut sum = Complexity { bulk: script.calls(), ..Complexity::default() };
        sum.add_list(&script.init);
        for (index, step) in script.steps.iter().enumerate() {
            let (effect, is_last) = (step.call.spec().effect, index + 1 == script.steps.len());
            sum.injections += usize::from(step.injection.is_some());
            sum.lines += step.repeat.rounds.min(2) as usize;
            sum.lines += usize::from(!is_last && step.args.hook.is_some() && effect.writes());
            sum.looped_bulk += usize::from(step.repeat.rounds > 2 && effect.is_bulk());
            sum.indirection += usize::from(step.on != ROOT);
            sum.calls += step.call.row();
            sum.numbers += numbers(step);
            let single = if step.call.has(Shape::Element) { value_rank(step.args.value) } else { 0 };
            sum.values += (WEIGHT_OF_A_PLACE - 1) * (single + u128::from(step.repeat.rising_value));
            sum.moves.0 += step.args.draw.as_ref().map_or(0, |draw| draw.moves.len());
            sum.add_list(&step.args.values);
        }
        sum.clutter /= FREE_CLUTTER;
        sum
    }

    fn add_list(&mut self, list: &[Elem]) {
        self.clutter += clutter(list);
        self.bulk += list.len() as u64;
        // Weighted by place, so that of two arrangements the ascending one wins.
        for (place, &value) in (0..).zip(list) {
            self.values += value_rank(value) * (WEIGHT_OF_A_PLACE + FAVOURED_PLACES.saturating_sub(place));
        }
    }
}
