//! Runs steps whose permitted outcomes are known, which is what an exhaustive run spends its time on. It serves every
//! call of the table, and only compares.

use std::cell::Cell;
use std::mem::ManuallyDrop;

use super::dispatch::{Input, Opened, Performs};
use super::session::{Handles, Held, Interfaces, keep_made};
use crate::contract::java::JavaCall as C;
use crate::subject::{Foreseen, ForeseenStep};
use crate::vocabulary::{Handle, Outcome, ROOT};

/// How far a subject has borne out the foreseen steps.
#[derive(Default)]
pub(super) struct Progress {
    pub confirmed: usize,
    /// The outcome of the step after those, if it was made.
    pub surprise: Option<Outcome>,
}

impl Progress {
    /// Stops at a surprise.
    #[inline(always)]
    pub fn confirm<T>(
        &mut self,
        foreseen: &Foreseen<'_>,
        interfaces: &Interfaces<T>,
        root: &T,
        handles: &mut Handles<T>,
    ) -> Option<()> {
        // What a step leaves in these is taken out at once.
        let (made, copied) = (&*ManuallyDrop::new(Cell::new(None)), &*ManuallyDrop::new(Cell::new(None)));
        let input = &mut Input::new(&foreseen.steps.first()?.step.args, None, foreseen.walk_limit, made);
        loop {
            let &ForeseenStep { step, row, outcome: expected, .. } = foreseen.steps.get(self.confirmed)?;
            input.args = &step.args;
            let outcome = interfaces.on_handle((root, handles), (step.on, C::ALL[usize::from(row)]), input, copied);
            let held = if step.bind == ROOT { None } else { keep_made(handles, step.bind, made, copied) };
            if !outcome.is(&foreseen.outcomes[expected as usize]) {
                // A move would have the compiler copy every outcome, and not only this one.
                self.surprise = Some(outcome.clone());
                return None;
            }
            outcome.discard();
            self.confirmed += 1;
            // The steps that follow on a new handle need no look-up, and no choice of interface.
            match held {
                Some(Held::Opened(Opened::ListIterator(it))) => {
                    self.confirm_on(&mut **it, step.bind, foreseen, input)?
                }
                Some(Held::Opened(Opened::Iterator(it))) => self.confirm_on(&mut **it, step.bind, foreseen, input)?,
                _ => {}
            }
        }
    }

    /// Confirms steps for as long as they are plain calls on this iterator.
    #[inline(never)]
    fn confirm_on<'a>(
        &mut self,
        iterator: &mut (impl Performs + ?Sized),
        handle: Handle,
        &Foreseen { steps, outcomes, .. }: &Foreseen<'a>,
        input: &mut Input<'a>,
    ) -> Option<()> {
        for next in steps[self.confirmed..].iter().take_while(|next| next.plainly_on == handle) {
            let (call, expected) = (C::ALL[usize::from(next.row)], &outcomes[next.outcome as usize]);
            input.args = &next.step.args;
            iterator.perform(
                call,
                input,
                #[inline(always)]
                |outcome| self.compare(outcome, expected),
            )?;
            self.confirmed += 1;
        }
        Some(())
    }

    #[inline(always)]
    fn compare(&mut self, outcome: Outcome, expected: &Outcome) -> Option<()> {
        if !outcome.is(expected) {
            self.surprise = Some(outcome);
            return None;
        }
        outcome.discard();
        Some(())
    }
}
