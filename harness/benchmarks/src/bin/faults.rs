//! How soon each planted fault is found, and how well it shrinks, over 20 seeds.
//!
//! An argument keeps only the faults whose names contain it, and `SEEDS` sets another number of seeds.

use std::path::Path;
use std::time::Duration;

use seqcheck_benchmarks::{cpu_timed, median};
use seqcheck_impls::{BuiltIn, Kind, built_ins};

const PATIENCE: Duration = Duration::from_secs(10);

/// A repeated step counts as two, as it does for the shrinker.
fn length(trace: &str) -> usize {
    let weight = |line: &str| match line.split_whitespace().next() {
        None | Some("#" | "profile" | "case" | "init") => 0,
        Some("repeat" | "and") => 2,
        Some(_) => 1,
    };
    trace.lines().map(weight).sum()
}

fn corpus_length(fault: &BuiltIn) -> usize {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../../corpus/faults/{}.trace", fault.name()));
    let trace = std::fs::read_to_string(&path).unwrap_or_else(|cause| panic!("{}: {cause}", path.display()));
    length(&trace)
}

fn main() {
    let seeds: u64 = std::env::var("SEEDS").map_or(20, |seeds| seeds.parse().expect("SEEDS is a number"));
    let filter = std::env::args().nth(1).unwrap_or_default();
    let (mut runs, mut found, mut minimal, mut slowest) = (0, 0, 0, Duration::ZERO);
    println!(
        "{:36} {:>6} {:>12} {:>12} {:>9} {:>9} {:>8} {:>8}",
        "fault", "found", "median steps", "most steps", "median ms", "most ms", "shortest", "reached"
    );
    for fault in built_ins().iter().filter(|known| known.kind() == Kind::Fault && known.name().contains(&filter)) {
        let search = |seed: u64| {
            cpu_timed(|| {
                seqcheck::check(fault.subject())
                    .seed(seed)
                    .time(PATIENCE)
                    .fail_fast()
                    .no_save()
                    .report()
                    .expect("it runs")
            })
        };
        let results: Vec<_> = (1..=seeds).map(search).collect();
        let lengths: Vec<usize> = results
            .iter()
            .filter_map(|(report, _)| report.failures().first())
            .map(|failure| length(failure.trace()))
            .collect();
        let steps: Vec<u64> = results.iter().map(|(report, _)| report.steps()).collect();
        let times: Vec<Duration> = results.iter().map(|(_, time)| *time).collect();
        let (most_steps, most_time) =
            (steps.iter().copied().max().unwrap_or(0), times.iter().copied().max().unwrap_or_default());
        let minimum = lengths.iter().copied().fold(corpus_length(fault), usize::min);
        let at_minimum = lengths.iter().filter(|&&length| length <= minimum).count();
        println!(
            "{:36} {:>6} {:>12} {most_steps:>12} {:>9.1} {:>9.1} {minimum:>8} {at_minimum:>8}",
            fault.name(),
            lengths.len(),
            median(steps),
            median(times).as_secs_f64() * 1000.0,
            most_time.as_secs_f64() * 1000.0,
        );
        (runs, found, minimal, slowest) =
            (runs + seeds, found + lengths.len(), minimal + at_minimum, slowest.max(most_time));
    }
    let share = 100.0 * minimal as f64 / runs as f64;
    println!(
        "found in {found} of {runs} runs, the slowest in {slowest:.2?} with shrinking; {share:.1}% reached the shortest trace"
    );
}
