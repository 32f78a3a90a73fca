//! The jobs that the library and the command line share.

use std::path::PathBuf;
use std::time::Instant;

use seqcheck_model::syntax::Reader;
use seqcheck_model::{Profile, Script, Subject, Trace};

use crate::error::{Error, Result};
use crate::exhaust::{Scope, exhaust};
use crate::generate::{Generator, Style};
use crate::interrupt::interrupted;
use crate::report::Waiver;
use crate::report::{Failure, Report};
use crate::run::{CaseRunner, Comparison, Conformance, OfferedCalls, Watch, watch_trials};
use crate::search::{Audience, Spawn};
use crate::search::{Findings, Search, Settings, Waivers, case_seeds};
use crate::traces::{Replay, Store, TraceFile, adapt, no_cases, trace_files};

#[derive(Clone)]
pub(crate) struct Job {
    pub settings: Settings,
    pub profile: Option<Profile>,
    pub skips: Vec<String>,
    pub waivers: Vec<Waiver>,
    pub store: Option<Store>,
    /// A trace that a search runs, and shrinks if it fails, before any case of its own.
    pub first_case: Option<String>,
}

/// Cases to replay.
#[derive(Clone)]
pub(crate) enum Input {
    Path(PathBuf),
    Text(String),
}

fn script_of(trace: &str, offered: &OfferedCalls) -> Option<Script> {
    let case = TraceFile::of_text(trace, Reader::default()).ok()?.next_case().ok()??;
    adapt(&case.trace, offered).ok()
}

impl Job {
    pub fn offered(&self, subjects: &[Box<dyn Subject>]) -> Result<OfferedCalls> {
        let subjects: Vec<&dyn Subject> = subjects.iter().map(|subject| &**subject).collect();
        subjects.iter().copied().for_each(watch_trials);
        self.waivers.iter().try_for_each(|waiver| waiver.check_call(subjects[0].profile())).map_err(Error::new)?;
        OfferedCalls::of(&subjects, self.profile.as_ref(), &self.skips)
    }

    /// The calls of a job that ends when its time is up.
    fn timed_offer(&self, subjects: &[Box<dyn Subject>]) -> Result<OfferedCalls> {
        let time = self.settings.time.filter(|_| !self.settings.is_default_budget);
        Ok(self.offered(subjects)?.with_deadline(time.and_then(|time| Instant::now().checked_add(time))))
    }

    fn announce(&self, subject: &str, audience: Audience<'_>, failure: &mut Failure) {
        self.store.iter().for_each(|store| store.save_failure(subject, failure));
        (audience.found)(failure);
    }

    /// Checks one subject against the model, or several against each other.
    pub fn search(
        &self,
        mut subjects: Vec<Box<dyn Subject>>,
        spawn: Option<Spawn<'_>>,
        seeds: &mut dyn Iterator<Item = u64>,
        audience: Audience<'_>,
    ) -> Result<Report> {
        let offered = &self.timed_offer(&subjects)?;
        let mut settings = self.settings.clone();
        let offered_by_each: &[OfferedCalls] = &subjects
            .iter()
            .map(|subject| {
                offered.under(self.profile.as_ref().unwrap_or(subject.profile())).with_deadline(offered.deadline)
            })
            .collect::<Vec<_>>();
        let runner_of = |mut subjects: Vec<Box<dyn Subject>>| -> Box<dyn CaseRunner + '_> {
            match subjects.len() {
                1 => Box::new(Conformance { subject: subjects.remove(0), offered }),
                _ => Box::new(Comparison { subjects, offered_by_each }),
            }
        };
        let names: Vec<&str> = subjects.iter().map(|subject| subject.name()).collect();
        let mut report = Report::new(&names.join(" vs "), &offered.profile);
        (settings.style.comparable, settings.style.is_timed) = (subjects.len() > 1, settings.cases == u64::MAX);
        let name = report.name.clone();
        let is_in_this_process = subjects.iter().any(|subject| !subject.runs_elsewhere());
        let _watch = is_in_this_process.then(|| Watch::between_cases(&name, offered));
        let announce = |failure: &mut Failure| self.announce(&name, audience, failure);
        let mut findings = Findings::new(Waivers::new(&self.waivers), &announce);
        if let (Some(store), 1) = (&self.store, subjects.len()) {
            let (mut runner, still_failing);
            runner = Conformance { subject: subjects.remove(0), offered };
            (report, still_failing) = store.replay_saved(&mut runner, settings.fail_fast && self.waivers.is_empty())?;
            still_failing.into_iter().try_for_each(|failure| findings.recall(failure, &mut runner, offered))?;
            subjects.push(runner.subject);
        }
        report.seed = Some(settings.seed);
        let recruit = spawn.map(|spawn| move || spawn().map(runner_of));
        let mut runner = runner_of(subjects);
        if let Some(script) = self.first_case.as_ref().and_then(|trace| script_of(trace, offered)) {
            (report.cases, report.steps) = (report.cases + 1, report.steps + script.calls());
            runner.examine(&script)?.map_or(Ok(()), |hit| findings.follow_one(hit, &mut *runner, offered))?;
        }
        let progress = &|cases| (audience.progress)(cases, settings.cases);
        let recruit = recruit.as_ref().map(|recruit| recruit as _);
        let search = Search { runner: &mut *runner, recruit, offered, settings: &settings, progress };
        let tally = search.run(seeds, &mut findings, &mut report)?;
        findings.write_into(&mut report);
        report.note_tally(tally, offered);
        report.caveats = runner.subjects().iter().flat_map(|subject| subject.caveats()).collect();
        if report.steps == 0 && report.passed() && !interrupted() {
            let more = if offered.is_out_of_time() { "time" } else { "cases" };
            return Err(Error::at(
                &report.name,
                format!("no step was run, so nothing was checked; ask for more {more}"),
            ));
        }
        Ok(report)
    }

    pub fn exhaust(
        &self,
        subject: Box<dyn Subject>,
        spawn: Option<Spawn<'_>>,
        scope: &Scope,
        audience: Audience<'_>,
    ) -> Result<Report> {
        let (offered, name) = (&self.offered(std::slice::from_ref(&subject))?, subject.name().to_owned());
        let found = &|failure: &mut Failure| self.announce(&name, audience, failure);
        exhaust(
            &mut Conformance { subject, offered },
            spawn,
            scope,
            &self.settings,
            Waivers::new(&self.waivers),
            Audience { found, ..audience },
        )
    }

    pub fn replay(&self, subject: Box<dyn Subject>, inputs: &[Input]) -> Result<Report> {
        let offered = &self.offered(std::slice::from_ref(&subject))?;
        let mut runner = Conformance { subject, offered };
        let mut replay = Replay::new(&mut runner);
        let reader = || Reader::with_default(offered.profile.clone());
        for input in inputs {
            let mut read = |file: Result<TraceFile<'_>>| {
                replay.file(&mut file?, self.settings.fail_fast && self.waivers.is_empty())
            };
            let (name, cases) = match input {
                Input::Text(text) => ("<text>".to_owned(), read(TraceFile::of_text(text, reader()))?),
                Input::Path(path) => {
                    let counts = trace_files(path)?.into_iter().map(|file| read(TraceFile::open(&file, reader())));
                    (path.display().to_string(), counts.sum::<Result<u64>>()?)
                }
            };
            if cases == 0 {
                return Err(no_cases(&name));
            }
        }
        let (mut report, mut waivers) = (replay.finish()?, Waivers::new(&self.waivers));
        for failure in std::mem::take(&mut report.failures) {
            if !failure.hit.as_ref().is_some_and(|hit| waivers.excuse(hit)) {
                report.add(failure);
            }
        }
        waivers.write_into(&mut report);
        Ok(report)
    }

    /// Hands `sink` each generated case as the subject ran it, until it says to stop. Says whether all conformed.
    pub fn record(
        &self,
        subject: Box<dyn Subject>,
        mut sink: impl FnMut(Trace, Option<Failure>) -> bool,
    ) -> Result<bool> {
        let offered = &self.offered(std::slice::from_ref(&subject))?;
        let (mut runner, settings) = (Conformance { subject, offered }, &self.settings);
        let (mut generator, mut conformed) = (Generator::new(offered, Style::default()), true);
        let start = Instant::now();
        for (index, seed) in
            (0..settings.cases).zip(case_seeds(settings.seed)).filter(|(index, _)| settings.shard.has(*index))
        {
            generator.begin(seed, index);
            let (trace, failure) = runner.trace(&generator.predicted())?;
            let failure = failure.map(Failure::from).filter(|failure| failure.enforcing_profile.is_none());
            conformed &= failure.is_none();
            let goes_on =
                sink(Trace { name: Some(format!("{}-{}", runner.subject.name(), index + 1)), ..trace }, failure);
            let out_of_time = settings.time.is_some_and(|time| start.elapsed() >= time);
            if !goes_on || out_of_time || interrupted() || (settings.fail_fast && !conformed) {
                break;
            }
        }
        Ok(conformed)
    }
}
