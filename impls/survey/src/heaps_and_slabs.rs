//! Heaps, priority queues, and collections with stable handles.

use priority_queue::{DoublePriorityQueue, PriorityQueue};
use seqcheck::{Subject, Tracked, heap, slab};
use slotmap::{DefaultKey, DenseSlotMap, SlotMap};
use typed_generational_arena::{StandardArena, StandardIndex};

pub fn all() -> Vec<Box<dyn Subject>> {
    subjects! {
        "beap" => heap!(beap::Beap<Tracked> as [Tracked]: ..),
        "binary-heap-plus" => heap!(binary_heap_plus::BinaryHeap<Tracked> as [Tracked]: ..),
        "dary_heap" => heap!(dary_heap::TernaryHeap<Tracked> as [Tracked]: ..),
        "interval-heap" => heap!(interval_heap::IntervalHeap<Tracked> as [Tracked]: ..),
        "keyed_priority_queue" => heap!(keyed_priority_queue::KeyedPriorityQueue<Tracked, Tracked> as [Tracked => Tracked]:
            .., remove = |queue, key| queue.remove_entry(key),
        ),
        "min-max-heap" => heap!(min_max_heap::MinMaxHeap<Tracked> as [Tracked]: ..),
        "priority-queue-single" => heap!(PriorityQueue<Tracked, Tracked> as [Tracked => Tracked]: .., without panic_safe),
        "priority-queue-double" => heap!(DoublePriorityQueue<Tracked, Tracked> as [Tracked => Tracked]: .., without panic_safe),
        "priority-queue-panics" => heap!(PriorityQueue<Tracked, Tracked> as [Tracked => Tracked]:
            push, peek, clear, panic_safe, contents = |queue| queue.iter(),
        ),
        "splay_tree-heap" => heap!(splay_tree::SplayHeap<Tracked> as [Tracked]: ..),
        "dlv-list" => slab!(dlv_list::VecList<Tracked> as [dlv_list::Index<Tracked> => Tracked]:
            .., without contains,
            retain = |list, keep| list.retain(|element| keep(element)),
            next_handle = |list, handle| list.get_next_index(handle),
            prev_handle = |list, handle| list.get_previous_index(handle),
            front_handle = |list| list.front_index(),
            back_handle = |list| list.back_index(),
        ),
        "generational-arena" => slab!(generational_arena::Arena<Tracked> as [generational_arena::Index => Tracked]: ..),
        // Its `capacity` counts the slots that have been used.
        "index_list" => slab!(index_list::IndexList<Tracked> as [index_list::ListIndex => Tracked]:
            .., without contains, without capacity,
            push_back = |list, element| list.insert_last(element),
            push_front = |list, element| list.insert_first(element),
        ),
        "slabmap" => slab!(slabmap::SlabMap<Tracked> as [usize => Tracked]: ..),
        // These two abort on purpose if `clone_from` panics.
        "slotmap-basic" => slab!(SlotMap<DefaultKey, Tracked> as [DefaultKey => Tracked]: .., without clone_from),
        "slotmap-dense" => slab!(DenseSlotMap<DefaultKey, Tracked> as [DefaultKey => Tracked]: .., without clone_from),
        // Its `remove` is documented to panic past the capacity.
        "stable-vec" => slab!(stable_vec::StableVec<Tracked> as [usize => Tracked]:
            .., insert = |vec, element| vec.push(element), without contains, without retain,
            remove = |vec, index| (index < vec.capacity()).then(|| vec.remove(index))?,
        ),
        "thunderdome" => slab!(thunderdome::Arena<Tracked> as [thunderdome::Index => Tracked]: ..),
        "typed-generational-arena" => slab!(StandardArena<Tracked> as [StandardIndex<Tracked> => Tracked]: ..),
    }
}
