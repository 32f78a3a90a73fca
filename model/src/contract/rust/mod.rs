//! The contract of Rust's sequences, iterators and cursors.
//!
//! Iterators and cursors borrow their sequence, so any call on a sequence ends them all.

mod calls;
mod content;
mod conventions;
mod cursor;
mod element;
mod injection;
mod iterator;
mod profile;
pub mod rules;
mod sequence;
mod uncertain;

pub use calls::{Owner, RustCall};
pub(super) use conventions::CONVENTIONS;
pub use profile::RustProfile;
pub(crate) use profile::{maker, successor};

use crate::vocabulary::{
    Binds, Contract, Elem, Handle, HandleInfo, HandleTable, Judge, Outcome, Param, Permitted, Rule, Shape, Step,
    Violation,
};
use content::Content;
use cursor::Cursor;
use iterator::IteratorState;
use uncertain::{Doubt, Uncertain};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RustModel<'p> {
    profile: &'p RustProfile,
    handles: HandleTable<HandleState>,
    borrowed: bool,
    uncertain: Option<Box<Uncertain>>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
// A tag of its own is quicker to read, at every step, than one that is folded into a vector's capacity.
#[repr(u8)]
pub(crate) enum HandleState {
    Sequence(Content),
    Iterator(IteratorState),
    Cursor(Cursor),
}

#[inline]
fn rust_call(step: &Step) -> RustCall {
    RustCall::ALL[step.call.row()]
}

impl<'p> RustModel<'p> {
    pub(crate) fn new(profile: &'p RustProfile, init: &[Elem]) -> Self {
        let content = Content::roomy(init);
        RustModel {
            profile,
            handles: HandleTable::with_root(HandleState::Sequence(content)),
            borrowed: false,
            uncertain: None,
        }
    }

    /// What a handle holds, has left, or stands in.
    #[inline]
    fn content(&self, handle: Handle) -> &Content {
        match &self.handles[handle] {
            HandleState::Sequence(content) => content,
            HandleState::Iterator(iterator) => &iterator.left,
            HandleState::Cursor(cursor) => match &self.handles[cursor.sequence] {
                HandleState::Sequence(content) => content,
                _ => unreachable!("a cursor's sequence outlives it"),
            },
        }
    }

    #[inline]
    fn sequence(&mut self, handle: Handle) -> &mut Content {
        match &mut self.handles[handle] {
            HandleState::Sequence(content) => content,
            _ => unreachable!("the handle is a sequence"),
        }
    }

    fn is_sequence(&self, handle: Handle) -> bool {
        matches!(self.handles.entry(handle), Some((_, HandleState::Sequence(_))))
    }

    #[inline]
    fn fits(&self, len: usize) -> bool {
        self.profile.fits(len)
    }

    fn doubt(&mut self, sequence: Handle, doubt: Doubt) {
        self.uncertain = Some(Box::new(Uncertain { sequence, doubt }));
    }

    #[inline]
    fn end_borrows(&mut self) {
        if std::mem::take(&mut self.borrowed) {
            self.handles.end_borrows(CONVENTIONS.borrowing);
        }
    }

    /// What a step permits if its injection, where it has one, does not take effect.
    #[inline]
    fn permit_plainly<'a>(&'a self, step: &'a Step) -> Permitted<'a> {
        let call = rust_call(step);
        match (&self.handles[step.on], &self.uncertain) {
            (HandleState::Sequence(content), Some(uncertain)) if call == RustCall::Contents => {
                uncertain.doubt.permit(content, self.profile)
            }
            (HandleState::Sequence(content), _) => self.permit_on_sequence(content, call, &step.args),
            (HandleState::Iterator(iterator), _) => iterator.permit(call, &step.args),
            (HandleState::Cursor(cursor), _) => cursor.permit(self.content(step.on), call),
        }
    }

    #[inline(never)]
    fn check_and_follow(&mut self, step: &Step, outcome: &Outcome) -> Result<Rule, Box<Violation>> {
        let call = rust_call(step);
        if let Some(injection) = step.injection
            && injection::struck(injection, outcome)
        {
            let rule = self.permit(step).check(outcome)?;
            self.follow_struck(step, call, injection.kind, outcome);
            return Ok(rule);
        }
        let rule = match outcome {
            // The commonest step of all, judged without copying the content.
            Outcome::List(seen)
                if call == RustCall::Contents && self.uncertain.is_none() && self.content(step.on).equals(seen) =>
            {
                rules::CONTENT
            }
            _ => self.permit_plainly(step).check(outcome)?,
        };
        match call.owner() {
            Owner::Seq => {
                self.end_borrows();
                if self.uncertain.take().is_some() && call == RustCall::Contents {
                    *self.sequence(step.on) = outcome.as_list().unwrap_or_default().into();
                } else {
                    self.follow_sequence(step, call, outcome, rule);
                }
            }
            Owner::Iter => self.follow_iterator(step, call),
            _ => self.follow_cursor(step, call),
        }
        Ok(rule)
    }

    #[inline(never)]
    fn specifies_any(&self, step: &Step) -> bool {
        let call = rust_call(step);
        if let Some(handle) = self.uncertain_handle() {
            return (step.on == handle && call == RustCall::Contents) || call == RustCall::Drop;
        }
        let storable = |&element: &Elem| self.profile.holds(element);
        let (takes, args, receiver) = (|param: Param| step.call.takes(param), &step.args, &self.handles[step.on]);
        let owner = if let HandleState::Cursor(cursor) = receiver { cursor.sequence } else { step.on };
        let args_fit = (storable(&args.value) | !step.call.has(Shape::Element))
            && args.values.iter().all(storable)
            && (!takes(Param::Label) || usize::from(args.word) < self.profile.labels(step.call).len())
            && (!takes(Param::Other) || (args.other != owner && self.is_sequence(args.other)));
        let binds_safely = match call.spec().binds {
            Binds::Nothing => true,
            Binds::Instance => step.bind != owner && step.bind != step.on && step.bind != crate::vocabulary::ROOT,
            _ => !self.is_sequence(step.bind),
        };
        args_fit
            && binds_safely
            && match receiver {
                HandleState::Sequence(content) if matches!(call, RustCall::BinarySearch | RustCall::PartitionPoint) => {
                    content.is_sorted()
                }
                HandleState::Sequence(content) => {
                    self.profile.capacity.is_none() || self.specifies_on_bounded(content, call, args)
                }
                HandleState::Iterator(iterator) => iterator.specifies(call, args),
                HandleState::Cursor(_) => self.fits(self.content(step.on).len() + self.cursor_growth(call, &step.args)),
            }
    }
}

impl Judge for RustModel<'_> {
    #[inline(always)]
    fn handle_info(&self, handle: Handle) -> Option<HandleInfo> {
        let (origin, state) = self.handles.entry(handle)?;
        let cursor = if let HandleState::Cursor(cursor) = state { Some(cursor.position) } else { None };
        Some(HandleInfo { origin: *origin, len: self.content(handle).len(), cursor })
    }

    fn element(&self, handle: Handle, index: usize) -> Elem {
        self.content(handle)[index]
    }

    fn caption(&self, handle: Handle) -> (&'static str, bool) {
        match &self.handles[handle] {
            HandleState::Sequence(_) => ("", false),
            HandleState::Iterator(_) => ("left", false),
            HandleState::Cursor(cursor) => ("", !cursor.maker.makes_gap_cursor()),
        }
    }

    #[inline]
    fn is_borrowed(&self) -> bool {
        self.borrowed
    }

    #[inline]
    fn uncertain_handle(&self) -> Option<Handle> {
        self.uncertain.as_ref().map(|uncertain| uncertain.sequence)
    }

    #[inline(always)]
    fn specifies(&self, step: &Step) -> bool {
        let call = rust_call(step);
        if call.is_on_element() && self.uncertain.is_none() {
            let is_storable = self.profile.holds(step.args.value) || !step.call.takes(Param::Value);
            return is_storable
                && (!self.profile.overwrites || element::specifies(self.profile, self.content(step.on).len(), call));
        }
        self.specifies_any(step)
    }

    #[inline]
    fn permit<'a>(&'a self, step: &'a Step) -> Permitted<'a> {
        let plain = self.permit_plainly(step);
        if let Some(injection) = step.injection { injection::permit(plain, injection) } else { plain }
    }

    #[inline(always)]
    fn judge(&mut self, step: &Step, outcome: &Outcome) -> Result<Rule, Box<Violation>> {
        let call = rust_call(step);
        if let (true, false, None) = (call.is_on_element(), self.borrowed, &self.uncertain)
            && let Some(HandleState::Sequence(content)) = self.handles.get_mut(step.on)
            && let Some(rule) = element::follow_if_expected(self.profile, content, call, &step.args, outcome)
        {
            return Ok(rule);
        }
        self.check_and_follow(step, outcome)
    }

    fn handle_limit(&self) -> Handle {
        self.handles.limit()
    }

    fn forget(&mut self, handle: Handle) {
        self.handles.remove(handle);
    }
}
