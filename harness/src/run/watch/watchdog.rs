//! The one thread that looks at every running case.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::sync::{Arc, Mutex, OnceLock, Weak};
use std::time::{Duration, Instant};

use super::last_words::{Trouble, say, tell};
use super::{Board, lock};
use crate::run::unprinted;

/// A stall is counted in ticks and not by the clock, so that a stopped process or a debugger's pause adds nothing.
const TICK: Duration = Duration::from_millis(10);

/// A call that takes this long gets a notice. Each notice doubles it, so that a slow subject gets few.
const FIRST_NOTICE: Duration = crate::run::DEFAULT_TIMEOUT;

/// A call that takes this long ends the process, unless [`LIMIT_VARIABLE`] says otherwise.
const DEFAULT_LIMIT: Duration = Duration::from_secs(120);
pub(super) const LIMIT_VARIABLE: &str = "SEQCHECK_HANG_LIMIT";

/// How long a dying thread waits for its report. The watchdog may be stuck on a lock that the thread holds.
const TICKS_TO_REPORT: u32 = 500;

static WATCHED: Mutex<Vec<Watched>> = Mutex::new(Vec::new());

/// How many threads have asked for a last report, and how many of those have had it.
static ASKED: AtomicUsize = AtomicUsize::new(0);
static ANSWERED: AtomicUsize = AtomicUsize::new(0);

/// Whether the watchdog runs, once the first case has begun.
static IS_RUNNING: OnceLock<bool> = OnceLock::new();

struct Watched {
    board: Weak<Board>,
    beat: usize,
    stalled: Duration,
    next_notice: Duration,
    is_reported: bool,
}

/// `None` if there is no watchdog.
pub(super) fn new_board() -> Option<Arc<Board>> {
    IS_RUNNING.get_or_init(start).then(|| {
        let shared = Arc::default();
        let (board, stalled) = (Arc::downgrade(&shared), Duration::ZERO);
        lock(&WATCHED).push(Watched { board, beat: 0, stalled, next_notice: FIRST_NOTICE, is_reported: false });
        shared
    })
}

#[allow(unexpected_cfgs, reason = "cargo-fuzz sets `fuzzing`")]
fn start() -> bool {
    // A fuzzer keeps the input of a hang or crash itself, and would take this thread for coverage.
    // Miri refuses a thread that outlives `main`.
    if cfg!(any(fuzzing, miri)) {
        return false;
    }
    let has_started = crate::run::start_thread("watchdog", Box::new(patrol)).is_ok();
    #[cfg(unix)]
    if has_started {
        super::signals::install();
    }
    has_started
}

fn hang_limit() -> Option<Duration> {
    match std::env::var(LIMIT_VARIABLE).unwrap_or_default().trim() {
        "" => Some(DEFAULT_LIMIT),
        "never" => None,
        text => crate::text::parse_seconds(text).ok().or_else(|| {
            say(&format!("seqcheck: ignoring {LIMIT_VARIABLE}={text:?}, which must be seconds or `never`\n"));
            Some(DEFAULT_LIMIT)
        }),
    }
}

fn patrol() {
    let limit = hang_limit();
    loop {
        std::thread::sleep(TICK);
        let asked = ASKED.load(SeqCst);
        lock(&WATCHED)
            .retain_mut(|watched| watched.board.upgrade().map(|board| watched.inspect(&board, limit)).is_some());
        if asked > ANSWERED.load(SeqCst) {
            unprinted::flush();
            ANSWERED.store(asked, SeqCst);
        }
    }
}

impl Watched {
    fn inspect(&mut self, board: &Board, limit: Option<Duration>) {
        let case = lock(&board.case);
        let Some(case) = &*case else { return };
        if case.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            board.attention.store(true, Relaxed);
        }
        let (is_dying, beat) = (board.is_dying.load(SeqCst), board.beat.load(SeqCst));
        let is_in_same_call = std::mem::replace(&mut self.beat, beat) == beat && beat % 2 == 0;
        self.stalled = if is_in_same_call { self.stalled + TICK } else { Duration::ZERO };
        if is_dying && !std::mem::replace(&mut self.is_reported, true) {
            tell(&case.name, Trouble::Crash, board.snapshot(case, beat));
        } else if limit.is_some_and(|limit| self.stalled >= limit)
            && let Some(snapshot) = board.snapshot(case, beat)
        {
            tell(&case.name, Trouble::Hang(self.stalled), Some(snapshot));
            unprinted::flush();
            std::process::exit(1);
        } else if self.stalled >= self.next_notice
            && let Some(snapshot) = board.snapshot(case, beat)
        {
            tell(&case.name, Trouble::Slow { taken: self.next_notice, limit }, Some(snapshot));
            // The user may well kill the process now.
            unprinted::flush();
            self.next_notice *= 2;
        }
    }
}

/// Waits while the watchdog reports for this thread, which may have no stack left or be inside the allocator.
/// A signal handler may call it.
pub(super) fn await_last_report() {
    if IS_RUNNING.get() == Some(&true) {
        let ticket = ASKED.fetch_add(1, SeqCst);
        (0..TICKS_TO_REPORT).take_while(|_| ANSWERED.load(SeqCst) <= ticket).for_each(|_| std::thread::sleep(TICK));
    }
}
