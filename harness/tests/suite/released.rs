//! What release 0.1.0 wrote, read and promised, as stored in `corpus/released`. None of it may change its meaning.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::support::*;

const PROGRAM: &str = env!("CARGO_BIN_EXE_seqcheck-under-test");

fn released(path: &str) -> PathBuf {
    repository("corpus/released").join(path)
}

/// The lines that start with `mark`, without it.
fn marked<'a>(text: &'a str, mark: &str) -> Vec<&'a str> {
    let lines: Vec<&str> = text.lines().filter_map(|line| line.strip_prefix(mark)).collect();
    assert!(!lines.is_empty(), "no line starts with `{mark}`");
    lines
}

fn json(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn the_frozen_files_are_unedited() {
    // FNV-1a, since std's hashers may change.
    let checksum = |files: Vec<PathBuf>| {
        let bytes = files.into_iter().flat_map(|file| std::fs::read(file).unwrap());
        bytes.fold(0x811c_9dc5_u32, |sum, byte| (sum ^ u32::from(byte)).wrapping_mul(0x0100_0193))
    };
    let mut program = files_in("harness/tests/released");
    program.retain(|file| file.extension().is_some_and(|extension| extension == "rs"));
    let folders = ["command-line", "fuzz", "protocol", "traces"];
    let data = folders.iter().flat_map(|folder| files_in(&format!("corpus/released/{folder}"))).collect();
    let sums = [program, data, vec![repository(".ci/api-released.txt")]].map(checksum);
    assert_eq!(
        sums,
        [0xd0cf_cfc2, 0x5449_9b4d, 0x93eb_c335],
        "the released program, data or API listing was edited: undo that, and fix seqcheck"
    );
}

#[test]
fn traces_keep_their_verdicts() {
    for path in files_in("corpus/released/traces").iter().filter(|path| !path.ends_with("rejected.trace")) {
        let report = check_file(path, 0);
        let counts = format!("{} cases, {} steps", report["cases"], report["steps"]);
        assert_eq!([counts], *marked(&read(path), "# Accepted: "), "{}", path.display());
    }
    let path = released("traces/rejected.trace");
    let describe =
        |failure: &Value| format!("{}: {}", failure["rule"].as_str().unwrap(), failure["actual"].as_str().unwrap());
    let found: Vec<String> = check_file(&path, 1)["failures"].as_array().unwrap().iter().map(describe).collect();
    assert_eq!(found, marked(&read(&path), "# Rejected by "));
}

fn check_file(path: &Path, status: i32) -> Value {
    run(&["verify", path.to_str().unwrap(), "--format", "json"]).exits(status).json()["subjects"][0].take()
}

/// Each file is what `from-fuzz` printed, for inputs that were named by their own bytes in hexadecimal.
#[test]
fn fuzz_inputs_keep_their_steps() {
    let folder = tempfile::tempdir().unwrap();
    for path in files_in("corpus/released/fuzz").iter().filter(|path| !path.ends_with("random.txt")) {
        let then = read(path);
        let names = marked(&then, "case ");
        for name in &names {
            let byte = |at: usize| u8::from_str_radix(&name[at..at + 2], 16).unwrap();
            std::fs::write(folder.path().join(name), Vec::from_iter((0..name.len()).step_by(2).map(byte))).unwrap();
        }
        let mut convert = command(&["from-fuzz", "--profile", marked(&then, "profile ")[0]]);
        let now = Run::of(convert.args(names).current_dir(&folder)).exits(0).out;
        assert_eq!(marked(&now, "case ").len(), marked(&then, "case ").len());
        now.split("\n\n").zip(then.split("\n\n")).skip(1).for_each(|(now, then)| assert_eq!(now, then));
    }
}

/// For each subject: its name, and the lines that it was sent (`> `) and sent back (`< `) to replay its trace.
fn conversations() -> impl Iterator<Item = (String, String)> {
    let files = files_in("corpus/released/protocol").into_iter().filter(|path| !path.ends_with("python_deque.py"));
    files.map(|path| (stem(&path).to_owned(), read(&path)))
}

#[test]
fn serve_answers_the_released_requests() {
    let folder = tempfile::tempdir().unwrap();
    for (subject, conversation) in conversations() {
        let requests = folder.path().join(&subject);
        std::fs::write(&requests, marked(&conversation, "> ").join("\n") + "\n").unwrap();
        let out = Run::of(command(&["serve", &subject]).stdin(std::fs::File::open(requests).unwrap())).exits(0).out;
        let (now, then) = (marked(&out, "@@ "), marked(&conversation, "< @@ "));
        assert_eq!(now[1..], then[1..], "{subject}");
        let (now, then) = (json(now[0]), json(then[0]));
        let offers = |call: &Value| now["calls"].as_array().unwrap().contains(call);
        assert!(now["protocol"] == 1 && then["calls"].as_array().unwrap().iter().all(offers), "{subject}: {now}");
    }
}

#[test]
#[cfg(unix)]
fn a_subject_of_protocol_1_is_sent_the_released_requests() {
    // It greets as the released subject did, logs each request, and has today's subject answer it.
    let relay = r#"printf '%s\n' "$1"
        while read -r line; do printf '%s\n' "$line" >>"$2"; printf '%s\n' "$line"; done | "$3" serve "$4" |
        { read -r greeting; cat; }"#;
    let folder = tempfile::tempdir().unwrap();
    for (subject, conversation) in conversations() {
        let (greeting, log) = (marked(&conversation, "< ")[0], folder.path().join(&subject));
        let exec = seqcheck::Exec::new(["sh", "-c", relay, "sh", greeting, log.to_str().unwrap(), PROGRAM, &subject]);
        let trace = released(&format!("traces/{subject}.trace"));
        let report = check(exec.start().unwrap()).replay_path(trace).report().unwrap();
        assert!(report.passed(), "{report}");
        // The limit and the reads that seqcheck adds are its own choice, and so may differ.
        let steps = |request: &Value| {
            let mut steps = request["steps"].as_array().unwrap().clone();
            steps.retain(|step| step[3] != Value::Null || step[2] != "Collection.toArray" && step[2] != "Seq.contents");
            (request["init"].clone(), steps, request["flush"].is_boolean(), request["limit"].is_u64())
        };
        let sent: Vec<_> = read(&log).lines().map(|line| steps(&json(line))).collect();
        for line in marked(&conversation, "> ") {
            assert!(sent.contains(&steps(&json(line))), "{subject} was not sent {line}, but only\n{}", read(&log));
        }
    }
}

#[test]
fn the_released_python_subject_conforms() {
    if has_program("python3") {
        let exec = seqcheck::Exec::new([PathBuf::from("python3"), released("protocol/python_deque.py")]);
        let report = check(exec.start().unwrap()).cases(20).report().unwrap();
        assert!(report.passed() && report.steps() > 100, "{report}");
    }
}

#[track_caller]
fn assert_has_words(text: &str, words: &str) {
    let present: BTreeSet<&str> = text.split(|c: char| !c.is_alphanumeric() && !"-._".contains(c)).collect();
    let missing: Vec<&str> = words.split_whitespace().filter(|word| !present.contains(word)).collect();
    assert!(missing.is_empty(), "{missing:?} are missing from\n{text}");
}

#[test]
fn commands_options_subjects_and_rule_ids_remain() {
    for line in read(released("command-line/options.txt")).lines() {
        let (name, options) = line.split_once(':').unwrap();
        assert_has_words(&run(&[name, "--help"]).exits(0).out, options);
    }
    assert_has_words(&run(&["list"]).exits(0).out, &read(released("command-line/subjects.txt")));
    // Another test keeps the reference equal to the model's rules.
    assert_has_words(&read(repository("docs/contract-reference.md")), &read(released("command-line/rules.txt")));
}

/// Each paragraph is a command, then JSON pointers with the type of what the command printed there.
#[test]
fn json_fields_remain() {
    for block in read(released("command-line/json.txt")).split("\n\n") {
        let (arguments, fields) = block.split_once('\n').unwrap();
        let folder = tempfile::tempdir().unwrap();
        std::fs::copy(released("traces/rejected.trace"), folder.path().join("rejected.trace")).unwrap();
        let printed = Run::of(command(&arguments.split(' ').collect::<Vec<_>>()).current_dir(&folder)).json();
        for (pointer, kind) in fields.lines().map(|line| line.rsplit_once(' ').unwrap()) {
            let found = printed.pointer(pointer).map(|value| match value {
                Value::Null => "null",
                Value::Bool(_) => "boolean",
                Value::Number(_) => "number",
                Value::String(_) => "string",
                Value::Array(_) => "array",
                Value::Object(_) => "object",
            });
            // A field that was null may have gained a value.
            assert!(found == Some(kind) || kind == "null" && found.is_some(), "`{arguments}`: {pointer} is {found:?}");
        }
    }
}
