//! "Did you mean" hints.

/// The candidate that `typed` is probably a slip for.
pub fn closest<S: AsRef<str>>(typed: &str, candidates: impl IntoIterator<Item = S>) -> Option<String> {
    let mut owned = Vec::new();
    for candidate in candidates {
        owned.push(candidate.as_ref().to_owned());
    }
    closest_of(typed, owned)
}

/// Not generic, so that it is compiled only once.
fn closest_of(typed: &str, candidates: Vec<String>) -> Option<String> {
    let typed = typed.chars().take(100).collect::<String>().to_lowercase();
    let tolerance = (typed.chars().count() / 3).clamp(1, 3);
    let (mut best, mut least_distance) = (None, tolerance + 1);
    for candidate in candidates {
        let distance = strsim::osa_distance(&typed, &candidate.to_lowercase());
        if distance < least_distance {
            (best, least_distance) = (Some(candidate), distance);
        }
    }
    best
}

/// A hint to append to an error message. Empty if no candidate is close.
pub fn suggestion<S: AsRef<str>>(typed: &str, candidates: impl IntoIterator<Item = S>) -> String {
    hint(closest(typed, candidates))
}

fn hint(best: Option<String>) -> String {
    best.map_or(String::new(), |best| format!("; did you mean `{best}`?"))
}
