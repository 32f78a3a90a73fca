//! How the macros hand over an iterator, a cursor or a view, whose type borrows from the collection and so cannot be
//! stored.

use std::cell::Cell;
use std::marker::PhantomData;

use super::Element;
use super::abilities::{Abilities, Probe};
use super::form::{Item, Single};
use super::input::Input;
use super::methods::Methods;
use super::reply::Reply;
use super::session::{Session, Walk};
use super::walker::{Handling, Own, Traits, Walker};
use crate::contract::rust::RustCall as C;
use crate::contract::rust::own::OwnCall;
use crate::subject::short_type_name;
use crate::vocabulary::{Binds, Call, Extras, Handle, Outcome, Step};

/// The collection that is about to be borrowed.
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

/// What an iterator, a cursor or a view can do.
#[derive(Clone, Default)]
pub(super) struct Description {
    pub calls: Vec<Call>,
    /// Its calls that the contract does not have.
    pub own: Vec<OwnCall>,
    /// What some of its calls cannot be given.
    pub lacks: Vec<(C, Extras)>,
    /// Its items can be written through.
    pub is_writable: bool,
    pub is_paired: bool,
    pub fused: bool,
    pub type_name: String,
}

impl Description {
    fn of<K, S, E>(methods: &Methods<'_, K, S, E>, more: Vec<C>) -> Description {
        let mut description = Description::with_calls(methods.calls(), more, short_type_name::<K>());
        for (own, _) in &methods.own {
            description.own.push(own.clone());
        }
        description.lacks.clone_from(&methods.lacks);
        description
    }

    fn with_calls(named: Vec<C>, more: Vec<C>, type_name: String) -> Description {
        Description { calls: named.into_iter().chain(more).map(C::call).collect(), type_name, ..Description::default() }
    }

    pub fn of_iterator<I: Iterator, S, E>(
        abilities: &Abilities<I>,
        methods: &Methods<'_, I, S, E>,
        is_ordered_by_number: bool,
    ) -> Description {
        let traits = Traits {
            double_ended: abilities.back.is_some(),
            exact_size: abilities.len.is_some(),
            ordered: abilities.ordered.is_some() && is_ordered_by_number,
            clone: abilities.clone.is_some(),
            debug: abilities.debug.is_some(),
        };
        let mut description = Description::of(methods, traits.calls());
        (description.is_writable, description.fused) = (abilities.increment.is_some(), abilities.fused.is_some());
        description
    }
}

fn opening_outcome(expected: Option<Vec<i32>>) -> Outcome {
    expected.map_or(Outcome::Ok, |values| Outcome::List(values.into_iter().map(Some).collect()))
}

/// Takes the recipe for an iterator, a cursor or a view, and either describes it or runs it.
pub struct Borrower<'b, 's, S, E>(pub(super) Errand<'b, 's, S, E>);

pub(super) enum Errand<'b, 's, S, E> {
    Describe(&'b mut Description),
    Run(&'b mut Session<'s, S, E>, &'b Step),
    /// Lists what `iter` gives, for `contents`.
    Read(&'b Reading<'s, S, E>),
}

pub struct Reading<'s, S, E> {
    pub input: &'s Input<'s, S, E>,
    pub(super) listing: Cell<Outcome>,
}

impl<S, E> Reading<'_, S, E> {
    #[inline]
    pub fn finish<M>(&self, listing: Reply<M>) {
        self.listing.replace(listing.0).discard();
    }
}

impl<S: 'static, E: Element> Session<'_, S, E> {
    /// Makes an iterator, answers the step that asked for it with `opened`, and runs the iterator's own steps.
    pub fn open_and_walk<I: Iterator>(
        &mut self,
        (step, opened): (&Step, Outcome),
        make: impl FnOnce() -> I,
        (abilities, methods): (&Abilities<I>, &Methods<'_, I, S, E>),
        read: &dyn Fn(&I::Item) -> i32,
        is_paired: bool,
    ) {
        let setting = self.setting();
        let named = &|iterator: &mut I, step: &Step| {
            Some(methods.find(step.call)?.call(iterator, &Input::new(&step.args, setting)))
        };
        let handling = &Handling { abilities, read, named, increments: step.args.increments() };
        let mut make = Some(make);
        let make = &mut || Some(Box::new(Own { iterator: make.take()?(), handling }) as Box<dyn Walker>);
        self.open_and_walk_any(step.bind, opened, make, is_paired);
    }

    /// The part that is compiled once for all of a subject's iterators.
    fn open_and_walk_any<'w>(
        &mut self,
        bind: Handle,
        opened: Outcome,
        make: &mut dyn FnMut() -> Option<Box<dyn Walker + 'w>>,
        is_paired: bool,
    ) {
        let walk = Walk::after(&opened, is_paired);
        if let Some(Some(iterator)) = self.open(make, opened) {
            self.walk(vec![(bind, iterator)], walk);
        }
    }
}

impl<'b, 's, S: 'static, E: Element> Borrower<'b, 's, S, E> {
    /// One lookup of `iter` serves for the iterator and for `contents`, so that a misfit is reported once.
    #[inline]
    pub fn reading(&self) -> Option<&'b Reading<'s, S, E>> {
        if let Errand::Read(reading) = self.0 { Some(reading) } else { None }
    }

    /// The form of items that are elements.
    pub fn elements(&self) -> PhantomData<Single<E>> {
        PhantomData
    }

    /// `expected` is what the iterator must yield, where the model cannot know that itself.
    pub fn walk<F, M, I: Iterator<Item: Item<F, M>>>(
        self,
        _form: PhantomData<F>,
        make: impl FnOnce() -> I,
        abilities: Abilities<I>,
        methods: Methods<'_, I, S, E>,
        expected: Option<Vec<i32>>,
    ) {
        let is_paired = I::Item::IS_PAIR;
        match self.0 {
            Errand::Read(_) => unreachable!("only `iter` is asked to read, and it does so itself"),
            Errand::Describe(description) => {
                *description = Description::of_iterator(&abilities, &methods, I::Item::IS_ORDERED_BY_NUMBER);
                description.is_paired = is_paired;
            }
            Errand::Run(session, step) => {
                session.open_and_walk(
                    (step, opening_outcome(expected)),
                    make,
                    (&abilities, &methods),
                    &I::Item::number,
                    is_paired,
                );
            }
        }
    }

    /// An empty table for a value of the probe's type.
    pub fn methods_of<'m, K>(&self, _probe: &Probe<K>) -> Methods<'m, K, S, E> {
        Methods::none()
    }

    /// For a cursor or a view.
    pub fn steer<K>(self, sort: Binds, make: impl FnOnce() -> K, methods: Methods<'_, K, S, E>) {
        match self.0 {
            Errand::Read(_) => unreachable!("only `iter` is asked to read"),
            Errand::Describe(description) => {
                *description =
                    Description::of(&methods, Vec::from_iter((sort == Binds::Cursor).then_some(C::ForgetCursor)));
            }
            Errand::Run(session, step) => {
                if let Some(borrower) = session.open(make, Outcome::Ok) {
                    session.steer(
                        vec![(step.bind, borrower)],
                        &methods,
                        if sort == Binds::View { "view" } else { "cursor" },
                    );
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
