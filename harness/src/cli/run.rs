//! The commands that run subjects.

use std::cell::RefCell;
use std::path::PathBuf;
use std::time::Duration;

use seqcheck_impls::{Kind, built_ins};

use super::args::{Format, RunOptions, SubjectOptions};
use super::output::{Bar, Reports, print};
use super::subjects::built_in;
use crate::error::Result;
use crate::exhaust::Scope;
use crate::generate::Style;
use crate::interrupt::interrupted;
use crate::job::{Input, Job};
use crate::report::{Failure, Report};
use crate::run::unprinted;
use crate::search::Audience;
use crate::search::{Settings, Shard, case_seeds};
use crate::traces::Store;
use crate::tuning::{CASES_FOR_EACH_OF_ALL, CASES_TO_RECORD, COMMAND_LINE_CASES, REMOTE_TIME};

impl RunOptions {
    pub(super) fn job(&self, default_cases: u64) -> Job {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let settings = Settings {
            seed: self.seed,
            cases: self.cases.unwrap_or(if self.time.is_some() { u64::MAX } else { default_cases }),
            time: self.time,
            is_default_budget: self.cases.is_none() && self.time.is_none(),
            jobs: self.jobs.map_or(cores, usize::from),
            shard: self.shard.unwrap_or(Shard::WHOLE),
            fail_fast: self.fail_fast,
            coverage: false,
            style: Style::default(),
        };
        let asked = self.save.clone().map(|root| Store { root, writes: true });
        let store = asked.or_else(|| (!self.no_save).then(|| Store::by_default().or_from_environment()));
        let SubjectOptions { profile, skip, waive, .. } = self.subject.clone();
        Job { settings, profile, skips: skip, waivers: waive, store, first_case: None }
    }

    /// The command that shows a failure again.
    fn replay_command(&self, failure: &Failure, names: &[String]) -> Option<String> {
        let mut words = vec!["seqcheck".to_owned()];
        if let Some(path) = &failure.saved {
            // So that it cannot be taken for an option.
            let path =
                if path.to_string_lossy().starts_with('-') { PathBuf::from(".").join(path) } else { path.clone() };
            words.extend(["replay".to_owned(), path.display().to_string()]);
            words.extend(names.iter().flat_map(|name| ["--on".to_owned(), name.clone()]));
            words.extend(self.subject.words());
        } else {
            words.extend(std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()));
            for word in words.iter_mut().filter(|word| ["random", "--seed=random"].contains(&word.as_str())) {
                *word = word.replace("random", &self.seed.to_string());
            }
        }
        shlex::try_join(words.iter().map(String::as_str)).ok()
    }

    /// Runs a job with a progress bar. As text, each failure is printed when it is found; the other formats have to
    /// wait for the end, and keep it for standard error in case that never comes.
    fn watch(
        &self,
        names: &[String],
        time: Option<Duration>,
        job: impl FnOnce(Audience<'_>) -> Result<Report>,
    ) -> Result<Report> {
        let (bar, held) = (Bar::new(&names.join(" vs "), time), RefCell::new(Vec::new()));
        let found = &|failure: &mut Failure| {
            failure.replay = self.replay_command(failure, names);
            let waive = failure.waiver.as_ref().map(|waiver| format!("to allow it: --waive {waiver}"));
            let enforce = |words| format!("this breaks only what was inferred; to enforce it: --profile '{words}'");
            failure.advice = failure.enforcing_profile.as_ref().map(enforce).or(waive);
            if self.format == Format::Text && bar.without(|| print(format_args!("{failure:#}\n"))).is_ok() {
                failure.printed_with = Some(failure.symptoms.0.len());
            } else {
                held.borrow_mut().push(unprinted::hold(failure.to_string(), None));
            }
        };
        job(Audience { progress: &|done, total| bar.update(done, total), found })
    }

    fn search(&self, job: &Job, names: &[String]) -> Result<Report> {
        let open = || self.subject.open_all(names);
        self.watch(names, job.settings.time, |audience| {
            job.search(open()?, Some(&open), &mut case_seeds(self.seed), audience)
        })
    }
}

pub(super) fn check(mut names: Vec<String>, coverage: bool, options: &RunOptions, reports: &mut Reports) -> Result<()> {
    let mut job = options.job(if names.is_empty() { CASES_FOR_EACH_OF_ALL } else { COMMAND_LINE_CASES });
    if names.is_empty() {
        names.extend(
            built_ins().iter().filter(|known| known.kind() == Kind::Correct).map(|known| known.name().to_owned()),
        );
    }
    // A typo in the last name should not wait for the first search.
    reports.expect(&names);
    names.iter().filter(|name| !name.contains(':')).try_for_each(|name| reports.require(name, built_in(name)))?;
    job.settings.coverage = coverage;
    for name in names.chunks(1) {
        let is_capped = name[0].contains(':') && job.settings.is_default_budget;
        job.settings.time =
            if is_capped { Some(REMOTE_TIME) } else { options.time.map(|time| time / names.len() as u32) };
        let mut report = options.search(&job, name)?;
        if is_capped && report.ran_out_of_time && report.cases < COMMAND_LINE_CASES {
            report
                .notes
                .push(format!("the search was cut off after {REMOTE_TIME:?}; --cases or --time sets another budget"));
        }
        reports.add(report)?;
        if interrupted() || (options.fail_fast && !reports.all_passed()) {
            break;
        }
    }
    Ok(())
}

pub(super) fn diff(names: &[String], options: &RunOptions, reports: &mut Reports) -> Result<()> {
    let mut job = options.job(COMMAND_LINE_CASES);
    // A difference is no failure of either subject, so it is kept only on request.
    job.store.take_if(|_| options.save.is_none());
    reports.add(options.search(&job, names)?)
}

pub(super) fn exhaust(name: String, scope: &Scope, options: &RunOptions, reports: &mut Reports) -> Result<()> {
    let names = [name];
    let (subject, open) = (options.subject.open(&names[0])?, || options.subject.open_all(&names));
    let exhaust =
        |audience: Audience<'_>| options.job(COMMAND_LINE_CASES).exhaust(subject, Some(&open), scope, audience);
    reports.add(options.watch(&names, options.time, exhaust)?)
}

pub(super) fn replay(paths: Vec<PathBuf>, names: &[String], options: &RunOptions, reports: &mut Reports) -> Result<()> {
    let inputs: Vec<Input> = paths.into_iter().map(Input::Path).collect();
    for name in names {
        reports.add(options.job(COMMAND_LINE_CASES).replay(options.subject.open(name)?, &inputs)?)?;
    }
    Ok(())
}

pub(super) fn record(name: &str, options: &RunOptions) -> Result<bool> {
    let (mut summary, mut traces, mut printed) =
        (Report { name: name.to_owned(), ..Report::default() }, Vec::new(), Ok(true));
    let conformed = options.job(CASES_TO_RECORD).record(options.subject.open(name)?, |trace, failure| {
        if options.format == Format::Text {
            let heading = if summary.cases == 0 { format!("profile {}\n", trace.profile) } else { String::new() };
            printed = print(format_args!("{heading}\n{}", trace.body()));
        } else {
            traces.push(trace.to_string());
            summary.failures.extend(failure);
        }
        (summary.cases, summary.steps) = (summary.cases + 1, summary.steps + trace.script().calls());
        summary.profile = trace.profile.to_string();
        printed == Ok(true)
    })?;
    printed?;
    if options.format != Format::Text {
        let mut reports = Reports::new(options.format);
        reports.add(Report { recording: Some(traces.join("\n")), seed: Some(options.seed), ..summary })?;
        reports.finish()?;
    }
    Ok(conformed)
}
