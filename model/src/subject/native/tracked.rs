//! An element that knows whether it has been dropped.

use std::cell::{Cell, RefCell};
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use super::Element;
use crate::vocabulary::{Breach, Outcome};

/// Serial numbers start here, so that zeroed or small garbage is never a live element.
const FIRST_SERIAL: u64 = 0x5EC_C4EC << 32;

/// An element whose leak, second drop, or use after a drop is a violation.
///
/// It owns no memory, so a subject that mishandles it does not corrupt the heap. It is `Clone`, `Default`,
/// `Ord` and `Hash`, all by its value. Keep it on the thread that made it.
pub struct Tracked {
    value: i32,
    serial: u64,
}

struct Ledger {
    /// The serial number of the first entry. Earlier ones belong to earlier cases.
    first: u64,
    /// The value of each element, while it lives.
    entries: Vec<Option<i32>>,
}

/// What was done wrongly, and to which value.
type Misuse = (Breach, i32);

thread_local! {
    static LEDGER: RefCell<Ledger> = const { RefCell::new(Ledger { first: FIRST_SERIAL, entries: Vec::new() }) };
    static MISUSE: Cell<Option<Misuse>> = const { Cell::new(None) };
}

pub(super) fn begin_case() {
    MISUSE.set(None);
    LEDGER.with_borrow_mut(|ledger| {
        ledger.first += ledger.entries.len() as u64;
        ledger.entries.clear();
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

/// The elements of this case that are still alive, if there are any.
pub(super) fn leaks() -> Option<Outcome> {
    let alive: Vec<_> = LEDGER.with_borrow(|ledger| ledger.entries.iter().copied().filter(Option::is_some).collect());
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
            }
            alive
        });
        if matches!(alive, Ok(false)) && MISUSE.get().is_none() {
            MISUSE.set(Some((breach, self.value)));
        }
    }
}

impl Element for Tracked {
    fn from_value(value: i32) -> Self {
        LEDGER.with_borrow_mut(|ledger| {
            ledger.entries.push(Some(value));
            Tracked { value, serial: ledger.first + ledger.entries.len() as u64 - 1 }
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
    }
}

impl Clone for Tracked {
    fn clone(&self) -> Self {
        Tracked::from_value(self.to_value())
    }
}

impl Default for Tracked {
    /// Stands for -1, which is never stored, so that a spare slot cannot pass for an element.
    fn default() -> Self {
        Tracked::from_value(-1)
    }
}

impl std::fmt::Debug for Tracked {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.value.fmt(f)
    }
}

impl PartialEq for Tracked {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Tracked {}

impl PartialOrd for Tracked {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Tracked {
    fn cmp(&self, other: &Self) -> Ordering {
        self.to_value().cmp(&other.to_value())
    }
}

impl Hash for Tracked {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.to_value().hash(state);
    }
}
