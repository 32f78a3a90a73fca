//! Does a step's job by calls that add, remove or pass over one element, at an end or by index.

use seqcheck_model::{Binds, Call, Handle, IteratorCalls, Param, ROOT, Script, SingleCalls, Step};

use super::edits::{with_ending, with_steps};
use super::forecast::{Before, Change};
use super::restatement::step_with;
use crate::run::OfferedCalls;
use crate::tuning::grouping::{MOST_PLAIN_MOVES, SPARE_PLAIN_MOVES};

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
        let SingleCalls { appenders, prependers, back_removers, front_removers, .. } =
            Some(offered.conventions.single_calls).filter(|_| !offered.profile.is_keyed())?;
        let first_offered = |calls: &[Call]| calls.iter().copied().find(|&call| offered.offers(None, call));
        Some([
            AtEnd { end: End::Back, push: first_offered(appenders), pop: first_offered(back_removers) },
            AtEnd { end: End::Front, push: first_offered(prependers), pop: first_offered(front_removers) },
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
    let (Some(ends), Some(basic)) = (AtEnd::both(offered), offered.conventions.instance_calls) else {
        return Vec::new();
    };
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
    ways.into_iter().map(|way| with_steps(script, at, way)).collect()
}

/// The script with step `at` done on the subject by index. Among equal elements the place of an edit is not plain, so
/// there are scripts for the first and for the last that it may be.
pub(super) fn on_subject_by_index(offered: &OfferedCalls, script: &Script, at: usize) -> Vec<Script> {
    let Some([insert, remove]) = offered.conventions.single_calls.by_index else { return Vec::new() };
    // The step may be a loop, so the content after it is taken from before the next.
    let cut = with_ending(script, at + 1, &[Step::new(ROOT, offered.observer())]);
    let [before, after] = [at, at + 1].map(|at| Before::step(offered, &cut, at).subject.0);
    let (call, longer, shorter) =
        if after.len() > before.len() { (insert, &after, &before) } else { (remove, &before, &after) };
    let width = longer.len() - shorter.len();
    let is_place = |&place: &usize| longer[..place] == shorter[..place] && longer[place + width..] == shorter[place..];
    let mut places = (0..=shorter.len()).filter(|_| width > 0 && offered.offers(None, call)).filter(is_place);
    let edited_at = |place: usize| {
        let edits = (place..place + width).map(|index| {
            let mut step = if call == insert { step_with(ROOT, call, longer[index]) } else { Step::new(ROOT, call) };
            step.args.numbers[0] = if call == insert { index } else { place } as i64;
            step
        });
        with_steps(script, at, edits)
    };
    [places.next(), places.next_back()].into_iter().flatten().map(edited_at).collect()
}

/// The script with plain moves in place of step `at`, which is another call on an iterator. Their number and direction are
/// guessed, as the model cannot foresee what a lone iterator yields.
pub(super) fn in_plain_moves(offered: &OfferedCalls, script: &Script, at: usize) -> Vec<Script> {
    let step = &script.steps[at];
    let stands_for_moves = |calls: &IteratorCalls| {
        !calls.moves.contains(&step.call) && step.call.spec().owner == calls.walk.spec().owner && step.bind == ROOT
    };
    let moves = offered.conventions.iterator_calls.filter(stands_for_moves).into_iter().flat_map(|calls| calls.moves);
    let counts = 1..=step.args.size(0).min(MOST_PLAIN_MOVES) + SPARE_PLAIN_MOVES;
    let moved = |call: Call, count: usize| with_steps(script, at, vec![Step::new(step.on, call); count]);
    moves.flat_map(|call| counts.clone().map(move |count| moved(call, count))).collect()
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
