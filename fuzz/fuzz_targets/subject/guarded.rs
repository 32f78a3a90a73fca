//! Planted faults behind a particular value or history, which a search without feedback is not expected to meet.
//!
//! They are not among the built-in subjects, since `check` has to find every fault there.

use std::collections::VecDeque;

use seqcheck::{Subject, sequence};

#[derive(Clone, Copy, PartialEq)]
pub enum Fault {
    /// One value marks a vacant slot, so `pop_front` passes over an element of that value.
    Tombstone,
    /// One value announces a count of repeats. That is harmless unless the next one pushed is 0, which is lost.
    Escape,
    /// The queue chooses its layout by its first twelve writes, and one irregular pattern of them loses an element.
    Pattern,
}

pub const FAULTS: [(&str, Fault); 3] =
    [("guarded-tombstone", Fault::Tombstone), ("guarded-escape", Fault::Escape), ("guarded-pattern", Fault::Pattern)];

const TOMBSTONE: i32 = 0x7EAD_BEEF;
const ESCAPE: i32 = 0x1B5B_3F37;

pub fn subject(name: &str) -> Option<Box<dyn Subject>> {
    let &(name, fault) = FAULTS.iter().find(|(known, _)| *known == name)?;
    let new = move || Queue { elements: VecDeque::new(), first_writes: [Write::NotYet; 12], is_escaped: false, fault };
    let queue = sequence!(Queue as [i32]:
        new = new, push_back, push_front, pop_back, pop_front,
        len = |queue| queue.elements.len(),
        contents = |queue| queue.elements.iter(),
    );
    Some(Box::new(queue.named(name)))
}

#[derive(Clone, Copy)]
enum Write {
    NotYet,
    PushBack,
    PushFront,
    PopBack,
    PopFront,
}

struct Queue {
    elements: VecDeque<i32>,
    first_writes: [Write; 12],
    is_escaped: bool,
    fault: Fault,
}

impl Queue {
    fn note(&mut self, write: Write) {
        use Write::{PopBack as A, PopFront as B, PushBack as C, PushFront as D};
        let Some(place) = self.first_writes.iter_mut().find(|place| matches!(place, Write::NotYet)) else { return };
        *place = write;
        if self.fault == Fault::Pattern && matches!(self.first_writes, [C, D, A, C, C, B, D, D, A, B, C, D]) {
            self.elements.pop_front();
        }
    }

    fn push_back(&mut self, element: i32) {
        if self.fault == Fault::Escape {
            if self.is_escaped && element == 0 {
                return;
            }
            self.is_escaped = element == ESCAPE;
        }
        self.elements.push_back(element);
        self.note(Write::PushBack);
    }

    fn push_front(&mut self, element: i32) {
        self.elements.push_front(element);
        self.note(Write::PushFront);
    }

    fn pop_back(&mut self) -> Option<i32> {
        self.note(Write::PopBack);
        self.elements.pop_back()
    }

    fn pop_front(&mut self) -> Option<i32> {
        self.note(Write::PopFront);
        let front = self.elements.pop_front()?;
        if self.fault == Fault::Tombstone && front == TOMBSTONE { self.elements.pop_front() } else { Some(front) }
    }
}
