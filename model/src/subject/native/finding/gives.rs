//! The sorts of result that `..` expects, each for a collection `C` with items of form `F`.

use std::cmp::Ordering;
use std::iter::Empty;
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};

use super::super::displaced::{Inserted, OldValue, RemovedValue};
use super::super::form::{Form, Handled, Item, Single};
use super::super::keyed::UnlessFull;
use super::super::reply::{Fallible, Found, Made, Place, Stored};
use super::{Absent, Alternative, AsGiven, ByReference, Missing, TakingOther};

#[diagnostic::on_unimplemented(
    message = "`..` found a method whose receiver or result is not like that of std's: `{Name}`",
    label = "it returns `{Self}`",
    note = "beside `..`, write the method's name with a closure that calls it, as in `NAME = |c, ...| ...`, or write \
            `without NAME`"
)]
pub trait Gives<Name, Sort, M, S> {
    /// `Self`. Where the trait is not implemented, the compiler knows no type and so reports nothing more of it.
    type Checked;

    fn checked(self) -> Self::Checked;
}

pub trait Sort {
    /// Some result of this sort, for code that never runs.
    type Sample;
}

#[diagnostic::do_not_recommend]
impl<Name, K: Sort> Gives<Name, K, Missing, ()> for Absent {
    type Checked = K::Sample;

    fn checked(self) -> K::Sample {
        unreachable!("a method that is absent is never called")
    }
}

/// No type has this. With two more impls in view the compiler assumes none, and so does not report a misfit again
/// wherever its result is used.
pub trait Impossible {}

macro_rules! decoys {
    ($($shape:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<Name, K, M, R: Impossible> Gives<Name, K, M, $shape> for R {
            type Checked = R;

            fn checked(self) -> R {
                self
            }
        }
    )*};
}

decoys!(Absent, Missing);

pub trait There {}

/// The method can change its receiver. One that cannot is a persistent collection's, and gives a new one.
pub trait Writes {}

impl There for AsGiven {}
impl There for ByReference {}
impl There for TakingOther {}
impl There for Alternative {}
impl Writes for AsGiven {}

type Element<F> = <F as Form>::Element;
type Value<F> = <F as Form>::Value;

/// Rows of `name: sample => [generics] the result, how it fails, which matches;`.
macro_rules! sorts {
    ($($name:ident: $sample:ty => [$($generics:tt)*] $result:ty, $shape:ty, $match:ident;)*) => {$(
        pub struct $name<C, F>(PhantomData<(C, F)>);

        impl<C, F: Form> Sort for $name<C, F> {
            type Sample = $sample;
        }

        #[diagnostic::do_not_recommend]
        impl<Name, C, F: Form, M: $match, $($generics)*> Gives<Name, $name<C, F>, M, ($shape,)> for $result {
            type Checked = Self;

            #[inline]
            fn checked(self) -> Self {
                self
            }
        }
    )*};
}

sorts! {
    anything: Absent => [R] R, (), There;
    ignored: () => [R] R, (), Writes;
    count: usize => [] usize, (), There;
    flag: bool => [] bool, (), There;
    instance: C => [] C, (), There;
    made: C => [S, R: Made<C, S>] R, S, There;
    found: Option<Element<F>> => [S, R: Found<Element<F>, S>] R, S, There;
    place: Option<&'static mut Element<F>> => [S, R: Place<Element<F>, S>] R, S, There;
    stored: () => [S, R: Stored<Element<F>, S>] R, S, There;
    reserved: Result<(), ()> => [T, X] Result<T, X>, (), Writes;
    position: Option<usize> => [R: Into<Option<usize>>] R, (), There;
    searched: Result<usize, usize> => [] Result<usize, usize>, (), There;
    listed: Empty<F::Sample> => [S, R: IntoIterator<Item: Item<F, S>>] R, S, There;
    boxed: Box<[Element<F>]> => [R: Deref<Target = [Element<F>]>] R, (), There;
    iterator: Empty<F::Sample> => [S, R: Iterator<Item: Item<F, S>>] R, S, There;
    whole: Option<F::Sample> => [S, T: Item<F, S>] Option<T>, S, There;
    value: Value<F> => [S, R: Found<Value<F>, S>] R, S, There;
    value_if_there: Option<Value<F>> => [R: Found<Value<F>, Fallible>] R, (), There;
    value_removed: Option<Value<F>> => [S, R: RemovedValue<Value<F>, S>] R, S, There;
    inserted: bool => [R: Inserted<Value<F>>] R, (), There;
    old_value: Option<Value<F>> => [R: OldValue<Value<F>>] R, (), There;
    index_and_old: (usize, ()) => [T] (usize, T), (), There;
    borrowed_mut: &'static mut [Element<F>] => [R: DerefMut] R, (), There;
    // The conversions that follow these say what is wrong with any other result.
    lent: Option<Element<F>> => [R] R, (), There;
    guard: Option<&'static mut Element<F>> => [R] R, (), There;
    value_mut: Option<&'static mut Value<F>> => [R] R, (), There;
    reference: &'static mut Value<F> => [R] R, (), There;
    slices: (&'static [Element<F>], &'static [Element<F>]) => [R] R, (), There;
    slice_mut: &'static mut [Element<F>] => [R] R, (), There;
    slices_mut: (&'static mut [Element<F>], &'static mut [Element<F>]) => [R] R, (), There;
    disjoint: [Option<&'static mut Value<F>>; 0] => [R] R, (), There;
    debug: &'static dyn std::fmt::Debug => [R] R, (), There;
    ordering: Ordering => [R] R, (), There;
    partial_ordering: Option<Ordering> => [R] R, (), There;
}

/// Rows of `name: sample item => the form of its items;`, for a method that std has return an iterator, and that a plainer
/// collection may have return a `Vec`, a slice, or another of its own type.
macro_rules! iterables {
    ($($name:ident: $sample:ty => $form:ty;)*) => {$(
        pub struct $name<C, F>(PhantomData<(C, F)>);

        impl<C, F: Form> Sort for $name<C, F> {
            type Sample = Empty<$sample>;
        }

        #[diagnostic::do_not_recommend]
        impl<Name, C, F: Form, M: There, S, R: IntoIterator<Item: Item<$form, S>>> Gives<Name, $name<C, F>, M, (S,)> for R {
            type Checked = R::IntoIter;

            #[inline]
            fn checked(self) -> R::IntoIter {
                self.into_iter()
            }
        }
    )*};
}

iterables! {
    items: F::Sample => F;
    keys: Element<F> => Single<Element<F>>;
    values: Value<F> => Single<Value<F>>;
}

/// Compressed sets and small vectors often count in another type than `usize`.
macro_rules! other_counts {
    ($($count:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<Name, C, F: Form, M: There> Gives<Name, count<C, F>, M, ((),)> for $count {
            type Checked = usize;

            fn checked(self) -> usize {
                usize::try_from(self).unwrap_or(usize::MAX)
            }
        }
    )*};
}

other_counts!(u8, u16, u32, u64, u128);

pub struct issued<C, F>(PhantomData<(C, F)>);

impl<C, H, E> Sort for issued<C, Handled<H, E>> {
    type Sample = H;
}

#[diagnostic::do_not_recommend]
impl<Name, C, H, E, M: There, S, R: UnlessFull<H, S>> Gives<Name, issued<C, Handled<H, E>>, M, (S,)> for R {
    type Checked = R;

    fn checked(self) -> R {
        self
    }
}
