//! The live JDK, and collections on the JVM.
//!
//! `SEQCHECK_JDKS` lists more JDKs to try, separated by spaces. `SEQCHECK_JDK_STEPS` is how many steps each
//! class and each diff must run.

use std::path::{Path, PathBuf};
use std::process::Command;

use seqcheck::{Check, Jvm, Report};

use crate::support::*;

const CLASSES: &str = "ArrayDeque ArrayList ConcurrentLinkedDeque CopyOnWriteArrayList HashSet LinkedBlockingDeque LinkedHashSet \
    LinkedList ListOf Stack TreeSet Vector asList emptyList singletonList synchronizedList unmodifiableList \
    checkedList subList asLifoQueue keySet sortedKeySet values PriorityQueue LinkedHashMap(16,0.75f,true) \
    TreeMap ConcurrentHashMap unmodifiableMap";

/// A class with a known deviation, its call, and the rule that it breaks.
const DEVIATING: [(&str, &str, &str); 4] = [
    ("TreeSet", "Collection.addAll", "collection.size"),
    ("PriorityQueue", "Iterator.remove", "iterator.remove"),
    ("ConcurrentHashMap", "EntrySet.add", "map.view-add"),
    ("LinkedHashMap(16,0.75f,true)", "Map.equals", "collection.equals-object"),
];

/// Each JDK's `java`, with its feature version.
fn jdks() -> Vec<(PathBuf, u32)> {
    let more = std::env::var("SEQCHECK_JDKS").unwrap_or_default();
    let programs = more.split_whitespace().map(|home| Path::new(home).join("bin/java")).chain(["java".into()]);
    let version = |java: &Path| {
        Run::of(Command::new(java).arg("--version")).out.split([' ', '.']).nth(1).unwrap().parse().unwrap()
    };
    let mut jdks: Vec<_> = programs.map(|java| (java.clone(), version(&java))).collect();
    jdks.sort_by_key(|(_, version)| *version);
    jdks.dedup_by_key(|(_, version)| *version);
    jdks
}

/// Runs a check with one seed after another, until it has run enough steps.
fn run_enough(make: impl Fn() -> Check, mut inspect: impl FnMut(&Report)) {
    let wanted: u64 = std::env::var("SEQCHECK_JDK_STEPS").map_or(10_000, |steps| steps.parse().unwrap());
    let mut steps = 0;
    for seed in 0.. {
        let report = make().seed(seed).cases(wanted / 70).report().unwrap();
        inspect(&report);
        steps += report.steps();
        if steps >= wanted {
            break;
        }
    }
}

/// Each file says `# CLASS on VERSIONS: reason`.
fn deviations() -> Vec<(PathBuf, String, Vec<u32>)> {
    let parse = |path: PathBuf| {
        let text = read(&path);
        let (class, versions) = text[2..].split_once(':').unwrap().0.split_once(" on ").unwrap();
        (path, class.to_owned(), versions.split(" and ").map(|version| version.parse().unwrap()).collect())
    };
    files_in("corpus/known-deviations").into_iter().map(parse).collect()
}

#[test]
fn the_live_jdk_conforms_but_for_its_known_deviations() {
    for (java, version) in if has_java() { jdks() } else { Vec::new() } {
        for class in CLASSES.split_whitespace() {
            let waivers = || DEVIATING.iter().filter(|(deviating, ..)| *deviating == class);
            let unwaived = || check(Jvm::new(class).java(&java).start().unwrap());
            let start = || waivers().fold(unwaived(), |check, (_, call, rule)| check.waive(call, rule));
            // Its views deviate in too many ways to tell apart.
            let make =
                || if class == "CopyOnWriteArrayList" { start().skip("subList").skip("reversed") } else { start() };
            run_enough(make, |report| {
                let is_known = |failure: &seqcheck::Failure| {
                    version >= 21 && failure.trace().contains("reversed()") && failure.rule().ends_with("-after-add")
                };
                assert!(report.failures().iter().all(is_known), "on Java {version}: {report}");
            });
        }
    }
}

#[test]
fn each_known_deviation_still_deviates() {
    for (java, version) in if has_java() { jdks() } else { Vec::new() } {
        for (path, class, _) in deviations().iter().filter(|(.., versions)| versions.contains(&version)) {
            let (text, subject) = (read(path), Jvm::new(class).java(&java).start().unwrap());
            let report = check(subject).replay_path(path).report().unwrap();
            assert_eq!(
                rules(&report),
                rules(&seqcheck::verify(&text).unwrap()),
                "on Java {version}: {}",
                path.display()
            );
            assert_eq!(report.failures().len() as u64, report.cases());
        }
    }
}

#[test]
fn our_lists_do_exactly_what_java_17s_do() {
    let java = if has_java() { jdks().into_iter().find(|(_, version)| *version == 17) } else { return };
    if needs("JDK 17", java.is_some()) {
        for (ours, theirs) in [("array-list", "java.util.ArrayList"), ("linked-list", "java.util.LinkedList")] {
            let make =
                || check(subject(ours)).against(Jvm::new(theirs).java(&java.as_ref().unwrap().0).start().unwrap());
            run_enough(make, |report| assert!(report.passed(), "{report}"));
        }
    }
}

#[test]
fn the_jdks_two_lists_differ() {
    if has_java() {
        let report = run(&["diff", "jvm:java.util.ArrayList", "jvm:java.util.LinkedList", "--fail-fast"]).exits(1).out;
        assert!(
            report.contains("|  jvm:java.util.ArrayList  ") || report.contains("jvm:java.util.ArrayList  |"),
            "{report}"
        );
    }
}

fn fixture(name: &str) -> Jvm {
    Jvm::new(&format!("Fixtures{name}")).classpath(fixtures())
}

#[test]
fn a_profile_is_worked_out_and_stated() {
    if has_java() {
        for (name, profile) in [("$Sound", "list nulls fail-fast"), ("::frozen", "list nulls unmodifiable best-effort")]
        {
            let report = check(fixture(name).start().unwrap()).cases(150).report().unwrap();
            assert!(
                report.passed() && report.to_string().contains(&format!("assumed the profile `{profile}`")),
                "{report}"
            );
        }
    }
}

#[test]
fn every_command_takes_a_jvm_subject() {
    if has_java() {
        let bounded = ["jvm:LinkedBlockingDeque", "--profile", "deque capacity=6 weakly-consistent"];
        assert!(seqcheck::verify(&run(&[&["record"], &bounded[..]].concat()).exits(0).out).unwrap().passed());
        assert!(
            run(&["exhaust", "jvm:java.util.Vector", "--depth", "3"])
                .exits(0)
                .out
                .contains("covered all 820 sequences")
        );
        run(&[
            "replay",
            repository("corpus/contract/java/views.trace").to_str().unwrap(),
            "--on",
            "jvm:Fixtures.Sound",
            "--classpath",
            fixtures(),
        ])
        .exits(0);
    }
}

#[test]
fn a_shallow_bug_does_not_mask_a_deep_one() {
    if has_java() {
        let report = check(fixture("$TwoFaults").start().unwrap()).cases(2000).report().unwrap();
        let found: Vec<String> = report.failures().iter().map(steps).collect();
        assert_eq!(found, ["init []; addAll([]) -> true", "init [0 * 1001]; lastIndexOf(0) -> -1"]);
    }
}

#[test]
fn a_subject_that_prints_is_unaffected_and_noted() {
    if has_java() {
        let report = check(fixture("$Prints").start().unwrap()).cases(60).report().unwrap();
        assert!(report.passed() && report.to_string().contains("it printed output of its own"), "{report}");
    }
}

#[test]
fn an_error_a_loop_or_an_exit_gives_a_shrunk_trace_and_leaves_no_process() {
    if has_java() {
        for (class, outcome) in [
            ("Recurses", "throws java.lang.StackOverflowError"),
            ("Loops", "hangs"),
            ("Exits", "crashes \"exit status: 3"),
        ] {
            let name = format!("jvm:Fixtures${class}");
            let report = run(&[
                "check",
                &name,
                "--classpath",
                fixtures(),
                "--timeout",
                "1",
                "--fail-fast",
                "-j1",
                "--format",
                "json",
            ])
            .exits(1)
            .json();
            let failure = &report["subjects"][0]["failures"][0];
            assert!(failure["steps"] == 1 && failure["actual"].as_str().unwrap().starts_with(outcome), "{failure:#}");
            assert!(!is_running(&name[4..]));
        }
    }
}

fn is_running(fixture: &str) -> bool {
    let processes = std::fs::read_dir("/proc").into_iter().flatten();
    let mut commands = processes.filter_map(|entry| std::fs::read(entry.ok()?.path().join("cmdline")).ok());
    commands.any(|line| [fixtures(), fixture].iter().all(|word| String::from_utf8_lossy(&line).contains(word)))
}

#[test]
fn a_hanging_jvm_ends_even_if_the_harness_is_killed_as_it_starts() {
    if has_java() {
        let args = ["check", "jvm:Fixtures$OutlivesTheHarness", "--classpath", fixtures(), "--profile", "list", "-j1"];
        let status = command(&args).output().unwrap().status;
        let has_ended = |_| {
            std::thread::sleep(std::time::Duration::from_millis(100));
            !is_running("OutlivesTheHarness")
        };
        assert!(!status.success() && (0..300).any(has_ended), "{status}");
    }
}

#[test]
fn a_broken_set_up_says_what_to_do() {
    assert!(
        run(&["check", "jvm:java.util.ArrayList", "--java", "/no/such/java"]).exits(2).err.contains("install a JDK")
    );
    if has_java() {
        let cases = [
            ("jvm:a.b.Missing", "with --classpath"),
            ("jvm:Fixtures$NeedsArgument", "no public constructor without arguments"),
            ("jvm:java.lang.String", "not a java.util.Collection"),
            ("jvm:Fixtures::thaw", "no public static method thaw"),
        ];
        for (name, message) in cases {
            let run = run(&["check", name, "--classpath", fixtures()]).exits(2);
            assert!(run.err.contains(message), "{}", run.err);
        }
        assert!(run(&["check", "jvm:ArrayDeque", "--profile", "list"]).exits(2).err.contains("the class is `deque`"));
    }
}

#[test]
fn the_known_bugs_of_java_libraries_are_found() {
    let jars = ["/usr/share/java/commons-collections4-4.2.jar", "/usr/share/java/fastutil-8.5.11.jar"];
    if has_java()
        && needs("commons-collections4 4.2 and fastutil 8.5.11", jars.iter().all(|jar| Path::new(jar).exists()))
    {
        let expected: [(&str, &[&str]); 2] = [
            ("org.apache.commons.collections4.list.NodeCachingLinkedList", &["collection.add", "view.bounds"]),
            ("it.unimi.dsi.fastutil.objects.ObjectArrayList", &["iterator.remove-before-next"]),
        ];
        for (jar, (class, broken)) in jars.into_iter().zip(expected) {
            let report = check(Jvm::new(class).classpath(jar).start().unwrap()).cases(2000).report().unwrap();
            assert!(broken.iter().all(|rule| rules(&report).contains(rule)), "{report}");
        }
    }
}
