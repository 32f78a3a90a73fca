//! The default view of a range of a navigable map, in either direction.

use std::cmp::Ordering;
use std::ops::Bound::{self, Excluded, Included, Unbounded};
use std::rc::Rc;

use super::{EntryIterator, Map, NavigableMap};
use crate::subject::ported::collection::walk;
use crate::subject::ported::{Exception, JavaIterator, Object, Thrown};

#[derive(Clone)]
pub(super) struct RangeMap<K, V> {
    base: Rc<dyn NavigableMap<K, V>>,
    /// In the base's order: the low end, then the high.
    ends: [Bound<K>; 2],
    descending: bool,
}

impl<K: Object, V: Object> RangeMap<K, V> {
    pub fn whole(base: Rc<dyn NavigableMap<K, V>>, descending: bool) -> Self {
        RangeMap { base, ends: [Unbounded, Unbounded], descending }
    }

    /// Whether a bound takes in anything past the low end, or past the `high` one.
    fn passes(&self, bound: Bound<&K>, high: bool) -> Thrown<bool> {
        let own = &self.ends[usize::from(high)];
        let (Included(end) | Excluded(end)) = own else { return Ok(false) };
        let (Included(key) | Excluded(key)) = bound else { return Ok(true) };
        Ok(match self.base.compare(key, end)? {
            Ordering::Equal => matches!((bound, own), (Included(_), Excluded(_))),
            order => order.is_gt() == high,
        })
    }

    fn is_outside(&self, bound: Bound<&K>) -> Thrown<bool> {
        Ok(self.passes(bound, false)? || self.passes(bound, true)?)
    }
}

impl<K: Object, V: Object> Map<K, V> for RangeMap<K, V> {
    fn size(&self) -> usize {
        let mut size = 0;
        let counted = walk(self.entry_iterator(), self.base.size(), |_, _| {
            size += 1;
            Ok(false)
        });
        counted.map_or(0, |_| size)
    }

    fn entry_iterator(&self) -> Box<dyn EntryIterator<K, V>> {
        self.entry_iterator_from(Unbounded, false).expect("the range's ends were compared when it was made")
    }

    fn get(&self, key: &K) -> Thrown<Option<V>> {
        if self.is_outside(Included(key))? { Ok(None) } else { self.base.get(key) }
    }

    fn put(&self, key: K, value: V) -> Thrown<Option<V>> {
        if self.is_outside(Included(&key))? { Err(Exception::IllegalArgument) } else { self.base.put(key, value) }
    }

    fn remove(&self, key: &K) -> Thrown<Option<V>> {
        if self.is_outside(Included(key))? { Ok(None) } else { self.base.remove(key) }
    }
}

impl<K: Object, V: Object> NavigableMap<K, V> for RangeMap<K, V> {
    fn compare(&self, one: &K, other: &K) -> Thrown<Ordering> {
        if self.descending { self.base.compare(other, one) } else { self.base.compare(one, other) }
    }

    fn entry_iterator_from(&self, start: Bound<&K>, descending: bool) -> Thrown<Box<dyn EntryIterator<K, V>>> {
        let descending = descending != self.descending;
        let start = if self.passes(start, descending)? { self.ends[usize::from(descending)].as_ref() } else { start };
        let inner = self.base.entry_iterator_from(start, descending)?;
        Ok(Box::new(RangeIterator { range: self.clone(), inner, reached: start.cloned(), descending }))
    }

    fn sub_map(&self, from: Bound<K>, to: Bound<K>) -> Thrown<Rc<dyn NavigableMap<K, V>>> {
        if let (Included(from) | Excluded(from), Included(to) | Excluded(to)) = (&from, &to)
            && self.compare(from, to)?.is_gt()
        {
            return Err(Exception::IllegalArgument);
        }
        let mut narrowed = self.clone();
        for (bound, high) in [(from, self.descending), (to, !self.descending)] {
            let (Included(key) | Excluded(key)) = &bound else { continue };
            self.compare(key, key)?;
            if self.is_outside(bound.as_ref())? {
                return Err(Exception::IllegalArgument);
            }
            narrowed.ends[usize::from(high)] = bound;
        }
        Ok(Rc::new(narrowed))
    }

    fn descending_map(&self) -> Rc<dyn NavigableMap<K, V>> {
        Rc::new(RangeMap { descending: !self.descending, ..self.clone() })
    }
}

struct RangeIterator<K, V> {
    range: RangeMap<K, V>,
    inner: Box<dyn EntryIterator<K, V>>,
    /// Where the rest of the walk begins.
    reached: Bound<K>,
    /// In the base's order.
    descending: bool,
}

impl<K: Object, V: Object> RangeIterator<K, V> {
    fn is_past_end(&self, key: &K) -> bool {
        self.range.passes(Included(key), !self.descending) != Ok(false)
    }
}

impl<K: Object, V: Object> JavaIterator<(K, V)> for RangeIterator<K, V> {
    /// The inner iterator cannot look ahead without giving up the entry that `remove` acts on.
    fn has_next(&self) -> bool {
        let next = self.range.base.nearest_entry(self.reached.as_ref(), self.descending);
        next.is_ok_and(|next| next.is_some_and(|(key, _)| !self.is_past_end(&key)))
    }

    fn next(&mut self) -> Thrown<(K, V)> {
        let entry = if self.has_next() { Some(self.inner.next()?) } else { None };
        let (key, value) = entry.filter(|(key, _)| !self.is_past_end(key)).ok_or(Exception::NoSuchElement)?;
        self.reached = Excluded(key.clone());
        Ok((key, value))
    }

    fn remove(&mut self) -> Thrown<()> {
        self.inner.remove()
    }
}

impl<K: Object, V: Object> EntryIterator<K, V> for RangeIterator<K, V> {
    fn set_value(&mut self, value: V) -> Thrown<V> {
        self.inner.set_value(value)
    }
}
