//! A bulk call that failed part-way leaves the content in doubt until it is next read.

use super::edit::Edit;
use super::members::Members;
use super::window::{Window, oriented};
use super::{JavaCall as C, JavaModel, Role, rules};
use crate::outcome::{Exception, Outcome};
use crate::permitted::{Permitted, Returns, same_elements, sorted};
use crate::step::{Args, Elem, Handle, HookAction};

/// More states than this are not worth listing.
const MOST_RESOLUTIONS: usize = 64;

/// While it lasts, the store holds the content from before the call.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Doubt {
    /// The handle to read the store through.
    pub witness: Handle,
    pub window: Window,
    work: Work,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Work {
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
    ) -> Option<Work> {
        let runs = |at: u32| call == C::Sort || at as usize <= self.len(window);
        if args.hook.is_some_and(|hook| hook.action == HookAction::Add && runs(hook.at)) {
            return Some(Work::Unspecified);
        }
        let interrupted = matches!(outcome, Outcome::Throws(thrown) if *thrown != Exception::UnsupportedOperation);
        if !interrupted || self.forbidding(window, call.spec().effect).is_some() {
            return None;
        }
        match edit {
            _ if call == C::Sort => Some(Work::Sorting),
            // A reversed view may have started from either end.
            Edit::InsertAll(_, elements) if window.reversed && elements.len() > 1 => Some(Work::Unspecified),
            Edit::InsertAll(gap, elements) => {
                let acceptable = elements.iter().copied().take_while(|&element| self.profile.holds(element));
                let prefix: Vec<Elem> = acceptable.take(self.room(window)).collect();
                (!prefix.is_empty()).then_some(Work::PartOf(Edit::InsertAll(*gap, prefix)))
            }
            Edit::RemoveWhere(_) | Edit::Rewrite(_) if call != C::Fill && self.changes_content(window, edit) => {
                Some(Work::PartOf(edit.clone()))
            }
            _ => None,
        }
    }

    pub(super) fn cast_doubt(&mut self, window: Window, work: Work) {
        let mut witness = None;
        self.slots.retain(|handle, thing| {
            let concerned = thing.window.store == window.store;
            let whole = thing.role == Role::Collection && thing.window.span.is_none() && !thing.window.reversed;
            if concerned && whole {
                witness.get_or_insert(handle);
            }
            whole || !concerned
        });
        self.doubt = witness.map(|witness| Box::new(Doubt { witness, window, work }));
    }

    pub(super) fn permit_resolution<'a>(&'a self, doubt: &'a Doubt) -> Permitted<'a> {
        let before = Outcome::List(self.stores[doubt.window.store].clone());
        let accepts = move |outcome: &Outcome| outcome.as_list().is_some_and(|seen| self.explains(doubt, seen));
        Permitted::returns(rules::PARTIAL, Returns::matching("the content with some of the work done", before, accepts))
    }

    pub(crate) fn resolutions(&self) -> Option<Vec<JavaModel>> {
        let doubt = self.doubt.as_ref()?;
        let Work::PartOf(Edit::InsertAll(gap, elements)) = &doubt.work else { return None };
        let resolve = |done: usize| self.after_inserting(&doubt.window, *gap, &elements[..done]);
        (elements.len() < MOST_RESOLUTIONS).then(|| (0..=elements.len()).map(resolve).collect())
    }

    fn after_inserting(&self, window: &Window, gap: usize, elements: &[Elem]) -> JavaModel {
        let mut resolved = JavaModel { doubt: None, ..self.clone() };
        resolved.edit_store(window, &Edit::InsertAll(gap, elements.to_vec()));
        resolved
    }

    fn explains(&self, doubt: &Doubt, seen: &[Elem]) -> bool {
        let Doubt { window, work, .. } = doubt;
        let (store, range, ordered) = (&self.stores[window.store], self.range(window), self.profile.is_ordered());
        let inside = seen.strip_prefix(&store[..range.start]).and_then(|rest| rest.strip_suffix(&store[range.end..]));
        let Some(after) = inside.map(|inside| oriented(inside, window.reversed)) else { return false };
        let before = self.content(window);
        match work {
            Work::Unspecified => true,
            Work::Sorting => after.len() == before.len() && Members::of(&after).are_all_in(&before),
            Work::PartOf(Edit::InsertAll(gap, elements)) => {
                let done = after.len().checked_sub(before.len()).and_then(|done| elements.get(..done));
                done.is_some_and(|done| {
                    let expected = &self.after_inserting(window, *gap, done).stores[window.store];
                    if ordered { expected == seen } else { same_elements(expected, seen) }
                })
            }
            Work::PartOf(Edit::RemoveWhere(doomed)) => {
                let mut marked: Vec<(Elem, bool)> = before.iter().copied().zip(doomed.iter().copied()).collect();
                if !ordered {
                    marked.sort_unstable();
                }
                let mut left = (if ordered { after.to_vec() } else { sorted(&after) }).into_iter().peekable();
                marked.iter().all(|(element, doomed)| left.next_if_eq(element).is_some() || *doomed)
                    && left.next().is_none()
            }
            Work::PartOf(Edit::Rewrite(planned)) => {
                let either = |index: usize| after[index] == before[index] || after[index] == planned[index];
                after.len() == before.len() && (0..after.len()).all(either)
            }
            Work::PartOf(single) => unreachable!("{single:?} is done whole or not at all"),
        }
    }
}
