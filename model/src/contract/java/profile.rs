//! A subject's promises under the Java contract.

use super::calls::{JavaCall, Owner};
use super::words::{CONTRADICTIONS, SPELLINGS, Word, spelling};
use crate::vocabulary::{
    Binds, Call, Contract, Conventions, Elem, Origin, WordChange, kind_of, number_word, suggestion,
};

fn writes() -> std::vec::IntoIter<JavaCall> {
    let is_method = |call: JavaCall| call.owner() != Owner::Lists && call.ordinary() == call;
    let mut writes = JavaCall::ALL.to_vec();
    writes.retain(|&call| call.spec().effect.writes() && is_method(call));
    writes.into_iter()
}

/// The writes that a name in `unsupported=` stands for: `List.add` is one, and `add` is that of every interface.
fn writes_named(name: &str) -> Result<Vec<JavaCall>, String> {
    let names = |call: JavaCall| [call.call().key(), call.spec().name.to_owned()];
    let named: Vec<JavaCall> =
        writes().filter(|&call| names(call).iter().any(|own| own.eq_ignore_ascii_case(name))).collect();
    if named.is_empty() {
        return Err(format!(
            "`unsupported=` takes writes, and `{name}` is none{}",
            suggestion(name, writes().flat_map(names))
        ));
    }
    Ok(named)
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct JavaProfile {
    words: u64,
    /// One bit for each call that `unsupported=` lists.
    unsupported: [u64; JavaCall::ALL.len().div_ceil(64)],
    pub capacity: Option<usize>,
}

impl JavaProfile {
    #[inline]
    pub fn is(&self, word: Word) -> bool {
        self.words & (1 << word as u32) != 0
    }

    #[inline]
    pub(crate) fn is_unsupported(&self, call: JavaCall) -> bool {
        self.unsupported[call as usize / 64] & (1 << (call as usize % 64)) != 0
    }

    /// Whether `unsupported=` lists a write that others may be built on. A map's views are not built on `setValue`.
    #[inline]
    pub(crate) fn lists_unsupported(&self) -> bool {
        let listed: u32 = self.unsupported.iter().map(|bits| bits.count_ones()).sum();
        listed > u32::from(self.is_unsupported(JavaCall::SetValue))
    }

    /// The order of a `sorted` collection.
    pub(crate) fn compare(&self, one: &Elem, other: &Elem) -> std::cmp::Ordering {
        if self.is(Word::Descending) { other.cmp(one) } else { one.cmp(other) }
    }

    /// Into the order of [`compare`](Self::compare).
    pub(super) fn sort(&self, elements: &mut [Elem]) {
        elements.sort_unstable();
        if self.is(Word::Descending) {
            elements.reverse();
        }
    }

    pub(crate) fn is_any(&self, words: &[Word]) -> bool {
        words.iter().any(|&word| self.is(word))
    }

    /// As `holds`, but also for a null that may or may not be taken.
    pub(super) fn may_hold(&self, element: Elem) -> bool {
        self.holds(element) || (element.is_none() && self.is(Word::MaybeNulls))
    }

    pub fn is_list(&self) -> bool {
        self.is_any(&[Word::List, Word::Stack])
    }

    /// Whether the subject is a set or a map, whose calls and views go by key.
    #[inline]
    pub(super) fn has_keys(&self) -> bool {
        self.is(Word::Set) || self.is(Word::Map)
    }

    pub(super) fn is_sequence(&self) -> bool {
        self.is_list() || self.is(Word::Deque)
    }

    /// Whether the subject is a lone iterator. Each one that is opened then has a copy of the starting content.
    pub fn is_lone_iterator(&self) -> bool {
        self.is_any(&[Word::Iterator, Word::ListIterator])
    }

    fn is_collection(&self) -> bool {
        self.is_list() || self.is_any(&[Word::Deque, Word::Queue, Word::Set, Word::Collection])
    }

    pub fn is_ordered(&self) -> bool {
        !self.is(Word::Unordered) && !self.is(Word::OwnOrder)
    }

    /// A list that is also a deque has each first/last method once, as the deque's.
    fn is_deque_twin(&self, call: JavaCall) -> bool {
        self.is(Word::Deque) && (JavaCall::ListGetFirst..=JavaCall::ListRemoveLast).contains(&call)
    }

    pub(crate) fn parse(words: &[&str]) -> Result<JavaProfile, String> {
        let (mut profile, mut unsupported) = (JavaProfile::default(), Vec::new());
        for typed in words.iter().map(|word| word.to_lowercase()) {
            if let Some(number) = typed.strip_prefix("capacity=") {
                profile.capacity = number_word("capacity", number, profile.capacity)?;
            } else if let Some(names) = typed.strip_prefix("unsupported=") {
                for name in names.split(',') {
                    unsupported.extend(writes_named(name)?);
                }
            } else if let Some((word, _)) = SPELLINGS.iter().find(|(_, spelling)| *spelling == typed) {
                profile.words |= 1 << *word as u32;
            } else {
                let known =
                    SPELLINGS.iter().map(|(_, spelling)| *spelling).chain(["capacity=N", "unsupported=CALLS", "rust"]);
                return Err(format!("unknown profile word `{typed}`{}", suggestion(&typed, known)));
            }
        }
        // A bare name such as `clear` should not bring a map's calls into the profile of a list.
        let (is_map, is_set) = (profile.is(Word::Map), profile.is(Word::Set));
        let is_of_sets = |call: JavaCall| matches!(call.owner(), Owner::NavigableSet | Owner::SequencedCollection);
        for call in unsupported.into_iter().filter(|&call| !call.is_keyed() || is_map || (is_set && is_of_sets(call))) {
            profile.unsupported[call as usize / 64] |= 1 << (call as usize % 64);
        }
        profile.check_consistent()?;
        Ok(profile)
    }

    fn check_consistent(&self) -> Result<(), String> {
        let contradiction = |one: Word, other: Word| {
            let (one, other) = (spelling(one), spelling(other));
            Err(format!("the profile words `{one}` and `{other}` contradict each other"))
        };
        for (word, ruled_out) in CONTRADICTIONS {
            if let Some(&other) = ruled_out.iter().find(|&&other| self.is(word) && self.is(other)) {
                return contradiction(word, other);
            }
        }
        // Together they describe a priority queue: its head is the least, and it iterates in any order.
        if self.is(Word::Sorted) && self.is(Word::Unordered) && !self.is(Word::Queue) {
            return contradiction(Word::Sorted, Word::Unordered);
        }
        let needs = [
            (Word::Lifo, "queue", self.is(Word::Queue)),
            (Word::Descending, "sorted", self.is(Word::Sorted)),
            (Word::Evicts, "capacity=N", self.capacity.is_some()),
            (Word::ClampsRanges, "sorted", self.is(Word::Sorted)),
            (Word::AccessOrder, "map", self.is(Word::Map)),
            (Word::NullValues, "map", self.is(Word::Map)),
            (Word::DistinctValues, "map", self.is(Word::Map)),
        ];
        if let Some((word, needed, _)) = needs.into_iter().find(|&(word, _, present)| self.is(word) && !present) {
            return Err(format!("the profile word `{}` needs `{needed}`", spelling(word)));
        }
        if !self.is_collection() && !self.is_any(&[Word::Iterable, Word::Map]) && !self.is_lone_iterator() {
            let interfaces = "list, deque, queue, set, stack, collection, map, iterable, iterator or list-iterator";
            return Err(format!("a profile needs an interface: {interfaces}"));
        }
        Ok(())
    }
}

impl Contract for JavaProfile {
    fn has(&self, origin: Origin, call: Call) -> bool {
        let Some(call) = JavaCall::of(call) else { return false };
        let made_by = |makers: &[JavaCall]| makers.iter().any(|&maker| origin == Some(maker.call()));
        let whole = origin.is_none();
        let view = kind_of(origin) == Binds::View;
        let enumeration = made_by(&[JavaCall::Enumeration]);
        if whole && self.is_lone_iterator() {
            return call == JavaCall::Iterator || (call == JavaCall::ListIterator && self.is(Word::ListIterator));
        }
        let keyed = self.keyed_interfaces(origin);
        match call.owner() {
            Owner::Object => whole && (self.is_collection() || self.is(Word::Map)),
            Owner::Wrapper => whole && (self.is_list() || self.is(Word::Map)) && self.is(Word::Unmodifiable),
            // A map is no argument for the methods of its views of keys, values and entries.
            Owner::Collection | Owner::Set if call.passes_own_class() && self.is(Word::Map) => false,
            _ if keyed.is_some() => keyed.is_some_and(|interfaces| interfaces.have(call, self)),
            Owner::Iterable => whole || view,
            // Any iterable has the last two, and the first walks it.
            _ if whole && matches!(call, JavaCall::ToArray | JavaCall::ForEach | JavaCall::Spliterator) => true,
            Owner::Collection | Owner::Collections => view || (whole && self.is_collection()),
            Owner::List | Owner::Lists => view || (whole && self.is_list() && !self.is_deque_twin(call)),
            Owner::Queue => whole && self.is_any(&[Word::Queue, Word::Deque]),
            Owner::Deque => whole && self.is(Word::Deque),
            Owner::Stack => whole && self.is(Word::Stack),
            Owner::Iterator if call == JavaCall::IteratorSource => {
                kind_of(origin) == Binds::Iterator && self.is_lone_iterator()
            }
            Owner::Iterator => kind_of(origin) == Binds::Iterator && !enumeration,
            Owner::ListIterator => made_by(&[JavaCall::ListIterator, JavaCall::ListIteratorAt]),
            Owner::Enumeration => enumeration,
            Owner::Spliterator => kind_of(origin) == Binds::Spliterator,
            Owner::Entry => self.is(Word::Map) && made_by(&[JavaCall::Iterator]),
            _ => false,
        }
    }

    #[inline]
    fn holds(&self, element: Elem) -> bool {
        element.map_or(self.is(Word::Nulls), |value| value >= 0 || !self.is(Word::Checked))
    }

    fn spelling(&self) -> Vec<String> {
        let spell = |spellings: &[(Word, &str)]| -> Vec<String> {
            spellings.iter().filter(|(word, _)| self.is(*word)).map(|(_, text)| (*text).to_owned()).collect()
        };
        let (before, after) =
            SPELLINGS.split_at(SPELLINGS.iter().take_while(|(word, _)| *word != Word::Evicts).count());
        // Overloads share a key, which stands where the first of them does.
        let mut keys: Vec<String> = Vec::new();
        let listed = Vec::from_iter(writes().filter(|&call| self.is_unsupported(call)).map(|call| call.call().key()));
        for call in writes() {
            let key = call.call().key();
            if listed.contains(&key) && !keys.contains(&key) {
                keys.push(key);
            }
        }
        let unsupported = Vec::from_iter((!keys.is_empty()).then(|| format!("unsupported={}", keys.join(","))));
        let capacity = self.capacity.iter().map(|capacity| format!("capacity={capacity}")).collect();
        [spell(before), unsupported, capacity, spell(after)].concat()
    }

    fn conventions(&self) -> &'static Conventions {
        &super::CONVENTIONS
    }

    fn capacity(&self) -> Option<usize> {
        self.capacity
    }

    #[inline]
    fn is_distinct(&self) -> bool {
        self.has_keys() || self.is(Word::Distinct)
    }

    /// A set's calls take elements, and are drawn as any collection's are.
    fn is_keyed(&self) -> bool {
        self.is(Word::Map)
    }

    fn is_heap(&self) -> bool {
        self.is(Word::Queue) && self.is(Word::Unordered)
    }

    fn word_changes(&self, call: Call, len: usize) -> Vec<WordChange> {
        self.changed_by_a_word(call, len)
    }

    fn family(&self) -> &'static str {
        if self.is(Word::Map) { "java-map" } else { "java" }
    }
}
