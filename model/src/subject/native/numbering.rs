//! Gives numbers to values of which nothing is known but `==` and `Debug`.

use std::collections::HashMap;
use std::fmt::Debug;

/// Distinct values, in the order in which they were first seen.
pub(super) struct Numbering<T> {
    pub values: Vec<T>,
    /// The numbers of the values with each text, so that a search need not compare with all.
    by_text: HashMap<String, Vec<usize>>,
}

impl<T> Default for Numbering<T> {
    fn default() -> Self {
        Numbering { values: Vec::new(), by_text: HashMap::new() }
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
        self.with_text(value, &format!("{value:?}")).or_else(|| self.values.iter().position(|known| known == value))
    }

    /// The value's number, and a text that no unequal value has.
    pub fn add(&mut self, value: T) -> (usize, String) {
        let text = format!("{value:?}");
        let number = self.with_text(&value, &text).unwrap_or(self.values.len());
        let namesakes = self.by_text.entry(text.clone()).or_default();
        if number == self.values.len() {
            self.values.push(value);
            namesakes.push(number);
        }
        match namesakes.iter().position(|&known| known == number) {
            Some(ordinal @ 1..) => (number, format!("{text} #{}", ordinal + 1)),
            _ => (number, text),
        }
    }
}
