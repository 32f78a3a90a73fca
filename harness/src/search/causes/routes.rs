//! Traces a failure in code that is not the subject's to the subject's own calls, which that code makes.

use seqcheck_model::{Call, Elem, Param, Repeat, Script, Shape, Step, distinct};

use super::diagnosis::{Diagnosis, with_step, without_step};
use super::forecast::Before;
use super::underlying::examine_and_read;
use crate::run::{Hit, OfferedCalls};
use crate::shrink::{Shrinker, substitutes};
use crate::tuning::grouping::{ELEMENTS_TRIED, FIRST_WALKED_VALUE};

/// Some calls only walk the collection. If the same walk fails by itself, that trace names the method at fault.
pub(super) fn failure_of_a_walk(lab: &mut Shrinker<'_>, offered: &OfferedCalls, hit: &Hit) -> Option<Hit> {
    let (steps, walks_of) = (&hit.script.steps, offered.conventions.walks_of);
    let index = steps.iter().rposition(|step| !walks_of(step).is_empty())?;
    let scripts = by_routes(offered, hit, index, &Before::step(offered, &hit.script, index), walks_of(&steps[index]));
    scripts.into_iter().find_map(|script| failure_in_place(lab, offered, hit, index, script))
}

/// A call that the subject inherits has no fault of its own, so the one to report is a call that it goes through.
pub(crate) fn failure_beneath_inherited_call(
    lab: &mut Shrinker<'_>,
    offered: &OfferedCalls,
    found: &Diagnosis,
) -> Option<Hit> {
    let (hit, culprit) = (&found.hit, found.culprit?);
    let last_made = hit.script.steps.iter().rposition(|step| step.call != offered.observer());
    [culprit].into_iter().chain(last_made.filter(|&last| last > culprit)).find_map(|index| {
        let routes = (offered.conventions.inherited_routes)(hit.script.steps[index].call);
        if routes.is_empty() || !lab.is_inherited(&hit.script, index) {
            return None;
        }
        let before = Before::step(offered, &hit.script, index);
        by_routes(offered, hit, index, &before, routes).into_iter().find_map(|script| {
            // A call that is within bounds makes none that is out of them.
            let beneath = failure_in_place(lab, offered, hit, index, script)
                .filter(|it| before.must_fail || !it.had_to_fail())?;
            // The culprit may have a fault of its own, and a failure that does without it says nothing of that.
            (index == culprit || lab.examine(&without_step(&beneath.script, culprit)).is_none()).then_some(beneath)
        })
    })
}

/// The failure of a script that has other steps than `hit` from `index` on, if it comes of those and is no less real.
fn failure_in_place(
    lab: &mut Shrinker<'_>,
    offered: &OfferedCalls,
    hit: &Hit,
    index: usize,
    script: Script,
) -> Option<Hit> {
    let found = examine_and_read(lab, offered, script)?;
    (found.script.steps.len() > index && !found.is_fatal() && (hit.is_guess || !found.is_guess)).then_some(found)
}

/// Scripts that go as the failure does up to a step, and then take one of its routes, with the elements that it handles.
fn by_routes(offered: &OfferedCalls, hit: &Hit, index: usize, before: &Before, routes: &[&[Call]]) -> Vec<Script> {
    let cut = Script { init: hit.script.init.clone(), steps: hit.script.steps[..=index].to_vec() };
    let mut elements = distinct(cut.steps[index].elements().chain(&before.content).copied().collect());
    elements.truncate(ELEMENTS_TRIED);
    let (mut scripts, steps) = (Vec::new(), substitutes(offered, &cut, index));
    for route in routes {
        let takes_element = route.iter().any(|call| call.has(Shape::Element));
        for element in [None].into_iter().chain(elements.iter().copied().filter(|_| takes_element).map(Some)) {
            let [call] = route else {
                scripts.push(with_walk(hit, index, route, before.receiver_len, element));
                continue;
            };
            for mut step in steps.iter().filter(|step| step.call == *call).cloned() {
                step.args.value = element.unwrap_or(step.args.value);
                scripts.push(with_step(&cut, index, step));
            }
        }
    }
    scripts
}

/// A failure's script up to a step, and then a walk over that step's receiver, which has `len` elements. A walk that
/// writes stores the element given, or else a new one each time.
fn with_walk(hit: &Hit, index: usize, walk: &[Call], len: usize, element: Option<Elem>) -> Script {
    // A call that had to throw has gone past the end.
    let (script, rounds) = (&hit.script, len + usize::from(hit.had_to_fail()));
    let iterator = 1 + script.steps.iter().map(|step| step.bind).max().unwrap_or_default();
    let mut open = Step { bind: iterator, ..Step::new(script.steps[index].on, walk[0]) };
    open.args.numbers[0] = if open.call.numbers() == 0 { 0 } else { len as i64 };
    let round = walk[1..].iter().enumerate().filter(|_| rounds > 0).map(|(place, &call)| {
        let (mut step, stores) = (Step::new(iterator, call), call.takes(Param::Value));
        if stores {
            step.args.value = element.unwrap_or(Some(FIRST_WALKED_VALUE));
        }
        if rounds > 1 {
            let rising_value = stores && element.is_none();
            step.repeat = Repeat { rounds: rounds as u32, joined: place > 0, rising_value, ..Repeat::ONCE };
        }
        step
    });
    let steps = script.steps[..index].iter().cloned().chain([open]).chain(round).collect();
    Script { init: script.init.clone(), steps }
}
