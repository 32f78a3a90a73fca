//! Faults in a Rust list whose elements have stable handles, kept in slots with a free list.

use seqcheck_model::slab;

use crate::subjects::BuiltIn;

faults! {
    ClearKeepsFree = "deep-slab-clear-keeps-free": "clear frees the slots that were free once more";
    RemoveFreesTwice = "deep-slab-remove-frees-twice": "removing by a stale handle frees its empty slot again";
    ThirdFree = "deep-slab-third-free": "with three slots free, the one that is taken stays on the free list";
    ShrinkKeepsFree = "deep-slab-shrink-keeps-free": "shrink_to_fit cuts off free slots, but leaves them on the free list";
    ByteSlot = "deep-slab-byte-slot": "the free list keeps only the low 8 bits of a slot's number";
    RetainKeepsGeneration = "deep-slab-retain-generation": "retain leaves contains true for what it has removed";
    GetIgnoresGeneration = "slab-get-ignores-generation": "get takes a stale handle for that of the slot's new element";
    ClearRestarts = "slab-clear-restarts-generations": "after clear, the generations are counted from the start again";
    GetMutFront = "slab-get-mut-front": "get_mut of the last element reaches the first";
    SameHandle = "slab-same-handle": "insert_after returns the handle that it was given";
    NextWraps = "slab-next-wraps": "the handle after the last is the first";
    BeforeFront = "slab-before-front": "insert_before the first element inserts after it";
}

pub(super) fn all() -> Vec<BuiltIn> {
    family(|faults, name| {
        slab!(Slots as [Handle => i32]:
            new = move || Slots { slots: Vec::new(), free: Vec::new(), order: Vec::new(), issued: 0, faults },
            unique_handles, insert_before, insert_after, get, get_mut, contains, remove, clear, retain, shrink_to_fit, next_handle,
            len = |list| list.order.len(),
            push_back = |list, element| list.link(list.order.len(), element),
            push_front = |list, element| list.link(0, element),
            pop_front = |list| list.remove(*list.order.first()?),
            prev_handle = |list, handle| list.order.get(list.position(handle)?.checked_sub(1)?),
            front_handle = |list| list.order.first(),
            back_handle = |list| list.order.last(),
            contents = |list| list.order.iter().filter_map(|&handle| Some((handle, list.get(handle)?))),
        )
        .named(name)
    })
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Handle {
    slot: usize,
    generation: u32,
}

struct Slots {
    /// The generation of each, or 0 where it is free, and its element.
    slots: Vec<(u32, Option<i32>)>,
    free: Vec<usize>,
    order: Vec<Handle>,
    issued: u32,
    faults: Faults,
}

impl Slots {
    fn position(&self, handle: Handle) -> Option<usize> {
        self.order.iter().position(|&held| held == handle)
    }

    fn contains(&self, handle: Handle) -> bool {
        self.slots.get(handle.slot).is_some_and(|slot| slot.0 == handle.generation)
    }

    fn get(&self, handle: Handle) -> Option<i32> {
        self.slots.get(handle.slot)?.1.filter(|_| self.contains(handle) || self.faults.has(Fault::GetIgnoresGeneration))
    }

    fn get_mut(&mut self, handle: Handle) -> Option<&mut i32> {
        let is_misled = self.position(handle)? + 1 == self.order.len() && self.faults.has(Fault::GetMutFront);
        self.slots[if is_misled { self.order[0] } else { handle }.slot].1.as_mut()
    }

    fn next_handle(&self, handle: Handle) -> Option<&Handle> {
        self.order.get(self.position(handle)? + 1).or(self.order.first().filter(|_| self.faults.has(Fault::NextWraps)))
    }

    fn link(&mut self, position: usize, element: i32) -> Handle {
        let stays_free = self.faults.has(Fault::ThirdFree) && self.free.len() == 3;
        let slot = if stays_free { self.free.last().copied() } else { self.free.pop() }.unwrap_or_else(|| {
            self.slots.push((0, None));
            self.slots.len() - 1
        });
        self.issued += 1;
        self.slots[slot] = (self.issued, Some(element));
        self.order.insert(position, Handle { slot, generation: self.issued });
        self.order[position]
    }

    fn insert_before(&mut self, handle: Handle, element: i32) -> Handle {
        let position = self.position(handle).expect("the handle is stale");
        self.link(position.max(self.faults.has(Fault::BeforeFront).into()), element)
    }

    fn insert_after(&mut self, handle: Handle, element: i32) -> Handle {
        let new = self.link(self.position(handle).expect("the handle is stale") + 1, element);
        if self.faults.has(Fault::SameHandle) { handle } else { new }
    }

    fn remove(&mut self, handle: Handle) -> Option<i32> {
        let Some(position) = self.position(handle) else {
            let is_empty = self.slots.get(handle.slot).is_some_and(|slot| slot.1.is_none());
            self.free.extend((is_empty && self.faults.has(Fault::RemoveFreesTwice)).then_some(handle.slot));
            return None;
        };
        self.order.remove(position);
        self.free.push(if self.faults.has(Fault::ByteSlot) { handle.slot & 0xFF } else { handle.slot });
        std::mem::take(&mut self.slots[handle.slot]).1
    }

    fn retain(&mut self, mut keep: impl FnMut(Handle, &mut i32) -> bool) {
        for handle in self.order.clone() {
            if self.slots[handle.slot].1.as_mut().is_some_and(|element| !keep(handle, element)) {
                self.remove(handle);
                self.slots[handle.slot].0 =
                    if self.faults.has(Fault::RetainKeepsGeneration) { handle.generation } else { 0 };
            }
        }
    }

    fn clear(&mut self) {
        self.free.retain(|_| self.faults.has(Fault::ClearKeepsFree));
        self.free.extend(0..self.slots.len());
        self.slots.fill((0, None));
        self.order.clear();
        if self.faults.has(Fault::ClearRestarts) {
            self.issued = 0;
        }
    }

    fn shrink_to_fit(&mut self) {
        while self.slots.pop_if(|slot| slot.1.is_none()).is_some() {}
        self.free.retain(|&slot| slot < self.slots.len() || self.faults.has(Fault::ShrinkKeepsFree));
    }
}
