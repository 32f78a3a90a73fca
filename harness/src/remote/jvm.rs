//! Any JVM collection as a subject.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use seqcheck_model::{Profile, Subject};

use super::driver::{MAIN_CLASS, cannot_run, classes, find_java};
use super::process::Launch;
use super::subject::FalseStart;
use super::{DEFAULT_TIMEOUT, Remote};
use crate::error::Error;

const OPTIONS: [&str; 8] = [
    // The optimising compiler would take a third of a short run, and a core that a worker could use.
    "-XX:TieredStopAtLevel=1",
    "-XX:+UseSerialGC",
    "-XX:-UsePerfData",
    // Exceptions are everyday outcomes here, and only their classes count.
    "-XX:-StackTraceInThrowable",
    "-Xms24m",
    "-Xmn8m",
    "-Xmx512m",
    // Parallel streams still split, but on one thread, so a subject need not be thread-safe.
    "-Djava.util.concurrent.ForkJoinPool.common.parallelism=0",
];

/// A Java collection, run by a JDK of version 17 or later.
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
    /// one of the JDK's wrappers, such as `unmodifiableList`.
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
    pub fn profile(self, words: &str) -> Jvm {
        Jvm { profile: Some(words.to_owned()), ..self }
    }

    /// How long one call may take before it counts as a hang. The default is 3 seconds.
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
        let launch = |mode: &str| {
            let options = OPTIONS.iter().chain(&["-cp"]).map(OsString::from);
            let args = options.chain([classpath.clone()]).chain([MAIN_CLASS, &self.class, mode].map(OsString::from));
            Launch { program: java.clone().into(), args: args.collect(), env: Vec::new() }
        };
        let mode = profile.map_or("--probe".to_owned(), |profile| profile.to_string());
        let mut remote = match Remote::try_start(name, launch(&mode), self.timeout) {
            // Trying the class out has hung or ended the JVM. The search will show how.
            Err(FalseStart::Silent(_)) if self.profile.is_none() => {
                Remote::try_start(name, launch("--assume"), self.timeout)
            }
            started => started,
        }
        .map_err(|trouble| match trouble.into_cause() {
            cause if cause.starts_with("cannot run") => {
                cannot_run(&java, cause.rsplit("`: ").next().unwrap_or_default())
            }
            cause => cause,
        })?;
        remote.launch = launch(&remote.profile().to_string());
        remote.keep = keep;
        Ok(remote)
    }
}
