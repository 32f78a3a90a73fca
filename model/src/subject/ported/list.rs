//! List, with a default for all that can be derived from `get`, `set`, `add_at` and `remove_at`.

use std::cmp::Ordering;
use std::ops::Range;
use std::rc::Rc;

use super::collection::walk;
use super::derived::{derived, unsupported};
use super::index_iterator::IndexIterator;
use super::reversed::Reversed;
use super::spliterators::IndexSpliterator;
use super::sub_list::SubList;
use super::{Collection, Comparator, Exception, ListIterator, Object, Operator, Predicate, Spliterator, Thrown};

/// Checks an index that names one of `size` elements.
#[inline]
pub fn element_index(index: i32, size: usize) -> Thrown<usize> {
    usize::try_from(index).ok().filter(|&index| index < size).ok_or(Exception::IndexOutOfBounds)
}

/// Checks an index that names a gap before, between or after `size` elements.
#[inline]
pub fn position_index(index: i32, size: usize) -> Thrown<usize> {
    element_index(index, size + 1)
}

/// Lets a default method keep the list that it was called on. Every `Clone` list has it.
pub trait AliasList<E> {
    fn alias_list(&self) -> Rc<dyn List<E>>;

    fn index_iterator(&self, cursor: usize) -> Box<dyn ListIterator<E>>;
}

impl<E: Object, T: List<E> + Clone + 'static> AliasList<E> for T {
    fn alias_list(&self) -> Rc<dyn List<E>> {
        Rc::new(self.clone())
    }

    fn index_iterator(&self, cursor: usize) -> Box<dyn ListIterator<E>> {
        Box::new(IndexIterator::new(self.clone(), cursor))
    }
}

/// `java.util.List`, with the methods of Java 21.
pub trait List<E: Object>: Collection<E> + AliasList<E> {
    /// The element at `index`.
    fn get(&self, index: i32) -> Thrown<E>;

    /// Replaces the element at `index`, and returns the old one. Unsupported by default.
    fn set(&self, _index: i32, _element: E) -> Thrown<E> {
        unsupported("List::set")
    }

    /// Java's `add(int, E)`. Unsupported by default.
    fn add_at(&self, _index: i32, _element: E) -> Thrown<()> {
        unsupported("List::add_at")
    }

    /// Java's `remove(int)`. Unsupported by default.
    fn remove_at(&self, _index: i32) -> Thrown<E> {
        unsupported("List::remove_at")
    }

    /// A number that changes whenever the size does. The default iterators and views fail fast by it.
    fn modification_count(&self) -> u64 {
        0
    }

    /// Whether `get` is cheap. Views and algorithms then use indices, and otherwise list iterators.
    fn is_random_access(&self) -> bool {
        true
    }

    /// A list iterator that stands after the first `index` elements.
    fn list_iterator_at(&self, index: i32) -> Thrown<Box<dyn ListIterator<E>>> {
        derived("List::list_iterator_at");
        Ok(self.index_iterator(position_index(index, self.size())?))
    }

    /// A list iterator at the start.
    fn list_iterator(&self) -> Box<dyn ListIterator<E>> {
        self.list_iterator_at(0).expect("every list has a start")
    }

    /// A spliterator that halves a range of indices, for [`Collection::spliterator`] to return.
    fn index_spliterator(&self) -> Box<dyn Spliterator<E>> {
        Box::new(IndexSpliterator::new(self.alias_list()))
    }

    /// Java's `addAll(int, Collection)`.
    fn add_all_at(&self, index: i32, elements: &[E]) -> Thrown<bool> {
        derived("List::add_all_at");
        position_index(index, self.size())?;
        (index..).zip(elements).try_for_each(|(index, element)| self.add_at(index, element.clone()))?;
        Ok(!elements.is_empty())
    }

    /// [`add_all_at`](Self::add_all_at), from any other collection.
    fn add_all_of_at(&self, index: i32, source: &dyn Collection<E>) -> Thrown<bool> {
        derived("List::add_all_of_at");
        self.add_all_at(index, &source.to_array()?)
    }

    /// Removes the elements in `range` that `doomed` picks. A sub-list's bulk removals come here.
    fn remove_in_range_if(&self, range: Range<usize>, doomed: Predicate<'_, E>) -> Thrown<bool> {
        derived("List::remove_in_range_if");
        let (mut iterator, mut changed) = (self.list_iterator_at(range.start as i32)?, false);
        for _ in range {
            if doomed(&iterator.next()?)? {
                iterator.remove()?;
                changed = true;
            }
        }
        Ok(changed)
    }

    /// Removes all the elements in `range`. A sub-list's `clear` comes here.
    fn remove_range(&self, range: Range<usize>) -> Thrown<()> {
        derived("List::remove_range");
        self.remove_in_range_if(range, &mut |_| Ok(true)).map(drop)
    }

    /// The index of the first match, or -1.
    fn index_of(&self, probe: &E) -> Thrown<i32> {
        derived("List::index_of");
        let mut index = -1;
        let found = walk(self.list_iterator(), self.size(), |_, element| {
            index += 1;
            Ok(element == *probe)
        })?;
        Ok(if found { index } else { -1 })
    }

    /// The index of the last match, or -1.
    fn last_index_of(&self, probe: &E) -> Thrown<i32> {
        derived("List::last_index_of");
        let size = self.size() as i32;
        let mut iterator = self.list_iterator_at(size)?;
        for index in (0..size).rev() {
            if iterator.previous()? == *probe {
                return Ok(index);
            }
        }
        Ok(-1)
    }

    /// Replaces each element with what `operator` makes of it.
    fn replace_all(&self, operator: Operator<'_, E>) -> Thrown<()> {
        derived("List::replace_all");
        walk(self.list_iterator(), self.size(), |iterator, element| iterator.set(operator(element)?).map(|()| false))
            .map(drop)
    }

    /// Sorts, keeping equal elements in order.
    fn sort(&self, comparator: Comparator<'_, E>) -> Thrown<()> {
        derived("List::sort");
        let sorted = merge_sort(self.to_array()?, comparator)?;
        super::algorithms::overwrite(&*self.alias_list(), sorted)
    }

    /// Java's `sort(null)`: sorts into natural order, in which null has no place.
    fn sort_naturally(&self) -> Thrown<()>
    where
        E: Ord,
    {
        derived("List::sort_naturally");
        self.sort(&mut |one, other| {
            if one.is_null() || other.is_null() { Err(Exception::NullPointer) } else { Ok(one.cmp(other)) }
        })
    }

    /// A view of the elements `from..to`.
    fn sub_list(&self, from: i32, to: i32) -> Thrown<Rc<dyn List<E>>> {
        derived("List::sub_list");
        Ok(Rc::new(SubList::new(self.alias_list(), from, to)?))
    }

    /// A view of the whole list, back to front.
    fn reversed(&self) -> Rc<dyn List<E>> {
        derived("List::reversed");
        Rc::new(Reversed(self.alias_list()))
    }

    /// Java's `equals`, against a list of these elements.
    fn equals(&self, elements: &[E]) -> Thrown<bool> {
        derived("List::equals");
        Ok(self.to_array()? == elements)
    }

    /// Java's `hashCode`.
    fn hash_code(&self) -> Thrown<i32> {
        derived("List::hash_code");
        Ok(self.to_array()?.iter().fold(1_i32, |hash, element| hash.wrapping_mul(31).wrapping_add(element.hash_code())))
    }

    /// The first element.
    fn get_first(&self) -> Thrown<E> {
        derived("List::get_first");
        last_index(self.size()).and_then(|_| self.get(0))
    }

    /// The last element.
    fn get_last(&self) -> Thrown<E> {
        derived("List::get_last");
        self.get(last_index(self.size())?)
    }

    /// Inserts at the start.
    fn add_first(&self, element: E) -> Thrown<()> {
        derived("List::add_first");
        self.add_at(0, element)
    }

    /// Inserts at the end.
    fn add_last(&self, element: E) -> Thrown<()> {
        derived("List::add_last");
        self.add(element).map(drop)
    }

    /// Removes and returns the first element.
    fn remove_first(&self) -> Thrown<E> {
        derived("List::remove_first");
        last_index(self.size()).and_then(|_| self.remove_at(0))
    }

    /// Removes and returns the last element.
    fn remove_last(&self) -> Thrown<E> {
        derived("List::remove_last");
        self.remove_at(last_index(self.size())?)
    }
}

fn last_index(size: usize) -> Thrown<i32> {
    size.checked_sub(1).map(|index| index as i32).ok_or(Exception::NoSuchElement)
}

/// The standard sorts cannot stop at a comparator that fails.
pub(super) fn merge_sort<E>(mut elements: Vec<E>, comparator: Comparator<'_, E>) -> Thrown<Vec<E>> {
    if elements.len() < 2 {
        return Ok(elements);
    }
    let mut merged = Vec::with_capacity(elements.len());
    let back = elements.split_off(elements.len() / 2);
    let mut front = merge_sort(elements, comparator)?.into_iter().peekable();
    let mut back = merge_sort(back, comparator)?.into_iter().peekable();
    while let (Some(early), Some(late)) = (front.peek(), back.peek()) {
        merged.extend(if comparator(early, late)? == Ordering::Greater { back.next() } else { front.next() });
    }
    merged.extend(front.chain(back));
    Ok(merged)
}

/// The methods of [`Collection`] that any list answers from its own, to paste into `impl Collection`.
///
/// They are `iterator`, `add`, `add_all` and `spliterator_characteristics`. The argument is the element type.
#[macro_export]
macro_rules! collection_from_list {
    ($element:ty) => {
        fn iterator(&self) -> ::std::boxed::Box<dyn $crate::ported::JavaIterator<$element>> {
            $crate::ported::List::list_iterator(self)
        }

        fn add(&self, element: $element) -> $crate::ported::Thrown<bool> {
            let end = $crate::ported::Collection::size(self) as i32;
            $crate::ported::List::add_at(self, end, element).map(|()| true)
        }

        fn add_all(&self, elements: &[$element]) -> $crate::ported::Thrown<bool> {
            $crate::ported::List::add_all_at(self, $crate::ported::Collection::size(self) as i32, elements)
        }

        fn spliterator_characteristics(&self) -> u32 {
            use $crate::ported::characteristics::{ORDERED, SIZED, SUBSIZED};
            ORDERED | SIZED | SUBSIZED
        }
    };
}
