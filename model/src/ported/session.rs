//! The handles of one case on a ported collection, and the way from each step to its trait.

use std::rc::Rc;

use super::dispatch::{
    Input, Part, Reply, handle, on_collection, on_deque, on_list, on_part, on_queue, on_set, on_stack,
};
use super::{Collection, Deque, JavaIterator, List, Queue, Set, Stack, Thrown};
use crate::java::{JavaCall as C, Owner};
use crate::{Call, Elem, Outcome, Step};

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
    Part(Part),
}

enum Done<T> {
    Call(Thrown<Reply>),
    Copy(T),
}

/// The handles of one case.
pub(super) struct Session<'a, T> {
    interfaces: &'a Interfaces<T>,
    handles: Vec<Option<Held<T>>>,
    limit: usize,
}

impl<'a, T> Session<'a, T> {
    pub fn new(interfaces: &'a Interfaces<T>, root: Held<T>, limit: usize) -> Self {
        let mut handles = Vec::with_capacity(4);
        handles.push(Some(root));
        Session { interfaces, handles, limit }
    }

    pub fn into_handles(self) -> impl DoubleEndedIterator<Item = Held<T>> {
        self.handles.into_iter().flatten()
    }

    pub fn perform(&mut self, step: &Step) -> Outcome {
        let made = match self.dispatch(step) {
            None => return Outcome::NotOffered,
            Some(Done::Call(Err(exception))) => return Outcome::Throws(exception),
            Some(Done::Call(Ok(Reply::Outcome(outcome)))) => return outcome,
            Some(Done::Call(Ok(Reply::Handle(part)))) => Held::Part(part),
            Some(Done::Copy(copy)) => Held::Whole(copy),
        };
        let slot = usize::from(step.bind);
        self.handles.resize_with(self.handles.len().max(slot + 1), || None);
        self.handles[slot] = Some(made);
        Outcome::Ok
    }

    fn dispatch(&mut self, step: &Step) -> Option<Done<T>> {
        let (Call::Java(call), has) = (step.call, self.interfaces) else { return None };
        let ([Some(Held::Whole(root))], others) = self.handles.split_at_mut(1) else { return None };
        let (root, args) = (&*root, &step.args);
        let hooked_root = args.hook.and(has.collection).map(|cast| cast(root));
        let input = &Input::new(args, hooked_root, self.limit);
        let whole = match usize::from(step.on).checked_sub(1) {
            None => root,
            Some(slot) => match others.get_mut(slot)?.as_mut()? {
                Held::Whole(copy) => copy,
                Held::Part(part) => return on_part(part, call, input).map(Done::Call),
            },
        };
        Some(Done::Call(match call.owner() {
            Owner::Iterable => handle(Part::Iterator((has.iterator)(whole))),
            Owner::Collection | Owner::Collections => on_collection(has.collection?(whole), call, input),
            Owner::List | Owner::Lists => on_list(has.list?(whole), call, input),
            Owner::Set => on_set(has.set?(whole), call, args),
            Owner::Queue => on_queue(has.queue?(whole), call, args),
            Owner::Deque => on_deque(has.deque?(whole), call, args),
            Owner::Stack => on_stack(has.stack?(whole), call, args),
            Owner::Wrapper => handle(Part::View(has.backing?(whole))),
            Owner::Object => {
                return Some(Done::Copy(if call == C::Clone { has.clone } else { has.round_trip }?(whole)));
            }
            _ => return None,
        }))
    }
}
