//! The trial that tells a generational arena from a plain slab.

use super::super::tickets;
use super::infer::Ask;
use crate::contract::rust::{RustCall as C, RustProfile};
use crate::vocabulary::Outcome;

/// More than a generation of one byte can count, which some arenas have on purpose.
const ROUNDS: i32 = 300;

pub(super) const REMARK: &str = "found that it gives no handle twice, so a repeat is a warning; `unique_handles` makes that a \
                                 failure, and `without unique_handles` allows it";

/// Whether it gives a new handle each time that it uses the room of a removed element again.
pub(super) fn keeps_handles_unique(ask: Ask<'_>, filler: C, _: &RustProfile) -> Option<()> {
    tickets::begin_case();
    for round in 0..ROUNDS {
        ask(filler, 0).filter(|handle| *handle == Outcome::Int(round.into()))?;
        ask(C::SlabRemove, round).or_else(|| ask(C::SlabTryRemove, round)).filter(Outcome::returned)?;
    }
    let only_appends = matches!(ask(C::Capacity, 0), Some(Outcome::Int(capacity)) if capacity >= ROUNDS.into());
    (!only_appends).then_some(())
}
