//! The contract of Rust's sequences, iterators and cursors.
//!
//! Iterators and cursors borrow their sequence, so any call on a sequence ends them all.

mod calls;
mod content;
mod cursor;
mod element;
mod iterator;
mod profile;
pub mod rules;
mod sequence;

pub use calls::{Owner, RustCall};
pub(crate) use element::with_element_calls;
pub use element::{Attempt, PlainSequence};
pub use profile::RustProfile;
pub(crate) use profile::maker;

use crate::call::{Binds, Call, Param};
use crate::model::{Sight, Slots};
use crate::outcome::Outcome;
use crate::permitted::{Permitted, Returns};
use crate::rule::{Rule, Violation};
use crate::step::{Elem, Handle, Step};
use content::Content;
use cursor::Cursor;
use iterator::Walker;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RustModel<'p> {
    profile: &'p RustProfile,
    pub(crate) slots: Slots<Thing>,
    borrowed: bool,
    /// A sequence that ran out of room in a bulk write, and the elements that it may have stored.
    doubt: Option<(Handle, Vec<Elem>)>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Thing {
    Sequence(Content),
    Iterator(Walker),
    Cursor(Cursor),
}

#[inline]
fn rust_call(step: &Step) -> RustCall {
    match step.call {
        Call::Rust(call) => call,
        Call::Java(_) => unreachable!("a Rust profile has no Java calls"),
    }
}

impl<'p> RustModel<'p> {
    pub(crate) fn new(profile: &'p RustProfile, init: &[Elem]) -> Self {
        let content = Content::roomy(init);
        RustModel { profile, slots: Slots::with_root(Thing::Sequence(content)), borrowed: false, doubt: None }
    }

    /// What a handle holds, has left, or stands in.
    #[inline]
    fn content(&self, handle: Handle) -> &Content {
        match &self.slots[handle] {
            Thing::Sequence(content) => content,
            Thing::Iterator(walker) => &walker.left,
            Thing::Cursor(cursor) => match &self.slots[cursor.sequence] {
                Thing::Sequence(content) => content,
                _ => unreachable!("a cursor's sequence outlives it"),
            },
        }
    }

    #[inline]
    fn sequence(&mut self, handle: Handle) -> &mut Content {
        match &mut self.slots[handle] {
            Thing::Sequence(content) => content,
            _ => unreachable!("the handle is a sequence"),
        }
    }

    fn is_sequence(&self, handle: Handle) -> bool {
        matches!(self.slots.entry(handle), Some((_, Thing::Sequence(_))))
    }

    #[inline]
    fn fits(&self, len: usize) -> bool {
        self.profile.fits(len)
    }

    #[inline]
    pub(crate) fn plain_sequence(&mut self, handle: Handle) -> Option<PlainSequence<'_>> {
        match self.slots.get_mut(handle)? {
            Thing::Sequence(content) if !self.borrowed && self.doubt.is_none() => {
                Some(PlainSequence { profile: self.profile, content })
            }
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn sight(&self, handle: Handle) -> Option<Sight> {
        let (origin, thing) = self.slots.entry(handle)?;
        let cursor = if let Thing::Cursor(cursor) = thing { Some(cursor.position) } else { None };
        Some(Sight { origin: *origin, len: self.content(handle).len(), cursor })
    }

    pub(crate) fn element(&self, handle: Handle, index: usize) -> Elem {
        self.content(handle)[index]
    }

    pub(crate) fn remark(&self, handle: Handle) -> &'static str {
        if matches!(self.slots[handle], Thing::Iterator(_)) { "left" } else { "" }
    }

    pub(crate) fn stands_on_element(&self, handle: Handle) -> bool {
        matches!(&self.slots[handle], Thing::Cursor(cursor) if !cursor.maker.makes_gap_cursor())
    }

    #[inline]
    pub(crate) fn is_borrowed(&self) -> bool {
        self.borrowed
    }

    #[inline]
    pub(crate) fn in_doubt(&self) -> Option<Handle> {
        self.doubt.as_ref().map(|(handle, _)| *handle)
    }

    #[inline]
    pub(crate) fn specifies(&self, step: &Step) -> bool {
        let call = rust_call(step);
        if let Some(handle) = self.in_doubt() {
            return step.on == handle && call == RustCall::Contents;
        }
        let storable = |&element: &Elem| self.profile.holds(element);
        let (takes, args, receiver) = (|param: Param| Call::Rust(call).takes(param), &step.args, &self.slots[step.on]);
        let owner = if let Thing::Cursor(cursor) = receiver { cursor.sequence } else { step.on };
        let args_fit = (storable(&args.value) | !(takes(Param::Value) | takes(Param::Probe)))
            && args.values.iter().all(storable)
            && (!takes(Param::Label) || usize::from(args.word) < self.profile.labels(call).len())
            && (!takes(Param::Other) || (args.other != owner && self.is_sequence(args.other)));
        let binds_safely = match call.spec().binds {
            Binds::Nothing => true,
            Binds::Instance => step.bind != owner && step.bind != step.on && step.bind != crate::ROOT,
            _ => !self.is_sequence(step.bind),
        };
        args_fit
            && binds_safely
            && match receiver {
                Thing::Sequence(content) => {
                    self.profile.capacity.is_none() || self.specifies_on_bounded(content, call, args)
                }
                Thing::Iterator(walker) => !walker.ended || walker.fused,
                Thing::Cursor(_) => self.fits(self.content(step.on).len() + self.cursor_growth(call, &step.args)),
            }
    }

    #[inline]
    pub(crate) fn permit<'a>(&'a self, step: &'a Step) -> Permitted<'a> {
        let call = rust_call(step);
        match (&self.slots[step.on], &self.doubt) {
            (Thing::Sequence(content), None) => self.permit_on_sequence(content, call, &step.args),
            (Thing::Sequence(content), Some((_, pending))) => {
                let accepts = move |outcome: &Outcome| {
                    let halves = outcome.as_list().and_then(|seen| seen.split_at_checked(content.len()));
                    halves.is_some_and(|(old, new)| **content == *old && pending.starts_with(new))
                };
                let before = Outcome::List(content.to_vec());
                Permitted::returns(
                    rules::PARTIAL,
                    Returns::matching("the old content, then some of the new", before, accepts),
                )
            }
            (Thing::Iterator(walker), _) => walker.permit(call, &step.args),
            (Thing::Cursor(cursor), _) => cursor.permit(self.content(step.on), call),
        }
    }

    #[inline]
    pub(crate) fn judge(&mut self, step: &Step, outcome: &Outcome) -> Result<Rule, Box<Violation>> {
        let call = rust_call(step);
        let rule = match outcome {
            // The commonest step of all, judged without copying the content.
            Outcome::List(seen)
                if call == RustCall::Contents && self.doubt.is_none() && **self.content(step.on) == **seen =>
            {
                rules::CONTENT
            }
            _ => self.permit(step).check(outcome)?,
        };
        match call.owner() {
            Owner::Seq => {
                if std::mem::take(&mut self.borrowed) {
                    self.slots.retain(|_, thing| matches!(thing, Thing::Sequence(_)));
                }
                if self.doubt.take().is_some() {
                    *self.sequence(step.on) = outcome.as_list().unwrap_or_default().into();
                } else {
                    self.follow_sequence(step, call, outcome, rule);
                }
            }
            Owner::Iter => self.follow_iterator(step, call, outcome),
            _ => self.follow_cursor(step, call),
        }
        Ok(rule)
    }
}
