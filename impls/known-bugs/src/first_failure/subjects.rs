//! The state machine's side of each crate, with the methods that its seqcheck adapter names.

use std::borrow::Borrow;

use ringbuffer::{RingBuffer, RingBufferExt, RingBufferRead, RingBufferWrite};

use crate::machine::{Call, Counted, Op, Seen, Tested, counted, walk};

fn read(element: impl Borrow<Counted>) -> i32 {
    element.borrow().0
}

/// Takes an element in an `Option` or by itself.
fn one<T: Borrow<Counted>>(element: impl Into<Option<T>>) -> Seen {
    element.into().map(|element| vec![read(element)])
}

fn all(elements: impl IntoIterator<Item: Borrow<Counted>>) -> Seen {
    Some(elements.into_iter().map(read).collect())
}

fn done<T>(_: T) -> Seen {
    Some(Vec::new())
}

fn list(op: &Op) -> Vec<Counted> {
    op.values.iter().copied().map(counted).collect()
}

fn range(op: &Op) -> std::ops::Range<usize> {
    op.index.min(op.other_index)..op.index.max(op.other_index)
}

/// A call under std's name and signature.
#[rustfmt::skip]
macro_rules! usual {
    (Len $c:ident $op:ident) => { Some(vec![$c.len() as i32]) };
    (IsEmpty $c:ident $op:ident) => { Some(vec![$c.is_empty().into()]) };
    (Contains $c:ident $op:ident) => { Some(vec![$c.contains(&counted($op.value)).into()]) };
    (Get $c:ident $op:ident) => { one::<&Counted>($c.get($op.index)) };
    (Front $c:ident $op:ident) => { one::<&Counted>($c.front()) };
    (Back $c:ident $op:ident) => { one::<&Counted>($c.back()) };
    (Set $c:ident $op:ident) => { one($c.set($op.index, counted($op.value))) };
    (Swap $c:ident $op:ident) => { done($c.swap($op.index, $op.other_index)) };
    (Push $c:ident $op:ident) => { done($c.push(counted($op.value))) };
    (PushBack $c:ident $op:ident) => { done($c.push_back(counted($op.value))) };
    (PushFront $c:ident $op:ident) => { done($c.push_front(counted($op.value))) };
    (Pop $c:ident $op:ident) => { one::<Counted>($c.pop()) };
    (PopBack $c:ident $op:ident) => { one::<Counted>($c.pop_back()) };
    (PopFront $c:ident $op:ident) => { one::<Counted>($c.pop_front()) };
    (Insert $c:ident $op:ident) => { done($c.insert($op.index, counted($op.value))) };
    (InsertMany $c:ident $op:ident) => { done($c.insert_many($op.index, list($op))) };
    (Remove $c:ident $op:ident) => { one($c.remove($op.index)) };
    (SwapRemove $c:ident $op:ident) => { one($c.swap_remove($op.index)) };
    (Clear $c:ident $op:ident) => { done($c.clear()) };
    (Truncate $c:ident $op:ident) => { done($c.truncate($op.index)) };
    (Resize $c:ident $op:ident) => { done($c.resize($op.values.len(), counted($op.value))) };
    (Extend $c:ident $op:ident) => { done($c.extend(list($op))) };
    (Append $c:ident $op:ident) => { done($c.append(&mut list($op).into_iter().collect())) };
    (SplitOff $c:ident $op:ident) => { all($c.split_off($op.index).iter()) };
    (Retain $c:ident $op:ident) => { done($c.retain(|element| element.0 % 2 == 0)) };
    (Dedup $c:ident $op:ident) => { done($c.dedup()) };
    (Drain $c:ident $op:ident) => { walk($c.drain(range($op)), $op, read) };
    (Splice $c:ident $op:ident) => { all($c.splice(range($op), list($op))) };
    (Clone $c:ident $op:ident) => { Some(Self::clone($c)).filter(|copy| copy == $c).map(|copy| copy.content()) };
    (Iter $c:ident $op:ident) => { walk($c.iter(), $op, read) };
    (IntoIter $c:ident $op:ident) => { walk(std::mem::replace($c, Tested::make()).into_iter(), $op, read) };
    (Reserve $c:ident $op:ident) => { done($c.reserve($op.values.len())) };
    (Compact $c:ident $op:ident) => { done($c.shrink_to_fit()) };
}

macro_rules! tested {
    ($type:ty = $make:expr, $capacity:expr, $overwrites:literal: $($usual:ident)* $(, $call:ident = $with:expr)*) => {
        impl Tested for $type {
            const CALLS: &[Call] = &[$(Call::$usual,)* $(Call::$call),*];
            const CAPACITY: usize = $capacity;
            const OVERWRITES: bool = $overwrites;

            fn make() -> Self {
                $make
            }

            #[allow(clippy::unit_arg)]
            fn perform(&mut self, op: &Op) -> Seen {
                match op.call {
                    $(Call::$usual => usual!($usual self op),)*
                    $(Call::$call => ($with as fn(&mut Self, &Op) -> Seen)(self, op),)*
                    _ => unreachable!("only its own calls are drawn"),
                }
            }

            fn content(&self) -> Vec<i32> {
                self.iter().map(read).collect()
            }
        }
    };
}

pub type TinyvecIterator = tinyvec_iterator::ArrayVec<[Counted; 8]>;
pub type TinyvecRemove = tinyvec_remove::ArrayVec<[Counted; 8]>;
pub type Heapless = heapless::Deque<Counted, 6>;
pub type Ringbuffer = ringbuffer::AllocRingBuffer<Counted>;
pub type DlvList = dlv_list::VecList<Counted>;
pub type Smallvec = smallvec::SmallVec<[Counted; 4]>;
pub type ThinVec = thin_vec::ThinVec<Counted>;
pub type Im = im_tree::Vector<Counted>;

tested!(TinyvecIterator = Self::new(), 8, false:
    Len IsEmpty Get Push Pop Insert Remove SwapRemove Clear Truncate Resize Extend Append SplitOff Retain Iter IntoIter Drain);
tested!(TinyvecRemove = Self::new(), 8, false:
    Len IsEmpty Get Push Pop Insert Remove SwapRemove Clear Truncate Resize Extend Append SplitOff Retain Iter IntoIter Drain);
tested!(Heapless = Self::new(), 6, false:
    Len IsEmpty Get Front Back PushBack PushFront PopBack PopFront Swap Clear Truncate Retain Clone Iter IntoIter,
    Compact = |deque, _| done(deque.make_contiguous()));
tested!(Ringbuffer = Self::with_capacity(4), 4, true: Len IsEmpty Contains Front Back Push Clear Extend Clone Iter,
    PopFront = |ring, _| one::<Counted>(ring.dequeue()));
tested!(DlvList = Self::new(), usize::MAX, false:
    Len IsEmpty Contains Front Back PushBack PushFront PopBack PopFront Clear Extend Reserve Clone Iter IntoIter,
    Compact = |list, _| done(list.pack_to_fit()));
tested!(Smallvec = Self::new(), usize::MAX, false:
    Len IsEmpty Get Push Pop Insert InsertMany Remove SwapRemove Clear Truncate Resize Extend Retain Dedup Reserve Compact
    Clone Iter IntoIter Drain);
tested!(ThinVec = Self::new(), usize::MAX, false:
    Len IsEmpty Get Push Pop Insert Remove SwapRemove Clear Truncate Resize Extend Append SplitOff Retain Dedup Reserve
    Compact Clone Iter IntoIter Drain Splice);
tested!(Im = Self::new(), usize::MAX, false:
    Len Get Set Front Back PushBack PushFront PopBack PopFront Insert Remove Clear Extend SplitOff Clone Iter IntoIter,
    Append = |vector, op| { vector.append(list(op).into_iter().collect()); done(()) });
