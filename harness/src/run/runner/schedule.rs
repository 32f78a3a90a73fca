//! Which step comes next: the script's loops written out, less what is skipped, with the reads that go between.

use std::borrow::Cow;
use std::time::Instant;

use seqcheck_model::syntax::limits;
use seqcheck_model::{Elem, Model, Param, ROOT, Script, Step, loop_len};

use crate::run::OfferedCalls;
use crate::run::audit::Audit;
use crate::tuning::MOST_DOUBLINGS;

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

    /// No call of this case is begun after this.
    fn deadline(&self) -> Option<Instant> {
        None
    }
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
    /// Whether the current step is `substitute`, and not the script's own.
    is_substituted: bool,
    /// A read that the runner adds, or one round of a step that rises.
    substitute: Step,
    /// The index of the rising step that `substitute` was copied from, which saves copying it in every round.
    copied_from: Option<usize>,
}

impl<'s> Schedule<'s> {
    fn new(offered: &'s OfferedCalls, init: &[Elem], steps: Cow<'s, [Step]>) -> Self {
        Schedule {
            offered,
            model: Model::new(&offered.profile, init),
            position: Position::default(),
            audit: Audit::new(offered),
            on_skip: None,
            is_fruitful: false,
            steps,
            source: None,
            loop_len: 0,
            rounds: 0,
            has_run_in_round: false,
            has_run_in_loop: true,
            is_substituted: false,
            substitute: Step::new(ROOT, offered.observer()),
            copied_from: None,
        }
    }

    pub fn of(offered: &'s OfferedCalls, script: &'s Script) -> Self {
        Schedule::new(offered, &script.init, Cow::Borrowed(&script.steps))
    }

    pub fn drawn(offered: &'s OfferedCalls, source: &'s mut dyn Source) -> Self {
        let schedule = Schedule::new(offered, source.init(), Cow::Owned(Vec::with_capacity(128)));
        Schedule { source: Some(source), ..schedule }
    }

    /// That of the run or of the case, whichever is sooner.
    pub fn deadline(&self) -> Option<Instant> {
        self.offered.deadline.into_iter().chain(self.source.as_ref().and_then(|source| source.deadline())).min()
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
        if self.is_substituted { &self.substitute } else { &self.steps[self.position.index()] }
    }

    /// The given step, or else the current one, with the model that is to judge it.
    #[inline]
    pub fn step_and_model<'a>(&'a mut self, given: Option<&'a Step>) -> (&'a Step, &'a mut Model<'s>) {
        let substitute = self.is_substituted.then_some(&self.substitute);
        (given.or(substitute).unwrap_or_else(|| &self.steps[self.position.index()]), &mut self.model)
    }

    #[inline]
    pub fn finish_step(&mut self) {
        self.position.offset += usize::from(self.position.scripted);
    }

    /// Moves on to the next step that is to be run, and returns its position. `None` is the end of the case.
    #[inline(always)]
    pub fn advance(&mut self) -> Option<Position> {
        let Position { mut start, mut round, mut offset, .. } = self.position;
        let scripted = loop {
            if offset >= self.loop_len {
                (start, round) = if self.repeats(round) { (start, round + 1) } else { (self.next_loop(start)?, 0) };
                offset = 0;
            }
            let index = start + offset;
            if self.model.uncertain_handle().is_some() && self.settles_before(index) {
                break false;
            }
            let step = &self.steps[index];
            self.is_substituted = step.repeat.rising_value | step.repeat.rising_number;
            let this_round = if self.is_substituted {
                if self.copied_from.replace(index) != Some(index) {
                    self.substitute = step.in_round(round);
                }
                step.rise(&mut self.substitute.args, round);
                &self.substitute
            } else {
                step
            };
            if self.offered.admits(&self.model, this_round) {
                if self.audit.due
                    && let Some(read) = self.audit.read_before(step, round, &self.model, self.offered)
                {
                    self.add_read(read);
                    break false;
                }
                self.audit.note(step, self.offered);
                (self.has_run_in_round, self.has_run_in_loop) = (true, true);
                break true;
            } else if let Some(on_skip) = &mut self.on_skip {
                on_skip(Position { start, round, offset, scripted: true }, step, &self.model);
            }
            offset += 1;
        };
        self.position = Position { start, round, offset, scripted };
        Some(Position { start, round, offset, scripted })
    }

    #[cold]
    fn add_read(&mut self, read: Step) {
        (self.substitute, self.is_substituted, self.copied_from) = (read, true, None);
    }

    /// Adds a read of the uncertain handle, unless the step at `index` is one. Says whether it did.
    #[cold]
    fn settles_before(&mut self, index: usize) -> bool {
        let (step, observer) = (&self.steps[index], self.offered.observer());
        let uncertain = self.model.uncertain_handle().filter(|&handle| step.on != handle || step.call != observer);
        // With no way to read it, the model admits nothing more but the disposal.
        let uncertain = uncertain.filter(|_| self.offered.offers(None, observer));
        uncertain.map(|handle| self.add_read(Step::new(handle, observer))).is_some()
    }

    /// Ends a round, and says whether its loop has another.
    #[inline(always)]
    fn repeats(&mut self, round: u32) -> bool {
        let (has_run, is_fruitful) =
            (std::mem::take(&mut self.has_run_in_round), std::mem::take(&mut self.is_fruitful));
        if round + 1 >= self.rounds || !has_run {
            return false;
        }
        // A drawn loop ends once a round achieves nothing.
        let goes_on = is_fruitful || round == 0 || self.source.is_none();
        if !goes_on {
            self.end_loop_after(round);
        }
        goes_on
    }

    /// A step of the loop has run, so `position` is in it.
    #[cold]
    fn end_loop_after(&mut self, round: u32) {
        let steps = &mut self.steps.to_mut()[self.position.start..][..self.loop_len];
        steps.iter_mut().for_each(|step| step.repeat.rounds = round + 1);
    }

    /// Begins the loop after the one at `start`, and returns its own start.
    #[inline(always)]
    fn next_loop(&mut self, start: usize) -> Option<usize> {
        let (start, idle) = (start + self.loop_len, !std::mem::take(&mut self.has_run_in_loop));
        while start >= self.steps.len() {
            let (Some(source), Cow::Owned(steps)) = (&mut self.source, &mut self.steps) else { return None };
            source.extend(steps, &self.model, idle).then_some(())?;
        }
        self.rounds = self.steps[start].repeat.rounds;
        self.loop_len = if self.rounds > 1 { loop_len(&self.steps[start..]) } else { 1 };
        Some(start)
    }

    /// Goes through the rest of the case with the outcomes that the model predicts.
    pub fn predict(&mut self, visit: Visitor<'_>) {
        while let Some(position) = self.advance() {
            visit(position, self.current(), &self.model);
            let (step, model) = self.step_and_model(None);
            self.is_fruitful |= model.follow_prediction(step);
            self.finish_step();
        }
    }

    /// At least as many elements as any collection in the case will hold.
    pub fn size_bound(&self, init_len: usize) -> usize {
        let grow = |size: usize, step: &Step| {
            let count = if step.call.takes(Param::Count) { step.args.size(0) } else { 0 };
            let doublings = if step.call.may_double() { step.repeat.rounds.min(MOST_DOUBLINGS) } else { 0 };
            let added = (step.repeat.rounds as usize).saturating_mul(1 + step.args.values.len() + count);
            (size << doublings).saturating_add(added).min(3 * limits::ELEMENTS)
        };
        self.source.as_ref().map_or_else(|| self.steps.iter().fold(init_len, grow), |source| source.size_bound())
    }
}
