//! Iterator, ListIterator and Enumeration: a cursor that lies between elements.

use std::borrow::Cow;

use super::edit::{Disturbance, Edit};
use super::weak::WeakWalk;
use super::window::Window;
use super::{HandleState, JavaCall as C, JavaModel, Role, Word, rules};
use crate::outcome::Exception::{ConcurrentModification, IllegalState, NoSuchElement, UnsupportedOperation};
use crate::outcome::Outcome;
use crate::permitted::{Permitted, Returns, sorted};
use crate::step::{Args, Elem, Handle, Step};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Cursor {
    /// How many elements lie before the cursor.
    position: usize,
    last: Last,
    freshness: Freshness,
    source: Source,
    fails_fast: bool,
}

/// What `remove` and `set` would act on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Last {
    NothingYet,
    Returned(usize),
    Added,
    Removed,
    Unspecified,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Freshness {
    Fresh,
    PossiblyStale,
    Stale { had_finished: bool },
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Source {
    Live,
    /// The elements not yet returned, sorted.
    Unordered(Vec<Elem>),
    Snapshot(Vec<Elem>),
    Weak(Box<WeakWalk>),
}

impl Cursor {
    pub fn remark(&self) -> &'static str {
        match (self.freshness, &self.source) {
            (Freshness::Stale { .. }, _) => "stale",
            (Freshness::PossiblyStale, _) => "possibly stale",
            (_, Source::Snapshot(_)) => "snapshot",
            _ => "",
        }
    }

    pub fn weak_walk(&mut self) -> Option<&mut WeakWalk> {
        match &mut self.source {
            Source::Weak(walk) => Some(walk),
            _ => None,
        }
    }

    fn is_stale(&self) -> bool {
        matches!(self.freshness, Freshness::Stale { .. })
    }
}

impl JavaModel {
    pub(super) fn open_cursor(&self, window: &Window, position: usize, enumeration: bool) -> Cursor {
        let source = if !self.profile.is_ordered() {
            Source::Unordered(sorted(&self.content(window)))
        } else if self.profile.is(Word::Snapshot) {
            Source::Snapshot(self.content(window).into_owned())
        } else {
            Source::Live
        };
        let fails_fast = self.profile.is(Word::FailFast) && !enumeration;
        Cursor { position, last: Last::NothingYet, freshness: Freshness::Fresh, source, fails_fast }
    }

    fn cursor(&mut self, handle: Handle) -> &mut Cursor {
        match &mut self.slots[handle].role {
            Role::Iterator(cursor) => cursor,
            _ => unreachable!("the handle is an iterator"),
        }
    }

    /// The length of what the cursor walks, and its position there if that can be drawn.
    #[inline]
    pub(super) fn cursor_extent(&self, window: &Window, cursor: &Cursor) -> (usize, Option<usize>) {
        match &cursor.source {
            Source::Snapshot(elements) => (elements.len(), Some(cursor.position)),
            Source::Live if !cursor.is_stale() => (self.len(window), Some(cursor.position)),
            _ => (self.len(window), None),
        }
    }

    pub(super) fn cursor_element(&self, window: &Window, cursor: &Cursor, index: usize) -> Elem {
        match &cursor.source {
            Source::Snapshot(elements) => elements[index],
            _ => self.at(window, index),
        }
    }

    fn count_ahead(&self, window: &Window, cursor: &Cursor) -> usize {
        match &cursor.source {
            Source::Unordered(pending) => pending.len(),
            _ => self.cursor_extent(window, cursor).0.saturating_sub(cursor.position),
        }
    }

    fn ahead<'a>(&'a self, window: &Window, cursor: &'a Cursor) -> Cow<'a, [Elem]> {
        match &cursor.source {
            Source::Unordered(pending) => Cow::Borrowed(pending),
            Source::Snapshot(elements) => Cow::Borrowed(&elements[cursor.position..]),
            _ => self.content(window)[cursor.position..].to_vec().into(),
        }
    }

    pub(super) fn specifies_on_cursor(&self, window: &Window, cursor: &Cursor, call: C, step: &Step) -> bool {
        let acts_on_last = matches!(call, C::IteratorRemove | C::IteratorSet);
        if let Source::Weak(walk) = &cursor.source {
            let knows_last = walk.current.is_some() || matches!(cursor.last, Last::NothingYet | Last::Removed);
            return match call {
                C::IteratorRemove => knows_last,
                C::ForEachRemaining => step.args.hook.is_none(),
                _ => matches!(call, C::HasNext | C::Next | C::HasMoreElements | C::NextElement),
            };
        }
        let bound_to_fail = || cursor.is_stale() || self.profile.is(Word::Snapshot);
        let forbidden = || call == C::IteratorRemove && self.forbidding(window, call.spec().effect).is_some();
        (!acts_on_last || cursor.last != Last::Unspecified || bound_to_fail() || forbidden())
            && (step.args.hook.is_none() || cursor.freshness == Freshness::Fresh)
    }

    pub(super) fn permit_on_cursor<'a>(
        &'a self,
        window: &Window,
        cursor: &'a Cursor,
        call: C,
        args: &Args,
    ) -> Permitted<'a> {
        let is_query = call.spec().effect == crate::Effect::Read;
        let permitted = match (&cursor.source, cursor.freshness) {
            _ if call.spec().effect.writes() => self.permit_cursor_write(window, cursor, call, args),
            (Source::Weak(walk), _) => permit_weak_read(walk, call),
            (_, Freshness::Stale { had_finished }) => {
                permit_stale_read(cursor, call, had_finished || cursor.position >= self.len(window))
            }
            _ => self.permit_cursor_read(window, cursor, call, args),
        };
        let may_notice = cursor.freshness == Freshness::PossiblyStale && !is_query;
        permitted.may(may_notice, ConcurrentModification).under(may_notice, rules::POSSIBLY_STALE)
    }

    fn permit_cursor_read<'a>(&'a self, window: &Window, cursor: &'a Cursor, call: C, args: &Args) -> Permitted<'a> {
        let (position, ahead) = (cursor.position, self.count_ahead(window, cursor));
        let element = |index: usize| Outcome::element(self.cursor_element(window, cursor, index));
        let permitted = match (call, &cursor.source) {
            (C::HasNext | C::HasMoreElements, _) => Permitted::returns(rules::HAS_NEXT, Outcome::Bool(ahead > 0)),
            (C::HasPrevious, _) => Permitted::returns(rules::HAS_PREVIOUS, Outcome::Bool(position > 0)),
            (C::NextIndex, _) => Permitted::returns(rules::CURSOR_INDEX, Outcome::count(position)),
            (C::PreviousIndex, _) => Permitted::returns(rules::CURSOR_INDEX, Outcome::index(position.checked_sub(1))),
            (C::Previous, _) if position == 0 => Permitted::throws(rules::PREVIOUS_AT_START, NoSuchElement),
            (C::Previous, _) => Permitted::returns(rules::PREVIOUS, element(position - 1)),
            (C::ForEachRemaining, _) => {
                self.permit_visit(rules::FOR_EACH_REMAINING, self.ahead(window, cursor), args.hook)
            }
            _ if ahead == 0 => Permitted::throws(rules::NEXT_AT_END, NoSuchElement),
            (_, Source::Unordered(pending)) => {
                let is_pending =
                    |outcome: &Outcome| outcome.as_element().is_some_and(|e| pending.binary_search(&e).is_ok());
                let example = Outcome::element(pending[0]);
                Permitted::returns(rules::NEXT, Returns::matching("an element not yet returned", example, is_pending))
            }
            _ => Permitted::returns(rules::NEXT, element(position)),
        };
        permitted.under(self.profile.is(Word::Snapshot) && call == C::Next, rules::SNAPSHOT)
    }

    fn cursor_edit(&self, window: &Window, cursor: &Cursor, call: C, args: &Args) -> Edit {
        match (call, cursor.last, &cursor.source) {
            _ if cursor.is_stale() || self.profile.is(Word::Snapshot) => Edit::Nothing,
            (C::IteratorAdd, ..) => Edit::Insert(cursor.position, args.value),
            (C::IteratorSet, Last::Returned(index), _) => Edit::Set(index, args.value),
            (_, _, Source::Weak(walk)) => walk.current.map_or(Edit::Nothing, |place| {
                Edit::Remove(if window.reversed { self.len(window) - 1 - place } else { place })
            }),
            (_, Last::Returned(index), _) => Edit::Remove(index),
            _ => Edit::Nothing,
        }
    }

    fn permit_cursor_write(&self, window: &Window, cursor: &Cursor, call: C, args: &Args) -> Permitted<'static> {
        let permitted = match (call, cursor.last) {
            (C::IteratorAdd, _) => Permitted::returns(rules::ITERATOR_ADD, Outcome::Ok),
            (C::IteratorSet, Last::Returned(_)) => Permitted::returns(rules::ITERATOR_SET, Outcome::Ok),
            (C::IteratorSet, Last::Added) => Permitted::throws(rules::SET_AFTER_ADD, IllegalState),
            (C::IteratorSet, Last::Removed) => Permitted::throws(rules::SET_AFTER_REMOVE, IllegalState),
            (C::IteratorSet, _) => Permitted::throws(rules::SET_FIRST, IllegalState),
            (_, Last::Returned(_)) => Permitted::returns(rules::ITERATOR_REMOVE, Outcome::Ok),
            (_, Last::Added) => Permitted::throws(rules::REMOVE_AFTER_ADD, IllegalState),
            (_, Last::Removed) => Permitted::throws(rules::REMOVE_TWICE, IllegalState),
            _ => Permitted::throws(rules::REMOVE_FIRST, IllegalState),
        };
        let stored = if call == C::IteratorRemove { &[] } else { std::slice::from_ref(&args.value) };
        self.limit(permitted, window, call.spec().effect, &self.cursor_edit(window, cursor, call, args), stored)
            .may(call == C::IteratorAdd && self.room(window) == 0, IllegalState)
            .must(self.profile.is(Word::Snapshot), rules::SNAPSHOT_WRITE, UnsupportedOperation)
            .must(cursor.is_stale(), rules::STALE, ConcurrentModification)
    }

    pub(super) fn follow_cursor(&mut self, step: &Step, call: C, outcome: &Outcome) {
        let HandleState { window, role: Role::Iterator(cursor) } = &self.slots[step.on] else { return };
        let ahead = self.count_ahead(window, cursor);
        let edit = call.spec().effect.writes().then(|| match outcome {
            Outcome::Ok => self.cursor_edit(window, cursor, call, &step.args),
            _ => Edit::Nothing,
        });
        // An unordered iterator's element may be anywhere, and equal ones are interchangeable.
        let returned_at = match (&cursor.source, outcome.as_element()) {
            (Source::Unordered(_), Some(element)) => self.content(window).iter().position(|&held| held == element),
            _ => None,
        };
        if let Some(edit) = &edit {
            self.apply(step.on, call.spec().effect, edit);
        }
        if step.args.hook.is_some_and(|hook| hook.at as usize <= ahead) {
            self.slots.remove(step.on);
            return self.follow_hook(step.args.hook, ahead);
        }
        let cursor = self.cursor(step.on);
        if call == C::ForEachRemaining {
            cursor.last = Last::Unspecified;
        }
        if *outcome == Outcome::Throws(ConcurrentModification) && !cursor.is_stale() {
            cursor.freshness = Freshness::Stale { had_finished: ahead == 0 };
            if !cursor.fails_fast {
                self.slots.remove(step.on);
            }
        } else if outcome.returned() {
            cursor.advance(call, outcome, returned_at);
        }
    }

    /// Tells an iterator of a write by another route, and says whether it is still specified.
    pub(super) fn disturb_cursor(&mut self, handle: Handle, disturbance: Disturbance, window_defined: bool) -> bool {
        let HandleState { window, role: Role::Iterator(cursor) } = &self.slots[handle] else { return true };
        if self.profile.is(Word::Snapshot) || disturbance == Disturbance::Replacement {
            return true;
        }
        // To turn an index round it must ask its view for the size, which is now undefined.
        if window.mirrored && !window_defined {
            return false;
        } else if cursor.is_stale() {
            return true;
        }
        if self.profile.is(Word::WeaklyConsistent) {
            let whole = window.sub_range.is_none();
            if disturbance == Disturbance::Resize && whole && !matches!(cursor.source, Source::Weak(_)) {
                self.cursor(handle).source = Source::Weak(self.weak_walk_from(window, cursor));
            }
            return whole || (window_defined && disturbance == Disturbance::SameSize);
        }
        let had_finished = self.count_ahead(window, cursor) == 0;
        let cursor = self.cursor(handle);
        cursor.freshness = match disturbance {
            Disturbance::Resize => Freshness::Stale { had_finished },
            _ => Freshness::PossiblyStale,
        };
        cursor.fails_fast || !cursor.is_stale()
    }

    fn weak_walk_from(&self, window: &Window, cursor: &Cursor) -> Box<WeakWalk> {
        let ordered = self.profile.is_ordered();
        let place = |index: usize| if ordered { self.start_in_store(window, index, index + 1) } else { 0 };
        let current = match cursor.last {
            Last::Returned(index) if ordered => Some(place(index)),
            _ => None,
        };
        WeakWalk::new(self.ahead(window, cursor).iter().copied().zip((cursor.position..).map(place)), ordered, current)
    }
}

impl Cursor {
    /// Follows a call that returned.
    fn advance(&mut self, call: C, outcome: &Outcome, returned_at: Option<usize>) {
        let mut pass = |element: Elem| match &mut self.source {
            Source::Unordered(pending) => drop(pending.remove(pending.partition_point(|&held| held < element))),
            Source::Weak(walk) => drop(walk.advance(element)),
            _ => {}
        };
        match call {
            C::Next | C::NextElement => {
                outcome.as_element().map(pass);
                self.last = Last::Returned(returned_at.unwrap_or(self.position));
                self.position += 1;
            }
            C::ForEachRemaining => {
                let visited = outcome.as_list().unwrap_or_default();
                visited.iter().for_each(|&element| pass(element));
                self.position += visited.len();
                self.weak_walk().and_then(|walk| walk.current.take());
            }
            C::Previous => {
                self.position -= 1;
                self.last = Last::Returned(self.position);
            }
            C::IteratorAdd => {
                self.position += 1;
                self.last = Last::Added;
            }
            C::IteratorRemove => {
                let behind = self.source != Source::Live || self.last != Last::Returned(self.position);
                self.position -= usize::from(behind);
                self.last = Last::Removed;
            }
            _ => {}
        }
    }
}

fn permit_stale_read(cursor: &Cursor, call: C, nothing_left: bool) -> Permitted<'static> {
    let read = match call {
        C::HasNext | C::HasPrevious => Permitted::returns(rules::STALE_QUERY, Returns::any_bool()),
        C::NextIndex | C::PreviousIndex => Permitted::returns(rules::STALE_QUERY, Returns::any_int(cursor.position)),
        C::ForEachRemaining if nothing_left => {
            Permitted::returns(rules::STALE, Outcome::List(Vec::new())).may(true, ConcurrentModification)
        }
        _ => Permitted::throws(rules::STALE, ConcurrentModification),
    };
    // This holds for forEachRemaining too, as the inherited one passes on what `next` throws.
    read.may(call.spec().effect != crate::Effect::Read, NoSuchElement)
}

fn permit_weak_read(walk: &WeakWalk, call: C) -> Permitted<'_> {
    match (call, walk.candidate()) {
        (C::ForEachRemaining, _) => walk.permit_visit(usize::MAX),
        (C::HasNext | C::HasMoreElements, Some(_)) if walk.may_end() => {
            Permitted::returns(rules::WEAK, Returns::any_bool())
        }
        (C::HasNext | C::HasMoreElements, candidate) => {
            Permitted::returns(rules::WEAK, Outcome::Bool(candidate.is_some()))
        }
        (_, None) => Permitted::throws(rules::WEAK, NoSuchElement),
        (_, Some(example)) => {
            let accepts = |outcome: &Outcome| outcome.as_element().is_some_and(|element| walk.may_return(element));
            let next =
                Returns::matching("the next that stayed, or one that came or went", Outcome::element(example), accepts);
            Permitted::returns(rules::WEAK, next).may(walk.may_end(), NoSuchElement)
        }
    }
}
