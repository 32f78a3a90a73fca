//! A script that has failed, with how it did.

use std::borrow::Cow;

use seqcheck_model::{Breach, Call, Outcome, Repeat, Script, Step, loop_len, rule};

use super::OfferedCalls;
use super::runner::Position;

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
    /// Known only of a subject in this process, or in a test's child.
    pub panicked_at: Option<String>,
    /// It breaks only something that was inferred of the subject, and nothing that its interfaces require.
    pub is_guess: bool,
}

/// Whether the rule with this id is broken by a hang or a crash.
pub(crate) fn is_fatal_rule(id: &str) -> bool {
    id == rule::RETURNS.id() || id == rule::NO_CRASH.id()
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

    /// Whether the two break one rule in one call, with the same exception if with any.
    pub fn ends_like(&self, other: &Hit) -> bool {
        (self.call, &self.kind, self.symptom()) == (other.call, &other.kind, other.symptom())
    }

    pub fn had_to_fail(&self) -> bool {
        ["throws", "panics"].iter().any(|failure| self.expected.starts_with(failure))
    }

    /// The outcomes that the call could have had, if it returned something else. The usual one is first.
    fn missed_outcomes(&self) -> impl Iterator<Item = &str> {
        self.expected.split(", or ").filter(|_| self.actual.returned())
    }

    /// Whether its usual outcome would have done for the other. That any write may be unsupported links no two.
    fn misses_an_outcome_of(&self, other: &Hit) -> bool {
        self.missed_outcomes().next().is_some_and(|usual| other.missed_outcomes().any(|also| also == usual))
    }

    /// Panics must also come from one place, since many separate mistakes give one message, as an `unwrap` does.
    pub fn has_outcome_of(&self, other: &Hit) -> bool {
        self.actual == other.actual && self.panicked_at == other.panicked_at
    }

    /// Whether the two go wrong in the very same way, though perhaps in different calls.
    pub fn is_wrong_like(&self, other: &Hit) -> bool {
        let is_same_outcome = self.has_outcome_of(other);
        let is_same_throw = self.symptom().is_some() && is_same_outcome;
        let is_akin = self.kind == other.kind || self.call.map(Call::name) == other.call.map(Call::name);
        let is_same_result = is_akin && is_same_outcome && self.expected == other.expected;
        // What a call returns is beside the point where it should have failed.
        let needs_error =
            if is_akin { self.had_to_fail() || other.had_to_fail() } else { self.had_to_fail() && other.had_to_fail() };
        let misses_same_error = needs_error && (self.misses_an_outcome_of(other) || other.misses_an_outcome_of(self));
        self.is_guess == other.is_guess && (is_same_throw || is_same_result || misses_same_error)
    }

    pub fn is_hang(&self) -> bool {
        self.kind == rule::RETURNS.id()
    }

    pub fn is_endless(&self) -> bool {
        matches!(self.actual, Outcome::Breach(Breach::Endless, _))
    }

    /// Whether it is a hang or a crash, each of which costs seconds to see again.
    pub fn is_fatal(&self) -> bool {
        is_fatal_rule(&self.kind)
    }

    /// Whether the same fault could do so in another case: by corrupting the heap, or by a drop that panics during a panic.
    pub fn could_end_the_process(&self, offered: &OfferedCalls) -> bool {
        let is_in_a_drop = self.actual.dropped_borrower().is_some()
            || (self.call.is_some() && self.call == offered.conventions.disposal);
        match self.actual {
            Outcome::Breach(Breach::DoubleDrop | Breach::UseAfterDrop, _) => true,
            Outcome::Panics(_) => is_in_a_drop,
            _ => false,
        }
    }

    /// `ran` says of each step whether it was run.
    pub fn new(kind: Cow<'static, str>, script: &Script, at: Option<(Position, &Step)>, ran: &[bool]) -> Hit {
        let (actual, expected) = (Outcome::Ok, String::new());
        let Some((position, last)) = at else {
            let script = Script { init: script.init.clone(), steps: Vec::new() };
            return Hit { kind, script, call: None, actual, expected, panicked_at: None, is_guess: false };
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
        let mut script = cut.only(&ran[..ran.len().min(position.start)]).unrolled(2);
        script.steps.extend((!position.scripted).then(|| last.clone()));
        Hit { kind, script, call: Some(last.call), actual, expected, panicked_at: None, is_guess: false }
    }
}
