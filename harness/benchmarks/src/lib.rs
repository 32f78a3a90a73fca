//! What the benchmarks share.

use std::time::Duration;

use rustix::time::{ClockId, clock_gettime};

/// Runs `work`, and returns its result with the CPU time that this process spent on it.
pub fn cpu_timed<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    let now = || Duration::try_from(clock_gettime(ClockId::ProcessCPUTime)).expect("CPU time is not negative");
    let start = now();
    let result = work();
    (result, now() - start)
}

pub fn median<T: Copy + PartialOrd>(mut values: Vec<T>) -> T {
    values.sort_by(|one, other| one.partial_cmp(other).expect("no measurement is NaN"));
    values[values.len() / 2]
}
