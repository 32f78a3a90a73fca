//! The experiment that gives each of two failures the other's culprit.

use seqcheck_model::{Binds, Call, Param, ROOT, Repeat, Script, Step};

use super::diagnosis::{Diagnosis, failure_at_end};
use super::edits::with_step;
use crate::run::{OfferedCalls, Situation};
use crate::shrink::{Shrinker, substitutes};
use crate::tuning::grouping::PLAIN_SIZES;

/// Whether each culprit also fails in the other's place, and that is more than two calls that always fail, or that both
/// forget one of the two commonest corners: a new collection that is empty, or has one element.
pub(super) fn fail_in_each_others_place(
    lab: &mut Shrinker<'_>,
    offered: &OfferedCalls,
    known: &Diagnosis,
    new: &Diagnosis,
) -> bool {
    let Some((known_call, new_call)) = known.culprit_call().zip(new.culprit_call()) else { return false };
    let is_in_a_corner = |failure: &Diagnosis| {
        let Script { init, steps } = &failure.hit.script;
        let opens = |step: &Step| step.bind != ROOT && !step.writes();
        init.len() <= 1 && (steps.len() == 1 || (init.is_empty() && steps.len() == 2 && opens(&steps[0])))
    };
    !(is_in_a_corner(known) || is_in_a_corner(new))
        && fails_with_culprit(lab, offered, known, new_call)
        && fails_with_culprit(lab, offered, new, known_call)
        && (is_built_on(new_call, known_call, offered)
            || ![known, new].iter().any(|failure| fails_on_plain_content(lab, offered, failure)))
}

/// Whether a failure stays with `call` in its culprit's place. Of a loop, the earlier rounds may only lead up to the fault.
fn fails_with_culprit(lab: &mut Shrinker<'_>, offered: &OfferedCalls, failure: &Diagnosis, call: Call) -> bool {
    let mut fails_in_last_round = |index: usize| {
        let mut script = failure.hit.script.clone();
        let looped = script.steps[index].clone();
        let is_one_line = script.loops().any(|lines| lines == (index..index + 1));
        let last = Some(looped.repeat.rounds - 1).filter(|&last| last > 0 && is_one_line)?;
        let repeat = if last > 1 { Repeat { rounds: last, ..looped.repeat } } else { Repeat::ONCE };
        let earlier = Step { repeat, ..looped.clone() };
        script.steps.splice(index..=index, [earlier, looped.in_round(last)]);
        let mut steps = substitutes(offered, &script, index + 1).into_iter().filter(|step| step.call == call);
        steps.find_map(|step| failure_at_end(lab, &with_step(&script, index + 1, step)))
    };
    failure.stand_in(call).is_some() || failure.culprit.and_then(&mut fails_in_last_round).is_some()
}

/// Whether `call` is commonly written in terms of `basic`.
fn is_built_on(call: Call, basic: Call, offered: &OfferedCalls) -> bool {
    let is_primitive = |call: Call| {
        let spec = call.spec();
        offered.observer() == call
            || (spec.binds == Binds::Nothing
                && !spec.effect.is_bulk()
                && !spec.effect.writes()
                && spec.params.iter().all(|&param| param == Param::Index))
    };
    let searches = |call: Call| call.takes(Param::Probe) || call.takes(Param::Probes);
    (is_primitive(basic) && !basic.spec().effect.writes()) || (searches(call) && searches(basic))
}

/// Whether the culprit also fails on a few ordinary elements. If it does, it is no coincidence worth noting that
/// another call fails where it does.
fn fails_on_plain_content(lab: &mut Shrinker<'_>, offered: &OfferedCalls, known: &Diagnosis) -> bool {
    let plain =
        |len: usize| Script { init: (0..len as i32).map(Some).collect(), steps: known.hit.script.steps.clone() };
    let is_small = known.situations.first().is_none_or(|situation: &Situation| situation.least_len() <= PLAIN_SIZES[0]);
    is_small
        && PLAIN_SIZES.map(plain).iter().any(|script| {
            offered.check_init(&script.init).is_ok()
                && lab.examine(script).is_some_and(|hit| hit.fails_like(&known.hit))
        })
}
