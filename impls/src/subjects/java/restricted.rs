//! Lists that leave some writes unsupported, or refuse some elements.

use crate::java::{Exception, Slots, Thrown};
use crate::subjects::Elem;

pub struct Empty;

impl Slots<Elem> for Empty {
    fn size(&self) -> usize {
        0
    }

    fn get(&self, index: usize) -> Elem {
        unreachable!("the skeleton let index {index} of an empty list through")
    }
}

pub struct Singleton(pub Elem);

impl Slots<Elem> for Singleton {
    fn size(&self) -> usize {
        1
    }

    fn get(&self, _: usize) -> Elem {
        self.0
    }
}

pub struct FixedSize(pub Box<[Elem]>);

impl Slots<Elem> for FixedSize {
    fn size(&self) -> usize {
        self.0.len()
    }

    fn get(&self, index: usize) -> Elem {
        self.0[index]
    }

    fn set(&mut self, index: usize, element: Elem) -> Thrown<Elem> {
        Ok(std::mem::replace(&mut self.0[index], element))
    }
}

/// A list that grows and can be written over, but never shrinks.
pub struct GrowOnly(pub Vec<Elem>);

/// The writes that [`GrowOnly`] does not support.
pub const REMOVALS: &str = "unsupported=clear,remove,removeValue,removeAll,retainAll,removeIf,removeFirst,removeLast";

impl Slots<Elem> for GrowOnly {
    fn size(&self) -> usize {
        self.0.len()
    }

    fn get(&self, index: usize) -> Elem {
        self.0[index]
    }

    fn set(&mut self, index: usize, element: Elem) -> Thrown<Elem> {
        self.0.set(index, element)
    }

    fn insert(&mut self, index: usize, element: Elem) -> Thrown<()> {
        Slots::insert(&mut self.0, index, element)
    }
}

pub struct Checked(pub Vec<Elem>);

pub fn checked(element: Elem) -> Thrown<Elem> {
    if element.is_some_and(i32::is_negative) { Err(Exception::ClassCast) } else { Ok(element) }
}

impl Slots<Elem> for Checked {
    fn size(&self) -> usize {
        self.0.len()
    }

    fn get(&self, index: usize) -> Elem {
        self.0[index]
    }

    fn set(&mut self, index: usize, element: Elem) -> Thrown<Elem> {
        self.0.set(index, checked(element)?)
    }

    fn insert(&mut self, index: usize, element: Elem) -> Thrown<()> {
        Slots::insert(&mut self.0, index, checked(element)?)
    }

    fn remove(&mut self, index: usize) -> Thrown<Elem> {
        Ok(self.0.remove(index))
    }
}
