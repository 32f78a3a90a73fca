//! Heaps, priority queues, and collections with stable handles.

use super::*;

#[test]
fn beap() {
    let mut heap = beap::Beap::new();
    heap.append(&mut beap::Beap::from_iter([0, 1]));
    assert_eq!(heap.pop(), Some(0));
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
fn index_list() {
    let mut list = index_list::IndexList::new();
    let index = list.insert_last(0);
    list.clear();
    assert!(panics(|| list.remove(index)));
}

#[test]
fn keyed_priority_queue() {
    let mut queue = keyed_priority_queue::KeyedPriorityQueue::<_, _>::from_iter([(0, Item(0))]);
    assert!(interrupt("drop", 1, || queue.clear()) && panics(|| queue.len()));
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
fn slab() {
    let mut slab = slab::Slab::new();
    slab.insert(Item(0));
    assert!(interrupt("drop", 1, || slab.clear()) && slab.len() == 1 && !slab.contains(0));
    assert!(panics(|| slab::Slab::<u8>::new().get2_mut(1, 0).is_none()));
}

#[test]
fn thunderdome() {
    let mut arena = thunderdome::Arena::new();
    let index = arena.insert(Item(0));
    assert!(interrupt("drop", 1, || arena.retain(|_, _| false)) && arena.len() == 1 && !arena.contains(index));
}

#[test]
fn slabmap() {
    let mut slab = slabmap::SlabMap::new();
    slab.insert(Item(0));
    assert!(interrupt("drop", 1, || slab.clear()) && slab.len() == 1 && slab.iter().next().is_none());
}

#[test]
fn typed_generational_arena() {
    use typed_generational_arena::StandardArena;

    let mut arena = StandardArena::new();
    let stale = arena.insert(1);
    arena.clear();
    arena.insert(2);
    assert_eq!(arena.get(stale), Some(&2));
    let mut arena = StandardArena::new();
    arena.reserve(0);
    assert!(panics(|| arena.insert(0)));
    let mut arena = StandardArena::from_iter([Item(0)]);
    drop(arena.drain());
    assert!(arena.len() == 1 && arena.capacity() == 0);
    let mut arena = StandardArena::from_iter([Item(0)]);
    assert!(interrupt("drop", 1, || arena.clear()) && arena.len() == 1 && arena.capacity() == 0);
}
