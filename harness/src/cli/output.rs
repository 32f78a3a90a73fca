//! Standard output, standard error and the progress bar.

use std::collections::VecDeque;
use std::fmt::Display;
use std::io::{ErrorKind, Write};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use super::args::Format;
use crate::error::{Error, Result};
use crate::interrupt::interrupted;
use crate::report::Report;
use crate::report::machine::{self, Unfinished};
use crate::text::printable;

/// Shorter runs show no bar.
const BAR_DELAY: Duration = Duration::from_millis(700);

const INTERRUPTION: &str = "the run was interrupted";

/// Says whether anyone is still reading. Colour is stripped unless a terminal wants it.
pub(super) fn print(text: impl Display) -> Result<bool> {
    let mut output = anstream::stdout().lock();
    match output.write_all(text.to_string().as_bytes()).and_then(|()| output.flush()) {
        Ok(()) => Ok(true),
        Err(cause) if cause.kind() == ErrorKind::BrokenPipe => Ok(false),
        Err(cause) => Err(Error::at("standard output", cause)),
    }
}

pub(super) fn print_aside(text: impl Display) {
    let _ = write!(anstream::stderr(), "{text}");
}

/// Text goes out as each report comes; the other formats wait for the end.
pub(super) struct Reports {
    format: Format,
    reports: Vec<Report>,
    /// The names of the subjects that have no report yet, in order.
    expected: VecDeque<String>,
    unfinished: Vec<Unfinished>,
}

impl Reports {
    pub fn new(format: Format) -> Reports {
        Reports { format, reports: Vec::new(), expected: VecDeque::new(), unfinished: Vec::new() }
    }

    /// Runs a command that reports on these subjects in turn. If it ends in an error, a program still gets a
    /// document, which says what was not checked.
    pub fn gather(format: Format, names: &[String], command: impl FnOnce(&mut Reports) -> Result<()>) -> Result<bool> {
        let mut reports = Reports::new(format);
        reports.expect(names);
        let result = command(&mut reports);
        if let Err(error) = &result {
            let name = reports.expected.pop_front().unwrap_or_else(|| "seqcheck".to_owned());
            // An interruption ends child processes, and the error that follows from that would mislead.
            let error = Some(if interrupted() { INTERRUPTION.to_owned() } else { error.to_string() });
            reports.unfinished.push(Unfinished { name, error });
        }
        let finished = reports.finish();
        result.and(finished)
    }

    pub fn expect(&mut self, names: &[String]) {
        self.expected = names.iter().cloned().collect();
    }

    /// Lays an error at the door of a subject whose turn has not come.
    pub fn require<T>(&mut self, name: &str, result: Result<T>) -> Result<()> {
        if result.is_err() {
            self.expected.make_contiguous().sort_by_key(|expected| expected != name);
        }
        result.map(drop)
    }

    pub fn add(&mut self, report: Report) -> Result<()> {
        if self.format == Format::Text {
            print(format_args!("{report:#}"))?;
        }
        self.expected.pop_front();
        if interrupted() {
            let error = Some(INTERRUPTION.to_owned());
            self.unfinished.push(Unfinished { name: report.name.clone(), error });
        }
        self.reports.push(report);
        Ok(())
    }

    pub fn all_passed(&self) -> bool {
        self.reports.iter().all(Report::passed)
    }

    pub fn finish(mut self) -> Result<bool> {
        self.unfinished.extend(self.expected.drain(..).map(|name| Unfinished { name, error: None }));
        match self.format {
            Format::Text => true,
            Format::Json => print(machine::json(&self.reports, &self.unfinished))?,
            Format::Junit => print(machine::junit(&self.reports, &self.unfinished))?,
        };
        Ok(self.all_passed())
    }
}

/// Drawn on standard error, and only if that is a terminal.
pub(super) struct Bar {
    bar: ProgressBar,
    start: Instant,
    time: Option<Duration>,
}

impl Bar {
    pub fn new(subject: &str, time: Option<Duration>) -> Bar {
        let style = ProgressStyle::with_template("{prefix} {bar:30} {percent}%, {msg}").expect("the template is valid");
        let bar = ProgressBar::hidden().with_style(style).with_prefix(printable(subject));
        bar.set_length(1000);
        Bar { bar, start: Instant::now(), time }
    }

    /// Takes the bar off the screen while something is printed.
    pub fn without<T>(&self, print: impl FnOnce() -> T) -> T {
        self.bar.suspend(print)
    }

    pub fn update(&self, done: u64, total: u64) {
        let elapsed = self.start.elapsed();
        if elapsed < BAR_DELAY {
            return;
        } else if self.bar.is_hidden() {
            self.bar.set_draw_target(indicatif::ProgressDrawTarget::stderr());
        }
        let by_time = self.time.map_or(0.0, |time| elapsed.div_duration_f64(time));
        self.bar.set_message(format!("{done} cases"));
        self.bar.set_position((1000.0 * by_time.max(done as f64 / total as f64)) as u64);
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
