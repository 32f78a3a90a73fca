//! A step's arguments, in the types that the subject's methods take.

use std::cell::Cell;
use std::cmp::Ordering;
use std::marker::PhantomData;
use std::ops::{Bound, Range, RangeBounds};

use super::Element;
use super::callback::{self, read_and_write};
use super::element::usable_values;
use super::injector::reach;
use super::padded::Padded;
use super::source::{Items, ItemsType, Source};
use crate::contract::rust::successor;
use crate::vocabulary::{Args, Elem, InjectionKind, half_open};

/// A range argument, with any kinds of bound. It may be backwards or out of bounds.
#[derive(Clone, Copy, Debug)]
pub struct Span(Bound<usize>, Bound<usize>);

impl Span {
    pub(super) fn of(args: &Args) -> Span {
        let (start, end) = args.bounds();
        Span(start, end)
    }

    /// The same range as `start..end`, for a method that takes no other form. An open end becomes `len`.
    pub fn to_range(self, len: usize) -> Range<usize> {
        half_open((self.0, self.1), len)
    }
}

impl RangeBounds<usize> for Span {
    fn start_bound(&self) -> Bound<&usize> {
        self.0.as_ref()
    }

    fn end_bound(&self) -> Bound<&usize> {
        self.1.as_ref()
    }
}

/// What is the same for every step of a case.
pub(super) struct Setting<'a, C> {
    pub fresh: &'a dyn Fn() -> C,
    /// On the length of a walk.
    pub limit: Cell<usize>,
    /// An earlier listing, whose memory the next one takes.
    pub spare_listing: Cell<Vec<Elem>>,
}

pub struct Input<'a, C, E> {
    pub(super) args: &'a Args,
    pub(super) setting: &'a Setting<'a, C>,
    pub(super) other: Cell<Option<&'a mut C>>,
    /// Where a call leaves the sequence that it made.
    pub(super) made: Cell<Option<Box<Padded<C>>>>,
    /// A key that is listed several times comes with its last value each time, so that it is the same whichever is kept.
    pub(super) agrees_on_values: bool,
    element: PhantomData<fn() -> E>,
}

impl<'a, C, E: Element> Input<'a, C, E> {
    #[inline]
    pub(super) fn new(args: &'a Args, setting: &'a Setting<'a, C>) -> Self {
        Input {
            args,
            setting,
            other: Cell::new(None),
            made: Cell::new(None),
            agrees_on_values: false,
            element: PhantomData,
        }
    }

    #[inline]
    pub fn number(&self) -> usize {
        self.args.size(0)
    }

    pub fn second_number(&self) -> usize {
        self.args.size(1)
    }

    pub fn range(&self) -> Span {
        Span::of(self.args)
    }

    #[inline]
    pub fn value(&self) -> E {
        E::from_value(self.args.value.unwrap_or(0))
    }

    pub fn values(&self) -> Vec<E> {
        self.args.values.iter().map(|value| E::from_value(value.unwrap_or(0))).collect()
    }

    /// The step's list, in the type that the method takes.
    pub fn items<T: Items<E>>(&self, _type: ItemsType<T, E>) -> T {
        self.as_items(self.values())
    }

    pub fn as_items<T: Items<E>>(&self, elements: Vec<E>) -> T {
        T::of(elements, self.args)
    }

    pub fn source(&self) -> Source<E> {
        self.as_items(self.values())
    }

    pub fn keep(&self) -> impl Fn(&E) -> bool + use<'a, C, E> {
        let args = self.args;
        move |element| callback::picks(args, element.to_value())
    }

    /// It chooses by what the element was, and writes to it afterwards.
    pub fn keep_mut(&self) -> impl Fn(&mut E) -> bool + use<'a, C, E> {
        let args = self.args;
        move |element| {
            let is_picked = callback::picks(args, element.to_value());
            read_and_write(element, args.increments());
            is_picked
        }
    }

    pub fn key(&self) -> impl Fn(&E) -> i32 + use<'a, C, E> {
        let args = self.args;
        move |element| callback::key(args, element.to_value())
    }

    pub fn key_mut(&self) -> impl Fn(&mut E) -> i32 + use<'a, C, E> {
        let key = self.key();
        move |element| key(element)
    }

    pub fn order(&self) -> impl Fn(&E, &E) -> Ordering + use<'a, C, E> {
        let args = self.args;
        move |one, other| Some(callback::key(args, one.to_value())).cmp(&args.key(Some(other.to_value())))
    }

    pub fn same_key(&self) -> impl Fn(&mut E, &mut E) -> bool + use<'a, C, E> {
        let args = self.args;
        move |later, earlier| callback::has_same_key(args, later, earlier)
    }

    pub fn is_below(&self) -> impl Fn(&E) -> bool + use<'a, C, E> {
        let probe = self.args.value;
        move |element| {
            reach(InjectionKind::ClosurePanics);
            Some(element.to_value()) < probe
        }
    }

    /// Gives the step's value, and then those after it.
    pub fn counter(&self) -> impl FnMut() -> E + use<C, E> {
        let mut next = self.args.value.unwrap_or(0);
        move || {
            reach(InjectionKind::ClosurePanics);
            let value = next;
            next = successor(value, usable_values::<E>());
            E::from_value(value)
        }
    }

    pub fn other(&self) -> &'a mut C {
        self.other.take().expect("the step names another sequence")
    }

    pub fn other_ref(&self) -> &'a C {
        self.other()
    }

    pub fn other_taken(&self) -> C {
        self.take(self.other())
    }

    /// Takes a sequence by value, and leaves a new one in its place.
    pub fn take(&self, sequence: &mut C) -> C {
        std::mem::replace(sequence, (self.setting.fresh)())
    }
}

// A closure that is passed to a function gets its parameters' types inferred; one called in place does not.

#[inline]
pub fn apply1<A, R>(a: A, method: impl FnOnce(A) -> R) -> R {
    method(a)
}

#[inline]
pub fn apply2<A, B, R>(a: A, b: B, method: impl FnOnce(A, B) -> R) -> R {
    method(a, b)
}

#[inline]
pub fn apply3<A, B, C, R>(a: A, b: B, c: C, method: impl FnOnce(A, B, C) -> R) -> R {
    method(a, b, c)
}

#[inline]
pub fn apply4<A, B, C, D, R>(a: A, b: B, c: C, d: D, method: impl FnOnce(A, B, C, D) -> R) -> R {
    method(a, b, c, d)
}

#[inline]
pub fn apply5<A, B, C, D, E, R>(a: A, b: B, c: C, d: D, e: E, method: impl FnOnce(A, B, C, D, E) -> R) -> R {
    method(a, b, c, d, e)
}
