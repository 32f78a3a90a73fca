//! Queue, Deque and Stack.

use super::collection::remove_first_match;
use super::derived::derived;
use super::{Collection, Exception, JavaIterator, List, Object, Thrown};

/// `java.util.Queue`. `None` stands for Java's null on an empty queue.
pub trait Queue<E: Object>: Collection<E> {
    /// Inserts if there is room, and says whether there was.
    fn offer(&self, element: E) -> Thrown<bool>;

    /// Removes and returns the head.
    fn poll(&self) -> Thrown<Option<E>>;

    /// The head.
    fn peek(&self) -> Option<E>;

    /// The head, which must exist.
    fn element(&self) -> Thrown<E> {
        derived("Queue::element");
        self.peek().ok_or(Exception::NoSuchElement)
    }

    /// Java's `remove()`: removes and returns the head, which must exist.
    fn remove_head(&self) -> Thrown<E> {
        derived("Queue::remove_head");
        self.poll()?.ok_or(Exception::NoSuchElement)
    }
}

/// `java.util.Deque`. Its [`Queue`] methods work on the first end, and `offer` on the last.
pub trait Deque<E: Object>: Queue<E> {
    /// Inserts at the start if there is room, and says whether there was.
    fn offer_first(&self, element: E) -> Thrown<bool>;

    /// Removes and returns the last element.
    fn poll_last(&self) -> Thrown<Option<E>>;

    /// The last element.
    fn peek_last(&self) -> Option<E>;

    /// An iterator from the last element to the first.
    fn descending_iterator(&self) -> Box<dyn JavaIterator<E>>;

    /// Inserts at the end if there is room, and says whether there was.
    fn offer_last(&self, element: E) -> Thrown<bool> {
        derived("Deque::offer_last");
        self.offer(element)
    }

    /// Removes and returns the first element.
    fn poll_first(&self) -> Thrown<Option<E>> {
        derived("Deque::poll_first");
        self.poll()
    }

    /// The first element.
    fn peek_first(&self) -> Option<E> {
        derived("Deque::peek_first");
        self.peek()
    }

    /// Inserts at the start, where there must be room.
    fn add_first(&self, element: E) -> Thrown<()> {
        derived("Deque::add_first");
        self.offer_first(element)?.then_some(()).ok_or(Exception::IllegalState)
    }

    /// Inserts at the end, where there must be room.
    fn add_last(&self, element: E) -> Thrown<()> {
        derived("Deque::add_last");
        self.offer_last(element)?.then_some(()).ok_or(Exception::IllegalState)
    }

    /// Removes and returns the first element, which must exist.
    fn remove_first(&self) -> Thrown<E> {
        derived("Deque::remove_first");
        self.poll_first()?.ok_or(Exception::NoSuchElement)
    }

    /// Removes and returns the last element, which must exist.
    fn remove_last(&self) -> Thrown<E> {
        derived("Deque::remove_last");
        self.poll_last()?.ok_or(Exception::NoSuchElement)
    }

    /// The first element, which must exist.
    fn get_first(&self) -> Thrown<E> {
        derived("Deque::get_first");
        self.peek_first().ok_or(Exception::NoSuchElement)
    }

    /// The last element, which must exist.
    fn get_last(&self) -> Thrown<E> {
        derived("Deque::get_last");
        self.peek_last().ok_or(Exception::NoSuchElement)
    }

    /// The stack's name for [`add_first`](Self::add_first).
    fn push(&self, element: E) -> Thrown<()> {
        derived("Deque::push");
        self.add_first(element)
    }

    /// The stack's name for [`remove_first`](Self::remove_first).
    fn pop(&self) -> Thrown<E> {
        derived("Deque::pop");
        self.remove_first()
    }

    /// Removes the first match, and says whether there was one.
    fn remove_first_occurrence(&self, probe: &E) -> Thrown<bool> {
        derived("Deque::remove_first_occurrence");
        self.remove_value(probe)
    }

    /// Removes the last match, and says whether there was one.
    fn remove_last_occurrence(&self, probe: &E) -> Thrown<bool> {
        derived("Deque::remove_last_occurrence");
        remove_first_match(self.descending_iterator(), self.size(), probe)
    }
}

/// The methods of `java.util.Stack`, whose top is the end of the list.
pub trait Stack<E: Object>: List<E> {
    /// Puts an element on top, and returns it.
    fn push(&self, element: E) -> Thrown<E> {
        derived("Stack::push");
        self.add(element.clone()).map(|_| element)
    }

    /// Removes and returns the top.
    fn pop(&self) -> Thrown<E> {
        derived("Stack::pop");
        if self.empty() { Err(Exception::EmptyStack) } else { self.remove_last() }
    }

    /// The top.
    fn peek(&self) -> Thrown<E> {
        derived("Stack::peek");
        if self.empty() { Err(Exception::EmptyStack) } else { self.get_last() }
    }

    /// Whether there are no elements.
    fn empty(&self) -> bool {
        self.is_empty()
    }

    /// How far the nearest match is from the top, counting from 1; or -1.
    fn search(&self, probe: &E) -> Thrown<i32> {
        derived("Stack::search");
        self.last_index_of(probe).map(|index| if index < 0 { -1 } else { self.size() as i32 - index })
    }
}
