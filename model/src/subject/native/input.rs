//! A step's arguments, in the types that the subject's methods take.

use std::cell::Cell;
use std::marker::PhantomData;
use std::ops::{Bound, Range, RangeBounds};

use super::Element;
use super::padded::Padded;
use crate::vocabulary::Args;

/// A range argument, in any of Rust's forms. It may be backwards or out of bounds.
#[derive(Clone, Copy, Debug)]
pub struct Span(Bound<usize>, Bound<usize>);

impl Span {
    /// The same range as `start..end`, for a method that takes no other form. An open end becomes `len`.
    pub fn to_range(self, len: usize) -> Range<usize> {
        let start = if let Bound::Included(start) = self.0 { start } else { 0 };
        match self.1 {
            Bound::Included(last) => start..last.saturating_add(1),
            Bound::Excluded(end) => start..end,
            Bound::Unbounded => start..len,
        }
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
}

pub struct Input<'a, C, E> {
    pub(super) args: &'a Args,
    pub(super) setting: &'a Setting<'a, C>,
    pub(super) other: Cell<Option<&'a mut C>>,
    /// Where a call leaves the sequence that it made.
    pub(super) made: Cell<Option<Box<Padded<C>>>>,
    element: PhantomData<fn() -> E>,
}

impl<'a, C, E: Element> Input<'a, C, E> {
    #[inline]
    pub(super) fn new(args: &'a Args, setting: &'a Setting<'a, C>) -> Self {
        Input { args, setting, other: Cell::new(None), made: Cell::new(None), element: PhantomData }
    }

    #[inline]
    pub fn number(&self) -> usize {
        self.args.size(0)
    }

    pub fn second_number(&self) -> usize {
        self.args.size(1)
    }

    pub fn range(&self) -> Span {
        let (start, end) = self.args.bounds();
        Span(start, end)
    }

    #[inline]
    pub fn value(&self) -> E {
        E::from_value(self.args.value.unwrap_or(0))
    }

    pub fn values(&self) -> Vec<E> {
        self.args.values.iter().map(|value| E::from_value(value.unwrap_or(0))).collect()
    }

    pub fn keep(&self) -> impl Fn(&E) -> bool + use<'a, C, E> {
        let args = self.args;
        move |element| args.picks(Some(element.to_value()))
    }

    pub fn keep_mut(&self) -> impl Fn(&mut E) -> bool + use<'a, C, E> {
        let keep = self.keep();
        move |element| keep(element)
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
