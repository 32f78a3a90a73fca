//! Moves a test's subjects into child processes, each of which is that same test run again.

use std::cell::Cell;
use std::ffi::OsString;
use std::time::Duration;

use seqcheck_model::Subject;

use super::process::Launch;
use super::serve::serve_any;
use super::starter::FalseStart;
use super::{DEFAULT_TIMEOUT, Remote};
use crate::error::{Error, Result};
use crate::run::{rerun, watch_trials};

/// Tells a child which of the test's subjects to serve, by number.
const SERVE: &str = "SEQCHECK_SERVE_SUBJECT";

/// The child serves only a subject whose [`identity`] ends with this.
const IDENTITY: &str = "SEQCHECK_SERVE_IDENTITY";

/// Tells a child to leave out the trials that work out its subject's capacity and order.
const NO_TRIALS: &str = "SEQCHECK_SERVE_WITHOUT_TRIALS";

thread_local! {
    static SUBJECTS_SEEN: Cell<usize> = const { Cell::new(0) };
}

pub(crate) enum Isolation {
    /// With the first subject's number.
    None(usize),
    Chosen,
    /// This process is a rerun, and this is the check that it is for.
    Rerun,
    /// This process is a child or a rerun, on its way to a later check.
    PassOver,
}

/// Every check comes through here, isolated or not, so that parent and child number the subjects alike.
pub(crate) fn isolate(subjects: &mut [Box<dyn Subject>], timeout: Option<Duration>) -> Result<Isolation> {
    let first = number_and_serve(subjects);
    match timeout {
        _ if wanted_number().is_some() => Ok(Isolation::PassOver),
        _ if rerun::is_for(first) => {
            #[cfg(unix)]
            super::serve::exit_with_parent();
            move_to_children(subjects, first, DEFAULT_TIMEOUT).map(|()| Isolation::Rerun)
        }
        _ if rerun::is_this_process() => Ok(Isolation::PassOver),
        Some(timeout) => move_to_children(subjects, first, timeout).map(|()| Isolation::Chosen),
        None => Ok(Isolation::None(first)),
    }
}

/// For a job whose result the test goes on to use, so that even a child cannot pass over it.
pub(crate) fn isolate_and_run(subjects: &mut [Box<dyn Subject>], timeout: Option<Duration>) -> Result<()> {
    let Some(timeout) = timeout else { return Ok(()) };
    let first = number_and_serve(subjects);
    move_to_children(subjects, first, timeout)
}

fn wanted_number() -> Option<usize> {
    std::env::var(SERVE).ok()?.parse().ok()
}

/// Tells apart the subjects that have the same number on different threads.
fn identity(subject: &dyn Subject) -> String {
    format!("{:?}{}", subject.name(), on_this_thread())
}

fn on_this_thread() -> String {
    format!(" on {:?}", std::thread::current().name())
}

/// Returns the first subject's number, unless this process was started to serve one of them.
fn number_and_serve(subjects: &mut [Box<dyn Subject>]) -> usize {
    let first = SUBJECTS_SEEN.replace(SUBJECTS_SEEN.get() + subjects.len());
    if let Some(subject) = wanted_number().and_then(|wanted| subjects.get_mut(wanted.checked_sub(first)?))
        && std::env::var(IDENTITY).ok().is_none_or(|wanted| identity(&**subject).ends_with(&wanted))
    {
        #[cfg(unix)]
        crate::run::forgo_core_dumps();
        if std::env::var_os(NO_TRIALS).is_some() {
            subject.forgo_trials();
        }
        serve_any(&mut **subject, true)
    }
    first
}

fn move_to_children(subjects: &mut [Box<dyn Subject>], first: usize, timeout: Duration) -> Result<()> {
    for (number, subject) in (first..).zip(subjects).filter(|(_, subject)| !subject.runs_elsewhere()) {
        let mut child = start_child(&**subject, number, timeout)?;
        // A trial that the child did not survive would end this process too.
        if child.starter.launch.env.iter().any(|(name, _)| name == NO_TRIALS) {
            subject.forgo_trials();
            child.notice("filling a new instance crashed or hung, so no capacity or order was worked out".to_owned());
        }
        watch_trials(&**subject);
        child.stand_in_for(&**subject);
        *subject = Box::new(child);
    }
    Ok(())
}

fn start_child(subject: &dyn Subject, number: usize, timeout: Duration) -> Result<Remote> {
    let program = std::env::current_exe().map_err(|cause| Error::at("cannot find the test's own program", cause))?;
    let start = |args: Vec<OsString>, identity: String| {
        let env = vec![(SERVE.into(), number.to_string().into()), (IDENTITY.into(), identity.into())];
        let mut launch = Launch { program: program.clone().into(), args, env };
        match Remote::try_start(subject.name(), launch.clone(), timeout) {
            Err(FalseStart::Silent(_)) => {
                launch.env.push((NO_TRIALS.into(), "1".into()));
                Remote::start(subject.name(), launch, timeout)
            }
            started => started.map_err(|trouble| Error::at(subject.name(), trouble.into_cause())),
        }
    };
    let only = |test: &str| [rerun::arguments_for(test), vec!["--nocapture".into()]].concat();
    // The test runner names each test's thread after the test.
    let by_thread = match std::thread::current().name() {
        Some("main") => return start(std::env::args_os().skip(1).collect(), on_this_thread()),
        Some(test) => start(only(test), on_this_thread()),
        None => Err(Error::at(subject.name(), "its thread has no name")),
    };
    by_thread.or_else(|error| {
        // The test may have spawned this thread. The function that describes the subject is then likely the test.
        let path = subject.declaration().path;
        let function = path.split("::{{closure}}").next().and_then(|path| path.split_once("::"));
        function.and_then(|(_crate, test)| start(only(test), identity(subject)).ok()).ok_or_else(|| {
            Error::new(format!(
                "{error}\n`isolate` runs the test again, and it must reach this check. To use it on a thread that the \
                 test spawns, give that thread the test's name: \
                 `thread::Builder::new().name(thread::current().name().unwrap().into())`"
            ))
        })
    })
}
