//! Java's three workhorse collections, for code that is being ported to Rust.
//!
//! Each behaves like a Java reference: `clone` gives another reference to the same collection, methods take
//! `&self`, and iterators are detached and fail fast. The methods are those of the traits in [`java`].
//!
//! ```
//! use seqcheck_impls::ArrayList;
//! use seqcheck_impls::java::{Collection, Exception, List};
//!
//! let list = ArrayList::from_iter([1, 2, 3]);
//! let mut iterator = list.list_iterator();
//! assert_eq!(iterator.next(), Ok(1));
//! iterator.remove()?;
//! list.add(4)?;
//! assert_eq!(iterator.next(), Err(Exception::ConcurrentModification));
//! assert_eq!(list.to_array()?, [2, 3, 4]);
//! # Ok::<(), Exception>(())
//! ```
//!
//! The `subjects` feature is for the `seqcheck` command and its tests, and is not part of the supported API.

mod array_deque;
mod array_list;
mod linked_list;
mod std_traits;
#[cfg(feature = "subjects")]
mod subjects;

pub use array_deque::ArrayDeque;
pub use array_list::ArrayList;
pub use linked_list::LinkedList;
pub use seqcheck_model::ported as java;
#[cfg(feature = "subjects")]
#[doc(hidden)]
pub use subjects::{BuiltIn, Kind, built_ins, correct_java_subjects, correct_rust_subjects, subject};
