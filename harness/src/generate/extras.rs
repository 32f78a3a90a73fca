//! Draws what a step carries besides its plain arguments, where the subject takes it.

use seqcheck_model::{Extras, HUGE, Injection, InjectionKind, Modifier, Origin, RangeForm, Step, WRAPPING};

use super::Generator;
use crate::tuning::generator::{self as tuning, Heuristic, InjectionAim};

impl Generator<'_> {
    pub(super) fn modifier(&mut self, choices: &[Modifier], taken: Extras) -> Option<Modifier> {
        (taken.includes(Extras::MODIFIER) && self.random.uses(Heuristic::ModifyCall)).then(|| self.random.pick(choices))
    }

    /// Now and then writes the range with its start excluded. Unless that start is 0, the range stays the same.
    pub(super) fn exclude_start(&mut self, form: &mut RangeForm, start: &mut i64, taken: Extras) {
        let excluding = match form {
            RangeForm::HalfOpen => RangeForm::Between,
            RangeForm::From => RangeForm::After,
            RangeForm::Inclusive => RangeForm::AfterInclusive,
            _ => return,
        };
        if taken.includes(Extras::EXCLUDED_START) && self.random.uses(Heuristic::ExcludeStart) {
            *form = excluding;
            *start -= i64::from((1..HUGE).contains(start));
        }
    }

    #[cold]
    pub(super) fn make_huge_index_wrap(&mut self, numbers: &mut [i64; 2], taken: Extras) {
        if taken.includes(Extras::WRAPPING_INDEX) && self.random.uses(Heuristic::WrappingIndex) {
            *numbers = numbers.map(|number| if number == HUGE { WRAPPING } else { number });
        }
    }

    /// Injects a fault into a step on a receiver of this length, if the call takes any.
    #[cold]
    pub(super) fn inject(&mut self, step: &mut Step, origin: Origin, len: usize) {
        let Some(kind) = self.random.one_of(self.offered.extras(origin, step.call).injections()) else { return };
        if kind == InjectionKind::CmpPanics
            && self.offered.profile.is_heap()
            && !self.random.uses(Heuristic::DisorderHeap)
        {
            return;
        }
        let elements = len + step.args.values.len() + 1;
        let at = 1 + match InjectionAim::draw(&mut self.random.rng) {
            InjectionAim::First => 0,
            InjectionAim::Early => self.random.below(tuning::EARLY_EVENTS),
            InjectionAim::AnyElement => self.random.size(elements),
            InjectionAim::AfterManyPasses => self.random.below(tuning::PASSES_OVER_ELEMENTS * elements),
        };
        step.injection = Some(Injection { kind, at: at.try_into().unwrap_or(u16::MAX) });
    }
}
