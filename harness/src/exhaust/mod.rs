//! Runs every sequence of calls up to a depth.

mod alphabet;
mod automaton;

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Instant;

use seqcheck_model::{Elem, Script};

use crate::error::{Error, Result};
use crate::interrupt::interrupted;
use crate::report::Report;
use crate::run::{Conformance, Hit, OfferedCalls, runnable};
use crate::search::{Audience, Findings, Progress, Settings, Spawn, Waivers};
use crate::tuning::{LEAST_BLOCKS, SEQUENCES_PER_BLOCK, TRIES_TO_EXHAUST};
use alphabet::Alphabet;
use automaton::{Automaton, Seen};

/// What to cover.
#[derive(Clone, Debug, Default)]
pub(crate) struct Scope {
    pub depth: usize,
    /// Groups and names of calls. Empty for the subject's richest iterator.
    pub calls: Vec<String>,
    pub init: Option<Vec<Elem>>,
}

#[derive(Default)]
struct Share {
    sequences: u64,
    /// Sequences with a step that the contract leaves open.
    partial: u64,
    steps: u64,
    hit: Option<(u64, Hit)>,
    /// The first sequence that broke only what was inferred.
    broken_guess: Option<(u64, Hit)>,
    waivers: Waivers,
}

impl Share {
    /// Takes note of what the sequence of this number showed, and says whether the run may go on.
    fn goes_on_after(&mut self, number: u64, hit: Hit) -> bool {
        if hit.is_guess {
            self.broken_guess.get_or_insert((number, hit));
        } else if !self.waivers.excuse(&hit) {
            self.hit = Some((number, hit));
        }
        self.hit.is_none()
    }
}

/// The sequences are numbered, shortest first.
struct Enumeration<'a> {
    alphabet: &'a Alphabet,
    settings: &'a Settings,
    waivers: Waivers,
    total: u64,
    block: u64,
    deadline: Option<Instant>,
    next_block: AtomicU64,
    end: AtomicU64,
}

impl Enumeration<'_> {
    fn work(&self, runner: &mut Conformance<'_>, progress: Progress<'_>) -> Result<Share> {
        let (mut share, width) = (Share { waivers: self.waivers.clone(), ..Share::default() }, self.alphabet.width());
        let mut automaton = Automaton::new(self.alphabet, runner.offered);
        let other_steps = self.alphabet.opening.iter().chain(&self.alphabet.closing).count() as u64;
        let needs_runner = self.alphabet.needs_rehearsal(runner.offered) || !runner.offered.laws.is_empty();
        let in_process =
            !runner.subject.runs_elsewhere() && !needs_runner && runner.offered.tries(TRIES_TO_EXHAUST) == 1;
        while !interrupted() && self.deadline.is_none_or(|deadline| Instant::now() < deadline) {
            let block = self.next_block.fetch_add(1, Relaxed);
            let numbers =
                block.saturating_mul(self.block)..(block + 1).saturating_mul(self.block).min(self.end.load(Relaxed));
            if numbers.is_empty() {
                break;
            } else if !self.settings.shard.has(block) {
                continue;
            }
            progress(numbers.start, self.total);
            let (mut word, mut unchanged) = (word_numbered(numbers.start, width), 0);
            for number in numbers {
                let passed =
                    if in_process { automaton.run(&mut *runner.subject, &word, unchanged)? } else { Err(None) };
                let (steps, goes_on) = match passed {
                    Ok(steps) => (steps, true),
                    Err(seen) => {
                        let (steps, hit) = examine(runner, &self.alphabet.script(&word), seen)?;
                        (steps, hit.is_none_or(|hit| share.goes_on_after(number, hit)))
                    }
                };
                share.sequences += 1;
                share.steps += steps;
                if !goes_on {
                    self.end.fetch_min(number, Relaxed);
                    return Ok(share);
                }
                share.partial += u64::from(steps < word.len() as u64 + other_steps);
                unchanged = next_word(&mut word, width);
            }
        }
        Ok(share)
    }
}

/// `seen` is a violation that the sequence has just shown, which counts even if it does not come again.
fn examine(runner: &mut Conformance<'_>, script: &Script, seen: Option<Box<Seen>>) -> Result<(u64, Option<Hit>)> {
    let mut steps = 0;
    let hit = runner.examine_repeatedly(script, runner.offered.tries(TRIES_TO_EXHAUST), &mut |position, _, _, _| {
        steps += u64::from(position.scripted)
    })?;
    let unrepeated = seen.map(|seen| {
        let Seen { steps, outcome, violation } = *seen;
        let script = Script { init: script.init.clone(), steps: script.steps[..steps].to_vec() };
        let (kind, call) = (violation.rule.id().into(), script.steps.last().map(|step| step.call));
        let script = runnable(runner.offered, &script);
        Hit { kind, script, call, actual: outcome, expected: violation.expected, panicked_at: None, is_guess: false }
    });
    Ok((steps, hit.or(unrepeated)))
}

fn word_numbered(mut number: u64, width: usize) -> Vec<usize> {
    let mut word = Vec::new();
    while number > 0 {
        word.insert(0, ((number - 1) % width as u64) as usize);
        number = (number - 1) / width as u64;
    }
    word
}

/// Returns how many letters at the start are as they were.
#[inline]
fn next_word(word: &mut Vec<usize>, width: usize) -> usize {
    for (place, letter) in word.iter_mut().enumerate().rev() {
        *letter += 1;
        if *letter < width {
            return place;
        }
        *letter = 0;
    }
    word.push(0);
    0
}

pub(crate) fn exhaust(
    runner: &mut Conformance<'_>,
    spawn: Option<Spawn<'_>>,
    scope: &Scope,
    settings: &Settings,
    mut waivers: Waivers,
    audience: Audience<'_>,
) -> Result<Report> {
    let offered: &OfferedCalls = runner.offered;
    let mut report = Report::new(runner.subject.name(), &offered.profile);
    let alphabet = Alphabet::new(offered, scope).map_err(|cause| Error::at(&report.name, cause))?;
    let total =
        (0..scope.depth).try_fold(1_u64, |shorter, _| shorter.checked_mul(alphabet.width() as u64)?.checked_add(1));
    let total = total.ok_or_else(|| Error::new(format!("depth {} gives more than 2^64 sequences", scope.depth)))?;
    let enumeration = Enumeration {
        alphabet: &alphabet,
        settings,
        waivers: waivers.clone(),
        total,
        block: (total / LEAST_BLOCKS).clamp(1, SEQUENCES_PER_BLOCK),
        deadline: settings.time.and_then(|time| Instant::now().checked_add(time)),
        next_block: AtomicU64::new(0),
        end: AtomicU64::new(total),
    };
    let shares = match spawn {
        // Only the command line can make a subject for each thread.
        #[cfg(feature = "cli")]
        Some(spawn) => std::thread::scope(|threads| {
            let help = || enumeration.work(&mut Conformance { subject: spawn()?.remove(0), offered }, &|_, _| ());
            let start = |_| std::thread::Builder::new().spawn_scoped(threads, help).ok();
            let helpers: Vec<_> = (1..settings.jobs).map_while(start).collect();
            let own = enumeration.work(runner, audience.progress);
            let joined = helpers
                .into_iter()
                .map(|helper| helper.join().unwrap_or_else(|_| Err(Error::new("a worker thread died"))));
            joined.chain([own]).collect::<Result<Vec<Share>>>()
        })?,
        _ => vec![enumeration.work(runner, audience.progress)?],
    };
    let sum = |field: fn(&Share) -> u64| shares.iter().map(field).sum::<u64>();
    let partial = sum(|share| share.partial);
    (report.cases, report.steps) = (sum(|share| share.sequences), sum(|share| share.steps));
    let extent =
        if report.cases == total { format!("all {total}") } else { format!("{} of the {total}", report.cases) };
    report.notes.push(format!(
        "covered {extent} sequences of 0 to {} calls, {}",
        scope.depth,
        alphabet.describe(&offered.profile)
    ));
    report.notes.extend(
        (partial > 0).then(|| format!("in {partial} of them, a step that the contract leaves open was left out")),
    );
    report.notes.extend(runner.subject.remarks());
    shares.iter().for_each(|share| waivers.absorb(&share.waivers));
    let first = |of: fn(&Share) -> &Option<(u64, Hit)>| shares.iter().flat_map(of).min_by_key(|(number, _)| *number);
    let mut findings = Findings::new(waivers, audience.found);
    for (_, hit) in first(|share| &share.broken_guess).into_iter().chain(first(|share| &share.hit)) {
        findings.follow_one(hit.clone(), runner, offered)?;
    }
    findings.write_into(&mut report);
    Ok(report)
}
