//! One rule, waived for one call.

use seqcheck_model::{Call, Profile, Rule, all_calls, all_rules, suggestion};

use crate::run::{is_fatal_rule, names_call};

/// Stands for a call where the subject could not be filled.
pub(crate) const FILLING: &str = "init";

/// One rule, for one call.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Waiver {
    pub call: String,
    pub rule: String,
}

impl Waiver {
    /// Refuses an id that is no rule.
    pub fn new(call: &str, rule: &str) -> Result<Waiver, String> {
        let (call, rule) = (call.trim(), rule.trim());
        match all_rules().find(|known| known.id() == rule) {
            None => Err(format!(
                "cannot waive `{rule}`: no rule has that id{}",
                suggestion(rule, all_rules().map(Rule::id))
            )),
            Some(fatal) if is_fatal_rule(fatal.id()) => {
                Err(format!("cannot waive `{rule}`, as a search cannot go on past it; skip `{call}` instead"))
            }
            Some(_) => Ok(Waiver { call: call.to_owned(), rule: rule.to_owned() }),
        }
    }

    /// Refuses a name that is no call of a contract, or of the subject's own.
    pub fn check_call(&self, profile: &Profile) -> Result<(), String> {
        let (call, known) = (&self.call, || all_calls().chain(profile.own_calls().iter().copied()));
        if call == FILLING || known().any(|known| names_call(call, known)) {
            return Ok(());
        }
        let names = known().flat_map(|known| [known.name().to_owned(), known.key()]);
        Err(format!("cannot waive a rule for `{call}`: no call has that name{}", suggestion(call, names)))
    }

    pub fn names(&self, call: Option<Call>) -> bool {
        call.map_or(self.call == FILLING, |call| names_call(&self.call, call))
    }
}

impl std::str::FromStr for Waiver {
    type Err = String;

    fn from_str(text: &str) -> Result<Waiver, String> {
        let (call, rule) = text.split_once(':').ok_or("a waiver is written CALL:RULE, as in drain:seq.bounds")?;
        Waiver::new(call, rule)
    }
}

impl std::fmt::Display for Waiver {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}:{}", self.call, self.rule)
    }
}
