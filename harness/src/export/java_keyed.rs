//! The Java expressions for the calls of maps, entries and sorted sets.

use seqcheck_model::java::{JavaCall as C, Owner};
use seqcheck_model::{Args, Param};

/// `arguments` are the step's elements and lists, already printed. In the result, `$` is the receiver, and `@` the
/// callback's hook. `None` for a call that is written as on any collection.
pub(super) fn template(call: C, args: &Args, arguments: &[String], of_entries: bool, is_map: bool) -> Option<String> {
    let (name, word, listed) = (call.spec().name, call.word(args), arguments.join(", "));
    let function = match word {
        "minus" => "minus(a, b)",
        "null" => "null",
        _ => "{ throw new CallbackException(); }",
    };
    let entries = if is_map { "$.entrySet()" } else { "$" };
    let held = format!("held({entries}, {listed}, {})", word == "altered");
    Some(match call {
        C::Iterator if is_map => "$.entrySet().iterator()".to_owned(),
        C::ToArray if is_map => "visited(visit -> { for (Object e : $.entrySet()) visit.accept(e); })".to_owned(),
        C::Next if of_entries => "$Entry = $.next()".to_owned(),
        C::RemoveIf if of_entries => {
            format!(
                "$.removeIf(e -> {{ Integer key = asNumber(e.getKey()); @return key != null && (key & 1) == {listed}; }})"
            )
        }
        C::ToArrayOf if of_entries => format!("entriesInArray($, {listed})"),
        C::ToArrayBy if of_entries => "generated($, Map.Entry[]::new)".to_owned(),
        _ if !call.is_keyed() || call.passes_sorted_set() || (call.passes_null() && call != C::MergeNull) => {
            return None;
        }
        C::MergeNull => format!("$.merge({}, asValue(0), null)", arguments[0]),
        C::PutAll => format!("$.putAll(entries({listed}))"),
        C::PutAllOf => format!("$.putAll(inOrder(entries({listed}), {}))", word == "descending"),
        C::ComputeIfAbsent => format!("$.{name}({}, a -> {})", arguments[0], function.replace(", b)", ", null)")),
        C::ComputeIfPresent | C::Compute => format!("$.{name}({}, (a, b) -> {function})", arguments[0]),
        C::Merge => format!("$.merge({}, {}, (a, b) -> {function})", arguments[0], arguments[1]),
        C::MapForEach => "visited(visit -> $.forEach((k, v) -> { visit.accept(entry(k, v)); @}))".to_owned(),
        C::MapReplaceAll => "$.replaceAll((a, b) -> { @return minus(a, b); })".to_owned(),
        C::MapToString => "asText($.toString())".to_owned(),
        C::MapHashCode => "asHash($)".to_owned(),
        C::MapEquals => format!("$.equals({held})"),
        C::AfterSetValue => format!("afterSetValue($, \"{word}\")"),
        C::SetComparator | C::MapComparator => "signOf($.comparator())".to_owned(),
        C::EntryEquals => format!("$Entry.equals(likeness($Entry, \"{word}\"))"),
        C::EntryHashCode => "asHash($Entry)".to_owned(),
        _ if call.owner() == Owner::Entry => format!("$Entry.{name}({listed})"),
        _ if call.call().takes(Param::Probes) => format!("$.{name}(new LinkedHashSet<>({held}.entrySet()))"),
        _ if call.owner() == Owner::EntrySet => format!("$.{name}(entry({listed}))"),
        _ => {
            // Only a navigable set's or map's methods say whether an end is included.
            let bounds = call.bounds_asked(args).filter(|_| !word.is_empty())?;
            let ends = arguments.iter().zip(bounds.into_iter().flatten());
            let ends: Vec<String> = ends.map(|(key, (_, is_included))| format!("{key}, {is_included}")).collect();
            format!("$.{name}({})", ends.join(", "))
        }
    })
}
