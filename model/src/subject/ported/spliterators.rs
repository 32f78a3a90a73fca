//! Ready-made spliterators: over an array, over an iterator, and over a list's indices.

use std::ops::Range;
use std::rc::Rc;

use super::characteristics::{CONCURRENT, ORDERED, SIZED, SUBSIZED};
use super::{Action, Collection, Exception, JavaIterator, List, Object, Spliterator, Thrown};

/// Takes the first half of a range, unless that is empty.
fn halve(range: &mut Range<usize>) -> Option<Range<usize>> {
    let half = range.start..range.start + range.len() / 2;
    range.start = half.end;
    (!half.is_empty()).then_some(half)
}

/// Walks elements that cannot change.
pub struct ArraySpliterator<E> {
    elements: Rc<[E]>,
    range: Range<usize>,
    characteristics: u32,
}

impl<E> ArraySpliterator<E> {
    /// Reports `characteristics`, and that it and its parts are sized.
    pub fn new(elements: Rc<[E]>, characteristics: u32) -> Self {
        let characteristics = characteristics & !CONCURRENT | SIZED | SUBSIZED;
        ArraySpliterator { range: 0..elements.len(), elements, characteristics }
    }
}

impl<E: Object> Spliterator<E> for ArraySpliterator<E> {
    fn try_advance(&mut self, action: Action<'_, E>) -> Thrown<bool> {
        self.range.next().map_or(Ok(false), |index| action(self.elements[index].clone()).map(|()| true))
    }

    fn try_split(&mut self) -> Thrown<Option<Box<dyn Spliterator<E>>>> {
        let part =
            halve(&mut self.range).map(|range| ArraySpliterator { elements: self.elements.clone(), range, ..*self });
        Ok(part.map(|part| Box::new(part) as _))
    }

    fn estimate_size(&mut self) -> u64 {
        self.range.len() as u64
    }

    fn characteristics(&self) -> u32 {
        self.characteristics
    }
}

/// Each split takes this many more elements than the last.
const BATCH_GROWTH: usize = 1024;

/// Walks a collection's iterator, which it opens on first use, and splits by copying out a batch.
pub struct BatchSpliterator<E> {
    collection: Rc<dyn Collection<E>>,
    bound: Option<(Box<dyn JavaIterator<E>>, usize)>,
    batch: usize,
    characteristics: u32,
    counts_down: bool,
}

impl<E: Object> BatchSpliterator<E> {
    /// Its size estimate falls only when it splits.
    pub fn new(collection: Rc<dyn Collection<E>>, characteristics: u32) -> Self {
        BatchSpliterator { collection, bound: None, batch: 0, characteristics, counts_down: false }
    }

    /// Makes it go by the size that it first saw, and keep its estimate exact as it advances.
    #[must_use]
    pub fn counting_down(self) -> Self {
        BatchSpliterator { counts_down: true, ..self }
    }

    fn bind(&mut self) -> &mut (Box<dyn JavaIterator<E>>, usize) {
        self.bound.get_or_insert_with(|| (self.collection.iterator(), self.collection.size()))
    }
}

impl<E: Object> Spliterator<E> for BatchSpliterator<E> {
    fn try_advance(&mut self, action: Action<'_, E>) -> Thrown<bool> {
        let counts_down = self.counts_down;
        let (iterator, estimate) = self.bind();
        if (counts_down && *estimate == 0) || (!counts_down && !iterator.has_next()) {
            return Ok(false);
        }
        *estimate -= usize::from(counts_down);
        action(iterator.next()?).map(|()| true)
    }

    fn for_each_remaining(&mut self, action: Action<'_, E>) -> Thrown<()> {
        let counts_down = self.counts_down;
        let (iterator, estimate) = self.bind();
        *estimate *= usize::from(!counts_down);
        iterator.for_each_remaining(action)
    }

    fn try_split(&mut self) -> Thrown<Option<Box<dyn Spliterator<E>>>> {
        let most = self.batch + BATCH_GROWTH;
        let (iterator, estimate) = self.bind();
        let mut batch = Vec::new();
        while *estimate > 1 && batch.len() < most.min(*estimate) && iterator.has_next() {
            batch.push(iterator.next()?);
        }
        if batch.is_empty() {
            return Ok(None);
        }
        *estimate -= batch.len();
        self.batch = batch.len();
        Ok(Some(Box::new(ArraySpliterator::new(batch.into(), self.characteristics))))
    }

    fn estimate_size(&mut self) -> u64 {
        self.bind().1 as u64
    }

    fn characteristics(&self) -> u32 {
        self.characteristics
    }
}

pub(super) struct IndexSpliterator<E> {
    list: Rc<dyn List<E>>,
    /// The indices left, and the list's modification count at first use.
    bound: Option<(Range<usize>, u64)>,
}

impl<E: Object> IndexSpliterator<E> {
    pub fn new(list: Rc<dyn List<E>>) -> Self {
        IndexSpliterator { list, bound: None }
    }

    fn bind(&mut self) -> &mut (Range<usize>, u64) {
        self.bound.get_or_insert_with(|| (0..self.list.size(), self.list.modification_count()))
    }

    fn check_fresh(&mut self) -> Thrown<()> {
        if self.bind().1 == self.list.modification_count() { Ok(()) } else { Err(Exception::ConcurrentModification) }
    }
}

impl<E: Object> Spliterator<E> for IndexSpliterator<E> {
    fn try_advance(&mut self, action: Action<'_, E>) -> Thrown<bool> {
        let Some(index) = self.bind().0.next() else { return Ok(false) };
        self.check_fresh()?;
        action(self.list.get(index as i32)?)?;
        self.check_fresh().map(|()| true)
    }

    fn for_each_remaining(&mut self, action: Action<'_, E>) -> Thrown<()> {
        while self.try_advance(action)? {}
        self.check_fresh()
    }

    fn try_split(&mut self) -> Thrown<Option<Box<dyn Spliterator<E>>>> {
        let (range, count) = self.bind();
        let bound = halve(range).map(|half| (half, *count));
        Ok(bound.map(|bound| Box::new(IndexSpliterator { list: self.list.clone(), bound: Some(bound) }) as _))
    }

    fn estimate_size(&mut self) -> u64 {
        self.bind().0.len() as u64
    }

    fn characteristics(&self) -> u32 {
        ORDERED | SIZED | SUBSIZED
    }
}
