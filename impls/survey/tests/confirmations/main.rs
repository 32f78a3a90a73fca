//! Each bug that the survey has found, shown without seqcheck. A test fails once its crate is fixed.

mod heaps_and_slabs;
mod maps;
mod sequences;

use std::cell::Cell;
use std::cmp::Ordering;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash, Hasher};
use std::panic::{AssertUnwindSafe, catch_unwind};

thread_local! {
    /// The event that is to panic, and after how many more.
    static TRAP: Cell<(&'static str, u32)> = const { Cell::new(("", 0)) };
    static DROPS: Cell<u32> = const { Cell::new(0) };
}

fn reach(event: &str) {
    let (trapped, left) = TRAP.get();
    if trapped == event && left > 0 {
        TRAP.set((trapped, left - 1));
        assert!(left > 1, "trapped");
    }
}

fn panics<T>(call: impl FnOnce() -> T) -> bool {
    catch_unwind(AssertUnwindSafe(call)).is_err()
}

/// Makes the call, in which the event panics the `nth` time that it happens. Says whether it did.
fn interrupt<T>(event: &'static str, nth: u32, call: impl FnOnce() -> T) -> bool {
    TRAP.set((event, nth));
    let has_panicked = panics(call);
    TRAP.take();
    has_panicked
}

/// It owns no memory, so a second drop does no harm.
#[derive(Debug, Default, Eq)]
struct Item(i32);

impl Drop for Item {
    fn drop(&mut self) {
        DROPS.set(DROPS.get() + 1);
        reach("drop");
    }
}

impl Clone for Item {
    fn clone(&self) -> Item {
        reach("clone");
        Item(self.0)
    }
}

impl Ord for Item {
    fn cmp(&self, other: &Item) -> Ordering {
        reach("cmp");
        self.0.cmp(&other.0)
    }
}

impl PartialOrd for Item {
    fn partial_cmp(&self, other: &Item) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Item {
    fn eq(&self, other: &Item) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Hash for Item {
    fn hash<H: Hasher>(&self, state: &mut H) {
        reach("hash");
        self.0.hash(state);
    }
}

/// Yields nothing, with the size hint `(0, Some(usize::MAX))`.
fn nothing<T>() -> impl Iterator<Item = T> {
    (0..usize::MAX).map_while(|_| None)
}

/// Whether a `try_reserve(usize::MAX)` panics, as it does with overflow checks, or claims to have made the room.
fn misses_overflow<E>(try_reserve: impl FnOnce(usize) -> Result<(), E>) -> bool {
    !matches!(catch_unwind(AssertUnwindSafe(|| try_reserve(usize::MAX))), Ok(Err(_)))
}

fn hint_of_exact(iterator: impl ExactSizeIterator) -> (usize, Option<usize>) {
    iterator.size_hint()
}

/// Yields `None`, and then the item.
fn after_none<T>(item: T) -> impl Iterator<Item = T> {
    let mut turns = [None, Some(item)].into_iter();
    std::iter::from_fn(move || turns.next()?)
}

fn hash_of(value: &impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(value)
}

/// How many items are dropped by a call and with its result.
fn drops_in<T>(call: impl FnOnce() -> T) -> u32 {
    DROPS.take();
    drop(call());
    DROPS.take()
}

#[test]
fn try_reserve() {
    assert!(!misses_overflow(|room| vec![0].try_reserve(room)));
    assert!(misses_overflow(|room| griddle::HashMap::<_, _>::from_iter([(0, 0)]).try_reserve(room)));
    assert!(misses_overflow(|room| slice_ring_buffer::SliceRingBuffer::from_iter([0]).try_reserve(room)));
    let (mut plain, mut shared, mut slots) = (pstd::Vec::new(), shared_vector::Vector::new(), slotmap::SlotMap::new());
    (_, _, _) = (plain.push(0), shared.push(0), slots.insert(0));
    assert!(misses_overflow(|room| plain.try_reserve(room)) && misses_overflow(|room| plain.try_reserve_exact(room)));
    assert!(misses_overflow(|room| shared.try_reserve(room)) && misses_overflow(|room| shared.try_reserve_exact(room)));
    assert!(misses_overflow(|room| slots.try_reserve(room)));
}
