//! The `verify` command.

use std::path::PathBuf;

use seqcheck_model::Profile;
use seqcheck_model::syntax::Reader;

use super::args::Format;
use super::output::{Reports, print, print_aside};
use crate::error::Result;
use crate::report::{Failure, Report};
use crate::text::printable;
use crate::traces::{TraceFile, Verified, trace_files};

/// As text, standard output has one line for each rejected case, and nothing else.
pub(super) fn verify(paths: &[PathBuf], profile: Option<Profile>, fail_fast: bool, format: Format) -> Result<bool> {
    let (mut reports, mut rejected) = (Reports::new(format), 0);
    for path in paths {
        let (mut report, mut total) =
            (Report { name: path.display().to_string(), ..Report::default() }, Verified::default());
        let mut printed = Ok(true);
        for file in trace_files(path)? {
            if fail_fast && rejected > 0 {
                break;
            }
            let reader = profile.clone().map_or_else(Reader::default, Reader::with_override);
            let verified = crate::traces::verify(&mut TraceFile::open(&file, reader)?, |failure| match format {
                Format::Text if printed == Ok(true) => printed = print(line(&failure)),
                Format::Text => {}
                _ => report.failures.push(failure),
            })?;
            if verified.judged == 0 {
                report.warnings.push(format!("{} has no outcome to judge", file.display()));
            }
            rejected += verified.rejected;
            total.absorb(verified);
        }
        printed?;
        total.summarize(&mut report)?;
        if format == Format::Text {
            let (cases, steps) = (total.cases, total.judged);
            print_aside(format_args!(
                "{}: {} of {cases} case(s) rejected, {steps} outcome(s) judged\n",
                printable(&report.name),
                total.rejected
            ));
            report.notes.iter().for_each(|note| print_aside(format_args!("  note: {}\n", printable(note))));
            report.warnings.iter().for_each(|warning| print_aside(format_args!("  warning: {}\n", printable(warning))));
        } else {
            reports.add(report)?;
        }
        if fail_fast && rejected > 0 {
            break;
        }
    }
    reports.finish().map(|_| rejected == 0)
}

fn line(failure: &Failure) -> String {
    format!(
        "{}: error[{}]: {}\n",
        printable(failure.place.as_deref().unwrap_or_default()),
        failure.rule,
        failure.headline
    )
}
