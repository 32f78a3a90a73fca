//! Storage that offers only a list iterator and its size.

use crate::LinkedList;
use crate::java::{Collection, List, ListIterator, Sequential};
use crate::subjects::Elem;

#[derive(Clone)]
pub struct Walked(LinkedList<Elem>);

impl FromIterator<Elem> for Walked {
    fn from_iter<I: IntoIterator<Item = Elem>>(content: I) -> Self {
        Walked(LinkedList::from_iter(content))
    }
}

impl Sequential<Elem> for Walked {
    fn size(&self) -> usize {
        self.0.size()
    }

    fn list_iterator_at(&self, index: usize) -> Box<dyn ListIterator<Elem>> {
        self.0.list_iterator_at(index as i32).expect("the skeleton has checked the index")
    }
}
