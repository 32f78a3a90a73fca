//! Finds out which optional traits a type has.
//!
//! Method lookup tries `Probe<T>` before `&Probe<T>`, so a `Has` method wins wherever its bound holds. This
//! works only where the type is concrete, which is why the macros do the asking.

use std::iter::FusedIterator;
use std::marker::PhantomData;

use super::Element;
use super::callback::read_and_write;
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
}

/// An iterator's own methods, so that its overrides are the ones tested.
pub struct Abilities<I: Iterator, E> {
    pub back: Option<Back<I>>,
    pub len: Option<fn(&I) -> usize>,
    pub rposition: Option<Rposition<I>>,
    pub ordered: Option<Compare<I>>,
    /// Reads an item that is a `&mut`, and adds one to it.
    pub increment: Option<fn(I::Item) -> i32>,
    pub clone: Option<fn(&I) -> I>,
    pub fused: Option<()>,
    pub as_slice: Option<fn(&I) -> &[E]>,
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
    HasWrites / LacksWrites: [Iterator] ['a, E: Element, T: Iterator<Item = &'a mut E>]
        => fn probe_increment() -> fn(T::Item) -> i32 = |item| read_and_write(item, true);
    HasFused / LacksFused: [] [T: FusedIterator] => fn probe_fused() -> () = ();
    HasClone / LacksClone: [] [T: Clone] => fn probe_clone() -> fn(&T) -> T = T::clone;
    HasDefault / LacksDefault: [] [T: Default] => fn probe_default() -> fn() -> T = T::default;
}
