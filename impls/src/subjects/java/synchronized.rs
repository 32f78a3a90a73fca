//! A list that threads can share, with each primitive call under one lock.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use seqcheck_model::collection_from_list;

use crate::java::{Collection, List, Thrown, element_index, position_index};
use crate::subjects::Elem;

#[derive(Clone)]
pub struct SynchronizedList(Arc<Mutex<Guarded>>);

struct Guarded {
    elements: Vec<Elem>,
    modifications: u64,
}

impl SynchronizedList {
    pub fn new(elements: Vec<Elem>) -> Self {
        SynchronizedList(Arc::new(Mutex::new(Guarded { elements, modifications: 0 })))
    }

    fn lock(&self) -> MutexGuard<'_, Guarded> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn resize<T>(&self, write: impl FnOnce(&mut Vec<Elem>) -> Thrown<T>) -> Thrown<T> {
        let guarded = &mut *self.lock();
        write(&mut guarded.elements).inspect(|_| guarded.modifications += 1)
    }
}

impl Collection<Elem> for SynchronizedList {
    collection_from_list!(Elem);

    fn size(&self) -> usize {
        self.lock().elements.len()
    }

    fn to_array(&self) -> Thrown<Vec<Elem>> {
        Ok(self.lock().elements.clone())
    }
}

impl List<Elem> for SynchronizedList {
    fn get(&self, index: i32) -> Thrown<Elem> {
        let elements = &self.lock().elements;
        Ok(elements[element_index(index, elements.len())?])
    }

    fn set(&self, index: i32, element: Elem) -> Thrown<Elem> {
        let elements = &mut self.lock().elements;
        element_index(index, elements.len()).map(|index| std::mem::replace(&mut elements[index], element))
    }

    fn add_at(&self, index: i32, element: Elem) -> Thrown<()> {
        self.resize(|elements| position_index(index, elements.len()).map(|index| elements.insert(index, element)))
    }

    fn remove_at(&self, index: i32) -> Thrown<Elem> {
        self.resize(|elements| element_index(index, elements.len()).map(|index| elements.remove(index)))
    }

    fn modification_count(&self) -> u64 {
        self.lock().modifications
    }
}
