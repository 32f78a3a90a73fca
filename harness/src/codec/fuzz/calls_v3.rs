//! The rows that version 3 has after those of version 2, and the families of subjects that it brought in. No row may
//! be added, moved or changed.

use seqcheck_model::InjectionKind;

pub(super) const JAVA: &str = "";

pub(super) const RUST: &str = "";

pub(super) const RUST_INJECTIONS: &[InjectionKind] = {
    use InjectionKind::*;
    &[ClonePanics, DropPanics, CmpPanics, ClosurePanics, SourcePanics, HintOver, HintUnder]
};
