//! A table of the methods that a collection, an iterator, a cursor or a view offers.

use std::rc::Rc;

use super::input::{Input, Span};
use super::reply::{Reply, Shape};
use crate::contract::rust::RustCall;
use crate::contract::rust::own::OwnCall;
use crate::vocabulary::{Call, Extras, Outcome};

/// Stands in for `Fn`, whose two further methods would be compiled for each of a subject's closures.
pub(super) trait Callable<K, C, E> {
    fn call(&self, receiver: &mut K, input: &Input<'_, C, E>) -> Outcome;
}

pub(super) struct Replying<F>(pub F);

impl<K, C, E, S, F: Fn(&mut K, &Input<'_, C, E>) -> Reply<S>> Callable<K, C, E> for Replying<F> {
    fn call(&self, receiver: &mut K, input: &Input<'_, C, E>) -> Outcome {
        self.0(receiver, input).0
    }
}

pub(super) type Method<'m, K, C, E> = Rc<dyn Callable<K, C, E> + 'm>;

/// A closure is boxed first, so that the code for an `Rc` is compiled once and not for each.
pub(super) type Boxed<'m, K, C, E> = Box<dyn Callable<K, C, E> + 'm>;

/// Takes a view by value. It gives back what the view becomes, and what was split off.
pub(super) type Reshape<'m, K> = Box<dyn Fn(K, Span, usize) -> (K, Option<K>) + 'm>;

/// The methods of a `K`, which is the collection `C` or something that borrows it.
pub struct Methods<'m, K, C, E> {
    by_call: Vec<Option<Method<'m, K, C, E>>>,
    pub(super) own: Vec<(OwnCall, Method<'m, K, C, E>)>,
    pub(super) reshapes: Vec<(RustCall, Reshape<'m, K>)>,
    /// What some of the calls cannot be given.
    pub(super) lacks: Vec<(RustCall, Extras)>,
}

impl<'m, K, C, E> Methods<'m, K, C, E> {
    pub(super) fn none() -> Self {
        Methods { by_call: Vec::new(), own: Vec::new(), reshapes: Vec::new(), lacks: Vec::new() }
    }

    #[must_use]
    pub fn method<S: Shape>(
        mut self,
        call: RustCall,
        method: impl Fn(&mut K, &Input<'_, C, E>) -> Reply<S> + 'm,
    ) -> Self {
        let method: Boxed<'m, K, C, E> = Box::new(Replying(method));
        self.set(call, Some(method.into()), S::LACKS);
        self
    }

    #[must_use]
    pub fn own<S>(mut self, own: OwnCall, method: impl Fn(&mut K, &Input<'_, C, E>) -> Reply<S> + 'm) -> Self {
        self.own.push((own, Rc::new(Replying(method))));
        self
    }

    #[must_use]
    pub fn narrow(mut self, narrow: impl Fn(K, Span) -> K + 'm) -> Self {
        self.reshapes.push((RustCall::Narrow, Box::new(move |view, span, _| (narrow(view, span), None))));
        self
    }

    #[must_use]
    pub fn split_at(mut self, split: impl Fn(K, usize) -> (K, K) + 'm) -> Self {
        let reshape = move |view: K, _: Span, position: usize| {
            let (before, after) = split(view, position);
            (before, Some(after))
        };
        self.reshapes.push((RustCall::SplitAt, Box::new(reshape)));
        self
    }

    /// Leaves out the method of this name.
    #[must_use]
    pub fn without(mut self, name: &str) -> Self {
        for call in calls_that(&|call| call.spec().name == name) {
            self.set(call, None, Extras::NONE);
        }
        self
    }

    /// Replaces any method that the call had, and what that one lacked.
    pub(super) fn set(&mut self, call: RustCall, method: Option<Method<'m, K, C, E>>, lacks: Extras) {
        self.lacks.retain(|(known, _)| *known != call);
        self.lacks.push((call, lacks));
        self.by_call.resize_with(self.by_call.len().max(call as usize + 1), || None);
        self.by_call[call as usize] = method;
    }

    #[inline]
    pub(super) fn get(&self, call: RustCall) -> Option<&Method<'m, K, C, E>> {
        self.by_call.get(call as usize)?.as_ref()
    }

    /// For a call of the contract's, or of the subject's own.
    pub(super) fn find(&self, call: Call) -> Option<&Method<'m, K, C, E>> {
        match RustCall::of(call) {
            Some(call) => self.get(call),
            None => self.own.iter().find(|(own, _)| own.name == call.name()).map(|(_, method)| method),
        }
    }

    /// The contract's calls that it has.
    pub(super) fn calls(&self) -> Vec<RustCall> {
        let mut calls = calls_that(&|call| self.get(call).is_some());
        for (call, _) in &self.reshapes {
            calls.push(*call);
        }
        calls
    }
}

/// Not generic, so that it is compiled only once.
pub(super) fn calls_that(test: &dyn Fn(RustCall) -> bool) -> Vec<RustCall> {
    RustCall::ALL.iter().copied().filter(|&call| test(call)).collect()
}
