//! Loops of one call or of a few in turn, and long runs of random calls.

use seqcheck_model::{Binds, Call, Effect, HandleInfo, Model, Param, ROOT, Shape, Step};

use super::cost::{cost, is_indexed};
use super::menu::Effects;
use super::{Generator, is_collection};
use crate::tuning::generator::{self as tuning, Heuristic, Values};

pub(super) fn can_repeat(step: &Step) -> bool {
    step.bind == ROOT && !step.call.may_double() && step.args.hook.is_none() && step.injection.is_none()
}

fn is_about_keys(param: Param) -> bool {
    matches!(param, Param::Key | Param::Probe | Param::Mapped | Param::Ticket)
}

fn is_on_one_element(call: Call, has_keys: bool) -> bool {
    let is_simple = |param: &Param| {
        matches!(param, Param::Index | Param::Position | Param::Value) || (has_keys && is_about_keys(*param))
    };
    let spec = call.spec();
    spec.binds == Binds::Nothing
        && !(spec.effect.is_bulk() || spec.is_own)
        && call.numbers() <= 1
        && spec.params.iter().all(is_simple)
}

impl Generator<'_> {
    /// Repeats the last step, alone or in turn with others.
    pub(super) fn make_loop(&mut self, model: &Model<'_>, start: usize, info: HandleInfo) {
        let (on, effect) = (self.steps[start].on, self.steps[start].call.spec().effect);
        let opposite = match effect {
            Effect::Grow => Effect::Shrink,
            Effect::Shrink if is_collection(info) => Effect::Grow,
            Effect::Move => Effect::Shrink,
            _ => Effect::Move,
        };
        let others =
            if self.random.uses(Heuristic::MixedLoop) { self.random.pick(tuning::OTHERS_IN_MIXED_LOOP) } else { 0 };
        for _ in 0..others {
            let wanted =
                if self.random.uses(Heuristic::OppositeInLoop) { Effects::only(opposite) } else { Effects::ALL };
            if self.draw_call(info.origin, wanted).is_some_and(|weighted| self.push_step(model, on, info.len, weighted))
            {
                self.steps.pop_if(|step| !can_repeat(step) || self.offered.conventions.stand_in(step, 0).is_some());
            }
        }
        let alone = self.steps.len() == start + 1;
        let wanted_rounds = self.random.size(self.mix.scale).max(2);
        let worthwhile = if alone && self.random.uses(Heuristic::CapRounds) {
            self.worthwhile_rounds(&self.steps[start], info.len)
        } else {
            usize::MAX
        };
        let steps = &mut self.steps[start..];
        let listed: usize = steps.iter().map(|step| step.args.values.len()).sum();
        let wanted_rounds = wanted_rounds.min(worthwhile).min(self.mix.reach() / listed.max(1));
        let count = |effect: Effect| steps.iter().filter(|step| step.call.spec().effect == effect).count();
        // Going round a ring many times takes far more rounds than it has elements.
        let goes_round = listed == 0
            && count(Effect::Grow) > 0
            && count(Effect::Grow) == count(Effect::Shrink)
            && self.random.uses(Heuristic::RingLoop);
        let wanted_rounds =
            if goes_round { wanted_rounds.max(self.random.size(tuning::MAX_RING_ROUNDS)) } else { wanted_rounds };
        let cost: usize = steps.iter().map(|step| cost(step, info.len + wanted_rounds * listed.max(1) / 2)).sum();
        let rounds = wanted_rounds.min(self.mix.work.saturating_sub(self.work_done) / cost).max(1);
        self.work_done += rounds * cost;
        let distinct = matches!(self.mix.values, Values::CountingFrom(_))
            || self.offered.profile.is_keyed()
            || self.random.rng.bool();
        for (offset, step) in steps.iter_mut().enumerate().filter(|_| rounds > 1) {
            let last_value = step.args.value.and_then(|value| value.checked_add(rounds as i32));
            step.repeat.rounds = rounds as u32;
            step.repeat.joined = offset > 0;
            step.repeat.rising_value = distinct && last_value.is_some() && self.offered.profile.holds(last_value);
            if is_indexed(step.call)
                && step.call.spec().effect != Effect::Shrink
                && is_collection(info)
                && self.random.uses(Heuristic::RisingIndex)
            {
                step.repeat.rising_number = true;
                step.args.numbers[0] = step.args.numbers[0].clamp(0, info.len.saturating_sub(rounds) as i64);
                self.recent.last_index = step.args.numbers[0] + rounds as i64 - 1;
            }
            self.recent.counted += i32::from(step.repeat.rising_value) * rounds as i32;
        }
        let resizes = matches!(effect, Effect::Grow | Effect::Shrink);
        if alone && resizes && rounds > 1 && self.random.uses(Heuristic::HoldIteratorInLoop) {
            self.hold_iterator_across_last_step(model, info);
        }
    }

    /// Starts a long run of random calls on single elements, of the subject or of an iterator. Returns false if the case
    /// has no such calls.
    pub(super) fn begin_random_run(&mut self, HandleInfo { origin, len, .. }: HandleInfo) -> bool {
        let (cost, budget) = (1 + len / tuning::SHIFTED_PER_CALL, self.mix.work - self.work_done);
        let has_keys = self.has_keys();
        let menu = self.menus.of(origin, self.offered, self.mix.emphasis, &mut self.random);
        self.random_run_calls.clear();
        self.random_run_calls
            .extend(menu.iter().map(|weighted| weighted.call).filter(|&call| is_on_one_element(call, has_keys)));
        if !self.random_run_calls.is_empty() {
            let wanted = match origin {
                None => self.random.size(tuning::MAX_RANDOM_RUN),
                Some(_) => tuning::MAX_RANDOM_RUN.min(tuning::RUN_CALLS_PER_ELEMENT * (len + 1)),
            };
            self.random_run_left = wanted.min(budget / cost);
            self.work_done += self.random_run_left * cost / 2;
        }
        self.random_run_left > 0
    }

    pub(super) fn draw_random_run_step(&mut self, steps: &mut Vec<Step>, model: &Model<'_>) {
        let (on, call) = (self.focus, self.random.pick(&self.random_run_calls));
        let len = model.handle_info(on).map_or(0, |info| info.len);
        // The step is made where it stays, since copying one that has just been written is slow.
        steps.resize_with(steps.len() + 1, || Step::new(on, call));
        let step = steps.last_mut().expect("it was just added");
        if is_indexed(call) {
            step.args.numbers[0] = self.random.below(len + usize::from(call.takes(Param::Position))) as i64;
        }
        if self.has_keys() && !is_indexed(call) {
            self.draw_arguments(step, model, len);
            step.injection = None;
        } else if call.has(Shape::Element) {
            step.args.value = self.value();
        }
        if self.random.uses(Heuristic::ReadContent) {
            steps.resize_with(steps.len() + 1, || Step::new(ROOT, self.offered.observer()));
        }
        self.random_run_left -= 1;
    }

    /// After this many rounds, a lone step would mostly be doing the same thing again.
    fn worthwhile_rounds(&self, step: &Step, len: usize) -> usize {
        tuning::SPARE_ROUNDS
            + match step.call.spec().effect {
                Effect::Grow => self.offered.profile.capacity().map_or(usize::MAX / 2, |capacity| 2 * capacity),
                Effect::Shrink | Effect::Move => len,
                _ if step.call.takes(Param::Index) || step.call.takes(Param::Key) => len,
                _ => tuning::USEFUL_REPEATS,
            }
    }
}
