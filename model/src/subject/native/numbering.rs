//! Gives numbers to values of which nothing is known but `==` and `Debug`.

use std::cell::Cell;
use std::collections::HashMap;
use std::fmt::Debug;

/// Distinct values, in the order in which they were first seen.
pub(super) struct Numbering<T> {
    pub values: Vec<T>,
    /// The numbers of the values with each text, so that a search need not compare with all.
    by_text: HashMap<String, Vec<usize>>,
    /// For each value, the one that was last looked for after it. Walks tend to repeat, so this saves making a text.
    followers: Vec<Cell<usize>>,
    last_found: Cell<usize>,
}

impl<T> Default for Numbering<T> {
    fn default() -> Self {
        Numbering { values: Vec::new(), by_text: HashMap::new(), followers: Vec::new(), last_found: Cell::new(0) }
    }
}

impl<T: PartialEq + Debug> Numbering<T> {
    /// A value that is not equal to itself, such as NaN, is known by its text alone.
    #[allow(clippy::eq_op)]
    fn with_text(&self, value: &T, text: &str) -> Option<usize> {
        let is_same = |&number: &usize| self.values[number] == *value || value != value;
        self.by_text.get(text)?.iter().copied().find(is_same)
    }

    pub fn find(&self, value: &T) -> Option<usize> {
        let follower = self.followers.get(self.last_found.get())?;
        let number = Some(follower.get())
            .filter(|&guess| self.values.get(guess) == Some(value))
            .or_else(|| self.with_text(value, &format!("{value:?}")))
            .or_else(|| self.values.iter().position(|known| known == value))?;
        follower.set(number);
        self.last_found.set(number);
        Some(number)
    }

    /// The value's number. This takes equal values to have the same text, and so need not compare with all.
    pub fn add(&mut self, value: T) -> usize {
        let text = format!("{value:?}");
        self.with_text(&value, &text).unwrap_or_else(|| self.push(value, text))
    }

    /// The number of any equal value, whose text may differ, as when it shows an address. Also gives a text that no
    /// unequal value has.
    pub fn add_with_text(&mut self, value: T) -> (usize, String) {
        let number = self.find(&value).unwrap_or_else(|| {
            let text = format!("{value:?}");
            self.push(value, text)
        });
        let text = format!("{:?}", self.values[number]);
        match self.by_text.get(&text).and_then(|namesakes| namesakes.iter().position(|&known| known == number)) {
            Some(ordinal @ 1..) => (number, format!("{text} #{}", ordinal + 1)),
            _ => (number, text),
        }
    }

    fn push(&mut self, value: T, text: String) -> usize {
        self.by_text.entry(text).or_default().push(self.values.len());
        self.values.push(value);
        self.followers.push(Cell::new(self.values.len()));
        self.values.len() - 1
    }
}
