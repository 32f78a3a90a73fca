//! The simpler calls that the JDK's algorithms, default methods and skeletons are made of.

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

/// A list's `clear` is absent: it goes through `removeRange`, which no other call reaches, so a fault there would be lost.
pub(super) fn inherited_routes(call: Call) -> &'static [&'static [Call]] {
    let Some(call) = C::of(call) else { return &[] };
    match call {
        C::Swap | C::Reverse | C::Rotate | C::Shuffle => routes!(Get, Set),
        C::Fill | C::Copy | C::IteratorSet => routes!(Set),
        C::BinarySearch | C::IndexOfSubList | C::LastIndexOfSubList | C::Next | C::Previous => routes!(Get),
        C::ListGetFirst | C::ListGetLast => routes!(Get),
        C::IteratorAdd | C::AddAllAt | C::AddAllOfAt | C::ListAddFirst => routes!(AddAt),
        C::IteratorRemove | C::ListRemoveFirst | C::ListRemoveLast => routes!(RemoveAt),
        C::ReplaceAll => routes!(ListIterator Next IteratorSet),
        C::Add => routes!(AddAt, Offer),
        C::AddAll | C::AddAllOf | C::ListAddLast => routes!(Add),
        C::Element => routes!(Peek),
        C::RemoveHead => routes!(Poll),
        C::Contains => routes!(ContainsKey, ContainsValue),
        C::Disjoint | C::ContainsAll | C::ContainsAllOf => routes!(Contains),
        C::ContainsItself | C::RetainItself => routes!(Contains, ContainsEntry),
        C::SetEquals | C::SetEqualsOf => routes!(ContainsAll),
        C::RemoveAll | C::RemoveAllOf => routes!(RemoveValue, Iterator Next IteratorRemove),
        C::RemoveValue | C::RemoveIf | C::RetainAll | C::RetainAllOf | C::RetainEntries => {
            routes!(Iterator Next IteratorRemove)
        }

        C::GetOrDefault => routes!(MapGet, ContainsKey),
        C::PutIfAbsent | C::ComputeIfAbsent => routes!(MapGet, Put),
        C::RemoveMapping => routes!(MapGet, ContainsKey, MapRemove),
        C::Replace | C::ReplaceMapping => routes!(MapGet, ContainsKey, Put),
        C::ComputeIfPresent | C::Merge => routes!(MapGet, Put, MapRemove),
        C::Compute => routes!(MapGet, ContainsKey, Put, MapRemove),
        C::PutAll | C::PutAllOf => routes!(Put),
        C::MapReplaceAll => routes!(Iterator Next SetValue),
        C::ContainsEntries | C::EntriesEqual => routes!(ContainsEntry),
        C::RemoveEntries => routes!(RemoveEntry, Iterator Next IteratorRemove),
        _ => &[],
    }
}
