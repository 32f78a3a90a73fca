//! Writes a failing trace as source code, for a bug report.

mod java;
mod java_elements;
mod java_keyed;
mod java_own_class;
mod rust;
mod rust_calls;
mod rust_keyed;

pub(crate) use java::{is_in_java_calls, java};
pub(crate) use rust::{plain_rust, replaying_rust};

use seqcheck_model::syntax::{Reader, parse_outcome};
use seqcheck_model::{Outcome, Trace};

use crate::error::{Error, Result};
use crate::traces::{TraceFile, verify};

/// A case that ends in a violation.
pub(crate) struct Repro {
    pub trace: Trace,
    rule: String,
    expected: String,
    actual: Outcome,
}

impl Repro {
    pub fn first_in(file: &mut TraceFile<'_>) -> Result<Repro> {
        while let Some(case) = file.next_case()? {
            let (mut trace, mut rejection) = (case.trace, None);
            verify(&mut TraceFile::of_text(&trace.to_string(), Reader::default())?, |failure| {
                rejection = Some(failure)
            })?;
            if let Some(failure) = rejection {
                trace.lines.truncate(failure.steps);
                if trace.lines.last().is_none_or(|line| line.step.repeat.rounds > 1) {
                    return Err(Error::at(
                        file.place(case.start),
                        "to be exported, the failing call needs a line of its own",
                    ));
                }
                let actual = parse_outcome(&failure.actual.unwrap_or_default()).map_err(Error::new)?;
                return Ok(Repro { trace, rule: failure.rule, expected: failure.expected.unwrap_or_default(), actual });
            }
        }
        Err(Error::at(&file.name, "the model rejects no case here, so there is no failure to export"))
    }

    /// The permitted outcomes, if they can be listed. If not, a test can only insist on another than the actual.
    fn permitted(&self) -> Option<Vec<Outcome>> {
        self.expected.split(", or ").map(|outcome| parse_outcome(outcome).ok()).collect()
    }
}

/// Text that is safe in a line comment of either language. Java reads `\u` escapes even there.
fn comment(text: &str) -> String {
    crate::text::clip(&crate::text::printable(text)).replace('\\', "/").replace(|c: char| !c.is_ascii(), "?")
}
