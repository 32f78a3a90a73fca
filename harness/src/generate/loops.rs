//! Runs of one call, of a few in turn, or of many at random.

use seqcheck_model::{Binds, Call, Effect, HandleInfo, Model, Param, ROOT, Step};

use super::cost::{SCAN_DISCOUNT, cost, is_indexed};
use super::menu::Effects;
use super::plan::{HEADROOM, Values, below, notable_size, pick};
use super::{Generator, is_collection};

const LONGEST_CIRCLING: usize = 300;
const LONGEST_CHURN: usize = 600;

pub(super) fn can_repeat(step: &Step) -> bool {
    step.bind == ROOT && !step.call.takes(Param::Other) && step.args.hook.is_none()
}

fn is_on_one_element(call: Call) -> bool {
    let is_simple = |param: &Param| matches!(param, Param::Index | Param::Position | Param::Value);
    let spec = call.spec();
    spec.binds == Binds::Nothing && !spec.effect.is_bulk() && call.numbers() <= 1 && spec.params.iter().all(is_simple)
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
        for _ in 0..pick(&mut self.source.rng, &[0, 0, 0, 0, 1, 1, 1, 2]) {
            let wanted = if self.source.rng.u8(..4) > 0 { Effects::only(opposite) } else { Effects::ALL };
            if self.draw_call(info.origin, wanted).is_some_and(|entry| self.push_step(model, on, info.len, entry)) {
                self.steps.pop_if(|step| !can_repeat(step) || self.offered.conventions.stand_in(step, 0).is_some());
            }
        }
        let alone = self.steps.len() == start + 1;
        let wish = self.draw_rounds(if alone { effect } else { Effect::Read }, info);
        let worthwhile = if alone && self.source.rng.u8(..8) > 0 {
            self.worthwhile_rounds(&self.steps[start], info.len)
        } else {
            usize::MAX
        };
        let steps = &mut self.steps[start..];
        let listed: usize = steps.iter().map(|step| step.args.values.len()).sum();
        let wish = wish.min(worthwhile).min(HEADROOM * self.source.plan.scale / listed.max(1));
        let count = |effect: Effect| steps.iter().filter(|step| step.call.spec().effect == effect).count();
        // Going round a ring many times takes far more rounds than it has elements.
        let circles = listed == 0
            && count(Effect::Grow) > 0
            && count(Effect::Grow) == count(Effect::Shrink)
            && self.source.rng.bool();
        let wish = if circles { wish.max(notable_size(&mut self.source.rng, LONGEST_CIRCLING)) } else { wish };
        let cost: usize = steps.iter().map(|step| cost(step, info.len + wish * listed.max(1) / 2)).sum();
        let rounds = wish.min(self.source.plan.work.saturating_sub(self.work_done) / cost).max(1);
        self.work_done += rounds * cost;
        let distinct = matches!(self.source.plan.values, Values::Counting { .. }) || self.source.rng.bool();
        for (offset, step) in steps.iter_mut().enumerate().filter(|_| rounds > 1) {
            let last_value = step.args.value.and_then(|value| value.checked_add(rounds as i32));
            step.repeat.rounds = rounds as u32;
            step.repeat.joined = offset > 0;
            step.repeat.rising_value = distinct && last_value.is_some() && self.offered.profile.holds(last_value);
            if is_indexed(step.call)
                && step.call.spec().effect != Effect::Shrink
                && is_collection(info)
                && self.source.rng.bool()
            {
                step.repeat.rising_number = true;
                step.args.numbers[0] = step.args.numbers[0].clamp(0, info.len.saturating_sub(rounds) as i64);
                self.source.last_index = step.args.numbers[0] + rounds as i64 - 1;
            }
            self.source.counted += i32::from(step.repeat.rising_value) * rounds as i32;
        }
        let resizes = matches!(effect, Effect::Grow | Effect::Shrink);
        if alone && resizes && rounds > 1 && self.source.rng.u8(..8) == 0 {
            self.watch_last_step(model, info);
        }
    }

    /// Starts a long run of random calls on single elements. Returns false if the case has no such calls.
    pub(super) fn begin_churn(&mut self, len: usize) -> bool {
        let (cost, budget) = (1 + len / (2 * SCAN_DISCOUNT), self.source.plan.work - self.work_done);
        let menu = self.menus.of(None, self.offered, &self.source.plan, &mut self.source.rng);
        self.churn_calls.clear();
        self.churn_calls.extend(menu.iter().map(|entry| entry.call).filter(|&call| is_on_one_element(call)));
        if !self.churn_calls.is_empty() {
            self.churn_left = notable_size(&mut self.source.rng, LONGEST_CHURN).min(budget / cost);
            self.work_done += self.churn_left * cost / 2;
        }
        self.churn_left > 0
    }

    pub(super) fn draw_churn_step(&mut self, model: &Model<'_>) {
        let (len, call) =
            (model.handle_info(ROOT).map_or(0, |info| info.len), pick(&mut self.source.rng, &self.churn_calls));
        let mut step = Step::new(ROOT, call);
        if is_indexed(call) {
            step.args.numbers[0] = below(&mut self.source.rng, len + usize::from(call.takes(Param::Position))) as i64;
        }
        step.elements_mut().for_each(|element| *element = self.source.value());
        self.steps.push(step);
        if self.source.plan.observe.hits(&mut self.source.rng) {
            self.steps.push(Step::new(ROOT, self.offered.observer()));
        }
        self.churn_left -= 1;
    }

    /// After this many rounds, a lone step would mostly be doing the same thing again.
    fn worthwhile_rounds(&self, step: &Step, len: usize) -> usize {
        2 + match step.call.spec().effect {
            Effect::Grow => self.offered.profile.capacity().map_or(usize::MAX / 2, |capacity| 2 * capacity),
            Effect::Shrink | Effect::Move => len,
            _ if step.call.takes(Param::Index) => len,
            _ => 8,
        }
    }

    /// A run often aims at a notable size, at exactly full or empty, or at an iterator's end.
    fn draw_rounds(&mut self, effect: Effect, info: HandleInfo) -> usize {
        let notable = notable_size(&mut self.source.rng, self.source.plan.scale);
        let (len, cursor) = (info.len, info.cursor.unwrap_or(0));
        let full = self.offered.profile.capacity().filter(|&capacity| capacity <= HEADROOM * self.source.plan.scale);
        let aims = match effect {
            Effect::Grow => [notable.saturating_sub(len), full.unwrap_or(len.next_power_of_two()).saturating_sub(len)],
            Effect::Shrink => [len.saturating_sub(notable), (len + 1).saturating_sub(self.source.rng.usize(..4))],
            Effect::Move => [len.saturating_sub(cursor) + self.source.rng.usize(..2), self.source.rng.usize(..=len)],
            _ => [len, notable],
        };
        Some(pick(&mut self.source.rng, &[aims[0], aims[1], notable, notable]))
            .filter(|&rounds| rounds > 1)
            .unwrap_or(notable.max(2))
    }
}
