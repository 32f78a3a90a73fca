//! The pass for maps and sets.

use std::collections::HashSet;

use crate::shrink::Shrinker;

/// A key that comes again in the starting content only changes a value.
pub(super) fn drop_repeated_keys(shrinker: &mut Shrinker<'_>) {
    if shrinker.offered.profile.is_distinct() {
        let mut seen = HashSet::new();
        shrinker.attempt(|script| script.init.retain(|&key| seen.insert(key)));
    }
}
