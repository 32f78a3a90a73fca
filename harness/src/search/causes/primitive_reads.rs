//! Experiments with the reads of one element that other calls are commonly built on, such as `get` and `next`.

use seqcheck_model::{Binds, Call, Handle, ROOT, Script, Step};

use super::diagnosis::Diagnosis;
use super::edits::with_ending;
use super::forecast::Before;
use super::restatement::unused_handle;
use super::variant::{never_fails_without, with_distinct_start};
use crate::run::{Hit, OfferedCalls};
use crate::shrink::Shrinker;
use crate::tuning::grouping::PLAIN_SIZES;

type Read = &'static [(Call, i64)];

fn offered_reads(offered: &OfferedCalls) -> impl Iterator<Item = Read> {
    offered.conventions.primitive_reads.iter().copied().filter(|read| offered.offers(None, read[0].0))
}

fn ends_in(read: Read, call: Option<Call>) -> bool {
    Some(read[read.len() - 1].0) == call
}

/// The steps that read one of the subject's elements.
fn steps_to_read(read: Read, index: usize, iterator: Handle) -> Vec<Step> {
    let step = |(place, &(call, offset)): (usize, &(Call, i64))| {
        let mut step = Step::new(if place == 0 { ROOT } else { iterator }, call);
        step.bind = if call.spec().binds == Binds::Nothing { ROOT } else { iterator };
        step.args.numbers[0] = if call.numbers() == 0 { 0 } else { index as i64 + offset };
        step
    };
    let mut steps: Vec<Step> = read.iter().enumerate().map(step).collect();
    // An iterator that takes no index has to be walked there.
    if let (Some(last), 0) = (steps.last_mut(), read[0].0.numbers()) {
        last.repeat.rounds = index as u32 + 1;
    }
    steps
}

fn steps_to_read_all(read: Read, len: usize, iterator: Handle) -> impl Iterator<Item = Step> {
    let first = if read[0].0.numbers() == 0 { len.saturating_sub(1) } else { 0 };
    (first..len).flat_map(move |index| steps_to_read(read, index, iterator))
}

/// Whether one read goes wrong on the starting content of both.
pub(super) fn rest_on_one_broken_primitive(
    lab: &mut Shrinker<'_>,
    offered: &OfferedCalls,
    one: &Diagnosis,
    other: &Diagnosis,
) -> bool {
    let mut is_broken = |diagnosis: &Diagnosis, read: Read| {
        let init = &diagnosis.hit.script.init;
        let at = |index: usize| Script { init: init.clone(), steps: steps_to_read(read, index, ROOT + 1) };
        // A call that returned has not used an iterator that cannot even be opened.
        let fails_to_open = |read: &Hit| read.call.is_some_and(|call| call.spec().binds != Binds::Nothing);
        let could_explain = |read: Hit| !fails_to_open(&read) || diagnosis.hit.symptom().is_some();
        let mut places = [0, init.len() / 2, init.len().saturating_sub(1)].into_iter();
        !init.is_empty() && places.any(|index| lab.examine(&at(index)).is_some_and(could_explain))
    };
    offered_reads(offered).any(|read| is_broken(one, read) && is_broken(other, read))
}

/// The failure of a read of each element, in place of a script's steps from `at` on.
fn failure_at(lab: &mut Shrinker<'_>, offered: &OfferedCalls, script: &Script, at: usize, read: Read) -> Option<Hit> {
    let earlier = with_ending(script, at, &[]);
    let varied = with_distinct_start(offered, &earlier);
    [earlier].into_iter().chain(varied).find_map(|mut script| {
        let (len, iterator) = (lab.content_after(script.clone())?.len(), unused_handle(&script));
        script.steps.extend(steps_to_read_all(read, len, iterator));
        lab.examine(&script).filter(|found| !found.is_fatal() && !found.is_guess && found.script.steps.len() > at)
    })
}

/// A read that is always wrong would seem to explain any failure.
fn is_ever_right(lab: &mut Shrinker<'_>, offered: &OfferedCalls, read: Read) -> bool {
    let plain = Script { init: (0..PLAIN_SIZES[0] as i32).map(Some).collect(), steps: Vec::new() };
    offered.check_init(&plain.init).is_ok() && failure_at(lab, offered, &plain, 0, read).is_none()
}

/// The first such read that goes wrong in the course of a failure, as after a write that spoils only a list's links to
/// the previous nodes. After the last write, it has to be a more basic read than the one that has failed.
pub(super) fn failure_of_a_primitive_read(lab: &mut Shrinker<'_>, offered: &OfferedCalls, hit: &Hit) -> Option<Hit> {
    let steps = &hit.script.steps;
    let places = (0..steps.len()).filter(|&at| !hit.had_to_fail() && (at == 0 || steps[at - 1].writes()));
    let mut candidates = places.flat_map(|at| {
        let is_last_place = !steps[at..].iter().any(Step::writes);
        let reads_all = steps[steps.len() - 1] == Step::new(ROOT, offered.observer());
        let is_more_basic = move |read: &Read| !is_last_place || !(reads_all || ends_in(read, hit.call));
        offered_reads(offered).take_while(is_more_basic).map(move |read| (at, read))
    });
    candidates.find_map(|(at, read)| {
        let found = failure_at(lab, offered, &hit.script, at, read).filter(|_| is_ever_right(lab, offered, read))?;
        let fails = &mut |lab: &mut Shrinker<'_>, script: &Script| failure_at(lab, offered, script, at, read).is_some();
        never_fails_without(lab, offered, hit, fails).map(|_| found)
    })
}

/// The reads that find every element in its place, where a failure ends in a read of the whole content that does not.
/// It is empty unless all of them do.
pub(crate) fn reads_that_disagree(lab: &mut Shrinker<'_>, offered: &OfferedCalls, hit: &Hit) -> Vec<Call> {
    let is_whole_read = |step: &Step| *step == Step::new(ROOT, offered.observer());
    // Reads that stop at the last element cannot show that a walk goes on beyond it.
    let can_compare = !hit.is_fatal() && !hit.is_endless() && offered_reads(offered).next().is_some();
    let Some((_, earlier)) = hit.script.steps.split_last().filter(|(last, _)| can_compare && is_whole_read(last))
    else {
        return Vec::new();
    };
    let (len, iterator) =
        (Before::step(offered, &hit.script, earlier.len()).subject.0.len(), unused_handle(&hit.script));
    let is_size = |call: &&Call| call.spec().params.is_empty() && offered.offers(None, **call);
    let size = offered.conventions.basic_reads.iter().find(is_size);
    let mut steps = Vec::from_iter(size.map(|&call| Step::new(ROOT, call)));
    steps.extend(offered_reads(offered).flat_map(|read| steps_to_read_all(read, len, iterator)));
    let recording = (steps.len() > 1).then(|| lab.record(&with_ending(&hit.script, earlier.len(), &steps))).flatten();
    let entries = recording.filter(|recording| recording.fault.is_none()).map(|recording| recording.entries);
    let reads = entries.into_iter().flatten().filter(|entry| entry.position.index() >= earlier.len());
    reads.filter(|entry| entry.position.scripted && entry.step.bind == ROOT).map(|entry| entry.step.call).collect()
}

/// Whether one read misses an element in both, after writes to a subject whose content is still right. Those have
/// then only led to a layout that the read gets wrong.
pub(super) fn are_misread_alike(offered: &OfferedCalls, one: &Diagnosis, other: &Diagnosis) -> bool {
    let is_misread = |failure: &Diagnosis| {
        let steps = &failure.hit.script.steps;
        let Some((last, write)) = steps.last().zip(steps.iter().rposition(Step::writes)) else { return false };
        // An iterator that was open during the write may have been left out of step by that.
        let is_fresh = last.on == ROOT || steps[write + 1..].iter().any(|step| step.bind == last.on);
        is_fresh && !failure.hit.had_to_fail()
    };
    offered_reads(offered).any(|read| ends_in(read, one.hit.call))
        && one.hit.ends_like(&other.hit)
        && is_misread(one)
        && is_misread(other)
}
