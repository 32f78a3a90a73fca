//! The byte encoding of scripts, version 1. Nothing here may change, or stored inputs would change their meaning.
//!
//! ```text
//! input  = header list step*
//! step   = [REPEAT number flags] code handles argument*
//! ```
//!
//! A code is a row of the contract's table, or past those a choice among the calls on the newest handle.
//! A header of [`LATER_VERSION`] or more is left for later encodings, which may know more calls. Input that runs
//! out reads as zeros.

use seqcheck_model::java::JavaCall;
use seqcheck_model::rust::RustCall;
use seqcheck_model::{Binds, Call, Handle, Profile};

pub(super) const LATER_VERSION: u8 = 0xF0;

/// Codes from here up start a repeat.
pub(super) const REPEAT: u8 = 0xF4;
pub(super) const MOST_ROUNDS: i64 = 5000;

/// The first byte of a number: below `BYTE` it is the number modulo `SMALL`; the others say what follows.
pub(super) const SMALL: u8 = 12;
pub(super) const BYTE: u8 = 0xC0;
pub(super) const SHORT: u8 = 0xE0;
/// -1 or `usize::MAX` as an index, and null as an element.
pub(super) const SPECIAL: u8 = 0xEC;
pub(super) const INT: u8 = 0xFC;

/// The first byte of a list: below `SPELLED` it is the length modulo `FEW`, and the elements follow.
pub(super) const FEW: u8 = 6;
/// A length and the elements follow.
pub(super) const SPELLED: u8 = 0xE0;
/// A length and a first element follow. The run rises if this byte is odd.
pub(super) const RUN: u8 = 0xF0;
pub(super) const LONGEST_LIST: i64 = 5000;

/// Decoding stops once a script holds this many calls and elements.
pub(super) const MOST_WORK: u64 = 12_000;

/// Each sort of handle has four slots. The subject's is the first of the collections'.
pub(super) const SLOTS: Handle = 4;

pub(super) fn first_slot(kind: Binds) -> Handle {
    match kind {
        Binds::Iterator => SLOTS,
        Binds::Spliterator | Binds::Cursor => 2 * SLOTS,
        _ => 0,
    }
}

pub(super) fn receiver_kind(call: Call) -> Binds {
    match call.spec().owner {
        "Iterator" | "ListIterator" | "Enumeration" | "Iter" => Binds::Iterator,
        "Spliterator" => Binds::Spliterator,
        "Cursor" | "OnElement" | "InGap" => Binds::Cursor,
        _ => Binds::Instance,
    }
}

pub(super) fn made_kind(call: Call) -> Binds {
    if call.spec().binds == Binds::Sibling { receiver_kind(call) } else { call.spec().binds }
}

/// The calls that this version has codes for: the first rows of each contract's table.
pub(super) fn coded_calls(profile: &Profile) -> Vec<Call> {
    if profile.is_java() {
        JavaCall::ALL[..=JavaCall::GetComparator as usize].iter().copied().map(Call::Java).collect()
    } else {
        RustCall::ALL[..=RustCall::SpliceAfter as usize].iter().copied().map(Call::Rust).collect()
    }
}
