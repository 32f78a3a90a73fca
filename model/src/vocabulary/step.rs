//! Steps, and the scripts made of them.

use super::{Args, Call, Elem, Handle, HookAction, Injection, ROOT};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Step {
    pub call: Call,
    pub on: Handle,
    /// Where the handle that the call makes is kept. [`ROOT`] if it makes none.
    pub bind: Handle,
    pub args: Args,
    pub repeat: Repeat,
    pub injection: Option<Injection>,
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

impl Step {
    #[inline]
    pub fn new(on: Handle, call: Call) -> Step {
        Step { call, on, bind: ROOT, args: Args::NONE, repeat: Repeat::ONCE, injection: None }
    }

    /// Whether running the step may change some collection's content.
    pub fn writes(&self) -> bool {
        self.call.spec().effect.writes()
            || self.args.increments()
            || self.args.hook.is_some_and(|hook| hook.action == HookAction::Add)
    }

    /// The single call that a repeated step makes in one round, counting from 0.
    pub fn in_round(&self, round: u32) -> Step {
        let mut step = Step { repeat: Repeat::ONCE, ..self.clone() };
        self.rise(&mut step.args, round);
        step
    }

    /// Brings a copy of a repeated step's arguments to one of its rounds.
    #[inline]
    pub fn rise(&self, args: &mut Args, round: u32) {
        if self.repeat.rising_value {
            args.value = self.args.value.map(|value| value.wrapping_add_unsigned(round));
        }
        if self.repeat.rising_number {
            args.numbers[0] = self.args.numbers[0].saturating_add(round.into());
        }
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

    /// The same calls, with each loop of up to so many rounds written out.
    pub fn unrolled(&self, most_rounds: u32) -> Script {
        let mut steps = Vec::with_capacity(self.steps.len());
        for looped in self.loops().map(|indices| &self.steps[indices]) {
            match looped[0].repeat.rounds {
                rounds if rounds <= most_rounds => {
                    steps.extend((0..rounds).flat_map(|round| looped.iter().map(move |step| step.in_round(round))));
                }
                _ => steps.extend_from_slice(looped),
            }
        }
        Script { init: self.init.clone(), steps }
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
