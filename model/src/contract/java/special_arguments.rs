//! The calls with an argument for which a method often has a path of its own: another instance of the subject's class, or
//! a sorted set. A copy constructor counts among them.

use super::window::Window;
use super::{JavaCall as C, JavaModel, Word};
use crate::vocabulary::{Args, Effect, Step};

impl C {
    /// The call that passes the same elements in a plain collection; or else this one.
    #[inline]
    pub(super) fn with_plain_argument(self) -> C {
        match self {
            C::AddAllOwn | C::AddAllSorted => C::AddAll,
            C::AddAllOwnAt => C::AddAllAt,
            C::ContainsAllOwn | C::ContainsAllSorted => C::ContainsAll,
            C::RemoveAllOwn | C::RemoveAllSorted => C::RemoveAll,
            C::RetainAllOwn | C::RetainAllSorted => C::RetainAll,
            C::EqualsOwn => C::Equals,
            C::SetEqualsOwn | C::SetEqualsSorted => C::SetEquals,
            C::PutAllOwn => C::PutAll,
            C::MapEqualsOwn => C::MapEquals,
            other => other,
        }
    }

    /// Whether the argument is made in the same way as the subject.
    #[inline]
    pub fn passes_own_class(self) -> bool {
        self.with_plain_argument() != self && !self.passes_sorted_set()
    }

    /// Whether the argument is a `TreeSet`, or its descending view.
    pub fn passes_sorted_set(self) -> bool {
        (C::AddAllSorted..=C::SetEqualsSorted).contains(&self)
    }

    /// Whether the call needs a constructor of the subject's, or a test of its argument's class, which a port does not have.
    pub fn is_only_for_jvm(self) -> bool {
        self.with_plain_argument() != self || self == C::CopyConstruct
    }
}

pub(super) fn explain_argument(step: &Step) -> Option<(&'static str, &'static str)> {
    let call = C::of(step.call).filter(|call| call.is_only_for_jvm())?;
    let meaning = match (call, call.word(&step.args)) {
        (_, "sorted") => "the elements come in a TreeSet",
        (_, "descending") => "the elements come in a sorted set with the reverse order",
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
    pub(super) fn depends_on_order_of_argument(&self, window: &Window, call: C, args: &Args) -> bool {
        if call.passes_sorted_set() && (args.values.contains(&None) || self.content(window).contains(&None)) {
            // Null has no place in the argument's order, even to be looked up.
            return true;
        }
        let is_special = call.with_plain_argument() != call;
        let inserts_several = is_special && call.spec().effect == Effect::Grow && args.values.len() > 1;
        let rearranges = || self.profile.is(Word::Sorted) || !self.profile.is_ordered();
        let may_take_only_some = || {
            window.key_range.is_some()
                || self.profile.capacity.is_some()
                || self.profile.is_any(&[Word::Bounded, Word::FixedSize])
        };
        inserts_several && rearranges() && may_take_only_some()
    }
}
