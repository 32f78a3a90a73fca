//! Traces as people save and type them.

use crate::support::*;

/// Its last line, the eighth, is wrong.
const TRACE: &str = "# caf\u{e9}\nprofile list nulls fail-fast\ncase one\ninit [1, null]\nit = listIterator(2) -> ok\n\
    it.next() -> throws NoSuchElementException\nget(5) -> throws IndexOutOfBoundsException\nit.previous() -> 1\n";

fn verify_bytes(bytes: &[u8]) -> Run {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("t.trace"), bytes).unwrap();
    Run::of(command(&["verify", "t.trace"]).current_dir(&folder))
}

#[test]
fn the_verdict_is_the_same_however_the_file_was_saved_or_typed() {
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect::<Vec<u8>>();
    let marked = format!("\u{feff}{}", TRACE.replace('\n', "\r\n"));
    let retyped = [
        TRACE.to_owned(),
        marked.clone(),
        TRACE.replace('\n', "\r"),
        TRACE.trim_end().replace('\n', " \n\t  "),
        TRACE.replace(" -> ", "->").replace(" = ", "=").replace(", ", ","),
        TRACE.replace(' ', "\u{a0}"),
        TRACE.to_uppercase(),
        TRACE.replace(") ->", "); ->").replace("ok\n", "ok;\n"),
        TRACE
            .replace("throws NoSuch", "throws java.util.NoSuch")
            .replace("throws Index", "throws java.lang.ArrayIndex"),
    ];
    let encoded = [
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(TRACE, u16::to_le_bytes),
        TRACE.replace(" ->", "\u{a0}->").chars().map(|c| c as u8).collect(),
    ];
    for bytes in retyped.map(String::into_bytes).into_iter().chain(encoded) {
        let run = verify_bytes(&bytes).exits(1);
        assert_eq!(
            run.out.to_lowercase(),
            "t.trace:8: error[list-iterator.previous]: previous() -> 1; expected: null (case one)\n"
        );
    }
}

#[test]
fn bad_input_names_its_line_and_cause() {
    let cases = [
        ("profile list\nsizee() -> 0", "t.trace:2: unknown call `sizee`; did you mean `size`?"),
        ("profile lsit", "t.trace:1: unknown profile word `lsit`; did you mean `list`?"),
        ("profle list", "did you mean `profile`?"),
        ("profile list\nit = iterator()\nti.next()", "t.trace:3: `ti` is not bound in this case; did you mean `it`?"),
        (
            "profile list\ns = subList(0, 9) -> throws IndexOutOfBoundsException\ns.size() -> 0",
            "t.trace:3: `s` is not bound",
        ),
        (
            "profile deque\nget(0) -> 1",
            "t.trace:2: `List.get(index)` is not a call on the subject under `profile deque`",
        ),
        (
            "profile list\nit = iterator()\nit.previous()",
            "t.trace:3: `ListIterator.previous()` is not a call on what `iterator` returns",
        ),
        (
            "profile list fail-fast snapshot",
            "t.trace:1: the profile words `fail-fast` and `snapshot` contradict each other",
        ),
        ("profile deque capacity=1\ninit [1, 2]", "t.trace:2: 2 elements do not fit `capacity=1`"),
        ("profile list\nadd(2147483648) -> true", "t.trace:2: the number 2147483648 is out of range"),
        ("profile list\nsize() -> 99999999999", "t.trace:2: the number 99999999999 is out of range"),
        ("profile list\nget(0) -> throws IndexOutOfBoundException", "did you mean `IndexOutOfBoundsException`?"),
        ("profile list\nisEmpty() -> ture", "t.trace:2: unknown outcome `ture`; did you mean `true`?"),
        ("profile list\nadd(1, 2, 3)", "t.trace:2: `add` does not take 3 argument(s)"),
        ("profile list\nsize() -> 0\ninit [1]", "t.trace:3: `init` comes once"),
        ("format 2\nprofile list", "t.trace:1: trace format 2 is newer than this seqcheck"),
        ("# nothing\nprofile list", "t.trace:1: there are no cases here"),
        ("profile list\nsize()", "t.trace:2: no case here has an outcome to judge"),
    ];
    for (text, message) in cases {
        let run = verify_bytes(text.as_bytes()).exits(2);
        assert!(run.out.is_empty() && run.err.contains(message), "{text}\n{}", run.err);
    }
}

#[test]
fn input_past_the_limits_is_refused() {
    let names = |count: usize, line: &dyn Fn(usize) -> String| (0..count).map(line).collect::<Vec<_>>().join("\n");
    let cases = [
        ("init [0..2000000000]".to_owned(), "at most 1000000 elements"),
        ("init [0 * 9223372036854775807, 1]".to_owned(), "at most 1000000 elements"),
        (format!("init {}", "[".repeat(100_000)), "lists do not nest"),
        ("repeat 4000000000 size() -> 0".to_owned(), "a number of rounds lies from 1 to 100000"),
        ("repeat 100000 addAll([0 * 1000]) -> true".to_owned(), "may store at most"),
        ("init [0 * 1000000]\nrepeat 100000 contains(1) -> false".to_owned(), "may scan at most"),
        (names(3, &|_| "addAll([0 * 1000000]) -> true".to_owned()), "may grow to at most"),
        (names(5000, &|index| format!("it{index} = iterator() -> ok")), "at most 4096 handles"),
        (
            format!("init [0 * 1000000]\n{}", names(20, &|index| format!("c{index} = clone() -> ok"))),
            "elements times handles",
        ),
        (
            format!("s = subList(0, 0)\n{}", names(300, &|_| "s = s.subList(0, 0) -> ok".to_owned())),
            "nest at most 256 deep",
        ),
        (format!("# {}", "x".repeat(17 << 20)), "a line may be at most"),
    ];
    for (text, message) in cases {
        let run = verify_bytes(format!("profile list\n{text}").as_bytes()).exits(2);
        assert!(
            run.err.starts_with("t.trace:") && run.err.contains(message) && run.err.len() < 300,
            "{message}: {}",
            run.err
        );
    }
}

#[test]
fn a_folder_with_no_cases_does_not_pass() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().to_str().unwrap();
    for args in [&["verify", path][..], &["replay", path, "--on", "array-list"]] {
        assert!(run(args).exits(2).err.contains("there are no cases here"));
    }
    assert!(run(&["verify", "no/such.trace"]).exits(2).err.starts_with("no/such.trace: "));
}

#[test]
fn a_case_name_may_look_like_a_step() {
    for name in ["(empty list)", ".size() when empty", "init"] {
        let run = verify_bytes(format!("profile list\ncase {name}\nsize() -> 1").as_bytes()).exits(1);
        assert!(run.out.ends_with(&format!("(case {name})\n")), "{}", run.out);
    }
    let handle = "profile list\ncase = iterator() -> ok\ncase.hasNext() -> true";
    assert_eq!(rules(&seqcheck::verify(handle).unwrap()), ["iterator.has-next"]);
    for name in ["\u{1}= iterator()", "\u{1}.next()", "\u{1}(", "x\u{0}", "\u{0}"] {
        seqcheck::fuzz::round_trip_trace(format!("profile list\ncase {name}\nsize() -> 0").as_bytes());
    }
}

#[test]
fn compact_spellings_mean_what_they_abbreviate() {
    let text = "profile list nulls\ninit [3..=1, null * 2, 7..9]\ntoArray() -> [3, 2, 1, null, null, 7, 8]\n\
        repeat 3 add(10..) -> true\nand remove(0) -> each [3, 2, 1]\nrepeat 3 get(4..) -> each [10..=12]";
    assert_eq!(seqcheck::verify(text).unwrap().steps(), 10);
    assert_eq!(rules(&seqcheck::verify(&text.replace("[10..=12]", "[10, 11, 13]")).unwrap()), ["list.get"]);
}
