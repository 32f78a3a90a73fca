//! Faults in a Rust priority queue, whose items can change their priority.

use seqcheck_model::heap;

use crate::subjects::BuiltIn;

faults! {
    GivesNewPriority = "queue-gives-new-priority": "change_priority returns the new priority";
    NeverSinks = "deep-queue-never-sinks": "an item below the top whose priority is lowered stays where it is";
    RemoveNeverLifts = "deep-queue-remove-never-lifts": "the item that fills the gap of a removal is never lifted";
    PushStays = "queue-push-stays": "pushing an item again changes its priority but not its place";
    MinAmongLeaves = "deep-queue-min-among-leaves": "pop_min passes over the first leaf of a heap of nine or more";
}

pub(super) fn all() -> Vec<BuiltIn> {
    family(|faults, name| {
        heap!(Queue as [i32 => i32]:
            new = move || Queue { heap: Vec::new(), faults },
            push, change_priority, remove, pop_min,
            get_priority = |queue, item| queue.place(item).map(|at| queue.heap[at].1),
            peek_max = |queue| queue.heap.first().copied(),
            pop_max = |queue| (!queue.heap.is_empty()).then(|| queue.take(0)),
            peek_min = |queue| queue.heap.iter().copied().min_by_key(|entry| entry.1),
            contents = |queue| queue.heap.clone(),
        )
        .named(name)
    })
}

struct Queue {
    /// Items with their priorities, the greatest first.
    heap: Vec<(i32, i32)>,
    faults: Faults,
}

impl Queue {
    fn place(&self, item: &i32) -> Option<usize> {
        self.heap.iter().position(|entry| entry.0 == *item)
    }

    fn lift(&mut self, mut at: usize) {
        while at > 0 && at < self.heap.len() && self.heap[(at - 1) / 2].1 < self.heap[at].1 {
            self.heap.swap(at, (at - 1) / 2);
            at = (at - 1) / 2;
        }
    }

    fn sink(&mut self, at: usize) {
        let child = (2 * at + 1..self.heap.len()).take(2).max_by_key(|&child| self.heap[child].1);
        if let Some(child) = child.filter(|&child| self.heap[child].1 > self.heap[at].1) {
            self.heap.swap(at, child);
            self.sink(child);
        }
    }

    fn push(&mut self, item: i32, priority: i32) -> Option<i32> {
        let Some(at) = self.place(&item) else {
            self.heap.push((item, priority));
            self.lift(self.heap.len() - 1);
            return None;
        };
        let old = std::mem::replace(&mut self.heap[at].1, priority);
        if !self.faults.has(Fault::PushStays) {
            self.sink(at);
            self.lift(at);
        }
        Some(old)
    }

    fn change_priority(&mut self, item: &i32, priority: i32) -> Option<i32> {
        let at = self.place(item)?;
        let old = std::mem::replace(&mut self.heap[at].1, priority);
        if at == 0 || !self.faults.has(Fault::NeverSinks) {
            self.sink(at);
        }
        self.lift(at);
        Some(if self.faults.has(Fault::GivesNewPriority) { priority } else { old })
    }

    fn take(&mut self, at: usize) -> (i32, i32) {
        let entry = self.heap.swap_remove(at);
        self.sink(at);
        if !self.faults.has(Fault::RemoveNeverLifts) {
            self.lift(at);
        }
        entry
    }

    fn remove(&mut self, item: &i32) -> Option<(i32, i32)> {
        Some(self.take(self.place(item)?))
    }

    fn pop_min(&mut self) -> Option<(i32, i32)> {
        let first_leaf =
            self.heap.len() / 2 + usize::from(self.faults.has(Fault::MinAmongLeaves) && self.heap.len() >= 9);
        Some(self.take((first_leaf..self.heap.len()).min_by_key(|&at| self.heap[at].1)?))
    }
}
