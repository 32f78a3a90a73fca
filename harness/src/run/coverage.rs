//! How often each call, outcome and rule was reached.

use std::collections::BTreeMap;

use seqcheck_model::{Call, Outcome, Rule, Step};

use super::OfferedCalls;

#[derive(Clone, Debug, Default)]
pub(crate) struct Coverage {
    /// By the call's row, and the sort of outcome.
    pub outcomes: BTreeMap<(usize, &'static str), (Call, u64)>,
    pub rules: BTreeMap<Rule, u64>,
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
        self.outcomes.entry((call.row(), kind(outcome))).or_insert((call, 0)).1 += 1;
        if let Some(rule) = rule {
            *self.rules.entry(rule).or_default() += 1;
        }
    }

    pub fn absorb(&mut self, other: Coverage) {
        other
            .outcomes
            .into_iter()
            .for_each(|(key, (call, count))| self.outcomes.entry(key).or_insert((call, 0)).1 += count);
        other.rules.into_iter().for_each(|(rule, count)| *self.rules.entry(rule).or_default() += count);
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
