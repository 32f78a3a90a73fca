//! What a method often means outside std, so that a report can say how to describe such a type.

use super::{Kind, RustCall as C, RustProfile, Trait};
use crate::vocabulary::{Call, Contract, Elem, Outcome, WordChange, sorted};

const QUEUE: &str = "`pop` gives the oldest element; if it is a queue, write `pop_front = |c| c.pop(), without pop`";
const STACK: &str = "it lists the newest element first; if it is a stack, write \
                     `push_front = |c, x| c.push(x), pop_front = |c| c.pop(), without push, without pop`";
const SORTED: &str = "it orders its elements by value; if that is as meant, describe it with `heap!` or `set!`";
const MIN_HEAP: &str = "it gives its least element first; if that is as meant, add `min_heap` to its description";
const SORTED_KEYS: &str = "it keeps its keys sorted; if that is as meant, write `sorted` in place of `insertion_order`";
const NEWEST_FIRST: &str =
    "it lists the newest key first; if that is as meant, write `newest_first` in place of `insertion_order`";

/// For a map or a set that is said to be in insertion order, and lists its keys in another.
fn advice_on_order(init: &[Elem], outcome: &Outcome) -> Option<&'static str> {
    let keys = match outcome {
        Outcome::Entries(entries) => entries.iter().map(|(key, _)| *key).collect(),
        _ => outcome.as_list()?.to_vec(),
    };
    let once_each =
        |is_kept: &dyn Fn(usize) -> bool| Vec::from_iter((0..init.len()).filter(|&at| is_kept(at)).map(|at| init[at]));
    let by_first = once_each(&|at| !init[..at].contains(&init[at]));
    let by_last = once_each(&|at| !init[at + 1..].contains(&init[at]));
    if keys == sorted(&by_first) {
        Some(SORTED_KEYS)
    } else {
        [by_first, by_last].iter().any(|order| order.iter().rev().eq(&keys)).then_some(NEWEST_FIRST)
    }
}

impl RustProfile {
    /// Maps and sets differ on what it does to use a key that is there, and on whether their order is a part of their
    /// value. `call` is the one that went wrong.
    pub(super) fn with_a_word_on_keys(&self, call: Call) -> Vec<WordChange> {
        let change = |word: &str| WordChange {
            word: word.replace('-', "_").replace(' ', ", "),
            is_added: true,
            is_fallback: word.split(' ').count() > 1,
            is_one_cause: true,
            words: format!("{} {word}", self.spelling().join(" ")),
        };
        let shows_ages = self.keeps_ages() && call == C::Contents.call();
        let compares = [C::Eq, C::Hash].map(C::call).contains(&call);
        let words = [
            (Trait::InsertionOrder, "insertion-order", compares && !self.is_ordered()),
            (Trait::InsertionOrder, "insertion-order insert-refreshes", compares && !self.is_ordered()),
            (Trait::InsertRefreshes, "insert-refreshes", shows_ages && !self.is(Trait::AccessOrder)),
            (Trait::AccessOrder, "access-order", shows_ages),
            (Trait::ReplacesKeys, "replaces-keys", true),
        ];
        let has_keys = matches!(self.kind, Kind::Map | Kind::Set);
        words.into_iter().filter(|&(it, _, suits)| has_keys && suits && !self.is(it)).map(|it| change(it.1)).collect()
    }

    /// `init` is in no order, and unless the subject has little room, has one element twice. `is_filled_by_push` rules out
    /// `push_back`, which has only one meaning.
    pub(super) fn advice_on(
        &self,
        call: Call,
        init: &[Elem],
        outcome: &Outcome,
        is_filled_by_push: bool,
    ) -> Option<&'static str> {
        let by_value = sorted(init);
        let reversed = |elements: &[Elem]| Vec::from_iter(elements.iter().rev().copied());
        let gives = |element: Option<&Elem>| match *outcome {
            Outcome::Some(given) | Outcome::Int(given) => element == Some(&Some(given as i32)),
            Outcome::Entry((item, _)) => element == Some(&item),
            _ => false,
        };
        let lists = |elements: &[Elem]| outcome.as_list() == Some(elements);
        match (self.kind, C::of(call)?) {
            (Kind::Sequence, _) if !is_filled_by_push => None,
            (Kind::Sequence, C::Pop) if gives(init.first()) => Some(QUEUE),
            (Kind::Sequence, C::Pop) => (gives(by_value.first()) || gives(by_value.last())).then_some(SORTED),
            (Kind::Sequence, C::Contents) if lists(&reversed(init)) => Some(STACK),
            (Kind::Sequence, C::Contents) => (lists(&by_value) || lists(&reversed(&by_value))).then_some(SORTED),
            (Kind::Map | Kind::Set, C::Contents) if self.is(Trait::InsertionOrder) => advice_on_order(init, outcome),
            _ if self.is(Trait::MinHeap) => None,
            (Kind::Heap, C::Pop | C::Peek) => gives(by_value.first()).then_some(MIN_HEAP),
            // The items of a starting content have rising priorities.
            (Kind::PriorityQueue, C::Pop | C::Peek) => gives(init.first()).then_some(MIN_HEAP),
            _ => None,
        }
    }
}
