//! Shows the running case to a watchdog thread, which reports a hang or a crash and says when the time is up.
//!
//! A step may cost no lock and no reading of the clock. So the runner only counts its steps and looks at one flag,
//! and the watchdog, which reads the steps of a stalled thread at most a few times, does the waiting for both.

#![expect(unsafe_code, reason = "the watchdog reads the steps of a thread that is stuck, and so cannot hand them over")]

mod last_words;
pub(crate) mod rerun;
#[cfg(unix)]
mod signals;
mod watchdog;

use std::cell::{Cell, UnsafeCell};
use std::marker::PhantomData;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release, SeqCst};
use std::sync::atomic::{AtomicBool, AtomicUsize, compiler_fence};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use seqcheck_model::{Elem, Script, Step, Subject};

use super::OfferedCalls;
use super::runner::Position;
pub(crate) use last_words::silence_subject_panics;
#[cfg(unix)]
pub(crate) use signals::forgo_core_dumps;

/// Far longer than any processor takes to show its writes to the others.
const WRITES_SETTLE: Duration = Duration::from_millis(20);

thread_local! {
    /// Kept from one case to the next.
    static SPARE: Cell<Option<Arc<Board>>> = const { Cell::new(None) };
    /// The board of the running case. It has no destructor, so a signal handler can read it.
    static CURRENT: Cell<*const Board> = const { Cell::new(std::ptr::null()) };
}

/// What one thread shares with the watchdog.
#[derive(Default)]
#[repr(align(128))]
struct Board {
    /// The watchdog holds this lock while it reads the steps.
    case: Mutex<Option<Case>>,
    /// Goes up twice a step. It is odd while the runner may change `progress` or the steps.
    beat: AtomicUsize,
    /// Asks the runner to take the lock and read the clock before it goes on.
    attention: AtomicBool,
    is_dying: AtomicBool,
    progress: UnsafeCell<Progress>,
}

// SAFETY: only `Board::snapshot` follows the pointers or reads `progress` from another thread, and it keeps the
// runner out meanwhile. What they point to is `Sync`.
unsafe impl Send for Board
where
    OfferedCalls: Sync,
    Step: Sync,
{
}
// SAFETY: as above.
unsafe impl Sync for Board {}

struct Case {
    name: String,
    /// The check that a rerun would be for.
    check: Option<usize>,
    /// `None` for the trials that come before any case.
    offered: Option<*const OfferedCalls>,
    init: *const [Elem],
    deadline: Option<Instant>,
}

#[derive(Clone, Copy, Default)]
struct Progress {
    /// The script so far, and the step that was last begun. `None` while the subject is being filled.
    steps: Option<(*const [Step], Position)>,
    /// The subject is being dropped.
    is_over: bool,
}

/// A copy of a stalled case.
struct Snapshot {
    offered: Option<OfferedCalls>,
    script: Script,
    position: Option<Position>,
    is_over: bool,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Board {
    /// `None` unless the runner stays at this beat, within a call on the subject. `case` comes from the held lock.
    fn snapshot(&self, case: &Case, beat: usize) -> Option<Snapshot> {
        self.attention.store(true, SeqCst);
        // This wait stands for the fence that the runner leaves out between its `beat` and `attention`.
        std::thread::sleep(WRITES_SETTLE);
        if beat % 2 == 1 || self.beat.load(SeqCst) != beat {
            return None;
        }
        // SAFETY: the runner has not begun a change, as its beat shows. Before it begins one it sees `attention`, and
        // waits for the lock. It also takes the lock before the case's borrows end.
        unsafe {
            let Progress { steps, is_over } = *self.progress.get();
            let script =
                Script { init: (*case.init).to_vec(), steps: steps.map_or(Vec::new(), |(steps, _)| (*steps).to_vec()) };
            let offered = case.offered.map(|offered| (*offered).clone());
            Some(Snapshot { offered, script, position: steps.map(|(_, at)| at), is_over })
        }
    }
}

/// The runner's side, for one case.
pub(crate) struct Watch<'c> {
    /// `None` where nobody watches. The clock is then read at each step, if there is a deadline.
    board: Option<Arc<Board>>,
    /// Of the search that this case is part of, or of the case whose subject runs this check.
    outer: *const Board,
    deadline: Option<Instant>,
    /// The board points to what the case borrows.
    borrows: PhantomData<&'c OfferedCalls>,
}

impl<'c> Watch<'c> {
    pub fn none(deadline: Option<Instant>) -> Self {
        Watch { board: None, outer: std::ptr::null(), deadline, borrows: PhantomData }
    }

    pub fn begin(name: &str, offered: &'c OfferedCalls, init: &'c [Elem], deadline: Option<Instant>) -> Self {
        Watch::over(name, Some(offered), init, deadline)
    }

    fn over(name: &str, offered: Option<&'c OfferedCalls>, init: &'c [Elem], deadline: Option<Instant>) -> Self {
        let Some(board) = SPARE.try_with(Cell::take).ok().flatten().or_else(watchdog::new_board) else {
            return Watch::none(deadline);
        };
        // A corrupt heap can end the process in any allocation, and the watchdog must then find the lock free.
        let (name, check) = (name.to_owned(), rerun::running_check());
        let mut case = lock(&board.case);
        // SAFETY: the watchdog reads it only under the lock.
        unsafe { *board.progress.get() = Progress::default() };
        board.beat.store((board.beat.load(Relaxed) | 1).wrapping_add(1), Relaxed);
        *case = Some(Case { name, check, offered: offered.map(std::ptr::from_ref), init, deadline });
        drop(case);
        Watch { outer: CURRENT.replace(&*board), board: Some(board), deadline, borrows: PhantomData }
    }

    /// Lasts for a whole search, since memory that a case has corrupted may end the process only after that case.
    pub fn between_cases(name: &str, offered: &'c OfferedCalls) -> Self {
        let mut watch = Watch::begin(name, offered, &[], offered.deadline);
        watch.pause();
        watch
    }

    /// Must come before any change to the steps that were last shown. Says whether there is time for another call.
    #[inline]
    pub fn pause(&mut self) -> bool {
        let Some(board) = &self.board else { return self.has_time() };
        board.beat.store(board.beat.load(Relaxed) | 1, Relaxed);
        compiler_fence(SeqCst);
        !board.attention.load(Acquire) || self.attend(board)
    }

    fn has_time(&self) -> bool {
        self.deadline.is_none_or(|deadline| Instant::now() < deadline)
    }

    #[cold]
    fn attend(&self, board: &Board) -> bool {
        let _watchdog_has_read = lock(&board.case);
        board.attention.store(false, Relaxed);
        self.has_time()
    }

    /// Follows [`pause`](Self::pause), and shows the step that is about to run. With `None` the case is over.
    ///
    /// The steps must stay as they are until the next `pause`, or until this is dropped.
    #[inline]
    pub(super) fn resume(&mut self, steps: &[Step], next: Option<Position>) {
        let Some(board) = &self.board else { return };
        // SAFETY: the watchdog does not read it while the beat is odd.
        let progress = unsafe { &mut *board.progress.get() };
        if let Some(position) = next {
            progress.steps = Some((std::ptr::from_ref(steps), position));
        } else {
            progress.steps.iter_mut().for_each(|(shown, _)| *shown = std::ptr::from_ref(steps));
            progress.is_over = true;
        }
        board.beat.store(board.beat.load(Relaxed).wrapping_add(1), Release);
    }

    /// Notes that the filling gets on. Says whether there is time for another call.
    #[inline]
    pub fn beat(&mut self) -> bool {
        let Some(board) = &self.board else { return self.has_time() };
        board.beat.store(board.beat.load(Relaxed).wrapping_add(2), Relaxed);
        !board.attention.load(Acquire) || self.attend(board)
    }
}

impl Drop for Watch<'_> {
    fn drop(&mut self) {
        if let Some(board) = self.board.take() {
            let _freed_after_the_lock = lock(&board.case).take();
            CURRENT.set(self.outer);
            let _ = SPARE.try_with(|spare| spare.set(Some(board)));
        }
    }
}

/// A subject may call the type under test to work out its profile. This has it do so where a hang or a crash is reported.
pub(crate) fn watch_trials(subject: &dyn Subject) {
    silence_subject_panics();
    let _watch = Watch::over(subject.name(), None, &[], None);
    subject.profile();
}

/// Marks this thread's case as the one that ends the process. Says whether there is one that was not yet marked.
fn mark_dying() -> bool {
    // SAFETY: the `Watch` that set the pointer keeps the board alive, and resets the pointer when it is dropped.
    unsafe { CURRENT.get().as_ref() }.is_some_and(|board| !board.is_dying.swap(true, SeqCst))
}
