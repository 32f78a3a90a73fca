//! seqcheck's built-in adapters for published crates, and for std's keyed collections. Each calls only the type's own
//! methods. Use them through `seqcheck-impls`, since nothing here is a supported API.
//!
//! They have a crate of their own so that it can be built without optimisation, which would take minutes.

mod arrayvec;
mod hashbrown;
mod heapless;
mod imbl;
mod indexmap;
mod linked_list;
mod slab;
mod smallvec;
mod std_keyed;
mod tinyvec;

use seqcheck_model::Subject;

/// Makes a subject of the given name.
type Make = dyn Fn(&str) -> Box<dyn Subject>;

#[doc(hidden)]
pub struct Adapter {
    pub name: &'static str,
    pub about: &'static str,
    /// The crate has a real bug that this adapter shows.
    pub is_buggy: bool,
    pub make: Box<Make>,
}

impl Adapter {
    fn correct<S: Subject + 'static>(
        name: &'static str,
        about: &'static str,
        make: impl Fn(&str) -> S + 'static,
    ) -> Self {
        Adapter { name, about, is_buggy: false, make: Box::new(move |name| Box::new(make(name))) }
    }

    fn buggy<S: Subject + 'static>(
        name: &'static str,
        about: &'static str,
        make: impl Fn(&str) -> S + 'static,
    ) -> Self {
        Adapter { is_buggy: true, ..Adapter::correct(name, about, make) }
    }
}

#[doc(hidden)]
pub fn all() -> Vec<Adapter> {
    let crates = [
        smallvec::all,
        arrayvec::all,
        tinyvec::all,
        heapless::all,
        imbl::all,
        linked_list::all,
        std_keyed::all,
        indexmap::all,
        hashbrown::all,
        slab::all,
    ];
    crates.into_iter().flat_map(|adapters| adapters()).collect()
}
