//! What the unit tests share.

use seqcheck_model::Script;

use crate::run::OfferedCalls;

/// Every call of a profile, and a script whose lines are joined by semicolons.
pub(crate) fn parsed(profile: &str, lines: &str) -> (OfferedCalls, Script) {
    let text = format!("profile {profile}\n{}", lines.replace(';', "\n"));
    let trace = seqcheck_model::syntax::parse(&text).unwrap().remove(0);
    (OfferedCalls::of_profile(&trace.profile), trace.script())
}
