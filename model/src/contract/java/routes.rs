//! The simpler calls that others are made of, in the JDK's algorithms, default methods and skeletons, and in most classes.

use super::JavaCall as C;
use crate::vocabulary::{Call, Step};

macro_rules! routes {
    ($($($call:ident)+),*) => { const { &[$(&[$(C::$call.call()),+] as &[Call]),*] } };
}

pub(super) fn walks_of(step: &Step) -> &'static [&'static [Call]] {
    match C::of(step.call) {
        Some(C::Min | C::Max | C::Frequency | C::Enumeration) => routes!(Iterator HasNext Next),
        Some(C::Fill | C::Copy | C::Shuffle) => routes!(ListIterator Next IteratorSet),
        Some(C::Reverse | C::Rotate) => routes!(ListIterator Next IteratorSet, ListIteratorAt Previous IteratorSet),
        // An entry set that inherits these from `AbstractSet` relies on the `equals` of its entries.
        Some(C::ContainsItself | C::RetainItself | C::RetainEntries) => routes!(Iterator Next EntryEquals),
        // That walk compares equal entries, which says nothing of why an altered one was removed.
        Some(call @ C::RemoveEntries) if call.word(&step.args) == "held" => routes!(Iterator Next EntryEquals),
        _ => &[],
    }
}

pub(super) fn routes(call: Call) -> &'static [&'static [Call]] {
    let Some(call) = C::of(call) else { return &[] };
    match call.with_plain_argument() {
        _ if call == C::SetEqualsOwn => routes!(Size, ContainsAll, ContainsAllOwn),
        C::Swap | C::Reverse | C::Rotate | C::Shuffle => routes!(Get, Set),
        C::Fill | C::Copy | C::IteratorSet | C::Sort | C::SortBy => routes!(Set),
        C::BinarySearch | C::IndexOfSubList | C::LastIndexOfSubList | C::Next | C::Previous => routes!(Get),
        C::ListGetFirst | C::ListGetLast => routes!(Get),
        C::IteratorAdd | C::AddAllAt | C::AddAllOfAt | C::ListAddFirst => routes!(AddAt),
        C::IteratorRemove | C::ListRemoveFirst | C::ListRemoveLast => routes!(RemoveAt),
        C::ReplaceAll => routes!(ListIterator Next IteratorSet),
        C::Add => routes!(AddAt, Offer),
        C::AddAll | C::AddAllOf | C::ListAddLast => routes!(Add),
        C::Element => routes!(Peek),
        C::RemoveHead => routes!(Poll),
        C::Contains => routes!(ContainsKey, ContainsValue, IndexOf),
        C::IsEmpty | C::EstimateSize | C::GetExactSizeIfKnown => routes!(Size, MapSize),
        C::StreamForEach => routes!(StreamForEachOrdered),
        C::StreamForEachOrdered => routes!(Stream),
        C::Stream => routes!(Get, Spliterator SplitForEachRemaining),
        C::Disjoint | C::ContainsAll | C::ContainsAllOf => routes!(Contains),
        C::ContainsItself | C::RetainItself => routes!(Contains, ContainsEntry),
        C::SetEquals | C::SetEqualsOf => routes!(Size, ContainsAll),
        C::ForEachRemaining => routes!(HasNext Next),
        C::RemoveAll | C::RemoveAllOf => routes!(RemoveValue, Iterator HasNext Next IteratorRemove),
        C::RemoveValue => routes!(Iterator HasNext Next IteratorRemove, IndexOf),
        C::Clear | C::MapClear | C::RemoveIf | C::RetainAll | C::RetainAllOf | C::RetainEntries => {
            routes!(Iterator HasNext Next IteratorRemove)
        }

        C::MapIsEmpty => routes!(MapSize),
        C::ContainsKey | C::MapRemove => routes!(MapGet),
        C::GetOrDefault => routes!(MapGet, ContainsKey),
        C::MapEquals => routes!(MapSize, MapGet, ContainsKey),
        C::PutIfAbsent | C::ComputeIfAbsent => routes!(MapGet, Put),
        C::RemoveMapping => routes!(MapGet, ContainsKey, MapRemove),
        C::Replace | C::ReplaceMapping => routes!(MapGet, ContainsKey, Put),
        C::ComputeIfPresent | C::Merge => routes!(MapGet, Put, MapRemove),
        C::Compute => routes!(MapGet, ContainsKey, Put, MapRemove),
        C::PutAll | C::PutAllOf => routes!(Put),
        C::MapReplaceAll => routes!(Iterator Next SetValue),
        C::ContainsEntries | C::EntriesEqual => routes!(Size, ContainsEntry),
        C::RemoveEntries => routes!(RemoveEntry, Iterator HasNext Next IteratorRemove),

        C::FirstEntry | C::PollFirstEntry => routes!(FirstKey),
        C::LastEntry | C::PollLastEntry => routes!(LastKey),
        C::LowerEntry => routes!(LowerKey),
        C::FloorEntry => routes!(FloorKey),
        C::CeilingEntry => routes!(CeilingKey),
        C::HigherEntry => routes!(HigherKey),
        // A view finds the ends of its range so.
        C::HeadMap | C::TailMap | C::SubMap | C::HeadMapTo | C::TailMapFrom | C::SubMapBetween | C::DescendingMap => {
            routes!(HigherKey, CeilingKey, FloorKey, LowerKey)
        }
        C::HeadSet | C::TailSet | C::SubSet | C::HeadSetTo | C::TailSetFrom | C::SubSetBetween | C::DescendingSet => {
            routes!(Higher, Ceiling, Floor, Lower)
        }
        _ => &[],
    }
}

pub(super) fn counterpart_on_map(call: Call) -> Option<Call> {
    let counterpart = match C::of(call)? {
        C::Size => C::MapSize,
        C::IsEmpty => C::MapIsEmpty,
        C::Clear => C::MapClear,
        C::Contains => C::ContainsKey,
        C::RemoveValue => C::MapRemove,
        C::First | C::SequencedGetFirst => C::FirstKey,
        C::Last | C::SequencedGetLast => C::LastKey,
        C::SetPollFirst | C::SequencedRemoveFirst => C::PollFirstEntry,
        C::SetPollLast | C::SequencedRemoveLast => C::PollLastEntry,
        C::Lower => C::LowerKey,
        C::Floor => C::FloorKey,
        C::Ceiling => C::CeilingKey,
        C::Higher => C::HigherKey,
        C::HeadSet => C::HeadMap,
        C::TailSet => C::TailMap,
        C::SubSet => C::SubMap,
        C::HeadSetTo => C::HeadMapTo,
        C::TailSetFrom => C::TailMapFrom,
        C::SubSetBetween => C::SubMapBetween,
        C::DescendingSet | C::DescendingKeySet | C::SetReversed => C::DescendingMap,
        _ => return None,
    };
    Some(counterpart.call())
}
