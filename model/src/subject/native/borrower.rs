//! How the macros hand over an iterator or cursor, whose type borrows from the sequence and so cannot be stored.

use std::borrow::Borrow;

use super::Element;
use super::abilities::Abilities;
use super::input::Input;
use super::sequence::Methods;
use super::session::Session;
use super::walker::{Own, Traits, Walker};
use crate::contract::rust::RustCall as C;
use crate::subject::short_type_name;
use crate::vocabulary::{Extras, Outcome, Step};

/// The sequence that an iterator or cursor is about to borrow.
pub struct Loan<'a, S, E>(Option<(&'a mut S, &'a Input<'a, S, E>)>);

impl<'a, S, E> Loan<'a, S, E> {
    pub(super) fn of(sequence: &'a mut S, input: &'a Input<'a, S, E>) -> Self {
        Loan(Some((sequence, input)))
    }

    pub(super) fn none() -> Self {
        Loan(None)
    }

    pub fn open(self) -> (&'a mut S, &'a Input<'a, S, E>) {
        self.0.expect("nothing is opened while it is being described")
    }
}

/// What an iterator or cursor can do.
#[derive(Default)]
pub(super) struct Description {
    pub calls: Vec<C>,
    /// What some of those calls cannot be given.
    pub lacks: Vec<(C, Extras)>,
    /// Its items can be written through.
    pub is_writable: bool,
    pub fused: bool,
    pub type_name: String,
}

/// Takes the recipe for an iterator or cursor, and either describes it or runs it.
pub struct Borrower<'b, 's, S, E>(Errand<'b, 's, S, E>);

enum Errand<'b, 's, S, E> {
    Describe(&'b mut Description),
    Run(&'b mut Session<'s, S, E>, &'b Step),
}

impl<'b, 's, S: 'static, E: Element> Borrower<'b, 's, S, E> {
    pub(super) fn running(session: &'b mut Session<'s, S, E>, step: &'b Step) -> Self {
        Borrower(Errand::Run(session, step))
    }

    pub(super) fn describing(description: &'b mut Description) -> Self {
        Borrower(Errand::Describe(description))
    }

    /// `expected` is what the iterator must yield, where the model cannot know that itself.
    pub fn walk<I: Iterator<Item: Borrow<E>>>(
        self,
        make: impl FnOnce() -> I,
        abilities: Abilities<I, E>,
        as_slice: Option<fn(&I) -> &[E]>,
        expected: Option<Vec<i32>>,
    ) {
        let abilities = Abilities { as_slice, ..abilities };
        match self.0 {
            Errand::Describe(description) => {
                let traits = Traits {
                    double_ended: abilities.back.is_some(),
                    exact_size: abilities.len.is_some(),
                    ordered: abilities.ordered.is_some() && E::ACTS_AS_ITS_VALUE,
                    clone: abilities.clone.is_some(),
                    as_slice: abilities.as_slice.is_some(),
                };
                *description = Description {
                    calls: traits.calls(),
                    lacks: Vec::new(),
                    is_writable: abilities.increment.is_some(),
                    fused: abilities.fused.is_some(),
                    type_name: short_type_name::<I>(),
                };
            }
            Errand::Run(session, step) => {
                let promised = expected.as_ref().map(Vec::len);
                let opened =
                    expected.map_or(Outcome::Ok, |values| Outcome::List(values.into_iter().map(Some).collect()));
                let mut make = Some(make);
                let make = &mut || {
                    Some(Box::new(Own::<I, E>::new(make.take()?(), &abilities, step.args.increments()))
                        as Box<dyn Walker>)
                };
                if let Some(Some(iterator)) = session.open(make as &mut dyn FnMut() -> _, opened) {
                    session.walk(vec![(step.bind, iterator)], promised);
                }
            }
        }
    }

    /// An empty table for the cursor that `make` returns.
    pub fn methods_of<'m, K>(&self, _make: &impl FnOnce() -> K) -> Methods<'m, K, S, E> {
        Methods::none()
    }

    pub fn steer<K>(self, make: impl FnOnce() -> K, methods: Methods<'_, K, S, E>) {
        match self.0 {
            Errand::Describe(description) => {
                description.calls = C::ALL.iter().copied().filter(|&call| methods.get(call).is_some()).collect();
                description.calls.push(C::ForgetCursor);
                description.lacks = methods.lacks;
            }
            Errand::Run(session, _) => {
                if let Some(cursor) = session.open(make, Outcome::Ok) {
                    session.steer(cursor, &methods);
                }
            }
        }
    }
}

impl<E: Element> Loan<'_, Vec<E>, E> {
    /// A lone iterator's input, as plain values.
    pub fn values(&self) -> Option<Vec<i32>> {
        self.0.as_ref().map(|(items, _)| items.iter().map(E::to_value).collect())
    }
}
