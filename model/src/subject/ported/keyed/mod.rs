//! Maps, and the sets that have an order of their own.

mod adapter;
mod dispatch;
mod map;
mod navigable;
mod range;
mod sequenced;
mod views;

pub(super) use dispatch::{Keyed, KeyedInterface, can_express};
pub use map::{EntryIterator, Map, Remapping};
pub use navigable::{NavigableMap, NavigableSet};
pub use sequenced::{SequencedMap, SequencedSet};
