//! The judge of one case, under any contract.

use super::Profile;
use super::java::JavaModel;
use super::rust::RustModel;
use crate::vocabulary::{Elem, Handle, HandleInfo, Judge, Outcome, Permitted, Rule, Step, Violation, rule};

/// It is used as a [`Judge`]. An enum, and not a box, so that states can be copied and compared.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Model<'p> {
    Java(JavaModel),
    Rust(RustModel<'p>),
}

impl<'p> std::ops::Deref for Model<'p> {
    type Target = dyn Judge + 'p;

    #[inline]
    fn deref(&self) -> &Self::Target {
        match self {
            Model::Java(model) => model,
            Model::Rust(model) => model,
        }
    }
}

impl std::ops::DerefMut for Model<'_> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        match self {
            Model::Java(model) => model,
            Model::Rust(model) => model,
        }
    }
}

/// Repeats the methods that are called for every step, so that they can be inlined.
macro_rules! inlined {
    ($(fn $method:ident($own:ident: $receiver:ty $(, $argument:ident: $type:ty)*) -> $result:ty;)*) => {$(
        #[inline(always)]
        pub fn $method($own: $receiver $(, $argument: $type)*) -> $result {
            match $own {
                Model::Java(model) => model.$method($($argument),*),
                Model::Rust(model) => model.$method($($argument),*),
            }
        }
    )*};
}

impl<'p> Model<'p> {
    inlined! {
        fn handle_info(self: &Self, handle: Handle) -> Option<HandleInfo>;
        fn uncertain_handle(self: &Self) -> Option<Handle>;
        fn specifies(self: &Self, step: &Step) -> bool;
        fn judge(self: &mut Self, step: &Step, outcome: &Outcome) -> Result<Rule, Box<Violation>>;
    }

    pub fn new(profile: &'p Profile, init: &[Elem]) -> Self {
        match profile {
            Profile::Java(profile) => Model::Java(JavaModel::new(*profile, init)),
            Profile::Rust(profile) => Model::Rust(RustModel::new(profile, init)),
        }
    }

    /// Judges how filling the subject went.
    pub fn judge_init(outcome: &Outcome) -> Result<Rule, Box<Violation>> {
        Permitted::returns(rule::INIT, Outcome::Ok).check(outcome)
    }

    /// Every state that uncertain content could be in, where they are few enough to list.
    pub fn resolutions(&self) -> Option<Vec<Model<'p>>> {
        match self {
            Model::Java(model) => Some(model.resolutions()?.into_iter().map(Model::Java).collect()),
            Model::Rust(_) => None,
        }
    }

    /// The handle's elements and cursor, as in `[ 1 ^ 2 ]`.
    pub fn picture(&self, handle: Handle) -> Option<String> {
        let (info, (remark, on_element)) = (self.handle_info(handle)?, self.caption(handle));
        Some(super::picture::draw(info, on_element, |index| self.shown(handle, index), remark))
    }
}
