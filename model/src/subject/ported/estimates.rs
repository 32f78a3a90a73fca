//! The model takes the size estimates of a list or deque for exact, so those that need not be are given as unknown.

use super::characteristics::SIZED;
use super::{Action, Spliterator, Thrown};
use crate::vocabulary::Elem;

/// A list's or deque's spliterator, whose estimate is unknown where it need not be SIZED, and is not.
pub(super) struct ExactOrUnknown {
    inner: Box<dyn Spliterator<Elem>>,
    /// A list's spliterator does, until it is split.
    owes_size: bool,
}

impl ExactOrUnknown {
    pub fn wrap(inner: Box<dyn Spliterator<Elem>>, owes_size: bool) -> Box<dyn Spliterator<Elem>> {
        Box::new(ExactOrUnknown { inner, owes_size })
    }
}

impl Spliterator<Elem> for ExactOrUnknown {
    fn estimate_size(&mut self) -> u64 {
        let estimate = self.inner.estimate_size();
        if self.owes_size || self.inner.characteristics() & SIZED != 0 { estimate } else { u64::MAX }
    }

    fn try_split(&mut self) -> Thrown<Option<Box<dyn Spliterator<Elem>>>> {
        let prefix = self.inner.try_split()?;
        self.owes_size &= prefix.is_none();
        Ok(prefix.map(|prefix| ExactOrUnknown::wrap(prefix, false)))
    }

    fn try_advance(&mut self, action: Action<'_, Elem>) -> Thrown<bool> {
        self.inner.try_advance(action)
    }

    fn for_each_remaining(&mut self, action: Action<'_, Elem>) -> Thrown<()> {
        self.inner.for_each_remaining(action)
    }

    fn characteristics(&self) -> u32 {
        self.inner.characteristics()
    }

    fn has_characteristics(&self, flags: u32) -> bool {
        self.inner.has_characteristics(flags)
    }

    fn exact_size_if_known(&mut self) -> Option<u64> {
        self.inner.exact_size_if_known()
    }

    fn comparator(&self) -> Thrown<()> {
        self.inner.comparator()
    }
}
