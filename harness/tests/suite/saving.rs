//! Saved traces.

use std::path::Path;

use seqcheck::sequence;

use crate::support::*;

fn names_in(folder: &Path) -> Vec<String> {
    let mut names: Vec<String> =
        folder.read_dir().unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

/// A vector whose length is wrong at one size.
fn wrong_at(size: usize) -> seqcheck::Sequence<Vec<i32>, i32> {
    sequence!(Vec<i32> as [i32]: push, len = |vector| vector.len() + usize::from(vector.len() == size)).named("mine")
}

#[test]
fn a_failure_is_saved_and_replayed_first() {
    let folder = tempfile::tempdir().unwrap();
    let check = |subject| seqcheck::check(subject).save_in(folder.path()).fail_fast().report().unwrap();
    let first = check(wrong_at(33));
    assert_eq!(first.failures()[0].path(), Some(&*folder.path().join("mine/len.trace")));
    let second = check(wrong_at(33));
    assert_eq!((second.cases(), steps(&second.failures()[0])), (0, steps(&first.failures()[0])));
    assert!(check(wrong_at(usize::MAX)).to_string().contains("pass mine"));
    assert_eq!(names_in(&folder.path().join("mine")), ["len.trace"]);
}

#[test]
fn parallel_tests_keep_each_failure_once_and_overwrite_none() {
    let folder = tempfile::tempdir().unwrap();
    std::thread::scope(|threads| {
        for size in [1, 2, 3, 1, 2, 3, 1, 2, 3] {
            let folder = folder.path();
            threads.spawn(move || {
                assert!(!seqcheck::check(wrong_at(size)).save_in(folder).fail_fast().report().unwrap().passed())
            });
        }
    });
    let mine = folder.path().join("mine");
    assert_eq!(names_in(&mine), ["len-2.trace", "len-3.trace", "len.trace"]);
    assert_eq!(run(&["verify", mine.to_str().unwrap()]).exits(1).out.lines().count(), 3);
}

#[test]
fn nothing_is_written_under_ci_unless_asked() {
    let folder = tempfile::tempdir().unwrap();
    let check = |extra: &[&str], ci| {
        Run::of(
            command(&[&["check", "fault-get-last", "--fail-fast"], extra].concat()).current_dir(&folder).env("CI", ci),
        )
        .exits(1)
    };
    check(&[], "true");
    assert_eq!(names_in(folder.path()), [""; 0]);
    check(&["--save", "kept"], "true");
    check(&[], "");
    assert_eq!(names_in(folder.path()), ["corpus", "kept"]);
}

#[test]
fn the_printed_command_replays_the_failure() {
    let folder = tempfile::tempdir().unwrap();
    let report =
        Run::of(command(&["check", "fault-get-last", "--fail-fast", "--save=-it's $HOME"]).current_dir(&folder))
            .exits(1)
            .out;
    let words = shlex::split(report.split("replay: ").nth(1).unwrap().lines().next().unwrap()).unwrap();
    let replayed = Run::of(command(&[]).args(&words[1..]).current_dir(&folder)).exits(1);
    assert!(replayed.out.contains("error[ends.peek]"), "{}", replayed.out);
}

#[test]
fn a_folder_that_cannot_be_written_does_not_lose_the_report() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let report = seqcheck::check(wrong_at(1)).save_in(file.path()).report().unwrap().to_string();
    assert!(report.contains("len() -> 2") && report.contains("could not save the trace"), "{report}");
}

#[test]
fn names_and_panic_messages_stay_text() {
    let folder = tempfile::tempdir().unwrap();
    let nasty = sequence!(Vec<i32> as [i32]: push, len = |_| panic!("\"\n# ]]> \x1b[2J \\")).named("../../<a>\nsize()");
    let report = seqcheck::check(nasty).save_in(folder.path()).report().unwrap();
    assert!(!report.to_string().contains('\x1b'));
    assert_eq!(names_in(folder.path()), ["a-size"]);
    let saved = seqcheck::verify(&read(report.failures()[0].path().unwrap())).unwrap();
    assert_eq!((rules(&saved), saved.steps()), (vec!["seq.len"], 1));
}
