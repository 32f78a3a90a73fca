//! The runner's short way through the commonest steps: on one element of a Rust subject, or reading all of it.
//!
//! It only ever accepts. Any other step, and any outcome but the one expected, is left to the ordinary way.

use seqcheck_model::rust::{Attempt, RustCall, rules};
use seqcheck_model::syntax::limits;
use seqcheck_model::{Args, Call, Direct, Outcome, ROOT};

use super::{BUSY, Listener, Position, Runner, Shape, Source};

/// The stir in progress, whose steps are not in the script.
#[derive(Clone, Copy)]
pub(super) struct Stirring {
    stir: usize,
    /// Its call is done, and the content is being read.
    is_reading: bool,
}

impl<S: Source, L: Listener> Runner<'_, S, L> {
    /// The step in progress can always be told from `self`, as a panic leaves by unwinding.
    pub(super) fn run_plain_steps(&mut self, subject: &mut Direct<'_>) -> Option<()> {
        (self.substitute, self.position.scripted) = (None, true);
        loop {
            subject.set_in_subject(true);
            self.finish_round(subject)?;
            if self.position.start + self.shape.steps == self.source.steps().len()
                && self.position.round + 1 >= self.shape.rounds
            {
                self.churn(subject)?;
            }
            subject.set_in_subject(false);
            self.ended = !self.next_round();
            if self.ended {
                return None;
            }
        }
    }

    #[inline]
    fn finish_round(&mut self, subject: &mut Direct<'_>) -> Option<()> {
        let mut model = self.model.plain_sequence(ROOT)?;
        while self.position.offset < self.shape.steps {
            let mut step = &self.source.steps()[self.position.index()];
            let (Call::Rust(call), ROOT) = (step.call, step.on) else { return None };
            if step.repeat.rising_value || step.repeat.rising_number {
                step = self.substitute.insert(step.in_round(self.position.round));
            }
            if !self.surface.offers(None, step.call)
                || !model.can_hold(call, &step.args)
                || model.content().len() >= limits::ELEMENTS
            {
                return None;
            }
            // Should the step be left to the ordinary way, that may yet skip it.
            let busy = std::mem::replace(&mut self.busy, BUSY);
            let attempt = if call == RustCall::Contents && step.repeat.rounds == 1 {
                let matches = subject.holds(model.content());
                if matches { Attempt::Followed { rule: rules::CONTENT, fruitful: true } } else { Attempt::Failed }
            } else {
                model.attempt(call, &step.args, subject)
            };
            let Attempt::Followed { rule, fruitful } = attempt else {
                self.busy = if attempt == Attempt::Declined { busy } else { self.busy };
                return None;
            };
            self.result.steps += 1;
            self.fruitful |= fruitful;
            (self.listener)(self.position, step, &Outcome::Ok, Some(rule));
            self.position.offset += 1;
            self.substitute = None;
        }
        Some(())
    }

    #[inline(never)]
    fn churn(&mut self, subject: &mut Direct<'_>) -> Option<()> {
        let (mut model, mut args) = (self.model.plain_sequence(ROOT)?, Args::NONE);
        for (number, stir) in self.source.stirs().iter_mut().enumerate() {
            stir.aim(model.content().len());
            (args.numbers[0], args.value) = (stir.index.into(), Some(stir.value));
            let stirring = self.stirring.insert(Stirring { stir: number, is_reading: false });
            match model.attempt(stir.call(), &args, subject) {
                Attempt::Followed { .. } => self.result.steps += 1,
                Attempt::Failed => return None,
                Attempt::Declined => {
                    self.stirring = None;
                    self.source.take_back_stirs(number);
                    return None;
                }
            }
            if stir.observed {
                stirring.is_reading = true;
                subject.holds(model.content()).then_some(())?;
                self.result.steps += 1;
            }
        }
        self.stirring = None;
        Some(())
    }

    /// Makes the stir in progress the current step.
    #[cold]
    pub(super) fn stop_stirring(&mut self, stirring: Stirring) {
        let start = self.source.steps().len() + usize::from(stirring.is_reading);
        self.source.take_back_stirs(stirring.stir);
        self.position = Position { start, round: 0, offset: 0, scripted: true };
        self.shape = Shape { steps: 1, rounds: 1 };
        self.busy = BUSY;
    }
}
