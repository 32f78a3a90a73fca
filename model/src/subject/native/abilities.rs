//! Finds out which optional traits a type has.
//!
//! Method lookup tries `Probe<T>` before `&Probe<T>`, so a `Has` method wins wherever its bound holds. This
//! works only where the type is concrete, which is why the macros do the asking.

use std::fmt::Debug;
use std::iter::FusedIterator;
use std::marker::PhantomData;

use super::callback::read_and_write;
use super::form::Writable;
use super::walker::{Ordered, compare};
use crate::contract::rust::RustCall;

pub struct Probe<T>(PhantomData<fn() -> T>);

impl<T> Probe<T> {
    pub fn of_type() -> Self {
        Probe(PhantomData)
    }

    pub fn of_result(_make: &impl FnOnce() -> T) -> Self {
        Probe(PhantomData)
    }

    /// Settles a type that was left open.
    pub fn is_of(&self, _value: &T) -> &Self {
        self
    }
}

/// An iterator's own methods, so that its overrides are the ones tested.
pub struct Abilities<I: Iterator> {
    pub back: Option<Back<I>>,
    pub len: Option<fn(&I) -> usize>,
    pub rposition: Option<Rposition<I>>,
    pub ordered: Option<Compare<I>>,
    /// Adds one through an item's `&mut`.
    pub increment: Option<fn(I::Item)>,
    pub clone: Option<fn(&I) -> I>,
    pub debug: Option<AsDebug<I>>,
    pub fused: Option<()>,
}

pub struct Back<I: Iterator> {
    pub(super) next_back: fn(&mut I) -> Option<Item<I>>,
    pub(super) nth_back: fn(&mut I, usize) -> Option<Item<I>>,
    pub(super) rfold: fn(I, Visitor<'_, Item<I>, ()>),
    pub(super) rfind: Rfind<I>,
}

type Item<I> = <I as Iterator>::Item;
type Visitor<'a, Item, Result> = &'a mut dyn FnMut(Item) -> Result;
type Rfind<I> = fn(&mut I, &mut dyn FnMut(&Item<I>) -> bool) -> Option<Item<I>>;
type Rposition<I> = fn(&mut I, Visitor<'_, Item<I>, bool>) -> Option<usize>;
type AsDebug<I> = fn(&I) -> &dyn Debug;
type Compare<I> = fn(I, RustCall, usize) -> Ordered<Item<I>>;

/// Rows of `Has / Lacks: [what any T is] [the impl's parameters] => fn method() -> Ability = value;`.
macro_rules! abilities {
    ($($has:ident / $lacks:ident: [$($base:path)?] [$($bounded:tt)*] => fn $method:ident() -> $ability:ty = $value:expr;)*) => {$(
        pub trait $has<T $(: $base)?> {
            fn $method(&self) -> Option<$ability>;
        }

        impl<$($bounded)*> $has<T> for Probe<T> {
            fn $method(&self) -> Option<$ability> {
                Some($value)
            }
        }

        pub trait $lacks<T $(: $base)?> {
            fn $method(&self) -> Option<$ability> {
                None
            }
        }

        impl<T $(: $base)?> $lacks<T> for &Probe<T> {}
    )*};
}

abilities! {
    HasBack / LacksBack: [Iterator] [T: DoubleEndedIterator] => fn probe_back() -> Back<T> = Back {
        next_back: T::next_back,
        nth_back: T::nth_back,
        rfold: |iterator, visit| iterator.rfold((), |(), item| visit(item)),
        rfind: |iterator, test| iterator.rfind(test),
    };
    HasLen / LacksLen: [] [T: ExactSizeIterator] => fn probe_len() -> fn(&T) -> usize = T::len;
    HasRposition / LacksRposition: [Iterator] [T: DoubleEndedIterator + ExactSizeIterator]
        => fn probe_rposition() -> Rposition<T> = |iterator, test| iterator.rposition(test);
    HasOrder / LacksOrder: [Iterator] [T: Iterator<Item: Ord>] => fn probe_ordered() -> Compare<T> = compare;
    HasWrites / LacksWrites: [Iterator] [T: Iterator<Item: Writable>]
        => fn probe_increment() -> fn(T::Item) = |mut item| _ = read_and_write(item.place(), true);
    HasNextBack / LacksNextBack: [Iterator] [T: DoubleEndedIterator]
        => fn probe_next_back() -> fn(&mut T) -> Option<T::Item> = T::next_back;
    HasDebug / LacksDebug: [] [T: Debug] => fn probe_debug() -> AsDebug<T> = |iterator| iterator;
    HasFused / LacksFused: [] [T: FusedIterator] => fn probe_fused() -> () = ();
    HasClone / LacksClone: [] [T: Clone] => fn probe_clone() -> fn(&T) -> T = T::clone;
    HasDefault / LacksDefault: [] [T: Default] => fn probe_default() -> fn() -> T = T::default;
}
