//! Looks behind a failure for a plainer one that it comes of.

use seqcheck_model::{Call, Param, ROOT, Repeat, Script, Step};

use super::diagnosis::without_step;
use crate::run::{Hit, OfferedCalls, predict};
use crate::shrink::Shrinker;
use crate::tuning::grouping::{FIRST_WALKED_VALUE, SUSPECTS};

/// The same failure with no injection, if it has some and needs none.
pub(crate) fn without_injections(lab: &mut Shrinker<'_>, hit: &Hit) -> Option<Hit> {
    let mut plain = hit.script.clone();
    let had = plain.steps.iter_mut().filter_map(|step| step.injection.take()).count();
    (had > 0).then(|| lab.examine(&plain))?.filter(|found| found.is_wrong_like(hit))
}

/// A write that spoils the content can come to light through any later call. Reading the content straight after
/// each step finds the write itself.
pub(crate) fn earliest_corruption(lab: &mut Shrinker<'_>, offered: &OfferedCalls, hit: &Hit) -> Option<Hit> {
    let observer = offered.observer();
    hit.call.filter(|&last| last != observer && !hit.is_fatal())?;
    let read = |steps: &[Step], handle| Script {
        init: hit.script.init.clone(),
        steps: [steps, &[Step::new(handle, observer)]].concat(),
    };
    // A broken read makes everything look corrupt, and is a failure of its own.
    if lab.examine(&read(&[], ROOT)).is_some() {
        return None;
    }
    let steps = &hit.script.steps[..hit.script.steps.len() - 1];
    let places = steps.iter().enumerate().flat_map(|(index, step)| [ROOT, step.on, step.bind].map(|on| (index, on)));
    let mut reads = places.filter_map(|(index, handle)| lab.examine(&read(&steps[..=index], handle)));
    reads.find(|found| found.call == Some(observer) && found.is_guess == hit.is_guess)
}

/// The failure to report in place of this one, which is then one of its symptoms.
pub(crate) fn underlying_failure(lab: &mut Shrinker<'_>, offered: &OfferedCalls, hit: &Hit) -> Option<Hit> {
    if hit.is_fatal() {
        return None;
    }
    real_failure_within(lab, offered, hit).or_else(|| failure_of_a_walk(lab, offered, hit))
}

/// A step may be all that makes a real failure a broken guess, as a write does after which no iterator is bound to
/// work. With that step gone, or made first, the same call goes wrong. Or the content is already wrong before it.
fn real_failure_within(lab: &mut Shrinker<'_>, offered: &OfferedCalls, hit: &Hit) -> Option<Hit> {
    let is_same_fault = |found: &Hit| {
        let is_same_outcome = found.call == hit.call && found.has_outcome_of(hit);
        !found.is_guess && (is_same_outcome || found.call == Some(offered.observer()))
    };
    let made_first = |index: usize| {
        let mut script = hit.script.clone();
        script.steps[..=index].rotate_right(1);
        script
    };
    let before = |index: usize| Script { init: hit.script.init.clone(), steps: hit.script.steps[..index].to_vec() };
    let suspects = (0..hit.script.steps.len()).rev().take(SUSPECTS).filter(|_| hit.is_guess);
    let mut scripts = suspects.flat_map(|index| [without_step(&hit.script, index), made_first(index), before(index)]);
    scripts.find_map(|script| examine_and_read(lab, offered, script).filter(is_same_fault))
}

fn examine_and_read(lab: &mut Shrinker<'_>, offered: &OfferedCalls, mut script: Script) -> Option<Hit> {
    script.steps.push(Step::new(ROOT, offered.observer()));
    lab.examine(&script)
}

/// Some calls only walk the collection, in code that is not the subject's. If the same walk fails by itself, that
/// trace names the method at fault.
fn failure_of_a_walk(lab: &mut Shrinker<'_>, offered: &OfferedCalls, hit: &Hit) -> Option<Hit> {
    let (steps, walks_of) = (&hit.script.steps, offered.conventions.walks_of);
    let index = steps.iter().rposition(|step| !walks_of(step).is_empty())?;
    let mut len = 0;
    predict(offered, &hit.script, |position, step, model| {
        if position.scripted && position.index() == index && position.round == 0 {
            len = model.handle_info(step.on).map_or(0, |info| info.len);
        }
    });
    // A call that had to throw has gone past the end.
    let rounds = len + usize::from(hit.had_to_fail());
    walks_of(&steps[index]).iter().find_map(|walk| {
        let found = examine_and_read(lab, offered, with_walk(&hit.script, index, walk, len, rounds))?;
        let is_at_start = found.script.steps.len() <= index;
        (!is_at_start && !found.is_fatal() && (hit.is_guess || !found.is_guess)).then_some(found)
    })
}

/// The script up to a step, and then a walk over that step's receiver, which has `len` elements.
fn with_walk(script: &Script, index: usize, walk: &[Call], len: usize, rounds: usize) -> Script {
    let iterator = 1 + script.steps.iter().map(|step| step.bind).max().unwrap_or_default();
    let mut open = Step { bind: iterator, ..Step::new(script.steps[index].on, walk[0]) };
    open.args.numbers[0] = if open.call.numbers() == 0 { 0 } else { len as i64 };
    let round = walk[1..].iter().enumerate().filter(|_| rounds > 0).map(|(place, &call)| {
        let (mut step, stores) = (Step::new(iterator, call), call.takes(Param::Value));
        if stores {
            step.args.value = Some(FIRST_WALKED_VALUE);
        }
        if rounds > 1 {
            step.repeat = Repeat { rounds: rounds as u32, joined: place > 0, rising_value: stores, ..Repeat::ONCE };
        }
        step
    });
    let steps = script.steps[..index].iter().cloned().chain([open]).chain(round).collect();
    Script { init: script.init.clone(), steps }
}
