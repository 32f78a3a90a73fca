//! The numbers for grouping failures by their causes.

use super::tables::weighted_choices;

/// Once this many failures that vanish under steering have been looked into, further ones are let go.
pub(crate) const MOST_DOUBTFUL_LEADS: usize = 12;
/// And once this many failures have turned out to be known, so is any that fails in the same way as an earlier one.
pub(crate) const MOST_REPEATS: usize = 120;
/// Content that is wrong straight after filling is avoided by starting with less, but not with fewer elements than this.
pub(crate) const LEAST_AVOIDED_SIZE: usize = 8;
/// How far back from the failing step the culprit is looked for.
pub(crate) const SUSPECTS: usize = 5;
/// And how far back the step is looked for that makes a real failure a broken guess, which may come before a whole walk.
pub(crate) const GUESS_SUSPECTS: usize = 10;
/// How many variants of a failure are run to find the bounds of its situation.
pub(crate) const VARIANTS: u64 = 96;
/// The variants of one step may hold this many elements in all, so that a large failure gets fewer.
pub(crate) const VARIANT_ELEMENTS: u64 = 100_000;
/// A failure that shows at small sizes and at this one is taken to show at all larger ones.
pub(crate) const LARGE_VARIANT: usize = 100;
/// Two failures that both first show at one size, of at least this, are hardly a coincidence.
pub(crate) const TELLING_SIZE: usize = 12;
/// A step is not to blame if at least this share of the other calls fail in its place.
pub(crate) const REPLACEABLE_SHARE: f64 = 0.75;
/// How many of a cause's symptoms, and of a failure's steps, an experiment is made on.
pub(crate) const SYMPTOMS_TRIED: usize = 3;
pub(crate) const STEPS_TRIED: usize = 4;
/// Two failures are of a size if one has at most twice the other's calls and elements, and this many more.
pub(crate) const NEAR_BULK: u64 = 8;
/// A call that fails on ordinary content of one of these sizes is taken to fail on any.
pub(crate) const PLAIN_SIZES: [usize; 2] = [3, 4];
/// How many times in a row a failure may be traced to a plainer one, since shrinking could lead back to the first.
pub(crate) const MOST_TRACED: usize = 4;
/// How many of a failure's elements are passed to each call that the failing one goes through.
pub(crate) const ELEMENTS_TRIED: usize = 8;
/// A failure with more calls and elements than this is not restated in basic calls, which takes hundreds of runs.
pub(crate) const MOST_RESTATED_BULK: u64 = 64;
/// The variants of a restated failure start with at most this many more elements, so that each element can be tried.
pub(crate) const MOST_ADDED: usize = 5;
/// A failure comes of its restatement only if it shows in this share of the variants in which the restatement does.
pub(crate) const LEAST_SHARED_FAILURES: f64 = 0.5;
/// In place of a call that skips or searches, up to this many plain moves are tried beyond the number that it is given.
pub(crate) const SPARE_PLAIN_MOVES: usize = 16;
/// That number counts only up to this.
pub(crate) const MOST_PLAIN_MOVES: usize = 64;
/// A walk that stands in for an algorithm stores values from this one up, which a shrunk failure does not hold.
pub(crate) const FIRST_WALKED_VALUE: i32 = 1000;

// The variants of a failure.

/// How many elements may be added to a starting content of this length.
pub(crate) fn added_to_init(len: usize) -> [usize; 11] {
    [0, 0, 0, 1, 1, 2, 3, 5, len, len + 9, 2 * LARGE_VARIANT + len]
}

/// How many may be added to a list that is passed to a collection of this length.
pub(crate) fn added_to_list(len: usize) -> [usize; 5] {
    [1, 2, 7, len, 2 * LARGE_VARIANT]
}

/// Added elements count upwards from a number below this.
pub(crate) const FIRST_ADDED: i32 = 3;
pub(crate) const MOST_PAST_END: i64 = 2;
pub(crate) const OTHER_ELEMENTS: [Option<i32>; 4] = [None, Some(0), Some(1), Some(77)];
weighted_choices! {
    AddedAt { Front: 1, Back: 2 }
    InitChange { OneNull: 1, Distinct: 2, Nothing: 5 }
    NumberChange { Nothing: 2, FollowAdded: 2, Zero: 1, Last: 1, Length: 1, Any: 1 }
    FirstListed { Null: 1, Element: 3 }
}
