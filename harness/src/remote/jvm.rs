//! Any JVM collection as a subject.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use seqcheck_model::{Profile, Subject};

use super::driver::{MAIN_CLASS, cannot_run, classes, find_java};
use super::process::Launch;
use super::starter::FalseStart;
use super::{DEFAULT_TIMEOUT, Remote};
use crate::error::Error;

// Switching stack traces off would save little, and break code that reads them, as Kotlin's null checks do.
const OPTIONS: [&str; 3] = [
    // The optimising compiler would take a third of a short run, and a core that a worker could use.
    "-XX:TieredStopAtLevel=1",
    "-XX:-UsePerfData",
    // Parallel streams still split, but on one thread, so a subject need not be thread-safe.
    "-Djava.util.concurrent.ForkJoinPool.common.parallelism=0",
];

/// The variables from which the JVM takes options of the user's.
const OPTION_VARIABLES: [&str; 3] = ["JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"];

/// A small heap and the simplest collector, unless the user chooses: the JVM will not start on options that conflict.
fn memory_options() -> Vec<&'static str> {
    let (mut has_collector, mut has_heap) = (false, false);
    for name in OPTION_VARIABLES {
        for option in std::env::var_os(name).unwrap_or_default().to_string_lossy().split_whitespace() {
            let option = option.trim_matches(['"', '\'']);
            // A file of options may hold anything.
            let is_file = ["@", "-XX:Flags=", "-XX:VMOptionsFile="].iter().any(|start| option.starts_with(start));
            has_collector |= is_file || (option.starts_with("-XX:+Use") && option.ends_with("GC"));
            has_heap |=
                is_file || option.starts_with("-Xm") || option.contains("HeapSize=") || option.contains("NewSize=");
        }
    }
    let ours = [
        ("-XX:+UseSerialGC", !has_collector),
        ("-Xmn8m", !has_collector && !has_heap),
        ("-Xms24m", !has_heap),
        ("-Xmx512m", !has_heap),
    ];
    ours.into_iter().filter_map(|(option, applies)| applies.then_some(option)).collect()
}

/// A Java collection, map or iterator, run by a JDK of version 17 or later.
///
/// ```no_run
/// let subject = seqcheck::Jvm::new("com.example.MyList").classpath("target/classes").start()?;
/// seqcheck::check(subject).run();
/// # Ok::<(), seqcheck::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Jvm {
    class: String,
    classpath: Vec<OsString>,
    java: Option<PathBuf>,
    profile: Option<String>,
    timeout: Duration,
}

impl Jvm {
    /// A class with a public constructor that takes nothing; a static factory, as `CLASS::method`; or a name for
    /// one of the JDK's wrappers, such as `unmodifiableList`. The first two may be followed by literal arguments, as in
    /// `java.util.LinkedHashMap(16, 0.75f, true)`.
    pub fn new(class: &str) -> Jvm {
        Jvm { class: class.to_owned(), classpath: Vec::new(), java: None, profile: None, timeout: DEFAULT_TIMEOUT }
    }

    /// Adds to the class path. Without any, it is `CLASSPATH`, or else the current folder.
    pub fn classpath(mut self, entries: impl Into<OsString>) -> Jvm {
        self.classpath.push(entries.into());
        self
    }

    /// The `java` program, or a JDK's folder. The default is in `JAVA_HOME`, or else on `PATH`.
    pub fn java(self, java: impl Into<PathBuf>) -> Jvm {
        Jvm { java: Some(java.into()), ..self }
    }

    /// The class's profile words. Without them, the driver works a profile out, and the report says what it assumed.
    /// Breaking a word that was only assumed is then a warning.
    pub fn profile(self, words: &str) -> Jvm {
        Jvm { profile: Some(words.to_owned()), ..self }
    }

    /// How long one call may take before it counts as a hang. The default is 3 seconds. A case of thousands of
    /// elements gets up to 40 times as long.
    pub fn timeout(self, timeout: Duration) -> Jvm {
        Jvm { timeout, ..self }
    }

    /// Starts the JVM and loads the class. The first time, this also compiles the driver.
    pub fn start(&self) -> Result<Remote, Error> {
        let name = format!("jvm:{}", self.class);
        self.try_start(&name).map_err(|cause| Error::at(name, cause))
    }

    fn try_start(&self, name: &str) -> Result<Remote, String> {
        let profile = self.profile.as_deref().map(str::parse::<Profile>).transpose()?;
        let java = find_java(self.java.as_deref());
        let (driver, keep) = classes(&java)?;
        let default = [std::env::var_os("CLASSPATH").unwrap_or(".".into())];
        let mut classpath = driver.into_os_string();
        for entries in if self.classpath.is_empty() { &default[..] } else { &self.classpath } {
            classpath.push(if cfg!(windows) { ";" } else { ":" });
            classpath.push(entries);
        }
        let launch = |mode: &str, profile: Option<&Profile>| {
            let options = OPTIONS.into_iter().chain(memory_options()).chain(["-cp"]).map(OsString::from);
            let args = options.chain([classpath.clone()]).chain([MAIN_CLASS, &self.class, mode].map(OsString::from));
            let args = args.chain(profile.map(|profile| profile.to_string().into()));
            Launch { program: java.clone().into(), args: args.collect(), env: Vec::new() }
        };
        let mut remote = match Remote::try_start(name, launch("--probe", profile.as_ref()), self.timeout) {
            // Trying the class out has hung or ended the JVM. The search will show how.
            Err(FalseStart::Silent(_)) => Remote::try_start(name, launch("--assume", profile.as_ref()), self.timeout),
            // A restart need not try the class out again.
            started => started.map(|mut remote| {
                remote.starter.launch = launch("--assume", Some(remote.profile()));
                remote
            }),
        }
        .map_err(|trouble| match trouble.into_cause() {
            cause if cause.starts_with("cannot run") => {
                cannot_run(&java, cause.rsplit("`: ").next().unwrap_or_default())
            }
            cause => cause,
        })?;
        (remote.keep, remote.is_our_jvm_driver, remote.starter.starts_ahead) = (keep, true, true);
        Ok(remote)
    }
}
