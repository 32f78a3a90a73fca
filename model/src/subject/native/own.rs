//! A call of the user's own: its arguments on both sides, its meaning on a plain `Vec`, and how results are compared.

use std::borrow::Borrow;
use std::cell::Cell;
use std::fmt::Debug;
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};
use std::sync::Arc;

use super::builder::refuse;
use super::form::{Form, Handled, KeySpan};
use super::input::{Input, Span};
use super::reply::{Plain, Reply, reply};
use super::{Element, tickets};
use crate::contract::rust::own::{OwnCall, Row, Scene};
use crate::subject::guard::guard;
use crate::syntax::parse_outcome;
use crate::vocabulary::{Args, Binds, HUGE, Outcome};

/// Hands out a step's arguments, in the order in which they are declared. Each method is named after its kind.
pub struct Arguments<'a, F> {
    args: &'a Args,
    numbers_taken: Cell<usize>,
    is_element_taken: Cell<bool>,
    form: PhantomData<F>,
}

impl<'a, F: Form> Arguments<'a, F> {
    fn of(args: &'a Args) -> Self {
        Arguments { args, numbers_taken: Cell::new(0), is_element_taken: Cell::new(false), form: PhantomData }
    }

    fn next_slot(&self) -> usize {
        self.numbers_taken.replace(self.numbers_taken.get() + 1)
    }

    pub fn index(&self) -> usize {
        self.args.size(self.next_slot())
    }

    pub fn position(&self) -> usize {
        self.index()
    }

    pub fn count(&self) -> usize {
        self.index()
    }

    pub fn u64(&self) -> u64 {
        Some(self.args.numbers[self.next_slot()])
            .filter(|&number| number != HUGE)
            .map_or(u64::MAX, |number| number as u64)
    }

    pub fn u32(&self) -> u32 {
        self.u64().try_into().unwrap_or(u32::MAX)
    }

    pub fn range(&self) -> Span {
        Span::of(self.args)
    }

    pub fn keys(&self) -> KeySpan<F::Element> {
        KeySpan::of(self.args)
    }

    pub fn element(&self) -> F::Element {
        let is_further = self.is_element_taken.replace(true);
        F::Element::from_value(
            if is_further { self.args.further(self.next_slot()) } else { self.args.value }.unwrap_or(0),
        )
    }

    pub fn key(&self) -> F::Element {
        self.element()
    }

    pub fn value(&self) -> F::Value {
        F::Value::from_value(self.args.further(self.next_slot()).unwrap_or(0))
    }

    pub fn elements(&self) -> Vec<F::Plain> {
        let elements = self.args.values.iter().map(|value| F::Element::from_value(value.unwrap_or(0)));
        elements.enumerate().map(|(place, element)| F::listed(element, place)).collect()
    }
}

impl<H: tickets::Handle, E: Element> Arguments<'_, Handled<H, E>> {
    pub fn handle(&self) -> H {
        tickets::handle(self.index())
    }
}

impl<'a, C, E: Element> Input<'a, C, E> {
    pub fn arguments<F: Form>(&self) -> Arguments<'a, F> {
        Arguments::of(self.args)
    }

    pub fn answered(&self, result: impl Debug) -> Reply<Plain> {
        reply(answer(result))
    }
}

/// Results are compared by their `Debug` text, so that the two sides need not have one type. `Ok(x)` is taken for x,
/// and errors are all alike unless they are numbers.
pub fn answer(result: impl Debug) -> Outcome {
    outcome_of(&format!("{result:?}"))
}

fn outcome_of(text: &str) -> Outcome {
    let inside = |variant: &str| text.strip_prefix(variant)?.strip_suffix(')');
    match (inside("Ok("), inside("Err("), parse_outcome(text)) {
        _ if text == "()" => Outcome::Ok,
        (Some(success), ..) => outcome_of(success),
        (_, Some(error), _) => error.parse().map_or(Outcome::Err, Outcome::ErrAt),
        (.., Ok(plain @ (Outcome::Int(_) | Outcome::Bool(_) | Outcome::Some(_) | Outcome::None))) => plain,
        // A trace's list may hold ranges and runs, and `Debug`'s does not mean those.
        (.., Ok(list @ Outcome::List(_))) if !text.contains(['.', '*']) => list,
        _ => Outcome::Text(text.into()),
    }
}

/// What an iterator has left, as the meaning of one of your own calls sees it. It is a `Vec`.
pub struct Left<T> {
    passed: Vec<T>,
    left: Vec<T>,
}

impl<T> Left<T> {
    /// Passes over up to `count` items at the front, and says how many.
    pub fn advance(&mut self, count: usize) -> usize {
        let count = count.min(self.left.len());
        self.passed.extend(self.left.drain(..count));
        count
    }

    /// Brings back up to `count` of the items that last left by the front, and says how many.
    pub fn back(&mut self, count: usize) -> usize {
        let count = count.min(self.passed.len());
        self.left.splice(..0, self.passed.split_off(self.passed.len() - count));
        count
    }
}

impl<T> Deref for Left<T> {
    type Target = Vec<T>;

    fn deref(&self) -> &Vec<T> {
        &self.left
    }
}

impl<T> DerefMut for Left<T> {
    fn deref_mut(&mut self) -> &mut Vec<T> {
        &mut self.left
    }
}

/// A [`Scene`] in the subject's own element type.
pub struct Stage<T> {
    /// Only an iterator has passed anything.
    pub items: Left<T>,
    pub position: usize,
    pub other: Vec<T>,
    pub made: Vec<Row>,
}

/// The rows of a new instance.
pub fn instance<F: Form>(items: impl IntoIterator<Item: Borrow<F::Plain>>) -> Vec<Row> {
    items.into_iter().map(|item| F::row(item.borrow())).collect()
}

/// The rows of an iterator.
pub fn iterator<F: Form>(items: impl IntoIterator<Item: Borrow<F::Element>>) -> Vec<Row> {
    items.into_iter().map(|item| (item.borrow().to_value(), 0)).collect()
}

type Acting<F> = dyn Fn(&mut Stage<<F as Form>::Plain>, &Arguments<'_, F>) -> Outcome + Send + Sync;

fn act<F: Form>(meaning: &Acting<F>, is_iterator: bool, scene: &mut Scene, args: &Args) -> Outcome {
    let plain = |rows: &[Row]| Vec::from_iter(rows.iter().map(|&row| F::plain(row, scene.texts.as_deref())));
    let (passed, left) = scene.rows.split_at(if is_iterator { scene.position } else { 0 });
    let items = Left { passed: plain(passed), left: plain(left) };
    let mut stage = Stage { items, position: scene.position, other: plain(&scene.other), made: Vec::new() };
    let outcome = guard(|| meaning(&mut stage, &Arguments::of(args))).unwrap_or_else(|panic| panic);
    let [passed, left, other] = [&stage.items.passed, &stage.items.left, &stage.other].map(instance::<F>);
    (scene.other, scene.made) = (other, stage.made);
    match is_iterator {
        // However a meaning took items off the front, they can be brought back.
        true if scene.rows.ends_with(&left) => scene.position = scene.rows.len() - left.len(),
        true => (scene.position, scene.rows) = (passed.len(), [passed, left].concat()),
        false => (scene.position, scene.rows) = (stage.position, left),
    }
    outcome
}

pub fn declare<F: Form>(
    (name, receiver, arguments, binds): (&str, Binds, &[&str], Binds),
    meaning: impl Fn(&mut Stage<F::Plain>, &Arguments<'_, F>) -> Outcome + Send + Sync + 'static,
) -> OwnCall {
    let is_iterator = receiver == Binds::Iterator;
    let meaning = Arc::new(move |scene: &mut Scene, args: &Args| act::<F>(&meaning, is_iterator, scene, args));
    OwnCall { binds, meaning: Some(meaning), ..OwnCall::new(name, receiver, arguments).unwrap_or_else(refuse) }
}

pub fn declare_law(name: &str, arguments: &[&str]) -> OwnCall {
    OwnCall { is_law: true, ..OwnCall::new(name, Binds::Instance, arguments).unwrap_or_else(refuse) }
}
