//! The rows that version 6 has after those of version 5. No row may be added, moved or changed.

pub(super) const RUST: &str = "Seq:collection drain_filter_take(even|odd,index)*";

pub(super) const RUST_KEYED: &str = "
    Keyed:collection get_disjoint_mut(values,?inc)
    Slab:collection get_disjoint_mut(number,number,?inc) get2_mut(number,number,?inc)";
