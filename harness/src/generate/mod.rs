//! The seeded generator. It draws each step as the case runs, so that it can aim at the model's current state.

mod arguments;
mod continuation;
mod cost;
mod extras;
mod idioms;
mod keys;
mod loops;
mod menu;
mod mix;
mod mutation;
mod random;
mod twin;

use std::collections::HashSet;
use std::time::Instant;

use seqcheck_model::{Binds, Call, Elem, Handle, HandleInfo, Model, Origin, ROOT, Script, Step, kind_of};

use crate::run::{OfferedCalls, Source, predict_drawn, runnable};
use crate::tuning::generator::{self as tuning, Heuristic, Trend};
use arguments::RecentArguments;
use cost::cost;
use keys::KeyLayout;
use loops::can_repeat;
use menu::{Effects, Menus, WeightedCall};
use mix::CaseMix;
pub(crate) use mutation::Mutator;
use random::Random;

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
    /// A heuristic that is never used, so that a benchmark can measure its worth.
    pub switched_off: Option<Heuristic>,
}

pub(crate) struct Generator<'s> {
    offered: &'s OfferedCalls,
    style: Style,
    random: Random,
    mix: CaseMix,
    recent: RecentArguments,
    keys: KeyLayout,
    /// How many different elements the subject can hold, if that is few.
    value_limit: Option<usize>,
    menus: Menus,
    init: Vec<Elem>,
    /// The runner's steps, which are lent to the generator while it adds to them.
    steps: Vec<Step>,
    /// How many steps are left of a run of random calls on single elements.
    random_run_left: usize,
    random_run_calls: Vec<Call>,
    /// The real steps behind the stand-ins, by index.
    deferred: Vec<(usize, Step)>,
    moves_made: usize,
    work_done: usize,
    closed: bool,
    /// The handle that takes the next step.
    focus: Handle,
    /// The case that is being drawn is cut short then.
    pub deadline: Option<Instant>,
}

fn is_collection(info: HandleInfo) -> bool {
    matches!(kind_of(info.origin), Binds::Instance | Binds::View)
}

impl<'s> Generator<'s> {
    pub fn new(offered: &'s OfferedCalls, style: Style) -> Self {
        let mut random = Random::new(0, None);
        Generator {
            offered,
            style,
            mix: CaseMix::draw(&mut random, 0, offered, style),
            random,
            recent: RecentArguments::NONE,
            keys: KeyLayout::DENSE,
            value_limit: offered.profile.values(),
            menus: Menus::new(offered),
            init: Vec::new(),
            steps: Vec::new(),
            random_run_left: 0,
            random_run_calls: Vec::new(),
            deferred: Vec::new(),
            moves_made: 0,
            work_done: 0,
            closed: false,
            focus: ROOT,
            deadline: None,
        }
    }

    pub fn begin(&mut self, seed: u64, index: u64) {
        self.start(seed, index, Vec::new());
        self.draw_init();
    }

    /// The size of contents, lists and loops in the case that has begun.
    pub fn scale(&self) -> usize {
        self.mix.scale
    }

    /// Starts a short case of only these calls, on content of this size.
    pub fn begin_narrowly(&mut self, seed: u64, calls: &[Call], init_size: usize, moves: usize) {
        self.start(seed, 0, self.offered.profile.vocabulary().filter(|call| !calls.contains(call)).collect());
        self.random.set_chances(tuning::NARROW);
        let (scale, max_len) = (self.mix.scale.max(init_size), usize::MAX);
        self.mix = CaseMix { init_size, moves, scale, max_len, trends: [Trend::Mixed; 3], ..self.mix };
        self.draw_init();
    }

    fn start(&mut self, seed: u64, index: u64, banned: Vec<Call>) {
        (self.random, self.recent) = (Random::new(seed, self.style.switched_off), RecentArguments::NONE);
        self.mix = CaseMix::draw(&mut self.random, index, self.offered, self.style);
        if self.has_keys() {
            self.keys = KeyLayout::draw(&mut self.random);
        }
        self.menus.reset(banned);
        self.deferred.clear();
        (self.moves_made, self.work_done, self.random_run_left, self.closed, self.focus) = (0, 0, 0, false, ROOT);
    }

    fn draw_init(&mut self) {
        let (profile, sizes) = (&self.offered.profile, &self.offered.init_sizes);
        let distinct = profile.is_distinct();
        let mut seen = HashSet::new();
        self.init.clear();
        let most_keys = self.value_limit.filter(|_| distinct).unwrap_or(usize::MAX);
        let size = self.mix.init_size.min(most_keys).clamp(*sizes.start(), *sizes.end());
        if let Some(run) = self.plain_run(size) {
            return self.init.extend(run);
        }
        for _ in 0..size {
            let mut value = Some(self.value()).filter(|&value| profile.holds(value)).unwrap_or(Some(0));
            while distinct && !seen.insert(value) {
                value = Some(self.random.below(most_keys.min(tuning::GROWTH_FACTOR * seen.len() + 1)) as i32);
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
        self.recent.last_index = cursor.map_or(self.recent.last_index, |cursor| cursor as i64 - 1);
        let stays =
            self.random.uses(Heuristic::SameHandle) || (model.is_borrowed() && self.random.uses(Heuristic::KeepBorrow));
        if idle || !stays || model.handle_info(self.focus).is_none() {
            let live = (0..model.handle_limit()).filter(|&handle| model.handle_info(handle).is_some());
            self.focus = self.random.one_of(live.chain([ROOT])).unwrap_or(ROOT);
        }
    }

    fn draw_call(&mut self, origin: Origin, wanted: Effects) -> Option<WeightedCall> {
        wanted.draw_from(self.menus.of(origin, self.offered, self.mix.emphasis, &mut self.random), &mut self.random)
    }

    /// Adds a step to the script. Returns false, and adds none, if the call needs an argument that does not exist.
    #[inline]
    fn push_step(&mut self, model: &Model<'_>, on: Handle, len: usize, weighted: WeightedCall) -> bool {
        let bind =
            if weighted.call.spec().binds == Binds::Nothing { ROOT } else { self.draw_slot(model, on, weighted.call) };
        let mut step = Step { bind, ..Step::new(on, weighted.call) };
        let is_drawn = self.draw_arguments(&mut step, model, len);
        if is_drawn {
            self.steps.push(step);
        }
        is_drawn
    }

    /// An unused handle if there is one, and otherwise any but the receiver.
    fn draw_slot(&mut self, model: &Model<'_>, on: Handle, call: Call) -> Handle {
        let slots = if call.spec().binds == Binds::Instance {
            1..=INSTANCES
        } else {
            INSTANCES + 1..=INSTANCES + self.mix.handles
        };
        let unused = slots.clone().find(|&slot| model.handle_info(slot).is_none());
        unused.or_else(|| self.random.one_of(slots.filter(|&slot| slot != on))).expect("there are two slots or more")
    }

    /// Draws one move: a step with those that go around it, a loop, or the start of a random run.
    fn draw_move(&mut self, model: &Model<'_>, idle: bool) {
        if model.handle_limit() > 1 {
            self.draw_focus(model, idle);
        }
        let (on, index) = (self.focus, self.steps.len());
        let Some(info) = model.handle_info(on) else { return };
        // A run is for iterators that write as they go. One that borrows has calls of its own that walk it.
        let is_writing_iterator =
            kind_of(info.origin) == Binds::Iterator && self.offered.conventions.borrowing.is_empty();
        let runs = if on == ROOT {
            self.random.uses(Heuristic::RandomRun)
        } else {
            is_writing_iterator
                && self.steps.last().is_some_and(|last| last.bind == on)
                && self.random.uses(Heuristic::RunOnIterator)
        };
        if runs && self.begin_random_run(info) {
            return;
        }
        let wanted = self.mix.draw_effects(&mut self.random, self.moves_made, info.len);
        let (weighted, repeats) = (self.draw_call(info.origin, wanted), self.random.uses(Heuristic::Loop));
        if !weighted.is_some_and(|weighted| self.push_step(model, on, info.len, weighted)) {
            self.focus = ROOT;
            return;
        }
        let (step, conventions) = (&mut self.steps[index], self.offered.conventions);
        self.work_done += cost(step, info.len);
        let makes_instance = step.call.spec().binds == Binds::Instance;
        if step.bind != ROOT
            && self.random.uses(if makes_instance { Heuristic::UseNewInstance } else { Heuristic::UseNewHandle })
        {
            self.focus = step.bind;
        }
        let borrows = conventions.borrowing.contains(&kind_of(step.call.makes(info.origin).unwrap_or(info.origin)));
        let writes = step.writes() && step.bind == ROOT;
        if let Some(stand_in) = conventions.stand_in(step, 0) {
            self.deferred.push((index, std::mem::replace(step, stand_in)));
        } else if conventions.range_removal.is_some_and(|[view, _]| view == step.call)
            && self.random.uses(Heuristic::ClearSubList)
        {
            let view = step.bind;
            self.remove_range(view, on);
        } else if repeats && can_repeat(step) {
            self.make_loop(model, index, info);
        } else if writes && self.random.uses(Heuristic::HoldIterator) {
            self.hold_iterator_across_last_step(model, info);
        }
        if writes && !borrows && self.random.uses(Heuristic::RepeatRead) {
            self.repeat_last_read(model);
        }
        if !borrows && self.random.uses(Heuristic::ReadContent) {
            let own = info.origin.is_none() || (is_collection(info) && self.random.rng.bool());
            self.steps.push(Step::new(if own { on } else { ROOT }, self.offered.observer()));
            self.work_done += info.len / tuning::SCANNED_PER_CALL;
        }
    }

    /// Whatever was observed on the way, every collection is compared at the end.
    fn close(&mut self, model: &Model<'_>) {
        if self.has_keys() && self.random.uses(Heuristic::LookUpManyKeys) {
            self.look_up_many_keys(model);
        }
        if self.random.uses(Heuristic::CompareWithTwin) {
            self.compare_with_twin(model);
        }
        if let Some(read) = self.offered.conventions.source_observer {
            let has_source = |&on: &Handle| model.handle_info(on).is_some_and(|info| self.may_use(info.origin, read));
            let reads = Vec::from_iter((0..model.handle_limit()).filter(has_source).map(|on| Step::new(on, read)));
            self.steps.extend(reads);
        }
        let collections =
            (0..model.handle_limit()).rev().filter(|&handle| model.handle_info(handle).is_some_and(is_collection));
        for closing in collections.map(|handle| Step::new(handle, self.offered.observer())) {
            self.steps.extend((self.steps.last() != Some(&closing)).then_some(closing));
        }
        if self.offered.profile.is_heap() && self.random.uses(Heuristic::EmptyHeap) {
            self.empty_heap(model);
        }
        if let Some(mut disposal) = self.offered.conventions.disposal.map(|call| Step::new(ROOT, call)) {
            if self.random.uses(Heuristic::Inject) {
                self.inject(&mut disposal, None, model.handle_info(ROOT).map_or(0, |info| info.len));
            }
            self.steps.push(disposal);
        }
    }

    /// Returns false once the case is over.
    #[inline(never)]
    fn draw_steps(&mut self, model: &Model<'_>, idle: bool) -> bool {
        if self.moves_made < self.mix.moves && self.work_done < self.mix.work {
            if self.steps.is_empty() && self.map_keys_to_null(model) {
                return true;
            }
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
        if self.random_run_left > 0 {
            self.draw_random_run_step(steps, model);
            return true;
        }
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

    fn deadline(&self) -> Option<Instant> {
        self.deadline
    }

    fn size_bound(&self) -> usize {
        let listed = self.mix.work.saturating_mul(tuning::LISTED_PER_CALL);
        listed.saturating_add(self.init.len() + self.mix.reach()).saturating_mul(2)
    }
}
