//! The default view of a list from back to front.

use std::ops::Range;
use std::rc::Rc;

use super::{
    Collection, Comparator, Exception, JavaIterator, List, ListIterator, Object, Thrown, element_index, position_index,
};

#[derive(Clone)]
pub(super) struct Reversed<E>(pub Rc<dyn List<E>>);

impl<E: Object> Reversed<E> {
    fn element(&self, index: i32) -> Thrown<i32> {
        element_index(index, self.size()).map(|index| (self.size() - 1 - index) as i32)
    }

    fn position(&self, index: i32) -> Thrown<i32> {
        position_index(index, self.size()).map(|index| (self.size() - index) as i32)
    }
}

impl<E: Object> Collection<E> for Reversed<E> {
    crate::collection_from_list!(E);

    fn size(&self) -> usize {
        self.0.size()
    }

    fn remove_if(&self, doomed: super::Predicate<'_, E>) -> Thrown<bool> {
        self.0.remove_if(doomed)
    }

    fn remove_value(&self, probe: &E) -> Thrown<bool> {
        let index = self.0.last_index_of(probe)?;
        Ok(index >= 0 && self.0.remove_at(index).map(|_| true)?)
    }
}

impl<E: Object> List<E> for Reversed<E> {
    fn get(&self, index: i32) -> Thrown<E> {
        self.0.get(self.element(index)?)
    }

    fn set(&self, index: i32, element: E) -> Thrown<E> {
        self.0.set(self.element(index)?, element)
    }

    fn add_at(&self, index: i32, element: E) -> Thrown<()> {
        self.0.add_at(self.position(index)?, element)
    }

    fn remove_at(&self, index: i32) -> Thrown<E> {
        self.0.remove_at(self.element(index)?)
    }

    fn remove_range(&self, range: Range<usize>) -> Thrown<()> {
        self.0.remove_range(self.size() - range.end..self.size() - range.start)
    }

    fn sort(&self, comparator: Comparator<'_, E>) -> Thrown<()> {
        self.0.sort(&mut |one, other| comparator(other, one))
    }

    fn modification_count(&self) -> u64 {
        self.0.modification_count()
    }

    fn is_random_access(&self) -> bool {
        self.0.is_random_access()
    }

    fn list_iterator_at(&self, index: i32) -> Thrown<Box<dyn ListIterator<E>>> {
        Ok(Box::new(Mirrored {
            inner: self.0.list_iterator_at(self.position(index)?)?,
            index,
            just_added: false,
            forwards: false,
        }))
    }

    fn reversed(&self) -> Rc<dyn List<E>> {
        self.0.clone()
    }
}

struct Mirrored<E> {
    inner: Box<dyn ListIterator<E>>,
    index: i32,
    /// `add` steps back over the new element, which must not make it current.
    just_added: bool,
    /// The last move was `next`.
    forwards: bool,
}

impl<E> Mirrored<E> {
    fn moved(&mut self, forwards: bool) {
        self.index += if forwards { 1 } else { -1 };
        (self.forwards, self.just_added) = (forwards, false);
    }

    fn check_current(&self) -> Thrown<()> {
        if self.just_added { Err(Exception::IllegalState) } else { Ok(()) }
    }
}

impl<E> JavaIterator<E> for Mirrored<E> {
    fn has_next(&self) -> bool {
        self.inner.has_previous()
    }

    fn next(&mut self) -> Thrown<E> {
        self.inner.previous().inspect(|_| self.moved(true))
    }

    fn remove(&mut self) -> Thrown<()> {
        self.check_current()?;
        self.inner.remove().inspect(|()| self.index -= i32::from(self.forwards))
    }
}

impl<E> ListIterator<E> for Mirrored<E> {
    fn previous(&mut self) -> Thrown<E> {
        self.inner.next().inspect(|_| self.moved(false))
    }

    fn next_index(&self) -> i32 {
        self.index
    }

    fn set(&mut self, element: E) -> Thrown<()> {
        self.check_current()?;
        self.inner.set(element)
    }

    fn add(&mut self, element: E) -> Thrown<()> {
        self.inner.add(element)?;
        self.next()?;
        self.just_added = true;
        Ok(())
    }
}
