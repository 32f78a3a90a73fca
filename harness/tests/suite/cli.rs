//! The command line.

use std::io::{BufRead, BufReader, Read};
use std::process::{Command, Stdio};

use crate::support::*;

#[test]
fn list_shows_subjects_with_their_profiles() {
    let listing = run(&["list"]).exits(0).out;
    assert!(
        listing.lines().any(|line| line.starts_with("linked-list ") && line.contains("list deque nulls fail-fast"))
    );
    assert_eq!(
        run(&["list", "--format", "json"]).json()["subjects"].as_array().unwrap().len(),
        listing.lines().count()
    );
}

#[test]
fn check_with_no_subject_checks_every_correct_one() {
    let report = run(&["check", "--cases", "20", "--format", "json"]).exits(0).json();
    assert_eq!(report["subjects"].as_array().unwrap().len(), of_kind(seqcheck_impls::Kind::Correct).len());
}

#[test]
fn json_has_the_promised_fields() {
    let report =
        run(&["check", "array-list", "fault-remove-after-add", "--cases", "500", "--format", "json"]).exits(1).json();
    let [passed, failed] = &report["subjects"].as_array().unwrap()[..] else { panic!("{report}") };
    assert_eq!(
        (&passed["name"], &passed["verdict"], &passed["cases"]),
        (&"array-list".into(), &"pass".into(), &500.into())
    );
    assert!(passed["steps"].as_u64().unwrap() > 500 && failed["verdict"] == "fail");
    let failure = &failed["failures"][0];
    assert_eq!((&failure["rule"], &failure["steps"]), (&"list-iterator.remove-after-add".into(), &3.into()));
    assert!(!seqcheck::verify(failure["trace"].as_str().unwrap()).unwrap().passed());
}

#[test]
fn junit_is_well_formed_and_counts_its_failures() {
    let xml = run(&["check", "std-vec", "fault-seq-drop-panics", "--cases", "50", "--format", "junit"]).exits(1).out;
    let document = roxmltree::Document::parse(&xml).unwrap();
    let failures: Vec<_> = document.descendants().filter(|node| node.has_tag_name("failure")).collect();
    assert_eq!(document.root_element().attribute("failures"), Some(failures.len().to_string().as_str()));
    assert!(failures[0].text().unwrap().contains("-> panics \"element 0 is still linked\""));
}

#[test]
fn the_result_does_not_depend_on_the_number_of_jobs() {
    for extra in ["--coverage", "--fail-fast"] {
        let subject = if extra == "--coverage" { "linked-list" } else { "fault-deep-byte-cursor" };
        let with = |jobs| {
            run(&[
                "check",
                subject,
                "fault-deep-prefetch",
                "--cases",
                "1500",
                "--seed",
                "5",
                "--format",
                "json",
                extra,
                "--jobs",
                jobs,
            ])
        };
        let summary = |jobs| {
            let mut report = with(jobs).exits(1).json();
            // Workers count calls in cases that a failure then makes them run again.
            report["subjects"].as_array_mut().unwrap().last_mut().unwrap()["coverage"].take();
            report
        };
        assert_eq!(summary("1"), summary("3"));
    }
}

#[test]
fn shards_add_up_to_the_whole() {
    let totals = |shard| {
        let report =
            run(&["check", "array-deque", "--cases", "301", "--shard", shard, "--format", "json"]).exits(0).json();
        ["cases", "steps"].map(|key| report["subjects"][0][key].as_u64().unwrap())
    };
    let parts = ["1/3", "2/3", "3/3"].map(totals);
    assert_eq!([0, 1].map(|which| parts.iter().map(|part| part[which]).sum::<u64>()), totals("1/1"));
}

#[test]
fn a_recording_verifies_and_replays() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.trace");
    std::fs::write(&path, run(&["record", "linked-list", "--cases", "80"]).exits(0).out).unwrap();
    let path = path.to_str().unwrap();
    assert!(run(&["verify", path]).exits(0).err.contains("0 of 80 case(s) rejected"));
    assert!(run(&["replay", path, "--on", "linked-list"]).exits(0).out.contains("80 cases"));
    assert!(run(&["replay", path, "--on", "std-vec"]).exits(2).err.contains("no case can be run on std-vec"));
    run(&["record", "fault-singleton-sets"]).exits(1);
}

#[test]
fn diff_shows_permitted_differences_side_by_side() {
    run(&["diff", "array-list", "array-list", "--cases", "200"]).exits(0);
    let report =
        run(&["diff", "array-list", "linked-list", "--fail-fast", "--skip", "spliterator,removeIf"]).exits(1).out;
    assert_snapshot("report-diff", report.split("\n  shrunk").next().unwrap());
}

#[test]
fn coverage_shows_calls_outcomes_and_rules_and_warns_of_idle_calls() {
    let report = run(&["check", "array-list", "--cases", "100", "--coverage"]).exits(0).out;
    assert!(
        report.contains("List.get(index): IndexOutOfBoundsException ") && report.contains("  list.bounds\n"),
        "{report}"
    );
    assert!(
        run(&["check", "array-list", "--cases", "1"]).exits(0).out.contains("warning: these offered calls never ran: ")
    );
}

#[test]
fn skipping_a_call_carries_on_past_a_bug() {
    run(&["check", "fault-get-last", "--cases", "300"]).exits(1);
    run(&["check", "fault-get-last", "--cases", "300", "--skip", "getLast"]).exits(0);
}

#[test]
fn bad_usage_says_what_to_do() {
    let cases: [(&[&str], &str); 9] = [
        (&["check", "arraylist"], "did you mean `array-list`?"),
        (&["check", "java.util.ArrayList"], "did you mean `jvm:java.util.ArrayList`?"),
        (&["check", "array-list", "--skip", "remov"], "did you mean `remove`?"),
        (&["check", "array-list", "--cases", "0"], "--cases"),
        (&["check", "array-list", "--cases", "1", "--shard", "2/2"], "nothing was checked"),
        (&["check", "array-list", "--shard", "0/2"], "I runs from 1 to N"),
        (&["check", "array-list", "--profile", "set list"], "contradict"),
        (&["diff", "array-list", "std-vec"], "another contract"),
        (&["exhaust", "array-list", "--depth", "2", "--calls", "nxet"], "did you mean `next`?"),
    ];
    for (args, message) in cases {
        let run = run(args).exits(2);
        assert!(run.err.contains(message), "{args:?}: {}", run.err);
    }
}

#[test]
fn colour_is_for_terminals_and_honours_no_color() {
    let coloured = |variables: &[(&str, &str)]| {
        Run::of(
            command(&["check", "array-list", "--cases", "5"]).env_remove("NO_COLOR").envs(variables.iter().copied()),
        )
        .out
        .contains('\x1b')
    };
    assert_eq!(
        [&[][..], &[("CLICOLOR_FORCE", "1")], &[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]].map(coloured),
        [false, true, false]
    );
}

#[test]
fn help_has_examples_and_completions_know_the_commands() {
    assert!(
        run(&["--help"]).exits(0).out.contains("Examples:") && run(&["exhaust", "--help"]).out.contains("Examples:")
    );
    assert!(run(&["completions", "bash"]).exits(0).out.contains("exhaust"));
}

#[test]
fn a_closed_pipe_ends_the_output_quietly() {
    let mut child = command(&["record", "array-list", "--cases", "100000000"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[cfg(unix)]
#[test]
fn an_interrupt_prints_what_was_found() {
    use std::io::BufRead;

    let args = ["check", "hostile-abort", "array-list", "--time", "1000"];
    let mut child = command(&args).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut lines = std::io::BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    // The crash is printed at once, and the search would go on for minutes.
    assert!(lines.any(|line| line.starts_with("error[subject.no-crash]")));
    Run::of(Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())])).exits(0);
    assert_eq!(lines.filter(|line| line.starts_with("FAIL hostile-abort")).count(), 1);
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8(output.stderr).unwrap().contains("interrupted"));
}

#[test]
fn a_subject_that_cannot_be_loaded_is_an_error_in_the_machine_formats() {
    let check = |format| run(&["check", "std-vec", "exec:", "array-list", "--cases", "5", "--format", format]).exits(2);
    let xml = check("junit").out;
    let document = roxmltree::Document::parse(&xml).unwrap();
    let counts = ["tests", "errors", "skipped"].map(|name| document.root_element().attribute(name).unwrap());
    let error = document.descendants().find(|node| node.has_tag_name("error")).unwrap();
    assert_eq!((counts, error.parent().unwrap().attribute("classname")), (["3", "1", "1"], Some("exec:")));
    let json = check("json").json();
    assert_eq!(json["subjects"][0]["name"], "std-vec");
    assert_eq!(json["unfinished"][0]["error"], "`exec:` needs a command");
    assert_eq!(json["unfinished"][1], serde_json::json!({ "name": "array-list", "error": null }));
}

#[cfg(unix)]
#[test]
fn an_interrupt_while_the_subject_restarts_does_not_lose_the_report() {
    // Its first process ends at its first case, and the second interrupts the harness before it greets.
    let script =
        r#"if [ -s "$0" ]; then kill -INT $PPID; exec sleep 60; fi; echo started > "$0"; echo "$1"; read -r case"#;
    let greeting = r#"@@ {"protocol": 1, "profile": "list", "calls": ["Collection.size"]}"#;
    let marker = tempfile::NamedTempFile::new().unwrap();
    let words = ["sh", "-c", script, marker.path().to_str().unwrap(), greeting];
    let subject = format!("exec:{}", shlex::try_join(words).unwrap());
    let report = run(&["check", &subject, "-j1", "--format", "json"]).exits(130).json();
    assert_eq!((report["interrupted"].as_bool(), report["subjects"].as_array().unwrap().len()), (Some(true), 1));
}

#[cfg(unix)]
#[test]
fn a_failure_whose_shrinking_is_interrupted_is_not_said_to_be_unrepeatable() {
    // Its first two processes crash, as a whole case and step by step. The third interrupts the harness.
    let script = r#"echo >> "$0"; echo "$1"; read -r case; [ "$(wc -l < "$0")" -lt 3 ] || { kill -INT $PPID; exec sleep 60; }
        echo "@@ ok""#;
    let greeting = r#"@@ {"protocol": 1, "profile": "list", "calls": ["Collection.size"]}"#;
    let starts = tempfile::NamedTempFile::new().unwrap();
    let words = ["sh", "-c", script, starts.path().to_str().unwrap(), greeting];
    let out = run(&["check", &format!("exec:{}", shlex::try_join(words).unwrap()), "-j1"]).exits(1).out;
    assert!(out.contains("note: the run was interrupted before it was fully shrunk"), "{out}");
}

#[cfg(unix)]
#[test]
fn an_interrupted_run_does_not_look_complete_in_junit() {
    // The subject is std-vec, and interrupts its own harness as soon as it is sent a case.
    let script = r#"{ read -r case; kill -INT $PPID; echo "$case"; cat; } | "$0" serve std-vec"#;
    let subject =
        format!("exec:{}", shlex::try_join(["sh", "-c", script, env!("CARGO_BIN_EXE_seqcheck-under-test")]).unwrap());
    let xml = run(&["check", &subject, "array-list", "-j1", "--time", "1000", "--format", "junit"]).exits(130).out;
    assert!(xml.contains(r#"errors="1" skipped="1""#) && xml.contains("the run was interrupted"), "{xml}");
}

#[cfg(unix)]
#[test]
fn only_a_search_that_the_clock_has_ended_is_said_to_be_cut_off() {
    let is_cut_off = |script: &str, status| {
        let words = ["sh", "-c", script, env!("CARGO_BIN_EXE_seqcheck-under-test")];
        let subject = format!("exec:{}", shlex::try_join(words).unwrap());
        run(&["check", &subject, "-j1", "--fail-fast", "--timeout", "60"]).exits(status).out.contains("was cut off")
    };
    std::thread::scope(|scope| {
        // The clock starts once the subject has.
        scope.spawn(|| assert!(!is_cut_off(r#"sleep 7; exec "$0" serve fault-get-last"#, 1)));
        assert!(is_cut_off(r#"{ read -r case; sleep 7; echo "$case"; cat; } | "$0" serve std-vec"#, 0));
    });
}

#[test]
fn the_command_line_prints_a_waiver_and_takes_it() {
    let check = |extra: &[&str]| run(&[&["check", "fault-get-last", "--cases", "100", "-j1"], extra].concat());
    assert!(check(&[]).exits(1).out.contains("to allow it: --waive getLast:ends.peek"));
    check(&["--waive", "getLast:ends.peek"]).exits(0);
    assert!(check(&["--waive", "getLast:ends.peak"]).exits(2).err.contains("did you mean `ends.peek`?"));
    assert!(check(&["--waive", "getLast"]).exits(2).err.contains("CALL:RULE"));
    assert!(check(&["--waive", "size:subject.returns"]).exits(2).err.contains("skip `size` instead"));
}

#[test]
fn a_failure_is_printed_and_saved_while_the_search_goes_on() {
    let folder = tempfile::tempdir().unwrap();
    let mut search = command(&["check", "fault-get-last", "-j1", "--time", "600", "--save", "kept"]);
    let mut child = search.current_dir(&folder).stdout(Stdio::piped()).spawn().unwrap();
    let saved =
        BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap).find(|line| line.contains("saved to"));
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(read(folder.path().join(saved.unwrap().split("saved to ").nth(1).unwrap())).contains("getLast()"));
}
