//! A deque with a fixed capacity.

use crate::ArrayDeque;
use crate::java::{Collection, Deque, Exception, JavaIterator, Queue, Thrown};
use crate::subjects::Elem;

#[derive(Clone)]
pub struct BoundedDeque {
    inner: ArrayDeque<Elem>,
    capacity: usize,
}

impl BoundedDeque {
    pub fn new(content: Vec<Elem>, capacity: usize) -> Self {
        BoundedDeque { inner: ArrayDeque::from_iter(content), capacity }
    }

    fn has_room_for(&self, element: Elem) -> Thrown<bool> {
        element.map(|_| self.size() < self.capacity).ok_or(Exception::NullPointer)
    }
}

impl Collection<Elem> for BoundedDeque {
    fn size(&self) -> usize {
        self.inner.size()
    }

    fn iterator(&self) -> Box<dyn JavaIterator<Elem>> {
        self.inner.iterator()
    }

    fn add(&self, element: Elem) -> Thrown<bool> {
        self.add_last(element).map(|()| true)
    }
}

impl Queue<Elem> for BoundedDeque {
    fn offer(&self, element: Elem) -> Thrown<bool> {
        Ok(self.has_room_for(element)? && self.inner.offer(element)?)
    }

    fn poll(&self) -> Thrown<Option<Elem>> {
        self.inner.poll()
    }

    fn peek(&self) -> Option<Elem> {
        self.inner.peek()
    }
}

impl Deque<Elem> for BoundedDeque {
    fn offer_first(&self, element: Elem) -> Thrown<bool> {
        Ok(self.has_room_for(element)? && self.inner.offer_first(element)?)
    }

    fn poll_last(&self) -> Thrown<Option<Elem>> {
        self.inner.poll_last()
    }

    fn peek_last(&self) -> Option<Elem> {
        self.inner.peek_last()
    }

    fn descending_iterator(&self) -> Box<dyn JavaIterator<Elem>> {
        self.inner.descending_iterator()
    }
}
