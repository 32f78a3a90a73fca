//! The shape of the source, as docs/architecture.md describes it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use seqcheck_model::Call;
use seqcheck_model::java::JavaCall;

use crate::support::*;

fn sources(path: &Path) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => Vec::from_iter(path.extension().is_some_and(|it| it == "rs").then(|| path.to_owned())),
    }
}

/// A file without its comments and its unit tests.
fn code(path: &Path) -> String {
    let text = if stem(path) == "tests" { String::new() } else { read(path) };
    let lines = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
    lines.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n")
}

/// For each folder or file at the top of a crate, the others that it names.
fn imports(source: &str) -> BTreeMap<String, BTreeSet<String>> {
    let modules: Vec<PathBuf> = files_in(source).into_iter().filter(|path| stem(path) != "lib").collect();
    let named_by = |module: &PathBuf| {
        let code: String = sources(module).iter().map(|file| code(file)).collect();
        let others = modules.iter().map(|other| stem(other).to_owned()).filter(|other| other != stem(module));
        (stem(module).to_owned(), others.filter(|other| code.contains(&format!("crate::{other}::"))).collect())
    };
    modules.iter().map(named_by).collect()
}

#[test]
fn no_folders_import_each_other() {
    for source in ["model/src", "harness/src"] {
        let mut left = imports(source);
        assert!(left.values().any(|imported| !imported.is_empty()));
        while let Some(leaf) = left.keys().find(|module| left[*module].iter().all(|it| !left.contains_key(it))) {
            left.remove(&leaf.clone());
        }
        assert!(left.is_empty(), "some of these import each other: {left:#?}");
    }
}

#[test]
fn the_judges_import_only_the_vocabulary_and_the_runner_neither_draws_nor_reports() {
    let (model, harness) = (imports("model/src"), imports("harness/src"));
    assert!(model["vocabulary"].is_empty());
    assert_eq!(Vec::from_iter(&model["contract"]), ["vocabulary"]);
    assert_eq!(Vec::from_iter(&harness["run"]), ["error", "text", "tuning"]);
}

#[test]
fn only_the_exporters_name_a_contract() {
    let files =
        sources(&repository("harness/src")).into_iter().filter(|file| !file.parent().unwrap().ends_with("export"));
    let names = ["JavaCall", "RustCall", "Profile::Java", "Profile::Rust", "model::java", "model::rust"];
    let naming = files.filter(|file| names.iter().any(|name| code(file).contains(name)));
    assert_eq!(naming.collect::<Vec<_>>(), Vec::<PathBuf>::new());
}

#[test]
fn the_jvm_driver_has_a_line_for_every_call() {
    let driver: String = files_in("harness/java/seqcheck").iter().map(read).collect();
    let has_line =
        |call: &&Call| [call.key(), call.name().to_owned()].iter().any(|name| driver.contains(&format!("\"{name}\"")));
    assert_eq!(JavaCall::CALLS.iter().filter(|call| !has_line(call)).collect::<Vec<_>>(), Vec::<&Call>::new());
}
