//! The parts that Java's calls play in a search.

use super::characteristics::FLAG_NAMES;
use super::routes::{counterpart_on_map, routes, walks_of};
use super::special_arguments::explain_argument;
use super::{JavaCall as C, rules};
use crate::vocabulary::{Conventions, SingleCalls, Step};

fn explain_word(step: &Step) -> Option<(&'static str, &'static str)> {
    Some(match C::of(step.call)? {
        C::MergeNull => ("merge(KEY, null)", "merge is given a value, and null for its function"),
        C::ToArrayOf => ("toArray(N)", "toArray is given an array of N elements, each -1"),
        C::SetComparator | C::MapComparator => {
            ("comparator()", "a comparator is shown as the sign of its compare(1, 2)")
        }
        _ => return explain_argument(step),
    })
}

pub(crate) static CONVENTIONS: Conventions = Conventions {
    overloads_under_key: &[C::ToArrayOf.call(), C::ListIteratorAt.call()],
    source_observer: Some(C::IteratorSource.call()),
    numbers: i32::MIN as i64..=i32::MAX as i64,
    far_indices: &[-1, -1, -2, i32::MAX as i64, i32::MIN as i64],
    passes_any_element: true,
    failure_unbinds: true,
    wide_results: Some(&[C::EstimateSize.call(), C::GetExactSizeIfKnown.call()]),
    // The order depends on thread scheduling.
    unordered_results: &[C::StreamForEach.call()],
    flags_of: |call| if call == C::Characteristics.call() { &FLAG_NAMES } else { &[] },
    explain_word,
    walks_of,
    routes,
    basic_reads: &[C::Size.call(), C::MapSize.call(), C::Contains.call(), C::MapGet.call(), C::ContainsKey.call()],
    basic_removals: &[C::MapRemove.call(), C::RemoveValue.call(), C::RemoveAt.call()],
    key_views: &[C::KeySet.call(), C::NavigableKeySet.call(), C::DescendingKeySet.call(), C::SequencedKeySet.call()],
    counterpart_on_map,
    linear_searches: &[
        C::Equals.call(),
        C::SetEquals.call(),
        C::EqualsOf.call(),
        C::SetEqualsOf.call(),
        C::MapEquals.call(),
        C::EqualsOwn.call(),
        C::SetEqualsOwn.call(),
        C::SetEqualsSorted.call(),
        C::MapEqualsOwn.call(),
        C::EntriesEqual.call(),
    ],
    laying_out: &[C::Clone.call(), C::RoundTrip.call(), C::CopyConstruct.call()],
    openers: &[C::ListIterator.call(), C::Iterator.call(), C::Spliterator.call()],
    held_iterator: Some([C::Iterator.call(), C::Next.call()]),
    range_removal: Some([C::SubList.call(), C::Clear.call()]),
    single_calls: SingleCalls {
        front_removers: &[C::Poll.call(), C::RemoveAt.call()],
        by_index: Some([C::AddAt.call(), C::RemoveAt.call()]),
        ..SingleCalls::NONE
    },
    open_at: Some(C::ListIteratorAt.call()),
    mirror_images: &[[C::Next.call(), C::Previous.call()], [C::HasNext.call(), C::HasPrevious.call()]],
    by_index: &[
        (C::Next.call(), C::Get.call(), Some(0)),
        (C::NextElement.call(), C::Get.call(), Some(0)),
        (C::Previous.call(), C::Get.call(), Some(-1)),
        (C::IteratorAdd.call(), C::AddAt.call(), Some(0)),
        (C::IteratorSet.call(), C::Set.call(), None),
        (C::IteratorRemove.call(), C::RemoveAt.call(), None),
    ],
    primitive_reads: &[
        &[(C::Get.call(), 0)],
        &[(C::Iterator.call(), 0), (C::Next.call(), 0)],
        &[(C::ListIteratorAt.call(), 0), (C::Next.call(), 0)],
        &[(C::ListIteratorAt.call(), 1), (C::Previous.call(), 0)],
    ],
    ..Conventions::plain("java", C::CALLS, rules::ALL, C::ToArray.call())
};
