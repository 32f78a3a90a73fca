//! Traces a failure to a more basic call, which the failing one goes through.

use seqcheck_model::{Binds, Call, Effect, Outcome, ROOT, Script, Step};

use super::by_element::can_be_done_by_element;
use super::diagnosis::{Diagnosis, failure_at_end};
use super::edits::{with_step, without_step};
use super::forecast::Before;
use super::restatement::{Restatement, suspects, unused_handle};
use super::underlying::examine_and_read;
use super::variant::never_fails_without;
use crate::run::{Hit, OfferedCalls};
use crate::shrink::Shrinker;
use crate::tuning::grouping::LEAST_SHARED_FAILURES;

/// The failure of a restated script, if it comes of the restated steps and is no less real than `hit`.
fn restated_failure(
    lab: &mut Shrinker<'_>,
    offered: &OfferedCalls,
    hit: &Hit,
    (restatement, script): (Restatement, &Script),
) -> Option<Hit> {
    // A call that is within bounds makes none that is out of them.
    let may_be_refused = |at: usize| hit.had_to_fail() || Before::step(offered, script, at).must_fail;
    let is_beneath = |found: &Hit| {
        let is_in_place = |at: usize| found.script.steps.len() > at && (!found.had_to_fail() || may_be_refused(at));
        !found.is_fatal() && (hit.is_guess || !found.is_guess) && restatement.replaced().is_none_or(is_in_place)
    };
    let mut scripts = restatement.scripts(offered, script).into_iter();
    scripts.find_map(|script| examine_and_read(lab, offered, script).filter(is_beneath))
}

/// Some calls only walk the collection. If the same walk fails by itself, that trace names the method at fault.
pub(super) fn failure_of_a_walk(lab: &mut Shrinker<'_>, offered: &OfferedCalls, hit: &Hit) -> Option<Hit> {
    let (steps, walks_of) = (&hit.script.steps, offered.conventions.walks_of);
    let at = steps.iter().rposition(|step| !walks_of(step).is_empty())?;
    let walks = Restatement::by_routes(walks_of(&steps[at]), at, at, hit.had_to_fail());
    walks.into_iter().find_map(|walk| restated_failure(lab, offered, hit, (walk, &hit.script)))
}

/// A call that the subject inherits has no fault of its own, so the one to report is a call that it goes through.
pub(crate) fn failure_beneath_inherited_call(
    lab: &mut Shrinker<'_>,
    offered: &OfferedCalls,
    found: &Diagnosis,
) -> Option<Hit> {
    let hit = &found.hit;
    let beneath_a_suspect = suspects(offered, found).into_iter().find_map(|at| {
        let routes = (offered.conventions.routes)(hit.script.steps[at].call);
        if routes.is_empty() || !lab.is_inherited(&hit.script, at) {
            return None;
        }
        let by_element = can_be_done_by_element(offered, &hit.script, at) && offered.profile.is_distinct();
        let routes = Restatement::by_routes(routes, at, at, hit.had_to_fail()).into_iter();
        routes.chain(by_element.then_some(Restatement::ByElement(at))).find_map(|route| {
            let beneath = restated_failure(lab, offered, hit, (route, &hit.script))?;
            // The culprit may have a fault of its own, and a failure that does without it says nothing of that.
            let earlier_culprit = found.culprit.filter(|&culprit| culprit < at);
            earlier_culprit.and_then(|it| lab.examine(&without_step(&beneath.script, it))).is_none().then_some(beneath)
        })
    });
    beneath_a_suspect.or_else(|| failure_beneath_inherited_view(lab, offered, hit))
}

/// Nor has a read through a view that it inherits.
fn failure_beneath_inherited_view(lab: &mut Shrinker<'_>, offered: &OfferedCalls, hit: &Hit) -> Option<Hit> {
    let (last, earlier) = hit.script.steps.split_last().filter(|(last, _)| last.on != ROOT && !last.writes())?;
    let is_only_read = last.bind == ROOT && !earlier.iter().any(Step::writes);
    let view = earlier.iter().position(|step| step.call.spec().binds == Binds::View).filter(|_| is_only_read)?;
    let routes = (offered.conventions.routes)(earlier[view].call);
    if routes.is_empty() || !lab.is_inherited(&hit.script, view) {
        return None;
    }
    let mut restatements = Restatement::by_routes(routes, view, earlier.len(), hit.had_to_fail()).into_iter();
    restatements.find_map(|route| restated_failure(lab, offered, hit, (route, &hit.script)))
}

/// The failure of one of `calls` in the place of the last step, if it goes wrong in the very same way.
pub(crate) fn failure_of_a_twin(lab: &mut Shrinker<'_>, found: &Diagnosis, calls: &[Call]) -> Option<Hit> {
    let (hit, last) = (&found.hit, found.culprit.filter(|_| found.ending().is_empty())?);
    calls.iter().filter(|&&call| Some(call) != hit.call).find_map(|&call| {
        let bind = if call.spec().binds == Binds::Nothing { ROOT } else { unused_handle(&hit.script) };
        let script = with_step(&hit.script, last, Step { bind, ..Step::new(ROOT, call) });
        failure_at_end(lab, &script).filter(|twin| twin.is_wrong_like(hit))
    })
}

/// A subject's own method may go through a more basic one, or share code with it. If so, the two fail together.
pub(super) fn failure_in_basic_calls(lab: &mut Shrinker<'_>, offered: &OfferedCalls, found: &Diagnosis) -> Option<Hit> {
    let hit = &found.hit;
    Restatement::all_of(offered, found).into_iter().find_map(|restatement| {
        let beneath = restated_failure(lab, offered, hit, (restatement, &hit.script))
            .filter(|beneath| could_explain(beneath, hit, restatement))?;
        let fails = &mut |lab: &mut Shrinker<'_>, script: &Script| {
            restated_failure(lab, offered, hit, (restatement, script)).is_some()
        };
        // A restatement that fails far more often would fail here by chance.
        (never_fails_without(lab, offered, hit, fails)? >= LEAST_SHARED_FAILURES).then_some(beneath)
    })
}

/// Whether a call that went wrong as `basic` did could make one that is built on it go wrong as `hit` does.
fn could_explain(basic: &Hit, hit: &Hit, restatement: Restatement) -> bool {
    let ends_in_write = |hit: &Hit| hit.script.steps.last().is_some_and(Step::writes);
    if basic.symptom().is_some() {
        // An exception comes through, and a panic keeps its place.
        basic.symptom() == hit.symptom() && basic.panicked_at == hit.panicked_at
    } else if basic.call == hit.call && basic.expected == hit.expected {
        basic.actual == hit.actual
    } else {
        let passes_it_on = ends_in_write(hit) && basic.actual == hit.actual;
        // A write that only gives the wrong result leaves the content right.
        !ends_in_write(basic)
            || match restatement {
                // Filling makes that very call, but does not show its result.
                Restatement::RepeatedKeyAsStep => true,
                // The null has hidden that result.
                Restatement::NoNullValues => true,
                // Another call can only pass that result on.
                Restatement::Call { .. } => passes_it_on,
                Restatement::ByElement(_) if basic.call.is_some_and(|it| it.spec().effect == Effect::Grow) => {
                    passes_it_on
                }
                // A pop may have taken the element that it gives. And to fail after just the same earlier steps would be
                // a coincidence.
                Restatement::SingleCalls(at) => {
                    matches!(basic.actual, Outcome::Some(_)) || at > 0 || ends_in_write(hit)
                }
                _ => ends_in_write(hit),
            }
    }
}
