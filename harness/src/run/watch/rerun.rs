//! Runs a test once more, with its subject isolated, when that subject is about to end the test's process.
//!
//! A call that is only slow starts no rerun: the test may yet pass, and a second copy of it could spoil its files.

use std::cell::Cell;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use super::last_words::say;

/// `never` turns reruns off.
const SETTING: &str = "SEQCHECK_RERUN";

/// Tells the rerun which of the test's checks to run, by its [`label`].
const WANTED: &str = "SEQCHECK_RERUN_CHECK";

/// Gives the rerun the steps that were running, which a long search may have taken an hour to reach.
const LAST_CASE: &str = "SEQCHECK_RERUN_CASE";

/// In bytes. Windows allows a variable little more.
const LONGEST_CASE: usize = 30_000;

/// The status of a rerun that has printed its report. A test runner ends with 0 or 101.
const HAS_REPORTED: i32 = 3;

/// A rerun searches for no longer than this, whatever budget the user has set.
pub(crate) const SEARCH_TIME: Duration = Duration::from_secs(60);

/// Ends a rerun that is stuck, as on a lock that the dying process holds.
const LIMIT: Duration = Duration::from_secs(180);

thread_local! {
    static RUNNING_CHECK: Cell<Option<usize>> = const { Cell::new(None) };
}

/// Does a check's `work`, so that a rerun can find that check again by the number of its first subject.
pub(crate) fn as_check<T>(number: usize, work: impl FnOnce() -> T) -> T {
    struct Restore(Option<usize>);
    impl Drop for Restore {
        fn drop(&mut self) {
            RUNNING_CHECK.set(self.0);
        }
    }
    let _outer = Restore(RUNNING_CHECK.replace(Some(number)));
    work()
}

pub(super) fn running_check() -> Option<usize> {
    RUNNING_CHECK.get()
}

pub(crate) fn is_this_process() -> bool {
    std::env::var_os(WANTED).is_some()
}

/// Whether this process is a rerun for this thread's check of this number.
pub(crate) fn is_for(check: usize) -> bool {
    std::env::var(WANTED).is_ok_and(|wanted| wanted == label(check, std::thread::current().name().unwrap_or_default()))
}

/// Each thread numbers its own checks.
fn label(check: usize, thread: &str) -> String {
    format!("{check} on {thread}")
}

/// In a rerun, the case that the first process was running, as a trace.
pub(crate) fn last_case() -> Option<String> {
    std::env::var(LAST_CASE).ok()
}

/// Ends a rerun.
pub(crate) fn conclude(report: &str) -> ! {
    say(report);
    std::process::exit(HAS_REPORTED)
}

/// What makes a test program run this test alone.
pub(crate) fn arguments_for(test: &str) -> Vec<OsString> {
    [test, "--exact", "--include-ignored"].map(OsString::from).to_vec()
}

/// Cargo ends the name of a test program with a hash. Any other program might do anything if it were run again.
fn is_test_program(program: &Path) -> bool {
    let hash = program.file_stem().and_then(|name| Some(name.to_str()?.rsplit_once('-')?.1));
    hash.is_some_and(|hash| hash.len() == 16 && hash.bytes().all(|digit| digit.is_ascii_hexdigit()))
}

pub(super) struct Rerun {
    program: PathBuf,
    test: String,
    check: usize,
    last_case: Option<String>,
}

impl Rerun {
    /// The test runner names each test's thread after the test.
    pub fn of(thread: Option<&str>, check: usize, last_case: Option<String>) -> Option<Rerun> {
        let is_wanted = std::env::var_os(SETTING).is_none_or(|setting| setting != "never");
        let test = thread.filter(|&name| is_wanted && name != "main")?.to_owned();
        let program = std::env::current_exe().ok().filter(|program| is_test_program(program))?;
        Some(Rerun { program, test, check, last_case: last_case.filter(|trace| trace.len() <= LONGEST_CASE) })
    }

    /// `pause` is called between looks at the rerun.
    pub fn run(self, pause: &dyn Fn()) {
        say(&format!(
            "seqcheck: running {} again with `.isolate()`, to shrink the steps. {SETTING}=never turns this off.\n\n",
            self.test
        ));
        if let Some(trouble) = self.trouble(LIMIT, pause) {
            say(&format!("seqcheck: {trouble}\n"));
        }
    }

    /// Makes the rerun. `None` if it has printed its report.
    fn trouble(&self, limit: Duration, pause: &dyn Fn()) -> Option<String> {
        Some(match self.wait(limit, pause) {
            Ok(Some(status)) if status.code() == Some(HAS_REPORTED) => return None,
            Ok(Some(status)) => format!("that run did not get as far as this check's report ({status})."),
            Ok(None) => format!("that run was stopped after {limit:?}."),
            Err(cause) => format!("cannot run `{}`: {cause}", self.program.display()),
        })
    }

    /// `None` if it had to be stopped.
    fn wait(&self, limit: Duration, pause: &dyn Fn()) -> std::io::Result<Option<ExitStatus>> {
        let mut command = Command::new(&self.program);
        command.args(arguments_for(&self.test)).env(WANTED, label(self.check, &self.test));
        command.envs(self.last_case.as_ref().map(|trace| (LAST_CASE, trace)));
        let (mut child, start) = (command.stdin(Stdio::null()).stdout(Stdio::null()).spawn()?, Instant::now());
        while start.elapsed() < limit {
            match child.try_wait()? {
                None => pause(),
                ended => return Ok(ended),
            }
        }
        child.kill().map(|()| None)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_program_that_cargo_has_built_as_a_test_is_run_again() {
        let names = ["deps/ring-0f3a9c1d2b4e5f60", "ring-0f3a9c1d2b4e5f60.exe", "debug/ring", "ring-server", "ring-2"];
        assert_eq!(names.map(|name| is_test_program(Path::new(name))), [true, true, false, false, false]);
        assert!(Rerun::of(Some("conforms"), 0, None).is_some());
        assert!(Rerun::of(Some("main"), 0, None).is_none() && Rerun::of(None, 0, None).is_none());
    }

    #[test]
    #[cfg(unix)]
    fn a_rerun_that_gives_no_report_is_explained_and_one_that_is_stuck_is_stopped() {
        let folder = crate::scratch::ScratchFolder::new_in(&std::env::temp_dir()).unwrap();
        let trouble = |program: &str, script: &str, limit| {
            let test = folder.path().join("script").display().to_string();
            std::fs::write(&test, script).unwrap();
            let rerun = Rerun { program: program.into(), test, check: 0, last_case: None };
            rerun.trouble(limit, &|| std::thread::sleep(Duration::from_millis(5))).unwrap_or_default()
        };
        assert_eq!(trouble("sh", &format!("exit {HAS_REPORTED}"), LIMIT), "");
        assert!(trouble("sh", "exit 0", LIMIT).contains("did not get as far"));
        assert_eq!(trouble("sh", "exec sleep 600", Duration::from_millis(50)), "that run was stopped after 50ms.");
        assert!(trouble("no-such-program", "", LIMIT).starts_with("cannot run `no-such-program`"));
    }
}
