use ::slab::Slab;
use seqcheck_model::native::{Sequence, Tracked};
use seqcheck_model::slab;

use crate::Adapter;

fn subject() -> Sequence<Slab<Tracked>, Tracked> {
    slab!(Slab<Tracked> as [usize => Tracked]: .., without panic_safe)
}

pub(super) fn all() -> Vec<Adapter> {
    vec![
        Adapter::correct("slab", "slab's Slab", |name| subject().named(name)),
        Adapter::buggy("slab-panics", "the same, with panics; see corpus/known-bugs/slab-panics", |name| {
            subject().panic_safe().named(name)
        }),
    ]
}
