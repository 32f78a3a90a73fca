use linked_list::LinkedList;
use seqcheck_model::native::Tracked;
use seqcheck_model::sequence;

use crate::Adapter;

pub(super) fn all() -> Vec<Adapter> {
    vec![Adapter::correct("linked-list-crate", "the linked-list crate's LinkedList, with its cursor", |name| {
        sequence!(LinkedList<Tracked> as [Tracked]:
            new, from_iter, len, is_empty, front, back, front_mut, back_mut, push_back, push_front, pop_back,
            pop_front, clear, extend, clone, eq, cmp, hash, iter, iter_mut, into_iter, debug, partial_cmp, panic_safe,
            cursor_mut {
                index, current, peek_next, peek_prev, move_next, move_prev, split_before, split_after,
                splice_before, splice_after,
            },
        )
        .named(name)
    })]
}
