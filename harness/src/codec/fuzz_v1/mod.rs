//! Fuzz inputs, version 1. Nothing here may change, or stored inputs would change their meaning.
//!
//! ```text
//! input  = header list step*
//! step   = [REPEAT number flags] code handles argument*
//! ```
//!
//! A code is a row of the contract's frozen [`table`], or past those a choice among the calls on the newest handle.
//! A header of [`LATER_VERSION`] or more is left for later encodings, which may know more calls. Input that runs
//! out reads as zeros.

mod decode;
#[cfg(feature = "cli")]
mod encode;
mod table;
#[cfg(all(test, feature = "cli"))]
mod tests;

use seqcheck_model::{Handle, HookAction, RangeForm};

pub(crate) use decode::{check_version, decode};
#[cfg(feature = "cli")]
pub(crate) use encode::encode;

const LATER_VERSION: u8 = 0xF0;

/// Codes from here up start a repeat.
const REPEAT: u8 = 0xF4;
const MOST_ROUNDS: i64 = 5000;

/// The first byte of a number: below `BYTE` it is the number modulo `SMALL`; the others say what follows.
const SMALL: u8 = 12;
const BYTE: u8 = 0xC0;
const SHORT: u8 = 0xE0;
/// -1 or `usize::MAX` as an index, and null as an element.
const SPECIAL: u8 = 0xEC;
const INT: u8 = 0xFC;

/// The first byte of a list: below `SPELLED` it is the length modulo `FEW`, and the elements follow.
const FEW: u8 = 6;
/// A length and the elements follow.
const SPELLED: u8 = 0xE0;
/// A length and a first element follow. The run rises if this byte is odd.
const RUN: u8 = 0xF0;
const LONGEST_LIST: i64 = 5000;

/// Decoding stops once a script holds this many calls and elements.
const MOST_WORK: u64 = 12_000;

/// How many handles of each sort can be held at once.
const SLOTS: Handle = 4;

/// A byte, modulo their number, chooses among a subject's labels, the forms of a range, or what a callback does.
const LABELS: u8 = 8;
const RANGES: [RangeForm; 6] = {
    use RangeForm::*;
    [HalfOpen, Full, From, To, Inclusive, ToInclusive]
};
const HOOKS: [Option<HookAction>; 4] = [None, None, Some(HookAction::Throw), Some(HookAction::Add)];
