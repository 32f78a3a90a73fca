use imbl::Vector;
use seqcheck_model::native::{Sequence, Tracked};
use seqcheck_model::sequence;

use crate::subjects::{BuiltIn, Kind};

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

pub(super) fn all() -> Vec<BuiltIn> {
    vec![
        BuiltIn::new("imbl-vector", Kind::Buggy, "imbl's Vector; see corpus/known-bugs/imbl-vector", vector),
        BuiltIn::new("imbl-panics", Kind::Buggy, "the same, with panics; see corpus/known-bugs/imbl-panics", |name| {
            vector(name).panic_safe()
        }),
    ]
}
