//! Passes over the amounts in a script: sizes, rounds, indices and counts.

use fastrand::Rng;
use seqcheck_model::{Elem, HUGE, RangeForm, Repeat, Script, Shape, Step};

use crate::shrink::Shrinker;
use crate::tuning::shrinker::{self as tuning, AmountMove};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Amount {
    /// The length of a step's list, or with `None` of the starting content, changed at one end.
    List {
        step: Option<usize>,
        at_front: bool,
    },
    Rounds(usize),
    Number(usize, usize),
    HookRun(usize),
    InjectedAt(usize),
}

/// Changes the rounds of the whole loop that a step is in.
pub(super) fn set_rounds(script: &mut Script, index: usize, rounds: u32) {
    let indices = script.loops().find(|indices| indices.contains(&index)).unwrap_or_default();
    for step in &mut script.steps[indices] {
        step.repeat = if rounds > 1 { Repeat { rounds, ..step.repeat } } else { Repeat::ONCE };
    }
}

fn list(script: &mut Script, step: Option<usize>) -> Option<&mut Vec<Elem>> {
    match step {
        None => Some(&mut script.init),
        Some(index) => script.steps.get_mut(index).map(|step| &mut step.args.values),
    }
}

/// Lengthens a list by carrying on its last stride.
fn lengthen(list: &mut Vec<Elem>, by: usize) {
    let stride = match list[..] {
        [.., Some(one), Some(next)] if one == next => 0,
        _ => 1,
    };
    let last = list.last().copied().flatten().unwrap_or(-1);
    list.extend((1..=by as i32).map(|offset| Some(last.wrapping_add(offset * stride))));
}

impl Amount {
    fn all(script: &Script) -> Vec<Amount> {
        let ends = |step| [false, true].map(|at_front| Amount::List { step, at_front });
        let mut amounts = ends(None).to_vec();
        for (index, step) in script.steps.iter().enumerate() {
            let numbers: usize = step.call.numbers();
            amounts.extend((!step.repeat.joined && step.bind == 0).then_some(Amount::Rounds(index)));
            amounts.extend((0..numbers).map(|slot| Amount::Number(index, slot)));
            amounts.extend(step.args.hook.map(|_| Amount::HookRun(index)));
            amounts.extend(step.injection.map(|_| Amount::InjectedAt(index)));
            if step.call.has(Shape::List) {
                amounts.extend(ends(Some(index)));
            }
        }
        amounts
    }

    /// How far the amount can be lowered.
    fn slack(self, script: &Script) -> u64 {
        let step = |index: usize| script.steps.get(index);
        match self {
            Amount::List { step: None, .. } => Some(script.init.len() as u64),
            Amount::List { step: Some(index), .. } => step(index).map(|step| step.args.values.len() as u64),
            Amount::Rounds(index) => step(index).map(|step| u64::from(step.repeat.rounds) - 1),
            Amount::Number(index, slot) => step(index).map(|step| step.args.numbers[slot].unsigned_abs()),
            Amount::HookRun(index) => step(index).and_then(|step| step.args.hook).map(|hook| u64::from(hook.at) - 1),
            Amount::InjectedAt(index) => step(index).and_then(|step| step.injection).map(|it| u64::from(it.at) - 1),
        }
        .unwrap_or(0)
    }

    /// Lowers the amount by `by`, or as far as it goes.
    fn lower(self, script: &mut Script, by: u64) {
        let by = by.min(self.slack(script));
        if by > 0 {
            self.change(script, -(by as i64));
        }
    }

    /// Raises the amount, or lowers it as far as it goes.
    fn shift(self, script: &mut Script, by: i64) {
        if by < 0 { self.lower(script, by.unsigned_abs()) } else { self.change(script, by) }
    }

    fn change(self, script: &mut Script, by: i64) {
        let size = by.unsigned_abs() as usize;
        match self {
            Amount::List { step, at_front } => match list(script, step) {
                Some(list) if by > 0 && at_front => {
                    drop(list.splice(..0, vec![list.first().copied().unwrap_or(Some(0)); size]))
                }
                Some(list) if by > 0 => lengthen(list, size),
                Some(list) if at_front => drop(list.drain(..size)),
                Some(list) => list.truncate(list.len() - size),
                None => {}
            },
            Amount::Rounds(index) => {
                set_rounds(script, index, script.steps[index].repeat.rounds.saturating_add_signed(by as i32))
            }
            Amount::Number(index, slot) => {
                let number = &mut script.steps[index].args.numbers[slot];
                if by < 0 || number.abs() < tuning::MAX_RAISED {
                    *number += if *number < 0 { -by } else { by };
                }
            }
            Amount::HookRun(index) => script.steps[index]
                .args
                .hook
                .iter_mut()
                .for_each(|hook| hook.at = hook.at.saturating_add_signed(by as i32)),
            Amount::InjectedAt(index) => {
                if let Some(injection) = &mut script.steps[index].injection {
                    injection.at = (i64::from(injection.at) + by).clamp(1, u16::MAX.into()) as u16;
                }
            }
        }
    }
}

/// Drops what is optional in each step, and then lowers each amount by itself.
pub(super) fn lower_amounts(shrinker: &mut Shrinker<'_>) {
    for index in 0..shrinker.script().steps.len() {
        let edits: [fn(&mut Step); 10] = [
            |step| step.args.hook = None,
            |step| step.repeat.rising_number = false,
            |step| step.args.modifier = None,
            |step| step.args.modifier = step.call.modifiers().first().copied(),
            |step| step.args.word = 0,
            |step| step.args.form = RangeForm::HalfOpen,
            |step| {
                step.args.numbers[0] = step.args.numbers[0].saturating_add(step.args.form.excludes_start().into());
                step.args.form = RangeForm::HalfOpen;
            },
            |step| step.args.form = if step.args.form.excludes_start() { RangeForm::Between } else { step.args.form },
            |step| {
                step.args.numbers = step
                    .args
                    .numbers
                    .map(|number| if number == HUGE { tuning::PLAIN_STAND_IN_FOR_HUGE } else { number.max(-1) })
            },
            |step| step.args.numbers = [0, 0],
        ];
        for edit in edits {
            shrinker.attempt(|script| script.steps.get_mut(index).into_iter().for_each(edit));
        }
    }
    for amount in Amount::all(shrinker.script()) {
        let slack = amount.slack(shrinker.script());
        // A failure may need an amount to be just so, and then the small ones are worth trying outright.
        let _ = (0..slack.min(tuning::SMALL_AMOUNTS))
            .any(|left| shrinker.attempt(|script| amount.lower(script, slack - left)));
        shrinker.attempt_by_halves(amount.slack(shrinker.script()), |script, by| amount.lower(script, by));
    }
}

/// Lowers all the amounts at once, since an index often has to follow a size down.
pub(super) fn lower_together(shrinker: &mut Shrinker<'_>) {
    for at_front in [true, false] {
        let in_step = |amount: &Amount| !matches!(amount, Amount::List { at_front: end, .. } if *end != at_front);
        let amounts: Vec<Amount> = Amount::all(shrinker.script()).into_iter().filter(in_step).collect();
        let most = amounts
            .iter()
            .map(|amount| amount.slack(shrinker.script()))
            .filter(|&slack| slack < tuning::MAX_LOWERED_TOGETHER)
            .max();
        let lower_all = |script: &mut Script, by: &dyn Fn(u64) -> u64| {
            amounts.iter().for_each(|amount| amount.lower(script, by(amount.slack(script))));
        };
        while shrinker.attempt(|script| lower_all(script, &|slack| slack / 2)) {}
        shrinker.attempt_by_halves(most.unwrap_or(0), |script, by| {
            lower_all(script, &|slack| if slack >= by { by } else { 0 })
        });
    }
}

/// A step's first number, unless that is a map's value, or an index that is meant to be out of bounds.
fn size_given_to(step: &Step) -> Option<i64> {
    let is_size = step.call.has(Shape::Number) || step.call.has(Shape::Range);
    Some(step.args.numbers[0]).filter(|number| is_size && (0..=tuning::MAX_SIZE).contains(number))
}

/// Deletes a step, and makes up for what it did by changing an amount, or all the indices after it.
pub(super) fn delete_and_adjust(shrinker: &mut Shrinker<'_>) {
    let mut index = shrinker.script().steps.len().min(tuning::SHORT_SCRIPT);
    while index > 0 {
        index -= 1;
        let mut without = shrinker.script().clone();
        if index + 1 >= without.steps.len() {
            continue;
        }
        let deleted = without.steps.remove(index);
        let size = i64::from(deleted.repeat.rounds) * deleted.args.values.len().max(1) as i64;
        let amounts = Amount::all(&without);
        let later = |amount: &Amount| matches!(*amount, Amount::Number(step, _) if step >= index);
        let groups =
            amounts.iter().map(|&amount| vec![amount]).chain([amounts.iter().copied().filter(later).collect()]);
        let changes = [size, -size, 1, -1, 2, size_given_to(&deleted).unwrap_or(0)];
        groups.flat_map(|group| changes.map(|by| (group.clone(), by))).any(|(group, by)| {
            shrinker.attempt(|script| {
                script.clone_from(&without);
                group.iter().for_each(|amount| amount.shift(script, by));
            })
        });
    }
}

/// Changes one or two amounts by a little, or by as much as takes the first to one of the `sizes`.
pub(super) fn nudge(script: &mut Script, sizes: &[usize], rng: &mut Rng) {
    let amounts = Amount::all(script);
    let chosen: Vec<Amount> = (0..rng.usize(1..=2)).filter_map(|_| rng.choice(&amounts).copied()).collect();
    let to_size = sizes[rng.usize(..sizes.len())] as i64 - chosen[0].slack(script).min(tuning::MAX_SIZE as u64) as i64;
    let by = match AmountMove::draw(rng) {
        AmountMove::Up => 1,
        AmountMove::Down => -1,
        AmountMove::UpByTwo => 2,
        AmountMove::ToSize => to_size,
    };
    chosen.into_iter().for_each(|amount| amount.shift(script, by));
}
