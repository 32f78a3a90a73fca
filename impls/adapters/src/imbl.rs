use imbl::{HashMap, OrdMap, Vector};
use seqcheck_model::native::{Colliding, Sequence, Tracked};
use seqcheck_model::{map, sequence};

use crate::Adapter;

/// `sort` is left out, since it overflows the stack on a few thousand elements of which many are equal.
fn vector(name: &str) -> Sequence<Vector<Tracked>, Tracked> {
    sequence!(Vector<Tracked> as [Tracked]:
        new, from_iter, len, is_empty, contains, get, get_mut, index, index_mut, set, front, back, front_mut,
        back_mut, push_back, push_front, pop_back, pop_front, insert, remove, swap, clear, truncate, extend,
        split_off, retain, clone, eq, cmp, hash, iter, iter_mut, into_iter, debug, partial_cmp, binary_search,
        append = |vector, other| vector.append(std::mem::take(other)),
    )
    .named(name)
}

pub(super) fn all() -> Vec<Adapter> {
    vec![
        Adapter::buggy("imbl-vector", "imbl's Vector; see corpus/known-bugs/imbl-vector", vector),
        Adapter::buggy("imbl-panics", "the same, with panics; see corpus/known-bugs/imbl-panics", |name| {
            vector(name).panic_safe()
        }),
        Adapter::correct("imbl-ord-map", "imbl's OrdMap", |name| {
            map!(OrdMap<Tracked, Tracked> as [Tracked => Tracked]:
                new, from_iter, len, is_empty, insert, get, get_mut, get_key_value, contains_key, index, remove, entry,
                clear, extend, clone, eq, cmp, iter, into_iter, range, replaces_keys,
                first = |map| map.get_min().map(|(key, value)| (key, value)),
                last = |map| map.get_max().map(|(key, value)| (key, value)),
                remove_entry = |map, key| map.remove_with_key(key),
            )
            .named(name)
        }),
        Adapter::correct("imbl-hash-map", "imbl's HashMap, with keys whose hashes collide", |name| {
            map!(HashMap<Colliding, Tracked> as [Colliding => Tracked]:
                new, from_iter, len, is_empty, insert, get, get_mut, contains_key, remove, entry, clear, extend, retain,
                clone, eq, iter, iter_mut, into_iter,
            )
            .named(name)
        }),
    ]
}
