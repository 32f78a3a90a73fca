//! Does a step's job by the subject's own calls that add or remove one element or key.

use seqcheck_model::{Binds, Call, Effect, Elem, Handle, ROOT, Script, Shape, Step};

use super::forecast::Before;
use super::restatement::step_with;
use crate::run::OfferedCalls;

/// A step's receiver, if that is a whole collection, and otherwise the subject.
pub(super) fn instance_used(script: &Script, at: usize) -> Handle {
    let on = script.steps[at].on;
    let maker = script.steps[..at].iter().rfind(|step| step.bind == on);
    if maker.is_some_and(|maker| maker.call.spec().binds == Binds::Instance) { on } else { ROOT }
}

/// The subject's first call that stores one element or key, at a place of its own choosing.
pub(super) fn insertion(offered: &OfferedCalls, element: Elem) -> Option<Step> {
    let stores =
        |call: &&Call| call.spec().effect == Effect::Grow && call.has(Shape::Element) && !call.has(Shape::Number);
    Some(step_with(ROOT, *offered.calls_on(None).iter().find(stores)?, element))
}

pub(super) fn repeated_key_as_step(offered: &OfferedCalls, script: &Script) -> Option<Script> {
    let first_repeat = (0..script.init.len()).find(|&index| script.init[..index].contains(&script.init[index]))?;
    filled_by_steps(offered, script, first_repeat)
}

/// The script with steps that insert its starting content, from this index on.
pub(super) fn filled_by_steps(offered: &OfferedCalls, script: &Script, from: usize) -> Option<Script> {
    let (init, rest) = script.init.split_at(from);
    let insertions: Option<Vec<Step>> = rest.iter().map(|&key| insertion(offered, key)).collect();
    Some(Script { init: init.to_vec(), steps: [insertions?, script.steps.clone()].concat() })
}

/// The call that removes one element: by its key where no two are equal, and otherwise by its index.
fn basic_removal(offered: &OfferedCalls) -> Option<Call> {
    let suits = |call: &Call| offered.offers(None, *call) && call.has(Shape::Element) == offered.profile.is_distinct();
    offered.conventions.basic_removals.iter().copied().find(suits)
}

/// Whether the step is a write that [`by_element`] would put in other calls.
pub(super) fn can_be_done_by_element(offered: &OfferedCalls, script: &Script, at: usize) -> bool {
    let step = &script.steps[at];
    let is_basic =
        basic_removal(offered) == Some(step.call) || insertion(offered, None).is_some_and(|it| it.call == step.call);
    // A sequence's other removals have code of their own, on which that by index may well be built.
    let picks = step.call.spec().effect == Effect::Prune && step.call.has(Shape::Word);
    (picks || (offered.profile.is_distinct() && step.call.spec().effect.writes()))
        && step.bind == ROOT
        && !(is_basic && step.on == instance_used(script, at))
}

/// A removal of each element that the step removes, and an insertion of each key or entry that it stores. A step that
/// was to remove a key which is absent stands for a removal of that.
pub(super) fn by_element(offered: &OfferedCalls, script: &Script, at: usize) -> Option<Vec<Step>> {
    let (remove, on, before) = (basic_removal(offered)?, instance_used(script, at), Before::step(offered, script, at));
    let mut stores = if on == ROOT && offered.profile.is_distinct() { stores(offered, &before)? } else { Vec::new() };
    stores.sort_by_key(|store| script.steps[at].args.values.iter().position(|&key| key == store.args.value));
    let (content, left) = if on == ROOT { before.subject } else { before.receiver };
    let mut steps = Vec::new();
    for (index, &element) in content.iter().enumerate() {
        let place = index - steps.len();
        let stays =
            if remove.has(Shape::Element) { left.contains(&element) } else { left.get(place) == Some(&element) };
        if !stays {
            let mut step = step_with(on, remove, element);
            step.args.numbers[0] = if remove.numbers() == 0 { 0 } else { place as i64 };
            steps.push(step);
        }
    }
    steps.extend(stores);
    let removes = matches!(script.steps[at].call.spec().effect, Effect::Shrink | Effect::Prune);
    let given =
        script.steps[at].elements().next().filter(|_| steps.is_empty() && removes && remove.has(Shape::Element));
    steps.extend(given.map(|&key| step_with(on, remove, key)));
    (removes || !steps.is_empty()).then_some(steps)
}

/// An insertion of each entry, or in a set each key, that the subject has after a step but not before it.
fn stores(
    offered: &OfferedCalls,
    Before { subject: (old_keys, keys), entries: (old, entries), .. }: &Before,
) -> Option<Vec<Step>> {
    let is_new =
        |&(index, key): &(usize, &Elem)| entries.get(index).map_or(!old_keys.contains(key), |it| !old.contains(it));
    let store = |(index, &key): (usize, &Elem)| {
        let mut step = insertion(offered, key)?;
        entries.get(index).into_iter().for_each(|&(_, value)| step.args.set_further(0, value));
        Some(step)
    };
    keys.iter().enumerate().filter(is_new).map(store).collect()
}
