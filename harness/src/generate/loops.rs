//! Runs of one call, or of a few in turn.

use seqcheck_model::java::JavaCall;
use seqcheck_model::{Call, Effect, Model, Origin, Param, ROOT, Repeat, Sight, Step};

use super::plan::{Values, notable_size, pick};
use super::{Generator, HEADROOM, cost, is_collection, is_indexed};

/// Each is written out as three steps, which the shrinker has to get through.
const WATCHED_ROUNDS: u32 = 96;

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
            let balances = self.dice.rng.u8(..4) > 0;
            if self.push_step(model, on, &sight, |effect| !balances || effect == opposite) {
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
        let cost: usize = steps.iter().map(|step| cost(step, sight.len + wish * listed.max(1) / 2)).sum();
        let rounds = wish.min(self.dice.plan.work.saturating_sub(self.work_done) / cost).max(1);
        self.work_done += rounds * cost;
        let distinct = matches!(self.dice.plan.values, Values::Counting { .. }) || self.dice.rng.bool();
        for (offset, step) in steps.iter_mut().enumerate().filter(|_| rounds > 1) {
            let last_value = step.args.value.and_then(|value| value.checked_add(rounds as i32));
            step.repeat.rounds = rounds as u32;
            step.repeat.joined = offset > 0;
            step.repeat.rising_value = distinct && last_value.is_some() && self.surface.profile.holds(last_value);
            if is_indexed(step)
                && step.call.spec().effect != Effect::Shrink
                && is_collection(sight)
                && self.dice.rng.bool()
            {
                step.repeat.rising_number = true;
                step.args.numbers[0] = step.args.numbers[0].clamp(0, sight.len.saturating_sub(rounds) as i64);
            }
            self.dice.counted += i32::from(step.repeat.rising_value) * rounds as i32;
        }
        let resizes = matches!(effect, Effect::Grow | Effect::Shrink) && is_collection(sight);
        if alone && resizes && rounds > 1 && self.surface.profile.is_java() && self.dice.rng.u8(..8) == 0 {
            self.watch_last_rounds(model, sight);
        }
    }

    /// Holds a new iterator across each of a run's last rounds, as only some of them will move the storage.
    fn watch_last_rounds(&mut self, model: &Model<'_>, sight: Sight) {
        let [open, next] = [JavaCall::Iterator, JavaCall::Next].map(Call::Java);
        let usable =
            |origin: Origin, call: Call| self.surface.offers(origin, call) && !self.menus.banned.contains(&call);
        if !usable(sight.origin, open) || !usable(Some(open), next) {
            return;
        }
        let Some(run) = self.script.steps.pop() else { return };
        let (rounds, bind) = (run.repeat.rounds, self.draw_slot(model, run.on, open));
        let unwatched = rounds.saturating_sub(WATCHED_ROUNDS);
        let repeat = if unwatched > 1 { Repeat { rounds: unwatched, ..run.repeat } } else { Repeat::ONCE };
        self.script.steps.extend((unwatched > 0).then(|| Step { repeat, ..run.clone() }));
        for round in unwatched..rounds {
            self.script.steps.extend([
                Step { bind, ..Step::new(run.on, open) },
                run.in_round(round),
                Step::new(bind, next),
            ]);
        }
        self.work_done += 2 * (rounds - unwatched) as usize;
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
