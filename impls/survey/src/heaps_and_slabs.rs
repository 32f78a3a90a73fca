//! Heaps, priority queues, and collections with stable handles.

use seqcheck::{Subject, Tracked, heap, slab};

pub fn all() -> Vec<Box<dyn Subject>> {
    subjects! {
        "binary-heap-plus" => heap!(binary_heap_plus::BinaryHeap<Tracked> as [Tracked]: ..),
        "dary_heap" => heap!(dary_heap::TernaryHeap<Tracked> as [Tracked]: ..),
        "min-max-heap" => heap!(min_max_heap::MinMaxHeap<Tracked> as [Tracked]: ..),
        "priority-queue" => heap!(priority_queue::PriorityQueue<Tracked, Tracked> as [Tracked => Tracked]: .., without panic_safe),
        "priority-queue-double" => heap!(priority_queue::DoublePriorityQueue<Tracked, Tracked> as [Tracked => Tracked]: .., without panic_safe),
        "dlv-list-handles" => slab!(dlv_list::VecList<Tracked> as [dlv_list::Index<Tracked> => Tracked]: .., without contains, retain = |list, keep| list.retain(|element| keep(element)), next_handle = |list, handle| list.get_next_index(handle), prev_handle = |list, handle| list.get_previous_index(handle), front_handle = |list| list.front_index(), back_handle = |list| list.back_index()),
        "generational-arena" => slab!(generational_arena::Arena<Tracked> as [generational_arena::Index => Tracked]: ..),
        "index_list" => slab!(index_list::IndexList<Tracked> as [index_list::ListIndex => Tracked]: .., without contains, push_back = |list, element| list.insert_last(element), push_front = |list, element| list.insert_first(element)),
        "slotmap" => slab!(slotmap::SlotMap<slotmap::DefaultKey, Tracked> as [slotmap::DefaultKey => Tracked]: ..),
        "slotmap-dense" => slab!(slotmap::DenseSlotMap<slotmap::DefaultKey, Tracked> as [slotmap::DefaultKey => Tracked]: ..),
        "thunderdome" => slab!(thunderdome::Arena<Tracked> as [thunderdome::Index => Tracked]: ..),
    }
}
