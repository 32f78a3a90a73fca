use hashbrown::{HashMap, hash_map};
use seqcheck_model::map;
use seqcheck_model::native::{Colliding, Tracked};

use crate::Adapter;

pub(super) fn all() -> Vec<Adapter> {
    vec![Adapter::correct("hashbrown-map", "hashbrown's HashMap, with keys whose hashes collide", |name| {
        map!(HashMap<Colliding, Tracked> as [Colliding => Tracked]: .., entry { hash_map::Entry }).named(name)
    })]
}
