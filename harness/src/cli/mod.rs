//! The `seqcheck` command.

mod args;
mod convert;
mod output;
mod run;
mod subjects;
mod verify;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use seqcheck_impls::built_ins;
use serde_json::{Value, json};

use crate::error::{Error, Result};
use crate::exhaust::Scope;
use crate::interrupt::interrupt;
use crate::interrupt::interrupted;
use args::{Cli, Command, Format};
use output::{Reports, print, print_aside};

const INTERRUPTED: u8 = 130;

/// Runs the command line.
pub fn main() -> ExitCode {
    let command = Cli::parse().command;
    if !matches!(command, Command::Serve { .. } | Command::Verify { .. }) {
        // The first Ctrl-C winds the run up; a second does not wait for that.
        let _ = ctrlc::set_handler(|| {
            if interrupt() {
                std::process::exit(INTERRUPTED.into());
            }
        });
    }
    let result = dispatch(command);
    if interrupted() {
        print_aside("interrupted: this is what was found so far\n");
    }
    match result {
        Ok(false) => ExitCode::from(1),
        _ if interrupted() => ExitCode::from(INTERRUPTED),
        Ok(true) => ExitCode::SUCCESS,
        Err(error) => {
            print_aside(format_args!("{}\n", crate::text::printable(&error.to_string())));
            ExitCode::from(2)
        }
    }
}

/// Says whether everything conformed.
fn dispatch(command: Command) -> Result<bool> {
    match command {
        Command::List { format } => list(format),
        Command::Check { subjects, coverage, options } => {
            Reports::gather(options.format, &[], |reports| run::check(subjects, coverage, &options, reports))
        }
        Command::Verify { paths, profile, fail_fast, format } => verify::verify(&paths, profile, fail_fast, format),
        Command::Replay { paths, on, subject, fail_fast, format } => {
            let options = args::RunOptions { subject, fail_fast, format, ..Default::default() };
            Reports::gather(format, &on, |reports| run::replay(paths, &on, &options, reports))
        }
        Command::Record { subject, options } => run::record(&subject, &options),
        Command::Diff { subjects, options } => {
            Reports::gather(options.format, &[subjects.join(" vs ")], |reports| run::diff(&subjects, &options, reports))
        }
        Command::Exhaust { subject, depth, calls, init, options } => {
            let (names, scope) = ([subject.clone()], Scope { depth, calls, init: init.map(|content| content.0) });
            Reports::gather(options.format, &names, |reports| run::exhaust(subject, &scope, &options, reports))
        }
        Command::Export { path, kind, on, rust_type, subject } => convert::export(&path, kind, on, rust_type, &subject),
        Command::FromFuzz { files, on, subject } => convert::from_fuzz(&files, on, subject),
        Command::ToFuzz { paths, out } => convert::to_fuzz(&paths, &out),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "seqcheck", &mut script);
            print(String::from_utf8_lossy(&script)).map(|_| true)
        }
        Command::Serve { subject } => crate::serve(subjects::built_in(&subject)?.subject()),
    }
}

fn list(format: Format) -> Result<bool> {
    let rows: Vec<[String; 4]> = built_ins()
        .iter()
        .map(|known| {
            [known.name(), known.kind().word(), &known.subject().profile().to_string(), known.about()]
                .map(str::to_owned)
        })
        .collect();
    let text = match format {
        Format::Junit => return Err(Error::new("`list` has no results to put in JUnit's format; use text or json")),
        Format::Json => {
            let subject = |[name, kind, profile, about]: &[String; 4]| json!({ "name": name, "kind": kind, "profile": profile, "about": about });
            format!("{:#}\n", json!({ "subjects": rows.iter().map(subject).collect::<Value>() }))
        }
        Format::Text => {
            let width = rows.iter().map(|[name, ..]| name.len()).max().unwrap_or(0);
            rows.iter()
                .map(|[name, kind, profile, about]| format!("{name:width$}  {kind:7}  {profile}  # {about}\n"))
                .collect()
        }
    };
    print(text).map(|_| true)
}
