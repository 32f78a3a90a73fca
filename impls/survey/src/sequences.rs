//! Vectors, deques and lists.

use seqcheck::{Subject, Tracked, sequence};

pub fn all() -> Vec<Box<dyn Subject>> {
    subjects! {
        "aligned-vec" => sequence!(aligned_vec::AVec<Tracked> as [Tracked]:
            .., new = || aligned_vec::AVec::new(0), without with_capacity,
        ),
        "allocator-api2" => sequence!(allocator_api2::vec::Vec<Tracked> as [Tracked]: ..),
        "altdeque" => sequence!(altdeque::AltDeque<Tracked> as [Tracked]: ..),
        "array-deque-stack" => sequence!(array_deque::StackArrayDeque<Tracked, 5> as [Tracked]: .., capacity = 5, overwrites),
        // Its bulk writes are documented to stop when it is full.
        "arraydeque" => sequence!(arraydeque::ArrayDeque<Tracked, 7> as [Tracked]:
            .., without extend, without from, without from_iter,
            drain = |deque, span| deque.drain(span.to_range(deque.len())),
        ),
        "atone" => sequence!(atone::Vc<Tracked> as [Tracked]: ..),
        "bit-vec" => sequence!(bit_vec::BitVec as [bool]:
            new, len, is_empty, get, push, pop, insert, remove, truncate, append, split_off, extend, from_iter, reserve,
            shrink_to_fit, clone, eq, cmp, hash, iter, into_iter,
            fn negate() => |vec| vec.iter_mut().for_each(|bit| *bit = !*bit),
            fn count_ones() => |vec| vec.iter().filter(|&&bit| bit).count(),
            fn all() => |vec| vec.iter().all(|&bit| bit),
            fn grow(count, element) => |vec, count, bit| vec.resize(vec.len() + count, bit),
        ),
        "bitvec" => sequence!(bitvec::vec::BitVec<u8> as [bool]:
            new, len, is_empty, push, pop, insert, remove, swap_remove, swap, truncate, resize, append, split_off,
            reverse, rotate_left, rotate_right, extend, extend_from_within, clone, eq, cmp, hash, into_iter, drain, splice,
            iter = |bits| bits.iter().by_vals(),
        ),
        "bounded-vec-deque" => sequence!(bounded_vec_deque::BoundedVecDeque<Tracked> as [Tracked]:
            .., new = || bounded_vec_deque::BoundedVecDeque::new(5), capacity = 5, overwrites,
            without with_capacity, without append,
        ),
        "btree-vec" => sequence!(btree_vec::BTreeVec<Tracked> as [Tracked]: ..),
        "btreelist" => sequence!(btreelist::BTreeList<Tracked> as [Tracked]: ..),
        // Its `split_off` is documented to go by the capacity.
        "bytes" => sequence!(bytes::BytesMut as [u8]: .., without split_off),
        "circular-buffer" => sequence!(circular_buffer::FixedCircularBuffer<Tracked, 7> as [Tracked]:
            .., capacity = 7, overwrites, len, is_empty, is_full, get, get_mut, front, back, push_back, push_front,
            pop_back, pop_front, remove, swap, swap_remove_back, swap_remove_front, make_contiguous, as_slices, clear,
            iter, iter_mut, range, range_mut, drain,
        ),
        "ecow" => sequence!(ecow::EcoVec<Tracked> as [Tracked]: ..),
        "fastvec" => sequence!(fastvec::ArrayVec<Tracked, 6> as [Tracked]: ..),
        "fixed-vec-deque" => sequence!(fixed_vec_deque::FixedVecDeque<[i32; 4]> as [i32]:
            .., capacity = 4, overwrites,
            push_back = |deque, element| *deque.push_back() = element,
            push_front = |deque, element| *deque.push_front() = element,
        ),
        // Its `swap_remove` is documented to take the element beside the gap.
        "gapbuf" => sequence!(gapbuf::GapBuffer<Tracked> as [Tracked]: .., without swap_remove),
        // Its `drain` takes only what it yields.
        "imbl-sized-chunks" => sequence!(imbl_sized_chunks::Chunk<Tracked, 8> as [Tracked]: .., capacity = 8, without drain),
        // Its `shrink_to` is documented to panic above the capacity.
        "minivec" => sequence!(minivec::MiniVec<Tracked> as [Tracked]: .., without shrink_to),
        // Its `sort` does not claim to be stable.
        "nonempty" => sequence!(nonempty::NonEmpty<Tracked> as [Tracked]:
            .., without capacity, without append, without sort, sort_unstable = |items| items.sort(),
            min_len = 1, new_from = |items| nonempty::NonEmpty::from_vec(items).unwrap(),
        ),
        "orx-split-vec" => sequence!(orx_split_vec::SplitVec<Tracked> as [Tracked]: .., without to_vec),
        "pstd-vec" => sequence!(pstd::Vec<Tracked> as [Tracked]: ..),
        "ringbuffer" => {
            use ringbuffer::{AllocRingBuffer, RingBuffer};
            sequence!(AllocRingBuffer<Tracked> as [Tracked]:
                capacity = 6, overwrites, new = || AllocRingBuffer::new(6), len, is_empty, is_full, contains, front, back,
                front_mut, back_mut, clear, extend, clone, eq, iter, iter_mut, into_iter, to_vec, panic_safe,
                push_back = |ring, element| ring.enqueue(element),
                pop_front = |ring| ring.dequeue(),
            )
        },
        "rotated-vec" => sequence!(rotated_vec::RotatedVec<i32> as [i32]: ..),
        "rpds-vector" => sequence!(rpds::Vector<Tracked> as [Tracked]:
            new, len, is_empty, get, get_mut, index, first, last, extend, from_iter, clone, eq, cmp, hash, iter, panic_safe,
            push = |vector, element| vector.push_back_mut(element),
            fn drop_last_mut() => |vec| vec.pop().is_some(),
        ),
        "segvec" => sequence!(segvec::SegVec<Tracked> as [Tracked]: ..),
        "shared_vector" => sequence!(shared_vector::Vector<Tracked> as [Tracked]: ..),
        "skiplist-list" => sequence!(skiplist::SkipList<Tracked> as [Tracked]: ..),
        "slice-ring-buffer" => sequence!(slice_ring_buffer::SliceRingBuffer<Tracked> as [Tracked]: ..),
        "smallbitvec" => sequence!(smallbitvec::SmallBitVec as [bool]: .., without set, without range),
        "thin-vec" => sequence!(thin_vec::ThinVec<Tracked> as [Tracked]: ..),
        "tinyvec-clone-from" => sequence!(tinyvec::ArrayVec<[Tracked; 8]> as [Tracked]:
            capacity = 8, push, as_slice, drain, clone, clone_from, panic_safe,
        ),
        "vec1" => sequence!(vec1::Vec1<Tracked> as [Tracked]:
            .., without with_capacity, without append,
            min_len = 1, new_from = |items| vec1::Vec1::try_from_vec(items).unwrap(),
            awkward drain = |vec, span| vec.drain(span).unwrap(),
            awkward splice = |vec, span, items| vec.splice(span, items).unwrap(),
        ),
    }
}
