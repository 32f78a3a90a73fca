//! What the search and the shrinker ask of a script: does it show something, and where?

use std::borrow::Cow;

use seqcheck_model::{Call, Outcome, Patience, Repeat, Rule, Script, Step, Subject, Trace, loop_len, rule};

use super::runner::{Fault, Listener, Pace, Position, run};
use super::{Coverage, Recording, Surface};
use crate::error::Result;
use crate::generate::Generator;
use crate::report::Failure;

/// A script that showed something, cut down to the steps that ran.
#[derive(Clone, Debug)]
pub(crate) struct Hit {
    /// The rule broken, or the sort of difference.
    pub kind: Cow<'static, str>,
    pub script: Script,
    /// The call that showed it. `None` is the filling.
    pub call: Option<Call>,
    /// What that call did, and what it should have done.
    pub actual: Outcome,
    pub expected: String,
    /// It breaks only something that was inferred of the subject, and nothing that its interfaces require.
    pub is_guess: bool,
}

impl Hit {
    /// The exception or panic, if the call did not return.
    pub fn symptom(&self) -> Option<&'static str> {
        (!self.actual.returned()).then(|| super::coverage::kind(&self.actual))
    }

    /// Whether the two break one rule, with the same exception if with any.
    pub fn fails_like(&self, other: &Hit) -> bool {
        (&self.kind, self.symptom(), self.is_guess) == (&other.kind, other.symptom(), other.is_guess)
    }

    /// The errors of which the call had to give one, if it returned instead.
    fn missed_errors(&self) -> impl Iterator<Item = &str> {
        let had_to_fail = ["throws", "panics"].iter().any(|failure| self.expected.starts_with(failure));
        self.expected.split(", or ").filter(move |_| had_to_fail && self.actual.returned())
    }

    /// Whether the two go wrong in the very same way, though perhaps in different calls.
    pub fn is_wrong_like(&self, other: &Hit) -> bool {
        let is_same_throw = self.symptom().is_some() && self.actual == other.actual;
        let is_akin = self.kind == other.kind || self.call.map(Call::name) == other.call.map(Call::name);
        let is_same_result = is_akin && self.actual == other.actual && self.expected == other.expected;
        // What a call returns is beside the point where it should have failed.
        let misses_same_error = self.missed_errors().any(|error| other.missed_errors().any(|also| also == error));
        self.is_guess == other.is_guess && (is_same_throw || is_same_result || misses_same_error)
    }

    /// Whether it is a hang or a crash, each of which costs seconds to see again.
    pub fn is_fatal(&self) -> bool {
        self.kind == rule::RETURNS.id() || self.kind == rule::NO_CRASH.id()
    }

    /// `ran` says of each step whether it was run.
    pub fn new(kind: Cow<'static, str>, script: &Script, at: Option<(Position, &Step)>, ran: &[bool]) -> Hit {
        let (actual, expected) = (Outcome::Ok, String::new());
        let Some((position, last)) = at else {
            let script = Script { init: script.init.clone(), steps: Vec::new() };
            return Hit { kind, script, call: None, actual, expected, is_guess: false };
        };
        let mut cut = Script { init: script.init.clone(), steps: script.steps[..position.start].to_vec() };
        let failing_loop = &script.steps[position.start..][..loop_len(&script.steps[position.start..])];
        if position.round > 0 {
            let shortened =
                |step: &Step| Step { repeat: Repeat { rounds: position.round, ..step.repeat }, ..step.clone() };
            cut.steps.extend(failing_loop.iter().map(shortened));
            cut.steps[position.start].repeat.joined = false;
        }
        // The round that failed is written out, as it will be printed.
        let last_round = &failing_loop[..position.offset + usize::from(position.scripted)];
        cut.steps.extend(last_round.iter().map(|step| step.in_round(position.round)));
        let mut script = cut.only(&ran[..ran.len().min(position.start)]).with_short_loops_unrolled();
        script.steps.extend((!position.scripted).then(|| last.clone()));
        Hit { kind, script, call: Some(last.call), actual, expected, is_guess: false }
    }
}

/// What a worker has seen so far.
#[derive(Clone)]
pub(crate) struct Tally {
    pub ran: [bool; Call::COUNT],
    pub coverage: Option<Coverage>,
    pub remarks: Vec<String>,
}

impl Tally {
    pub fn new(with_coverage: bool) -> Tally {
        Tally { ran: [false; Call::COUNT], coverage: with_coverage.then(Coverage::default), remarks: Vec::new() }
    }

    #[inline]
    pub fn note(&mut self, step: &Step, outcome: &Outcome, rule: Option<Rule>) {
        self.ran[step.call.index()] = true;
        if let Some(coverage) = &mut self.coverage {
            coverage.note(step.call, outcome, rule);
        }
    }

    pub fn absorb(&mut self, other: Tally) {
        self.ran.iter_mut().zip(other.ran).for_each(|(ran, also)| *ran |= also);
        if let (Some(coverage), Some(more)) = (&mut self.coverage, other.coverage) {
            coverage.absorb(more);
        }
        for remark in other.remarks {
            if !self.remarks.contains(&remark) {
                self.remarks.push(remark);
            }
        }
    }
}

pub(crate) trait Examiner {
    /// Runs the case that `generator` has begun. Returns the number of steps, and what they showed.
    fn examine_case(&mut self, generator: &mut Generator<'_>, tally: &mut Tally) -> Result<(u64, Option<Hit>)>;

    fn examine(&mut self, script: &Script) -> Result<Option<Hit>>;

    fn subjects(&mut self) -> &mut [Box<dyn Subject>];

    fn set_patience(&mut self, patience: Patience) {
        self.subjects().iter_mut().for_each(|subject| subject.set_patience(patience));
    }

    /// Runs a script, and keeps all that a report needs.
    fn explain(&mut self, script: &Script) -> Result<Option<Failure>>;
}

/// Examines one subject against the model.
pub(crate) struct Conformance<'s> {
    pub subject: Box<dyn Subject>,
    pub surface: &'s Surface,
}

/// The script with each call that an endless iterator would hang in swapped for its stand-in, if it has any.
fn rehearsal(script: &Script, which: usize) -> Option<Script> {
    script.steps.iter().any(Step::needs_rehearsal).then(|| Script {
        init: script.init.clone(),
        steps: script.steps.iter().map(|step| step.stand_in(which)).collect(),
    })
}

fn hit(script: &Script, fault: &Fault, ran: &[bool]) -> Hit {
    let at = fault.at.as_ref().map(|(position, step)| (*position, step));
    let (actual, expected) = (fault.outcome.clone(), fault.violation.expected.clone());
    Hit { actual, expected, ..Hit::new(fault.violation.rule.id().into(), script, at, ran) }
}

impl Conformance<'_> {
    fn run_once(
        &mut self,
        surface: &Surface,
        mut script: &Script,
        pace: Pace,
        listener: &mut dyn Listener,
    ) -> Result<Option<Hit>> {
        let mut ran = vec![false; script.steps.len()];
        let mut note = |position: Position, step: &Step, outcome: &Outcome, rule| {
            ran[position.index()] |= position.scripted;
            listener(position, step, outcome, rule);
        };
        let fault = run(&mut *self.subject, surface, &script.init, &mut script, pace, &mut note)?.fault;
        Ok(fault.map(|fault| hit(script, &fault, &ran)))
    }

    /// The first rehearsal, from number `first` on, that fails.
    fn rehearse(&mut self, surface: &Surface, script: &Script, first: usize) -> Result<Option<Hit>> {
        for rehearsal in (first..2).filter_map(|which| rehearsal(script, which)) {
            if let Some(hit) = self.run_once(surface, &rehearsal, Pace::Hurried, &mut |_, _, _, _| ())? {
                return Ok(Some(hit));
            }
        }
        Ok(None)
    }

    fn examine_under(
        &mut self,
        surface: &Surface,
        script: &Script,
        listener: &mut dyn Listener,
    ) -> Result<Option<Hit>> {
        let rehearsed = self.rehearse(surface, script, 0)?;
        rehearsed.map_or_else(|| self.run_once(surface, script, Pace::Hurried, listener), |hit| Ok(Some(hit)))
    }

    /// A script that fails under an inferred profile is a real failure only if it fails under the required one too.
    fn confirm(&mut self, hit: Option<Hit>, script: &Script) -> Result<Option<Hit>> {
        let Some(required) = self.surface.required.as_deref().filter(|_| hit.is_some()) else { return Ok(hit) };
        let real = self.examine_under(required, script, &mut |_, _, _, _| ())?;
        Ok(real.or(hit.map(|hit| Hit { is_guess: true, ..hit })))
    }

    /// The listener does not hear of rehearsals.
    pub fn examine_listening(&mut self, script: &Script, listener: &mut dyn Listener) -> Result<Option<Hit>> {
        let hit = self.examine_under(self.surface, script, listener)?;
        self.confirm(hit, script)
    }

    /// What the subject does on a script, or else on the rehearsal of it that fails.
    pub fn trace(&mut self, script: &Script) -> Result<(Trace, Option<Failure>)> {
        // A failure is explained in full even when the time is up.
        let untimed = self.surface.deadline.map(|_| self.surface.clone().with_deadline(None));
        let surface = untimed.as_ref().unwrap_or(self.surface);
        let (trace, failure) = self.trace_under(surface, script)?;
        let Some(required) = surface.required.as_deref().filter(|_| failure.is_some()) else {
            return Ok((trace, failure));
        };
        Ok(match self.trace_under(required, script)? {
            (_, None) => (trace, failure.map(|failure| failure.of_guess(&surface.profile))),
            real => real,
        })
    }

    fn trace_under(&mut self, surface: &Surface, script: &Script) -> Result<(Trace, Option<Failure>)> {
        let rehearsal = self.rehearse(surface, script, 0)?;
        let script = rehearsal.as_ref().map_or(script, |hit| &hit.script);
        let recording = Recording::of(&mut *self.subject, surface, script)?;
        let trace = recording.trace(surface, script);
        let failure = recording.fault.map(|fault| Failure::violation(self.subject.name(), &trace, *fault));
        Ok((trace, failure.map(|failure| failure.with_remark(self.subject.remark_on_last_call()))))
    }
}

impl Examiner for Conformance<'_> {
    fn examine_case(&mut self, generator: &mut Generator<'_>, tally: &mut Tally) -> Result<(u64, Option<Hit>)> {
        let pace = if tally.coverage.is_some() { Pace::Faithful } else { Pace::Hurried };
        let mut note = |_, step: &Step, outcome: &Outcome, rule| tally.note(step, outcome, rule);
        let init = generator.init();
        let result = run(&mut *self.subject, self.surface, &init, generator, pace, &mut note)?;
        let found = match (result.fault, generator.without_stand_ins()) {
            (Some(mut fault), _) => {
                let (script, unwritten) = generator.script();
                fault.at.iter_mut().for_each(|(position, _)| position.start += unwritten);
                Some(hit(&script, &fault, &[]))
            }
            (None, None) => None,
            (None, Some(script)) => match self.rehearse(self.surface, &script, 1)? {
                None => self.run_once(self.surface, &script, pace, &mut note)?,
                found => found,
            },
        };
        if let Some(hit) = &found {
            let hint = super::set_up::diagnose(&mut *self.subject, self.surface, hit)?;
            tally.remarks.extend(hint.filter(|hint| !tally.remarks.contains(hint)));
        }
        generator.mark_unheard_calls(&mut tally.ran);
        let script = found.as_ref().map(|hit| hit.script.clone()).unwrap_or_default();
        Ok((result.steps, self.confirm(found, &script)?))
    }

    fn examine(&mut self, script: &Script) -> Result<Option<Hit>> {
        self.examine_listening(script, &mut |_, _, _, _| ())
    }

    fn subjects(&mut self) -> &mut [Box<dyn Subject>] {
        std::slice::from_mut(&mut self.subject)
    }

    fn explain(&mut self, script: &Script) -> Result<Option<Failure>> {
        self.trace(script).map(|(_, failure)| failure)
    }
}
