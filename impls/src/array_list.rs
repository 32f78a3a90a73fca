//! A list in a growing array.

use std::cell::{Cell, RefCell};
use std::ops::Range;
use std::rc::Rc;

use seqcheck_model::collection_from_list;

use crate::java::{
    Action, Collection, Comparator, Exception, List, Object, Operator, Predicate, Spliterator, Thrown, algorithms,
    element_index, position_index,
};

/// `java.util.ArrayList`, down to which exception wins and which writes upset an iterator on Java 17.
pub struct ArrayList<E>(pub(crate) Rc<Shared<E>>);

pub(crate) struct Shared<E> {
    /// Never borrowed across a callback, which may use the list.
    elements: RefCell<Vec<E>>,
    modifications: Cell<u64>,
}

impl<E> FromIterator<E> for ArrayList<E> {
    fn from_iter<I: IntoIterator<Item = E>>(elements: I) -> Self {
        ArrayList(Rc::new(Shared {
            elements: RefCell::new(elements.into_iter().collect()),
            modifications: Cell::new(0),
        }))
    }
}

impl<E: Object> ArrayList<E> {
    /// The elements, in order.
    pub fn to_vec(&self) -> Vec<E> {
        self.0.elements.borrow().clone()
    }

    fn modify<T>(&self, write: impl FnOnce(&mut Vec<E>) -> T) -> T {
        self.0.modifications.set(self.modification_count() + 1);
        write(&mut self.0.elements.borrow_mut())
    }

    /// Runs callbacks, and fails if they modified the list.
    fn undisturbed<T>(&self, callbacks: impl FnOnce() -> Thrown<T>) -> Thrown<T> {
        let before = self.modification_count();
        let result = callbacks()?;
        if self.modification_count() == before { Ok(result) } else { Err(Exception::ConcurrentModification) }
    }
}

impl<E: Object> Collection<E> for ArrayList<E> {
    collection_from_list!(E);

    fn size(&self) -> usize {
        self.0.elements.borrow().len()
    }

    fn to_array(&self) -> Thrown<Vec<E>> {
        Ok(self.to_vec())
    }

    fn for_each(&self, action: Action<'_, E>) -> Thrown<()> {
        self.iterator().for_each_remaining(action)
    }

    fn contains(&self, probe: &E) -> Thrown<bool> {
        Ok(self.0.elements.borrow().contains(probe))
    }

    fn remove_value(&self, probe: &E) -> Thrown<bool> {
        let index = self.index_of(probe)?;
        Ok(index >= 0 && self.remove_at(index).is_ok())
    }

    fn remove_if(&self, doomed: Predicate<'_, E>) -> Thrown<bool> {
        self.remove_in_range_if(0..self.size(), doomed)
    }

    fn clear(&self) -> Thrown<()> {
        self.remove_range(0..self.size())
    }

    fn spliterator(&self) -> Box<dyn Spliterator<E>> {
        self.index_spliterator()
    }
}

impl<E: Object> List<E> for ArrayList<E> {
    fn get(&self, index: i32) -> Thrown<E> {
        let elements = self.0.elements.borrow();
        Ok(elements[element_index(index, elements.len())?].clone())
    }

    fn set(&self, index: i32, element: E) -> Thrown<E> {
        let index = element_index(index, self.size())?;
        Ok(std::mem::replace(&mut self.0.elements.borrow_mut()[index], element))
    }

    fn add_at(&self, index: i32, element: E) -> Thrown<()> {
        position_index(index, self.size()).map(|index| self.modify(|elements| elements.insert(index, element)))
    }

    fn remove_at(&self, index: i32) -> Thrown<E> {
        element_index(index, self.size()).map(|index| self.modify(|elements| elements.remove(index)))
    }

    fn modification_count(&self) -> u64 {
        self.0.modifications.get()
    }

    fn add_all_at(&self, index: i32, added: &[E]) -> Thrown<bool> {
        let index = position_index(index, self.size())?;
        self.modify(|elements| drop(elements.splice(index..index, added.iter().cloned())));
        Ok(!added.is_empty())
    }

    /// Asks about every element before it removes any, so a predicate that fails leaves the list whole.
    fn remove_in_range_if(&self, range: Range<usize>, doomed: Predicate<'_, E>) -> Thrown<bool> {
        let candidates = self.0.elements.borrow().get(range.clone()).ok_or(Exception::IndexOutOfBounds)?.to_vec();
        let mut kept = Vec::with_capacity(candidates.len());
        self.undisturbed(|| {
            candidates
                .into_iter()
                .try_for_each(|element| doomed(&element).map(|gone| kept.extend((!gone).then_some(element))))
        })?;
        let changed = kept.len() < range.len();
        if changed {
            self.modify(|elements| drop(elements.splice(range, kept)));
        }
        Ok(changed)
    }

    fn remove_range(&self, range: Range<usize>) -> Thrown<()> {
        self.0.elements.borrow().get(range.clone()).ok_or(Exception::IndexOutOfBounds)?;
        self.modify(|elements| drop(elements.drain(range)));
        Ok(())
    }

    fn index_of(&self, probe: &E) -> Thrown<i32> {
        Ok(self.0.elements.borrow().iter().position(|element| element == probe).map_or(-1, |index| index as i32))
    }

    fn last_index_of(&self, probe: &E) -> Thrown<i32> {
        Ok(self.0.elements.borrow().iter().rposition(|element| element == probe).map_or(-1, |index| index as i32))
    }

    fn replace_all(&self, operator: Operator<'_, E>) -> Thrown<()> {
        for index in 0..self.size() as i32 {
            self.set(index, self.undisturbed(|| operator(self.get(index)?))?)?;
        }
        self.modify(|_| Ok(()))
    }

    fn sort(&self, comparator: Comparator<'_, E>) -> Thrown<()> {
        let sorted = self.undisturbed(|| algorithms::sorted(self.to_vec(), comparator))?;
        self.modify(|elements| *elements = sorted);
        Ok(())
    }
}
