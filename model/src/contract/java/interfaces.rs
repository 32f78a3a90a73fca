//! Which calls a set, a map or one of their views has. That follows from the profile and the call that made it.

use super::{JavaCall as C, JavaProfile, Owner, Word};
use crate::vocabulary::Origin;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Set,
    Map,
    Values,
    Entries,
}

/// The Java interfaces that a keyed handle is declared with.
#[derive(Clone, Copy)]
pub(super) struct KeyedInterfaces {
    kind: Kind,
    sorted: bool,
    navigable: bool,
    sequenced: bool,
}

impl JavaProfile {
    /// `None` for a handle that is no set, map or view of one.
    pub(super) fn keyed_interfaces(&self, origin: Origin) -> Option<KeyedInterfaces> {
        let plain = |kind| KeyedInterfaces { kind, sorted: false, navigable: false, sequenced: false };
        let sorted = |kind| KeyedInterfaces { sorted: true, ..plain(kind) };
        let sequenced = |kind| KeyedInterfaces { sequenced: true, ..plain(kind) };
        let navigable = |kind| KeyedInterfaces { kind, sorted: true, navigable: true, sequenced: true };
        Some(match origin.and_then(C::of) {
            None | Some(C::Backing) if self.is_any(&[Word::Set, Word::Map]) => {
                let kind = if self.is(Word::Map) { Kind::Map } else { Kind::Set };
                // Nothing says what a view of an evicting set should drop.
                let has_order = self.is_ordered() && !(kind == Kind::Set && self.is(Word::Evicts));
                match (has_order, self.is(Word::Sorted)) {
                    (false, _) => plain(kind),
                    (true, false) => sequenced(kind),
                    (true, true) => navigable(kind),
                }
            }
            Some(C::KeySet) => plain(Kind::Set),
            Some(C::Values) => plain(Kind::Values),
            Some(C::EntrySet) => plain(Kind::Entries),
            Some(C::SequencedKeySet | C::SetReversed) => sequenced(Kind::Set),
            Some(C::SequencedValues) => sequenced(Kind::Values),
            Some(C::SequencedEntrySet) => sequenced(Kind::Entries),
            Some(C::MapReversed) => KeyedInterfaces { sorted: self.is(Word::Sorted), ..sequenced(Kind::Map) },
            Some(C::HeadSet | C::TailSet | C::SubSet) => sorted(Kind::Set),
            Some(C::HeadMap | C::TailMap | C::SubMap) => sorted(Kind::Map),
            Some(C::HeadSetTo | C::TailSetFrom | C::SubSetBetween | C::DescendingSet) => navigable(Kind::Set),
            Some(C::NavigableKeySet | C::DescendingKeySet) => navigable(Kind::Set),
            Some(C::HeadMapTo | C::TailMapFrom | C::SubMapBetween | C::DescendingMap) => navigable(Kind::Map),
            _ => return None,
        })
    }
}

impl KeyedInterfaces {
    pub fn have(self, call: C, profile: &JavaProfile) -> bool {
        let KeyedInterfaces { kind, sorted, navigable, sequenced } = self;
        let (is_set, is_map) = (kind == Kind::Set, kind == Kind::Map);
        match call.owner() {
            // On a map, these two stand for those of its entry set.
            _ if matches!(call, C::Iterator | C::ToArray) => true,
            _ if kind == Kind::Entries && needs_plain_elements(call) => false,
            Owner::Collection | Owner::Collections => !is_map,
            Owner::Set => is_set || kind == Kind::Entries,
            Owner::SortedSet => is_set && sorted,
            Owner::NavigableSet => is_set && navigable,
            Owner::SequencedSet => is_set && sequenced,
            Owner::SequencedCollection => !is_map && sequenced && !(is_set && call == C::ViewReversed),
            Owner::Map => is_map && (call != C::AfterSetValue || profile.is(Word::Unmodifiable)),
            Owner::SortedMap => is_map && sorted,
            Owner::NavigableMap => is_map && navigable,
            // A sorted map has each method for an end's entry once, as the navigable map's.
            Owner::SequencedMap => is_map && sequenced && !(sorted && call.spec().name.ends_with("Entry")),
            Owner::EntrySet => kind == Kind::Entries,
            _ => false,
        }
    }
}

/// Whether the call stores or compares plain elements. An entry set has forms of its own for those.
fn needs_plain_elements(call: C) -> bool {
    use crate::vocabulary::Param::{Probes, Value, Values};
    let passes_them = [Value, Values, Probes].into_iter().any(|param| call.call().takes(param));
    (passes_them && call.owner() != Owner::EntrySet) || call.owner() == Owner::Collections || call == C::Enumeration
}
