//! A ring buffer that doubles when it is full.

const SMALLEST: usize = 4;

pub(crate) struct Ring<E> {
    slots: Vec<Option<E>>,
    head: usize,
    pub(super) len: usize,
    pub(super) modifications: u64,
}

impl<E> Ring<E> {
    pub(super) fn new() -> Self {
        Ring { slots: Vec::new(), head: 0, len: 0, modifications: 0 }
    }

    fn slot(&self, index: usize) -> usize {
        (self.head + index) % self.slots.len()
    }

    pub(super) fn get(&self, index: usize) -> Option<&E> {
        if index < self.len { self.slots[self.slot(index)].as_ref() } else { None }
    }

    fn make_room(&mut self) {
        if self.len == self.slots.len() {
            self.slots.rotate_left(std::mem::take(&mut self.head));
            self.slots.resize_with(SMALLEST.max(2 * self.len), || None);
        }
        self.len += 1;
        self.modifications += 1;
    }

    pub(super) fn push_back(&mut self, element: E) {
        self.make_room();
        let slot = self.slot(self.len - 1);
        self.slots[slot] = Some(element);
    }

    pub(super) fn push_front(&mut self, element: E) {
        self.make_room();
        self.head = self.slot(self.slots.len() - 1);
        self.slots[self.head] = Some(element);
    }

    /// Closes the hole from the nearer end.
    pub(super) fn remove(&mut self, index: usize) -> Option<E> {
        self.get(index)?;
        let slot = self.slot(index);
        let element = self.slots[slot].take();
        if index < self.len / 2 {
            (0..index).rev().for_each(|moved| self.swap_with_next(moved));
            self.head = self.slot(1);
        } else {
            (index..self.len - 1).for_each(|hole| self.swap_with_next(hole));
        }
        self.len -= 1;
        self.modifications += 1;
        element
    }

    fn swap_with_next(&mut self, index: usize) {
        let (slot, next) = (self.slot(index), self.slot(index + 1));
        self.slots.swap(slot, next);
    }
}
