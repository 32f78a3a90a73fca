//! The methods whose signatures a bound settles, so that they can be added with no lookup.
//!
//! Each inherent method here exists only where its bound holds, and otherwise the call falls to [`LacksBound`].

use std::ops::{BitAnd, BitOr, BitXor, Deref, DerefMut, Sub};

use super::super::Element;
use super::super::adapter::Adapter;
use super::super::form::{Form, Single};
use super::super::reply::Plain;
use super::Traits;
use crate::contract::rust::RustCall;

/// Rows of `name for a Kind where [bounds] { its entries }`.
macro_rules! additions {
    ($($name:ident for a $kind:ident where [$($bounds:tt)*] { $($entries:tt)* })*) => {
        $(impl<C: 'static, E: Element> Traits<C, Single<E>> where $($bounds)* {
            pub fn $name(self, subject: Adapter<C, E>) -> Adapter<C, E> {
                crate::__seqcheck_entries!($kind [C, Single<E>] subject; $($entries)*)
            }
        })*

        pub trait LacksBound: Sized {
            $(fn $name<T>(self, subject: T) -> T {
                subject
            })*

            fn unless_mutable_slice(self) -> Self {
                self
            }

            fn default_beside_new<T>(self, subject: T) -> T {
                subject
            }
        }
    };
}

additions! {
    slice_methods for a Sequence where [C: DerefMut<Target = [E]>] {
        as_slice = |c| &**c, as_mut_slice = |c| &mut **c, len, is_empty, get, get_mut, first, last, first_mut, last_mut,
        swap, reverse, rotate_left, rotate_right, sort_by, sort_by_key, partition_point, iter { as_slice }, iter_mut,
    }
    ordered_slice_methods for a Sequence where [C: DerefMut<Target = [E]>, E: Ord + Clone] {
        contains, to_vec, sort, sort_unstable, binary_search,
        // Only here are their items known to be `Ord`.
        iter { as_slice }, iter_mut,
    }
    shared_slice_methods for a Sequence where [C: Deref<Target = [E]>] {
        as_slice = |c| &**c, len, is_empty, get, first, last, partition_point, iter { as_slice },
    }
    ordered_shared_slice_methods for a Sequence where [C: Deref<Target = [E]>, E: Ord + Clone] {
        contains, to_vec, binary_search, iter { as_slice },
    }
    with_as_ref for a Sequence where [C: AsRef<[E]>] { as_ref }
    with_as_mut for a Sequence where [C: AsMut<[E]>] { as_mut }
    with_from_slice for a Sequence where [C: for<'s> TryFrom<&'s [E]>] { from_slice }
    with_bitor for a Set where [for<'c> &'c C: BitOr<Output = C>] { bitor }
    with_bitand for a Set where [for<'c> &'c C: BitAnd<Output = C>] { bitand }
    with_sub for a Set where [for<'c> &'c C: Sub<Output = C>] { sub }
    with_bitxor for a Set where [for<'c> &'c C: BitXor<Output = C>] { bitxor }
}

impl<C, F> LacksBound for Traits<C, F> {}

impl<C: DerefMut<Target = [E]>, E> Traits<C, Single<E>> {
    /// Gives a type that meets no bound, so that a slice's shared methods are not compiled twice.
    pub fn unless_mutable_slice(self) -> Traits<(), ()> {
        Traits::of()
    }
}

impl<C: Default + 'static, F: Form> Traits<C, F> {
    /// Only where `new` takes no arguments is `default` expected to make the same.
    pub fn default_beside_new(self, subject: Adapter<C, F::Element>) -> Adapter<C, F::Element> {
        subject.method(RustCall::Default, |_, input| input.made::<Plain>(C::default()))
    }
}
