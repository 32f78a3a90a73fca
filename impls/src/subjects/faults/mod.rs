//! Planted faults. Each is an otherwise correct collection with one mistake.
//!
//! A name with `deep` in it marks a fault that needs a size threshold, a wrap-around, a stale cache or several
//! live handles. `corpus/faults` has each one's shrunk trace.

/// Declares a family's faults, as rows of `Variant = "name": "what is wrong";`.
macro_rules! faults {
    ($($variant:ident = $name:literal: $about:literal;)*) => {
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub(super) enum Fault { $($variant),* }

        type Faults = $crate::subjects::faults::Planted<Fault>;

        /// One subject for each fault.
        fn family<S: seqcheck_model::Subject + 'static>(make: fn(Faults, &str) -> S) -> Vec<$crate::subjects::BuiltIn> {
            const NAMED: &[(&str, Fault)] = &[$((concat!("fault-", $name), Fault::$variant)),*];
            let planted = |name, about| $crate::subjects::BuiltIn {
                family: Some(module_path!()),
                ..$crate::subjects::BuiltIn::new(name, $crate::subjects::Kind::Fault, about, move |name| {
                    make(Faults::named(name, NAMED), name)
                })
            };
            vec![$(planted(concat!("fault-", $name), $about)),*]
        }
    };
}

mod arguments;
mod caches;
mod chunks;
mod cursor;
mod flags;
mod handles;
mod list;
mod map_tables;
mod map_trees;
mod maps;
mod ring;
mod rust_arguments;
mod rust_comparisons;
mod rust_heaps;
mod rust_iterators;
mod rust_maps;
mod rust_overrides;
mod rust_own_calls;
mod rust_panics;
mod rust_patterns;
mod rust_queues;
mod rust_rings;
mod rust_sequences;
mod rust_slabs;
mod rust_storage;
mod rust_tables;
mod rust_trees;
mod sorted_maps;
mod spliterators;
mod tables;
mod thresholds;
mod variants;
mod views;
mod wrappers;

use super::BuiltIn;

/// The most faults that one subject can have.
pub(super) const MOST_AT_ONCE: usize = 3;

/// The faults of one subject. Where it has fewer than there is room for, the last one is repeated.
#[derive(Clone, Copy)]
struct Planted<F>([F; MOST_AT_ONCE]);

impl<F: Copy + PartialEq> Planted<F> {
    /// `names` is one name from the `family`, or several joined by `+`.
    fn named(names: &str, family: &[(&str, F)]) -> Self {
        let find = |name: &str| family.iter().find(|(known, _)| *known == name).expect("it is of this family").1;
        let faults: Vec<F> = names.split('+').map(find).collect();
        Planted(std::array::from_fn(|place| faults[place.min(faults.len() - 1)]))
    }

    fn has(self, fault: F) -> bool {
        self.0.contains(&fault)
    }

    /// The fault that settles what sort of collection the subject is.
    fn first(self) -> F {
        self.0[0]
    }

    /// For a `match` on faults that exclude each other: one of `these` that is planted, or else any planted fault.
    fn among(self, these: &[F]) -> F {
        self.0.into_iter().find(|fault| these.contains(fault)).unwrap_or(self.first())
    }
}

pub(super) fn all() -> Vec<BuiltIn> {
    let families = [
        cursor::all,
        list::all,
        caches::all,
        chunks::all,
        thresholds::all,
        handles::all,
        views::all,
        spliterators::all,
        arguments::all,
        flags::all,
        ring::all,
        wrappers::all,
        variants::all,
        tables::all,
        maps::all,
        sorted_maps::all,
        map_tables::all,
        map_trees::all,
        rust_iterators::all,
        rust_sequences::all,
        rust_storage::all,
        rust_rings::all,
        rust_comparisons::all,
        rust_arguments::all,
        rust_overrides::all,
        rust_panics::all,
        rust_maps::all,
        rust_tables::all,
        rust_trees::all,
        rust_heaps::all,
        rust_queues::all,
        rust_slabs::all,
        rust_own_calls::all,
        rust_patterns::all,
    ];
    families.into_iter().flat_map(|family| family()).collect()
}

/// The primitives of `List`, passed on to `self.inner`. A fault that concerns one of them leaves it out.
macro_rules! forward {
    ($($method:ident),*) => { $($crate::subjects::faults::forward!(@ $method);)* };
    (@ size) => {
        fn size(&self) -> usize {
            self.inner.size()
        }
    };
    (@ to_array) => {
        fn to_array(&self) -> Thrown<Vec<Elem>> {
            self.inner.to_array()
        }
    };
    (@ get) => {
        fn get(&self, index: i32) -> Thrown<Elem> {
            self.inner.get(index)
        }
    };
    (@ set) => {
        fn set(&self, index: i32, element: Elem) -> Thrown<Elem> {
            self.inner.set(index, element)
        }
    };
    (@ add_at) => {
        fn add_at(&self, index: i32, element: Elem) -> Thrown<()> {
            self.inner.add_at(index, element)
        }
    };
    (@ remove_at) => {
        fn remove_at(&self, index: i32) -> Thrown<Elem> {
            self.inner.remove_at(index)
        }
    };
    (@ modification_count) => {
        fn modification_count(&self) -> u64 {
            self.inner.modification_count()
        }
    };
}
use forward;
