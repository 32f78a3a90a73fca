//! The profile words of the Java contract.

use super::calls::{JavaCall, Owner};
use crate::vocabulary::{Binds, Call, Contract, Conventions, Elem, Origin, kind_of, number_word, suggestion};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Word {
    List,
    Deque,
    Queue,
    Set,
    Stack,
    Collection,
    Iterable,
    Lifo,
    Sorted,
    Unordered,
    Nulls,
    Checked,
    FixedSize,
    Unmodifiable,
    NoAdd,
    FailFast,
    BestEffort,
    Snapshot,
    WeaklyConsistent,
    Descending,
    OwnOrder,
    MaybeNulls,
    OptionalWrites,
    Evicts,
    Bounded,
    AnyString,
    AnyIterators,
}

/// In the order in which a profile is printed.
const SPELLINGS: [(Word, &str); 27] = [
    (Word::List, "list"),
    (Word::Deque, "deque"),
    (Word::Queue, "queue"),
    (Word::Set, "set"),
    (Word::Stack, "stack"),
    (Word::Collection, "collection"),
    (Word::Iterable, "iterable"),
    (Word::Lifo, "lifo"),
    (Word::Sorted, "sorted"),
    (Word::Descending, "descending"),
    (Word::Unordered, "unordered"),
    (Word::OwnOrder, "own-order"),
    (Word::Nulls, "nulls"),
    (Word::MaybeNulls, "maybe-nulls"),
    (Word::Checked, "checked"),
    (Word::FixedSize, "fixed-size"),
    (Word::Unmodifiable, "unmodifiable"),
    (Word::NoAdd, "no-add"),
    (Word::OptionalWrites, "optional-writes"),
    (Word::Evicts, "evicts"),
    (Word::Bounded, "bounded"),
    (Word::AnyString, "any-string"),
    (Word::FailFast, "fail-fast"),
    (Word::BestEffort, "best-effort"),
    (Word::Snapshot, "snapshot"),
    (Word::WeaklyConsistent, "weakly-consistent"),
    (Word::AnyIterators, "any-iterators"),
];

/// Each word on the left rules out those on its right.
const CONTRADICTIONS: [(Word, &[Word]); 12] = [
    (Word::Set, &[Word::List, Word::Deque, Word::Queue, Word::Stack]),
    (Word::Stack, &[Word::Deque, Word::Queue]),
    (Word::Lifo, &[Word::List, Word::Deque, Word::Set, Word::Stack, Word::Sorted, Word::Unordered]),
    (Word::Sorted, &[Word::List, Word::Deque, Word::Stack]),
    (Word::Unordered, &[Word::List, Word::Deque, Word::Stack]),
    (Word::Unmodifiable, &[Word::FixedSize]),
    (Word::FailFast, &[Word::BestEffort, Word::Snapshot, Word::WeaklyConsistent]),
    (Word::BestEffort, &[Word::Snapshot, Word::WeaklyConsistent]),
    (Word::Snapshot, &[Word::WeaklyConsistent]),
    (Word::AnyIterators, &[Word::FailFast, Word::BestEffort, Word::Snapshot, Word::WeaklyConsistent]),
    (Word::OwnOrder, &[Word::List, Word::Deque, Word::Stack, Word::Lifo, Word::Sorted]),
    (Word::Evicts, &[Word::List, Word::Stack, Word::Bounded, Word::OwnOrder]),
];

fn spelling(word: Word) -> &'static str {
    SPELLINGS.iter().find(|(known, _)| *known == word).expect("every word is spelled").1
}

fn writes() -> impl Iterator<Item = JavaCall> {
    let is_method = |call: &JavaCall| call.owner() != Owner::Lists && call.ordinary() == *call;
    JavaCall::ALL.iter().copied().filter(|call| call.spec().effect.writes()).filter(is_method)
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
    words: u32,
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

    #[inline]
    pub(crate) fn lists_unsupported(&self) -> bool {
        self.unsupported.iter().any(|&bits| bits != 0)
    }

    /// The order of a `sorted` collection.
    pub(crate) fn compare(&self, one: &Elem, other: &Elem) -> std::cmp::Ordering {
        if self.is(Word::Descending) { other.cmp(one) } else { one.cmp(other) }
    }

    pub(crate) fn is_any(&self, words: &[Word]) -> bool {
        words.iter().any(|&word| self.is(word))
    }

    pub fn is_list(&self) -> bool {
        self.is_any(&[Word::List, Word::Stack])
    }

    pub(super) fn is_sequence(&self) -> bool {
        self.is_list() || self.is(Word::Deque)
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
        let mut profile = JavaProfile::default();
        for typed in words.iter().map(|word| word.to_lowercase()) {
            if let Some(number) = typed.strip_prefix("capacity=") {
                profile.capacity = number_word("capacity", number, profile.capacity)?;
            } else if let Some(names) = typed.strip_prefix("unsupported=") {
                for name in names.split(',') {
                    for call in writes_named(name)? {
                        profile.unsupported[call as usize / 64] |= 1 << (call as usize % 64);
                    }
                }
            } else if let Some((word, _)) = SPELLINGS.iter().find(|(_, spelling)| *spelling == typed) {
                profile.words |= 1 << *word as u32;
            } else {
                let known =
                    SPELLINGS.iter().map(|(_, spelling)| *spelling).chain(["capacity=N", "unsupported=CALLS", "rust"]);
                return Err(format!("unknown profile word `{typed}`{}", suggestion(&typed, known)));
            }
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
        ];
        if let Some((word, needed, _)) = needs.into_iter().find(|&(word, _, present)| self.is(word) && !present) {
            return Err(format!("the profile word `{}` needs `{needed}`", spelling(word)));
        }
        if !self.is_collection() && !self.is(Word::Iterable) {
            return Err("a profile needs an interface: list, deque, queue, set, stack, collection or iterable".into());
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
        match call.owner() {
            Owner::Iterable => whole || view,
            Owner::Collection | Owner::Collections => view || (whole && self.is_collection()),
            Owner::Object => whole && self.is_collection(),
            Owner::Wrapper => whole && self.is_list() && self.is(Word::Unmodifiable),
            Owner::List | Owner::Lists => view || (whole && self.is_list() && !self.is_deque_twin(call)),
            Owner::Set => whole && self.is(Word::Set),
            Owner::Queue => whole && self.is_any(&[Word::Queue, Word::Deque]),
            Owner::Deque => whole && self.is(Word::Deque),
            Owner::Stack => whole && self.is(Word::Stack),
            Owner::Iterator => kind_of(origin) == Binds::Iterator && !enumeration,
            Owner::ListIterator => made_by(&[JavaCall::ListIterator, JavaCall::ListIteratorAt]),
            Owner::Enumeration => enumeration,
            Owner::Spliterator => kind_of(origin) == Binds::Spliterator,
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
        let keys: Vec<String> =
            writes().filter(|&call| self.is_unsupported(call)).map(|call| call.call().key()).collect();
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

    fn is_distinct(&self) -> bool {
        self.is(Word::Set)
    }
}
