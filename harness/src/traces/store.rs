//! Saves shrunk traces, and replays them before the next search.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use seqcheck_model::syntax::Reader;

use super::{Replay, TraceFile, trace_files};
use crate::error::Result;
use crate::report::{Failure, Report};
use crate::run::Conformance;
use crate::scratch::{ScratchFolder, publish};

/// A folder that holds one folder of traces for each subject.
#[derive(Clone, Debug)]
pub(crate) struct Store {
    pub root: PathBuf,
    pub writes: bool,
}

/// A name that is one harmless path component on any system.
pub(crate) fn file_name(name: &str) -> String {
    let words = name.split(|c: char| !c.is_alphanumeric() && !"._".contains(c)).map(|word| word.trim_matches('.'));
    let joined = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-");
    let end = (0..=120).rev().find(|&end| joined.is_char_boundary(end)).unwrap_or(0);
    if joined.is_empty() { "subject".to_owned() } else { joined[..end].to_owned() }
}

/// Writes the whole file or none of it, under the first free name. A file with this very content is reused.
pub(crate) fn write_new(folder: &Path, stem: &str, extension: &str, content: &[u8]) -> io::Result<PathBuf> {
    fs::create_dir_all(folder)?;
    let scratch = ScratchFolder::new_in(folder)?;
    let draft = scratch.path().join("draft");
    fs::write(&draft, content)?;
    for ordinal in 1.. {
        let path = folder.join(if ordinal == 1 {
            format!("{stem}{extension}")
        } else {
            format!("{stem}-{ordinal}{extension}")
        });
        match publish(&draft, &path) {
            Ok(()) => return Ok(path),
            Err(cause) if cause.kind() != io::ErrorKind::AlreadyExists => return Err(cause),
            Err(_) if fs::read(&path).is_ok_and(|existing| existing == content) => return Ok(path),
            Err(_) => {}
        }
    }
    unreachable!("there is always another name")
}

impl Store {
    /// `corpus`, which is not written to under CI.
    pub fn by_default() -> Store {
        let under_ci = std::env::var_os("CI")
            .is_some_and(|value| !["", "0", "false"].iter().any(|no| value.eq_ignore_ascii_case(no)));
        Store { root: PathBuf::from("corpus"), writes: !under_ci }
    }

    pub fn or_from_environment(self) -> Store {
        let asked = std::env::var_os("SEQCHECK_SAVE").filter(|root| !root.is_empty());
        asked.map_or(self, |root| Store { root: root.into(), writes: true })
    }

    fn folder(&self, subject: &str) -> PathBuf {
        self.root.join(file_name(subject))
    }

    /// A report with notes on the saved traces, and those of them that still fail.
    pub fn replay_saved(&self, runner: &mut Conformance<'_>, fail_fast: bool) -> Result<(Report, Vec<Failure>)> {
        let (folder, profile) = (self.folder(runner.subject.name()), runner.offered.profile.clone());
        let former = runner.subject.declaration().former_name.map(|name| self.folder(&name));
        let folders: Vec<PathBuf> = [folder].into_iter().chain(former).filter(|folder| folder.is_dir()).collect();
        let mut replay = Replay::new(runner);
        for path in folders.iter().map(|folder| trace_files(folder)).collect::<Result<Vec<_>>>()?.concat() {
            let before = replay.report.failures.len();
            replay.file(&mut TraceFile::open(&path, Reader::with_default(profile.clone()))?, fail_fast)?;
            replay.report.failures[before..].iter_mut().for_each(|failure| failure.saved = Some(path.clone()));
        }
        let mut report = Report::new(&replay.report.name, &profile);
        let replayed = (replay.report.cases > 0).then_some(replay.report.cases);
        let folders = folders.iter().map(|folder| folder.to_string_lossy()).collect::<Vec<_>>().join(" and ");
        report.notes.extend(replayed.map(|cases| format!("replayed {cases} saved case(s) from {folders} first")));
        report.notes.extend(
            replay
                .skipped
                .1
                .map(|first| format!("{} saved case(s) do not apply; the first is {first}", replay.skipped.0)),
        );
        Ok((report, replay.report.failures))
    }

    pub fn save(&self, report: &mut Report) {
        report.failures.iter_mut().for_each(|failure| self.save_failure(&report.name, failure));
    }

    /// A failure that cannot be saved is still reported.
    pub fn save_failure(&self, subject: &str, failure: &mut Failure) {
        if !self.writes || failure.saved.is_some() || failure.enforcing_profile.is_some() {
            return;
        }
        let (folder, stem) = (self.folder(subject), file_name(failure.rule.rsplit('.').next().unwrap_or_default()));
        let text = format!("# {}: {}\n{}", failure.rule, failure.headline, failure.trace);
        match write_new(&folder, &stem, ".trace", text.as_bytes()) {
            Ok(path) => failure.saved = Some(path),
            Err(cause) => {
                failure.notes.push(format!("warning: could not save the trace in {}: {cause}", folder.display()))
            }
        }
    }
}
