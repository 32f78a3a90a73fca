use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet, btree_map, hash_map};

use seqcheck_model::native::{Colliding, Tracked};
use seqcheck_model::{Subject, heap, map, set};

use crate::Adapter;

fn btree_map(name: &str) -> impl Subject + use<> {
    map!(BTreeMap<Tracked, Tracked> as [Tracked => Tracked]: .., entry { btree_map::Entry }).named(name)
}

fn hash_map(name: &str) -> impl Subject + use<> {
    map!(HashMap<Tracked, Tracked> as [Tracked => Tracked]: .., entry { hash_map::Entry }).named(name)
}

fn btree_set(name: &str) -> impl Subject + use<> {
    set!(BTreeSet<Tracked> as [Tracked]: ..).named(name)
}

fn hash_set(name: &str) -> impl Subject + use<> {
    set!(HashSet<Colliding> as [Colliding]: ..).named(name)
}

fn binary_heap(name: &str) -> impl Subject + use<> {
    heap!(BinaryHeap<Tracked> as [Tracked]: ..).named(name)
}

pub(super) fn all() -> Vec<Adapter> {
    vec![
        Adapter::correct("std-btree-map", "std's BTreeMap", btree_map),
        Adapter::correct("std-hash-map", "std's HashMap", hash_map),
        Adapter::correct("std-btree-set", "std's BTreeSet", btree_set),
        Adapter::correct("std-hash-set", "std's HashSet, with keys whose hashes collide", hash_set),
        Adapter::correct("std-binary-heap", "std's BinaryHeap", binary_heap),
    ]
}
