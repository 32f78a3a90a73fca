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

    /// The index of the element that the call gives. It may lie past the end.
    fn target(self, call: C, len: usize) -> Option<usize> {
        match call {
            C::GapNext | C::PeekNext => self.after(len).next(),
            C::GapPrev | C::PeekPrev | C::RemovePrev => self.before().next_back(),
            C::FrontByCursor | C::PopFrontByCursor => Some(0),
            C::BackByCursor | C::PopBackByCursor => len.checked_sub(1),
            _ => Some(self.position),
        }
    }

    pub(super) fn permit(self, content: &Content, call: C) -> Permitted<'static> {
        let element = Outcome::option(self.target(call, content.len()).and_then(|index| content.get(index)).copied());
        let (rule, outcome) = match call {
            C::MoveNext | C::MovePrev => (rules::CURSOR_MOVE, Outcome::Ok),
            C::GapNext | C::GapPrev => (rules::CURSOR_MOVE, element),
            C::Current | C::PeekNext | C::PeekPrev | C::FrontByCursor | C::BackByCursor => {
                (rules::CURSOR_READ, element)
            }
            C::CursorIndex if self.position == content.len() && !self.maker.makes_gap_cursor() => {
                (rules::CURSOR_READ, Outcome::None)
            }
            C::CursorIndex => (rules::CURSOR_READ, Outcome::Some(self.position as i64)),
            C::RemoveCurrent | C::RemoveNext | C::RemovePrev | C::PopFrontByCursor | C::PopBackByCursor => {
                (rules::CURSOR_REMOVE, element)
            }
            C::SplitBefore | C::SplitAfter => (rules::CURSOR_SPLIT, Outcome::Ok),
            C::ForgetCursor => (rules::DROP, Outcome::Ok),
            _ => (rules::CURSOR_INSERT, Outcome::Ok),
        };
        Permitted::returns(rule, outcome)
    }
}

impl RustModel<'_> {
    pub(super) fn cursor_growth(&self, call: C, args: &Args) -> usize {
        match call {
            C::InsertBefore | C::InsertAfter | C::PushFrontByCursor | C::PushBackByCursor => 1,
            C::SpliceBefore | C::SpliceAfter => self.content(args.other).len(),
            _ => 0,
        }
    }

    pub(super) fn follow_cursor(&mut self, step: &Step, call: C) {
        let HandleState::Cursor(mut cursor) = self.handles[step.on] else { return };
        if call == C::ForgetCursor {
            return self.interrupt_borrower(step.on);
        }
        let incoming = match call {
            C::SpliceBefore | C::SpliceAfter => std::mem::take(self.sequence(step.args.other)),
            _ => Content::default(),
        };
        let growth = incoming.len() + usize::from(matches!(call, C::InsertBefore | C::InsertAfter));
        let (profile, content) = (self.profile, self.sequence(cursor.sequence));
        let (len, position) = (content.len(), cursor.position);
        if let Some(element) = cursor.target(call, len).and_then(|index| content.get_mut(index)) {
            *element = profile.written(*element, &step.args);
        }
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
            C::PushFrontByCursor => {
                content.push_front(step.args.value);
                cursor.position += 1;
            }
            C::PushBackByCursor => {
                content.push_back(step.args.value);
                cursor.position += usize::from(on_ghost);
            }
            C::PopFrontByCursor if len > 0 => {
                content.skip(1);
                cursor.position = position.saturating_sub(1);
            }
            C::PopBackByCursor if len > 0 => {
                content.truncate(len - 1);
                cursor.position = position.min(len - 1);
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
