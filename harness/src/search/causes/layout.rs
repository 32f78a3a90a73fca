//! Blame for the calls that only lay content out, such as `from`, `make_contiguous` or Java's `clone`.
//!
//! One that leaves an index or a flag wrong shows no fault itself. Some later write then goes wrong, and it may be
//! any of several. Blaming those would report one bug many times, and take two such bugs for one.

use seqcheck_model::{Handle, ROOT, Script, Shape, Step};

use super::diagnosis::{Diagnosis, failure_at_end};
use super::edits::with_ending;
use crate::run::OfferedCalls;
use crate::shrink::Shrinker;

/// The script on the same content, without the step that lays it out. `None` where it needs a second instance.
fn without_layout(offered: &OfferedCalls, script: &Script, index: usize) -> Option<Script> {
    let (step, later) = (&script.steps[index], &script.steps[index + 1..]);
    if step.bind == ROOT {
        return Some(with_ending(script, index, later));
    }
    let is_lone = later.iter().all(|later| ![ROOT, step.on].contains(&later.on) && !later.call.has(Shape::Handle));
    let moved_to = |on: Handle| {
        later.iter().map(move |later| Step { on: if later.on == step.bind { on } else { later.on }, ..later.clone() })
    };
    let plain = if step.call.has(Shape::List) {
        Script { init: step.args.values.clone(), steps: moved_to(ROOT).collect() }
    } else {
        // It is a copy, whose original will serve.
        Script {
            init: script.init.clone(),
            steps: script.steps[..index].iter().cloned().chain(moved_to(step.on)).collect(),
        }
    };
    (is_lone && offered.check_init(&plain.init).is_ok()).then_some(plain)
}

/// The index of the latest such step that a failing script cannot do without, other than its last step.
pub(super) fn needed_layout(lab: &mut Shrinker<'_>, offered: &OfferedCalls, script: &Script) -> Option<usize> {
    (0..script.steps.len() - 1).rev().find(|&index| {
        offered.conventions.laying_out.contains(&script.steps[index].call)
            && without_layout(offered, script, index).is_some_and(|plain| failure_at_end(lab, &plain).is_none())
    })
}

/// Says whether two failures have one cause, where their layouts settle that.
pub(super) fn by_layouts(offered: &OfferedCalls, one: &Diagnosis, other: &Diagnosis) -> Option<bool> {
    let layout = |failure: &Diagnosis| {
        let step = failure.culprit_step().filter(|_| !failure.ending().is_empty())?;
        offered.conventions.laying_out.contains(&step.call).then_some((step.call, step.args.word))
    };
    // The layout may be sound after all, and only one way to a state that a later call gets wrong.
    let leads_to = |laid_out: &Diagnosis, plain: &Diagnosis| {
        let has_culprit = laid_out.ending().iter().any(|step| Some(step.call) == plain.culprit_call());
        (has_culprit && laid_out.hit.fails_like(&plain.hit)).then_some(true)
    };
    match (layout(one), layout(other)) {
        (Some(own), Some(others)) => {
            Some(own == others || one.stand_in(others.0).is_some() || other.stand_in(own.0).is_some())
        }
        (Some(_), None) => leads_to(one, other),
        (None, Some(_)) => leads_to(other, one),
        (None, None) => None,
    }
}
