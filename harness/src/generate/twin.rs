//! Ends a case by comparing the subject with a twin: an instance with the same content, or nearly, built by another
//! route. A clone has its original's layout, and any other instance differs from the subject at once, so neither gets
//! far into an `eq`, a `cmp` or a `hash` that goes by slices, chunks or buckets.

use seqcheck_model::{Args, Binds, Call, Effect, Entry, Model, Outcome, Param, ROOT, Step, TwinCalls};

use super::Generator;
use crate::tuning::generator as tuning;

impl Generator<'_> {
    pub(super) fn compare_with_twin(&mut self, model: &Model<'_>) {
        let Some(TwinCalls { empty, appenders, prepender }) = self.offered.conventions.twin else { return };
        let may_use = |call: &Call| self.may_use(None, *call);
        let compares = |call: &Call| {
            call.takes(Param::Other) && call.spec().effect == Effect::Scan && call.spec().binds == Binds::Nothing
        };
        let comparisons = Vec::from_iter(self.offered.calls_on(None).iter().copied().filter(compares).filter(may_use));
        let len = model.handle_info(ROOT).map_or(0, |info| info.len);
        let is_worthwhile = (1..=tuning::MAX_TWIN_LEN).contains(&len) && !comparisons.is_empty() && may_use(&empty);
        let Some(appender) = appenders.iter().copied().find(may_use).filter(|_| is_worthwhile) else { return };
        // In a ring, what is put in front lies at the far end of the buffer.
        let in_front = if may_use(&prepender) { self.random.below(len + 1) } else { 0 };

        let (twin, content) = (self.draw_slot(model, ROOT, empty), self.content_of_twin(model, len));
        let store = |call: Call, &(value, mapped): &Entry| {
            let mut args = Args { value, ..Args::NONE };
            if call.takes(Param::Mapped) {
                args.set_further(0, mapped);
            }
            Step { args, ..Step::new(twin, call) }
        };
        self.steps.push(Step { bind: twin, ..Step::new(ROOT, empty) });
        self.steps.extend(content[in_front..].iter().map(|entry| store(appender, entry)));
        self.steps.extend(content[..in_front].iter().rev().map(|entry| store(prepender, entry)));
        for call in comparisons {
            for (on, other) in [(ROOT, twin), (twin, ROOT)] {
                self.steps.push(Step { args: Args { other, ..Args::NONE }, ..Step::new(on, call) });
            }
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
