//! The contract of Rust's collections, iterators and cursors.
//!
//! Iterators and cursors borrow their sequence, so any call on a sequence ends them all.

mod calls;
mod capacity;
mod content;
pub(crate) mod conventions;
mod cursor;
mod element;
mod injection;
mod iterator;
mod keyed;
mod min_len;
mod offers;
mod other_meanings;
pub mod own;
mod profile;
pub mod rules;
mod sequence;
mod uncertain;
mod unordered;
mod view;

pub use calls::{Owner, RustCall};
pub(super) use conventions::CONVENTIONS;
pub use profile::{Kind, RustProfile, Trait};
pub(crate) use profile::{maker, successor};

use crate::vocabulary::{
    Binds, Contract, Elem, Handle, HandleInfo, HandleTable, Judge, Outcome, Param, Permitted, Rule, Shape, Step, Value,
    Violation,
};
use content::Content;
use cursor::Cursor;
use iterator::IteratorState;
use keyed::Entries;
use uncertain::{Doubt, Uncertain};
use view::View;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RustModel<'p> {
    profile: &'p RustProfile,
    handles: HandleTable<HandleState>,
    borrowed: bool,
    uncertain: Option<Box<Uncertain>>,
    /// How many unequal handles a slab and its copies have given out.
    tickets: i32,
    /// Whether a map in insertion order fills the gap of a removal with its last entry, once that has been seen.
    removal_swaps: Option<bool>,
    heap_order: HeapOrder,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum HeapOrder {
    Kept,
    /// A panic may have left a heap out of order, which the model cannot follow.
    Lost,
    /// A read has then panicked too, as it may in a heap that asserts its order.
    Unreadable,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
// A tag of its own is quicker to read, at every step, than one that is folded into a vector's capacity.
#[repr(u8)]
pub(crate) enum HandleState {
    Sequence(Content),
    Keyed(Entries),
    Iterator(IteratorState),
    Cursor(Cursor),
    View(View),
}

impl HandleState {
    #[inline]
    fn holding(elements: &[Elem], profile: &RustProfile) -> HandleState {
        match profile.kind {
            Kind::Sequence => HandleState::Sequence(Content::roomy(elements)),
            _ => HandleState::Keyed(Entries::of(elements, profile)),
        }
    }
}

/// The call that a step is judged as. `None` for a call of the subject's own.
#[inline]
fn rust_call(step: &Step) -> Option<RustCall> {
    // A table, since this is asked at every step.
    static JUDGED_AS: [RustCall; RustCall::ALL.len()] = {
        let (mut table, mut row) = ([RustCall::Len; RustCall::ALL.len()], 0);
        while row < table.len() {
            table[row] = RustCall::ALL[row].judged_as();
            row += 1;
        }
        table
    };
    JUDGED_AS.get(step.call.row()).copied()
}

impl<'p> RustModel<'p> {
    pub(crate) fn new(profile: &'p RustProfile, init: &[Elem]) -> Self {
        RustModel {
            profile,
            handles: HandleTable::with_root(HandleState::holding(init, profile)),
            borrowed: false,
            uncertain: None,
            tickets: init.len() as i32,
            removal_swaps: None,
            heap_order: HeapOrder::Kept,
        }
    }

    fn len(&self, handle: Handle) -> usize {
        match &self.handles[handle] {
            HandleState::Keyed(entries) => entries.len(),
            HandleState::Iterator(iterator) => iterator.len(),
            _ => self.elements(handle).len(),
        }
    }

    /// As [`content`](Self::content), and for a view its part of that.
    fn elements(&self, handle: Handle) -> &[Elem] {
        match &self.handles[handle] {
            HandleState::View(view) => &self.content(view.sequence)[view.range.clone()],
            _ => self.content(handle),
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
            HandleState::Keyed(_) | HandleState::View(_) => unreachable!("the handle has a whole content"),
        }
    }

    #[inline]
    fn sequence(&mut self, handle: Handle) -> &mut Content {
        match &mut self.handles[handle] {
            HandleState::Sequence(content) => content,
            _ => unreachable!("the handle is a sequence"),
        }
    }

    fn is_collection(&self, handle: Handle) -> bool {
        matches!(self.handles.entry(handle), Some((_, HandleState::Sequence(_) | HandleState::Keyed(_))))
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
        let Some(call) = rust_call(step) else { return self.permit_own(step) };
        match (&self.handles[step.on], &self.uncertain) {
            (HandleState::Sequence(content), Some(uncertain)) if call == RustCall::Contents => {
                uncertain.doubt.permit(content, self.profile)
            }
            _ if capacity::is_about_memory(call) => capacity::permit(self.len(step.on), call, &step.args),
            (HandleState::Sequence(_), _) if self.goes_below_min_len(step, call) => min_len::refusal(call),
            (HandleState::Sequence(content), _) => self.permit_on_sequence(content, call, &step.args),
            (HandleState::Keyed(_), _) => self.permit_on_entries(step.on, call, &step.args),
            (HandleState::Iterator(iterator), _) => iterator.permit(call, &step.args),
            (HandleState::Cursor(cursor), _) => cursor.permit(self.content(step.on), call),
            (HandleState::View(_), _) => view::permit(self.elements(step.on), call, &step.args),
        }
    }

    #[inline(never)]
    fn check_and_follow(&mut self, step: &Step, outcome: &Outcome) -> Result<Rule, Box<Violation>> {
        let Some(call) = rust_call(step) else { return self.judge_own(step, outcome) };
        if let Some(injection) = step.injection
            && injection::struck(injection, outcome)
        {
            let rule = self.permit(step).check(outcome)?;
            self.follow_struck(step, call, injection.kind, outcome);
            self.fill_new_instances(step, call);
            return Ok(rule);
        }
        let rule = match (outcome, &self.handles[step.on]) {
            // The commonest step of all, judged without copying the content.
            (Outcome::List(seen), HandleState::Sequence(content))
                if call == RustCall::Contents && self.uncertain.is_none() && content.equals(seen) =>
            {
                self.end_borrows();
                return Ok(rules::CONTENT);
            }
            _ => self.permit_plainly(step).check(outcome)?,
        };
        if call.is_on_collection() {
            self.end_borrows();
        }
        match self.handles[step.on] {
            HandleState::Sequence(_) if rule == rules::MIN_LEN => {}
            HandleState::Sequence(_) if self.uncertain.is_some() && call == RustCall::Contents => {
                (*self.sequence(step.on), self.uncertain) = (outcome.as_list().unwrap_or_default().into(), None);
            }
            HandleState::Sequence(_) => {
                self.follow_sequence(step, call, outcome, rule);
                self.fill_new_instances(step, call);
            }
            HandleState::Keyed(_) => self.follow_entries(step, call, outcome, rule),
            HandleState::Iterator(_) => self.follow_iterator(step, call, outcome),
            HandleState::Cursor(_) => self.follow_cursor(step, call),
            HandleState::View(_) => self.follow_view(step, call, outcome),
        }
        Ok(rule)
    }

    /// Whether the step's arguments can be passed, and the handle that it makes can be kept.
    fn can_be_made(&self, step: &Step) -> bool {
        let storable = |&element: &Elem| self.profile.holds(element);
        let (takes, args) = (|param: Param| step.call.takes(param), &step.args);
        let is_below = |limit: Option<usize>, number: i64| (0..limit.unwrap_or(1 << 31) as i64).contains(&number);
        let fits = |(param, value): (Param, Value<'_>)| match (param, value) {
            (Param::Mapped, Value::Element(value)) => {
                is_below(self.profile.mapped_values(), value.unwrap_or(-1).into())
            }
            (Param::KeyRange, Value::Range(_, ends)) => ends.iter().all(|&end| is_below(self.profile.values, end)),
            (Param::U32, Value::Number(number)) => u32::try_from(number).is_ok(),
            _ => true,
        };
        let owner = if let HandleState::Cursor(cursor) = &self.handles[step.on] { cursor.sequence } else { step.on };
        let args_fit = (storable(&args.value) | !step.call.has(Shape::Element))
            && args.values.iter().all(storable)
            && (!(takes(Param::Mapped) || takes(Param::KeyRange) || takes(Param::U32)) || step.arguments().all(fits))
            && (!takes(Param::Label) || usize::from(args.word) < self.profile.labels(step.call).len())
            && (!takes(Param::Other) || (args.other != owner && self.is_collection(args.other)));
        args_fit
            && match step.call.spec().binds {
                Binds::Nothing => true,
                Binds::Instance => step.bind != owner && step.bind != step.on && step.bind != crate::vocabulary::ROOT,
                // The receiver of a split lives on.
                _ => !self.is_collection(step.bind) && (step.bind != step.on || !step.call.has(Shape::Number)),
            }
    }

    #[inline(never)]
    fn specifies_any(&self, step: &Step) -> bool {
        let (call, args) = (rust_call(step), &step.args);
        if let Some(handle) = self.uncertain_handle() {
            return (step.on == handle && call == Some(RustCall::Contents)) || call == Some(RustCall::Drop);
        } else if !self.can_be_made(step) {
            return false;
        } else if self.heap_order != HeapOrder::Kept {
            let is_read = matches!(call, Some(RustCall::Len | RustCall::Contents));
            return call == Some(RustCall::Drop) || (is_read && self.heap_order == HeapOrder::Lost);
        } else if self.profile.overwrites && self.is_collection(step.on) && !self.fits(self.len(step.on)) {
            // A panic has left a cache with one entry too many, and caches differ on what they then do.
            return matches!(call, Some(RustCall::Contents | RustCall::Drop));
        }
        let Some(call) = call else { return self.specifies_own(step) };
        match &self.handles[step.on] {
            _ if capacity::is_about_memory(call) => capacity::specifies(self.profile, self.len(step.on), call, args),
            HandleState::Sequence(content) if matches!(call, RustCall::BinarySearch | RustCall::PartitionPoint) => {
                content.is_sorted()
            }
            HandleState::Sequence(content) => {
                (self.profile.capacity.is_none() || self.specifies_on_bounded(content, call, args))
                    && (self.profile.min_len == 0 || self.specifies_with_min_len(step, call))
            }
            HandleState::Keyed(_) => self.specifies_on_entries(step.on, call, args),
            HandleState::Iterator(iterator) => iterator.specifies(call, args),
            HandleState::Cursor(_) => {
                self.fits(self.len(step.on) + self.cursor_growth(call, args)) && self.cursor_keeps_min_len(step, call)
            }
            HandleState::View(_) => true,
        }
    }
}

impl Judge for RustModel<'_> {
    #[inline(always)]
    fn handle_info(&self, handle: Handle) -> Option<HandleInfo> {
        let (origin, state) = self.handles.entry(handle)?;
        let (len, cursor) = match state {
            HandleState::Sequence(content) => (content.len(), None),
            HandleState::Cursor(cursor) => (self.len(handle), Some(cursor.position)),
            _ => (self.len(handle), None),
        };
        Some(HandleInfo { origin: *origin, len, cursor })
    }

    fn element(&self, handle: Handle, index: usize) -> Elem {
        match &self.handles[handle] {
            HandleState::Keyed(entries) => entries.element(index, self.profile),
            _ => self.elements(handle)[index],
        }
    }

    fn shown(&self, handle: Handle, index: usize) -> Outcome {
        match &self.handles[handle] {
            HandleState::Keyed(entries) => entries.shown(index, self.profile),
            HandleState::Iterator(iterator) => iterator.shown(index),
            _ => Outcome::element(self.element(handle, index)),
        }
    }

    fn caption(&self, handle: Handle) -> (&'static str, bool) {
        match &self.handles[handle] {
            HandleState::Iterator(iterator) if iterator.goes_on => ("and more left", false),
            HandleState::Iterator(iterator) if iterator.skipped > Some(0) => ("or others left, in any order", false),
            HandleState::Iterator(iterator) if iterator.skipped.is_some() => ("left, in any order", false),
            HandleState::Iterator(_) => ("left", false),
            HandleState::Cursor(cursor) => ("", !cursor.maker.makes_gap_cursor()),
            // The picture goes by age, which is not the order in which these list their entries.
            HandleState::Keyed(_) if self.profile.keeps_ages() && !self.profile.is(Trait::InsertionOrder) => {
                ("oldest first", false)
            }
            _ => ("", false),
        }
    }

    fn may_reorder(&self, step: &Step) -> bool {
        self.profile.is(Trait::AccessOrder) && step.call.takes(Param::Key)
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
        if let Some(call) = rust_call(step)
            && call.is_on_element()
            && self.uncertain.is_none()
            && self.heap_order == HeapOrder::Kept
        {
            let is_storable = self.profile.holds(step.args.value) || !step.call.takes(Param::Value);
            return is_storable
                && (!self.profile.overwrites || element::specifies(self.profile, self.len(step.on), call));
        }
        self.specifies_any(step)
    }

    #[inline]
    fn permit<'a>(&'a self, step: &'a Step) -> Permitted<'a> {
        let plain = self.permit_plainly(step);
        match step.injection {
            Some(injection) if !self.must_not_call_closure(step, injection.kind) => injection::permit(plain, injection),
            _ => plain,
        }
    }

    #[inline(always)]
    fn judge(&mut self, step: &Step, outcome: &Outcome) -> Result<Rule, Box<Violation>> {
        if let Some(call) = rust_call(step)
            && let (true, false, None, 0) = (call.is_on_element(), self.borrowed, &self.uncertain, self.profile.min_len)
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
