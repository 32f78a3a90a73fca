//! What a kind of case consists of.

use std::ops::RangeInclusive;

use super::generator::Chances;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Values {
    /// Few values, so many duplicates.
    Below(i32),
    /// Below twice the scale, so some duplicates.
    Sparse,
    /// All distinct, so that any misplaced element shows.
    CountingFrom(i32),
    /// Negative, huge, and either side of the small integers that Java caches.
    Awkward,
}

/// What happens to the size in a third of a case.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Trend {
    Grow,
    Mixed,
    Shrink,
    /// The size stays as it is, so that what the subject remembers is not thrown away.
    Steady,
}

/// Which calls are the likelier.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Emphasis {
    /// Those that take an element in or out, or move an iterator.
    Elements,
    /// Those that add, join and split many elements at once.
    Building,
    /// None but those that make handles.
    Breadth,
    /// Those that make an iterator, and all of its own alike.
    Iterators,
}

#[derive(Clone, Copy)]
pub(crate) enum InitSize {
    Empty,
    Few,
    Any,
    LargerOfTwo,
}

/// What a case's mix of sizes, values and calls is drawn from. A case takes one item of each list.
pub(crate) struct CaseKind {
    /// The index of the first case of a run that may be of this kind.
    pub first_case: u64,
    pub scales: &'static [usize],
    pub init_sizes: &'static [InitSize],
    pub handles: RangeInclusive<u16>,
    pub moves: &'static [RangeInclusive<usize>],
    pub base_work: usize,
    pub work_per_element: usize,
    pub values: &'static [Values],
    pub emphases: &'static [Emphasis],
    /// `None` leaves them to `Phases`.
    pub trends: Option<[Trend; 3]>,
    /// Those that differ from the usual ones.
    pub chances: Chances,
}
