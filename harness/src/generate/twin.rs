//! Ends a case by comparing the subject with a twin: an instance with the same content, or nearly. Any other instance
//! differs from the subject at once, and so does not get far into an `eq`, a `cmp` or a `hash`.

use seqcheck_model::{Args, Binds, Call, Effect, Entry, Handle, Model, Outcome, Param, ROOT, SingleCalls, Step};

use super::Generator;
use super::menu::WeightedCall;
use crate::tuning::generator::{self as tuning, Twin};

fn store(on: Handle, call: Call, &(value, mapped): &Entry) -> Step {
    let mut args = Args { value, ..Args::NONE };
    if call.takes(Param::Mapped) {
        args.set_further(0, mapped);
    }
    Step { args, ..Step::new(on, call) }
}

impl Generator<'_> {
    pub(super) fn compare_with_twin(&mut self, model: &Model<'_>) {
        let Some(calls) = self.offered.conventions.instance_calls else { return };
        match Twin::draw(&mut self.random.rng) {
            Twin::SmallPart if self.offered.profile.is_distinct() => self.compare_with_small_part(model, calls.empty),
            Twin::Rebuilt | Twin::SmallPart => self.compare_with_rebuilt_twin(model, calls.empty),
            Twin::EarlierClone => self.compare_with_earlier_clone(model, calls.clone),
        }
    }

    /// The subject's calls of this sort, as far as this case may use them.
    fn usable(&self, suits: &dyn Fn(Call) -> bool) -> Vec<Call> {
        let calls = self.offered.calls_on(None).iter().copied();
        calls.filter(|&call| call.spec().binds == Binds::Nothing && suits(call) && self.may_use(None, call)).collect()
    }

    fn comparisons(&self) -> Vec<Call> {
        self.usable(&|call| call.takes(Param::Other) && call.spec().effect == Effect::Scan)
    }

    fn compare_both_ways(&mut self, comparisons: &[Call], twin: Handle) {
        for &call in comparisons {
            for (on, other) in [(ROOT, twin), (twin, ROOT)] {
                self.steps.push(Step { args: Args { other, ..Args::NONE }, ..Step::new(on, call) });
            }
        }
    }

    /// Reaches a comparison that skips the parts which two instances share. The edit keeps the length, if it can, as
    /// unequal lengths end most comparisons.
    fn compare_with_earlier_clone(&mut self, model: &Model<'_>, clone: Call) {
        let (len, comparisons) = (model.handle_info(ROOT).map_or(0, |info| info.len), self.comparisons());
        if len < 2 || comparisons.is_empty() || !self.may_use(None, clone) {
            return;
        }
        let on_one = |effect: Effect| {
            let is_aimed =
                |call: Call| [Param::Index, Param::Position, Param::Key].into_iter().any(|it| call.takes(it));
            self.usable(&|call| call.spec().effect == effect && is_aimed(call) && !call.takes(Param::Values))
        };
        let replacing = on_one(Effect::Set);
        let edit =
            if replacing.is_empty() { vec![on_one(Effect::Shrink), on_one(Effect::Grow)] } else { vec![replacing] };
        let twin = self.draw_slot(model, ROOT, clone);
        for _ in 0..tuning::EDITED_CLONES {
            self.steps.push(Step { bind: twin, ..Step::new(ROOT, clone) });
            for choices in &edit {
                if let Some(&call) = self.random.one_of(choices.iter()) {
                    self.push_step(model, ROOT, len, WeightedCall::of(call));
                }
            }
            self.compare_both_ways(&comparisons, twin);
        }
    }

    /// Reaches a comparison that goes by slices, chunks or buckets, in which a clone is just like its original.
    fn compare_with_rebuilt_twin(&mut self, model: &Model<'_>, empty: Call) {
        let SingleCalls { appenders, prependers, .. } = self.offered.conventions.single_calls;
        let may_use = |call: &Call| self.may_use(None, *call);
        let (len, comparisons) = (model.handle_info(ROOT).map_or(0, |info| info.len), self.comparisons());
        let is_worthwhile = (1..=tuning::MAX_TWIN_LEN).contains(&len) && !comparisons.is_empty() && may_use(&empty);
        let Some(appender) = appenders.iter().copied().find(may_use).filter(|_| is_worthwhile) else { return };
        // In a ring, what is put in front lies at the far end of the buffer.
        let prepender = prependers.iter().copied().find(may_use);
        let in_front = if prepender.is_some() { self.random.below(len + 1) } else { 0 };

        let (twin, content) = (self.draw_slot(model, ROOT, empty), self.content_of_twin(model, len));
        self.steps.push(Step { bind: twin, ..Step::new(ROOT, empty) });
        self.steps.extend(content[in_front..].iter().map(|entry| store(twin, appender, entry)));
        self.steps.extend(content[..in_front].iter().rev().filter_map(|entry| Some(store(twin, prepender?, entry))));
        self.compare_both_ways(&comparisons, twin);
    }

    /// Reaches the way in which sets of very unequal sizes are compared or joined: by look-ups, and not by a merge.
    fn compare_with_small_part(&mut self, model: &Model<'_>, empty: Call) {
        let len = model.handle_info(ROOT).map_or(0, |info| info.len);
        let appender = self.offered.conventions.single_calls.appenders.iter().find(|&&call| self.may_use(None, call));
        let Some(&appender) = appender.filter(|_| len > tuning::MAX_SMALL_PART && self.may_use(None, empty)) else {
            return;
        };
        let part = self.draw_slot(model, ROOT, empty);
        self.steps.push(Step { bind: part, ..Step::new(ROOT, empty) });
        for _ in 0..=self.random.below(tuning::MAX_SMALL_PART) {
            let key = self.key(model, ROOT, len, Effect::Read);
            self.steps.push(store(part, appender, &(key, Some(0))));
        }
        self.compare_both_ways(&self.comparisons(), part);
        let joins = |call: &&Call| call.takes(Param::Other) && call.spec().binds == Binds::Iterator;
        let offered = self.offered;
        for &join in offered.calls_on(None).iter().filter(joins) {
            let walk = offered.conventions.iterator_calls.map(|calls| calls.walk);
            let Some(walk) = walk.filter(|&walk| self.may_use(Some(join), walk)) else { continue };
            let (on, other) = if self.random.rng.bool() { (ROOT, part) } else { (part, ROOT) };
            let bind = self.draw_slot(model, on, join);
            self.steps.extend([
                Step { bind, args: Args { other, ..Args::NONE }, ..Step::new(on, join) },
                Step::new(bind, walk),
            ]);
        }
    }

    /// The subject's elements, each with its value if it has one. Half the time, one is changed.
    fn content_of_twin(&mut self, model: &Model<'_>, len: usize) -> Vec<Entry> {
        let entry = |index: usize| match model.shown(ROOT, index) {
            Outcome::Entry(entry) => entry,
            _ => (model.element(ROOT, index), None),
        };
        let mut content = Vec::from_iter((0..len).map(entry));
        if self.random.rng.bool() {
            let (element, mapped) = &mut content[self.random.below(len)];
            let (changed, values) = match mapped {
                Some(_) if self.random.rng.bool() => (mapped, self.offered.profile.mapped_values()),
                _ => (element, self.value_limit),
            };
            *changed = Some(i32::from(*changed == Some(0) && values != Some(1)));
        }
        if self.offered.profile.is_keyed() && self.random.rng.bool() {
            self.random.rng.shuffle(&mut content);
        }
        content
    }
}
