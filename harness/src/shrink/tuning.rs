//! Every number that tunes the shrinker.

use std::ops::RangeInclusive;
use std::time::Duration;

// One shrink's allowance, in calls and elements. It is counted, not timed, so that results repeat.
pub(super) const WORK_LIMIT: u64 = 150_000_000;
pub(super) const WORK_OF_A_RUN: u64 = 500;
pub(super) const COPIED_PER_WORK: u64 = 8;
// Backstops for subjects so slow that counting is no bound, such as one that hangs.
pub(super) const TIME_LIMIT: Duration = Duration::from_secs(40);
pub(super) const SLOW_RUN: Duration = Duration::from_millis(200);
pub(super) const TIME_LIMIT_OF_SLOW_RUNS: Duration = Duration::from_secs(5);
// The quadratic passes look at up to `SHORT_SCRIPT` steps, and the cubic ones at up to `TINY_SCRIPT`.
pub(super) const SHORT_SCRIPT: usize = 48;
pub(super) const TINY_SCRIPT: usize = 12;
pub(super) const MAX_LOOP_PERIOD: usize = 3;
// Amounts and values. An amount above `MAX_SIZE` is taken for an index that is meant to be out of bounds.
pub(super) const MAX_SIZE: i64 = 1 << 16;
pub(super) const SMALL_AMOUNTS: u64 = 4;
pub(super) const MAX_VALUES_TO_LOWER: usize = 40;
pub(super) const MAX_VALUE_STRETCHES: usize = 160;
pub(super) const FREE_CLUTTER: usize = 8;
pub(super) const SHORT_LIST: usize = 24;
// Restarts, and the random walk. Each has an allowance of elements, so that a large failure gets fewer tries.
pub(super) const RESTART_LINES: RangeInclusive<usize> = 2..=16;
pub(super) const SAMPLES: u64 = 600;
pub(super) const SAMPLE_ELEMENTS: u64 = 200_000;
pub(super) const OTHER_CALLS_IN_SAMPLE: RangeInclusive<usize> = 2..=7;
pub(super) const FAILING_SAMPLES: usize = 12;
pub(super) const RESTARTS: usize = 3;
pub(super) const WALK_MOVES: u64 = 1200;
pub(super) const WALK_ELEMENTS: u64 = 1_200_000;
pub(super) const WALK_SPARE_BULK: u64 = 16;
// Where outcomes vary, a candidate gets as many runs as the best script needs to fail this often.
pub(super) const FAILURES_TO_MEASURE: u32 = 4;
pub(super) const MOST_TRIES: u32 = 64;
// Drawn inputs: the moves in a row that may pass, as in a binary search over 64 bits, and the other seeds to try.
pub(super) const PASSING_MOVES: usize = 70;
pub(super) const OTHER_SEEDS: u32 = 48;
