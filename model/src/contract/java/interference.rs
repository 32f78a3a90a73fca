//! What writes by other routes do to an iterator: it fails fast, walks a snapshot, is weakly consistent, or under
//! `any-iterators` may be any of these.

use super::edit::{Disturbance, Edit};
use super::iterator::{Cursor, Last, Source, Walk};
use super::weak::WeakWalk;
use super::{HandleState, JavaCall as C, JavaModel, Role, Word, rules};
use crate::vocabulary::Exception::{ConcurrentModification, IllegalState, NoSuchElement, UnsupportedOperation};
use crate::vocabulary::{Args, Effect, Handle, Outcome, Permitted, Returns};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Freshness {
    Fresh,
    PossiblyStale,
    Stale,
}

impl Cursor {
    pub fn remark(&self) -> &'static str {
        match self.freshness {
            Freshness::Stale => "stale",
            Freshness::PossiblyStale => "possibly stale",
            Freshness::Fresh if matches!(self.source, Source::Snapshot(_)) => "snapshot",
            Freshness::Fresh => "",
        }
    }

    pub fn weak_walk(&mut self) -> Option<&mut WeakWalk> {
        if let Source::Weak(walk) = &mut self.source { Some(walk) } else { None }
    }

    pub fn is_stale(&self) -> bool {
        self.freshness == Freshness::Stale
    }
}

impl<'a> Walk<'a> {
    pub fn cannot_write(self) -> bool {
        self.cursor.is_stale() || self.model.profile.is(Word::Snapshot)
    }

    /// Whether another route has written under an iterator with no known policy for that.
    pub fn is_adrift(self) -> bool {
        self.cursor.is_stale() && self.model.profile.is(Word::AnyIterators)
    }

    pub fn specifies(self, call: C, args: &Args) -> bool {
        let Cursor { source, last, freshness, .. } = self.cursor;
        let forbidden = || call == C::IteratorRemove && self.model.forbidding(self.window, call).is_some();
        let has_no_current = matches!(last, Last::NothingYet | Last::Removed);
        match (call, source) {
            _ if call.is_keyed() => self.cursor.entry_key.is_some_and(|key| {
                call != C::SetValue || self.model.keeps_values_distinct(self.window.store, &[(key, args.further(0))])
            }),
            _ if self.is_adrift() => call.spec().effect.writes(),
            (C::ForEachRemainingNull, _) => *freshness == Freshness::Fresh && !matches!(source, Source::Weak(_)),
            (C::IteratorRemove, Source::Weak(walk)) => walk.current.is_some() || has_no_current,
            (C::ForEachRemaining, Source::Weak(_)) => args.hook.is_none(),
            (_, Source::Weak(_)) => matches!(call, C::HasNext | C::Next | C::HasMoreElements | C::NextElement),
            (C::IteratorRemove | C::IteratorSet, _) => *last != Last::Unspecified || self.cannot_write() || forbidden(),
            _ => args.hook.is_none() || *freshness == Freshness::Fresh,
        }
    }

    pub fn permit(self, call: C, args: &Args) -> Permitted<'a> {
        if let Some(key) = self.cursor.entry_key.filter(|_| call.is_keyed()) {
            return self.model.permit_on_entry(self.window, key, call, args);
        } else if self.is_adrift() {
            return Permitted::returns(rules::STALE, Outcome::Ok)
                .probably(true, ConcurrentModification)
                .or_throws_anything();
        }
        let (effect, snapshot) = (call.spec().effect, self.model.profile.is(Word::Snapshot));
        let permitted = match (&self.cursor.source, self.cursor.freshness) {
            (Source::Weak(walk), _) if !effect.writes() => permit_weak_read(walk, call),
            (_, Freshness::Stale) if !effect.writes() => self.permit_stale_read(call),
            _ => self.permit_undisturbed(call, args).under(snapshot && call == C::Next, rules::SNAPSHOT),
        };
        let may_notice = self.cursor.freshness == Freshness::PossiblyStale;
        permitted
            .must(effect.writes() && snapshot, rules::SNAPSHOT_WRITE, UnsupportedOperation)
            .must(effect.writes() && self.cursor.is_stale(), rules::STALE, ConcurrentModification)
            .may(may_notice, ConcurrentModification)
            .under(may_notice && effect != Effect::Read, rules::POSSIBLY_STALE)
    }

    fn permit_stale_read(self, call: C) -> Permitted<'a> {
        let (rule, returns) = match call {
            C::HasNext | C::HasPrevious => (rules::STALE_QUERY, Returns::any_bool()),
            C::NextIndex | C::PreviousIndex => (rules::STALE_QUERY, Returns::any_int(self.cursor.position)),
            C::Next | C::Previous => (rules::STALE, Returns::Never),
            // The inherited method returns if `hasNext` says false, and otherwise passes on what `next` throws.
            C::ForEachRemaining => (rules::STALE, Outcome::List(Vec::new()).into()),
            _ => unreachable!("{call:?} is not a read on an iterator that can be stale"),
        };
        let moves = call.spec().effect != Effect::Read;
        Permitted::returns(rule, returns).may(true, ConcurrentModification).may(moves, NoSuchElement)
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
    pub(super) fn follow_cursor_exception(&mut self, handle: Handle, thrown: &Outcome) {
        let cursor = self.cursor(handle);
        if *thrown == Outcome::Throws(ConcurrentModification) && !cursor.is_stale() {
            cursor.freshness = Freshness::Stale;
            if !cursor.fails_fast {
                self.handles.remove(handle);
            }
        }
    }

    /// A write that reports the modification, or rightly that there is no current element, has changed nothing. After
    /// any other outcome, the collection may be corrupt.
    pub(super) fn follow_adrift_write(&mut self, handle: Handle, outcome: &Outcome) {
        self.apply(handle, Effect::Shrink, &Edit::Nothing);
        self.is_unspecified |= match outcome {
            Outcome::Throws(ConcurrentModification | UnsupportedOperation) => false,
            Outcome::Throws(IllegalState) => matches!(self.cursor(handle).last, Last::Returned(_) | Last::Unspecified),
            _ => true,
        };
    }

    /// Tells an iterator of a write by another route, and says whether the iterator is still specified.
    pub(super) fn disturb_cursor(&mut self, handle: Handle, disturbance: Disturbance, window_defined: bool) -> bool {
        self.cursor(handle).entry_key = None;
        let HandleState { window, role: Role::Iterator(cursor) } = &self.handles[handle] else { return true };
        if self.profile.is(Word::AnyIterators) {
            // Even a write that changes nothing may rebuild the storage, as when a hash table makes room in advance.
            self.cursor(handle).freshness = Freshness::Stale;
            return window_defined;
        }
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
        let cursor = self.cursor(handle);
        cursor.freshness = if resized { Freshness::Stale } else { Freshness::PossiblyStale };
        cursor.fails_fast || !resized
    }
}
