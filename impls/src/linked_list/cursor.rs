//! The linked list's iterator, which edits in constant time.

use std::cell::{RefCell, RefMut};
use std::rc::Rc;

use super::chain::Chain;
use crate::java::{Action, Exception, JavaIterator, ListIterator, Thrown};

pub(super) struct Cursor<E> {
    chain: Rc<RefCell<Chain<E>>>,
    /// The node after the cursor.
    ahead: usize,
    index: usize,
    current: Option<usize>,
    expected_modifications: u64,
}

impl<E> Cursor<E> {
    pub fn new(chain: Rc<RefCell<Chain<E>>>, index: usize) -> Self {
        let (ahead, expected_modifications) = (chain.borrow().node_at(index), chain.borrow().modifications);
        Cursor { chain, ahead, index, current: None, expected_modifications }
    }

    /// The cursor's nodes may have been reused unless this succeeds.
    fn fresh_chain(&self) -> Thrown<RefMut<'_, Chain<E>>> {
        let chain = self.chain.borrow_mut();
        if chain.modifications == self.expected_modifications {
            Ok(chain)
        } else {
            Err(Exception::ConcurrentModification)
        }
    }

    fn resized(&mut self) {
        self.current = None;
        self.expected_modifications += 1;
    }
}

impl<E: Clone> JavaIterator<E> for Cursor<E> {
    fn has_next(&self) -> bool {
        self.index < self.chain.borrow().len
    }

    fn next(&mut self) -> Thrown<E> {
        let chain = self.fresh_chain()?;
        let (element, after) =
            (chain.element(self.ahead).cloned().ok_or(Exception::NoSuchElement)?, chain.next(self.ahead));
        drop(chain);
        (self.current, self.ahead, self.index) = (Some(self.ahead), after, self.index + 1);
        Ok(element)
    }

    fn remove(&mut self) -> Thrown<()> {
        let mut chain = self.fresh_chain()?;
        let current = self.current.ok_or(Exception::IllegalState)?;
        let after = chain.next(current);
        chain.unlink(current);
        drop(chain);
        self.index -= usize::from(current != self.ahead);
        self.ahead = after;
        self.resized();
        Ok(())
    }

    fn for_each_remaining(&mut self, action: Action<'_, E>) -> Thrown<()> {
        while self.has_next() {
            action(self.next()?)?;
        }
        self.fresh_chain().map(drop)
    }
}

impl<E: Clone> ListIterator<E> for Cursor<E> {
    fn previous(&mut self) -> Thrown<E> {
        let chain = self.fresh_chain()?;
        let behind = chain.previous(self.ahead);
        let element = chain.element(behind).cloned().ok_or(Exception::NoSuchElement)?;
        drop(chain);
        (self.current, self.ahead, self.index) = (Some(behind), behind, self.index - 1);
        Ok(element)
    }

    fn next_index(&self) -> i32 {
        self.index as i32
    }

    fn set(&mut self, element: E) -> Thrown<()> {
        let current = self.current.ok_or(Exception::IllegalState)?;
        self.fresh_chain()?.replace(current, element);
        Ok(())
    }

    fn add(&mut self, element: E) -> Thrown<()> {
        self.fresh_chain()?.link_before(self.ahead, element);
        self.index += 1;
        self.resized();
        Ok(())
    }
}
