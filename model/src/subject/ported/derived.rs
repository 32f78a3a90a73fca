//! Remembers when a skeleton stood in for the subject, so that a report can say whose code failed.

use std::cell::Cell;

thread_local! {
    static FIRST: Cell<Option<&'static str>> = const { Cell::new(None) };
}

/// Called on entering a default method.
#[inline]
pub(super) fn derived(method: &'static str) {
    if FIRST.get().is_none() {
        FIRST.set(Some(method));
    }
}

/// The outermost default method that has run since this was last asked.
#[inline]
pub(super) fn take() -> Option<&'static str> {
    FIRST.take()
}

#[inline]
pub(super) fn has_run() -> bool {
    FIRST.get().is_some()
}
