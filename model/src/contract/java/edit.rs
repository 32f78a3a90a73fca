//! Changes to a store, and what they do to every other handle on it.

use std::collections::HashSet;

use super::members::Members;
use super::window::{Window, oriented};
use super::{JavaModel, Role, Word};
use crate::vocabulary::{Effect, Elem, Handle};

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
}

impl Edit {
    pub fn inserted(&self) -> &[Elem] {
        match self {
            Edit::Insert(_, element) => std::slice::from_ref(element),
            Edit::InsertAll(_, elements) => elements,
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
    Resize,
}

/// The `candidates` that a set holding `held` would take, in order.
pub(super) fn new_to(held: &[Elem], candidates: &[Elem]) -> Vec<Elem> {
    let offered = Members::of(candidates);
    let mut seen: HashSet<Elem> = held.iter().copied().filter(|held| offered.has(held)).collect();
    candidates.iter().copied().filter(|&candidate| seen.insert(candidate)).collect()
}

impl JavaModel {
    pub(super) fn changes_content(&self, window: &Window, edit: &Edit) -> bool {
        match edit {
            Edit::Set(index, element) => self.at(window, *index) != *element,
            Edit::Swap(one, other) => self.at(window, *one) != self.at(window, *other),
            Edit::Rewrite(content) => *self.content(window) != **content,
            _ => edit.growth() != 0,
        }
    }

    /// Makes `edit` through the handle `actor`. A write that failed is an [`Edit::Nothing`].
    pub(super) fn apply(&mut self, actor: Handle, effect: Effect, edit: &Edit) {
        let route = self.handles[actor].window.clone();
        let growth = edit.growth();
        if self.handles.limit() > 1 {
            let rewrites = growth == 0 && *edit != Edit::Nothing && self.changes_content(&route, edit);
            let disturbance = match effect {
                Effect::Set | Effect::SetAll => Disturbance::Replacement,
                _ if growth == 0 => Disturbance::SameSize,
                _ => Disturbance::Resize,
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
        // No order has a place for a null that the collection was not known to take.
        let sorts = self.profile.is_any(&[Word::Sorted, Word::OwnOrder]);
        self.is_unspecified |= sorts && !self.profile.is(Word::Nulls) && edit.inserted().contains(&None);
    }

    /// Runs before the store changes, so that weakly consistent handles can note what lay ahead of them.
    fn disturb_others(&mut self, actor: Handle, route: &Window, disturbance: Disturbance, rewrites: bool) {
        for handle in (0..self.handles.limit()).filter(|&handle| handle != actor) {
            let Some((_, state)) = self.handles.entry(handle).filter(|(_, state)| state.window.store == route.store)
            else {
                continue;
            };
            let defined = disturbance == Disturbance::Replacement || state.window.carries(route);
            let survives = match state.role {
                Role::Collection => defined,
                // A weakly consistent walk may have fetched an element before that was replaced.
                _ if rewrites && self.profile.is(Word::WeaklyConsistent) => false,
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
            Edit::Remove(index) => {
                let place = place(*index);
                let element = self.stores[store].remove(place);
                self.tell_weak_walks(store, |walk| walk.removed(place, element));
            }
            Edit::RemoveWhere(doomed) => {
                let doomed = oriented(doomed, route.reversed);
                for (place, _) in range.clone().zip(doomed.iter()).rev().filter(|(_, doomed)| **doomed) {
                    let element = self.stores[store][place];
                    self.tell_weak_walks(store, |walk| walk.removed(place, element));
                }
                let mut doomed = std::iter::repeat_n(&false, range.start).chain(doomed.iter());
                self.stores[store].retain(|_| doomed.next() != Some(&true));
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

    fn insert(&mut self, route: &Window, gap: usize, elements: &[Elem]) {
        if self.profile.is(Word::Sorted) {
            for element in elements {
                let place =
                    self.stores[route.store].partition_point(|held| self.profile.compare(held, element).is_le());
                self.insert_at(route.store, place, std::slice::from_ref(element));
            }
        } else if self.profile.is(Word::Lifo) {
            self.insert_at(route.store, 0, &oriented(elements, true));
        } else {
            self.insert_at(route.store, self.start_in_store(route, gap, gap), &oriented(elements, route.reversed));
        }
    }

    fn insert_at(&mut self, store: usize, place: usize, elements: &[Elem]) {
        match *elements {
            [element] => self.stores[store].insert(place, element),
            _ => drop(self.stores[store].splice(place..place, elements.iter().copied())),
        }
        self.tell_weak_walks(store, |walk| walk.inserted(place, elements));
    }
}
