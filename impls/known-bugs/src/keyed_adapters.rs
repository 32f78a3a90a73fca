//! Plain adapters of keyed collections. None knows of any bug.

use seqcheck::{Subject, Tracked, heap, map, set, slab};

pub fn heapless() -> Box<dyn Subject> {
    Box::new(map!(heapless_map::FnvIndexMap<u32, Tracked, 8> as [u32 => Tracked]:
        capacity = 8, new, len, is_empty, insert, get, get_mut, contains_key, remove, clear, iter,
        entry { heapless_map::Entry },
    ))
}

pub fn im_set() -> Box<dyn Subject> {
    Box::new(
        set!(im_set::OrdSet<i32> as [i32]: new, len, is_empty, insert, contains, remove, clear, clone, iter, range),
    )
}

pub fn priority_queue() -> Box<dyn Subject> {
    Box::new(heap!(priority_queue::DoublePriorityQueue<i32, i32> as [i32 => i32]:
        new, len, is_empty, push, peek_min, peek_max, pop_min, pop_max, get_priority, change_priority, remove, clear,
        contents = |queue| queue.iter(),
    ))
}

pub fn index_list() -> Box<dyn Subject> {
    use index_list::{IndexList, ListIndex};
    Box::new(slab!(IndexList<Tracked> as [ListIndex => Tracked]:
        new, len, is_empty, get, get_mut, remove, insert_before, insert_after, clear, iter,
        push_back = |list, element| list.insert_last(element),
        push_front = |list, element| list.insert_first(element),
        pop_back = |list| list.remove_last(),
        pop_front = |list| list.remove_first(),
    ))
}

pub fn slab() -> Box<dyn Subject> {
    Box::new(slab!(slab::Slab<Tracked> as [usize => Tracked]:
        new, len, is_empty, insert, get, get_mut, get_disjoint_mut, try_remove, clear, shrink_to_fit, iter,
    ))
}
