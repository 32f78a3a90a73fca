//! Each bug that the survey has found, shown without seqcheck. A test fails once its crate is fixed.

use std::cell::Cell;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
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

fn hint_of_exact(iterator: impl ExactSizeIterator) -> (usize, Option<usize>) {
    iterator.size_hint()
}

#[test]
fn bit_vec() {
    assert_eq!(hint_of_exact(bit_vec::BitVec::from_elem(3, true).into_iter()), (0, None));
}

#[test]
#[allow(clippy::reversed_empty_ranges)]
fn bitvec() {
    let bits = |bits: &[bool]| bitvec::vec::BitVec::<u8>::from_iter(bits);
    let mut spliced = bits(&[true]);
    drop(spliced.splice(0..0, [false]));
    assert_eq!(spliced, bits(&[false, false]));
    assert!(panics(|| bits(&[]).extend_from_within(0..0)));
    assert!(panics(|| bits(&[]).extend(nothing::<bool>())));
    assert!(!panics(|| bits(&[true]).drain(1..0).count()));
}

#[test]
fn dlv_list() {
    let mut list = dlv_list::VecList::new();
    let index = list.push_back(0);
    list.clear();
    assert!(panics(|| list.remove(index)));
}

#[test]
fn generational_arena() {
    let mut arena = generational_arena::Arena::new();
    arena.reserve(0);
    assert!(panics(|| arena.insert(0)));
    let mut arena = generational_arena::Arena::from_iter([Item(0)]);
    assert!(interrupt("drop", 1, || arena.clear()) && arena.len() == 1 && arena.capacity() == 0);
}

#[test]
fn hashlink() {
    let mut map = hashlink::LinkedHashMap::new();
    map.insert(Item(0), 0);
    for _ in 0..3 {
        assert!(interrupt("hash", 7, || map.extend((1..4).map(|key| (Item(key), 0)))));
    }
    assert_eq!(Vec::from_iter(map.keys().map(|key| key.0)), [0, 3, 3]);
}

#[test]
fn index_list() {
    let mut list = index_list::IndexList::new();
    let index = list.insert_last(0);
    list.clear();
    assert!(panics(|| list.remove(index)));
}

#[test]
fn indexmap() {
    let mut set = indexmap::IndexSet::from([0, 1]);
    std::mem::forget(set.drain(0..0));
    assert!(set.iter().next().is_none() && panics(|| set.insert(0)));
}

#[test]
fn indexset() {
    let mut set = indexset::BTreeSet::from([Item(0)]);
    assert!(interrupt("drop", 1, || set.clear()) && set.len() == 1 && set.iter().next().is_none());
}

#[test]
fn intmap() {
    let mut map = intmap::IntMap::<u32, u32>::from_iter([(0, 0)]);
    drop(map.drain());
    assert_eq!(map.len(), 1);
}

#[test]
fn linked_hash_map() {
    let mut map = linked_hash_map::LinkedHashMap::<_, _>::from_iter([(Item(0), 0)]);
    assert!(interrupt("drop", 1, || map.clear()));
    // Its list still leads to the freed node, which a drop would free again.
    assert!(map.is_empty() && panics(|| map.iter().next().is_some()));
    std::mem::forget(map);
}

#[test]
fn litemap() {
    let mut map = litemap::LiteMap::<_, _>::from_iter([(Item(0), 0)]);
    assert!(interrupt("cmp", 1, || map.extend([(Item(0), 1)])));
    assert_eq!(Vec::from_iter(map.iter().map(|(key, _)| key.0)), [0, 0]);
}

#[test]
fn micromap() {
    let mut map = micromap::Map::<Item, u8, 2>::from_iter([(Item(0), 0)]);
    DROPS.take();
    assert!(interrupt("clone", 1, || map.clone()));
    assert_eq!(DROPS.take(), 1, "an entry that was never made is dropped");
    assert!(interrupt("drop", 1, || map.clear()));
    drop(map);
    assert_eq!(DROPS.take(), 2);
}

#[test]
fn nonempty() {
    assert_eq!(hint_of_exact(nonempty::NonEmpty::new(0).iter()), (0, None));
}

#[test]
fn priority_queue() {
    let mut queue = priority_queue::PriorityQueue::<Item, u8>::from_iter([(Item(0), 0)]);
    assert_eq!(hint_of_exact(queue.iter()), (0, None));
    assert!(panics(|| queue.clone().extend(nothing::<(Item, u8)>())));
    // The length is what its unchecked indexing relies on.
    assert!(interrupt("drop", 1, || queue.clear()) && queue.len() == 1 && queue.iter().next().is_none());
}

#[test]
fn ringbuffer() {
    use ringbuffer::RingBuffer;
    let ring = ringbuffer::AllocRingBuffer::from([0]);
    let mut iterator = ring.iter();
    iterator.next();
    assert_eq!(hint_of_exact(iterator), (1, Some(1)));
}

#[test]
fn roaring() {
    let set = roaring::RoaringTreemap::from([0, 2 << 32]);
    let mut iterator = set.iter();
    iterator.next();
    iterator.advance_back_to(2 << 32);
    assert_eq!(iterator.next(), None);
}

#[test]
fn rpds() {
    let mut vector = rpds::Vector::<Item>::from_iter([Item(0)]);
    assert!(interrupt("drop", 1, || vector.drop_last_mut()) && panics(|| vector.first().is_some()));
    let mut map = rpds::RedBlackTreeMap::<_, _>::from_iter((0..3).map(|key| (key, Item(key))));
    assert!(interrupt("drop", 1, || map.remove_mut(&2)) && map.size() != map.iter().count());
}

#[test]
fn scapegoat() {
    let mut map = scapegoat::SgMap::<i32, i32, 4>::from_iter([(0, 0)]);
    assert_eq!(hint_of_exact(map.iter()), (0, None));
    map.remove(&0);
    assert_eq!(map.iter_mut().len(), 1);
    let mut map = scapegoat::SgMap::<i32, i32, 4>::from_iter([(0, 0), (1, 1), (2, 2)]);
    map.split_off(&2);
    assert_eq!(map.range_mut(0..2).next_back(), Some((&0, &mut 0)));
}

#[test]
fn slab() {
    let mut slab = slab::Slab::new();
    slab.insert(Item(0));
    assert!(interrupt("drop", 1, || slab.clear()) && slab.len() == 1 && !slab.contains(0));
}

#[test]
fn thunderdome() {
    let mut arena = thunderdome::Arena::new();
    let index = arena.insert(Item(0));
    assert!(interrupt("drop", 1, || arena.retain(|_, _| false)) && arena.len() == 1 && !arena.contains(index));
}

#[test]
fn vec1() {
    let mut vec = vec1::Vec1::new(0);
    std::mem::forget(vec.drain(0..0));
    assert_eq!(vec.len(), 0);
}

#[test]
fn vecmap() {
    #[derive(Eq)]
    struct Caseless(&'static str);
    impl PartialEq for Caseless {
        fn eq(&self, other: &Caseless) -> bool {
            self.0.eq_ignore_ascii_case(other.0)
        }
    }
    let mut map = vecmap::VecMap::from([(Caseless("a"), 0)]);
    map.insert(Caseless("A"), 1);
    assert_eq!(map.keys().next().map(|key| key.0), Some("A"));
}
