//! Steps, and the scripts made of them.

use std::ops::Bound;

use crate::call::Call;

/// An element: a 32-bit integer, or Java's `null`.
pub type Elem = Option<i32>;

/// The number of an iterator, view, cursor or instance within one case.
pub type Handle = u16;

/// The subject itself.
pub const ROOT: Handle = 0;

/// Stands for `usize::MAX` among a step's numbers.
pub const HUGE: i64 = i64::MAX;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Step {
    pub call: Call,
    pub on: Handle,
    /// Where the handle that the call makes is kept. [`ROOT`] if it makes none.
    pub bind: Handle,
    pub args: Args,
    pub repeat: Repeat,
}

/// Room for the arguments of any call. The call's parameters say which fields count.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Args {
    pub numbers: [i64; 2],
    pub value: Elem,
    pub values: Vec<Elem>,
    /// The choice among a parameter's words or labels, or a [`RangeForm`].
    pub word: u8,
    pub hook: Option<Hook>,
    pub other: Handle,
}

/// What a callback does on its `at`-th run, counting from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Hook {
    pub action: HookAction,
    pub at: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u32)]
pub enum HookAction {
    Throw,
    /// Calls `add(0)` on the subject.
    Add,
}

impl HookAction {
    pub const ALL: [HookAction; 2] = [HookAction::Throw, HookAction::Add];

    pub fn word(self) -> &'static str {
        match self {
            HookAction::Throw => "throw",
            HookAction::Add => "add",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Repeat {
    pub rounds: u32,
    /// Takes turns with the step before it, provided that one has as many rounds.
    pub joined: bool,
    /// The value goes up by one each round.
    pub rising_value: bool,
    /// The first number goes up by one each round.
    pub rising_number: bool,
}

impl Repeat {
    pub const ONCE: Repeat = Repeat { rounds: 1, joined: false, rising_value: false, rising_number: false };
}

/// The ways to write a Rust range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RangeForm {
    HalfOpen,
    Full,
    From,
    To,
    Inclusive,
    ToInclusive,
}

impl RangeForm {
    pub const ALL: [RangeForm; 6] =
        [Self::HalfOpen, Self::Full, Self::From, Self::To, Self::Inclusive, Self::ToInclusive];

    /// A step's numbers and word for a range. `None` for an inclusive range with no end.
    pub fn pack(start: Option<i64>, end: Option<i64>, inclusive: bool) -> Option<([i64; 2], u8)> {
        let form = match (start, end, inclusive) {
            (Some(_), Some(_), false) => RangeForm::HalfOpen,
            (Some(_), Some(_), true) => RangeForm::Inclusive,
            (None, Some(_), false) => RangeForm::To,
            (None, Some(_), true) => RangeForm::ToInclusive,
            (Some(_), None, false) => RangeForm::From,
            (None, None, false) => RangeForm::Full,
            (_, None, true) => return None,
        };
        Some(([start.unwrap_or(0), end.unwrap_or(0)], form as u8))
    }
}

impl Args {
    pub const NONE: Args = Args { numbers: [0; 2], value: None, values: Vec::new(), word: 0, hook: None, other: ROOT };

    /// A number as Rust sees it.
    #[inline]
    pub fn size(&self, which: usize) -> usize {
        let number = self.numbers[which];
        if (0..HUGE).contains(&number) { usize::try_from(number).unwrap_or(usize::MAX) } else { usize::MAX }
    }

    pub fn bounds(&self) -> (Bound<usize>, Bound<usize>) {
        let (start, end) = (Bound::Included(self.size(0)), self.size(1));
        match RangeForm::ALL[usize::from(self.word)] {
            RangeForm::HalfOpen => (start, Bound::Excluded(end)),
            RangeForm::Full => (Bound::Unbounded, Bound::Unbounded),
            RangeForm::From => (start, Bound::Unbounded),
            RangeForm::To => (Bound::Unbounded, Bound::Excluded(end)),
            RangeForm::Inclusive => (start, Bound::Included(end)),
            RangeForm::ToInclusive => (Bound::Unbounded, Bound::Included(end)),
        }
    }

    /// Whether the `even` or `odd` predicate picks an element.
    #[inline]
    pub fn picks(&self, element: Elem) -> bool {
        element.is_some_and(|value| value.rem_euclid(2) == i32::from(self.word))
    }
}

impl Step {
    #[inline]
    pub fn new(on: Handle, call: Call) -> Step {
        Step { call, on, bind: ROOT, args: Args::default(), repeat: Repeat::ONCE }
    }

    /// Whether running the step may change some collection's content.
    pub fn writes(&self) -> bool {
        self.call.spec().effect.writes() || self.args.hook.is_some_and(|hook| hook.action == HookAction::Add)
    }

    /// Whether an endless iterator would hang in this step.
    #[inline]
    pub fn needs_rehearsal(&self) -> bool {
        matches!(self.call, Call::Rust(call) if call.stand_ins(self.args.numbers[0]).is_some())
    }

    /// The step to make in the first or second rehearsal.
    pub fn stand_in(&self, rehearsal: usize) -> Step {
        let Call::Rust(call) = self.call else { return self.clone() };
        call.stand_ins(self.args.numbers[0])
            .map_or_else(|| self.clone(), |calls| Step::new(self.on, Call::Rust(calls[rehearsal])))
    }

    /// The single call that a repeated step makes in one round, counting from 0.
    pub fn in_round(&self, round: u32) -> Step {
        let mut step = Step { repeat: Repeat::ONCE, ..self.clone() };
        if self.repeat.rising_value {
            step.args.value = step.args.value.map(|value| value.wrapping_add_unsigned(round));
        }
        if self.repeat.rising_number {
            step.args.numbers[0] = step.args.numbers[0].saturating_add(round.into());
        }
        step
    }
}

/// Starting content, and steps without outcomes. Every subsequence of the steps is runnable.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Script {
    pub init: Vec<Elem>,
    pub steps: Vec<Step>,
}

/// How many steps at the start of `steps` take turns in one loop. A step that is not repeated stands alone.
#[inline]
pub fn loop_len(steps: &[Step]) -> usize {
    let rounds = steps[0].repeat.rounds;
    let joins = |step: &&Step| rounds > 1 && step.repeat.joined && step.repeat.rounds == rounds;
    1 + steps[1..].iter().take_while(joins).count()
}

impl Script {
    /// The number of calls once the repeats are written out.
    pub fn calls(&self) -> u64 {
        self.steps.iter().map(|step| u64::from(step.repeat.rounds)).sum()
    }

    /// The script with only the marked steps, each still in its own loop.
    pub fn only(&self, marked: &[bool]) -> Script {
        let mut steps = Vec::new();
        for indices in self.loops() {
            for (offset, index) in indices.filter(|&index| marked.get(index) != Some(&false)).enumerate() {
                let step = self.steps[index].clone();
                let repeat =
                    if step.repeat.rounds > 1 { Repeat { joined: offset > 0, ..step.repeat } } else { Repeat::ONCE };
                steps.push(Step { repeat, ..step });
            }
        }
        Script { init: self.init.clone(), steps }
    }

    /// The same calls, with each loop of two rounds written out.
    pub fn with_short_loops_unrolled(self) -> Script {
        let mut steps = Vec::with_capacity(self.steps.len());
        for looped in self.loops().map(|indices| &self.steps[indices]) {
            match looped[0].repeat.rounds {
                2 => steps.extend((0..2).flat_map(|round| looped.iter().map(move |step| step.in_round(round)))),
                _ => steps.extend_from_slice(looped),
            }
        }
        Script { steps, ..self }
    }

    /// The steps' positions, loop by loop.
    pub fn loops(&self) -> impl Iterator<Item = std::ops::Range<usize>> {
        let mut next = 0;
        std::iter::from_fn(move || {
            let start = next;
            (start < self.steps.len()).then(|| {
                next += loop_len(&self.steps[start..]);
                start..next
            })
        })
    }
}
