//! Sets, and a map's key and value views, over std's maps and one that keeps the order of insertion.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, HashMap};
use std::hash::{BuildHasherDefault, DefaultHasher};
use std::rc::Rc;

use super::storage::{Order, Placed, Storage};
use crate::java::characteristics::{DISTINCT, ORDERED, SIZED, SORTED};
use crate::java::{Collection, Exception, JavaIterator, Set, Thrown};
use crate::subjects::Elem;

/// With a fixed hasher, so that a run repeats.
pub type HashTable = HashMap<Elem, Elem, BuildHasherDefault<DefaultHasher>>;

pub trait Table: FromIterator<(Elem, Elem)> + 'static {
    /// What the order of its keys lets a spliterator report.
    const ORDER: u32;

    fn count(&self) -> usize;
    fn entries(&self) -> Vec<(Elem, Elem)>;
    fn has(&self, key: &Elem) -> bool;
    fn put(&mut self, key: Elem);
    fn delete(&mut self, key: &Elem);
}

macro_rules! tables {
    ($($table:ty: $order:expr;)*) => {$(
        impl Table for $table {
            const ORDER: u32 = $order;

            fn count(&self) -> usize {
                self.len()
            }

            fn entries(&self) -> Vec<(Elem, Elem)> {
                self.iter().map(|(&key, &value)| (key, value)).collect()
            }

            fn has(&self, key: &Elem) -> bool {
                self.contains_key(key)
            }

            fn put(&mut self, key: Elem) {
                self.insert(key, key);
            }

            fn delete(&mut self, key: &Elem) {
                self.remove(key);
            }
        }
    )*};
}

tables! {
    HashTable: 0;
    BTreeMap<Elem, Elem>: ORDERED | SORTED;
}

pub struct LinkedTable(Placed);

impl FromIterator<(Elem, Elem)> for LinkedTable {
    fn from_iter<I: IntoIterator<Item = (Elem, Elem)>>(entries: I) -> Self {
        let mut storage = Placed::new(Order::Insertion);
        entries.into_iter().for_each(|entry| storage.store(entry, false));
        LinkedTable(storage)
    }
}

impl Table for LinkedTable {
    const ORDER: u32 = ORDERED;

    fn count(&self) -> usize {
        self.0.count()
    }

    fn entries(&self) -> Vec<(Elem, Elem)> {
        self.0.entries()
    }

    fn has(&self, key: &Elem) -> bool {
        self.0.value(*key).is_some()
    }

    fn put(&mut self, key: Elem) {
        self.0.store((key, key), false);
    }

    fn delete(&mut self, key: &Elem) {
        self.0.delete(*key);
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Set,
    Keys,
    Values,
}

/// A map's values. Keys are shown by storing each as its own value.
pub struct MapView<T> {
    shared: Rc<(RefCell<T>, Cell<u64>)>,
    role: Role,
}

impl<T> Clone for MapView<T> {
    fn clone(&self) -> Self {
        MapView { shared: self.shared.clone(), role: self.role }
    }
}

impl<T: Table> MapView<T> {
    fn new(role: Role, entries: impl Iterator<Item = (Elem, Elem)>) -> Self {
        MapView { shared: Rc::new((RefCell::new(entries.collect()), Cell::new(0))), role }
    }

    pub fn set(content: Vec<Elem>) -> Self {
        Self::new(Role::Set, content.into_iter().map(|key| (key, key)))
    }

    pub fn keys(content: Vec<Elem>) -> Self {
        MapView { role: Role::Keys, ..Self::set(content) }
    }

    pub fn values(content: Vec<Elem>) -> Self {
        Self::new(Role::Values, (0..).map(Some).zip(content))
    }

    fn modify(&self, write: impl FnOnce(&mut T)) {
        write(&mut self.shared.0.borrow_mut());
        self.shared.1.set(self.shared.1.get() + 1);
    }
}

impl<T: Table> Collection<Elem> for MapView<T> {
    fn size(&self) -> usize {
        self.shared.0.borrow().count()
    }

    /// These maps have no cursor that outlives a write, so the iterator lists the entries at the start.
    fn iterator(&self) -> Box<dyn JavaIterator<Elem>> {
        let (entries, expected_modifications) = (self.shared.0.borrow().entries().into_iter(), self.shared.1.get());
        Box::new(Walk { view: self.clone(), entries, current_key: None, expected_modifications })
    }

    fn add(&self, element: Elem) -> Thrown<bool> {
        if self.role != Role::Set {
            return Err(Exception::UnsupportedOperation);
        }
        Ok((!self.contains(&element)?).then(|| self.modify(|table| table.put(element))).is_some())
    }

    fn contains(&self, probe: &Elem) -> Thrown<bool> {
        let table = self.shared.0.borrow();
        Ok(if self.role == Role::Values {
            table.entries().iter().any(|(_, value)| value == probe)
        } else {
            table.has(probe)
        })
    }

    fn spliterator_characteristics(&self) -> u32 {
        SIZED | if self.role == Role::Values { T::ORDER & ORDERED } else { T::ORDER | DISTINCT }
    }
}

impl<T: Table> Set<Elem> for MapView<T> {}

struct Walk<T> {
    view: MapView<T>,
    entries: std::vec::IntoIter<(Elem, Elem)>,
    current_key: Option<Elem>,
    expected_modifications: u64,
}

impl<T> Walk<T> {
    fn check_fresh(&self) -> Thrown<()> {
        if self.view.shared.1.get() == self.expected_modifications {
            Ok(())
        } else {
            Err(Exception::ConcurrentModification)
        }
    }
}

impl<T: Table> JavaIterator<Elem> for Walk<T> {
    fn has_next(&self) -> bool {
        self.entries.len() > 0
    }

    fn next(&mut self) -> Thrown<Elem> {
        self.check_fresh()?;
        let (key, value) = self.entries.next().ok_or(Exception::NoSuchElement)?;
        self.current_key = Some(key);
        Ok(value)
    }

    fn remove(&mut self) -> Thrown<()> {
        self.check_fresh()?;
        let key = self.current_key.take().ok_or(Exception::IllegalState)?;
        self.view.modify(|table| table.delete(&key));
        self.expected_modifications += 1;
        Ok(())
    }
}
