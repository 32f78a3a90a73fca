//! A long run of random calls on single elements of a Rust subject.
//!
//! These are drawn and kept in a small form, as writing each out as a step would cost more than running it.

use std::ops::Range;

use fastrand::Rng;
use seqcheck_model::rust::RustCall;
use seqcheck_model::{Args, Call, Param, ROOT, Script, Step};

use super::cost::is_indexed;
use super::plan::Chance;

const READ: Call = Call::Rust(RustCall::Contents);

/// The bits of a random number that go to each choice.
const OBSERVATION: Range<u32> = 0..8;
const VALUE: Range<u32> = 8..32;
const INDEX: Range<u32> = 32..52;
const CALL: Range<u32> = 52..64;

/// A call that can be part of a churn.
#[derive(Clone, Copy)]
pub(super) struct Stirrer {
    call: RustCall,
    /// Its index may equal the length.
    reaches_end: bool,
}

impl Stirrer {
    pub fn of(call: Call) -> Option<Stirrer> {
        let reaches_end = call.takes(Param::Position);
        match call {
            Call::Rust(call) if call.is_on_element() && call != RustCall::Swap => Some(Stirrer { call, reaches_end }),
            _ => None,
        }
    }
}

/// One call, with an index and a value whether it takes them or not.
#[derive(Clone, Copy)]
pub(crate) struct Stir {
    stirrer: Stirrer,
    /// The content is read afterwards.
    pub observed: bool,
    /// Random bits, until the stir is aimed.
    pub index: u32,
    pub value: i32,
}

impl Stir {
    #[inline]
    pub fn call(self) -> RustCall {
        self.stirrer.call
    }

    #[inline]
    pub fn aim(&mut self, len: usize) {
        let limit = len + usize::from(self.stirrer.reaches_end);
        self.index = ((u64::from(self.index) * limit as u64) >> INDEX.len()) as u32;
    }

    fn write(self, steps: &mut Vec<Step>) {
        let call = Call::Rust(self.call());
        let index = if is_indexed(call) { self.index.into() } else { 0 };
        let args = Args { numbers: [index, 0], value: call.takes(Param::Value).then_some(self.value), ..Args::NONE };
        steps.push(Step { args, ..Step::new(ROOT, call) });
        steps.extend(self.observed.then(|| Step::new(ROOT, READ)));
    }
}

/// A number below `limit`, from some of the bits.
#[inline]
fn part(bits: u64, which: Range<u32>, limit: usize) -> usize {
    (((bits >> which.start & ((1 << which.len()) - 1)) * limit as u64) >> which.len()) as usize
}

/// All the churns of one case.
#[derive(Default)]
pub(super) struct Churn {
    pub menu: Vec<Stirrer>,
    stirs: Vec<Stir>,
    /// How many of them have been begun.
    begun: usize,
    /// The stirs that were run without being written into the script, and the step that they came before.
    gaps: Vec<(usize, Range<usize>)>,
}

impl Churn {
    pub fn reset(&mut self) {
        self.stirs.clear();
        self.gaps.clear();
        self.begun = 0;
    }

    /// Draws from the menu, with values below `values`. Says whether there was anything to draw.
    pub fn begin(&mut self, mut rng: Rng, stirs: usize, observe: Chance, values: usize) -> bool {
        let menu = &self.menu[..];
        self.stirs.extend((0..if menu.is_empty() { 0 } else { stirs }).map(move |_| {
            let bits = rng.u64(..);
            Stir {
                stirrer: menu[part(bits, CALL, menu.len())],
                observed: part(bits, OBSERVATION, 256) < observe.0.into(),
                index: part(bits, INDEX, 1 << INDEX.len()) as u32,
                value: part(bits, VALUE, values) as i32,
            }
        }));
        self.is_going()
    }

    pub fn is_going(&self) -> bool {
        self.begun < self.stirs.len()
    }

    /// Writes the next stir into the script, for a subject of this length.
    pub fn write_next(&mut self, len: usize, steps: &mut Vec<Step>) {
        self.stirs[self.begun].aim(len);
        self.stirs[self.begun].write(steps);
        self.begun += 1;
    }

    /// Hands out the rest of the stirs, to be aimed and run before this step of the script.
    pub fn hand_out(&mut self, step: usize) -> &mut [Stir] {
        let rest = std::mem::replace(&mut self.begun, self.stirs.len())..self.stirs.len();
        self.gaps.push((step, rest.clone()));
        &mut self.stirs[rest]
    }

    /// Takes back what was last handed out, from this stir on. That one has been aimed, and goes into the script.
    pub fn take_back(&mut self, from: usize, steps: &mut Vec<Step>) {
        if let Some((_, gap)) = self.gaps.last_mut() {
            gap.end = gap.start + from;
            self.stirs[gap.end].write(steps);
            self.begun = gap.end + 1;
        }
    }

    /// The unwritten stir that comes straight before this step of the script, if there is one.
    pub fn last_before(&self, step: usize) -> Option<&Stir> {
        let (_, gap) = self.gaps.last().filter(|(before, _)| *before == step)?;
        self.stirs[gap.clone()].last()
    }

    pub fn mark_unwritten_calls(&self, ran: &mut [bool; Call::COUNT]) {
        let index = |stirrer: &Stirrer| Call::Rust(stirrer.call).index();
        if !ran[READ.index()] || self.menu.iter().any(|stirrer| !ran[index(stirrer)]) {
            for stir in self.gaps.iter().flat_map(|(_, gap)| &self.stirs[gap.clone()]) {
                ran[index(&stir.stirrer)] = true;
                ran[READ.index()] |= stir.observed;
            }
        }
    }

    /// Writes the unwritten stirs into the script, and says how many steps they made.
    pub fn write_into(&self, script: &mut Script) -> usize {
        let before = script.steps.len();
        for (step, gap) in self.gaps.iter().rev() {
            let mut written = Vec::new();
            self.stirs[gap.clone()].iter().for_each(|stir| stir.write(&mut written));
            script.steps.splice(*step..*step, written);
        }
        script.steps.len() - before
    }
}
