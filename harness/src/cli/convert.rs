//! The commands that turn traces into other forms, and back.

use std::path::{Path, PathBuf};

use seqcheck_model::syntax::Reader;
use seqcheck_model::{Subject, Trace};

use super::args::{ExportKind, RunOptions, SubjectOptions};
use super::output::{print, print_aside};
use crate::codec::fuzz::{decode, encode};
use crate::error::{Error, Result};
use crate::export::{self, Repro};
use crate::run::{Conformance, OfferedCalls, runnable};
use crate::traces::no_cases;
use crate::traces::{TraceFile, file_name, trace_files, write_new};

pub(super) fn export(
    path: &Path,
    kind: ExportKind,
    on: Option<String>,
    rust_type: Option<String>,
    options: &SubjectOptions,
) -> Result<bool> {
    let repro = Repro::first_in(&mut TraceFile::open(path, Reader::default())?)?;
    let class = on.as_deref().and_then(|name| name.strip_prefix("jvm:"));
    let source = match (kind, class, rust_type) {
        (ExportKind::Rust, _, Some(rust_type)) => {
            export::plain_rust(&repro, &rust_type).map_err(|cause| Error::at(path.display(), cause))?
        }
        (ExportKind::Rust, ..) => {
            let name = on.unwrap_or_default();
            options.open(&name)?;
            export::replaying_rust(&repro, &name, &options.classpath)
        }
        (_, Some(class), _) if export::is_in_java_calls(&repro) => {
            let subject = options.jvm(class)?;
            let (construction, types) = (subject.java_source().unwrap_or_default(), subject.java_types());
            export::java(&repro, subject.name(), construction, types, kind == ExportKind::Junit)
        }
        _ => return Err(Error::new("Java needs a trace of the Java contract, and `--on jvm:CLASS`")),
    };
    print(source).map(|_| true)
}

pub(super) fn from_fuzz(files: &[PathBuf], on: Option<String>, options: SubjectOptions) -> Result<bool> {
    let mut subject = on.map(|name| options.open(&name)).transpose()?;
    let offered = &match (&subject, &options.profile) {
        (None, Some(profile)) => OfferedCalls::of_profile(profile),
        _ => RunOptions { subject: options, ..RunOptions::default() }.job(1).offered(subject.as_slice())?,
    };
    let mut runner = subject.take().map(|subject| Conformance { subject, offered });
    let (mut conformed, mut refused) = (true, 0);
    print(format_args!("profile {}\n", offered.profile))?;
    for file in files {
        let bytes = std::fs::read(file).map_err(|cause| Error::at(file.display(), cause))?;
        let decoded = decode(&bytes, &offered.profile, &offered.init_sizes);
        let Ok(script) = decoded.inspect_err(|cause| print_aside(format_args!("{}: {cause}\n", file.display()))) else {
            refused += 1;
            continue;
        };
        let (trace, failure) = match &mut runner {
            Some(runner) => runner.trace(&script)?,
            None => (Trace::of_script(offered.profile.clone(), runnable(offered, &script)), None),
        };
        conformed &= failure.is_none();
        print(format_args!(
            "\n{}",
            Trace { name: file.file_name().map(|name| name.display().to_string()), ..trace }.body()
        ))?;
    }
    if refused > 0 { Err(Error::new(format!("{refused} input(s) could not be read"))) } else { Ok(conformed) }
}

pub(super) fn to_fuzz(paths: &[PathBuf], out: &Path) -> Result<bool> {
    for path in paths {
        let (mut written, mut refused) = (0, 0);
        for source in trace_files(path)? {
            let mut file = TraceFile::open(&source, Reader::default())?;
            while let Some(case) = file.next_case()? {
                let stem = case.trace.name.clone().or(source.file_stem().map(|stem| stem.display().to_string()));
                match encode(&case.trace) {
                    Ok(bytes) => {
                        write_new(out, &file_name(&stem.unwrap_or_default()), "", &bytes)
                            .map_err(|cause| Error::at(out.display(), cause))?;
                        written += 1;
                    }
                    Err(cause) => {
                        print_aside(format_args!("{}: left out: {cause}\n", file.place(case.start)));
                        refused += 1;
                    }
                }
            }
        }
        match (written, refused) {
            (0, 0) => return Err(no_cases(&path.display().to_string())),
            (0, _) => return Err(Error::at(path.display(), "no case here fits the fuzzer's encoding")),
            _ => print_aside(format_args!("{}: wrote {written} input(s) to {}\n", path.display(), out.display())),
        }
    }
    Ok(true)
}
