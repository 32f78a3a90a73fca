//! Keyed calls that are judged as another call is.

use super::JavaCall as C;

impl C {
    /// Whether the call belongs to a map, one of its entries, or a set with an order.
    #[inline]
    pub fn is_keyed(self) -> bool {
        self >= C::MapSize
    }

    /// The more basic call that means the same on a receiver with the same elements; or else this one.
    pub fn twin(self) -> C {
        match self {
            C::MapSize => C::Size,
            C::MapIsEmpty => C::IsEmpty,
            C::MapClear => C::Clear,
            C::MapForEach => C::ForEach,
            C::MapForEachNull => C::ForEachNull,
            C::MapHashCode => C::SetHashCode,
            C::MapToString => C::ToString,
            C::MapEqualsObject => C::EqualsObject,
            C::EntriesEqual => C::MapEquals,
            C::First | C::FirstKey | C::SequencedGetFirst => C::GetFirst,
            C::Last | C::LastKey | C::SequencedGetLast => C::GetLast,
            C::SequencedRemoveFirst => C::RemoveFirst,
            C::SequencedRemoveLast => C::RemoveLast,
            C::SetPollFirst => C::PollFirst,
            C::SetPollLast => C::PollLast,
            C::MapComparator => C::SetComparator,
            C::LowerKey => C::Lower,
            C::FloorKey => C::Floor,
            C::CeilingKey => C::Ceiling,
            C::HigherKey => C::Higher,
            C::SequencedFirstEntry => C::FirstEntry,
            C::SequencedLastEntry => C::LastEntry,
            C::SequencedPollFirstEntry => C::PollFirstEntry,
            C::SequencedPollLastEntry => C::PollLastEntry,
            other => other,
        }
    }
}
