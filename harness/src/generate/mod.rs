//! The seeded generator. It draws each step as the case runs, so that it can aim at the model's current state.

mod arguments;
mod churn;
mod cost;
mod loops;
mod menu;
mod motifs;
mod plan;

use std::collections::BTreeSet;

use seqcheck_model::java::Word;
use seqcheck_model::rust::RustCall;
use seqcheck_model::{Binds, Call, Elem, Handle, Model, Origin, Profile, ROOT, Script, Sight, Step, kind_of};

use crate::engine::{Source, Surface};
use arguments::Dice;
use churn::Churn;
pub(crate) use churn::Stir;
use cost::{SCAN_DISCOUNT, cost};
use loops::can_repeat;
use menu::{Dish, Effects, Menus, one_of};
use plan::{HEADROOM, pick};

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
    surface: &'s Surface,
    style: Style,
    dice: Dice<'s>,
    menus: Menus,
    script: Script,
    churn: Churn,
    /// The real steps behind the stand-ins, by index.
    deferred: Vec<(usize, Step)>,
    /// The first step drawn since the last churn, whose own steps may or may not have been written out.
    after_churn: Option<usize>,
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
            churn: Churn::default(),
            deferred: Vec::new(),
            after_churn: None,
            moves_made: 0,
            work_done: 0,
            closed: false,
            focus: ROOT,
        }
    }

    /// Starts a case. Most cases leave out one call of each list in `avoid`, so that they get past known failures.
    pub fn begin(&mut self, seed: u64, index: u64, avoid: &[Vec<Call>]) {
        self.dice = Dice::new(self.surface, self.style, seed, index);
        let rng = &mut self.dice.rng;
        let draw_ban = |calls: &Vec<Call>| {
            let choices = [calls[0], pick(rng, calls)];
            (rng.u8(..16) > 0).then(|| pick(rng, &choices))
        };
        let banned = avoid.iter().filter(|calls| !calls.is_empty()).filter_map(draw_ban).collect();
        self.start(banned);
    }

    /// Starts a short case of only these calls, on content of this size.
    pub fn begin_narrowly(&mut self, seed: u64, calls: &[Call], init_size: usize, moves: usize) {
        self.dice = Dice::new(self.surface, self.style, seed, 0);
        self.dice.plan.narrow(init_size, moves);
        self.start(self.surface.profile.vocabulary().filter(|call| !calls.contains(call)).collect());
    }

    fn start(&mut self, banned: Vec<Call>) {
        self.menus.reset(&self.dice.plan, banned);
        self.script.steps.clear();
        self.deferred.clear();
        self.churn.reset();
        self.after_churn = None;
        (self.moves_made, self.work_done, self.closed, self.focus) = (0, 0, false, ROOT);
        self.draw_init();
        if !self.dice.plan.swarms && self.begin_churn(self.dice.plan.moves) {
            self.moves_made = self.dice.plan.moves;
        }
    }

    fn draw_init(&mut self) {
        let (profile, sizes) = (&self.surface.profile, &self.surface.init_sizes);
        let distinct = matches!(profile, Profile::Java(profile) if profile.is(Word::Set));
        let mut seen = BTreeSet::new();
        self.script.init.clear();
        let size = self.dice.plan.init_size.clamp(*sizes.start(), *sizes.end());
        if let Some(run) = self.dice.plain_run(size) {
            return self.script.init.extend(run);
        }
        for _ in 0..size {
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

    /// The script as it ran, and by how many steps the runner's positions at its end fall short.
    pub fn script(&self) -> (Script, usize) {
        let mut script = self.script.clone();
        let unwritten = self.churn.write_into(&mut script);
        (script, unwritten)
    }

    /// Marks the calls that were made without the runner's listener hearing of them.
    pub fn mark_unheard_calls(&self, ran: &mut [bool; Call::COUNT]) {
        self.churn.mark_unwritten_calls(ran);
    }

    /// The script that was meant, if the one that ran had stand-ins in it.
    pub fn without_stand_ins(&self) -> Option<Script> {
        (!self.deferred.is_empty()).then(|| {
            let mut script = self.script.clone();
            self.deferred.iter().for_each(|(index, step)| script.steps[*index] = step.clone());
            self.churn.write_into(&mut script);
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

    fn draw_focus(&mut self, model: &Model<'_>, idle: bool) {
        // The next index may then neighbour the place where an iterator was left.
        let cursor = model.sight(self.focus).and_then(|sight| sight.cursor);
        self.dice.last_index = cursor.map_or(self.dice.last_index, |cursor| cursor as i64 - 1);
        // Going back to a Rust sequence ends its borrow for good, so borrowers are left less readily.
        let stays = self.dice.plan.stay.hits(&mut self.dice.rng) || (model.is_borrowed() && self.dice.rng.u8(..4) > 0);
        if idle || !stays || model.sight(self.focus).is_none() {
            let live = (0..model.handle_limit()).filter(|&handle| model.sight(handle).is_some());
            self.focus = one_of(&mut self.dice.rng, live.chain([ROOT])).unwrap_or(ROOT);
        }
    }

    fn draw_dish(&mut self, origin: Origin, wanted: Effects) -> Option<Dish> {
        wanted.draw_from(self.menus.of(origin, self.surface, &self.dice.plan, &mut self.dice.rng), &mut self.dice.rng)
    }

    /// Adds a step to the script, and says whether it could.
    #[inline]
    fn push_step(&mut self, model: &Model<'_>, on: Handle, len: usize, dish: Dish) -> bool {
        let bind = if dish.call.spec().binds == Binds::Nothing { ROOT } else { self.draw_slot(model, on, dish.call) };
        let index = self.script.steps.len();
        self.script.steps.push(Step { bind, ..Step::new(on, dish.call) });
        let drawn = self.dice.draw_arguments(&mut self.script.steps[index], model, len);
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

    /// One step, one loop, or the start of a churn.
    fn draw_move(&mut self, model: &Model<'_>, idle: bool) {
        if model.handle_limit() > 1 {
            self.draw_focus(model, idle);
        }
        let (on, index) = (self.focus, self.script.steps.len());
        let Some(sight) = model.sight(on) else { return };
        if on == ROOT && self.dice.plan.churn.hits(&mut self.dice.rng) && self.draw_churn(sight.len) {
            self.after_churn = None;
            return;
        }
        self.after_churn.get_or_insert(index);
        let wanted = self.dice.plan.draw_effects(&mut self.dice.rng, self.moves_made, sight.len);
        let (dish, bursts) = (self.draw_dish(sight.origin, wanted), self.dice.plan.burst.hits(&mut self.dice.rng));
        if !dish.is_some_and(|dish| self.push_step(model, on, sight.len, dish)) {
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
        let writes = step.writes() && step.bind == ROOT;
        if step.needs_rehearsal() {
            self.deferred.push((index, std::mem::replace(step, step.stand_in(0))));
        } else if step.call == motifs::SUB_LIST && self.dice.rng.u8(..8) == 0 {
            let view = step.bind;
            self.remove_range(view, on);
        } else if bursts && can_repeat(step) {
            self.make_loop(model, index, sight);
        } else if writes && self.dice.plan.watch.hits(&mut self.dice.rng) {
            self.watch_last_step(model, sight);
        }
        if writes && !borrows && self.dice.plan.ask_again.hits(&mut self.dice.rng) {
            self.ask_again(model);
        }
        if !borrows && self.dice.plan.observe.hits(&mut self.dice.rng) {
            let own = sight.origin.is_none() || (is_collection(sight) && self.dice.rng.bool());
            self.script.steps.push(Step::new(if own { on } else { ROOT }, model.observer()));
            self.work_done += sight.len / SCAN_DISCOUNT;
        }
    }

    /// Whatever was observed on the way, every collection is compared at the end.
    fn close(&mut self, model: &Model<'_>) {
        let collections =
            (0..model.handle_limit()).rev().filter(|&handle| model.sight(handle).is_some_and(is_collection));
        for closing in collections.map(|handle| Step::new(handle, model.observer())) {
            let is_just_read = match self.churn.last_before(self.script.steps.len()) {
                Some(stir) => stir.observed && closing.on == ROOT,
                None => self.script.steps.last() == Some(&closing),
            };
            if !is_just_read {
                self.script.steps.push(closing);
            }
        }
        if !self.surface.profile.is_java() {
            self.script.steps.push(Step::new(ROOT, Call::Rust(RustCall::Drop)));
        }
    }
}

impl Source for Generator<'_> {
    #[inline]
    fn steps(&self) -> &[Step] {
        &self.script.steps
    }

    fn extend(&mut self, model: &Model<'_>, idle: bool) -> bool {
        if self.churn.is_going() {
            self.churn.write_next(model.sight(ROOT).map_or(0, |sight| sight.len), &mut self.script.steps);
        } else if self.moves_made < self.dice.plan.moves && self.work_done < self.dice.plan.work {
            self.moves_made += 1;
            self.draw_move(model, idle);
        } else if !std::mem::replace(&mut self.closed, true) {
            self.close(model);
        } else {
            return false;
        }
        true
    }

    fn stirs(&mut self) -> &mut [Stir] {
        if self.churn.is_going() { self.churn.hand_out(self.script.steps.len()) } else { &mut [] }
    }

    fn take_back_stirs(&mut self, from: usize) {
        self.churn.take_back(from, &mut self.script.steps);
    }

    fn cut_loop(&mut self, steps: std::ops::Range<usize>, rounds: u32) -> bool {
        self.script.steps[steps].iter_mut().for_each(|step| step.repeat.rounds = rounds);
        true
    }

    fn size_bound(&self) -> usize {
        2 * (self.script.init.len() + 4 * self.dice.plan.work + HEADROOM * self.dice.plan.scale)
    }
}
