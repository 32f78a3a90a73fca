//! Where a subject gets its steps, and leaves their outcomes.

use std::time::Instant;

use crate::vocabulary::{Outcome, Step};

pub trait Feed {
    /// Asked between the calls that fill the subject. After `false` the case is over, and the filling may stop short.
    fn goes_on_filling(&mut self) -> bool {
        true
    }

    /// When a subject that takes a [`batch`](Self::batch) should begin no more calls. It answers those that it made.
    fn deadline(&self) -> Option<Instant> {
        None
    }

    /// Takes the outcome of filling the subject.
    fn filled(&mut self, outcome: &Outcome);

    /// The step to run now. It stays the same until it is answered. `None` ends the case.
    fn step(&mut self) -> Option<&Step>;

    fn answer(&mut self, outcome: &Outcome);

    /// Both in one call, which costs less than two.
    fn answer_and_step(&mut self, outcome: &Outcome) -> Option<&Step> {
        self.answer(outcome);
        self.step()
    }

    /// All the steps at once, for a subject that runs them elsewhere and then answers each in turn.
    fn batch(&mut self) -> &[Step];

    /// More elements than a walk can rightly visit: in the step that is waiting, or else anywhere in this case.
    fn walk_limit(&self) -> usize;

    /// Whether the subject has misbehaved or may have, so that dropping it is not safe.
    fn is_suspect(&self) -> bool;
}
