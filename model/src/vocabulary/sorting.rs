//! The sorts that the rest of seqcheck shares. std's are large, and are compiled anew for each type and closure.

use super::Elem;

pub(crate) fn sorted<T: Ord + Copy>(elements: &[T]) -> Vec<T> {
    let mut elements = elements.to_vec();
    elements.sort_unstable();
    elements
}

/// Each element once, in ascending order.
pub fn distinct(mut elements: Vec<Elem>) -> Vec<Elem> {
    elements.sort_unstable();
    elements.dedup();
    elements
}

/// A stable sort of anything.
pub fn sort_by<T: Clone>(items: &mut [T], order: &dyn Fn(&T, &T) -> std::cmp::Ordering) {
    let unsorted = items.to_vec();
    let places = places_in_order(items.len(), &|one, other| order(&unsorted[one], &unsorted[other]));
    for index in 0..items.len() {
        items[index] = unsorted[places[index]].clone();
    }
}

fn places_in_order(len: usize, order: &dyn Fn(usize, usize) -> std::cmp::Ordering) -> Vec<usize> {
    let mut places = Vec::from_iter(0..len);
    places.sort_by(|&one, &other| order(one, other));
    places
}
