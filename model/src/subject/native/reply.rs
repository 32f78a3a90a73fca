//! Turns whatever a method returns into an outcome. The result's type also tells how the method fails.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::marker::PhantomData;
use std::ops::Deref;

use super::Element;
use super::callback::read_and_write;
use super::input::Input;
use super::padded::Padded;
use crate::subject::guard::give_up;
use crate::vocabulary::{Extras, Modifier, Outcome};

/// A listing reserves room by the limit on its length, which is about twice what is expected, up to this limit.
const RESERVED_ELEMENTS: usize = 1 << 14;

pub trait Shape {
    const FALLIBLE: bool;
    /// What a step cannot ask of the method.
    const LACKS: Extras = Extras::NONE;
    /// It lists pairs.
    const IS_PAIRED: bool = false;
    /// It does not say what was there, though std's method does.
    const IS_SILENT: bool = false;
    const FACTS: ShapeFacts = ShapeFacts {
        is_fallible: Self::FALLIBLE,
        lacks: Self::LACKS,
        is_paired: Self::IS_PAIRED,
        is_silent: Self::IS_SILENT,
    };
}

/// A [`Shape`] as a value, for code that is not to be compiled once for each.
pub struct ShapeFacts {
    pub(super) is_fallible: bool,
    pub(super) lacks: Extras,
    pub(super) is_paired: bool,
    pub(super) is_silent: bool,
}

/// The method can only fail by panicking.
pub struct Plain;

/// The method can report failure in its result.
pub struct Fallible;

impl Shape for Plain {
    const FALLIBLE: bool = false;
}

impl Shape for Fallible {
    const FALLIBLE: bool = true;
}

/// The method might have given a `&mut` to write through, and does not.
pub struct Unwritable<S>(S);

impl<S: Shape> Shape for Unwritable<S> {
    const FALLIBLE: bool = S::FALLIBLE;
    const LACKS: Extras = Extras::MODIFIER;
}

pub struct Reply<S>(pub(super) Outcome, PhantomData<S>);

#[inline]
pub(super) fn reply<S>(outcome: Outcome) -> Reply<S> {
    Reply(outcome, PhantomData)
}

#[inline]
pub(super) fn read<E: Element>(element: impl Borrow<E>) -> i32 {
    element.borrow().to_value()
}

#[inline]
pub(super) fn read_option<E: Element>(element: Option<impl Borrow<E>>) -> Outcome {
    Outcome::option(element.map(|element| Some(read(element))))
}

pub(super) fn partial_order(order: Option<Ordering>) -> Outcome {
    order.map_or(Outcome::None, |order| Outcome::Some(order as i64))
}

#[diagnostic::on_unimplemented(
    message = "seqcheck expected this call to return an element, but it returns `{Self}`",
    note = "it may return `{E}` or `&{E}`, alone or in an `Option` or `Result`; adapt it with `name = |c| ...`"
)]
pub trait Found<E, S> {
    fn outcome(self) -> Outcome;
}

impl<E: Element, T: Borrow<E>> Found<E, Plain> for T {
    #[inline]
    fn outcome(self) -> Outcome {
        Outcome::Int(read(self).into())
    }
}

impl<E: Element, T: Borrow<E>> Found<E, Fallible> for Option<T> {
    #[inline]
    fn outcome(self) -> Outcome {
        read_option(self)
    }
}

impl<E: Element, T: Borrow<E>, X> Found<E, Fallible> for Result<T, X> {
    fn outcome(self) -> Outcome {
        read_option(self.ok())
    }
}

#[diagnostic::on_unimplemented(
    message = "seqcheck expected this call to return `&mut {E}` or `Option<&mut {E}>`, but it returns `{Self}`"
)]
pub trait Place<E, S> {
    fn replace(self, new: E) -> Outcome;
}

impl<E: Element> Place<E, Plain> for &mut E {
    fn replace(self, new: E) -> Outcome {
        Outcome::Int(std::mem::replace(self, new).to_value().into())
    }
}

impl<E: Element> Place<E, Fallible> for Option<&mut E> {
    fn replace(self, new: E) -> Outcome {
        read_option::<E>(self.map(|place| std::mem::replace(place, new)))
    }
}

#[diagnostic::on_unimplemented(
    message = "seqcheck cannot tell success from refusal in a `{Self}`",
    note = "a write may return `()`, a reference to the element, a `Result`, a `bool`, or an `Option` of the element that it refused or evicted",
    note = "to ignore what it returns, write `name = |c, x| {{ c.name(x); }}`"
)]
pub trait Stored<E, S> {
    fn outcome(self) -> Outcome;
}

impl<E> Stored<E, Plain> for () {
    #[inline]
    fn outcome(self) -> Outcome {
        Outcome::Ok
    }
}

impl<E> Stored<E, Plain> for &E {
    fn outcome(self) -> Outcome {
        Outcome::Ok
    }
}

impl<E> Stored<E, Plain> for &mut E {
    fn outcome(self) -> Outcome {
        Outcome::Ok
    }
}

impl<E> Stored<E, Fallible> for bool {
    fn outcome(self) -> Outcome {
        if self { Outcome::Ok } else { Outcome::Err }
    }
}

impl<E, T, X> Stored<E, Fallible> for Result<T, X> {
    fn outcome(self) -> Outcome {
        Stored::<E, Fallible>::outcome(self.is_ok())
    }
}

impl<E: Element> Stored<E, Fallible> for Option<E> {
    fn outcome(self) -> Outcome {
        if self.is_some() { read_option::<E>(self) } else { Outcome::Ok }
    }
}

#[diagnostic::on_unimplemented(
    message = "seqcheck expected this call to return a `{C}`, but it returns `{Self}`",
    note = "it may also return one in an `Option` or `Result`"
)]
pub trait Made<C, S> {
    fn sequence(self) -> Option<C>;
}

impl<C> Made<C, Plain> for C {
    fn sequence(self) -> Option<C> {
        Some(self)
    }
}

impl<C> Made<C, Fallible> for Option<C> {
    fn sequence(self) -> Option<C> {
        self
    }
}

impl<C, X> Made<C, Fallible> for Result<C, X> {
    fn sequence(self) -> Option<C> {
        self.ok()
    }
}

#[diagnostic::on_unimplemented(
    message = "seqcheck expected this call to return an iterator of `{E}`, but it returns `{Self}`",
    label = "must return an iterator",
    note = "its items may also be `&{E}` or `&mut {E}`; adapt it with a closure",
    note = "for a `Result` or an `Option`, write one such as `splice = |c, span, xs| c.splice(span, xs).unwrap()`"
)]
pub trait Yields<E> {
    /// `Self`. Where the trait is not implemented, the compiler knows no type and so reports nothing more of it.
    type Iterator: Iterator<Item: Borrow<E>>;

    fn iterator(self) -> Self::Iterator;
}

#[diagnostic::do_not_recommend]
impl<E, I: Iterator<Item: Borrow<E>>> Yields<E> for I {
    type Iterator = I;

    #[inline]
    fn iterator(self) -> I {
        self
    }
}

/// What a method that should make an iterator returned.
pub struct Returned<I, E>(I, PhantomData<E>);

/// The macros call these by the user's own token, so that an error points at that.
macro_rules! iterator_makers {
    ($($name:ident)*) => {
        #[allow(clippy::should_implement_trait, clippy::wrong_self_convention)]
        impl<I, E> Returned<I, E> {
            $(#[inline]
            pub fn $name(self) -> I::Iterator where I: Yields<E> {
                self.0.iterator()
            })*
        }
    };
}

iterator_makers!(iter iter_mut into_iter range range_mut drain splice drain_all extract_if extract_all_if);

/// A result that is written through if its type allows. The inherent methods then win over [`OnlyRead`]'s.
pub struct Lent<R, E>(R, PhantomData<E>);

impl<E: Element> Lent<Option<&mut E>, E> {
    pub fn element<C>(self, input: &Input<'_, C, E>) -> Reply<Fallible> {
        reply(Outcome::option(self.0.map(|element| Some(read_and_write(element, input.args.increments())))))
    }
}

impl<E: Element> Lent<&mut [E], E> {
    pub fn elements<C>(self, input: &Input<'_, C, E>) -> Reply<Plain> {
        input.written(self.0)
    }
}

pub trait OnlyRead<R, E: Element> {
    fn element<C>(self, input: &Input<'_, C, E>) -> Reply<Unwritable<Fallible>>
    where
        R: Found<E, Fallible>;

    fn elements<C>(self, input: &Input<'_, C, E>) -> Reply<Unwritable<Plain>>
    where
        R: IntoIterator<Item: Borrow<E>>;
}

impl<R, E: Element> OnlyRead<R, E> for Lent<R, E> {
    fn element<C>(self, _: &Input<'_, C, E>) -> Reply<Unwritable<Fallible>>
    where
        R: Found<E, Fallible>,
    {
        reply(self.0.outcome())
    }

    fn elements<C>(self, input: &Input<'_, C, E>) -> Reply<Unwritable<Plain>>
    where
        R: IntoIterator<Item: Borrow<E>>,
    {
        reply(input.listed(self.0).0)
    }
}

/// The conversions, which the macros' table names.
impl<C, E: Element> Input<'_, C, E> {
    #[inline]
    pub fn found<S>(&self, result: impl Found<E, S>) -> Reply<S> {
        reply(result.outcome())
    }

    #[inline]
    pub fn returned<I>(&self, result: I) -> Returned<I, E> {
        Returned(result, PhantomData)
    }

    /// Lists as many items as the step's number says, and drops the rest.
    pub fn taken(&self, result: impl IntoIterator<Item: Borrow<E>>) -> Reply<Plain> {
        self.listed(result.into_iter().take(self.args.size(0)))
    }

    pub fn as_slice<I>(&self, iterator: &I, as_slice: impl FnOnce(&I) -> &[E]) -> Reply<Plain> {
        self.listed(as_slice(iterator))
    }

    pub fn lent<R>(&self, result: R) -> Lent<R, E> {
        Lent(result, PhantomData)
    }

    pub fn optional(&self, result: impl Found<E, Fallible>) -> Reply<Fallible> {
        reply(result.outcome())
    }

    pub fn replaced<S>(&self, result: impl Place<E, S>) -> Reply<S> {
        reply(result.replace(self.value()))
    }

    #[inline]
    pub fn stored<S>(&self, result: impl Stored<E, S>) -> Reply<S> {
        reply(result.outcome())
    }

    pub fn made<S>(&self, result: impl Made<C, S>) -> Reply<S> {
        let sequence = result.sequence().map(Padded::new);
        let outcome = if sequence.is_some() { Outcome::Ok } else { Outcome::Err };
        self.made.set(sequence);
        reply(outcome)
    }

    pub fn reserved<T, X>(&self, result: Result<T, X>) -> Reply<Plain> {
        reply(Stored::<E, Fallible>::outcome(result))
    }

    pub fn ignored<R>(&self, _result: R) -> Reply<Plain> {
        reply(Outcome::Ok)
    }

    pub fn count(&self, result: usize) -> Reply<Plain> {
        reply(Outcome::count(result))
    }

    pub fn flag(&self, result: bool) -> Reply<Plain> {
        reply(Outcome::Bool(result))
    }

    pub fn ordering(&self, result: Ordering) -> Reply<Plain> {
        reply(Outcome::Int(result as i64))
    }

    pub fn partial_ordering(&self, result: Option<Ordering>) -> Reply<Plain> {
        reply(partial_order(result))
    }

    pub fn searched(&self, result: Result<usize, usize>) -> Reply<Plain> {
        reply(result.map_or_else(|place| Outcome::ErrAt(place as i64), |index| Outcome::Some(index as i64)))
    }

    /// For a view, whose reads all have to say when there is no element.
    pub fn replaced_if_there(&self, result: impl Place<E, Fallible>) -> Reply<Fallible> {
        self.replaced(result)
    }

    pub fn position(&self, result: impl Into<Option<usize>>) -> Reply<Plain> {
        reply(result.into().map_or(Outcome::None, |index| Outcome::Some(index as i64)))
    }

    /// Only std can specialise `extend`, so any other iterator is walked by `next` alone. For a check of
    /// stability, the list has each element's lineage in place of its value.
    pub fn listed(&self, result: impl IntoIterator<Item: Borrow<E>>) -> Reply<Plain> {
        let limit = self.setting.limit.get();
        let mut elements = self.setting.spare_listing.take();
        elements.clear();
        elements.reserve(limit.min(RESERVED_ELEMENTS) / 2);
        // The empty chain makes std walk a ring as two slices, and not by index, at half the cost.
        elements.extend(result.into_iter().chain(None).take(limit + 1).map(|item| match E::LINEAGE {
            Some(lineage) if matches!(self.args.modifier, Some(Modifier::Stable)) => Some(lineage(item.borrow())),
            _ => Some(read(item)),
        }));
        if elements.len() > limit {
            give_up();
        }
        reply(Outcome::List(elements))
    }

    /// As [`listed`](Self::listed), where the type of the elements is still to be inferred.
    pub fn sliced(&self, result: &[E]) -> Reply<Plain> {
        self.listed(result)
    }

    /// A crate with an allocator of its own often has a box of its own too.
    pub fn boxed(&self, result: impl Deref<Target = [E]>) -> Reply<Plain> {
        self.sliced(&result)
    }

    pub fn joined(&self, (front, back): (&[E], &[E])) -> Reply<Plain> {
        self.listed(front.iter().chain(back))
    }

    pub fn written(&self, elements: &mut [E]) -> Reply<Plain> {
        self.both_written((elements, &mut []))
    }

    pub fn both_written(&self, (front, back): (&mut [E], &mut [E])) -> Reply<Plain> {
        let before = self.joined((front, back));
        if self.args.increments() {
            front.iter_mut().chain(back).for_each(|element| _ = read_and_write(element, true));
        }
        before
    }
}
