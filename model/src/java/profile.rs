//! The profile words of the Java contract.

use super::calls::{JavaCall, Owner};
use crate::call::{Binds, Call, Origin, kind_of};
use crate::profile::number_word;
use crate::step::Elem;
use crate::suggest::suggestion;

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
}

const SPELLINGS: [(Word, &str); 19] = [
    (Word::List, "list"),
    (Word::Deque, "deque"),
    (Word::Queue, "queue"),
    (Word::Set, "set"),
    (Word::Stack, "stack"),
    (Word::Collection, "collection"),
    (Word::Iterable, "iterable"),
    (Word::Lifo, "lifo"),
    (Word::Sorted, "sorted"),
    (Word::Unordered, "unordered"),
    (Word::Nulls, "nulls"),
    (Word::Checked, "checked"),
    (Word::FixedSize, "fixed-size"),
    (Word::Unmodifiable, "unmodifiable"),
    (Word::NoAdd, "no-add"),
    (Word::FailFast, "fail-fast"),
    (Word::BestEffort, "best-effort"),
    (Word::Snapshot, "snapshot"),
    (Word::WeaklyConsistent, "weakly-consistent"),
];

/// Each word on the left rules out those on its right.
const CONTRADICTIONS: [(Word, &[Word]); 9] = [
    (Word::Set, &[Word::List, Word::Deque, Word::Queue, Word::Stack]),
    (Word::Stack, &[Word::Deque, Word::Queue]),
    (Word::Lifo, &[Word::List, Word::Deque, Word::Set, Word::Stack, Word::Sorted, Word::Unordered]),
    (Word::Sorted, &[Word::List, Word::Deque, Word::Stack]),
    (Word::Unordered, &[Word::List, Word::Deque, Word::Stack]),
    (Word::Unmodifiable, &[Word::FixedSize]),
    (Word::FailFast, &[Word::BestEffort, Word::Snapshot, Word::WeaklyConsistent]),
    (Word::BestEffort, &[Word::Snapshot, Word::WeaklyConsistent]),
    (Word::Snapshot, &[Word::WeaklyConsistent]),
];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct JavaProfile {
    words: u32,
    pub capacity: Option<usize>,
}

impl JavaProfile {
    #[inline]
    pub fn is(&self, word: Word) -> bool {
        self.words & (1 << word as u32) != 0
    }

    fn is_any(&self, words: &[Word]) -> bool {
        words.iter().any(|&word| self.is(word))
    }

    pub fn is_list(&self) -> bool {
        self.is_any(&[Word::List, Word::Stack])
    }

    fn is_collection(&self) -> bool {
        self.is_list() || self.is_any(&[Word::Deque, Word::Queue, Word::Set, Word::Collection])
    }

    pub fn is_ordered(&self) -> bool {
        !self.is(Word::Unordered)
    }

    #[inline]
    pub fn holds(&self, element: Elem) -> bool {
        element.map_or(self.is(Word::Nulls), |value| value >= 0 || !self.is(Word::Checked))
    }

    pub(crate) fn has(&self, origin: Origin, call: JavaCall) -> bool {
        let made_by = |makers: &[JavaCall]| makers.iter().any(|&maker| origin == Some(Call::Java(maker)));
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

    /// A list that is also a deque has each first/last method once, as the deque's.
    fn is_deque_twin(&self, call: JavaCall) -> bool {
        self.is(Word::Deque) && (JavaCall::ListGetFirst..=JavaCall::ListRemoveLast).contains(&call)
    }

    pub(crate) fn parse(words: &[&str]) -> Result<JavaProfile, String> {
        let mut profile = JavaProfile::default();
        for typed in words.iter().map(|word| word.to_lowercase()) {
            if let Some(number) = typed.strip_prefix("capacity=") {
                profile.capacity = number_word("capacity", number, profile.capacity)?;
            } else if let Some((word, _)) = SPELLINGS.iter().find(|(_, spelling)| *spelling == typed) {
                profile.words |= 1 << *word as u32;
            } else {
                let known = SPELLINGS.iter().map(|(_, spelling)| *spelling).chain(["capacity=N", "rust"]);
                return Err(format!("unknown profile word `{typed}`{}", suggestion(&typed, known)));
            }
        }
        profile.check_consistent()?;
        Ok(profile)
    }

    fn check_consistent(&self) -> Result<(), String> {
        let contradiction = |one: Word, other: Word| {
            let (one, other) = (SPELLINGS[one as usize].1, SPELLINGS[other as usize].1);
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
        if self.is(Word::Lifo) && !self.is(Word::Queue) {
            return Err("the profile word `lifo` needs `queue`".to_owned());
        }
        if !self.is_collection() && !self.is(Word::Iterable) {
            return Err("a profile needs an interface: list, deque, queue, set, stack, collection or iterable".into());
        }
        Ok(())
    }

    pub(crate) fn words(&self) -> Vec<String> {
        let spell = |spellings: &[(Word, &str)]| -> Vec<String> {
            spellings.iter().filter(|(word, _)| self.is(*word)).map(|(_, text)| (*text).to_owned()).collect()
        };
        let (general, iterators) = SPELLINGS.split_at(Word::FailFast as usize);
        let capacity = self.capacity.iter().map(|capacity| format!("capacity={capacity}")).collect();
        [spell(general), capacity, spell(iterators)].concat()
    }
}
