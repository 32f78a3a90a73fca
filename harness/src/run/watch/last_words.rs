//! What is left on standard error when a subject in this process hangs, or takes the process down.

use std::io::Write;
use std::time::Duration;

use seqcheck_model::{ROOT, Step, Trace};

use super::Snapshot;
use super::watchdog::{LIMIT_VARIABLE, await_last_report};
use crate::run::{Hit, panic_place, runnable};
use crate::text::printable;

/// In bytes. A longer case is most likely a large one on which the call is only slow, and the check may yet pass.
const LONGEST_TRACE_IN_A_NOTICE: usize = 4000;

pub(super) enum Trouble {
    Slow { taken: Duration, limit: Option<Duration> },
    Hang(Duration),
    Crash,
}

/// Writes past the test runner's capture, and where it can, past the lock that a dying thread may hold.
pub(super) fn say(text: &str) {
    #[cfg(unix)]
    if let Ok(stream) = std::os::fd::AsFd::as_fd(&std::io::stderr()).try_clone_to_owned() {
        let _ = std::fs::File::from(stream).write_all(text.as_bytes());
        return;
    }
    let _ = std::io::stderr().write_all(text.as_bytes());
}

impl Snapshot {
    /// The steps up to the one in progress, and what the subject is doing.
    fn into_trace(self) -> (Option<Trace>, String) {
        let Some(offered) = &self.offered else {
            return (None, "while a new instance was filled and dropped to learn its capacity or order".to_owned());
        };
        let at = self.position.map(|position| (position, &self.script.steps[position.index()]));
        let mut script = Hit::new("".into(), &self.script, at, &[]).script;
        let doing = match at {
            _ if self.is_over => "while being dropped".to_owned(),
            Some((position, step)) if position.scripted => format!("in {}()", step.call.name()),
            Some((_, step)) => format!("in a read before {}()", step.call.name()),
            None => "while being filled".to_owned(),
        };
        // A case needs a step.
        if self.is_over || at.is_none() {
            script.steps.extend(offered.conventions.closing_calls().last().map(|call| Step::new(ROOT, call)));
        }
        (Some(Trace::of_script(offered.profile.clone(), runnable(offered, &script))), doing)
    }
}

/// With no snapshot, the trouble came between two calls, as it may once the subject has corrupted the heap.
/// Returns the steps as a trace, if there are any.
pub(super) fn tell(subject: &str, trouble: Trouble, snapshot: Option<Snapshot>) -> Option<String> {
    let subject = printable(subject);
    let is_in_a_call = snapshot.is_some();
    let (trace, doing) = snapshot.map_or((None, "between two calls".to_owned()), Snapshot::into_trace);
    let trace = trace.map(|trace| trace.to_string());
    let steps = match (&trace, &trouble) {
        (None, _) if is_in_a_call => "\n".to_owned(),
        (None, _) => " An earlier call has probably corrupted memory.\n".to_owned(),
        (Some(trace), Trouble::Slow { limit: Some(_), .. }) if trace.len() > LONGEST_TRACE_IN_A_NOTICE => {
            " The steps that led there are long, and are printed only if it does not return.\n".to_owned()
        }
        (Some(trace), _) => format!(" These steps led there:\n\n{trace}\n"),
    };
    let headline = match trouble {
        Trouble::Crash => format!("{subject} crashed {doing}."),
        Trouble::Hang(taken) => format!("{subject} has been stuck {doing} for {taken:?}, so the process ends."),
        Trouble::Slow { taken, .. } => format!("{subject} has spent over {taken:?} {doing}, and may be hanging."),
    };
    let patience = match trouble {
        Trouble::Slow { limit: Some(limit), .. } => {
            format!("seqcheck waits for up to {limit:?}; {LIMIT_VARIABLE} sets other seconds, or `never`.\n")
        }
        Trouble::Hang(_) => format!("If the call is only slow, set {LIMIT_VARIABLE} to more seconds, or `never`.\n"),
        _ => String::new(),
    };
    say(&format!(
        "\nseqcheck: {headline}{steps}With `.isolate()` on the check, or `--isolate` on the command, this is \
         shrunk and reported like any other failure.\n{patience}\n"
    ));
    trace
}

/// Keeps subjects' panics off standard error, unless one ends the process. Every other panic is reported as before.
pub(crate) fn silence_subject_panics() {
    static INSTALL: std::sync::Once = std::sync::Once::new();
    INSTALL.call_once(|| {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            if !seqcheck_model::in_subject() {
                return report(panic);
            }
            // The fatal panic may only follow from an earlier one, as when a drop panics during an unwinding.
            seqcheck_model::note_panic(panic_place::note(panic));
            // The method `can_unwind` is unstable, but `Debug` shows the field.
            if cfg!(panic = "abort") || format!("{panic:?}").contains("can_unwind: false") {
                let line = |message: String| {
                    message.lines().filter(|line| !line.is_empty()).collect::<Vec<_>>().join(" ") + "\n"
                };
                say(&seqcheck_model::take_uncaught_panics().into_iter().map(line).collect::<String>());
                if super::mark_dying() {
                    await_last_report();
                }
            }
        }));
    });
}
