//! The jobs that the library and the command line share.

use std::path::PathBuf;

use seqcheck_model::syntax::Reader;
use seqcheck_model::{Profile, Subject, Trace};

use crate::engine::{Comparison, Conformance, Examiner, Surface, silence_subject_panics};
use crate::error::{Error, Result};
use crate::exhaust::{Scope, exhaust};
use crate::generate::{Generator, Style};
use crate::report::{Failure, Report};
use crate::search::{Search, Settings, case_seeds, interrupted};
use crate::traces::{Replay, Store, TraceFile, trace_files};

/// Makes another instance of each subject, for a worker thread.
pub(crate) type Spawn<'a> = &'a (dyn Fn() -> Result<Vec<Box<dyn Subject>>> + Sync);

/// Hears how much of a job is done, and of how much.
pub(crate) type Progress<'a> = &'a dyn Fn(u64, u64);

#[derive(Clone)]
pub(crate) struct Job {
    pub settings: Settings,
    pub profile: Option<Profile>,
    pub skips: Vec<String>,
    pub store: Option<Store>,
}

/// Cases to replay.
#[derive(Clone)]
pub(crate) enum Input {
    Path(PathBuf),
    Text(String),
}

impl Job {
    pub fn surface(&self, subjects: &[Box<dyn Subject>]) -> Result<Surface> {
        silence_subject_panics();
        let subjects: Vec<&dyn Subject> = subjects.iter().map(|subject| &**subject).collect();
        Surface::of(&subjects, self.profile.as_ref(), &self.skips)
    }

    /// Checks one subject against the model, or several against each other.
    pub fn search(
        &self,
        mut subjects: Vec<Box<dyn Subject>>,
        spawn: Option<Spawn<'_>>,
        seeds: impl Iterator<Item = u64>,
        progress: Progress<'_>,
    ) -> Result<Report> {
        let surface = &self.surface(&subjects)?;
        let mut settings = self.settings.clone();
        let surfaces: &[Surface] = &subjects
            .iter()
            .map(|subject| surface.under(self.profile.as_ref().unwrap_or(subject.profile())))
            .collect::<Vec<_>>();
        let examiner_of = |mut subjects: Vec<Box<dyn Subject>>| -> Box<dyn Examiner + '_> {
            match subjects.len() {
                1 => Box::new(Conformance { subject: subjects.remove(0), surface }),
                _ => Box::new(Comparison { subjects, surfaces }),
            }
        };
        let names: Vec<&str> = subjects.iter().map(|subject| subject.name()).collect();
        let mut report = Report::new(&names.join(" vs "), &surface.profile);
        (settings.style.comparable, settings.style.is_timed) = (subjects.len() > 1, settings.cases == u64::MAX);
        if let (Some(store), 1) = (&self.store, subjects.len()) {
            let mut examiner = Conformance { subject: subjects.remove(0), surface };
            report = store.replay_saved(&mut examiner, settings.fail_fast)?;
            subjects.push(examiner.subject);
        }
        report.seed = Some(settings.seed);
        let recruit = spawn.map(|spawn| move || spawn().map(examiner_of));
        let mut examiner = examiner_of(subjects);
        let progress = &|cases| progress(cases, settings.cases);
        let recruit = recruit.as_ref().map(|recruit| recruit as _);
        Search { examiner: &mut *examiner, recruit, surface, settings: &settings, progress }.run(seeds, &mut report)?;
        if report.steps == 0 && report.passed() && !interrupted() {
            return Err(Error::at(&report.name, "no step was run, so nothing was checked; ask for more cases"));
        }
        Ok(self.saved(report))
    }

    fn saved(&self, mut report: Report) -> Report {
        self.store.iter().for_each(|store| store.save(&mut report));
        report
    }

    pub fn exhaust(
        &self,
        subject: Box<dyn Subject>,
        spawn: Option<Spawn<'_>>,
        scope: &Scope,
        progress: Progress<'_>,
    ) -> Result<Report> {
        let surface = &self.surface(std::slice::from_ref(&subject))?;
        exhaust(&mut Conformance { subject, surface }, spawn, scope, &self.settings, progress)
            .map(|report| self.saved(report))
    }

    pub fn replay(&self, subject: Box<dyn Subject>, inputs: &[Input]) -> Result<Report> {
        let surface = &self.surface(std::slice::from_ref(&subject))?;
        let mut examiner = Conformance { subject, surface };
        let mut replay = Replay::new(&mut examiner);
        let reader = || Reader::with_default(surface.profile.clone());
        for input in inputs {
            let mut read = |file: Result<TraceFile<'_>>| replay.file(&mut file?, self.settings.fail_fast);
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
        replay.finish()
    }

    /// Hands `sink` each generated case as the subject ran it, until it says to stop. Says whether all conformed.
    pub fn record(
        &self,
        subject: Box<dyn Subject>,
        mut sink: impl FnMut(Trace, Option<Failure>) -> bool,
    ) -> Result<bool> {
        let surface = &self.surface(std::slice::from_ref(&subject))?;
        let (mut examiner, settings) = (Conformance { subject, surface }, &self.settings);
        let (mut generator, mut conformed) = (Generator::new(surface, Style::default()), true);
        let start = std::time::Instant::now();
        for (index, seed) in
            (0..settings.cases).zip(case_seeds(settings.seed)).filter(|(index, _)| settings.shard.has(*index))
        {
            generator.begin(seed, index, &[]);
            let (trace, failure) = examiner.trace(&generator.predicted())?;
            conformed &= failure.is_none();
            let goes_on =
                sink(Trace { name: Some(format!("{}-{}", examiner.subject.name(), index + 1)), ..trace }, failure);
            let out_of_time = settings.time.is_some_and(|time| start.elapsed() >= time);
            if !goes_on || out_of_time || interrupted() || (settings.fail_fast && !conformed) {
                break;
            }
        }
        Ok(conformed)
    }
}

pub(crate) fn no_cases(name: &str) -> Error {
    let place = if std::path::Path::new(name).is_file() { format!("{name}:1") } else { name.to_owned() };
    Error::at(place, "there are no cases here; a trace file ends in `.trace`, and a case needs at least one step")
}
