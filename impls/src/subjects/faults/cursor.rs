//! Faults in a list iterator, and in the modification count that it watches.

use std::cell::Cell;
use std::rc::Rc;

use seqcheck_model::collection_from_list;

use super::forward;
use crate::ArrayList;
use crate::java::{
    Action, Collection, Exception, JavaIterator, List, ListIterator, Ported, Predicate, Thrown, position_index,
};
use crate::subjects::java::LIST;
use crate::subjects::{BuiltIn, Elem};

faults! {
    RemoveAfterAdd = "remove-after-add": "add makes the new element current, so remove is permitted after it";
    MissedModification = "missed-modification": "removing by index does not count as a modification";
    ForgetsOnThrow = "forgets-last-element": "a next that throws forgets the element last returned";
    KeepsAfterRemove = "current-survives-remove": "remove leaves an element current";
    SetAfterRemove = "set-after-remove": "set does nothing straight after remove, where it must throw";
    RemoveAfterPrevious = "remove-after-previous": "remove always moves the cursor back";
    AddWhenStale = "add-when-stale": "add does not check for outside changes";
    RemainingStays = "for-each-remaining-stays": "forEachRemaining does not move the cursor";
    SetStales = "set-stales": "set counts as a modification";
    ByteCount = "deep-byte-count": "the modification count is one byte, and wraps";
    RegrowthUncounted = "deep-regrowth-uncounted": "the insertion that outgrows an array of 244 is not counted";
    SizeAsCount = "deep-size-as-count": "the size stands in for the modification count";
    SharedCurrent = "deep-shared-current": "all of a list's iterators share one current element";
    Prefetch = "deep-prefetch": "next reads one element ahead, and misses a later set";
    ByteCursor = "deep-byte-cursor": "nextIndex is kept in one byte";
}

pub(super) fn all() -> Vec<BuiltIn> {
    family(|faults, name| {
        let build = move |content| Faulty { inner: ArrayList::from_iter(content), faults, shared: Rc::default() };
        Ported::list(LIST, build).named(name)
    })
}

#[derive(Clone)]
struct Faulty {
    inner: ArrayList<Elem>,
    faults: Faults,
    shared: Rc<Shared>,
}

#[derive(Default)]
struct Shared {
    miscounted: Cell<u64>,
    last_moved_to: Cell<usize>,
}

impl Faulty {
    fn miscount(&self, fault: Fault, by: i64) {
        if self.faults.has(fault) {
            self.shared.miscounted.set(self.shared.miscounted.get().wrapping_add_signed(by));
        }
    }
}

/// Bulk calls go straight to the inner list, so that only iterators show these faults.
impl Collection<Elem> for Faulty {
    collection_from_list!(Elem);
    forward!(size, to_array);

    fn remove_if(&self, doomed: Predicate<'_, Elem>) -> Thrown<bool> {
        self.inner.remove_if(doomed)
    }
}

impl List<Elem> for Faulty {
    forward!(get, set);

    fn add_at(&self, index: i32, element: Elem) -> Thrown<()> {
        let regrows = self.size() == 244;
        self.inner.add_at(index, element).inspect(|_| self.miscount(Fault::RegrowthUncounted, -i64::from(regrows)))
    }

    fn remove_at(&self, index: i32) -> Thrown<Elem> {
        self.inner.remove_at(index).inspect(|_| self.miscount(Fault::MissedModification, -1))
    }

    fn modification_count(&self) -> u64 {
        let count = self.inner.modification_count().wrapping_add(self.shared.miscounted.get());
        match self.faults.among(&[Fault::ByteCount, Fault::SizeAsCount]) {
            Fault::ByteCount => count % 256,
            Fault::SizeAsCount => self.size() as u64,
            _ => count,
        }
    }

    fn list_iterator_at(&self, index: i32) -> Thrown<Box<dyn ListIterator<Elem>>> {
        let (position, expected) = (position_index(index, self.size())?, self.modification_count());
        Ok(Box::new(Cursor {
            list: self.clone(),
            position,
            current: None,
            expected,
            fetched: None,
            has_removed: false,
        }))
    }
}

struct Cursor {
    list: Faulty,
    position: usize,
    current: Option<usize>,
    expected: u64,
    fetched: Option<Elem>,
    /// Its last write was a removal.
    has_removed: bool,
}

impl Cursor {
    fn has(&self, fault: Fault) -> bool {
        self.list.faults.has(fault)
    }

    fn check_fresh(&self) -> Thrown<()> {
        if self.list.modification_count() == self.expected { Ok(()) } else { Err(Exception::ConcurrentModification) }
    }

    fn land_on(&mut self, index: usize) -> Thrown<Elem> {
        self.check_fresh()?;
        let element = self.list.get(index as i32).map_err(|_| Exception::NoSuchElement)?;
        self.current = Some(index);
        self.list.shared.last_moved_to.set(index);
        Ok(self.fetched.take().unwrap_or(element))
    }

    fn current(&self) -> Thrown<usize> {
        self.check_fresh()?;
        let own = self.current.ok_or(Exception::IllegalState)?;
        Ok(if self.has(Fault::SharedCurrent) { self.list.shared.last_moved_to.get() } else { own })
    }

    fn wrote(&mut self, position: usize, current: Option<usize>) {
        (self.position, self.current, self.fetched, self.has_removed) = (position, current, None, false);
        self.expected = self.list.modification_count();
    }
}

impl JavaIterator<Elem> for Cursor {
    fn has_next(&self) -> bool {
        self.position != self.list.size()
    }

    fn next(&mut self) -> Thrown<Elem> {
        if self.has(Fault::ForgetsOnThrow) {
            self.current = None;
        }
        let element = self.land_on(self.position)?;
        self.position += 1;
        self.fetched = self.list.get(self.position as i32).ok().filter(|_| self.has(Fault::Prefetch));
        Ok(element)
    }

    fn remove(&mut self) -> Thrown<()> {
        let current = self.current()?;
        self.list.inner.remove_at(current as i32)?;
        let position = if self.has(Fault::RemoveAfterPrevious) { self.position.saturating_sub(1) } else { current };
        self.wrote(
            position,
            Some(current).filter(|&current| self.has(Fault::KeepsAfterRemove) && current < self.list.size()),
        );
        self.has_removed = true;
        Ok(())
    }

    fn for_each_remaining(&mut self, action: Action<'_, Elem>) -> Thrown<()> {
        let start = self.position;
        while self.has_next() {
            action(self.next()?)?;
        }
        if self.has(Fault::RemainingStays) {
            self.position = start;
        }
        Ok(())
    }
}

impl ListIterator<Elem> for Cursor {
    fn previous(&mut self) -> Thrown<Elem> {
        self.fetched = None;
        self.land_on(self.position.wrapping_sub(1)).inspect(|_| self.position -= 1)
    }

    fn has_previous(&self) -> bool {
        self.position > 0
    }

    fn next_index(&self) -> i32 {
        if self.has(Fault::ByteCursor) { self.position as i32 % 256 } else { self.position as i32 }
    }

    fn set(&mut self, element: Elem) -> Thrown<()> {
        if self.has(Fault::SetAfterRemove) && self.has_removed && self.current.is_none() {
            return self.check_fresh();
        }
        self.list.set(self.current()? as i32, element)?;
        self.list.miscount(Fault::SetStales, 1);
        self.wrote(self.position, self.current);
        Ok(())
    }

    fn add(&mut self, element: Elem) -> Thrown<()> {
        if !self.has(Fault::AddWhenStale) {
            self.check_fresh()?;
        }
        self.list.add_at(self.position.min(self.list.size()) as i32, element)?;
        self.wrote(self.position + 1, Some(self.position).filter(|_| self.has(Fault::RemoveAfterAdd)));
        Ok(())
    }
}
