//! Looks behind a failure for a plainer one that it comes of.

use seqcheck_model::{HookAction, ROOT, Script, Step};

use super::by_element::insertion;
use super::diagnosis::Diagnosis;
use super::earlier_reads::failure_of_an_earlier_read;
use super::edits::{with_ending, with_step, with_steps, without_step};
use super::primitive_reads::failure_of_a_primitive_read;
use super::routes::{failure_in_basic_calls, failure_of_a_walk};
use crate::run::{Hit, OfferedCalls};
use crate::shrink::{Complexity, Shrinker};
use crate::tuning::grouping::{GUESS_SUSPECTS, MOST_RESTATED_BULK};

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
    let read = |at: usize, handle| with_ending(&hit.script, at, &[Step::new(handle, observer)]);
    // A broken read makes everything look corrupt, and is a failure of its own.
    if lab.examine(&read(0, ROOT)).is_some() {
        return None;
    }
    let steps = &hit.script.steps[..hit.script.steps.len() - 1];
    let places = steps.iter().enumerate().flat_map(|(index, step)| [ROOT, step.on, step.bind].map(|on| (index, on)));
    let mut reads = places.filter_map(|(index, handle)| lab.examine(&read(index + 1, handle)));
    reads.find(|found| found.call == Some(observer) && found.is_guess == hit.is_guess)
}

/// The first wrong content on the way to a failure, found in one run. Where links have come to form a cycle, most of the
/// shrinker's scripts would hang, but few do that end at the write which has spoilt them.
pub(crate) fn corruption_on_the_way(lab: &mut Shrinker<'_>, offered: &OfferedCalls, hit: &Hit) -> Option<Hit> {
    let (read, earlier) =
        (Step::new(ROOT, offered.observer()), with_ending(&hit.script, hit.script.steps.len().checked_sub(1)?, &[]));
    let mut steps = Vec::new();
    for looped in earlier.loops().map(|indices| &earlier.steps[indices]).filter(|looped| looped[0] != read) {
        steps.extend_from_slice(looped);
        steps.extend(looped.iter().any(Step::writes).then(|| read.clone()));
    }
    let is_corruption =
        |found: &Hit| found.call == Some(read.call) && !found.is_fatal() && found.is_guess == hit.is_guess;
    lab.examine(&Script { steps, ..earlier }).filter(|found| is_corruption(found) && !is_unreadable(lab, offered))
}

/// The failure to report in place of this one, which is then one of its symptoms.
pub(crate) fn underlying_failure(lab: &mut Shrinker<'_>, offered: &OfferedCalls, found: &Diagnosis) -> Option<Hit> {
    let is_small = !found.hit.script.steps.is_empty() && Complexity::of(&found.hit.script).bulk <= MOST_RESTATED_BULK;
    real_failure_within(lab, offered, &found.shown)
        .or_else(|| failure_of_a_walk(lab, offered, &found.shown))
        .or_else(|| is_small.then(|| failure_of_an_earlier_read(lab, offered, &found.hit))?)
        .or_else(|| is_small.then(|| failure_of_a_primitive_read(lab, offered, &found.hit))?)
        .or_else(|| is_small.then(|| failure_in_basic_calls(lab, offered, found))?)
}

/// A step may be all that makes a real failure a broken guess, as a write does after which no iterator is bound to
/// work. The same call then goes wrong with that step gone, made first or given a callback that behaves, or on a new
/// collection with the content that it left, or with its callback's write made as a step. Or the content is already wrong
/// before it.
fn real_failure_within(lab: &mut Shrinker<'_>, offered: &OfferedCalls, hit: &Hit) -> Option<Hit> {
    let is_same_fault = |found: &Hit| {
        let is_alike = found.ends_like(hit) || (found.call == hit.call && found.has_outcome_of(hit));
        !found.is_guess && (is_alike || found.call == Some(offered.observer()))
    };
    let first_failure = |lab: &mut Shrinker<'_>, scripts: Vec<Script>| {
        let mut scripts = scripts.into_iter().filter(|script| offered.check_init(&script.init).is_ok());
        scripts.find_map(|script| examine_and_read(lab, offered, script).filter(is_same_fault))
    };
    let steps = &hit.script.steps;
    (0..steps.len()).rev().take(GUESS_SUSPECTS).filter(|_| hit.is_guess).find_map(|index| {
        let (mut made_first, mut unhooked) = (hit.script.clone(), hit.script.clone());
        made_first.steps[..=index].rotate_right(1);
        unhooked.steps[index].args.hook = None;
        let up_to = with_ending(&hit.script, index, &[]);
        first_failure(lab, vec![without_step(&hit.script, index), made_first, unhooked, up_to.clone()])
            .or_else(|| {
                let init = lab.content_after(up_to)?;
                first_failure(lab, vec![Script { init, steps: steps[index..].to_vec() }])
            })
            .or_else(|| first_failure(lab, with_callbacks_write_as_step(offered, &hit.script, index)))
    })
}

/// The script with the addition that a step's callback makes put in that step's place, and put after it.
fn with_callbacks_write_as_step(offered: &OfferedCalls, script: &Script, index: usize) -> Vec<Script> {
    let mut unhooked = script.steps[index].clone();
    let hook = unhooked.args.hook.take().filter(|hook| hook.action == HookAction::Add);
    let Some(add) = hook.and_then(|_| insertion(offered, Some(0))) else { return Vec::new() };
    vec![with_step(script, index, add.clone()), with_steps(script, index, [unhooked, add])]
}

/// The failure of a script that is followed by a read of the content.
pub(super) fn examine_and_read(lab: &mut Shrinker<'_>, offered: &OfferedCalls, mut script: Script) -> Option<Hit> {
    script.steps.push(Step::new(ROOT, offered.observer()));
    lab.examine(&script).filter(|found| found.call != Some(offered.observer()) || !is_unreadable(lab, offered))
}

/// Whether reading the content fails with an element and with none, as for a queue with no iterator. It then says nothing
/// of the steps before it.
fn is_unreadable(lab: &mut Shrinker<'_>, offered: &OfferedCalls) -> bool {
    [Vec::new(), vec![Some(0)]].into_iter().all(|init| {
        let read = Script { init, steps: vec![Step::new(ROOT, offered.observer())] };
        offered.check_init(&read.init).is_ok() && lab.examine(&read).is_some()
    })
}
