//! A fast path for an exhaustive run's usual case: open a list iterator, call it, and read the content.

use super::dispatch::{Sink, on_list_iterator};
use super::{List, ListIterator};
use crate::java::JavaCall as C;
use crate::{Call, Elem, Foreseen, Handle, Outcome, ROOT};

/// An outcome other than the foreseen one.
type Surprise = Box<Outcome>;

/// How far the foreseen steps have held.
#[derive(Default)]
pub(super) struct Progress {
    pub confirmed: usize,
    /// The list iterator that the foreseen steps opened, which the session does not hold yet.
    pub iterator: Option<(Handle, Box<dyn ListIterator<Elem>>)>,
}

impl Progress {
    #[inline]
    pub fn run(&mut self, list: &dyn List<Elem>, foreseen: Foreseen<'_>) -> Result<(), Surprise> {
        let Progress { confirmed, iterator } = self;
        let [first, ..] = foreseen.steps else { return Ok(()) };
        if (first.on, first.call) != (ROOT, Call::Java(C::ListIterator)) {
            return Ok(());
        }
        let (handle, iterator) = iterator.insert((first.step.bind, list.list_iterator()));
        *confirmed = 1;
        for step in &foreseen.steps[1..] {
            let (Call::Java(call), expected) = (step.call, &foreseen.outcomes[step.outcome as usize]) else { break };
            if step.on == *handle {
                let Some(compared) = on_list_iterator(&mut **iterator, call, &step.step.args, Expect(expected)) else {
                    break;
                };
                compared?;
            } else if (step.on, call) == (ROOT, C::ToArray) {
                match list.to_array() {
                    Ok(content) if expected.as_list() == Some(&content) => {}
                    other => return Err(Box::new(other.map_or_else(Outcome::Throws, Outcome::List))),
                }
            } else {
                break;
            }
            *confirmed += 1;
        }
        Ok(())
    }
}

struct Expect<'a>(&'a Outcome);

impl Sink for Expect<'_> {
    type Kept = Result<(), Surprise>;

    #[inline(always)]
    fn take(self, outcome: Outcome) -> Self::Kept {
        if !outcome.is(self.0) {
            return Err(Box::new(outcome));
        }
        // An iterator's outcome owns no memory, so its drop can be skipped; the compiler cannot prove that.
        std::mem::forget(outcome);
        Ok(())
    }
}
