//! Passes for keyed collections.

use std::collections::HashSet;
use std::ops::Range;

use seqcheck_model::{Effect, Param, Script, Step};

use crate::shrink::Shrinker;

/// A key that comes again in the starting content only changes a value.
pub(super) fn drop_repeated_keys(shrinker: &mut Shrinker<'_>) {
    if shrinker.offered.profile.is_distinct() {
        let mut seen = HashSet::new();
        shrinker.attempt(|script| script.init.retain(|&key| seen.insert(key)));
    }
}

fn insertions(steps: &[Step]) -> usize {
    steps.iter().filter(|step| step.call.spec().effect == Effect::Grow).map(|step| step.repeat.rounds as usize).sum()
}

/// Handles are numbered in the order in which they are given out, so those after the `gone` ones move down.
fn renumber(script: &mut Script, gone: Range<usize>) {
    for step in script.steps.iter_mut().filter(|step| step.call.takes(Param::Ticket)) {
        let ticket = step.args.size(0);
        step.args.numbers[0] -= ticket.saturating_sub(gone.start).min(gone.len()) as i64;
    }
}

/// Deletes a slab's insertions, while the other steps keep naming the same elements.
pub(super) fn delete_and_renumber(shrinker: &mut Shrinker<'_>) {
    if !shrinker.script().steps.iter().any(|step| step.call.takes(Param::Ticket)) {
        return;
    }
    let Script { init, steps } = shrinker.script();
    for width in (0..=(init.len() + steps.len()).ilog2()).rev().map(|bit| 1 << bit) {
        // The last step is the one that shows the failure.
        for end in (1..shrinker.script().steps.len()).rev().step_by(width) {
            shrinker.attempt(|script| {
                let (start, end) = (end.saturating_sub(width), end.min(script.steps.len() - 1));
                let Some(deleted) = script.steps.get(start..end) else { return };
                let first = script.init.len() + insertions(&script.steps[..start]);
                renumber(script, first..first + insertions(deleted));
                script.steps.drain(start..end);
            });
        }
        for end in (1..=shrinker.script().init.len()).rev().step_by(width) {
            shrinker.attempt(|script| {
                let gone = end.saturating_sub(width).min(script.init.len())..end.min(script.init.len());
                script.init.drain(gone.clone());
                renumber(script, gone);
            });
        }
    }
}
