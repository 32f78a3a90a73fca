//! The search: generate cases, shrink what fails, and carry on past it.

mod causes;
mod clock;
mod fatal_failures;
mod findings;
// Only the command line can make a subject for each thread.
#[cfg(feature = "cli")]
mod helpers;
mod pace;
mod round;
mod waivers;

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::{Duration, Instant};

use seqcheck_model::Subject;

pub(crate) use findings::{Announce, Findings};
pub(crate) use waivers::Waivers;

use crate::error::Result;
use crate::generate::Style;
use crate::interrupt::interrupted;
use crate::report::Report;
use crate::run::{CaseRunner, OfferedCalls, Tally};
use crate::tuning::{FIRST_ROUND, LONGEST_ROUND};
use clock::Clock;
use round::{Recruit, Round, Share, WorkHere, Worker};

/// One of several disjoint parts of a run.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shard {
    /// Counting from 1.
    part: u64,
    parts: u64,
}

impl Shard {
    pub const WHOLE: Shard = Shard { part: 1, parts: 1 };

    pub fn new(part: u64, parts: u64) -> std::result::Result<Shard, String> {
        if (1..=parts).contains(&part) && parts <= 1 << 16 {
            return Ok(Shard { part, parts });
        }
        Err(format!("there is no shard {part}/{parts}: in I/N, I runs from 1 to N, and N is at most 65536"))
    }

    pub fn has(self, index: u64) -> bool {
        index % self.parts == self.part - 1
    }
}

impl std::str::FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> std::result::Result<Shard, String> {
        let numbers =
            text.split_once('/').and_then(|(part, parts)| part.trim().parse().ok().zip(parts.trim().parse().ok()));
        let (part, parts) = numbers.ok_or_else(|| format!("a shard is written I/N, as in 1/4, not `{text}`"))?;
        Shard::new(part, parts)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub seed: u64,
    /// Of the whole run, before it is sharded.
    pub cases: u64,
    pub time: Option<Duration>,
    /// The user set no budget. The failures found may then extend the cases and the time, each by up to as much again.
    /// Time spent on warnings does not count, and the time cuts no shrinking short.
    pub is_default_budget: bool,
    pub jobs: usize,
    pub shard: Shard,
    pub fail_fast: bool,
    pub coverage: bool,
    pub style: Style,
}

/// The seed of each case in turn, for the command line. Any case can be made without making the others.
pub(crate) fn case_seeds(seed: u64) -> impl Iterator<Item = u64> {
    let mut rng = fastrand::Rng::with_seed(seed);
    std::iter::repeat_with(move || rng.u64(..))
}

/// Makes another instance of each subject, for a worker thread.
pub(crate) type Spawn<'a> = &'a (dyn Fn() -> Result<Vec<Box<dyn Subject>>> + Sync);

/// Hears how much of a job is done, and of how much.
pub(crate) type Progress<'a> = &'a dyn Fn(u64, u64);

/// Whoever started a job, and wants to hear of it as it goes.
#[derive(Clone, Copy)]
pub(crate) struct Audience<'a> {
    pub progress: Progress<'a>,
    /// Hears of each failure once it is shrunk and saved.
    pub found: Announce<'a>,
}

/// Gets a round worked through, and gives each worker's share of it.
type ShareOut<'a> = &'a mut dyn FnMut(&Arc<Round>, WorkHere<'_>) -> Result<Vec<Share>>;

pub(crate) struct Search<'a> {
    pub runner: &'a mut dyn CaseRunner,
    pub recruit: Option<Recruit<'a>>,
    pub offered: &'a OfferedCalls,
    pub settings: &'a Settings,
    /// Hears of the cases run so far.
    pub progress: &'a dyn Fn(u64),
}

impl Search<'_> {
    pub fn run(
        self,
        seeds: &mut dyn Iterator<Item = u64>,
        findings: &mut Findings<'_>,
        report: &mut Report,
    ) -> Result<Tally> {
        #[cfg(feature = "cli")]
        if let Some(recruit) = self.recruit {
            return std::thread::scope(|scope| {
                let mut helpers = helpers::Helpers::start(scope, recruit, self.offered, self.settings);
                let mut tally =
                    self.run_rounds(seeds, &mut |round, here| helpers.share(round, here), findings, report)?;
                helpers.dismiss(&mut tally)?;
                Ok(tally)
            });
        }
        self.run_rounds(seeds, &mut |_, here| Ok(vec![here()?]), findings, report)
    }

    /// Cases go out in rounds, and a round ends at its first case that shows something new. What a case does
    /// thus depends only on the cases before it, however many workers there are.
    fn run_rounds(
        self,
        seeds: &mut dyn Iterator<Item = u64>,
        share: ShareOut<'_>,
        findings: &mut Findings<'_>,
        report: &mut Report,
    ) -> Result<Tally> {
        let Search { runner, offered, settings, progress, .. } = self;
        let start = Instant::now();
        let deadline = offered.deadline.or(settings.time.and_then(|time| start.checked_add(time)));
        let mut clock = Clock { deadline, leeway: settings.time.filter(|_| settings.is_default_budget) };
        let (mut cases, mut limit) =
            ((0..).zip(seeds).filter(|(index, _)| settings.shard.has(*index)).peekable(), settings.cases);
        let mut worker = Worker::new(offered, settings);
        let (mut waiting, mut length) = (VecDeque::new(), FIRST_ROUND);
        loop {
            let wanted = length - waiting.len().min(length);
            waiting.extend(std::iter::from_fn(|| cases.next_if(|(index, _)| *index < limit)).take(wanted));
            if waiting.is_empty() || interrupted() || findings.should_stop(settings.fail_fast) {
                break;
            }
            if report.cases > 0 && clock.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
                report.ran_out_of_time = true;
                break;
            }
            let round_began = Instant::now();
            let round =
                Arc::new(Round::new(waiting.iter().copied().take(length).collect(), findings.causes(), clock.deadline));
            let done = round.sum_up(share(&round, &mut || round.work(runner, &mut worker))?);
            waiting.drain(..done.cases + done.left_out);
            report.cases += done.cases as u64;
            report.steps += done.steps;
            // A case that meets a known failure is a weaker test of everything else.
            if settings.is_default_budget {
                limit = (limit + done.failed * settings.shard.parts).min(2 * settings.cases);
            }
            progress(report.cases);
            length = if done.lead.is_some() { length } else { LONGEST_ROUND.min(2 * length) };
            if let Some(lead) = done.lead {
                // Awaiting and shrinking a hang would use up all the leeway, and a run does so only a few times.
                let is_fatal = lead.hit.is_fatal();
                let began = if is_fatal { round_began } else { Instant::now() };
                findings.progress = Some((report.steps, start));
                findings.follow(lead, runner, offered, settings.fail_fast)?;
                clock.give_back(began.elapsed(), findings.has_failed() && !is_fatal);
            }
        }
        report.notes.extend(findings.fatal_failures.notes().filter(|_| !settings.fail_fast));
        Ok(worker.finish(runner))
    }
}
