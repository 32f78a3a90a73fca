//! How often each call, outcome and rule was reached.

use std::collections::BTreeMap;

use seqcheck_model::{Call, Outcome, Rule};

#[derive(Clone, Debug, Default)]
pub(crate) struct Coverage {
    pub outcomes: BTreeMap<(Call, &'static str), u64>,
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
    pub fn note(&mut self, call: Call, outcome: &Outcome, rule: Option<Rule>) {
        *self.outcomes.entry((call, kind(outcome))).or_default() += 1;
        if let Some(rule) = rule {
            *self.rules.entry(rule).or_default() += 1;
        }
    }

    pub fn absorb(&mut self, other: Coverage) {
        other.outcomes.into_iter().for_each(|(key, count)| *self.outcomes.entry(key).or_default() += count);
        other.rules.into_iter().for_each(|(rule, count)| *self.rules.entry(rule).or_default() += count);
    }
}
