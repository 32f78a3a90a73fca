//! Steps with their outcomes.

use crate::contract::Profile;
use crate::vocabulary::{Elem, Outcome, Script, Step};

/// One case.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trace {
    pub profile: Profile,
    pub name: Option<String>,
    pub init: Vec<Elem>,
    /// How filling the subject failed, if it did.
    pub init_failure: Option<Outcome>,
    pub lines: Vec<Line>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    pub step: Step,
    pub recorded: Recorded,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Recorded {
    Nothing,
    /// The outcome of every round.
    Always(Outcome),
    /// One outcome a round: either all elements, or all `Some`.
    Each(Vec<Outcome>),
}

impl Recorded {
    pub fn in_round(&self, round: u32) -> Option<&Outcome> {
        match self {
            Recorded::Nothing => None,
            Recorded::Always(outcome) => Some(outcome),
            Recorded::Each(outcomes) => outcomes.get(round as usize),
        }
    }

    /// How many elements it holds.
    pub fn elements(&self) -> usize {
        match self {
            Recorded::Always(outcome) => outcome.listed().unwrap_or(0),
            Recorded::Each(outcomes) => outcomes.len(),
            Recorded::Nothing => 0,
        }
    }

    /// Whether two rounds' outcomes can stand on one line.
    pub fn can_share_line(first: &Outcome, later: &Outcome) -> bool {
        let some = |outcome: &Outcome| matches!(*outcome, Outcome::Some(value) if i32::try_from(value).is_ok());
        first == later || (first.as_element().is_some() && later.as_element().is_some()) || (some(first) && some(later))
    }

    pub fn of_rounds(mut outcomes: Vec<Outcome>) -> Recorded {
        if outcomes.windows(2).any(|pair| pair[0] != pair[1]) {
            return Recorded::Each(outcomes);
        }
        outcomes.pop().map_or(Recorded::Nothing, Recorded::Always)
    }
}

impl Trace {
    pub fn new(profile: Profile) -> Trace {
        Trace { profile, name: None, init: Vec::new(), init_failure: None, lines: Vec::new() }
    }

    pub fn of_script(profile: Profile, script: Script) -> Trace {
        let lines = script.steps.into_iter().map(|step| Line { step, recorded: Recorded::Nothing }).collect();
        Trace { init: script.init, lines, ..Trace::new(profile) }
    }

    pub fn script(&self) -> Script {
        Script { init: self.init.clone(), steps: self.lines.iter().map(|line| line.step.clone()).collect() }
    }
}
