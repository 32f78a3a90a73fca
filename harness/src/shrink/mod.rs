//! Makes a failing script as simple as it can be while it still breaks the same rule.

mod amounts;
mod by_index;
mod order;
mod random_walk;
mod restart;
mod rewrite;
mod start;
mod structure;
mod turnover;
mod values;

use std::collections::HashMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::time::{Duration, Instant};

use seqcheck_model::Script;

pub(crate) use by_index::by_index;
pub(crate) use order::Complexity;
pub(crate) use rewrite::substitutes;

use crate::error::{Error, Result};
use crate::run::{CaseRunner, Hit, OfferedCalls, Situation, steps_in};

type Pass = fn(&mut Shrinker<'_>);

/// Cheap passes, repeated until none helps.
const BASIC: [Pass; 9] = [
    structure::delete_steps,
    start::start_later,
    values::simplify_all,
    amounts::lower_each,
    structure::bypass_handles,
    structure::merge_neighbours,
    amounts::lower_together,
    amounts::delete_elements,
    values::lower_each,
];

/// Quadratic passes, tried one at a time once the cheap ones are stuck.
const THOROUGH: [Pass; 6] = [
    structure::delete_pairs,
    start::move_into_init,
    structure::rotate_loops,
    amounts::delete_and_adjust,
    amounts::trade,
    structure::unroll_loops,
];

/// Passes that may change which calls are made.
const REWRITING: [Pass; 3] = [by_index::replace_iterators, rewrite::rewrite_calls, rewrite::delete_and_rewrite];

/// Calls and elements that one shrink may spend. It is counted, not timed, so that results repeat.
const WORK_LIMIT: u64 = 150_000_000;

/// A backstop for subjects so slow that counting is no bound, such as one that hangs.
const TIME_LIMIT: Duration = Duration::from_secs(40);

/// A run is slow if it takes longer than the first, and slow runs may take the second in all.
const SLOW_RUN: (Duration, Duration) = (Duration::from_millis(200), Duration::from_secs(5));

pub(crate) struct Shrinker<'a> {
    runner: &'a mut dyn CaseRunner,
    offered: &'a OfferedCalls,
    best: Hit,
    complexity: Complexity,
    keeps_rule: bool,
    /// A script may not shrink into one of these, where a known fault would take over.
    avoided: Vec<Situation>,
    slow_time: Duration,
    /// The hash of each candidate, and whether it failed at all.
    tried: HashMap<u64, bool>,
    work: u64,
    deadline: Instant,
    error: Option<Error>,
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
            slow_time: Duration::ZERO,
            tried: HashMap::new(),
            work: 0,
            deadline,
            error: None,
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
        self.run(&THOROUGH);
        self.result()
    }

    /// Also swaps calls for more basic ones, so that one fault ends up with one trace.
    pub fn canonicalize(&mut self) -> Result<Hit> {
        self.run(&[&REWRITING[..], &THOROUGH].concat());
        structure::separate_handles(self);
        self.result()
    }

    /// Also looks for other ways to the failure, which costs as much again.
    pub fn polish(&mut self) -> Result<Hit> {
        let passes = [&REWRITING[..], &THOROUGH].concat();
        self.run(&passes);
        restart::restart_nearby(self, &passes);
        random_walk::random_walk(self, &passes);
        structure::separate_handles(self);
        self.result()
    }

    fn result(&mut self) -> Result<Hit> {
        self.error.take().map_or_else(|| Ok(self.best.clone()), Err)
    }

    /// Runs one of the above, but lets the script come to break another rule.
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

    /// An error ends the shrinking, and is kept for its result.
    pub fn examine(&mut self, script: &Script) -> Option<Hit> {
        if self.is_spent() {
            return None;
        }
        let start = Instant::now();
        let found = self.runner.examine(script).map_err(|error| self.error = Some(error)).ok().flatten();
        // Every run of a hang is slow, and the time limit bounds those.
        self.slow_time +=
            Some(start.elapsed()).filter(|&time| time > SLOW_RUN.0 && !self.best.is_fatal()).unwrap_or_default();
        found
    }

    fn run(&mut self, when_stuck: &[Pass]) {
        loop {
            let before = self.complexity;
            BASIC.iter().for_each(|pass| pass(self));
            let mut further = when_stuck.iter();
            while self.complexity == before {
                match further.next().filter(|_| !self.is_spent()) {
                    Some(pass) => pass(self),
                    None => return,
                }
            }
        }
    }

    fn script(&self) -> &Script {
        &self.best.script
    }

    fn is_same_failure(&self, hit: &Hit) -> bool {
        (hit.kind == self.best.kind || !self.keeps_rule)
            && hit.is_guess == self.best.is_guess
            && steps_in(self.offered, &hit.script, &self.avoided).is_empty()
    }

    fn is_spent(&self) -> bool {
        let is_late = Instant::now() > self.deadline || self.slow_time > SLOW_RUN.1 || self.offered.is_out_of_time();
        self.work > WORK_LIMIT || is_late || self.error.is_some() || crate::interrupt::interrupted()
    }

    /// Tries an edit of the best script, and keeps it if it is simpler and still fails the same way.
    fn attempt(&mut self, edit: impl FnOnce(&mut Script)) -> bool {
        if self.is_spent() {
            return false;
        }
        let mut candidate = self.script().clone();
        edit(&mut candidate);
        let complexity = Complexity::of(&candidate);
        self.work += complexity.bulk / 8;
        if complexity >= self.complexity || self.offered.check_init(&candidate.init).is_err() {
            return false;
        }
        let hash = BuildHasherDefault::<DefaultHasher>::default().hash_one(&candidate);
        if self.tried.contains_key(&hash) {
            return false;
        }
        self.work += 500 + complexity.bulk;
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
