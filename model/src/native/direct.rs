//! Lets a feed call a Rust subject itself, which is much quicker than being asked for each step.

use std::cell::Cell;
use std::mem::ManuallyDrop;

use super::Element;
use super::input::{Input, Setting};
use super::sequence::Methods;
use super::tracked::{MISUSE, Misuse};
use crate::guard::IN_SUBJECT;
use crate::rust::RustCall;
use crate::{Args, Elem, Feed, Outcome};

pub(super) struct Root<'r, S, E> {
    pub methods: &'r Methods<'static, S, S, E>,
    pub sequence: &'r mut S,
    pub setting: &'r Setting<'r, S>,
}

impl<S, E: Element> Root<'_, S, E> {
    #[inline(always)]
    fn invoke(&mut self, call: RustCall, args: &Args, expected: Option<&[Elem]>) -> Outcome {
        let Some(method) = self.methods.get(call) else { return Outcome::NotOffered };
        // These calls make nothing, so it holds nothing to drop.
        let mut input = ManuallyDrop::new(Input::new(args, self.setting));
        input.expected = expected;
        method(self.sequence, &input)
    }
}

/// Each call has a method of its own, as the processor then knows where each one jumps to.
macro_rules! invoke {
    ($($call:ident)*) => {
        #[allow(non_snake_case)]
        pub(super) trait Invoke {
            $(fn $call(&mut self, args: &Args) -> Outcome;)*

            fn compare(&mut self, expected: &[Elem]) -> Outcome;
        }

        impl<S, E: Element> Invoke for Root<'_, S, E> {
            $(fn $call(&mut self, args: &Args) -> Outcome {
                self.invoke(RustCall::$call, args, None)
            })*

            fn compare(&mut self, expected: &[Elem]) -> Outcome {
                self.invoke(RustCall::Contents, const { &Args::NONE }, Some(expected))
            }
        }

        impl dyn Invoke + '_ {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn call(&mut self, call: RustCall, args: &Args) -> Outcome {
                match call {
                    $(RustCall::$call => self.$call(args),)*
                    _ => Outcome::NotOffered,
                }
            }
        }
    };
}

crate::rust::with_element_calls!(invoke);

/// The subject itself. A panic in it unwinds through the feed, for the session to catch.
pub struct Direct<'d> {
    root: &'d mut dyn Invoke,
    // The thread's own flags, looked up once.
    in_subject: &'d Cell<bool>,
    misuse: &'d Cell<Option<Misuse>>,
    surprise: Option<Outcome>,
}

/// Returns the outcome of a step that the feed began and could not accept.
pub(super) fn hurry(feed: &mut dyn Feed, root: &mut dyn Invoke) -> Option<Outcome> {
    IN_SUBJECT.with(|in_subject| {
        MISUSE.with(|misuse| {
            let mut direct = Direct { root, in_subject, misuse, surprise: None };
            feed.hurry(&mut direct);
            in_subject.set(false);
            direct.surprise
        })
    })
}

/// Not a function, as passing the outcome to one would copy it, and that stalls the processor.
macro_rules! has_outcome {
    ($direct:ident, $call:expr, $expected:expr) => {{
        let outcome = $call;
        let is_expected = $expected.is(&outcome) && $direct.misuse.get().is_none();
        if is_expected {
            // It owns nothing, and the compiler would not see that.
            std::mem::forget(outcome);
        } else {
            $direct.keep(&outcome);
        }
        is_expected
    }};
}

impl Direct<'_> {
    /// Says whether a panic from now on is the subject's. It must be so for every call.
    #[inline]
    pub fn set_in_subject(&self, inside: bool) {
        self.in_subject.set(inside);
    }

    /// Makes a call on one element, and says whether it returned what was expected.
    #[inline(always)]
    pub(crate) fn returns(&mut self, call: RustCall, args: &Args, expected: &Outcome) -> bool {
        has_outcome!(self, self.root.call(call, args), expected)
    }

    /// Reads the whole content, and lists it only if it is not as expected.
    #[inline(always)]
    pub fn holds(&mut self, expected: &[Elem]) -> bool {
        has_outcome!(self, self.root.compare(expected), const { &Outcome::Ok })
    }

    #[cold]
    fn keep(&mut self, outcome: &Outcome) {
        self.surprise = Some(outcome.clone());
    }
}
