//! A round of cases, which any number of workers can take cases from.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Instant;

use seqcheck_model::Patience;

use super::Settings;
use super::causes::{Causes, Lead};
use super::pace::Pace;
use crate::error::Result;
use crate::generate::Generator;
use crate::interrupt::interrupted;
use crate::run::{CaseRunner, OfferedCalls, Tally};
use crate::tuning::CASES_PER_CLAIM;

/// Makes another worker's runner, on that worker's thread.
pub(crate) type Recruit<'a> = &'a (dyn Fn() -> Result<Box<dyn CaseRunner + 'a>> + Sync);

/// Does the calling thread's part of a round.
pub(super) type WorkHere<'a> = &'a mut dyn FnMut() -> Result<Share>;

const LEFT_OUT: &str =
    "it is slow on large cases, so some were left out or cut short; a budget of cases alone runs all";

/// What one thread keeps from round to round.
pub(super) struct Worker<'a> {
    offered: &'a OfferedCalls,
    generator: Generator<'a>,
    pace: Option<Pace>,
    pub tally: Tally,
}

impl<'a> Worker<'a> {
    pub fn new(offered: &'a OfferedCalls, settings: &Settings) -> Self {
        let (generator, tally) = (Generator::new(offered, settings.style), Tally::new(offered, settings.coverage));
        Worker { offered, generator, pace: Pace::of(settings), tally }
    }

    /// Runs the case that has begun, unless it is to be left out.
    fn at_its_pace<T>(&mut self, run: impl FnOnce(&mut Self) -> T) -> Option<T> {
        let Some(mut pace) = self.pace.take() else { return Some(run(self)) };
        let (scale, start) = (self.generator.scale(), Instant::now());
        self.generator.deadline = pace.deadline(scale, start);
        let ran = (!pace.leaves_out(scale)).then(|| run(self));
        if ran.is_none() || self.generator.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            self.tally.remark(LEFT_OUT);
        }
        pace.note(scale, start.elapsed());
        self.pace = Some(pace);
        ran
    }

    pub fn finish(mut self, runner: &mut dyn CaseRunner) -> Tally {
        self.tally.remarks.extend(runner.subjects().iter().flat_map(|subject| subject.remarks()));
        self.tally
    }
}

pub(super) struct Round {
    /// Each case's index and seed.
    cases: Vec<(u64, u64)>,
    causes: Arc<Causes>,
    deadline: Option<Instant>,
    next: AtomicUsize,
    /// Cases from this one on are not needed.
    end: AtomicUsize,
}

/// One worker's part of a round.
#[derive(Default)]
pub(super) struct Share {
    /// For each case: its place in the round, its steps, and whether it failed.
    steps: Vec<(usize, u64, bool)>,
    /// The places of the cases that were left out.
    left_out: Vec<usize>,
    lead: Option<(usize, Lead)>,
}

pub(super) struct Done {
    pub cases: usize,
    pub left_out: usize,
    pub steps: u64,
    /// How many of the cases failed, in a known way or a new one.
    pub failed: u64,
    pub lead: Option<Lead>,
}

impl Round {
    pub fn new(cases: Vec<(u64, u64)>, causes: Arc<Causes>, deadline: Option<Instant>) -> Round {
        Round { end: AtomicUsize::new(cases.len()), cases, causes, deadline, next: AtomicUsize::new(0) }
    }

    /// Runs the case that has begun as it is drawn, and only if that fails, round the known causes. So a known fault costs
    /// the search no case that does not meet it. Returns its steps, whether it failed, and anything to look into.
    fn run_case(
        &self,
        (index, seed): (u64, u64),
        runner: &mut dyn CaseRunner,
        Worker { offered, generator, tally, .. }: &mut Worker<'_>,
    ) -> Result<(u64, bool, Option<Lead>)> {
        if self.causes.steers_from_the_start {
            let case = generator.predicted();
            // With the known failures waived, the run may pass, and then warns of calls that never ran.
            case.steps.iter().for_each(|step| tally.ran[step.call.row()] = true);
            let hit = self.causes.beyond(runner, offered, &case)?;
            return Ok((case.calls(), false, hit.map(|hit| Lead { hit, case, is_doubtful: false })));
        }
        let (steps, hit) = runner.examine_case(generator, tally)?;
        let Some(hit) = hit else { return Ok((steps, false, None)) };
        generator.begin(seed, index);
        Ok((steps, true, self.causes.lead(runner, offered, hit, generator.predicted())?))
    }

    pub fn work(&self, runner: &mut dyn CaseRunner, worker: &mut Worker<'_>) -> Result<Share> {
        let mut share = Share::default();
        runner.set_patience(if self.deadline.is_some() { Patience::ShortCases } else { Patience::Full });
        loop {
            let first = self.next.fetch_add(CASES_PER_CLAIM, Relaxed);
            for place in first..first + CASES_PER_CLAIM {
                if place >= self.end.load(Relaxed) {
                    return Ok(share);
                }
                let (index, seed) = self.cases[place];
                worker.generator.begin(seed, index);
                let Some(ran) = worker.at_its_pace(|worker| self.run_case((index, seed), runner, worker)) else {
                    share.left_out.push(place);
                    continue;
                };
                let (steps, has_failed, lead) = ran.inspect_err(|_| self.end.store(0, Relaxed))?;
                share.steps.push((place, steps, has_failed));
                if let Some(lead) = lead {
                    self.end.fetch_min(place + 1, Relaxed);
                    return Ok(Share { lead: Some((place, lead)), ..share });
                }
            }
            if interrupted() || self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
                return Ok(share);
            }
        }
    }

    /// Adds up the workers' shares, as far as the first case that shows something new.
    pub fn sum_up(&self, shares: Vec<Share>) -> Done {
        let (end, mut first_lead) = (self.end.load(Relaxed), usize::MAX);
        let mut done = Done { cases: 0, left_out: 0, steps: 0, failed: 0, lead: None };
        for share in shares {
            done.left_out += share.left_out.iter().filter(|&&place| place < end).count();
            for &(_, steps, has_failed) in share.steps.iter().filter(|(place, ..)| *place < end) {
                done.cases += 1;
                done.steps += steps;
                done.failed += u64::from(has_failed);
            }
            if let Some((place, lead)) = share.lead.filter(|(place, _)| *place < first_lead) {
                (first_lead, done.lead) = (place, Some(lead));
            }
        }
        done
    }
}
