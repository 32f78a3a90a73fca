//! Vectors, deques and lists.

use std::rc::Rc;

use super::*;

#[test]
fn aligned_vec() {
    let shared = [Rc::new(0)];
    let mut vec = aligned_vec::AVec::<_>::new(0);
    vec.extend_from_slice(&shared);
    assert_eq!((vec.len(), Rc::strong_count(&shared[0])), (1, 1), "two owners share one count");
    std::mem::forget(vec);
}

#[test]
fn altdeque() {
    let mut deque = altdeque::AltDeque::from_iter([0, 1]);
    deque.pop_front();
    deque.drain(0..0);
    assert!(deque.is_empty());
    let mut deque = altdeque::AltDeque::from_iter([Item(0)]);
    deque.make_contiguous();
    assert_eq!(drops_in(|| (drop(deque.drain(..)), drop(deque))), 2);
    let mut deque = altdeque::AltDeque::from_iter(0..15);
    deque.rotate_left(2);
    let before = Vec::from_iter(deque.iter().copied());
    assert_ne!(deque.make_contiguous(), before);
    let mut deque = altdeque::AltDeque::new();
    (0..5).for_each(|element| deque.push_back(element));
    (5..12).for_each(|element| deque.push_front(element));
    let before = Vec::from_iter(deque.iter().copied());
    assert_ne!(Vec::from(deque), before);
}

#[test]
fn array_deque() {
    let mut deque = array_deque::StackArrayDeque::<Item, 1>::from_iter([Item(0)]);
    assert_eq!(drops_in(|| (interrupt("drop", 1, || deque.clear()), drop(deque))), 2);
}

#[test]
fn arraydeque() {
    use std::hash::BuildHasher;

    let straight = arraydeque::ArrayDeque::<u32, 4>::from_iter([1, 2]);
    let mut wrapped = arraydeque::ArrayDeque::<u32, 4>::from_iter([2]);
    wrapped.push_front(1).unwrap();
    let hasher = hashlink::DefaultHashBuilder::default();
    assert!(straight == wrapped && hasher.hash_one(&straight) != hasher.hash_one(&wrapped));
}

#[test]
fn atone() {
    let mut deque = atone::Vc::new();
    assert_ne!(hash_of(&deque), hash_of(&deque.clone()));
    (0..30).for_each(|element| deque.push_back(element));
    assert!(panics(|| deque.split_off(21)));
    let mut deque = atone::Vc::new();
    (0..504).for_each(|element| deque.push_back(element));
    drop(deque.split_off(135));
    assert_eq!(deque.len(), 270);
}

#[test]
fn bit_vec() {
    assert_eq!(hint_of_exact(bit_vec::BitVec::from_elem(3, true).into_iter()), (0, None));
}

#[test]
#[allow(clippy::reversed_empty_ranges)]
fn bitvec() {
    let bits = |bits: &[bool]| bitvec::vec::BitVec::<u8>::from_iter(bits);
    let mut spliced = bits(&[true]);
    drop(spliced.splice(0..0, [false]));
    assert_eq!(spliced, bits(&[false, false]));
    assert!(panics(|| bits(&[]).extend_from_within(0..0)));
    assert!(panics(|| bits(&[]).extend(nothing::<bool>())));
    assert!(!panics(|| bits(&[true]).drain(1..0).count()));
}

#[test]
fn bounded_vec_deque() {
    assert!(panics(|| bounded_vec_deque::BoundedVecDeque::<u8>::new(5).reserve(1)));
}

#[test]
fn btree_vec() {
    let mut vec = btree_vec::BTreeVec::<i32>::new();
    (0..13).for_each(|_| vec.push(0));
    let clone = vec.clone();
    vec[6] = 1;
    assert_eq!((clone[6], clone.iter().nth(5), clone.iter().sum()), (0, Some(&0), 1), "it walks into the original");
}

#[test]
fn btreelist() {
    let mut list = btreelist::BTreeList::<i32>::new();
    assert!(panics(|| list.last().copied()));
    list.extend([0, 1]);
    assert!(list.swap(0, 0) && list.iter().eq(&[1, 0]));
    assert!(panics(|| list.set(2, 0)));
}

#[test]
fn fastvec() {
    let mut items = fastvec::ArrayVec::<Item, 6>::from_iter([Item(77)]).into_iter();
    assert_eq!(drops_in(|| drop(items.next())), 1);
    assert!(format!("{items:?}").contains("77"));
}

#[test]
fn fixed_vec_deque() {
    let of = |elements: &[i32]| fixed_vec_deque::FixedVecDeque::<[i32; 4]>::from_iter(elements.iter().copied());
    let mut full = of(&[0, 0, 0, 1]);
    assert!(full.remove(3) == Some(&mut 1) && full.iter().eq(&[1, 0, 0]));
    assert!(panics(|| of(&[]).resize(4, 0)) && !panics(|| of(&[]).swap(0, 0)));
    let (mut wrapped, straight) = (of(&[0]), of(&[0, 0]));
    *wrapped.push_front() = 0;
    // This hasher treats two writes unlike one of the same bytes.
    let state = ahash::RandomState::with_seed(0);
    assert!(wrapped == straight && state.hash_one(&wrapped) != state.hash_one(&straight));
}

#[test]
fn gapbuf() {
    let mut buffer = gapbuf::gap_buffer![7_u8, 8, 9];
    buffer.pop_back();
    assert!(!panics(|| buffer.remove(2)), "its documentation promises a panic");
    std::mem::forget(buffer);
}

#[test]
fn minivec() {
    let iterator = minivec::mini_vec![Item(0)].into_iter();
    let mut unused = iterator.clone();
    drop(iterator);
    assert_eq!(drops_in(|| unused.next()), 1, "the element has been dropped already");
    let mut vec = minivec::mini_vec![1, 2];
    drop(vec.splice(.., after_none(0)));
    assert_eq!(vec, [1], "it should be empty");
}

#[test]
fn nonempty() {
    assert_eq!(hint_of_exact(nonempty::NonEmpty::new(0).iter()), (0, None));
}

#[test]
fn orx_split_vec() {
    let vec = orx_split_vec::SplitVec::<u8>::from_iter([0, 0, 0, 0, 1, 0]);
    let mut iterator = orx_split_vec::Collection::iter(&vec);
    assert!(iterator.any(|&element| element == 1) && iterator.next().is_none());
    let mut iterator = orx_split_vec::Collection::iter(&vec);
    assert!(iterator.nth(6).is_none() && iterator.next().is_some());
}

#[test]
fn pstd_vec() {
    let of = |value: i32| pstd::Vec::from_iter([Item(value)]);
    assert_eq!(hint_of_exact(of(0).into_iter()), (0, None));
    assert!(panics(|| of(0).drain(0..1).as_slice().len()));
    let mut vec = of(0);
    let removed = vec.splice(0..1, [Item(1)]).next_back();
    assert_eq!((removed, &vec[0]), (Some(Item(0)), &Item(0)), "the element has two owners");
}

#[test]
fn ringbuffer() {
    use ringbuffer::RingBuffer;
    let ring = ringbuffer::AllocRingBuffer::from([0]);
    let mut iterator = ring.iter();
    iterator.next();
    assert_eq!(hint_of_exact(iterator), (1, Some(1)));
}

#[test]
fn rotated_vec() {
    let of = |elements: &[i32]| rotated_vec::RotatedVec::from(elements);
    assert!(panics(|| of(&[]).extend(None)) && panics(|| of(&[]).iter_mut().count()));
    assert_eq!(of(&[1, 0]).iter().max(), Some(&0));
    assert_eq!(of(&[0]).iter().nth_back(1), Some(&0));
    let vec = of(&[0]);
    let mut iterator = vec.iter();
    assert!(iterator.next().is_some() && iterator.len() == 1 && panics(|| iterator.nth(usize::MAX)));
    let (mut vec, mut other) = (of(&[]), of(&[0, 1, 0]));
    assert!(panics(|| of(&[]).append(&mut of(&[]))));
    other.insert(0, 0);
    vec.append(&mut other);
    assert_eq!(Vec::from_iter(vec.iter().copied()), [0, 1, 0, 0]);
    let mut vec = of(&[0, 0, 0]);
    vec.insert(0, 1);
    vec.swap(1, 0);
    assert_eq!(Vec::from_iter(vec.iter().copied()), [0, 0, 1, 0]);
    let mut vec = of(&[0, 0]);
    vec.truncate(0);
    assert!(panics(|| vec.push(0)));
}

#[test]
fn rpds() {
    let mut vector = rpds::Vector::<Item>::from_iter([Item(0)]);
    assert!(interrupt("drop", 1, || vector.drop_last_mut()) && panics(|| vector.first().is_some()));
    let mut map = rpds::RedBlackTreeMap::<_, _>::from_iter((0..3).map(|key| (key, Item(key))));
    assert!(interrupt("drop", 1, || map.remove_mut(&2)) && map.size() != map.iter().count());
}

#[test]
fn segvec() {
    let mut vec = segvec::SegVec::<u8>::new();
    // With `usize::MAX` for this bound, it runs out of memory.
    vec.extend((0..1 << 24).map_while(|_| None::<u8>));
    assert!(vec.is_empty() && vec.capacity() >= 1 << 24);
    let mut copy = segvec::SegVec::<u8>::from_iter([0]).clone();
    assert_eq!(copy.capacity(), 0);
    copy.resize(0, 0);
    assert_eq!(copy.len(), 1);
}

#[test]
fn shared_vector() {
    assert!(panics(|| drop(shared_vector::Vector::<u32>::new().splice(0..0, nothing()))));
    let mut vec = shared_vector::vector![1];
    drop(vec.splice(0..1, after_none(0)));
    assert_eq!(vec.as_slice(), [0]);
    let mut vec = shared_vector::vector![Item(0)];
    assert_eq!(drops_in(|| (interrupt("drop", 1, || vec.clear()), drop(vec))), 2);
}

#[test]
fn skiplist_list() {
    let mut victim = std::process::Command::new(std::env::current_exe().unwrap());
    let output = victim.args(["--ignored", "skiplist_after_a_forgotten_iterator"]).output().unwrap();
    assert!(!output.status.success() && String::from_utf8_lossy(&output.stdout).contains("running 1 test"));
}

#[test]
#[ignore = "it panics or ends its process, as its random levels fall"]
fn skiplist_after_a_forgotten_iterator() {
    for _ in 0..1000 {
        let mut list = skiplist::SkipList::<u8>::from_iter([0, 0]);
        let mut extracting = list.extract_if(|_| true);
        extracting.next();
        std::mem::forget(extracting);
        list.insert(1, 0);
    }
}

#[test]
fn slice_ring_buffer() {
    let of = |len: i32| slice_ring_buffer::SliceRingBuffer::from_iter((0..len).map(Item));
    assert!(panics(|| of(1).swap_remove_back(1)) && panics(|| of(0).extend([Item(0)].into_iter().chain(nothing()))));
    let (mut ring, given) = (of(0), [Item(0)]);
    assert_eq!(drops_in(|| ring.extend_from_slice(&given)), 1, "an element that was never made is dropped");
    let mut ring = slice_ring_buffer::sdeq![1, 2, 3, 4];
    ring.insert(2, 9);
    assert_eq!(ring[..], [0, 2, 9, 3, 4], "the first slot was never written");
    let mut ring = of(1);
    ring.reserve(1 << 16);
    assert_eq!(drops_in(|| ring.shrink_to_fit()), 1);
    let shared = Rc::new(0);
    let iterator = slice_ring_buffer::sdeq![shared.clone()].into_iter();
    std::mem::forget(iterator.clone());
    assert_eq!(Rc::strong_count(&shared), 2, "three owners share two counts");
    let mut ring = slice_ring_buffer::sdeq![7];
    drop(ring.splice(0..0, [1; 5000]));
    assert_eq!(ring.back(), Some(&0), "the 7 is left behind when the buffer grows");
}

#[test]
fn smallbitvec() {
    let (small, large) = (smallbitvec::SmallBitVec::new(), smallbitvec::SmallBitVec::with_capacity(63));
    assert!(small == large && hash_of(&small) != hash_of(&large));
}

#[test]
fn tinyvec() {
    let of = |value: i32| tinyvec::ArrayVec::<[Item; 1]>::from([Item(value)]);
    let (mut target, mut emptied) = (of(1), of(2));
    emptied.drain(..);
    assert!(interrupt("drop", 1, || target.clone_from(&emptied)));
    assert!(emptied.is_empty() && target[..] == [Item(2)]);
}

#[test]
fn vec1() {
    let mut vec = vec1::Vec1::new(0);
    std::mem::forget(vec.drain(0..0));
    assert_eq!(vec.len(), 0);
}
