//! The one thread that looks at every running case.
//!
//! It frees nothing that another thread has allocated. A thread that finds its heap corrupt dies with that heap locked,
//! and glibc would hand such a block out again here, and then need the lock to grow it.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::sync::{Arc, Mutex, OnceLock, Weak};
use std::thread::Thread;
use std::time::{Duration, Instant};

use super::last_words::{Trouble, say, tell};
use super::rerun::Rerun;
use super::{Board, Case, lock};
use crate::run::unprinted;

/// A stall is counted in ticks and not by the clock, so that a stopped process or a debugger's pause adds nothing.
const TICK: Duration = Duration::from_millis(10);

/// A call that takes this long gets a notice. Each notice doubles it, so that a slow subject gets few.
const FIRST_NOTICE: Duration = crate::run::DEFAULT_TIMEOUT;

/// A call that takes this long ends the process, unless [`LIMIT_VARIABLE`] says otherwise.
const DEFAULT_LIMIT: Duration = Duration::from_secs(120);
pub(super) const LIMIT_VARIABLE: &str = "SEQCHECK_HANG_LIMIT";

/// How long a dying thread waits for the next tick. The watchdog may be stuck on a lock that the thread holds.
const TICKS_TO_REPORT: u32 = 500;

static WATCHED: Mutex<Vec<Watched>> = Mutex::new(Vec::new());

/// How many threads have asked for a last report, and how many of those have had it.
static ASKED: AtomicUsize = AtomicUsize::new(0);
static ANSWERED: AtomicUsize = AtomicUsize::new(0);

/// How many times the watchdog has slept.
static TICKS: AtomicUsize = AtomicUsize::new(0);

/// Whether the watchdog runs, once the first case has begun.
static IS_RUNNING: OnceLock<bool> = OnceLock::new();

struct Watched {
    board: Weak<Board>,
    thread: Thread,
    beat: usize,
    stalled: Duration,
    next_notice: Duration,
    is_reported: bool,
}

/// What the watchdog has still to do before the process ends.
#[derive(Default)]
struct Ending {
    rerun: Option<Rerun>,
    is_for_a_hang: bool,
}

/// `None` if there is no watchdog.
pub(super) fn new_board() -> Option<Arc<Board>> {
    IS_RUNNING.get_or_init(start).then(|| {
        let shared = Arc::default();
        let (board, thread, stalled) = (Arc::downgrade(&shared), std::thread::current(), Duration::ZERO);
        let mut all = lock(&WATCHED);
        all.retain(|watched| watched.board.strong_count() > 0);
        all.push(Watched { board, thread, beat: 0, stalled, next_notice: FIRST_NOTICE, is_reported: false });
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

fn tick() {
    std::thread::sleep(TICK);
    TICKS.fetch_add(1, Relaxed);
}

/// Takes up the small blocks that std has freed in starting this thread.
fn take_up_freed_blocks() -> Vec<Vec<u8>> {
    (8..512).step_by(16).flat_map(|size| [size; 4]).map(Vec::with_capacity).collect()
}

fn patrol() {
    let _never_freed = std::hint::black_box(take_up_freed_blocks());
    let (limit, mut ending, mut has_rerun) = (hang_limit(), Ending::default(), false);
    loop {
        tick();
        let asked = ASKED.load(SeqCst);
        lock(&WATCHED).iter_mut().for_each(|watched| watched.inspect(limit, &mut ending));
        if asked == ANSWERED.load(SeqCst) && !ending.is_for_a_hang {
            continue;
        }
        unprinted::flush();
        // One is enough to wait for. The next round tells of the threads that have died meanwhile.
        match ending.rerun.take().filter(|_| !std::mem::replace(&mut has_rerun, true)) {
            Some(rerun) => rerun.run(&tick),
            None if ending.is_for_a_hang => std::process::exit(1),
            None => ANSWERED.store(asked, SeqCst),
        }
    }
}

impl Watched {
    fn inspect(&mut self, limit: Option<Duration>, ending: &mut Ending) {
        let Some(board) = self.board.upgrade() else { return };
        let case = lock(&board.case);
        let Some(case) = &*case else { return };
        if case.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            board.attention.store(true, Relaxed);
        }
        if self.is_reported {
            return;
        }
        let (is_dying, beat) = (board.is_dying.load(SeqCst), board.beat.load(SeqCst));
        let is_in_same_call = std::mem::replace(&mut self.beat, beat) == beat && beat % 2 == 0;
        self.stalled = if is_in_same_call { self.stalled + TICK } else { Duration::ZERO };
        let trace = if is_dying {
            tell(&case.name, Trouble::Crash, board.snapshot(case, beat))
        } else if limit.is_some_and(|limit| self.stalled >= limit)
            && let Some(snapshot) = board.snapshot(case, beat)
        {
            ending.is_for_a_hang = true;
            tell(&case.name, Trouble::Hang(self.stalled), Some(snapshot))
        } else {
            return self.give_notice_if_due(&board, case, limit);
        };
        self.is_reported = true;
        ending.rerun = ending.rerun.take().or_else(|| Rerun::of(self.thread.name(), case.check?, trace));
    }

    fn give_notice_if_due(&mut self, board: &Board, case: &Case, limit: Option<Duration>) {
        if self.stalled >= self.next_notice
            && let Some(snapshot) = board.snapshot(case, self.beat)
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
        let (mut last_tick, mut silence) = (TICKS.load(Relaxed), 0);
        while ANSWERED.load(SeqCst) <= ticket && silence < TICKS_TO_REPORT {
            std::thread::sleep(TICK);
            let tick = TICKS.load(Relaxed);
            silence = if std::mem::replace(&mut last_tick, tick) == tick { silence + 1 } else { 0 };
        }
    }
}
