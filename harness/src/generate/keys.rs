//! Draws the arguments of keyed collections: keys, ranges of keys, a map's values, and stable handles.

use seqcheck_model::{
    Args, Binds, Call, Effect, Elem, Extras, HUGE, Handle, Model, Outcome, Param, ROOT, RangeForm, Shape, Step,
    distinct,
};

use super::Generator;
use super::random::Random;
use crate::tuning::generator::{self as tuning, Heuristic, KeyAim, MappedAim, NewKeyAim, SoughtAim, TicketAim};

/// Where a case's keys lie, and which values go with them.
pub(super) struct KeyLayout {
    first: i32,
    stride: i32,
    /// Values are below this, so that some are equal.
    values: usize,
}

impl KeyLayout {
    pub const DENSE: KeyLayout = KeyLayout { first: 0, stride: 1, values: 1000 };

    pub fn draw(random: &mut Random) -> KeyLayout {
        let (first, stride) = random.pick(tuning::KEY_LAYOUTS);
        KeyLayout { first, stride, values: random.pick(tuning::MAPPED_VALUE_LIMITS) }
    }

    pub fn is_dense(&self) -> bool {
        self.stride == 1
    }

    #[inline]
    pub fn spread(&self, value: i32) -> i32 {
        self.first.wrapping_add(value.wrapping_mul(self.stride))
    }
}

impl Generator<'_> {
    /// A Java set's calls take elements, but those are keys all the same.
    pub(super) fn has_keys(&self) -> bool {
        self.offered.profile.is_keyed() || self.offered.profile.is_distinct()
    }

    /// The model's element at a drawn index, as a reader sees it.
    fn some_shown(&mut self, model: &Model<'_>, on: Handle, len: usize) -> Option<Outcome> {
        (len > 0).then(|| model.shown(on, self.index(len).clamp(0, len as i64 - 1) as usize))
    }

    /// A call that grows its receiver mostly gets a new key, and any other call one that is there.
    pub(super) fn key(&mut self, model: &Model<'_>, on: Handle, len: usize, effect: Effect) -> Elem {
        let is_new = effect == Effect::Grow && matches!(NewKeyAim::draw(&mut self.random.rng), NewKeyAim::Any);
        // Only the subject holds keys that lie outside a view's range.
        let (on, len) = match model.handle_info(ROOT) {
            Some(subject) if on != ROOT && self.random.happens(tuning::KEY_OF_SUBJECT_CHANCE) => (ROOT, subject.len),
            _ => (on, len),
        };
        let aim = if is_new || len == 0 { KeyAim::Any } else { KeyAim::draw(&mut self.random.rng) };
        let mut present = || model.element(on, self.index(len).clamp(0, len as i64 - 1) as usize);
        let key = match aim {
            KeyAim::Present => present(),
            KeyAim::Neighbour => present().map(|key| key.wrapping_add(self.random.pick(&[-1, 1]))),
            KeyAim::Last => self.recent.last_probe,
            KeyAim::Any => self.value(),
        };
        let can_pass = self.offered.conventions.passes_any_element || self.offered.profile.holds(key);
        self.recent.last_probe = if can_pass { key } else { Some(0) };
        self.recent.last_probe
    }

    /// Gives `start` an end, which mostly lies after it.
    pub(super) fn key_range(&mut self, start: Elem, model: &Model<'_>, on: Handle, len: usize) -> (Elem, Elem) {
        let end = self.key(model, on, len, Effect::Read);
        // The receiver may be in descending order.
        let descends = len > 1 && model.element(on, 0) > model.element(on, len - 1);
        if ((start > end) != descends) != self.random.uses(Heuristic::OutOfBounds) {
            (end, start)
        } else {
            (start, end)
        }
    }

    pub(super) fn bounds_of_keys(
        &mut self,
        model: &Model<'_>,
        on: Handle,
        len: usize,
        taken: Extras,
    ) -> ([i64; 2], RangeForm) {
        let start = self.key(model, on, len, Effect::Read);
        let (start, end) = self.key_range(start, model, on, len);
        let excludes =
            taken.includes(Extras::EXCLUDED_START) && self.random.below(tuning::KEY_RANGES_PER_EXCLUDED_START) == 0;
        let form = self.random.pick(if excludes { &RangeForm::EXCLUDING_START[..] } else { &RangeForm::LITERAL });
        let (start, end, _) = form.unpack([start, end].map(|key| key.unwrap_or(0).max(0).into()));
        ([start.unwrap_or(0), end.unwrap_or(0)], form)
    }

    pub(super) fn mapped(&mut self, model: &Model<'_>, on: Handle, len: usize, stores: bool) -> Elem {
        if self.offered.conventions.passes_any_element && self.random.uses(Heuristic::RefusedValue) {
            return None;
        }
        let aim = if !stores && self.random.uses(Heuristic::ValueOfKey) {
            MappedAim::OfKey
        } else {
            MappedAim::draw(&mut self.random.rng)
        };
        let aimed_at = match aim {
            // The last index that was drawn is that of the step's key.
            MappedAim::OfKey => (0..len as i64)
                .contains(&self.recent.last_index)
                .then(|| model.shown(on, self.recent.last_index as usize)),
            MappedAim::Present => self.some_shown(model, on, len),
            MappedAim::Any => None,
        };
        match aimed_at {
            Some(Outcome::Entry((_, value))) => value,
            _ => {
                let limit = self.offered.profile.mapped_values().unwrap_or(usize::MAX);
                Some(self.random.below(self.keys.values.min(limit)) as i32)
            }
        }
    }

    /// A stale handle is one that was used before, or lies below a live one.
    pub(super) fn ticket(&mut self, model: &Model<'_>, on: Handle, len: usize) -> i64 {
        let last = self.recent.last_probe.unwrap_or(0);
        let live =
            if let Some(Outcome::Entry((Some(live), _))) = self.some_shown(model, on, len) { live } else { last };
        let ticket = match TicketAim::draw(&mut self.random.rng) {
            TicketAim::Live => live,
            TicketAim::Last => last,
            TicketAim::Earlier => self.random.below(live.max(last) as usize + 2) as i32,
        };
        self.recent.last_probe = Some(ticket);
        ticket.into()
    }

    /// In a case that uses nulls, gives some or all of a map's keys the value null, as starting content never does. Much
    /// code takes such a key for an absent one. Returns whether it added any step.
    pub(super) fn map_keys_to_null(&mut self, model: &Model<'_>) -> bool {
        let stores =
            |call: &&Call| call.spec().effect == Effect::Grow && call.spec().params == [Param::Key, Param::Mapped];
        let uses_nulls = self.offered.conventions.passes_any_element && self.random.chance(Heuristic::RefusedValue) > 0;
        let Some(&put) = uses_nulls.then(|| self.offered.calls_on(None).iter().find(stores)).flatten() else {
            return false;
        };
        let chance = if self.may_use(None, put) { self.random.chance(Heuristic::NullValues) } else { 0 };
        for &key in self.init.iter().take(tuning::MAX_NULL_VALUES).filter(|_| self.random.happens(chance)) {
            let mut step = Step { args: Args { value: key, ..Args::NONE }, ..Step::new(ROOT, put) };
            step.args.set_further(0, None);
            if self.offered.admits(model, &step) && model.permit(&step).example().returned() {
                self.steps.push(step);
            }
        }
        !self.steps.is_empty()
    }

    /// Looks up keys that are held or were once used. Iteration still shows an entry that no look-up can reach.
    pub(super) fn look_up_many_keys(&mut self, model: &Model<'_>) {
        let len = model.handle_info(ROOT).map_or(0, |info| info.len);
        let is_look_up = |call: &&Call| match (call.spec().effect, call.spec().params) {
            // A set's may search through all its elements.
            (Effect::Scan, [Param::Probe]) => len <= tuning::MODEST_SCALE,
            (Effect::Read, _) => call.spec().binds == Binds::Nothing && call.takes(Param::Key) && call.numbers() == 0,
            _ => false,
        };
        let look_ups = self.offered.calls_on(None).iter().filter(is_look_up);
        let Some(&call) = self.random.one_of(look_ups.filter(|call| !self.menus.banned.contains(call))) else { return };
        let mut keys = self.init.clone();
        for index in 0..len {
            keys.push(model.element(ROOT, index));
        }
        for step in self.steps.iter().filter(|step| step.call.has(Shape::Element)) {
            keys.push(step.args.value);
        }
        let mut keys = distinct(keys);
        self.random.rng.shuffle(&mut keys);
        let look_up = |value: Elem| Step { args: Args { value, ..Args::NONE }, ..Step::new(ROOT, call) };
        self.steps.extend(keys.into_iter().take(tuning::MAX_LOOK_UPS).map(look_up));
    }

    /// A number to compare an iterator's items with.
    pub(super) fn sought(&mut self, model: &Model<'_>, on: Handle, len: usize) -> i64 {
        let item = self.some_shown(model, on, len).and_then(|shown| match shown {
            Outcome::Text(text) => text.parse::<u64>().ok().map(|number| number.try_into().unwrap_or(HUGE)),
            shown => shown.as_element()?.map(i64::from),
        });
        let centre = match (SoughtAim::draw(&mut self.random.rng), item) {
            (SoughtAim::Item, Some(item)) => item,
            // The start of the block of 2^n numbers that holds the item, or of the next.
            (SoughtAim::Block, Some(item)) => {
                let block = 1_i64 << self.random.pick(tuning::BLOCK_BITS);
                (item - item % block).saturating_add(self.random.pick(&[0, block]))
            }
            (SoughtAim::Largest, _) => HUGE,
            _ => self.random.rng.i64(0..=HUGE) >> self.random.rng.u32(..i64::BITS),
        };
        centre.saturating_add(self.random.pick(&[0, 0, 1, -1])).max(0)
    }
}
