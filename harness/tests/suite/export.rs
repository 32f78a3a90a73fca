//! Exported tests compile, fail on the faulty subject, and pass on a sound one.

use std::path::Path;
use std::process::Command;

use crate::java_arguments::careless;
use crate::java_element_types::{FAULTS_OF_A_TYPE, typed};
use crate::java_own_class::FAST_PATHS;
use crate::support::*;

const JUNIT: &str = "/usr/share/java/junit4.jar:/usr/share/java/hamcrest-core.jar";

fn export(folder: &Path, trace: &str, args: &[&str]) -> String {
    std::fs::write(folder.join("bug.trace"), trace).unwrap();
    Run::of(command(&[&["export", "bug.trace"], args].concat()).current_dir(folder)).exits(0).out
}

/// Compiles the sources with one start of the compiler, and runs each. A JUnit test is run by JUnit.
fn run_java(folder: &Path, sources: &[String]) -> Vec<Run> {
    let classpath = format!("{}:{}:{JUNIT}", folder.display(), fixtures());
    let mut compile = javac();
    compile.args(["-cp", &classpath]);
    let mut programs = Vec::new();
    for (number, source) in sources.iter().enumerate() {
        let source = source.replace("Repro", &format!("Repro{number}"));
        let is_junit = source.contains("org.junit");
        let class = format!("Repro{number}{}", if is_junit { "Test" } else { "" });
        let file = folder.join(format!("{class}.java"));
        std::fs::write(&file, source).unwrap();
        compile.arg(file);
        let mut java = Command::new("java");
        java.args(SHORT_JVM_RUN).args(["-cp", &classpath]).args(is_junit.then_some("org.junit.runner.JUnitCore"));
        java.arg(class);
        programs.push(java);
    }
    Run::of(&mut compile).exits(0);
    programs.iter_mut().map(Run::of).collect()
}

/// The program for a trace whose last outcome is made wrong. It insists on the outcome that the model expects, and so
/// passes only if it has done the same as the trace up to there.
fn program_with_a_lie(folder: &Path, trace: &str, class: &str) -> String {
    let lie = format!("{} -> -5\n", trace.rsplit_once(" -> ").unwrap().0);
    export(folder, &lie, &["--as", "java", "--on", &format!("jvm:{class}"), "--classpath", fixtures()])
}

fn assert_all_pass(folder: &Path, sources: &[String]) {
    for run in run_java(folder, sources) {
        run.exits(0);
    }
}

#[test]
fn a_failure_becomes_a_java_program_or_a_junit_test() {
    if has_java() && needs("JUnit 4", Path::new(JUNIT.split(':').next().unwrap()).exists()) {
        let folder = tempfile::tempdir().unwrap();
        let faulty = seqcheck::Jvm::new("Fixtures$ShortIterator").classpath(fixtures()).start().unwrap();
        let trace = check(faulty).fail_fast().report().unwrap().failures()[0].trace().to_owned();
        let on = ["--on", "jvm:Fixtures$ShortIterator", "--classpath", fixtures()];
        let faulty = ["java", "junit"].map(|kind| export(folder.path(), &trace, &[&["--as", kind], &on[..]].concat()));
        assert!(faulty[1].contains("org.junit"));
        let sound = faulty.clone().map(|source| source.replace("new Fixtures.ShortIterator", "new Fixtures.Sound"));
        let runs = run_java(folder.path(), &[faulty, sound].concat());
        for (run, status) in runs.into_iter().zip([1, 1, 0, 0]) {
            let run = run.exits(status);
            assert_eq!((run.out + &run.err).contains("AssertionError"), status == 1);
        }
    }
}

#[test]
fn what_the_driver_checks_by_itself_is_checked_by_the_exported_program() {
    let folder = tempfile::tempdir().unwrap();
    let scripts = [
        ("narrowArray", "toArray(overwritten)"),
        ("copiesGivenArray", "toArray(2)"),
        ("ignoresGenerator", "toArray(generator)"),
        ("parallelStream", "stream()"),
        ("splitsByAnotherOrder", "sp = spliterator()\nsp.getComparator()"),
    ];
    if has_java() {
        let sources = scripts.map(|(factory, script)| {
            let trace = check(careless(factory).start().unwrap()).trace(&format!("init [1]\n{script}")).unwrap();
            let name = format!("jvm:Careless::{factory}");
            export(folder.path(), &trace, &["--as", "java", "--on", &name, "--classpath", fixtures()])
        });
        for (run, source) in run_java(folder.path(), &sources).into_iter().zip(&sources) {
            assert!(run.exits(1).err.contains("AssertionError"), "{source}");
        }
    }
}

#[test]
fn a_program_makes_and_empties_an_argument_of_the_subjects_class_as_the_driver_does() {
    if has_java() {
        let folder = tempfile::tempdir().unwrap();
        let sources = FAST_PATHS.map(|(member, _, steps)| {
            let name = format!("FastPaths{member}");
            let subject = seqcheck::Jvm::new(&name).classpath(fixtures()).start().unwrap();
            let trace = check(subject).trace(&steps.replace("; ", "\n")).unwrap();
            export(folder.path(), &trace, &["--as", "java", "--on", &format!("jvm:{name}"), "--classpath", fixtures()])
        });
        for (run, source) in run_java(folder.path(), &sources).into_iter().zip(&sources) {
            assert!(run.exits(1).err.contains(": expected "), "{source}");
        }
    }
}

#[test]
fn a_program_gives_the_subject_the_elements_that_the_numbers_stand_for() {
    if has_java() {
        let folder = tempfile::tempdir().unwrap();
        let sources = FAULTS_OF_A_TYPE.map(|(member, steps)| {
            let trace = check(typed(member)).trace(&steps.replace("; ", "\n")).unwrap();
            export(
                folder.path(),
                &trace,
                &["--as", "java", "--on", &format!("jvm:Typed{member}"), "--classpath", fixtures()],
            )
        });
        let misprint = "profile list nulls fail-fast\ninit [10, 20]\ntoString() -> \"[10]\"\n";
        let on = ["--as", "java", "--on", "jvm:Typed$PrintsOnlyTheFirst", "--classpath", fixtures()];
        let sources = [&sources[..], &[export(folder.path(), misprint, &on)]].concat();
        for (run, source) in run_java(folder.path(), &sources).into_iter().zip(&sources) {
            assert!(run.exits(1).err.contains(": expected "), "{source}");
        }
    }
}

/// The calls that no ported subject has, and so no file of the corpus.
const JVM_ONLY: &str = "addAll([1, 2]); addAll(null); addAll(0, null); containsAll(null); removeAll(null); retainAll(null); \
    removeIf(null); replaceAll(null); forEach(null); toArray(null); toArray(nullGenerator); toArray(overwritten); \
    toArray(99, strings); equals(itself); equals(null); equals(object); equals([1], set); it = iterator(); \
    it.forEachRemaining(null); sp = spliterator(); sp.tryAdvance(null); sp = spliterator(); sp.forEachRemaining(null)";

#[test]
fn every_unusual_argument_can_be_exported() {
    if has_java() {
        let folder = tempfile::tempdir().unwrap();
        let script = read(repository("corpus/contract/java/arguments.trace"));
        let steps = script.lines().filter(|line| line.contains('(') && !line.starts_with('#'));
        let script = format!("init [3, 2]\n{}\nsize()", steps.collect::<Vec<_>>().join("\n"));
        let script = script + "\n" + &JVM_ONLY.replace(';', "\n") + "\nsize()";
        let sources = ["java.util.ArrayList", "Typed$Words"].map(|class| {
            let trace = check(seqcheck::Jvm::new(class).classpath(fixtures()).start().unwrap()).trace(&script).unwrap();
            program_with_a_lie(folder.path(), &trace, class)
        });
        assert_all_pass(folder.path(), &sources);
    }
}

/// Many cases of a recording as one, with a lie at the end.
fn everything_then(recording: &str, reset: &str, lie: &str) -> String {
    let cases = recording.split("\ncase ").map(|case| case.lines().skip(1).collect::<Vec<_>>().join("\n"));
    let steps: Vec<String> =
        cases.skip(1).map(|case| case.replacen("init ", reset, 1).replacen("]\n", "])\n", 1)).collect();
    format!("{}\n{}\n{lie}\n", recording.lines().next().unwrap(), steps.join("\n"))
}

#[test]
fn every_java_call_can_be_exported() {
    if has_java() {
        let folder = tempfile::tempdir().unwrap();
        let sources = ["LinkedList", "Stack", "TreeSet", "unmodifiableList", "Typed$Words"].map(|class| {
            let subject = || seqcheck::Jvm::new(class).classpath(fixtures()).start().unwrap();
            let recording = check(subject()).cases(16).record().unwrap();
            let reset = if class == "unmodifiableList" { "containsAll(" } else { "clear()\naddAll(" };
            let script = everything_then(
                &format!("{}\n\n{}", recording.lines().next().unwrap(), recording.split_once('\n').unwrap().1),
                reset,
                "size()",
            );
            program_with_a_lie(folder.path(), &check(subject()).trace(&script).unwrap(), class)
        });
        assert_all_pass(folder.path(), &sources);
    }
}

/// One call for each of the exporter's templates.
const KEYED_CALLS: &str = "init [1..=9]; putAll([20, 21], descending); putAll(null); merge(1, null); forEach(null); \
    replaceAll(null); equals(itself); forEach(add@1); replaceAll(minus, throw@2); toArray(); other = clone(); \
    other = roundTrip(); other.computeIfAbsent(30, throw); it = iterator(); it.next(); it.setValue(4); it.getValue(); \
    it.entryEquals(otherKey); it.entryHashCode(); it.forEachRemaining(); v = subMap(2, 8, openClosed); v.comparator(); \
    v.ceilingEntry(3); v.compute(3, minus); v.merge(3, 1, null); v.equals([4, 5], altered); w = v.descendingKeySet(); \
    v = w.headSet(4, inclusive); it = v.descendingIterator(); it.next(); sp = v.spliterator(); sp.tryAdvance(); \
    v = values(); v.removeIf(odd); v = entrySet(); v.removeIf(odd); v.toArray(20); v.toArray(generator); v.stream(); \
    v.remove(2, null); v.removeValue(2); v.retainAll([2, 4, 6], held); sp = v.spliterator(); sp.getComparator(); firstEntry()";

#[test]
fn a_maps_calls_and_a_lone_iterators_can_be_exported() {
    let folder = tempfile::tempdir().unwrap();
    let scripts = [
        ("TreeMap", KEYED_CALLS),
        ("Typed$Prices", KEYED_CALLS),
        (
            "Typed$Prices",
            "init [10, 11]; put(2147483647, 2147483647); v = values(); v.toArray(4); v.contains(100); hashCode()",
        ),
        ("Typed::inArray", "init [1, -2000000]; toArray()"),
        (
            "TreeSet",
            "init [1]; addAll([2, 3], descending); retainAll([3, 1], sorted); equals([1, 3], descending); size()",
        ),
        (
            "java.util.LinkedHashMap",
            "init [1, 1000000000]; putAll([2, 1000000001], sorted); hashCode(); toString(); v = keySet(); v.toArray(9); \
             v.toArray(generator); size()",
        ),
        ("Typed::backwards", "init [1, 20]; it = iterator(); it.next()"),
        (crate::java_names::READ_ONLY, "init [1, 2]; it = listIterator(); it.next(); it.previous()"),
    ];
    if has_java() {
        let sources = scripts.map(|(class, script)| {
            let subject = seqcheck::Jvm::new(class).classpath(fixtures()).start().unwrap();
            let trace = check(subject).trace(&script.replace(';', "\n")).unwrap();
            assert_eq!(trace.matches(" -> ").count(), script.matches(';').count(), "{trace}");
            program_with_a_lie(folder.path(), &trace, class)
        });
        assert_all_pass(folder.path(), &sources);
    }
}

fn run_rust(folder: &Path, source: &str) -> Run {
    std::fs::write(folder.join("repro.rs"), source).unwrap();
    let compiled = Run::of(Command::new("rustc").args(["--edition", "2021", "--test", "repro.rs"]).current_dir(folder));
    assert_eq!(compiled.status, Some(0), "{}\n{source}", compiled.err);
    Run::of(&mut Command::new(folder.join("repro")))
}

#[test]
fn a_failure_becomes_a_rust_test_that_needs_no_seqcheck() {
    let folder = tempfile::tempdir().unwrap();
    let trace = read(repository("corpus/faults/fault-seq-missing-panic.trace"));
    run_rust(folder.path(), &export(folder.path(), &trace, &["--as", "rust", "--type", "Vec<i32>"])).exits(0);
    let lenient = "#[derive(Default)] struct Lenient(Vec<i32>);
        impl Lenient {
            fn new() -> Self { Self::default() }
            fn extend(&mut self, items: Vec<i32>) { self.0.extend(items) }
            fn insert(&mut self, _: usize, item: i32) { self.0.push(item) }
        }";
    let source = export(folder.path(), &trace, &["--as", "rust", "--type", "Lenient"]) + lenient;
    assert!(run_rust(folder.path(), &source).exits(101).out.contains("seq.bounds: expected panics"));
}

#[test]
fn every_standard_rust_call_can_be_exported() {
    let folder = tempfile::tempdir().unwrap();
    let types = [
        ("std-vec", "Vec<i32>"),
        ("std-vec", "Vec<Tracked>"),
        ("std-vec-deque", "std::collections::VecDeque<Tracked>"),
    ];
    for (seed, (name, type_name)) in (0..).zip(types) {
        let recording = check(subject(name)).skip("noop").skip("into_vec").seed(seed).cases(24).record().unwrap();
        // A test for the start of each case, since rustc takes quadratic time over a function of thousands of steps.
        let module = |(number, case): (usize, &str)| {
            let lines = case.lines().skip(1).take(250).filter(|line| !line.starts_with("drop()"));
            let parts = if type_name.contains("Tracked") { 2 } else { 1 };
            let steps =
                Vec::from_iter(lines.map(|line| Vec::from_iter(line.split(" with ").take(parts)).join(" with ")));
            let steps = steps.join("\n");
            let trace = check(subject(name)).trace(&format!("{steps}\nlen()")).unwrap();
            let lie = format!("{} -> 99999\n", trace.rsplit_once(" -> ").unwrap().0);
            format!("mod case{number} {{\n{}}}\n", export(folder.path(), &lie, &["--as", "rust", "--type", type_name]))
        };
        let source: String = recording.split("\ncase ").skip(1).enumerate().map(module).collect();
        assert!(run_rust(folder.path(), &source).exits(0).out.contains("24 passed"));
    }
}

fn is_keyed_or_own(trace: &str) -> bool {
    let profile = seqcheck_model::syntax::parse(trace).unwrap().remove(0).profile;
    profile.is_keyed() || !profile.own_calls().is_empty() || trace.contains("= make(")
}

#[test]
fn the_exported_tests_of_keyed_faults_pass_on_std() {
    let folder = tempfile::tempdir().unwrap();
    let types = [
        ("map sorted", "BTreeMap<i32, i32>"),
        ("map fused", "HashMap<Tracked, Tracked>"),
        ("heap", "BinaryHeap<Tracked>"),
        ("set", "HashSet<i32>"),
    ];
    let mut source = String::new();
    for (number, trace) in files_in("corpus/faults").into_iter().map(read).enumerate() {
        // std's `union` is not exact-size.
        let is_of = |words: &str| trace.contains(&format!("\nprofile rust {words}")) && !trace.contains("= union(");
        if let Some((_, name)) = types.iter().find(|(words, _)| is_of(words)) {
            let test = export(folder.path(), &trace, &["--as", "rust", "--type", &format!("std::collections::{name}")]);
            source += &format!("mod case{number} {{\n{test}}}\n");
        }
    }
    assert!(types.iter().all(|(_, name)| source.contains(name)));
    run_rust(folder.path(), &source).exits(0);
}

#[test]
fn the_calls_of_maps_sets_and_heaps_can_be_exported() {
    let folder = tempfile::tempdir().unwrap();
    let types = [("map", "BTreeMap<Tracked, Tracked>"), ("set", "BTreeSet<i32>"), ("heap", "BinaryHeap<i32>")];
    for ((kind, name), built_in) in types.into_iter().zip(["std-btree-map", "std-btree-set", "std-binary-heap"]) {
        let script = read(repository(&format!("corpus/contract/rust/{kind}.trace")));
        let standard = script.split("\ncase ").nth(1).unwrap().split_once('\n').unwrap().1;
        let trace = check(subject(built_in)).trace(&format!("{standard}\nlen()")).unwrap();
        let lie = format!("{} -> 99999\n", trace.rsplit_once(" -> ").unwrap().0);
        let type_name = format!("std::collections::{name}");
        run_rust(folder.path(), &export(folder.path(), &lie, &["--as", "rust", "--type", &type_name])).exits(0);
    }
}

#[test]
fn a_loan_of_several_values_and_a_drain_filter_can_be_exported() {
    let folder = tempfile::tempdir().unwrap();
    let exported = |profile: &str, steps: &str, name: &str| {
        export(folder.path(), &format!("profile {profile}\ninit [1, 2, 3]\n{steps}"), &["--as", "rust", "--type", name])
    };
    let lent = "get_disjoint_mut([3, 9, 1], inc) -> {3=102, 1=100}\nget_disjoint_mut([1, 2, 3]) -> {}";
    let lent = exported("rust map", lent, "std::collections::HashMap<i32, i32>");
    let drained = exported("rust", "drain_filter_take(odd, 1) -> []", "Vec<i32>");
    let drain_filter = "trait Old {
            fn drain_filter(&mut self, pick: fn(&mut i32) -> bool) -> std::vec::IntoIter<i32>;
        }
        impl Old for Vec<i32> {
            fn drain_filter(&mut self, pick: fn(&mut i32) -> bool) -> std::vec::IntoIter<i32> {
                Vec::from_iter(self.extract_if(.., pick)).into_iter()
            }
        }";
    let source = format!("mod lent {{\n{lent}}}\nmod drained {{\n{drained}{drain_filter}}}\n");
    assert!(run_rust(folder.path(), &source).exits(0).out.contains("2 passed"));
}

#[test]
fn the_exported_tests_of_planted_faults_pass_on_vec() {
    let unsuitable = ["cursor", "endless", "capacity=", "fallible=", "push_back(", "pop_back(", "front(", "noop("];
    let suits_vec = |text: &String| {
        text.contains("\nprofile rust") && !is_keyed_or_own(text) && !unsuitable.iter().any(|word| text.contains(word))
    };
    let folder = tempfile::tempdir().unwrap();
    let traces = files_in("corpus/faults").into_iter().map(read).filter(suits_vec);
    let module = |(number, trace): (usize, String)| {
        format!(
            "mod case{number} {{\n{}}}\n",
            export(folder.path(), &trace, &["--as", "rust", "--type", "Vec<Tracked>"])
        )
    };
    let source: String = traces.enumerate().map(module).collect();
    assert!(source.contains("inject(") && source.contains("source(") && source.contains(".map(inc)"));
    run_rust(folder.path(), &source).exits(0);
}

#[test]
fn an_injected_panic_becomes_a_test_with_elements_of_its_own() {
    let folder = tempfile::tempdir().unwrap();
    let trace = read(repository("corpus/faults/fault-panic-clear.trace"));
    let late = "struct Late<T>(Vec<T>);
        impl Late<Tracked> {
            fn new() -> Self { Late(Vec::new()) }
            fn extend(&mut self, items: Vec<Tracked>) { self.0.extend(items) }
            fn iter(&self) -> std::slice::Iter<'_, Tracked> { self.0.iter() }
            fn clear(&mut self) { unsafe { std::ptr::drop_in_place(&mut self.0[..]); self.0.set_len(0) } }
        }";
    let source = export(folder.path(), &trace, &["--as", "rust", "--type", "Late<Tracked>"]) + late;
    assert!(run_rust(folder.path(), &source).exits(101).out.contains("drop.no-use-after"));
    let untracked =
        Run::of(command(&["export", "bug.trace", "--as", "rust", "--type", "Vec<i32>"]).current_dir(&folder));
    assert!(untracked.exits(2).err.contains("Vec<Tracked>"));
}

/// What `export --as rust --on fault-get-last` prints, kept so that it is compiled and run.
mod replaying {
    include!("exported/get_last.rs");
}

#[test]
fn a_failure_becomes_a_rust_test_that_replays_it() {
    let folder = tempfile::tempdir().unwrap();
    let trace = read(repository("corpus/faults/fault-get-last.trace"));
    let source = export(folder.path(), &trace, &["--as", "rust", "--on", "fault-get-last"]);
    let expecting_failure = source.replace("#[test]\n", "#[test]\n#[should_panic(expected = \"error[ends.peek]\")]\n");
    assert_current(&repository("harness/tests/suite/exported/get_last.rs"), &expecting_failure);
}
