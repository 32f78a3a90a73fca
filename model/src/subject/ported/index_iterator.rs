//! The default list iterator, which works by index.

use std::marker::PhantomData;

use super::{Action, Exception, JavaIterator, List, ListIterator, Object, Thrown};

/// It holds the list by its own type, so that its calls on the list are direct.
pub(super) struct IndexIterator<L, E> {
    list: L,
    element: PhantomData<E>,
    cursor: usize,
    current: Option<usize>,
    expected_count: u64,
}

impl<E: Object, L: List<E>> IndexIterator<L, E> {
    pub fn new(list: L, cursor: usize) -> Self {
        IndexIterator { expected_count: list.modification_count(), list, element: PhantomData, cursor, current: None }
    }

    fn check_fresh(&self) -> Thrown<()> {
        if self.list.modification_count() == self.expected_count {
            Ok(())
        } else {
            Err(Exception::ConcurrentModification)
        }
    }

    fn land_on(&mut self, index: Option<usize>) -> Thrown<E> {
        self.check_fresh()?;
        let index = index.filter(|&index| index < self.list.size()).ok_or(Exception::NoSuchElement)?;
        let element = self.list.get(index as i32)?;
        self.current = Some(index);
        Ok(element)
    }

    fn current(&self) -> Thrown<usize> {
        let current = self.current.ok_or(Exception::IllegalState)?;
        self.check_fresh().map(|()| current)
    }

    fn resized(&mut self, cursor: usize) {
        (self.cursor, self.current, self.expected_count) = (cursor, None, self.list.modification_count());
    }
}

impl<E: Object, L: List<E>> JavaIterator<E> for IndexIterator<L, E> {
    /// True past the end too, so that a loop over a list that shrank goes on to fail fast.
    fn has_next(&self) -> bool {
        self.cursor != self.list.size()
    }

    fn next(&mut self) -> Thrown<E> {
        self.land_on(Some(self.cursor)).inspect(|_| self.cursor += 1)
    }

    fn remove(&mut self) -> Thrown<()> {
        let current = self.current()?;
        self.list.remove_at(current as i32)?;
        self.resized(current);
        Ok(())
    }

    fn for_each_remaining(&mut self, action: Action<'_, E>) -> Thrown<()> {
        while self.cursor < self.list.size() {
            // As in Java's ArrayList, the element before the cursor is current even if the walk gets no further.
            self.current = self.cursor.checked_sub(1);
            action(self.next()?)?;
            self.check_fresh()?;
        }
        Ok(())
    }
}

impl<E: Object, L: List<E>> ListIterator<E> for IndexIterator<L, E> {
    fn previous(&mut self) -> Thrown<E> {
        self.land_on(self.cursor.checked_sub(1)).inspect(|_| self.cursor -= 1)
    }

    fn next_index(&self) -> i32 {
        self.cursor as i32
    }

    fn set(&mut self, element: E) -> Thrown<()> {
        self.list.set(self.current()? as i32, element).map(drop)
    }

    fn add(&mut self, element: E) -> Thrown<()> {
        self.check_fresh()?;
        self.list.add_at(self.cursor as i32, element)?;
        self.resized(self.cursor + 1);
        Ok(())
    }
}
