//! Tells the failures that come of a wrong walk over a sound collection. Many methods are built on that walk.

use seqcheck_model::{Entry, Model, Outcome, Param, ROOT, Script, Step};

use super::diagnosis::Diagnosis;
use super::edits::with_ending;
use super::restatement::step_with;
use super::single_calls::{emptied_before_last_step, instances};
use crate::run::OfferedCalls;
use crate::shrink::Shrinker;

/// The entries that a read of the whole content has shown. Only a map's have values.
fn shown(outcome: Outcome) -> Option<Vec<Entry>> {
    match outcome {
        Outcome::Entries(entries) => Some(entries.into_iter().collect()),
        _ => Some(outcome.as_list()?.iter().map(|&element| (element, None)).collect()),
    }
}

/// A model in which each instance holds what a read shows it to hold before step `at`, be that right or wrong.
fn as_it_reads<'p>(lab: &mut Shrinker<'_>, offered: &'p OfferedCalls, script: &Script, at: usize) -> Option<Model<'p>> {
    let (empty, profile, earlier) = (offered.conventions.instance_calls?.empty, &offered.profile, &script.steps[..at]);
    let appender = offered.conventions.single_calls.appenders.iter().copied().find(|&call| profile.has(None, call))?;
    let mut model = profile.check_init(&[]).ok().map(|()| Model::new(profile, &[]))?;
    for on in instances(earlier) {
        let read = Step::new(on, offered.observer());
        let last = lab.record(&with_ending(script, at, std::slice::from_ref(&read)))?.entries.pop()?;
        let store = |(key, value): Entry| {
            let mut step = step_with(on, appender, key);
            if appender.takes(Param::Mapped) {
                step.args.set_further(0, value);
            }
            step
        };
        let made = (on != ROOT).then(|| Step { bind: on, ..Step::new(ROOT, empty) });
        for step in made.into_iter().chain(shown((last.step == read).then_some(last.outcome)?)?.into_iter().map(store))
        {
            model.specifies(&step).then(|| model.follow_prediction(&step))?;
        }
    }
    Some(model)
}

/// Whether the steps from `at` on do just what they should on the content as it reads there.
pub(super) fn is_right_as_it_reads(lab: &mut Shrinker<'_>, offered: &OfferedCalls, script: &Script, at: usize) -> bool {
    let Some((mut model, recording)) = as_it_reads(lab, offered, script, at).zip(lab.record(script)) else {
        return false;
    };
    let is_own = |entry: &&crate::run::Entry| entry.position.scripted && entry.position.index() >= at;
    recording.entries.last().is_some_and(|last| is_own(&last))
        && recording.entries.iter().filter(is_own).all(|entry| {
            model.handle_info(entry.step.on).is_some()
                && model.specifies(&entry.step)
                && model.judge(&entry.step, &entry.outcome).is_ok()
        })
}

/// Whether both show only in the read or the drop that ends a case, while popping finds every element in its place. That
/// last call is then at fault, and the writes before it have only led to a layout that it gets wrong.
pub(super) fn fail_only_in_one_closing_call(
    lab: &mut Shrinker<'_>,
    offered: &OfferedCalls,
    one: &Diagnosis,
    other: &Diagnosis,
) -> bool {
    let mut pops_soundly = |failure: &Diagnosis| {
        let emptied = emptied_before_last_step(offered, &failure.hit.script);
        emptied.and_then(|script| lab.record(&script)).is_some_and(|recording| recording.fault.is_none())
    };
    one.hit.call.is_some_and(|call| offered.conventions.closes(call))
        && one.hit.ends_like(&other.hit)
        && pops_soundly(one)
        && pops_soundly(other)
}
