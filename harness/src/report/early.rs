//! Failures that have been found but not yet printed, kept so that a crash cannot lose them.

use std::io::Write;
use std::sync::Mutex;

static UNPRINTED: Mutex<Vec<String>> = Mutex::new(Vec::new());

/// Prints them on standard error. It waits for no lock, as the process may be dying.
pub(crate) fn flush() {
    for text in UNPRINTED.try_lock().map(|mut texts| std::mem::take(&mut *texts)).unwrap_or_default() {
        let _ = std::io::stderr().write_all(text.as_bytes());
    }
}
