//! Draws a call's arguments to suit its receiver: boundaries, neighbours of earlier ones, and its own content.

use fastrand::Rng;
use seqcheck_model::{Call, Elem, HUGE, Handle, Hook, HookAction, Model, Param, RangeForm, Step};

use super::Style;
use super::menu::one_of;
use super::plan::{Emphasis, Plan, Values, below, notable_size, pick};
use crate::run::OfferedCalls;

const AWKWARD: [i32; 12] = [0, 1, -1, -2, 127, 128, 129, -129, 1000, 65_536, i32::MAX, i32::MIN];

/// What is drawn from, and what it remembers within a case.
pub(super) struct ArgumentSource<'s> {
    pub offered: &'s OfferedCalls,
    pub comparable: bool,
    value_limit: Option<usize>,
    pub rng: Rng,
    pub plan: Plan,
    pub counted: i32,
    pub last_index: i64,
    /// The direction in which indices wander.
    stride: i64,
    last_probe: Elem,
    last_written: Elem,
}

impl<'s> ArgumentSource<'s> {
    pub fn new(offered: &'s OfferedCalls, style: Style, seed: u64, index: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let plan = match style.uniform {
            Some(most_steps) => Plan::uniform(&mut rng, most_steps),
            None => Plan::swarm(&mut rng, index, offered, style.is_timed),
        };
        let stride = pick(&mut rng, &[1, 1, -1]);
        ArgumentSource {
            offered,
            comparable: style.comparable,
            value_limit: offered.profile.values(),
            rng,
            plan,
            counted: 0,
            last_index: 0,
            stride,
            last_probe: Some(0),
            last_written: Some(0),
        }
    }

    /// Says whether it could.
    pub fn draw_arguments(&mut self, step: &mut Step, model: &Model<'_>, len: usize) -> bool {
        let (on, args) = (step.on, &mut step.args);
        let mut slot = 0;
        for &param in step.call.spec().params {
            match param {
                Param::Index => args.numbers[slot] = self.index(len),
                Param::Position => args.numbers[slot] = self.index(len + 1),
                Param::Count => args.numbers[slot] = self.count(len) as i64,
                // Never `i32::MIN`, on which Java's own `Collections.rotate` overflows, through no fault of the subject.
                Param::Number => {
                    args.numbers[slot] =
                        self.index(2 * len + 2).max(-i64::from(i32::MAX)) * pick(&mut self.rng, &[1, 1, -1]);
                }
                Param::Range => (args.numbers, args.word) = self.range(len),
                Param::Value => args.value = self.written(),
                Param::Probe => args.value = self.probe(model, on, len),
                Param::Values => args.values = self.list(len),
                Param::Probes => args.values = self.probes(model, on, len, step.call),
                Param::Word(words) => args.word = self.rng.usize(..words.len()) as u8,
                Param::Label => args.word = self.rng.usize(..self.offered.profile.words(step.call).len()) as u8,
                Param::Hook => args.hook = self.hook(len),
                Param::Other => {
                    let least = usize::from(self.plan.emphasis == Emphasis::Building || self.rng.bool());
                    let is_instance = |&other: &Handle| {
                        other != on && model.handle_info(other).is_some_and(|it| it.origin.is_none() && it.len >= least)
                    };
                    let Some(other) = one_of(&mut self.rng, (0..model.handle_limit()).filter(is_instance)) else {
                        return false;
                    };
                    args.other = other;
                }
            }
            slot += param.numbers();
        }
        if let [Param::Position, Param::Position] = step.call.spec().params {
            self.order(&mut args.numbers, len);
        } else if let (Some(hook), true) = (&mut args.hook, self.comparable && step.call.takes(Param::ORDER)) {
            // What a sort has done by its second comparison depends on its algorithm.
            *hook = Hook { action: HookAction::Throw, at: 1 };
        } else if self.comparable && step.call.takes(Param::INCREMENT) {
            // And what survives a write in the middle of `replaceAll` depends on spare capacity.
            args.hook.take_if(|hook| hook.action == HookAction::Add);
        }
        true
    }

    /// Mostly a number below `valid`.
    #[inline]
    fn index(&mut self, valid: usize) -> i64 {
        if self.plan.swarms { self.aimed_index(valid as i64) } else { below(&mut self.rng, valid) as i64 }
    }

    fn aimed_index(&mut self, valid: i64) -> i64 {
        let rng = &mut self.rng;
        if self.plan.out_of_bounds.hits(rng) {
            let far = self.offered.conventions.far_indices;
            let choices = [valid, valid, valid + 1, valid + rng.i64(2..40), pick(rng, far), pick(rng, far)];
            return pick(rng, &choices);
        }
        let index = if self.plan.nearby.hits(rng) {
            self.last_index + pick(rng, &[0, 0, self.stride, self.stride, self.stride, -self.stride])
        } else {
            match rng.u8(..16) {
                0 | 1 => 0,
                2 | 3 => valid - 1,
                4 => pick(rng, &[1, valid - 2]),
                5 => valid / 2 + rng.i64(-1..=1),
                6 | 7 => notable_size(rng, valid as usize) as i64,
                _ => rng.i64(0..valid.max(1)),
            }
        };
        self.last_index = index.clamp(0, (valid - 1).max(0));
        self.last_index
    }

    /// Makes two positions the ends of a range, which is mostly forwards, often wide, and at times of a notable width.
    fn order(&mut self, ends: &mut [i64; 2], len: usize) {
        if !self.plan.out_of_bounds.hits(&mut self.rng) {
            ends.sort_unstable();
        }
        match self.rng.u8(..8) {
            0 => ends[0] = 0,
            1 | 2 => ends[1] = len as i64,
            3 | 4 if len > 8 => {
                let width = notable_size(&mut self.rng, len);
                let start = ends[1].clamp(0, (len - width) as i64);
                *ends = [start, start + width as i64];
            }
            _ => {}
        }
    }

    fn range(&mut self, len: usize) -> ([i64; 2], u8) {
        let mut ends = [self.index(len + 1), self.index(len + 1)];
        self.order(&mut ends, len);
        let form = if self.rng.bool() { RangeForm::HalfOpen } else { pick(&mut self.rng, &RangeForm::ALL) };
        let [start, end] = ends;
        let last = if end == HUGE || self.plan.out_of_bounds.hits(&mut self.rng) { end } else { (end - 1).max(0) };
        let numbers = match form {
            RangeForm::HalfOpen => ends,
            RangeForm::Full => [0, 0],
            RangeForm::From => [start, 0],
            RangeForm::To => [0, end],
            RangeForm::Inclusive => [start, last],
            RangeForm::ToInclusive => [0, last],
        };
        (numbers, form as u8)
    }

    fn count(&mut self, len: usize) -> usize {
        match (self.rng.u8(..4), self.offered.profile.capacity()) {
            (0, _) => (len + self.rng.usize(..5)).saturating_sub(2),
            (1, Some(capacity)) => (capacity.min(self.plan.scale * 4) + self.rng.usize(..3)).saturating_sub(1),
            _ => notable_size(&mut self.rng, self.plan.scale),
        }
    }

    /// In Java, an element that the profile refuses is drawn too, since refusing it is part of the contract.
    #[inline]
    pub(super) fn value(&mut self) -> Elem {
        let value = match self.plan.values {
            Values::Below(limit) => below(&mut self.rng, limit as usize) as i32,
            Values::Counting { from } => {
                self.counted += 1;
                from + self.counted - 1
            }
            Values::Awkward if self.rng.u8(..4) == 0 => self.rng.i32(..),
            Values::Awkward => pick(&mut self.rng, &AWKWARD),
        };
        let profile = &self.offered.profile;
        if !self.offered.conventions.passes_any_element {
            Some(self.value_limit.map_or(value & i32::MAX, |limit| (value as u32 % limit as u32) as i32))
        } else if self.plan.null.hits(&mut self.rng) {
            (!profile.holds(Some(-1)) && self.rng.bool()).then_some(-1)
        } else {
            Some(value)
        }
    }

    /// Now and then what was last searched for, as the answer to that search may have been kept.
    #[inline]
    fn written(&mut self) -> Elem {
        let echoes = self.last_probe != Some(0) && self.plan.nearby.hits(&mut self.rng) && self.rng.u8(..4) == 0;
        self.last_written = if echoes { self.last_probe } else { self.value() };
        self.last_written
    }

    fn probe(&mut self, model: &Model<'_>, on: Handle, len: usize) -> Elem {
        if !self.plan.nearby.hits(&mut self.rng) || self.rng.bool() {
            self.last_probe = match self.rng.u8(..8) {
                0..5 if len > 0 => model.element(on, self.index(len).clamp(0, len as i64 - 1) as usize),
                5 => self.last_written,
                _ => self.value(),
            };
        }
        self.last_probe
    }

    fn list(&mut self, len: usize) -> Vec<Elem> {
        let size = match (self.rng.u8(..8), self.offered.profile.capacity()) {
            (0..3, Some(capacity)) if capacity <= self.plan.scale * 4 => {
                let room = pick(&mut self.rng, &[capacity, capacity.saturating_sub(len)]);
                (room + pick(&mut self.rng, &[0, 1, 1, 2])).saturating_sub(1)
            }
            _ if self.plan.long_list.hits(&mut self.rng) => notable_size(&mut self.rng, self.plan.scale),
            _ => self.rng.usize(..4),
        };
        match self.plain_run(size) {
            Some(run) => run.collect(),
            None => (0..size).map(|_| self.value()).collect(),
        }
    }

    /// Long lists are most of what a large case draws, so the plain ones are made in one go.
    pub fn plain_run(&mut self, size: usize) -> Option<impl Iterator<Item = Elem> + use<>> {
        let (Values::Counting { from }, 16.., 0) = (self.plan.values, size, self.plan.null.0) else { return None };
        let run = from + self.counted..from + self.counted + size as i32;
        self.offered.profile.holds(Some(run.end)).then(|| {
            self.counted += size as i32;
            run.map(Some)
        })
    }

    /// Often some of the content or all of it, perhaps slightly changed, so that comparisons go both ways.
    fn probes(&mut self, model: &Model<'_>, on: Handle, len: usize, call: Call) -> Vec<Elem> {
        let start = self.rng.usize(..=len);
        let indices = match self.rng.u8(..8) {
            0 | 1 => 0..len,
            2 => start..self.rng.usize(start..=len),
            3 | 4 => start..len.min(start + self.rng.usize(1..4)),
            _ => return (0..self.rng.usize(..4)).map(|_| self.probe(model, on, len)).collect(),
        };
        // Searching a long collection for each element of a long list would take most of a run's time.
        let is_linear = self.offered.conventions.linear_searches.contains(&call);
        let most = if is_linear || self.rng.u8(..32) == 0 { len } else { 100_000 / len.max(1) };
        let mut probes: Vec<Elem> = indices.take(most).map(|index| model.element(on, index)).collect();
        let anywhere = self.rng.usize(..probes.len().max(1));
        let place = pick(&mut self.rng, &[anywhere, probes.len().saturating_sub(1)]);
        match self.rng.u8(..8) {
            0 => probes.push(self.value()),
            1 if !probes.is_empty() => probes[place] = self.value(),
            2 if !probes.is_empty() => drop(probes.remove(place)),
            _ => {}
        }
        probes
    }

    fn hook(&mut self, len: usize) -> Option<Hook> {
        self.plan.hook.hits(&mut self.rng).then(|| Hook {
            action: pick(&mut self.rng, &[HookAction::Throw, HookAction::Add]),
            at: self.index(len + 1).clamp(0, len as i64) as u32 + 1,
        })
    }
}
