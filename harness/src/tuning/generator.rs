//! The numbers of the generator and the fuzzer's mutator. The `ablation` benchmark measures what each heuristic is worth.

use std::ops::RangeInclusive;

use seqcheck_model::COLLIDING_KEYS;

pub(crate) use super::case_kind::{CaseKind, Emphasis, InitSize, Trend, Values};
use super::tables::{heuristics, weighted_choices};
use {Heuristic as H, InitSize::*, Trend::*, Values::*};

/// The chance of what always happens.
pub(crate) const ALWAYS: u16 = 256;

/// For each heuristic, chances in 256ths. A case draws one of them, and uses the heuristic that often throughout.
pub(crate) type Chances = &'static [(Heuristic, &'static [u16])];

heuristics! {
    // The kind of case, each chance being that among the cases that are of no earlier kind.
    BuildingCase: [ALWAYS],                // at the share that `building_share` gives
    IteratorCase: [32],
    InjectionCase: [36],
    SmallCapacityCase: [102],
    BriefCase: [102],
    HugeCase: [3],
    LongCase: [20],
    ModestKeyedCase: [232],                // a case on a keyed collection keeps to `MODEST_SCALE`
    // Which calls are made.
    OmitCall: [0, 128, 128, 176, 208, 224], // a call is left off the case's menu
    WeighCalls: [ALWAYS],                  // see `weight` in menu.rs
    EssentialCalls: [ALWAYS],              // a collection keeps a call that grows it, and an iterator one that moves it
    NestViews: [192],                      // a view keeps the call that makes another of its kind
    NoHandles: [0, 0, 0, ALWAYS],          // handles would draw most steps away from the subject itself
    RehearsedCalls: [0, 0, 0, ALWAYS],     // allows the calls that need a rehearsal, which triples the cost of a case
    FollowTrend: [213],                    // a call suits a phase of growing or shrinking
    KeepSize: [240],                       // a call suits a phase in which the size stays as it is
    // Which handle takes the next step.
    SameHandle: [64, 128, 192, 224, 240],
    KeepBorrow: [192],                     // going back to a Rust sequence ends its borrow for good
    UseNewHandle: [224],
    UseNewInstance: [128],
    // Steps that are added around another.
    ReadContent: [0, 0, 32, ALWAYS],       // not always, since reading can refresh a stale cache
    HoldIterator: [0, 0, 0, 0, 48, 192],   // an iterator is held across a write
    HoldIteratorInLoop: [32],              // or across each round of a loop that resizes
    RepeatRead: [0, 0, 64, 192],           // a write is followed by the read that came before it
    LookUpManyKeys: [96],                  // a case on a keyed collection ends so
    EmptyHeap: [160],                      // and one on a heap by taking its elements out in order
    CompareWithTwin: [96],                 // a case ends by comparing the subject with an instance built to be like it
    ClearSubList: [32],
    // Loops.
    Loop: [0, 0, 0, 12, 40],               // a step is repeated
    MixedLoop: [128],                      // in turn with one or two others
    OppositeInLoop: [192],                 // which undo its effect
    RingLoop: [128],                       // a loop that keeps the size goes on for long enough to go round a ring
    CapRounds: [224],                      // a loop ends once it would only be doing the same again
    RisingIndex: [128],
    RandomRun: [0, 0, 0, 0, 0, 4, 16],     // a long run of random calls on single elements
    RunOnIterator: [0, 0, 32, 128],        // the same on a new Java iterator, for long enough to reach its end
    // Arguments.
    NotableSize: [176],
    OutOfBounds: [0, 0, 12, 24, 64],
    DisorderHeap: [0, 0, ALWAYS],          // a heap's comparison may panic, after which little more can be judged
    WrappingIndex: [96],                   // an extreme index is one that a cast would make 0
    NearbyIndex: [16, 48, 128, 224],       // an index repeats or neighbours the one before
    AimedIndex: [128],
    AimedRange: [160],
    PlainValues: [0],                      // a case counts upwards, which is cheap to draw, send and compare
    ScatterHeap: [192],                    // a heap's case does not, as that would leave its elements in order
    NullValues: [0, 128, ALWAYS],          // in a case that uses nulls, a map's key is given the value null at the start
    RefusedValue: [0, 0, 0, 16, 32, 96],   // null, or another element that a Java collection may refuse
    WriteLastProbe: [4, 12, 32, 56],       // the answer to the last search may have been kept
    NearMiss: [128],                       // a test of equality gets the whole content, with at most one change
    KeepLength: [128],                     // that change is a replacement
    ValueOfKey: [128],                     // a call that compares a map's value is passed the one that its key has
    LongList: [0, 32, 128, 224],
    ListNearCapacity: [96],
    Callback: [0, 0, 32, 128],             // a callback throws, or writes to the collection
    // Extras, for a subject that takes them.
    ModifyCall: [0, 64, 128, 192],
    ExcludeStart: [0, 64, 128],
    Inject: [0, 0, 0, 32, 96],
    OccasionalCall: [0, 0, 16, 64] ,       // one of an iterator's many variations is on the case's menu
}

weighted_choices! {
    NotableSize { PowerOfTwo: 4, NearPowerOfTwo: 4, NearPowerOfTen: 1, BetweenPowers: 2 }
    Phases { Mixed: 2, GrowThenShrink: 1, Steady: 1, Random: 1 }
    IndexAim { First: 2, Last: 2, NextToAnEnd: 1, Middle: 1, Notable: 2 }
    BadIndex { JustPastEnd: 2, OneFurther: 1, WellPastEnd: 1, Extreme: 2 }
    RangeAim { FromStart: 1, ToEnd: 2, NotableWidth: 2 }
    CountAim { NearLength: 1, NearCapacity: 1, Any: 2 }
    ProbeAim { Present: 5, LastWritten: 1, Any: 2 }
    KeyAim { Present: 10, Neighbour: 2, Last: 2, Any: 2 }
    NewKeyAim { Any: 2, AsForALookUp: 1 }
    MappedAim { OfKey: 1, Present: 1, Any: 4 }
    TicketAim { Live: 6, Last: 2, Earlier: 1 }
    SoughtAim { Item: 8, Block: 4, Any: 3, Largest: 1 }
    InjectionAim { First: 3, Early: 3, AnyElement: 3, AfterManyPasses: 1 }
    Twin { Rebuilt: 4, EarlierClone: 2, SmallPart: 1 }
    HeldUse { Move: 1, Remove: 1 }
    ProbeList { Whole: 2, Slice: 1, ShortSlice: 2, Scattered: 3 }
    ProbeListChange { Add: 1, Replace: 1, Remove: 1, Nothing: 5 }
}

/// Interactions among calls and handles.
#[rustfmt::skip]
pub(crate) const SMALL: CaseKind = CaseKind {
    first_case: 0, scales: &[2, 3, 4, 5, 9, 9, 18, 34], init_sizes: &[Empty, Any, Any, Any], handles: 2..=5,
    moves: &[2..=8, 6..=20, 13..=40, 26..=80, 53..=160], base_work: 4000, work_per_element: 16,
    values: &[CountingFrom(0), CountingFrom(0), CountingFrom(1000), Below(2), Below(4), Below(10), Sparse, Awkward],
    emphases: &[Emphasis::Elements], trends: None, chances: &[],
};
/// Growth, shrinking and counters, by loops. Large cases start late, so that a shallow fault is met in a small one.
#[rustfmt::skip]
pub(crate) const LONG: CaseKind = CaseKind {
    first_case: 16, scales: &[70, 140, 300, 600], init_sizes: &[Empty, Empty, Few, Any, Any, Any, Any, Any],
    moves: &[4..=12, 10..=30, 20..=60, 40..=120, 133..=400],
    values: &[CountingFrom(1000), Below(2), Below(4), Below(10), Sparse, Awkward],
    chances: &[(H::Loop, &[0, 12, 32, 64, 128, 192]), (H::ReadContent, &[0, 0, 0, 0, 8, 8, 32, ALWAYS]),
        (H::PlainValues, &[160])], ..SMALL
};
pub(crate) const HUGE: CaseKind = CaseKind { first_case: 64, scales: &[1100, 2100, 4200, 6000], ..LONG };
/// A few calls of any sort on a large content. These are cheap, so every call gets its turn at every notable size.
#[rustfmt::skip]
pub(crate) const BRIEF: CaseKind = CaseKind {
    scales: &[40, 70, 70, 140, 140, 300, 300, 600, 600, 1100, 1100, 2100, 4200], init_sizes: &[LargerOfTwo],
    moves: &[4..=31], base_work: 100, work_per_element: 1, emphases: &[Emphasis::Breadth],
    chances: &[(H::OmitCall, &[0, 0, 192, 224]), (H::Loop, &[0]), (H::RandomRun, &[0]), (H::ReadContent, &[0, 0, 16]),
        (H::SameHandle, &[96, 160, 208]), (H::RehearsedCalls, &[0, 0, 0, 0, 0, 0, 0, ALWAYS]), (H::PlainValues, &[160])],
    ..HUGE
};
/// Every call on every layout of a subject whose capacity, which is then the scale, is at most `MAX_SMALL_CAPACITY`.
#[rustfmt::skip]
pub(crate) const SMALL_CAPACITY: CaseKind = CaseKind {
    first_case: 64, moves: &[40..=159], emphases: &[Emphasis::Breadth, Emphasis::Elements], trends: Some([Mixed; 3]),
    chances: &[(H::OmitCall, &[0, 64, 128]), (H::Loop, &[0]), (H::RandomRun, &[0]),
        (H::NoHandles, &[0, ALWAYS, ALWAYS, ALWAYS])], ..SMALL
};
pub(crate) const MAX_SMALL_CAPACITY: usize = 32;
/// A few big, uneven pieces put together, which is what gives a tree or a chunked list its odd shapes.
#[rustfmt::skip]
pub(crate) const BUILDING: CaseKind = CaseKind {
    scales: &[600, 2100, 4200, 6000, 6000], moves: &[6..=29], base_work: 0, work_per_element: 5,
    emphases: &[Emphasis::Building], trends: Some([Grow, Grow, Mixed]),
    chances: &[(H::OmitCall, &[0, 128, 192]), (H::LongList, &[224]), (H::Loop, &[0, 64, 128]), (H::OutOfBounds, &[0]),
        (H::ReadContent, &[0]), (H::RandomRun, &[0]), (H::SameHandle, &[128]), (H::PlainValues, &[ALWAYS]),
        (H::NoHandles, &[0]), (H::RehearsedCalls, &[0])], ..HUGE
};
/// Every method of many short-lived iterators and views.
#[rustfmt::skip]
pub(crate) const ITERATORS: CaseKind = CaseKind {
    first_case: 8, scales: &[3, 4, 5, 9, 9, 18], init_sizes: &[LargerOfTwo], moves: &[40..=160],
    emphases: &[Emphasis::Iterators], trends: Some([Mixed; 3]),
    chances: &[(H::OmitCall, &[0]), (H::Loop, &[0]), (H::RandomRun, &[0]), (H::NoHandles, &[0]),
        (H::ReadContent, &[0]), (H::SameHandle, &[224]), (H::OccasionalCall, &[ALWAYS]), (H::OutOfBounds, &[0, 24, 64]),
        (H::RehearsedCalls, &[0, ALWAYS]), (H::RunOnIterator, &[0, 128])], ..SMALL
};
/// A fault injected into most steps, of every call.
#[rustfmt::skip]
pub(crate) const INJECTIONS: CaseKind = CaseKind {
    first_case: 8, scales: &[3, 4, 5, 9, 9, 18, 34], init_sizes: &[LargerOfTwo], moves: &[20..=120],
    emphases: &[Emphasis::Breadth], trends: Some([Mixed; 3]),
    chances: &[(H::OmitCall, &[0, 128, 192]), (H::Loop, &[0]), (H::RandomRun, &[0]), (H::OutOfBounds, &[0]),
        (H::ReadContent, &[0]), (H::Inject, &[128, 224])], ..SMALL
};
/// For `Check::uniform`, which gives the number of moves. Every chance that is not listed here is 0.
#[rustfmt::skip]
pub(crate) const UNIFORM: CaseKind = CaseKind {
    scales: &[8], init_sizes: &[Empty], handles: 2..=2, values: &[Below(1000)], trends: Some([Mixed; 3]),
    chances: &[(H::ReadContent, &[ALWAYS]), (H::RehearsedCalls, &[ALWAYS]), (H::SameHandle, &[128]),
        (H::KeepBorrow, &[192]), (H::UseNewHandle, &[224]), (H::UseNewInstance, &[128]),
        (H::OccasionalCall, &[ALWAYS])], ..SMALL
};
/// What changes when the shrinker asks for a short case of a few given calls.
#[rustfmt::skip]
pub(crate) const NARROW: Chances =
    &[(H::RandomRun, &[0]), (H::HoldIterator, &[0]), (H::NoHandles, &[0]), (H::OmitCall, &[0]), (H::Loop, &[0]),
        (H::RunOnIterator, &[0]), (H::OccasionalCall, &[ALWAYS])];

pub(crate) const SHARES: u64 = 1000;

/// How many cases in `SHARES` are building cases. They are slow, so only a run that ends by time makes them commoner as it goes on.
/// Most odd shapes come from joining two instances.
pub(crate) fn building_share(case: u64, is_timed: bool, can_join: bool) -> u64 {
    let (in_counted_run, cases_per_rise, most) = if can_join { (10, 40, 300) } else { (2, 500, 20) };
    if is_timed { (case / cases_per_rise).min(most) } else { in_counted_run }
}

/// How often a call stands in a menu, by what it makes or does.
pub(crate) mod weight {
    pub const MAKES_ITERATOR: usize = 4;
    pub const MAKES_VIEW: usize = 5;
    pub const MAKES_SPLITERATOR: usize = 3;
    pub const MOVES: usize = 8;
    pub const GROWS: usize = 5;
    pub const SHRINKS: usize = 4;
    pub const READS_OR_SETS: usize = 2;
    pub const BUILDS_BY_JOINING: usize = 30;
    pub const BUILDS_FROM_LIST: usize = 20;
    pub const BUILDS_OTHERWISE: usize = 8;
    pub const LENDS_AMONG_ITERATORS: usize = 12;
    pub const MOVES_AMONG_ITERATORS: usize = 2;
    pub const RANDOM_FACTORS: &[usize] = &[1, 1, 1, 2, 4];
}

pub(crate) const FEW_ELEMENTS: usize = 10;
// Menus. A short one loses fewer calls to `OmitCall`, or too few would be left to interact.
pub(crate) const CALLS_TO_KEEP: usize = 6;
pub(crate) const SHORT_MENU_OMIT_CHANCE: u16 = 64;
pub(crate) const TRIES_FOR_AN_EFFECT: usize = 8;
// A collection stops growing at `GROWTH_FACTOR * scale + GROWTH_MARGIN` elements.
pub(crate) const GROWTH_FACTOR: usize = 4;
pub(crate) const GROWTH_MARGIN: usize = 40;
// Loops, and added steps. A round with a held iterator is written out as three steps, all for the shrinker to remove.
pub(crate) const OTHERS_IN_MIXED_LOOP: &[usize] = &[1, 1, 1, 2];
pub(crate) const MAX_RING_ROUNDS: usize = 300;
pub(crate) const MAX_RANDOM_RUN: usize = 600;
pub(crate) const MAX_HELD_ROUNDS: u32 = 96;
pub(crate) const USEFUL_REPEATS: usize = 8;
pub(crate) const SPARE_ROUNDS: usize = 2;
pub(crate) const MAX_STEPS_BACK_TO_READ: usize = 6;
pub(crate) const MODEST_SCALE: usize = 300;
pub(crate) const MAX_LOOK_UPS: usize = 200;
pub(crate) const MAX_FINAL_POPS: usize = 200;
/// A run on an iterator has up to this many calls for each element, and for one more.
pub(crate) const RUN_CALLS_PER_ELEMENT: usize = 3;
pub(crate) const MAX_TWIN_LEN: usize = 140;
pub(crate) const MAX_SMALL_PART: usize = 3;
pub(crate) const EDITED_CLONES: usize = 3;
// Arguments. A case's indices drift in one direction, by steps of `NEARBY_STEPS`.
pub(crate) const DIRECTIONS: &[i64] = &[1, 1, -1];
pub(crate) const NEARBY_STEPS: &[i64] = &[0, 0, 1, 1, 1, -1];
pub(crate) const WELL_PAST_END: RangeInclusive<i64> = 2..=39;
pub(crate) const MIN_LEN_FOR_NOTABLE_WIDTH: usize = 9;
pub(crate) const MAX_SHORT_LIST: usize = 3;
pub(crate) const MIN_PLAIN_RUN: usize = 16;
pub(crate) const PLAIN_VALUES: &[Values] = &[CountingFrom(0), CountingFrom(0), CountingFrom(1000)];
pub(crate) const AWKWARD_VALUES: &[i32] = &[0, 1, -1, -2, 127, 128, 129, -129, 1000, 65_536, i32::MAX, i32::MIN];
pub(crate) const ANY_I32_CHANCE: u16 = 64;
pub(crate) const MAX_COMPARISONS: usize = 100_000;
pub(crate) const UNLIMITED_COMPARISONS_CHANCE: u16 = 8;
// Keys. A case's are `first + stride * value`. A wide stride gives them all the same low bits, and so the same bucket.
#[rustfmt::skip]
pub(crate) const KEY_LAYOUTS: &[(i32, i32)] =
    &[(0, 1), (0, 1), (0, 1), (0, 1), (0, 2), (3, 7), (0, 8), (1, 16), (0, 64), (5, 1 << 10), (0, 1 << 16), (i32::MAX, -1),
      (COLLIDING_KEYS.start, 1)];
pub(crate) const MAPPED_VALUE_LIMITS: &[usize] = &[2, 5, 5, 12, 1000, 1000];
/// How many of a map's first keys may be given the value null.
pub(crate) const MAX_NULL_VALUES: usize = 34;
pub(crate) const KEY_OF_SUBJECT_CHANCE: u16 = 80;
pub(crate) const KEY_RANGES_PER_EXCLUDED_START: usize = 3;
pub(crate) const BLOCK_BITS: &[u32] = &[6, 8, 16, 32];
// Injections. A sort compares each element several times.
pub(crate) const EARLY_EVENTS: usize = 4;
pub(crate) const PASSES_OVER_ELEMENTS: usize = 6;
// Work is counted in calls. These say how many elements are dealt with in the time of one call.
pub(crate) const LISTED_PER_CALL: usize = 4;
pub(crate) const SCANNED_PER_CALL: usize = 16;
pub(crate) const SHIFTED_PER_CALL: usize = 32;
pub(crate) const COMPARED_PER_CALL: usize = 128;

// A fuzzer's mutations.
weighted_choices! {
    Edit {
        NewCase: 13, Insert: 8, Replace: 3, ReplaceEnd: 6, Arguments: 3, Remove: 3, Copy: 1, Rounds: 1, Loop: 5, Number: 3,
        InitSize: 2, Elements: 2
    }
    NumberEdit { Up: 1, Down: 1, ByFuzzer: 2 }
}
pub(crate) const MUTATION: Chances = &[(H::NotableSize, &[176])];
// A mutation's budget starts at the least work, and doubles for as long as the chance comes up. Its parent is cut to the
// budget, and the result to `MUTATION_OVERRUN` times that.
pub(crate) const LEAST_MUTATION_WORK: usize = 32;
pub(crate) const DOUBLED_WORK_CHANCE: u16 = 148;
/// Each key is looked up, so the same work takes about three times as long on a map or set. This evens that out.
pub(crate) const DOUBLED_KEYED_WORK_CHANCE: u16 = 100;
pub(crate) const MOST_MUTATION_WORK: usize = 4096;
pub(crate) const MUTATION_OVERRUN: usize = 2;
pub(crate) const LEAST_FILLED_WORK: usize = 64;
pub(crate) const FILLED_WORK_CHANCE: u16 = 160;
pub(crate) const KINDS_THAT_FILL_WORK: &[(&CaseKind, usize)] = &[(&BRIEF, 4), (&BRIEF, 4), (&BRIEF, 2), (&LONG, 1)];
pub(crate) const STEPS_IN_NEW_LOOP: &[usize] = &[1, 2, 2, 3];
pub(crate) const EDITED_STEPS: &[usize] = &[1, 1, 1, 2, 3, 8];
pub(crate) const MOVES_IN_NEW_END: &[usize] = &[2, 4, 8, 16, 32];
pub(crate) const LAST_STEPS: usize = 3;
pub(crate) const SUGGESTED_ELEMENTS: usize = 64;
/// A count above this is meant to be refused, and costs no more.
pub(crate) const MOST_COSTED_COUNT: usize = 1 << 20;
/// One mutation in this many moves the input to another subject.
pub(crate) const MUTATIONS_PER_MOVE: u32 = 8;
/// libFuzzer asks for as many crossovers as mutations, and only one in this many is granted.
pub(crate) const REQUESTS_PER_CROSSOVER: u32 = 8;
