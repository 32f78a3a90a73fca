//! Standard output, standard error and the progress bar.

use std::fmt::Display;
use std::io::{ErrorKind, Write};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use super::args::Format;
use crate::error::{Error, Result};
use crate::report::{Report, machine, printable};

/// Shorter runs show no bar.
const BAR_DELAY: Duration = Duration::from_millis(700);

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
}

impl Reports {
    pub fn new(format: Format) -> Reports {
        Reports { format, reports: Vec::new() }
    }

    pub fn add(&mut self, report: Report) -> Result<()> {
        if self.format == Format::Text {
            print(format_args!("{report:#}"))?;
        }
        self.reports.push(report);
        Ok(())
    }

    pub fn all_passed(&self) -> bool {
        self.reports.iter().all(Report::passed)
    }

    pub fn finish(self) -> Result<bool> {
        match self.format {
            Format::Text => true,
            Format::Json => print(machine::json(&self.reports))?,
            Format::Junit => print(machine::junit(&self.reports))?,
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
