//! The pass that does by index what a script does through an iterator.
//!
//! Many lists build their iterators on `get`, `set`, `add` and `remove`, and a fault in those is often met that way.

use seqcheck_model::java::JavaCall as C;
use seqcheck_model::{Binds, Call, Handle, ROOT, Script, Step};

use super::Shrinker;
use super::structure::SHORT;
use crate::engine::Surface;

/// The index that each step on the iterator concerns, in its first two rounds.
fn indices(surface: &Surface, mut script: &Script, iterator: Handle) -> Vec<Vec<i64>> {
    let mut current = 0;
    let mut indices = vec![Vec::new(); script.steps.len()];
    crate::engine::predict(surface, &script.init, &mut script, |position, step, model| {
        let Some(cursor) = model.sight(iterator).filter(|_| step.on == iterator).and_then(|sight| sight.cursor) else {
            return;
        };
        current = match step.call {
            Call::Java(C::Next | C::NextElement | C::IteratorAdd) => cursor as i64,
            Call::Java(C::Previous) => cursor as i64 - 1,
            _ => current,
        };
        indices[position.index()].extend((position.round < 2).then_some(current));
    });
    indices
}

fn on_list(step: &Step, list: Handle, indices: &[i64]) -> Option<Step> {
    let call = match step.call {
        Call::Java(C::Next | C::NextElement | C::Previous) => C::Get,
        Call::Java(C::IteratorSet) => C::Set,
        Call::Java(C::IteratorAdd) => C::AddAt,
        Call::Java(C::IteratorRemove) => C::RemoveAt,
        _ => return None,
    };
    let mut step = Step { call: Call::Java(call), on: list, ..step.clone() };
    step.args.numbers[0] = *indices.first()?;
    step.repeat.rising_number = indices.get(1) > indices.first();
    Some(step)
}

/// The script with each of its iterators in turn replaced.
pub(crate) fn by_index(surface: &Surface, script: &Script) -> Vec<Script> {
    let can_index = surface.offers(None, Call::Java(C::Get)) && script.steps.len() <= SHORT;
    let opens = |step: &&Step| can_index && step.call.spec().binds == Binds::Iterator && step.bind != ROOT;
    let without = |&Step { bind: iterator, on: list, .. }: &Step| {
        let replace = |(step, indices): (&Step, Vec<i64>)| match (step.on == iterator, step.bind == iterator) {
            (true, _) => on_list(step, list, &indices),
            (_, is_opening) => (!is_opening).then(|| step.clone()),
        };
        let steps = script.steps.iter().zip(indices(surface, script, iterator)).filter_map(replace);
        Script { init: script.init.clone(), steps: steps.collect() }
    };
    script.steps.iter().filter(opens).map(without).collect()
}

pub(super) fn replace_iterators(shrinker: &mut Shrinker<'_>) {
    by_index(shrinker.surface, shrinker.script()).into_iter().any(|edit| shrinker.attempt(|script| *script = edit));
}
