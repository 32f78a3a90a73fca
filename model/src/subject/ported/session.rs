//! The handles of one case on a ported collection, and the way from each step to its trait.

use std::cell::Cell;
use std::rc::Rc;

use super::dispatch::{
    Input, Opened, Performs, on_collection, on_deque, on_list, on_opened, on_queue, on_set, on_stack,
};
use super::estimates::ExactOrUnknown;
use super::keyed::KeyedInterface;
use super::{Collection, Deque, JavaIterator, List, Queue, Set, Stack};
use crate::contract::java::{JavaCall as C, Owner};
use crate::subject::Foreseen;
use crate::vocabulary::{Elem, Handle, Outcome, ROOT, Step};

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
    pub keyed: Option<KeyedInterface<T>>,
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
            keyed: None,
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
    /// What a hook adds to, if the subject is a map.
    hooked_map: Option<Rc<dyn Collection<Elem>>>,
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
        let hooked_map = interfaces.keyed.as_ref().and_then(|keyed| (keyed.of)(root).as_hooked());
        Session { interfaces, root, hooked_map, handles, limit, made: Cell::new(None), copied: Cell::new(None) }
    }

    /// Runs steps whose permitted outcomes are known, which is what an exhaustive run spends its time on.
    #[inline(always)]
    pub fn run_foreseen(&mut self, foreseen: &Foreseen<'_>, progress: &mut Progress) -> Option<()> {
        loop {
            let first = foreseen.steps.get(progress.confirmed)?;
            let outcome = self.perform_call(C::ALL[usize::from(first.row)], first.step);
            self.bind(first.step.bind);
            if !outcome.is(&foreseen.outcomes[first.outcome as usize]) {
                // A move would have the compiler copy every outcome, and not only this one.
                progress.surprise = Some(outcome.clone());
                return None;
            }
            outcome.discard();
            progress.confirmed += 1;
            if first.step.bind == ROOT {
                continue;
            }
            // The steps that follow on a new handle need no look-up, and no choice of interface.
            let (handle, input) = (first.step.bind, Input::new(&first.step.args, None, self.limit, &self.made));
            match self.handles.get_mut(usize::from(handle)) {
                Some(Some(Held::Opened(Opened::ListIterator(it)))) => {
                    progress.confirm_on(&mut **it, handle, foreseen, input)?
                }
                Some(Some(Held::Opened(Opened::Iterator(it)))) => {
                    progress.confirm_on(&mut **it, handle, foreseen, input)?
                }
                _ => {}
            }
        }
    }

    #[inline(always)]
    pub fn perform(&mut self, step: &Step) -> Outcome {
        let Some(call) = C::of(step.call) else { return Outcome::NotOffered };
        self.perform_call(call, step)
    }

    #[inline(always)]
    fn perform_call(&mut self, call: C, step: &Step) -> Outcome {
        let hooked_root = step
            .args
            .hook
            .and_then(|_| self.interfaces.collection.map(|cast| cast(self.root)).or(self.hooked_map.as_deref()));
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
        let slot = usize::from(handle);
        if handle == ROOT {
            return;
        } else if self.handles.len() <= slot {
            self.handles.resize_with(slot + 1, || None);
        }
        let place = &mut self.handles[slot];
        if let Some(opened) = self.made.take() {
            place.replace(Held::Opened(opened));
        } else if let Some(copy) = self.copied.take() {
            place.replace(Held::Whole(copy));
        }
    }
}

/// How far a subject has borne out the foreseen steps.
#[derive(Default)]
pub(super) struct Progress {
    pub confirmed: usize,
    /// The outcome of the step after those, if it was made.
    pub surprise: Option<Outcome>,
}

impl Progress {
    /// `None` if the outcome is a surprise.
    #[inline(always)]
    fn compare(&mut self, outcome: Outcome, expected: &Outcome) -> Option<()> {
        if !outcome.is(expected) {
            self.surprise = Some(outcome);
            return None;
        }
        outcome.discard();
        Some(())
    }

    /// Confirms foreseen steps for as long as they are plain calls on this iterator.
    #[inline(never)]
    fn confirm_on<'a>(
        &mut self,
        iterator: &mut (impl Performs + ?Sized),
        handle: Handle,
        &Foreseen { steps, outcomes }: &Foreseen<'a>,
        mut input: Input<'a>,
    ) -> Option<()> {
        for next in steps[self.confirmed..].iter().take_while(|next| next.plainly_on == handle) {
            let (call, expected) = (C::ALL[usize::from(next.row)], &outcomes[next.outcome as usize]);
            input.args = &next.step.args;
            iterator.perform(
                call,
                &input,
                #[inline(always)]
                |outcome| self.compare(outcome, expected),
            )?;
            self.confirmed += 1;
        }
        Some(())
    }
}

impl<T> Interfaces<T> {
    #[inline(always)]
    fn on_whole(&self, whole: &T, call: C, input: &Input<'_>, copied: &Cell<Option<T>>) -> Outcome {
        let copy = if call == C::Clone { self.clone } else { self.round_trip };
        match (call.owner(), self) {
            (owner, Self { keyed: Some(keyed), collection, .. })
                if call.is_keyed() || (collection.is_none() && owner != Owner::Object) =>
            {
                (keyed.of)(whole).perform(call, input)
            }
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
