use seqcheck_model::native::Tracked;
use seqcheck_model::sequence;
use smallvec::SmallVec;

use crate::Adapter;

pub(super) fn all() -> Vec<Adapter> {
    vec![Adapter::correct("smallvec", "smallvec's SmallVec, which spills past four elements", |name| {
        sequence!(SmallVec<[Tracked; 4]> as [Tracked]:
            new, with_capacity, from_iter, from from_vec, len, is_empty, as_slice, get, get_mut, index, push, pop,
            insert, remove, swap_remove, clear, truncate, resize, extend, append, retain_mut, dedup, clone,
            clone_from, eq, cmp, hash, reserve, shrink_to_fit, noop_with reserve_exact, iter, into_iter { as_slice },
            drain, as_mut_slice, debug, insert_many, resize_with, dedup_by, dedup_by_key, into_vec, partial_cmp,
            capacity, drain_filter, panic_safe,
        )
        .named(name)
    })]
}
