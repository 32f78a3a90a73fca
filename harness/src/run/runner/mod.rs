//! Feeds one script to one subject, and has the model judge each outcome.

mod schedule;
#[cfg(test)]
mod tests;

use std::time::Instant;

use seqcheck_model::{
    Binds, Breach, Call, Elem, Feed, Model, Outcome, Param, ROOT, Rule, Script, Step, Subject, Violation, kind_of,
    walk_limit_for,
};

use super::watch::Watch;
use super::{OfferedCalls, panic_place};
use crate::error::{Error, Result};
use crate::tuning::SPARE_WALK;
use schedule::Schedule;
pub(crate) use schedule::{Position, Source};

/// An outcome that the model did not permit.
#[derive(Clone, Debug)]
pub(crate) struct Fault {
    /// `None` if the subject could not even be filled.
    pub at: Option<(Position, Step)>,
    pub outcome: Outcome,
    pub violation: Violation,
    pub panicked_at: Option<String>,
}

impl Fault {
    #[cold]
    #[expect(clippy::boxed_local, reason = "the model returns it boxed, and unboxing it belongs in the cold code")]
    fn new(at: Option<(Position, &Step)>, outcome: &Outcome, violation: Box<Violation>) -> Box<Fault> {
        let at = at.map(|(position, step)| (position, step.clone()));
        Box::new(Fault { at, outcome: outcome.clone(), violation: *violation, panicked_at: panic_place::of(outcome) })
    }
}

/// Hears of each judged call. The rule is `None` for the one that failed.
pub(crate) type Listener<'l> = &'l mut dyn FnMut(Position, &Step, &Outcome, Option<Rule>);

#[derive(Default)]
pub(crate) struct Run {
    pub steps: u64,
    pub fault: Option<Box<Fault>>,
}

/// Past the deadline the case ends, with no verdict on the steps that did not run.
pub(crate) fn run(
    subject: &mut dyn Subject,
    offered: &OfferedCalls,
    script: &Script,
    listener: Listener<'_>,
) -> Result<Run> {
    Runner::run(subject, Schedule::of(offered, script), &script.init, listener).map(|(run, _)| run)
}

/// Runs a case that is drawn as it goes, and also returns its script.
pub(super) fn run_drawn(
    subject: &mut dyn Subject,
    offered: &OfferedCalls,
    source: &mut dyn Source,
    listener: Listener<'_>,
) -> Result<(Run, Script)> {
    let init = source.init().to_vec();
    let (run, steps) = Runner::run(subject, Schedule::drawn(offered, source), &init, listener)?;
    Ok((run, Script { init, steps }))
}

/// Runs a script with the model standing in for a subject. `visit` sees each step, and the model just before it.
pub(crate) fn predict(offered: &OfferedCalls, script: &Script, mut visit: impl FnMut(Position, &Step, &Model<'_>)) {
    Schedule::of(offered, script).predict(&mut visit);
}

/// Draws a whole case with the model standing in for a subject.
pub(crate) fn predict_drawn(offered: &OfferedCalls, source: &mut dyn Source) -> Script {
    let init = source.init().to_vec();
    let mut schedule = Schedule::drawn(offered, source);
    schedule.predict(&mut |_, _, _| ());
    Script { init, steps: schedule.into_drawn_steps() }
}

/// As [`predict`], but `skipped` sees each step that is not run.
pub(crate) fn predict_skips(
    offered: &OfferedCalls,
    script: &Script,
    mut skipped: impl FnMut(Position, &Step, &Model<'_>),
) {
    let mut schedule = Schedule::of(offered, script);
    schedule.on_skip = Some(&mut skipped);
    schedule.predict(&mut |_, _, _| ());
}

/// For each step, whether the model predicts that it will be run.
pub(super) fn predicted_runs(offered: &OfferedCalls, script: &Script) -> Vec<bool> {
    let mut runs = vec![false; script.steps.len()];
    predict(offered, script, |position, _, _| runs[position.index()] |= position.scripted);
    runs
}

/// The script without the steps that the model predicts will be skipped. Only such a script can be printed.
pub(crate) fn runnable(offered: &OfferedCalls, script: &Script) -> Script {
    script.only(&predicted_runs(offered, script))
}

/// Accounts for a step that was run although the contract leaves it open. Says whether the model can go on.
pub(crate) fn pass_over(model: &mut Model<'_>, step: &Step, outcome: &Outcome) -> bool {
    let receiver = model.handle_info(step.on);
    model.forget(step.bind);
    let may_write = |maker: Call| maker.spec().effect.writes() || maker.takes(Param::WRITE);
    if let Some(iterator) = receiver.filter(|info| model.is_borrowed() && info.origin.is_some_and(may_write)) {
        // Its collection depends on how far it gets and how it ends, so the model cannot lose sight of it.
        return *outcome == Outcome::NotOffered || (iterator.len == 0 && outcome.returned());
    }
    if receiver.is_some_and(|info| !matches!(kind_of(info.origin), Binds::Instance | Binds::View)) {
        model.forget(step.on);
    }
    let ends_borrow = model.is_borrowed() && (step.on == ROOT || model.handle_info(step.on).is_some());
    let may_change = step.writes() || model.may_reorder(step);
    *outcome == Outcome::NotOffered || !(may_change || ends_borrow || matches!(outcome, Outcome::Breach(..)))
}

/// For a step on a handle whose length the model knows for certain.
fn walk_limit_of(schedule: &Schedule<'_>, step: &Step) -> Option<usize> {
    let (conventions, model) = (schedule.offered.conventions, &schedule.model);
    // Where no handle borrows, a walk may see what others write meanwhile.
    let is_known = !conventions.borrowing.is_empty()
        && !conventions.self_described.contains(&step.call)
        && model.uncertain_handle().is_none();
    model.handle_info(step.on).filter(|_| is_known).map(|info| walk_limit_for(info.len))
}

struct Runner<'r, 'l> {
    /// It points into the schedule, and so has to be dropped first.
    watch: Watch<'r>,
    schedule: Schedule<'r>,
    init: &'r [Elem],
    listener: Listener<'l>,
    /// The schedule's current step is waiting for its answer.
    waiting: bool,
    ended: bool,
    batch: Option<Batch>,
    result: Run,
}

/// Steps chosen by prediction, which a subject runs before the model sees any outcome.
#[derive(Default)]
struct Batch {
    steps: Vec<Step>,
    positions: Vec<Position>,
    answered: usize,
}

impl<'r, 'l> Runner<'r, 'l> {
    fn run(
        subject: &mut dyn Subject,
        schedule: Schedule<'r>,
        init: &'r [Elem],
        listener: Listener<'l>,
    ) -> Result<(Run, Vec<Step>)> {
        let (offered, deadline) = (schedule.offered, schedule.deadline());
        let watch = if subject.runs_elsewhere() {
            Watch::none(deadline)
        } else {
            Watch::begin(subject.name(), offered, init, deadline)
        };
        let mut runner = Runner {
            watch,
            schedule,
            init,
            listener,
            waiting: false,
            ended: false,
            batch: None,
            result: Run::default(),
        };
        if !offered.is_out_of_time() {
            subject.run(init, &mut runner).map_err(|cause| Error::at(subject.name(), cause))?;
        }
        drop(runner.watch);
        Ok((runner.result, runner.schedule.into_drawn_steps()))
    }

    /// Takes the answer to the next step of a batch.
    #[inline(never)]
    fn answer_in_batch(&mut self, outcome: &Outcome) {
        let Some(mut batch) = self.batch.take() else { return };
        let (position, step) = (batch.positions[batch.answered], &batch.steps[batch.answered]);
        // The other process knew only the limit for the whole case.
        let is_too_long = |seen: usize| walk_limit_of(&self.schedule, step).is_some_and(|most| seen > most);
        if !self.schedule.offered.admits(&self.schedule.model, step) {
            self.ended |= !pass_over(&mut self.schedule.model, step, outcome);
        } else if outcome.listed().is_some_and(is_too_long) {
            self.judge(position, Some(step), &Outcome::Breach(Breach::Endless, "".into()));
        } else {
            self.judge(position, Some(step), outcome);
        }
        batch.answered += 1;
        self.batch = Some(batch);
    }

    /// Judges the outcome of `step`, or with `None` of the schedule's current step.
    #[inline(never)]
    fn judge(&mut self, mut position: Position, step: Option<&Step>, outcome: &Outcome) {
        let disposal = self.schedule.offered.conventions.disposal;
        let (made, model) = self.schedule.step_and_model(step);
        if matches!(outcome, Outcome::NotOffered) {
            self.ended |= model.uncertain_handle().is_some();
            return model.forget(made.bind);
        }
        // The waiting step only ended the borrow, and was never made. Disposal ends it too, and may never fail.
        let disposing = outcome.dropped_borrower().and(disposal).map(|disposal| Step::new(ROOT, disposal));
        position.scripted &= disposing.as_ref().is_none_or(|disposing| made.call == disposing.call);
        self.judge_made(position, disposing.as_ref().or(step), outcome);
    }

    /// As [`judge`](Self::judge), for a step that the subject did make.
    #[inline(always)]
    fn judge_made(&mut self, position: Position, step: Option<&Step>, outcome: &Outcome) {
        let (step, model) = self.schedule.step_and_model(step);
        self.result.steps += 1;
        let verdict = model.judge(step, outcome);
        (self.listener)(position, step, outcome, verdict.as_ref().ok().copied());
        if let Err(violation) = verdict {
            self.result.fault = Some(Fault::new(Some((position, step)), outcome, violation));
            self.ended = true;
        }
        self.schedule.is_fruitful |= outcome.is_fruitful();
    }
}

impl Feed for Runner<'_, '_> {
    #[inline]
    fn goes_on_filling(&mut self) -> bool {
        self.ended = self.ended || !self.watch.beat();
        !self.ended
    }

    fn deadline(&self) -> Option<Instant> {
        self.schedule.deadline()
    }

    fn filled(&mut self, outcome: &Outcome) {
        if let Err(violation) = Model::judge_init(outcome) {
            self.result.fault = Some(Fault::new(None, outcome, violation));
            self.ended = true;
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(&mut self) -> Option<&Step> {
        if self.batch.is_some() {
            return self.batch.as_ref().and_then(|batch| batch.steps.get(batch.answered)).filter(|_| !self.ended);
        }
        if self.waiting || self.ended {
            return self.waiting.then(|| self.schedule.current());
        }
        let next = if self.watch.pause() { self.schedule.advance() } else { None };
        let Some(position) = next else {
            self.ended = true;
            self.watch.resume(self.schedule.steps(), None);
            return None;
        };
        self.waiting = true;
        let step = self.schedule.current();
        self.watch.resume(self.schedule.steps(), Some(position));
        Some(step)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn answer(&mut self, outcome: &Outcome) {
        if self.batch.is_some() {
            return self.answer_in_batch(outcome);
        } else if matches!(outcome, Outcome::NotOffered | Outcome::Panics(_) | Outcome::Breach(..)) {
            self.judge(self.schedule.position, None, outcome);
        } else {
            self.judge_made(self.schedule.position, None, outcome);
        }
        self.schedule.finish_step();
        self.waiting = false;
    }

    fn batch(&mut self) -> &[Step] {
        if self.batch.is_none() {
            let mut batch = Batch::default();
            self.schedule.predict(&mut |position, step, _| {
                batch.positions.push(position);
                batch.steps.push(step.clone());
            });
            self.schedule.model = Model::new(&self.schedule.offered.profile, self.init);
            self.batch = Some(batch);
        }
        self.batch.as_ref().map_or(&[], |batch| &batch.steps)
    }

    fn walk_limit(&self) -> usize {
        let known = self.waiting.then(|| walk_limit_of(&self.schedule, self.schedule.current())).flatten();
        known.unwrap_or_else(|| self.schedule.size_bound(self.init.len()) + SPARE_WALK)
    }

    fn is_suspect(&self) -> bool {
        self.result.fault.is_some() || self.schedule.audit.is_at_risk
    }
}
