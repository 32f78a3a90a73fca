//! Chooses between a type's name as it was written and its real one.

/// A type that has been through other macros has spaces between all its tokens.
pub(super) fn tidy(written: &str) -> String {
    let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
    let mut tidied = String::new();
    for piece in written.split_whitespace() {
        if tidied.ends_with(is_in_word) && piece.starts_with(is_in_word) {
            tidied.push(' ');
        }
        tidied.push_str(piece);
    }
    tidied.replace(',', ", ").replace(';', "; ")
}

/// The name that 0.1.0 saved traces under: as it was written, but with no space between two words.
pub(super) fn former(written: &str) -> String {
    tidy(&written.replace(char::is_whitespace, ""))
}

/// Each word, with the character that follows it.
fn words(name: &str) -> impl Iterator<Item = (&str, &str)> {
    let is_separator = |c: char| !c.is_alphanumeric() && !"_'".contains(c);
    name.split_inclusive(is_separator).map(move |piece| piece.split_at(piece.trim_end_matches(is_separator).len()))
}

/// Whether the written name may stand for several types, as `Ring<T, N>` does in a generic function.
///
/// Otherwise the written name is the better one, since the real one spells out aliases and default parameters.
pub(super) fn is_generic(written: &str, real: &str) -> bool {
    words(written).any(|(word, after)| {
        // A word that ends in a digit, such as typenum's `U4`, already tells one size from another.
        let may_be_parameter =
            word.starts_with(char::is_uppercase) && !word.ends_with(char::is_numeric) && !["<", ":"].contains(&after);
        may_be_parameter && words(real).all(|(known, _)| known != word)
    })
}

#[cfg(test)]
mod tests {
    use super::is_generic;

    #[test]
    fn only_a_name_with_a_parameter_in_it_is_generic() {
        assert!(is_generic("Ring<N, Tracked>", "Ring<7, Tracked>"));
        assert!(is_generic("SmallVec<[T; 4]>", "SmallVec<[Tracked; 4]>"));
        assert!(is_generic("C", "Vec<i32>"));
        assert!(!is_generic("heapless::Deque<Tracked, 4>", "DequeInner<Tracked, Storage<[Tracked; 4]>>"));
        assert!(!is_generic("Queue<i32, U1>", "Queue<i32, UInt<UTerm, B1>>"));
    }
}
