//! Carries out a step's injection. Elements, closures and sources report here each time that the subject uses them.

use std::cell::Cell;

use crate::subject::guard::guard;
use crate::vocabulary::{Injection, InjectionKind, Outcome};

thread_local! {
    /// The running step's injection, counting down. It is gone once it has panicked.
    static PENDING: Cell<Option<Injection>> = const { Cell::new(None) };
}

/// Panics if this is the event that the running step's injection is waiting for.
#[inline]
pub(super) fn reach(event: InjectionKind) {
    if let Some(pending) = PENDING.get() {
        count_down(pending, event);
    }
}

#[cold]
fn count_down(pending: Injection, event: InjectionKind) {
    // A second panic while the subject unwinds from its own would abort the process.
    if pending.kind != event || std::thread::panicking() {
        return;
    }
    PENDING.set((pending.at > 1).then(|| Injection { at: pending.at - 1, ..pending }));
    if pending.at <= 1 {
        // Unlike `panic!`, this runs no hook.
        std::panic::resume_unwind(Box::new(Injection::MESSAGE));
    }
}

/// How many more items a source that is made now should claim than it has.
pub(super) fn lie() -> Option<isize> {
    let Injection { kind, at } = PENDING.get().filter(|pending| pending.kind.is_lie())?;
    Some(if kind == InjectionKind::HintOver { at as isize } else { -(at as isize) })
}

/// Guards a call on the subject, with the injection in force for as long as it runs.
pub(super) fn guard_with<T>(injection: Option<Injection>, call: impl FnOnce() -> T) -> Result<T, Outcome> {
    PENDING.set(injection);
    let result = guard(call);
    let has_struck = PENDING.take().is_none() && injection.is_some();
    // The subject may catch the panic, and raise one of its own.
    result.map_err(|outcome| if has_struck && matches!(outcome, Outcome::Panics(_)) { injected() } else { outcome })
}

/// The outcome of a call that an injection interrupted.
pub(super) fn injected() -> Outcome {
    Outcome::Panics(Injection::MESSAGE.into())
}
