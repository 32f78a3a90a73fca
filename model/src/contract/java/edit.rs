//! Changes to a store, and what they do to every other handle on it.

use super::members::Members;
use super::put::Put;
use super::window::{Shows, Window, oriented};
use super::{JavaModel, Role, Word};
use crate::vocabulary::{Effect, Elem, Entry, Handle};

/// A change, in the indices of the window that it is made through.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Edit {
    Nothing,
    Insert(usize, Elem),
    InsertAll(usize, Vec<Elem>),
    Remove(usize),
    RemoveWhere(Vec<bool>),
    Set(usize, Elem),
    Swap(usize, usize),
    /// New content of the same size.
    Rewrite(Vec<Elem>),
    /// By key, and not by index.
    Put(Box<Put>),
}

impl Edit {
    pub fn inserted(&self) -> &[Elem] {
        match self {
            Edit::Insert(_, element) => std::slice::from_ref(element),
            Edit::InsertAll(_, elements) => elements,
            Edit::Put(put) => &put.new_keys,
            _ => &[],
        }
    }

    pub fn growth(&self) -> isize {
        match self {
            Edit::Remove(_) => -1,
            Edit::RemoveWhere(doomed) => -(doomed.iter().filter(|&&doomed| doomed).count() as isize),
            _ => self.inserted().len() as isize,
        }
    }
}

/// How a write looks to the handles that did not make it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Disturbance {
    /// `set`, and whatever is made of it.
    Replacement,
    /// Any other write that left the size alone.
    SameSize,
    /// A write that left the size alone, but may have moved elements without telling the iterators.
    Rebuild,
    Resize,
}

/// The `candidates` that a set holding `held` would take, in order.
pub(super) fn new_to(held: &[Elem], candidates: &[Elem]) -> Vec<Elem> {
    let offered = Members::of(candidates);
    let mut is_held = offered.found_in(held);
    let is_new =
        |candidate: &Elem| offered.place(candidate).is_some_and(|at| !std::mem::replace(&mut is_held[at], true));
    candidates.iter().copied().filter(is_new).collect()
}

impl JavaModel {
    pub(super) fn changes_content(&self, window: &Window, edit: &Edit) -> bool {
        match edit {
            Edit::Set(index, element) => self.at(window, *index) != *element,
            Edit::Swap(one, other) => self.at(window, *one) != self.at(window, *other),
            Edit::Rewrite(content) => *self.content(window) != **content,
            Edit::Put(put) if put.new_keys.is_empty() => {
                self.replaces_a_value(window.store, put) || self.reorders(window.store, put)
            }
            _ => edit.growth() != 0,
        }
    }

    /// Makes `edit` through the handle `actor`. A write that failed is an [`Edit::Nothing`].
    pub(super) fn apply(&mut self, actor: Handle, effect: Effect, edit: &Edit) {
        let disturbance = match effect {
            Effect::Set | Effect::SetAll => Disturbance::Replacement,
            _ if self.handles.limit() > 1 && edit.growth() == 0 => Disturbance::SameSize,
            _ => Disturbance::Resize,
        };
        self.apply_as(actor, disturbance, edit);
    }

    pub(super) fn apply_as(&mut self, actor: Handle, disturbance: Disturbance, edit: &Edit) {
        let route = self.handles[actor].window.clone();
        let growth = edit.growth();
        if self.handles.limit() > 1 {
            let rewrites = match edit {
                Edit::Nothing => false,
                Edit::Put(put) => self.replaces_a_value(route.store, put),
                _ => growth == 0 && self.changes_content(&route, edit),
            };
            self.disturb_others(actor, &route, disturbance, rewrites);
        }
        self.edit_store(&route, edit);
        if growth != 0 && route.sub_range.is_some() {
            self.handles.retain(|_, state| {
                let carries = state.window.store == route.store && state.window.carries(&route);
                if let Some(sub_range) = state.window.sub_range.as_mut().filter(|_| carries) {
                    sub_range.len = sub_range.len.saturating_add_signed(growth);
                }
                true
            });
        }
        if *edit != Edit::Nothing {
            self.seen_head = None;
        }
        if let Some(eviction) = self.eviction(&route, edit) {
            self.apply(actor, Effect::Prune, &eviction);
        }
        self.note_stored(edit.inserted());
    }

    /// No order has a place for a null that the collection was not known to take.
    pub(super) fn note_stored(&mut self, elements: &[Elem]) {
        let sorts = self.profile.is_any(&[Word::Sorted, Word::OwnOrder]);
        self.is_unspecified |= sorts && !self.profile.is(Word::Nulls) && elements.contains(&None);
    }

    /// Runs before the store changes, so that weakly consistent handles can note what lay ahead of them.
    fn disturb_others(&mut self, actor: Handle, route: &Window, disturbance: Disturbance, rewrites: bool) {
        for handle in (0..self.handles.limit()).filter(|&handle| handle != actor) {
            let Some((_, state)) = self.handles.entry(handle).filter(|(_, state)| state.window.store == route.store)
            else {
                continue;
            };
            let defined = disturbance == Disturbance::Replacement || state.window.carries(route);
            let loses_elements = rewrites && matches!(state.window.shows, Shows::Elements | Shows::Values);
            let survives = match state.role {
                Role::Collection => defined,
                // A weakly consistent walk may have fetched an element before that was replaced.
                _ if loses_elements && self.profile.is(Word::WeaklyConsistent) => false,
                // Nor is it known whether a walk in no order has passed that element.
                _ if loses_elements && !self.profile.is_ordered() => false,
                _ if disturbance == Disturbance::Rebuild && !self.profile.is(Word::Snapshot) => false,
                Role::Iterator(_) => self.disturb_cursor(handle, disturbance, defined),
                Role::Spliterator(_) => self.disturb_spliterator(handle, disturbance, defined),
            };
            if !survives {
                self.handles.remove(handle);
            }
        }
    }

    pub(super) fn edit_store(&mut self, route: &Window, edit: &Edit) {
        let place = |index: usize| self.start_in_store(route, index, index + 1);
        let (store, range) = (route.store, self.range(route));
        match edit {
            Edit::Nothing => {}
            Edit::Insert(gap, _) | Edit::InsertAll(gap, _) => self.insert(route, *gap, edit.inserted()),
            Edit::Put(put) => self.put_in_store(store, put),
            Edit::Remove(index) => self.remove_from_store(store, place(*index)),
            Edit::RemoveWhere(doomed) => {
                let doomed = oriented(doomed, route.reversed);
                let places = range.clone().zip(doomed.iter()).filter(|(_, doomed)| **doomed).map(|(place, _)| place);
                self.announce_removals(store, places);
                for column in [self.stores.get_mut(store), self.values.get_mut(store)].into_iter().flatten() {
                    let mut doomed = std::iter::repeat_n(&false, range.start).chain(doomed.iter());
                    column.retain(|_| doomed.next() != Some(&true));
                }
            }
            Edit::Set(index, element) => {
                let place = place(*index);
                self.stores[store][place] = *element;
            }
            Edit::Swap(one, other) => {
                let (one, other) = (place(*one), place(*other));
                self.stores[store].swap(one, other);
            }
            Edit::Rewrite(content) => self.stores[store][range].copy_from_slice(&oriented(content, route.reversed)),
        }
    }

    pub(super) fn remove_from_store(&mut self, store: usize, place: usize) {
        self.announce_removals(store, [place]);
        self.stores[store].remove(place);
        self.values.get_mut(store).map(|values| values.remove(place));
    }

    /// `places` ascend.
    #[inline]
    fn announce_removals(&mut self, store: usize, places: impl IntoIterator<Item = usize>) {
        if self.handles.limit() > 1 && self.profile.is_any(&[Word::WeaklyConsistent, Word::Snapshot]) {
            let places = Vec::from_iter(places);
            let entries = Vec::from_iter(places.iter().map(|&place| self.entry_in_store(store, place)));
            places.iter().rev().for_each(|&place| self.note_former_entry(store, place));
            self.tell_weak_walks(store, |walk, window| {
                walk.removed(&places, entries.iter().map(|&entry| window.element_of(entry)));
            });
        }
    }

    /// In a set, the entry's value is unused.
    pub(super) fn insert_entry(&mut self, store: usize, place: usize, entry: Entry) {
        let profile = self.profile;
        self.stores[store].insert(place, entry.0);
        self.values.get_mut(store).into_iter().for_each(|values| values.insert(place, entry.1));
        self.tell_weak_walks(store, |walk, window| {
            walk.inserted(place, 1, window.covers(&profile, entry.0).then(|| window.element_of(entry)));
        });
    }

    fn insert(&mut self, route: &Window, gap: usize, elements: &[Elem]) {
        if self.profile.is(Word::Sorted) {
            for element in elements {
                let place =
                    self.stores[route.store].partition_point(|held| self.profile.compare(held, element).is_le());
                self.insert_entry(route.store, place, (*element, None));
            }
        } else if self.profile.is(Word::Lifo) {
            self.insert_at(route.store, 0, &oriented(elements, true));
        } else if self.profile.is(Word::Set) {
            // Insertion order is the set's own, whichever way a view runs.
            self.insert_at(route.store, self.stores[route.store].len(), elements);
        } else {
            self.insert_at(route.store, self.start_in_store(route, gap, gap), &oriented(elements, route.reversed));
        }
    }

    fn insert_at(&mut self, store: usize, place: usize, elements: &[Elem]) {
        match *elements {
            [element] => self.stores[store].insert(place, element),
            _ => drop(self.stores[store].splice(place..place, elements.iter().copied())),
        }
        self.tell_weak_walks(store, |walk, _| walk.inserted(place, elements.len(), elements.iter().copied()));
    }
}
