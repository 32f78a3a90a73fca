//! Plain adapters: each names a type's methods, and knows nothing of any bug.

use seqcheck::{Subject, Tracked, TrackedZst, iterator, sequence};

macro_rules! tinyvec {
    ($function:ident, $krate:ident) => {
        pub fn $function() -> Box<dyn Subject> {
            Box::new(sequence!($krate::ArrayVec<[Tracked; 8]> as [Tracked]:
                capacity = 8, new, len, is_empty, as_slice, get, push, pop, insert, remove, swap_remove, clear,
                truncate, resize, extend, append, split_off, retain, iter, into_iter, drain,
            ))
        }
    };
}

tinyvec!(tinyvec_iterator, tinyvec_iterator);
tinyvec!(tinyvec_remove, tinyvec_remove);

pub fn heapless_deque<const N: usize>() -> Box<dyn Subject> {
    use heapless::Deque;
    Box::new(sequence!(Deque<Tracked, N> as [Tracked]:
        capacity = N, new, len, is_empty, is_full, as_slices, make_contiguous, get, front, back, push_back,
        push_front, pop_back, pop_front, swap, clear, truncate, retain, clone, eq, iter, iter_mut, into_iter,
        from try_from = |items| Deque::try_from(<[Tracked; N]>::try_from(items).ok()?).ok(),
    ))
}

pub fn ringbuffer() -> Box<dyn Subject> {
    use ringbuffer::{AllocRingBuffer, RingBuffer, RingBufferExt, RingBufferRead, RingBufferWrite};
    Box::new(sequence!(AllocRingBuffer<Tracked> as [Tracked]:
        capacity = 4, overwrites, len, is_empty, is_full, contains, front, back, push, clear, extend, clone, eq, iter,
        new = || AllocRingBuffer::with_capacity(4),
        pop_front = |ring| ring.dequeue(),
    ))
}

pub fn linked_list() -> Box<dyn Subject> {
    Box::new(sequence!(linked_list::LinkedList<Tracked> as [Tracked]:
        new, len, is_empty, front, back, push_back, push_front, pop_back, pop_front, clear, extend, clone, eq,
        iter, iter_mut, into_iter,
        cursor_mut {
            index, current, peek_next, peek_prev, move_next, move_prev, split_before, split_after, splice_before,
            splice_after,
        },
    ))
}

pub fn dlv_list() -> Box<dyn Subject> {
    Box::new(sequence!(dlv_list::VecList<Tracked> as [Tracked]:
        new, len, is_empty, contains, front, back, pop_back, pop_front, clear, extend, reserve, noop pack_to_fit,
        clone, eq, iter, iter_mut, into_iter,
        push_back = |list, element| { list.push_back(element); },
        push_front = |list, element| { list.push_front(element); },
    ))
}

macro_rules! im_vector {
    ($function:ident, $krate:ident) => {
        pub fn $function() -> Box<dyn Subject> {
            Box::new(sequence!($krate::Vector<i32> as [i32]:
                new, from_iter, len, get, set, front, back, push_back, push_front, pop_back, pop_front, insert,
                remove, clear, extend, split_off, clone, eq, iter, into_iter,
                append = |vector, other| vector.append(std::mem::take(other)),
            ))
        }
    };
}

im_vector!(im_iterator, im_iterator);
im_vector!(im_tree, im_tree);

pub fn cartesian_product() -> Box<dyn Subject> {
    use itertools::Itertools;
    Box::new(iterator!(
        |items: Source<i32>| (0..2).cartesian_product(items).map(|(_, item)| item),
        yields = |values| values.repeat(2),
    ))
}

pub fn smallvec() -> Box<dyn Subject> {
    Box::new(sequence!(smallvec::SmallVec<[Tracked; 4]> as [Tracked]:
        new, from_iter, len, is_empty, as_slice, get, push, pop, insert, insert_many, remove, swap_remove, clear,
        truncate, resize, extend, retain_mut = |vec, keep| vec.retain(keep), dedup, reserve, capacity, shrink_to_fit,
        clone, eq, iter, into_iter, drain,
    ))
}

pub fn arrayvec() -> Box<dyn Subject> {
    Box::new(sequence!(arrayvec::ArrayVec<TrackedZst, 8> as [TrackedZst]:
        capacity = 8, new, from_iter, len, is_empty, is_full, as_slice, get, push, try_push, pop, insert, remove,
        swap_remove, clear, truncate, extend, clone, eq, iter, into_iter, drain, panic_safe,
    ))
}

pub fn thin_vec() -> Box<dyn Subject> {
    Box::new(sequence!(thin_vec::ThinVec<Tracked> as [Tracked]:
        new, from_iter, len, is_empty, as_slice, get, push, pop, insert, remove, swap_remove, clear, truncate, resize,
        extend, append, split_off, retain, retain_mut, dedup, reserve, shrink_to_fit, clone, eq, iter, into_iter,
        drain, splice, panic_safe,
    ))
}
