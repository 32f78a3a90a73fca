//! Faults in a map's own methods, its views and its iterators.

use std::cell::Cell;
use std::rc::Rc;

use crate::java::{
    Collection, EntryIterator, Exception, JavaIterator, Map, Object, Ported, Remapping, SequencedMap, Set, Thrown,
};
use crate::subjects::java::maps::{LRU, MAP, Policy, StoredMap};
use crate::subjects::java::storage::{Entry, Order};
use crate::subjects::{BuiltIn, Elem};

faults! {
    DefaultForNull = "map-default-for-null": "getOrDefault gives the default for a key whose value is null";
    NullValueUnseen = "map-null-value-unseen": "containsValue never finds null";
    KeepsNullValue = "map-keeps-null-value": "putIfAbsent leaves a null value in place, and returns the new one";
    RemovesAnyValue = "map-removes-any-value": "remove(key, value) takes a missing key for one whose value is null";
    ReplaceInserts = "map-replace-inserts": "replace(key, null, new) takes a missing key for one whose value is null";
    MergeSwaps = "map-merge-swaps": "merge gives its function the new value first";
    ComputeLoses = "map-compute-loses": "compute removes the key before it runs the function, which may throw";
    EqualsKeys = "map-equals-keys": "equals compares only the keys";
    HashAdds = "map-hash-adds": "hashCode adds each key to its value";
    EntryByKey = "map-entry-by-key": "the entry set removes an entry whose value does not match";
    EntriesAdd = "map-entries-add": "the entry set supports add";
    SetValueReturnsNew = "map-set-value-returns-new": "setValue returns the new value";
    SetValueOnCopy = "map-set-value-on-copy": "setValue writes only to a copy of the entry";
    TakesNullValue = "map-takes-null-value": "putIfAbsent stores a null value, which the other writes refuse";
    ReplacementCounted = "map-replacement-counted": "putting a key that is held makes the iterators stale";
    PutLastStays = "map-put-last-stays": "putLast leaves a key that is held where it is";
    ContainsIsAccess = "map-contains-is-access": "in access order, containsKey counts as an access";
    LastKeyCached = "deep-map-last-key-cached": "get remembers its last answer across a removal through an iterator";
}

pub(super) fn all() -> Vec<BuiltIn> {
    family(|faults, name| {
        let (words, policy) = match faults.first() {
            Fault::ContainsIsAccess => (LRU, Policy::LeastRecentlyUsed),
            Fault::TakesNullValue => ("weakly-consistent", Policy::WeaklyConsistent),
            _ => (MAP, Policy::Plain),
        };
        let build = move |entries| Faulty {
            inner: StoredMap::of(Order::Insertion, policy)(entries),
            faults,
            cached: Rc::default(),
        };
        // A weakly consistent walk may meet a key again once it has been moved.
        if policy == Policy::WeaklyConsistent { Ported::map(words, build) } else { Ported::sequenced_map(words, build) }
            .named(name)
    })
}

#[derive(Clone)]
struct Faulty {
    inner: StoredMap,
    faults: Faults,
    /// The entry that `get` last found.
    cached: Rc<Cell<Option<Entry>>>,
}

impl Faulty {
    /// The map to write to, which ends what `get` remembers.
    fn written(&self) -> &StoredMap {
        self.cached.set(None);
        &self.inner
    }

    /// Under the given fault, a missing key counts as having the value null.
    fn has_value(&self, key: &Elem, value: &Elem, fault: Fault) -> Thrown<bool> {
        Ok(self.contains_entry(key, value)?
            || (self.faults.has(fault) && value.is_none() && !self.inner.contains_key(key)?))
    }
}

impl Map<Elem, Elem> for Faulty {
    fn size(&self) -> usize {
        self.inner.size()
    }

    fn entry_iterator(&self) -> Box<dyn EntryIterator<Elem, Elem>> {
        Box::new(Walk { inner: self.inner.entry_iterator(), map: self.clone(), value: None })
    }

    fn put(&self, key: Elem, value: Elem) -> Thrown<Option<Elem>> {
        let counter = &self.inner.modifications;
        counter.set(counter.get() + u64::from(self.faults.has(Fault::ReplacementCounted)));
        self.written().put(key, value)
    }

    fn get(&self, key: &Elem) -> Thrown<Option<Elem>> {
        if let Some((_, value)) =
            self.cached.get().filter(|(own, _)| own == key && self.faults.has(Fault::LastKeyCached))
        {
            return Ok(Some(value));
        }
        self.inner.get(key).inspect(|found| self.cached.set(found.map(|value| (*key, value))))
    }

    fn contains_key(&self, key: &Elem) -> Thrown<bool> {
        if self.faults.has(Fault::ContainsIsAccess) {
            Ok(self.get(key)?.is_some())
        } else {
            self.inner.contains_key(key)
        }
    }

    fn peek(&self, key: &Elem) -> Thrown<Option<Elem>> {
        self.inner.peek(key)
    }

    fn contains_value(&self, value: &Elem) -> Thrown<bool> {
        Ok(self.inner.contains_value(value)? && !(self.faults.has(Fault::NullValueUnseen) && value.is_none()))
    }

    fn remove(&self, key: &Elem) -> Thrown<Option<Elem>> {
        self.written().remove(key)
    }

    fn values(&self) -> Rc<dyn Collection<Elem>> {
        self.inner.values()
    }

    fn entry_set(&self) -> Rc<dyn Set<Entry>> {
        Rc::new(Entries(self.clone()))
    }

    fn get_or_default(&self, key: &Elem, default: Elem) -> Thrown<Elem> {
        Ok(self.get(key)?.filter(|value| value.is_some() || !self.faults.has(Fault::DefaultForNull)).unwrap_or(default))
    }

    fn put_if_absent(&self, key: Elem, value: Elem) -> Thrown<Option<Elem>> {
        if self.faults.has(Fault::KeepsNullValue) && self.contains_entry(&key, &None)? {
            return Ok(Some(value));
        } else if self.faults.has(Fault::TakesNullValue)
            && key.is_some()
            && value.is_none()
            && !self.contains_key(&key)?
        {
            self.inner.storage.borrow_mut().store((key, value), false);
            return Ok(None);
        }
        self.written().put_if_absent(key, value)
    }

    fn remove_entry(&self, key: &Elem, value: &Elem) -> Thrown<bool> {
        if self.has_value(key, value, Fault::RemovesAnyValue)? { self.remove(key).map(|_| true) } else { Ok(false) }
    }

    fn replace_entry(&self, key: Elem, old: &Elem, new: Elem) -> Thrown<bool> {
        if self.has_value(&key, old, Fault::ReplaceInserts)? { self.put(key, new).map(|_| true) } else { Ok(false) }
    }

    fn compute(&self, key: Elem, function: Remapping<'_, Elem, Elem>) -> Thrown<Option<Elem>> {
        let computed = self.written().compute(key, function);
        if computed.is_err() && self.faults.has(Fault::ComputeLoses) {
            self.remove(&key)?;
        }
        computed
    }

    fn merge(&self, key: Elem, value: Elem, function: Remapping<'_, Elem, Elem>) -> Thrown<Option<Elem>> {
        let swaps = self.faults.has(Fault::MergeSwaps);
        self.written().merge(key, value, &mut |&old, new| {
            if swaps { function(&new.flatten(), Some(old)) } else { function(&old, new) }
        })
    }

    fn equals_map(&self, entries: &[Entry]) -> Thrown<bool> {
        if self.faults.has(Fault::EqualsKeys) {
            return self.key_set().equals_set(&Vec::from_iter(entries.iter().map(|(key, _)| *key)));
        }
        self.inner.equals_map(entries)
    }

    fn hash_code(&self) -> Thrown<i32> {
        if !self.faults.has(Fault::HashAdds) {
            return self.inner.hash_code();
        }
        let hashes =
            self.entry_set().to_array()?.into_iter().flat_map(|(key, value)| [key.hash_code(), value.hash_code()]);
        Ok(hashes.fold(0, i32::wrapping_add))
    }
}

impl SequencedMap<Elem, Elem> for Faulty {
    fn reversed(&self) -> Rc<dyn SequencedMap<Elem, Elem>> {
        Rc::new(Faulty { inner: self.inner.turned_round(), ..self.clone() })
    }

    fn put_first(&self, key: Elem, value: Elem) -> Thrown<Option<Elem>> {
        self.written().put_first(key, value)
    }

    fn put_last(&self, key: Elem, value: Elem) -> Thrown<Option<Elem>> {
        let stays = self.faults.has(Fault::PutLastStays) && self.contains_key(&key)?;
        if stays { self.put(key, value) } else { self.written().put_last(key, value) }
    }
}

struct Walk {
    inner: Box<dyn EntryIterator<Elem, Elem>>,
    map: Faulty,
    /// That of the entry last returned.
    value: Elem,
}

impl JavaIterator<Entry> for Walk {
    fn has_next(&self) -> bool {
        self.inner.has_next()
    }

    fn next(&mut self) -> Thrown<Entry> {
        self.inner.next().inspect(|(_, value)| self.value = *value)
    }

    fn remove(&mut self) -> Thrown<()> {
        self.inner.remove()
    }
}

impl EntryIterator<Elem, Elem> for Walk {
    fn set_value(&mut self, value: Elem) -> Thrown<Elem> {
        self.map.written();
        match self.map.faults.among(&[Fault::SetValueOnCopy, Fault::SetValueReturnsNew]) {
            Fault::SetValueOnCopy => Ok(std::mem::replace(&mut self.value, value)),
            Fault::SetValueReturnsNew => self.inner.set_value(value).map(|_| value),
            _ => self.inner.set_value(value),
        }
    }
}

#[derive(Clone)]
struct Entries(Faulty);

impl Collection<Entry> for Entries {
    fn size(&self) -> usize {
        self.0.size()
    }

    fn iterator(&self) -> Box<dyn JavaIterator<Entry>> {
        self.0.entry_iterator()
    }

    fn add(&self, (key, value): Entry) -> Thrown<bool> {
        if self.0.faults.has(Fault::EntriesAdd) {
            Ok(self.0.put(key, value)? != Some(value))
        } else {
            Err(Exception::UnsupportedOperation)
        }
    }

    fn contains(&self, (key, value): &Entry) -> Thrown<bool> {
        self.0.contains_entry(key, value)
    }

    fn remove_value(&self, (key, value): &Entry) -> Thrown<bool> {
        if self.0.faults.has(Fault::EntryByKey) {
            Ok(self.0.remove(key)?.is_some())
        } else {
            self.0.written().remove_entry(key, value)
        }
    }
}

impl Set<Entry> for Entries {}
