//! What the tests share that needs no command line. The macros' tests have it too.

use std::path::{Path, PathBuf};
use std::process::Command;

use seqcheck::{Check, Report, Subject};
use seqcheck_impls::{BuiltIn, Kind};

pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().find(|folder| folder.join("model").is_dir()).unwrap().join(path)
}

pub fn files_in(folder: &str) -> Vec<PathBuf> {
    let mut files: Vec<PathBuf> =
        std::fs::read_dir(repository(folder)).unwrap().map(|entry| entry.unwrap().path()).collect();
    files.sort();
    assert!(!files.is_empty(), "{folder} is empty");
    files
}

pub fn read(path: impl AsRef<Path>) -> String {
    std::fs::read_to_string(&path).unwrap_or_else(|cause| panic!("{}: {cause}", path.as_ref().display()))
}

pub fn stem(path: &Path) -> &str {
    path.file_stem().unwrap().to_str().unwrap()
}

pub fn of_kind(kind: Kind) -> Vec<BuiltIn> {
    seqcheck_impls::built_ins().into_iter().filter(|known| known.kind() == kind).collect()
}

pub fn subject(name: &str) -> Box<dyn Subject> {
    seqcheck_impls::subject(name).unwrap_or_else(|| panic!("there is no subject {name}"))
}

/// A check that leaves no files behind.
pub fn check(subject: impl Subject + 'static) -> Check {
    seqcheck::check(subject).no_save()
}

pub fn rules(report: &Report) -> Vec<&str> {
    report.failures().iter().map(|failure| failure.rule()).collect()
}

/// A failure's trace on one line, without its profile.
pub fn steps(failure: &seqcheck::Failure) -> String {
    failure.trace().lines().skip(1).map(str::trim).collect::<Vec<_>>().join("; ")
}

pub struct Run {
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Run {
    pub fn of(command: &mut Command) -> Run {
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run { status: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
    }

    #[track_caller]
    pub fn exits(self, status: i32) -> Run {
        assert_eq!(self.status, Some(status), "\n{}\n{}", self.out, self.err);
        self
    }
}
