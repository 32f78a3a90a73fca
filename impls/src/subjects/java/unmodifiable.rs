//! A read-only view of a list that others can still change.

use std::rc::Rc;

use seqcheck_model::collection_from_list;

use crate::ArrayList;
use crate::java::{Collection, List, Thrown};
use crate::subjects::Elem;

#[derive(Clone)]
pub struct UnmodifiableList(Rc<dyn List<Elem>>);

impl UnmodifiableList {
    pub fn of(content: Vec<Elem>) -> Self {
        UnmodifiableList(Rc::new(ArrayList::from_iter(content)))
    }

    pub fn backing(&self) -> Rc<dyn List<Elem>> {
        self.0.clone()
    }
}

impl Collection<Elem> for UnmodifiableList {
    collection_from_list!(Elem);

    fn size(&self) -> usize {
        self.0.size()
    }
}

impl List<Elem> for UnmodifiableList {
    fn get(&self, index: i32) -> Thrown<Elem> {
        self.0.get(index)
    }

    fn modification_count(&self) -> u64 {
        self.0.modification_count()
    }
}
