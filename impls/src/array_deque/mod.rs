//! A deque in a growing ring.

mod ring;

use std::cell::RefCell;
use std::rc::Rc;

use crate::java::characteristics::{NONNULL, ORDERED, SIZED, SUBSIZED};
use crate::java::{Collection, Deque, Exception, JavaIterator, Object, Predicate, Queue, Thrown};
use ring::Ring;

/// `java.util.ArrayDeque`. It refuses null, and unlike Java's, its iterators always fail fast.
pub struct ArrayDeque<E>(pub(crate) Rc<RefCell<Ring<E>>>);

impl<E: Object> FromIterator<E> for ArrayDeque<E> {
    /// # Panics
    ///
    /// If an element is null.
    fn from_iter<I: IntoIterator<Item = E>>(elements: I) -> Self {
        let deque = ArrayDeque(Rc::new(RefCell::new(Ring::new())));
        elements.into_iter().try_for_each(|element| deque.add_last(element)).expect("an ArrayDeque holds no null");
        deque
    }
}

impl<E: Object> ArrayDeque<E> {
    /// The elements, from first to last.
    pub fn to_vec(&self) -> Vec<E> {
        let ring = self.0.borrow();
        (0..).map_while(|index| ring.get(index).cloned()).collect()
    }

    fn store(&self, element: E, push: fn(&mut Ring<E>, E)) -> Thrown<bool> {
        if element.is_null() {
            return Err(Exception::NullPointer);
        }
        push(&mut self.0.borrow_mut(), element);
        Ok(true)
    }

    fn walk(&self, descending: bool) -> Box<dyn JavaIterator<E>> {
        let expected_modifications = self.0.borrow().modifications;
        Box::new(Walk { ring: self.0.clone(), descending, passed: 0, current: None, expected_modifications })
    }
}

impl<E: Object> Collection<E> for ArrayDeque<E> {
    fn size(&self) -> usize {
        self.0.borrow().len
    }

    fn iterator(&self) -> Box<dyn JavaIterator<E>> {
        self.walk(false)
    }

    fn add(&self, element: E) -> Thrown<bool> {
        self.offer(element)
    }

    fn to_array(&self) -> Thrown<Vec<E>> {
        Ok(self.to_vec())
    }

    /// Takes linear time, where removing through an iterator would take quadratic.
    fn remove_if(&self, doomed: Predicate<'_, E>) -> Thrown<bool> {
        let mut kept = Ring::new();
        self.for_each(&mut |element| doomed(&element).map(|gone| (!gone).then(|| kept.push_back(element))).map(drop))?;
        let ring = &mut *self.0.borrow_mut();
        let changed = kept.len < ring.len;
        if changed {
            kept.modifications = ring.modifications + 1;
            *ring = kept;
        }
        Ok(changed)
    }

    fn spliterator_characteristics(&self) -> u32 {
        ORDERED | NONNULL | SIZED | SUBSIZED
    }
}

impl<E: Object> Queue<E> for ArrayDeque<E> {
    fn offer(&self, element: E) -> Thrown<bool> {
        self.store(element, Ring::push_back)
    }

    fn poll(&self) -> Thrown<Option<E>> {
        Ok(self.0.borrow_mut().remove(0))
    }

    fn peek(&self) -> Option<E> {
        self.0.borrow().get(0).cloned()
    }
}

impl<E: Object> Deque<E> for ArrayDeque<E> {
    fn offer_first(&self, element: E) -> Thrown<bool> {
        self.store(element, Ring::push_front)
    }

    fn poll_last(&self) -> Thrown<Option<E>> {
        let last = self.size().checked_sub(1);
        Ok(last.and_then(|last| self.0.borrow_mut().remove(last)))
    }

    fn peek_last(&self) -> Option<E> {
        self.0.borrow().get(self.size().checked_sub(1)?).cloned()
    }

    fn descending_iterator(&self) -> Box<dyn JavaIterator<E>> {
        self.walk(true)
    }
}

struct Walk<E> {
    ring: Rc<RefCell<Ring<E>>>,
    descending: bool,
    passed: usize,
    current: Option<usize>,
    expected_modifications: u64,
}

impl<E> Walk<E> {
    fn check_fresh(&self) -> Thrown<()> {
        if self.ring.borrow().modifications == self.expected_modifications {
            Ok(())
        } else {
            Err(Exception::ConcurrentModification)
        }
    }
}

impl<E: Clone> JavaIterator<E> for Walk<E> {
    fn has_next(&self) -> bool {
        self.passed != self.ring.borrow().len
    }

    fn next(&mut self) -> Thrown<E> {
        self.check_fresh()?;
        let ring = self.ring.borrow();
        let index = if self.descending { ring.len.wrapping_sub(self.passed + 1) } else { self.passed };
        let element = ring.get(index).cloned().ok_or(Exception::NoSuchElement)?;
        (self.current, self.passed) = (Some(index), self.passed + 1);
        Ok(element)
    }

    fn remove(&mut self) -> Thrown<()> {
        self.check_fresh()?;
        self.ring.borrow_mut().remove(self.current.take().ok_or(Exception::IllegalState)?);
        self.passed -= 1;
        self.expected_modifications += 1;
        Ok(())
    }
}
