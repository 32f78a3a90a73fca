//! Steps that are added around another: to catch what a write leaves stale, or to complete an idiom.

use seqcheck_model::{Call, Handle, HandleInfo, Model, Origin, ROOT, Repeat, Step};

use super::cost::cost;
use super::{Generator, is_collection};

/// Each is written out as three steps, which the shrinker has to get through.
const WATCHED_ROUNDS: u32 = 96;

/// How far back a read may be, to be made again.
const RECENT: usize = 6;

impl Generator<'_> {
    fn may_use(&self, origin: Origin, call: Call) -> bool {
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
    pub(super) fn watch_last_step(&mut self, model: &Model<'_>, info: HandleInfo) {
        let Some([open, next]) = self.offered.conventions.held_iterator else { return };
        if !is_collection(info) || !self.may_use(info.origin, open) || !self.may_use(Some(open), next) {
            return;
        }
        let Some(run) = self.steps.pop() else { return };
        let (rounds, bind) = (run.repeat.rounds, self.draw_slot(model, run.on, open));
        let unwatched = rounds.saturating_sub(WATCHED_ROUNDS);
        let repeat = if unwatched > 1 { Repeat { rounds: unwatched, ..run.repeat } } else { Repeat::ONCE };
        self.steps.extend((unwatched > 0).then(|| Step { repeat, ..run.clone() }));
        for round in unwatched..rounds {
            self.steps.extend([Step { bind, ..Step::new(run.on, open) }, run.in_round(round), Step::new(bind, next)]);
        }
        self.work_done += 2 * (rounds - unwatched) as usize;
    }

    /// Asks a collection again what it was asked just before the write, as it may have kept the answer.
    pub(super) fn ask_again(&mut self, model: &Model<'_>) {
        let is_live = |handle: Handle| model.handle_info(handle).is_some_and(is_collection);
        let is_question = |step: &&Step| {
            !step.writes() && step.bind == ROOT && step.call != self.offered.observer() && is_live(step.on)
        };
        if let Some(question) = self.steps.iter().rev().take(RECENT).find(is_question) {
            // A scan is taken up where it stopped.
            let again = question.in_round(question.repeat.rounds - u32::from(!question.repeat.rising_number));
            self.work_done += cost(&again, model.handle_info(again.on).map_or(0, |info| info.len));
            self.steps.push(again);
        }
    }
}
