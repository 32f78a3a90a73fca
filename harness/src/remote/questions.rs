//! Questions about a case that only our JVM driver answers. They are no part of the pipe protocol.

use std::time::Duration;

use seqcheck_model::syntax::parse_outcome;
use seqcheck_model::{Outcome, Step};

use super::process::{Launch, Process};
use super::subject::greet;
use crate::text::printable;

/// `None` if the process has gone, or has been ended for taking too long.
fn ask(process: &mut Process, question: &[u8], time: Duration) -> Option<Outcome> {
    process.allow(Some(time));
    process.send(question);
    let answer = parse_outcome(&process.reply().ok()?).ok();
    process.allow(None);
    answer
}

pub(super) struct JvmQuestions {
    /// A second JVM that records stack traces, which would slow the search. It starts when it is first needed.
    tracing_launch: Launch,
    tracing_process: Option<Process>,
}

impl JvmQuestions {
    pub fn new(tracing_launch: Launch) -> JvmQuestions {
        JvmQuestions { tracing_launch, tracing_process: None }
    }

    /// Whether the JDK's code made this step of the process's last case.
    pub fn inherits(&self, process: &mut Process, step: &Step, time: Duration) -> Option<bool> {
        let (key, on, arguments) = (step.call.key(), step.on, step.call.spec().params.len());
        let question = format!("{{\"inherits\":\"{key}\",\"on\":{on},\"arguments\":{arguments}}}\n");
        ask(process, question.as_bytes(), time).map(|answer| answer == Outcome::Bool(true))
    }

    /// Runs a case again, and says where in the subject's code it throws in the last of this many steps, or with none in
    /// the filling.
    pub fn place_of_throw(&mut self, request: &[u8], after: usize, time: Duration) -> Option<String> {
        let mut process = self.tracing_process.take().or_else(|| Some(greet(&self.tracing_launch).ok()?.0))?;
        let question = [format!("{{\"throws_after\":{after},").as_bytes(), request.strip_prefix(b"{")?].concat();
        let answer = ask(&mut process, &question, time)?;
        self.tracing_process = Some(process);
        let Outcome::Text(place) = answer else { return None };
        Some(printable(&place))
    }
}
