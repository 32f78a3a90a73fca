//! Faults in a Rust sequence, in its cursors, and in how it drops its elements.

use std::collections::VecDeque;

use seqcheck_model::native::{Element, Sequence, Span, Tracked, TrackedZst};
use seqcheck_model::sequence;

use crate::subjects::BuiltIn;

faults! {
    Leaks = "seq-leaks": "clear forgets its elements";
    DropsTwice = "seq-drops-twice": "truncate drops the first element that it cuts off twice";
    ReturnsDropped = "seq-returns-dropped": "pop_front drops the element that it hands back";
    MissingPanic = "seq-missing-panic": "insert past the end pushes";
    DrainKeepsLast = "seq-drain-inclusive": "drain reads an inclusive end as exclusive";
    RefusesEarly = "seq-refuses-early": "a bounded sequence keeps one slot free";
    EvictsNewest = "seq-evicts-newest": "a full ring overwrites its newest element";
    GhostSplit = "cursor-ghost-split": "split_after on the ghost takes nothing";
    GapInsert = "cursor-gap-insert": "insert_before leaves the cursor before the new element";
    DropPanics = "seq-drop-panics": "dropping two or more elements panics";
    Compacts = "deep-seq-compact": "compact reverses a sequence that has been pushed at both ends";
    AppendsLong = "deep-seq-append": "appending two sequences of over 100 swaps the elements at the seam";
}

const CAPACITY: usize = 4;

pub(super) fn all() -> Vec<BuiltIn> {
    family(|faults, name| {
        let subject = match faults.first() {
            Fault::RefusesEarly => sequence!(Faulty as [Tracked]:
                new = move || Faulty::new(faults), capacity = CAPACITY, pop_front, iter,
                push_back = |it, element| (it.items.len() < CAPACITY - 1).then(|| it.push_back(element)).is_some(),
            ),
            Fault::EvictsNewest => sequence!(Faulty as [Tracked]:
                new = move || Faulty::new(faults), capacity = CAPACITY, overwrites, pop_front, iter,
                push_back = |it, element| {
                    it.items.truncate(CAPACITY - 1);
                    it.push_back(element);
                },
            ),
            _ => unbounded(faults),
        };
        subject.named(name)
    })
}

fn unbounded(faults: Faults) -> Sequence<Faulty, Tracked> {
    sequence!(Faulty as [Tracked]:
        new = move || Faulty::new(faults),
        push_back, push_front, pop_front, insert, clear, truncate, append, iter, drain, noop compact,
        len = |it| it.items.len(),
        extend = |it, elements| it.items.extend(elements),
        cursor_mut { move_next, current, split_after } = |it| Cursor { position: it.items.len(), list: it },
        gap_cursor { next, insert_before } = |it| Cursor { position: 0, list: it },
    )
}

struct Faulty {
    items: VecDeque<Tracked>,
    faults: Faults,
    pushed_at: [bool; 2],
}

/// An element whose drop only makes an entry in a ledger.
pub(super) trait OwnsNothing {}

impl OwnsNothing for Tracked {}

impl OwnsNothing for TrackedZst {}

#[expect(unsafe_code, reason = "safe code cannot drop a value twice, which is the fault being planted")]
pub(super) fn drop_a_copy<E: OwnsNothing>(element: &E) {
    // SAFETY: the element owns no memory, so a second drop only makes an entry in its ledger.
    drop(unsafe { std::ptr::read(element) });
}

impl Faulty {
    fn new(faults: Faults) -> Faulty {
        Faulty { items: VecDeque::new(), faults, pushed_at: [false; 2] }
    }

    fn iter(&self) -> std::collections::vec_deque::Iter<'_, Tracked> {
        self.items.iter()
    }

    fn push_front(&mut self, element: Tracked) {
        self.pushed_at[0] = true;
        self.items.push_front(element);
    }

    fn push_back(&mut self, element: Tracked) {
        self.pushed_at[1] = true;
        self.items.push_back(element);
    }

    fn pop_front(&mut self) -> Option<Tracked> {
        self.items.front().filter(|_| self.faults.has(Fault::ReturnsDropped)).map(drop_a_copy);
        self.items.pop_front()
    }

    fn insert(&mut self, index: usize, element: Tracked) {
        self.items
            .insert(if self.faults.has(Fault::MissingPanic) { index.min(self.items.len()) } else { index }, element);
    }

    fn clear(&mut self) {
        self.items.drain(..).for_each(if self.faults.has(Fault::Leaks) { std::mem::forget } else { drop });
    }

    fn truncate(&mut self, len: usize) {
        self.items.get(len).filter(|_| self.faults.has(Fault::DropsTwice)).map(drop_a_copy);
        self.items.truncate(len);
    }

    fn append(&mut self, other: &mut Faulty) {
        let (seam, long) = (self.items.len(), self.items.len().min(other.items.len()) > 100);
        self.items.append(&mut other.items);
        if self.faults.has(Fault::AppendsLong) && long {
            self.items.swap(seam - 1, seam);
        }
    }

    fn drain(&mut self, span: Span) -> std::collections::vec_deque::Drain<'_, Tracked> {
        let mut range = span.to_range(self.items.len());
        let inclusive = matches!(std::ops::RangeBounds::end_bound(&span), std::ops::Bound::Included(_));
        if self.faults.has(Fault::DrainKeepsLast)
            && inclusive
            && range.start < range.end
            && range.end <= self.items.len()
        {
            range.end -= 1;
        }
        self.items.drain(range)
    }

    fn compact(&mut self) {
        if self.faults.has(Fault::Compacts) && self.pushed_at == [true; 2] && self.items.len() > 4 {
            self.items.make_contiguous().reverse();
        }
    }
}

impl Drop for Faulty {
    fn drop(&mut self) {
        assert!(
            !self.faults.has(Fault::DropPanics) || self.items.len() < 2,
            "element {} is still linked",
            self.items[1].to_value()
        );
    }
}

struct Cursor<'a> {
    list: &'a mut Faulty,
    position: usize,
}

impl Cursor<'_> {
    fn move_next(&mut self) {
        self.position = (self.position + 1) % (self.list.items.len() + 1);
    }

    fn current(&self) -> Option<&Tracked> {
        self.list.items.get(self.position)
    }

    fn split_after(&mut self) -> Faulty {
        let on_ghost = self.position == self.list.items.len();
        let mut rest = Faulty::new(self.list.faults);
        if !on_ghost {
            rest.items = self.list.items.split_off(self.position + 1);
        } else if !self.list.faults.has(Fault::GhostSplit) {
            (rest.items, self.position) = (std::mem::take(&mut self.list.items), 0);
        }
        rest
    }

    fn next(&mut self) -> Option<&Tracked> {
        self.list.items.get(self.position).inspect(|_| self.position += 1)
    }

    fn insert_before(&mut self, element: Tracked) {
        self.list.items.insert(self.position, element);
        self.position += usize::from(!self.list.faults.has(Fault::GapInsert));
    }
}
