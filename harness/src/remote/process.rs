//! A child process that can be talked to with a deadline, and that leaves nothing behind.

use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::time::{Duration, Instant};

use super::last_words::last_words;
use crate::codec::protocol::MARK;
use crate::run::start_thread;
use crate::tuning::WAIT_FOR_LAST_WORDS;

const WATCH_EVERY: Duration = Duration::from_millis(20);

/// A subject that prints for ever without a newline is read in pieces of this size.
const LONGEST_LINE: u64 = 32 << 20;

/// How much of a subject's own output is kept.
const KEPT_OUTPUT: usize = 1200;

#[derive(Clone, Debug, Default)]
pub(crate) struct Launch {
    pub program: OsString,
    pub args: Vec<OsString>,
    pub env: Vec<(OsString, OsString)>,
}

/// Why no reply came.
pub(super) enum Silence {
    TimedOut,
    /// How the process ended, and the last that it printed.
    Ended(String),
}

/// What the watchdog and the reader of standard error share with the process's owner.
struct Shared {
    child: Child,
    deadline: Option<Instant>,
    timed_out: bool,
    /// Its process id may belong to another process from now on.
    reaped: bool,
    first_output: Option<String>,
    last_output: String,
}

pub(super) struct Process {
    shared: Arc<Mutex<Shared>>,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
    errors: std::thread::JoinHandle<()>,
    line: Vec<u8>,
}

fn lock(shared: &Mutex<Shared>) -> MutexGuard<'_, Shared> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Shared {
    /// Takes the child's own children too.
    fn kill(&mut self) {
        if !self.reaped {
            #[cfg(unix)]
            kill_group(&self.child);
            let _ = self.child.kill();
        }
    }

    fn note_output(&mut self, bytes: &[u8]) {
        let text = String::from_utf8_lossy(&bytes[bytes.len().saturating_sub(KEPT_OUTPUT)..]);
        if let Some(line) = text.lines().find(|line| !line.trim().is_empty()) {
            self.first_output.get_or_insert_with(|| line.chars().take(120).collect());
        }
        self.last_output += &text;
        let excess = self.last_output.len().saturating_sub(KEPT_OUTPUT);
        self.last_output.drain(..(excess..).find(|&at| self.last_output.is_char_boundary(at)).unwrap_or(0));
    }
}

/// std can put a child in a group of its own, but cannot signal the group.
#[cfg(unix)]
#[allow(unsafe_code)]
fn kill_group(leader: &Child) {
    // SAFETY: the call takes no pointer. Until the child is waited for, its id names no other group.
    unsafe { libc::killpg(leader.id() as libc::pid_t, libc::SIGKILL) };
}

fn watch(shared: &Weak<Mutex<Shared>>) {
    while let Some(shared) = shared.upgrade() {
        let mut state = lock(&shared);
        if state.deadline.is_some_and(|deadline| Instant::now() >= deadline) || crate::interrupt::interrupted() {
            state.timed_out = true;
            return state.kill();
        }
        drop(state);
        drop(shared);
        std::thread::sleep(WATCH_EVERY);
    }
}

impl Process {
    pub fn start(launch: &Launch) -> io::Result<Process> {
        let mut command = Command::new(&launch.program);
        command
            .args(&launch.args)
            // A backtrace would push the cause of a crash out of the output that is kept.
            .env("RUST_BACKTRACE", "0")
            .envs(launch.env.clone())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        // Its own group, so that Ctrl-C reaches only the harness, and one signal ends all that it started.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        let mut child = command.spawn()?;
        let (Some(input), Some(output), Some(mut errors)) =
            (child.stdin.take(), child.stdout.take(), child.stderr.take())
        else {
            unreachable!("all three streams are piped")
        };
        let shared = Shared {
            child,
            deadline: None,
            timed_out: false,
            reaped: false,
            first_output: None,
            last_output: String::new(),
        };
        let shared = Arc::new(Mutex::new(shared));
        let (watched, listening) = (Arc::downgrade(&shared), Arc::downgrade(&shared));
        let listen = move || {
            let mut bytes = [0; 4096];
            while let (Ok(len @ 1..), Some(shared)) = (errors.read(&mut bytes), listening.upgrade()) {
                lock(&shared).note_output(&bytes[..len]);
            }
        };
        let errors = start_thread("deadline", Box::new(move || watch(&watched)))
            .and_then(|_| start_thread("errors", Box::new(listen)))
            .inspect_err(|_| lock(&shared).kill())?;
        Ok(Process { shared, input, output: BufReader::with_capacity(1 << 16, output), errors, line: Vec::new() })
    }

    /// The process is killed unless this is called again within the time.
    pub fn allow(&self, time: Option<Duration>) {
        lock(&self.shared).deadline = time.and_then(|time| Instant::now().checked_add(time));
    }

    /// If the process has gone, the next reply says so.
    pub fn send(&mut self, request: &[u8]) {
        let _ = self.input.write_all(request);
    }

    pub fn reply(&mut self) -> Result<std::borrow::Cow<'_, str>, Silence> {
        loop {
            self.line.clear();
            if !matches!(self.output.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut self.line), Ok(1..)) {
                return Err(self.post_mortem());
            }
            // The subject may have printed something with no newline just before.
            let mark = self
                .line
                .windows(MARK.len())
                .position(|window| window == MARK.as_bytes())
                .filter(|_| self.line.ends_with(b"\n"));
            if mark != Some(0) {
                lock(&self.shared).note_output(&self.line[..mark.unwrap_or(self.line.len())]);
            }
            if let Some(mark) = mark {
                let reply = self.line[mark + MARK.len()..].trim_ascii_end();
                return Ok(std::str::from_utf8(reply).map_or_else(|_| String::from_utf8_lossy(reply), Into::into));
            }
        }
    }

    pub fn take_first_output(&self) -> Option<String> {
        let mut shared = lock(&self.shared);
        shared.last_output.clear();
        shared.first_output.take()
    }

    pub fn first_output(&self) -> Option<String> {
        lock(&self.shared).first_output.clone()
    }

    fn post_mortem(&self) -> Silence {
        let patience = Instant::now() + WAIT_FOR_LAST_WORDS;
        while !self.errors.is_finished() && Instant::now() < patience {
            std::thread::sleep(Duration::from_millis(1));
        }
        let mut shared = lock(&self.shared);
        shared.kill();
        let status = shared.child.wait().map_or_else(|cause| cause.to_string(), |status| status.to_string());
        shared.reaped = true;
        match last_words(&shared.last_output) {
            _ if shared.timed_out => Silence::TimedOut,
            None => Silence::Ended(status),
            Some(words) => Silence::Ended(format!("{status}; it last printed: {words}")),
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        let mut shared = lock(&self.shared);
        shared.kill();
        let _ = shared.child.wait();
        shared.reaped = true;
    }
}
