//! The profile words of the Rust contract. The `sequence!` macro works most of them out from the types.

use super::calls::RustCall;
use super::own::OwnCalls;
use crate::vocabulary::{Args, Elem, Origin, number_word, suggestion};

const KEYS: [&str; 17] = [
    "rust",
    "overwrites",
    "evicts",
    "capacity",
    "min-len",
    "values",
    "mapped",
    "fallible",
    "panicking",
    "fused",
    "exact",
    "paired",
    "silent",
    "noop",
    "from",
    "fn",
    "law",
];

/// What sort of collection a subject is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Kind {
    #[default]
    Sequence,
    Map,
    Set,
    Heap,
    /// A heap of distinct items, each with a priority.
    PriorityQueue,
    Slab,
}

const KINDS: [(Kind, &str); 5] = [
    (Kind::Map, "map"),
    (Kind::Set, "set"),
    (Kind::Heap, "heap"),
    (Kind::PriorityQueue, "priority-queue"),
    (Kind::Slab, "slab"),
];

/// A profile word that stands alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trait {
    Unordered,
    Sorted,
    InsertionOrder,
    NewestFirst,
    InsertRefreshes,
    AccessOrder,
    ReplacesKeys,
    MinHeap,
    UniqueHandles,
}

/// Each word, with the kinds that can have it.
const TRAITS: [(Trait, &str, &[Kind]); 9] = [
    (Trait::Unordered, "unordered", &[Kind::Sequence]),
    (Trait::Sorted, "sorted", &[Kind::Map, Kind::Set]),
    (Trait::InsertionOrder, "insertion-order", &[Kind::Map, Kind::Set, Kind::Slab]),
    (Trait::NewestFirst, "newest-first", &[Kind::Map, Kind::Set]),
    (Trait::InsertRefreshes, "insert-refreshes", &[Kind::Map, Kind::Set]),
    (Trait::AccessOrder, "access-order", &[Kind::Map, Kind::Set]),
    (Trait::ReplacesKeys, "replaces-keys", &[Kind::Map, Kind::Set]),
    (Trait::MinHeap, "min-heap", &[Kind::Heap, Kind::PriorityQueue]),
    (Trait::UniqueHandles, "unique-handles", &[Kind::Slab]),
];

/// A label is chosen by one byte.
const MOST_LABELS: usize = 255;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct RustProfile {
    pub capacity: Option<usize>,
    /// Elements are below this.
    pub values: Option<usize>,
    /// The same for a map's values.
    pub mapped: Option<usize>,
    /// A full sequence overwrites, and a full map evicts.
    pub overwrites: bool,
    pub min_len: usize,
    pub kind: Kind,
    pub(crate) traits: u16,
    /// The calls of a slab that give each element with its handle.
    pub(crate) paired: CallSet,
    /// The insertions and removals of a keyed collection that do not say what was there.
    pub(crate) silent: CallSet,
    pub(crate) own: OwnCalls,
    /// The calls that fail the other way than their names suggest.
    pub(crate) unconventional: CallSet,
    pub(crate) fused: CallSet,
    pub(crate) exact: CallSet,
    pub(crate) noops: Vec<String>,
    pub(crate) constructors: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct CallSet([bool; RustCall::ALL.len()]);

impl Default for CallSet {
    fn default() -> CallSet {
        CallSet([false; RustCall::ALL.len()])
    }
}

impl CallSet {
    pub fn set(&mut self, call: RustCall, member: bool) {
        self.0[call as usize] = member;
    }

    #[inline]
    pub fn has(&self, call: RustCall) -> bool {
        self.0[call as usize]
    }

    fn names(self, wanted: &dyn Fn(RustCall) -> bool) -> String {
        let members = RustCall::ALL.iter().filter(|&&call| self.has(call) && wanted(call));
        let mut names: Vec<&str> = members.map(|call| call.spec().name).collect();
        names.dedup();
        names.join(",")
    }
}

fn may_be_silent(call: RustCall) -> bool {
    use RustCall::*;
    matches!(call, MapInsert | SetInsert | PushItem | MapShiftInsert | SetShiftInsert)
        || matches!(call, RemoveKey | SwapRemoveKey | ShiftRemove)
}

pub(crate) fn maker(origin: Origin) -> Option<RustCall> {
    RustCall::of(origin?)
}

/// One more than `value`, or 0 after the last of so many `values`.
pub(crate) fn successor(value: i32, values: Option<usize>) -> i32 {
    value.checked_add(1).filter(|&next| values.is_none_or(|limit| (next as usize) < limit)).unwrap_or(0)
}

impl RustProfile {
    #[inline]
    pub fn is(&self, word: Trait) -> bool {
        self.traits & 1 << word as u8 != 0
    }

    pub fn add(&mut self, word: Trait) {
        self.traits |= 1 << word as u8;
    }

    /// Whether iteration has an order that the model knows.
    pub fn is_ordered(&self) -> bool {
        match self.kind {
            Kind::Sequence => !self.is(Trait::Unordered),
            _ => [Trait::Sorted, Trait::InsertionOrder, Trait::NewestFirst].into_iter().any(|word| self.is(word)),
        }
    }

    /// Says why the words do not go together, if they do not.
    pub(crate) fn check_consistent(&self) -> Result<(), String> {
        let orders = [Trait::Sorted, Trait::InsertionOrder, Trait::NewestFirst];
        let kind = KINDS.iter().find(|(kind, _)| *kind == self.kind).map_or("sequence", |(_, word)| word);
        if let Some((_, word, _)) = TRAITS.iter().find(|(it, _, kinds)| self.is(*it) && !kinds.contains(&self.kind)) {
            Err(format!("the profile word `{word}` is not for a {kind}"))
        } else if orders.into_iter().filter(|&order| self.is(order)).count() > 1 {
            Err("`sorted`, `insertion-order` and `newest-first` contradict each other".to_owned())
        } else if self.overwrites && !matches!(self.kind, Kind::Sequence | Kind::Map | Kind::Set) {
            Err(format!("the profile word `evicts` is not for a {kind}"))
        } else if self.overwrites && self.capacity.is_none() {
            Err(format!("the profile word `{}` needs `capacity=N`", self.word_for_overwriting()))
        } else if self.min_len > 0 && self.kind != Kind::Sequence {
            Err(format!("`min-len=` is not for a {kind}"))
        } else if self.capacity.is_some_and(|capacity| capacity < self.min_len) {
            Err("`min-len=` is more than `capacity=`".to_owned())
        } else if let Some(call) = RustCall::ALL.iter().find(|&&call| self.silent.has(call) && !may_be_silent(call)) {
            Err(format!("`silent=` is for insertions and removals by key, and `{}` is none", call.spec().name))
        } else if [self.values, self.mapped].contains(&Some(0)) {
            Err(format!("`{}=0` leaves no elements", if self.values == Some(0) { "values" } else { "mapped" }))
        } else {
            Ok(())
        }
    }

    fn word_for_overwriting(&self) -> &'static str {
        if self.kind == Kind::Sequence { "overwrites" } else { "evicts" }
    }

    pub(super) fn incremented(&self, element: Elem) -> Elem {
        element.map(|value| successor(value, self.values))
    }

    /// The element once a call with these arguments has had it by `&mut`.
    pub(super) fn written(&self, element: Elem, args: &Args) -> Elem {
        if args.increments() { self.incremented(element) } else { element }
    }

    pub(super) fn increment(&self, elements: &mut [Elem]) {
        elements.iter_mut().for_each(|element| *element = self.incremented(*element));
    }

    /// Whether the call reports failure with `None` or `Err`, and not by panicking.
    #[inline]
    pub fn is_fallible(&self, call: RustCall) -> bool {
        call.fallible_by_convention() != self.unconventional.has(call)
    }

    #[inline]
    pub(super) fn fits(&self, len: usize) -> bool {
        self.capacity.is_none_or(|capacity| len <= capacity)
    }

    pub(super) fn words(&self) -> Vec<String> {
        let mut words = vec!["rust".to_owned()];
        for &(kind, word) in &KINDS {
            words.extend((kind == self.kind).then(|| word.to_owned()));
        }
        for &(known, word, _) in &TRAITS {
            words.extend(self.is(known).then(|| word.to_owned()));
        }
        let listed = |key: &str, names: String| (!names.is_empty()).then(|| format!("{key}={names}"));
        let number = |key: &str, number: Option<usize>| number.map(|number| format!("{key}={number}"));
        let is_there = |call: RustCall| self.collection_has(call);
        for word in [
            number("capacity", self.capacity),
            self.overwrites.then(|| self.word_for_overwriting().to_owned()),
            number("min-len", (self.min_len > 0).then_some(self.min_len)),
            number("values", self.values),
            number("mapped", self.mapped),
            listed("fallible", self.unconventional.names(&|call| is_there(call) && !call.fallible_by_convention())),
            listed("panicking", self.unconventional.names(&|call| is_there(call) && call.fallible_by_convention())),
            listed("fused", self.fused.names(&is_there)),
            listed("exact", self.exact.names(&is_there)),
            listed("paired", self.paired.names(&|call| is_there(call) && self.kind == Kind::Slab)),
            listed("silent", self.silent.names(&is_there)),
            listed("noop", self.noops.join(",")),
            listed("from", self.constructors.join(",")),
        ] {
            words.extend(word);
        }
        words.extend(self.own.spelling());
        words
    }

    pub(crate) fn parse(words: &[&str]) -> Result<RustProfile, String> {
        let mut profile = RustProfile::default();
        let mut declared = [CallSet::default(); 2];
        let is_named = |name: &str| words.iter().any(|word| word.eq_ignore_ascii_case(name));
        let mut kinds = KINDS.into_iter().filter(|(_, name)| is_named(name));
        profile.kind = kinds.next().map_or(Kind::Sequence, |(kind, _)| kind);
        if let Some((_, second)) = kinds.next() {
            return Err(format!("a subject is of one kind, so it cannot also be a `{second}`"));
        }
        TRAITS.into_iter().filter(|(_, name, _)| is_named(name)).for_each(|(word, ..)| profile.add(word));
        let plain_words = || KINDS.map(|(_, name)| name).into_iter().chain(TRAITS.map(|(_, name, _)| name));
        let calls: Vec<RustCall> = RustCall::ALL.iter().copied().filter(|&call| profile.collection_has(call)).collect();
        let mut min_len = None;
        for word in words {
            let (key, value) = word.split_once('=').unwrap_or((word, ""));
            let key = key.to_lowercase();
            match (key.as_str(), value) {
                ("rust", "") => {}
                (plain, "") if plain_words().any(|known| known == plain) => {}
                ("overwrites" | "evicts", "") => profile.overwrites = true,
                ("capacity", _) => profile.capacity = number_word(&key, value, profile.capacity)?,
                ("min-len", _) => min_len = number_word(&key, value, min_len)?,
                ("values", _) => profile.values = number_word(&key, value, profile.values)?,
                ("mapped", _) => profile.mapped = number_word(&key, value, profile.mapped)?,
                ("fallible", _) => add_calls(&mut declared[0], &calls, &key, value)?,
                ("panicking", _) => add_calls(&mut declared[1], &calls, &key, value)?,
                ("fused", _) => add_calls(&mut profile.fused, &calls, &key, value)?,
                ("exact", _) => add_calls(&mut profile.exact, &calls, &key, value)?,
                ("paired", _) => add_calls(&mut profile.paired, &calls, &key, value)?,
                ("silent", _) => add_calls(&mut profile.silent, &calls, &key, value)?,
                ("noop", _) => add_labels(&mut profile.noops, &key, value)?,
                ("from", _) => add_labels(&mut profile.constructors, &key, value)?,
                ("fn" | "law", _) => profile.own.add_spelled(value, key == "law")?,
                _ => {
                    let hint = suggestion(&key, KEYS.into_iter().chain(plain_words()));
                    return Err(format!("`{word}` is not a word of a `rust` profile{hint}"));
                }
            }
        }
        profile.min_len = min_len.unwrap_or(0);
        let [fallible, panicking] = declared;
        for &call in RustCall::ALL {
            if fallible.has(call) && panicking.has(call) {
                return Err(format!("`fallible=` and `panicking=` contradict each other on `{}`", call.spec().name));
            }
            let other_way = if call.fallible_by_convention() { panicking } else { fallible };
            profile.unconventional.set(call, other_way.has(call));
        }
        profile.check_consistent().map(|()| profile)
    }
}

/// A name stands for all its overloads.
fn add_calls(set: &mut CallSet, calls: &[RustCall], key: &str, names: &str) -> Result<(), String> {
    for name in names.split(',') {
        let mut named = calls.iter().filter(|call| call.spec().name.eq_ignore_ascii_case(name)).peekable();
        if named.peek().is_none() {
            let hint = suggestion(name, calls.iter().map(|call| call.spec().name));
            return Err(format!("`{key}=` lists calls, and `{name}` is none{hint}"));
        }
        named.for_each(|&call| set.set(call, true));
    }
    Ok(())
}

pub(super) fn is_method_name(name: &str) -> bool {
    name.starts_with(|c: char| c.is_alphabetic() || c == '_') && name.chars().all(|c| c.is_alphanumeric() || c == '_')
}

fn add_labels(labels: &mut Vec<String>, key: &str, names: &str) -> Result<(), String> {
    for name in names.split(',') {
        if !is_method_name(name) {
            return Err(format!("`{key}=` lists method names, and `{name}` is none"));
        }
        if labels.len() == MOST_LABELS {
            return Err(format!("`{key}=` lists more than {MOST_LABELS} names"));
        }
        if !labels.iter().any(|label| label == name) {
            labels.push(name.to_owned());
        }
    }
    Ok(())
}
