//! Which step comes next: the script's loops written out, less what is skipped, with the reads that go between.

use std::borrow::Cow;

use seqcheck_model::syntax::limits;
use seqcheck_model::{Elem, Model, Param, Script, Step, loop_len};

use crate::run::OfferedCalls;
use crate::run::audit::Audit;

/// Where in a script a call was made. The order is that of time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Position {
    /// The index of the first step of its loop.
    pub start: usize,
    pub round: u32,
    pub offset: usize,
    /// False for a read that the runner puts before a step: an audit, or one to settle uncertain content.
    pub scripted: bool,
}

impl Position {
    pub fn index(self) -> usize {
        self.start + self.offset
    }
}

/// A case that is drawn as it runs.
pub(crate) trait Source {
    fn init(&self) -> &[Elem];

    /// Adds steps to suit the model's state, or returns false to end the case. `idle` says that the steps last added
    /// were all skipped.
    fn extend(&mut self, steps: &mut Vec<Step>, model: &Model<'_>, idle: bool) -> bool;

    /// The script that was meant, if the one that ran had stand-ins for calls that need a rehearsal.
    fn without_stand_ins(&self, script: &Script) -> Option<Script>;

    /// At least as many elements as any collection in the case will hold.
    fn size_bound(&self) -> usize;
}

type Visitor<'v> = &'v mut dyn FnMut(Position, &Step, &Model<'_>);

pub(super) struct Schedule<'s> {
    pub offered: &'s OfferedCalls,
    pub model: Model<'s>,
    pub position: Position,
    pub audit: Audit,
    pub on_skip: Option<Visitor<'s>>,
    /// Some step of this round did not just fail or find nothing.
    pub is_fruitful: bool,
    steps: Cow<'s, [Step]>,
    source: Option<&'s mut dyn Source>,
    /// The steps and rounds of the current loop. A step that is not repeated is a loop of one round.
    loop_len: usize,
    rounds: u32,
    /// Whether any step of this round, and of this loop, has been run and not skipped.
    has_run_in_round: bool,
    has_run_in_loop: bool,
    /// The current step, where that is not the script's own.
    substitute: Option<Step>,
}

impl<'s> Schedule<'s> {
    fn new(offered: &'s OfferedCalls, init: &[Elem], steps: Cow<'s, [Step]>) -> Self {
        Schedule {
            offered,
            model: Model::new(&offered.profile, init),
            position: Position::default(),
            audit: Audit::default(),
            on_skip: None,
            is_fruitful: false,
            steps,
            source: None,
            loop_len: 0,
            rounds: 0,
            has_run_in_round: false,
            has_run_in_loop: true,
            substitute: None,
        }
    }

    pub fn of(offered: &'s OfferedCalls, script: &'s Script) -> Self {
        Schedule::new(offered, &script.init, Cow::Borrowed(&script.steps))
    }

    pub fn drawn(offered: &'s OfferedCalls, source: &'s mut dyn Source) -> Self {
        let schedule = Schedule::new(offered, source.init(), Cow::Owned(Vec::with_capacity(128)));
        Schedule { source: Some(source), ..schedule }
    }

    /// Empty for a script that was given.
    pub fn into_drawn_steps(self) -> Vec<Step> {
        if let Cow::Owned(steps) = self.steps { steps } else { Vec::new() }
    }

    #[inline]
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    #[inline]
    pub fn current(&self) -> &Step {
        self.substitute.as_ref().unwrap_or_else(|| &self.steps[self.position.index()])
    }

    /// The given step, or else the current one, with the model that is to judge it.
    #[inline]
    pub fn step_and_model<'a>(&'a mut self, given: Option<&'a Step>) -> (&'a Step, &'a mut Model<'s>) {
        (given.or(self.substitute.as_ref()).unwrap_or_else(|| &self.steps[self.position.index()]), &mut self.model)
    }

    #[inline]
    pub fn finish_step(&mut self) {
        self.position.offset += usize::from(self.position.scripted);
    }

    /// Moves on to the next step that is to be run. Returns false at the end of the case.
    #[inline(always)]
    pub fn advance(&mut self) -> bool {
        loop {
            if self.position.offset >= self.loop_len && !self.next_round() {
                return false;
            }
            let (step, observer) = (&self.steps[self.position.index()], self.offered.observer());
            let uncertain = self.model.uncertain_handle().filter(|&handle| step.on != handle || step.call != observer);
            // With no way to read it, the model admits nothing more but the disposal.
            let uncertain = uncertain.filter(|_| self.offered.offers(None, observer));
            self.position.scripted = uncertain.is_none();
            if let Some(handle) = uncertain {
                self.substitute = Some(Step::new(handle, observer));
                return true;
            }
            let rises = step.repeat.rising_value || step.repeat.rising_number;
            if rises || self.substitute.is_some() {
                self.substitute = rises.then(|| step.in_round(self.position.round));
            }
            if self.offered.admits(&self.model, self.substitute.as_ref().unwrap_or(step)) {
                if self.audit.due
                    && let Some(read) = self.audit.read_before(step, &self.model, self.offered)
                {
                    (self.substitute, self.position.scripted) = (Some(read), false);
                } else {
                    self.audit.note(step, self.offered);
                    (self.has_run_in_round, self.has_run_in_loop) = (true, true);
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
        let (has_run, is_fruitful) =
            (std::mem::take(&mut self.has_run_in_round), std::mem::take(&mut self.is_fruitful));
        if has_run && round + 1 < self.rounds {
            if round == 0 || is_fruitful || self.source.is_none() {
                self.position = Position { start, round: round + 1, offset: 0, scripted: true };
                return true;
            }
            // A drawn loop ends once a round achieves nothing.
            self.steps.to_mut()[start..][..self.loop_len].iter_mut().for_each(|step| step.repeat.rounds = round + 1);
        }
        let (start, idle) = (start + self.loop_len, !std::mem::take(&mut self.has_run_in_loop));
        while start >= self.steps.len() {
            if !self.source.as_mut().is_some_and(|source| source.extend(self.steps.to_mut(), &self.model, idle)) {
                return false;
            }
        }
        (self.loop_len, self.rounds) = (loop_len(&self.steps[start..]), self.steps[start].repeat.rounds);
        self.position = Position { start, round: 0, offset: 0, scripted: true };
        true
    }

    /// Goes through the rest of the case with the outcomes that the model predicts.
    pub fn predict(&mut self, visit: Visitor<'_>) {
        while self.advance() {
            visit(self.position, self.current(), &self.model);
            let (step, model) = self.step_and_model(None);
            self.is_fruitful |= model.follow_prediction(step);
            self.finish_step();
        }
    }

    /// At least as many elements as any collection in the case will hold.
    pub fn size_bound(&self, init_len: usize) -> usize {
        let grow = |size: usize, step: &Step| {
            let count = if step.call.takes(Param::Count) { step.args.size(0) } else { 0 };
            let doublings = if step.call.may_double() { step.repeat.rounds.min(8) } else { 0 };
            let added = (step.repeat.rounds as usize).saturating_mul(1 + step.args.values.len() + count);
            (size << doublings).saturating_add(added).min(3 * limits::ELEMENTS)
        };
        self.source.as_ref().map_or_else(|| self.steps.iter().fold(init_len, grow), |source| source.size_bound())
    }
}
