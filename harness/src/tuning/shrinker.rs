//! The shrinker's numbers. The `ablation` benchmark measures what each pass is worth.

use std::ops::RangeInclusive;
use std::time::Duration;

use super::tables::weighted_choices;

// One shrink's allowance, in calls and elements. It is counted, not timed, so that results repeat.
pub(crate) const WORK_LIMIT: u64 = 150_000_000;
pub(crate) const WORK_OF_A_RUN: u64 = 500;
pub(crate) const COPIED_PER_WORK: u64 = 8;
// Backstops for subjects so slow that counting is no bound, such as one that hangs.
pub(crate) const TIME_LIMIT: Duration = Duration::from_secs(40);
pub(crate) const SLOW_RUN: Duration = Duration::from_millis(200);
pub(crate) const TIME_LIMIT_OF_SLOW_RUNS: Duration = Duration::from_secs(5);
// The quadratic passes look at up to `SHORT_SCRIPT` steps, and the cubic ones at up to `TINY_SCRIPT`.
pub(crate) const SHORT_SCRIPT: usize = 48;
pub(crate) const TINY_SCRIPT: usize = 12;
pub(crate) const MAX_LOOP_PERIOD: usize = 3;
// Amounts and values. An amount above `MAX_SIZE` is taken for an index that is meant to be out of bounds.
pub(crate) const MAX_SIZE: i64 = 1 << 16;
pub(crate) const PLAIN_STAND_IN_FOR_HUGE: i64 = 1 << 20;
pub(crate) const MAX_LOWERED_TOGETHER: u64 = 1 << 24;
pub(crate) const MAX_RAISED: i64 = 1 << 30;
pub(crate) const SMALL_VALUES: [i32; 5] = [0, 1, 2, 3, -1];
pub(crate) const SMALL_AMOUNTS: u64 = 4;
pub(crate) const MAX_VALUES_TO_LOWER: usize = 40;
/// Each change to a script that hangs costs a wait, which a value of up to two digits is not worth.
pub(crate) const MAX_VALUE_LEFT_IN_A_HANG: u32 = 99;
pub(crate) const MAX_VALUE_STRETCHES: usize = 160;
pub(crate) const FREE_CLUTTER: usize = 8;
pub(crate) const SHORT_LIST: usize = 24;
// Restarts, and the random walk. Each has an allowance of elements, so that a large failure gets fewer tries.
pub(crate) const RESTART_LINES: RangeInclusive<usize> = 2..=16;
pub(crate) const SMALL_SIZES: [usize; 4] = [0, 1, 2, 4];
pub(crate) const SAMPLES: u64 = 600;
pub(crate) const SAMPLE_ELEMENTS: u64 = 200_000;
pub(crate) const OTHER_CALLS_IN_SAMPLE: RangeInclusive<usize> = 2..=7;
pub(crate) const FAILING_SAMPLES: usize = 12;
pub(crate) const RESTARTS: usize = 3;
pub(crate) const WALK_MOVES: u64 = 1200;
pub(crate) const WALK_ELEMENTS: u64 = 1_200_000;
pub(crate) const WALK_SPARE_BULK: u64 = 16;
pub(crate) const WALK_VALUES: i32 = 3;
weighted_choices! {
    WalkMove { Call: 4, Amounts: 3, Values: 1 }
    NewReceiver { Subject: 1, Same: 3 }
    AmountMove { Up: 2, Down: 1, UpByTwo: 1, ToSize: 1 }
    ValueMove { DistinctInit: 1, LastOfInit: 1, Rising: 1, Argument: 2 }
}
// The samples for a hang or a crash. They are timed, as each may need a process of its own.
pub(crate) const SIMPLE_SAMPLES: u64 = 3000;
pub(crate) const SUBSEQUENCES: u64 = 2000;
pub(crate) const OTHER_CALLS_IN_SIMPLE_SAMPLE: usize = 3;
pub(crate) const TIME_FOR_SIMPLE_SAMPLES: Duration = Duration::from_secs(3);
// Where outcomes vary, a candidate gets as many runs as the best script needs to fail this often. One that fails as readily
// is then missed once in two to the power of this.
pub(crate) const FAILURES_TO_MEASURE: u32 = 8;
pub(crate) const MOST_TRIES: u32 = 64;
/// A shrunk script that fails this many times in a row is taken to fail always.
pub(crate) const RUNS_TO_TRUST: u32 = 4;
// Drawn inputs: the moves in a row that may pass, as in a binary search over 64 bits, and the other seeds to try.
pub(crate) const PASSING_MOVES: usize = 70;
pub(crate) const OTHER_SEEDS: u32 = 48;
/// With each of those seeds, this many steps are left out in turn.
pub(crate) const STEPS_LEFT_OUT: usize = 4;
// In ranking values, each of a list's first `FAVOURED_PLACES` weighs a little more than the next.
pub(crate) const WEIGHT_OF_A_PLACE: u128 = 1000;
pub(crate) const FAVOURED_PLACES: u128 = 8;
