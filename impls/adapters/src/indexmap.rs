use indexmap::{IndexMap, IndexSet};
use seqcheck_model::native::{Colliding, Tracked};
use seqcheck_model::{map, set};

use crate::Adapter;

fn set() -> seqcheck_model::native::Sequence<IndexSet<Colliding>, Colliding> {
    set!(IndexSet<Colliding> as [Colliding]: .., without panic_safe)
}

pub(super) fn all() -> Vec<Adapter> {
    vec![
        Adapter::correct("indexmap-map", "indexmap's IndexMap", |name| {
            map!(IndexMap<Tracked, Tracked> as [Tracked => Tracked]: .., entry { indexmap::map::Entry }, without panic_safe)
                .named(name)
        }),
        Adapter::correct("indexmap-set", "indexmap's IndexSet, with keys whose hashes collide", |name| {
            set().named(name)
        }),
        Adapter::buggy("indexmap-panics", "the same, with panics; see corpus/known-bugs/indexmap-panics", |name| {
            set().panic_safe().named(name)
        }),
    ]
}
