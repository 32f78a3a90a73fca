//! Callbacks that throw, or grow the collection, part-way through internal iteration.

use std::borrow::Cow;

use super::edit::Edit;
use super::entries::ADDED_ENTRY;
use super::window::Window;
use super::{JavaCall as C, JavaModel, Word, rules};
use crate::vocabulary::Exception::{Callback, ConcurrentModification, NoSuchElement};
use crate::vocabulary::{
    Contract, Effect, Elem, Hook, HookAction, Outcome, Permitted, ROOT, Returns, Rule, sorted, without,
};

/// What [`HookAction::Add`] adds.
const ADDED: Elem = Some(0);

impl JavaModel {
    /// A callback that adds is specified only where the add succeeds and the profile has a policy for it.
    pub(super) fn specifies_hook(&self, window: &Window, call: C, hook: Hook) -> bool {
        if hook.action == HookAction::Throw {
            return true;
        }
        let tolerant = self.profile.is(Word::Snapshot) || self.profile.is(Word::WeaklyConsistent);
        let has_policy = self.profile.is(Word::FailFast) || (tolerant && !call.spec().effect.writes());
        let add = if self.profile.is(Word::Map) { C::Put } else { C::Add };
        let grows = self.profile.has(None, add.call())
            && self.forbidding(self.root(), add).is_none()
            && self.keeps_values_distinct(0, &[ADDED_ENTRY])
            && self.free_places(self.root()) > 0
            && !self.profile.is_any(&[Word::OptionalWrites, Word::Bounded])
            && !(self.profile.is_distinct() && self.stores[0].contains(&ADDED));
        has_policy && grows && window.store == 0 && window.sub_range.is_none() && window.key_range.is_none()
    }

    /// A read-only walk that is due to visit `elements`.
    pub(super) fn permit_visit<'a>(&self, rule: Rule, elements: Cow<'a, [Elem]>, hook: Option<Hook>) -> Permitted<'a> {
        let ordered = self.profile.is_ordered();
        let Some(Hook { action, at }) = hook.filter(|hook| hook.at as usize <= elements.len()) else {
            return Permitted::returns(rule, Returns::elements(elements, ordered));
        };
        if action == HookAction::Throw {
            Permitted::throws(rules::CALLBACK_THROWS, Callback)
        } else if self.profile.is(Word::Snapshot) {
            Permitted::returns(rules::SNAPSHOT, Returns::elements(elements, ordered))
        } else if self.profile.is(Word::WeaklyConsistent) {
            Permitted::returns(rules::WEAK, perhaps_with_added(elements, ordered))
        } else {
            // An inherited walk is a loop of `hasNext` and `next`, so it does whatever a stale iterator may.
            let returns = match at as usize {
                visited if visited < elements.len() => stopped_after(visited, elements, ordered),
                _ => perhaps_with_added(elements, ordered),
            };
            Permitted::returns(rules::CALLBACK_MODIFIES, returns)
                .may(true, ConcurrentModification)
                .may(true, NoSuchElement)
        }
    }

    /// Follows the hook of a read-only walk over this many elements.
    pub(super) fn follow_hook(&mut self, hook: Option<Hook>, visits: usize) {
        if hook.is_some_and(|hook| hook.action == HookAction::Add && hook.at as usize <= visits) {
            let edit = match self.profile.is(Word::Map) {
                true => self.putting(self.root(), vec![ADDED_ENTRY], None),
                false => Edit::Insert(self.stores[0].len(), ADDED),
            };
            self.apply(ROOT, Effect::Grow, &edit);
        }
    }

    /// Adjusts what `removeIf`, `replaceAll` or `sort` may do, given its hook.
    pub(super) fn with_writing_hook<'a>(
        &self,
        unhooked: Permitted<'a>,
        window: &Window,
        call: C,
        hook: Hook,
    ) -> Permitted<'a> {
        let (len, at) = (self.len(window), hook.at as usize);
        // A sort compares at least len - 1 times, and nothing says at most how often.
        let surely_runs = if call == C::Sort { at < len } else { at <= len };
        match hook.action {
            HookAction::Throw => {
                unhooked.must(surely_runs, rules::CALLBACK_THROWS, Callback).may(call == C::Sort, Callback)
            }
            // A sort may work on a copy, and so need not notice; writing that copy back may then fail in any way.
            HookAction::Add if call == C::Sort => unhooked.or_throws_anything(),
            HookAction::Add if surely_runs => {
                let returns = if call == C::RemoveIf { Returns::any_bool() } else { Outcome::Ok.into() };
                Permitted::returns(rules::CALLBACK_MODIFIES, returns)
                    .may(true, ConcurrentModification)
                    .may(true, NoSuchElement)
                    .must(at < len, rules::CALLBACK_MODIFIES, ConcurrentModification)
            }
            HookAction::Add => unhooked,
        }
    }
}

fn stopped_after(visits: usize, elements: Cow<'_, [Elem]>, ordered: bool) -> Returns<'_> {
    Returns::matching("only the elements visited so far", Outcome::List(elements[..visits].to_vec()), move |outcome| {
        let is_start = |seen: &[Elem]| {
            if ordered { elements.starts_with(seen) } else { without(&sorted(&elements), seen).is_some() }
        };
        outcome.as_list().is_some_and(|seen| seen.len() == visits && is_start(seen))
    })
}

fn perhaps_with_added(elements: Cow<'_, [Elem]>, ordered: bool) -> Returns<'_> {
    let arrange = move |elements: &[Elem]| if ordered { elements.to_vec() } else { sorted(elements) };
    Returns::matching("every element, with or without the new one", Outcome::List(elements.to_vec()), move |outcome| {
        let Some(mut seen) = outcome.as_list().map(arrange) else { return false };
        let expected = arrange(&elements);
        let agreed = seen.iter().zip(&expected).take_while(|(seen, expected)| seen == expected).count();
        if seen.len() > expected.len() && seen[agreed] == ADDED {
            seen.remove(agreed);
        }
        seen == expected
    })
}
