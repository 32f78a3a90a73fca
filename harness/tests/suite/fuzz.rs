//! The fuzzers' seeds, and the byte encoding.

use std::cell::RefCell;

use seqcheck::fuzz::{self, Input};
use seqcheck::{Subject, sequence};

use crate::support::*;

fn seeds(target: &str) -> impl Iterator<Item = Vec<u8>> {
    files_in(&format!("corpus/fuzz/{target}")).into_iter().map(|path| std::fs::read(path).unwrap())
}

#[test]
fn the_seeds_pass_on_their_targets() {
    seeds("java").for_each(|bytes| fuzz::run_all(&Input::from_bytes(&bytes), seqcheck_impls::correct_java_subjects));
    seeds("rust")
        .chain(seeds("keyed"))
        .for_each(|bytes| fuzz::run_all(&Input::from_bytes(&bytes), seqcheck_impls::correct_rust_subjects));
    seeds("trace").for_each(|bytes| fuzz::round_trip_trace(&bytes));
}

#[test]
fn a_trace_becomes_an_input_and_back() {
    let folder = tempfile::tempdir().unwrap();
    for path in files_in("corpus/faults") {
        let out = folder.path().join(stem(&path));
        run(&["to-fuzz", path.to_str().unwrap(), "--out", out.to_str().unwrap()]).exits(0);
        let input = out.read_dir().unwrap().next().unwrap().unwrap().path();
        let back = run(&["from-fuzz", input.to_str().unwrap(), "--on", stem(&path)]).exits(1).out;
        let steps = |text: &str| text[text.find("init ").unwrap()..].to_owned();
        assert_eq!(steps(&back), steps(&read(&path)));
    }
}

#[test]
fn a_finding_prints_and_saves_the_shrunk_trace() {
    if let Ok(input) = std::env::var("FINDING") {
        return fuzz::run(&Input::from_bytes(&std::fs::read(input).unwrap()), || subject("fault-remove-after-add"));
    }
    let folder = tempfile::tempdir().unwrap();
    run(&[
        "to-fuzz",
        repository("corpus/contract/java/list-iterator.trace").to_str().unwrap(),
        "--out",
        folder.path().to_str().unwrap(),
    ])
    .exits(0);
    let mut target = std::process::Command::new(std::env::current_exe().unwrap());
    target.args(["fuzz::a_finding_prints_and_saves_the_shrunk_trace", "--exact"]).env("SEQCHECK_SAVE", folder.path());
    let report = Run::of(target.env("FINDING", folder.path().join("add-clears-the-current-element"))).exits(101).out;
    let saved = read(folder.path().join("fault-remove-after-add/remove-after-add.trace"));
    assert!(
        report.contains("it.remove() -> ok")
            && saved.ends_with("init []\nit = listIterator() -> ok\nit.add(0) -> ok\nit.remove() -> ok\n")
    );
}

#[test]
fn an_input_of_a_later_version_is_no_pass() {
    use arbitrary::{Arbitrary, Unstructured};

    let (known, later) = ([0xFC, 1, 7], [0xFD, 1, 7]);
    assert!(Input::arbitrary_take_rest(Unstructured::new(&known)).is_ok());
    assert!(Input::arbitrary_take_rest(Unstructured::new(&later)).is_err());

    let replayed = std::panic::catch_unwind(|| fuzz::run(&Input::from_bytes(&later), || subject("std-vec")));
    assert!(replayed.unwrap_err().downcast::<String>().unwrap().contains("later version"));

    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("known"), known).unwrap();
    std::fs::write(folder.path().join("later"), later).unwrap();
    let both = Run::of(command(&["from-fuzz", "later", "known", "--on", "std-vec"]).current_dir(&folder)).exits(2);
    assert!(both.err.starts_with("later: its first byte, 0xFD, marks a later version"), "{}", both.err);
    assert!(both.out.contains("case known\ninit [7]") && !both.out.contains("later"), "{}", both.out);
}

/// Seeded random inputs, which reach what no encoded trace does.
fn random_inputs(header: u8) -> impl Iterator<Item = Vec<u8>> {
    let mut state = 1_u32;
    let mut byte = move || {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (state >> 24) as u8
    };
    std::iter::repeat_with(move || std::iter::once(header).chain(std::iter::repeat_with(&mut byte).take(400)).collect())
}

fn decoded_at_random(header: u8) -> String {
    let (mut inputs, mut text) = (random_inputs(header), String::new());
    let labelled = "rust noop=a,b,c,d,e,f,g,h from=a,b,c,d,e,f,g,h";
    let newer_rust = ["map", "slab", "fn=a(index,element) fn=it.b(u64)"].map(|words| format!("{labelled} {words}"));
    let of_version_3 = ["map sorted nulls", "set sorted", &newer_rust[0], &newer_rust[1], &newer_rust[2]];
    let of_every_version = ["list deque nulls", "set", labelled, &format!("{labelled} values=5")];
    for profile in of_every_version.into_iter().chain(of_version_3.into_iter().filter(|_| header >= 0xF4)) {
        text += &format!("profile {profile}\n");
        text.extend(inputs.by_ref().take(5).map(|bytes| fuzz::decoded(&bytes, profile)));
    }
    text
}

/// If this fails, stored inputs have changed their meaning.
#[test]
fn the_encodings_are_frozen() {
    for (header, file) in [
        (0, "corpus/released/fuzz/random.txt"),
        (0xF0, "corpus/fuzz/version-2.txt"),
        (0xF4, "corpus/fuzz/version-3.txt"),
        (0xF8, "corpus/fuzz/version-4.txt"),
        (0xFA, "corpus/fuzz/version-5.txt"),
        (0xFB, "corpus/fuzz/version-6.txt"),
        (0xFC, "corpus/fuzz/version-7.txt"),
    ] {
        let (text, frozen) = (decoded_at_random(header), read(repository(file)));
        text.lines().zip(frozen.lines()).for_each(|(now, then)| assert_eq!(now, then));
        assert_eq!(text.len(), frozen.len());
    }
}

#[test]
fn random_inputs_of_the_latest_version_pass_on_correct_subjects() {
    for input in random_inputs(0xFC).take(150).map(|bytes| Input::from_bytes(&bytes)) {
        fuzz::run_all(&input, seqcheck_impls::correct_java_subjects);
        fuzz::run_all(&input, seqcheck_impls::correct_rust_subjects);
    }
}

/// Stands in for libFuzzer's own mutation.
fn flip_first_byte(data: &mut [u8], size: usize, _max_size: usize) -> usize {
    data[..size].iter_mut().take(1).for_each(|byte| *byte ^= 0x55);
    size
}

/// Stands in for libFuzzer, without its feedback: each input is a mutation of the last, or a cross of the last two.
fn fuzz_blindly(runs: u32, max_size: usize, target: impl Fn(&Input)) {
    let (mut earlier, mut input) = (Vec::new(), Vec::new());
    for seed in 0..runs {
        target(&Input::from_bytes(&input));
        let mut data = vec![0; max_size];
        let mut size = fuzz::cross_over(&input, &earlier, &mut data, seed);
        if size == 0 {
            data[..input.len()].copy_from_slice(&input);
            size = fuzz::mutate(&mut data, input.len(), max_size, seed, flip_first_byte);
        }
        earlier = std::mem::replace(&mut input, data[..size].to_vec());
    }
}

thread_local! {
    static SEEN: RefCell<Vec<[usize; 2]>> = RefCell::default();
}

#[test]
fn mutations_make_the_subjects_calls_and_aim_at_its_state() {
    let watched = || {
        sequence!(Vec<i32> as [i32]: push, pop, iter, get = |vec, index| {
            SEEN.with_borrow_mut(|seen| seen.push([index, vec.len()]));
            vec.get(index)
        })
    };
    fuzz_blindly(2000, 4096, |input| fuzz::run(input, watched));
    let lasts = SEEN.take().into_iter().filter(|&[index, len]| len > 50 && index == len - 1);
    assert!(std::collections::BTreeSet::from_iter(lasts).len() >= 5);
}

#[test]
fn an_input_runs_on_one_of_several_subjects_and_its_mutations_mostly_stay_there() {
    fn numbered(number: usize) -> Box<dyn Subject> {
        Box::new(sequence!(Vec<i32> as [i32]: push, iter, new = move || {
            SEEN.with_borrow_mut(|seen| seen.last_mut().unwrap()[0] |= 1 << number);
            Vec::new()
        }))
    }
    fuzz_blindly(200, 4096, |input| {
        SEEN.with_borrow_mut(|seen| seen.push([0; 2]));
        fuzz::run_one_of(input, || (0..3).map(numbered).collect());
    });
    let mut used: Vec<usize> = SEEN.take().into_iter().map(|[used, _]| used).collect();
    used.dedup();
    assert!(used.len() < 50, "{used:?}");
    assert_eq!(Vec::from_iter(std::collections::BTreeSet::from_iter(used)), [0b001, 0b010, 0b100]);
}

#[test]
fn mutations_of_any_size_pass_on_correct_subjects() {
    for (runs, max_size) in [(1500, 4096), (100, 12), (20, 3)] {
        fuzz_blindly(runs, max_size, |input| {
            let both = || [seqcheck_impls::correct_java_subjects(), seqcheck_impls::correct_rust_subjects()];
            fuzz::run_one_of(input, move || both().into_iter().flatten().collect());
        });
    }
}

#[test]
fn before_any_run_only_bytes_are_mutated() {
    let on_new_thread = std::thread::spawn(|| {
        let mut data = [0, 7, 0, 0];
        (fuzz::mutate(&mut data, 2, 4, 0, flip_first_byte), data, fuzz::cross_over(&[0], &[0], &mut [0; 16], 0))
    });
    assert_eq!(on_new_thread.join().unwrap(), (2, [0x55, 7, 0, 0], 0));
}
