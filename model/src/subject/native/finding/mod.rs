//! How `..` finds out, on stable Rust, which methods a type has.
//!
//! The macros look each name up as `<Type>::name`, with a trait in scope that gives every type a constant of that
//! name, [`Absent`]. An inherent method wins over it. Type inference then settles how the function is called, and a
//! [`Finding`] carries that answer out of the closure in which the call is made.

mod by_bound;
#[allow(non_camel_case_types)]
pub mod gives;
mod handles;
mod infer;
mod sought;
mod traits;

use std::marker::PhantomData;

pub use by_bound::LacksBound;
pub(super) use infer::method_name;
pub use sought::{Sought, TakenByValue};
pub use traits::{LacksTrait, Traits};

use super::form::KeySpan;
use super::input::Span;
use gives::Gives;

/// What a lookup gives where the type has no such method.
pub struct Absent;

/// The receiver of a constructor.
pub struct NoReceiver;

/// Arguments that start with a range, which the method may lack.
pub struct OptionalRange<A>(pub A);

/// Two arguments, of which the method takes one.
pub struct Either<A>(pub A);

/// How a method turned out to be called.
pub trait Match {
    const IS_ALTERNATIVE: bool = false;

    fn then<T>(subject: T, add: impl FnOnce(T) -> T) -> T {
        add(subject)
    }
}

pub struct Missing;
/// With its receiver and arguments as they are given.
pub struct AsGiven;
/// With `&self`.
pub struct ByReference;
/// With the other instance by value.
pub struct TakingOther;
/// Without the optional range, or with the second of two arguments.
pub struct Alternative;

impl Match for Missing {
    /// Never calling `add` also spares the compiler all that it would instantiate.
    fn then<T>(subject: T, _add: impl FnOnce(T) -> T) -> T {
        subject
    }
}

impl Match for AsGiven {}
impl Match for ByReference {}
impl Match for TakingOther {}
impl Match for Alternative {
    const IS_ALTERNATIVE: bool = true;
}

#[diagnostic::on_unimplemented(
    message = "`..` found a method that does not take the arguments that std's does: `{Name}`",
    label = "its signature does not fit",
    note = "beside `..`, write the method's name with a closure that calls it, as in `NAME = |c, ...| ...`, or write \
            `without NAME`"
)]
pub trait Fits<Name, Receiver, Arguments, M> {
    type Output;

    fn call(self, receiver: Receiver, arguments: Arguments) -> Self::Output;
}

/// Declares the ways to call a function `F`, as rows of
/// `[generics] Match: |receiver: Type, arguments: Type| (the types that it takes) => (what is passed);`.
macro_rules! ways {
    ($([$($generics:tt)*] $match:ty: |$receiver:tt: $receiver_type:ty, $arguments:tt: $type:ty| ($($parameter:ty),*) => ($($passed:expr),*);)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)* Name, R, F: FnOnce($($parameter),*) -> R> Fits<Name, $receiver_type, $type, $match> for F {
            type Output = R;

            #[inline]
            fn call(self, $receiver: $receiver_type, $arguments: $type) -> R {
                self($($passed),*)
            }
        }
    )*};
}

ways! {
    [C,] AsGiven: |c: C, _: ()| (C) => (c);
    [C, A,] AsGiven: |c: C, a: (A,)| (C, A) => (c, a.0);
    [C, A, B,] AsGiven: |c: C, a: (A, B)| (C, A, B) => (c, a.0, a.1);
    [C, A, B, D,] AsGiven: |c: C, a: (A, B, D)| (C, A, B, D) => (c, a.0, a.1, a.2);
    ['c, C,] ByReference: |c: &'c mut C, _: ()| (&'c C) => (c);
    ['c, C, A,] ByReference: |c: &'c mut C, a: (A,)| (&'c C, A) => (c, a.0);
    ['c, C, A, B,] ByReference: |c: &'c mut C, a: (A, B)| (&'c C, A, B) => (c, a.0, a.1);
    [] ByReference: |_: NoReceiver, _: ()| () => ();
    [A,] ByReference: |_: NoReceiver, a: (A,)| (A) => (a.0);
    ['c, 'o, C: Default,] TakingOther: |c: &'c mut C, a: (&'o mut C,)| (&'c mut C, C) => (c, std::mem::take(a.0));
    [C, S,] AsGiven: |c: C, a: OptionalRange<(S,)>| (C, S) => (c, a.0.0);
    [C, S, P,] AsGiven: |c: C, a: OptionalRange<(S, P)>| (C, S, P) => (c, a.0.0, a.0.1);
    [C, S: Unused,] Alternative: |c: C, _: OptionalRange<(S,)>| (C) => (c);
    [C, S: Unused, P,] Alternative: |c: C, a: OptionalRange<(S, P)>| (C, P) => (c, a.0.1);
    [C, A, B,] AsGiven: |c: C, a: Either<(A, B)>| (C, A) => (c, a.0.0);
    [C, A, B,] Alternative: |c: C, a: Either<(A, B)>| (C, B) => (c, a.0.1);
}

/// Settles the type of a range that no method takes.
pub trait Unused {}

impl Unused for Span {}
impl Unused for KeySpan<usize> {}

macro_rules! missing {
    ($([$($generics:tt)*] $arguments:ty;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<Name, C, $($generics)*> Fits<Name, C, $arguments, Missing> for Absent {
            type Output = Absent;

            fn call(self, _: C, _: $arguments) -> Absent {
                Absent
            }
        }
    )*};
}

missing! {
    [] ();
    [A] (A,);
    [A, B] (A, B);
    [A, B, D] (A, B, D);
    [S: Unused] OptionalRange<(S,)>;
    [S: Unused, P] OptionalRange<(S, P)>;
    [A] Either<A>;
}

/// The outcome of looking for one method. `Name` is a type with the method's name, for the compiler's messages.
pub struct Finding<M, Name>(PhantomData<fn(M, Name) -> M>);

impl<M, Name> Clone for Finding<M, Name> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M, Name> Copy for Finding<M, Name> {}

impl<M: Match, Name> Finding<M, Name> {
    pub fn open() -> Self {
        Finding(PhantomData)
    }

    /// Has `add` add the method, if it is there.
    pub fn then<T>(self, subject: T, add: impl FnOnce(T) -> T) -> T {
        M::then(subject, add)
    }

    pub fn is_alternative(self) -> bool {
        M::IS_ALTERNATIVE
    }

    /// The function comes last, so that the compiler knows the arguments by the time that it asks how they fit.
    #[inline]
    pub fn call<C, A, F: Fits<Name, C, A, M>>(self, receiver: C, arguments: A, function: F) -> F::Output {
        function.call(receiver, arguments)
    }

    /// Passes on a result of the right sort. For a method that is absent, it gives the type of one.
    #[inline]
    pub fn checked<K, S, R: Gives<Name, K, M, S>>(self, _: PhantomData<K>, result: R) -> R::Checked {
        result.checked()
    }
}

/// What a lookup or a method call gave. The inherent methods win over [`Present`]'s.
pub struct Tried<R>(pub R);

impl Tried<Absent> {
    pub fn noted<Name>(self, _: Finding<Missing, Name>) -> Absent {
        Absent
    }

    pub fn is_there(self) -> bool {
        false
    }

    pub fn or<T>(self, other: T) -> T {
        other
    }
}

#[allow(clippy::wrong_self_convention)]
pub trait Present<R>: Sized {
    fn noted<Name>(self, _: Finding<AsGiven, Name>) -> R;

    fn is_there(self) -> bool {
        true
    }

    fn or<T>(self, other: T) -> R;
}

impl<R> Present<R> for Tried<R> {
    fn noted<Name>(self, _: Finding<AsGiven, Name>) -> R {
        self.0
    }

    fn or<T>(self, _: T) -> R {
        self.0
    }
}
