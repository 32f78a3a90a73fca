//! Remembers the model's verdicts across an exhaustive run.
//!
//! Millions of sequences pass through a few thousand model states. Once the model has permitted an outcome in a
//! state, the same outcome there again needs only a comparison. The subject still runs every sequence afresh.

use std::cell::Cell;
use std::collections::HashMap;

use seqcheck_model::{Feed, Foreseen, ForeseenStep, Model, Outcome, ROOT, Step, Subject, Violation};

use super::Alphabet;
use crate::error::{Error, Result};
use crate::run::OfferedCalls;
use crate::tuning::{MOST_EDGES, SPARE_WALK};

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
    /// The number of letters.
    width: usize,
    walk_limit: usize,
    states: Vec<Model<'a>>,
    /// A state is a model, and how many letters have been read.
    numbers: HashMap<(Model<'a>, usize), u32>,
    outcomes: Vec<Outcome>,
    outcome_numbers: HashMap<Outcome, u32>,
    /// For each state: one for each letter, then the closing step's and the opening step's. An edge is known once
    /// the model has permitted an outcome for it. A state is numbered by its first edge.
    edges: Vec<Option<ForeseenStep<'a>>>,
    /// For each edge, whether the contract specifies its step, if that has been asked.
    specified: Vec<Option<bool>>,
    /// The start of the current sequence, as far as its edges are known.
    path: Vec<ForeseenStep<'a>>,
}

impl<'a> Automaton<'a> {
    pub fn new(alphabet: &'a Alphabet, offered: &'a OfferedCalls) -> Self {
        let mut automaton = Automaton {
            alphabet,
            offered,
            width: alphabet.width(),
            walk_limit: 2 * alphabet.init.len() + SPARE_WALK,
            states: Vec::new(),
            numbers: HashMap::new(),
            outcomes: Vec::new(),
            outcome_numbers: HashMap::new(),
            edges: Vec::new(),
            specified: Vec::new(),
            path: Vec::new(),
        };
        automaton.number(Model::new(&offered.profile, &alphabet.init), 0);
        automaton
    }

    fn number(&mut self, model: Model<'a>, read: usize) -> u32 {
        *self.numbers.entry((model, read)).or_insert_with_key(|(model, _)| {
            let first_edge = self.edges.len();
            self.states.push(model.clone());
            self.edges.resize(first_edge + self.width + 2, None);
            self.specified.resize(self.edges.len(), None);
            first_edge as u32
        })
    }

    fn model(&self, state: u32) -> &Model<'a> {
        &self.states[state as usize / (self.width + 2)]
    }

    #[inline(always)]
    fn extend_path(&mut self, column: usize) -> Option<()> {
        self.path.push(self.edges[self.state_after(self.path.len()) as usize + column]?);
        Some(())
    }

    /// Brings the path up to date, and stops at the first edge that is not known.
    #[inline(always)]
    fn foresee(&mut self, word: &[usize], unchanged: usize) -> Option<()> {
        let opening_steps = usize::from(self.alphabet.opening.is_some());
        self.path.truncate(opening_steps + unchanged);
        if self.path.len() < opening_steps {
            self.extend_path(self.width + 1)?;
        }
        for &letter in &word[self.path.len() - opening_steps..] {
            self.extend_path(letter)?;
        }
        self.extend_path(self.width)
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
        if self.foresee(word, unchanged).is_some() {
            let seen = Cell::new(None);
            let judge = &|index: usize, outcome: &Outcome| {
                let found = self.violation(index, outcome);
                let is_permitted = found.is_none();
                seen.set(found);
                is_permitted
            };
            let foreseen = Foreseen { steps: &self.path, outcomes: &self.outcomes, walk_limit: self.walk_limit, judge };
            if subject.bears_out(&self.alphabet.init, &foreseen) {
                return Ok(Ok(self.path.len() as u64));
            } else if let Some(seen) = seen.take() {
                return Ok(Err(Some(seen)));
            }
        }
        self.walk(subject, word)
    }

    /// What is wrong, if anything, with this outcome of the path's step.
    #[cold]
    fn violation(&self, index: usize, outcome: &Outcome) -> Option<Box<Seen>> {
        let violation = self.model(self.state_after(index)).clone().judge(self.path[index].step, outcome).err()?;
        Some(Box::new(Seen { steps: index + 1, outcome: outcome.clone(), violation: *violation }))
    }

    /// Feeds the subject one step at a time, and learns the edges that are not yet known.
    fn walk(&mut self, subject: &mut dyn Subject, word: &[usize]) -> Result<Passed> {
        let (alphabet, place) = (self.alphabet, usize::from(self.alphabet.opening.is_none()));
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
    /// Place 0 has the opening step, and the places after it have the letters and the closing step.
    #[inline]
    fn step_here(&self) -> Option<(&'a Step, usize)> {
        let &Automaton { alphabet, width, .. } = &*self.automaton;
        let (step, column) = match self.place.checked_sub(1) {
            None => (alphabet.opening.as_ref()?, width + 1),
            Some(read) if read == self.word.len() => (alphabet.closing.as_ref()?, width),
            Some(read) => self.word.get(read).map(|&letter| (&alphabet.steps[read][letter], letter))?,
        };
        Some((step, self.state as usize + column))
    }

    #[cold]
    fn fail_to_fill(&mut self, outcome: &Outcome) {
        let seen = |violation: Box<_>| Box::new(Seen { steps: 0, outcome: outcome.clone(), violation: *violation });
        (self.failed, self.seen) = (true, Model::judge_init(outcome).err().map(seen));
    }

    #[cold]
    fn learn(&mut self, step: &'a Step, edge: usize, outcome: &Outcome) {
        let mut model = self.automaton.model(self.state).clone();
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
            let plainly_on = if step.bind == ROOT { step.on } else { ROOT };
            let row = step.call.row() as u16;
            edges[edge] = Some(ForeseenStep { step, row, plainly_on, outcome: number, state: self.state });
        }
    }

    /// Passes over the steps that the contract leaves open.
    #[cold]
    fn unfamiliar_step(&mut self) -> Option<&'a Step> {
        loop {
            let (step, edge) = self.step_here()?;
            let automaton = &mut *self.automaton;
            let admits = || automaton.offered.admits(automaton.model(self.state), step);
            let is_specified = automaton.specified[edge].unwrap_or_else(admits);
            automaton.specified[edge] = Some(is_specified);
            if is_specified {
                self.current = Some((step, edge));
                return Some(step);
            }
            self.state = automaton.number(automaton.model(self.state).clone(), self.place);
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
            if self.automaton.edges[edge].is_none() {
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
            Some(known) if self.automaton.outcomes[known.outcome as usize].is(outcome) => self.state = known.state,
            _ => self.learn(step, edge, outcome),
        }
    }

    fn batch(&mut self) -> &[Step] {
        unreachable!("subjects that run elsewhere go through the ordinary runner")
    }

    fn walk_limit(&self) -> usize {
        self.automaton.walk_limit
    }

    fn is_suspect(&self) -> bool {
        self.failed
    }
}
