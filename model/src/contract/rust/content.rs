//! The model's elements: a vector with spare room at its front.
//!
//! Unlike a `VecDeque` it is always one slice, which halves the cost of comparing a subject with it.

use std::hash::{Hash, Hasher};
use std::ops::{Deref, DerefMut, Range};

use crate::vocabulary::Elem;

const LEAST_ROOM: usize = 24;

#[derive(Clone, Debug, Default, Eq)]
pub struct Content {
    store: Vec<Elem>,
    /// What lies before this is spare.
    start: usize,
}

impl Content {
    /// With room at both ends.
    pub(super) fn roomy(elements: &[Elem]) -> Content {
        let start = LEAST_ROOM + elements.len() / 2;
        let mut store = Vec::with_capacity(2 * start + elements.len());
        store.resize(start, None);
        store.extend_from_slice(elements);
        Content { store, start }
    }

    /// As `==` for content without null, but with no early exit, so that the compiler compares several elements at once.
    pub(super) fn equals(&self, seen: &[Elem]) -> bool {
        let difference = |(own, seen): (&Elem, &Elem)| own.zip(*seen).map_or(-1, |(own, seen)| own ^ seen);
        self.len() == seen.len() && self.iter().zip(seen).map(difference).fold(0, |all, one| all | one) == 0
    }

    #[cold]
    fn renew_room(&mut self) {
        *self = Content::roomy(self);
    }

    /// For the edits that take linear time anyway.
    pub(super) fn as_vec(&mut self) -> &mut Vec<Elem> {
        self.store.drain(..std::mem::take(&mut self.start));
        &mut self.store
    }

    #[inline]
    pub(super) fn push_back(&mut self, element: Elem) {
        self.store.push(element);
    }

    pub(super) fn append(&mut self, elements: &[Elem]) {
        self.store.extend_from_slice(elements);
    }

    /// Returns the elements that were in `range`.
    pub(super) fn splice(&mut self, range: Range<usize>, elements: &[Elem]) -> Content {
        let range = self.start + range.start..self.start + range.end;
        Content { store: self.store.splice(range, elements.iter().copied()).collect(), start: 0 }
    }

    #[inline(always)]
    pub(super) fn push_front(&mut self, element: Elem) {
        if self.start == 0 {
            self.renew_room();
        }
        self.start -= 1;
        self.store[self.start] = element;
    }

    /// Shifts the shorter side, as `remove` does.
    pub(super) fn insert(&mut self, index: usize, element: Elem) {
        if 2 * index >= self.len() {
            return self.store.insert(self.start + index, element);
        }
        self.push_front(element);
        self.copy_within(1..=index, 0);
        self[index] = element;
    }

    pub(super) fn remove(&mut self, index: usize) {
        if 2 * index >= self.len() {
            self.store.remove(self.start + index);
        } else {
            self.copy_within(..index, 1);
            self.skip(1);
        }
    }

    #[inline]
    pub(super) fn truncate(&mut self, len: usize) {
        self.store.truncate(self.start.saturating_add(len));
    }

    /// Removes the first `count` elements, which are there.
    #[inline]
    pub(super) fn skip(&mut self, count: usize) {
        self.start += count;
        if self.start > 2 * (self.len() + 2 * LEAST_ROOM) {
            self.renew_room();
        }
    }
}

impl Deref for Content {
    type Target = [Elem];

    #[inline]
    fn deref(&self) -> &[Elem] {
        &self.store[self.start..]
    }
}

impl DerefMut for Content {
    #[inline]
    fn deref_mut(&mut self) -> &mut [Elem] {
        &mut self.store[self.start..]
    }
}

impl From<&[Elem]> for Content {
    fn from(elements: &[Elem]) -> Content {
        Content { store: elements.to_vec(), start: 0 }
    }
}

impl PartialEq for Content {
    fn eq(&self, other: &Content) -> bool {
        **self == **other
    }
}

impl Hash for Content {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (**self).hash(state);
    }
}
