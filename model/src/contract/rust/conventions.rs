//! The parts that Rust's calls play in a search.

use super::{RustCall as C, rules};
use crate::vocabulary::{Binds, Call, Conventions, InstanceCalls, IteratorCalls, SingleCalls, Step};

/// Far more elements than any collection under test holds.
const UNBOUNDED_SKIP: i64 = 1 << 24;

fn stand_ins(step: &Step) -> Option<[Call; 2]> {
    let calls = match C::of(step.call)? {
        C::IterLast | C::Count | C::Min | C::Max | C::IsSorted => [C::Walk, C::Fold],
        C::Nth if step.args.numbers[0] >= UNBOUNDED_SKIP => [C::Walk; 2],
        C::NthBack if step.args.numbers[0] >= UNBOUNDED_SKIP => [C::WalkBack; 2],
        _ => return None,
    };
    Some(calls.map(C::call))
}

macro_rules! listed {
    ($($call:ident)*) => { &[$(C::$call.call()),*] };
}

/// By std's provided methods, and by what collections commonly do. A walk stands for `next`.
fn bases(call: Call) -> &'static [Call] {
    let Some(call) = C::of(call) else { return &[] };
    match call {
        C::PartialCmp => const { listed!(Cmp) },
        C::AsRef => const { listed!(AsSlice) },
        C::AsMut => const { listed!(AsMutSlice) },
        C::IntoBoxedSlice => const { listed!(IntoVec) },
        C::Min => const { listed!(MinBy Reduce Fold Walk) },
        C::Max => const { listed!(MaxBy Reduce Fold Walk) },
        C::MinBy | C::MaxBy => const { listed!(Reduce Fold Walk) },
        C::ForEach | C::Reduce | C::Partition | C::MinByKey | C::MaxByKey => const { listed!(Fold Walk) },
        C::IterLast | C::Count => const { listed!(Fold Walk) },
        C::IsSorted => const { listed!(IsSortedBy All Walk) },
        C::IsSortedBy => const { listed!(All Walk) },
        C::Lt | C::Le | C::Gt | C::Ge => const { listed!(IterPartialCmp Walk) },
        C::Ne => const { listed!(IterEq Walk) },
        C::NthBack | C::Rfind | C::Rposition => const { listed!(WalkBack) },
        C::Nth | C::Collect | C::Sum | C::Product | C::IsSortedByKey => const { listed!(Walk) },
        _ if call.searches() || call.compares_iterators() => const { listed!(Walk) },
        _ => &[],
    }
}

/// By what collections commonly do. A method that returns `&mut` cannot call its twin, but may share a helper with it.
fn routes(call: Call) -> &'static [&'static [Call]] {
    let Some(call) = C::of(call) else { return &[] };
    match call {
        C::Index => const { &[listed!(Get)] },
        C::IndexMut => const { &[listed!(GetMut)] },
        C::RangeMut => const { &[listed!(Range)] },
        C::RotateLeft => const { &[listed!(PopFront PushBack)] },
        C::RotateRight => const { &[listed!(PopBack PushFront)] },
        C::ContainsKey | C::GetKeyValue | C::MapIndex => const { &[listed!(MapGet)] },
        C::SetGet => const { &[listed!(SetContains)] },
        C::Replace => const { &[listed!(RemoveKey)] },
        C::KeyRangeMut => const { &[listed!(KeyRange)] },
        C::IntoSortedVec => const { &[listed!(Peek Pop)] },
        C::IntoKeys | C::IntoValues => const { &[listed!(IntoIter)] },
        C::Reduce | C::Min | C::Max | C::MinBy | C::MaxBy | C::MinByKey | C::MaxByKey => {
            const { &[listed!(Next Fold)] }
        }
        // These may stop early, and then drop an iterator that is partly used.
        _ if call.compares_iterators() || matches!(call, C::IsSorted | C::IsSortedBy | C::IsSortedByKey) => {
            const { &[listed!(Next IterDrop)] }
        }
        _ => &[],
    }
}

/// These store one element or entry, at the back if there is an order.
pub(crate) const APPENDERS: &[Call] = listed!(PushBack Push TryPush MapInsert SetInsert PushItem);

pub(crate) static CONVENTIONS: Conventions = Conventions {
    disposal: Some(C::Drop.call()),
    borrowing: &[Binds::Iterator, Binds::Cursor, Binds::View],
    self_described: listed!(Derived Make MakeFrom MakeBackwards MakeBackwardsFrom Union SymmetricDifference),
    stand_ins,
    bases,
    routes,
    basic_reads: listed!(Len MapGet SetContains),
    basic_removals: listed!(RemoveKey Remove),
    incomparable: listed!(Capacity BinarySearch Debug Forget ForgetCursor),
    occasional: listed!(
        ForEach Collect Reduce Partition Sum Product Find FindMap Position Any All Rfind Rposition MinBy
        MaxBy MinByKey MaxByKey IsSortedBy IsSortedByKey IterCmp IterPartialCmp IterEq Ne Lt Le Gt Ge
    ),
    laying_out: listed!(From FromSlice FromIter MakeContiguous Reserve ReserveExact TryReserve TryReserveExact ShrinkToFit Noop),
    audit_reads: listed!(Len Front Back First Last),
    emptiness_reads: listed!(Len IsEmpty Contents First Front Last Back Get),
    openers: listed!(Iter IntoIter Derived Make MakeFrom CursorMut CursorFrontMut GapCursor WrappingGapCursor),
    name_of_profile: "its description",
    instance_calls: Some(InstanceCalls {
        clone: C::Clone.call(),
        clone_from: C::CloneFrom.call(),
        empty: C::New.call(),
    }),
    iterator_calls: Some(IteratorCalls { moves: [C::Next.call(), C::NextBack.call()], walk: C::Walk.call() }),
    single_calls: SingleCalls {
        appenders: APPENDERS,
        prependers: listed!(PushFront),
        back_removers: listed!(PopBack Pop),
        front_removers: listed!(PopFront),
        by_index: None,
    },
    ..Conventions::plain("rust", C::CALLS, rules::ALL, C::Contents.call())
};
