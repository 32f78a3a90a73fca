//! Java's collection interfaces as Rust traits, and the way to test types that implement them.
//!
//! A collection here behaves like a Java reference: its methods take `&self`, its iterators and views do not
//! borrow it, and **`Clone` gives another reference to the same collection**, as it does for an `Rc`.
//!
//! There are three ways in, from least work to most:
//!
//! - implement [`Slots`] on a plain struct, and wrap it in a [`RandomAccessList`];
//! - implement [`Sequential`], and wrap it in a [`SequentialList`];
//! - implement [`Collection`] with [`List`], [`Deque`] or the others, overriding whichever defaults you like.
//!
//! A map implements [`Map`], and perhaps [`SequencedMap`] or [`NavigableMap`], from two or three methods each.
//!
//! Then hand a constructor to [`Ported`].

pub mod algorithms;

mod adapter;
mod collection;
mod derived;
mod dispatch;
mod estimates;
mod foreseen;
mod index_iterator;
mod iterators;
mod keyed;
mod list;
mod object;
mod passed;
mod queues;
mod reversed;
mod session;
mod skeletons;
mod spliterators;
mod sub_list;

pub use crate::vocabulary::Exception;
pub use adapter::Ported;
pub use collection::{Collection, Set};
pub use iterators::{Descending, Enumeration, JavaIterator, ListIterator, Spliterator, characteristics};
pub use keyed::{EntryIterator, Map, NavigableMap, NavigableSet, Remapping, SequencedMap, SequencedSet};
pub use list::{List, element_index, position_index};
pub use object::Object;
pub use queues::{Deque, Queue, Stack};
pub use skeletons::{RandomAccessList, Sequential, SequentialList, Slots};
pub use spliterators::{ArraySpliterator, BatchSpliterator};

/// A result, or the exception that Java would throw.
pub type Thrown<T> = Result<T, Exception>;

/// Java's `Consumer`.
pub type Action<'a, E> = &'a mut dyn FnMut(E) -> Thrown<()>;

/// Java's `Predicate`.
pub type Predicate<'a, E> = &'a mut dyn FnMut(&E) -> Thrown<bool>;

/// Java's `UnaryOperator`.
pub type Operator<'a, E> = &'a mut dyn FnMut(E) -> Thrown<E>;

/// Java's `Comparator`.
pub type Comparator<'a, E> = &'a mut dyn FnMut(&E, &E) -> Thrown<std::cmp::Ordering>;
