//! Experiments that tell whether two failures have one cause.

use seqcheck_model::{Binds, Call, Effect, Elem, Param, ROOT, Script, Step, distinct, rule};

use super::by_element::filled_by_steps;
use super::diagnosis::{Diagnosis, failure_at_end, is_irreplaceable, needs_a_call_like};
use super::edits::{with_ending, with_step};
use super::forecast::{Before, Forecast};
use super::layout::by_layouts;
use super::misreading::fail_only_in_one_closing_call;
use super::primitive_reads::{are_misread_alike, rest_on_one_broken_primitive};
use super::sharing::{leave_one_view_behind, write_through_one_copy};
use super::swapped_culprits::fail_in_each_others_place;
use super::variant::with_distinct_start;
use crate::run::other_profiles::{is_right_under, profiles_of_one_cause};
use crate::run::{
    Hit, OfferedCalls, has_colliding_keys, has_distant_elements, is_in_subject, predict, steps_in,
    without_colliding_keys, without_distant_elements,
};
use crate::shrink::{Complexity, Shrinker, by_index, substitutes};
use crate::tuning::grouping::{NEAR_BULK, STEPS_TRIED, TELLING_SIZE};

/// Whether `new` is another symptom of the fault behind `known`. Each test looks for something that would be a
/// coincidence between two separate faults, and the cheap ones come first.
pub(super) fn share_a_cause(
    lab: &mut Shrinker<'_>,
    offered: &OfferedCalls,
    known: &Diagnosis,
    new: &Diagnosis,
) -> bool {
    let both_return = !known.hit.is_fatal() && !new.hit.is_fatal();
    if (new.hit.is_guess || !known.hit.is_guess)
        && (write_through_one_copy(known, new) || (both_return && need_the_same_special_elements(lab, known, new)))
    {
        return true;
    } else if new.hit.is_guess && !known.hit.is_guess {
        // A broken guess that ends just as a real failure does has only met that in an unusual state.
        let method = |hit: &Hit| (hit.call.map(Call::key), hit.kind.clone(), hit.symptom());
        return known.ending().is_empty() && method(&known.hit) == method(&new.hit);
    } else if panic_on_one_line(offered, &known.hit, &new.hit)
        || (known.hit.is_fatal() && known.hit.has_outcome_of(&new.hit))
        || (both_return && need_the_same_word(lab, offered, known, new))
        || (both_return && throws_in_filling_as(lab, offered, known, new))
        || (both_return && throws_in_filling_as(lab, offered, new, known))
        || (both_return && fail_only_in_one_closing_call(lab, offered, known, new))
    {
        return true;
    } else if known.is_traced && known.culprit_call() != new.culprit_call() {
        // It was filed for a call that it goes through, and may owe its own outcome to another of them.
        return false;
    } else if known.hit.is_guess != new.hit.is_guess || known.culprit.is_none() || new.culprit.is_none() {
        return known.hit.is_guess == new.hit.is_guess && known.culprit == new.culprit;
    }
    if let Some(verdict) = by_layouts(offered, known, new).or_else(|| by_provided_methods(lab, offered, known, new)) {
        return verdict;
    }
    need_the_same_extra(known, new)
        || are_misread_alike(offered, known, new)
        || fail_in_one_step_on_one_content(offered, &known.hit, &new.hit)
        || leave_one_view_behind(lab, known, new)
        || spoil_one_content_alike(offered, &known.hit, &new.hit)
        || need_a_repeated_key(lab, offered, known, new)
        || needs_a_call_of(lab, offered, known, new)
        || ends_alike(known, new)
        || ends_alike(new, known)
        || start_at_one_size(offered, known, new)
        || fail_alike_in_one_call(lab, offered, known, new)
        || follow_the_same_bulk_write(lab, offered, known, new)
        || shows_inside(lab, offered, known, new)
        || is_done_alike_by(lab, offered, new, known)
        || is_done_alike_by(lab, offered, known, new)
        || are_upset_by_each_others_write(lab, offered, known, new)
        || rest_on_one_broken_primitive(lab, offered, known, new)
        || fail_in_each_others_place(lab, offered, known, new)
}

/// Whether the word that would make the known failure right would also do away with the new one.
fn need_the_same_word(lab: &mut Shrinker<'_>, offered: &OfferedCalls, known: &Diagnosis, new: &Diagnosis) -> bool {
    let others = known.hit.call.map_or(Vec::new(), |call| profiles_of_one_cause(&offered.profile, call));
    others.iter().any(|other| {
        let mut is_right =
            |script: &Script| lab.record(script).is_some_and(|run| is_right_under(other, &script.init, &run));
        // With some words, the calls on which such types differ are not made.
        let is_left_out = new.hit.script.steps.iter().any(|it| it.on == ROOT && !other.has(None, it.call))
            && new.hit.ends_like(&known.hit)
            && !new.hit.script.steps.iter().any(Step::has_extras);
        is_right(&known.hit.script) && (is_left_out || is_right(&new.hit.script))
    })
}

/// Whether neither can do without distant elements, or neither without equal hash codes. A comparison that subtracts, or
/// that goes by the hash alone, shows in every method that uses it.
fn need_the_same_special_elements(lab: &mut Shrinker<'_>, one: &Diagnosis, other: &Diagnosis) -> bool {
    let mut both_need = |has: fn(&Script) -> bool, without: fn(&Script) -> Script| {
        let scripts = [&one.hit.script, &other.hit.script];
        scripts.into_iter().all(has) && scripts.into_iter().all(|script| lab.examine(&without(script)).is_none())
    };
    both_need(has_distant_elements, without_distant_elements) || both_need(has_colliding_keys, without_colliding_keys)
}

/// Whether the first cannot be filled because of an exception that the other shows in the call which fills.
pub(super) fn throws_in_filling_as(
    lab: &mut Shrinker<'_>,
    offered: &OfferedCalls,
    filling: &Diagnosis,
    other: &Diagnosis,
) -> bool {
    let is_alike = filling.culprit.is_none() && other.ending().is_empty() && filling.hit.has_outcome_of(&other.hit);
    let by_steps = is_alike.then(|| filled_by_steps(offered, &filling.hit.script, 0)).flatten();
    by_steps
        .and_then(|script| lab.examine(&script))
        .is_some_and(|found| found.has_outcome_of(&other.hit) && other.calls().any(|call| Some(call) == found.call))
}

/// Whether one is a single step, which the other makes with the same outcome once it has built the same content.
pub(super) fn fail_in_one_step_on_one_content(offered: &OfferedCalls, one: &Hit, other: &Hit) -> bool {
    let content = |hit: &Hit| {
        let before = Before::step(offered, &hit.script, hit.script.steps.len() - 1);
        (before.subject.0, before.entries.0)
    };
    one.script.steps.len().min(other.script.steps.len()) == 1
        && one.script.steps.last() == other.script.steps.last()
        && one.has_outcome_of(other)
        && content(one) == content(other)
}

/// Whether both panic with one message on one line of the subject's. A read of the content does so for many a cause.
fn panic_on_one_line(offered: &OfferedCalls, one: &Hit, other: &Hit) -> bool {
    let is_telling = |hit: &Hit| hit.call.is_none_or(|call| !offered.conventions.closes(call));
    one.panicked_at.as_deref().is_some_and(is_in_subject)
        && one.has_outcome_of(other)
        && is_telling(one)
        && is_telling(other)
}

/// Settles it where either culprit is a small method that most types inherit. The two then have one cause if they are
/// the same method, or if a call that such a method goes through fails in the place of both.
fn by_provided_methods(
    lab: &mut Shrinker<'_>,
    offered: &OfferedCalls,
    one: &Diagnosis,
    other: &Diagnosis,
) -> Option<bool> {
    let calls = [one.culprit_call()?, other.culprit_call()?];
    let [own, others] = calls.map(offered.conventions.bases);
    let mut rests_on = |failure: &Diagnosis, bases: &[Call], base: Call| {
        // Any other call is taken to go through the most basic one.
        let goes_through =
            bases.contains(&base) || (bases.is_empty() && [own.last(), others.last()].contains(&Some(&base)));
        failure.culprit_call() == Some(base)
            || (goes_through && failure.stand_in(base).is_some())
            || (bases.contains(&base) && fails_on_route_to(lab, offered, failure, base))
    };
    let share_a_base = own.iter().chain(others).any(|&base| rests_on(one, own, base) && rests_on(other, others, base));
    let are_both_provided = !own.is_empty() && !others.is_empty();
    // A write that spoils the content shows in these methods too, which the other tests find out.
    (are_both_provided || share_a_base).then_some(share_a_base || calls[0] == calls[1])
}

/// Whether `base` fails in the culprit's place after the calls that lead up to it, as `next` does to `fold` in `reduce`.
fn fails_on_route_to(lab: &mut Shrinker<'_>, offered: &OfferedCalls, failure: &Diagnosis, base: Call) -> bool {
    let Some((index, culprit)) = failure.culprit.zip(failure.culprit_step()) else { return false };
    (offered.conventions.routes)(culprit.call).iter().filter(|route| route.last() == Some(&base)).any(|route| {
        let steps = Vec::from_iter(route.iter().map(|&call| Step::new(culprit.on, call)));
        failure_at_end(lab, &with_ending(&failure.hit.script, index, &steps)).is_some()
    })
}

/// Whether both cannot do without the same sort of extra on one call. Making an instance from a source counts as adding
/// that to an empty one, which is how it is commonly written.
fn need_the_same_extra(one: &Diagnosis, other: &Diagnosis) -> bool {
    // What an injected fault leaves wrong may show only in a later write, which then seems to be the culprit.
    fn with_extra(failure: &Diagnosis) -> Option<&Step> {
        failure.hit.script.steps.iter().find(|step| step.injection.is_some()).or(failure.culprit_step())
    }
    let Some((one, other)) = with_extra(one).zip(with_extra(other)) else { return false };
    let only_reads_a_source = |step: &Step| step.call.spec().params == [Param::Values, Param::SOURCE];
    one.has_extras()
        && (one.extras(), one.args.modifier) == (other.extras(), other.args.modifier)
        && (one.call == other.call || (only_reads_a_source(one) && only_reads_a_source(other)))
}

/// Whether both cannot do without starting with a key twice. Then the second insertion of that key is at fault, and not
/// the steps that show it.
fn need_a_repeated_key(lab: &mut Shrinker<'_>, offered: &OfferedCalls, one: &Diagnosis, other: &Diagnosis) -> bool {
    let mut needs_one = |failure: &Diagnosis| {
        // A key's value goes by its place, and a repeat may be only the simplest way to fill the places before it.
        let (init, mut renamed) = (&failure.hit.script.init, failure.hit.script.clone());
        let is_repeated = |index: &usize| init[index + 1..].contains(&init[*index]);
        for (index, unused) in
            (0..init.len()).filter(is_repeated).zip((0..).map(Some).filter(|key| !init.contains(key)))
        {
            renamed.init[index] = unused;
        }
        offered.check_init(&renamed.init).is_err() || lab.examine(&renamed).is_none()
    };
    let repeats_a_key = |init: &[Elem]| distinct(init.to_vec()).len() < init.len();
    offered.profile.is_distinct()
        && [one, other].iter().all(|failure| repeats_a_key(&failure.hit.script.init))
        && needs_one(one)
        && needs_one(other)
}

/// Whether the last writes of both turn one content into the same wrong one. To leave it as it was is too common a mistake.
pub(super) fn spoil_one_content_alike(offered: &OfferedCalls, one: &Hit, other: &Hit) -> bool {
    let spoilt = |hit: &Hit| {
        let write = hit.script.steps.iter().rposition(Step::writes)?;
        let content = Before::step(offered, &hit.script, write).subject.0;
        (*hit.actual.as_list()? != content).then_some(content)
    };
    one.call == Some(offered.observer())
        && one.is_wrong_like(other)
        && spoilt(one).is_some_and(|content| Some(content) == spoilt(other))
}

/// Whether the two need about as many calls and elements.
fn are_near(one: &Diagnosis, other: &Diagnosis) -> bool {
    let [one, other] = [one, other].map(|diagnosis| Complexity::of(&diagnosis.hit.script).bulk);
    one.max(other) <= 2 * one.min(other) + NEAR_BULK
}

/// Whether both are blamed on one call, and go wrong in a like way. One that needs much more than the other has to
/// shrink to it, where nothing keeps it from the known situations.
fn fail_alike_in_one_call(lab: &mut Shrinker<'_>, offered: &OfferedCalls, known: &Diagnosis, new: &Diagnosis) -> bool {
    if !known.calls().any(|call| new.calls().any(|own| own.name() == call.name())) {
        return false;
    }
    let both = |holds: &dyn Fn(&Diagnosis) -> bool| holds(known) && holds(new);
    let spoil_content = both(&|failure| failure.hit.call == Some(offered.observer()));
    let are_large = both(&|failure| Complexity::of(&failure.hit.script).bulk > TELLING_SIZE as u64);
    let fail_alike = spoil_content || known.hit.fails_like(&new.hit) || known.shown.fails_like(&new.shown);
    let is_known = |slid: Hit| !steps_in(offered, &slid.script, &known.situations).is_empty();
    known.hit.is_wrong_like(&new.hit)
        || both(&|failure| failure.needs_history)
        // A listing is cut off as endless only once it is far too long, so such a failure is always a large one.
        || (spoil_content && new.hit.kind == rule::ENDS.id())
        || (are_near(known, new) && (fail_alike || are_large))
        || (fail_alike && lab.shrink_freely(new.hit.clone()).is_some_and(is_known))
        || is_hidden_by_a_hook(lab, known, new)
        || (are_near(known, new) && (spoils_and_misreports(offered, known, new) || spoils_and_misreports(offered, new, known)))
}

/// Whether a write spoils the content in one failure, and returns the wrong value in the other. A write that goes to the
/// wrong place does both, unless it finds there just what it should have returned.
fn spoils_and_misreports(offered: &OfferedCalls, one: &Diagnosis, other: &Diagnosis) -> bool {
    let returns_wrong_value = other.ending().is_empty() && other.hit.symptom().is_none() && !other.hit.had_to_fail();
    returns_wrong_value
        && one.culprit_call() == other.culprit_call()
        && one.culprit_step().is_some_and(|step| step.writes() && !step.has_extras())
        && one.hit.call == Some(offered.observer())
}

/// Whether both need the same bulk write before their last steps. On a few elements, such a write reaches no state that
/// other calls cannot, unless it leaves something wrong, which may then upset any later call.
fn follow_the_same_bulk_write(
    lab: &mut Shrinker<'_>,
    offered: &OfferedCalls,
    one: &Diagnosis,
    other: &Diagnosis,
) -> bool {
    let bulk_writes = |hit: &Hit| -> Vec<(usize, Call)> {
        let is_bulk = |step: &Step| step.call.spec().effect.is_bulk() || step.call.takes(Param::Other);
        // What a write leaves wrong in the content itself would be plain to see in the other failure too.
        let ending = if hit.call == Some(offered.observer()) { 2 } else { 1 };
        let earlier = hit.script.steps[..hit.script.steps.len().saturating_sub(ending)].iter().enumerate();
        // A split is often just the shortest way to a second instance, for a call that takes one.
        let has_two = hit.script.steps.iter().any(|step| step.call.takes(Param::Other));
        let is_suspect = |step: &Step| step.writes() && !step.has_extras() && !(has_two && step.bind != ROOT);
        let writes = earlier.filter(|(_, step)| is_bulk(step) && is_suspect(step));
        writes.map(|(index, step)| (index, step.call)).collect()
    };
    let is_small = |hit: &Hit| Complexity::of(&hit.script).bulk <= NEAR_BULK;
    let (one, other) = (&one.hit, &other.hit);
    is_small(one)
        && is_small(other)
        && bulk_writes(one).into_iter().any(|(index, call)| {
            bulk_writes(other).into_iter().any(|(other_index, other_call)| {
                call == other_call
                    && is_irreplaceable(lab, offered, one, index)
                    && is_irreplaceable(lab, offered, other, other_index)
            })
        })
}

/// Whether the new failure is the known one once its culprit's callback behaves.
fn is_hidden_by_a_hook(lab: &mut Shrinker<'_>, known: &Diagnosis, new: &Diagnosis) -> bool {
    let Some((index, mut step)) = new.culprit.zip(new.culprit_step().cloned()) else { return false };
    let had_hook = step.args.hook.take().is_some();
    had_hook && lab.examine(&with_step(&new.hit.script, index, step)).is_some_and(|hit| hit.fails_like(&known.hit))
}

/// Whether the new failure, short as it is, cannot do without the known one's culprit or its last call, and then
/// breaks the same rule, gives the same outcome, or ends in a call that shows the known one too.
/// Wrong content is too common a symptom to be evidence.
fn needs_a_call_of(lab: &mut Shrinker<'_>, offered: &OfferedCalls, known: &Diagnosis, new: &Diagnosis) -> bool {
    let ends_as_known = new.hit.call == known.hit.call;
    // A fault that needs an awkward argument or an injection is no explanation for a plain use of the same call.
    let needs_extras = known.culprit_step().is_some_and(Step::has_extras);
    let is_culprit = |step: &Step| known.calls().any(|call| call == step.call) && (step.has_extras() || !needs_extras);
    let steps = &new.hit.script.steps;
    // Where other calls do as well in its place, it only sets the scene.
    let mut is_needed = |index: usize| {
        Some(index) == new.culprit
            || index + 1 == steps.len()
            || needs_a_call_like(lab, offered, (&new.hit, index), known)
    };
    let mut needs_culprit =
        || (0..steps.len()).rev().filter(|&index| is_culprit(&steps[index])).take(STEPS_TRIED).any(&mut is_needed);
    let is_telling = new.hit.call.is_some_and(|last| !offered.conventions.closes(last));
    let shows_known = !known.ending().is_empty() && known.other_endings.iter().any(|hit| hit.call == new.hit.call);
    // A result such as `false` says little, where one call should have thrown and the other returned.
    let gives_the_same = new.hit.has_outcome_of(&known.hit)
        && (new.hit.symptom().is_some() || new.hit.had_to_fail() == known.hit.had_to_fail());
    let is_alike = shows_known || new.hit.kind == known.hit.kind || (ends_as_known && gives_the_same);
    is_telling
        && is_alike
        && are_near(known, new)
        && ((ends_as_known && new.hit.symptom().is_some()) || needs_culprit())
}

/// Whether both failures come from hidden state, and the last call of `other` shows that of `failure` in the same way.
/// Corrupt content shows in every call, so it is no evidence that the call merely fails.
fn ends_alike(failure: &Diagnosis, other: &Diagnosis) -> bool {
    let shows_it = |hit: &Hit| hit.call == other.hit.call && hit.fails_like(&other.hit);
    failure.needs_history && other.needs_history && failure.other_endings.iter().any(shows_it)
}

/// Whether both need the same large size, and their culprits do the same sort of thing to it.
fn start_at_one_size(offered: &OfferedCalls, one: &Diagnosis, other: &Diagnosis) -> bool {
    let peak = |diagnosis: &Diagnosis| {
        let (script, mut peak) = (&diagnosis.hit.script, 0);
        predict(offered, script, |_, _, model| peak = peak.max(model.handle_info(ROOT).map_or(0, |it| it.len)));
        let direction = match diagnosis.culprit_call().map(|call| call.spec().effect) {
            Some(Effect::Shrink | Effect::Prune) => Some(Effect::Shrink),
            Some(Effect::Set | Effect::SetAll | Effect::Rewrite) => Some(Effect::Set),
            effect => effect.filter(|effect| effect.writes()),
        };
        (peak, direction)
    };
    let ((size, direction), (other_size, other_direction)) = (peak(one), peak(other));
    size >= TELLING_SIZE
        && size.abs_diff(other_size) <= 1
        && direction == other_direction
        && one.needs_history == other.needs_history
}

/// The script with the steps that brought a known fault to light put after one of its own.
pub(super) fn with_ending_after(script: &Script, index: usize, known: &Diagnosis) -> Vec<Step> {
    let (Some(culprit), step) = (known.culprit_step(), &script.steps[index]) else { return Vec::new() };
    let redirected = |later: &Step| match later.on {
        on if on == culprit.bind && on != ROOT => Step { on: step.bind, ..later.clone() },
        on if on == culprit.on && on != ROOT => Step { on: step.on, ..later.clone() },
        _ => later.clone(),
    };
    known.ending().iter().map(redirected).collect()
}

/// Whether the known fault has already struck at some step of the new failure.
fn shows_inside(lab: &mut Shrinker<'_>, offered: &OfferedCalls, known: &Diagnosis, new: &Diagnosis) -> bool {
    let steps = &new.hit.script.steps;
    let suspects = (0..steps.len() - 1).filter(|&index| known.calls().any(|call| call == steps[index].call));
    !known.ending().is_empty()
        && suspects.rev().take(STEPS_TRIED).any(|index| {
            let ending = with_ending_after(&new.hit.script, index, known);
            let script = with_ending(&new.hit.script, index + 1, &ending);
            let varied = with_distinct_start(offered, &script);
            let mut scripts = [&script].into_iter().chain(&varied);
            // The new failure's own ending proves nothing.
            script != new.hit.script
                && scripts.any(|script| failure_at_end(lab, script).is_some_and(|hit| hit.fails_like(&known.hit)))
        })
}

/// Whether `failure` goes wrong in the very same way with a call of `other`'s for its culprit, or for making a handle.
/// Two separate mistakes would hardly give the same wrong result.
fn is_done_alike_by(lab: &mut Shrinker<'_>, offered: &OfferedCalls, failure: &Diagnosis, other: &Diagnosis) -> bool {
    let script = &failure.hit.script;
    let is_new = |call: Call| {
        (other.calls().any(|own| own == call) || other.hit.script.steps.iter().any(|step| step.call == call))
            && script.steps.iter().all(|step| step.call != call)
    };
    // Any way to make another instance does as well as the next, so that is no evidence.
    let opens_a_handle = |step: &Step| step.bind != ROOT && step.call.spec().binds != Binds::Instance;
    let swaps = (0..script.steps.len())
        .rev()
        .filter(|&index| Some(index) == failure.culprit || opens_a_handle(&script.steps[index]))
        .take(STEPS_TRIED)
        .flat_map(|index| {
            let steps = substitutes(offered, script, index).into_iter().filter(|step| is_new(step.call));
            steps.map(move |step| with_step(script, index, step))
        });
    let has_culprit = |script: &Script| script.steps.iter().any(|step| other.calls().any(|call| call == step.call));
    swaps.chain(by_index(offered, script)).filter(has_culprit).any(|script| {
        let found = lab.examine(&script).filter(|hit| hit.is_wrong_like(&failure.hit));
        // The culprit of the other may be a mere bystander here.
        found.is_some_and(|found| found.fails_like(&other.hit) || found.is_wrong_like(&other.hit))
    })
}

/// Whether each is a use of an iterator after a write by another route, and fails after the other's write too.
fn are_upset_by_each_others_write(
    lab: &mut Shrinker<'_>,
    offered: &OfferedCalls,
    one: &Diagnosis,
    other: &Diagnosis,
) -> bool {
    let outside_write = |failure: &Diagnosis| {
        let (last, earlier) =
            failure.hit.script.steps.split_last().filter(|_| failure.hit.call != Some(offered.observer()))?;
        let index = earlier.iter().rposition(|step| step.on == ROOT && step.writes()).filter(|_| last.on != ROOT)?;
        let is_open = earlier[..index].iter().any(|step| step.bind == last.on);
        is_open.then(|| (index, earlier[index].call))
    };
    let Some(((index, write), (other_index, other_write))) = outside_write(one).zip(outside_write(other)) else {
        return false;
    };
    // `None` where the content is too plain for that write to change it.
    let mut fails_after = |failure: &Diagnosis, index: usize, write: Call| {
        let script = &failure.hit.script;
        let steps = substitutes(offered, script, index).into_iter().filter(|step| step.call == write);
        let scripts: Vec<Script> = steps
            .map(|step| with_step(script, index, step))
            .filter(|script| Forecast::of(offered, script, index).has_effect)
            .collect();
        (!scripts.is_empty()).then(|| scripts.iter().any(|script| failure_at_end(lab, script).is_some()))
    };
    let results = [fails_after(one, index, other_write), fails_after(other, other_index, write)];
    write != other_write && results.contains(&Some(true)) && !results.contains(&Some(false))
}
