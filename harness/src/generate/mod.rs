//! The seeded generator. It draws each step as the case runs, so that it can aim at the model's current state.

mod arguments;
mod cost;
mod idioms;
mod loops;
mod menu;
mod plan;

use std::collections::BTreeSet;

use seqcheck_model::{Binds, Call, Elem, Handle, HandleInfo, Model, Origin, ROOT, Script, Step, kind_of};

use crate::run::{OfferedCalls, Source, predict_drawn, runnable};
use arguments::ArgumentSource;
use cost::{SCAN_DISCOUNT, cost};
use loops::can_repeat;
use menu::{Effects, Menus, WeightedCall, one_of};
use plan::HEADROOM;

/// Handles 1 and 2 are for further instances; iterators, views and cursors come after.
const INSTANCES: Handle = 2;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Style {
    /// Turns the heuristics off, for cases of up to this many steps.
    pub uniform: Option<usize>,
    /// Leaves out the steps after which two correct subjects could hold anything.
    pub comparable: bool,
    /// The run ends by time alone.
    pub is_timed: bool,
}

pub(crate) struct Generator<'s> {
    offered: &'s OfferedCalls,
    style: Style,
    source: ArgumentSource<'s>,
    menus: Menus,
    init: Vec<Elem>,
    /// The runner's, while steps are being added to them.
    steps: Vec<Step>,
    /// How many steps are left of a run of random calls on single elements.
    churn_left: usize,
    churn_calls: Vec<Call>,
    /// The real steps behind the stand-ins, by index.
    deferred: Vec<(usize, Step)>,
    moves_made: usize,
    work_done: usize,
    closed: bool,
    focus: Handle,
}

fn is_collection(info: HandleInfo) -> bool {
    matches!(kind_of(info.origin), Binds::Instance | Binds::View)
}

impl<'s> Generator<'s> {
    pub fn new(offered: &'s OfferedCalls, style: Style) -> Self {
        Generator {
            offered,
            style,
            source: ArgumentSource::new(offered, style, 0, 0),
            menus: Menus::new(offered),
            init: Vec::new(),
            steps: Vec::new(),
            churn_left: 0,
            churn_calls: Vec::new(),
            deferred: Vec::new(),
            moves_made: 0,
            work_done: 0,
            closed: false,
            focus: ROOT,
        }
    }

    pub fn begin(&mut self, seed: u64, index: u64) {
        self.source = ArgumentSource::new(self.offered, self.style, seed, index);
        self.start(Vec::new());
    }

    /// Starts a short case of only these calls, on content of this size.
    pub fn begin_narrowly(&mut self, seed: u64, calls: &[Call], init_size: usize, moves: usize) {
        self.source = ArgumentSource::new(self.offered, self.style, seed, 0);
        self.source.plan.narrow(init_size, moves);
        self.start(self.offered.profile.vocabulary().filter(|call| !calls.contains(call)).collect());
    }

    fn start(&mut self, banned: Vec<Call>) {
        self.menus.reset(&self.source.plan, banned);
        self.deferred.clear();
        (self.moves_made, self.work_done, self.churn_left, self.closed, self.focus) = (0, 0, 0, false, ROOT);
        self.draw_init();
    }

    fn draw_init(&mut self) {
        let (profile, sizes) = (&self.offered.profile, &self.offered.init_sizes);
        let distinct = profile.is_distinct();
        let mut seen = BTreeSet::new();
        self.init.clear();
        let size = self.source.plan.init_size.clamp(*sizes.start(), *sizes.end());
        if let Some(run) = self.source.plain_run(size) {
            return self.init.extend(run);
        }
        for _ in 0..size {
            let mut value = Some(self.source.value()).filter(|&value| profile.holds(value)).unwrap_or(Some(0));
            while distinct && !seen.insert(value) {
                value = Some(self.source.rng.i32(0..=4 * seen.len() as i32));
            }
            self.init.push(value);
        }
    }

    /// Draws the rest of the case with no subject, as the model predicts it.
    pub fn predicted(&mut self) -> Script {
        let script = predict_drawn(self.offered, self);
        runnable(self.offered, &self.without_stand_ins(&script).unwrap_or(script))
    }

    fn draw_focus(&mut self, model: &Model<'_>, idle: bool) {
        // The next index may then neighbour the place where an iterator was left.
        let cursor = model.handle_info(self.focus).and_then(|info| info.cursor);
        self.source.last_index = cursor.map_or(self.source.last_index, |cursor| cursor as i64 - 1);
        // Going back to a Rust sequence ends its borrow for good, so borrowers are left less readily.
        let stays =
            self.source.plan.stay.hits(&mut self.source.rng) || (model.is_borrowed() && self.source.rng.u8(..4) > 0);
        if idle || !stays || model.handle_info(self.focus).is_none() {
            let live = (0..model.handle_limit()).filter(|&handle| model.handle_info(handle).is_some());
            self.focus = one_of(&mut self.source.rng, live.chain([ROOT])).unwrap_or(ROOT);
        }
    }

    fn draw_call(&mut self, origin: Origin, wanted: Effects) -> Option<WeightedCall> {
        wanted.draw_from(
            self.menus.of(origin, self.offered, &self.source.plan, &mut self.source.rng),
            &mut self.source.rng,
        )
    }

    /// Adds a step to the script, and says whether it could.
    #[inline]
    fn push_step(&mut self, model: &Model<'_>, on: Handle, len: usize, entry: WeightedCall) -> bool {
        let bind = if entry.call.spec().binds == Binds::Nothing { ROOT } else { self.draw_slot(model, on, entry.call) };
        let index = self.steps.len();
        self.steps.push(Step { bind, ..Step::new(on, entry.call) });
        let drawn = self.source.draw_arguments(&mut self.steps[index], model, len);
        if !drawn {
            self.steps.pop();
        }
        drawn
    }

    /// An unused handle if there is one, and otherwise any but the receiver.
    fn draw_slot(&mut self, model: &Model<'_>, on: Handle, call: Call) -> Handle {
        let slots = if call.spec().binds == Binds::Instance {
            1..=INSTANCES
        } else {
            INSTANCES + 1..=INSTANCES + self.source.plan.handles
        };
        let unused = slots.clone().find(|&slot| model.handle_info(slot).is_none());
        unused
            .or_else(|| one_of(&mut self.source.rng, slots.filter(|&slot| slot != on)))
            .expect("there are two slots or more")
    }

    /// One step, one loop, or the start of a churn.
    fn draw_move(&mut self, model: &Model<'_>, idle: bool) {
        if model.handle_limit() > 1 {
            self.draw_focus(model, idle);
        }
        let (on, index) = (self.focus, self.steps.len());
        let Some(info) = model.handle_info(on) else { return };
        if on == ROOT && self.source.plan.churn.hits(&mut self.source.rng) && self.begin_churn(info.len) {
            return;
        }
        let wanted = self.source.plan.draw_effects(&mut self.source.rng, self.moves_made, info.len);
        let (entry, bursts) = (self.draw_call(info.origin, wanted), self.source.plan.burst.hits(&mut self.source.rng));
        if !entry.is_some_and(|entry| self.push_step(model, on, info.len, entry)) {
            self.focus = ROOT;
            return;
        }
        let (step, conventions) = (&mut self.steps[index], self.offered.conventions);
        self.work_done += cost(step, info.len);
        if step.bind != ROOT && self.source.rng.u8(..8) > u8::from(step.call.spec().binds == Binds::Instance) * 3 {
            self.focus = step.bind;
        }
        let borrows = conventions.borrowing.contains(&kind_of(step.call.makes(info.origin).unwrap_or(info.origin)));
        let writes = step.writes() && step.bind == ROOT;
        if let Some(stand_in) = conventions.stand_in(step, 0) {
            self.deferred.push((index, std::mem::replace(step, stand_in)));
        } else if conventions.range_removal.is_some_and(|[view, _]| view == step.call) && self.source.rng.u8(..8) == 0 {
            let view = step.bind;
            self.remove_range(view, on);
        } else if bursts && can_repeat(step) {
            self.make_loop(model, index, info);
        } else if writes && self.source.plan.watch.hits(&mut self.source.rng) {
            self.watch_last_step(model, info);
        }
        if writes && !borrows && self.source.plan.ask_again.hits(&mut self.source.rng) {
            self.ask_again(model);
        }
        if !borrows && self.source.plan.observe.hits(&mut self.source.rng) {
            let own = info.origin.is_none() || (is_collection(info) && self.source.rng.bool());
            self.steps.push(Step::new(if own { on } else { ROOT }, self.offered.observer()));
            self.work_done += info.len / SCAN_DISCOUNT;
        }
    }

    /// Whatever was observed on the way, every collection is compared at the end.
    fn close(&mut self, model: &Model<'_>) {
        let collections =
            (0..model.handle_limit()).rev().filter(|&handle| model.handle_info(handle).is_some_and(is_collection));
        for closing in collections.map(|handle| Step::new(handle, self.offered.observer())) {
            self.steps.extend((self.steps.last() != Some(&closing)).then_some(closing));
        }
        self.steps.extend(self.offered.conventions.disposal.map(|call| Step::new(ROOT, call)));
    }

    /// Returns false once the case is over.
    fn draw_steps(&mut self, model: &Model<'_>, idle: bool) -> bool {
        if self.churn_left > 0 {
            self.draw_churn_step(model);
        } else if self.moves_made < self.source.plan.moves && self.work_done < self.source.plan.work {
            self.moves_made += 1;
            self.draw_move(model, idle);
        } else if !std::mem::replace(&mut self.closed, true) {
            self.close(model);
        } else {
            return false;
        }
        true
    }
}

impl Source for Generator<'_> {
    fn init(&self) -> &[Elem] {
        &self.init
    }

    fn extend(&mut self, steps: &mut Vec<Step>, model: &Model<'_>, idle: bool) -> bool {
        std::mem::swap(steps, &mut self.steps);
        let goes_on = self.draw_steps(model, idle);
        std::mem::swap(steps, &mut self.steps);
        goes_on
    }

    fn without_stand_ins(&self, script: &Script) -> Option<Script> {
        (!self.deferred.is_empty()).then(|| {
            let mut script = script.clone();
            self.deferred.iter().for_each(|(index, step)| script.steps[*index] = step.clone());
            script
        })
    }

    fn size_bound(&self) -> usize {
        2 * (self.init.len() + 4 * self.source.plan.work + HEADROOM * self.source.plan.scale)
    }
}
