//! Does a step's job on sequences by calls that add or remove one element at an end.

use seqcheck_model::{BasicCalls, Binds, Call, Handle, Param, ROOT, Script, Step};

use super::forecast::{Before, Change};
use super::restatement::step_with;
use crate::run::OfferedCalls;

#[derive(Clone, Copy, PartialEq)]
enum End {
    Back,
    Front,
}

/// The calls that a sequence has for one of its ends.
struct AtEnd {
    end: End,
    push: Option<Call>,
    pop: Option<Call>,
}

impl AtEnd {
    fn both(offered: &OfferedCalls) -> Option<[AtEnd; 2]> {
        let BasicCalls { appenders, prepender, back_removers, front_remover, .. } =
            offered.conventions.basic_calls.filter(|_| !offered.profile.is_keyed())?;
        let first_offered = |calls: &[Call]| calls.iter().copied().find(|&call| offered.offers(None, call));
        Some([
            AtEnd { end: End::Back, push: first_offered(appenders), pop: first_offered(back_removers) },
            AtEnd { end: End::Front, push: first_offered(&[prepender]), pop: first_offered(&[front_remover]) },
        ])
    }

    /// The steps that turn one content into the other, if that only grows or only shrinks at this end.
    fn steps(&self, on: Handle, (before, after): &Change) -> Option<Vec<Step>> {
        let (mut before, mut after) = (before.clone(), after.clone());
        if self.end == End::Front {
            before.reverse();
            after.reverse();
        }
        match after.strip_prefix(&before[..]) {
            Some(added) => added.iter().map(|&element| Some(step_with(on, self.push?, element))).collect(),
            None => before.strip_prefix(&after[..])?.iter().map(|_| Some(Step::new(on, self.pop?))).collect(),
        }
    }
}

/// The script with step `at` done by single calls, in each way that the subject has.
pub(super) fn in_single_calls(offered: &OfferedCalls, script: &Script, at: usize) -> Vec<Script> {
    let (Some(ends), Some(basic)) = (AtEnd::both(offered), offered.conventions.basic_calls) else { return Vec::new() };
    let (step, before) = (&script.steps[at], Before::step(offered, script, at));
    let makes = step.call.spec().binds == Binds::Instance;
    let mut ways = vec![Vec::from_iter(makes.then(|| Step { bind: step.bind, ..Step::new(ROOT, basic.empty) }))];
    let other = step.call.takes(Param::Other).then_some(step.args.other);
    for on in other.into_iter().chain([step.on]).chain(makes.then_some(step.bind)) {
        let mut change = before.change_of(on);
        // The handle may have held another instance until now.
        change.0.retain(|_| !(makes && on == step.bind));
        let mut edits = Vec::from_iter(ends.iter().filter_map(|end| end.steps(on, &change)));
        edits.dedup();
        ways = ways.iter().flat_map(|way| edits.iter().map(move |edit| [&way[..], edit].concat())).collect();
    }
    let whole = |way: Vec<Step>| [&script.steps[..at], &way, &script.steps[at + 1..]].concat();
    ways.into_iter().map(|way| Script { init: script.init.clone(), steps: whole(way) }).collect()
}

/// The script with every sequence emptied before the last step, from the front if it can be. One pop more has to find
/// nothing.
pub(super) fn emptied_before_last_step(offered: &OfferedCalls, script: &Script) -> Option<Script> {
    let ([back, front], (last, earlier)) = (AtEnd::both(offered)?, script.steps.split_last()?);
    let (pop, before) = (front.pop.or(back.pop)?, Before::step(offered, script, earlier.len()));
    let mut steps = earlier.to_vec();
    for on in instances(earlier) {
        let reads = offered.conventions.basic_reads.iter().filter(|read| read.spec().params.is_empty());
        steps.extend(reads.map(|&read| Step::new(on, read)));
        steps.extend(vec![Step::new(on, pop); before.change_of(on).0.len() + 1]);
    }
    steps.push(last.clone());
    Some(Script { init: script.init.clone(), steps })
}

/// The subject, and the instances that these steps make.
pub(super) fn instances(steps: &[Step]) -> Vec<Handle> {
    let is_made = |&on: &Handle| steps.iter().any(|step| step.bind == on && step.call.spec().binds == Binds::Instance);
    let made = (ROOT + 1..=steps.iter().map(|step| step.bind).max().unwrap_or(ROOT)).filter(is_made);
    [ROOT].into_iter().chain(made).collect()
}
