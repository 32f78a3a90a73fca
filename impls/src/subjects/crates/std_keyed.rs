use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet, btree_map, hash_map};

use seqcheck_model::native::{Colliding, Tracked};
use seqcheck_model::{heap, map, set};

use crate::subjects::BuiltIn;

pub(super) fn all() -> Vec<BuiltIn> {
    vec![
        BuiltIn::correct("std-btree-map", "std's BTreeMap", |name| {
            map!(BTreeMap<Tracked, Tracked> as [Tracked => Tracked]: .., entry { btree_map::Entry }).named(name)
        }),
        BuiltIn::correct("std-hash-map", "std's HashMap", |name| {
            map!(HashMap<Tracked, Tracked> as [Tracked => Tracked]: .., entry { hash_map::Entry }).named(name)
        }),
        BuiltIn::correct("std-btree-set", "std's BTreeSet", |name| {
            set!(BTreeSet<Tracked> as [Tracked]: ..).named(name)
        }),
        BuiltIn::correct("std-hash-set", "std's HashSet, with keys whose hashes collide", |name| {
            set!(HashSet<Colliding> as [Colliding]: ..).named(name)
        }),
        BuiltIn::correct("std-binary-heap", "std's BinaryHeap", |name| {
            heap!(BinaryHeap<Tracked> as [Tracked]: ..).named(name)
        }),
    ]
}
