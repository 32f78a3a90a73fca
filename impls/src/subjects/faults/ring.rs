//! Faults in a deque that is kept in a ring.

use std::cell::Cell;
use std::rc::Rc;

use super::forward;
use crate::ArrayDeque;
use crate::java::{Collection, Deque, Exception, JavaIterator, Ported, Queue, Thrown};
use crate::subjects::{BuiltIn, Elem};

faults! {
    PollThrows = "poll-throws": "pollLast throws on an empty deque";
    NullAtFront = "null-at-front": "offerFirst quietly ignores null";
    LastOccurrence = "last-occurrence": "removeLastOccurrence removes the first";
    PushAtBack = "push-at-back": "push adds at the back";
    GrowsWrapped = "deep-wrapped-growth": "growing a full, wrapped ring of 16 or more copies it from slot 0";
    SearchStopsAtSeam = "deep-wrapped-search": "contains stops where the ring wraps";
    DescendingWrapped = "deep-wrapped-descending": "descendingIterator runs forwards once the head has wrapped twice";
    PeekAtSeam = "deep-tail-at-seam": "peekLast finds nothing when the tail is at slot 0 of a ring of 32 or more";
    RemovesAtSeam = "deep-removal-at-seam": "in a ring of 16 or more, removing the value just past the seam takes the one before";
    ShrinksWrapped = "deep-wrapped-shrinking": "halving a wrapped ring of 64 or more, at a quarter full, turns it by one";
    FullIsEmpty = "deep-full-is-empty": "an exactly full ring of 32 or more whose head has moved says that it is empty";
    BulkAtSeam = "deep-bulk-at-seam": "addAll of 4 or more that crosses the seam without growing drops its first element";
    Lap = "deep-head-counter": "poll returns nothing the 1024th time that it should succeed";
}

pub(super) fn all() -> Vec<BuiltIn> {
    family(|faults, name| {
        let build = move |content: Vec<Elem>| {
            let layout =
                Layout { slots: Cell::new(content.len().next_power_of_two().max(8) as i64), ..Layout::default() };
            Faulty { inner: ArrayDeque::from_iter(content), faults, layout: Rc::new(layout) }
        };
        Ported::deque("fail-fast", build).named(name)
    })
}

#[derive(Clone)]
struct Faulty {
    inner: ArrayDeque<Elem>,
    faults: Faults,
    layout: Rc<Layout>,
}

/// Where a ring would have put the elements.
#[derive(Default)]
struct Layout {
    slots: Cell<i64>,
    /// How far the head has moved since the ring last grew.
    travelled: Cell<i64>,
    polls: Cell<u32>,
}

impl Faulty {
    fn head(&self) -> usize {
        self.layout.travelled.get().rem_euclid(self.layout.slots.get()) as usize
    }

    fn before_seam(&self) -> usize {
        self.layout.slots.get() as usize - self.head()
    }

    fn make_room(&self) -> Thrown<()> {
        let slots = self.layout.slots.get();
        if self.size() as i64 == slots {
            for _ in 0..if self.faults.has(Fault::GrowsWrapped) && slots >= 16 { self.head() } else { 0 } {
                self.inner.add_first(self.inner.remove_last()?)?;
            }
            self.layout.slots.set(2 * slots);
            self.layout.travelled.set(0);
        }
        Ok(())
    }

    fn shrink(&self) -> Thrown<()> {
        let slots = self.layout.slots.get();
        if self.faults.has(Fault::ShrinksWrapped) && slots >= 64 && self.size() as i64 == slots / 4 {
            if self.size() > self.before_seam() {
                self.inner.add_first(self.inner.remove_last()?)?;
            }
            self.layout.slots.set(slots / 2);
            self.layout.travelled.set(0);
        }
        Ok(())
    }

    fn move_head(&self, by: i64) {
        self.layout.travelled.set(self.layout.travelled.get() + by);
    }
}

impl Collection<Elem> for Faulty {
    forward!(size, to_array);

    fn iterator(&self) -> Box<dyn JavaIterator<Elem>> {
        self.inner.iterator()
    }

    fn add(&self, element: Elem) -> Thrown<bool> {
        self.offer(element)
    }

    fn is_empty(&self) -> bool {
        let is_full = self.size() >= 32 && self.size() as i64 == self.layout.slots.get();
        self.size() == 0 || (self.faults.has(Fault::FullIsEmpty) && is_full && self.head() > 0)
    }

    fn add_all(&self, elements: &[Elem]) -> Thrown<bool> {
        let end = self.size() + elements.len();
        let crosses = (self.size() + 1..end).contains(&self.before_seam()) && end as i64 <= self.layout.slots.get();
        let dropped = usize::from(
            self.faults.has(Fault::BulkAtSeam) && elements.len() >= 4 && crosses && !elements.contains(&None),
        );
        elements[dropped..].iter().try_for_each(|&element| self.offer(element).map(drop)).map(|()| !elements.is_empty())
    }

    fn remove_value(&self, probe: &Elem) -> Thrown<bool> {
        let mut content = self.inner.to_vec();
        let is_past_seam = content.iter().position(|element| element == probe) == Some(self.before_seam());
        if !self.faults.has(Fault::RemovesAtSeam) || self.layout.slots.get() < 16 || !is_past_seam {
            return self.inner.remove_value(probe);
        }
        content.remove(self.before_seam() - 1);
        self.inner.clear().and_then(|()| self.inner.add_all(&content))
    }

    fn contains(&self, probe: &Elem) -> Thrown<bool> {
        let searched = if self.faults.has(Fault::SearchStopsAtSeam) { self.before_seam() } else { usize::MAX };
        Ok(self.inner.to_vec().iter().take(searched).any(|element| element == probe))
    }
}

impl Queue<Elem> for Faulty {
    fn offer(&self, element: Elem) -> Thrown<bool> {
        element.ok_or(Exception::NullPointer)?;
        self.make_room().and_then(|()| self.inner.offer(element))
    }

    fn poll(&self) -> Thrown<Option<Elem>> {
        let head = self.inner.poll()?.inspect(|_| {
            self.move_head(1);
            self.layout.polls.set(self.layout.polls.get() + 1);
        });
        self.shrink()?;
        Ok(head.filter(|_| !self.faults.has(Fault::Lap) || self.layout.polls.get() != 1024))
    }

    fn peek(&self) -> Option<Elem> {
        self.inner.peek()
    }
}

impl Deque<Elem> for Faulty {
    fn offer_first(&self, element: Elem) -> Thrown<bool> {
        if element.is_none() {
            return if self.faults.has(Fault::NullAtFront) { Ok(true) } else { Err(Exception::NullPointer) };
        }
        self.make_room().and_then(|()| self.inner.offer_first(element)).inspect(|_| self.move_head(-1))
    }

    fn poll_last(&self) -> Thrown<Option<Elem>> {
        if self.faults.has(Fault::PollThrows) { self.inner.remove_last().map(Some) } else { self.inner.poll_last() }
    }

    fn peek_last(&self) -> Option<Elem> {
        let at_seam = self.layout.slots.get() >= 32 && self.head() > 0 && self.size() == self.before_seam();
        self.inner.peek_last().filter(|_| !self.faults.has(Fault::PeekAtSeam) || !at_seam)
    }

    fn push(&self, element: Elem) -> Thrown<()> {
        if self.faults.has(Fault::PushAtBack) { self.add_last(element) } else { self.add_first(element) }
    }

    fn remove_last_occurrence(&self, probe: &Elem) -> Thrown<bool> {
        if self.faults.has(Fault::LastOccurrence) {
            self.remove_value(probe)
        } else {
            self.inner.remove_last_occurrence(probe)
        }
    }

    fn descending_iterator(&self) -> Box<dyn JavaIterator<Elem>> {
        let lapped = self.layout.travelled.get().abs() >= 2 * self.layout.slots.get();
        if self.faults.has(Fault::DescendingWrapped) && lapped {
            self.iterator()
        } else {
            self.inner.descending_iterator()
        }
    }
}
