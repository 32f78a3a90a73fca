//! Every number that tunes a check. Those of the generator, the shrinker and the grouping of failures have a file each.

mod case_kind;
pub(crate) mod generator;
pub(crate) mod grouping;
pub(crate) mod shrinker;
mod tables;

use std::time::Duration;

pub(crate) use tables::below;

/// How much time a search gives to large cases.
#[derive(Clone, Copy)]
pub(crate) struct PaceLimits {
    /// A case that takes longer than this is slow.
    pub slow_case: Duration,
    /// Slow cases may have this much more time than the others.
    pub time_ahead: Duration,
    /// No call is begun in a case that has taken this long.
    pub longest_case: Option<Duration>,
}

// Default budgets.

pub(crate) const DEFAULT_CASES: u64 = 1000;
pub(crate) const COMMAND_LINE_CASES: u64 = 10_000;
pub(crate) const CASES_FOR_EACH_OF_ALL: u64 = 2000;
pub(crate) const CASES_TO_RECORD: u64 = 10;
/// A subject in another process may be slow, so a check of one that is given no budget also ends by this time.
pub(crate) const REMOTE_TIME: Duration = Duration::from_secs(7);

// The search.

/// How many cases are dealt out at once. The number doubles after each round that shows nothing new.
pub(crate) const FIRST_ROUND: usize = 32;
pub(crate) const LONGEST_ROUND: usize = 8192;
/// Cases are claimed a few at a time, so that threads seldom touch the same counter.
pub(crate) const CASES_PER_CLAIM: usize = 4;
/// A run ends once it has this many causes. Fixing them will change the rest.
pub(crate) const MOST_CAUSES: usize = 20;
/// So does a run that has failed, once shrinking and grouping have taken this long. Where most attempts end a child
/// process, they would take many minutes.
pub(crate) const TIME_FOR_CAUSES: Duration = Duration::from_secs(45);
/// A case of up to this scale never counts as slow, since none is quicker.
pub(crate) const LARGEST_QUICK_SCALE: usize = 64;
pub(crate) const TIMED_PACE: PaceLimits =
    PaceLimits { slow_case: Duration::from_millis(20), time_ahead: Duration::from_millis(500), longest_case: None };
/// A check with no budget should do the same on every run, so these are far beyond what an ordinary subject takes.
pub(crate) const DEFAULT_PACE: PaceLimits = PaceLimits {
    slow_case: Duration::from_millis(250),
    time_ahead: Duration::from_secs(5),
    longest_case: Some(Duration::from_secs(3)),
};
/// A failure that takes longer than this to show is not run into again.
pub(crate) const COSTLY_RUN: Duration = Duration::from_millis(250);
/// A wrong length of more than this is not looked into as a capacity that the description lacks.
pub(crate) const LARGEST_GUESSED_CAPACITY: i64 = 4096;
/// A law may read a whole collection, so on a longer one it is not checked between the rounds of a loop.
pub(crate) const LONGEST_CHECKED_IN_LOOPS: usize = 256;
/// A walk is taken to be endless once it has passed the most that a collection can hold by this many elements.
pub(crate) const SPARE_WALK: usize = 1000;
/// In working out that most, a repeated call that doubles a collection counts this many times at most.
pub(crate) const MOST_DOUBLINGS: u32 = 8;
/// A collection shorter than this is within every limit on size, which saves looking.
pub(crate) const SURELY_WITHIN_LIMITS: usize = 1 << 10;

// Subjects whose outcomes vary from run to run.

/// A report needs a run that fails, even if only one in a hundred does.
pub(crate) const TRIES_TO_EXPLAIN: u32 = 1000;
/// A slow subject gets fewer of those tries.
pub(crate) const TIME_TO_EXPLAIN: Duration = Duration::from_secs(3);
/// A saved failure that depends on the order of hashes, or on chance, may take many runs to show again.
pub(crate) const TRIES_TO_REPLAY: u32 = 200;
/// How often each sequence is run on a subject whose outcomes may vary from run to run.
pub(crate) const TRIES_TO_EXHAUST: u32 = 8;

// Exhaustive runs, and `verify`.

pub(crate) const EXHAUSTED_SIZE: usize = 3;
/// Sequences are claimed, and sharded, in blocks of this many, or in smaller ones where those would be too few to share.
pub(crate) const SEQUENCES_PER_BLOCK: u64 = 4096;
pub(crate) const LEAST_BLOCKS: u64 = 256;
/// More possible states than this are not followed.
pub(crate) const MOST_STATES: usize = 256;
/// Past this many edges the automaton starts again, which keeps memory flat.
pub(crate) const MOST_EDGES: usize = 1 << 18;

// Subjects in other processes.

/// A case that takes longer than this is run again step by step, with the real limit on each.
pub(crate) const WHOLE_CASE: Duration = Duration::from_secs(1);
/// A finished case earns one credit, and an unfinished one costs this many. So a subject that is always slow still
/// has nearly all its cases finished.
pub(crate) const COST_OF_GIVING_UP: u64 = 10;
pub(crate) const STARTING_CREDIT: u64 = 3 * COST_OF_GIVING_UP;
/// A sound call may take quadratic time. So a case of this many elements gets twice the usual limit on each step, and the
/// excess grows with the square of the size, up to so many times the limit.
pub(crate) const SIZE_WITH_TWICE_THE_TIME: u64 = 2000;
pub(crate) const MOST_TIMES_THE_LIMIT: u64 = 40;
/// The limit on one step in shrinking, once the subject is known to hang. The result is confirmed with the real limit.
pub(crate) const IMPATIENT: Duration = Duration::from_millis(250);
/// How long a process that has died is given to close its standard error, which holds its last words.
pub(crate) const WAIT_FOR_LAST_WORDS: Duration = Duration::from_millis(500);
