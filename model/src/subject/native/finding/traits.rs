//! The functions that a type has through std's traits, for `..` to call as it does an inherent method.
//!
//! Each inherent method here exists only where its bound holds, and otherwise the call falls to [`LacksTrait`].

use std::cmp::Ordering;
use std::fmt::Debug;
use std::hash::Hash;
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut, Index, IndexMut};

use super::super::form::{Form, Handled, Pair, Single, Writable};
use super::super::std_traits::hash_alike;
use super::Absent;
use crate::subject::short_type_name;

pub struct Traits<C, F>(PhantomData<(C, F)>);

impl<C, F> Traits<C, F> {
    pub fn of() -> Self {
        Traits(PhantomData)
    }
}

/// Rows of `name [its own generics] for [generics] Form: function type = function;`.
macro_rules! functions {
    ($($name:ident [$($own:tt)*] for [$($generics:tt)*] $form:ty: $type:ty = $function:expr;)*) => {
        $(#[allow(clippy::should_implement_trait, clippy::wrong_self_convention, clippy::type_complexity)]
        impl<$($generics)*> Traits<C, $form> {
            pub fn $name<$($own)*>(self) -> $type {
                $function
            }
        })*

        #[allow(clippy::wrong_self_convention)]
        pub trait LacksTrait: Sized {
            $(fn $name(self) -> Absent {
                Absent
            })*

            fn deref_target(self) -> Option<String> {
                None
            }

            fn iter(self) -> Absent {
                Absent
            }

            fn iter_mut(self) -> Absent {
                Absent
            }

            fn unless_slice<T>(self, function: T) -> T {
                function
            }
        }
    };
}

functions! {
    clone [] for [C: Clone, F] F: fn(&C) -> C = C::clone;
    clone_from [] for [C: Clone, F] F: fn(&mut C, &C) = C::clone_from;
    eq [] for [C: PartialEq, F] F: fn(&C, &C) -> bool = C::eq;
    cmp [] for [C: Ord, F] F: fn(&C, &C) -> Ordering = C::cmp;
    partial_cmp [] for [C: PartialOrd, F] F: fn(&C, &C) -> Option<Ordering> = C::partial_cmp;
    hash [] for [C: Hash, F] F: fn(&C, &C) -> bool = hash_alike;
    debug [] for [C: Debug, F] F: fn(&C) -> &dyn Debug = |collection| collection;
    extend [I: Iterator<Item = F::Plain>] for [C: Extend<F::Plain>, F: Form] F: fn(&mut C, I) = C::extend;
    from_iter [I: Iterator<Item = F::Plain>] for [C: FromIterator<F::Plain>, F: Form] F: fn(I) -> C = C::from_iter;
    into_iter [] for [C: IntoIterator, F] F: fn(C) -> C::IntoIter = C::into_iter;
    from [] for [C: From<Vec<E>>, E] Single<E>: fn(Vec<E>) -> C = C::from;
    into_vec [] for [C: Into<Vec<E>>, E] Single<E>: fn(C) -> Vec<E> = C::into;
    index [] for [C: Index<usize, Output = E>, E] Single<E>: fn(&C, usize) -> &E = C::index;
    index_mut [] for [C: IndexMut<usize, Output = E>, E] Single<E>: fn(&mut C, usize) -> &mut E = C::index_mut;
    index_by_key [] for [C: for<'k> Index<&'k K, Output = V>, K, V] Pair<K, V>: for<'c> fn(&'c C, &K) -> &'c V = |map, key| &map[key];
    index_by_handle [] for [C: Index<H, Output = E>, H, E] Handled<H, E>: fn(&C, H) -> &E = C::index;
}

impl<C, F> LacksTrait for Traits<C, F> {}

impl<C, F> Traits<C, F>
where
    for<'c> &'c C: IntoIterator,
{
    pub fn iter(self) -> for<'c> fn(&'c C) -> <&'c C as IntoIterator>::IntoIter {
        |collection| collection.into_iter()
    }
}

/// One that gives its items by value may well take them out.
impl<C, F> Traits<C, F>
where
    for<'c> &'c mut C: IntoIterator<Item: Writable>,
{
    pub fn iter_mut(self) -> for<'c> fn(&'c mut C) -> <&'c mut C as IntoIterator>::IntoIter {
        |collection| collection.into_iter()
    }
}

impl<C: Deref, F> Traits<C, F> {
    pub fn deref_target(self) -> Option<String> {
        Some(short_type_name::<C::Target>())
    }
}

impl<C: DerefMut<Target = [E]>, E> Traits<C, Single<E>> {
    /// `slice_methods` has added the slice's method, which need not be compiled again.
    pub fn unless_slice<T>(self, _function: T) -> Absent {
        Absent
    }
}
