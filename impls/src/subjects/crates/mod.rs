//! Adapters for std and for published crates. Each calls only the crate's own methods.

mod arrayvec;
mod cursors;
mod hashbrown;
mod heapless;
mod imbl;
mod indexmap;
mod linked_list;
mod slab;
mod smallvec;
mod std;
mod std_keyed;
mod tinyvec;

use super::BuiltIn;

pub(super) fn all() -> Vec<BuiltIn> {
    [
        std::all(),
        smallvec::all(),
        arrayvec::all(),
        tinyvec::all(),
        heapless::all(),
        imbl::all(),
        linked_list::all(),
        cursors::all(),
        std_keyed::all(),
        indexmap::all(),
        hashbrown::all(),
        slab::all(),
    ]
    .into_iter()
    .flatten()
    .collect()
}
