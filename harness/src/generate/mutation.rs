//! Edits and crosses scripts, for a fuzzer.
//!
//! Each edit has a budget of work, which is small as a rule and large now and then. A fuzzer keeps large inputs for
//! the code that only they reach, and without a budget it would spend nearly all its time on them.

use seqcheck_model::{Effect, Elem, Param, Repeat, Script, Step, Value};

use super::continuation::Sequel;
use super::cost::cost;
use super::loops::can_repeat;
use super::random::Random;
use super::{Generator, Style};
use crate::run::OfferedCalls;
use crate::tuning::generator::{self as tuning, Edit, NumberEdit};

/// The fuzzer's own mutation of a number. It knows what the subject has compared its numbers with.
pub(crate) type Vary<'v> = &'v mut dyn FnMut(i32) -> i32;

pub(crate) struct Mutator<'s> {
    offered: &'s OfferedCalls,
    random: Random,
    /// In calls, as for a case of the generator's.
    budget: usize,
}

/// New elements count upwards from the last.
fn resize(init: &mut Vec<Elem>, size: usize) {
    let mut last = init.last().copied().flatten().unwrap_or(-1);
    init.resize_with(size, || {
        last = last.wrapping_add(1);
        Some(last)
    });
}

impl<'s> Mutator<'s> {
    pub fn new(offered: &'s OfferedCalls, seed: u64) -> Self {
        let mut random = Random::new(seed, None);
        random.set_chances(tuning::MUTATION);
        let mut budget = tuning::LEAST_MUTATION_WORK;
        let has_keys = offered.profile.is_keyed() || offered.profile.is_distinct();
        let chance = if has_keys { tuning::DOUBLED_KEYED_WORK_CHANCE } else { tuning::DOUBLED_WORK_CHANCE };
        while budget < tuning::MOST_MUTATION_WORK && random.happens(chance) {
            budget *= 2;
        }
        Mutator { offered, random, budget }
    }

    pub fn mutate(mut self, parent: impl FnOnce() -> Script, vary: Vary<'_>) -> Script {
        let edit = Edit::draw(&mut self.random.rng);
        // The fuzzer remembers only the latest comparisons, and decoding the parent would displace the subject's.
        let asked = if matches!(edit, Edit::Elements) { tuning::SUGGESTED_ELEMENTS } else { 0 };
        let suggested: Vec<i32> = (0..asked).map(|_| vary(0)).filter(|&element| element != 0).collect();
        let is_new = matches!(edit, Edit::NewCase);
        let mut script = if is_new { Script::default() } else { self.trimmed(parent(), self.budget) };
        if script.steps.is_empty() {
            script = Generator::new(self.offered, Style::default()).case_within(self.random.rng.u64(..), self.budget);
            return self.trimmed(script, tuning::MUTATION_OVERRUN * self.budget);
        }
        let (place, len) = (self.place_in(&script), script.steps.len());
        let stretch = place..len.min(place + self.random.pick(tuning::EDITED_STEPS));
        match edit {
            Edit::NewCase => unreachable!("a new case has no parent"),
            Edit::Insert => {
                let gap = place + usize::from(self.random.rng.bool());
                self.redraw(&mut script, gap..gap, None);
            }
            Edit::Replace => self.redraw(&mut script, stretch, None),
            Edit::ReplaceEnd => {
                let moves = self.random.pick(tuning::MOVES_IN_NEW_END);
                self.redraw(&mut script, place + 1..len, Some(Sequel::Moves(moves)));
            }
            Edit::Arguments => {
                let step = script.steps[place].clone();
                self.redraw(&mut script, place..place + 1, Some(Sequel::Redrawn(step)));
            }
            Edit::Remove => drop(script.steps.drain(stretch)),
            Edit::Copy => {
                let (copy, gap) = (script.steps[stretch].to_vec(), self.random.below(len + 1));
                script.steps.splice(gap..gap, copy);
            }
            Edit::Rounds if can_repeat(&script.steps[place]) => {
                let looped = script.loops().find(|looped| looped.contains(&place)).expect("every step is in a loop");
                let rounds = self.amount(script.steps[place].repeat.rounds as usize, self.budget).max(1);
                script.steps[looped].iter_mut().for_each(|step| step.repeat.rounds = rounds as u32);
            }
            Edit::Rounds | Edit::Number => self.vary_argument(&mut script.steps[place], vary),
            Edit::Loop => self.make_loop(&mut script, place),
            Edit::InitSize => {
                let size = self.amount(script.init.len(), self.budget * tuning::LISTED_PER_CALL);
                resize(&mut script.init, size);
            }
            Edit::Elements => {
                let spelled = script.steps[self.random.below(place + 1)..]
                    .iter_mut()
                    .flat_map(Step::elements_mut)
                    .chain(&mut script.init);
                spelled.zip(suggested).for_each(|(element, suggestion)| *element = Some(suggestion));
            }
        }
        self.trimmed(script, tuning::MUTATION_OVERRUN * self.budget)
    }

    /// The start of one script, and the end of another.
    pub fn cross(mut self, one: Script, other: Script) -> Script {
        let mut script = self.trimmed(one, self.budget);
        script.steps.truncate(self.place_in(&script) + 1);
        let start = self.random.below(other.steps.len());
        script.steps.extend(other.steps.into_iter().skip(start));
        self.trimmed(script, tuning::MUTATION_OVERRUN * self.budget)
    }

    /// Often one of the last steps, which is where an input that was kept tends to reach its new code.
    fn place_in(&mut self, script: &Script) -> usize {
        let len = script.steps.len();
        let reach = if self.random.rng.bool() { len.min(tuning::LAST_STEPS) } else { len };
        len.saturating_sub(1 + self.random.below(reach))
    }

    /// Replaces some steps with a sequel to those before them, which is a few moves unless it is given.
    fn redraw(&mut self, script: &mut Script, replaced: std::ops::Range<usize>, sequel: Option<Sequel>) {
        let rest = script.steps.split_off(replaced.end);
        script.steps.truncate(replaced.start);
        let sequel = sequel.unwrap_or_else(|| Sequel::Moves(self.random.pick(tuning::EDITED_STEPS)));
        let mut generator = Generator::new(self.offered, Style::default());
        *script = generator.continued(self.random.rng.u64(..), std::mem::take(script), sequel, self.budget);
        script.steps.extend(rest);
    }

    /// Repeats a few steps in turn, and at times starts with enough elements for each round to remove one.
    fn make_loop(&mut self, script: &mut Script, start: usize) {
        let wanted = self.random.pick(tuning::STEPS_IN_NEW_LOOP);
        let steps = script.steps[start..].iter_mut().take(wanted).take_while(|step| can_repeat(step));
        let (rounds, rising_value) = (self.random.size(self.budget).max(2), self.random.rng.bool());
        for (offset, step) in steps.enumerate() {
            step.repeat = Repeat { rounds: rounds as u32, joined: offset > 0, rising_value, ..step.repeat };
        }
        if self.random.rng.bool() {
            resize(&mut script.init, rounds + self.random.below(rounds));
        }
    }

    /// A neighbour of `amount`, or a size up to `limit`.
    fn amount(&mut self, amount: usize, limit: usize) -> usize {
        if self.random.rng.bool() { self.random.near(amount, 2) } else { self.random.size(limit) }
    }

    fn vary_argument(&mut self, step: &mut Step, vary: Vary<'_>) {
        let place = self.random.below(step.call.spec().params.len());
        let Some((_, argument)) = step.arguments().nth(place) else { return };
        let which = self.random.rng.usize(..);
        let mut vary = |number: i32| match NumberEdit::draw(&mut self.random.rng) {
            NumberEdit::Up => number.wrapping_add(1),
            NumberEdit::Down => number.wrapping_sub(1),
            NumberEdit::ByFuzzer => vary(number),
        };
        let least = *self.offered.conventions.numbers.start();
        let varied = match argument {
            Value::Number(number) => Value::Number(i64::from(vary(number as i32)).max(least)),
            Value::Range(form, mut ends) => {
                ends[which % 2] = i64::from(vary(ends[which % 2] as i32)).max(least);
                Value::Range(form, ends)
            }
            Value::Element(element) => Value::Element(element.map(vary)),
            Value::List(elements) if !elements.is_empty() => {
                let (which, mut elements): (_, Vec<Elem>) = (which % elements.len(), elements.into_owned());
                elements[which] = elements[which].map(vary);
                Value::List(elements.into())
            }
            _ => return,
        };
        step.set_argument(place, varied);
    }

    /// The steps that cost at most `work`, by a rough count that needs no model. The reads and the disposal that close
    /// a case go too, as every input ends with them anyway.
    fn trimmed(&self, mut script: Script, work: usize) -> Script {
        let mut len = script.init.len();
        let mut spent = len / tuning::LISTED_PER_CALL;
        let is_affordable = |step: &&Step| {
            let (rounds, before) = (step.repeat.rounds as usize, len);
            let counted =
                if step.call.takes(Param::Count) { step.args.size(0).min(tuning::MOST_COSTED_COUNT) } else { 0 };
            let added = rounds * (step.args.values.len() + counted).max(1);
            len = match step.call.spec().effect {
                Effect::Grow if step.call.may_double() => 2 * len,
                Effect::Grow => len + added,
                Effect::Shrink => len.saturating_sub(rounds),
                _ => len.max(counted),
            };
            spent += rounds * cost(step, len.max(before)) + counted / tuning::LISTED_PER_CALL;
            spent <= work
        };
        let affordable = script.steps.iter().take_while(is_affordable).count();
        script.steps.truncate(affordable);
        script.init.truncate(work * tuning::LISTED_PER_CALL);
        let closes = |step: &mut Step| self.offered.conventions.closes(step.call) && step.injection.is_none();
        while script.steps.pop_if(closes).is_some() {}
        script
    }
}
