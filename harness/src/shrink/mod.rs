//! Makes a failing script as simple as it can be while it still breaks the same rule.

mod order;
mod passes;

use std::collections::HashMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::time::{Duration, Instant};

use seqcheck_model::{Elem, Outcome, ROOT, Script, Step};

pub(crate) use order::Complexity;
pub(crate) use passes::{PASSES, by_index, substitutes};

use crate::error::{Error, Result};
use crate::run::{CaseRunner, Hit, OfferedCalls, Recording, Situation, steps_in};
use crate::tuning::shrinker::{self as tuning, TIME_LIMIT};
use passes::Stage;

/// What one pass has cost and achieved. A pass that runs others includes their counts.
#[derive(Clone, Copy, Debug, Default)]
pub struct PassCount {
    /// How many scripts it has run on the subject.
    pub runs: u64,
    /// How many times it has simplified the script.
    pub successes: u64,
}

pub(crate) struct Shrinker<'a> {
    runner: &'a mut dyn CaseRunner,
    offered: &'a OfferedCalls,
    best: Hit,
    complexity: Complexity,
    keeps_rule: bool,
    /// A script may not shrink into one of these, where a known fault would take over.
    avoided: Vec<Situation>,
    /// Another failure has been traced to this one. Even to save a line, it may then not take on a call that only walks
    /// the collection, nor more elements, with which it might come to show another fault.
    pub is_tracing: bool,
    slow_time: Duration,
    /// The hash of each candidate, and whether it failed at all.
    tried: HashMap<u64, bool>,
    /// Whether a script may fail in one run and pass in the next, by the profile or as has been seen.
    pub varies: bool,
    /// How often a candidate is run before it is taken to pass, and the script for which that was last settled.
    tries: (u32, Option<Complexity>),
    work: u64,
    deadline: Instant,
    error: Option<Error>,
    /// How many scripts have been run on the subject.
    pub runs: u64,
    /// One for each of [`PASSES`].
    pub counts: [PassCount; PASSES.len()],
    /// The names of passes that are never run, so that a benchmark can measure their worth.
    pub switched_off: &'a [&'a str],
}

impl<'a> Shrinker<'a> {
    pub fn new(runner: &'a mut dyn CaseRunner, offered: &'a OfferedCalls, hit: Hit) -> Self {
        let complexity = Complexity::of(&hit.script);
        let deadline = Instant::now() + TIME_LIMIT;
        Shrinker {
            runner,
            offered,
            best: hit,
            complexity,
            keeps_rule: true,
            avoided: Vec::new(),
            is_tracing: false,
            slow_time: Duration::ZERO,
            tried: HashMap::new(),
            varies: offered.profile.may_vary(),
            tries: (1, None),
            work: 0,
            deadline,
            error: None,
            runs: 0,
            counts: [PassCount::default(); PASSES.len()],
            switched_off: &[],
        }
    }

    pub fn avoiding(self, avoided: Vec<Situation>) -> Self {
        Shrinker { avoided, ..self }
    }

    /// Gives the next stage of work the same allowance as the first.
    pub fn renew_budget(&mut self) {
        (self.work, self.slow_time, self.deadline) = (0, Duration::ZERO, Instant::now() + TIME_LIMIT);
    }

    /// What another failure shrinks to where no situation is avoided. This shrinker is left as it was.
    pub fn shrink_freely(&mut self, hit: Hit) -> Option<Hit> {
        Shrinker::new(self.runner, self.offered, hit).shrink().map_err(|error| self.error = Some(error)).ok()
    }

    /// Shrinks using only the calls that the script already makes.
    pub fn shrink(&mut self) -> Result<Hit> {
        self.run_stage(Stage::Opening);
        self.descend(&[Stage::Thorough]);
        self.result()
    }

    /// Also swaps calls for more basic ones, so that one fault ends up with one trace.
    pub fn canonicalize(&mut self) -> Result<Hit> {
        self.descend_fully();
        self.run_stage(Stage::Tidying);
        self.result()
    }

    /// Also looks for other ways to the failure, which costs as much again.
    pub fn polish(&mut self) -> Result<Hit> {
        self.descend_fully();
        // Where each candidate needs many runs, that would take too long.
        if self.tries.0 == 1 {
            self.run_stage(Stage::Exploring);
        }
        self.run_stage(Stage::Tidying);
        self.result()
    }

    /// The simplest failure so far, or the error that has ended the work.
    pub fn result(&mut self) -> Result<Hit> {
        self.error.take().map_or_else(|| Ok(self.best.clone()), Err)
    }

    /// Runs `shrink`, `canonicalize` or `polish`, but lets the script come to break another rule.
    pub fn across_rules(&mut self, stage: fn(&mut Self) -> Result<Hit>) -> Result<Hit> {
        self.keeps_rule = false;
        // Only the candidates that failed in some way can do better now.
        self.tried.retain(|_, failed| !*failed);
        let hit = stage(self);
        self.keeps_rule = true;
        hit
    }

    /// Goes on from another failure, within the same budget.
    pub fn restart(&mut self, hit: Hit) {
        (self.complexity, self.best) = (Complexity::of(&hit.script), hit);
        self.tried.clear();
    }

    /// Runs a script, and returns its failure if it has one. An error ends the shrinking, and becomes its result.
    pub fn examine(&mut self, script: &Script) -> Option<Hit> {
        if self.is_spent() {
            return None;
        }
        self.settle_tries();
        (0..self.tries.0).find_map(|_| self.examine_once(script))
    }

    /// Whether the subject is known to have no code of its own for a step of this script.
    pub fn is_inherited(&mut self, script: &Script, index: usize) -> bool {
        self.examine(script).is_some() && self.runner.subjects().iter_mut().all(|it| it.inherits(&script.steps[index]))
    }

    /// Runs a script on a lone subject, and keeps every outcome. A recording has no rehearsal, so the script is examined
    /// first, in case it would not end.
    pub fn record(&mut self, script: &Script) -> Option<Recording> {
        let would_not_end = |hit: Hit| hit.is_fatal() || hit.is_endless();
        if self.is_spent() || self.runner.subjects().len() > 1 || self.examine_once(script).is_some_and(would_not_end) {
            return None;
        }
        let recording = Recording::of(&mut *self.runner.subjects()[0], self.offered, script);
        recording.map_err(|error| self.error = Some(error)).ok()
    }

    /// The elements or keys that a script really leaves. The model's prediction may differ where several outcomes are right.
    pub fn content_after(&mut self, mut script: Script) -> Option<Vec<Elem>> {
        let observer = self.offered.observer();
        script.steps.push(Step::new(ROOT, observer));
        let read = self.record(&script)?.entries.pop()?;
        match read.outcome {
            _ if read.step.call != observer => None,
            Outcome::Entries(entries) => Some(entries.into_iter().map(|(key, _)| key).collect()),
            outcome => outcome.as_list().map(<[Elem]>::to_vec),
        }
    }

    /// The less often the best script fails, the more runs a candidate gets.
    fn settle_tries(&mut self) {
        if self.tries.1 == Some(self.complexity) || !self.varies || self.best.is_fatal() {
            return;
        }
        let (script, mut runs, mut failures) = (self.script().clone(), 0, 0);
        while failures < tuning::FAILURES_TO_MEASURE && runs < tuning::MOST_TRIES {
            (runs, failures) = (runs + 1, failures + u32::from(self.examine_once(&script).is_some()));
        }
        self.tries = (if runs == failures { 1 } else { runs }, Some(self.complexity));
    }

    /// Nothing in its profile says that a subject is random within, as a skip list is, so this is found out by trial.
    fn turns_out_to_vary(&mut self) -> bool {
        if self.varies || self.best.is_fatal() || self.is_spent() {
            return false;
        }
        let script = self.script().clone();
        let mut fails = |_| self.examine_once(&script).is_some();
        // More runs are no help with a failure that never comes back.
        self.varies = !(0..tuning::RUNS_TO_TRUST).all(&mut fails) && (0..tuning::MOST_TRIES).any(fails);
        if self.varies {
            self.tried.clear();
        }
        self.varies
    }

    fn examine_once(&mut self, script: &Script) -> Option<Hit> {
        let start = Instant::now();
        self.runs += 1;
        let found = self.runner.examine(script).map_err(|error| self.error = Some(error)).ok().flatten();
        // Every run of a hang is slow, and the time limit bounds those.
        self.slow_time +=
            Some(start.elapsed()).filter(|&time| time > tuning::SLOW_RUN && !self.best.is_fatal()).unwrap_or_default();
        found
    }

    /// Runs the pass with this index in [`PASSES`]. Returns whether it made the script simpler.
    fn run_pass(&mut self, index: usize) -> bool {
        let (before, runs) = (self.complexity, self.runs);
        if !self.switched_off.contains(&PASSES[index].name) && !self.is_spent() {
            (PASSES[index].run)(self);
        }
        self.counts[index].runs += self.runs - runs;
        self.counts[index].successes += u64::from(self.complexity != before);
        self.complexity != before
    }

    /// Runs a pass out of its turn.
    fn run_named_pass(&mut self, name: &str) {
        self.run_pass(PASSES.iter().position(|pass| pass.name == name).expect("a pass has that name"));
    }

    fn run_stage(&mut self, stage: Stage) -> bool {
        (0..PASSES.len()).filter(|&index| PASSES[index].stage == stage).filter(|&index| self.run_pass(index)).count()
            > 0
    }

    /// Runs the basic passes until they are stuck, then those of these stages until one helps, and so on.
    fn descend(&mut self, when_stuck: &[Stage]) {
        let further = || (0..PASSES.len()).filter(|&index| when_stuck.contains(&PASSES[index].stage));
        while self.run_stage(Stage::Basic) || further().any(|index| self.run_pass(index)) || self.turns_out_to_vary() {}
    }

    fn descend_fully(&mut self) {
        self.descend(&[Stage::Rewriting, Stage::Thorough]);
    }

    fn script(&self) -> &Script {
        &self.best.script
    }

    fn is_same_failure(&self, hit: &Hit) -> bool {
        let is_larger = Complexity::of(&hit.script).bulk > self.complexity.bulk;
        // A call that is only slow looks like a hang, so one that comes of an edit, or of a larger input, is not trusted.
        let may_be_slow = hit.is_hang() && (hit.kind != self.best.kind || is_larger);
        let is_walking = |step: &&Step| !(self.offered.conventions.walks_of)(step).is_empty();
        let walking_calls = |hit: &Hit| hit.script.steps.iter().filter(is_walking).count();
        (hit.kind == self.best.kind || !self.keeps_rule)
            && !(self.is_tracing && (is_larger || walking_calls(hit) > walking_calls(&self.best)))
            && !may_be_slow
            // What seemed to break only a guess may turn out to be a real failure, once its other steps are gone.
            && (hit.is_guess == self.best.is_guess || (self.best.is_guess && hit.kind == self.best.kind))
            && steps_in(self.offered, &hit.script, &self.avoided).is_empty()
    }

    fn is_late(&self) -> bool {
        Instant::now() > self.deadline || self.slow_time > tuning::TIME_LIMIT_OF_SLOW_RUNS
    }

    /// Whether slow runs have used up the time while the script is still long.
    pub fn has_stopped_short(&self) -> bool {
        self.is_late() && self.complexity.lines > tuning::TINY_SCRIPT
    }

    fn is_spent(&self) -> bool {
        let is_late = self.is_late() || self.offered.is_out_of_time();
        self.work > tuning::WORK_LIMIT || is_late || self.error.is_some() || crate::interrupt::interrupted()
    }

    /// Tries an edit of the best script, and keeps it if it is simpler and still fails the same way.
    fn attempt(&mut self, edit: impl FnOnce(&mut Script)) -> bool {
        if self.is_spent() {
            return false;
        }
        let mut candidate = self.script().clone();
        edit(&mut candidate);
        self.keep_if_simpler(candidate)
    }

    /// Not generic, so that it is compiled once for all the passes.
    fn keep_if_simpler(&mut self, candidate: Script) -> bool {
        let complexity = Complexity::of(&candidate);
        self.work += complexity.bulk / tuning::COPIED_PER_WORK;
        if complexity >= self.complexity || self.offered.check_init(&candidate.init).is_err() {
            return false;
        }
        let hash = BuildHasherDefault::<DefaultHasher>::default().hash_one(&candidate);
        if self.tried.contains_key(&hash) {
            return false;
        }
        self.work += u64::from(self.tries.0) * (tuning::WORK_OF_A_RUN + complexity.bulk);
        let found = self.examine(&candidate);
        self.tried.insert(hash, found.is_some());
        let is_progress = |hit: &Hit| Complexity::of(&hit.script) < self.complexity && self.is_same_failure(hit);
        let Some(hit) = found.filter(is_progress) else { return false };
        self.complexity = Complexity::of(&hit.script);
        self.best = hit;
        true
    }

    /// Tries an edit by ever smaller amounts, repeating each amount for as long as it works.
    fn attempt_by_halves(&mut self, most: u64, edit: impl Fn(&mut Script, u64)) {
        if most == 0 || self.attempt(|script| edit(script, most)) {
            return;
        }
        for amount in (0..=most.ilog2()).rev().map(|bit| 1 << bit) {
            while self.attempt(|script| edit(script, amount)) {}
        }
    }
}
