//! The head of a queue under `own-order`: any element, but the same one until the next write.

use super::window::Window;
use super::{JavaCall as C, JavaModel, Word};
use crate::vocabulary::{Outcome, Returns};

impl JavaModel {
    /// Whether the call gives a head that the subject is free to choose.
    #[inline]
    pub(super) fn chooses_head(&self, window: &Window, call: C) -> bool {
        self.profile.is(Word::OwnOrder)
            && matches!(call, C::Peek | C::Element | C::Poll | C::RemoveHead)
            && self.len(window) > 0
    }

    pub(super) fn possible_heads(&self, window: &Window) -> Returns<'_> {
        if let Some((_, head)) = self.seen_head.filter(|(store, _)| *store == window.store) {
            return Outcome::element(head).into();
        }
        let content = &self.stores[window.store];
        let is_held = |outcome: &Outcome| outcome.as_element().is_some_and(|head| content.contains(&head));
        Returns::matching("one of its elements", Outcome::element(content[0]), is_held)
    }
}
