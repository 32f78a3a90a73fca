//! Faults in the comparisons of a Rust deque, which show only between instances with alike content and unlike layouts.

use std::cmp::Ordering;
use std::collections::VecDeque;

use seqcheck_model::sequence;

use crate::subjects::BuiltIn;

faults! {
    SkipsMiddle = "deep-seq-eq-skips-middle": "eq passes over the part that lies between the two deques' wrap-arounds";
    BySlices = "deep-seq-cmp-by-slices": "cmp of two deques that have both wrapped goes slice by slice";
}

pub(super) fn all() -> Vec<BuiltIn> {
    family(|faults, name| {
        sequence!(VecDeque<i32> as [i32]:
            new, push_back, push_front, pop_back, pop_front, clone, contents = |deque| deque.iter(),
            eq = move |one, other| are_equal(one, other, faults),
            cmp = move |one, other| compare(one, other, faults),
        )
        .named(name)
    })
}

/// Where each wraps around, if both do.
fn splits(one: &VecDeque<i32>, other: &VecDeque<i32>) -> Option<[usize; 2]> {
    let split = |deque: &VecDeque<i32>| Some(deque.as_slices().0.len()).filter(|&front| front < deque.len());
    Some([split(one)?, split(other)?])
}

fn are_equal(one: &VecDeque<i32>, other: &VecDeque<i32>, faults: Faults) -> bool {
    let [start, end] = splits(one, other).filter(|_| faults.has(Fault::SkipsMiddle)).unwrap_or_default();
    one.len() == other.len() && (0..one.len()).all(|index| (start..end).contains(&index) || one[index] == other[index])
}

fn compare(one: &VecDeque<i32>, other: &VecDeque<i32>, faults: Faults) -> Ordering {
    if faults.has(Fault::BySlices) && splits(one, other).is_some() {
        one.as_slices().cmp(&other.as_slices())
    } else {
        one.cmp(other)
    }
}
