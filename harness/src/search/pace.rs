//! Keeps a few large cases from taking all the time of a search.
//!
//! A list whose `get` walks its nodes, or a heap that asserts its invariant on each write, is sound but takes seconds
//! over thousands of elements. Most bugs show on a few, so the small cases must still get their turn.

use std::time::{Duration, Instant};

use super::Settings;
use crate::tuning::{DEFAULT_PACE, LARGEST_QUICK_SCALE, PaceLimits, TIMED_PACE};

/// What one worker has spent on its cases.
pub(super) struct Pace {
    limits: PaceLimits,
    slow_time: Duration,
    quick_time: Duration,
    /// The least scale of any case that was slow.
    slow_scale: Option<usize>,
}

impl Pace {
    fn new(limits: PaceLimits) -> Pace {
        Pace { limits, slow_time: Duration::ZERO, quick_time: Duration::ZERO, slow_scale: None }
    }

    /// `None` where the user has asked for a number of cases, which are then all run.
    pub fn of(settings: &Settings) -> Option<Pace> {
        settings.time.map(|_| TIMED_PACE).or(settings.is_default_budget.then_some(DEFAULT_PACE)).map(Pace::new)
    }

    /// Whether to leave out a case of this scale, since those like it have had more time than all the others.
    pub fn leaves_out(&self, scale: usize) -> bool {
        self.slow_scale.is_some_and(|slow| scale >= slow) && self.slow_time > self.quick_time + self.limits.time_ahead
    }

    /// When a case of this scale is cut short.
    pub fn deadline(&self, scale: usize, start: Instant) -> Option<Instant> {
        self.limits.longest_case.filter(|_| scale > LARGEST_QUICK_SCALE).map(|longest| start + longest)
    }

    pub fn note(&mut self, scale: usize, taken: Duration) {
        if taken > self.limits.slow_case && scale > LARGEST_QUICK_SCALE {
            self.slow_time += taken;
            self.slow_scale = Some(self.slow_scale.map_or(scale, |slow| slow.min(scale)));
        } else {
            self.quick_time += taken;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn large_cases_wait_until_the_others_have_had_as_much_time() {
        let mut pace = Pace::new(TIMED_PACE);
        pace.note(600, Duration::from_secs(2));
        assert_eq!([300, 600, 4000].map(|scale| pace.leaves_out(scale)), [false, true, true]);
        (0..2000).for_each(|_| pace.note(10, Duration::from_millis(1)));
        assert!(!pace.leaves_out(4000));
    }

    #[test]
    fn a_subject_that_is_slow_on_small_cases_has_none_left_out() {
        let mut pace = Pace::new(TIMED_PACE);
        pace.note(10, Duration::from_secs(5));
        assert!(!pace.leaves_out(10) && !pace.leaves_out(4000));
    }

    #[test]
    fn a_default_check_cuts_a_large_case_short_but_bears_with_a_busy_machine() {
        let (mut pace, start) = (Pace::new(DEFAULT_PACE), Instant::now());
        assert!(pace.deadline(10, start).is_none() && pace.deadline(4000, start).is_some());
        (0..3).for_each(|_| pace.note(4000, Duration::from_secs(1)));
        assert!(!pace.leaves_out(4000));
        (0..3).for_each(|_| pace.note(4000, Duration::from_secs(1)));
        assert!(pace.leaves_out(4000));
    }
}
