//! Steps that are added around another: to catch what a write leaves stale, or to complete an idiom.

use seqcheck_model::{Call, Effect, Handle, HandleInfo, Model, Origin, ROOT, Repeat, Step};

use super::cost::cost;
use super::{Generator, is_collection};
use crate::tuning::generator::{self as tuning, HeldUse};

impl Generator<'_> {
    pub(super) fn may_use(&self, origin: Origin, call: Call) -> bool {
        self.offered.offers(origin, call) && !self.menus.banned.contains(&call)
    }

    /// Clears the sub-list just made. That is Java's only way to remove a range, and lists have code for it alone.
    pub(super) fn remove_range(&mut self, view: Handle, parent: Handle) {
        if let Some([sub_list, clear]) = self.offered.conventions.range_removal
            && self.may_use(Some(sub_list), clear)
        {
            self.steps.push(Step::new(view, clear));
            self.focus = parent;
        }
    }

    /// Holds a new iterator across the last step, or each of its last rounds, as only some writes move the storage.
    pub(super) fn hold_iterator_across_last_step(&mut self, model: &Model<'_>, info: HandleInfo) {
        let Some([open, next]) = self.offered.conventions.held_iterator else { return };
        if !is_collection(info) || !self.may_use(info.origin, open) || !self.may_use(Some(open), next) {
            return;
        }
        let Some(run) = self.steps.pop() else { return };
        let (rounds, bind) = (run.repeat.rounds, self.draw_slot(model, run.on, open));
        // A stale iterator may say that it has no next element, as one does after `clear`, but it may not remove any.
        let removal = self.offered.calls_on(Some(open)).iter().find(|call| call.spec().effect == Effect::Shrink);
        if let Some(&remove) = removal.filter(|&&remove| rounds == 1 && self.may_use(Some(open), remove))
            && matches!(HeldUse::draw(&mut self.random.rng), HeldUse::Remove)
        {
            let opening = Step { bind, ..Step::new(run.on, open) };
            self.steps.extend([opening, Step::new(bind, next), run, Step::new(bind, remove)]);
            self.work_done += 3;
            return;
        }
        let unheld = rounds.saturating_sub(tuning::MAX_HELD_ROUNDS);
        let repeat = if unheld > 1 { Repeat { rounds: unheld, ..run.repeat } } else { Repeat::ONCE };
        self.steps.extend((unheld > 0).then(|| Step { repeat, ..run.clone() }));
        for round in unheld..rounds {
            self.steps.extend([Step { bind, ..Step::new(run.on, open) }, run.in_round(round), Step::new(bind, next)]);
        }
        self.work_done += 2 * (rounds - unheld) as usize;
    }

    /// Takes a heap's elements out one by one, as nothing else shows one that lies in the wrong place.
    pub(super) fn empty_heap(&mut self, model: &Model<'_>) {
        let pops = |call: &&Call| call.spec().effect == Effect::Shrink && call.spec().params.is_empty();
        let pops = self.offered.calls_on(None).iter().filter(pops).filter(|call| !self.menus.banned.contains(call));
        let rounds = model.handle_info(ROOT).map_or(0, |info| info.len).min(tuning::MAX_FINAL_POPS) as u32;
        if let Some(&pop) = self.random.one_of(pops).filter(|_| rounds > 1) {
            let repeat = Repeat { rounds, ..Repeat::ONCE };
            self.steps.extend([Step { repeat, ..Step::new(ROOT, pop) }, Step::new(ROOT, self.offered.observer())]);
        }
    }

    /// Asks a collection again what it was asked just before the write, as it may have kept the answer.
    pub(super) fn repeat_last_read(&mut self, model: &Model<'_>) {
        let is_live = |handle: Handle| model.handle_info(handle).is_some_and(is_collection);
        let is_question = |step: &&Step| {
            !step.writes() && step.bind == ROOT && step.call != self.offered.observer() && is_live(step.on)
        };
        if let Some(question) = self.steps.iter().rev().take(tuning::MAX_STEPS_BACK_TO_READ).find(is_question) {
            // A scan is taken up where it stopped.
            let again = question.in_round(question.repeat.rounds - u32::from(!question.repeat.rising_number));
            self.work_done += cost(&again, model.handle_info(again.on).map_or(0, |info| info.len));
            self.steps.push(again);
        }
    }
}
