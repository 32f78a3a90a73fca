use imbl::Vector;
use seqcheck_model::native::Tracked;
use seqcheck_model::sequence;

use crate::subjects::{BuiltIn, Kind};

pub(super) fn all() -> Vec<BuiltIn> {
    vec![BuiltIn::new("imbl-vector", Kind::Buggy, "imbl's Vector; see corpus/known-bugs/imbl-vector", |name| {
        sequence!(Vector<Tracked> as [Tracked]:
            new, from_iter, len, is_empty, contains, get, get_mut, index, index_mut, set, front, back, front_mut,
            back_mut, push_back, push_front, pop_back, pop_front, insert, remove, swap, clear, truncate, extend,
            split_off, retain, sort, clone, eq, cmp, hash, iter, iter_mut, into_iter,
            append = |vector, other| vector.append(std::mem::take(other)),
        )
        .named(name)
    })]
}
