//! The calls that manage a collection's memory. They are the same for sequences and for keyed collections.

use super::{RustCall as C, RustProfile, rules};
use crate::vocabulary::{Args, Outcome, Permitted, Returns};

/// Whether more room than this can be had depends on the machine.
const MOST_RESERVED: usize = 1 << 16;

pub(super) fn is_about_memory(call: C) -> bool {
    matches!(call, C::Capacity | C::Reserve | C::TryReserve | C::ShrinkToFit | C::Noop)
}

/// Crates differ on a request that is beyond a fixed capacity.
pub(super) fn specifies(profile: &RustProfile, len: usize, call: C, args: &Args) -> bool {
    match (call, len.checked_add(args.size(0))) {
        (C::Reserve, wanted) => profile.fits(wanted.unwrap_or(usize::MAX)),
        (C::TryReserve, Some(wanted)) => args.size(0) <= MOST_RESERVED && profile.fits(wanted),
        _ => true,
    }
}

pub(super) fn of_at_least(least: usize) -> Permitted<'static> {
    let suffices = move |outcome: &Outcome| matches!(*outcome, Outcome::Int(capacity) if capacity >= least as i64);
    Permitted::returns(rules::CAPACITY, Returns::matching("enough room", Outcome::count(least), suffices))
}

pub(super) fn permit(len: usize, call: C, args: &Args) -> Permitted<'static> {
    match (call, len.checked_add(args.size(0))) {
        (C::Capacity, _) => of_at_least(len),
        (C::TryReserve, None) => Permitted::returns(rules::CAPACITY_OVERFLOW, Outcome::Err),
        (_, Some(wanted)) if args.modifier.is_some() => of_at_least(wanted),
        _ => Permitted::returns(rules::NOOP, Outcome::Ok),
    }
}
