//! What writes by other routes do to an iterator: it fails fast, walks a snapshot, or is weakly consistent.

use super::edit::Disturbance;
use super::iterator::{Cursor, Last, Source, Walk};
use super::weak::WeakWalk;
use super::{HandleState, JavaCall as C, JavaModel, Role, Word, rules};
use crate::outcome::Exception::{ConcurrentModification, NoSuchElement, UnsupportedOperation};
use crate::permitted::{Permitted, Returns};
use crate::{Args, Effect, Handle, Outcome};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Freshness {
    Fresh,
    PossiblyStale,
    Stale { had_finished: bool },
}

impl Cursor {
    pub fn remark(&self) -> &'static str {
        match self.freshness {
            Freshness::Stale { .. } => "stale",
            Freshness::PossiblyStale => "possibly stale",
            Freshness::Fresh if matches!(self.source, Source::Snapshot(_)) => "snapshot",
            Freshness::Fresh => "",
        }
    }

    pub fn weak_walk(&mut self) -> Option<&mut WeakWalk> {
        if let Source::Weak(walk) = &mut self.source { Some(walk) } else { None }
    }

    pub fn is_stale(&self) -> bool {
        matches!(self.freshness, Freshness::Stale { .. })
    }
}

impl<'a> Walk<'a> {
    pub fn cannot_write(self) -> bool {
        self.cursor.is_stale() || self.model.profile.is(Word::Snapshot)
    }

    pub fn specifies(self, call: C, args: &Args) -> bool {
        let Cursor { source, last, freshness, .. } = self.cursor;
        let forbidden = || call == C::IteratorRemove && self.model.forbidding(self.window, Effect::Shrink).is_some();
        let has_no_current = matches!(last, Last::NothingYet | Last::Removed);
        match (call, source) {
            (C::IteratorRemove, Source::Weak(walk)) => walk.current.is_some() || has_no_current,
            (C::ForEachRemaining, Source::Weak(_)) => args.hook.is_none(),
            (_, Source::Weak(_)) => matches!(call, C::HasNext | C::Next | C::HasMoreElements | C::NextElement),
            (C::IteratorRemove | C::IteratorSet, _) => *last != Last::Unspecified || self.cannot_write() || forbidden(),
            _ => args.hook.is_none() || *freshness == Freshness::Fresh,
        }
    }

    pub fn permit(self, call: C, args: &Args) -> Permitted<'a> {
        let (effect, snapshot) = (call.spec().effect, self.model.profile.is(Word::Snapshot));
        let permitted = match (&self.cursor.source, self.cursor.freshness) {
            (Source::Weak(walk), _) if !effect.writes() => permit_weak_read(walk, call),
            (_, Freshness::Stale { had_finished }) if !effect.writes() => self.permit_stale_read(call, had_finished),
            _ => self.permit_undisturbed(call, args).under(snapshot && call == C::Next, rules::SNAPSHOT),
        };
        let may_notice = self.cursor.freshness == Freshness::PossiblyStale && effect != Effect::Read;
        permitted
            .must(effect.writes() && snapshot, rules::SNAPSHOT_WRITE, UnsupportedOperation)
            .must(effect.writes() && self.cursor.is_stale(), rules::STALE, ConcurrentModification)
            .may(may_notice, ConcurrentModification)
            .under(may_notice, rules::POSSIBLY_STALE)
    }

    fn permit_stale_read(self, call: C, had_finished: bool) -> Permitted<'a> {
        let (position, moves) = (self.cursor.position, call.spec().effect != Effect::Read);
        let nothing_left = had_finished || position >= self.len();
        let (rule, returns) = match call {
            C::HasNext | C::HasPrevious => (rules::STALE_QUERY, Returns::any_bool()),
            C::NextIndex | C::PreviousIndex => (rules::STALE_QUERY, Returns::any_int(position)),
            C::ForEachRemaining if nothing_left => (rules::STALE, Outcome::List(vec![]).into()),
            C::Next | C::Previous | C::ForEachRemaining => (rules::STALE, Returns::Never),
            _ => unreachable!("{call:?} is not a read on an iterator that can be stale"),
        };
        // The inherited forEachRemaining passes on what `next` throws.
        Permitted::returns(rule, returns).may(moves, ConcurrentModification).may(moves, NoSuchElement)
    }

    fn weak_walk(self) -> Box<WeakWalk> {
        let ordered = self.model.profile.is_ordered();
        let place = |index: usize| if ordered { self.model.start_in_store(self.window, index, index + 1) } else { 0 };
        let current = if let Last::Returned(index) = self.cursor.last { ordered.then(|| place(index)) } else { None };
        WeakWalk::new(self.ahead().iter().copied().zip((self.cursor.position..).map(place)), ordered, current)
    }
}

fn permit_weak_read(walk: &WeakWalk, call: C) -> Permitted<'_> {
    let may_come = |outcome: &Outcome| outcome.as_element().is_some_and(|element| walk.may_return(element));
    let next = |example| Returns::matching("the next that stayed, or one that came or went", example, may_come);
    let returns = |returns| Permitted::returns(rules::WEAK, returns);
    match (call, walk.candidate().map(Outcome::element)) {
        (C::HasNext | C::HasMoreElements, Some(_)) if walk.may_end() => returns(Returns::any_bool()),
        (C::HasNext | C::HasMoreElements, candidate) => returns(Outcome::Bool(candidate.is_some()).into()),
        (C::Next | C::NextElement, None) => Permitted::throws(rules::WEAK, NoSuchElement),
        (C::Next | C::NextElement, Some(example)) => returns(next(example)).may(walk.may_end(), NoSuchElement),
        (C::ForEachRemaining, _) => walk.permit_visit(usize::MAX),
        _ => unreachable!("{call:?} is unspecified on a weakly consistent iterator"),
    }
}

impl JavaModel {
    /// An iterator that has once reported a modification is stale from then on.
    pub(super) fn follow_cursor_exception(&mut self, handle: Handle, thrown: &Outcome, had_finished: bool) {
        let cursor = self.cursor(handle);
        if *thrown == Outcome::Throws(ConcurrentModification) && !cursor.is_stale() {
            cursor.freshness = Freshness::Stale { had_finished };
            if !cursor.fails_fast {
                self.slots.remove(handle);
            }
        }
    }

    /// Tells an iterator of a write by another route, and says whether the iterator is still specified.
    pub(super) fn disturb_cursor(&mut self, handle: Handle, disturbance: Disturbance, window_defined: bool) -> bool {
        let HandleState { window, role: Role::Iterator(cursor) } = &self.slots[handle] else { return true };
        let (walk, resized) = (Walk { model: self, window, cursor }, disturbance == Disturbance::Resize);
        let unaffected = self.profile.is(Word::Snapshot) || disturbance == Disturbance::Replacement;
        // To turn an index round, a mirrored iterator must ask its view for the size, which may now be undefined.
        let has_lost_view = window.mirrored && !window_defined;
        if unaffected || has_lost_view || cursor.is_stale() {
            return unaffected || !has_lost_view;
        } else if self.profile.is(Word::WeaklyConsistent) {
            let whole = window.sub_range.is_none();
            if resized && whole && !matches!(cursor.source, Source::Weak(_)) {
                self.cursor(handle).source = Source::Weak(walk.weak_walk());
            }
            return whole || (window_defined && !resized);
        }
        let (had_finished, cursor) = (walk.remaining() == 0, self.cursor(handle));
        cursor.freshness = if resized { Freshness::Stale { had_finished } } else { Freshness::PossiblyStale };
        cursor.fails_fast || !resized
    }
}
