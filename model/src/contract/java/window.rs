//! The stretch of a store that a handle sees, and its direction.

use std::borrow::Cow;
use std::ops::Range;

use super::key_range::KeyRange;
use super::{JavaModel, Word};
use crate::vocabulary::{Elem, Entry};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Window {
    pub store: usize,
    /// `None` sees the whole store.
    pub sub_range: Option<Box<SubRange>>,
    /// In a sorted set or map, `None` sees every key.
    pub key_range: Option<Box<KeyRange>>,
    pub shows: Shows,
    pub reversed: bool,
    /// Some view on the way to this window was reversed, even if another has turned it back.
    pub mirrored: bool,
    /// Reached through `backing()`, so the wrapper's limits do not apply.
    pub unrestricted: bool,
}

/// What a window's elements are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Shows {
    /// Those of a collection that is no map.
    Elements,
    Keys,
    Values,
    /// A map, or its entry set. The model takes each entry's key for the element.
    Entries,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct SubRange {
    pub start: usize,
    pub len: usize,
    /// The numbers of the sub-lists that this one lies within, outermost first, and then its own.
    lineage: Vec<u64>,
}

impl Window {
    pub fn whole(store: usize, is_map: bool) -> Window {
        let shows = if is_map { Shows::Entries } else { Shows::Elements };
        Window { store, sub_range: None, key_range: None, shows, reversed: false, mirrored: false, unrestricted: false }
    }

    /// Whether the window is a range or has been reversed, and so is an object with methods of its own.
    pub fn is_view(&self) -> bool {
        self.sub_range.is_some() || self.key_range.is_some() || self.mirrored
    }

    pub fn element_of(&self, (key, value): Entry) -> Elem {
        if self.shows == Shows::Values { value } else { key }
    }

    /// Whether a write through `route` passes through this window on its way to the store.
    pub fn carries(&self, route: &Window) -> bool {
        match (&self.sub_range, &route.sub_range) {
            (None, _) => true,
            (Some(_), None) => false,
            (Some(own), Some(route)) => route.lineage.get(own.lineage.len() - 1) == own.lineage.last(),
        }
    }
}

impl JavaModel {
    pub(super) fn whole_window(&self, store: usize) -> Window {
        Window::whole(store, self.profile.is(Word::Map))
    }

    /// Whether no two of the window's elements are equal.
    pub(super) fn is_set(&self, window: &Window) -> bool {
        self.profile.is(Word::Set) || matches!(window.shows, Shows::Keys | Shows::Entries)
    }

    /// The whole store's keys or values, whichever the window shows.
    #[inline]
    fn column(&self, window: &Window) -> &[Elem] {
        if window.shows == Shows::Values { &self.values[window.store] } else { &self.stores[window.store] }
    }

    /// Where the window lies in its store. Only a stale handle's window can reach past the end.
    #[inline]
    pub(super) fn range(&self, window: &Window) -> Range<usize> {
        if let Some(key_range) = &window.key_range {
            return key_range.places(&self.profile, &self.stores[window.store]);
        }
        let size = self.stores[window.store].len();
        window
            .sub_range
            .as_ref()
            .map_or(0..size, |sub_range| sub_range.start.min(size)..(sub_range.start + sub_range.len).min(size))
    }

    #[inline]
    pub(super) fn len(&self, window: &Window) -> usize {
        self.range(window).len()
    }

    /// Where the window's elements `from..to` start in the store.
    #[inline]
    pub(super) fn start_in_store(&self, window: &Window, from: usize, to: usize) -> usize {
        let range = self.range(window);
        if window.reversed { range.end - to } else { range.start + from }
    }

    /// The window's index for a place in the store that it covers.
    pub(super) fn index_in(&self, window: &Window, place: usize) -> usize {
        let range = self.range(window);
        if window.reversed { range.end - 1 - place } else { place - range.start }
    }

    #[inline]
    pub(super) fn at(&self, window: &Window, index: usize) -> Elem {
        self.column(window)[self.start_in_store(window, index, index + 1)]
    }

    #[inline]
    pub(super) fn content(&self, window: &Window) -> Cow<'_, [Elem]> {
        oriented(&self.column(window)[self.range(window)], window.reversed)
    }

    pub(super) fn narrow(&mut self, window: Window, from: usize, to: usize) -> Window {
        let start = self.start_in_store(&window, from, to);
        let mut lineage = window.sub_range.map(|sub_range| sub_range.lineage).unwrap_or_default();
        self.sub_lists_made += 1;
        lineage.push(self.sub_lists_made);
        Window { sub_range: Some(Box::new(SubRange { start, len: to - from, lineage })), ..window }
    }
}

#[inline]
pub(super) fn oriented<T: Clone>(items: &[T], reversed: bool) -> Cow<'_, [T]> {
    if reversed { items.iter().rev().cloned().collect() } else { Cow::Borrowed(items) }
}
