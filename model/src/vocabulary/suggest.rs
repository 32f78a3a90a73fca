//! "Did you mean" hints.

/// The candidate that `typed` is probably a slip for.
pub fn closest<S: AsRef<str>>(typed: &str, candidates: impl IntoIterator<Item = S>) -> Option<S> {
    let typed: String = typed.chars().take(100).flat_map(char::to_lowercase).collect();
    let tolerance = (typed.chars().count() / 3).clamp(1, 3);
    let distance = |candidate: &S| strsim::osa_distance(&typed, &candidate.as_ref().to_lowercase());
    candidates.into_iter().min_by_key(distance).filter(|best| distance(best) <= tolerance)
}

/// A hint to append to an error message. Empty if no candidate is close.
pub fn suggestion<S: AsRef<str>>(typed: &str, candidates: impl IntoIterator<Item = S>) -> String {
    closest(typed, candidates).map_or(String::new(), |best| format!("; did you mean `{}`?", best.as_ref()))
}
