//! Turns a subject's panic into an outcome.

use std::any::Any;
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use crate::outcome::{Breach, Outcome};
use crate::step::Elem;

thread_local! {
    pub(crate) static IN_SUBJECT: Cell<bool> = const { Cell::new(false) };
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
pub(crate) fn visit(visited: &mut Vec<Elem>, element: Elem, limit: usize) {
    if visited.len() >= limit {
        give_up();
    }
    visited.push(element);
}
