//! The contract of `java.util`'s collections and their iterators.
//!
//! For each step, `permit` gives the permitted outcomes, and `follow` takes the one that happened.

mod algorithms;
mod arguments;
mod callback;
mod calls;
mod characteristics;
mod conventions;
mod edit;
mod entries;
mod head;
mod interfaces;
mod interference;
mod iterator;
mod key_range;
mod keyed_effects;
mod keyed_query;
mod keyed_write;
mod limits;
mod members;
mod navigation;
mod partition;
mod profile;
mod put;
mod query;
mod routes;
pub mod rules;
mod special_arguments;
mod spliterator;
mod text;
mod twins;
mod uncertain;
mod uncertain_map;
mod weak;
mod window;
mod word_changes;
mod words;
mod write;

pub use arguments::flags_asked;
pub(crate) use arguments::parity;
pub use calls::{JavaCall, Owner};
pub(super) use conventions::CONVENTIONS;
pub use key_range::KeyBound;
pub use keyed_write::minus;
pub use profile::JavaProfile;
pub use put::listed_entries;
pub use words::Word;

use crate::vocabulary::{
    Args, Binds, Elem, Entry, Handle, HandleInfo, HandleTable, Judge, Outcome, Permitted, ROOT, Rule, Step, Violation,
};
use iterator::{Cursor, Source, Walk};
use partition::Partition;
use spliterator::SpliteratorState;
use uncertain::UncertainContent;
use window::{Shows, Window};

/// Searching a collection for each of its own elements takes quadratic time, which must not be taken for a hang.
const MOST_SEARCHED_IN_ITSELF: usize = 300;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct JavaModel {
    profile: JavaProfile,
    /// The content of the subject, then of each copy.
    stores: Vec<Vec<Elem>>,
    /// In a map, the stores hold keys, and these hold the value of each. Otherwise there are none.
    values: Vec<Vec<Elem>>,
    /// The entries that have been removed or replaced under a walk that may yet return them.
    former_entries: Vec<Entry>,
    /// What the parts of each spliterator in use have to cover.
    partitions: Vec<Partition>,
    handles: HandleTable<HandleState>,
    uncertain: Option<Box<UncertainContent>>,
    sub_lists_made: u64,
    /// Under `own-order`: a store, and the head that it has shown since it was last written to.
    seen_head: Option<(usize, Elem)>,
    /// The subject has done something permitted after which nothing more is promised.
    is_unspecified: bool,
}

/// What a handle stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct HandleState {
    window: Window,
    role: Role,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Role {
    Collection,
    Iterator(Cursor),
    Spliterator(SpliteratorState),
}

/// The call that a step is judged as.
#[inline]
fn java_call(step: &Step) -> JavaCall {
    JavaCall::ALL[step.call.row()].with_plain_argument()
}

impl JavaModel {
    pub(crate) fn new(profile: JavaProfile, init: &[Elem]) -> JavaModel {
        let mut content =
            if profile.is_any(&[Word::Set, Word::Distinct]) { edit::new_to(&[], init) } else { init.to_vec() };
        if profile.is(Word::Sorted) {
            profile.sort(&mut content);
        }
        let window = Window::whole(0, profile.is(Word::Map));
        let mut model = JavaModel {
            profile,
            stores: vec![content],
            values: Vec::new(),
            former_entries: Vec::new(),
            partitions: Vec::new(),
            handles: HandleTable::with_root(HandleState { window, role: Role::Collection }),
            uncertain: None,
            sub_lists_made: 0,
            seen_head: None,
            is_unspecified: false,
        };
        if profile.is(Word::Map) {
            model.values.push(Vec::new());
            model.set_entries(0, listed_entries(init));
        }
        model
    }

    fn specifies_on_collection(&self, window: &Window, call: JavaCall, args: &Args) -> bool {
        match call {
            _ if self.evicts_by_own_order(window, call, args) => false,
            JavaCall::BinarySearch => self.content(window).is_sorted(),
            // The operator would wrap around to an element that is refused.
            JavaCall::ReplaceAll if self.profile.is(Word::Checked) => !self.content(window).contains(&Some(i32::MAX)),
            JavaCall::Backing => window.store == 0,
            // The map behind the wrapper may be written to.
            JavaCall::AfterSetValue => !window.unrestricted,
            // Null has no natural order.
            JavaCall::SortBy if call.word(args) == "null" => !self.content(window).contains(&None),
            // Any array can hold null. Where a longer array has to be made, `toArray(n)` checks its type.
            JavaCall::ToArrayOfStrings => {
                args.size(0) >= self.len(window) && self.content(window).iter().any(Option::is_some)
            }
            JavaCall::ContainsItself | JavaCall::RetainItself => self.len(window) <= MOST_SEARCHED_IN_ITSELF,
            _ if self.profile.is(Word::Map) && call.spec().effect.writes() => {
                self.specifies_map_write(window, call, args)
            }
            _ => true,
        }
    }

    pub(crate) fn follow(&mut self, step: &Step, outcome: &Outcome) {
        let call = java_call(step);
        if let Some(uncertain) = self.uncertain.take() {
            if let Outcome::Entries(seen) = outcome {
                self.note_stored(&Vec::from_iter(seen.iter().map(|(key, _)| *key)));
                return self.set_entries(uncertain.window.store, seen.to_vec());
            }
            let mut seen = outcome.as_list().unwrap_or_default().to_vec();
            self.note_stored(&seen);
            if self.profile.is(Word::Sorted) && !self.profile.is_ordered() {
                self.profile.sort(&mut seen);
            }
            (self.stores[uncertain.window.store], self.seen_head) = (seen, None);
            return;
        }
        if self.profile.is(Word::AccessOrder) {
            self.follow_access(step, call, outcome);
        }
        let walks_entries = self.profile.is(Word::Map) && self.handles[step.on].role != Role::Collection;
        let keys = walks_entries.then(|| entries::keys_of(outcome)).flatten();
        let outcome = keys.as_ref().unwrap_or(outcome);
        match self.handles[step.on].role {
            Role::Iterator(_) if call == JavaCall::SetValue => self.follow_set_value(step, outcome),
            Role::Iterator(_) if call.is_keyed() => {}
            Role::Iterator(_) => self.follow_cursor(step, call, outcome),
            Role::Spliterator(_) => self.follow_spliterator(step, call, outcome),
            Role::Collection if call.spec().effect.writes() => self.follow_write(step, call, outcome),
            Role::Collection if self.chooses_head(&self.handles[step.on].window, call) => {
                self.seen_head = outcome.as_element().map(|head| (self.handles[step.on].window.store, head));
            }
            Role::Collection if call.spec().binds == Binds::Nothing => {
                self.follow_hook(step.args.hook, self.len(&self.handles[step.on].window));
            }
            Role::Collection => match (*outcome == Outcome::Ok).then(|| self.open(step, call)).flatten() {
                Some(opened) => self.handles.bind(step, opened),
                None => self.handles.remove(step.bind),
            },
        }
    }

    /// Makes the handle that a call on a collection returns, unless nothing is promised of it.
    fn open(&mut self, step: &Step, call: JavaCall) -> Option<HandleState> {
        self.forget_former_entries();
        let mut window = self.handles[step.on].window.clone();
        let mut role = Role::Collection;
        match call {
            JavaCall::Clone | JavaCall::RoundTrip | JavaCall::CopyConstruct => window = self.copy_store(window.store),
            JavaCall::Backing => window.unrestricted = true,
            JavaCall::Reversed => (window.reversed, window.mirrored) = (!window.reversed, true),
            JavaCall::SubList => window = self.narrow(window, step.args.size(0), step.args.size(1)),
            JavaCall::Spliterator => role = Role::Spliterator(SpliteratorState::UNBOUND),
            _ if call.spec().binds != Binds::Iterator => window = self.keyed_view(window, call, &step.args)?,
            _ => {
                if self.profile.is_lone_iterator() {
                    window = self.copy_store(window.store);
                }
                window.reversed ^= matches!(call, JavaCall::DescendingIterator | JavaCall::SetDescendingIterator);
                let position = if call == JavaCall::ListIteratorAt { step.args.size(0) } else { 0 };
                role = Role::Iterator(self.open_cursor(&window, position, call == JavaCall::Enumeration));
            }
        }
        Some(HandleState { window, role })
    }

    fn copy_store(&mut self, original: usize) -> Window {
        let content = self.stores[original].clone();
        self.seen_head = None;
        let in_use: Vec<usize> = self.handles.iter().map(|(_, state)| state.window.store).collect();
        if let Some(values) = self.values.get(original).cloned() {
            keep_in_unused_place(&mut self.values, &in_use, values);
        }
        let store = keep_in_unused_place(&mut self.stores, &in_use, content);
        self.whole_window(store)
    }

    fn root(&self) -> &Window {
        &self.handles[ROOT].window
    }
}

/// Stores `value` at an index that no handle uses, and returns it, so that a long trace runs in flat memory.
fn keep_in_unused_place<T>(places: &mut Vec<T>, in_use: &[usize], value: T) -> usize {
    let mut used = vec![false; places.len()];
    in_use.iter().for_each(|&place| used[place] = true);
    let place = used.iter().position(|used| !used).unwrap_or(places.len());
    match places.get_mut(place) {
        Some(unused) => *unused = value,
        None => places.push(value),
    }
    place
}

impl Judge for JavaModel {
    #[inline]
    fn handle_info(&self, handle: Handle) -> Option<HandleInfo> {
        let (origin, HandleState { window, role }) = self.handles.entry(handle)?;
        let Role::Iterator(cursor) = role else {
            return Some(HandleInfo { origin: *origin, len: self.len(window), cursor: None });
        };
        let is_placed = matches!(cursor.source, Source::Live | Source::Snapshot(_)) && !cursor.is_stale();
        let (len, cursor) = (Walk { model: self, window, cursor }.len(), is_placed.then_some(cursor.position));
        Some(HandleInfo { origin: *origin, len, cursor })
    }

    fn element(&self, handle: Handle, index: usize) -> Elem {
        let HandleState { window, role } = &self.handles[handle];
        match role {
            Role::Iterator(cursor) => Walk { model: self, window, cursor }.element(index),
            _ => self.at(window, index),
        }
    }

    fn shown(&self, handle: Handle, index: usize) -> Outcome {
        let (window, element) = (&self.handles[handle].window, self.element(handle, index));
        let value = (window.shows == Shows::Entries).then(|| self.find(window, element)).flatten();
        value.map_or(Outcome::element(element), |(_, value)| Outcome::Entry((element, value)))
    }

    fn caption(&self, handle: Handle) -> (&'static str, bool) {
        match &self.handles[handle].role {
            Role::Iterator(cursor) => (cursor.remark(), false),
            _ => ("", false),
        }
    }

    #[inline]
    fn uncertain_handle(&self) -> Option<Handle> {
        self.uncertain.as_ref().map(|uncertain| uncertain.witness)
    }

    fn only_looks(&self, step: &Step) -> bool {
        self.handles[step.on].role == Role::Collection
            && step.bind == ROOT
            && !step.writes()
            && self.uncertain.is_none()
            && !self.profile.is(Word::AccessOrder)
    }

    fn specifies(&self, step: &Step) -> bool {
        let call = java_call(step);
        if self.is_unspecified {
            return false;
        } else if let Some(witness) = self.uncertain_handle() {
            return step.on == witness && call == JavaCall::ToArray;
        }
        let HandleState { window, role } = &self.handles[step.on];
        let by_role = match role {
            Role::Collection => {
                self.specifies_on_collection(window, call, &step.args)
                    && !self.depends_on_order_of_argument(window, JavaCall::ALL[step.call.row()], &step.args)
            }
            Role::Iterator(cursor) => Walk { model: self, window, cursor }.specifies(call, &step.args),
            Role::Spliterator(part) => part.specifies(call, step),
        };
        by_role
            && (!self.profile.is(Word::Distinct) || self.keeps_elements_distinct(window, call, &step.args))
            && step.args.hook.is_none_or(|hook| self.specifies_hook(window, call, hook))
    }

    fn permit<'a>(&'a self, step: &'a Step) -> Permitted<'a> {
        let call = java_call(step);
        if let Some(uncertain) = &self.uncertain {
            return self.permit_resolution(uncertain);
        }
        let HandleState { window, role } = &self.handles[step.on];
        let of_elements = || match role {
            Role::Iterator(cursor) => Walk { model: self, window, cursor }.permit(call, &step.args),
            Role::Spliterator(part) => self.permit_on_spliterator(window, part, call, &step.args),
            Role::Collection if call.spec().effect.writes() => self.permit_write(window, call, &step.args),
            Role::Collection => self.permit_query(window, call, &step.args),
        };
        if window.shows == Shows::Entries && call.yields_elements() {
            self.with_values(of_elements(), step)
        } else {
            of_elements()
        }
    }

    fn judge(&mut self, step: &Step, outcome: &Outcome) -> Result<Rule, Box<Violation>> {
        let rule = self.permit(step).check(outcome)?;
        self.follow(step, outcome);
        Ok(rule)
    }

    fn handle_limit(&self) -> Handle {
        self.handles.limit()
    }

    fn forget(&mut self, handle: Handle) {
        self.handles.remove(handle);
    }
}
