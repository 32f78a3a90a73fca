//! Where the built-in maps keep their entries.

use std::cell::Cell;

use crate::subjects::Elem;

/// A key and its value.
pub type Entry = (Elem, Elem);

/// Each entry has a place, and a walk goes through the places in order. A removal moves no other entry.
pub trait Storage {
    fn count(&self) -> usize;
    fn value(&self, key: Elem) -> Option<Elem>;
    /// A new key goes to the front or the back, if the order is that of insertion.
    fn store(&mut self, entry: Entry, at_front: bool);
    fn delete(&mut self, key: Elem);
    /// The first entry at or past a place, with its own place.
    fn seek(&self, from: i64, descending: bool) -> Option<(i64, Entry)>;
}

/// A key's place in a sorted storage. Null comes first.
pub fn sorted_place(key: Elem) -> i64 {
    key.map_or(i64::from(i32::MIN) - 1, i64::from)
}

#[derive(Clone, Copy)]
pub enum Order {
    Scrambled,
    Sorted,
    Insertion,
}

/// Items in the order of their places. Tests walk these a great deal, at little optimisation, where a tree is slow.
#[derive(Default)]
struct Row<T> {
    items: Vec<(i64, T)>,
    /// The index last found. A walk asks next for that or a neighbour.
    last: Cell<usize>,
}

impl<T: Copy> Row<T> {
    /// How many items lie before the place.
    fn before(&self, place: i64) -> usize {
        let (items, last) = (&self.items[..], self.last.get());
        let fits = |at: usize| {
            at <= items.len() && (at == 0 || items[at - 1].0 < place) && (at == items.len() || items[at].0 >= place)
        };
        self.last.set(match last {
            _ if fits(last) => last,
            _ if fits(last + 1) => last + 1,
            1.. if fits(last - 1) => last - 1,
            _ => items.partition_point(|item| item.0 < place),
        });
        self.last.get()
    }

    fn get(&self, place: i64) -> Option<T> {
        self.items.get(self.before(place)).filter(|item| item.0 == place).map(|item| item.1)
    }

    fn set(&mut self, place: i64, item: T) {
        let at = self.before(place);
        if self.get(place).is_some() { self.items[at].1 = item } else { self.items.insert(at, (place, item)) }
    }

    fn remove(&mut self, place: i64) -> Option<T> {
        let at = self.before(place);
        self.get(place).map(|_| self.items.remove(at).1)
    }
}

/// A storage that gives each key a place when it arrives.
pub struct Placed {
    order: Order,
    /// By [`sorted_place`].
    places: Row<i64>,
    entries: Row<Entry>,
    insertions: i64,
}

impl Placed {
    pub fn new(order: Order) -> Placed {
        Placed { order, places: Row::default(), entries: Row::default(), insertions: 0 }
    }

    pub fn entries(&self) -> Vec<Entry> {
        self.entries.items.iter().map(|&(_, entry)| entry).collect()
    }
}

impl Storage for Placed {
    fn count(&self) -> usize {
        self.entries.items.len()
    }

    fn value(&self, key: Elem) -> Option<Elem> {
        Some(self.entries.get(self.places.get(sorted_place(key))?)?.1)
    }

    fn store(&mut self, entry: Entry, at_front: bool) {
        self.insertions += 1;
        let place = self.places.get(sorted_place(entry.0)).unwrap_or(match self.order {
            Order::Scrambled => sorted_place(entry.0) ^ 0b1011,
            Order::Sorted => sorted_place(entry.0),
            Order::Insertion if at_front => -self.insertions,
            Order::Insertion => self.insertions,
        });
        self.places.set(sorted_place(entry.0), place);
        self.entries.set(place, entry);
    }

    fn delete(&mut self, key: Elem) {
        self.places.remove(sorted_place(key)).map(|place| self.entries.remove(place));
    }

    fn seek(&self, from: i64, descending: bool) -> Option<(i64, Entry)> {
        let at = if descending {
            self.entries.before(from.saturating_add(1)).checked_sub(1)?
        } else {
            self.entries.before(from)
        };
        self.entries.items.get(at).copied()
    }
}
