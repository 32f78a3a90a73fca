//! The command line's grammar.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum};
use seqcheck_model::{Elem, Profile};

use crate::report::Waiver;
use crate::search::Shard;
use crate::text::{parse_seconds, parse_seed};

const EXAMPLES: &str = "\
Examples:
  seqcheck check                                  check every correct built-in subject
  seqcheck check fault-remove-after-add           see what a failure looks like
  seqcheck check jvm:a.b.MyList --classpath out   check a Java class
  seqcheck diff array-list jvm:java.util.ArrayList
  seqcheck record linked-list --cases 5 > run.trace && seqcheck verify run.trace

A SUBJECT is a name from `seqcheck list`, `jvm:CLASS` or `exec:COMMAND`.
Exit status: 0 conforms, 1 a violation or difference, 2 bad usage or input, 130 interrupted.";

/// Checks lists, deques, cursors and iterators against a model of their contracts.
#[derive(Parser)]
#[command(name = "seqcheck", version, after_help = EXAMPLES)]
pub(super) struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Show the built-in subjects and their profiles
    List {
        #[arg(long, value_enum, default_value_t)]
        format: Format,
    },
    /// Search for violations; with no subject, in every correct built-in one
    #[command(
        after_help = "Examples:\n  seqcheck check array-list --coverage\n  seqcheck check jvm:a.b.MyList --classpath out --time 10 --fail-fast\n  seqcheck check --seed 7 --cases 100000 --shard 2/4 --format junit"
    )]
    Check {
        subjects: Vec<String>,
        /// Show how often each call, outcome and rule was reached
        #[arg(long)]
        coverage: bool,
        #[command(flatten)]
        options: RunOptions,
    },
    /// Judge recorded traces against the model
    #[command(
        after_help = "Examples:\n  seqcheck verify corpus/contract\n  seqcheck record array-list | seqcheck verify -"
    )]
    Verify {
        /// Trace files, folders of them, or - for standard input
        #[arg(required = true)]
        paths: Vec<PathBuf>,
        /// Judge by these words, whatever the files say
        #[arg(long, value_name = "WORDS")]
        profile: Option<Profile>,
        /// Stop after the first file with a rejected case
        #[arg(long)]
        fail_fast: bool,
        #[arg(long, value_enum, default_value_t)]
        format: Format,
    },
    /// Run traces on a subject, and judge what it does now
    #[command(after_help = "Example:\n  seqcheck replay corpus/my-list --on jvm:a.b.MyList --classpath out")]
    Replay {
        /// Trace files, folders of them, or - for standard input
        #[arg(required = true)]
        paths: Vec<PathBuf>,
        /// The subject; give it again for more
        #[arg(long, value_name = "SUBJECT", required = true)]
        on: Vec<String>,
        #[command(flatten)]
        subject: SubjectOptions,
        /// Stop at the first failure
        #[arg(long)]
        fail_fast: bool,
        #[arg(long, value_enum, default_value_t)]
        format: Format,
    },
    /// Print generated cases, with the subject's outcomes, as a trace
    #[command(after_help = "Example:\n  seqcheck record jvm:java.util.Vector --cases 20 --seed 3 > vector.trace")]
    Record {
        subject: String,
        #[command(flatten)]
        options: RunOptions,
    },
    /// Run the same scripts on each subject, and show where they differ
    #[command(after_help = "Example:\n  seqcheck diff jvm:java.util.ArrayList jvm:java.util.LinkedList")]
    Diff {
        #[arg(required = true, num_args = 2..)]
        subjects: Vec<String>,
        #[command(flatten)]
        options: RunOptions,
    },
    /// Run every sequence of calls up to a length
    #[command(
        after_help = "Examples:\n  seqcheck exhaust array-list --depth 7\n  seqcheck exhaust array-deque --depth 4 --calls iterator,addFirst,pollLast --init '[1, 2]'"
    )]
    Exhaust {
        subject: String,
        /// The longest sequence
        #[arg(long, value_name = "N")]
        depth: usize,
        /// Names of calls, or groups: list-iterator, iterator, spliterator, cursor, collection, list, queue, deque,
        /// map, sorted, sequenced, sequence [default: the richest iterator's]
        #[arg(long, value_delimiter = ',')]
        calls: Vec<String>,
        /// The starting content [default: "[0, 1, 2]"]
        #[arg(long, value_name = "LIST", value_parser = parse_content)]
        init: Option<Content>,
        #[command(flatten)]
        options: RunOptions,
    },
    /// Print a failing trace as a program or test, for a bug report
    #[command(
        after_help = "Examples:\n  seqcheck export bug.trace --as junit --on jvm:a.b.MyList --classpath out > ReproTest.java\n  seqcheck export bug.trace --as rust --type 'my_crate::Deque<i32>'"
    )]
    Export {
        /// A file whose first rejected case is exported
        path: PathBuf,
        /// What to write
        #[arg(long = "as", value_enum, value_name = "KIND")]
        kind: ExportKind,
        /// The subject that failed
        #[arg(long, value_name = "SUBJECT", required_unless_present = "rust_type")]
        on: Option<String>,
        /// For a `rust` profile: the type to call directly, with i32 elements, so that the test needs no seqcheck
        #[arg(long = "type", value_name = "TYPE", conflicts_with = "on")]
        rust_type: Option<String>,
        #[command(flatten)]
        subject: SubjectOptions,
    },
    /// Print fuzz inputs as traces
    #[command(after_help = "Example:\n  seqcheck from-fuzz fuzz/artifacts/java/crash-1f2e --on array-list")]
    FromFuzz {
        #[arg(required = true)]
        files: Vec<PathBuf>,
        /// Run them on this subject, and print its outcomes too; otherwise give --profile
        #[arg(long, value_name = "SUBJECT", required_unless_present = "profile")]
        on: Option<String>,
        #[command(flatten)]
        subject: SubjectOptions,
    },
    /// Write each case of some traces as a fuzzer's seed input
    #[command(after_help = "Example:\n  seqcheck to-fuzz corpus/contract/java --out fuzz/corpus/java")]
    ToFuzz {
        #[arg(required = true)]
        paths: Vec<PathBuf>,
        /// The folder to write to
        #[arg(long, value_name = "DIR")]
        out: PathBuf,
    },
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(seqcheck completions bash)")]
    Completions { shell: clap_complete::Shell },
    /// Speak the pipe protocol for a built-in subject
    #[command(hide = true)]
    Serve { subject: String },
}

#[derive(Args, Clone, Default)]
#[command(next_help_heading = "Subject options")]
pub(super) struct SubjectOptions {
    /// Judge by these profile words, and not by the subject's own
    #[arg(long, value_name = "WORDS")]
    pub profile: Option<Profile>,
    /// Leave a call out, as `remove` or `Iterator.remove`; give it again, or with commas, for more
    #[arg(long, value_name = "CALL", value_delimiter = ',')]
    pub skip: Vec<String>,
    /// Let one call break one rule, as `drain:seq.bounds`, and test the rest of it; give it again for more
    #[arg(long, value_name = "CALL:RULE", value_delimiter = ',')]
    pub waive: Vec<Waiver>,
    /// Where `jvm:` classes are [default: CLASSPATH, or the current folder]
    #[arg(long, visible_alias = "cp", value_name = "PATH")]
    pub classpath: Vec<OsString>,
    /// The java program, or a JDK's folder [default: JAVA_HOME, or PATH]
    #[arg(long, value_name = "PATH")]
    pub java: Option<PathBuf>,
    /// Run built-in subjects in a child process, so that a hang or crash gives a trace
    #[arg(long)]
    pub isolate: bool,
    /// How long one call may take in another process [default: 3]
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    pub timeout: Option<Duration>,
}

#[derive(Args, Clone, Default)]
pub(super) struct RunOptions {
    /// A number, or `random`
    #[arg(long, value_name = "N", default_value = "0", value_parser = parse_seed)]
    pub seed: u64,
    /// How many cases to generate for each subject [default: 10000; 2000 when checking all; 10 to record]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    pub cases: Option<u64>,
    /// How long to search, over all the subjects
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    pub time: Option<Duration>,
    /// How many workers to run [default: one for each core]
    #[arg(long, short, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub jobs: Option<u16>,
    /// Run only the I-th of N disjoint parts, counting from 1
    #[arg(long, value_name = "I/N")]
    pub shard: Option<Shard>,
    /// Stop at the first failure, once it is shrunk
    #[arg(long)]
    pub fail_fast: bool,
    /// Save failures here, even under CI, and replay them first [default: corpus]
    #[arg(long, value_name = "DIR")]
    pub save: Option<PathBuf>,
    /// Neither save failures nor replay saved ones
    #[arg(long, conflicts_with = "save")]
    pub no_save: bool,
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
    #[command(flatten)]
    pub subject: SubjectOptions,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub(super) enum Format {
    #[default]
    Text,
    Json,
    Junit,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum ExportKind {
    /// A program with a main method
    Java,
    /// A JUnit 4 test
    Junit,
    /// A #[test] function
    Rust,
}

#[derive(Clone)]
pub(super) struct Content(pub Vec<Elem>);

fn parse_content(text: &str) -> Result<Content, String> {
    let list = seqcheck_model::syntax::parse_outcome(&format!(
        "[{}]",
        text.trim().trim_start_matches('[').trim_end_matches(']')
    ))?;
    Ok(Content(list.as_list().unwrap_or_default().to_vec()))
}
