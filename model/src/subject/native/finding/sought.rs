//! A key or an element that a method looks for. std takes it by reference, and a collection of integers often by value.

use std::marker::PhantomData;

use super::Finding;

#[diagnostic::on_unimplemented(
    message = "`..` found a method that does not take the arguments that std's does: `{Name}`",
    label = "it takes `{Self}`, and not `{K}` or `&{K}`",
    note = "beside `..`, write the method's name with a closure that calls it, as in `NAME = |c, ...| ...`, or write \
            `without NAME`"
)]
pub trait Passed<'k, K, Name> {
    fn out_of(slot: &'k mut Option<K>) -> Option<Self>
    where
        Self: Sized;
}

#[diagnostic::do_not_recommend]
impl<'k, K, Name> Passed<'k, K, Name> for &'k K {
    #[inline]
    fn out_of(slot: &'k mut Option<K>) -> Option<Self> {
        slot.as_ref()
    }
}

#[diagnostic::do_not_recommend]
impl<'k, K, Name> Passed<'k, K, Name> for K {
    #[inline]
    fn out_of(slot: &'k mut Option<K>) -> Option<Self> {
        slot.take()
    }
}

/// Stands for the type `T` in which a method is given a `K`, and leaves the choice to type inference.
///
/// The macros call the method, and then `prefer_reference`. That settles `T` unless the method's signature has made it
/// `K`, in which case the call falls to [`TakenByValue`].
pub struct Sought<T, K>(PhantomData<fn(T, K) -> T>);

impl<T, K> Sought<T, K> {
    pub fn open() -> Self {
        Sought(PhantomData)
    }

    #[inline]
    pub fn pass<'k, M, Name>(&self, _: Finding<M, Name>, slot: &'k mut Option<K>) -> T
    where
        T: Passed<'k, K, Name>,
    {
        T::out_of(slot).expect("the slot has just been filled")
    }
}

impl<K> Sought<&K, K> {
    #[inline]
    pub fn prefer_reference(self) {}
}

pub trait TakenByValue: Sized {
    #[inline]
    fn prefer_reference(self) {}
}

impl<T, K> TakenByValue for Sought<T, K> {}
