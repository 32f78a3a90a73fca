//! Fuzz inputs. A version never changes, or stored inputs would change their meaning.
//!
//! ```text
//! input  = header list step*
//! step   = [REPEAT number flags] [INJECT kind number] code handles argument*
//! ```
//!
//! The header gives the [`Version`]. A code is a row of that version's [`table`], or past those a choice among the
//! calls on the newest handle; or, from version 3 on and for a subject that has some, [`OWN`] and a byte that picks one of
//! its own calls. Only a table that has injections has `INJECT`. Input that runs out reads as zeros.

mod calls_v1;
mod calls_v2;
mod calls_v3;
mod calls_v4;
mod calls_v5;
mod calls_v6;
mod calls_v7;
mod decode;
mod encode;
mod table;
#[cfg(test)]
mod tests;

use seqcheck_model::{Handle, HookAction};

pub(crate) use decode::decode;
pub(crate) use encode::{encode, encode_what_fits};

/// A version's value is the first of its headers. Most have several, so that mutation soon hits on one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd)]
pub(crate) enum Version {
    One = 0,
    Two = 0xF0,
    Three = 0xF4,
    Four = 0xF8,
    Five = 0xFA,
    Six = 0xFB,
    Seven = 0xFC,
}

impl Version {
    /// The earliest first.
    const ALL: [Version; 7] =
        [Version::One, Version::Two, Version::Three, Version::Four, Version::Five, Version::Six, Version::Seven];
    const LATEST: Version = Version::Seven;

    /// Refuses an input of a later version.
    pub fn of(bytes: &[u8]) -> Result<Version, String> {
        match bytes.first().copied().unwrap_or(0) {
            ..0xF0 => Ok(Version::One),
            0xF0..0xF4 => Ok(Version::Two),
            0xF4..0xF8 => Ok(Version::Three),
            0xF8..0xFA => Ok(Version::Four),
            0xFA => Ok(Version::Five),
            0xFB => Ok(Version::Six),
            0xFC => Ok(Version::Seven),
            header => Err(format!(
                "its first byte, {header:#04X}, marks a later version of the fuzz encoding than this seqcheck reads; \
                 upgrade seqcheck, or delete the input if no later release wrote it"
            )),
        }
    }
}

/// Codes from here to [`INJECT`] stand for a call of the subject's own.
const OWN: u8 = 0xD8;
/// Codes from here to [`REPEAT`] start an injection.
const INJECT: u8 = 0xE4;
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

/// After the seed of an input, a byte from here up says that a count follows, and a byte for each move that shrinks it.
const SHRUNK: u8 = 0xF0;

/// Decoding stops once a script holds this many calls and elements.
const MOST_WORK: u64 = 12_000;

/// How many handles of each sort can be held at once.
const SLOTS: Handle = 4;

/// A byte, modulo their number, chooses among a subject's labels, or what a callback does.
const LABELS: u8 = 8;
const HOOKS: [Option<HookAction>; 4] = [None, None, Some(HookAction::Throw), Some(HookAction::Add)];
