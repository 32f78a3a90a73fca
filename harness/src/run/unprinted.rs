//! Failures that have been found but not yet printed, kept so that a crash or a long run cannot hold them back.

use std::io::Write;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, PoisonError};
use std::time::Duration;

use super::rerun;

static UNPRINTED: Mutex<Vec<(u64, String)>> = Mutex::new(Vec::new());

/// Wakes the threads that are waiting to print, so that one whose text is gone can end.
static WITHDRAWN: Condvar = Condvar::new();

/// Withdraws a text when it is dropped, unless that has been printed by then.
pub(crate) struct Held {
    number: u64,
}

fn take(number: u64) -> Option<String> {
    let mut texts = UNPRINTED.lock().unwrap_or_else(PoisonError::into_inner);
    let place = texts.iter().position(|(own, _)| *own == number)?;
    Some(texts.remove(place).1)
}

/// Straight to the stream, since a test runner keeps what a test prints until the test ends.
pub(crate) fn print(text: &str) {
    let _ = writeln!(std::io::stderr(), "{text}");
}

/// Keeps a text to print if the process dies, or once `delay` has passed.
pub(crate) fn hold(text: String, delay: Option<Duration>) -> Held {
    static NUMBERS: AtomicU64 = AtomicU64::new(0);
    let number = NUMBERS.fetch_add(1, Relaxed);
    UNPRINTED.lock().unwrap_or_else(PoisonError::into_inner).push((number, text));
    // The process that waits for a rerun has just printed such texts, and its report is not far off.
    if let Some(delay) = delay.map(|delay| if rerun::is_this_process() { rerun::SEARCH_TIME } else { delay }) {
        let _ = super::start_thread("printer", Box::new(move || print_after(number, delay)));
    }
    Held { number }
}

fn print_after(number: u64, delay: Duration) {
    let texts = UNPRINTED.lock().unwrap_or_else(PoisonError::into_inner);
    drop(WITHDRAWN.wait_timeout_while(texts, delay, |texts| texts.iter().any(|(own, _)| *own == number)));
    take(number).inspect(|text| print(text));
}

impl Drop for Held {
    fn drop(&mut self) {
        take(self.number);
        WITHDRAWN.notify_all();
    }
}

/// Prints all that is held. It waits for no lock and frees nothing, as the process may be dying.
pub(crate) fn flush() {
    let texts = UNPRINTED.try_lock().map(|mut texts| std::mem::take(&mut *texts)).unwrap_or_default();
    texts.leak().iter().for_each(|(_, text)| print(text));
}
