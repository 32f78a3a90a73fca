//! A list that copies its array on a write whenever an iterator still holds the old one.

use std::cell::RefCell;
use std::rc::Rc;

use seqcheck_model::collection_from_list;

use crate::java::characteristics::{IMMUTABLE, ORDERED};
use crate::java::{
    ArraySpliterator, Collection, Exception, JavaIterator, List, ListIterator, Operator, Predicate, RandomAccessList,
    Slots, Spliterator, Thrown, position_index,
};
use crate::subjects::Elem;

#[derive(Clone)]
struct Array(Rc<RefCell<Rc<Vec<Elem>>>>);

impl Array {
    fn write<T>(&self, write: impl FnOnce(&mut Vec<Elem>) -> T) -> T {
        write(Rc::make_mut(&mut self.0.borrow_mut()))
    }
}

impl Slots<Elem> for Array {
    fn size(&self) -> usize {
        self.0.borrow().len()
    }

    fn get(&self, index: usize) -> Elem {
        self.0.borrow()[index]
    }

    fn set(&mut self, index: usize, element: Elem) -> Thrown<Elem> {
        self.write(|array| array.set(index, element))
    }

    fn insert(&mut self, index: usize, element: Elem) -> Thrown<()> {
        self.write(|array| Slots::insert(array, index, element))
    }

    fn remove(&mut self, index: usize) -> Thrown<Elem> {
        self.write(|array| Slots::remove(array, index))
    }
}

#[derive(Clone)]
pub struct CopyOnWriteList {
    /// Takes the writes, which cannot go through this list's own iterators.
    live: Rc<dyn List<Elem>>,
    /// A view has no array of its own, and copies its part for each snapshot.
    array: Option<Array>,
}

impl CopyOnWriteList {
    pub fn new(content: Vec<Elem>) -> Self {
        let array = Array(Rc::new(RefCell::new(Rc::new(content))));
        CopyOnWriteList { live: Rc::new(RandomAccessList::new(array.clone())), array: Some(array) }
    }

    fn view(live: Rc<dyn List<Elem>>) -> Rc<dyn List<Elem>> {
        Rc::new(CopyOnWriteList { live, array: None })
    }

    fn snapshot(&self) -> Thrown<Rc<Vec<Elem>>> {
        self.array.as_ref().map_or_else(|| self.live.to_array().map(Rc::new), |array| Ok(array.0.borrow().clone()))
    }
}

impl Collection<Elem> for CopyOnWriteList {
    collection_from_list!(Elem);

    fn size(&self) -> usize {
        self.live.size()
    }

    fn remove_value(&self, probe: &Elem) -> Thrown<bool> {
        self.live.remove_value(probe)
    }

    fn remove_if(&self, doomed: Predicate<'_, Elem>) -> Thrown<bool> {
        self.live.remove_if(doomed)
    }

    fn spliterator(&self) -> Box<dyn Spliterator<Elem>> {
        Box::new(ArraySpliterator::new(self.snapshot().unwrap_or_default()[..].into(), ORDERED | IMMUTABLE))
    }
}

impl List<Elem> for CopyOnWriteList {
    fn get(&self, index: i32) -> Thrown<Elem> {
        self.live.get(index)
    }

    fn set(&self, index: i32, element: Elem) -> Thrown<Elem> {
        self.live.set(index, element)
    }

    fn add_at(&self, index: i32, element: Elem) -> Thrown<()> {
        self.live.add_at(index, element)
    }

    fn remove_at(&self, index: i32) -> Thrown<Elem> {
        self.live.remove_at(index)
    }

    fn replace_all(&self, operator: Operator<'_, Elem>) -> Thrown<()> {
        self.live.replace_all(operator)
    }

    fn list_iterator_at(&self, index: i32) -> Thrown<Box<dyn ListIterator<Elem>>> {
        Ok(Box::new(Snapshot { cursor: position_index(index, self.size())?, elements: self.snapshot()? }))
    }

    fn sub_list(&self, from: i32, to: i32) -> Thrown<Rc<dyn List<Elem>>> {
        self.live.sub_list(from, to).map(Self::view)
    }

    fn reversed(&self) -> Rc<dyn List<Elem>> {
        Self::view(self.live.reversed())
    }
}

struct Snapshot {
    elements: Rc<Vec<Elem>>,
    cursor: usize,
}

impl JavaIterator<Elem> for Snapshot {
    fn has_next(&self) -> bool {
        self.cursor < self.elements.len()
    }

    fn next(&mut self) -> Thrown<Elem> {
        self.elements[..].get(self.cursor).copied().ok_or(Exception::NoSuchElement).inspect(|_| self.cursor += 1)
    }
}

impl ListIterator<Elem> for Snapshot {
    fn previous(&mut self) -> Thrown<Elem> {
        self.cursor = self.cursor.checked_sub(1).ok_or(Exception::NoSuchElement)?;
        Ok(self.elements[self.cursor])
    }

    fn next_index(&self) -> i32 {
        self.cursor as i32
    }
}
