//! The default view of part of a list.

use std::cell::Cell;
use std::ops::Range;
use std::rc::Rc;

use super::list::AliasList;
use super::{
    BatchSpliterator, Collection, Exception, JavaIterator, List, ListIterator, Object, Predicate, Spliterator, Thrown,
    element_index, position_index,
};

#[derive(Clone)]
pub(super) struct SubList<E> {
    parent: Rc<dyn List<E>>,
    offset: usize,
    state: Rc<State>,
}

struct State {
    size: Cell<usize>,
    expected_count: Cell<u64>,
}

impl<E: Object> SubList<E> {
    pub fn new(parent: Rc<dyn List<E>>, from: i32, to: i32) -> Thrown<Self> {
        if from < 0 || i64::from(to) > parent.size() as i64 {
            return Err(Exception::IndexOutOfBounds);
        } else if from > to {
            return Err(Exception::IllegalArgument);
        }
        let state =
            State { size: Cell::new((to - from) as usize), expected_count: Cell::new(parent.modification_count()) };
        Ok(SubList { parent, offset: from as usize, state: Rc::new(state) })
    }

    fn in_parent(&self, index: usize) -> Thrown<usize> {
        let fresh = self.parent.modification_count() == self.state.expected_count.get();
        if fresh { Ok(self.offset + index) } else { Err(Exception::ConcurrentModification) }
    }

    fn element_in_parent(&self, index: i32) -> Thrown<i32> {
        Ok(self.in_parent(element_index(index, self.size())?)? as i32)
    }

    fn position_in_parent(&self, index: i32) -> Thrown<i32> {
        Ok(self.in_parent(position_index(index, self.size())?)? as i32)
    }

    /// Runs a write on the parent, and takes on whatever change of size it made, even if it then failed.
    fn resizing<T>(&self, write: impl FnOnce() -> Thrown<T>) -> Thrown<T> {
        let (size, count) = (self.parent.size(), self.parent.modification_count());
        let result = write();
        self.state.size.set((self.size() + self.parent.size()).saturating_sub(size));
        if count == self.state.expected_count.get() {
            self.state.expected_count.set(self.parent.modification_count());
        }
        result
    }
}

impl<E: Object> Collection<E> for SubList<E> {
    crate::collection_from_list!(E);

    fn size(&self) -> usize {
        self.state.size.get()
    }

    fn remove_if(&self, doomed: Predicate<'_, E>) -> Thrown<bool> {
        self.remove_in_range_if(0..self.size(), doomed)
    }

    fn clear(&self) -> Thrown<()> {
        self.remove_range(0..self.size())
    }

    fn spliterator(&self) -> Box<dyn Spliterator<E>> {
        if self.is_random_access() {
            return self.index_spliterator();
        }
        Box::new(BatchSpliterator::new(Rc::new(self.clone()), self.spliterator_characteristics()))
    }
}

impl<E: Object> List<E> for SubList<E> {
    fn get(&self, index: i32) -> Thrown<E> {
        self.parent.get(self.element_in_parent(index)?)
    }

    fn set(&self, index: i32, element: E) -> Thrown<E> {
        self.parent.set(self.element_in_parent(index)?, element)
    }

    fn add_at(&self, index: i32, element: E) -> Thrown<()> {
        self.resizing(|| self.parent.add_at(self.position_in_parent(index)?, element))
    }

    fn remove_at(&self, index: i32) -> Thrown<E> {
        self.resizing(|| self.parent.remove_at(self.element_in_parent(index)?))
    }

    fn add_all_at(&self, index: i32, elements: &[E]) -> Thrown<bool> {
        let index = self.position_in_parent(index)?;
        Ok(!elements.is_empty() && self.resizing(|| self.parent.add_all_at(index, elements))?)
    }

    fn remove_in_range_if(&self, range: Range<usize>, doomed: Predicate<'_, E>) -> Thrown<bool> {
        self.resizing(|| self.parent.remove_in_range_if(self.in_parent(range.start)?..self.offset + range.end, doomed))
    }

    fn remove_range(&self, range: Range<usize>) -> Thrown<()> {
        self.resizing(|| self.parent.remove_range(self.in_parent(range.start)?..self.offset + range.end))
    }

    fn modification_count(&self) -> u64 {
        self.parent.modification_count()
    }

    fn is_random_access(&self) -> bool {
        self.parent.is_random_access()
    }

    fn list_iterator_at(&self, index: i32) -> Thrown<Box<dyn ListIterator<E>>> {
        let start = self.position_in_parent(index)?;
        if self.is_random_access() {
            return Ok(self.index_iterator(index as usize));
        }
        let inner = self.parent.list_iterator_at(start)?;
        Ok(Box::new(SubListIterator { inner, view: self.clone(), expected_count: self.modification_count() }))
    }

    /// On an outdated view, the iterator's first move reports it.
    fn list_iterator(&self) -> Box<dyn ListIterator<E>> {
        self.list_iterator_at(0).unwrap_or_else(|_| self.index_iterator(0))
    }
}

/// The parent's own iterator, kept inside the view.
struct SubListIterator<E> {
    inner: Box<dyn ListIterator<E>>,
    view: SubList<E>,
    expected_count: u64,
}

impl<E: Object> SubListIterator<E> {
    /// The parent may be a view that has shrunk, and its iterator would then report an end and no modification.
    fn check_move(&self, has_element: bool) -> Thrown<()> {
        if !has_element {
            return Err(Exception::NoSuchElement);
        }
        let fresh = self.view.modification_count() == self.expected_count;
        if fresh { Ok(()) } else { Err(Exception::ConcurrentModification) }
    }

    fn resizing(&mut self, write: impl FnOnce(&mut dyn ListIterator<E>) -> Thrown<()>) -> Thrown<()> {
        self.view.resizing(|| write(&mut *self.inner))?;
        self.expected_count = self.view.modification_count();
        Ok(())
    }
}

impl<E: Object> JavaIterator<E> for SubListIterator<E> {
    fn has_next(&self) -> bool {
        self.next_index() < self.view.size() as i32
    }

    fn next(&mut self) -> Thrown<E> {
        self.check_move(self.has_next()).and_then(|()| self.inner.next())
    }

    fn remove(&mut self) -> Thrown<()> {
        self.resizing(|inner| inner.remove())
    }
}

impl<E: Object> ListIterator<E> for SubListIterator<E> {
    fn previous(&mut self) -> Thrown<E> {
        self.check_move(self.has_previous()).and_then(|()| self.inner.previous())
    }

    fn next_index(&self) -> i32 {
        self.inner.next_index() - self.view.offset as i32
    }

    fn set(&mut self, element: E) -> Thrown<()> {
        self.inner.set(element)
    }

    fn add(&mut self, element: E) -> Thrown<()> {
        self.resizing(|inner| inner.add(element))
    }
}
