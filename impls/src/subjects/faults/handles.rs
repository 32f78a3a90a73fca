//! Faults that take several handles, or long use of one.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use seqcheck_model::collection_from_list;

use super::forward;
use crate::ArrayList;
use crate::java::{Collection, JavaIterator, List, ListIterator, Ported, Predicate, Thrown};
use crate::subjects::java::LIST;
use crate::subjects::{BuiltIn, Elem};

faults! {
    ViewCache = "deep-view-cache": "asking for the same range again gives the old sub-list, even if it is stale";
    ViewDelta = "deep-view-delta": "a sub-list's size misses its sixteenth insertion";
    LongView = "deep-view-long-clear": "clearing an inner sub-list of over 64 keeps its last element";
    ViewCursor = "deep-view-cursor": "in a sub-list of over 20, an iterator opened past the middle starts one late";
    LazyClone = "deep-lazy-clone": "a clone of 10 or more shares its storage until a write, and set is none";
    ThirdCursor = "deep-third-iterator": "a third live iterator takes over the first one's position";
    Deferred = "deep-iterator-removals": "an iterator skips an element after its 33rd removal";
    Turn = "deep-iterator-turn": "previous, after 64 moves forwards in a row, skips an element";
    FromBack = "deep-iterator-from-back": "an iterator opened in the last quarter of 128 or more starts one early";
    Typing = "deep-iterator-typing": "an iterator's 17th add in a row goes before the 16th";
}

pub(super) fn all() -> Vec<BuiltIn> {
    family(|faults, name| {
        Ported::list(LIST, move |content| Faulty::over(Rc::new(ArrayList::from_iter(content)), faults, false))
            .cloned_by(Faulty::copy)
            .named(name)
    })
}

type Shared = Rc<dyn List<Elem>>;
type SharedIterator = RefCell<Box<dyn ListIterator<Elem>>>;

#[derive(Clone)]
struct Faulty {
    inner: Shared,
    faults: Faults,
    is_view: bool,
    memory: Rc<Memory>,
}

#[derive(Default)]
struct Memory {
    last_view: RefCell<Option<(i32, i32, Shared)>>,
    insertions: Cell<u32>,
    /// What it was cloned from, with that list's modification count and its own at the time.
    original: RefCell<Option<(Shared, [u64; 2])>>,
    iterators: RefCell<Vec<Weak<SharedIterator>>>,
}

impl Faulty {
    fn over(inner: Shared, faults: Faults, is_view: bool) -> Faulty {
        Faulty { inner, faults, is_view, memory: Rc::default() }
    }

    fn copy(&self) -> Faulty {
        let content = self.inner.to_array().unwrap_or_default();
        let copy = Faulty::over(Rc::new(ArrayList::from_iter(content)), self.faults, false);
        let counts = [self.modification_count(), copy.modification_count()];
        copy.memory.original.replace(Some((self.inner.clone(), counts)));
        copy
    }
}

/// Bulk calls go straight to the inner list, so that the iterators' faults need the caller's own iterators.
impl Collection<Elem> for Faulty {
    collection_from_list!(Elem);
    forward!(size, to_array);

    fn remove_if(&self, doomed: Predicate<'_, Elem>) -> Thrown<bool> {
        self.inner.remove_if(doomed)
    }

    fn clear(&self) -> Thrown<()> {
        let kept = usize::from(self.faults.has(Fault::LongView) && self.is_view && self.size() > 64);
        self.inner.remove_range(0..self.size() - kept)
    }
}

impl List<Elem> for Faulty {
    forward!(get, remove_at, modification_count);

    fn set(&self, index: i32, element: Elem) -> Thrown<Elem> {
        if self.faults.has(Fault::LazyClone)
            && let Some((original, counts)) = &*self.memory.original.borrow()
            && *counts == [original.modification_count(), self.modification_count()]
            && self.size() >= 10
        {
            original.set(index, element)?;
        }
        self.inner.set(index, element)
    }

    fn add_at(&self, index: i32, element: Elem) -> Thrown<()> {
        self.inner.add_at(index, element)?;
        self.memory.insertions.set(self.memory.insertions.get() + 1);
        if self.faults.has(Fault::ViewDelta) && self.is_view && self.memory.insertions.get() == 16 {
            self.inner.remove_last()?;
        }
        Ok(())
    }

    fn sub_list(&self, from: i32, to: i32) -> Thrown<Shared> {
        let view: Shared = Rc::new(Faulty::over(self.inner.sub_list(from, to)?, self.faults, true));
        let last = &mut *self.memory.last_view.borrow_mut();
        last.take_if(|(start, end, _)| {
            !self.faults.has(Fault::ViewCache) || (*start, *end) != (from, to) || to - from < 2
        });
        Ok(last.get_or_insert((from, to, view)).2.clone())
    }

    fn list_iterator_at(&self, index: i32) -> Thrown<Box<dyn ListIterator<Elem>>> {
        let size = self.size() as i32;
        let start = match self.faults.among(&[Fault::ViewCursor, Fault::FromBack]) {
            Fault::ViewCursor if self.is_view && size > 20 && (size / 2 + 1..size).contains(&index) => index + 1,
            Fault::FromBack if size >= 128 && (size - size / 4..size).contains(&index) => index - 1,
            _ => index,
        };
        let (own, live) = (self.inner.list_iterator_at(start)?, &mut *self.memory.iterators.borrow_mut());
        live.retain(|iterator| iterator.strong_count() > 0);
        let inner = match live.first().and_then(Weak::upgrade) {
            Some(first) if self.faults.has(Fault::ThirdCursor) && live.len() == 2 => {
                *first.borrow_mut() = own;
                first
            }
            _ => Rc::new(RefCell::new(own)),
        };
        live.push(Rc::downgrade(&inner));
        Ok(Box::new(Cursor { inner, faults: self.faults, removals: 0, forwards: 0, typed: 0 }))
    }
}

struct Cursor {
    inner: Rc<SharedIterator>,
    faults: Faults,
    removals: u32,
    /// Moves forwards, and insertions, in a row.
    forwards: u32,
    typed: u32,
}

impl JavaIterator<Elem> for Cursor {
    fn has_next(&self) -> bool {
        self.inner.borrow().has_next()
    }

    fn next(&mut self) -> Thrown<Elem> {
        self.inner.borrow_mut().next().inspect(|_| (self.forwards, self.typed) = (self.forwards + 1, 0))
    }

    fn remove(&mut self) -> Thrown<()> {
        let inner = &mut **self.inner.borrow_mut();
        inner.remove()?;
        (self.removals, self.forwards) = (self.removals + 1, 0);
        if self.faults.has(Fault::Deferred) && self.removals == 33 && inner.has_next() {
            inner.next().map(drop)
        } else {
            Ok(())
        }
    }
}

impl ListIterator<Elem> for Cursor {
    fn previous(&mut self) -> Thrown<Elem> {
        let inner = &mut **self.inner.borrow_mut();
        if self.faults.has(Fault::Turn) && self.forwards >= 64 {
            inner.previous()?;
        }
        (self.forwards, self.typed) = (0, 0);
        inner.previous()
    }

    fn next_index(&self) -> i32 {
        self.inner.borrow().next_index()
    }

    fn set(&mut self, element: Elem) -> Thrown<()> {
        self.inner.borrow_mut().set(element)
    }

    fn add(&mut self, element: Elem) -> Thrown<()> {
        let inner = &mut **self.inner.borrow_mut();
        (self.typed, self.forwards) = (self.typed + 1, 0);
        if !self.faults.has(Fault::Typing) || self.typed != 17 {
            return inner.add(element);
        }
        let last = inner.previous()?;
        inner.set(element).and_then(|()| inner.next()).and_then(|_| inner.add(last))
    }
}
