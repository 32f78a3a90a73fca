//! Plain adapters that need any items, or calls and laws of their own. None knows of any bug.

use proptest::collection::vec;
use proptest::prelude::any;
use seqcheck::{Subject, Tracked, any_iterator, sequence};

pub fn bitvec() -> Box<dyn Subject> {
    Box::new(any_iterator!(bits: Vec<bool>, size in 1..9_usize =>
        let bits: bitvec::vec::BitVec = bits.into_iter().collect(); bits.chunks(size)))
}

pub fn chrono() -> Box<dyn Subject> {
    Box::new(any_iterator!(day in 1..800_000, count in 0..40_usize =>
        chrono::NaiveDate::from_num_days_from_ce_opt(day).expect("it is a date").iter_days().take(count)))
}

pub fn roaring() -> Box<dyn Subject> {
    Box::new(any_iterator!(numbers in vec(any::<u64>(), 0..20) =>
        let set = roaring::RoaringTreemap::from_iter(numbers); set.iter(),
        fn advance_to(u64) => |left, least| left.retain(|number| *number >= least),
        fn advance_back_to(u64) => |left, most| left.retain(|number| *number <= most),
    ))
}

pub fn index_list() -> Box<dyn Subject> {
    Box::new(sequence!(index_list::IndexList<Tracked> as [Tracked]:
        new, len, is_empty, clear, iter,
        push_back = |list, element| { list.insert_last(element); },
        push_front = |list, element| { list.insert_first(element); },
        pop_back = |list| list.remove_last(),
        pop_front = |list| list.remove_first(),
        drain_all = |list| list.drain_iter(),
    ))
}

pub fn im_law() -> Box<dyn Subject> {
    Box::new(sequence!(im_law::Vector<i32> as [i32]:
        new, len, get, set, push_back, pop_back, clone,
        contents = |vector| vector.iter(),
        law shared_means_equal(other) = |one, other| !one.ptr_eq(other) || one.iter().eq(other.iter()),
    ))
}
