//! Steps that are added around another: to catch what a write leaves stale, or to complete an idiom.

use seqcheck_model::java::JavaCall;
use seqcheck_model::{Call, Handle, Model, Origin, ROOT, Repeat, Sight, Step};

use super::cost::cost;
use super::{Generator, is_collection};

const OPEN: Call = Call::Java(JavaCall::Iterator);
const NEXT: Call = Call::Java(JavaCall::Next);
pub(super) const SUB_LIST: Call = Call::Java(JavaCall::SubList);
const CLEAR: Call = Call::Java(JavaCall::Clear);

/// Each is written out as three steps, which the shrinker has to get through.
const WATCHED_ROUNDS: u32 = 96;

/// How far back a read may be, to be made again.
const RECENT: usize = 6;

impl Generator<'_> {
    fn may_use(&self, origin: Origin, call: Call) -> bool {
        self.surface.offers(origin, call) && !self.menus.banned.contains(&call)
    }

    /// Clears the sub-list just made. That is Java's only way to remove a range, and lists have code for it alone.
    pub(super) fn remove_range(&mut self, view: Handle, parent: Handle) {
        if self.may_use(Some(SUB_LIST), CLEAR) {
            self.script.steps.push(Step::new(view, CLEAR));
            self.focus = parent;
        }
    }

    /// Holds a new iterator across the last step, or each of its last rounds, as only some writes move the storage.
    pub(super) fn watch_last_step(&mut self, model: &Model<'_>, sight: Sight) {
        if !is_collection(sight) || !self.may_use(sight.origin, OPEN) || !self.may_use(Some(OPEN), NEXT) {
            return;
        }
        let Some(run) = self.script.steps.pop() else { return };
        let (rounds, bind) = (run.repeat.rounds, self.draw_slot(model, run.on, OPEN));
        let unwatched = rounds.saturating_sub(WATCHED_ROUNDS);
        let repeat = if unwatched > 1 { Repeat { rounds: unwatched, ..run.repeat } } else { Repeat::ONCE };
        self.script.steps.extend((unwatched > 0).then(|| Step { repeat, ..run.clone() }));
        for round in unwatched..rounds {
            self.script.steps.extend([
                Step { bind, ..Step::new(run.on, OPEN) },
                run.in_round(round),
                Step::new(bind, NEXT),
            ]);
        }
        self.work_done += 2 * (rounds - unwatched) as usize;
    }

    /// Asks a collection again what it was asked just before the write, as it may have kept the answer.
    pub(super) fn ask_again(&mut self, model: &Model<'_>) {
        let is_live = |handle: Handle| model.sight(handle).is_some_and(is_collection);
        let is_question =
            |step: &&Step| !step.writes() && step.bind == ROOT && step.call != model.observer() && is_live(step.on);
        if let Some(question) =
            self.script.steps[self.after_churn.unwrap_or(0)..].iter().rev().take(RECENT).find(is_question)
        {
            // A scan is taken up where it stopped.
            let again = question.in_round(question.repeat.rounds - u32::from(!question.repeat.rising_number));
            self.work_done += cost(&again, model.sight(again.on).map_or(0, |sight| sight.len));
            self.script.steps.push(again);
        }
    }
}
