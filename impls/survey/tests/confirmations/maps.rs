//! Maps and sets.

use super::*;

#[test]
fn avl() {
    let mut map = avl::AvlTreeMap::from_iter((0..8).map(|key| (key, 0)));
    assert!(map == avl::AvlTreeMap::new());
    map = map.clone();
    assert!(panics(|| map.extend((8..12).map(|key| (key, 0)))));
    let mut map = avl::AvlTreeMap::from_iter([(Item(0), 0)]);
    // Its root is the freed node, which a drop would free again.
    assert!(interrupt("drop", 1, || map.clear()) && !map.is_empty());
    std::mem::forget(map);
}

#[test]
fn btree_slab() {
    let mut map = btree_slab::BTreeMap::from_iter([0, 2, 4, 5, 6, 7, 8, 9, 10].map(|key| (key, 0)));
    assert_eq!(btree_slab::BTreeMap::from_iter([(0, 0)]).range::<i32, _>(..).next(), None);
    map.retain(|key, _| key % 2 == 0);
    assert!(map.contains_key(&7));
    let map = btree_slab::BTreeMap::from_iter([(0, Item(0)), (1, Item(1))]);
    assert_eq!(drops_in(|| map.into_iter().next()), 3);
    let mut map = btree_slab::BTreeMap::from_iter([(0, Item(0))]);
    assert!(interrupt("drop", 1, || map.clear()) && panics(|| map.insert(0, Item(0))));
}

#[test]
fn griddle() {
    let source = griddle::HashMap::<_, _>::from_iter([(0, Item(0)), (1, Item(1))]);
    let mut map = griddle::HashMap::with_capacity(4);
    assert!(interrupt("clone", 2, || map.clone_from(&source)) && map.is_empty());
    assert!((0..2).any(|key| map.insert(key, Item(9)).is_some()));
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
fn heapless() {
    assert_eq!(heapless::LinearMap::<_, _, 8>::from_iter([(0, 1), (0, 2)]).len(), 2);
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
fn linear_map() {
    let of = |keys: [i32; 2]| linear_map::LinearMap::from_iter(keys.map(|key| (Item(key), 0)));
    let mut map = of([1, 0]);
    assert!(interrupt("clone", 2, || map.clone_from(&of([0, 1]))));
    assert_eq!(Vec::from_iter(map.keys().map(|key| key.0)), [0, 0]);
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
fn linked_hash_set() {
    let [one, other] = [[0, 1], [1, 0]].map(linked_hash_set::LinkedHashSet::<u8>::from_iter);
    assert!(one == other && hash_of(&one) != hash_of(&other));
    let mut set = linked_hash_set::LinkedHashSet::<Item>::from_iter([Item(0)]);
    assert!(interrupt("drop", 1, || set.clear()) && panics(|| set.iter().next().is_some()));
    std::mem::forget(set);
}

#[test]
fn litemap() {
    let mut map = litemap::LiteMap::<_, _>::from_iter([(Item(0), 0)]);
    assert!(interrupt("cmp", 1, || map.extend([(Item(0), 1)])));
    assert_eq!(Vec::from_iter(map.iter().map(|(key, _)| key.0)), [0, 0]);
}

#[test]
fn lru() {
    let mut cache = lru::LruCache::unbounded();
    assert!(interrupt("hash", 1, || cache.put(Item(0), 0)) && cache.is_empty() && panics(|| cache.clear()));
    std::mem::forget(cache);
}

#[test]
fn pstd_map_shows_what_it_has_yielded() {
    let mut entries = pstd::collections::BTreeMap::<_, _>::from_iter([(0, Item(77))]).into_iter();
    assert_eq!(drops_in(|| drop(entries.next())), 1);
    assert!(format!("{entries:?}").contains("77"));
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
fn pstd_map() {
    let mut map = pstd::collections::BTreeMap::<i32, i32>::new();
    assert_eq!(hint_of_exact(map.values()), (0, None));
    (0..=128).rev().for_each(|key| _ = map.insert(key, 0));
    assert!(panics(|| *map.entry(65).or_insert(0)));
    let mut map = pstd::collections::BTreeMap::from([(Item(0), 0), (Item(1), 0)]);
    assert!(interrupt("drop", 1, || map.clear()) && map.is_empty() && map.contains_key(&Item(0)));
}

#[test]
fn range_set_blaze() {
    use range_set_blaze::RangeSetBlaze;
    assert!(panics(|| RangeSetBlaze::<u32>::new().range(5..5).count()));
    assert!(panics(|| RangeSetBlaze::<u32>::from_iter([2, 0].into_iter().chain(nothing()))));
    let mut turns = [Some(1_u32), None, Some(0)].into_iter();
    assert!(RangeSetBlaze::from_iter(std::iter::from_fn(|| turns.next()?)).contains(0));
}

#[test]
fn ringmap() {
    let mut map = ringmap::RingMap::new();
    let other = ringmap::RingMap::from([(Item(0), 0)]);
    assert!(interrupt("clone", 1, || map.clone_from(&other)) && panics(|| map.len()));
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
#[cfg(debug_assertions)]
fn schnellru() {
    let mut map = schnellru::LruMap::<_, _, schnellru::Unlimited>::default();
    (0..3).for_each(|key| _ = map.insert(Item(key), 0));
    // An assertion stops it from reading past the table.
    assert!(interrupt("hash", 3, || map.insert(Item(3), 0)) && panics(|| map.iter().count()));
}

#[test]
fn skiplist_map() {
    assert!(panics(|| skiplist::SkipMap::<u8, u8>::new().range(0..0).count()));
}

#[test]
fn small_map() {
    let mut map = small_map::SmallMap::<8, u8, Item>::new();
    map.insert(0, Item(0));
    assert_eq!(drops_in(|| (interrupt("drop", 1, || map.retain(|_, _| false)), drop(map))), 2);
}

#[test]
fn splay_tree() {
    let mut map = splay_tree::SplayMap::from_iter([(Item(0), 0), (Item(1), 0)]);
    assert!(interrupt("cmp", 2, || map.contains_key(&Item(0))));
    assert_eq!((map.len(), map.iter().count()), (2, 1));
    let mut heap = splay_tree::SplayHeap::from_iter([Item(0)]);
    assert!(interrupt("cmp", 3, || heap.extend([Item(0), Item(1)])));
    assert_eq!((heap.len(), heap.iter().count()), (2, 1));
}

#[test]
fn sweep_bptree() {
    let mut map = sweep_bptree::BPlusTreeMap::<Item, u8>::new();
    (0..64).for_each(|key| _ = map.insert(Item(key), 0));
    assert!(interrupt("clone", 1, || map.insert(Item(64), 0)));
    // The new leaf is gone with half of the entries. The old one still leads to it, so a full walk would be undefined.
    assert!(map.len() == 64 && map.get(&Item(63)).is_none());
    std::mem::forget(map);
}

#[test]
fn tinymap() {
    let mut map = tinymap::ArrayMap::<u8, Item, 4>::new();
    map.insert(0, Item(0));
    assert!(map.drain().count() == 1 && !map.is_empty());
    let mut map = tinymap::ArrayMap::<u8, Item, 4>::new();
    map.insert(0, Item(0));
    assert!(interrupt("drop", 1, || map.clear()) && map.iter().next().is_none() && !map.is_empty());
}

#[test]
fn tinyset() {
    let of = |keys: &[u32]| tinyset::SetU32::from_iter(keys.iter().copied());
    assert_eq!(of(&[0, 0]).len(), 2);
    let set = of(&[0, 1]);
    let mut iterator = set.iter();
    assert_eq!((iterator.next(), iterator.min()), (Some(0), Some(0)));
    let mut set = tinyset::SetU32::new();
    [0, 1, 2, 3, 4, 261].into_iter().for_each(|key| _ = set.insert(key));
    assert!(set.iter().last().is_some_and(|last| !set.contains(last)));
}

#[test]
fn sorted_vector_map() {
    let [one, none] = [vec![0], vec![]].map(sorted_vector_map::SortedVectorSet::<u8>::from_iter);
    assert!(one.is_subset(&none) && !one.is_superset(&none));
}

#[test]
fn vec_map() {
    assert_eq!(hint_of_exact(vec_map::VecMap::from_iter([(0, 0)]).drain()), (0, Some(1)));
    let mut map = vec_map::VecMap::from_iter([(0, Item(0))]);
    assert!(interrupt("drop", 1, || map.retain(|_, _| false)) && map.len() == 1 && map.get(0).is_none());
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

#[test]
fn vector_map() {
    let mut map = vector_map::VecMap::from_iter([(Item(0), 100), (Item(1), 101)]);
    assert!(interrupt("drop", 1, || map.remove(&Item(0))));
    assert_eq!(map.get(&Item(1)), Some(&100));
}
