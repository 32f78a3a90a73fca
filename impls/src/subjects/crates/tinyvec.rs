use seqcheck_model::native::Tracked;
use seqcheck_model::sequence;
use tinyvec::{ArrayVec, TinyVec};

use crate::subjects::BuiltIn;

pub(super) fn all() -> Vec<BuiltIn> {
    vec![
        BuiltIn::correct("tinyvec-array", "tinyvec's ArrayVec", |name| {
            sequence!(ArrayVec<[Tracked; 8]> as [Tracked]:
                capacity = 8, new, from_iter, len, is_empty, as_slice, get, get_mut, push, try_push, pop, insert,
                try_insert, remove, swap_remove, clear, truncate, resize, extend, extend_from_slice, append,
                split_off, retain, retain_mut, clone, clone_from, eq, cmp, hash, iter, into_iter, drain, splice,
            )
            .named(name)
        }),
        BuiltIn::correct("tinyvec", "tinyvec's TinyVec, which spills past four elements", |name| {
            sequence!(TinyVec<[Tracked; 4]> as [Tracked]:
                new, with_capacity, from_iter, len, is_empty, as_slice, get, get_mut, push, pop, insert, remove,
                swap_remove, clear, truncate, resize, extend, extend_from_slice, append, split_off, retain,
                clone, clone_from, eq, cmp, hash, reserve, shrink_to_fit, noop move_to_the_heap,
                iter, into_iter, drain, splice,
            )
            .named(name)
        }),
    ]
}
