//! Borrowed cursors, on an element or in a gap.

use std::ops::Range;

use super::{Content, HandleState, RustCall as C, RustModel, rules};
use crate::vocabulary::{Args, Handle, Outcome, Permitted, Step};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Cursor {
    pub(super) sequence: Handle,
    pub(super) maker: C,
    /// The index of the gap or element. On an element, the length stands for the ghost.
    pub(super) position: usize,
}

impl Cursor {
    pub(super) fn new(sequence: Handle, maker: C, len: usize) -> Cursor {
        let position = match maker {
            C::CursorMut => len,
            C::CursorBack | C::CursorBackMut => len.saturating_sub(1),
            _ => 0,
        };
        Cursor { sequence, maker, position }
    }

    fn before(self) -> Range<usize> {
        0..self.position
    }

    /// The whole sequence lies both before the ghost and after it.
    fn after(self, len: usize) -> Range<usize> {
        if self.maker.makes_gap_cursor() { self.position..len } else { (self.position + 1) % (len + 1)..len }
    }

    pub(super) fn permit(self, content: &Content, call: C) -> Permitted<'static> {
        let at = |index: Option<usize>| Outcome::option(index.and_then(|index| content.get(index)).copied());
        let (next, previous) = (at(self.after(content.len()).next()), at(self.before().next_back()));
        let (rule, outcome) = match call {
            C::MoveNext | C::MovePrev => (rules::CURSOR_MOVE, Outcome::Ok),
            C::GapNext => (rules::CURSOR_MOVE, next),
            C::GapPrev => (rules::CURSOR_MOVE, previous),
            C::Current => (rules::CURSOR_READ, at(Some(self.position))),
            C::PeekNext => (rules::CURSOR_READ, next),
            C::PeekPrev => (rules::CURSOR_READ, previous),
            C::CursorIndex if self.position == content.len() && !self.maker.makes_gap_cursor() => {
                (rules::CURSOR_READ, Outcome::None)
            }
            C::CursorIndex => (rules::CURSOR_READ, Outcome::Some(self.position as i64)),
            C::RemoveCurrent | C::RemoveNext => (rules::CURSOR_REMOVE, at(Some(self.position))),
            C::RemovePrev => (rules::CURSOR_REMOVE, previous),
            C::SplitBefore | C::SplitAfter => (rules::CURSOR_SPLIT, Outcome::Ok),
            _ => (rules::CURSOR_INSERT, Outcome::Ok),
        };
        Permitted::returns(rule, outcome)
    }
}

impl RustModel<'_> {
    pub(super) fn cursor_growth(&self, call: C, args: &Args) -> usize {
        match call {
            C::InsertBefore | C::InsertAfter => 1,
            C::SpliceBefore | C::SpliceAfter => self.content(args.other).len(),
            _ => 0,
        }
    }

    pub(super) fn follow_cursor(&mut self, step: &Step, call: C) {
        let HandleState::Cursor(mut cursor) = self.handles[step.on] else { return };
        let incoming = match call {
            C::SpliceBefore | C::SpliceAfter => std::mem::take(self.sequence(step.args.other)),
            _ => Content::default(),
        };
        let growth = incoming.len() + usize::from(matches!(call, C::InsertBefore | C::InsertAfter));
        let content = self.sequence(cursor.sequence);
        let (len, position) = (content.len(), cursor.position);
        let after = cursor.after(len);
        let stops_at_ends = cursor.maker == C::GapCursor;
        let on_ghost = position == len && !cursor.maker.makes_gap_cursor();
        let mut split = None;
        match call {
            C::GapNext if stops_at_ends => cursor.position = len.min(position + 1),
            C::GapPrev if stops_at_ends => cursor.position = position.saturating_sub(1),
            C::MoveNext | C::GapNext => cursor.position = (position + 1) % (len + 1),
            C::MovePrev | C::GapPrev => cursor.position = (position + len) % (len + 1),
            C::RemoveCurrent | C::RemoveNext if position < len => content.remove(position),
            C::RemovePrev if position > 0 => {
                cursor.position -= 1;
                content.remove(cursor.position);
            }
            C::InsertBefore => content.insert(position, step.args.value),
            C::InsertAfter => content.insert(after.start, step.args.value),
            C::SpliceBefore => drop(content.splice(position..position, &incoming)),
            C::SpliceAfter => drop(content.splice(after.start..after.start, &incoming)),
            C::SplitBefore => {
                split = Some(content.splice(cursor.before(), &[]));
                cursor.position = 0;
            }
            C::SplitAfter => {
                split = Some(content.splice(after.start..len, &[]));
                cursor.position = position.min(content.len());
            }
            _ => {}
        }
        if on_ghost || matches!(call, C::InsertBefore | C::SpliceBefore) {
            cursor.position += growth;
        }
        self.handles[step.on] = HandleState::Cursor(cursor);
        if let Some(split) = split {
            self.handles.bind(step, HandleState::Sequence(split));
        }
    }
}
