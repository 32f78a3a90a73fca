//! Finds Java, and compiles the embedded driver once.

use std::fs;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use seqcheck_model::sort_by;

use crate::scratch::ScratchFolder;

pub(super) const MAIN_CLASS: &str = "seqcheck.Driver";

macro_rules! sources {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../../java/seqcheck/", $name)))),*] };
}

const SOURCES: &[(&str, &str)] = &sources!(
    "Ascii.java",
    "Ballast.java",
    "Bare.java",
    "BareProfiles.java",
    "CallTable.java",
    "Calls.java",
    "Capacities.java",
    "ClassPath.java",
    "Collisions.java",
    "Content.java",
    "CopyConstructors.java",
    "DeclaredTypes.java",
    "Driver.java",
    "ElementType.java",
    "EndlessScans.java",
    "Hashes.java",
    "Inheritance.java",
    "Interfaces.java",
    "JdkFaults.java",
    "Json.java",
    "KeyedProfiles.java",
    "KeyedTable.java",
    "Literal.java",
    "Maker.java",
    "MapCalls.java",
    "MapKeys.java",
    "Numbering.java",
    "Orders.java",
    "Overloads.java",
    "OwnClass.java",
    "Profiles.java",
    "Recipe.java",
    "Reply.java",
    "Retained.java",
    "SetUp.java",
    "ThrowPlace.java",
    "ToArray.java",
    "Trials.java",
    "Wrappers.java",
    "Writes.java"
);

/// The file beside the compiled driver that lists its classes, so that a damaged cache is noticed.
const INVENTORY: &str = "inventory";

const ADVICE: &str = "install a JDK, version 17 or later, and put it on PATH, in JAVA_HOME or after --java";

/// `given` is a `java` program, or a JDK's folder.
pub(super) fn find_java(given: Option<&Path>) -> PathBuf {
    let home = std::env::var_os("JAVA_HOME").filter(|home| !home.is_empty()).map(PathBuf::from);
    match (given, home) {
        (Some(home), _) if home.join("bin").is_dir() => home.join("bin").join("java"),
        (Some(program), _) => program.to_owned(),
        (None, Some(home)) => home.join("bin").join("java"),
        (None, None) => PathBuf::from("java"),
    }
}

pub(super) fn cannot_run(java: &Path, cause: impl std::fmt::Display) -> String {
    format!("cannot run `{}`: {cause}; {ADVICE}", java.display())
}

fn cache_folder() -> Option<PathBuf> {
    let variable = |name: &str| std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let shared =
        variable("XDG_CACHE_HOME").or(variable("LOCALAPPDATA")).or(variable("HOME").map(|home| home.join(".cache")));
    variable("SEQCHECK_CACHE").or(shared.map(|folder| folder.join("seqcheck")))
}

/// The folder of the driver's classes. Where no cache can be written, that is a temporary one, to be kept alive.
pub(super) fn classes(java: &Path) -> Result<(PathBuf, Option<ScratchFolder>), String> {
    let version = format!("driver-{:016x}", BuildHasherDefault::<DefaultHasher>::default().hash_one(SOURCES));
    let cached = cache_folder().map(|folder| folder.join(version));
    if let Some(cached) = cached.as_ref().filter(|cached| is_whole(cached)) {
        return Ok((cached.clone(), None));
    }
    let beside = cached
        .as_ref()
        .and_then(|cached| cached.parent())
        .and_then(|parent| fs::create_dir_all(parent).and_then(|()| ScratchFolder::new_in(parent)).ok());
    let draft = beside
        .map_or_else(|| ScratchFolder::new_in(&std::env::temp_dir()), Ok)
        .map_err(|cause| format!("no folder to compile the Java driver in: {cause}"))?;
    compile(java, draft.path())?;
    if let Some(damaged) = cached.as_ref().filter(|cached| cached.exists() && !is_whole(cached)) {
        let _ = fs::remove_dir_all(damaged);
    }
    // Renaming is atomic, so parallel runs never see half a driver.
    Ok(match cached.filter(|cached| fs::rename(draft.path(), cached).is_ok()) {
        Some(cached) => (cached, None),
        None => (draft.path().to_owned(), Some(draft)),
    })
}

/// The name and size of each class file.
fn inventory(folder: &Path) -> std::io::Result<String> {
    let describe =
        |entry: fs::DirEntry| Ok(format!("{} {}\n", entry.file_name().to_string_lossy(), entry.metadata()?.len()));
    let mut lines: Vec<String> =
        fs::read_dir(folder.join("seqcheck"))?.map(|entry| entry.and_then(describe)).collect::<Result<_, _>>()?;
    sort_by(&mut lines, &Ord::cmp);
    Ok(lines.concat())
}

fn is_whole(folder: &Path) -> bool {
    fs::read_to_string(folder.join(INVENTORY)).is_ok_and(|listed| inventory(folder).is_ok_and(|found| found == listed))
}

fn compile(java: &Path, folder: &Path) -> Result<(), String> {
    let mut command = Command::new(java);
    command
        .args(["-XX:TieredStopAtLevel=1", "-m", "jdk.compiler/com.sun.tools.javac.Main", "--release", "17"])
        // By default each `+` on strings is linked when it first runs, which adds a sixth to every start of the driver.
        .args(["-XDstringConcat=inline", "-d"])
        .arg(folder);
    let cannot_write = |cause| format!("cannot write in {}: {cause}", folder.display());
    for (name, source) in SOURCES {
        fs::write(folder.join(name), source).map_err(cannot_write)?;
        command.arg(folder.join(name));
    }
    let output = command.stdin(Stdio::null()).output().map_err(|cause| cannot_run(java, cause))?;
    if output.status.success() {
        return inventory(folder).and_then(|list| fs::write(folder.join(INVENTORY), list)).map_err(cannot_write);
    }
    let said = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).trim().to_owned();
    Err(format!("`{}` could not compile the driver ({said}); {ADVICE}", java.display()))
}
