use ::slab::Slab;
use seqcheck_model::native::{Sequence, Tracked};
use seqcheck_model::slab;

use crate::Adapter;

fn subject() -> Sequence<Slab<Tracked>, Tracked> {
    slab!(Slab<Tracked> as [usize => Tracked]: .., without get2_mut, without panic_safe)
}

pub(super) fn all() -> Vec<Adapter> {
    vec![
        Adapter::correct("slab", "slab's Slab", |name| subject().named(name)),
        Adapter::buggy("slab-get2-mut", "the same, with get2_mut; see corpus/known-bugs/slab-get2-mut", |name| {
            slab!(Slab<Tracked> as [usize => Tracked]: insert, remove, clear, iter, get2_mut).named(name)
        }),
        Adapter::buggy("slab-panics", "the same, with panics; see corpus/known-bugs/slab-panics", |name| {
            subject().panic_safe().named(name)
        }),
    ]
}
