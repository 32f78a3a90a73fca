//! The handles of one case on a ported collection, and the way from each step to its trait.

use std::cell::Cell;
use std::rc::Rc;

use super::dispatch::{
    Input, Opened, on_collection, on_deque, on_iterator, on_list, on_list_iterator, on_opened, on_queue, on_set,
    on_stack,
};
use super::estimates::ExactOrUnknown;
use super::{Collection, Deque, JavaIterator, List, Queue, Set, Stack};
use crate::contract::java::{JavaCall as C, Owner};
use crate::subject::Foreseen;
use crate::vocabulary::{Args, Elem, Handle, Outcome, ROOT, Step};

type Cast<T, Interface> = Option<for<'a> fn(&'a T) -> &'a Interface>;
type Make<T, Made> = Option<fn(&T) -> Made>;

/// The traits that a subject's type is tested through.
pub(super) struct Interfaces<T> {
    pub iterator: fn(&T) -> Box<dyn JavaIterator<Elem>>,
    pub collection: Cast<T, dyn Collection<Elem>>,
    pub list: Cast<T, dyn List<Elem>>,
    pub set: Cast<T, dyn Set<Elem>>,
    pub queue: Cast<T, dyn Queue<Elem>>,
    pub deque: Cast<T, dyn Deque<Elem>>,
    pub stack: Cast<T, dyn Stack<Elem>>,
    pub clone: Make<T, T>,
    pub round_trip: Make<T, T>,
    pub backing: Make<T, Rc<dyn List<Elem>>>,
}

impl<T: 'static> Interfaces<T> {
    pub fn of_iterable(iterator: fn(&T) -> Box<dyn JavaIterator<Elem>>) -> Self {
        Interfaces {
            iterator,
            collection: None,
            list: None,
            set: None,
            queue: None,
            deque: None,
            stack: None,
            clone: None,
            round_trip: None,
            backing: None,
        }
    }

    pub fn of_collection() -> Self
    where
        T: Collection<Elem>,
    {
        Interfaces { collection: Some(|it| it), ..Self::of_iterable(T::iterator) }
    }
}

pub(super) enum Held<T> {
    Whole(T),
    Opened(Opened),
}

/// The handles of one case.
pub(super) struct Session<'a, T> {
    interfaces: &'a Interfaces<T>,
    root: &'a T,
    /// By handle. The subject's own place is empty.
    handles: &'a mut Vec<Option<Held<T>>>,
    limit: usize,
    made: Cell<Option<Opened>>,
    copied: Cell<Option<T>>,
}

impl<'a, T> Session<'a, T> {
    pub fn new(
        interfaces: &'a Interfaces<T>,
        root: &'a T,
        handles: &'a mut Vec<Option<Held<T>>>,
        limit: usize,
    ) -> Self {
        Session { interfaces, root, handles, limit, made: Cell::new(None), copied: Cell::new(None) }
    }

    /// Runs steps whose permitted outcomes are known, which is what an exhaustive run spends its time on. `confirmed`
    /// counts those that held, and the result is the outcome of one that did not.
    pub fn run_foreseen(&mut self, foreseen: Foreseen<'_>, confirmed: &mut usize) -> Option<Outcome> {
        while let Some(first) = foreseen.steps.get(*confirmed) {
            let outcome = self.perform(first.step);
            self.bind(first.step.bind);
            if !outcome.is(&foreseen.outcomes[first.outcome as usize]) {
                return Some(outcome.clone());
            }
            *confirmed += 1;
            // The steps that follow on a new handle need no look-up, and no choice of interface.
            let (handle, input) = (first.step.bind, |args| Input::new(args, None, self.limit, &self.made));
            let surprise = match self.handles.get_mut(usize::from(handle)) {
                Some(Some(Held::Opened(Opened::ListIterator(it)))) => {
                    confirm_on(handle, foreseen, confirmed, |call, args| {
                        on_list_iterator(&mut **it, call, &input(args))
                    })
                }
                Some(Some(Held::Opened(Opened::Iterator(it)))) => {
                    confirm_on(handle, foreseen, confirmed, |call, args| on_iterator(&mut **it, call, &input(args)))
                }
                _ => continue,
            };
            if surprise.is_some() {
                return surprise;
            }
        }
        None
    }

    #[inline(always)]
    pub fn perform(&mut self, step: &Step) -> Outcome {
        let Some(call) = C::of(step.call) else { return Outcome::NotOffered };
        let hooked_root = step.args.hook.and(self.interfaces.collection).map(|cast| cast(self.root));
        let input = &Input::new(&step.args, hooked_root, self.limit, &self.made);
        match self.handles.get_mut(usize::from(step.on)) {
            Some(Some(Held::Opened(opened))) => on_opened(opened, call, input),
            Some(Some(Held::Whole(copy))) => self.interfaces.on_whole(copy, call, input, &self.copied),
            _ if step.on == ROOT => self.interfaces.on_whole(self.root, call, input, &self.copied),
            _ => Outcome::NotOffered,
        }
    }

    /// Keeps the handle that the last step made, if it made one.
    #[inline(always)]
    pub fn bind(&mut self, handle: Handle) {
        if handle != ROOT
            && let Some(held) = self.made.take().map(Held::Opened).or_else(|| self.copied.take().map(Held::Whole))
        {
            self.hold(handle, held);
        }
    }

    fn hold(&mut self, handle: Handle, held: Held<T>) {
        let slot = usize::from(handle);
        if self.handles.len() <= slot {
            self.handles.resize_with(slot + 1, || None);
        }
        self.handles[slot] = Some(held);
    }
}

/// Confirms foreseen steps for as long as they are plain calls on one handle.
#[inline(always)]
fn confirm_on<'a>(
    handle: Handle,
    foreseen: Foreseen<'a>,
    confirmed: &mut usize,
    mut perform: impl FnMut(C, &'a Args) -> Outcome,
) -> Option<Outcome> {
    for next in &foreseen.steps[*confirmed..] {
        let row = next.plain_row.filter(|_| next.on == handle)?;
        let outcome = perform(C::ALL[usize::from(row)], &next.step.args);
        if !outcome.is(&foreseen.outcomes[next.outcome as usize]) {
            return Some(outcome);
        }
        *confirmed += 1;
    }
    None
}

impl<T> Interfaces<T> {
    #[inline(always)]
    fn on_whole(&self, whole: &T, call: C, input: &Input<'_>, copied: &Cell<Option<T>>) -> Outcome {
        let copy = if call == C::Clone { self.clone } else { self.round_trip };
        match (call.owner(), self) {
            (Owner::Iterable, _) => input.keep(Opened::Iterator((self.iterator)(whole))),
            (_, Self { collection: Some(cast), list: None, deque, .. }) if call == C::Spliterator => {
                let own = cast(whole).spliterator();
                input.keep(Opened::Spliterator(if deque.is_some() { ExactOrUnknown::wrap(own, false) } else { own }))
            }
            (Owner::Collection | Owner::Collections, Self { collection: Some(cast), .. }) => {
                on_collection(cast(whole), call, input)
            }
            (Owner::List | Owner::Lists, Self { list: Some(cast), .. }) => on_list(cast(whole), call, input),
            (Owner::Set, Self { set: Some(cast), .. }) => on_set(cast(whole), call, input.args),
            (Owner::Queue, Self { queue: Some(cast), .. }) => on_queue(cast(whole), call, input.args),
            (Owner::Deque, Self { deque: Some(cast), .. }) => on_deque(cast(whole), call, input),
            (Owner::Stack, Self { stack: Some(cast), .. }) => on_stack(cast(whole), call, input.args),
            (Owner::Wrapper, Self { backing: Some(backing), .. }) => input.keep(Opened::View(backing(whole))),
            (Owner::Object, _) => copy.map_or(Outcome::NotOffered, |copy| {
                copied.set(Some(copy(whole)));
                Outcome::Ok
            }),
            _ => Outcome::NotOffered,
        }
    }
}
