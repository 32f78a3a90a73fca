//! Remembers when a default method stood in for the subject, so that a report can say whose code failed.

use std::cell::Cell;

use super::{Exception, Thrown};
use crate::vocabulary::Call;

/// A default method that has run, by its trait and name.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum StandIn {
    /// The outermost one, which goes through the subject's other methods.
    Derived(&'static str),
    /// A write that the subject has left out.
    Unsupported(&'static str),
}

thread_local! {
    static NOTED: Cell<Option<StandIn>> = const { Cell::new(None) };
}

/// Called on entering a default method.
#[inline]
pub(super) fn derived(method: &'static str) {
    if NOTED.get().is_none() {
        NOTED.set(Some(StandIn::Derived(method)));
    }
}

/// The default of a write. It is noted in place of any method that led to it.
pub(super) fn unsupported<T>(method: &'static str) -> Thrown<T> {
    NOTED.set(Some(StandIn::Unsupported(method)));
    Err(Exception::UnsupportedOperation)
}

/// What has been noted since this was last asked.
#[inline]
pub(super) fn take() -> Option<StandIn> {
    NOTED.take()
}

#[inline]
pub(super) fn noted() -> Option<StandIn> {
    NOTED.get()
}

/// Makes a call, and says whether it went straight to this default method.
pub(super) fn runs_default<T>(method: &'static str, call: impl FnOnce() -> T) -> (T, bool) {
    let earlier = take();
    let (result, own) = (call(), take());
    NOTED.set(earlier.or(own));
    (result, own == Some(StandIn::Derived(method)))
}

impl StandIn {
    /// Whether it is the default of this very call, and not one that the subject's own method has made use of.
    pub fn is_default_of(self, call: Call) -> bool {
        let StandIn::Derived(method) = self else { return false };
        let (owner, name) = method.split_once("::").unwrap_or_default();
        // An overload's name goes on, as in `add_all_of`.
        owner == "algorithms" || name.replace('_', "").starts_with(&call.name().to_lowercase())
    }

    pub fn remark(self) -> String {
        match self {
            StandIn::Derived(method) => {
                format!("this call ran through `{method}`, which derives it from the subject's other methods")
            }
            StandIn::Unsupported(method) => format!("the subject does not implement `{method}`, whose default throws"),
        }
    }
}
