//! Passes over the elements in a script.

use fastrand::Rng;
use seqcheck_model::{COLLIDING_KEYS, Elem, Param, Script, Shape, distinct, sort_by};

use crate::shrink::Shrinker;
use crate::shrink::order::value_rank;
use crate::tuning::shrinker::{self as tuning, ValueMove};

/// Every element that the script spells out, in reading order, each with how many more its rounds count up to.
fn values(script: &mut Script) -> Vec<(&mut Elem, u32)> {
    let mut values = Vec::from_iter(script.init.iter_mut().map(|value| (value, 0)));
    for step in &mut script.steps {
        let rises = if step.repeat.rising_value { step.repeat.rounds - 1 } else { 0 };
        for value in step.elements_mut() {
            values.push((value, rises));
        }
    }
    values
}

fn spelled(script: &Script) -> Vec<Elem> {
    values(&mut script.clone()).iter().map(|(value, _)| **value).collect()
}

fn map_values(script: &mut Script, map: &dyn Fn(Elem) -> Elem) {
    for (value, _) in values(script) {
        *value = map(*value);
    }
}

pub(super) fn zero_values(script: &mut Script) {
    map_values(script, &|_| Some(0));
    script.steps.iter_mut().for_each(|step| step.repeat.rising_value = false);
}

/// Keeps which values are equal, and their order.
pub(super) fn rank_values(script: &mut Script) {
    let ranks: Vec<Elem> = distinct(spelled(script)).into_iter().filter(Option::is_some).collect();
    map_values(script, &|value| value.and(ranks.binary_search(&value).ok().map(|rank| rank as i32)));
}

/// The ends of a range of keys are numbers, which have to move along with the keys.
fn shift_keys_to_zero(script: &mut Script) {
    let least = spelled(script).into_iter().flatten().min().unwrap_or(0).max(0);
    map_values(script, &|key| key.map(|key| key - least));
    for step in script.steps.iter_mut().filter(|step| step.call.takes(Param::KeyRange)) {
        step.args.numbers = step.args.numbers.map(|end| (end - i64::from(least)).max(0));
    }
}

/// Keys with one hash code can only move together.
fn shift_colliding_keys(script: &mut Script) {
    let colliding = |element: Elem| element.filter(|key| COLLIDING_KEYS.contains(key));
    if let Some(least) = spelled(script).into_iter().filter_map(colliding).min() {
        map_values(script, &|element| colliding(element).map(|key| key - least + COLLIDING_KEYS.start).or(element));
    }
}

/// Tries the patterns that print shortest, on everything at once and then list by list.
pub(super) fn simplify_values(shrinker: &mut Shrinker<'_>) {
    shrinker.attempt(zero_values);
    shrinker.attempt(|script| {
        let mut next = 0;
        for (value, rises) in values(script) {
            *value = Some(next);
            next += 1 + rises as i32;
        }
    });
    shrinker.attempt(|script| {
        map_values(script, &|_| Some(1));
        script.init.fill(Some(0));
    });
    shrinker.attempt(|script| sort_by(&mut script.init, &Ord::cmp));
    shrinker.attempt(rank_values);
    shrinker.attempt(shift_colliding_keys);
    if shrinker.script().steps.iter().any(|step| step.call.takes(Param::KeyRange)) {
        shrinker.attempt(shift_keys_to_zero);
    }

    // Keeps where a list differs from the starting content.
    shrinker.attempt(|Script { init, steps }| {
        for list in steps.iter_mut().map(|step| &mut step.args.values) {
            list.iter_mut()
                .enumerate()
                .for_each(|(index, value)| *value = Some((init.get(index) != Some(value)).into()));
        }
        init.fill(Some(0));
    });

    let lists = (0..shrinker.script().steps.len()).map(Some).chain([None]);
    for step in lists {
        let fills: [fn(usize, usize) -> i32; 5] = [
            |_, _| 0,
            |_, _| 1,
            |index, len| i32::from(index + 1 == len),
            |index, _| index as i32,
            |index, len| (len - 1 - index) as i32,
        ];
        for fill in fills {
            shrinker.attempt(|script| {
                let list = match step {
                    None => Some(&mut script.init),
                    Some(index) => script.steps.get_mut(index).map(|step| &mut step.args.values),
                };
                if let Some(list) = list {
                    *list = (0..list.len()).map(|index| Some(fill(index, list.len()))).collect();
                }
            });
        }
        shrinker.attempt(|script| {
            step.and_then(|index| script.steps.get_mut(index))
                .into_iter()
                .for_each(|step| step.repeat.rising_value = false)
        });
    }
}

/// Lowers each value wherever it stands, then in stretches, then in each place alone.
pub(super) fn lower_values(shrinker: &mut Shrinker<'_>) {
    let distinct = distinct(spelled(shrinker.script()));
    let greatest_left = if shrinker.best.is_hang() { tuning::MAX_VALUE_LEFT_IN_A_HANG } else { 0 };
    let is_worth_lowering = |value: &Elem| value.is_none_or(|value| value.unsigned_abs() > greatest_left);
    for mut old in
        distinct.iter().copied().filter(is_worth_lowering).filter(|_| distinct.len() <= tuning::MAX_VALUES_TO_LOWER)
    {
        let mut replace = |new: Elem, old: &mut Elem| {
            let exchange = |value: Elem| if value == *old { new } else { value };
            let replaced =
                value_rank(new) < value_rank(*old) && shrinker.attempt(|script| map_values(script, &exchange));
            replaced.then(|| *old = new).is_some()
        };
        if tuning::SMALL_VALUES.into_iter().any(|new| replace(Some(new), &mut old)) {
            continue;
        }
        for bit in (0..i32::BITS - 1).rev() {
            while old
                .filter(|&value| is_worth_lowering(&Some(value)))
                .and_then(|value| (value.unsigned_abs() >> bit > 0).then(|| value - value.signum() * (1 << bit)))
                .is_some_and(|new| replace(Some(new), &mut old))
            {}
        }
    }
    let count = spelled(shrinker.script()).len();
    let mut stretches = vec![(0, count)];
    let mut budget = tuning::MAX_VALUE_STRETCHES;
    while let Some((start, len)) = stretches.pop().filter(|_| budget > 0) {
        budget -= 1;
        let set = |script: &mut Script, new: i32| {
            for (value, _) in values(script).into_iter().skip(start).take(len) {
                *value = Some(new);
            }
        };
        let settled = spelled(shrinker.script()).iter().skip(start).take(len).all(|value| *value == Some(0));
        if !settled
            && !shrinker.attempt(|script| set(script, 0))
            && !shrinker.attempt(|script| set(script, 1))
            && len > 1
        {
            stretches.extend([(start + len / 2, len - len / 2), (start, len / 2)]);
        }
    }
    // Of two values that only have to differ, the smaller should come first.
    shrinker
        .attempt(|script| map_values(script, &|value| value.map(|value| if value < 2 { value ^ 1 } else { value })));
}

/// Makes values differ, so that one of them can show what a step was kept to show.
pub(super) fn vary(script: &mut Script, rng: &mut Rng) {
    let (index, value) = (rng.usize(..script.steps.len()), Some(rng.i32(0..tuning::WALK_VALUES)));
    let step = &mut script.steps[index];
    let stores = step.call.takes(Param::Value) || step.call.takes(Param::Key);
    match ValueMove::draw(rng) {
        ValueMove::DistinctInit => (0..).zip(&mut script.init).for_each(|(place, element)| *element = Some(place)),
        ValueMove::LastOfInit => script.init.last_mut().into_iter().for_each(|last| *last = value),
        ValueMove::Rising => step.repeat.rising_value = step.repeat.rounds > 1 && stores && step.args.value.is_some(),
        ValueMove::Argument if step.call.has(Shape::Element) => step.args.value = value,
        ValueMove::Argument => {}
    }
}
