use arrayvec::ArrayVec;
use seqcheck_model::native::{Sequence, Tracked};
use seqcheck_model::sequence;

use crate::Adapter;

fn array_vec<const N: usize>(name: &str) -> Sequence<ArrayVec<Tracked, N>, Tracked> {
    sequence!(ArrayVec<Tracked, N> as [Tracked]:
        capacity = N, new, from_iter, len, is_empty, is_full, as_slice, get, get_mut, push, try_push, pop, insert,
        try_insert, remove, swap_remove, clear, truncate, extend, clone, clone_from, eq, cmp, hash,
        iter, into_iter { as_slice }, drain, as_mut_slice, debug, partial_cmp, capacity, panic_safe,
        drain_all = |vec| vec.drain(..),
        awkward retain_mut = |vec, keep| vec.retain(keep),
    )
    .named(name)
}

pub(super) fn all() -> Vec<Adapter> {
    vec![
        Adapter::correct("arrayvec-0", "arrayvec's ArrayVec, with no room at all", array_vec::<0>),
        Adapter::correct("arrayvec-8", "arrayvec's ArrayVec", array_vec::<8>),
    ]
}
