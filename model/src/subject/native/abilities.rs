//! Finds out which optional traits a type has.
//!
//! Method lookup tries `Probe<T>` before `&Probe<T>`, so a `Has` method wins wherever its bound holds. This
//! works only where the type is concrete, which is why the macros do the asking.

use std::iter::FusedIterator;
use std::marker::PhantomData;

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
pub struct Abilities<I: Iterator> {
    pub back: Option<Back<I>>,
    pub len: Option<fn(&I) -> usize>,
    pub clone: Option<fn(&I) -> I>,
    pub fused: Option<()>,
}

pub struct Back<I: Iterator> {
    pub(super) next_back: fn(&mut I) -> Option<I::Item>,
    pub(super) nth_back: fn(&mut I, usize) -> Option<I::Item>,
    pub(super) rfold: fn(I, Visitor<'_, I::Item>),
}

type Visitor<'a, Item> = &'a mut dyn FnMut(Item);

macro_rules! abilities {
    ($($has:ident / $lacks:ident: [$($base:path)?] $bound:path => fn $method:ident() -> $ability:ty = $value:expr;)*) => {$(
        pub trait $has<T $(: $base)?> {
            fn $method(&self) -> Option<$ability>;
        }

        impl<T: $bound $(+ $base)?> $has<T> for Probe<T> {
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
    HasBack / LacksBack: [Iterator] DoubleEndedIterator => fn probe_back() -> Back<T> = Back {
        next_back: T::next_back,
        nth_back: T::nth_back,
        rfold: |iterator, visit| iterator.rfold((), |(), item| visit(item)),
    };
    HasLen / LacksLen: [] ExactSizeIterator => fn probe_len() -> fn(&T) -> usize = T::len;
    HasFused / LacksFused: [] FusedIterator => fn probe_fused() -> () = ();
    HasClone / LacksClone: [] Clone => fn probe_clone() -> fn(&T) -> T = T::clone;
    HasDefault / LacksDefault: [] Default => fn probe_default() -> fn() -> T = T::default;
}
