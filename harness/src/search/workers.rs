//! Shares a round of cases among threads. Subjects need not be `Send`, so each thread makes its own.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::{Scope, ScopedJoinHandle};
use std::time::Instant;

use seqcheck_model::Patience;

use super::Settings;
use super::causes::{Causes, Lead};
use crate::error::{Error, Result};
use crate::generate::Generator;
use crate::interrupt::interrupted;
use crate::run::{CaseRunner, OfferedCalls, Tally};
use crate::tuning::CASES_PER_CLAIM;

/// Makes another worker's runner, on that worker's thread.
pub(crate) type Recruit<'a> = &'a (dyn Fn() -> Result<Box<dyn CaseRunner + 'a>> + Sync);

/// As much as the main thread usually has, so that a deep subject behaves alike on both.
const STACK_BYTES: usize = 8 << 20;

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
    lead: Option<(usize, Lead)>,
}

pub(super) struct Done {
    pub cases: usize,
    pub steps: u64,
    /// How many of the cases failed, in a known way or a new one.
    pub failed: u64,
    pub lead: Option<Lead>,
}

impl Round {
    pub fn new(cases: Vec<(u64, u64)>, causes: Arc<Causes>, deadline: Option<Instant>) -> Round {
        Round { end: AtomicUsize::new(cases.len()), cases, causes, deadline, next: AtomicUsize::new(0) }
    }

    /// Runs a case as it was drawn, and only if that fails, round the known causes. So a known fault costs the
    /// search no case that does not meet it. Returns its steps, whether it failed, and anything to look into.
    fn run_case(
        &self,
        (index, seed): (u64, u64),
        runner: &mut dyn CaseRunner,
        offered: &OfferedCalls,
        generator: &mut Generator<'_>,
        tally: &mut Tally,
    ) -> Result<(u64, bool, Option<Lead>)> {
        generator.begin(seed, index);
        if self.causes.are_costly {
            let case = generator.predicted();
            let hit = self.causes.beyond(runner, offered, &case)?;
            return Ok((case.calls(), false, hit.map(|hit| Lead { hit, case, is_doubtful: false })));
        }
        let (steps, hit) = runner.examine_case(generator, tally)?;
        let Some(hit) = hit else { return Ok((steps, false, None)) };
        generator.begin(seed, index);
        Ok((steps, true, self.causes.lead(runner, offered, hit, generator.predicted())?))
    }

    pub fn work(
        &self,
        runner: &mut dyn CaseRunner,
        offered: &OfferedCalls,
        generator: &mut Generator<'_>,
        tally: &mut Tally,
    ) -> Result<Share> {
        let mut share = Share::default();
        runner.set_patience(if self.deadline.is_some() { Patience::ShortCases } else { Patience::Full });
        loop {
            let first = self.next.fetch_add(CASES_PER_CLAIM, Relaxed);
            for place in first..first + CASES_PER_CLAIM {
                if place >= self.end.load(Relaxed) {
                    return Ok(share);
                }
                let ran = self.run_case(self.cases[place], runner, offered, generator, tally);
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
}

struct Helper<'scope> {
    rounds: Sender<Arc<Round>>,
    /// The first message says that the helper is ready.
    shares: Receiver<Result<Share>>,
    ready: bool,
    thread: ScopedJoinHandle<'scope, Tally>,
}

pub(super) struct Helpers<'scope>(Vec<Helper<'scope>>);

impl<'scope> Helpers<'scope> {
    pub fn start<'a: 'scope>(
        scope: &'scope Scope<'scope, '_>,
        recruit: Option<Recruit<'a>>,
        offered: &'scope OfferedCalls,
        settings: &'scope Settings,
    ) -> Self {
        let start = |recruit: Recruit<'a>| {
            let ((rounds, incoming), (outgoing, shares)) = (channel::<Arc<Round>>(), channel());
            let work = move || {
                let (mut tally, mut generator) =
                    (Tally::new(offered, settings.coverage), Generator::new(offered, settings.style));
                match recruit() {
                    Err(error) => drop(outgoing.send(Err(error))),
                    Ok(mut runner) => {
                        let shares =
                            incoming.iter().map(|round| round.work(&mut *runner, offered, &mut generator, &mut tally));
                        let _ = std::iter::once(Ok(Share::default()))
                            .chain(shares)
                            .try_for_each(|share| outgoing.send(share).ok());
                        tally.remarks.extend(runner.subjects().iter().flat_map(|subject| subject.remarks()));
                    }
                }
                tally
            };
            // Fewer threads give the same result, so one that cannot start is no error.
            let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work).ok()?;
            Some(Helper { rounds, shares, ready: false, thread })
        };
        Helpers(recruit.into_iter().cycle().take(settings.jobs - 1).map_while(start).collect())
    }

    /// Works through a round, here and on every helper that is ready.
    pub fn share(&mut self, round: &Arc<Round>, work_here: impl FnOnce() -> Result<Share>) -> Result<Done> {
        for helper in self.0.iter_mut().filter(|helper| !helper.ready) {
            helper.ready = helper.shares.try_recv().ok().transpose()?.is_some();
        }
        let busy: Vec<&Helper<'_>> =
            self.0.iter().filter(|helper| helper.ready && helper.rounds.send(round.clone()).is_ok()).collect();
        let mut shares = vec![work_here()?];
        for helper in busy {
            shares.push(helper.shares.recv().map_err(|_| Error::new("a worker thread died"))??);
        }
        let end = round.end.load(Relaxed);
        let counted = || shares.iter().flat_map(|share| &share.steps).filter(|(place, ..)| *place < end);
        let (cases, steps) = (counted().count(), counted().map(|(_, steps, _)| steps).sum());
        let failed = counted().filter(|(.., has_failed)| *has_failed).count() as u64;
        let lead = shares.into_iter().filter_map(|share| share.lead).min_by_key(|(place, _)| *place);
        Ok(Done { cases, steps, failed, lead: lead.map(|(_, lead)| lead) })
    }

    pub fn dismiss(self, tally: &mut Tally) -> Result<()> {
        for Helper { rounds, thread, .. } in self.0 {
            drop(rounds);
            tally.absorb(thread.join().map_err(|_| Error::new("a worker thread died"))?);
        }
        Ok(())
    }
}
