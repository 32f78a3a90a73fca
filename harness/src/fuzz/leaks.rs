//! Keeps LeakSanitizer, which `cargo fuzz` turns on by default, to the leaks that the contract forbids.
//!
//! A subject may leak once a call has panicked, a source has lied or an iterator has been forgotten. That is known
//! only afterwards, so a script first runs unwatched, and then runs again in view if none of these came up.

#![cfg_attr(leak_sanitizer, expect(unsafe_code, reason = "the sanitizer has only a C interface"))]

use seqcheck_model::Script;

use crate::error::Result;
use crate::run::{CaseRunner, Conformance, Hit};

#[cfg(leak_sanitizer)]
// SAFETY: these are the sanitizer's own signatures. Each only changes a counter of the calling thread's.
unsafe extern "C" {
    safe fn __lsan_disable();
    safe fn __lsan_enable();
}

fn unwatched<T>(run: impl FnOnce() -> T) -> T {
    #[cfg(leak_sanitizer)]
    __lsan_disable();
    let result = run();
    #[cfg(leak_sanitizer)]
    __lsan_enable();
    result
}

pub(super) fn examine(runner: &mut Conformance<'_>, script: &Script) -> Result<Option<Hit>> {
    if !cfg!(leak_sanitizer) {
        return runner.examine(script);
    }
    // Where the order of hashes varies, an injected panic may strike in the second run alone.
    let injects = script.steps.iter().any(|step| step.injection.is_some());
    match unwatched(|| runner.examine(script))? {
        None if !runner.subject.may_have_leaked() && !injects => runner.examine(script),
        found => Ok(found),
    }
}

#[cfg(test)]
mod tests {
    use seqcheck_model::native::Tracked;
    use seqcheck_model::sequence;

    use super::*;
    use crate::run::OfferedCalls;
    use crate::testing::parsed;

    #[test]
    fn a_subject_says_after_which_scripts_it_may_have_leaked() {
        let subject = Box::new(sequence!(Vec<Tracked> as [Tracked]: push, remove, drain, iter, panic_safe));
        let offered = &OfferedCalls::of(&[&*subject], None, &[]).unwrap();
        let mut runner = Conformance { subject, offered };
        let scripts = [
            ("it = drain(..); it.next()", false),
            ("it = drain(..); it.forget()", true),
            ("remove(0)", false),
            ("remove(7)", true),
        ];
        for (steps, may_leak) in scripts {
            let (_, script) = parsed(&offered.profile.to_string(), &format!("init [1, 2]; {steps}"));
            assert!(runner.examine(&script).unwrap().is_none());
            assert_eq!(runner.subject.may_have_leaked(), may_leak, "{steps}");
        }
    }
}
