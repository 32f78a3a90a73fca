//! Some writes leave the content uncertain until it is next read: a bulk call that failed part-way, and the removal
//! of one of several equal elements where no interface says which.

use super::edit::Edit;
use super::members::Members;
use super::window::{Shows, Window, oriented};
use super::{HandleState, JavaCall as C, JavaModel, Role, Word, rules};
use crate::vocabulary::{
    Args, Elem, Exception, Handle, HookAction, Outcome, Permitted, Returns, same_elements, sort_by, sorted,
};

/// The most possible contents that are listed one by one; with more, only reading the content settles it.
const MOST_RESOLUTIONS: usize = 64;

/// Until the content is read, the store still holds the content from before the call.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct UncertainContent {
    /// The handle to read the store through.
    pub witness: Handle,
    pub window: Window,
    pub work: PartialWork,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum PartialWork {
    /// Some of this edit was made.
    PartOf(Edit),
    /// The element at one of these indices was removed.
    RemovedOneOf(Vec<usize>),
    /// An interrupted sort or rotation may have had elements out in its scratch space.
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
        if self.profile.is(Word::Map) {
            return self.unsure_map_work(window, call, edit, outcome);
        } else if call == C::RemoveValue && *outcome == Outcome::Bool(true) {
            return self.distinct_matches(window, args.value).map(PartialWork::RemovedOneOf);
        }
        let interrupted = matches!(outcome, Outcome::Throws(thrown) if *thrown != Exception::UnsupportedOperation);
        // `rotate` may be three reversals, each by another route, so one may be refused when another is done.
        let is_refused_rotation = call == C::Rotate && !interrupted && !outcome.returned();
        if !(interrupted || is_refused_rotation) || self.forbidding(window, call).is_some() {
            return None;
        }
        match edit {
            _ if call == C::Sort || is_refused_rotation => Some(PartialWork::Sorting),
            // A reversed view may have started from either end.
            Edit::InsertAll(_, elements) if window.reversed && elements.len() > 1 && !self.is_set(window) => {
                Some(PartialWork::Unspecified)
            }
            // Room may have been made for elements that were never added.
            Edit::InsertAll(_, elements)
                if self.profile.is(Word::Evicts) && elements.len() > self.free_places(window) =>
            {
                Some(PartialWork::Unspecified)
            }
            Edit::InsertAll(gap, elements) => {
                let acceptable = elements
                    .iter()
                    .copied()
                    .take_while(|&element| self.profile.may_hold(element) && window.covers(&self.profile, element));
                let prefix: Vec<Elem> = acceptable.take(self.room(window)).collect();
                (!prefix.is_empty()).then_some(PartialWork::PartOf(Edit::InsertAll(*gap, prefix)))
            }
            Edit::RemoveWhere(_) | Edit::Rewrite(_) if call != C::Fill && self.changes_content(window, edit) => {
                Some(PartialWork::PartOf(edit.clone()))
            }
            _ => None,
        }
    }

    /// Where each run of `probe` starts, if it matters which is removed and the interface leaves that open.
    fn distinct_matches(&self, window: &Window, probe: Elem) -> Option<Vec<usize>> {
        if self.profile.is_list() || self.profile.is_any(&[Word::Deque, Word::Set, Word::Sorted, Word::OwnOrder]) {
            return None;
        }
        let content = self.content(window);
        let starts_run = |&index: &usize| content[index] == probe && (index == 0 || content[index - 1] != probe);
        let starts: Vec<usize> = (0..content.len()).filter(starts_run).collect();
        (starts.len() > 1 && self.profile.is_ordered()).then_some(starts)
    }

    pub(super) fn make_uncertain(&mut self, window: Window, work: PartialWork) {
        let is_whole = |HandleState { window: own, role }: &HandleState| {
            let sees_all = own.sub_range.is_none() && own.key_range.is_none() && !own.reversed;
            *role == Role::Collection && sees_all && matches!(own.shows, Shows::Elements | Shows::Entries)
        };
        let shows_store = |(_, state): &(Handle, &HandleState)| state.window.store == window.store && is_whole(state);
        let witness = self.handles.iter().find(shows_store).map(|(handle, _)| handle);
        // A view of a set or a map goes by keys, and so is defined whatever the content turns out to be.
        let keeps_views = witness.is_some() && self.profile.has_keys();
        self.handles.retain(|_, state| {
            state.window.store != window.store || is_whole(state) || (keeps_views && state.role == Role::Collection)
        });
        self.uncertain = witness.map(|witness| Box::new(UncertainContent { witness, window, work }));
    }

    pub(super) fn permit_resolution<'a>(&'a self, uncertain: &'a UncertainContent) -> Permitted<'a> {
        if self.profile.is(Word::Map) {
            return self.permit_map_resolution(uncertain);
        }
        let accepts = move |outcome: &Outcome| outcome.as_list().is_some_and(|seen| self.explains(uncertain, seen));
        let mut example = self.stores[uncertain.window.store].clone();
        let (rule, description) = match &uncertain.work {
            PartialWork::RemovedOneOf(indices) => {
                example.remove(indices[0]);
                (rules::REMOVE_VALUE, "the content without one of the matches")
            }
            _ => (rules::PARTIAL, "the content with some of the work done"),
        };
        Permitted::returns(rule, Returns::matching(description, Outcome::List(example), accepts))
    }

    pub(crate) fn resolutions(&self) -> Option<Vec<JavaModel>> {
        let UncertainContent { window, work, .. } = &**self.uncertain.as_ref()?;
        match work {
            PartialWork::PartOf(Edit::InsertAll(gap, elements)) if elements.len() < MOST_RESOLUTIONS => {
                let first = |done: usize| Edit::InsertAll(*gap, elements[..done].to_vec());
                Some((0..=elements.len()).map(|done| self.resolved_by(window, &first(done))).collect())
            }
            PartialWork::RemovedOneOf(indices) if indices.len() <= MOST_RESOLUTIONS => {
                Some(indices.iter().map(|&index| self.resolved_by(window, &Edit::Remove(index))).collect())
            }
            _ => None,
        }
    }

    pub(super) fn resolved_by(&self, window: &Window, edit: &Edit) -> JavaModel {
        let mut resolved = JavaModel { uncertain: None, seen_head: None, ..self.clone() };
        resolved.note_stored(edit.inserted());
        resolved.edit_store(window, edit);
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
            PartialWork::RemovedOneOf(indices) => {
                let agreed = before.iter().zip(after.iter()).take_while(|(before, after)| before == after).count();
                after.len() + 1 == before.len()
                    && before[agreed] == before[indices[0]]
                    && before[agreed + 1..] == after[agreed..]
            }
            PartialWork::Sorting => after.len() == before.len() && Members::of(&after).are_all_in(&before),
            PartialWork::PartOf(Edit::InsertAll(gap, elements)) => {
                let done = after.len().checked_sub(before.len()).and_then(|done| elements.get(..done));
                done.is_some_and(|done| {
                    let expected =
                        &self.resolved_by(window, &Edit::InsertAll(*gap, done.to_vec())).stores[window.store];
                    if ordered { expected == seen } else { same_elements(expected, seen) }
                })
            }
            PartialWork::PartOf(Edit::RemoveWhere(doomed)) => {
                let mut marked: Vec<(Elem, bool)> = before.iter().copied().zip(doomed.iter().copied()).collect();
                if !ordered {
                    sort_by(&mut marked, &Ord::cmp);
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
