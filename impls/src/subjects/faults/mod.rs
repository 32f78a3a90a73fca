//! Planted faults. Each is an otherwise correct collection with one mistake.
//!
//! A name with `deep` in it marks a fault that needs a size threshold, a wrap-around, a stale cache or several
//! live handles. `corpus/faults` has each one's shrunk trace.

/// Declares a family's faults, as rows of `Variant = "name": "what is wrong";`.
macro_rules! faults {
    ($($variant:ident = $name:literal: $about:literal;)*) => {
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub(super) enum Fault { $($variant),* }

        /// One subject for each fault.
        fn family<S: seqcheck_model::Subject + 'static>(make: fn(Fault, &str) -> S) -> Vec<$crate::subjects::BuiltIn> {
            let planted = |name, about, fault| {
                $crate::subjects::BuiltIn::new(name, $crate::subjects::Kind::Fault, about, move |name| make(fault, name))
            };
            vec![$(planted(concat!("fault-", $name), $about, Fault::$variant)),*]
        }
    };
}

mod caches;
mod chunks;
mod cursor;
mod handles;
mod list;
mod ring;
mod rust_iterators;
mod rust_sequences;
mod rust_storage;
mod spliterators;
mod tables;
mod thresholds;
mod variants;
mod views;
mod wrappers;

use super::BuiltIn;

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
        ring::all,
        wrappers::all,
        variants::all,
        tables::all,
        rust_iterators::all,
        rust_sequences::all,
        rust_storage::all,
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
