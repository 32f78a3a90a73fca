//! Draws a call's arguments to suit its receiver: boundaries, neighbours of earlier ones, and its own content.

use seqcheck_model::{
    Call, DISJOINT_KEYS, Draw, Effect, Elem, HUGE, Handle, Hook, HookAction, Model, Param, RangeForm, Step,
};

use super::Generator;
use crate::tuning::generator::{
    self as tuning, BadIndex, CountAim, Emphasis, Heuristic, IndexAim, ProbeAim, ProbeList, ProbeListChange, RangeAim,
    Values,
};

/// What the generator remembers of a case's earlier arguments.
pub(super) struct RecentArguments {
    /// How many values have been drawn, in a case whose values count upwards.
    pub counted: i32,
    pub last_index: i64,
    pub last_probe: Elem,
    pub last_written: Elem,
}

impl RecentArguments {
    pub const NONE: Self = RecentArguments { counted: 0, last_index: 0, last_probe: Some(0), last_written: Some(0) };
}

impl Generator<'_> {
    /// Fills in the step's arguments. Returns false if the call needs another instance, and there is none.
    #[inline]
    pub(super) fn draw_arguments(&mut self, step: &mut Step, model: &Model<'_>, len: usize) -> bool {
        let (on, args) = (step.on, &mut step.args);
        let (offered, call, origin) = (self.offered, step.call, || model.handle_info(on).and_then(|info| info.origin));
        let extras = || offered.extras(origin(), call);
        let mut slot = 0;
        for &param in step.call.spec().params {
            match param {
                Param::Index => args.numbers[slot] = self.index(len),
                Param::Position => args.numbers[slot] = self.index(len + 1),
                Param::Count => args.numbers[slot] = self.count(len) as i64,
                // Never `i32::MIN`, on which Java's own `Collections.rotate` overflows, through no fault of the subject.
                Param::Number => {
                    args.numbers[slot] =
                        self.index(2 * len + 2).max(-i64::from(i32::MAX)) * self.random.pick(tuning::DIRECTIONS);
                }
                Param::Range => {
                    (args.numbers, args.form) = self.range(len);
                    self.exclude_start(&mut args.form, &mut args.numbers[0], extras());
                }
                Param::Modifier(choices) => args.modifier = self.modifier(choices, extras()),
                Param::Value => args.value = self.written(),
                Param::Probe | Param::Operand => args.value = self.probe(model, on, len),
                Param::Key => args.value = self.key(model, on, len, call.spec().effect),
                Param::Keys => {
                    args.values = (0..DISJOINT_KEYS).map(|_| self.key(model, on, len, Effect::Read)).collect()
                }
                Param::EndKey => {
                    let (start, end) = self.key_range(args.value, model, on, len);
                    args.value = start;
                    args.set_further(slot, end);
                }
                Param::KeyRange => (args.numbers, args.form) = self.bounds_of_keys(model, on, len, extras()),
                Param::Mapped => {
                    // Only the last value of a call that stores one is not compared with the key's.
                    let stores = matches!(call.spec().effect, Effect::Grow | Effect::Set) && slot + 1 == call.numbers();
                    args.set_further(slot, self.mapped(model, on, len, stores));
                }
                Param::Ticket => args.numbers[slot] = self.ticket(model, on, len),
                Param::U32 => args.numbers[slot] = self.sought(model, on, len).min(u32::MAX.into()),
                Param::U64 => args.numbers[slot] = self.sought(model, on, len),
                Param::Input => args.draw = Some(Box::new(Draw { seed: self.random.rng.u32(..), moves: Vec::new() })),
                Param::Values => args.values = self.list(len),
                Param::Probes => args.values = self.probes(model, on, len, step.call),
                Param::Word(words) => args.word = self.random.rng.usize(..words.len()) as u8,
                Param::Label => args.word = self.random.rng.usize(..self.offered.profile.words(step.call).len()) as u8,
                Param::Hook => args.hook = self.hook(len),
                Param::Other => {
                    let least = usize::from(self.mix.emphasis == Emphasis::Building || self.random.rng.bool());
                    let is_instance = |&other: &Handle| {
                        other != on && model.handle_info(other).is_some_and(|it| it.origin.is_none() && it.len >= least)
                    };
                    let Some(other) = self.random.one_of((0..model.handle_limit()).filter(is_instance)) else {
                        return false;
                    };
                    args.other = other;
                }
            }
            slot += param.numbers();
        }
        if args.numbers.contains(&HUGE) {
            self.make_huge_index_wrap(&mut args.numbers, extras());
        }
        if let [Param::Position, Param::Position] = step.call.spec().params {
            self.order(&mut args.numbers, len);
        } else if let (Some(hook), true) = (&mut args.hook, self.style.comparable && step.call.takes(Param::ORDER)) {
            // What a sort has done by its second comparison depends on its algorithm.
            *hook = Hook { action: HookAction::Throw, at: 1 };
        } else if self.style.comparable && step.call.takes(Param::INCREMENT) {
            // And what survives a write in the middle of `replaceAll` depends on spare capacity.
            args.hook.take_if(|hook| hook.action == HookAction::Add);
        }
        if self.random.uses(Heuristic::Inject) {
            self.inject(step, origin(), len);
        }
        true
    }

    /// Draws an index, which is below `valid` unless it is meant to be out of bounds.
    #[inline]
    pub(super) fn index(&mut self, valid: usize) -> i64 {
        let (random, end) = (&mut self.random, valid as i64);
        if random.uses(Heuristic::OutOfBounds) {
            return match BadIndex::draw(&mut random.rng) {
                BadIndex::JustPastEnd => end,
                BadIndex::OneFurther => end + 1,
                BadIndex::WellPastEnd => end + random.rng.i64(tuning::WELL_PAST_END),
                BadIndex::Extreme => random.pick(self.offered.conventions.far_indices),
            };
        }
        let index = if random.uses(Heuristic::NearbyIndex) {
            self.recent.last_index + self.mix.direction * random.pick(tuning::NEARBY_STEPS)
        } else if random.uses(Heuristic::AimedIndex) {
            match IndexAim::draw(&mut random.rng) {
                IndexAim::First => 0,
                IndexAim::Last => end - 1,
                IndexAim::NextToAnEnd => random.pick(&[1, end - 2]),
                IndexAim::Middle => random.near(valid / 2, 1) as i64,
                IndexAim::Notable => random.size(valid) as i64,
            }
        } else {
            random.below(valid) as i64
        };
        self.recent.last_index = index.min(end - 1).max(0);
        self.recent.last_index
    }

    /// Makes two positions the ends of a range, which is mostly forwards, often wide, and at times of a notable width.
    fn order(&mut self, ends: &mut [i64; 2], len: usize) {
        *ends = [ends[0].min(ends[1]), ends[0].max(ends[1])];
        if self.random.uses(Heuristic::OutOfBounds) {
            // Equal ends are common, and would not be backwards.
            ends[0] -= i64::from(ends[0] == ends[1] && ends[0] > 0);
            return ends.reverse();
        }
        match self.random.uses(Heuristic::AimedRange).then(|| RangeAim::draw(&mut self.random.rng)) {
            Some(RangeAim::FromStart) => ends[0] = 0,
            Some(RangeAim::ToEnd) => ends[1] = len as i64,
            Some(RangeAim::NotableWidth) if len >= tuning::MIN_LEN_FOR_NOTABLE_WIDTH => {
                let width = self.random.size(len);
                let start = ends[1].clamp(0, (len - width) as i64);
                *ends = [start, start + width as i64];
            }
            _ => {}
        }
    }

    fn range(&mut self, len: usize) -> ([i64; 2], RangeForm) {
        let mut ends = [self.index(len + 1), self.index(len + 1)];
        self.order(&mut ends, len);
        let form = if self.random.rng.bool() { RangeForm::HalfOpen } else { self.random.pick(&RangeForm::LITERAL) };
        let [start, end] = ends;
        let last = if end == HUGE || self.random.uses(Heuristic::OutOfBounds) { end } else { (end - 1).max(0) };
        let numbers = match form {
            RangeForm::HalfOpen | RangeForm::Between => ends,
            RangeForm::Full => [0, 0],
            RangeForm::From | RangeForm::After => [start, 0],
            RangeForm::To => [0, end],
            RangeForm::Inclusive | RangeForm::AfterInclusive => [start, last],
            RangeForm::ToInclusive => [0, last],
        };
        (numbers, form)
    }

    fn count(&mut self, len: usize) -> usize {
        match (CountAim::draw(&mut self.random.rng), self.offered.profile.capacity()) {
            (CountAim::NearLength, _) => self.random.near(len, 2),
            (CountAim::NearCapacity, Some(capacity)) => self.random.near(capacity.min(self.mix.reach()), 1),
            _ => self.random.size(self.mix.scale),
        }
    }

    /// Draws an element. In Java it may be one that the profile refuses, since refusing it is part of the contract.
    #[inline]
    pub(super) fn value(&mut self) -> Elem {
        let value = match self.mix.values {
            Values::Below(limit) => self.random.below(limit as usize) as i32,
            Values::Sparse => self.random.below(2 * self.mix.scale) as i32,
            Values::CountingFrom(from) => {
                self.recent.counted += 1;
                from + self.recent.counted - 1
            }
            Values::Awkward if self.random.happens(tuning::ANY_I32_CHANCE) => self.random.rng.i32(..),
            Values::Awkward => self.random.pick(tuning::AWKWARD_VALUES),
        };
        let (value, profile) = (self.keys.spread(value), &self.offered.profile);
        if !self.offered.conventions.passes_any_element {
            Some(self.value_limit.map_or(value & i32::MAX, |limit| (value as u32 % limit as u32) as i32))
        } else if self.random.uses(Heuristic::RefusedValue) {
            (!profile.holds(Some(-1)) && self.random.rng.bool()).then_some(-1)
        } else {
            Some(value)
        }
    }

    /// Draws an element to write.
    #[inline]
    fn written(&mut self) -> Elem {
        let echoes = self.recent.last_probe != Some(0) && self.random.uses(Heuristic::WriteLastProbe);
        self.recent.last_written = if echoes { self.recent.last_probe } else { self.value() };
        self.recent.last_written
    }

    /// Draws an element to search for.
    fn probe(&mut self, model: &Model<'_>, on: Handle, len: usize) -> Elem {
        self.recent.last_probe = match ProbeAim::draw(&mut self.random.rng) {
            ProbeAim::Present if len > 0 => model.element(on, self.index(len).clamp(0, len as i64 - 1) as usize),
            ProbeAim::LastWritten => self.recent.last_written,
            _ => self.value(),
        };
        self.recent.last_probe
    }

    fn list(&mut self, len: usize) -> Vec<Elem> {
        let size = match self.offered.profile.capacity() {
            Some(capacity) if capacity <= self.mix.reach() && self.random.uses(Heuristic::ListNearCapacity) => {
                let room = self.random.pick(&[capacity, capacity.saturating_sub(len)]);
                if self.random.rng.bool() { room } else { self.random.pick(&[room.saturating_sub(1), room + 1]) }
            }
            _ if self.random.uses(Heuristic::LongList) => self.random.size(self.mix.scale),
            _ => self.random.rng.usize(..=tuning::MAX_SHORT_LIST),
        };
        match self.plain_run(size) {
            Some(run) => run.collect(),
            None => (0..size).map(|_| self.value()).collect(),
        }
    }

    /// Long lists are most of what a large case draws, so the plain ones are made in one go.
    pub(super) fn plain_run(&mut self, size: usize) -> Option<impl Iterator<Item = Elem> + use<>> {
        let refusals = self.random.chance(Heuristic::RefusedValue);
        let (Values::CountingFrom(from), tuning::MIN_PLAIN_RUN.., 0) = (self.mix.values, size, refusals) else {
            return None;
        };
        let run = from + self.recent.counted..from + self.recent.counted + size as i32;
        (self.keys.is_dense() && self.offered.profile.holds(Some(run.end))).then(|| {
            self.recent.counted += size as i32;
            run.map(Some)
        })
    }

    /// Draws a list to compare with: often some or all of the content, perhaps changed, so that answers go both ways.
    fn probes(&mut self, model: &Model<'_>, on: Handle, len: usize, call: Call) -> Vec<Elem> {
        let start = self.random.rng.usize(..=len);
        let is_linear = self.offered.conventions.linear_searches.contains(&call);
        // Those are tests of equality, which a list of another length fails before any element is looked at.
        let is_near_miss = is_linear && self.random.uses(Heuristic::NearMiss);
        let indices = match if is_near_miss { ProbeList::Whole } else { ProbeList::draw(&mut self.random.rng) } {
            ProbeList::Whole => 0..len,
            ProbeList::Slice => start..self.random.rng.usize(start..=len),
            ProbeList::ShortSlice => start..len.min(start + self.random.rng.usize(1..=tuning::MAX_SHORT_LIST)),
            ProbeList::Scattered => {
                return (0..self.random.rng.usize(..=tuning::MAX_SHORT_LIST))
                    .map(|_| self.probe(model, on, len))
                    .collect();
            }
        };
        // Searching a long collection for each element of a long list would take most of a run's time.
        let is_unlimited = is_linear || self.random.happens(tuning::UNLIMITED_COMPARISONS_CHANCE);
        let most = if is_unlimited { len } else { tuning::MAX_COMPARISONS / len.max(1) };
        let mut probes: Vec<Elem> = indices.take(most).map(|index| model.element(on, index)).collect();
        let anywhere = self.random.rng.usize(..probes.len().max(1));
        let place = self.random.pick(&[anywhere, probes.len().saturating_sub(1)]);
        let replaces = is_near_miss && self.random.uses(Heuristic::KeepLength);
        match if replaces { ProbeListChange::Replace } else { ProbeListChange::draw(&mut self.random.rng) } {
            ProbeListChange::Add => probes.push(self.value()),
            ProbeListChange::Replace if !probes.is_empty() => probes[place] = self.value(),
            ProbeListChange::Remove if !probes.is_empty() => drop(probes.remove(place)),
            _ => {}
        }
        probes
    }

    fn hook(&mut self, len: usize) -> Option<Hook> {
        self.random.uses(Heuristic::Callback).then(|| Hook {
            action: self.random.pick(&[HookAction::Throw, HookAction::Add]),
            at: self.index(len + 1).clamp(0, len as i64) as u32 + 1,
        })
    }
}
