//! Faults in the list wrappers, the skeletons and the algorithms.

use std::rc::Rc;

use seqcheck_model::{Subject, collection_from_list};

use super::forward;
use crate::java::{
    Collection, Exception, JavaIterator, List, ListIterator, Ported, RandomAccessList, Sequential, SequentialList,
    Slots, Stack, Thrown,
};
use crate::subjects::java::restricted::checked;
use crate::subjects::java::synchronized::SynchronizedList;
use crate::subjects::java::{Bare, LIST};
use crate::subjects::{BuiltIn, Elem};
use crate::{ArrayList, LinkedList};

faults! {
    UnmodifiableIterator = "unmodifiable-iterator": "an unmodifiable list hands out its backing list's iterator";
    UnmodifiableCopies = "unmodifiable-copies": "an unmodifiable list copies its backing list, and does not read through";
    FixedRemoves = "fixed-size-removes": "a fixed-size list can remove";
    EmptyGet = "empty-get": "the empty list's get throws NoSuchElementException";
    SingletonSets = "singleton-sets": "a singleton list can be set";
    SynchronizedCount = "synchronized-count": "a synchronized wrapper hides its list's modification count";
    CheckedSet = "checked-set": "a checked list does not check set";
    StackSearch = "stack-search": "search counts from 0";
    SlotsInsert = "skeleton-slots": "the storage under the random-access skeleton inserts one place late";
    SequentialStart = "skeleton-sequential": "the storage under the sequential skeleton cannot start an iterator at its end";
    SwapReturnsNew = "algorithm-swap": "set returns the new element when the old one is null, which upsets swap";
    BareEndsEarly = "bare-iterator-ends-early": "an iterator's hasNext is false with one element left";
}

pub(super) fn all() -> Vec<BuiltIn> {
    family(|faults, name| -> Box<dyn Subject> {
        let over_slots =
            |words| Ported::list(words, move |content| RandomAccessList::new(Storage { content, faults })).named(name);
        let wrapping = |words, wrap: fn(Vec<Elem>) -> Rc<dyn List<Elem>>| {
            Ported::list(words, move |content| Wrapper::new(wrap(content), faults)).named(name)
        };
        let array_list = |content| Rc::new(ArrayList::from_iter(content)) as _;
        let read_only = "nulls unmodifiable best-effort";
        match faults.first() {
            Fault::UnmodifiableIterator | Fault::UnmodifiableCopies => {
                Box::new(wrapping(read_only, array_list).backed_by(|wrapper| wrapper.backing.clone()))
            }
            Fault::EmptyGet => Box::new(wrapping(read_only, array_list).starting_sizes(0..=0)),
            Fault::SynchronizedCount => Box::new(wrapping(LIST, |content| Rc::new(SynchronizedList::new(content)))),
            Fault::StackSearch => Box::new(wrapping(LIST, array_list).also_stack()),
            Fault::FixedRemoves => Box::new(over_slots("nulls fixed-size best-effort")),
            Fault::SingletonSets => Box::new(over_slots(read_only).starting_sizes(1..=1)),
            Fault::CheckedSet => Box::new(over_slots("nulls checked fail-fast")),
            Fault::SlotsInsert | Fault::SwapReturnsNew => Box::new(over_slots(LIST)),
            Fault::SequentialStart => Box::new(
                Ported::list(LIST, |content| SequentialList::new(ShortWalked(LinkedList::from_iter(content))))
                    .named(name),
            ),
            Fault::BareEndsEarly => {
                Box::new(Ported::iterator("nulls", |content| EndsEarly(Bare(content.into_iter()))).named(name))
            }
        }
    })
}

struct Storage {
    content: Vec<Elem>,
    faults: Faults,
}

impl Slots<Elem> for Storage {
    fn size(&self) -> usize {
        self.content.len()
    }

    fn get(&self, index: usize) -> Elem {
        self.content[index]
    }

    fn set(&mut self, index: usize, element: Elem) -> Thrown<Elem> {
        self.content
            .set(index, element)
            .map(|old| if self.faults.has(Fault::SwapReturnsNew) { old.or(element) } else { old })
    }

    fn insert(&mut self, index: usize, element: Elem) -> Thrown<()> {
        match self.faults.among(&[Fault::FixedRemoves, Fault::SingletonSets, Fault::CheckedSet, Fault::SlotsInsert]) {
            Fault::FixedRemoves | Fault::SingletonSets => Err(Exception::UnsupportedOperation),
            Fault::CheckedSet => Slots::insert(&mut self.content, index, checked(element)?),
            Fault::SlotsInsert => {
                let late = self.size().min(index + 1);
                Slots::insert(&mut self.content, late, element)
            }
            _ => Slots::insert(&mut self.content, index, element),
        }
    }

    fn remove(&mut self, index: usize) -> Thrown<Elem> {
        if self.faults.has(Fault::SingletonSets) {
            Err(Exception::UnsupportedOperation)
        } else {
            Ok(self.content.remove(index))
        }
    }
}

#[derive(Clone)]
struct Wrapper {
    inner: Rc<dyn List<Elem>>,
    backing: Rc<dyn List<Elem>>,
    faults: Faults,
}

impl Wrapper {
    fn new(backing: Rc<dyn List<Elem>>, faults: Faults) -> Wrapper {
        let copy = || Rc::new(ArrayList::from_iter(backing.to_array().unwrap_or_default()));
        Wrapper { inner: if faults.has(Fault::UnmodifiableCopies) { copy() } else { backing.clone() }, backing, faults }
    }

    fn writable(&self) -> Thrown<&dyn List<Elem>> {
        match self.faults.among(&[Fault::UnmodifiableIterator, Fault::UnmodifiableCopies, Fault::EmptyGet]) {
            Fault::UnmodifiableIterator | Fault::UnmodifiableCopies | Fault::EmptyGet => {
                Err(Exception::UnsupportedOperation)
            }
            _ => Ok(&*self.inner),
        }
    }
}

impl Collection<Elem> for Wrapper {
    collection_from_list!(Elem);
    forward!(size, to_array);

    fn remove_if(&self, doomed: crate::java::Predicate<'_, Elem>) -> Thrown<bool> {
        self.writable()?.remove_if(doomed)
    }

    fn remove_value(&self, probe: &Elem) -> Thrown<bool> {
        self.writable()?.remove_value(probe)
    }
}

impl List<Elem> for Wrapper {
    fn get(&self, index: i32) -> Thrown<Elem> {
        self.inner
            .get(index)
            .map_err(|thrown| if self.faults.has(Fault::EmptyGet) { Exception::NoSuchElement } else { thrown })
    }

    fn set(&self, index: i32, element: Elem) -> Thrown<Elem> {
        self.writable()?.set(index, element)
    }

    fn add_at(&self, index: i32, element: Elem) -> Thrown<()> {
        self.writable()?.add_at(index, element)
    }

    fn remove_at(&self, index: i32) -> Thrown<Elem> {
        self.writable()?.remove_at(index)
    }

    fn modification_count(&self) -> u64 {
        if self.faults.has(Fault::SynchronizedCount) { 0 } else { self.inner.modification_count() }
    }

    fn list_iterator(&self) -> Box<dyn ListIterator<Elem>> {
        let own = || self.list_iterator_at(0).expect("every list has a start");
        if self.faults.has(Fault::UnmodifiableIterator) { self.inner.list_iterator() } else { own() }
    }
}

impl Stack<Elem> for Wrapper {
    fn search(&self, probe: &Elem) -> Thrown<i32> {
        self.last_index_of(probe).map(|index| if index < 0 { -1 } else { self.size() as i32 - 1 - index })
    }
}

#[derive(Clone)]
struct ShortWalked(LinkedList<Elem>);

impl Sequential<Elem> for ShortWalked {
    fn size(&self) -> usize {
        self.0.size()
    }

    fn list_iterator_at(&self, index: usize) -> Box<dyn ListIterator<Elem>> {
        self.0.list_iterator_at(index.min(self.size().saturating_sub(1)) as i32).expect("the index is inside the list")
    }
}

struct EndsEarly(Bare);

impl JavaIterator<Elem> for EndsEarly {
    fn has_next(&self) -> bool {
        self.0.0.len() > 1
    }

    fn next(&mut self) -> Thrown<Elem> {
        self.0.next()
    }
}
