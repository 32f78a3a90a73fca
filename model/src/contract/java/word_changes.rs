//! The profile words that a user may well leave out, or give by mistake.

use super::JavaProfile;
use crate::vocabulary::{Call, Contract, WordChange};

#[rustfmt::skip]
const LEFT_OUT: &[&str] = &[
    "nulls", "null-values", "checked", "unordered", "sorted", "sorted unordered", "descending", "lifo", "access-order",
    "evicts", "snapshot", "unmodifiable", "fixed-size",
];

const MISTAKEN: &[&str] =
    &["nulls", "null-values", "fail-fast", "snapshot", "weakly-consistent", "unmodifiable", "fixed-size"];

impl JavaProfile {
    /// Some of these are no valid profile.
    pub(super) fn changed_by_a_word(&self, call: Call, len: usize) -> Vec<WordChange> {
        let own = self.spelling();
        let has = |word: &str| word.split(' ').any(|part| own.iter().any(|own| own == part));
        let refusals = [format!("unsupported={}", call.key()), "optional-writes".to_owned(), format!("capacity={len}")];
        // A capacity of 0 would excuse any write that an empty collection refuses.
        let added =
            LEFT_OUT.iter().map(|&word| word.to_owned()).chain(refusals).filter(|it| !has(it) && it != "capacity=0");
        let add = |word: String| WordChange {
            words: format!("{} {word}", own.join(" ")),
            word,
            is_added: true,
            is_fallback: false,
            is_one_cause: false,
        };
        let remove = |word: &str| {
            let others: Vec<&str> = own.iter().map(String::as_str).filter(|own| *own != word).collect();
            WordChange {
                word: word.to_owned(),
                is_added: false,
                is_fallback: false,
                is_one_cause: false,
                words: others.join(" "),
            }
        };
        added.map(add).chain(MISTAKEN.iter().copied().filter(|word| has(word)).map(remove)).collect()
    }
}
