//! The seeded generator. It draws each step as the case runs, so that it can aim at the model's current state.

mod arguments;
mod loops;
mod menu;
mod plan;

use std::collections::HashSet;

use seqcheck_model::java::Word;
use seqcheck_model::rust::RustCall;
use seqcheck_model::{Binds, Call, Effect, Elem, Handle, Model, Param, Profile, ROOT, Script, Sight, Step, kind_of};

use crate::engine::{Source, Surface};
use arguments::Dice;
use loops::can_repeat;
use menu::{Menus, one_of};
use plan::{Trend, pick};

/// Handles 1 and 2 are for further instances; iterators, views and cursors come after.
const INSTANCES: Handle = 2;

/// How many elements a scan gets through in the time of one call.
const SCAN_DISCOUNT: usize = 16;

/// How many times its scale a collection may grow to.
const HEADROOM: usize = 4;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Style {
    /// Turns the heuristics off, for cases of up to this many steps.
    pub uniform: Option<usize>,
    /// Leaves out the steps after which two correct subjects could hold anything.
    pub comparable: bool,
}

pub(crate) struct Generator<'s> {
    surface: &'s Surface,
    style: Style,
    dice: Dice<'s>,
    menus: Menus,
    script: Script,
    /// The real steps behind the stand-ins, by index.
    deferred: Vec<(usize, Step)>,
    moves_made: usize,
    work_done: usize,
    closed: bool,
    focus: Handle,
}

fn is_collection(sight: Sight) -> bool {
    matches!(kind_of(sight.origin), Binds::Instance | Binds::View)
}

impl<'s> Generator<'s> {
    pub fn new(surface: &'s Surface, style: Style) -> Self {
        Generator {
            surface,
            style,
            dice: Dice::new(surface, style, 0, 0),
            menus: Menus::new(surface),
            script: Script::default(),
            deferred: Vec::new(),
            moves_made: 0,
            work_done: 0,
            closed: false,
            focus: ROOT,
        }
    }

    /// Starts a case. Most cases leave out one call of each list in `avoid`, so that they get past known failures.
    pub fn begin(&mut self, seed: u64, index: u64, avoid: &[Vec<Call>]) {
        self.dice = Dice::new(self.surface, self.style, seed, index);
        self.menus.reset();
        for calls in avoid.iter().filter(|calls| !calls.is_empty()) {
            let choices = [calls[0], pick(&mut self.dice.rng, calls)];
            self.menus.banned.extend((self.dice.rng.u8(..16) > 0).then(|| pick(&mut self.dice.rng, &choices)));
        }
        self.start();
    }

    /// Starts a short case of only these calls, on content of this size.
    pub fn begin_narrowly(&mut self, seed: u64, calls: &[Call], init_size: usize, moves: usize) {
        self.dice = Dice::new(self.surface, self.style, seed, 0);
        self.dice.plan.narrow(init_size, moves);
        self.menus.reset();
        self.menus.banned.extend(self.surface.profile.vocabulary().filter(|call| !calls.contains(call)));
        self.start();
    }

    fn start(&mut self) {
        self.script.steps.clear();
        self.deferred.clear();
        (self.moves_made, self.work_done, self.closed, self.focus) = (0, 0, false, ROOT);
        self.draw_init();
    }

    fn draw_init(&mut self) {
        let (profile, sizes) = (&self.surface.profile, &self.surface.init_sizes);
        let distinct = matches!(profile, Profile::Java(profile) if profile.is(Word::Set));
        let mut seen = HashSet::new();
        self.script.init.clear();
        for _ in 0..self.dice.plan.init_size.clamp(*sizes.start(), *sizes.end()) {
            let mut value = Some(self.dice.value()).filter(|&value| profile.holds(value)).unwrap_or(Some(0));
            while distinct && !seen.insert(value) {
                value = Some(self.dice.rng.i32(0..=4 * seen.len() as i32));
            }
            self.script.init.push(value);
        }
    }

    pub fn init(&self) -> Vec<Elem> {
        self.script.init.clone()
    }

    pub fn script(&self) -> &Script {
        &self.script
    }

    /// The script that was meant, if the one that ran had stand-ins in it.
    pub fn without_stand_ins(&self) -> Option<Script> {
        (!self.deferred.is_empty()).then(|| {
            let mut script = self.script.clone();
            self.deferred.iter().for_each(|(index, step)| script.steps[*index] = step.clone());
            script
        })
    }

    /// Draws the rest of the case with no subject, as the model predicts it.
    pub fn predicted(&mut self) -> Script {
        let (surface, init) = (self.surface, self.init());
        crate::engine::predict(surface, &init, self, |_, _, _| ());
        let script = self.without_stand_ins().unwrap_or_else(|| self.script.clone());
        crate::engine::runnable(surface, &script)
    }

    #[inline]
    fn draw_focus(&mut self, model: &Model<'_>, idle: bool) {
        if model.handle_limit() > 1 {
            // Going back to a Rust sequence ends its borrow for good, so borrowers are left less readily.
            let stays =
                self.dice.plan.stay.hits(&mut self.dice.rng) || (model.is_borrowed() && self.dice.rng.u8(..4) > 0);
            if idle || !stays || model.sight(self.focus).is_none() {
                let live = (0..model.handle_limit()).filter(|&handle| model.sight(handle).is_some());
                self.focus = one_of(&mut self.dice.rng, live.chain([ROOT])).unwrap_or(ROOT);
            }
        }
    }

    /// Adds a step to the script, and says whether it could.
    #[inline]
    fn push_step(&mut self, model: &Model<'_>, on: Handle, sight: &Sight, wanted: impl Fn(Effect) -> bool) -> bool {
        let menu = self.menus.of(sight.origin, self.surface, &self.dice.plan, &mut self.dice.rng);
        let tries = if menu.is_empty() { 0 } else { 8 };
        let Some(call) = (0..tries).map(|_| pick(&mut self.dice.rng, menu)).find(|call| wanted(call.spec().effect))
        else {
            return false;
        };
        let bind = if call.spec().binds == Binds::Nothing { ROOT } else { self.draw_slot(model, on, call) };
        let index = self.script.steps.len();
        self.script.steps.push(Step { bind, ..Step::new(on, call) });
        let drawn = self.dice.draw_arguments(&mut self.script.steps[index], model, sight.len);
        if !drawn {
            self.script.steps.pop();
        }
        drawn
    }

    /// An unused handle if there is one, and otherwise any but the receiver.
    fn draw_slot(&mut self, model: &Model<'_>, on: Handle, call: Call) -> Handle {
        let slots = if call.spec().binds == Binds::Instance {
            1..=INSTANCES
        } else {
            INSTANCES + 1..=INSTANCES + self.dice.plan.handles
        };
        let unused = slots.clone().find(|&slot| model.sight(slot).is_none());
        unused
            .or_else(|| one_of(&mut self.dice.rng, slots.filter(|&slot| slot != on)))
            .expect("there are two slots or more")
    }

    /// One step, or one loop.
    #[inline]
    fn draw_move(&mut self, model: &Model<'_>, idle: bool) {
        self.draw_focus(model, idle);
        let (on, index, plan) = (self.focus, self.script.steps.len(), &self.dice.plan);
        let Some(sight) = &model.sight(on) else { return };
        let phase = usize::from(3 * self.moves_made > plan.moves) + usize::from(3 * self.moves_made > 2 * plan.moves);
        let (trend, crowded) = (plan.trends[phase], plan.swarms && sight.len > HEADROOM * plan.scale + 40);
        let any_way = trend == Trend::Churn || self.dice.rng.u8(..6) == 0;
        let (grows, shrinks) = (!crowded && (any_way || trend == Trend::Grow), any_way || trend == Trend::Shrink);
        let wanted =
            |effect| (grows | (effect != Effect::Grow)) & (shrinks | !matches!(effect, Effect::Shrink | Effect::Prune));
        if !self.push_step(model, on, sight, wanted) {
            self.focus = ROOT;
            return;
        }
        let step = &mut self.script.steps[index];
        self.work_done += cost(step, sight.len);
        if step.bind != ROOT && self.dice.rng.u8(..8) > u8::from(step.call.spec().binds == Binds::Instance) * 3 {
            self.focus = step.bind;
        }
        let borrows =
            !self.surface.profile.is_java() && step.call.makes(sight.origin).unwrap_or(sight.origin).is_some();
        if step.needs_rehearsal() {
            self.deferred.push((index, std::mem::replace(step, step.stand_in(0))));
        } else if self.dice.plan.burst.hits(&mut self.dice.rng) && can_repeat(step) {
            self.make_loop(model, index, *sight);
        }
        if !borrows && self.dice.plan.observe.hits(&mut self.dice.rng) {
            let own = sight.origin.is_none() || (is_collection(*sight) && self.dice.rng.bool());
            self.script.steps.push(Step::new(if own { on } else { ROOT }, model.observer()));
            self.work_done += sight.len / SCAN_DISCOUNT;
        }
    }

    /// Whatever was observed on the way, every collection is compared at the end.
    fn close(&mut self, model: &Model<'_>) {
        let collections =
            (0..model.handle_limit()).rev().filter(|&handle| model.sight(handle).is_some_and(is_collection));
        for closing in collections.map(|handle| Step::new(handle, model.observer())) {
            if self.script.steps.last() != Some(&closing) {
                self.script.steps.push(closing);
            }
        }
        if !self.surface.profile.is_java() {
            self.script.steps.push(Step::new(ROOT, Call::Rust(RustCall::Drop)));
        }
    }
}

/// In calls.
#[inline]
fn cost(step: &Step, len: usize) -> usize {
    let scans = step.call.spec().effect.is_bulk() || step.call.takes(Param::Probe);
    let listed = step.args.values.len();
    let searches = listed > 0 && step.call.takes(Param::Probes);
    // Inserting or removing in the middle shifts or rebuilds what lies beside it.
    let shifts = matches!(step.call.spec().effect, Effect::Grow | Effect::Shrink) && is_indexed(step);
    1 + usize::from(shifts) * len / 32
        + listed / 4
        + if scans { len / SCAN_DISCOUNT } else { 0 }
        + if searches { listed * len / 128 } else { 0 }
}

#[inline]
fn is_indexed(step: &Step) -> bool {
    step.call.takes(Param::Index) | step.call.takes(Param::Position)
}

impl Source for Generator<'_> {
    #[inline]
    fn steps(&self) -> &[Step] {
        &self.script.steps
    }

    #[inline]
    fn extend(&mut self, model: &Model<'_>, idle: bool) -> bool {
        if self.moves_made < self.dice.plan.moves && self.work_done < self.dice.plan.work {
            self.moves_made += 1;
            self.draw_move(model, idle);
        } else if !std::mem::replace(&mut self.closed, true) {
            self.close(model);
        } else {
            return false;
        }
        true
    }

    fn cut_loop(&mut self, steps: std::ops::Range<usize>, rounds: u32) -> bool {
        self.script.steps[steps].iter_mut().for_each(|step| step.repeat.rounds = rounds);
        true
    }

    fn size_bound(&self) -> usize {
        2 * (self.script.init.len() + 4 * self.dice.plan.work + HEADROOM * self.dice.plan.scale)
    }
}
