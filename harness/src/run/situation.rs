//! Describes the circumstances of a step, and rewrites a script so that it stays out of given ones.

use std::ops::RangeInclusive;

use seqcheck_model::{
    Call, Elem, InjectionKind, Model, Origin, Param, Repeat, Rule, Script, Shape, Step, Value, half_open,
};

use super::{OfferedCalls, predict};

/// The yes-or-no facts about a step, as bits.
mod fact {
    pub const AT_START: u16 = 1;
    pub const AT_END: u16 = 1 << 1;
    pub const PAST_END: u16 = 1 << 2;
    pub const BACKWARDS: u16 = 1 << 3;
    pub const GIVES_NULL: u16 = 1 << 4;
    pub const HOLDS_NULL: u16 = 1 << 5;
    pub const FINDS_PROBE: u16 = 1 << 6;
    pub const HAS_HOOK: u16 = 1 << 7;
    pub const HAS_MODIFIER: u16 = 1 << 8;
    pub const EXCLUDES_START: u16 = 1 << 9;
}

/// A class of steps: one call, under one rule, with like arguments on a like receiver.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Situation {
    pub call: Call,
    /// Each of these four is `None` where it does not matter.
    rule: Option<Rule>,
    origin: Option<Origin>,
    word: Option<u8>,
    /// What goes wrong with no injection does so with one too, unless that strikes first.
    injection: Option<InjectionKind>,
    facts: u16,
    /// Which of the facts matter.
    relevant: u16,
    len: RangeInclusive<usize>,
    /// The size of the argument: a list's length, a range's width or a count.
    extent: RangeInclusive<usize>,
}

/// The elements that a step is aimed at, as a start and an end, if it is aimed at any.
fn target(step: &Step, len: usize, cursor: Option<usize>) -> Option<(usize, usize)> {
    let args = &step.args;
    match step.call.spec().params {
        [Param::Range, ..] => Some(half_open(args.bounds(), len)).map(|range| (range.start, range.end)),
        [Param::Position, Param::Position] => Some((args.size(0), args.size(1))),
        [Param::Index, ..] => Some((args.size(0), args.size(0).saturating_add(1))),
        [Param::Position, ..] => Some((args.size(0), args.size(0))),
        _ => cursor.map(|cursor| (cursor, cursor)),
    }
}

impl Situation {
    /// The narrowest situation that holds a step which the model is about to judge.
    pub fn of(model: &Model<'_>, step: &Step) -> Option<Situation> {
        let (info, args, takes) = (model.handle_info(step.on)?, &step.args, |param| step.call.takes(param));
        let holds = |wanted: Elem| (0..info.len).any(|index| model.element(step.on, index) == wanted);
        let target = target(step, info.len, info.cursor);
        let gives_null_value = takes(Param::Mapped) && step.arguments().any(|(_, it)| it == Value::Element(None));
        let facts = [
            (fact::AT_START, target.is_some_and(|(start, _)| start == 0)),
            (fact::AT_END, target.is_some_and(|(_, end)| end == info.len)),
            (fact::PAST_END, target.is_some_and(|(start, end)| start.max(end) > info.len)),
            (fact::BACKWARDS, target.is_some_and(|(start, end)| start > end)),
            (fact::GIVES_NULL, step.elements().any(Option::is_none) || gives_null_value),
            (fact::HOLDS_NULL, holds(None)),
            (fact::FINDS_PROBE, (takes(Param::Probe) || takes(Param::Key)) && holds(args.value)),
            (fact::HAS_HOOK, args.hook.is_some()),
            (fact::HAS_MODIFIER, args.modifier.is_some()),
            (fact::EXCLUDES_START, args.form.excludes_start()),
        ];
        let extent = match target {
            _ if step.call.has(Shape::List) => args.values.len(),
            _ if takes(Param::Count) => args.size(0),
            Some((start, end)) => end.saturating_sub(start),
            None => 0,
        };
        Some(Situation {
            call: step.call,
            rule: Some(model.permit(step).rule()),
            // What goes wrong on the subject usually goes wrong through its views too.
            origin: info.origin.map(Some),
            word: Some(args.word),
            injection: step.injection.map(|injection| injection.kind),
            facts: facts.into_iter().filter(|(_, holds)| *holds).map(|(bit, _)| bit).sum(),
            relevant: u16::MAX,
            len: info.len..=info.len,
            extent: extent..=extent,
        })
    }

    /// The situation of a script's step, in the last round that it runs.
    pub fn at(offered: &OfferedCalls, script: &Script, index: usize) -> Option<Situation> {
        let (mut situation, rounds) = (None, script.steps[index].repeat.rounds);
        predict(offered, script, |position, step, model| {
            if position.scripted && position.index() == index && (situation.is_none() || position.round + 1 == rounds) {
                situation = Situation::of(model, step);
            }
        });
        situation
    }

    pub fn least_len(&self) -> usize {
        *self.len.start()
    }

    /// Grows just enough to take in `other`, which is of the same call.
    pub fn include(&mut self, other: &Situation) {
        self.rule.take_if(|own| Some(*own) != other.rule);
        self.origin.take_if(|own| Some(*own) != other.origin);
        self.word.take_if(|own| Some(*own) != other.word);
        self.injection.take_if(|own| Some(*own) != other.injection);
        self.relevant &= other.relevant & !(self.facts ^ other.facts);
        for (own, other) in [(&mut self.len, &other.len), (&mut self.extent, &other.extent)] {
            *own = *own.start().min(other.start())..=*own.end().max(other.end());
        }
    }

    /// Takes sizes that have been seen to vary, and to reach `far`, to go on without end.
    pub fn extrapolate(&mut self, far: usize) {
        for range in [&mut self.len, &mut self.extent] {
            if range.start() < range.end() && *range.end() >= far.max(range.start().saturating_mul(2)) {
                *range = *range.start()..=usize::MAX;
            }
        }
    }

    pub fn covers(&self, other: &Situation) -> bool {
        let mut both = self.clone();
        both.include(other);
        self.call == other.call && both == *self
    }
}

/// Whether a step that the model is about to judge lies in any of the situations.
fn is_in_any(situations: &[Situation], model: &Model<'_>, step: &Step) -> bool {
    let len = model.handle_info(step.on).map_or(0, |info| info.len);
    // Describing a step takes a scan, so the cheap tests come first.
    situations.iter().any(|known| known.call == step.call && known.len.contains(&len))
        && Situation::of(model, step).is_some_and(|own| situations.iter().any(|known| known.covers(&own)))
}

/// The indices of the steps that are predicted to run in any of the situations.
pub(crate) fn steps_in(offered: &OfferedCalls, script: &Script, situations: &[Situation]) -> Vec<usize> {
    let mut indices = Vec::new();
    if script.steps.iter().any(|step| situations.iter().any(|known| known.call == step.call)) {
        predict(offered, script, |position, step, model| {
            if position.scripted && !indices.contains(&position.index()) && is_in_any(situations, model, step) {
                indices.push(position.index());
            }
        });
    }
    indices
}

/// The script without the calls that would lie in any of the situations. A repeated step is kept up to that round.
///
/// The runner reads the content after a step that leaves it uncertain. If that read would lie in one, the script ends
/// before the step.
pub(crate) fn steered(offered: &OfferedCalls, script: &Script, situations: &[Situation]) -> Script {
    let (mut model, mut steps) = (Model::new(&offered.profile, &script.init), Vec::new());
    let mut has_ended = false;
    let mut is_avoided = |step: &Step| {
        let runs = !has_ended && offered.admits(&model, step);
        let is_avoided = runs && is_in_any(situations, &model, step);
        if runs && !is_avoided {
            model.follow_prediction(step);
            if let Some(read) = model.uncertain_handle().map(|handle| Step::new(handle, offered.observer())) {
                has_ended = is_in_any(situations, &model, &read);
                model.follow_prediction(&read);
            }
        }
        is_avoided || has_ended
    };
    for mut looped in script.loops().map(|indices| script.steps[indices].to_vec()) {
        let (rounds, mut written) = (looped[0].repeat.rounds, 0);
        for round in 0..rounds {
            let avoided: Vec<bool> = looped.iter().map(|step| is_avoided(&step.in_round(round))).collect();
            if avoided.contains(&true) {
                steps.extend(rounds_of(&looped, written..round));
                looped =
                    looped.into_iter().zip(avoided).filter(|(_, avoided)| !avoided).map(|(step, _)| step).collect();
                written = round;
            }
        }
        steps.extend(rounds_of(&looped, written..rounds));
    }
    Script { init: script.init.clone(), steps }
}

/// Some of a loop's rounds, as a loop of their own.
fn rounds_of(looped: &[Step], rounds: std::ops::Range<u32>) -> impl Iterator<Item = Step> {
    let count = rounds.len() as u32;
    looped.iter().enumerate().filter(move |_| count > 0).map(move |(offset, step)| {
        let repeat = if count > 1 { Repeat { rounds: count, joined: offset > 0, ..step.repeat } } else { Repeat::ONCE };
        Step { repeat, ..step.in_round(rounds.start) }
    })
}

#[cfg(test)]
mod tests {
    use seqcheck_model::Trace;

    use super::*;
    use crate::testing::parsed;

    fn steer(known: &str, script: &str) -> String {
        let ((offered, known), (_, script)) = (parsed("rust", known), parsed("rust", script));
        let situation = Situation::at(&offered, &known, known.steps.len() - 1).unwrap();
        let kept = steered(&offered, &script, &[situation]);
        Trace::of_script(offered.profile.clone(), kept).body().trim().replace('\n', "; ")
    }

    #[test]
    fn steering_keeps_the_rest_of_a_call() {
        let script = "init [1, 2]; truncate(5); truncate(2); truncate(1); truncate(5)";
        assert_eq!(steer("init [0, 0]; truncate(3)", script), "init [1, 2]; truncate(2); truncate(1); truncate(5)");
    }

    #[test]
    fn a_plain_step_s_situation_takes_in_injections_but_not_the_other_way_round() {
        let script = "init [0]; reverse(); clear() with drop_panics@1";
        assert_eq!(steer("init [0]; clear()", script), "init [0]; reverse()");
        assert_eq!(steer("init [0]; clear() with drop_panics@1", "init [0]; clear()"), "init [0]; clear()");
    }

    #[test]
    fn steering_ends_a_repeated_step_at_the_round_that_meets_the_situation() {
        let script = "init []; repeat 9 push(0..); and len()";
        let kept = "init []; repeat 3 push(0..);      and len(); repeat 6 len()";
        assert_eq!(steer("init [0, 0, 0]; push(0)", script), kept);
    }

    #[test]
    fn steering_ends_a_script_before_a_step_that_would_need_a_read_in_the_situation() {
        let (offered, script) = parsed("list", "init [0]; size(); addAll([1, null]); size()");
        let read = Situation::at(&offered, &parsed("list", "init [0]; toArray()").1, 0).unwrap();
        let mut any_read = read.clone();
        any_read.rule = None;
        assert_eq!(steered(&offered, &script, &[any_read]).steps, script.steps[..1]);
        assert_eq!(steered(&offered, &script, &[]), script);
    }

    #[test]
    fn a_situation_grows_to_cover_what_it_includes_and_no_more() {
        let of = |text: &str| {
            let (offered, script) = parsed("rust", text);
            Situation::at(&offered, &script, 0).unwrap()
        };
        let mut situation = of("init [0, 0]; remove(0)");
        situation.include(&of("init [0, 0, 0, 0]; remove(1)"));
        assert!(situation.covers(&of("init [0, 0, 0]; remove(1)")));
        for outside in ["init [0, 0, 0]; remove(2)", "init [0, 0, 0]; remove(7)", "init [0 * 5]; remove(1)"] {
            assert!(!situation.covers(&of(outside)), "{outside}");
        }
        situation.extrapolate(4);
        assert!(situation.covers(&of("init [0 * 500]; remove(1)")));
    }
}
