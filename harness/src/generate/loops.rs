//! Runs of one call, of a few in turn, or of many at random.

use seqcheck_model::rust::RustCall;
use seqcheck_model::{Call, Effect, Model, Param, Profile, ROOT, Sight, Step};

use super::cost::{SCAN_DISCOUNT, cost, is_indexed};
use super::menu::Effects;
use super::plan::{Chance, HEADROOM, Values, notable_size, pick};
use super::{Generator, is_collection};

const LONGEST_CIRCLING: usize = 300;
const LONGEST_CHURN: usize = 600;

pub(super) fn can_repeat(step: &Step) -> bool {
    step.bind == ROOT && !step.call.takes(Param::Other) && step.args.hook.is_none()
}

impl Generator<'_> {
    /// Repeats the last step, alone or in turn with others.
    pub(super) fn make_loop(&mut self, model: &Model<'_>, start: usize, sight: Sight) {
        let (on, effect) = (self.script.steps[start].on, self.script.steps[start].call.spec().effect);
        let opposite = match effect {
            Effect::Grow => Effect::Shrink,
            Effect::Shrink if is_collection(sight) => Effect::Grow,
            Effect::Move => Effect::Shrink,
            _ => Effect::Move,
        };
        for _ in 0..pick(&mut self.dice.rng, &[0, 0, 0, 0, 1, 1, 1, 2]) {
            let wanted = if self.dice.rng.u8(..4) > 0 { Effects::only(opposite) } else { Effects::ALL };
            if self.draw_dish(sight.origin, wanted).is_some_and(|dish| self.push_step(model, on, sight.len, dish)) {
                self.script.steps.pop_if(|step| !can_repeat(step) || step.needs_rehearsal());
            }
        }
        let alone = self.script.steps.len() == start + 1;
        let wish = self.draw_rounds(if alone { effect } else { Effect::Read }, sight);
        let worthwhile = if alone && self.dice.rng.u8(..8) > 0 {
            self.worthwhile_rounds(&self.script.steps[start], sight.len)
        } else {
            usize::MAX
        };
        let steps = &mut self.script.steps[start..];
        let listed: usize = steps.iter().map(|step| step.args.values.len()).sum();
        let wish = wish.min(worthwhile).min(HEADROOM * self.dice.plan.scale / listed.max(1));
        let count = |effect: Effect| steps.iter().filter(|step| step.call.spec().effect == effect).count();
        // Going round a ring many times takes far more rounds than it has elements.
        let circles = listed == 0
            && count(Effect::Grow) > 0
            && count(Effect::Grow) == count(Effect::Shrink)
            && self.dice.rng.bool();
        let wish = if circles { wish.max(notable_size(&mut self.dice.rng, LONGEST_CIRCLING)) } else { wish };
        let cost: usize = steps.iter().map(|step| cost(step, sight.len + wish * listed.max(1) / 2)).sum();
        let rounds = wish.min(self.dice.plan.work.saturating_sub(self.work_done) / cost).max(1);
        self.work_done += rounds * cost;
        let distinct = matches!(self.dice.plan.values, Values::Counting { .. }) || self.dice.rng.bool();
        for (offset, step) in steps.iter_mut().enumerate().filter(|_| rounds > 1) {
            let last_value = step.args.value.and_then(|value| value.checked_add(rounds as i32));
            step.repeat.rounds = rounds as u32;
            step.repeat.joined = offset > 0;
            step.repeat.rising_value = distinct && last_value.is_some() && self.surface.profile.holds(last_value);
            if is_indexed(step.call)
                && step.call.spec().effect != Effect::Shrink
                && is_collection(sight)
                && self.dice.rng.bool()
            {
                step.repeat.rising_number = true;
                step.args.numbers[0] = step.args.numbers[0].clamp(0, sight.len.saturating_sub(rounds) as i64);
                self.dice.last_index = step.args.numbers[0] + rounds as i64 - 1;
            }
            self.dice.counted += i32::from(step.repeat.rising_value) * rounds as i32;
        }
        let resizes = matches!(effect, Effect::Grow | Effect::Shrink);
        if alone && resizes && rounds > 1 && self.dice.rng.u8(..8) == 0 {
            self.watch_last_step(model, sight);
        }
    }

    /// Says whether the case's menu has any calls for it.
    pub(super) fn begin_churn(&mut self, stirs: usize) -> bool {
        let Profile::Rust(profile) = &self.surface.profile else { return false };
        let (plan, rng) = (&self.dice.plan, &mut self.dice.rng);
        let menu = self.menus.of(None, self.surface, plan, rng);
        self.churn.menu.clear();
        for dish in menu {
            match dish.stirrer {
                Some(stirrer) => self.churn.menu.push(stirrer),
                // Without heuristics, every call must be as likely as any other.
                None if !plan.swarms => return false,
                None => {}
            }
        }
        let can_read = self.surface.offers(None, Call::Rust(RustCall::Contents));
        let values = if let Values::Below(limit) = plan.values { limit as usize } else { 1000 };
        let values = values.min(profile.values.unwrap_or(usize::MAX));
        self.churn.begin(rng.fork(), stirs, if can_read { plan.observe } else { Chance::NEVER }, values)
    }

    /// Says whether it could.
    pub(super) fn draw_churn(&mut self, len: usize) -> bool {
        let (toil, budget) = (1 + len / (2 * SCAN_DISCOUNT), self.dice.plan.work - self.work_done);
        let stirs = notable_size(&mut self.dice.rng, LONGEST_CHURN).min(budget / toil);
        let has_begun = self.begin_churn(stirs);
        self.work_done += usize::from(has_begun) * stirs * toil / 2;
        has_begun
    }

    /// After this many rounds, a lone step would mostly be doing the same thing again.
    fn worthwhile_rounds(&self, step: &Step, len: usize) -> usize {
        2 + match step.call.spec().effect {
            Effect::Grow => self.surface.profile.capacity().map_or(usize::MAX / 2, |capacity| 2 * capacity),
            Effect::Shrink | Effect::Move => len,
            _ if step.call.takes(Param::Index) => len,
            _ => 8,
        }
    }

    /// A run often aims at a notable size, at exactly full or empty, or at an iterator's end.
    fn draw_rounds(&mut self, effect: Effect, sight: Sight) -> usize {
        let notable = notable_size(&mut self.dice.rng, self.dice.plan.scale);
        let (len, cursor) = (sight.len, sight.cursor.unwrap_or(0));
        let full = self.surface.profile.capacity().filter(|&capacity| capacity <= HEADROOM * self.dice.plan.scale);
        let aims = match effect {
            Effect::Grow => [notable.saturating_sub(len), full.unwrap_or(len.next_power_of_two()).saturating_sub(len)],
            Effect::Shrink => [len.saturating_sub(notable), (len + 1).saturating_sub(self.dice.rng.usize(..4))],
            Effect::Move => [len.saturating_sub(cursor) + self.dice.rng.usize(..2), self.dice.rng.usize(..=len)],
            _ => [len, notable],
        };
        Some(pick(&mut self.dice.rng, &[aims[0], aims[1], notable, notable]))
            .filter(|&rounds| rounds > 1)
            .unwrap_or(notable.max(2))
    }
}
