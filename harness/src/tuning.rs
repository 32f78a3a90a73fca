//! Every number that tunes a check, but for the generator's, which are in `generate/tuning.rs` with their types.

use std::ops::RangeInclusive;
use std::time::Duration;

// Default budgets.

pub(crate) const DEFAULT_CASES: u64 = 1000;
pub(crate) const COMMAND_LINE_CASES: u64 = 10_000;
pub(crate) const CASES_FOR_EACH_OF_ALL: u64 = 2000;
pub(crate) const CASES_TO_RECORD: u64 = 10;
/// A subject in another process may be slow, so a check of one that is given no budget also ends by this time.
pub(crate) const REMOTE_TIME: Duration = Duration::from_secs(7);

// The search.

/// The most cases that are dealt out at once.
pub(crate) const LONGEST_ROUND: usize = 8192;
/// Cases are claimed a few at a time, so that threads seldom touch the same counter.
pub(crate) const CASES_PER_CLAIM: usize = 4;
/// A run ends once it has this many causes. Fixing them will change the rest.
pub(crate) const MOST_CAUSES: usize = 20;
/// A failure that takes longer than this to show is not run into again.
pub(crate) const COSTLY_RUN: Duration = Duration::from_millis(250);
/// A law may read a whole collection, so on a longer one it is not checked between the rounds of a loop.
pub(crate) const LONGEST_CHECKED_IN_LOOPS: usize = 256;

// Subjects whose outcomes vary from run to run.

/// A report needs a run that fails, even if only one in a hundred does.
pub(crate) const TRIES_TO_EXPLAIN: u32 = 1000;
/// A saved failure that depends on the order of hashes may take many runs to show again.
pub(crate) const TRIES_TO_REPLAY: u32 = 200;
/// How often each sequence is run on a subject whose outcomes may vary from run to run.
pub(crate) const TRIES_TO_EXHAUST: u32 = 8;

// The grouping of failures.

/// Once this many failures that vanish under steering have been looked into, further ones are let go.
pub(crate) const MOST_DOUBTFUL_LEADS: usize = 12;
/// And once this many failures have turned out to be known, every failing case is.
pub(crate) const MOST_REPEATS: usize = 120;
/// Content that is wrong straight after filling is avoided by starting with less, but not with fewer elements than this.
pub(crate) const LEAST_AVOIDED_SIZE: usize = 8;
/// How far back from the failing step the culprit is looked for.
pub(crate) const SUSPECTS: usize = 5;
/// How many variants of a failure are run to find the bounds of its situation.
pub(crate) const VARIANTS: u64 = 96;
/// The variants of one step may hold this many elements in all, so that a large failure gets fewer.
pub(crate) const VARIANT_ELEMENTS: u64 = 100_000;
/// A failure that shows at small sizes and at this one is taken to show at all larger ones.
pub(crate) const LARGE_VARIANT: usize = 100;
/// Two failures that both first show at one size, of at least this, are hardly a coincidence.
pub(crate) const TELLING_SIZE: usize = 12;

// Exhaustive runs, and `verify`.

/// Sequences are claimed, and sharded, in blocks of about this many.
pub(crate) const SEQUENCES_PER_BLOCK: u64 = 4096;
/// More possible states than this are not followed.
pub(crate) const MOST_STATES: usize = 256;
/// Past this many edges the automaton starts again, which keeps memory flat.
pub(crate) const MOST_EDGES: usize = 1 << 18;

// The fuzzer's mutator.

/// One mutation in this many moves the input to another subject.
pub(crate) const MUTATIONS_PER_MOVE: u32 = 8;
/// libFuzzer asks for as many crossovers as mutations, and only one in this many is granted.
pub(crate) const REQUESTS_PER_CROSSOVER: u32 = 8;

// Subjects in other processes.

/// A case that takes longer than this is run again step by step, with the real limit on each.
pub(crate) const WHOLE_CASE: Duration = Duration::from_secs(1);
/// A finished case earns one credit, and an unfinished one costs this many. So a subject that is always slow still
/// has nearly all its cases finished.
pub(crate) const COST_OF_GIVING_UP: u64 = 10;
/// The limit on one step while a known hang is being shrunk. The result is confirmed with the real limit.
pub(crate) const IMPATIENT: Duration = Duration::from_millis(250);

// The shrinker.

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
pub(crate) const SMALL_AMOUNTS: u64 = 4;
pub(crate) const MAX_VALUES_TO_LOWER: usize = 40;
pub(crate) const MAX_VALUE_STRETCHES: usize = 160;
pub(crate) const FREE_CLUTTER: usize = 8;
pub(crate) const SHORT_LIST: usize = 24;
// Restarts, and the random walk. Each has an allowance of elements, so that a large failure gets fewer tries.
pub(crate) const RESTART_LINES: RangeInclusive<usize> = 2..=16;
pub(crate) const SAMPLES: u64 = 600;
pub(crate) const SAMPLE_ELEMENTS: u64 = 200_000;
pub(crate) const OTHER_CALLS_IN_SAMPLE: RangeInclusive<usize> = 2..=7;
pub(crate) const FAILING_SAMPLES: usize = 12;
pub(crate) const RESTARTS: usize = 3;
pub(crate) const WALK_MOVES: u64 = 1200;
pub(crate) const WALK_ELEMENTS: u64 = 1_200_000;
pub(crate) const WALK_SPARE_BULK: u64 = 16;
// Where outcomes vary, a candidate gets as many runs as the best script needs to fail this often.
pub(crate) const FAILURES_TO_MEASURE: u32 = 4;
pub(crate) const MOST_TRIES: u32 = 64;
// Drawn inputs: the moves in a row that may pass, as in a binary search over 64 bits, and the other seeds to try.
pub(crate) const PASSING_MOVES: usize = 70;
pub(crate) const OTHER_SEEDS: u32 = 48;
