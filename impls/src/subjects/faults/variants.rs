//! Faults in the queues, the sets, the map views, and the collections whose iterators do not fail fast.

use std::collections::BTreeMap;
use std::rc::Rc;

use seqcheck_model::Subject;

use super::forward;
use crate::ArrayDeque;
use crate::java::{Collection, Exception, JavaIterator, Ported, Queue, Set, Thrown};
use crate::subjects::java::bounded_deque::BoundedDeque;
use crate::subjects::java::copy_on_write::CopyOnWriteList;
use crate::subjects::java::map_views::{HashTable, LinkedTable, MapView};
use crate::subjects::java::queues::PlainQueue;
use crate::subjects::java::weak_deque::WeakDeque;
use crate::subjects::{BuiltIn, Elem};

faults! {
    LifoIsFifo = "lifo-is-fifo": "a LIFO view offers at the back";
    ElementIsNull = "queue-element-null": "an empty queue's element returns null";
    Overfills = "bounded-overfills": "a bounded deque takes one element too many";
    SnapshotIsLate = "snapshot-is-late": "a copy-on-write iterator takes its snapshot at its first move";
    WeakSkips = "weak-skips": "a weakly consistent iterator goes by index, and so skips after a removal";
    SetRepeats = "set-iterator-repeats": "a hash set's iterator returns its first element twice";
    SetForgetsOrder = "set-forgets-order": "an insertion-ordered set sorts its elements";
    SetUnsorted = "set-unsorted": "a sorted set keeps insertion order";
    KeysKeep = "keys-do-not-write-through": "removing through a key view's iterator leaves the map as it was";
    ValuesAdd = "values-add": "adding to a value view returns false";
}

pub(super) fn all() -> Vec<BuiltIn> {
    family(|faults, name| -> Box<dyn Subject> {
        let over =
            |inner: fn(Vec<Elem>) -> Rc<dyn Collection<Elem>>| move |content| Faulty { inner: inner(content), faults };
        let faulty = match faults.first() {
            Fault::LifoIsFifo => {
                return Box::new(
                    Ported::queue("lifo fail-fast", |content| PlainQueue(ArrayDeque::from_iter(content))).named(name),
                );
            }
            Fault::Overfills => {
                return Box::new(
                    Ported::deque("capacity=6 fail-fast", |content| BoundedDeque::new(content, 7)).named(name),
                );
            }
            Fault::ElementIsNull => Ported::queue("fail-fast", over(|content| Rc::new(ArrayDeque::from_iter(content)))),
            Fault::SnapshotIsLate => {
                Ported::collection("nulls snapshot", over(|content| Rc::new(CopyOnWriteList::new(content))))
            }
            Fault::WeakSkips => Ported::queue("weakly-consistent", over(|content| Rc::new(WeakDeque::new(content)))),
            Fault::SetRepeats => {
                Ported::set("unordered nulls fail-fast", over(|content| Rc::new(MapView::<HashTable>::set(content))))
            }
            Fault::SetForgetsOrder => {
                Ported::set("nulls fail-fast", over(|content| Rc::new(MapView::<BTreeMap<_, _>>::set(content))))
            }
            Fault::SetUnsorted => {
                Ported::set("sorted nulls fail-fast", over(|content| Rc::new(MapView::<LinkedTable>::set(content))))
            }
            Fault::KeysKeep => Ported::set(
                "unordered nulls no-add fail-fast",
                over(|content| Rc::new(MapView::<HashTable>::keys(content))),
            ),
            Fault::ValuesAdd => Ported::collection(
                "nulls no-add fail-fast",
                over(|content| Rc::new(MapView::<LinkedTable>::values(content))),
            ),
        };
        Box::new(faulty.named(name))
    })
}

#[derive(Clone)]
struct Faulty {
    inner: Rc<dyn Collection<Elem>>,
    faults: Faults,
}

impl Collection<Elem> for Faulty {
    forward!(size, to_array);

    fn iterator(&self) -> Box<dyn JavaIterator<Elem>> {
        Box::new(Walk { collection: self.clone(), inner: self.inner.iterator(), first: None, moves: 0 })
    }

    fn add(&self, element: Elem) -> Thrown<bool> {
        if self.faults.has(Fault::ValuesAdd) { Ok(false) } else { self.inner.add(element) }
    }

    fn remove_value(&self, probe: &Elem) -> Thrown<bool> {
        self.inner.remove_value(probe)
    }

    fn remove_if(&self, doomed: crate::java::Predicate<'_, Elem>) -> Thrown<bool> {
        self.inner.remove_if(doomed)
    }

    fn for_each(&self, action: crate::java::Action<'_, Elem>) -> Thrown<()> {
        self.inner.for_each(action)
    }

    fn spliterator(&self) -> Box<dyn crate::java::Spliterator<Elem>> {
        self.inner.spliterator()
    }
}

impl Set<Elem> for Faulty {}

impl Queue<Elem> for Faulty {
    fn offer(&self, element: Elem) -> Thrown<bool> {
        self.add(element)
    }

    fn poll(&self) -> Thrown<Option<Elem>> {
        self.peek().map(|head| self.remove_value(&head).map(|_| head)).transpose()
    }

    fn peek(&self) -> Option<Elem> {
        self.inner.iterator().next().ok()
    }

    fn element(&self) -> Thrown<Elem> {
        self.peek().or((self.faults.has(Fault::ElementIsNull)).then_some(None)).ok_or(Exception::NoSuchElement)
    }
}

struct Walk {
    collection: Faulty,
    inner: Box<dyn JavaIterator<Elem>>,
    first: Option<Elem>,
    moves: usize,
}

impl JavaIterator<Elem> for Walk {
    fn has_next(&self) -> bool {
        self.inner.has_next()
    }

    fn next(&mut self) -> Thrown<Elem> {
        if self.collection.faults.has(Fault::SnapshotIsLate) && self.moves == 0 {
            self.inner = self.collection.inner.iterator();
        }
        let element = self.inner.next()?;
        self.moves += 1;
        Ok(match self.collection.faults.among(&[Fault::SetRepeats, Fault::WeakSkips]) {
            Fault::SetRepeats if self.moves <= 2 => *self.first.get_or_insert(element),
            // Only the first few moves, as each one copies the content.
            Fault::WeakSkips if self.moves <= 8 => {
                self.collection.to_array()?[..].get(self.moves - 1).copied().unwrap_or(element)
            }
            _ => element,
        })
    }

    fn remove(&mut self) -> Thrown<()> {
        if self.collection.faults.has(Fault::KeysKeep) && self.moves > 0 {
            return Ok(());
        }
        self.inner.remove().inspect(|()| self.moves -= 1)
    }
}
