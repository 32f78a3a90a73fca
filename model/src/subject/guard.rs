//! Turns a subject's panic into an outcome.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Once;

use crate::vocabulary::{Breach, Outcome};

thread_local! {
    static IN_SUBJECT: Cell<bool> = const { Cell::new(false) };
    /// The messages of the subject's panics since one was last caught.
    static UNCAUGHT: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
}

/// A panic, a second one during its unwinding, and the one by which std then gives up.
const KEPT_PANICS: usize = 3;

/// Keeps a message until its panic is caught, in case it never is.
pub fn note_panic(message: String) {
    let _ = UNCAUGHT.try_with(|messages| {
        let mut messages = messages.borrow_mut();
        if messages.len() == KEPT_PANICS {
            messages.remove(0);
        }
        messages.push(message);
    });
}

/// The noted messages whose panics have not been caught, the oldest first.
pub fn take_uncaught_panics() -> Vec<String> {
    UNCAUGHT.try_with(RefCell::take).unwrap_or_default()
}

/// Where to stop a walk that should yield this many elements. One that is only somewhat too long is shown whole.
pub fn walk_limit_for(expected: usize) -> usize {
    2 * expected + 100
}

/// Whether a panic on this thread would be a subject's, and so should not be printed.
pub fn in_subject() -> bool {
    IN_SUBJECT.get()
}

/// Unwinds out of a walk that has gone on too long.
struct Endless;

#[inline]
pub(crate) fn guard<T>(call: impl FnOnce() -> T) -> Result<T, Outcome> {
    let outer = IN_SUBJECT.replace(true);
    let result = catch_unwind(AssertUnwindSafe(call));
    IN_SUBJECT.set(outer);
    result.map_err(outcome_of_panic)
}

/// For trying out a subject while it is being described, which is before the harness has a panic hook of its own.
pub(crate) fn guard_quietly<T>(call: impl FnOnce() -> T) -> Result<T, Outcome> {
    thread_local!(static IS_QUIET: Cell<bool> = const { Cell::new(false) });
    static INSTALL: Once = Once::new();
    INSTALL.call_once(|| {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            if !IS_QUIET.get() {
                report(panic);
            }
        }));
    });
    IS_QUIET.set(true);
    let result = guard(call);
    IS_QUIET.set(false);
    result
}

/// Guards a whole loop of steps at once, which costs much less than guarding each. Within it, each call on the
/// subject is marked by [`set_in_subject`]. A panic ends the loop, and is the outcome of the step that is waiting.
#[inline]
pub(crate) fn guard_steps(steps: impl FnOnce()) -> Option<Outcome> {
    let payload = catch_unwind(AssertUnwindSafe(steps)).err()?;
    if IN_SUBJECT.replace(false) { Some(outcome_of_panic(payload)) } else { resume_unwind(payload) }
}

/// Marks the start or the end of a call on the subject. A wrapper around the call would copy its outcome.
#[inline]
pub(crate) fn set_in_subject(inside: bool) {
    IN_SUBJECT.set(inside);
}

#[cold]
fn outcome_of_panic(payload: Box<dyn Any + Send>) -> Outcome {
    take_uncaught_panics();
    if payload.is::<Endless>() {
        return Outcome::Breach(Breach::Endless, "".into());
    }
    let message = payload.downcast_ref::<&str>().copied().or(payload.downcast_ref::<String>().map(String::as_str));
    Outcome::Panics(message.unwrap_or_default().into())
}

/// Ends the guarded call with [`Breach::Endless`].
#[cold]
pub(crate) fn give_up() -> ! {
    resume_unwind(Box::new(Endless))
}

/// Notes a visited element, and ends the guarded call once there are too many.
#[inline]
pub(crate) fn visit<E>(visited: &mut Vec<E>, element: E, limit: usize) {
    if visited.len() >= limit {
        give_up();
    }
    visited.push(element);
}
