//! What the closures that a subject is given do with each element.
//!
//! Their state is the thread's and not their own, so that they are `Fn` and `Send` and suit any method's bounds.

use std::borrow::Borrow;
use std::cell::{Cell, RefCell};
use std::collections::HashMap;

use super::Element;
use super::element::usable_values;
use super::injector::reach;
use super::keyed::Offered;
use crate::contract::rust::successor;
use crate::subject::guard::{self, give_up};
use crate::vocabulary::{Args, Elem, InjectionKind, Modifier, Outcome};

/// How often a closure may be called for each element. An override of `max_by` is free to sort, for instance.
const CALLS_PER_ELEMENT: usize = 16;

thread_local! {
    static VISITED: RefCell<Vec<Elem>> = const { RefCell::new(Vec::new()) };
    /// The pairs that have been read in this step. An iterator's calls deal in their keys alone.
    static PAIRS: RefCell<Vec<(i32, i32)>> = const { RefCell::new(Vec::new()) };
    static LIMIT: Cell<usize> = const { Cell::new(0) };
    static CALLS_LEFT: Cell<usize> = const { Cell::new(0) };
}

/// Starts a step that may visit up to `limit` elements.
pub(super) fn begin(limit: usize) {
    VISITED.with_borrow_mut(Vec::clear);
    LIMIT.set(limit);
    CALLS_LEFT.set(limit.saturating_mul(CALLS_PER_ELEMENT));
}

/// Notes an element that a closure was given.
pub(super) fn visit(value: i32) {
    reach(InjectionKind::ClosurePanics);
    VISITED.with_borrow_mut(|visited| guard::visit(visited, Some(value), LIMIT.get()));
}

/// Counts a call of a closure that the subject may make several times for one element.
pub(super) fn count_call() {
    reach(InjectionKind::ClosurePanics);
    CALLS_LEFT.set(CALLS_LEFT.get().checked_sub(1).unwrap_or_else(|| give_up()));
}

/// The elements noted in this step.
pub(super) fn visited() -> Outcome {
    Outcome::List(VISITED.take())
}

pub(super) fn note_pair(pair: (i32, i32)) {
    PAIRS.with_borrow_mut(|pairs| pairs.push(pair));
}

pub(super) fn forget_pairs() {
    PAIRS.with_borrow_mut(Vec::clear);
}

/// Gives each key in an outcome the value that it was read with.
pub(super) fn with_values(outcome: Outcome) -> Outcome {
    let values: HashMap<i32, i32> = PAIRS.take().into_iter().collect();
    let pair = |key: Elem| (key, key.and_then(|key| values.get(&key)).copied());
    match outcome {
        Outcome::Some(key) => Outcome::Entry(pair(Some(key as i32))),
        Outcome::List(keys) => Outcome::Entries(keys.into_iter().map(pair).collect()),
        other => other,
    }
}

/// The `even` or `odd` predicate.
pub(super) fn picks(args: &Args, value: i32) -> bool {
    reach(InjectionKind::ClosurePanics);
    picks_uncounted(args, value)
}

/// As [`picks`], for a closure that has been counted already.
pub(super) fn picks_uncounted(args: &Args, value: i32) -> bool {
    if args.modifier == Some(Modifier::Logged) {
        VISITED.with_borrow_mut(|visited| guard::visit(visited, Some(value), LIMIT.get()));
    }
    args.picks(Some(value))
}

pub(super) fn key(args: &Args, value: i32) -> i32 {
    reach(InjectionKind::ClosurePanics);
    args.key(Some(value)).unwrap_or_default()
}

/// It writes only to the element that is to go, which shows if the two are passed the wrong way round.
pub(super) fn has_same_key<E: Element>(args: &Args, later: impl Offered<E> + Borrow<E>, earlier: &E) -> bool {
    let is_same = Some(key(args, later.borrow().to_value())) == args.key(Some(earlier.to_value()));
    later.read(is_same && args.increments());
    is_same
}

/// Reads an element, and adds one to it if the step says so.
pub(super) fn read_and_write<E: Element>(element: &mut E, increments: bool) -> i32 {
    let value = element.to_value();
    if increments {
        *element = E::from_value(successor(value, usable_values::<E>()));
    }
    value
}
