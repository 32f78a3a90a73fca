//! Starts a subject's process, and starts it again after a hang or a crash.

use std::time::Duration;

use super::process::{Launch, Process, Silence};
use crate::codec::protocol::{Hello, MARK};
use crate::interrupt::interrupted;

const STARTING: Duration = Duration::from_secs(30);

/// Why a process did not start: for a reason that it gave, or with no word.
pub(super) enum FalseStart {
    Refused(String),
    Silent(String),
}

impl FalseStart {
    pub fn into_cause(self) -> String {
        let (FalseStart::Refused(cause) | FalseStart::Silent(cause)) = self;
        cause
    }
}

pub(super) struct Starter {
    pub launch: Launch,
    /// Whether each restart also starts the process for the next one, which then gets ready while a hang is waited out.
    pub starts_ahead: bool,
    spare: Option<Process>,
    /// The text of the first greeting.
    greeting: String,
}

fn spawn(launch: &Launch) -> Result<Process, FalseStart> {
    Process::start(launch)
        .map_err(|cause| FalseStart::Refused(format!("cannot run `{}`: {cause}", launch.program.display())))
}

/// Waits for the process, and returns it with its greeting.
fn greet(mut process: Process) -> Result<(Process, String), FalseStart> {
    process.allow(Some(STARTING));
    let hello = match process.reply() {
        Ok(line) => line.into_owned(),
        Err(Silence::Ended(how)) => return Err(FalseStart::Silent(format!("it ended before its greeting ({how})"))),
        Err(Silence::TimedOut) => {
            return Err(FalseStart::Silent(format!(
                "no greeting, a line starting `{MARK}`, came within {} s",
                STARTING.as_secs()
            )));
        }
    };
    process.allow(None);
    // Start-up chatter is not the subject's doing.
    process.take_first_output();
    Ok((process, hello))
}

impl Starter {
    pub fn start(launch: Launch) -> Result<(Starter, Process, Hello), FalseStart> {
        let (process, greeting) = greet(spawn(&launch)?)?;
        let hello = Hello::parse(&greeting).map_err(FalseStart::Refused)?;
        Ok((Starter { launch, starts_ahead: false, spare: None, greeting }, process, hello))
    }

    pub fn restart(&mut self) -> Result<Process, String> {
        if interrupted() {
            return Err("the run was interrupted".to_owned());
        }
        // A spare may have failed only because it ran beside another process, as where the subject locks a file.
        let spare = self.spare.take().and_then(|spare| self.ready(spare).ok());
        let process = match spare {
            Some(process) => process,
            None => self.ready(spawn(&self.launch).map_err(FalseStart::into_cause)?)?,
        };
        self.spare = self.starts_ahead.then(|| spawn(&self.launch).ok()).flatten();
        Ok(process)
    }

    fn ready(&self, process: Process) -> Result<Process, String> {
        let (process, greeting) = greet(process).map_err(FalseStart::into_cause)?;
        // Parsing it is slow in a debug build, and shrinking a crash takes thousands of restarts.
        if greeting != self.greeting {
            Hello::parse(&greeting)?;
        }
        Ok(process)
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;
    use crate::scratch::ScratchFolder;

    /// Each start adds a line to the file that it is given, and greets with their number. The third ends with no word.
    const PROGRAM: &str = r#"echo >> "$0"; n=$(($(wc -l < "$0"))); [ $n != 3 ] || exit 1
        echo '@@ {"protocol": 1, "profile": "list", "calls": []}'; echo "@@ $n"; cat"#;

    #[test]
    fn a_restart_takes_the_process_that_was_started_ahead_unless_that_has_failed() {
        let folder = ScratchFolder::new_in(&std::env::temp_dir()).unwrap();
        let args = vec!["-c".into(), PROGRAM.into(), folder.path().join("starts").into()];
        let launch = Launch { program: "sh".into(), args, env: Vec::new() };
        let mut starter = Starter::start(launch).map_err(FalseStart::into_cause).unwrap().0;
        starter.starts_ahead = true;
        let numbers = [(); 3].map(|()| starter.restart().unwrap().reply().ok().unwrap().into_owned());
        assert_eq!(numbers, ["2", "4", "5"]);
        assert!(starter.spare.is_some());
    }
}
