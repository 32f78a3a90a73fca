//! The pass that does by index what a script does through an iterator.
//!
//! Many lists build their iterators on `get`, `set`, `add` and `remove`, and a fault in those is often met that way.

use seqcheck_model::{Binds, Handle, ROOT, Script, Step};

use crate::run::OfferedCalls;
use crate::shrink::Shrinker;
use crate::tuning::shrinker as tuning;

/// The index that each step on the iterator concerns, in its first two rounds.
fn indices(offered: &OfferedCalls, script: &Script, iterator: Handle) -> Vec<Vec<i64>> {
    let mut current = 0;
    let mut indices = vec![Vec::new(); script.steps.len()];
    crate::run::predict(offered, script, |position, step, model| {
        let Some(cursor) = model.handle_info(iterator).filter(|_| step.on == iterator).and_then(|info| info.cursor)
        else {
            return;
        };
        let offset = offered.conventions.by_index.iter().find(|(call, ..)| *call == step.call).and_then(|row| row.2);
        current = offset.map_or(current, |offset| cursor as i64 + offset);
        indices[position.index()].extend((position.round < 2).then_some(current));
    });
    indices
}

fn on_list(offered: &OfferedCalls, step: &Step, list: Handle, indices: &[i64]) -> Option<Step> {
    let &(_, call, _) = offered.conventions.by_index.iter().find(|(call, ..)| *call == step.call)?;
    let mut step = Step { call, on: list, ..step.clone() };
    step.args.numbers[0] = *indices.first()?;
    step.repeat.rising_number = indices.get(1) > indices.first();
    Some(step)
}

/// The script with each of its iterators in turn replaced.
pub(crate) fn by_index(offered: &OfferedCalls, script: &Script) -> Vec<Script> {
    let can_index = offered.conventions.by_index.iter().any(|&(_, call, _)| offered.offers(None, call))
        && script.steps.len() <= tuning::SHORT_SCRIPT;
    let opens = |step: &&Step| can_index && step.call.spec().binds == Binds::Iterator && step.bind != ROOT;
    let without = |&Step { bind: iterator, on: list, .. }: &Step| {
        let replace = |(step, indices): (&Step, Vec<i64>)| match (step.on == iterator, step.bind == iterator) {
            (true, _) => on_list(offered, step, list, &indices),
            (_, is_opening) => (!is_opening).then(|| step.clone()),
        };
        let steps = script.steps.iter().zip(indices(offered, script, iterator)).filter_map(replace);
        Script { init: script.init.clone(), steps: steps.collect() }
    };
    script.steps.iter().filter(opens).map(without).collect()
}

pub(super) fn replace_iterators(shrinker: &mut Shrinker<'_>) {
    by_index(shrinker.offered, shrinker.script()).into_iter().any(|edit| shrinker.attempt(|script| *script = edit));
}
