//! Adapters for std and for published crates. Each calls only the crate's own methods.

mod arrayvec;
mod cursors;
mod heapless;
mod imbl;
mod linked_list;
mod smallvec;
mod std;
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
    ]
    .into_iter()
    .flatten()
    .collect()
}
