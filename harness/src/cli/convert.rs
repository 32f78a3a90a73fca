//! The commands that turn traces into other forms, and back.

use std::path::{Path, PathBuf};

use seqcheck_model::syntax::Reader;
use seqcheck_model::{Subject, Trace};

use super::args::{ExportKind, RunOptions, SubjectOptions};
use super::output::{print, print_aside};
use crate::codec::fuzz_v1::{decode, encode};
use crate::engine::{Conformance, Surface, runnable};
use crate::error::{Error, Result};
use crate::export::{self, Repro};
use crate::job::no_cases;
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
        (_, Some(class), _) if repro.trace.profile.is_java() => {
            let subject = options.jvm(class)?;
            export::java(&repro, subject.name(), subject.java_source().unwrap_or_default(), kind == ExportKind::Junit)
        }
        _ => return Err(Error::new("Java needs a trace of the Java contract, and `--on jvm:CLASS`")),
    };
    print(source).map(|_| true)
}

pub(super) fn from_fuzz(files: &[PathBuf], on: Option<String>, options: SubjectOptions) -> Result<bool> {
    let mut subject = on.map(|name| options.open(&name)).transpose()?;
    let surface = &match (&subject, &options.profile) {
        (None, Some(profile)) => Surface::of_profile(profile),
        _ => RunOptions { subject: options, ..RunOptions::default() }.job(1).surface(subject.as_slice())?,
    };
    let mut examiner = subject.take().map(|subject| Conformance { subject, surface });
    let (mut conformed, mut refused) = (true, 0);
    print(format_args!("profile {}\n", surface.profile))?;
    for file in files {
        let bytes = std::fs::read(file).map_err(|cause| Error::at(file.display(), cause))?;
        let decoded = decode(&bytes, &surface.profile, &surface.init_sizes);
        let Ok(script) = decoded.inspect_err(|cause| print_aside(format_args!("{}: {cause}\n", file.display()))) else {
            refused += 1;
            continue;
        };
        let (trace, failure) = match &mut examiner {
            Some(examiner) => examiner.trace(&script)?,
            None => (Trace::of_script(surface.profile.clone(), runnable(surface, &script)), None),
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
