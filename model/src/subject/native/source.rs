//! The iterator that feeds `extend` and its kin, and how the macros find out whether a method can take it.

use std::iter::FusedIterator;
use std::marker::PhantomData;

use super::Element;
use super::injector::{lie, reach};
use crate::vocabulary::{Args, Extras, InjectionKind, Modifier};

/// Items for a call such as `extend`, as awkward as an iterator may be.
///
/// Its size hint may be exact, loose or absent, and it may yield again after `None`. Under `panic_safe` it may also
/// panic, or lie about its size. It is double-ended and `Clone`.
pub struct Source<E, H = AnyHint> {
    items: std::vec::IntoIter<E>,
    manner: Option<Modifier>,
    /// How many more items it claims than it has.
    lie: Option<isize>,
    hints: PhantomData<fn(H) -> H>,
}

/// Marks a [`Source`] that gives any size hint.
pub struct AnyHint;

/// Marks a [`Source`] for a method whose bounds ask for more than an iterator. It then stands in for a `Vec`.
pub struct ExactHint;

/// A [`Source`] whose size hint is always exact, for an adaptor that needs an `ExactSizeIterator`.
pub type ExactSource<E> = Source<E, ExactHint>;

impl<E: Element, H> Source<E, H> {
    fn after_last(&mut self) -> Option<E> {
        if self.manner == Some(Modifier::Unfused) {
            (self.items, self.manner) = (vec![E::from_value(0)].into_iter(), Some(Modifier::Unhinted));
        }
        None
    }
}

fn size_hint(left: usize, manner: Option<Modifier>, lie: Option<isize>) -> (usize, Option<usize>) {
    match (manner, lie) {
        (_, Some(excess)) => (left.saturating_add_signed(excess), Some(left.saturating_add_signed(excess))),
        (None, _) => (left, Some(left)),
        (Some(Modifier::AtMost), _) => (0, Some(left)),
        (Some(Modifier::Loose), _) => (left / 2, Some(2 * left + 1)),
        (Some(Modifier::HugeBound), _) => (0, Some(usize::MAX)),
        _ => (0, None),
    }
}

impl<E: Element, H> Iterator for Source<E, H> {
    type Item = E;

    fn next(&mut self) -> Option<E> {
        reach(InjectionKind::SourcePanics);
        self.items.next().or_else(|| self.after_last())
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        size_hint(self.items.len(), self.manner, self.lie)
    }
}

impl<E: Element, H> DoubleEndedIterator for Source<E, H> {
    fn next_back(&mut self) -> Option<E> {
        reach(InjectionKind::SourcePanics);
        self.items.next_back().or_else(|| self.after_last())
    }
}

impl<E: Element, H> Clone for Source<E, H> {
    fn clone(&self) -> Self {
        Source { items: copies(self.items.as_slice()).into_iter(), ..*self }
    }
}

impl<E: std::fmt::Debug, H> std::fmt::Debug for Source<E, H> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.items.as_slice().fmt(f)
    }
}

/// Equal elements, for a type that need not be `Clone`.
pub fn copies<E: Element>(elements: &[E]) -> Vec<E> {
    elements.iter().map(|element| E::from_value(element.to_value())).collect()
}

impl<E: Element> ExactSizeIterator for Source<E, ExactHint> {}

impl<E: Element> FusedIterator for Source<E, ExactHint> {}

impl<E> std::ops::Deref for Source<E, ExactHint> {
    type Target = [E];

    fn deref(&self) -> &[E] {
        self.items.as_slice()
    }
}

impl<E> AsRef<[E]> for Source<E, ExactHint> {
    fn as_ref(&self) -> &[E] {
        self
    }
}

impl<E> AsMut<[E]> for Source<E, ExactHint> {
    fn as_mut(&mut self) -> &mut [E] {
        self.items.as_mut_slice()
    }
}

impl<E> std::borrow::Borrow<[E]> for Source<E, ExactHint> {
    fn borrow(&self) -> &[E] {
        self
    }
}

impl<E> std::borrow::BorrowMut<[E]> for Source<E, ExactHint> {
    fn borrow_mut(&mut self) -> &mut [E] {
        self.as_mut()
    }
}

impl<E> std::ops::DerefMut for Source<E, ExactHint> {
    fn deref_mut(&mut self) -> &mut [E] {
        self.as_mut()
    }
}

impl<'a, E> IntoIterator for &'a Source<E, ExactHint> {
    type Item = &'a E;
    type IntoIter = std::slice::Iter<'a, E>;

    fn into_iter(self) -> Self::IntoIter {
        self.items.as_slice().iter()
    }
}

impl<E: Clone> From<Source<E, ExactHint>> for std::borrow::Cow<'_, [E]> {
    fn from(source: Source<E, ExactHint>) -> Self {
        source.items.collect()
    }
}

macro_rules! conversions {
    ($($target:ty),*) => {$(
        impl<E> From<Source<E, ExactHint>> for $target {
            fn from(source: Source<E, ExactHint>) -> Self {
                source.items.collect()
            }
        }
    )*};
}

conversions!(Vec<E>, Box<[E]>, std::collections::VecDeque<E>, std::rc::Rc<[E]>, std::sync::Arc<[E]>);

/// A type in which a step's list can be passed.
#[diagnostic::on_unimplemented(
    message = "seqcheck passes items as an iterator or a `Vec`, but this method takes `{Self}`",
    note = "adapt it with a closure, which gets a `Vec<{E}>`"
)]
pub trait Items<E> {
    /// What a step cannot ask of it.
    const LACKS: Extras;

    fn of(items: Vec<E>, args: &Args) -> Self;
}

impl<E> Items<E> for Vec<E> {
    const LACKS: Extras = {
        use InjectionKind::*;
        Extras::MODIFIER.with(Extras::injecting(&[SourcePanics, HintOver, HintUnder]))
    };

    fn of(items: Vec<E>, _: &Args) -> Self {
        items
    }
}

pub trait Hints {
    const LACKS: Extras;
}

impl Hints for AnyHint {
    const LACKS: Extras = Extras::NONE;
}

impl Hints for ExactHint {
    const LACKS: Extras = Extras::MODIFIER;
}

impl<E, H: Hints> Items<E> for Source<E, H> {
    const LACKS: Extras = H::LACKS;

    fn of(items: Vec<E>, args: &Args) -> Self {
        let lie = lie();
        Source { items: items.into_iter(), manner: args.modifier.filter(|_| lie.is_none()), lie, hints: PhantomData }
    }
}

/// Stands for the type `T` in which a method is given its items, and leaves the choice to type inference.
///
/// The macros call the method, and then `prefer_source` and `prefer_any_hint`. Each of those is an inherent method
/// that settles a part of `T` which is still open. Where the method's signature has settled that part otherwise, the
/// call falls to [`Settled`], and does nothing. So a `Vec` parameter gets a `Vec`, a bound that only `ExactHint`
/// meets gets that, and any other gets the most awkward source.
pub struct ItemsType<T, E>(PhantomData<fn(T, E) -> T>);

impl<T, E> Clone for ItemsType<T, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, E> Copy for ItemsType<T, E> {}

impl<T: Items<E>, E> ItemsType<T, E> {
    pub fn open() -> Self {
        ItemsType(PhantomData)
    }

    pub fn lacks(self) -> Extras {
        T::LACKS
    }

    /// The bound makes `T` a part of the function's type.
    pub fn passed_to<F: FnOnce(T) -> R, R>(self, _function: F) -> PassedTo<F, T, E> {
        PassedTo(PhantomData)
    }
}

/// An [`ItemsType`] whose function can be named. That lets a bound which no source meets be noticed, and given a `Vec`.
///
/// A method cannot be named so: its path does not compile if it is reached through `Deref`.
pub struct PassedTo<F, T, E>(PhantomData<fn(F, T, E) -> T>);

// A `where` clause with no bounds holds if its type is well formed, as a function's type is when its bounds are met.
impl<F, E, H> PassedTo<F, Source<E, H>, E>
where
    (F,):,
{
    pub fn prefer_source(self) {}
}

impl<E> ItemsType<Vec<E>, E> {
    pub fn prefer_vec(self) {}
}

impl<E, H> ItemsType<Source<E, H>, E> {
    pub fn prefer_source(self) {}
}

impl<E> ItemsType<Source<E>, E> {
    pub fn prefer_any_hint(self) {}
}

pub trait Settled: Sized {
    fn prefer_source(self) {}

    fn prefer_any_hint(self) {}

    fn prefer_vec(self) {}
}

impl<T, E> Settled for ItemsType<T, E> {}

impl<F, T, E> Settled for PassedTo<F, T, E> {}
