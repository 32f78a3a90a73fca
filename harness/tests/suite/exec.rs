//! Subjects in other languages.

use std::time::Duration;

use seqcheck::{Exec, Subject};
use seqcheck_model::Patience;

use crate::support::*;

/// The Python example, with one piece of it replaced.
fn python(old: &str, new: &str) -> Exec {
    let source = read(repository("harness/examples/python_deque.py"));
    assert!(source.contains(old));
    Exec::new(["python3", "-c", &source.replace(old, new)])
}

#[test]
fn the_python_example_conforms() {
    if has_program("python3") {
        let command = format!("exec:python3 '{}'", repository("harness/examples/python_deque.py").display());
        let report = run(&["check", &command, "--cases", "300", "--format", "json"]).exits(0).json();
        assert!(report["subjects"][0]["steps"].as_u64().unwrap() > 5000);
    }
}

#[test]
fn a_fault_in_it_is_found_and_shrunk() {
    if has_program("python3") {
        let report =
            check(python("taking(it.pop)", "taking(it.popleft)").start().unwrap()).fail_fast().report().unwrap();
        assert_eq!(steps(&report.failures()[0]), "init [0, 1]; removeLast() -> 0");
    }
}

#[test]
fn a_search_against_the_clock_leaves_a_very_slow_case_unfinished() {
    if has_program("python3") {
        let dawdling =
            "in (__import__('time').sleep(0.2 * (len(request['steps']) > 400)) or step for step in request['steps'])";
        let subject = python("in request[\"steps\"]", dawdling).start().unwrap();
        let report = check(subject).cases(40).time(Duration::from_secs(600)).report().unwrap();
        assert!(report.passed() && report.to_string().contains("a very slow case was left unfinished"), "{report}");
    }
}

#[test]
#[cfg(unix)]
fn a_hang_is_not_awaited_again_to_see_whether_it_breaks_only_a_guess() {
    let log = tempfile::NamedTempFile::new().unwrap();
    let greeting = r#"@@ {"protocol": 1, "profile": "list fail-fast", "required": "list any-iterators", "calls": ["Collection.size"]}"#;
    let hanging = r#"echo started >> "$2"; echo "$1"; read -r request; echo "@@ ok"; exec sleep 60"#;
    let subject = Exec::new(["sh", "-c", hanging, "sh", greeting, log.path().to_str().unwrap()]);
    let subject = subject.timeout(Duration::from_secs(1)).start().unwrap();
    assert!(check(subject).trace("size()").unwrap().contains("size() -> hangs"));
    // Once for the case as a whole, and once step by step.
    assert_eq!(read(log.path()), "started\nstarted\n");
}

#[test]
#[cfg(unix)]
fn only_the_first_hang_gets_its_full_time_while_another_failure_is_shrunk() {
    let greeting = r#"@@ {"protocol": 1, "profile": "list", "calls": ["Collection.size"]}"#;
    let hanging = r#"echo "$1"; read -r request; echo "@@ ok"; exec sleep 60"#;
    let mut subject =
        Exec::new(["sh", "-c", hanging, "sh", greeting]).timeout(Duration::from_millis(600)).start().unwrap();
    subject.set_patience(Patience::OneHang);
    let report = check(subject).replay("case one\nsize()\ncase other\ninit [0]\nsize()").report().unwrap();
    let waits =
        Vec::from_iter(report.failures().iter().map(|failure| failure.trace().rsplit(' ').next().unwrap().trim()));
    assert_eq!(waits, ["600ms\"", "250ms\""], "{report}");
}

#[test]
fn a_breach_of_the_protocol_is_an_error_and_no_verdict() {
    if has_program("python3") {
        let cases = [
            ("\"protocol\": 1", "\"protocol\": 2", "it speaks protocol 2"),
            ("print(\"@@ ok\"", "print(\"@@ fine\"", "it replied `fine`"),
            ("in request[\"steps\"]", "in request[\"steps\"][1:]", "it said `done` after"),
            ("    greeting = {", "    sys.exit('no thanks')\n    greeting = {", "no thanks"),
        ];
        for (old, new, message) in cases {
            let error = python(old, new).start().and_then(|subject| check(subject).report()).unwrap_err().to_string();
            assert!(error.contains(message), "{error}");
        }
    }
}

#[test]
fn a_missing_program_is_named() {
    assert!(run(&["check", "exec:./no-such-program"]).exits(2).err.contains("cannot run `./no-such-program`"));
}

#[test]
#[cfg(unix)]
fn a_subject_that_lists_no_extras_is_sent_none() {
    let relay = r#"printf '%s\n' "$1"; tee "$2" | "$3" serve std-vec | { read -r greeting; cat; }"#;
    let conversation = read(repository("corpus/released/protocol/std-vec.txt"));
    let greeting = conversation.lines().find_map(|line| line.strip_prefix("< ")).unwrap();
    let log = tempfile::NamedTempFile::new().unwrap();
    let exec = seqcheck::Exec::new([
        "sh",
        "-c",
        relay,
        "sh",
        greeting,
        log.path().to_str().unwrap(),
        env!("CARGO_BIN_EXE_seqcheck-under-test"),
    ]);
    check(exec.start().unwrap()).cases(40).run();
    let sent = read(log.path());
    assert!(sent.contains("Seq.extend") && sent.contains("Seq.drain"));
    for newer in ["\"with\"", "unhinted", "logged", "\"inc\"", "Iter.find", "Iter.drop", "false,true]", "true,true]"] {
        assert!(!sent.contains(newer), "it was sent {newer}");
    }
}
