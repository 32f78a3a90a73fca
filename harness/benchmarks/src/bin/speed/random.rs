//! Random testing of a VecDeque, three ways, on one thread.
//!
//! The work is the same for all: push and pop at both ends, get, insert and remove, equally likely, with valid
//! indices; 1 to 100 steps a case, from empty; and after each step, the result and the whole content compared.

use std::cell::Cell;
use std::collections::VecDeque;
use std::hint::black_box;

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

fn bare_loop(cases: u32) -> u64 {
    let (mut rng, mut steps) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..cases {
        let (mut model, mut deque) = (Vec::new(), VecDeque::new());
        for _ in 0..rng.usize(1..=MOST_STEPS) {
            let op = match rng.u8(..7) {
                0 => Op::PushBack(rng.i32(0..1000)),
                1 => Op::PushFront(rng.i32(0..1000)),
                2 => Op::PopBack,
                3 => Op::PopFront,
                4 => Op::Get(rng.usize(..model.len().max(1))),
                5 => Op::Insert(rng.usize(..=model.len()), rng.i32(0..1000)),
                _ => Op::Remove(rng.usize(..model.len().max(1))),
            };
            assert_eq!(on_deque(black_box(&mut deque), op), on_model(&mut model, op));
            assert!(deque.iter().eq(&model));
            steps += 1;
        }
    }
    steps
}

fn with_seqcheck(cases: u32) -> u64 {
    let deque = sequence!(VecDeque<i32> as [i32]: push_back, push_front, pop_back, pop_front, get, insert, remove, contents = |deque| deque.iter());
    let report = seqcheck::check(deque).uniform(MOST_STEPS).cases(cases.into()).no_save().report().expect("it runs");
    assert!(report.passed());
    // seqcheck counts each comparison of the content, and each case's final drop, as a step.
    (report.steps() - report.cases()) / 2
}

struct Machine;

thread_local! {
    static MACHINE_STEPS: Cell<u64> = const { Cell::new(0) };
}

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
        assert_eq!(on_deque(&mut deque, op), *result);
        assert!(deque.iter().eq(model));
        MACHINE_STEPS.set(MACHINE_STEPS.get() + 1);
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
    MACHINE_STEPS.take()
}

pub fn compare() {
    let rate = |run: fn(u32) -> u64, cases: u32| {
        let (steps, time) = cpu_timed(|| run(cases));
        steps as f64 / time.as_secs_f64() / 1e6
    };
    // Taken in turns, so that a busy moment on the machine does not fall on one alone.
    let rounds: Vec<[f64; 3]> = (0..ROUNDS)
        .map(|_| [rate(with_seqcheck, 100_000), rate(with_state_machine, 4000), rate(bare_loop, 200_000)])
        .collect();
    let [ours, peer, bare] = [0, 1, 2].map(|which| median(rounds.iter().map(|round| round[which]).collect()));
    println!("VecDeque, million steps per CPU-second (median of {ROUNDS})");
    println!("  seqcheck                {ours:6.2}");
    println!("  proptest-state-machine  {peer:6.2}   seqcheck is {:.1} times as fast", ours / peer);
    println!("  bare loop               {bare:6.2}   seqcheck is {:.2} times as fast", ours / bare);
}
