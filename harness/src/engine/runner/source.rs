//! Where a runner's steps come from.

use std::ops::Range;

use seqcheck_model::syntax::limits;
use seqcheck_model::{Model, Param, Script, Step};

use crate::generate::Stir;

/// A script, which may still be growing.
pub(crate) trait Source {
    fn steps(&self) -> &[Step];

    /// Adds steps to suit the model's state, or returns false to end the case. `idle` says that the steps last
    /// added were all skipped.
    fn extend(&mut self, model: &Model<'_>, idle: bool) -> bool;

    /// The calls of a churn that come after the steps so far, to be aimed and run without being written out.
    fn stirs(&mut self) -> &mut [Stir] {
        &mut []
    }

    /// Takes back the stirs from this one on, which is written at the end of the steps.
    fn take_back_stirs(&mut self, _from: usize) {}

    /// Offers to end a loop early, whose last round achieved nothing. Says whether its rounds were changed.
    fn cut_loop(&mut self, _steps: Range<usize>, _rounds: u32) -> bool {
        false
    }

    /// At least as many elements as any collection in the case will hold.
    fn size_bound(&self) -> usize;
}

impl Source for &Script {
    fn steps(&self) -> &[Step] {
        &self.steps
    }

    fn extend(&mut self, _: &Model<'_>, _: bool) -> bool {
        false
    }

    fn size_bound(&self) -> usize {
        let grow = |size: usize, step: &Step| {
            let count = if step.call.takes(Param::Count) { step.args.size(0) } else { 0 };
            let doublings = if step.call.takes(Param::Other) { step.repeat.rounds.min(8) } else { 0 };
            let added = (step.repeat.rounds as usize).saturating_mul(1 + step.args.values.len() + count);
            (size << doublings).saturating_add(added).min(3 * limits::ELEMENTS)
        };
        self.steps.iter().fold(self.init.len(), grow)
    }
}
