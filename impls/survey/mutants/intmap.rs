use intmap::IntMap;
use seqcheck::{Tracked, check, map};

#[test]
fn conforms() {
    // Its `drain` has a known bug when it is dropped early, so it is always run to the end.
    let map = map!(IntMap<u32, Tracked> as [u32 => Tracked]:
        new, with_capacity, len, is_empty, capacity, reserve, insert, clear, clone, eq, extend, from_iter, entry,
        iter, iter_mut, into_iter, keys, values, values_mut,
        get = |map, &key| map.get(key),
        get_mut = |map, &key| map.get_mut(key),
        remove = |map, &key| map.remove(key),
        contains_key = |map, &key| map.contains_key(key),
        drain = |map| Vec::from_iter(map.drain()).into_iter(),
        fn insert_checked(key, value) => |vec, k, v| vec.iter().all(|it| it.0 != k) && { vec.push((k, v)); true },
        fn retain(key) = |map, end| map.retain(|key, _| key < end) => |vec, end| vec.retain(|it| it.0 < end),
        law counted = |map| map.assert_count(),
    );
    check(map).fail_fast().run();
}
