//! Reads what the `Hash` and `Debug` of a sequence or an iterator do.

use std::fmt::{self, Debug, Write};
use std::hash::{DefaultHasher, Hash, Hasher};

use super::Element;
use super::input::Input;
use super::reply::{Plain, Reply, reply};
use crate::subject::guard::{give_up, guard};
use crate::vocabulary::Outcome;

/// Far more than an element takes in any `Debug` text.
const BYTES_PER_ELEMENT: usize = 1000;

/// A text that is no plain list may show every spare slot as well, however few elements there are.
const BYTES_FOR_SPARE_SLOTS: usize = 16 << 20;

/// In bytes. It is room for a few hundred elements, and too little for a recursive `Debug` to overflow the stack.
const START_OF_A_TEXT: usize = 1500;

/// Hashes which calls it gets, as well as their bytes. A hasher need not treat two writes as it does one of both.
struct CallHasher(DefaultHasher);

macro_rules! integer_writes {
    ($($method:ident($type:ty))*) => {$(
        fn $method(&mut self, number: $type) {
            self.0.write(stringify!($type).as_bytes());
            self.0.$method(number);
        }
    )*};
}

impl Hasher for CallHasher {
    fn finish(&self) -> u64 {
        self.0.finish()
    }

    fn write(&mut self, bytes: &[u8]) {
        self.0.write_usize(bytes.len());
        self.0.write(bytes);
    }

    integer_writes! {
        write_u8(u8) write_u16(u16) write_u32(u32) write_u64(u64) write_u128(u128) write_usize(usize)
        write_i8(i8) write_i16(i16) write_i32(i32) write_i64(i64) write_i128(i128) write_isize(isize)
    }
}

pub fn hash_alike<C: Hash>(one: &C, other: &C) -> bool {
    let hash = |sequence: &C| {
        let mut hasher = CallHasher(DefaultHasher::new());
        sequence.hash(&mut hasher);
        hasher.finish()
    };
    hash(one) == hash(other)
}

/// A text that ends the call if it grows without end.
struct LimitedText {
    text: String,
    limit: usize,
}

impl Write for LimitedText {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        if self.text.len() > self.limit {
            let lists_numbers = self.text.strip_prefix('[').is_some_and(|rest| rest.starts_with(char::is_numeric));
            if lists_numbers || self.text.len() > self.limit + BYTES_FOR_SPARE_SLOTS {
                give_up();
            }
        }
        self.text.write_str(piece)
    }
}

/// Counts the bytes of a text, and refuses any after its start. A panic in place of that would poison a lock that
/// `Debug` holds.
struct StartOfText(usize);

impl Write for StartOfText {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        self.0 += piece.len();
        if self.0 > START_OF_A_TEXT { Err(fmt::Error) } else { Ok(()) }
    }
}

/// An iterator's text may show all of its collection, spare slots and all, so no length is too great. Only the making of
/// its start is judged, and not what `Debug` does about being cut off.
pub(super) fn format_the_start(iterator: &dyn Debug) -> Outcome {
    let mut text = StartOfText(0);
    let panic = guard(|| write!(text, "{iterator:?}")).err();
    panic.filter(|_| text.0 <= START_OF_A_TEXT).unwrap_or(Outcome::Ok)
}

fn plain_list(text: &str) -> Option<Outcome> {
    let inside = text.strip_prefix('[')?.strip_suffix(']')?;
    let elements = inside.split_terminator(',').map(|element| element.trim().parse().ok().map(Some));
    elements.collect::<Option<_>>().map(Outcome::List)
}

impl<C, E: Element> Input<'_, C, E> {
    pub fn debug_text(&self, sequence: &dyn Debug) -> String {
        let mut limited = LimitedText { text: String::new(), limit: self.setting.limit.get() * BYTES_PER_ELEMENT };
        write!(limited, "{sequence:?}").expect("`Debug` returned an error of its own");
        limited.text
    }

    /// The elements, if the text is a plain list of them, and otherwise `ok`.
    pub fn debugged(&self, text: String) -> Reply<Plain> {
        reply(plain_list(&text).filter(|_| E::ACTS_AS_ITS_VALUE).unwrap_or(Outcome::Ok))
    }
}
