//! What a keyed collection holds.

use std::borrow::Cow;
use std::collections::HashMap;

use super::super::own::Row;
use super::super::{Kind, RustCall as C, RustProfile, Trait, successor};
use super::Keyed;
use crate::vocabulary::{Contract, Elem, Entry, Outcome, Returns, listed_value};

/// In a set or a heap the value is 0. In a slab the key is the handle's number, and the value is the element.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Stored {
    pub key: i32,
    pub value: i32,
    /// `None` where either of two equal keys may have been kept.
    pub is_marked: Option<bool>,
}

impl Stored {
    pub fn new(key: i32, value: i32) -> Stored {
        Stored { key, value, is_marked: Some(false) }
    }

    pub fn pair(self) -> Entry {
        (Some(self.key), Some(self.value))
    }

    /// What predicates look at, and what starting content lists.
    pub fn element(self, profile: &RustProfile) -> i32 {
        if profile.kind == Kind::Slab { self.value } else { self.key }
    }

    pub fn increment(&mut self, profile: &RustProfile) {
        self.value = successor(self.value, profile.mapped_values());
    }

    /// Takes the value of a later entry of a bulk call, if that has the same key, and says whether it had.
    fn absorb(&mut self, new: Stored) -> bool {
        let is_same_key = self.key == new.key;
        if is_same_key {
            *self = Stored { is_marked: self.is_marked.filter(|_| self.is_marked == new.is_marked), ..new };
        }
        is_same_key
    }
}

/// Stable.
pub(super) fn sort_by_key(entries: &mut [Stored]) {
    entries.sort_by_key(|entry| entry.key);
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Entries {
    /// The oldest first if age matters, and otherwise by key.
    pub(super) list: Vec<Stored>,
    /// By number, the handles that this slab, or the one that it is a clone of, has given out.
    pub(super) issued: Vec<bool>,
}

impl RustProfile {
    pub(in super::super) fn keeps_ages(&self) -> bool {
        self.overwrites || self.is(Trait::InsertionOrder) || self.is(Trait::NewestFirst)
    }

    /// Whether the items of this call are pairs.
    pub(super) fn pairs_in(&self, call: C) -> bool {
        match self.kind {
            _ if matches!(call, C::Keys | C::Values | C::ValuesMut | C::IntoKeys | C::IntoValues) => false,
            Kind::Slab => self.paired.has(call),
            kind => matches!(kind, Kind::Map | Kind::PriorityQueue),
        }
    }

    /// The entries that a list of elements stands for.
    pub(super) fn listed(&self, elements: &[Elem]) -> Vec<Stored> {
        let entry = |(place, element): (usize, &Elem)| match (self.kind, element.unwrap_or(0)) {
            (Kind::Map | Kind::PriorityQueue, key) => Stored::new(key, listed_value(place, self.mapped)),
            (Kind::Slab, element) => Stored::new(place as i32, element),
            (_, key) => Stored::new(key, 0),
        };
        elements.iter().enumerate().map(entry).collect()
    }
}

impl Entries {
    pub fn of(elements: &[Elem], profile: &RustProfile) -> Entries {
        let mut entries = Entries::default();
        entries.extend(&profile.listed(elements), profile);
        entries.issued = vec![true; if profile.kind == Kind::Slab { elements.len() } else { 0 }];
        entries
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.list.len()
    }

    pub fn element(&self, index: usize, profile: &RustProfile) -> Elem {
        Some(self.list[index].element(profile))
    }

    pub fn shown(&self, index: usize, profile: &RustProfile) -> Outcome {
        let (entry, is_single) = (self.list[index], matches!(profile.kind, Kind::Set | Kind::Heap));
        if is_single { Outcome::element(Some(entry.key)) } else { Outcome::Entry(entry.pair()) }
    }

    /// The key's place, or the place where it would go.
    pub(super) fn search(&self, key: i32, profile: &RustProfile) -> Result<usize, usize> {
        if profile.keeps_ages() {
            self.list.iter().position(|entry| entry.key == key).ok_or(self.len())
        } else {
            self.list.binary_search_by_key(&key, |entry| entry.key)
        }
    }

    /// Makes an entry the newest, if `applies`.
    pub(super) fn refresh(&mut self, place: usize, applies: bool, profile: &RustProfile) {
        if applies && profile.keeps_ages() {
            self.list[place..].rotate_left(1);
        }
    }

    /// Stores an entry as `insert` does.
    pub(super) fn put(&mut self, new: Stored, profile: &RustProfile) {
        match self.search(new.key, profile) {
            Ok(place) if profile.kind != Kind::Heap => {
                let is_marked =
                    if profile.is(Trait::ReplacesKeys) { new.is_marked } else { self.list[place].is_marked };
                self.list[place] = Stored { is_marked, ..new };
                self.refresh(place, profile.is(Trait::InsertRefreshes) || profile.is(Trait::AccessOrder), profile);
            }
            Ok(place) | Err(place) => self.list.insert(place, new),
        }
        if profile.overwrites && !profile.fits(self.len()) {
            self.list.remove(0);
        }
    }

    /// Crates differ on which of two equal keys a bulk call keeps.
    pub(super) fn extend(&mut self, more: &[Stored], profile: &RustProfile) {
        let refreshes = profile.overwrites || profile.is(Trait::InsertRefreshes) || profile.is(Trait::AccessOrder);
        if refreshes {
            return more.iter().for_each(|&entry| self.put(entry, profile));
        }
        // A search for each key would take quadratic time.
        if profile.keeps_ages() {
            return self.extend_by_age(more);
        }
        self.list.extend(more);
        sort_by_key(&mut self.list);
        if profile.kind != Kind::Heap {
            self.list.dedup_by(|new, old| old.absorb(*new));
        }
    }

    fn extend_by_age(&mut self, more: &[Stored]) {
        let mut places: HashMap<i32, usize> = HashMap::with_capacity(self.len() + more.len());
        places.extend(self.list.iter().map(|entry| entry.key).zip(0..));
        for &new in more {
            let place = *places.entry(new.key).or_insert(self.list.len());
            if !self.list.get_mut(place).is_some_and(|old| old.absorb(new)) {
                self.list.push(new);
            }
        }
    }

    pub fn rows(&self) -> Vec<Row> {
        self.list.iter().map(|entry| (entry.key, entry.value)).collect()
    }

    /// Entries of which only the keys and values are known.
    pub fn strays(rows: &[Row]) -> Vec<Stored> {
        rows.iter().map(|&(key, value)| Stored { key, value, is_marked: None }).collect()
    }

    pub fn take_rows(&mut self, rows: &[Row], profile: &RustProfile) {
        self.list.clear();
        self.extend(&Entries::strays(rows), profile);
    }
}

impl<'a> Keyed<'a> {
    pub(super) fn find(self, key: Elem) -> Option<usize> {
        self.entries.search(key?, self.profile).ok()
    }

    /// The entries in the order of iteration, if there is one.
    pub(super) fn in_order(self) -> Cow<'a, [Stored]> {
        let mut list = Cow::Borrowed(&self.entries.list[..]);
        if self.profile.is(Trait::NewestFirst) {
            list.to_mut().reverse();
        } else if self.profile.is(Trait::Sorted) && self.profile.keeps_ages() {
            sort_by_key(list.to_mut());
        }
        list
    }

    pub(super) fn by_key(self) -> Vec<Entry> {
        let mut pairs: Vec<Entry> = self.entries.list.iter().map(|entry| entry.pair()).collect();
        pairs.sort_unstable();
        pairs
    }

    /// An entry as `first` or `pop` gives it.
    pub(super) fn whole(self, place: Option<usize>) -> Outcome {
        match place.map(|place| self.entries.list[place]) {
            Some(entry) if self.profile.pairs_in(C::First) => Outcome::Entry(entry.pair()),
            entry => Outcome::option(entry.map(|entry| Some(entry.element(self.profile)))),
        }
    }

    pub(super) fn value(self, place: Option<usize>) -> Outcome {
        Outcome::option(place.map(|place| Some(self.entries.list[place].value)))
    }

    /// These entries as `call` lists them.
    pub(super) fn listing(self, entries: &[Stored], call: C) -> Outcome {
        if self.profile.pairs_in(call) {
            Outcome::Entries(entries.iter().map(|entry| entry.pair()).collect())
        } else {
            Outcome::List(entries.iter().map(|entry| Some(entry.element(self.profile))).collect())
        }
    }

    pub(super) fn everything(self, call: C) -> Returns<'a> {
        match self.listing(&self.in_order(), call) {
            listing if self.profile.is_ordered() => listing.into(),
            Outcome::List(elements) => Returns::AnyOrder(elements.into()),
            listing => {
                let is_same = move |outcome: &Outcome| {
                    let Outcome::Entries(seen) = outcome else { return false };
                    let mut seen = seen.to_vec();
                    seen.sort_unstable();
                    seen == self.by_key()
                };
                Returns::matching("these in any order", listing, is_same)
            }
        }
    }
}
