//! A doubly linked list that is also a deque.

mod chain;
mod cursor;

use std::cell::RefCell;
use std::rc::Rc;

use seqcheck_model::collection_from_list;

use crate::java::{
    BatchSpliterator, Collection, Deque, Descending, Exception, JavaIterator, List, ListIterator, Object, Queue,
    Spliterator, Thrown, element_index, position_index,
};
use chain::{Chain, END};
use cursor::Cursor;

/// `java.util.LinkedList`, down to which exception wins and which writes upset an iterator on Java 17.
///
/// Access by index walks from the nearer end. Edits at an end, or through an iterator, take constant time.
pub struct LinkedList<E>(pub(crate) Rc<RefCell<Chain<E>>>);

impl<E> FromIterator<E> for LinkedList<E> {
    fn from_iter<I: IntoIterator<Item = E>>(elements: I) -> Self {
        let mut chain = Chain::new();
        elements.into_iter().for_each(|element| chain.link_before(END, element));
        LinkedList(Rc::new(RefCell::new(chain)))
    }
}

/// `List` and `Deque` both have these, so without them a call would be ambiguous.
macro_rules! shared_with_list {
    ($($method:ident($($element:ident)?) -> $result:ty;)*) => {$(
        #[doc = concat!("As [`Deque::", stringify!($method), "`].")]
        pub fn $method(&self $(, $element: E)?) -> Thrown<$result> {
            Deque::$method(self $(, $element)?)
        }
    )*};
}

impl<E: Object> LinkedList<E> {
    /// The elements, in order.
    pub fn to_vec(&self) -> Vec<E> {
        self.0.borrow().iter().cloned().collect()
    }

    shared_with_list! {
        get_first() -> E;
        get_last() -> E;
        add_first(element) -> ();
        add_last(element) -> ();
        remove_first() -> E;
        remove_last() -> E;
    }

    fn at_element<T>(&self, index: i32, act: impl FnOnce(&mut Chain<E>, usize) -> Option<T>) -> Thrown<T> {
        let chain = &mut *self.0.borrow_mut();
        let node = chain.node_at(element_index(index, chain.len)?);
        act(chain, node).ok_or(Exception::IndexOutOfBounds)
    }
}

impl<E: Object> Collection<E> for LinkedList<E> {
    collection_from_list!(E);

    fn size(&self) -> usize {
        self.0.borrow().len
    }

    fn to_array(&self) -> Thrown<Vec<E>> {
        Ok(self.to_vec())
    }

    fn contains(&self, probe: &E) -> Thrown<bool> {
        Ok(self.0.borrow().iter().any(|element| element == probe))
    }

    fn clear(&self) -> Thrown<()> {
        let old = self.0.replace(Chain::new());
        self.0.borrow_mut().modifications = old.modifications + 1;
        Ok(())
    }

    fn spliterator(&self) -> Box<dyn Spliterator<E>> {
        Box::new(BatchSpliterator::new(Rc::new(self.clone()), self.spliterator_characteristics()).counting_down())
    }
}

impl<E: Object> List<E> for LinkedList<E> {
    fn get(&self, index: i32) -> Thrown<E> {
        self.at_element(index, |chain, node| chain.element(node).cloned())
    }

    fn set(&self, index: i32, element: E) -> Thrown<E> {
        self.at_element(index, |chain, node| chain.replace(node, element))
    }

    fn add_at(&self, index: i32, element: E) -> Thrown<()> {
        self.list_iterator_at(index)?.add(element)
    }

    fn remove_at(&self, index: i32) -> Thrown<E> {
        self.at_element(index, Chain::unlink)
    }

    fn add_all_at(&self, index: i32, elements: &[E]) -> Thrown<bool> {
        let mut cursor = self.list_iterator_at(index)?;
        elements.iter().try_for_each(|element| cursor.add(element.clone())).map(|()| !elements.is_empty())
    }

    fn modification_count(&self) -> u64 {
        self.0.borrow().modifications
    }

    fn is_random_access(&self) -> bool {
        false
    }

    fn list_iterator_at(&self, index: i32) -> Thrown<Box<dyn ListIterator<E>>> {
        Ok(Box::new(Cursor::new(self.0.clone(), position_index(index, self.size())?)))
    }
}

impl<E: Object> Queue<E> for LinkedList<E> {
    fn offer(&self, element: E) -> Thrown<bool> {
        self.0.borrow_mut().link_before(END, element);
        Ok(true)
    }

    fn poll(&self) -> Thrown<Option<E>> {
        let chain = &mut *self.0.borrow_mut();
        Ok(chain.unlink(chain.next(END)))
    }

    fn peek(&self) -> Option<E> {
        self.0.borrow().iter().next().cloned()
    }
}

impl<E: Object> Deque<E> for LinkedList<E> {
    fn offer_first(&self, element: E) -> Thrown<bool> {
        let chain = &mut *self.0.borrow_mut();
        chain.link_before(chain.next(END), element);
        Ok(true)
    }

    fn poll_last(&self) -> Thrown<Option<E>> {
        let chain = &mut *self.0.borrow_mut();
        Ok(chain.unlink(chain.previous(END)))
    }

    fn peek_last(&self) -> Option<E> {
        let chain = self.0.borrow();
        chain.element(chain.previous(END)).cloned()
    }

    fn descending_iterator(&self) -> Box<dyn JavaIterator<E>> {
        Box::new(Descending::new(Box::new(Cursor::new(self.0.clone(), self.size()))))
    }
}
