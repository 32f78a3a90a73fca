//! Remembers the model's verdicts across an exhaustive run.
//!
//! Millions of sequences pass through a few thousand model states. Once the model has permitted an outcome in a
//! state, the same outcome there again needs only a comparison. The subject still runs every sequence afresh.

use std::collections::HashMap;

use seqcheck_model::{Feed, Foreseen, ForeseenStep, Model, Outcome, ROOT, Step, Subject, Violation};

use super::Alphabet;
use crate::error::{Error, Result};
use crate::run::OfferedCalls;

/// Past this many edges the automaton starts again, which keeps memory flat.
const MOST_EDGES: usize = 1 << 18;

/// Small, so that the table stays in the processor's cache.
#[derive(Clone, Copy)]
enum Edge {
    Unknown,
    Unspecified,
    Admitted,
    /// The number of the outcome, and of the state that it leads to.
    Permitted(u32, u32),
}

/// A violation, at the last of the first `steps` steps of a sequence's script.
pub(super) struct Seen {
    pub steps: usize,
    pub outcome: Outcome,
    pub violation: Violation,
}

/// The number of steps run. Anything but a pass is for the ordinary runner to look into.
type Passed = std::result::Result<u64, Option<Box<Seen>>>;

pub(super) struct Automaton<'a> {
    alphabet: &'a Alphabet,
    offered: &'a OfferedCalls,
    /// A model, and how many letters have been read.
    states: Vec<(Model<'a>, usize)>,
    numbers: HashMap<(Model<'a>, usize), u32>,
    outcomes: Vec<Outcome>,
    outcome_numbers: HashMap<Outcome, u32>,
    /// For each state: one for each letter, then the opening step's and the closing step's.
    edges: Vec<Edge>,
    stride: usize,
    /// For each place, the step of each edge, with no outcome or state yet.
    steps: Vec<Option<ForeseenStep<'a>>>,
    /// The start of the current sequence, as far as its edges are known.
    path: Vec<ForeseenStep<'a>>,
}

/// Place 0 has the opening step, and the places after it have the letters and the closing step.
fn steps_by_place(alphabet: &Alphabet) -> Vec<Option<ForeseenStep<'_>>> {
    let at_place = |place: usize| {
        let letters = alphabet.steps.get(place.wrapping_sub(1));
        let letters = (0..alphabet.width()).map(move |letter| Some(&letters?[letter]));
        letters.chain([alphabet.opening.as_ref(), alphabet.closing.as_ref()])
    };
    let blank = |step| {
        let &Step { call, on, bind, ref args, .. } = step;
        let plainly_on = if bind == ROOT && args.hook.is_none() { on } else { ROOT };
        ForeseenStep { step, row: call.row() as u16, plainly_on, outcome: 0, state: 0 }
    };
    (0..alphabet.steps.len() + 2).flat_map(at_place).map(|step| step.map(blank)).collect()
}

impl<'a> Automaton<'a> {
    pub fn new(alphabet: &'a Alphabet, offered: &'a OfferedCalls) -> Self {
        let mut automaton = Automaton {
            alphabet,
            offered,
            states: Vec::new(),
            numbers: HashMap::new(),
            outcomes: Vec::new(),
            outcome_numbers: HashMap::new(),
            edges: Vec::new(),
            stride: alphabet.width() + 2,
            steps: steps_by_place(alphabet),
            path: Vec::new(),
        };
        automaton.number(Model::new(&offered.profile, &alphabet.init), 0);
        automaton
    }

    fn number(&mut self, model: Model<'a>, read: usize) -> u32 {
        *self.numbers.entry((model, read)).or_insert_with_key(|state| {
            self.states.push(state.clone());
            self.edges.resize(self.edges.len() + self.stride, Edge::Unknown);
            self.states.len() as u32 - 1
        })
    }

    /// The step at a place of a sequence, up to the one after its last letter, and that step's edge from a state.
    #[inline(always)]
    fn step_at(&self, word: &[usize], place: usize, state: u32) -> Option<(ForeseenStep<'a>, usize)> {
        let column = word.get(place.wrapping_sub(1)).copied().unwrap_or(self.stride - 1 - usize::from(place == 0));
        Some((self.steps[place * self.stride + column]?, state as usize * self.stride + column))
    }

    #[inline]
    fn foresee(&mut self, word: &[usize], unchanged: usize, first_place: usize) {
        self.path.truncate(unchanged + 1 - first_place);
        let mut state = self.state_after(self.path.len());
        for place in first_place + self.path.len()..word.len() + 2 {
            let Some((blank, edge)) = self.step_at(word, place, state) else { return };
            let Edge::Permitted(outcome, next) = self.edges[edge] else { return };
            state = next;
            self.path.push(ForeseenStep { outcome, state, ..blank });
        }
    }

    #[inline]
    fn state_after(&self, steps: usize) -> u32 {
        self.path[..steps].last().map_or(0, |step| step.state)
    }

    /// `unchanged` is how many letters the word starts with that the last one did.
    #[inline]
    pub fn run(&mut self, subject: &mut dyn Subject, word: &[usize], unchanged: usize) -> Result<Passed> {
        if self.edges.len() > MOST_EDGES {
            *self = Automaton::new(self.alphabet, self.offered);
        }
        let (alphabet, place) = (self.alphabet, usize::from(self.alphabet.opening.is_none()));
        self.foresee(word, unchanged, place);
        let mut walk =
            Walk { automaton: self, word, place, state: 0, current: None, steps: 0, failed: false, seen: None };
        subject.run(&alphabet.init, &mut walk).map_err(|cause| Error::at(subject.name(), cause))?;
        Ok(if walk.failed { Err(walk.seen) } else { Ok(walk.steps) })
    }
}

struct Walk<'w, 'a> {
    automaton: &'w mut Automaton<'a>,
    word: &'w [usize],
    place: usize,
    state: u32,
    /// The step waiting for its answer, and the index of its edge.
    current: Option<(&'a Step, usize)>,
    steps: u64,
    failed: bool,
    seen: Option<Box<Seen>>,
}

impl<'a> Walk<'_, 'a> {
    #[inline]
    fn step_here(&self) -> Option<(&'a Step, usize)> {
        let step_at = || self.automaton.step_at(self.word, self.place, self.state);
        (self.place <= self.word.len() + 1).then(step_at)?.map(|(blank, edge)| (blank.step, edge))
    }

    #[cold]
    fn fail_to_fill(&mut self, outcome: &Outcome) {
        let seen = |violation: Box<_>| Box::new(Seen { steps: 0, outcome: outcome.clone(), violation: *violation });
        (self.failed, self.seen) = (true, Model::judge_init(outcome).err().map(seen));
    }

    #[cold]
    fn learn(&mut self, step: &Step, edge: usize, outcome: &Outcome) {
        let mut model = self.automaton.states[self.state as usize].0.clone();
        let verdict = (*outcome != Outcome::NotOffered).then(|| model.judge(step, outcome));
        self.failed = !matches!(verdict, Some(Ok(_))) || model.uncertain_handle().is_some();
        if let Some(Err(violation)) = verdict {
            let steps = self.place - usize::from(self.automaton.alphabet.opening.is_none());
            self.seen = Some(Box::new(Seen { steps, outcome: outcome.clone(), violation: *violation }));
        }
        if !self.failed {
            self.state = self.automaton.number(model, self.place - 1);
            let Automaton { outcomes, outcome_numbers, edges, .. } = &mut *self.automaton;
            let number = *outcome_numbers.entry(outcome.clone()).or_insert_with(|| {
                outcomes.push(outcome.clone());
                outcomes.len() as u32 - 1
            });
            edges[edge] = Edge::Permitted(number, self.state);
        }
    }

    /// Passes over the steps that the contract leaves open.
    #[cold]
    fn unfamiliar_step(&mut self) -> Option<&'a Step> {
        loop {
            let (step, edge) = self.step_here()?;
            let Automaton { edges, states, offered, .. } = &mut *self.automaton;
            let model = &states[self.state as usize].0;
            if matches!(edges[edge], Edge::Unknown) {
                edges[edge] = if offered.admits(model, step) { Edge::Admitted } else { Edge::Unspecified };
            }
            if !matches!(edges[edge], Edge::Unspecified) {
                self.current = Some((step, edge));
                return Some(step);
            }
            let model = model.clone();
            self.state = self.automaton.number(model, self.place);
            self.place += 1;
        }
    }
}

impl Feed for Walk<'_, '_> {
    fn filled(&mut self, outcome: &Outcome) {
        if !matches!(outcome, Outcome::Ok) {
            self.fail_to_fill(outcome);
        }
    }

    #[inline]
    fn step(&mut self) -> Option<&Step> {
        if self.current.is_none() && !self.failed {
            let (step, edge) = self.step_here()?;
            if !matches!(self.automaton.edges[edge], Edge::Permitted(..)) {
                return self.unfamiliar_step();
            }
            self.current = Some((step, edge));
        }
        self.current.map(|(step, _)| step)
    }

    #[inline]
    fn answer(&mut self, outcome: &Outcome) {
        let Some((step, edge)) = self.current.take() else { return };
        self.place += 1;
        self.steps += 1;
        match self.automaton.edges[edge] {
            Edge::Permitted(known, next) if self.automaton.outcomes[known as usize].is(outcome) => self.state = next,
            _ => self.learn(step, edge, outcome),
        }
    }

    fn foreseen(&self) -> Foreseen<'_> {
        Foreseen { steps: &self.automaton.path, outcomes: &self.automaton.outcomes }
    }

    fn confirm(&mut self, foreseen: usize) -> bool {
        self.place += foreseen;
        self.steps += foreseen as u64;
        let goes_on = self.place <= self.word.len() + 1;
        if goes_on {
            self.state = self.automaton.state_after(foreseen);
        }
        goes_on
    }

    fn batch(&mut self) -> &[Step] {
        unreachable!("subjects that run elsewhere go through the ordinary runner")
    }

    fn walk_limit(&self) -> usize {
        2 * self.automaton.alphabet.init.len() + 1000
    }

    fn is_suspect(&self) -> bool {
        self.failed
    }
}
