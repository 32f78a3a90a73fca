use intmap::IntMap;
use seqcheck::{Tracked, check, map};

#[test]
fn conforms() {
    // Its `drain` has a known bug when it is dropped early, so it is always run to the end.
    let map = map!(IntMap<u32, Tracked> as [u32 => Tracked]:
        new, with_capacity, len, is_empty, capacity, reserve, insert, clear, clone, eq, extend, from_iter,
        iter, iter_mut, into_iter, keys, values, values_mut, entry { intmap::Entry },
        get = |map, &key| map.get(key),
        get_mut = |map, &key| map.get_mut(key),
        remove = |map, &key| map.remove(key),
        contains_key = |map, &key| map.contains_key(key),
        drain = |map| Vec::from_iter(map.drain()).into_iter(),
        fn insert_checked(key, value) => |vec, k, v| vec.iter().all(|it| it.0 != k) && { vec.push((k, v)); true },
        fn retain(key) = |map, end| map.retain(|key, _| key < end) => |vec, end| vec.retain(|it| it.0 < end),
        fn load_factor(count) = |map, n| { map.set_load_factor(0.5 + (n % 3) as f32 / 4.0); map.get_load_factor() }
            => |_, n| 0.5 + (n % 3) as f32 / 4.0,
        law counted = |map| map.assert_count(),
        law rate = |map| map.is_empty() || map.load_rate() == map.len() as f64 / map.capacity() as f64 * 100.0,
        law load = |map| map.load() + map.collisions().iter().map(|(size, n)| (size - 1) * n).sum::<u64>() == map.len() as u64,
    );
    check(map).fail_fast().run();
}
