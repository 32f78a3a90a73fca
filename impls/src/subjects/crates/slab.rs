use ::slab::Slab;
use seqcheck_model::native::{Sequence, Tracked};
use seqcheck_model::slab;

use crate::subjects::{BuiltIn, Kind};

fn subject() -> Sequence<Slab<Tracked>, Tracked> {
    slab!(Slab<Tracked> as [usize => Tracked]: .., without panic_safe)
}

pub(super) fn all() -> Vec<BuiltIn> {
    vec![
        BuiltIn::correct("slab", "slab's Slab", |name| subject().named(name)),
        BuiltIn::new("slab-panics", Kind::Buggy, "the same, with panics; see corpus/known-bugs/slab-panics", |name| {
            subject().panic_safe().named(name)
        }),
    ]
}
