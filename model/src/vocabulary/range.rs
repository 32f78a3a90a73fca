//! Rust's ranges, as arguments.

use std::ops::Bound;

use super::{Args, Value};

/// The ways to write a Rust range.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum RangeForm {
    #[default]
    HalfOpen,
    Full,
    From,
    To,
    Inclusive,
    ToInclusive,
    /// These three exclude their start, which Rust can say only with a pair of `Bound`s. Traces write `1<..3`.
    Between,
    After,
    AfterInclusive,
}

impl RangeForm {
    /// The forms that Rust has syntax for.
    pub const LITERAL: [RangeForm; 6] =
        [Self::HalfOpen, Self::Full, Self::From, Self::To, Self::Inclusive, Self::ToInclusive];
    pub const EXCLUDING_START: [RangeForm; 3] = [Self::Between, Self::After, Self::AfterInclusive];

    #[inline(always)]
    pub fn excludes_start(self) -> bool {
        matches!(self, Self::Between | Self::After | Self::AfterInclusive)
    }

    /// `None` for a range that includes an end, or excludes a start, which it does not have.
    pub fn pack(start: Option<i64>, end: Option<i64>, inclusive: bool, excludes_start: bool) -> Option<Value<'static>> {
        let ends = [start.unwrap_or(0), end.unwrap_or(0)];
        let fits =
            |form: &RangeForm| form.unpack(ends) == (start, end, inclusive) && form.excludes_start() == excludes_start;
        Self::LITERAL.into_iter().chain(Self::EXCLUDING_START).find(fits).map(|form| Value::Range(form, ends))
    }

    /// The start and the end, where the form has them, and whether the end is included.
    #[inline]
    pub fn unpack(self, [start, end]: [i64; 2]) -> (Option<i64>, Option<i64>, bool) {
        let has_start = !matches!(self, Self::Full | Self::To | Self::ToInclusive);
        let has_end = !matches!(self, Self::Full | Self::From | Self::After);
        let inclusive = matches!(self, Self::Inclusive | Self::ToInclusive | Self::AfterInclusive);
        (has_start.then_some(start), has_end.then_some(end), inclusive)
    }
}

impl Args {
    pub fn bounds(&self) -> (Bound<usize>, Bound<usize>) {
        let (start, end, inclusive) = self.form.unpack(self.numbers);
        let bound = |given: Option<i64>, which: usize, included: bool| match given {
            None => Bound::Unbounded,
            Some(_) if included => Bound::Included(self.size(which)),
            Some(_) => Bound::Excluded(self.size(which)),
        };
        (bound(start, 0, !self.form.excludes_start()), bound(end, 1, inclusive))
    }
}

/// The same range as `start..end`, in a sequence of this length. A bound past `usize::MAX` stays there.
pub fn half_open((start, end): (Bound<usize>, Bound<usize>), len: usize) -> std::ops::Range<usize> {
    let start = match start {
        Bound::Included(start) => start,
        Bound::Excluded(before) => before.saturating_add(1),
        Bound::Unbounded => 0,
    };
    match end {
        Bound::Included(last) => start..last.saturating_add(1),
        Bound::Excluded(end) => start..end,
        Bound::Unbounded => start..len,
    }
}
