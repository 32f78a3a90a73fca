//! Elements as a set.

use crate::vocabulary::{Elem, sorted};

/// Sorted and without repeats. Long lists mostly come in order already, so this is much quicker than hashing.
#[derive(PartialEq, Eq)]
pub(super) struct Members(Vec<Elem>);

impl Members {
    pub fn of(elements: &[Elem]) -> Members {
        let mut members = sorted(elements);
        members.dedup();
        Members(members)
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn place(&self, element: &Elem) -> Option<usize> {
        self.0.binary_search(element).ok()
    }

    pub fn has(&self, element: &Elem) -> bool {
        self.place(element).is_some()
    }

    /// Whether each member, by its place, is among the `elements`.
    pub fn found_in(&self, elements: &[Elem]) -> Vec<bool> {
        let mut found = vec![false; self.count()];
        elements.iter().filter_map(|element| self.place(element)).for_each(|place| found[place] = true);
        found
    }

    pub fn are_all_in(&self, elements: &[Elem]) -> bool {
        !self.found_in(elements).contains(&false)
    }
}
