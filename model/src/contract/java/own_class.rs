//! The calls that make another instance of the subject's class: as a copy, or as an argument, for which a method often
//! has a path of its own.

use super::window::Window;
use super::{JavaCall as C, JavaModel, Word};
use crate::vocabulary::{Args, Effect, Step};

impl C {
    /// The call that passes the same elements in one of the JDK's collections; or else this one.
    #[inline]
    pub(super) fn without_own_class(self) -> C {
        match self {
            C::AddAllOwn => C::AddAll,
            C::AddAllOwnAt => C::AddAllAt,
            C::ContainsAllOwn => C::ContainsAll,
            C::RemoveAllOwn => C::RemoveAll,
            C::RetainAllOwn => C::RetainAll,
            C::EqualsOwn => C::Equals,
            C::SetEqualsOwn => C::SetEquals,
            C::PutAllOwn => C::PutAll,
            C::MapEqualsOwn => C::MapEquals,
            other => other,
        }
    }

    /// Whether the argument is made in the same way as the subject.
    #[inline]
    pub fn passes_own_class(self) -> bool {
        self.without_own_class() != self
    }

    /// Whether the call needs a constructor or factory of the subject's, which only a class on the JVM is asked for.
    pub fn needs_constructor(self) -> bool {
        self.passes_own_class() || self == C::CopyConstruct
    }
}

pub(super) fn explain_word(step: &Step) -> Option<(&'static str, &'static str)> {
    let call = C::of(step.call).filter(|call| call.needs_constructor())?;
    let meaning = match (call, call.word(&step.args)) {
        (C::CopyConstruct, "itself") => "the class's constructor is given the receiver",
        (C::CopyConstruct, _) => "the class's constructor is given the content in an ArrayList or a LinkedHashMap",
        (C::MapEqualsOwn, "ownClass") => "another instance of the class, with those keys and the receiver's values",
        (C::MapEqualsOwn, _) => "another instance of the class, with those keys and the receiver's values but the last",
        _ if call.spec().effect == Effect::Grow => "another instance of the class, which is emptied after the call",
        _ => "another instance of the class",
    };
    Some((call.word(&step.args), meaning))
}

impl JavaModel {
    /// A sorted or unordered argument gives its elements in an order of its own. That shows if only some are taken.
    pub(super) fn depends_on_order_of_own_class(&self, window: &Window, call: C, args: &Args) -> bool {
        let inserts_several = call.passes_own_class() && call.spec().effect == Effect::Grow && args.values.len() > 1;
        let rearranges = || self.profile.is(Word::Sorted) || !self.profile.is_ordered();
        let may_take_only_some = || {
            window.key_range.is_some()
                || self.profile.capacity.is_some()
                || self.profile.is_any(&[Word::Bounded, Word::FixedSize])
        };
        inserts_several && rearranges() && may_take_only_some()
    }
}
