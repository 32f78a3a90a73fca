//! When a timed search ends.

use std::time::{Duration, Instant};

pub(super) struct Clock {
    pub deadline: Option<Instant>,
    /// How much later failures may still make it. `None` where the user has set the time.
    pub leeway: Option<Duration>,
}

impl Clock {
    /// Shrinking the first bugs should not use up the time for finding the others. A run that has not failed needs no
    /// leeway, or a few warnings would leave a pass with hardly a case behind it.
    pub fn give_back(&mut self, spent: Duration, is_within_leeway: bool) {
        let (Some(deadline), Some(leeway)) = (&mut self.deadline, &mut self.leeway) else { return };
        if is_within_leeway {
            *deadline += spent.min(*leeway);
            *leeway = leeway.saturating_sub(spent);
        } else {
            *deadline += spent;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn warnings_take_no_time_and_failures_take_what_the_leeway_does_not_cover() {
        let (start, seconds) = (Instant::now(), Duration::from_secs);
        let ends_after = |leeway: Option<u64>, failures: [bool; 2]| {
            let mut clock = Clock { deadline: Some(start), leeway: leeway.map(seconds) };
            failures.into_iter().for_each(|has_failed| clock.give_back(seconds(5), has_failed));
            (clock.deadline.unwrap() - start).as_secs()
        };
        assert_eq!([[false; 2], [false, true], [true; 2]].map(|failures| ends_after(Some(3), failures)), [10, 8, 3]);
        assert_eq!(ends_after(None, [false; 2]), 0);
    }
}
