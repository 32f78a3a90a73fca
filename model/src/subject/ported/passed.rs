//! The collection that is passed to a bulk method.

use std::rc::Rc;

use super::{Collection, Exception, JavaIterator, Thrown};
use crate::contract::java::JavaCall;
use crate::vocabulary::{Args, Elem};

/// It can only be read.
#[derive(Clone)]
pub(super) struct Passed(Rc<[Elem]>);

impl Passed {
    pub fn to(call: JavaCall, args: &Args) -> Passed {
        Passed(call.elements_passed(args).into())
    }
}

impl Collection<Elem> for Passed {
    fn size(&self) -> usize {
        self.0.len()
    }

    fn iterator(&self) -> Box<dyn JavaIterator<Elem>> {
        Box::new(Reader { elements: self.0.clone(), next: 0 })
    }

    fn to_array(&self) -> Thrown<Vec<Elem>> {
        Ok(self.0.to_vec())
    }

    fn contains(&self, probe: &Elem) -> Thrown<bool> {
        Ok(self.0.contains(probe))
    }
}

struct Reader {
    elements: Rc<[Elem]>,
    next: usize,
}

impl JavaIterator<Elem> for Reader {
    fn has_next(&self) -> bool {
        self.next < self.elements.len()
    }

    fn next(&mut self) -> Thrown<Elem> {
        let element = *self.elements.get(self.next).ok_or(Exception::NoSuchElement)?;
        self.next += 1;
        Ok(element)
    }
}
