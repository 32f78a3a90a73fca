//! What the tests share.

use std::io::Write;
use std::path::Path;
use std::process::Command;
use std::sync::OnceLock;

pub use crate::library_support::*;

pub fn assert_snapshot(name: &str, text: &str) {
    insta::with_settings!({ snapshot_path => repository("snapshots"), prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name, text);
    });
}

/// Compares a generated file with the one in the repository, or with `SEQCHECK_UPDATE=1` rewrites that.
pub fn assert_current(path: &Path, generated: &str) {
    if std::env::var_os("SEQCHECK_UPDATE").is_some() {
        std::fs::write(path, generated).unwrap();
    }
    assert!(
        read(path) == generated,
        "{} is out of date; SEQCHECK_UPDATE=1 rewrites it to:\n{generated}",
        path.display()
    );
}

impl Run {
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out).unwrap()
    }
}

/// The binary, as under CI, where it writes nothing unless asked.
pub fn command(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_seqcheck-under-test"));
    command.args(args).env("CI", "1").env_remove("SEQCHECK_SAVE").env_remove("CLICOLOR_FORCE");
    command
}

pub fn run(args: &[&str]) -> Run {
    Run::of(&mut command(args))
}

/// Says whether a test can go on. `SEQCHECK_REQUIRE_TOOLS=1` turns a skip into a failure.
pub fn needs(what: &str, present: bool) -> bool {
    if !present {
        assert!(std::env::var_os("SEQCHECK_REQUIRE_TOOLS").is_none(), "this test needs {what}");
        // Straight to the stream, since the test runner hides what a passing test prints.
        let _ = writeln!(std::io::stderr(), "skipped {}: it needs {what}", std::thread::current().name().unwrap());
    }
    present
}

fn is_installed(program: &str) -> bool {
    Command::new(program).arg("--version").output().is_ok_and(|output| output.status.success())
}

pub fn has_program(program: &str) -> bool {
    needs(program, is_installed(program))
}

pub fn has_java() -> bool {
    // Asking starts a JVM.
    static IS_INSTALLED: OnceLock<bool> = OnceLock::new();
    needs("javac", *IS_INSTALLED.get_or_init(|| is_installed("javac")))
}

/// For a run of a second or two, the optimising compiler and a parallel collector only double the CPU time.
pub const SHORT_JVM_RUN: [&str; 2] = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"];

pub fn javac() -> Command {
    let mut javac = Command::new("javac");
    javac.args(SHORT_JVM_RUN.map(|option| format!("-J{option}")));
    javac
}

/// The folder of the classes compiled from `tests/java`.
pub fn fixtures() -> &'static str {
    static CLASSES: OnceLock<String> = OnceLock::new();
    CLASSES.get_or_init(|| {
        // One for each process, since a test runner may give each test its own.
        let classes = format!("{}/fixtures-{}", env!("CARGO_TARGET_TMPDIR"), std::process::id());
        Run::of(javac().args(["--release", "17", "-d", &classes]).args(files_in("harness/tests/java"))).exits(0);
        classes
    })
}
