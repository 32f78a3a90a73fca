//! A deque whose iterators survive any write.
//!
//! Each element has a ticket that is never used again, and an iterator goes on from the last ticket that it saw.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;

use crate::java::characteristics::{CONCURRENT, NONNULL, ORDERED};
use crate::java::{Collection, Deque, Exception, JavaIterator, Queue, Thrown};
use crate::subjects::Elem;

#[derive(Clone)]
pub struct WeakDeque {
    elements: Rc<RefCell<BTreeMap<i64, Elem>>>,
    tickets_issued: Rc<Cell<i64>>,
}

impl WeakDeque {
    pub fn new(content: Vec<Elem>) -> Self {
        let tickets_issued = Rc::new(Cell::new(content.len() as i64));
        WeakDeque { elements: Rc::new(RefCell::new((1..).zip(content).collect())), tickets_issued }
    }

    /// `side` is -1 for the front and 1 for the back.
    fn insert(&self, side: i64, element: Elem) -> Thrown<bool> {
        element.ok_or(Exception::NullPointer)?;
        self.tickets_issued.set(self.tickets_issued.get() + 1);
        self.elements.borrow_mut().insert(side * self.tickets_issued.get(), element);
        Ok(true)
    }

    fn beyond(&self, ticket: i64, descending: bool) -> Option<(i64, Elem)> {
        let elements = self.elements.borrow();
        let entry = if descending { elements.range(..ticket).next_back() } else { elements.range(ticket + 1..).next() };
        entry.map(|(&ticket, &element)| (ticket, element))
    }

    fn walk(&self, descending: bool) -> Box<dyn JavaIterator<Elem>> {
        let promised = self.beyond(if descending { i64::MAX } else { i64::MIN }, descending);
        Box::new(Walk { deque: self.clone(), descending, promised, current: None })
    }
}

impl Collection<Elem> for WeakDeque {
    fn size(&self) -> usize {
        self.elements.borrow().len()
    }

    fn iterator(&self) -> Box<dyn JavaIterator<Elem>> {
        self.walk(false)
    }

    fn add(&self, element: Elem) -> Thrown<bool> {
        self.offer(element)
    }

    fn spliterator_characteristics(&self) -> u32 {
        ORDERED | NONNULL | CONCURRENT
    }
}

impl Queue<Elem> for WeakDeque {
    fn offer(&self, element: Elem) -> Thrown<bool> {
        self.insert(1, element)
    }

    fn poll(&self) -> Thrown<Option<Elem>> {
        Ok(self.elements.borrow_mut().pop_first().map(|(_, element)| element))
    }

    fn peek(&self) -> Option<Elem> {
        self.elements.borrow().values().next().copied()
    }
}

impl Deque<Elem> for WeakDeque {
    fn offer_first(&self, element: Elem) -> Thrown<bool> {
        self.insert(-1, element)
    }

    fn poll_last(&self) -> Thrown<Option<Elem>> {
        Ok(self.elements.borrow_mut().pop_last().map(|(_, element)| element))
    }

    fn peek_last(&self) -> Option<Elem> {
        self.elements.borrow().values().next_back().copied()
    }

    fn descending_iterator(&self) -> Box<dyn JavaIterator<Elem>> {
        self.walk(true)
    }
}

struct Walk {
    deque: WeakDeque,
    descending: bool,
    /// Fetched early, so that `next` can keep what `has_next` promised.
    promised: Option<(i64, Elem)>,
    current: Option<i64>,
}

impl JavaIterator<Elem> for Walk {
    fn has_next(&self) -> bool {
        self.promised.is_some()
    }

    fn next(&mut self) -> Thrown<Elem> {
        let (ticket, element) = self.promised.ok_or(Exception::NoSuchElement)?;
        (self.current, self.promised) = (Some(ticket), self.deque.beyond(ticket, self.descending));
        Ok(element)
    }

    fn remove(&mut self) -> Thrown<()> {
        self.deque.elements.borrow_mut().remove(&self.current.take().ok_or(Exception::IllegalState)?);
        Ok(())
    }
}
