//! Maps, sets and caches.

use std::num::NonZero;

use seqcheck::{Colliding, Subject, Tracked, map, set};

pub fn all() -> Vec<Box<dyn Subject>> {
    subjects! {
        "ahash" => map!(ahash::AHashMap<Tracked, Tracked> as [Tracked => Tracked]: ..),
        "avl" => map!(avl::AvlTreeMap<Tracked, Tracked> as [Tracked => Tracked]: ..),
        "bit-set" => set!(bit_set::BitSet as [u8]:
            sorted, new, is_empty, clone, eq, cmp, hash, is_subset, is_superset, is_disjoint,
            insert = |set, key| set.insert(key.into()),
            remove = |set, &key| set.remove(key.into()),
            contains = |set, &key| set.contains(key.into()),
            contents = |set| set.iter().map(|key| key as u8),
        ),
        "btree-slab" => map!(btree_slab::BTreeMap<Tracked, Tracked> as [Tracked => Tracked]: ..),
        "griddle" => map!(griddle::HashMap<Tracked, Tracked> as [Tracked => Tracked]: ..),
        "halfbrown" => map!(halfbrown::HashMap<Tracked, Tracked> as [Tracked => Tracked]: ..),
        "hashlink-cache" => map!(hashlink::LruCache<Tracked, Tracked> as [Tracked => Tracked]:
            .., new = || hashlink::LruCache::new(5), capacity = 5, evicts, insertion_order, access_order, peek,
        ),
        "hashlink-map" => map!(hashlink::LinkedHashMap<Tracked, Tracked> as [Tracked => Tracked]:
            .., insertion_order, insert_refreshes,
        ),
        "heapless-linear-map" => map!(heapless::LinearMap<Tracked, Tracked, 8> as [Tracked => Tracked]: ..),
        "indexset" => set!(indexset::BTreeSet<Tracked> as [Tracked]: ..),
        "intmap" => map!(intmap::IntMap<u32, Tracked> as [u32 => Tracked]:
            new, len, is_empty, insert, clear, clone, eq, extend, iter, iter_mut, into_iter, keys, values, drain,
            get = |map, &key| map.get(key),
            remove = |map, &key| map.remove(key),
        ),
        "linear-map" => map!(linear_map::LinearMap<Tracked, Tracked> as [Tracked => Tracked]: ..),
        "linked-hash-map" => map!(linked_hash_map::LinkedHashMap<Tracked, Tracked> as [Tracked => Tracked]:
            .., insertion_order, insert_refreshes,
        ),
        "linked_hash_set" => set!(linked_hash_set::LinkedHashSet<Tracked> as [Tracked]: ..),
        "litemap" => map!(litemap::LiteMap<Tracked, Tracked> as [Tracked => Tracked]: .., sorted),
        "lru" => map!(lru::LruCache<Colliding, Tracked> as [Colliding => Tracked]:
            .., capacity = 5, evicts, newest_first, access_order, peek, without pop,
            new = || lru::LruCache::new(NonZero::new(5).unwrap()),
            insert = |cache, key, value| cache.put(key, value),
            remove = |cache, key| cache.pop(key),
        ),
        "micromap" => map!(micromap::Map<Tracked, Tracked, 9> as [Tracked => Tracked]: .., capacity = 9),
        "ordermap" => map!(ordermap::OrderMap<Tracked, Tracked> as [Tracked => Tracked]: ..),
        "pstd-map" => map!(pstd::collections::BTreeMap<Tracked, Tracked> as [Tracked => Tracked]: .., replaces_keys),
        "range-set-blaze" => set!(range_set_blaze::RangeSetBlaze<u32> as [u32]: .., without split_off),
        "ringmap" => map!(ringmap::RingMap<Tracked, Tracked> as [Tracked => Tracked]: .., without range, without range_mut),
        "roaring" => set!(roaring::RoaringBitmap as [u32]:
            sorted, new, is_empty, insert, clear, extend, from_iter, clone, eq, is_subset, is_superset, is_disjoint, iter,
            into_iter, range,
            remove = |set, &key| set.remove(key),
            contains = |set, &key| set.contains(key),
            first = |set| roaring::RoaringBitmap::min(set),
            last = |set| roaring::RoaringBitmap::max(set),
        ),
        "rpds-tree" => map!(rpds::RedBlackTreeMap<Tracked, Tracked> as [Tracked => Tracked]:
            new, is_empty, get, get_mut, contains_key, first, last, clone, eq, cmp, hash, from_iter, iter, keys, values,
            range, panic_safe,
            insert = |map, key, value| { let old = map.get(&key).cloned(); map.insert_mut(key, value); old },
            remove = |map, key| { let old = map.get(key).cloned(); map.remove_mut(key); old },
        ),
        "scapegoat" => map!(scapegoat::SgMap<i32, i32, 40> as [i32 => i32]: .., capacity = 40),
        "schnellru" => map!(schnellru::LruMap<Tracked, Tracked, schnellru::Unlimited> as [Tracked => Tracked]:
            .., new = Default::default, insert = |map, key, value| { map.insert(key, value); },
        ),
        "skiplist-map" => map!(skiplist::SkipMap<Tracked, Tracked> as [Tracked => Tracked]: ..),
        "small-map" => map!(small_map::SmallMap<8, Tracked, Tracked> as [Tracked => Tracked]: ..),
        "sorted_vector_map" => set!(sorted_vector_map::SortedVectorSet<Tracked> as [Tracked]: .., replaces_keys),
        "splay_tree-map" => map!(splay_tree::SplayMap<Tracked, Tracked> as [Tracked => Tracked]: ..),
        "sweep-bptree" => map!(sweep_bptree::BPlusTreeMap<Tracked, Tracked> as [Tracked => Tracked]: ..),
        // Its `drain` takes only what it yields.
        "tinymap" => map!(tinymap::ArrayMap<Tracked, Tracked, 4> as [Tracked => Tracked]:
            .., capacity = 4, drain = |map| Vec::from_iter(map.drain()).into_iter(),
        ),
        // Its `capacity` is 0 while the keys fit in its pointer.
        "tinyset" => set!(tinyset::SetU32 as [u32]: .., without capacity),
        "vec_map" => map!(vec_map::VecMap<Tracked> as [usize => Tracked]: .., keys_below = 5000),
        "vecmap-rs" => map!(vecmap::VecMap<Tracked, Tracked> as [Tracked => Tracked]: .., without swap_remove_index),
        // These two are documented to come in any order.
        "vecset" => set!(vecset::VecSet<Tracked> as [Tracked]:
            .., replaces_keys, without union, without symmetric_difference,
        ),
        "vector-map" => map!(vector_map::VecMap<Tracked, Tracked> as [Tracked => Tracked]: ..),
    }
}
