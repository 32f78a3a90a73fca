//! Random variants of a failing script, which show how far its situation reaches, and what fails along with it.

use fastrand::Rng;
use seqcheck_model::{Param, Script, Shape, Step, distinct};

use super::diagnosis::failure_at_end;
use crate::run::{Hit, OfferedCalls};
use crate::shrink::Shrinker;
use crate::tuning::grouping::{self as tuning, AddedAt, FirstListed, InitChange, NumberChange};

/// The script with other starting content, or other arguments for one step, or both.
pub(super) fn variant(script: &Script, index: usize, rng: &mut Rng) -> Script {
    let (mut script, old) = (script.clone(), script.init.len());
    let (added, first) = (rng.choice(tuning::added_to_init(old)).unwrap_or(0), rng.i32(0..tuning::FIRST_ADDED));
    let place = if matches!(AddedAt::draw(rng), AddedAt::Front) { 0 } else { old };
    script.init.splice(place..place, (first..).take(added).map(Some));
    let (len, changed) = (script.init.len(), rng.usize(..script.init.len().max(1)));
    match InitChange::draw(rng) {
        InitChange::OneNull => script.init.iter_mut().skip(changed).take(1).for_each(|element| *element = None),
        InitChange::Distinct => (0..).zip(&mut script.init).for_each(|(place, element)| *element = Some(place)),
        InitChange::Nothing => {}
    }
    let Step { call, args, .. } = &mut script.steps[index];
    for number in &mut args.numbers[..call.numbers()] {
        let other = match NumberChange::draw(rng) {
            NumberChange::Nothing => *number,
            NumberChange::FollowAdded => number.saturating_add(added as i64),
            NumberChange::Zero => 0,
            NumberChange::Last => len as i64 - 1,
            NumberChange::Length => len as i64,
            NumberChange::Any => rng.i64(0..=len as i64 + tuning::MOST_PAST_END),
        };
        *number = other.max((*number).min(0));
    }
    if call.has(Shape::Element) && rng.bool() {
        args.value = rng.choice(tuning::OTHER_ELEMENTS).flatten();
    }
    if call.has(Shape::List) && rng.bool() {
        let more = rng.choice(tuning::added_to_list(len)).unwrap_or(0);
        args.values.push(matches!(FirstListed::draw(rng), FirstListed::Element).then_some(0));
        args.values.extend((1..more as i32).map(Some));
    }
    if let (Some(Param::Word(words)), true) = (call.spec().params.first(), rng.bool()) {
        args.word = rng.u8(..words.len() as u8);
    }
    script
}

/// The script with distinct elements to start with, if it has equal ones. Among those, one that is misplaced does not show.
pub(super) fn with_distinct_start(offered: &OfferedCalls, script: &Script) -> Option<Script> {
    let init = Vec::from_iter((1..).map(Some).take(script.init.len()));
    let has_equal = distinct(script.init.clone()).len() < init.len();
    (has_equal && offered.check_init(&init).is_ok()).then(|| Script { init, steps: script.steps.clone() })
}

/// Where every small variant that fails as `hit` does also fails `other`: the share of that test's failures in which it does.
pub(super) fn never_fails_without(
    lab: &mut Shrinker<'_>,
    offered: &OfferedCalls,
    hit: &Hit,
    other: &mut dyn FnMut(&mut Shrinker<'_>, &Script) -> bool,
) -> Option<f64> {
    let (mut rng, mut both, mut others) = (Rng::with_seed(0), 1, 1);
    for _ in 0..tuning::VARIANTS {
        let script = variant(&hit.script, rng.usize(..hit.script.steps.len()), &mut rng);
        if script.init.len() <= hit.script.init.len() + tuning::MOST_ADDED && offered.check_init(&script.init).is_ok() {
            let fails = failure_at_end(lab, &script).is_some_and(|found| found.fails_like(hit));
            if other(lab, &script) {
                (both, others) = (both + u32::from(fails), others + 1);
            } else if fails {
                return None;
            }
        }
    }
    Some(f64::from(both) / f64::from(others))
}
