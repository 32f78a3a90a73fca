//! A bulk call that failed part-way leaves the content uncertain until it is next read.

use super::edit::Edit;
use super::members::Members;
use super::window::{Window, oriented};
use super::{JavaCall as C, JavaModel, Role, rules};
use crate::outcome::{Exception, Outcome};
use crate::permitted::{Permitted, Returns, same_elements, sorted};
use crate::step::{Args, Elem, Handle, HookAction};

/// The most possible contents that are listed one by one; with more, only reading the content settles it.
const MOST_RESOLUTIONS: usize = 64;

/// Until the content is read, the store still holds the content from before the call.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct UncertainContent {
    /// The handle to read the store through.
    pub witness: Handle,
    pub window: Window,
    work: PartialWork,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum PartialWork {
    /// Some of this edit was made.
    PartOf(Edit),
    /// An interrupted sort may have had elements out in its scratch space.
    Sorting,
    /// As when the callback wrote to the collection in the middle of another write.
    Unspecified,
}

impl JavaModel {
    /// What a write with this outcome may have done, unless that is certainly all of `edit` or none of it.
    pub(super) fn unsure_work(
        &self,
        window: &Window,
        call: C,
        args: &Args,
        edit: &Edit,
        outcome: &Outcome,
    ) -> Option<PartialWork> {
        let runs = |at: u32| call == C::Sort || at as usize <= self.len(window);
        if args.hook.is_some_and(|hook| hook.action == HookAction::Add && runs(hook.at)) {
            return Some(PartialWork::Unspecified);
        }
        let interrupted = matches!(outcome, Outcome::Throws(thrown) if *thrown != Exception::UnsupportedOperation);
        if !interrupted || self.forbidding(window, call.spec().effect).is_some() {
            return None;
        }
        match edit {
            _ if call == C::Sort => Some(PartialWork::Sorting),
            // A reversed view may have started from either end.
            Edit::InsertAll(_, elements) if window.reversed && elements.len() > 1 => Some(PartialWork::Unspecified),
            Edit::InsertAll(gap, elements) => {
                let acceptable = elements.iter().copied().take_while(|&element| self.profile.holds(element));
                let prefix: Vec<Elem> = acceptable.take(self.room(window)).collect();
                (!prefix.is_empty()).then_some(PartialWork::PartOf(Edit::InsertAll(*gap, prefix)))
            }
            Edit::RemoveWhere(_) | Edit::Rewrite(_) if call != C::Fill && self.changes_content(window, edit) => {
                Some(PartialWork::PartOf(edit.clone()))
            }
            _ => None,
        }
    }

    pub(super) fn make_uncertain(&mut self, window: Window, work: PartialWork) {
        let mut witness = None;
        self.slots.retain(|handle, state| {
            let concerned = state.window.store == window.store;
            let whole = state.role == Role::Collection && state.window.sub_range.is_none() && !state.window.reversed;
            if concerned && whole {
                witness.get_or_insert(handle);
            }
            whole || !concerned
        });
        self.uncertain = witness.map(|witness| Box::new(UncertainContent { witness, window, work }));
    }

    pub(super) fn permit_resolution<'a>(&'a self, uncertain: &'a UncertainContent) -> Permitted<'a> {
        let before = Outcome::List(self.stores[uncertain.window.store].clone());
        let accepts = move |outcome: &Outcome| outcome.as_list().is_some_and(|seen| self.explains(uncertain, seen));
        Permitted::returns(rules::PARTIAL, Returns::matching("the content with some of the work done", before, accepts))
    }

    pub(crate) fn resolutions(&self) -> Option<Vec<JavaModel>> {
        let uncertain = self.uncertain.as_ref()?;
        let PartialWork::PartOf(Edit::InsertAll(gap, elements)) = &uncertain.work else { return None };
        let resolve = |done: usize| self.after_inserting(&uncertain.window, *gap, &elements[..done]);
        (elements.len() < MOST_RESOLUTIONS).then(|| (0..=elements.len()).map(resolve).collect())
    }

    fn after_inserting(&self, window: &Window, gap: usize, elements: &[Elem]) -> JavaModel {
        let mut resolved = JavaModel { uncertain: None, ..self.clone() };
        resolved.edit_store(window, &Edit::InsertAll(gap, elements.to_vec()));
        resolved
    }

    fn explains(&self, uncertain: &UncertainContent, seen: &[Elem]) -> bool {
        let UncertainContent { window, work, .. } = uncertain;
        let (store, range, ordered) = (&self.stores[window.store], self.range(window), self.profile.is_ordered());
        let inside = seen.strip_prefix(&store[..range.start]).and_then(|rest| rest.strip_suffix(&store[range.end..]));
        let Some(after) = inside.map(|inside| oriented(inside, window.reversed)) else { return false };
        let before = self.content(window);
        match work {
            PartialWork::Unspecified => true,
            PartialWork::Sorting => after.len() == before.len() && Members::of(&after).are_all_in(&before),
            PartialWork::PartOf(Edit::InsertAll(gap, elements)) => {
                let done = after.len().checked_sub(before.len()).and_then(|done| elements.get(..done));
                done.is_some_and(|done| {
                    let expected = &self.after_inserting(window, *gap, done).stores[window.store];
                    if ordered { expected == seen } else { same_elements(expected, seen) }
                })
            }
            PartialWork::PartOf(Edit::RemoveWhere(doomed)) => {
                let mut marked: Vec<(Elem, bool)> = before.iter().copied().zip(doomed.iter().copied()).collect();
                if !ordered {
                    marked.sort_unstable();
                }
                let mut left = (if ordered { after.to_vec() } else { sorted(&after) }).into_iter().peekable();
                marked.iter().all(|(element, doomed)| left.next_if_eq(element).is_some() || *doomed)
                    && left.next().is_none()
            }
            PartialWork::PartOf(Edit::Rewrite(planned)) => {
                let either = |index: usize| after[index] == before[index] || after[index] == planned[index];
                after.len() == before.len() && (0..after.len()).all(either)
            }
            PartialWork::PartOf(single) => unreachable!("{single:?} is done whole or not at all"),
        }
    }
}
