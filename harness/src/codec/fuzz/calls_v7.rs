//! The rows that version 7 has after those of version 6. No row may be added, moved or changed.

pub(super) const RUST_KEYED: &str = "Seq:collection from(label,values)collection";
