//! Draws a collection with its cursor, for reports.

use crate::vocabulary::{HandleInfo, Outcome};

/// Longer collections show only their ends and the cursor's neighbours.
const SHOWN_IN_FULL: usize = 10;

pub(crate) fn draw(info: HandleInfo, on_element: bool, element: impl Fn(usize) -> Outcome, remark: &str) -> String {
    let HandleInfo { len, cursor, .. } = info;
    let near_cursor = |index: usize| cursor.is_some_and(|cursor| index + 1 >= cursor && index <= cursor);
    let shown = |index: usize| len <= SHOWN_IN_FULL || index < 2 || index + 2 >= len || near_cursor(index);
    let mut parts = vec!["[".to_owned()];
    for index in 0..=len {
        let here = cursor == Some(index);
        if here && !on_element {
            parts.push("^".to_owned());
        }
        if index < len && shown(index) {
            let element = match element(index) {
                Outcome::Text(text) => text.escape_debug().to_string().replace("\\\"", "\"").replace("\\'", "'"),
                other => other.to_string(),
            };
            parts.push(if here && on_element { format!("({element})") } else { element });
        } else if index < len && shown(index - 1) {
            parts.push("..".to_owned());
        }
    }
    parts.push("]".to_owned());
    if on_element && cursor == Some(len) {
        parts.push("(ghost)".to_owned());
    }
    if len > SHOWN_IN_FULL {
        parts.push(format!("size {len}"));
    }
    if !remark.is_empty() {
        parts.push(remark.to_owned());
    }
    parts.join(" ")
}
