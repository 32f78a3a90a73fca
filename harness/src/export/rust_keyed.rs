//! The templates for the calls of maps, sets and heaps.

use seqcheck_model::rust::{Kind, Owner, RustCall as C};
use seqcheck_model::{Modifier, Step};

/// As a sequence's, and `MAPPED` is the value that goes with the key. `None` if a sequence's template serves.
#[rustfmt::skip]
pub(super) fn template(call: C, kind: Kind, increments: bool) -> Option<&'static str> {
    let has_values = matches!(kind, Kind::Map | Kind::PriorityQueue);
    Some(match call {
        C::Contents if has_values => "$.iter().map(|(key, mapped)| (value(key), value(mapped))).take(1 << 22).collect::<Vec<_>>()",
        C::MapInsert | C::PushItem => "$.NAME(@, MAPPED)",
        C::MapInsertFull => "$.NAME(@, MAPPED).0",
        C::SetInsertFull => "$.NAME(@).0",
        C::MapShiftInsert => "$.NAME(#, @, MAPPED)",
        C::ChangePriority => "$.NAME(&@, MAPPED)",
        C::MapGet | C::MapPeek | C::SetContains | C::ContainsKey | C::SetGet | C::GetKeyValue | C::GetPriority => "$.NAME(&@)",
        C::RemoveKey | C::RemoveEntry | C::Take | C::SwapRemoveKey | C::ShiftRemove | C::GetIndexOf | C::SplitOffKey => "$.NAME(&@)",
        C::MapIndex => "&$[&@]",
        C::MapGetMut => "$.NAME(&@).map(|place| std::mem::replace(place, MAPPED))",
        C::GetIndexMut => "$.NAME(#).map(|(_, place)| std::mem::replace(place, MAPPED))",
        C::GetDisjointMut => "{ let keys = #; let places = $.NAME([&keys[0], &keys[1], &keys[2]]); keys.iter().zip(places).filter_map(|(key, place)| place.map(|item| (value(key), TAKE))).collect::<Vec<_>>() }",
        C::PeekMut => "$.NAME().map(|mut top| std::mem::replace(&mut *top, @))",
        C::OrInsert if increments => "inc($.entry(@).NAME(MAPPED))",
        C::OrInsert => "value($.entry(@).NAME(MAPPED))",
        C::OrInsertWith if increments => "inc($.entry(@).NAME(|| { reach(\"closure_panics\"); MAPPED }))",
        C::OrInsertWith => "value($.entry(@).NAME(|| { reach(\"closure_panics\"); MAPPED }))",
        C::AndModify => "{ let mut old = None; let _ = $.entry(@).NAME(|place| old = Some(std::mem::replace(place, MAPPED))); old }",
        C::KeyedRetain if increments => "$.NAME(|key, mapped| { let keeps = SEE(key) WORD; inc(mapped); keeps })",
        C::KeyedRetain | C::Retain | C::KeyedExtractIf if has_values => "$.NAME(|key, _| SEE(key) WORD)",
        C::ExtractKeysIf | C::ExtractPositionsIf if has_values => "$.NAME(#, |key, _| SEE(key) WORD)",
        C::KeyedExtractIf => "$.NAME(|key| SEE(key) WORD)",
        C::ExtractKeysIf | C::ExtractPositionsIf => "$.NAME(#, |key| SEE(key) WORD)",
        C::IsSubset | C::IsSuperset | C::IsDisjoint => "$.NAME(&#)",
        C::Union | C::Intersection | C::Difference | C::SymmetricDifference => "$.NAME(&#)",
        C::BitOr => "&$ | &#",
        C::BitAnd => "&$ & &#",
        C::Sub => "&$ - &#",
        C::BitXor => "&$ ^ &#",
        C::IntoKeys | C::IntoValues | C::IntoSortedVec => "std::mem::replace(&mut $, Subject::new()).NAME()",
        C::Fold | C::Rfold if has_values => "$.NAME(Vec::new(), |mut all, item| { all.push(item); all })",
        C::ForEach if has_values => "{ let mut all = Vec::new(); $.for_each(|item| all.push(item)); all }",
        _ => return None,
    })
}

/// Whether a template can make the step. A test knows neither a slab's handles, nor the type of a map's entries, nor
/// how to mark a key, and its closures take elements and not pairs.
pub(super) fn can_spell(step: &Step, call: C, kind: Kind) -> bool {
    use C::*;
    let takes_no_closure = matches!(call, Next | NextBack | Nth | NthBack | SizeHint | IterLen | Count | IterLast)
        || matches!(
            call,
            Walk | WalkBack | Fold | Rfold | ForEach | Collect | IterClone | IterDebug | IterDrop | Forget
        );
    let writes_later = step.args.increments() && matches!(call, IterMut | ValuesMut | KeyRangeMut);
    kind != Kind::Slab
        && !matches!(step.args.modifier, Some(Modifier::Marked | Modifier::IsMarked))
        && !matches!(call, EntryGet | EntryInsert | EntryRemove)
        && !writes_later
        && (call.owner() != Owner::Iter || takes_no_closure || matches!(kind, Kind::Set | Kind::Heap))
}
