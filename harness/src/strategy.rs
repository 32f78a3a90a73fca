//! The bridge to proptest.

use std::fmt;
use std::sync::Arc;

use proptest::prelude::{Strategy, any};
use proptest::strategy::{NewTree, ValueTree};
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use rand_core::SeedableRng;
use seqcheck_model::{Subject, Trace};

use crate::generate::{Generator, Style};
use crate::run::{OfferedCalls, runnable};

/// A case is drawn as one flat value, its seed. A strategy for each step would cost ten times as much.
fn draw_seed(runner: &mut TestRunner) -> u64 {
    any::<u64>().new_tree(runner).map_or(0, |tree| tree.current())
}

/// A generator's state. Without its `std` feature, proptest takes a seed only in this form.
struct StateBytes([u8; 16]);

impl SeedableRng for StateBytes {
    type Seed = [u8; 16];

    fn from_seed(bytes: [u8; 16]) -> Self {
        StateBytes(bytes)
    }
}

/// The seed of each case of a library check.
pub(crate) fn proptest_seeds(seed: u64) -> impl Iterator<Item = u64> {
    let rng = TestRng::from_seed(RngAlgorithm::XorShift, &StateBytes::seed_from_u64(seed).0);
    let mut runner = TestRunner::new_with_rng(Config::default(), rng);
    std::iter::repeat_with(move || draw_seed(&mut runner))
}

/// Starting content and steps, for [`Check::script`](crate::Check::script) to run. It prints as a trace.
#[derive(Clone, PartialEq, Eq)]
pub struct Script(pub(crate) Trace);

impl fmt::Display for Script {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Debug for Script {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

/// A proptest strategy for scripts that use what `subject` offers, for properties of your own.
///
/// Proptest shrinks these by dropping steps and elements. [`check`](crate::check()) has a stronger shrinker.
///
/// ```
/// use proptest::prelude::*;
/// use seqcheck::{Sequence, check, scripts, sequence};
///
/// fn subject() -> Sequence<Vec<u8>, u8> {
///     sequence!(Vec<u8> as [u8]: new, push, pop, iter)
/// }
///
/// proptest!(|(script in scripts(&subject()))| {
///     prop_assert!(check(subject()).script(&script).report()?.passed());
/// });
/// ```
///
/// # Panics
///
/// If the subject offers no calls.
pub fn scripts<S: Subject>(subject: &S) -> impl Strategy<Value = Script> + Clone + use<S> {
    crate::run::watch_trials(subject);
    Scripts(Arc::new(OfferedCalls::of(&[subject], None, &[]).unwrap_or_else(|error| panic!("seqcheck: {error}"))))
}

#[derive(Clone)]
struct Scripts(Arc<OfferedCalls>);

impl fmt::Debug for Scripts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "scripts for `profile {}`", self.0.profile)
    }
}

impl Strategy for Scripts {
    type Tree = Tree;
    type Value = Script;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let mut generator = Generator::new(&self.0, Style::default());
        generator.begin(draw_seed(runner), u64::MAX);
        let script = generator.predicted();
        let next = script.steps.len() + script.init.len();
        Ok(Tree { offered: self.0.clone(), script, previous: None, next, width: next.div_ceil(2) })
    }
}

/// Tries dropping stretches of steps from the last to the first, and then of elements, each time half as wide. One at a
/// time, a long case would use up proptest's allowance.
struct Tree {
    offered: Arc<OfferedCalls>,
    script: seqcheck_model::Script,
    previous: Option<seqcheck_model::Script>,
    /// How many elements and steps are yet to be tried at this width.
    next: usize,
    width: usize,
}

impl ValueTree for Tree {
    type Value = Script;

    fn current(&self) -> Script {
        Script(Trace::of_script(self.offered.profile.clone(), runnable(&self.offered, &self.script)))
    }

    fn simplify(&mut self) -> bool {
        let elements = self.script.init.len();
        let spare = elements.saturating_sub(*self.offered.init_sizes.start());
        let most = |next: usize| if next > elements { next - elements } else { next.min(spare) };
        if most(self.next) == 0 && self.width > 1 {
            (self.next, self.width) = (elements + self.script.steps.len(), self.width.div_ceil(2));
        }
        let dropped = self.width.min(most(self.next));
        if dropped == 0 {
            return false;
        }
        self.next -= dropped;
        self.previous = Some(self.script.clone());
        match self.next.checked_sub(elements) {
            Some(step) => drop(self.script.steps.drain(step..step + dropped)),
            None => drop(self.script.init.drain(self.next..self.next + dropped)),
        }
        true
    }

    fn complicate(&mut self) -> bool {
        self.previous.take().map(|previous| self.script = previous).is_some()
    }
}

#[cfg(test)]
mod tests {
    use proptest::test_runner::RngSeed;

    use super::*;

    #[test]
    fn a_seed_gives_the_cases_that_proptest_would_draw_from_it() {
        let config = Config { rng_seed: RngSeed::Fixed(7), rng_algorithm: RngAlgorithm::XorShift, ..Config::default() };
        let mut runner = TestRunner::new(config);
        assert_eq!(Vec::from_iter(proptest_seeds(7).take(3)), [(); 3].map(|()| draw_seed(&mut runner)));
    }
}
