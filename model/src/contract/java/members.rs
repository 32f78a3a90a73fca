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

    pub fn has(&self, element: &Elem) -> bool {
        self.0.binary_search(element).is_ok()
    }

    pub fn are_all_in(&self, elements: &[Elem]) -> bool {
        let mut seen = vec![false; self.count()];
        elements.iter().filter_map(|element| self.0.binary_search(element).ok()).for_each(|index| seen[index] = true);
        !seen.contains(&false)
    }
}
