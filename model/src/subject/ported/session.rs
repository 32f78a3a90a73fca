//! The handles of one case on a ported collection, and the way from each step to its trait.

use std::cell::Cell;
use std::rc::Rc;

use super::characteristics::{DISTINCT, ORDERED, SORTED};
use super::derived::runs_default;
use super::dispatch::{Input, Opened, on_collection, on_deque, on_list, on_opened, on_queue, on_set, on_stack};
use super::estimates::ExactOrUnknown;
use super::keyed::KeyedInterface;
use super::{BatchSpliterator, Collection, Deque, JavaIterator, List, Queue, Set, Spliterator, Stack};
use crate::contract::java::{JavaCall as C, Owner};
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

/// By handle. The subject's own place is empty.
pub(super) type Handles<T> = Vec<Option<Held<T>>>;

/// The handles of one case.
pub(super) struct Session<'a, T> {
    interfaces: &'a Interfaces<T>,
    root: &'a T,
    /// What a hook adds to, if the subject is a map.
    hooked_map: Option<Rc<dyn Collection<Elem>>>,
    handles: &'a mut Handles<T>,
    limit: usize,
    made: Cell<Option<Opened>>,
    copied: Cell<Option<T>>,
}

impl<'a, T> Session<'a, T> {
    pub fn new(interfaces: &'a Interfaces<T>, root: &'a T, handles: &'a mut Handles<T>, limit: usize) -> Self {
        let hooked_map = interfaces.keyed.as_ref().and_then(|keyed| (keyed.of)(root).as_hooked());
        Session { interfaces, root, hooked_map, handles, limit, made: Cell::new(None), copied: Cell::new(None) }
    }

    #[inline(always)]
    pub fn perform(&mut self, step: &Step) -> Outcome {
        let Some(call) = C::of(step.call) else { return Outcome::NotOffered };
        let hooked_root = step
            .args
            .hook
            .and_then(|_| self.interfaces.collection.map(|cast| cast(self.root)).or(self.hooked_map.as_deref()));
        let input = &Input::new(&step.args, hooked_root, self.limit, &self.made);
        self.interfaces.on_handle((self.root, self.handles), (step.on, call), input, &self.copied)
    }

    /// Keeps the handle that the last step made, if it made one.
    #[inline(always)]
    pub fn bind(&mut self, handle: Handle) {
        if handle != ROOT {
            keep_made(self.handles, handle, &self.made, &self.copied);
        }
    }
}

/// Keeps whichever of the two a step has made, if either.
#[inline(always)]
pub(super) fn keep_made<'h, T>(
    handles: &'h mut Handles<T>,
    handle: Handle,
    made: &Cell<Option<Opened>>,
    copied: &Cell<Option<T>>,
) -> Option<&'h mut Held<T>> {
    let (slot, held) = (usize::from(handle), made.take().map(Held::Opened).or_else(|| copied.take().map(Held::Whole))?);
    if handles.len() <= slot {
        handles.resize_with(slot + 1, || None);
    }
    Some(handles[slot].insert(held))
}

/// In Java, `List` and `Set` each override the spliterator that they inherit, to add their flags. A Rust trait cannot, so
/// this does it for a subject that leaves both the spliterator and its flags to the defaults.
fn spliterator_with(collection: &dyn Collection<Elem>, owed: u32) -> Box<dyn Spliterator<Elem>> {
    let (own, is_default) = runs_default("Collection::spliterator", || collection.spliterator());
    let has_default_flags =
        || runs_default("Collection::spliterator_characteristics", || collection.spliterator_characteristics()).1;
    if is_default && has_default_flags() {
        return Box::new(BatchSpliterator::new(collection.alias_collection(), own.characteristics() | owed));
    }
    own
}

impl<T> Interfaces<T> {
    fn owed_flags(&self) -> u32 {
        match self {
            Self { list: Some(_), .. } => ORDERED,
            Self { keyed: Some(KeyedInterface { owner: Owner::NavigableSet, .. }), .. } => DISTINCT | ORDERED | SORTED,
            Self { set: Some(_), .. } => DISTINCT,
            _ => 0,
        }
    }

    /// Another reference to the subject, through which an element or a key can be added.
    pub fn alias(&self, root: &T) -> Option<Rc<dyn Collection<Elem>>> {
        let of_map = || (self.keyed.as_ref()?.of)(root).as_hooked();
        self.collection.map(|cast| cast(root).alias_collection()).or_else(of_map)
    }

    #[inline(always)]
    pub fn on_handle(
        &self,
        (root, handles): (&T, &mut Handles<T>),
        (on, call): (Handle, C),
        input: &Input<'_>,
        copied: &Cell<Option<T>>,
    ) -> Outcome {
        match handles.get_mut(usize::from(on)).filter(|_| on != ROOT) {
            Some(Some(Held::Opened(opened))) => on_opened(opened, call, input),
            Some(Some(Held::Whole(copy))) => self.on_whole(copy, call, input, copied),
            _ if on == ROOT => self.on_whole(root, call, input, copied),
            _ => Outcome::NotOffered,
        }
    }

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
            (_, Self { collection: Some(cast), list, deque, .. }) if call == C::Spliterator => {
                let own = spliterator_with(cast(whole), self.owed_flags());
                let is_exact = list.is_some() || deque.is_some();
                input.keep(Opened::Spliterator(if is_exact { ExactOrUnknown::wrap(own, list.is_some()) } else { own }))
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
