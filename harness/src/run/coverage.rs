//! How often each call, outcome and rule was reached.

use seqcheck_model::{Call, Outcome, Rule, Step};

use super::OfferedCalls;

#[derive(Clone, Debug, Default)]
pub(crate) struct Coverage {
    /// In order of the call's row, and then of the sort of outcome.
    pub outcomes: Vec<(Call, &'static str, u64)>,
    /// In order.
    pub rules: Vec<(Rule, u64)>,
}

/// An outcome without its value.
pub(crate) fn kind(outcome: &Outcome) -> &'static str {
    match outcome {
        Outcome::Ok => "ok",
        Outcome::Null => "null",
        Outcome::Bool(true) => "true",
        Outcome::Bool(false) => "false",
        Outcome::None => "None",
        Outcome::Err => "Err",
        Outcome::Throws(exception) => exception.name(),
        Outcome::ThrowsOther(_) => "throws",
        Outcome::Panics(_) => "panics",
        Outcome::Breach(breach, _) => breach.keyword(),
        _ => "value",
    }
}

impl Coverage {
    #[inline(never)]
    pub fn note(&mut self, call: Call, outcome: &Outcome, rule: Option<Rule>) {
        self.add_outcomes(call, kind(outcome), 1);
        if let Some(rule) = rule {
            self.add_rules(rule, 1);
        }
    }

    fn add_outcomes(&mut self, call: Call, kind: &'static str, count: u64) {
        match self.outcomes.binary_search_by_key(&(call.row(), kind), |&(call, kind, _)| (call.row(), kind)) {
            Ok(place) => self.outcomes[place].2 += count,
            Err(place) => self.outcomes.insert(place, (call, kind, count)),
        }
    }

    fn add_rules(&mut self, rule: Rule, count: u64) {
        match self.rules.binary_search_by_key(&rule, |&(rule, _)| rule) {
            Ok(place) => self.rules[place].1 += count,
            Err(place) => self.rules.insert(place, (rule, count)),
        }
    }

    pub fn absorb(&mut self, other: Coverage) {
        other.outcomes.into_iter().for_each(|(call, kind, count)| self.add_outcomes(call, kind, count));
        other.rules.into_iter().for_each(|(rule, count)| self.add_rules(rule, count));
    }
}

/// What a worker has seen so far.
#[derive(Clone)]
pub(crate) struct Tally {
    /// By row, whether each call was made.
    pub ran: Vec<bool>,
    pub coverage: Option<Coverage>,
    pub remarks: Vec<String>,
}

impl Tally {
    pub fn new(offered: &OfferedCalls, with_coverage: bool) -> Tally {
        Tally {
            ran: vec![false; offered.profile.vocabulary().count()],
            coverage: with_coverage.then(Coverage::default),
            remarks: Vec::new(),
        }
    }

    #[inline(always)]
    pub fn note(&mut self, step: &Step, outcome: &Outcome, rule: Option<Rule>) {
        self.ran[step.call.row()] = true;
        if let Some(coverage) = &mut self.coverage {
            coverage.note(step.call, outcome, rule);
        }
    }

    /// Adds a note for the report, unless that has it already.
    pub fn remark(&mut self, text: &str) {
        if !self.remarks.iter().any(|known| known == text) {
            self.remarks.push(text.to_owned());
        }
    }

    pub fn absorb(&mut self, other: Tally) {
        self.ran.iter_mut().zip(other.ran).for_each(|(ran, also)| *ran |= also);
        if let (Some(coverage), Some(more)) = (&mut self.coverage, other.coverage) {
            coverage.absorb(more);
        }
        other.remarks.iter().for_each(|remark| self.remark(remark));
    }
}
