//! The arguments and results of maps, sets, heaps and slabs.

use std::borrow::Borrow;
use std::collections::HashMap;
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};

use super::Element;
use super::callback::{self, read_and_write};
use super::form::{Form, Handled, Item, KeySpan, Listed, Pair, Writable};
use super::injector::reach;
use super::input::Input;
use super::reply::{Fallible, Found, Plain, Reply, Shape, read, read_option, reply};
use super::tickets::{self, Handle};
use crate::subject::guard::give_up;
use crate::vocabulary::{Elem, InjectionKind, Modifier, Outcome};

/// An [`Input`], for a collection whose items are of form `F`.
pub struct KeyedInput<'i, 'a, C, F: Form> {
    input: &'i Input<'a, C, F::Element>,
    /// Which of the step's numbers holds a value.
    value_slot: usize,
}

impl<'a, C, F: Form> Deref for KeyedInput<'_, 'a, C, F> {
    type Target = Input<'a, C, F::Element>;

    fn deref(&self) -> &Self::Target {
        self.input
    }
}

impl<'a, C, E: Element> Input<'a, C, E> {
    /// `numbers` is how many of them the call has. A value is always the last.
    pub fn keyed<F: Form<Element = E>>(&self, numbers: usize) -> KeyedInput<'_, 'a, C, F> {
        KeyedInput { input: self, value_slot: numbers.saturating_sub(1) }
    }
}

/// For each key, the last place at which the list has it.
fn last_places(keys: &[Elem]) -> Vec<usize> {
    let last: HashMap<Elem, usize> = keys.iter().copied().zip(0..).collect();
    keys.iter().map(|key| last[key]).collect()
}

/// A result that may come in a `Result`, which is an `Err` when there is no room.
#[diagnostic::on_unimplemented(
    message = "seqcheck expected this call to return a `{T}`, alone or in an `Option` or a `Result`, but it returns `{Self}`"
)]
pub trait UnlessFull<T, S> {
    fn unless_full(self) -> Option<T>;
}

impl<T> UnlessFull<T, Plain> for T {
    fn unless_full(self) -> Option<T> {
        Some(self)
    }
}

impl<T, X> UnlessFull<T, Fallible> for Result<T, X> {
    fn unless_full(self) -> Option<T> {
        self.ok()
    }
}

impl<T> UnlessFull<T, Fallible> for Option<T> {
    fn unless_full(self) -> Option<T> {
        self
    }
}

/// What `retain` or `extract_if` gives its closure. It is written to if its type allows.
pub trait Offered<E> {
    type Access: Access;

    fn read(self, increments: bool) -> i32;
}

pub trait Access {
    const WRITES: bool;
}

pub struct Shared;

pub struct Exclusive;

impl Access for Shared {
    const WRITES: bool = false;
}

impl Access for Exclusive {
    const WRITES: bool = true;
}

impl<E: Element> Offered<E> for &E {
    type Access = Shared;

    fn read(self, _: bool) -> i32 {
        self.to_value()
    }
}

impl<E: Element> Offered<E> for E {
    type Access = Shared;

    fn read(self, _: bool) -> i32 {
        self.to_value()
    }
}

impl<E: Element> Offered<E> for &mut E {
    type Access = Exclusive;

    fn read(self, increments: bool) -> i32 {
        read_and_write(self, increments)
    }
}

/// Learns from type inference whether a method gives its closure a `&mut`.
pub struct AccessOf<A>(PhantomData<fn(A) -> A>);

impl<A> Clone for AccessOf<A> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<A> Copy for AccessOf<A> {}

impl<A: Access> AccessOf<A> {
    pub fn open() -> Self {
        AccessOf(PhantomData)
    }

    pub fn writes(self) -> bool {
        A::WRITES
    }
}

impl<C, E: Element> Input<'_, C, E> {
    /// The `even` or `odd` predicate, on an element that may come by value, or by either kind of reference.
    pub fn picks<T: Offered<E>>(&self, _access: AccessOf<T::Access>, element: T) -> bool {
        let increments = self.args.increments();
        // A closure that panics has not written yet.
        reach(InjectionKind::ClosurePanics);
        callback::picks_uncounted(self.args, element.read(increments))
    }

    /// As [`same_key`](Self::same_key), on either kind of reference.
    pub fn has_same_key<T: Offered<E> + Borrow<E>>(
        &self,
        _access: AccessOf<T::Access>,
        later: T,
        earlier: impl Borrow<E>,
    ) -> bool {
        callback::has_same_key(self.args, later, earlier.borrow())
    }

    pub fn key_of(&self, element: impl Borrow<E>) -> i32 {
        self.key()(element.borrow())
    }
}

/// The shape of a result whose items may be pairs.
pub struct Pairs<M>(PhantomData<M>);

impl Shape for Pairs<super::form::Alone> {
    const FALLIBLE: bool = false;
}

impl Shape for Pairs<super::form::Paired> {
    const FALLIBLE: bool = false;
    const IS_PAIRED: bool = true;
}

/// The arguments, which the macros' table names.
impl<'a, C, F: Form> KeyedInput<'_, 'a, C, F> {
    pub fn key(&self) -> F::Element {
        let mut key = self.input.value();
        if let (Some(Modifier::Marked), Some((mark, _))) = (self.args.modifier, F::Element::MARKS) {
            mark(&mut key);
        }
        key
    }

    pub fn mapped(&self) -> F::Value {
        F::Value::from_value(self.args.further(self.value_slot).unwrap_or(0))
    }

    /// A closure that makes the step's value.
    pub fn maker(&self) -> impl FnOnce() -> F::Value {
        || {
            reach(InjectionKind::ClosurePanics);
            self.mapped()
        }
    }

    /// A closure that puts the step's value in the place of another, and keeps that one in `old`.
    pub fn swapper(&self, old: &mut Option<F::Value>) -> impl FnOnce(&mut F::Value) {
        |value| *old = Some(std::mem::replace(value, self.mapped()))
    }

    pub fn keys(&self) -> KeySpan<F::Element> {
        KeySpan::of(self.args)
    }

    /// A range of keys or of positions, whichever the method takes.
    pub fn any_span<T: Element>(&self) -> KeySpan<T> {
        KeySpan::of(self.args)
    }

    pub fn listed_items(&self) -> Listed<F> {
        let places = if self.input.agrees_on_values { last_places(&self.input.args.values) } else { Vec::new() };
        Listed { elements: self.input.source().enumerate(), places }
    }
}

impl<'a, C, K: Element, V: Element> KeyedInput<'_, 'a, C, Pair<K, V>> {
    /// It chooses by the key, and may write to the value.
    pub fn picks_entry<T: Offered<V>>(&self, _access: AccessOf<T::Access>, key: impl Borrow<K>, value: T) -> bool {
        let is_picked = callback::picks(self.args, read(key));
        value.read(self.args.increments());
        is_picked
    }

    pub fn keep_entry(&self) -> impl Fn(&K, &mut V) -> bool + use<'a, C, K, V> {
        let args = self.input.args;
        move |key, value| {
            let is_picked = callback::picks(args, key.to_value());
            read_and_write(value, args.increments());
            is_picked
        }
    }
}

impl<C, H: Handle, E: Element> KeyedInput<'_, '_, C, Handled<H, E>> {
    pub fn handle(&self) -> H {
        tickets::handle(self.args.size(0))
    }

    pub fn issued<S>(&self, result: impl UnlessFull<H, S>) -> Reply<Plain> {
        reply(result.unless_full().map_or(Outcome::Err, |handle| Outcome::count(tickets::issue(handle))))
    }

    pub fn neighbour(&self, result: Option<impl Borrow<H>>) -> Reply<Plain> {
        reply(result.map_or(Outcome::None, |handle| Outcome::Some(tickets::number_of::<H>(handle.borrow()).into())))
    }
}

/// The conversions, which the macros' table names.
impl<C, F: Form> KeyedInput<'_, '_, C, F> {
    pub fn value_found<S>(&self, result: impl Found<F::Value, S>) -> Reply<S> {
        reply(result.outcome())
    }

    pub fn value_if_there(&self, result: impl Found<F::Value, Fallible>) -> Reply<Fallible> {
        reply(result.outcome())
    }

    pub fn whole<M, T: Item<F, M>>(&self, result: Option<T>) -> Reply<Fallible> {
        reply(match result.as_ref().map(|item| (item, item.row())) {
            None => Outcome::None,
            Some((item, _)) if self.args.modifier == Some(Modifier::IsMarked) => Outcome::Bool(item.is_marked()),
            Some((_, (key, value))) if T::IS_PAIR => Outcome::Entry((Some(key), Some(value))),
            Some((_, (element, _))) => Outcome::Some(element.into()),
        })
    }

    pub fn value_replaced(&self, result: Option<impl Writable<Value = F::Value>>) -> Reply<Fallible> {
        reply(read_option::<F::Value>(result.map(|mut item| std::mem::replace(item.place(), self.mapped()))))
    }

    /// A heap restores its order when the guard is dropped.
    pub fn top_replaced(&self, result: Option<impl DerefMut<Target = F::Element>>) -> Reply<Fallible> {
        // The old element is dropped first, or a comparison that panics in the guard's drop would leak it.
        let old = result.map(|mut guard| read::<F::Element>(std::mem::replace(&mut *guard, self.input.value())));
        reply(Outcome::option(old.map(Some)))
    }

    /// Reads through the reference that an entry has given, and may write through it.
    pub fn referred<'v, S>(&self, result: impl UnlessFull<&'v mut F::Value, S>) -> Reply<Plain> {
        let value = result.unless_full().map(|value| read_and_write(value, self.args.increments()));
        reply(value.map_or(Outcome::Err, |value| Outcome::Int(value.into())))
    }

    /// As [`referred`](Self::referred), for an entry that may be vacant.
    pub fn occupant(&self, result: Option<&mut F::Value>) -> Reply<Plain> {
        reply(Outcome::option(result.map(|value| Some(read_and_write(value, self.args.increments())))))
    }

    pub fn displaced(&self, old: F::Value) -> Reply<Plain> {
        reply(Outcome::Some(read::<F::Value>(old).into()))
    }

    pub fn index_and_old<T>(&self, (index, _): (usize, T)) -> Reply<Plain> {
        reply(Outcome::count(index))
    }

    pub fn entries<M, T: Item<F, M>>(&self, result: impl IntoIterator<Item = T>) -> Reply<Pairs<M>> {
        let (limit, mut rows) = (self.setting.limit.get(), Vec::new());
        for item in result {
            if rows.len() == limit {
                give_up();
            }
            rows.push(item.row());
        }
        let pairs = rows.into_iter().map(|(key, value)| (Some(key), Some(value)));
        reply(if T::IS_PAIR {
            Outcome::Entries(pairs.collect())
        } else {
            Outcome::List(pairs.map(|(key, _)| key).collect())
        })
    }
}
