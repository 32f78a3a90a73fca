//! Turns a subject's name into a subject.

use seqcheck_impls::{Kind, built_ins};
use seqcheck_model::{Subject, suggestion};

use super::args::SubjectOptions;
use crate::error::{Error, Result};
use crate::remote::{DEFAULT_TIMEOUT, Launch};
use crate::{Exec, Jvm, Remote};

pub(super) fn built_in(name: &str) -> Result<seqcheck_impls::BuiltIn> {
    built_ins().into_iter().find(|known| known.name() == name).ok_or_else(|| {
        let hint = match suggestion(name, built_ins().iter().map(seqcheck_impls::BuiltIn::name)) {
            _ if name.contains('.') => format!("; did you mean `jvm:{name}`?"),
            hint if hint.is_empty() => "; `seqcheck list` shows the built-in ones".to_owned(),
            hint => hint,
        };
        Error::new(format!("unknown subject `{}`{hint}", crate::text::printable(name)))
    })
}

impl SubjectOptions {
    pub(super) fn jvm(&self, class: &str) -> Result<Remote> {
        let mut jvm = self
            .classpath
            .iter()
            .fold(Jvm::new(class), Jvm::classpath)
            .timeout(self.timeout.unwrap_or(DEFAULT_TIMEOUT));
        if let Some(java) = &self.java {
            jvm = jvm.java(java);
        }
        if let Some(profile) = &self.profile {
            jvm = jvm.profile(&profile.to_string());
        }
        jvm.start()
    }

    pub(super) fn open(&self, name: &str) -> Result<Box<dyn Subject>> {
        let timeout = self.timeout.unwrap_or(DEFAULT_TIMEOUT);
        if let Some(class) = name.strip_prefix("jvm:") {
            return Ok(Box::new(self.jvm(class)?));
        } else if let Some(command) = name.strip_prefix("exec:") {
            let words = shlex::split(command).ok_or_else(|| Error::at(name, "the command has an unclosed quote"))?;
            return Ok(Box::new(Exec::new(words).timeout(timeout).start()?));
        }
        let built_in = built_in(name)?;
        if !self.isolate && built_in.kind() != Kind::Hostile {
            return Ok(built_in.subject());
        }
        let program =
            std::env::current_exe().map_err(|cause| Error::at("cannot find seqcheck's own program", cause))?;
        let launch = Launch { program: program.into(), args: vec!["serve".into(), name.into()], env: Vec::new() };
        Ok(Box::new(Remote::start(name, launch, timeout)?))
    }

    pub(super) fn open_all(&self, names: &[String]) -> Result<Vec<Box<dyn Subject>>> {
        names.iter().map(|name| self.open(name)).collect()
    }

    /// The options that another command needs to reach the same subject.
    pub(super) fn words(&self) -> Vec<String> {
        let classpath = self.classpath.iter().map(|entries| ("--classpath", entries.to_string_lossy().into_owned()));
        let java = self.java.iter().map(|java| ("--java", java.display().to_string()));
        let profile = self.profile.iter().map(|profile| ("--profile", profile.to_string()));
        let timeout = self.timeout.iter().map(|timeout| ("--timeout", timeout.as_secs_f64().to_string()));
        let pairs =
            classpath.chain(java).chain(profile).chain(timeout).flat_map(|(flag, value)| [flag.to_owned(), value]);
        pairs.chain(self.isolate.then(|| "--isolate".to_owned())).collect()
    }
}
