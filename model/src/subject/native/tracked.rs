//! Elements that know whether they have been dropped.

use std::cell::{Cell, RefCell};
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use super::Element;
use super::injector::reach;
use super::recursion::DropDepths;
use crate::vocabulary::{Breach, COLLIDING_KEYS, InjectionKind, Outcome};

/// Serial numbers start here, so that zeroed or small garbage is never a live element.
const FIRST_SERIAL: u64 = 0x5EC_C4EC << 32;

/// The lineage of a marked key.
const MARK: i32 = -1;

/// An element whose leak, second drop, or use after a drop is a violation.
///
/// It owns no memory, so a subject that mishandles it does not corrupt the heap. It is `Clone`, `Default`,
/// `Ord` and `Hash`, all by its value. Keep it on the thread that made it.
pub struct Tracked {
    value: i32,
    lineage: i32,
    serial: u64,
}

struct Ledger {
    /// The serial number of the first entry. Earlier ones belong to earlier cases.
    first: u64,
    /// The value of each element, while it lives.
    entries: Vec<Option<i32>>,
    depths: DropDepths,
}

/// What was done wrongly, and to which value.
type Misuse = (Breach, i32);

thread_local! {
    static LEDGER: RefCell<Ledger> = const { RefCell::new(Ledger { first: FIRST_SERIAL, entries: Vec::new(), depths: DropDepths::NONE }) };
    static MISUSE: Cell<Option<Misuse>> = const { Cell::new(None) };
    static HAS_PAIRED_HASHES: Cell<bool> = const { Cell::new(false) };
    static LIVE_ZSTS: Cell<usize> = const { Cell::new(0) };
}

pub(super) fn begin_case() {
    MISUSE.set(None);
    LIVE_ZSTS.set(0);
    HAS_PAIRED_HASHES.set(false);
    LEDGER.with_borrow_mut(|ledger| {
        ledger.first += ledger.entries.len() as u64;
        ledger.entries.clear();
        ledger.depths = DropDepths::NONE;
    });
}

#[inline]
pub(super) fn is_misused() -> bool {
    MISUSE.get().is_some()
}

/// The first misuse of an element since this was last asked.
#[cold]
pub(super) fn take_breach() -> Option<Outcome> {
    MISUSE.take().map(|(breach, value)| Outcome::Breach(breach, format!("element {value}").into()))
}

/// Whether elements of this case have been dropped by a deep recursion.
pub(super) fn were_dropped_recursively() -> bool {
    LEDGER.with_borrow(|ledger| ledger.depths.show_recursion())
}

/// The elements of this case that are still alive, if there are any.
pub(super) fn leaks() -> Option<Outcome> {
    let mut alive: Vec<_> =
        LEDGER.with_borrow(|ledger| ledger.entries.iter().copied().filter(Option::is_some).collect());
    alive.resize(alive.len() + LIVE_ZSTS.get(), Some(0));
    (!alive.is_empty()).then(|| Outcome::Breach(Breach::Leak, Outcome::List(alive).to_string().into()))
}

impl Tracked {
    /// Notes `breach` unless the element is alive, and ends its life if it `dies`.
    fn check_alive(&self, breach: Breach, dies: bool) {
        // The ledger is gone if the thread is ending.
        let alive = LEDGER.try_with(|ledger| {
            let ledger = &mut *ledger.borrow_mut();
            if self.serial < ledger.first {
                return self.serial >= FIRST_SERIAL;
            }
            // No combinators: every read of an element comes here, and in a debug build each would be a call.
            let (index, entries) = (self.serial - ledger.first, ledger.entries.as_mut_slice());
            if index >= entries.len() as u64 {
                return false;
            }
            let entry = &mut entries[index as usize];
            let alive = matches!(*entry, Some(value) if value == self.value);
            if dies {
                *entry = None;
                ledger.depths.note_drop();
            }
            alive
        });
        if matches!(alive, Ok(false)) && MISUSE.get().is_none() {
            MISUSE.set(Some((breach, self.value)));
        }
    }
}

impl Element for Tracked {
    const ACTS_AS_ITS_VALUE: bool = true;
    const LINEAGE: Option<fn(&Self) -> i32> = Some(|element| element.lineage);
    const MARKS: Option<(fn(&mut Self), fn(&Self) -> bool)> =
        Some((|key| key.lineage = MARK, |key| key.lineage == MARK));

    fn from_value(value: i32) -> Self {
        LEDGER.with_borrow_mut(|ledger| {
            let index = ledger.entries.len();
            ledger.entries.push(Some(value));
            Tracked { value, lineage: index as i32, serial: ledger.first + index as u64 }
        })
    }

    fn to_value(&self) -> i32 {
        self.check_alive(Breach::UseAfterDrop, false);
        self.value
    }
}

impl Drop for Tracked {
    fn drop(&mut self) {
        self.check_alive(Breach::DoubleDrop, true);
        reach(InjectionKind::DropPanics);
    }
}

impl Clone for Tracked {
    fn clone(&self) -> Self {
        reach(InjectionKind::ClonePanics);
        let mut clone = Tracked::from_value(self.to_value());
        clone.lineage = self.lineage;
        clone
    }
}

/// A zero-sized element whose drops are counted. Its one value is 0.
///
/// Its instances cannot be told apart, so a second drop shows only once more have been dropped than were made.
pub struct TrackedZst(());

impl Element for TrackedZst {
    const VALUES: Option<usize> = Some(1);
    const ACTS_AS_ITS_VALUE: bool = true;

    fn from_value(_: i32) -> Self {
        LIVE_ZSTS.set(LIVE_ZSTS.get() + 1);
        TrackedZst(())
    }

    fn to_value(&self) -> i32 {
        0
    }
}

impl Drop for TrackedZst {
    fn drop(&mut self) {
        match LIVE_ZSTS.get().checked_sub(1) {
            Some(live) => LIVE_ZSTS.set(live),
            None => MISUSE.set(MISUSE.get().or(Some((Breach::DoubleDrop, 0)))),
        }
        reach(InjectionKind::DropPanics);
    }
}

impl Clone for TrackedZst {
    fn clone(&self) -> Self {
        reach(InjectionKind::ClonePanics);
        TrackedZst::from_value(0)
    }
}

/// As [`Tracked`], but 256 bytes large and aligned to 128.
///
/// One that lies at a misaligned address, or that was copied only in part, reads as -1.
#[derive(Clone)]
#[repr(C, align(128))]
pub struct TrackedLarge {
    element: Tracked,
    /// Copies of the value.
    filling: [i32; 60],
}

impl Element for TrackedLarge {
    const ACTS_AS_ITS_VALUE: bool = true;
    const LINEAGE: Option<fn(&Self) -> i32> = Some(|large| large.element.lineage);

    fn from_value(value: i32) -> Self {
        TrackedLarge { element: Tracked::from_value(value), filling: [value; 60] }
    }

    fn to_value(&self) -> i32 {
        // The compiler would otherwise take the alignment for granted.
        let is_aligned = std::hint::black_box(std::ptr::from_ref(self)).is_aligned();
        let value = self.element.to_value();
        if is_aligned && self.filling == [value; 60] { value } else { -1 }
    }
}

/// As [`Tracked`], but many unequal ones have the same hash: each with 15 others, among the 64 values around it.
#[derive(Clone)]
pub struct Colliding(Tracked);

impl Element for Colliding {
    const ACTS_AS_ITS_VALUE: bool = true;
    const MARKS: Option<(fn(&mut Self), fn(&Self) -> bool)> =
        Some((|key| key.0.lineage = MARK, |key| key.0.lineage == MARK));

    fn from_value(value: i32) -> Self {
        Colliding(Tracked::from_value(value))
    }

    fn to_value(&self) -> i32 {
        self.0.to_value()
    }
}

/// What a value is hashed as. More than two keys with one hash would defeat a cuckoo table, so only `Colliding` has more.
fn hashed(value: i32, bits: i32) -> i32 {
    if bits != !0 || !COLLIDING_KEYS.contains(&value) {
        return value & bits;
    }
    HAS_PAIRED_HASHES.set(true);
    value & !1
}

pub(super) fn remark_on_hashes() -> Option<String> {
    let remark = || format!("keys from {} up share their hashes in pairs", COLLIDING_KEYS.start);
    HAS_PAIRED_HASHES.get().then(remark)
}

fn hashed_bytes(values: &mut dyn Iterator<Item = i32>) -> Vec<u8> {
    values.inspect(|_| reach(InjectionKind::HashPanics)).flat_map(i32::to_ne_bytes).collect()
}

/// The traits that go by an element's value.
macro_rules! by_value {
    ($($element:ty: $hashed_bits:expr),*) => {$(
        impl Default for $element {
            /// Stands for -1 if the type has room for that. It is never stored, so a spare slot cannot pass for an element.
            fn default() -> Self {
                Self::from_value(-1)
            }
        }

        impl std::fmt::Debug for $element {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                self.to_value().fmt(f)
            }
        }

        impl PartialEq for $element {
            fn eq(&self, other: &Self) -> bool {
                self.cmp(other).is_eq()
            }
        }

        impl Eq for $element {}

        impl PartialOrd for $element {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }

        impl Ord for $element {
            fn cmp(&self, other: &Self) -> Ordering {
                reach(InjectionKind::CmpPanics);
                self.to_value().cmp(&other.to_value())
            }
        }

        impl Hash for $element {
            fn hash<H: Hasher>(&self, state: &mut H) {
                reach(InjectionKind::HashPanics);
                hashed(self.to_value(), $hashed_bits).hash(state);
            }

            /// One write for the whole slice, as integers make, so that a hash which goes by the layout shows.
            fn hash_slice<H: Hasher>(slice: &[Self], state: &mut H) {
                state.write(&hashed_bytes(&mut slice.iter().map(|element| hashed(element.to_value(), $hashed_bits))));
            }
        }
    )*};
}

by_value!(Tracked: !0, TrackedZst: !0, TrackedLarge: !0, Colliding: !0b11_1100);
