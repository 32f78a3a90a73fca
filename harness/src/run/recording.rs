//! The calls that a run made, and the trace that they fold into.

use seqcheck_model::{Line, Outcome, Recorded, Repeat, Script, Step, Subject, Trace};

use super::OfferedCalls;
use super::runner::{Fault, Position, run};
use crate::error::Result;

/// Fewer rounds than this read better written out.
const FEWEST_ROUNDS: usize = 3;

#[derive(Clone)]
pub(crate) struct Entry {
    pub position: Position,
    pub step: Step,
    pub outcome: Outcome,
}

pub(crate) struct Recording {
    pub entries: Vec<Entry>,
    pub fault: Option<Box<Fault>>,
}

impl Recording {
    pub fn of(subject: &mut dyn Subject, offered: &OfferedCalls, script: &Script) -> Result<Recording> {
        let mut entries = Vec::new();
        let mut note = |position, step: &Step, outcome: &Outcome, _| {
            entries.push(Entry { position, step: step.clone(), outcome: outcome.clone() });
        };
        let fault = run(subject, offered, script, &mut note)?.fault;
        Ok(Recording { entries, fault })
    }

    pub fn init_failure(&self) -> Option<&Outcome> {
        self.fault.as_ref().filter(|fault| fault.at.is_none()).map(|fault| &fault.outcome)
    }

    /// Rounds of a loop share lines while their outcomes can. A call that failed always has its own, the last.
    pub fn trace(&self, offered: &OfferedCalls, script: &Script) -> Trace {
        self.trace_ending_apart(offered, script, self.fault.is_some())
    }

    pub fn trace_ending_apart(&self, offered: &OfferedCalls, script: &Script, apart: bool) -> Trace {
        let mut trace = Trace { init: script.init.clone(), ..Trace::new(offered.profile.clone()) };
        trace.init_failure = self.init_failure().cloned();
        let same_round = |one: &&Entry, next: &&Entry| {
            (one.position.start, one.position.round) == (next.position.start, next.position.round)
        };
        // An audit that found nothing would only clutter the trace, and a replay makes it again.
        let is_shown = |&(index, entry): &(usize, &Entry)| {
            entry.position.scripted || entry.outcome.listed().is_some() || (apart && index + 1 == self.entries.len())
        };
        let shown: Vec<&Entry> = self.entries.iter().enumerate().filter(is_shown).map(|(_, entry)| entry).collect();
        let mut rounds: Vec<&[&Entry]> = shown.chunk_by(same_round).collect();
        let failing = rounds.pop_if(|_| apart);
        for alike in rounds.chunk_by(|round, next| continues(round, next)).chain([failing.as_slice()]) {
            if alike.len() < FEWEST_ROUNDS {
                trace.lines.extend(alike.iter().copied().flatten().map(|entry| Line {
                    step: Step { repeat: Repeat::ONCE, ..entry.step.clone() },
                    recorded: Recorded::Always(entry.outcome.clone()),
                }));
                continue;
            }
            for (offset, first) in alike[0].iter().enumerate() {
                let rising = script.steps[first.position.index()].repeat;
                let repeat = Repeat { rounds: alike.len() as u32, joined: offset > 0, ..rising };
                let recorded = Recorded::of_rounds(alike.iter().map(|round| round[offset].outcome.clone()).collect());
                trace.lines.push(Line { step: Step { repeat, ..first.step.clone() }, recorded });
            }
        }
        trace
    }
}

fn continues(round: &[&Entry], next: &[&Entry]) -> bool {
    let follows = |(one, later): (&&Entry, &&Entry)| {
        one.position.scripted
            && later.position == Position { round: one.position.round + 1, ..one.position }
            && Recorded::can_share_line(&one.outcome, &later.outcome)
    };
    round.len() == next.len() && round.iter().zip(next).all(follows)
}
