//! How long a subject in another process is waited for.

use std::time::Duration;

use seqcheck_model::{Elem, Patience, Step};

use crate::tuning::{COST_OF_GIVING_UP, IMPATIENT, MOST_TIMES_THE_LIMIT, SIZE_WITH_TWICE_THE_TIME, STARTING_CREDIT};

pub(super) struct Waiting {
    /// The user's limit on one call.
    pub timeout: Duration,
    patience: Patience,
    /// A hang or a crash has just been shrunk, and is now to be seen again.
    is_confirming: bool,
    /// A step has had its full time, and has not returned.
    pub has_hung: bool,
    credit: u64,
}

impl Waiting {
    pub fn new(timeout: Duration) -> Waiting {
        Waiting { timeout, patience: Patience::Full, is_confirming: false, has_hung: false, credit: STARTING_CREDIT }
    }

    pub fn set_patience(&mut self, patience: Patience) {
        (self.is_confirming, self.patience) = (self.is_shrinking_a_hang_or_crash(), patience);
    }

    /// If so, it would be a waste to wait for a whole case first.
    pub fn expects_silence(&self) -> bool {
        self.is_impatient() || self.is_confirming
    }

    pub fn is_shrinking_a_hang_or_crash(&self) -> bool {
        self.patience == Patience::ShortSteps
    }

    pub fn is_impatient(&self) -> bool {
        self.is_shrinking_a_hang_or_crash() || (self.patience == Patience::OneHang && self.has_hung)
    }

    /// How long each step of this case may take.
    pub fn limit(&self, init: &[Elem], steps: &[Step]) -> Duration {
        if self.is_impatient() {
            return IMPATIENT.min(self.timeout);
        }
        let size = (init.len() + steps.iter().map(|step| step.args.values.len()).max().unwrap_or(0)) as u64;
        let times = 1 + size.pow(2) / SIZE_WITH_TWICE_THE_TIME.pow(2);
        self.timeout.saturating_mul(times.min(MOST_TIMES_THE_LIMIT) as u32)
    }

    /// Whether a slow case may be left unfinished.
    pub fn may_give_up(&self) -> bool {
        self.patience == Patience::ShortCases && self.credit >= COST_OF_GIVING_UP
    }

    pub fn note_finished_case(&mut self) {
        self.credit += 1;
    }

    pub fn note_unfinished_case(&mut self) {
        self.credit -= COST_OF_GIVING_UP;
    }
}
