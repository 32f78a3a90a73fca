//! The judge: one face for the state machines of both contracts.

use crate::call::{Call, Origin};
use crate::java::{JavaCall, JavaModel};
use crate::outcome::Outcome;
use crate::profile::Profile;
use crate::rule::{self, Rule, Violation};
use crate::rust::{PlainSequence, RustCall, RustModel};
use crate::step::{Elem, Handle, Step};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Model<'p> {
    Java(JavaModel),
    Rust(RustModel<'p>),
}

/// What the model knows of a live handle.
#[derive(Clone, Copy, Debug)]
pub struct Sight {
    pub origin: Origin,
    /// How many elements it holds, or ranges over.
    pub len: usize,
    /// The gap that an iterator or cursor stands in or before.
    pub cursor: Option<usize>,
}

macro_rules! either {
    ($model:expr, $inner:ident => $body:expr) => {
        match $model {
            Model::Java($inner) => $body,
            Model::Rust($inner) => $body,
        }
    };
}

impl<'p> Model<'p> {
    pub fn new(profile: &'p Profile, init: &[Elem]) -> Self {
        match profile {
            Profile::Java(profile) => Model::Java(JavaModel::new(*profile, init)),
            Profile::Rust(profile) => Model::Rust(RustModel::new(profile, init)),
        }
    }

    /// Judges how filling the subject went.
    pub fn judge_init(outcome: &Outcome) -> Result<Rule, Box<Violation>> {
        crate::permitted::Permitted::returns(rule::INIT, Outcome::Ok).check(outcome)
    }

    /// `None` if the handle was never made, or is gone.
    #[inline]
    pub fn sight(&self, handle: Handle) -> Option<Sight> {
        either!(self, model => model.sight(handle))
    }

    /// Every live handle is below this.
    #[inline]
    pub fn handle_limit(&self) -> Handle {
        either!(self, model => model.slots.limit())
    }

    /// The element at `index`, which is below the handle's length.
    pub fn element(&self, handle: Handle, index: usize) -> Elem {
        either!(self, model => model.element(handle, index))
    }

    /// Whether the contract says what this step does now. The receiver is live and has the call.
    #[inline]
    pub fn specifies(&self, step: &Step) -> bool {
        either!(self, model => model.specifies(step))
    }

    /// One outcome that a specified step may have.
    pub fn predict(&self, step: &Step) -> Outcome {
        either!(self, model => model.permit(step).example())
    }

    /// The rule that a specified step is judged by.
    pub fn rule_for(&self, step: &Step) -> Rule {
        let permitted = either!(self, model => model.permit(step));
        permitted.check(&permitted.example()).expect("the model permits what it predicts")
    }

    /// Whether a specified step may have only one outcome.
    pub fn determines(&self, step: &Step) -> bool {
        either!(self, model => model.permit(step).is_single())
    }

    /// Follows a specified step as if it had the predicted outcome, and says whether that is fruitful.
    pub fn follow_prediction(&mut self, step: &Step) -> bool {
        if step.repeat.rounds == 1 && matches!(self, Model::Java(model) if model.only_looks(step)) {
            return true;
        }
        let outcome = self.predict(step);
        self.judge(step, &outcome).expect("the model permits what it predicts");
        outcome.is_fruitful()
    }

    /// Checks the outcome of a specified step and, if it is permitted, follows it.
    #[inline]
    pub fn judge(&mut self, step: &Step, outcome: &Outcome) -> Result<Rule, Box<Violation>> {
        match self {
            Model::Java(model) => {
                let rule = model.permit(step).check(outcome)?;
                model.follow(step, outcome);
                Ok(rule)
            }
            Model::Rust(model) => model.judge(step, outcome),
        }
    }

    /// A Rust sequence whose calls on single elements can be judged apart from the rest of the model.
    #[inline]
    pub fn plain_sequence(&mut self, handle: Handle) -> Option<PlainSequence<'_>> {
        if let Model::Rust(model) = self { model.plain_sequence(handle) } else { None }
    }

    /// Gives up a handle whose state can no longer be known.
    pub fn forget(&mut self, handle: Handle) {
        either!(self, model => model.slots.remove(handle));
    }

    /// The call that reads a whole collection.
    #[inline]
    pub fn observer(&self) -> Call {
        match self {
            Model::Java(_) => Call::Java(JavaCall::ToArray),
            Model::Rust(_) => Call::Rust(RustCall::Contents),
        }
    }

    /// A collection that a failed bulk call left in doubt. Nothing but reading it is specified until it is read.
    #[inline]
    pub fn in_doubt(&self) -> Option<Handle> {
        either!(self, model => model.in_doubt())
    }

    /// Every state that the doubt could resolve to, where they are few enough to list.
    pub fn resolutions(&self) -> Option<Vec<Model<'p>>> {
        match self {
            Model::Java(model) => Some(model.resolutions()?.into_iter().map(Model::Java).collect()),
            Model::Rust(_) => None,
        }
    }

    /// Whether reading a collection now would end a borrow.
    #[inline]
    pub fn is_borrowed(&self) -> bool {
        matches!(self, Model::Rust(model) if model.is_borrowed())
    }

    /// The handle's elements and cursor, as in `[ 1 ^ 2 ]`.
    pub fn picture(&self, handle: Handle) -> Option<String> {
        let sight = self.sight(handle)?;
        let on_element = matches!(self, Model::Rust(model) if model.stands_on_element(handle));
        let remark = either!(self, model => model.remark(handle));
        Some(crate::picture::draw(sight, on_element, |index| self.element(handle, index), remark))
    }
}

/// A model's live handles, by number.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Slots<T>(Vec<Option<(Origin, T)>>);

impl<T> Slots<T> {
    pub fn with_root(root: T) -> Self {
        Slots(vec![Some((None, root))])
    }

    #[inline]
    pub fn limit(&self) -> Handle {
        self.0.len() as Handle
    }

    #[inline]
    pub fn entry(&self, handle: Handle) -> Option<&(Origin, T)> {
        self.0.get(usize::from(handle))?.as_ref()
    }

    #[inline]
    pub fn get_mut(&mut self, handle: Handle) -> Option<&mut T> {
        self.0.get_mut(usize::from(handle))?.as_mut().map(|(_, value)| value)
    }

    pub fn insert(&mut self, handle: Handle, origin: Origin, value: T) {
        let index = usize::from(handle);
        if self.0.len() <= index {
            self.0.resize_with(index + 1, || None);
        }
        self.0[index] = Some((origin, value));
    }

    /// Keeps the handle that `step` made.
    pub fn bind(&mut self, step: &Step, value: T) {
        let receiver = self.entry(step.on).and_then(|(origin, _)| *origin);
        self.insert(step.bind, step.call.makes(receiver).flatten(), value);
    }

    pub fn remove(&mut self, handle: Handle) {
        if let Some(slot) = self.0.get_mut(usize::from(handle)).filter(|_| handle != crate::step::ROOT) {
            *slot = None;
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (Handle, &T)> {
        (0..).zip(&self.0).filter_map(|(handle, slot)| Some((handle, &slot.as_ref()?.1)))
    }

    pub fn retain(&mut self, mut keep: impl FnMut(Handle, &mut T) -> bool) {
        for (handle, slot) in (0..).zip(&mut self.0) {
            slot.take_if(|(_, value)| !keep(handle, value));
        }
    }
}

impl<T> std::ops::Index<Handle> for Slots<T> {
    type Output = T;

    #[inline]
    fn index(&self, handle: Handle) -> &T {
        &self.entry(handle).expect("only steps on live handles are judged").1
    }
}

impl<T> std::ops::IndexMut<Handle> for Slots<T> {
    #[inline]
    fn index_mut(&mut self, handle: Handle) -> &mut T {
        self.get_mut(handle).expect("only steps on live handles are judged")
    }
}
