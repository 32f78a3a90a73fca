//! Experiments on one shrunk failure: which step is to blame, in what situation, and which other calls do the same.

use fastrand::Rng;
use seqcheck_model::{Call, Handle, ROOT, Script, Shape, Step};

use super::edits::{with_step, without_step};
use super::forecast::Forecast;
use super::layout::needed_layout;
use super::single_calls::in_plain_moves;
use super::variant::variant;
use crate::run::{Hit, OfferedCalls, Situation};
use crate::shrink::{Complexity, Shrinker, substitutes};
use crate::tuning::grouping::{LARGE_VARIANT, REPLACEABLE_SHARE, SUSPECTS, VARIANT_ELEMENTS, VARIANTS};

/// What the experiments showed.
#[derive(Clone)]
pub(crate) struct Diagnosis {
    /// The failure as it was shrunk.
    pub shown: Hit,
    /// The same, ending in a read of the whole content if that shows it too.
    pub hit: Hit,
    /// The index of the step to blame. `None` where the subject could not be filled.
    pub culprit: Option<usize>,
    /// The failures that other calls give in the culprit's place.
    pub stand_ins: Vec<Hit>,
    /// The failures that other calls give in the last step's place.
    pub other_endings: Vec<Hit>,
    /// The culprit's situation, and those of the other calls that go wrong in the very same way.
    pub situations: Vec<Situation>,
    /// The failure needs an earlier step that by the contract has no bearing on it, so the subject has hidden state.
    pub needs_history: bool,
    /// It shows only in some runs, although the profile gives no reason to expect that.
    pub is_unsteady: bool,
    /// It has been traced to another failure, which stands for it.
    pub is_traced: bool,
}

/// What happened when other calls took one step's place.
#[derive(Default)]
struct Substitution {
    failures: Vec<Hit>,
    /// How many calls could take the place.
    tried: usize,
}

/// The failure of a script, if that is at its last step.
pub(super) fn failure_at_end(lab: &mut Shrinker<'_>, script: &Script) -> Option<Hit> {
    lab.examine(script).filter(|hit| hit.script.calls() == script.calls() && !hit.is_fatal())
}

fn substitute(lab: &mut Shrinker<'_>, offered: &OfferedCalls, hit: &Hit, index: usize) -> Substitution {
    let (own, last, was) =
        (&hit.script.steps[index], hit.script.steps.len() - 1, Forecast::of(offered, &hit.script, index));
    let rule = |forecast: &Forecast| forecast.end.as_ref().map(|(rule, _)| *rule);
    let mut steps = substitutes(offered, &hit.script, index);
    steps.retain(|step| step.call != own.call && step.on == own.on);
    let mut substitution = Substitution::default();
    for guesses in steps.chunk_by(|one, next| one.call == next.call) {
        let (mut is_tried, mut failure) = (false, None::<Hit>);
        for script in guesses.iter().map(|step| with_step(&hit.script, index, step.clone())) {
            // An earlier step is replaced only by one that does as much, and leaves the same thing asked of the last.
            let now = Forecast::of(offered, &script, index);
            let is_fair = if index == last {
                now.end.is_some()
            } else {
                rule(&now) == rule(&was) && now.has_effect >= was.has_effect
            };
            if is_fair && failure.as_ref().is_none_or(|found| !found.is_wrong_like(hit)) {
                is_tried = true;
                let found = failure_at_end(lab, &script).filter(|found| found.script.steps.len() == last + 1);
                failure = found.or(failure);
            }
        }
        substitution.tried += usize::from(is_tried);
        substitution.failures.extend(failure);
    }
    substitution
}

/// Whether a failure's last step goes wrong in the same way on a new collection with the same content.
fn fails_by_itself(lab: &mut Shrinker<'_>, offered: &OfferedCalls, hit: &Hit) -> bool {
    let (steps, last) = (&hit.script.steps, hit.script.steps.len() - 1);
    let is_on_collection = offered.offers(None, steps[last].call) && !steps[last].call.has(Shape::Handle);
    let Some((_, init)) = Forecast::of(offered, &hit.script, last).state_at_end.filter(|_| is_on_collection) else {
        return false;
    };
    let alone = Script { init, steps: vec![Step { on: ROOT, ..steps[last].clone() }] };
    offered.check_init(&alone.init).is_ok() && failure_at_end(lab, &alone).is_some_and(|found| found.fails_like(hit))
}

/// Leaves out the calls that have a fault of their own, since they say nothing about the steps before them.
fn without_separate_faults(lab: &mut Shrinker<'_>, offered: &OfferedCalls, ending: &Substitution) -> Substitution {
    let mut failures = ending.failures.clone();
    failures.retain(|failure| failure.script.steps.len() == 1 || !fails_by_itself(lab, offered, failure));
    Substitution { tried: ending.tried - (ending.failures.len() - failures.len()), failures }
}

/// The culprit is the latest step that other calls cannot replace: a write that spoils the content shows in many
/// reads, but few other writes spoil it. Returns its index, with the failures of the calls that can replace it.
fn find_culprit(
    lab: &mut Shrinker<'_>,
    offered: &OfferedCalls,
    hit: &Hit,
    ending: &Substitution,
) -> Option<(usize, Vec<Hit>)> {
    let (steps, last) = (&hit.script.steps, hit.script.steps.len() - 1);
    let only_observes = offered.conventions.closes(steps[last].call);
    let is_widely_shown = only_observes || 2 * ending.failures.len() >= ending.tried.max(1);
    let mut fallback = None;
    for index in (last.saturating_sub(SUSPECTS)..last).rev().filter(|_| only_observes || !ending.failures.is_empty()) {
        if is_needless(lab, hit, index) {
            continue;
        }
        let (step, Substitution { failures, tried }) = (&steps[index], substitute(lab, offered, hit, index));
        // Any use of a handle needs the step that made it, and a write through an iterator needs a move before it.
        let is_mere_set_up = if step.bind == ROOT {
            !step.writes() && steps[last].writes() && step.on != ROOT
        } else {
            !is_widely_shown
        };
        let is_replaceable = tried > 0 && failures.len() as f64 >= REPLACEABLE_SHARE * tried as f64;
        if !is_mere_set_up && !is_replaceable && !only_advances(lab, offered, hit, index) {
            return Some((index, failures));
        } else if only_observes {
            fallback.get_or_insert((index, failures));
        }
    }
    fallback
}

/// Whether a step only brings an iterator to where plain moves would, and with the same failure.
fn only_advances(lab: &mut Shrinker<'_>, offered: &OfferedCalls, hit: &Hit, index: usize) -> bool {
    let scripts = in_plain_moves(offered, &hit.script, index);
    scripts.iter().any(|script| failure_at_end(lab, script).is_some_and(|found| found.is_wrong_like(hit)))
}

/// Whether the failure can do without a step. A shrunk one may have such a step, to keep it out of a known situation.
fn is_needless(lab: &mut Shrinker<'_>, hit: &Hit, index: usize) -> bool {
    failure_at_end(lab, &without_step(&hit.script, index)).is_some_and(|found| found.is_wrong_like(hit))
}

/// Whether the failure needs some step that could go without any change to what the last one should do.
fn needs_history(lab: &mut Shrinker<'_>, offered: &OfferedCalls, hit: &Hit) -> bool {
    let ending = |script: &Script| {
        let forecast = Forecast::of(offered, script, 0);
        forecast.end.zip(Some(forecast.state_at_end))
    };
    let end = ending(&hit.script);
    let mut suspects = (0..hit.script.steps.len() - 1).rev().take(SUSPECTS);
    end.is_some()
        && suspects.any(|index| ending(&without_step(&hit.script, index)) == end && !is_needless(lab, hit, index))
}

/// Those that other calls give in a step's place. `None` where the failure can do without the step.
fn failures_in_place_of(lab: &mut Shrinker<'_>, offered: &OfferedCalls, hit: &Hit, index: usize) -> Option<Vec<Hit>> {
    (!is_needless(lab, hit, index)).then(|| substitute(lab, offered, hit, index).failures)
}

/// Whether a failure cannot do without this step, nor with any other call in its place.
pub(super) fn is_irreplaceable(lab: &mut Shrinker<'_>, offered: &OfferedCalls, hit: &Hit, index: usize) -> bool {
    failures_in_place_of(lab, offered, hit, index).is_some_and(|failures| failures.is_empty())
}

/// As [`is_irreplaceable`], but the calls that can stand in for the culprit of `known` do not count as others.
pub(super) fn needs_a_call_like(
    lab: &mut Shrinker<'_>,
    offered: &OfferedCalls,
    (hit, index): (&Hit, usize),
    known: &Diagnosis,
) -> bool {
    let is_like_known = |failure: &Hit| known.stand_in(failure.script.steps[index].call).is_some();
    failures_in_place_of(lab, offered, hit, index).is_some_and(|failures| failures.iter().all(is_like_known))
}

/// The failure with a read of the whole content for its last step, if an earlier step has spoilt that.
fn seen_in_content(lab: &mut Shrinker<'_>, offered: &OfferedCalls, hit: &Hit) -> Option<Hit> {
    let (last, earlier) =
        hit.script.steps.split_last().filter(|(last, earlier)| !last.writes() && !earlier.is_empty())?;
    let read = |on: Handle| Step::new(on, offered.observer());
    let is_read_sound = lab.examine(&Script { init: hit.script.init.clone(), steps: vec![read(ROOT)] }).is_none();
    failure_at_end(lab, &with_step(&hit.script, earlier.len(), read(last.on))).filter(|_| is_read_sound)
}

/// The situation of one step of a failure, widened to every variant that fails in the same way.
fn situation_of(lab: &mut Shrinker<'_>, offered: &OfferedCalls, hit: &Hit, index: usize) -> Option<Situation> {
    let (mut situation, mut rng) = (Situation::at(offered, &hit.script, index)?, Rng::with_seed(0));
    for _ in 0..VARIANTS.min(VARIANT_ELEMENTS / (1 + Complexity::of(&hit.script).bulk)) {
        let script = variant(&hit.script, index, &mut rng);
        let own = offered.check_init(&script.init).ok().and_then(|()| Situation::at(offered, &script, index));
        if let Some(own) = own.filter(|own| !situation.covers(own))
            && failure_at_end(lab, &script).is_some_and(|found| found.fails_like(hit))
        {
            situation.include(&own);
        }
    }
    situation.extrapolate(LARGE_VARIANT);
    Some(situation)
}

impl Diagnosis {
    /// Blames the failing step, with no experiment. Each run of a hang or a crash would take seconds.
    fn at_sight(offered: &OfferedCalls, hit: Hit) -> Diagnosis {
        let culprit = hit.script.steps.len().checked_sub(1);
        let situations = culprit.and_then(|index| Situation::at(offered, &hit.script, index)).into_iter().collect();
        let (stand_ins, other_endings) = (Vec::new(), Vec::new());
        let (shown, needs_history, is_unsteady, is_traced) = (hit.clone(), false, false, false);
        Diagnosis { shown, hit, culprit, stand_ins, other_endings, situations, needs_history, is_unsteady, is_traced }
    }

    pub fn of(lab: &mut Shrinker<'_>, offered: &OfferedCalls, shown: Hit) -> Diagnosis {
        if shown.is_fatal() || shown.script.steps.is_empty() {
            return Diagnosis::at_sight(offered, shown);
        }
        let hit = seen_in_content(lab, offered, &shown).unwrap_or_else(|| shown.clone());
        let last = hit.script.steps.len() - 1;
        let any_ending = substitute(lab, offered, &hit, last);
        let ending = without_separate_faults(lab, offered, &any_ending);
        let (culprit, stand_ins) = match needed_layout(lab, offered, &hit.script) {
            Some(index) => (index, substitute(lab, offered, &hit, index).failures),
            None => find_culprit(lab, offered, &hit, &ending).unwrap_or((last, any_ending.failures)),
        };
        let alike = stand_ins.iter().filter(|stand_in| stand_in.is_wrong_like(&hit));
        let situations =
            [&hit].into_iter().chain(alike).filter_map(|hit| situation_of(lab, offered, hit, culprit)).collect();
        let (other_endings, needs_history) = (ending.failures, needs_history(lab, offered, &hit));
        let (culprit, is_unsteady) = (Some(culprit), lab.varies && !offered.profile.may_vary());
        Diagnosis {
            shown,
            hit,
            culprit,
            stand_ins,
            other_endings,
            situations,
            needs_history,
            is_unsteady,
            is_traced: false,
        }
    }

    /// Other calls that go wrong alike may have a fault of their own, and so are no longer to be avoided with it.
    pub fn into_traced(mut self) -> Diagnosis {
        self.situations.truncate(1);
        Diagnosis { is_traced: true, ..self }
    }

    pub fn culprit_step(&self) -> Option<&Step> {
        self.culprit.map(|index| &self.hit.script.steps[index])
    }

    pub fn culprit_call(&self) -> Option<Call> {
        self.culprit_step().map(|step| step.call)
    }

    /// The steps after the culprit, which bring its fault to light.
    pub fn ending(&self) -> &[Step] {
        self.culprit.map_or(&[], |index| &self.hit.script.steps[index + 1..])
    }

    /// The failure that `call` gives in the culprit's place.
    pub fn stand_in(&self, call: Call) -> Option<&Hit> {
        self.stand_ins.iter().find(|hit| self.culprit.is_some_and(|index| hit.script.steps[index].call == call))
    }

    /// The calls that go wrong here in the very same way, the culprit first.
    pub fn calls(&self) -> impl Iterator<Item = Call> {
        self.situations.iter().map(|situation| situation.call)
    }
}
