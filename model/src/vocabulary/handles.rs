//! The iterators, views, cursors and instances that a case has made.

use super::{Binds, Handle, Origin, ROOT, Step, kind_of};

/// What the model knows of a live handle.
#[derive(Clone, Copy, Debug)]
pub struct HandleInfo {
    pub origin: Origin,
    /// How many elements it holds, or ranges over.
    pub len: usize,
    /// The gap that an iterator or cursor stands in or before.
    pub cursor: Option<usize>,
}

/// A model's live handles, by number.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct HandleTable<T>(Vec<Option<(Origin, T)>>);

impl<T> HandleTable<T> {
    pub fn with_root(root: T) -> Self {
        HandleTable(vec![Some((None, root))])
    }

    #[inline]
    pub fn limit(&self) -> Handle {
        self.0.len() as Handle
    }

    #[inline]
    pub fn entry(&self, handle: Handle) -> Option<&(Origin, T)> {
        self.0.get(usize::from(handle))?.as_ref()
    }

    #[inline]
    pub fn get_mut(&mut self, handle: Handle) -> Option<&mut T> {
        self.0.get_mut(usize::from(handle))?.as_mut().map(|(_, value)| value)
    }

    pub fn insert(&mut self, handle: Handle, origin: Origin, value: T) {
        let index = usize::from(handle);
        if self.0.len() <= index {
            self.0.resize_with(index + 1, || None);
        }
        self.0[index] = Some((origin, value));
    }

    /// Keeps the handle that `step` made.
    pub fn bind(&mut self, step: &Step, value: T) {
        let receiver = self.entry(step.on).and_then(|(origin, _)| *origin);
        self.insert(step.bind, step.call.makes(receiver).flatten(), value);
    }

    pub fn remove(&mut self, handle: Handle) {
        if let Some(slot) = self.0.get_mut(usize::from(handle)).filter(|_| handle != ROOT) {
            *slot = None;
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (Handle, &T)> {
        (0..).zip(&self.0).filter_map(|(handle, slot)| Some((handle, &slot.as_ref()?.1)))
    }

    /// Ends the handles of these sorts.
    pub fn end_borrows(&mut self, borrowing: &[Binds]) {
        self.0.iter_mut().for_each(|slot| drop(slot.take_if(|(origin, _)| borrowing.contains(&kind_of(*origin)))));
    }

    pub fn retain(&mut self, mut keep: impl FnMut(Handle, &mut T) -> bool) {
        for (handle, slot) in (0..).zip(&mut self.0) {
            slot.take_if(|(_, value)| !keep(handle, value));
        }
    }
}

impl<T> std::ops::Index<Handle> for HandleTable<T> {
    type Output = T;

    #[inline]
    fn index(&self, handle: Handle) -> &T {
        &self.entry(handle).expect("only steps on live handles are judged").1
    }
}

impl<T> std::ops::IndexMut<Handle> for HandleTable<T> {
    #[inline]
    fn index_mut(&mut self, handle: Handle) -> &mut T {
        self.get_mut(handle).expect("only steps on live handles are judged")
    }
}
