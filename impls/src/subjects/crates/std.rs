use std::collections::{LinkedList, VecDeque};

use seqcheck_model::native::Tracked;
use seqcheck_model::sequence;

use crate::subjects::BuiltIn;

pub(super) fn all() -> Vec<BuiltIn> {
    vec![
        BuiltIn::correct("std-vec", "std's Vec", |name| {
            sequence!(Vec<Tracked> as [Tracked]:
                new, with_capacity, from_iter, len, is_empty, as_slice, contains, get, get_mut, index, index_mut,
                first, last, first_mut, last_mut, push, pop, insert, remove, swap_remove, swap, clear, truncate,
                resize, extend, extend_from_slice, append, split_off, retain, retain_mut, dedup, reverse, sort,
                rotate_left, rotate_right, clone, clone_from, eq, cmp, hash, reserve, shrink_to_fit,
                noop_with shrink_to, iter { as_slice }, iter_mut, into_iter { as_slice }, drain { as_slice }, splice,
                as_mut_slice, to_vec, debug, pop_if, resize_with, extend_from_within, dedup_by, dedup_by_key,
                sort_unstable, sort_by, sort_by_key, binary_search, partition_point, partial_cmp, capacity, extract_if,
                as_ref, as_mut, into_boxed_slice, from_slice, reserve_exact, try_reserve, try_reserve_exact, panic_safe,
            )
            .named(name)
        }),
        BuiltIn::correct("std-vec-deque", "std's VecDeque", |name| {
            sequence!(VecDeque<Tracked> as [Tracked]:
                new, with_capacity, from_iter, from, len, is_empty, as_slices, contains, get, get_mut, index,
                index_mut, front, back, front_mut, back_mut, push_back, push_front, pop_back, pop_front, insert,
                remove, swap_remove_back, swap_remove_front, swap, clear, truncate, resize, extend, append, split_off,
                retain, retain_mut, rotate_left, rotate_right, clone, clone_from, eq, cmp, hash, reserve,
                shrink_to_fit, noop_with shrink_to, iter, iter_mut, into_iter, range, range_mut, drain,
                make_contiguous, as_mut_slices, debug, resize_with, binary_search, partition_point, partial_cmp,
                capacity, into_vec = Vec::from, panic_safe,
            )
            .named(name)
        }),
        BuiltIn::correct("std-linked-list", "std's LinkedList", |name| {
            sequence!(LinkedList<Tracked> as [Tracked]:
                new, from_iter, len, is_empty, contains, front, back, front_mut, back_mut, push_back, push_front,
                pop_back, pop_front, clear, extend, append, split_off, clone, clone_from, eq, cmp, hash,
                iter, iter_mut, into_iter, debug, partial_cmp, panic_safe,
                extract_all_if = |list, pick| list.extract_if(pick),
            )
            .named(name)
        }),
    ]
}
