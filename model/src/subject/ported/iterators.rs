//! The traversal interfaces.

use super::derived::{derived, unsupported};
use super::{Action, Exception, Thrown};

/// `java.util.Iterator`.
pub trait JavaIterator<E> {
    /// Whether [`next`](Self::next) has an element to return.
    fn has_next(&self) -> bool;

    /// Moves past the next element and returns it.
    fn next(&mut self) -> Thrown<E>;

    /// Removes the element last returned. Unsupported by default.
    fn remove(&mut self) -> Thrown<()> {
        unsupported("JavaIterator::remove")
    }

    /// Visits every element left.
    fn for_each_remaining(&mut self, action: Action<'_, E>) -> Thrown<()> {
        derived("JavaIterator::for_each_remaining");
        while self.has_next() {
            action(self.next()?)?;
        }
        Ok(())
    }
}

/// `java.util.ListIterator`: a cursor between two elements.
pub trait ListIterator<E>: JavaIterator<E> {
    /// Moves back past the previous element and returns it.
    fn previous(&mut self) -> Thrown<E>;

    /// How many elements lie before the cursor.
    fn next_index(&self) -> i32;

    /// Whether an element lies before the cursor.
    fn has_previous(&self) -> bool {
        self.next_index() > 0
    }

    /// The index of the element before the cursor, or -1.
    fn previous_index(&self) -> i32 {
        self.next_index() - 1
    }

    /// Replaces the element last returned. Unsupported by default.
    fn set(&mut self, _element: E) -> Thrown<()> {
        unsupported("ListIterator::set")
    }

    /// Inserts just before the cursor. Unsupported by default.
    fn add(&mut self, _element: E) -> Thrown<()> {
        unsupported("ListIterator::add")
    }
}

/// Walks a list iterator backwards, for [`Deque::descending_iterator`](super::Deque::descending_iterator).
pub struct Descending<E>(Box<dyn ListIterator<E>>);

impl<E> Descending<E> {
    /// Starts from wherever `iterator` stands.
    pub fn new(iterator: Box<dyn ListIterator<E>>) -> Self {
        Descending(iterator)
    }
}

impl<E> JavaIterator<E> for Descending<E> {
    fn has_next(&self) -> bool {
        self.0.has_previous()
    }

    fn next(&mut self) -> Thrown<E> {
        self.0.previous()
    }

    fn remove(&mut self) -> Thrown<()> {
        self.0.remove()
    }
}

/// `java.util.Enumeration`.
pub trait Enumeration<E> {
    /// Whether an element is left.
    fn has_more_elements(&self) -> bool;

    /// Moves past the next element and returns it.
    fn next_element(&mut self) -> Thrown<E>;
}

pub(super) struct Enumerated<E>(pub Box<dyn JavaIterator<E>>);

impl<E> Enumeration<E> for Enumerated<E> {
    fn has_more_elements(&self) -> bool {
        self.0.has_next()
    }

    fn next_element(&mut self) -> Thrown<E> {
        self.0.next()
    }
}

/// The flags of [`Spliterator::characteristics`], with Java's values.
pub mod characteristics {
    /// No two elements are equal.
    pub const DISTINCT: u32 = 0x1;
    /// The elements come in ascending order.
    pub const SORTED: u32 = 0x4;
    /// The elements have an order, and a split hands off a prefix.
    pub const ORDERED: u32 = 0x10;
    /// The size is exact before traversal.
    pub const SIZED: u32 = 0x40;
    /// No element is null.
    pub const NONNULL: u32 = 0x100;
    /// The source cannot change.
    pub const IMMUTABLE: u32 = 0x400;
    /// The source may change during traversal.
    pub const CONCURRENT: u32 = 0x1000;
    /// Every part of a split is sized.
    pub const SUBSIZED: u32 = 0x4000;
}

/// `java.util.Spliterator`.
pub trait Spliterator<E> {
    /// Visits the next element, and says whether there was one.
    fn try_advance(&mut self, action: Action<'_, E>) -> Thrown<bool>;

    /// Hands off some of the elements left, or declines.
    fn try_split(&mut self) -> Thrown<Option<Box<dyn Spliterator<E>>>>;

    /// About how many elements are left.
    fn estimate_size(&mut self) -> u64;

    /// A union of [`characteristics`].
    fn characteristics(&self) -> u32;

    /// Visits every element left.
    fn for_each_remaining(&mut self, action: Action<'_, E>) -> Thrown<()> {
        derived("Spliterator::for_each_remaining");
        while self.try_advance(action)? {}
        Ok(())
    }

    /// Whether it reports every one of these [`characteristics`].
    fn has_characteristics(&self, flags: u32) -> bool {
        self.characteristics() & flags == flags
    }

    /// The estimate, if it is exact.
    fn exact_size_if_known(&mut self) -> Option<u64> {
        (self.characteristics() & characteristics::SIZED != 0).then(|| self.estimate_size())
    }

    /// Java's `getComparator`, for the natural order: it succeeds if the source is sorted.
    fn comparator(&self) -> Thrown<()> {
        if self.characteristics() & characteristics::SORTED == 0 { Err(Exception::IllegalState) } else { Ok(()) }
    }
}
