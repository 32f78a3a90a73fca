//! The library's entry point.

use std::cell::RefCell;
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use seqcheck_model::Subject;

use crate::error::Error;
use crate::exhaust::Scope;
use crate::generate::Style;
use crate::job::{Input, Job};
use crate::remote::{DEFAULT_TIMEOUT, Isolation, isolate, isolate_and_run};
use crate::report::Waiver;
use crate::report::{Failure, Report};
use crate::run::{rerun, unprinted};
use crate::search::Audience;
use crate::search::{Settings, Shard};
use crate::strategy::{Script, proptest_seeds};
use crate::text::{parse_seconds, parse_seed, printable};
use crate::traces::Store;
use crate::tuning::DEFAULT_CASES;

/// A failure is printed ahead of the report only if the search goes on for this long after it.
const REPORT_DELAY: Duration = Duration::from_secs(2);

/// Starts a check of `subject`. Finish it with [`Check::run`].
///
/// ```
/// use seqcheck::{Tracked, check, sequence};
///
/// check(sequence!(Vec<Tracked> as [Tracked]: new, len, push, pop, insert, remove, iter, drain)).run();
/// ```
pub fn check(subject: impl Subject + 'static) -> Check {
    Check {
        subjects: vec![Box::new(subject)],
        job: Job {
            settings: Settings {
                seed: 0,
                cases: DEFAULT_CASES,
                time: None,
                is_default_budget: false,
                jobs: 1,
                shard: Shard::WHOLE,
                fail_fast: false,
                coverage: false,
                style: Style::default(),
            },
            profile: None,
            skips: Vec::new(),
            waivers: Vec::new(),
            store: Some(Store::by_default()),
            first_case: None,
        },
        cases_given: false,
        scope: None,
        inputs: Vec::new(),
        isolation: None,
        mistake: None,
    }
}

/// Runs a default check of each subject, such as those of [`each!`](crate::each).
///
/// # Panics
///
/// With the reports of all that fail, once every one has run.
#[track_caller]
pub fn check_all(subjects: impl IntoIterator<Item: Subject + 'static>) {
    let mut failed = String::new();
    for subject in subjects {
        match check(subject).finish(Some(REPORT_DELAY)) {
            Ok(report) if report.passed() => show_pass(&report),
            Ok(report) => failed += &format!("\n{report}"),
            Err(error) => failed += &format!("\nseqcheck: {error}\n"),
        }
    }
    assert!(failed.is_empty(), "{failed}");
}

/// A check that has not run yet.
///
/// These environment variables override what the code says:
///
/// | Variable | Sets |
/// |---|---|
/// | `SEQCHECK_SEED` | the seed: a number, or `random` |
/// | `SEQCHECK_CASES`, or else `PROPTEST_CASES` | the number of cases |
/// | `SEQCHECK_TIME` | the time to search for, in seconds |
/// | `SEQCHECK_SAVE` | the folder to save failures in, even under CI |
#[must_use = "a check does nothing until `run` or `report` is called"]
pub struct Check {
    subjects: Vec<Box<dyn Subject>>,
    job: Job,
    cases_given: bool,
    scope: Option<Scope>,
    inputs: Vec<Input>,
    isolation: Option<Duration>,
    /// The first option that made no sense. Running reports it.
    mistake: Option<Error>,
}

impl Check {
    /// The seed, which is 0 by default, so that a test does the same on every run.
    pub fn seed(mut self, seed: u64) -> Self {
        self.job.settings.seed = seed;
        self
    }

    /// How many cases to generate. The default is 1000, and one more for each that fails, up to 2000.
    pub fn cases(mut self, cases: u64) -> Self {
        (self.job.settings.cases, self.cases_given) = (cases, true);
        self
    }

    /// Searches until the time is up, or until the number of [`cases`](Self::cases) if one is given.
    pub fn time(mut self, time: Duration) -> Self {
        self.job.settings.time = Some(time);
        self
    }

    /// Leaves a call out, to carry on past a known bug. Write `"remove"`, or `"Iterator.remove"` for that one only.
    pub fn skip(mut self, call: &str) -> Self {
        self.job.skips.push(call.to_owned());
        self
    }

    /// Lets one call break one rule, as in `.waive("drain", "seq.bounds")`, and goes on testing the rest of that call.
    ///
    /// A failure's report has the line to paste. A waiver that is never used gives a warning.
    pub fn waive(mut self, call: &str, rule: &str) -> Self {
        let waiver = self.accept(Waiver::new(call, rule));
        self.job.waivers.extend(waiver);
        self
    }

    /// Stops at the first failure, once it is shrunk.
    pub fn fail_fast(mut self) -> Self {
        self.job.settings.fail_fast = true;
        self
    }

    /// Judges the subject by these profile words, and not by its own.
    pub fn profile(mut self, words: &str) -> Self {
        self.job.profile = self.accept(words.parse());
        self
    }

    /// Runs only part number `part`, counting from 1, of `parts` disjoint parts.
    pub fn shard(mut self, part: u64, parts: u64) -> Self {
        self.job.settings.shard = self.accept(Shard::new(part, parts)).unwrap_or(Shard::WHOLE);
        self
    }

    /// Saves failures under this folder, even under CI, and replays them from there. The default is `corpus`.
    pub fn save_in(mut self, folder: impl Into<PathBuf>) -> Self {
        self.job.store = Some(Store { root: folder.into(), writes: true });
        self
    }

    /// Neither saves failures nor replays saved ones.
    pub fn no_save(mut self) -> Self {
        self.job.store = None;
        self
    }

    /// Counts how often each call, outcome and rule is reached, for the report to show.
    pub fn coverage(mut self) -> Self {
        self.job.settings.coverage = true;
        self
    }

    /// Turns the search's heuristics off, to compare with other tools: each case starts empty and has 1 to
    /// `most_steps` steps, every call is as likely as any other, and the content is compared after each step.
    pub fn uniform(mut self, most_steps: usize) -> Self {
        self.job.settings.style.uniform = Some(most_steps.max(1));
        self
    }

    /// Runs the subject in a child process, so that a hang, stack overflow, abort or segfault fails only this check.
    ///
    /// The child is this same test, run again up to this check. Any check before it passes there without running.
    pub fn isolate(self) -> Self {
        self.isolate_with_timeout(DEFAULT_TIMEOUT)
    }

    /// As [`isolate`](Self::isolate), with another limit than 3 seconds for one call.
    pub fn isolate_with_timeout(mut self, timeout: Duration) -> Self {
        self.isolation = Some(timeout);
        self
    }

    /// Looks for differences from another subject, even permitted ones, and not for violations.
    pub fn against(mut self, other: impl Subject + 'static) -> Self {
        self.subjects.push(Box::new(other));
        self
    }

    /// Runs every sequence of up to `depth` calls, in place of a search.
    ///
    /// By default these are an iterator's calls, on three elements.
    pub fn exhaust(mut self, depth: usize) -> Self {
        self.scope.get_or_insert_default().depth = depth;
        self
    }

    /// The calls for [`exhaust`](Self::exhaust): names, or groups such as `"list-iterator"` and `"deque"`.
    pub fn exhaust_calls(mut self, calls: &[&str]) -> Self {
        self.scope.get_or_insert_default().calls = calls.iter().map(|&call| call.to_owned()).collect();
        self
    }

    /// The starting content for [`exhaust`](Self::exhaust).
    pub fn exhaust_from(mut self, content: impl IntoIterator<Item: Into<Option<i32>>>) -> Self {
        self.scope.get_or_insert_default().init = Some(content.into_iter().map(Into::into).collect());
        self
    }

    /// Runs the cases in this text, in place of a search. It needs no `profile` line, and no outcomes.
    pub fn replay(mut self, trace: &str) -> Self {
        self.inputs.push(Input::Text(trace.to_owned()));
        self
    }

    /// Runs the cases in this file or folder, in place of a search.
    pub fn replay_path(mut self, path: impl Into<PathBuf>) -> Self {
        self.inputs.push(Input::Path(path.into()));
        self
    }

    /// Runs one of proptest's [`scripts`](crate::scripts), in place of a search.
    pub fn script(self, script: &Script) -> Self {
        // Shrinking may leave no steps, and a case needs one.
        let last = script.0.profile.conventions().closing_calls().last().filter(|_| script.0.lines.is_empty());
        self.replay(&format!("{script}{}", last.map_or(String::new(), |call| format!("{}()", call.name()))))
    }

    /// Runs the check. The warnings on a pass go to standard error, where a test runner does not hide them.
    ///
    /// # Panics
    ///
    /// With the report, if the subject fails; and with the cause, if the check cannot be run.
    #[track_caller]
    pub fn run(self) -> Report {
        match self.finish(Some(REPORT_DELAY)) {
            Ok(report) if report.passed() => {
                show_pass(&report);
                report
            }
            Ok(report) => panic!("\n{report}"),
            Err(error) => panic!("seqcheck: {error}"),
        }
    }

    /// Runs the check, and returns its report whether the subject passes or not.
    pub fn report(self) -> std::result::Result<Report, Error> {
        self.finish(None)
    }

    /// Each failure is printed if the process dies before the report is made, or if `print_after` passes first.
    fn finish(mut self, print_after: Option<Duration>) -> std::result::Result<Report, Error> {
        self.read_environment();
        self.mistake.take().map_or(Ok(()), Err)?;
        let jobs = [self.subjects.len() > 1, self.scope.is_some(), !self.inputs.is_empty()];
        if jobs.into_iter().filter(|&is_asked| is_asked).count() > 1 {
            return Err(Error::new("`against`, `exhaust` and `replay` are three jobs; a check does one"));
        }
        match isolate(&mut self.subjects, self.isolation)? {
            Isolation::None(number) => rerun::as_check(number, || self.do_job(print_after)),
            Isolation::Chosen => self.do_job(print_after),
            Isolation::Rerun => self.do_job_again(),
            Isolation::PassOver => Ok(Report { name: self.subjects[0].name().to_owned(), ..Report::default() }),
        }
    }

    fn do_job(self, print_after: Option<Duration>) -> std::result::Result<Report, Error> {
        let Check { mut subjects, job, scope, inputs, .. } = self;
        let (seed, held) = (job.settings.seed, RefCell::new(Vec::new()));
        let found = &|failure: &mut Failure| {
            add_advice(failure, seed);
            held.borrow_mut().push(unprinted::hold(failure.to_string(), print_after));
        };
        let audience = Audience { progress: &|_, _| (), found };
        match scope {
            Some(scope) => job.exhaust(subjects.remove(0), None, &scope, audience),
            None if !inputs.is_empty() => job.replay(subjects.remove(0), &inputs),
            None => job.search(subjects, None, &mut proptest_seeds(seed), audience),
        }
    }

    /// Prints the report that the test's first process, which waits for this one, could not make.
    fn do_job_again(mut self) -> ! {
        self.job.first_case = rerun::last_case();
        let settings = &mut self.job.settings;
        if !settings.is_default_budget {
            settings.time = Some(settings.time.map_or(rerun::SEARCH_TIME, |time| time.min(rerun::SEARCH_TIME)));
        }
        rerun::conclude(&match self.do_job(Some(REPORT_DELAY)) {
            Ok(report) if report.passed() => format!(
                "{report}seqcheck: it did not happen again. An earlier case or another test may have corrupted memory, \
                 or the subject may share something with that test.\n"
            ),
            Ok(report) if report.failures.iter().any(Failure::is_fatal) => report.to_string(),
            Ok(report) => format!("{report}seqcheck: the hang or crash may come of one of these failures.\n"),
            Err(error) => format!("seqcheck: {error}\n"),
        })
    }

    fn accept<T>(&mut self, result: std::result::Result<T, String>) -> Option<T> {
        result.map_err(|cause| self.mistake.get_or_insert(Error::new(cause))).ok()
    }

    fn variable<T>(&mut self, name: &str, expected: &str, parse: impl Fn(&str) -> Option<T>) -> Option<T> {
        let text = std::env::var_os(name).filter(|text| !text.is_empty())?;
        let value = text.to_str().map(str::trim).and_then(parse);
        self.accept(value.ok_or_else(|| format!("{name} is `{}`, but must be {expected}", text.display())))
    }

    fn read_environment(&mut self) {
        let number = |text: &str| u64::from_str(text).ok();
        let seed = self.variable("SEQCHECK_SEED", "a number or `random`", |text| parse_seed(text).ok());
        let cases = self
            .variable("SEQCHECK_CASES", "a number", number)
            .or_else(|| self.variable("PROPTEST_CASES", "a number", number));
        let time = self.variable("SEQCHECK_TIME", "a number of seconds", |text| parse_seconds(text).ok());
        let settings = &mut self.job.settings;
        let only_time = time.is_some() || (settings.time.is_some() && !self.cases_given);
        settings.seed = seed.unwrap_or(settings.seed);
        settings.cases = cases.unwrap_or(if only_time { u64::MAX } else { settings.cases });
        settings.time = time.or(settings.time);
        settings.is_default_budget = settings.time.is_none() && cases.is_none() && !self.cases_given;
        self.job.store = self.job.store.take().map(Store::or_from_environment);
    }

    /// Runs the steps in `script`, and returns them with the subject's outcomes, for a snapshot test to keep.
    ///
    /// Each case ends at its first violation, and steps that the contract leaves open are left out.
    pub fn trace(self, script: &str) -> std::result::Result<String, Error> {
        let Check { mut subjects, job, isolation, mistake, .. } = self;
        mistake.map_or(Ok(()), Err)?;
        isolate_and_run(&mut subjects, isolation)?;
        let offered = &job.offered(&subjects[..1])?;
        let mut runner = crate::run::Conformance { subject: subjects.remove(0), offered };
        let reader = seqcheck_model::syntax::Reader::with_default(offered.profile.clone());
        let (mut file, mut text) =
            (crate::traces::TraceFile::of_text(script, reader)?, format!("profile {}\n", offered.profile));
        while let Some(case) = file.next_case()? {
            let script =
                crate::traces::adapt(&case.trace, offered).map_err(|cause| Error::at(file.place(case.start), cause))?;
            text +=
                &format!("\n{}", seqcheck_model::Trace { name: case.trace.name, ..runner.trace(&script)?.0 }.body());
        }
        Ok(text)
    }

    /// Returns the generated cases with the subject's outcomes, as the text of a trace file.
    pub fn record(self) -> std::result::Result<String, Error> {
        let Check { mut subjects, job, isolation, mistake, .. } = self;
        mistake.map_or(Ok(()), Err)?;
        isolate_and_run(&mut subjects, isolation)?;
        let mut text = String::new();
        job.record(subjects.remove(0), |trace, _| {
            text += &if text.is_empty() { trace.to_string() } else { format!("\n{}", trace.body()) };
            true
        })?;
        Ok(text)
    }
}

/// A test runner hides what a passing test prints, so what makes a pass mean less also goes to the stream.
fn show_pass(report: &Report) {
    print!("{report}");
    for note in &report.caveats {
        unprinted::print(&format!("seqcheck: {} passes, but {note}", printable(&report.name)));
    }
    for warning in &report.warnings {
        unprinted::print(&printable(&format!("seqcheck: {} passes, with a warning: {warning}", report.name)));
    }
}

/// Tells a failure how to see it again, and how to waive it or enforce it.
fn add_advice(failure: &mut Failure, seed: u64) {
    let thread = std::thread::current();
    let test = thread.name().filter(|&name| name != "main").and_then(|name| shlex::try_quote(name).ok());
    let seeded = if failure.saved.is_none() && seed != 0 { format!("SEQCHECK_SEED={seed} ") } else { String::new() };
    failure.replay = test.map(|test| format!("{seeded}cargo test {test}"));
    let waive = failure.waiver.as_ref().map(|Waiver { call, rule }| format!("to allow it: .waive({call:?}, {rule:?})"));
    let enforce = |words| format!("this breaks only what was inferred; to enforce it: .profile({words:?})");
    failure.advice = failure.enforcing_profile.as_ref().map(enforce).or(waive);
}

/// Judges the recorded outcomes in the text of a trace file, with no subject. Each rejected case is a failure.
pub fn verify(trace: &str) -> std::result::Result<Report, Error> {
    let mut report = Report { name: "<text>".to_owned(), ..Report::default() };
    let mut file = crate::traces::TraceFile::of_text(trace, seqcheck_model::syntax::Reader::default())?;
    let verified = crate::traces::verify(&mut file, |failure| report.failures.push(failure))?;
    verified.summarize(&mut report)?;
    Ok(report)
}
