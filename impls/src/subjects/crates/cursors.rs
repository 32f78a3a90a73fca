//! Every cursor call, which no crate here offers, on a cursor that keeps the two sides of itself apart.

use std::collections::VecDeque;

use seqcheck_model::native::Tracked;
use seqcheck_model::sequence;

use crate::subjects::BuiltIn;

type List = VecDeque<Tracked>;

/// While it lives, the list holds what lies before the gap.
struct Gap<'a> {
    before: &'a mut List,
    after: List,
}

impl<'a> Gap<'a> {
    fn at_front(list: &'a mut List) -> Self {
        Gap { after: std::mem::take(list), before: list }
    }

    fn next(&mut self) -> Option<&Tracked> {
        self.before.push_back(self.after.pop_front()?);
        self.before.back()
    }

    fn prev(&mut self) -> Option<&Tracked> {
        self.after.push_front(self.before.pop_back()?);
        self.after.front()
    }

    fn next_or_wrap(&mut self) -> Option<&Tracked> {
        if self.after.is_empty() {
            std::mem::swap(self.before, &mut self.after);
            return None;
        }
        self.next()
    }

    fn prev_or_wrap(&mut self) -> Option<&Tracked> {
        if self.before.is_empty() {
            std::mem::swap(self.before, &mut self.after);
            return None;
        }
        self.prev()
    }

    fn splice_after(&mut self, mut list: List) {
        list.append(&mut self.after);
        self.after = list;
    }
}

impl Drop for Gap<'_> {
    fn drop(&mut self) {
        self.before.append(&mut self.after);
    }
}

pub(super) fn all() -> Vec<BuiltIn> {
    vec![BuiltIn::correct("gap-buffer", "cursors over a VecDeque that they split in two", |name| {
        sequence!(List as [Tracked]:
            new, from_iter, len, front, back, push_back, pop_front, iter, panic_safe,
            gap_cursor {
                next, prev, splice_after,
                index = |gap| gap.before.len(),
                peek_next = |gap| gap.after.front(),
                peek_prev = |gap| gap.before.back(),
                insert_before = |gap, element| gap.before.push_back(element),
                insert_after = |gap, element| gap.after.push_front(element),
                remove_next = |gap| gap.after.pop_front(),
                remove_prev = |gap| gap.before.pop_back(),
                split_before = |gap| std::mem::take(gap.before),
                split_after = |gap| std::mem::take(&mut gap.after),
                splice_before = |gap, list| gap.before.extend(list),
            } = Gap::at_front,
            wrapping_gap_cursor {
                next = |gap| gap.next_or_wrap(),
                prev = |gap| gap.prev_or_wrap(),
                remove_next = |gap| gap.after.pop_front(),
            } = Gap::at_front,
            // Standing on an element is standing in the gap before it.
            cursor_front_mut {
                current = |gap| gap.after.front_mut(),
                move_next = |gap| gap.next_or_wrap(),
                move_prev = |gap| gap.prev_or_wrap(),
                remove_current = |gap| gap.after.pop_front(),
                insert_before = |gap, element| gap.before.push_back(element),
                front = |gap| gap.before.front_mut().or(gap.after.front_mut()),
                back = |gap| gap.after.back().or(gap.before.back()),
                push_front = |gap, element| gap.before.push_front(element),
                push_back = |gap, element| if gap.after.is_empty() { &mut *gap.before } else { &mut gap.after }.push_back(element),
                pop_front = |gap| gap.before.pop_front().or_else(|| gap.after.pop_front()),
                pop_back = |gap| gap.after.pop_back().or_else(|| gap.before.pop_back()),
            } = Gap::at_front,
        )
        .named(name)
    })]
}
