use heapless::binary_heap::{BinaryHeap, Min};
use heapless::index_map::{Entry, FnvIndexMap};
use heapless::{Deque, HistoryBuf, Vec};
use seqcheck_model::native::{Sequence, Tracked};
use seqcheck_model::{heap, map, sequence};

use crate::Adapter;

fn deque<const N: usize>(name: &str) -> Sequence<Deque<Tracked, N>, Tracked> {
    sequence!(Deque<Tracked, N> as [Tracked]:
        capacity = N, new, len, is_empty, is_full, as_slices, make_contiguous, get, get_mut, front, back, front_mut,
        back_mut, push_back, push_front, pop_back, pop_front, swap, swap_remove_back, swap_remove_front, clear,
        truncate, retain, retain_mut, extend, clone, eq, iter, iter_mut, into_iter, as_mut_slices, debug, pop_front_if,
        pop_back_if, panic_safe,
        from try_from = |items| Deque::try_from(<[Tracked; N]>::try_from(items).ok()?).ok(),
    )
    .named(name)
}

pub(super) fn all() -> std::vec::Vec<Adapter> {
    vec![
        Adapter::correct("heapless-vec", "heapless's Vec", |name| {
            sequence!(Vec<Tracked, 8> as [Tracked]:
                capacity = 8, new, from_iter, len, is_empty, is_full, as_slice, get, get_mut, push, pop, insert,
                remove, swap_remove, clear, truncate, resize, extend, extend_from_slice, retain, retain_mut, clone,
                eq, cmp, hash, iter, into_iter, drain, as_mut_slice, debug, partial_cmp, panic_safe,
            )
            .named(name)
        }),
        Adapter::correct("heapless-deque-1", "heapless's Deque, of one element", deque::<1>),
        Adapter::correct("heapless-deque-2", "heapless's Deque, of two", deque::<2>),
        Adapter::correct("heapless-deque-7", "heapless's Deque, of seven", deque::<7>),
        Adapter::correct("heapless-history", "heapless's HistoryBuf, a ring that overwrites", |name| {
            sequence!(HistoryBuf<Tracked, 5> as [Tracked]:
                capacity = 5, overwrites, new, len, is_empty, is_full, as_slices, clear, extend, clone, eq, panic_safe,
                push_back = |ring, element| ring.write(element),
                front = |ring| ring.oldest(),
                back = |ring| ring.recent(),
                iter = |ring| ring.oldest_ordered(),
            )
            .named(name)
        }),
        Adapter::correct("heapless-index-map", "heapless's FnvIndexMap, of sixteen entries", |name| {
            map!(FnvIndexMap<Tracked, Tracked, 16> as [Tracked => Tracked]:
                capacity = 16, insertion_order, new, len, is_empty, is_full, insert, get, get_mut, contains_key, index,
                swap_remove, first, last, get_index, truncate, clear, retain, clone, eq, iter, values_mut,
                entry { Entry },
            )
            .named(name)
        }),
        Adapter::correct("heapless-heap", "heapless's BinaryHeap, with the least of nine on top", |name| {
            heap!(BinaryHeap<Tracked, Min, 9> as [Tracked]:
                capacity = 9, min_heap, new, len, is_empty, is_full, push, pop, peek, peek_mut, clear, clone, iter,
            )
            .named(name)
        }),
    ]
}
