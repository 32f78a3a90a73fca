//! What `toString` may return.

use std::fmt::Write;

use super::{JavaModel, Word};
use crate::vocabulary::{Elem, Outcome, Returns, same_elements};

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
            open || listed_in(text).is_none_or(|seen| seen == content || (!ordered && same_elements(&seen, &content)))
        })
    }
}

/// The elements of a text such as `[1, null]`, `(1 2)` or `Ring{1;2}`. `None` for any other format.
fn listed_in(text: &str) -> Option<Vec<Elem>> {
    let list = text.trim_start_matches(|c: char| c.is_alphanumeric() || "_.$ ".contains(c));
    let is_named = list.len() < text.len();
    // After a name, round or angle brackets tend to hold parameters, and a lone number may be the size.
    let brackets = [('[', ']'), ('{', '}'), ('(', ')'), ('<', '>')];
    let within = |&(open, close): &(char, char)| list.strip_prefix(open)?.strip_suffix(close);
    let inner = brackets[..if is_named { 2 } else { 4 }].iter().find_map(within)?.trim();
    let separator = [',', ';'].into_iter().find(|&separator| inner.contains(separator)).unwrap_or(' ');
    let element = |item: &str| if item == "null" { Some(None) } else { item.parse().ok().map(Some) };
    let elements: Vec<Elem> = inner.split_terminator(separator).map(str::trim).map(element).collect::<Option<_>>()?;
    (!is_named || elements.len() > 1).then_some(elements)
}
