//! Random testing of a VecDeque on one thread, counted in calls that reach the deque.
//!
//! Both tools push and pop at both ends, get, insert and remove. seqcheck runs a default check. The state machine runs 1
//! to 100 steps a case, from empty, and compares the result and the whole content after each.

use std::cell::Cell;
use std::collections::VecDeque;

use proptest::prelude::*;
use proptest::test_runner::{Config, TestRunner};
use proptest_state_machine::{ReferenceStateMachine, StateMachineTest};
use seqcheck::sequence;
use seqcheck_benchmarks::{cpu_timed, median};

const MOST_STEPS: usize = 100;
const ROUNDS: usize = 7;

#[derive(Clone, Copy, Debug)]
enum Op {
    PushBack(i32),
    PushFront(i32),
    PopBack,
    PopFront,
    Get(usize),
    Insert(usize, i32),
    Remove(usize),
}

fn on_model(model: &mut Vec<i32>, op: Op) -> Option<i32> {
    match op {
        Op::PushBack(value) => model.push(value),
        Op::PushFront(value) => model.insert(0, value),
        Op::Insert(index, value) => model.insert(index, value),
        Op::PopBack => return model.pop(),
        Op::PopFront => return (!model.is_empty()).then(|| model.remove(0)),
        Op::Get(index) => return model.get(index).copied(),
        Op::Remove(index) => return (index < model.len()).then(|| model.remove(index)),
    }
    None
}

fn on_deque(deque: &mut VecDeque<i32>, op: Op) -> Option<i32> {
    match op {
        Op::PushBack(value) => deque.push_back(value),
        Op::PushFront(value) => deque.push_front(value),
        Op::Insert(index, value) => deque.insert(index, value),
        Op::PopBack => return deque.pop_back(),
        Op::PopFront => return deque.pop_front(),
        Op::Get(index) => return deque.get(index).copied(),
        Op::Remove(index) => return deque.remove(index),
    }
    None
}

thread_local! {
    static CALLS: Cell<u64> = const { Cell::new(0) };
}

fn counted<T>(result: T) -> T {
    CALLS.set(CALLS.get() + 1);
    result
}

/// Reading the content is not counted, here or for the state machine.
fn with_seqcheck(seeds: u32) -> u64 {
    for seed in 0..seeds {
        let deque = sequence!(VecDeque<i32> as [i32]:
            push_back = |deque, value| counted(deque).push_back(value),
            push_front = |deque, value| counted(deque).push_front(value),
            pop_back = |deque| counted(deque).pop_back(),
            pop_front = |deque| counted(deque).pop_front(),
            get = |deque, index| counted(deque).get(index),
            insert = |deque, index, value| counted(deque).insert(index, value),
            remove = |deque, index| counted(deque).remove(index),
            contents = |deque| deque.iter(),
        );
        assert!(seqcheck::check(deque).seed(seed.into()).no_save().report().expect("it runs").passed());
    }
    CALLS.take()
}

struct Machine;

impl ReferenceStateMachine for Machine {
    /// The content, and the last result.
    type State = (Vec<i32>, Option<i32>);
    type Transition = Op;

    fn init_state() -> BoxedStrategy<Self::State> {
        Just((Vec::new(), None)).boxed()
    }

    fn transitions((model, _): &Self::State) -> BoxedStrategy<Op> {
        prop_oneof![
            (0..1000).prop_map(Op::PushBack),
            (0..1000).prop_map(Op::PushFront),
            Just(Op::PopBack),
            Just(Op::PopFront),
            (0..model.len().max(1)).prop_map(Op::Get),
            (0..=model.len(), 0..1000).prop_map(|(index, value)| Op::Insert(index, value)),
            (0..model.len().max(1)).prop_map(Op::Remove),
        ]
        .boxed()
    }

    fn apply((mut model, _): Self::State, op: &Op) -> Self::State {
        let result = on_model(&mut model, *op);
        (model, result)
    }
}

impl StateMachineTest for Machine {
    type SystemUnderTest = VecDeque<i32>;
    type Reference = Machine;

    fn init_test(_: &(Vec<i32>, Option<i32>)) -> VecDeque<i32> {
        VecDeque::new()
    }

    fn apply(mut deque: VecDeque<i32>, (model, result): &(Vec<i32>, Option<i32>), op: Op) -> VecDeque<i32> {
        assert_eq!(on_deque(counted(&mut deque), op), *result);
        assert!(deque.iter().eq(model));
        deque
    }
}

fn with_state_machine(cases: u32) -> u64 {
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    let test = |(start, ops, seen)| {
        Machine::test_sequential(config.clone(), start, ops, seen);
        Ok(())
    };
    TestRunner::new(config.clone())
        .run(&Machine::sequential_strategy(1..=MOST_STEPS), test)
        .expect("a VecDeque conforms");
    CALLS.take()
}

pub fn compare() {
    let rate = |run: fn(u32) -> u64, cases: u32| {
        let (steps, time) = cpu_timed(|| run(cases));
        steps as f64 / time.as_secs_f64() / 1e6
    };
    // Taken in turns, so that a busy moment on the machine does not fall on one alone.
    let rounds: Vec<[f64; 2]> =
        (0..ROUNDS).map(|_| [rate(with_seqcheck, 10), rate(with_state_machine, 4000)]).collect();
    let [ours, peer] = [0, 1].map(|which| median(rounds.iter().map(|round| round[which]).collect()));
    println!("VecDeque, million calls per CPU-second (median of {ROUNDS})");
    println!("  seqcheck                {ours:6.2}");
    println!("  proptest-state-machine  {peer:6.2}   seqcheck is {:.1} times as fast", ours / peer);
}
