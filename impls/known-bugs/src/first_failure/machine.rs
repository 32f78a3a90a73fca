//! A proptest-state-machine test of a sequence, written in the usual way: a `Vec` as the model, 1 to 100 steps from
//! empty, and the whole content compared after each. It also tries an index at the length, and counts drops.

use std::cell::Cell;
use std::marker::PhantomData;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestError, TestRunner};
use proptest_state_machine::{ReferenceStateMachine, StateMachineTest};

const MOST_STEPS: usize = 100;
const LONGEST_LIST: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq)]
#[rustfmt::skip]
pub enum Call {
    Len, IsEmpty, Contains, Get, Front, Back, Set, Swap, Push, PushBack, PushFront, Pop, PopBack, PopFront, Insert,
    InsertMany, Remove, SwapRemove, Clear, Truncate, Resize, Extend, Append, SplitOff, Retain, Dedup, Drain, Splice,
    Clone, Iter, IntoIter, Reserve, Compact,
}

#[derive(Clone, Debug)]
pub struct Op {
    pub call: Call,
    pub index: usize,
    pub other_index: usize,
    pub value: i32,
    pub values: Vec<i32>,
}

/// What a call gave. `None` is for a panic too, where one is due.
pub type Seen = Option<Vec<i32>>;

pub trait Tested: Sized + 'static {
    const CALLS: &[Call];
    const CAPACITY: usize;
    const OVERWRITES: bool;

    fn make() -> Self;
    fn perform(&mut self, op: &Op) -> Seen;
    fn content(&self) -> Vec<i32>;
}

thread_local!(static LIVE: Cell<i64> = const { Cell::new(0) });

#[derive(Debug, PartialEq)]
pub struct Counted(pub i32);

pub fn counted(value: i32) -> Counted {
    LIVE.set(LIVE.get() + 1);
    Counted(value)
}

impl Default for Counted {
    fn default() -> Self {
        counted(-1)
    }
}

impl Clone for Counted {
    fn clone(&self) -> Self {
        counted(self.0)
    }
}

impl Drop for Counted {
    fn drop(&mut self) {
        LIVE.set(LIVE.get() - 1);
    }
}

/// Calls `nth`, and then `last`, `count` or `collect`.
pub fn walk<T>(mut items: impl Iterator<Item = T>, op: &Op, read: fn(T) -> i32) -> Seen {
    let mut seen = Vec::from_iter(items.nth(op.index).map(read));
    match op.value % 3 {
        0 => seen.extend(items.last().map(read)),
        1 => seen.push(items.count() as i32),
        _ => seen.extend(items.map(read)),
    }
    Some(seen)
}

fn on_model(model: &mut Vec<i32>, op: &Op) -> Seen {
    let (&Op { index, other_index, value, ref values, .. }, len) = (op, model.len());
    let range = index.min(other_index)..index.max(other_index);
    let one = |value: Option<i32>| value.map(|value| vec![value]);
    match op.call {
        Call::Len => return one(Some(len as i32)),
        Call::IsEmpty => return one(Some(model.is_empty().into())),
        Call::Contains => return one(Some(model.contains(&value).into())),
        Call::Get => return one(model.get(index).copied()),
        Call::Front => return one(model.first().copied()),
        Call::Back => return one(model.last().copied()),
        Call::Set => return one(model.get_mut(index).map(|old| std::mem::replace(old, value))),
        Call::Pop | Call::PopBack => return one(model.pop()),
        Call::PopFront => return one((len > 0).then(|| model.remove(0))),
        Call::Remove => return one((index < len).then(|| model.remove(index))),
        Call::SwapRemove => return one((index < len).then(|| model.swap_remove(index))),
        Call::SplitOff => return Some(model.split_off(index)),
        Call::Drain => return walk(model.drain(range), op, |value| value),
        Call::Splice => return Some(model.splice(range, values.clone()).collect()),
        Call::Clone => return Some(model.clone()),
        Call::Iter => return walk(model.iter(), op, |value| *value),
        Call::IntoIter => return walk(std::mem::take(model).into_iter(), op, |value| value),
        Call::Swap => (range.end < len).then(|| model.swap(index, other_index))?,
        Call::Push | Call::PushBack => model.push(value),
        Call::PushFront => model.insert(0, value),
        Call::Insert => model.insert(index, value),
        Call::InsertMany => drop(model.splice(index..index, values.clone())),
        Call::Clear => model.clear(),
        Call::Truncate => model.truncate(index),
        Call::Resize => model.resize(values.len(), value),
        Call::Extend | Call::Append => model.extend(values),
        Call::Retain => model.retain(|value| value % 2 == 0),
        Call::Dedup => model.dedup(),
        Call::Reserve | Call::Compact => {}
    }
    Some(Vec::new())
}

struct Machine<T>(PhantomData<T>);

impl<T: Tested> ReferenceStateMachine for Machine<T> {
    /// The content, and the last result.
    type State = (Vec<i32>, Seen);
    type Transition = Op;

    fn init_state() -> BoxedStrategy<Self::State> {
        Just((Vec::new(), None)).boxed()
    }

    fn transitions((model, _): &Self::State) -> BoxedStrategy<Op> {
        let (index, values) = (0..=model.len(), vec(0..1000, 0..=T::CAPACITY.min(LONGEST_LIST)));
        (proptest::sample::select(T::CALLS), index.clone(), index, 0..1000, values)
            .prop_map(|(call, index, other_index, value, values)| Op { call, index, other_index, value, values })
            .boxed()
    }

    fn preconditions((model, _): &Self::State, op: &Op) -> bool {
        let fits = || {
            let mut after = model.clone();
            on_model(&mut after, op);
            after.len() <= T::CAPACITY
        };
        op.index.max(op.other_index) <= model.len() && (T::OVERWRITES || T::CAPACITY == usize::MAX || fits())
    }

    fn apply((mut model, _): Self::State, op: &Op) -> Self::State {
        let seen = on_model(&mut model, op);
        model.drain(..model.len().saturating_sub(T::CAPACITY));
        (model, seen)
    }
}

impl<T: Tested> StateMachineTest for Machine<T> {
    type SystemUnderTest = T;
    type Reference = Self;

    fn init_test(_: &(Vec<i32>, Seen)) -> T {
        LIVE.set(0);
        T::make()
    }

    fn apply(mut subject: T, (model, expected): &(Vec<i32>, Seen), op: Op) -> T {
        assert_eq!(catch_unwind(AssertUnwindSafe(|| subject.perform(&op))).ok().flatten(), *expected);
        assert_eq!(subject.content(), *model);
        subject
    }

    fn teardown(subject: T, _: (Vec<i32>, Seen)) {
        drop(subject);
        assert_eq!(LIVE.get(), 0);
    }
}

/// The number of steps in the shrunk failure, and its last call, if there is one within the time.
pub fn search<T: Tested>(seed: u64, limit: Duration) -> Option<(usize, String)> {
    let start = Instant::now();
    (seed << 32..).take_while(|_| start.elapsed() < limit).find_map(|seed| {
        let config = Config { failure_persistence: None, rng_seed: RngSeed::Fixed(seed), ..Config::default() };
        let test = |(start, ops, seen)| {
            Machine::<T>::test_sequential(config.clone(), start, ops, seen);
            Ok(())
        };
        match TestRunner::new(config.clone()).run(&Machine::<T>::sequential_strategy(1..=MOST_STEPS), test) {
            Ok(()) => None,
            Err(TestError::Fail(_, (_, ops, _))) => Some((ops.len(), format!("{:?}", ops.last()?.call))),
            Err(TestError::Abort(cause)) => unreachable!("{cause}"),
        }
    })
}
