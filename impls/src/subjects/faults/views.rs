//! Faults in sub-lists and reversed views.

use std::rc::Rc;

use seqcheck_model::collection_from_list;

use super::forward;
use crate::ArrayList;
use crate::java::{Collection, Exception, List, Ported, Thrown};
use crate::subjects::java::LIST;
use crate::subjects::{BuiltIn, Elem};

faults! {
    Copies = "sub-list-copies": "a sub-list is a copy, and does not write through";
    WideView = "sub-list-too-wide": "a nested sub-list is checked against the whole list";
    ClearsFromStart = "sub-list-clear": "clearing a sub-list removes that many from the start of its parent";
    ReversedAddFirst = "reversed-add-first": "addFirst on a reversed view adds at its far end";
    SkipsParent = "deep-nested-size": "a write through a nested sub-list bypasses the one between";
    ThirdOffset = "deep-third-level": "a sub-list three levels down forgets its own offset";
    FarOffset = "deep-far-offset": "a sub-list's offset is kept in one byte";
}

pub(super) fn all() -> Vec<BuiltIn> {
    family(|faults, name| {
        let build = move |content| {
            let root: Rc<dyn List<Elem>> = Rc::new(ArrayList::from_iter(content));
            Faulty { inner: root.clone(), root, offset: Some(0), depth: 0, faults }
        };
        Ported::list(LIST, build).named(name)
    })
}

#[derive(Clone)]
struct Faulty {
    inner: Rc<dyn List<Elem>>,
    root: Rc<dyn List<Elem>>,
    /// From the root's start. `None` under a reversed view.
    offset: Option<i32>,
    depth: u32,
    faults: Faults,
}

impl Collection<Elem> for Faulty {
    collection_from_list!(Elem);
    forward!(size, to_array);

    fn clear(&self) -> Thrown<()> {
        match (self.faults.among(&[Fault::ClearsFromStart]), self.offset) {
            (Fault::ClearsFromStart, Some(offset)) if self.depth == 1 => {
                let before = self.root.to_array()?;
                self.inner.clear()?;
                let survivors = &before[before.len() - self.root.size()..][..offset as usize];
                crate::java::algorithms::copy(&*self.root, survivors)
            }
            _ => self.inner.clear(),
        }
    }
}

impl List<Elem> for Faulty {
    forward!(get, set, add_at, remove_at, modification_count);

    fn add_first(&self, element: Elem) -> Thrown<()> {
        if self.faults.has(Fault::ReversedAddFirst) && self.offset.is_none() {
            self.inner.add_last(element)
        } else {
            self.inner.add_first(element)
        }
    }

    fn sub_list(&self, from: i32, to: i32) -> Thrown<Rc<dyn List<Elem>>> {
        let in_root = |offset: i32| self.root.sub_list(offset + from, offset.saturating_add(to));
        let inner = match (
            self.inner.sub_list(from, to),
            self.faults.among(&[
                Fault::WideView,
                Fault::Copies,
                Fault::SkipsParent,
                Fault::ThirdOffset,
                Fault::FarOffset,
            ]),
            self.offset,
        ) {
            (Err(Exception::IndexOutOfBounds), Fault::WideView, Some(offset))
                if (0..=self.size() as i32).contains(&from) =>
            {
                in_root(offset)?
            }
            (Err(exception), ..) => return Err(exception),
            (Ok(view), Fault::Copies, _) => Rc::new(ArrayList::from_iter(view.to_array()?)),
            (_, Fault::SkipsParent, Some(offset)) => in_root(offset)?,
            (_, Fault::ThirdOffset, _) if self.depth == 2 => self.inner.sub_list(0, to - from)?,
            (_, Fault::FarOffset, _) => self.inner.sub_list(from % 256, from % 256 + to - from)?,
            (Ok(view), ..) => view,
        };
        Ok(Rc::new(Faulty {
            inner,
            offset: self.offset.map(|offset| offset + from),
            depth: self.depth + 1,
            ..self.clone()
        }))
    }

    fn reversed(&self) -> Rc<dyn List<Elem>> {
        Rc::new(Faulty { inner: self.inner.reversed(), offset: None, ..self.clone() })
    }
}
