//! Which calls each kind of keyed collection has, and what can be injected into them.

use super::super::{Kind, Owner, RustCall as C, RustProfile, Trait, maker, own};
use crate::vocabulary::{Binds, Call, Contract, Effect, Extras, InjectionKind::*, Origin, Param};

/// Whether entries have positions that calls can name.
pub(super) fn has_positions(profile: &RustProfile) -> bool {
    profile.is(Trait::InsertionOrder) && !profile.overwrites
}

fn is_common(call: C) -> bool {
    use C::*;
    matches!(call, Len | IsEmpty | IsFull | Contents | Clear | Clone | CloneFrom | New | Drop | Iter | IntoIter)
        || matches!(call, Capacity | Reserve | TryReserve | ShrinkToFit | Noop | WithCapacity | KeyedDrain)
}

fn map_or_set_has(profile: &RustProfile, call: C) -> bool {
    use C::*;
    let (is_map, is_sorted, by_position) =
        (profile.kind == Kind::Map, profile.is(Trait::Sorted), has_positions(profile));
    match call {
        Extend | FromIter | Append | Eq | Hash | RemoveKey | KeyedExtractIf => true,
        MapInsert | MapGet | ContainsKey | GetKeyValue | MapPeek | MapIndex | MapGetMut | RemoveEntry => is_map,
        IterMut | Keys | Values | ValuesMut | IntoKeys | IntoValues | KeyedRetain => is_map,
        // Caches differ on which uses of an entry count as an access.
        OrInsert | OrInsertWith | AndModify | EntryGet | EntryInsert | EntryRemove => {
            is_map && !profile.is(Trait::AccessOrder) && !profile.is(Trait::InsertRefreshes)
        }
        GetDisjointMut => is_map && !profile.is(Trait::AccessOrder),
        SetInsert | SetContains | SetGet | Take | Replace | From | IsSubset | IsSuperset | IsDisjoint => !is_map,
        Union | Intersection | Difference | SymmetricDifference | BitOr | BitAnd | Sub | BitXor => !is_map,
        First | Last | PopFirst | PopLast => profile.is_ordered(),
        FirstKeyValue | LastKeyValue => is_map && profile.is_ordered(),
        Cmp | PartialCmp | KeyRange | SplitOffKey | ExtractKeysIf => is_sorted,
        KeyRangeMut => is_map && is_sorted,
        GetIndex | GetIndexOf => by_position || is_sorted,
        Pop | SwapRemoveKey | ShiftRemove | SwapRemoveIndex | ShiftRemoveIndex => by_position,
        MoveIndex | SwapIndices | Truncate | Reverse | SplitOff | Drain | ExtractPositionsIf => by_position,
        GetIndexMut | MapInsertFull | MapShiftInsert | SortKeys => is_map && by_position,
        SetInsertFull | SetShiftInsert | Sort => !is_map && by_position,
        _ => false,
    }
}

pub(in super::super) fn has(profile: &RustProfile, call: C) -> bool {
    use C::*;
    let is_on_top = super::asks_for_top(call) && call != PeekMut;
    is_common(call)
        || (call == Retain && !matches!(profile.kind, Kind::Map | Kind::Slab))
        || match profile.kind {
            Kind::Heap => {
                is_on_top
                    || matches!(call, Push | PeekMut | Extend | FromIter | From | Append | IntoVec)
                    || (call == IntoSortedVec && !profile.is(Trait::MinHeap))
            }
            Kind::PriorityQueue => {
                is_on_top
                    || matches!(
                        call,
                        PushItem | GetPriority | ChangePriority | RemoveKey | Extend | FromIter | Append | Eq
                    )
            }
            Kind::Slab => match call {
                SlabInsert | SlabGet | SlabContains | SlabIndex | SlabGetMut | SlabRemove | SlabTryRemove => true,
                SlabGetDisjointMut | IterMut | Values | ValuesMut | KeyedRetain => true,
                _ => {
                    profile.is_ordered()
                        && (call.owner() == Owner::Slab || matches!(call, Front | Back | PopFront | PopBack))
                }
            },
            _ => map_or_set_has(profile, call),
        }
}

/// Whether the iterator that this call makes has an order that the model knows.
pub(in super::super) fn keeps_order(profile: &RustProfile, maker: Option<C>) -> bool {
    let joins_sets = matches!(maker, Some(C::Union | C::Intersection | C::Difference | C::SymmetricDifference));
    // A cache may give up its entries in the order in which it would evict them, whatever order it shows them in.
    let is_cache = profile.is_keyed() && (profile.overwrites || profile.is(Trait::AccessOrder));
    let empties_cache = is_cache && maker.is_some_and(|maker| maker.spec().effect == Effect::Prune);
    if joins_sets { profile.is(Trait::Sorted) } else { profile.is_ordered() && !empties_cache }
}

/// After a panic or a forgotten borrow, one read has to show the whole state. These have ages or handles that it would not.
pub(in super::super) fn has_hidden_state(profile: &RustProfile) -> bool {
    let lists_by_age = profile.is(Trait::InsertionOrder) || profile.is(Trait::NewestFirst);
    (profile.is_keyed() && profile.overwrites && !lists_by_age)
        || (profile.kind == Kind::Slab && !profile.paired.has(C::Contents))
}

pub(in super::super) fn injections(profile: &RustProfile, origin: Origin, any_call: Call) -> Extras {
    let has_hidden_state = has_hidden_state(profile);
    let Some(call) = C::of(any_call).map(C::judged_as) else {
        return own::injections(profile, any_call).only_if(!has_hidden_state);
    };
    let takes = |param: Param| any_call.takes(param);
    let injections = if call.owner() == Owner::Iter {
        // Only an iterator that owns its items drops them.
        let owns = matches!(maker(origin), Some(C::IntoIter | C::IntoKeys | C::IntoValues | C::Drain | C::KeyedDrain));
        super::super::injection::injections(Some(C::IntoIter), call).only_if(owns)
    } else if call == C::Append || (call.spec().binds == Binds::Iterator && call != C::Drain) {
        // A panic would leave two collections uncertain, or comes only once the iterator is used.
        Extras::NONE
    } else {
        let (writes, builds) =
            (call.spec().effect.writes(), matches!(call, C::Clone | C::FromIter | C::From) || call.is_set_operator());
        let searches = takes(Param::Key) || takes(Param::Values) || call == C::Eq;
        let is_heap = matches!(profile.kind, Kind::Heap | Kind::PriorityQueue);
        let sifts = (writes || takes(Param::Values)) && !matches!(call, C::Clear | C::Drop | C::IntoVec);
        let asks = matches!(call, C::Retain | C::KeyedRetain | C::OrInsertWith);
        let kinds = [
            (ClonePanics, (writes || builds) && call != C::Drop),
            // A slab that stored the element would have no way left to say under which handle.
            (
                DropPanics,
                !(profile.kind == Kind::Slab && call.spec().effect == Effect::Grow)
                    && (writes || builds)
                    && call.spec().effect != Effect::Set,
            ),
            (CmpPanics, if is_heap { sifts } else { searches && call != C::SplitOffKey }),
            (
                HashPanics,
                (searches || matches!(call, C::Reserve | C::TryReserve | C::ShrinkToFit))
                    && !is_heap
                    && !profile.is(Trait::Sorted),
            ),
            (ClosurePanics, asks),
            (SourcePanics, takes(Param::SOURCE)),
            (HintOver, takes(Param::SOURCE)),
            (HintUnder, takes(Param::SOURCE)),
        ];
        Extras::injecting(&Vec::from_iter(kinds.into_iter().filter(|(_, applies)| *applies).map(|(kind, _)| kind)))
    };
    injections.only_if(!has_hidden_state)
}
