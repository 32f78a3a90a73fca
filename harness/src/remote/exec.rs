//! Any program as a subject.

use std::ffi::OsString;
use std::time::Duration;

use super::process::Launch;
use super::{DEFAULT_TIMEOUT, Remote};
use crate::error::Error;

/// A program, in any language, that speaks the protocol in `docs/protocol.md`.
///
/// ```no_run
/// let subject = seqcheck::Exec::new(["python3", "my_list.py"]).start()?;
/// seqcheck::check(subject).run();
/// # Ok::<(), seqcheck::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Exec {
    words: Vec<OsString>,
    timeout: Duration,
}

impl Exec {
    /// The program, then its arguments. No shell is involved.
    pub fn new(command: impl IntoIterator<Item: Into<OsString>>) -> Exec {
        Exec { words: command.into_iter().map(Into::into).collect(), timeout: DEFAULT_TIMEOUT }
    }

    /// How long one call may take before it counts as a hang. The default is 3 seconds. A case of thousands of
    /// elements gets up to 40 times as long.
    pub fn timeout(self, timeout: Duration) -> Exec {
        Exec { timeout, ..self }
    }

    /// Starts the program, and reads its greeting.
    pub fn start(&self) -> Result<Remote, Error> {
        let (program, args) = self.words.split_first().ok_or_else(|| Error::new("`exec:` needs a command"))?;
        let words: Vec<_> = self.words.iter().map(|word| word.to_string_lossy()).collect();
        let command = shlex::try_join(words.iter().map(|word| &**word)).map_err(|cause| Error::at("exec:", cause))?;
        let launch = Launch { program: program.clone(), args: args.to_vec(), env: Vec::new() };
        Remote::start(&format!("exec:{command}"), launch, self.timeout)
    }
}
