//! Every sequence of seven ListIterator calls on a list of three, by seqcheck and by Guava's tester.

use std::process::Command;

use seqcheck::java::Ported;
use seqcheck_benchmarks::{cpu_timed, median};
use seqcheck_impls::ArrayList;

const DEPTH: usize = 7;
const ROUNDS_ON_EACH_SIDE: usize = 5;

/// Where Debian's libguava-testlib-java and junit4 put their jars. `GUAVA_CLASSPATH` overrides it.
const GUAVA: &str = "/usr/share/java/guava-testlib.jar:/usr/share/java/guava.jar:/usr/share/java/junit4.jar";

/// The number of sequences, and the CPU-seconds that they took, not counting the JVM's start.
fn guava() -> Result<(f64, f64), String> {
    let classpath = std::env::var("GUAVA_CLASSPATH").unwrap_or_else(|_| GUAVA.to_owned());
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/java/GuavaExhaust.java");
    let output = Command::new("java")
        .args(["-cp", &classpath, source, &DEPTH.to_string()])
        .output()
        .map_err(|cause| cause.to_string())?;
    let printed = String::from_utf8_lossy(&output.stdout);
    match printed.split_whitespace().filter_map(|number| number.parse().ok()).collect::<Vec<f64>>()[..] {
        [sequences, seconds] => Ok((sequences, seconds)),
        _ => Err(String::from_utf8_lossy(&output.stderr).lines().next().unwrap_or_default().to_owned()),
    }
}

pub fn compare() {
    let run = |_| {
        let subject = Ported::list("nulls fail-fast", ArrayList::from_iter);
        let (report, time) = cpu_timed(|| seqcheck::check(subject).exhaust(DEPTH).no_save().report().expect("it runs"));
        assert!(report.passed());
        (time.as_secs_f64(), report.cases())
    };
    // Guava's one round lasts as long as twenty of ours, and a machine's speed drifts, so ours stand on both sides of it.
    let mut rounds: Vec<(f64, u64)> = (0..ROUNDS_ON_EACH_SIDE).map(run).collect();
    let theirs = guava();
    rounds.extend((0..ROUNDS_ON_EACH_SIDE).map(run));
    let (ours, sequences) = median(rounds);
    println!("ListIterator on 3 elements, depth {DEPTH}");
    println!("  seqcheck                {sequences} sequences in {ours:5.2} CPU-seconds");
    match theirs {
        Ok((sequences, seconds)) => {
            println!(
                "  Guava ListIteratorTester {sequences} sequences in {seconds:5.2} CPU-seconds   seqcheck is {:.1} times as fast",
                seconds / ours
            );
        }
        Err(cause) => println!("  Guava did not run ({cause}); it needs java, and guava-testlib with JUnit 4"),
    }
}
