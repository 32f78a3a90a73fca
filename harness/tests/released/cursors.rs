//! Every kind of cursor in `sequence!`, and every name in its braces.

use seqcheck::{Tracked, sequence};

use crate::conforms;

type T = Tracked;

#[derive(Default)]
struct List(Vec<T>);

/// Stands on the element at `at`, or on the ghost if that is the length.
struct On<'a> {
    items: &'a mut Vec<T>,
    at: usize,
}

/// Stands in the gap before `at`.
struct Gap<'a> {
    items: &'a mut Vec<T>,
    at: usize,
    wraps: bool,
}

impl List {
    fn cursor_mut(&mut self) -> On<'_> {
        On { at: self.0.len(), items: &mut self.0 }
    }
    fn cursor_front(&mut self) -> On<'_> {
        On { at: 0, items: &mut self.0 }
    }
    fn cursor_back(&mut self) -> On<'_> {
        On { at: self.0.len().saturating_sub(1), items: &mut self.0 }
    }
    fn cursor_front_mut(&mut self) -> On<'_> {
        self.cursor_front()
    }
    fn cursor_back_mut(&mut self) -> On<'_> {
        self.cursor_back()
    }
    fn gap_cursor(&mut self) -> Gap<'_> {
        Gap { items: &mut self.0, at: 0, wraps: false }
    }
    fn wrapping_gap_cursor(&mut self) -> Gap<'_> {
        Gap { wraps: true, ..self.gap_cursor() }
    }
}

impl On<'_> {
    fn move_next(&mut self) {
        self.at = (self.at + 1) % (self.items.len() + 1);
    }
    fn move_prev(&mut self) {
        self.at = self.at.checked_sub(1).unwrap_or(self.items.len());
    }
    fn current(&mut self) -> Option<&mut T> {
        self.items.get_mut(self.at)
    }
    fn index(&self) -> Option<usize> {
        Some(self.at).filter(|&at| at < self.items.len())
    }
    fn remove_current(&mut self) -> Option<T> {
        self.index().map(|at| self.items.remove(at))
    }
}

impl Gap<'_> {
    fn next(&mut self) -> Option<&T> {
        let passed = self.items.get(self.at);
        self.at = if passed.is_some() {
            self.at + 1
        } else if self.wraps {
            0
        } else {
            self.at
        };
        passed
    }
    fn prev(&mut self) -> Option<&T> {
        let passed = self.at.checked_sub(1);
        self.at = passed.unwrap_or(if self.wraps { self.items.len() } else { 0 });
        self.items.get(passed?)
    }
    fn remove_next(&mut self) -> Option<T> {
        (self.at < self.items.len()).then(|| self.items.remove(self.at))
    }
    fn remove_prev(&mut self) -> Option<T> {
        self.at = self.at.checked_sub(1)?;
        self.remove_next()
    }
    fn index(&self) -> usize {
        self.at
    }
    fn peek_next(&self) -> Option<&T> {
        self.items.get(self.at)
    }
    fn peek_prev(&self) -> Option<&T> {
        self.items[..self.at].last()
    }
    fn insert_before(&mut self, element: T) {
        self.splice_before(List(vec![element]));
    }
    fn insert_after(&mut self, element: T) {
        self.items.insert(self.at, element);
    }
    fn split_before(&mut self) -> List {
        List(self.items.drain(..std::mem::take(&mut self.at)).collect())
    }
    fn split_after(&mut self) -> List {
        List(self.items.split_off(self.at))
    }
    fn splice_before(&mut self, other: List) {
        let added = other.0.len();
        self.splice_after(other);
        self.at += added;
    }
    fn splice_after(&mut self, other: List) {
        self.items.splice(self.at..self.at, other.0);
    }
}

#[test]
fn every_name_bare() {
    conforms(sequence!(List as [T]:
        push = |c, x| c.0.push(x), from_iter = List, contents = |c| c.0.iter(),
        cursor_mut { move_next, move_prev, current, remove_current, index },
        cursor_front { current }, cursor_back { current }, cursor_front_mut { current }, cursor_back_mut { current, },
        gap_cursor {
            next, prev, remove_next, remove_prev, index, peek_next, peek_prev, insert_before, insert_after,
            split_before, split_after, splice_before, splice_after,
        },
        wrapping_gap_cursor { next, prev }
    ));
}

#[test]
fn every_name_with_a_closure() {
    conforms(sequence!(List as [T]:
        push = |c, x| c.0.push(x), from_iter = List, contents = |c| c.0.iter(),
        cursor_mut {
            move_next = |c: &mut On<'_>| c.move_next(),
            move_prev = |c: &mut On<'_>| c.move_prev(),
            current = |c: &mut On<'_>| c.current(),
            remove_current = |c: &mut On<'_>| c.remove_current(),
            index = |c: &mut On<'_>| c.index(),
        } = |c: &mut List| c.cursor_mut(),
        cursor_front { current } = |c: &mut List| c.cursor_front(),
        cursor_back { current } = |c: &mut List| c.cursor_back(),
        cursor_front_mut { current } = |c: &mut List| c.cursor_front(),
        cursor_back_mut { current } = |c: &mut List| c.cursor_back(),
        gap_cursor {
            next = |c: &mut Gap<'_>| c.next(),
            prev = |c: &mut Gap<'_>| c.prev(),
            remove_next = |c: &mut Gap<'_>| c.remove_next(),
            remove_prev = |c: &mut Gap<'_>| c.remove_prev(),
            index = |c: &mut Gap<'_>| c.index(),
            peek_next = |c: &mut Gap<'_>| c.peek_next(),
            peek_prev = |c: &mut Gap<'_>| c.peek_prev(),
            insert_before = |c: &mut Gap<'_>, x: T| c.insert_before(x),
            insert_after = |c: &mut Gap<'_>, x: T| c.insert_after(x),
            split_before = |c: &mut Gap<'_>| c.split_before(),
            split_after = |c: &mut Gap<'_>| c.split_after(),
            splice_before = |c: &mut Gap<'_>, other: List| c.splice_before(other),
            splice_after = |c: &mut Gap<'_>, other: List| c.splice_after(other),
        } = |c: &mut List| c.gap_cursor(),
        wrapping_gap_cursor { next, prev } = List::wrapping_gap_cursor,
    ));
}
