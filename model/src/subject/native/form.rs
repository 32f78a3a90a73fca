//! What a collection's items are: single elements, keys with values, or elements with their handles.

use std::borrow::Borrow;
use std::marker::PhantomData;
use std::ops::{Bound, RangeBounds};

use super::element::usable_values;
use super::source::Source;
use super::{Element, callback, tickets};
use crate::contract::rust::own::Row;
use crate::vocabulary::{Args, listed_value};

pub trait Form: Sized + 'static {
    /// An element, or a key.
    type Element: Element;
    /// What goes with a key. Where nothing does, an element.
    type Value: Element;
    /// An item as a plain `Vec` would hold it.
    type Plain;
    /// Some type that can be read as an item.
    type Sample;

    /// `texts` are those of a lone iterator's items.
    fn plain(row: Row, texts: Option<&[Box<str>]>) -> Self::Plain;

    fn row(plain: &Self::Plain) -> Row;

    /// The item that a list has at this place.
    fn listed(element: Self::Element, place: usize) -> Self::Plain;
}

pub struct Single<E>(PhantomData<E>);

pub struct Pair<K, V>(PhantomData<(K, V)>);

/// On a plain `Vec`, a handle is its number.
pub struct Handled<H, E>(PhantomData<(H, E)>);

impl<E: Element> Form for Single<E> {
    type Element = E;
    type Value = E;
    type Plain = E;
    type Sample = E;

    fn plain((element, _): Row, _: Option<&[Box<str>]>) -> E {
        E::from_value(element)
    }

    fn row(element: &E) -> Row {
        (element.to_value(), 0)
    }

    fn listed(element: E, _: usize) -> E {
        element
    }
}

impl<K: Element, V: Element> Form for Pair<K, V> {
    type Element = K;
    type Value = V;
    type Plain = (K, V);
    type Sample = (K, V);

    fn plain((key, value): Row, _: Option<&[Box<str>]>) -> (K, V) {
        (K::from_value(key), V::from_value(value))
    }

    fn row((key, value): &(K, V)) -> Row {
        (key.to_value(), value.to_value())
    }

    fn listed(key: K, place: usize) -> (K, V) {
        (key, V::from_value(listed_value(place, usable_values::<V>())))
    }
}

impl<H: 'static, E: Element> Form for Handled<H, E> {
    type Element = E;
    type Value = E;
    type Plain = (usize, E);
    type Sample = E;

    fn plain(row: Row, _: Option<&[Box<str>]>) -> (usize, E) {
        Pair::plain(row, None)
    }

    fn row(plain: &(usize, E)) -> Row {
        <Pair<usize, E> as Form>::row(plain)
    }

    fn listed(element: E, place: usize) -> (usize, E) {
        (place, element)
    }
}

/// Something that an iterator or a call can give as an item of form `F`. `M` only tells the impls apart.
#[diagnostic::on_unimplemented(
    message = "seqcheck cannot read a `{Self}` as an item of this collection",
    note = "an element, a key or a value may come by value or by reference, and a map's entry is a pair of them"
)]
pub trait Item<F, M> {
    const IS_PAIR: bool;
    /// Whether its `Ord` goes by the number that it is read as.
    const IS_ORDERED_BY_NUMBER: bool;

    /// The element, key or handle, and for a pair the value.
    fn row(&self) -> Row;

    fn is_marked(&self) -> bool {
        false
    }

    /// The number that stands for the item. A pair's value is noted for the outcome.
    fn number(&self) -> i32 {
        let row = self.row();
        if Self::IS_PAIR {
            callback::note_pair(row);
        }
        row.0
    }
}

pub struct Alone;

pub struct Paired;

fn is_marked<E: Element>(key: &E) -> bool {
    E::MARKS.is_some_and(|(_, is_marked)| is_marked(key))
}

#[diagnostic::do_not_recommend]
impl<E: Element, T: Borrow<E>> Item<Single<E>, Alone> for T {
    const IS_PAIR: bool = false;
    const IS_ORDERED_BY_NUMBER: bool = E::ACTS_AS_ITS_VALUE;

    #[inline]
    fn row(&self) -> Row {
        (self.borrow().to_value(), 0)
    }

    fn is_marked(&self) -> bool {
        is_marked::<E>(self.borrow())
    }
}

#[diagnostic::do_not_recommend]
impl<K: Element, V: Element, A: Borrow<K>, B: Borrow<V>> Item<Pair<K, V>, Paired> for (A, B) {
    const IS_PAIR: bool = true;
    const IS_ORDERED_BY_NUMBER: bool = K::ACTS_AS_ITS_VALUE;

    fn row(&self) -> Row {
        (self.0.borrow().to_value(), self.1.borrow().to_value())
    }

    fn is_marked(&self) -> bool {
        is_marked::<K>(self.0.borrow())
    }
}

/// A map that is a list of pairs may lend them whole.
macro_rules! lent_pairs {
    ($($pair:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<K: Element, V: Element> Item<Pair<K, V>, Paired> for $pair {
            const IS_PAIR: bool = true;
            const IS_ORDERED_BY_NUMBER: bool = K::ACTS_AS_ITS_VALUE;

            fn row(&self) -> Row {
                <Pair<K, V> as Form>::row(self)
            }

            fn is_marked(&self) -> bool {
                is_marked(&self.0)
            }
        }
    )*};
}

lent_pairs!(&(K, V), &mut (K, V));

#[diagnostic::do_not_recommend]
impl<H, E: Element, T: Borrow<E>> Item<Handled<H, E>, Alone> for T {
    const IS_PAIR: bool = false;
    const IS_ORDERED_BY_NUMBER: bool = E::ACTS_AS_ITS_VALUE;

    fn row(&self) -> Row {
        (self.borrow().to_value(), 0)
    }
}

#[diagnostic::do_not_recommend]
impl<H: tickets::Handle, E: Element, A: Borrow<H>, B: Borrow<E>> Item<Handled<H, E>, Paired> for (A, B) {
    const IS_PAIR: bool = true;
    const IS_ORDERED_BY_NUMBER: bool = false;

    fn row(&self) -> Row {
        (tickets::number_of::<H>(self.0.borrow()), self.1.borrow().to_value())
    }
}

/// An item that has a `&mut` to an element or a value.
pub trait Writable {
    type Value: Element;

    fn place(&mut self) -> &mut Self::Value;
}

impl<E: Element> Writable for &mut E {
    type Value = E;

    fn place(&mut self) -> &mut E {
        self
    }
}

impl<K, V: Element> Writable for (K, &mut V) {
    type Value = V;

    fn place(&mut self) -> &mut V {
        self.1
    }
}

impl<K, V: Element> Writable for &mut (K, V) {
    type Value = V;

    fn place(&mut self) -> &mut V {
        &mut self.1
    }
}

/// A source of a keyed collection's items.
pub struct Listed<F: Form> {
    pub(super) elements: std::iter::Enumerate<Source<F::Element>>,
    /// For each element, the place that its value goes by. If there are none, that is its own.
    pub(super) places: Vec<usize>,
}

impl<F: Form> Iterator for Listed<F> {
    type Item = F::Plain;

    fn next(&mut self) -> Option<F::Plain> {
        let (place, element) = self.elements.next()?;
        Some(F::listed(element, self.places.get(place).copied().unwrap_or(place)))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.elements.size_hint()
    }
}

/// A range of keys, with any kinds of bound. It may be backwards.
#[derive(Clone, Debug)]
pub struct KeySpan<K>(Bound<K>, Bound<K>);

impl<K: Element> KeySpan<K> {
    pub(super) fn of(args: &Args) -> Self {
        let (start, end) = args.bounds();
        // Only a position can be larger, and -1 makes the greatest of those.
        let key = |number: usize| K::from_value(number.try_into().unwrap_or(-1));
        KeySpan(start.map(key), end.map(key))
    }
}

impl<K> RangeBounds<K> for KeySpan<K> {
    fn start_bound(&self) -> Bound<&K> {
        self.0.as_ref()
    }

    fn end_bound(&self) -> Bound<&K> {
        self.1.as_ref()
    }
}
