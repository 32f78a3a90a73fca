//! Feeds one script to one subject, and has the model judge each outcome.

mod hurry;
mod source;
#[cfg(test)]
mod tests;

use std::time::Instant;

use seqcheck_model::rust::RustCall;
use seqcheck_model::{
    Binds, Breach, Call, Direct, Elem, Feed, Model, Outcome, ROOT, Rule, Script, Step, Subject, Violation, kind_of,
    loop_len, walk_limit_for,
};

use super::Surface;
use super::audit::Audit;
use super::watch::{Watch, is_late};
use crate::error::{Error, Result};
use hurry::Stirring;
pub(crate) use source::Source;

/// Where in a script a call was made. The order is that of time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Position {
    /// The index of the first step of its loop.
    pub start: usize,
    pub round: u32,
    pub offset: usize,
    /// False for a read that the runner puts before a step: an audit, or one to settle content that is in doubt.
    pub scripted: bool,
}

impl Position {
    pub fn index(self) -> usize {
        self.start + self.offset
    }
}

/// An outcome that the model did not permit.
#[derive(Clone, Debug)]
pub(crate) struct Fault {
    /// `None` if the subject could not even be filled.
    pub at: Option<(Position, Step)>,
    pub outcome: Outcome,
    pub violation: Violation,
}

/// Hears of each judged call. The rule is `None` for the one that failed.
pub(crate) trait Listener: FnMut(Position, &Step, &Outcome, Option<Rule>) {}

impl<L: FnMut(Position, &Step, &Outcome, Option<Rule>)> Listener for L {}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pace {
    /// The listener hears every outcome as it was.
    Faithful,
    /// The listener may hear `Ok` in place of any outcome that was expected, and nothing of a churn.
    Hurried,
}

pub(crate) struct Run {
    pub steps: u64,
    pub fault: Option<Box<Fault>>,
}

/// Past the surface's deadline the case ends, with no verdict on the steps that did not run.
pub(crate) fn run<S: Source>(
    subject: &mut dyn Subject,
    surface: &Surface,
    init: &[Elem],
    source: &mut S,
    pace: Pace,
    listener: impl Listener,
) -> Result<Run> {
    let mut runner = Runner { pace, ..Runner::new(surface, init, source, listener) };
    if !subject.runs_elsewhere() {
        runner.watch = Watch::begin(subject.name(), surface, init);
    }
    if !is_late(surface) {
        subject.run(init, &mut runner).map_err(|cause| Error::at(subject.name(), cause))?;
    }
    Ok(runner.result)
}

/// Runs a source with the model standing in for a subject. `visit` sees each step, and the model just before it.
pub(crate) fn predict<S: Source>(
    surface: &Surface,
    init: &[Elem],
    source: &mut S,
    visit: impl FnMut(Position, &Step, &Model<'_>),
) {
    Runner::new(surface, init, source, |_, _: &Step, _: &Outcome, _| ()).predict(visit);
}

/// As [`predict`], but `skipped` sees each step that is not run.
pub(crate) fn predict_skips(
    surface: &Surface,
    mut script: &Script,
    mut skipped: impl FnMut(Position, &Step, &Model<'_>),
) {
    let mut runner = Runner::new(surface, &script.init, &mut script, |_, _: &Step, _: &Outcome, _| ());
    runner.on_skip = Some(&mut skipped);
    runner.predict(|_, _, _| ());
}

/// The script without the steps that the model predicts will be skipped. Only such a script can be printed.
pub(crate) fn runnable(surface: &Surface, mut script: &Script) -> Script {
    let mut runs = vec![false; script.steps.len()];
    predict(surface, &script.init, &mut script, |position, _, _| runs[position.index()] |= position.scripted);
    script.only(&runs)
}

/// Accounts for a step that was run although the contract leaves it open. Says whether the model can go on.
pub(crate) fn pass_over(model: &mut Model<'_>, step: &Step, outcome: &Outcome) -> bool {
    if model.sight(step.on).is_some_and(|sight| !matches!(kind_of(sight.origin), Binds::Instance | Binds::View)) {
        model.forget(step.on);
    }
    model.forget(step.bind);
    let ends_borrow = model.is_borrowed() && (step.on == ROOT || model.sight(step.on).is_some());
    *outcome == Outcome::NotOffered || !(step.writes() || ends_borrow || matches!(outcome, Outcome::Breach(..)))
}

/// For a step on a Rust handle whose length the model knows.
fn walk_limit_of(model: &Model<'_>, step: &Step) -> Option<usize> {
    let is_known = matches!(step.call, Call::Rust(call) if call != RustCall::Derived) && model.in_doubt().is_none();
    model.sight(step.on).filter(|_| is_known).map(|sight| walk_limit_for(sight.len))
}

type Visitor<'v> = &'v mut dyn FnMut(Position, &Step, &Model<'_>);

struct Runner<'r, S, L> {
    surface: &'r Surface,
    init: &'r [Elem],
    source: &'r mut S,
    listener: L,
    on_skip: Option<Visitor<'r>>,
    pace: Pace,
    stirring: Option<Stirring>,
    model: Model<'r>,
    position: Position,
    shape: Shape,
    busy: Busy,
    /// Some step of this round did not just fail or find nothing.
    fruitful: bool,
    audit: Audit,
    watch: Watch<'r>,
    /// The current step, where that is not the script's own.
    substitute: Option<Step>,
    /// `position` names a step that is waiting for its answer.
    waiting: bool,
    ended: bool,
    batch: Option<Batch>,
    result: Run,
}

/// Of the current loop. A step that is not repeated is a loop of one round.
#[derive(Clone, Copy, Default)]
struct Shape {
    steps: usize,
    rounds: u32,
}

/// Whether any step has been run, as opposed to skipped.
#[derive(Clone, Copy)]
struct Busy {
    in_round: bool,
    in_loop: bool,
}

const BUSY: Busy = Busy { in_round: true, in_loop: true };

/// Steps chosen by prediction, which a subject runs before the model sees any outcome.
#[derive(Default)]
struct Batch {
    steps: Vec<Step>,
    positions: Vec<Position>,
    answered: usize,
}

impl<'r, S: Source, L: Listener> Runner<'r, S, L> {
    fn new(surface: &'r Surface, init: &'r [Elem], source: &'r mut S, listener: L) -> Self {
        Runner {
            model: Model::new(&surface.profile, init),
            surface,
            init,
            source,
            listener,
            on_skip: None,
            pace: Pace::Faithful,
            stirring: None,
            position: Position::default(),
            shape: Shape::default(),
            busy: Busy { in_round: false, in_loop: true },
            fruitful: false,
            audit: Audit::default(),
            watch: Watch::none(surface),
            substitute: None,
            waiting: false,
            ended: false,
            batch: None,
            result: Run { steps: 0, fault: None },
        }
    }

    /// Moves on to the next step that is to be run.
    #[inline]
    fn advance(&mut self) -> bool {
        loop {
            if self.position.offset >= self.shape.steps && !self.next_round() {
                return false;
            }
            let step = &self.source.steps()[self.position.index()];
            let observer = self.model.observer();
            let doubted = self.model.in_doubt().filter(|&handle| step.on != handle || step.call != observer);
            self.position.scripted = doubted.is_none();
            if let Some(handle) = doubted {
                self.substitute = Some(Step::new(handle, observer));
                return self.surface.offers(None, observer);
            }
            let rises = step.repeat.rising_value || step.repeat.rising_number;
            if rises || self.substitute.is_some() {
                self.substitute = rises.then(|| step.in_round(self.position.round));
            }
            if self.surface.admits(&self.model, self.substitute.as_ref().unwrap_or(step)) {
                if self.audit.due
                    && let Some(read) = self.audit.read_before(step, &self.model, self.surface)
                {
                    (self.substitute, self.position.scripted) = (Some(read), false);
                } else {
                    self.audit.note(step);
                    self.busy = BUSY;
                }
                return true;
            } else if let Some(on_skip) = &mut self.on_skip {
                on_skip(self.position, step, &self.model);
            }
            self.position.offset += 1;
        }
    }

    #[inline]
    fn next_round(&mut self) -> bool {
        let Position { start, round, .. } = self.position;
        let (busy, fruitful) = (std::mem::take(&mut self.busy.in_round), std::mem::take(&mut self.fruitful));
        let is_cut =
            |source: &mut S| round > 0 && !fruitful && source.cut_loop(start..start + self.shape.steps, round + 1);
        if busy && round + 1 < self.shape.rounds && !is_cut(self.source) {
            self.position = Position { start, round: round + 1, offset: 0, scripted: true };
            return true;
        }
        let (start, idle) = (start + self.shape.steps, !std::mem::take(&mut self.busy.in_loop));
        while start >= self.source.steps().len() {
            if !self.source.extend(&self.model, idle) {
                return false;
            }
        }
        let steps = &self.source.steps()[start..];
        self.shape = Shape { steps: loop_len(steps), rounds: steps[0].repeat.rounds };
        self.position = Position { start, round: 0, offset: 0, scripted: true };
        true
    }

    fn predict(&mut self, mut visit: impl FnMut(Position, &Step, &Model<'_>)) {
        while self.advance() {
            let step = self.substitute.as_ref().unwrap_or(&self.source.steps()[self.position.index()]);
            visit(self.position, step, &self.model);
            self.fruitful |= self.model.follow_prediction(step);
            self.position.offset += usize::from(self.position.scripted);
        }
    }
}

impl<S: Source, L: Listener> Feed for Runner<'_, S, L> {
    #[inline]
    fn goes_on_filling(&mut self) -> bool {
        self.ended |= !self.watch.beat();
        !self.ended
    }

    fn deadline(&self) -> Option<Instant> {
        self.surface.deadline
    }

    fn filled(&mut self, outcome: &Outcome) {
        if let Err(violation) = Model::judge_init(outcome) {
            self.result.fault = Some(Box::new(Fault { at: None, outcome: outcome.clone(), violation: *violation }));
            self.ended = true;
        }
    }

    #[inline]
    fn step(&mut self) -> Option<&Step> {
        if self.batch.is_some() {
            return self.batch.as_ref().and_then(|batch| batch.steps.get(batch.answered)).filter(|_| !self.ended);
        }
        if !self.waiting && !self.ended {
            self.waiting = self.watch.pause() && self.advance();
            self.ended = !self.waiting;
            self.watch.resume(self.source.steps(), self.waiting.then_some(self.position));
        }
        self.waiting.then(|| self.substitute.as_ref().unwrap_or(&self.source.steps()[self.position.index()]))
    }

    #[inline]
    fn answer(&mut self, outcome: &Outcome) {
        if let Some(stirring) = self.stirring.take() {
            self.stop_stirring(stirring);
        }
        let mut outcome = outcome;
        let (endless, dropping);
        let (mut position, mut step) = match &mut self.batch {
            None => {
                let position = self.position;
                self.waiting = false;
                self.position.offset += usize::from(position.scripted);
                (position, self.substitute.as_ref().unwrap_or(&self.source.steps()[position.index()]))
            }
            Some(batch) => {
                let (position, step) = (batch.positions[batch.answered], &batch.steps[batch.answered]);
                batch.answered += 1;
                if !self.surface.admits(&self.model, step) {
                    self.ended |= !pass_over(&mut self.model, step, outcome);
                    return;
                }
                // The other process knew only the limit for the whole case.
                let is_too_long =
                    |seen: &[Elem]| walk_limit_of(&self.model, step).is_some_and(|most| seen.len() > most);
                if outcome.as_list().is_some_and(is_too_long) {
                    endless = Outcome::Breach(Breach::Endless, "".into());
                    outcome = &endless;
                }
                (position, step)
            }
        };
        if outcome.dropped_borrower().is_some() {
            // The waiting step only ended the borrow, and was never made. `drop()` ends it too, and may never fail.
            dropping = Step::new(ROOT, Call::Rust(RustCall::Drop));
            position.scripted &= step.call == dropping.call;
            step = &dropping;
        }
        if matches!(outcome, Outcome::NotOffered) {
            self.ended |= self.model.in_doubt().is_some();
            return self.model.forget(step.bind);
        }
        self.result.steps += 1;
        self.fruitful |= outcome.is_fruitful();
        let verdict = self.model.judge(step, outcome);
        (self.listener)(position, step, outcome, verdict.as_ref().ok().copied());
        if let Err(violation) = verdict {
            let (at, outcome) = (Some((position, step.clone())), outcome.clone());
            self.result.fault = Some(Box::new(Fault { at, outcome, violation: *violation }));
            self.ended = true;
        }
    }

    fn hurry(&mut self, subject: &mut Direct<'_>) {
        if self.pace == Pace::Hurried && !self.watch.is_on() && !self.waiting && !self.ended && !self.audit.due {
            self.run_plain_steps(subject);
        }
    }

    fn batch(&mut self) -> &[Step] {
        if self.batch.is_none() {
            let mut batch = Batch::default();
            self.predict(|position, step, _| {
                batch.positions.push(position);
                batch.steps.push(step.clone());
            });
            self.model = Model::new(&self.surface.profile, self.init);
            self.batch = Some(batch);
        }
        self.batch.as_ref().map_or(&[], |batch| &batch.steps)
    }

    fn walk_limit(&self) -> usize {
        let step =
            self.waiting.then(|| self.substitute.as_ref().unwrap_or(&self.source.steps()[self.position.index()]));
        step.and_then(|step| walk_limit_of(&self.model, step)).unwrap_or_else(|| self.source.size_bound() + 1000)
    }

    fn is_suspect(&self) -> bool {
        self.result.fault.is_some() || self.audit.due
    }
}
