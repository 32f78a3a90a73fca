//! Whole lists from a few methods.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::derived::{derived, unsupported};
use super::{Collection, List, ListIterator, Object, Spliterator, Thrown, element_index, position_index};

/// Storage with access by index. [`RandomAccessList`] checks each index before it gets here.
pub trait Slots<E> {
    /// The number of elements.
    fn size(&self) -> usize;

    /// The element at `index`.
    fn get(&self, index: usize) -> E;

    /// Replaces the element at `index`, and returns the old one. Unsupported by default.
    fn set(&mut self, _index: usize, _element: E) -> Thrown<E> {
        unsupported("Slots::set")
    }

    /// Inserts before `index`. Unsupported by default.
    fn insert(&mut self, _index: usize, _element: E) -> Thrown<()> {
        unsupported("Slots::insert")
    }

    /// Removes and returns the element at `index`. Unsupported by default.
    fn remove(&mut self, _index: usize) -> Thrown<E> {
        unsupported("Slots::remove")
    }
}

impl<E: Clone> Slots<E> for Vec<E> {
    fn size(&self) -> usize {
        self.len()
    }

    fn get(&self, index: usize) -> E {
        self[index].clone()
    }

    fn set(&mut self, index: usize, element: E) -> Thrown<E> {
        Ok(std::mem::replace(&mut self[index], element))
    }

    fn insert(&mut self, index: usize, element: E) -> Thrown<()> {
        Vec::insert(self, index, element);
        Ok(())
    }

    fn remove(&mut self, index: usize) -> Thrown<E> {
        Ok(Vec::remove(self, index))
    }
}

/// A full, fail-fast list over [`Slots`], in the role of Java's `AbstractList`.
pub struct RandomAccessList<S>(Rc<(RefCell<S>, Cell<u64>)>);

impl<S> RandomAccessList<S> {
    /// A list of whatever `slots` holds.
    pub fn new(slots: S) -> Self {
        RandomAccessList(Rc::new((RefCell::new(slots), Cell::new(0))))
    }

    fn resize<T>(&self, write: impl FnOnce(&mut S) -> Thrown<T>) -> Thrown<T> {
        let (slots, count) = &*self.0;
        write(&mut slots.borrow_mut()).inspect(|_| count.set(count.get() + 1))
    }
}

impl<S> Clone for RandomAccessList<S> {
    fn clone(&self) -> Self {
        RandomAccessList(self.0.clone())
    }
}

impl<E: Object, S: Slots<E> + 'static> Collection<E> for RandomAccessList<S> {
    crate::collection_from_list!(E);

    fn size(&self) -> usize {
        self.0.0.borrow().size()
    }

    fn spliterator(&self) -> Box<dyn Spliterator<E>> {
        self.index_spliterator()
    }
}

impl<E: Object, S: Slots<E> + 'static> List<E> for RandomAccessList<S> {
    fn get(&self, index: i32) -> Thrown<E> {
        let slots = self.0.0.borrow();
        Ok(slots.get(element_index(index, slots.size())?))
    }

    fn set(&self, index: i32, element: E) -> Thrown<E> {
        let index = element_index(index, self.size())?;
        self.0.0.borrow_mut().set(index, element)
    }

    fn add_at(&self, index: i32, element: E) -> Thrown<()> {
        self.resize(|slots| slots.insert(position_index(index, slots.size())?, element))
    }

    fn remove_at(&self, index: i32) -> Thrown<E> {
        self.resize(|slots| slots.remove(element_index(index, slots.size())?))
    }

    fn modification_count(&self) -> u64 {
        self.0.1.get()
    }
}

impl<E: Object, S: Slots<E> + 'static> super::Stack<E> for RandomAccessList<S> {}

/// Storage that is reached through a list iterator. Its clones must share one list.
pub trait Sequential<E>: Clone {
    /// The number of elements.
    fn size(&self) -> usize;

    /// A list iterator that stands after the first `index` elements. [`SequentialList`] has checked the index.
    fn list_iterator_at(&self, index: usize) -> Box<dyn ListIterator<E>>;
}

/// A full list over a [`Sequential`], in the role of Java's `AbstractSequentialList`.
#[derive(Clone)]
pub struct SequentialList<S>(S);

impl<S> SequentialList<S> {
    /// A list of whatever `sequential` holds.
    pub fn new(sequential: S) -> Self {
        SequentialList(sequential)
    }

    /// An iterator that has just returned the element at `index`, and that element.
    fn passing<E>(&self, index: i32, method: &'static str) -> Thrown<(Box<dyn ListIterator<E>>, E)>
    where
        S: Sequential<E>,
    {
        derived(method);
        let mut iterator = self.0.list_iterator_at(element_index(index, self.0.size())?);
        iterator.next().map(|element| (iterator, element))
    }
}

impl<E: Object, S: Sequential<E> + 'static> Collection<E> for SequentialList<S> {
    crate::collection_from_list!(E);

    fn size(&self) -> usize {
        self.0.size()
    }
}

impl<E: Object, S: Sequential<E> + 'static> List<E> for SequentialList<S> {
    fn get(&self, index: i32) -> Thrown<E> {
        self.passing(index, "SequentialList::get").map(|(_, element)| element)
    }

    fn set(&self, index: i32, element: E) -> Thrown<E> {
        let (mut iterator, old) = self.passing(index, "SequentialList::set")?;
        iterator.set(element).map(|()| old)
    }

    fn add_at(&self, index: i32, element: E) -> Thrown<()> {
        derived("SequentialList::add_at");
        self.list_iterator_at(index)?.add(element)
    }

    fn remove_at(&self, index: i32) -> Thrown<E> {
        let (mut iterator, old) = self.passing(index, "SequentialList::remove_at")?;
        iterator.remove().map(|()| old)
    }

    fn is_random_access(&self) -> bool {
        false
    }

    fn list_iterator_at(&self, index: i32) -> Thrown<Box<dyn ListIterator<E>>> {
        Ok(self.0.list_iterator_at(position_index(index, self.0.size())?))
    }
}
