//! The rows that version 4 has after those of version 3. No row may be added, moved or changed.

/// For every kind of Rust collection.
pub(super) const RUST_COMMON: &str = "
    Seq:collection default()collection reserve_exact(count,?measured)* try_reserve(number,?measured)*
        try_reserve_exact(number,?measured)*";

pub(super) const RUST: &str = "
    Seq:collection as_ref()* as_mut(?inc)* into_boxed_slice()* from_slice(values)collection";

pub(super) const RUST_KEYED: &str = "
    Keyed:collection bitor(other)*collection bitand(other)*collection sub(other)*collection bitxor(other)*collection";
