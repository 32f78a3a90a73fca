//! Moves a test's subjects into child processes, each of which is that same test run again.

use std::cell::Cell;
use std::ffi::OsString;
use std::time::Duration;

use seqcheck_model::Subject;

use super::Remote;
use super::process::Launch;
use super::serve::serve_any;
use crate::error::{Error, Result};

/// Tells a child which of the test's subjects to serve, by number.
const SERVE: &str = "SEQCHECK_SERVE_SUBJECT";

thread_local! {
    static SUBJECTS_SEEN: Cell<usize> = const { Cell::new(0) };
}

pub(crate) enum Isolation {
    Run(Vec<Box<dyn Subject>>),
    /// This process is a child on its way to a later check.
    PassOver,
}

/// Every check comes through here, isolated or not, so that parent and child number the subjects alike.
pub(crate) fn isolate(mut subjects: Vec<Box<dyn Subject>>, timeout: Option<Duration>) -> Result<Isolation> {
    let first = SUBJECTS_SEEN.replace(SUBJECTS_SEEN.get() + subjects.len());
    if let Some(wanted) = std::env::var(SERVE).ok().and_then(|number| number.parse::<usize>().ok()) {
        return match wanted.checked_sub(first).and_then(|index| subjects.get_mut(index)) {
            Some(subject) => serve_any(&mut **subject),
            None => Ok(Isolation::PassOver),
        };
    }
    let Some(timeout) = timeout else { return Ok(Isolation::Run(subjects)) };
    let program = std::env::current_exe().map_err(|cause| Error::at("cannot find the test's own program", cause))?;
    // The test runner names each test's thread after the test.
    let args: Vec<OsString> = match std::thread::current().name() {
        Some("main") => std::env::args_os().skip(1).collect(),
        Some(test) => [test, "--exact", "--include-ignored", "--nocapture"].map(OsString::from).to_vec(),
        None => return Err(Error::new("`isolate` must be used on the test's own thread")),
    };
    for (number, subject) in (first..).zip(&mut subjects).filter(|(_, subject)| !subject.runs_elsewhere()) {
        let launch = Launch {
            program: program.clone().into(),
            args: args.clone(),
            env: vec![(SERVE.into(), number.to_string().into())],
        };
        *subject = Box::new(Remote::start(subject.name(), launch, timeout)?);
    }
    Ok(Isolation::Run(subjects))
}
