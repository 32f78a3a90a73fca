//! Runs a meaning on the model's state, and takes the state back from it.

use super::super::iterator::{IteratorState, MutableLoan};
use super::super::keyed::Entries;
use super::super::uncertain::Doubt;
use super::super::{Content, HandleState, Kind, RustCall, RustModel, injection, rules};
use super::{Row, Scene};
use crate::vocabulary::{
    Args, Binds, Contract, Elem, Handle, Outcome, Param, Permitted, Returns, Rule, Step, Violation,
};

/// A call that may multiply its receiver by its count is made only up to this product.
const MOST_MULTIPLIED: usize = 1 << 16;

fn rows(elements: &[Elem]) -> Vec<Row> {
    elements.iter().map(|element| (element.unwrap_or(0), 0)).collect()
}

fn elements(rows: &[Row]) -> Vec<Elem> {
    rows.iter().map(|&(element, _)| Some(element)).collect()
}

impl RustModel<'_> {
    fn rows_of(&self, handle: Handle) -> Vec<Row> {
        match &self.handles[handle] {
            HandleState::Keyed(entries) => entries.rows(),
            HandleState::Iterator(iterator) => rows(&[&iterator.passed[..], &iterator.left].concat()),
            _ => rows(self.elements(handle)),
        }
    }

    fn scene(&self, step: &Step) -> Scene {
        let (position, texts) = match &self.handles[step.on] {
            HandleState::Cursor(cursor) => (cursor.position, None),
            HandleState::Iterator(iterator) => (iterator.passed.len(), iterator.texts.clone()),
            _ => (0, None),
        };
        let other = if step.call.takes(Param::Other) { self.rows_of(step.args.other) } else { Vec::new() };
        Scene { rows: self.rows_of(step.on), position, other, made: Vec::new(), texts }
    }

    /// What the step's meaning gives, and leaves. `None` if the step has no meaning.
    fn act(&self, step: &Step) -> Option<(Outcome, Scene)> {
        let (meaning, mut scene) = (self.profile.own.get(step.call).meaning.as_ref()?, self.scene(step));
        Some((meaning(&mut scene, &step.args), scene))
    }

    /// A meaning that leaves what the receiver could not hold says nothing.
    pub(in super::super) fn specifies_own(&self, step: &Step) -> bool {
        let count = if step.call.takes(Param::Count) { step.args.size(0) } else { 1 };
        if self.profile.own.get(step.call).is_law {
            return true;
        } else if step.call.may_double() && self.len(step.on).saturating_mul(count) > MOST_MULTIPLIED {
            return false;
        }
        let Some((_, after)) = self.act(step) else { return false };
        let is_holdable = |rows: &[Row]| rows.len() >= self.profile.min_len && self.fits(rows.len());
        let suits_receiver = match &self.handles[step.on] {
            HandleState::Iterator(it) => {
                let stays_known =
                    !it.goes_on || (after.position < after.rows.len() && after.rows == self.rows_of(step.on));
                (!it.ended || it.fused)
                    && it.skipped.is_none()
                    && it.source.is_none()
                    && stays_known
                    && it.loan.as_ref().is_none_or(|loan| !loan.maker.extracts() && !loan.args.increments())
            }
            HandleState::View(view) => after.rows.len() == view.range.len(),
            _ => is_holdable(&after.rows) && after.position <= after.rows.len(),
        };
        suits_receiver
            && after.rows.iter().all(|&(element, _)| element >= 0)
            && (!step.call.takes(Param::Other) || is_holdable(&after.other))
            && (step.call.spec().binds != Binds::Instance || is_holdable(&after.made))
    }

    fn permit_meant(&self, meant: Option<Outcome>) -> Permitted<'static> {
        let refuses = |outcome: &Outcome| matches!(outcome, Outcome::Err | Outcome::ErrAt(_));
        let holds = |outcome: &Outcome| matches!(outcome, Outcome::Ok | Outcome::Bool(true));
        let returns = match meant {
            None => {
                return Permitted::returns(rules::LAW, Returns::matching("that it holds", Outcome::Bool(true), holds));
            }
            Some(Outcome::Panics(_)) => return Permitted::panics(rules::OWN),
            Some(Outcome::Err) => Returns::matching("an error", Outcome::Err, refuses),
            Some(Outcome::List(elements)) => Returns::elements(elements.into(), self.profile.is_ordered()),
            Some(outcome) => outcome.into(),
        };
        Permitted::returns(rules::OWN, returns)
    }

    pub(in super::super) fn permit_own(&self, step: &Step) -> Permitted<'static> {
        self.permit_meant(self.act(step).map(|(outcome, _)| outcome))
    }

    pub(in super::super) fn judge_own(&mut self, step: &Step, outcome: &Outcome) -> Result<Rule, Box<Violation>> {
        let (meant, after) = self.act(step).unzip();
        let is_struck = step.injection.is_some_and(|injection| injection::struck(injection, outcome));
        let rule = if is_struck { rules::OWN } else { self.permit_meant(meant).check(outcome)? };
        if self.is_collection(step.on) {
            self.end_borrows();
        }
        match after {
            Some(after) if outcome.returned() => self.take_scene(step, after, outcome),
            Some(after) if is_struck || after != self.scene(step) => self.interrupt_own(step, after),
            _ => {}
        }
        Ok(rule)
    }

    /// The call may have done any part of its work.
    fn interrupt_own(&mut self, step: &Step, after: Scene) {
        let given = rows(&Vec::from_iter(step.elements().copied()));
        let strays = [after.rows, after.other, given].concat();
        match &self.handles[step.on] {
            HandleState::Sequence(_) => self.doubt(step.on, Doubt::Interrupted(elements(&strays))),
            HandleState::Keyed(_) => self.doubt(step.on, Doubt::Entries(Entries::strays(&strays))),
            HandleState::View(view) => self.doubt(view.sequence, Doubt::Interrupted(elements(&strays))),
            HandleState::Cursor(cursor) => self.doubt(cursor.sequence, Doubt::Interrupted(elements(&strays))),
            HandleState::Iterator(_) => self.interrupt_borrower(step.on),
        }
    }

    fn take_rows(&mut self, handle: Handle, rows: &[Row], position: usize) {
        let (profile, mut all) = (self.profile, elements(rows));
        match &mut self.handles[handle] {
            HandleState::Sequence(content) => *content = all[..].into(),
            HandleState::Keyed(entries) => entries.take_rows(rows, profile),
            HandleState::Iterator(iterator) => {
                iterator.left = all.split_off(position)[..].into();
                iterator.ended &= iterator.left.is_empty();
                iterator.passed = all;
            }
            HandleState::Cursor(cursor) => {
                cursor.position = position;
                let sequence = cursor.sequence;
                *self.sequence(sequence) = all[..].into();
            }
            HandleState::View(view) => {
                let (sequence, range) = (view.sequence, view.range.clone());
                self.sequence(sequence)[range].copy_from_slice(&all);
            }
        }
    }

    fn take_scene(&mut self, step: &Step, after: Scene, outcome: &Outcome) {
        let (own, is_changed) = (self.profile.own.get(step.call), after.rows != self.rows_of(step.on));
        if is_changed || !self.is_collection(step.on) {
            self.take_rows(step.on, &after.rows, after.position);
        }
        if step.call.takes(Param::Other) && after.other != self.rows_of(step.args.other) {
            self.take_rows(step.args.other, &after.other, 0);
        }
        match own.binds {
            _ if *outcome != Outcome::Ok => {}
            Binds::Instance => {
                let is_keyed = self.profile.is_keyed();
                let empty = if is_keyed {
                    HandleState::Keyed(Entries::default())
                } else {
                    HandleState::Sequence(Content::default())
                };
                self.handles.bind(step, empty);
                self.take_rows(step.bind, &after.made, 0);
            }
            Binds::Iterator => {
                let (items, ordered) = (elements(&after.made), self.profile.is_ordered());
                // If it is forgotten, what it was to take out may stay.
                let loan = (is_changed && self.profile.kind == Kind::Sequence).then(|| {
                    let (maker, strays) = (RustCall::DrainAll, items.clone());
                    Box::new(MutableLoan { sequence: step.on, maker, args: Args::NONE, ahead: 0..0, strays })
                });
                let plain = IteratorState::over(items[..].into(), ordered);
                let iterator = IteratorState { fused: own.fused, exact: own.exact, loan, ..plain };
                self.borrowed = true;
                self.handles.bind(step, HandleState::Iterator(iterator));
            }
            _ => {}
        }
    }
}
