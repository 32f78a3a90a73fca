//! What `toString` may return.

use std::fmt::Write;

use super::window::Window;
use super::{JavaModel, Word};
use crate::vocabulary::{Elem, Entry, Outcome, Returns, same_elements};

impl JavaModel {
    /// No interface fixes the format of `toString`, so only a text that is plainly a list of elements is judged.
    pub(super) fn spelled(&self, content: &[Elem]) -> Returns<'static> {
        let mut usual = String::new();
        for (index, &element) in content.iter().enumerate() {
            let _ = write!(usual, "{}{}", if index == 0 { "" } else { ", " }, Outcome::element(element));
        }
        let (content, ordered, open) = (content.to_vec(), self.profile.is_ordered(), self.profile.is(Word::AnyString));
        Returns::matching("the elements as text", Outcome::Text(format!("[{usual}]").into()), move |outcome| {
            let Outcome::Text(text) = outcome else { return false };
            open || listed_in(text, element)
                .is_none_or(|seen| seen == content || (!ordered && same_elements(&seen, &content)))
        })
    }

    /// Likewise for a map, in braces, or its entry set.
    pub(super) fn spelled_entries(&self, window: &Window, in_braces: bool) -> Returns<'static> {
        let (mut entries, ordered) = (self.entries(window), self.profile.is_ordered());
        let usual = Outcome::Entries(entries.as_slice().into()).to_string();
        let usual = if in_braces { usual } else { format!("[{}]", &usual[1..usual.len() - 1]) };
        let arrange = move |entries: &mut [Entry]| (!ordered).then(|| entries.sort_unstable());
        arrange(&mut entries);
        let open = self.profile.is(Word::AnyString);
        Returns::matching("the entries as text", Outcome::Text(usual.into()), move |outcome| {
            let Outcome::Text(text) = outcome else { return false };
            let entry = |item: &str| item.split_once('=').and_then(|(key, value)| element(key).zip(element(value)));
            open || listed_in(text, entry).is_none_or(|mut seen| {
                arrange(&mut seen);
                seen == entries
            })
        })
    }
}

fn element(item: &str) -> Option<Elem> {
    if item == "null" { Some(None) } else { item.parse().ok().map(Some) }
}

/// The elements of a text such as `[1, null]`, `(1 2)` or `Ring{1;2}`. `None` for any other format.
fn listed_in<T>(text: &str, element: impl Fn(&str) -> Option<T>) -> Option<Vec<T>> {
    let list = text.trim_start_matches(|c: char| c.is_alphanumeric() || "_.$ ".contains(c));
    let is_named = list.len() < text.len();
    // After a name, round or angle brackets tend to hold parameters, and a lone number may be the size.
    let brackets = [('[', ']'), ('{', '}'), ('(', ')'), ('<', '>')];
    let within = |&(open, close): &(char, char)| list.strip_prefix(open)?.strip_suffix(close);
    let inner = brackets[..if is_named { 2 } else { 4 }].iter().find_map(within)?.trim();
    let separator = [',', ';'].into_iter().find(|&separator| inner.contains(separator)).unwrap_or(' ');
    let elements: Vec<T> = inner.split_terminator(separator).map(str::trim).map(element).collect::<Option<_>>()?;
    (!is_named || elements.len() > 1).then_some(elements)
}
