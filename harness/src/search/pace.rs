//! Keeps a few large cases from taking all the time of a timed search.
//!
//! A list whose `get` walks its nodes, or a map that copies itself on each write, is sound but takes seconds over
//! thousands of elements. Most bugs show on a few, so the small cases must still get their turn.

use std::time::Duration;

use crate::tuning::{LARGEST_QUICK_SCALE, SLOW_CASE, SLOW_TIME_AHEAD};

/// What one worker has spent on its cases.
#[derive(Default)]
pub(super) struct Pace {
    slow_time: Duration,
    quick_time: Duration,
    /// The least scale of any case that was slow.
    slow_scale: Option<usize>,
}

impl Pace {
    /// Whether to leave out a case of this scale, since those like it have had more time than all the others.
    pub fn leaves_out(&self, scale: usize) -> bool {
        self.slow_scale.is_some_and(|slow| scale >= slow) && self.slow_time > self.quick_time + SLOW_TIME_AHEAD
    }

    pub fn note(&mut self, scale: usize, taken: Duration) {
        if taken > SLOW_CASE && scale > LARGEST_QUICK_SCALE {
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
        let mut pace = Pace::default();
        pace.note(600, Duration::from_secs(2));
        assert_eq!([300, 600, 4000].map(|scale| pace.leaves_out(scale)), [false, true, true]);
        (0..2000).for_each(|_| pace.note(10, Duration::from_millis(1)));
        assert!(!pace.leaves_out(4000));
    }

    #[test]
    fn a_subject_that_is_slow_on_small_cases_has_none_left_out() {
        let mut pace = Pace::default();
        pace.note(10, Duration::from_secs(5));
        assert!(!pace.leaves_out(10) && !pace.leaves_out(4000));
    }
}
