use seqcheck_model::native::Tracked;
use seqcheck_model::sequence;
use tinyvec::{ArrayVec, TinyVec};

use crate::Adapter;

pub(super) fn all() -> Vec<Adapter> {
    vec![
        Adapter::correct("tinyvec-array", "tinyvec's ArrayVec", |name| {
            sequence!(ArrayVec<[Tracked; 8]> as [Tracked]:
                capacity = 8, new, from_iter, len, is_empty, as_slice, get, get_mut, push, try_push, pop, insert,
                try_insert, remove, swap_remove, clear, truncate, resize, extend, extend_from_slice, append,
                split_off, retain, retain_mut, clone, eq, cmp, hash, iter, into_iter, drain, splice, as_mut_slice,
                debug, resize_with, partial_cmp, panic_safe,
                // Its own copies spare slots too, so an element that was drained comes back if a drop panics.
                clone_from = |vec, other| *vec = other.clone(),
            )
            .named(name)
        }),
        Adapter::correct("tinyvec", "tinyvec's TinyVec, which spills past four elements", |name| {
            sequence!(TinyVec<[Tracked; 4]> as [Tracked]:
                new, with_capacity, len, is_empty, as_slice, get, get_mut, push, pop, insert, remove,
                swap_remove, clear, truncate, resize, extend_from_slice, append, split_off, retain,
                clone, eq, cmp, hash, reserve, shrink_to_fit, noop move_to_the_heap,
                iter, into_iter, drain, splice, debug, resize_with, into_vec, capacity, panic_safe,
                clone_from = |vec, other| *vec = other.clone(),
                // These keep clear of the bug in `tinyvec-unfused`.
                awkward extend = |vec, items| vec.extend(items.fuse()),
                awkward from_iter = |items| TinyVec::from_iter(items.fuse()),
            )
            .named(name)
        }),
        Adapter::buggy("tinyvec-unfused", "TinyVec's extend; see corpus/known-bugs/tinyvec-unfused", |name| {
            sequence!(TinyVec<[Tracked; 4]> as [Tracked]: as_slice, push, extend).named(name)
        }),
    ]
}
