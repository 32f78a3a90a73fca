//! Iterator, ListIterator and Enumeration: a cursor that lies between elements.

use std::borrow::Cow;

use super::edit::Edit;
use super::interference::Freshness;
use super::weak::WeakWalk;
use super::window::{Shows, Window};
use super::{HandleState, JavaCall as C, JavaModel, Role, Word, rules};
use crate::vocabulary::Exception::{IllegalState, NoSuchElement};
use crate::vocabulary::{Args, Elem, Handle, Outcome, Permitted, Returns, Step, sorted};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Cursor {
    /// How many elements lie before the cursor.
    pub position: usize,
    pub last: Last,
    pub freshness: Freshness,
    pub source: Source,
    pub fails_fast: bool,
    /// The key of the entry last returned, while nothing but that entry has written to the map.
    pub entry_key: Option<Elem>,
    /// How many of the model's former entries were gone before it was made, so that it cannot return them.
    pub earlier_entries: usize,
}

/// What `remove` and `set` would act on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Last {
    NothingYet,
    Returned(usize),
    Added,
    Removed,
    Unspecified,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Source {
    Live,
    /// The elements not yet returned, sorted.
    Unordered(Vec<Elem>),
    Snapshot(Vec<Elem>),
    Weak(Box<WeakWalk>),
}

/// A cursor, with the collection that it walks.
#[derive(Clone, Copy)]
pub(super) struct Walk<'a> {
    pub model: &'a JavaModel,
    pub window: &'a Window,
    pub cursor: &'a Cursor,
}

/// The outcomes of each Java method, while no other route has written.
impl<'a> Walk<'a> {
    pub fn permit_undisturbed(self, call: C, args: &Args) -> Permitted<'a> {
        let position = self.cursor.position;
        let limited = |write, stored| self.model.limit(write, self.window, call, &self.edit(call, args), stored);
        match call {
            C::HasNext | C::HasMoreElements => Permitted::returns(rules::HAS_NEXT, Outcome::Bool(self.remaining() > 0)),
            C::Next | C::NextElement => self.next(),
            C::ForEachRemaining => self.model.permit_visit(rules::FOR_EACH_REMAINING, self.ahead(), args.hook),
            C::ForEachRemainingNull => super::arguments::permit_null(call, self.remaining() > 0),
            C::IteratorSource => Permitted::returns(rules::CONTENT, Returns::InOrder(self.model.content(self.window))),
            C::HasPrevious => Permitted::returns(rules::HAS_PREVIOUS, Outcome::Bool(position > 0)),
            C::Previous => self.previous(),
            C::NextIndex => Permitted::returns(rules::CURSOR_INDEX, Outcome::count(position)),
            C::PreviousIndex => Permitted::returns(rules::CURSOR_INDEX, Outcome::index(position.checked_sub(1))),
            C::IteratorRemove => limited(self.remove(), &[]),
            C::IteratorSet => limited(self.set(), std::slice::from_ref(&args.value)),
            C::IteratorAdd => limited(self.add(), std::slice::from_ref(&args.value)),
            _ => unreachable!("{call:?} is not a method of an iterator"),
        }
    }

    fn next(self) -> Permitted<'a> {
        if self.remaining() == 0 {
            return Permitted::throws(rules::NEXT_AT_END, NoSuchElement);
        }
        let Source::Unordered(pending) = &self.cursor.source else {
            return Permitted::returns(rules::NEXT, Outcome::element(self.element(self.cursor.position)));
        };
        let is_pending = |outcome: &Outcome| outcome.as_element().is_some_and(|e| pending.binary_search(&e).is_ok());
        let any_pending = Returns::matching("an element not yet returned", Outcome::element(pending[0]), is_pending);
        Permitted::returns(rules::NEXT, any_pending)
    }

    fn previous(self) -> Permitted<'a> {
        let before = |index: usize| Permitted::returns(rules::PREVIOUS, Outcome::element(self.element(index)));
        self.cursor.position.checked_sub(1).map_or(Permitted::throws(rules::PREVIOUS_AT_START, NoSuchElement), before)
    }

    fn remove(self) -> Permitted<'a> {
        match self.cursor.last {
            Last::Returned(_) => Permitted::returns(rules::ITERATOR_REMOVE, Outcome::Ok),
            Last::Added => Permitted::throws(rules::REMOVE_AFTER_ADD, IllegalState),
            Last::Removed => Permitted::throws(rules::REMOVE_TWICE, IllegalState),
            Last::NothingYet | Last::Unspecified => Permitted::throws(rules::REMOVE_FIRST, IllegalState),
        }
    }

    fn set(self) -> Permitted<'a> {
        match self.cursor.last {
            Last::Returned(_) => Permitted::returns(rules::ITERATOR_SET, Outcome::Ok),
            Last::Added => Permitted::throws(rules::SET_AFTER_ADD, IllegalState),
            Last::Removed => Permitted::throws(rules::SET_AFTER_REMOVE, IllegalState),
            Last::NothingYet | Last::Unspecified => Permitted::throws(rules::SET_FIRST, IllegalState),
        }
    }

    fn add(self) -> Permitted<'a> {
        Permitted::returns(rules::ITERATOR_ADD, Outcome::Ok).may(self.model.room(self.window) == 0, IllegalState)
    }

    /// What a write through the cursor changes, if it succeeds.
    fn edit(self, call: C, args: &Args) -> Edit {
        let index = |place: usize| self.model.index_in(self.window, place);
        match (call, self.cursor.last, &self.cursor.source) {
            _ if self.cannot_write() => Edit::Nothing,
            (C::IteratorAdd, ..) => Edit::Insert(self.cursor.position, args.value),
            (C::IteratorSet, Last::Returned(index), _) => Edit::Set(index, args.value),
            (C::IteratorRemove, _, Source::Weak(walk)) => walk.current.map(index).map_or(Edit::Nothing, Edit::Remove),
            (C::IteratorRemove, Last::Returned(index), _) => Edit::Remove(index),
            _ => Edit::Nothing,
        }
    }

    pub fn len(self) -> usize {
        if let Source::Snapshot(elements) = &self.cursor.source { elements.len() } else { self.model.len(self.window) }
    }

    pub fn element(self, index: usize) -> Elem {
        if let Source::Snapshot(all) = &self.cursor.source { all[index] } else { self.model.at(self.window, index) }
    }

    pub fn remaining(self) -> usize {
        let Cursor { source, position, .. } = self.cursor;
        if let Source::Unordered(pending) = source { pending.len() } else { self.len().saturating_sub(*position) }
    }

    pub fn ahead(self) -> Cow<'a, [Elem]> {
        match &self.cursor.source {
            Source::Unordered(pending) => Cow::Borrowed(pending),
            Source::Snapshot(elements) => Cow::Borrowed(&elements[self.cursor.position..]),
            Source::Live | Source::Weak(_) => self.model.content(self.window)[self.cursor.position..].to_vec().into(),
        }
    }
}

impl JavaModel {
    pub(super) fn open_cursor(&self, window: &Window, position: usize, enumeration: bool) -> Cursor {
        let source = match (self.profile.is_ordered(), self.profile.is(Word::Snapshot)) {
            (false, _) => Source::Unordered(sorted(&self.content(window))),
            (true, true) => Source::Snapshot(self.content(window).into_owned()),
            (true, false) => Source::Live,
        };
        let fails_fast = self.profile.is(Word::FailFast) && !enumeration;
        Cursor {
            position,
            last: Last::NothingYet,
            freshness: Freshness::Fresh,
            source,
            fails_fast,
            entry_key: None,
            earlier_entries: self.former_entries.len(),
        }
    }

    pub(super) fn cursor(&mut self, handle: Handle) -> &mut Cursor {
        let Role::Iterator(cursor) = &mut self.handles[handle].role else { unreachable!("the handle is an iterator") };
        cursor
    }

    pub(super) fn follow_cursor(&mut self, step: &Step, call: C, outcome: &Outcome) {
        let HandleState { window, role: Role::Iterator(cursor) } = &self.handles[step.on] else { return };
        let walk = Walk { model: self, window, cursor };
        if walk.is_adrift() {
            return self.follow_adrift_write(step.on, outcome);
        }
        let remaining = walk.remaining();
        // An unordered iterator's element may be anywhere, and equal ones are interchangeable.
        let unordered = outcome.as_element().filter(|_| matches!(cursor.source, Source::Unordered(_)));
        let returned_at = unordered.and_then(|element| self.content(window).iter().position(|&held| held == element));
        let has_live_entries = window.shows == Shows::Entries
            && cursor.freshness == Freshness::Fresh
            && self.former_entries.len() == cursor.earlier_entries
            && !matches!(cursor.source, Source::Weak(_))
            && !self.profile.is(Word::Snapshot);
        if call.spec().effect.writes() {
            let edit = if *outcome == Outcome::Ok { walk.edit(call, &step.args) } else { Edit::Nothing };
            if let (Edit::Remove(index), Source::Unordered(_)) = (&edit, &cursor.source)
                && let Some(work) = self.any_with_value_at(window, *index)
            {
                return self.make_uncertain(window.clone(), work);
            }
            self.apply(step.on, call.spec().effect, &edit);
        }
        if call != C::HasNext && self.profile.is(Word::Map) {
            self.cursor(step.on).entry_key = outcome.as_element().filter(|_| has_live_entries);
        }
        if call.passes_null() || step.args.hook.is_some_and(|hook| hook.at as usize <= remaining) {
            self.handles.remove(step.on);
            return self.follow_hook(step.args.hook, remaining);
        }
        if call == C::ForEachRemaining {
            self.cursor(step.on).last = Last::Unspecified;
        }
        if !outcome.returned() {
            self.follow_cursor_exception(step.on, outcome);
        } else if call.spec().effect != crate::vocabulary::Effect::Read {
            self.cursor(step.on).advance(call, outcome, returned_at);
        }
    }
}

impl Cursor {
    /// Follows a move or a write that returned.
    fn advance(&mut self, call: C, outcome: &Outcome, returned_at: Option<usize>) {
        let mut pass = |element: Elem| match &mut self.source {
            Source::Unordered(pending) => drop(pending.remove(pending.partition_point(|&held| held < element))),
            Source::Weak(walk) => drop(walk.advance(element)),
            Source::Live | Source::Snapshot(_) => {}
        };
        (self.position, self.last) = match call {
            C::Next | C::NextElement => {
                outcome.as_element().map(pass);
                (self.position + 1, Last::Returned(returned_at.unwrap_or(self.position)))
            }
            C::ForEachRemaining => {
                let visited = outcome.as_list().unwrap_or_default();
                visited.iter().for_each(|&element| pass(element));
                self.weak_walk().and_then(|walk| walk.current.take());
                (self.position + visited.len(), Last::Unspecified)
            }
            C::Previous => (self.position - 1, Last::Returned(self.position - 1)),
            C::IteratorAdd => (self.position + 1, Last::Added),
            C::IteratorRemove => {
                let behind = self.source != Source::Live || self.last != Last::Returned(self.position);
                (self.position - usize::from(behind), Last::Removed)
            }
            C::IteratorSet => return,
            _ => unreachable!("{call:?} is no move or write of an iterator"),
        };
    }
}
