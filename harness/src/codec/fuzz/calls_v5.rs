//! The rows that version 5 has after those of version 4. No row may be added, moved or changed.

/// For every kind of Rust collection.
pub(super) const RUST_COMMON: &str = "Iter:iterator debug()*";
