//! How many reports one planted fault gives, and whether faults hide each other, in a default library check.
//!
//! An argument keeps only the faults whose names contain it, or one of its comma-separated parts. `SEED` sets
//! another seed than 0, which also picks other combinations, and `VERBOSE` prints the reports that miss the mark.

use seqcheck::{Report, Subject};
use seqcheck_impls::{BuiltIn, Kind, built_ins};

/// How often a combination is drawn around a fault, in search of one that can be planted.
const DRAWS: usize = 10;

fn check(subject: Box<dyn Subject>, seed: u64) -> Report {
    seqcheck::check(subject).seed(seed).no_save().report().expect("it runs")
}

fn fails_on(subject: Box<dyn Subject>, trace: &str) -> bool {
    seqcheck::check(subject).replay(trace).report().is_ok_and(|report| !report.passed())
}

/// A fault that a default check finds by itself, with the trace that it gives.
struct Found<'a> {
    fault: &'a BuiltIn,
    trace: String,
}

fn alone(faults: &[BuiltIn], seed: u64, is_verbose: bool) -> Vec<Found<'_>> {
    let (mut found, mut counts) = (Vec::new(), Vec::new());
    for fault in faults {
        let report = check(fault.subject(), seed);
        let Some(first) = report.failures().first() else { continue };
        if report.failures().len() > 1 {
            println!("{} gives {} reports", fault.name(), report.failures().len());
            print!("{}", if is_verbose { report.to_string() } else { String::new() });
        }
        counts.push(report.failures().len());
        found.push(Found { fault, trace: first.trace().to_owned() });
    }
    let (mean, most) = (counts.iter().sum::<usize>() as f64 / counts.len() as f64, counts.iter().max().unwrap_or(&0));
    println!("alone: {} of {} found, with {mean:.2} reports on average and at most {most}", found.len(), faults.len());
    found
}

/// The subject with all these faults, unless they are in different collections or one undoes another.
fn combined(faults: &[&Found<'_>]) -> Option<Box<dyn Subject>> {
    let others: Vec<&BuiltIn> = faults[1..].iter().map(|found| found.fault).collect();
    let subject = || faults[0].fault.combined_with(&others);
    let shows = |found: &&Found<'_>| subject().is_some_and(|subject| fails_on(subject, &found.trace));
    let is_another =
        |found: &&Found<'_>| faults.iter().filter(|other| std::ptr::eq(other.fault, found.fault)).count() == 1;
    let profile = |found: &Found<'_>| found.trace.lines().next().map(str::to_owned);
    let is_one_sort = faults.iter().all(|found| profile(found) == profile(faults[0]));
    subject().filter(|_| is_one_sort && faults.iter().all(is_another) && faults.iter().all(shows))
}

fn together(found: &[Found<'_>], size: usize, seed: u64, is_verbose: bool) {
    let (mut rng, mut planted, mut reported, mut reports) = (fastrand::Rng::with_seed(seed), 0, 0, 0);
    for first in found {
        let family: Vec<&Found<'_>> =
            found.iter().filter(|other| first.fault.combined_with(&[other.fault]).is_some()).collect();
        let mut draw =
            || [first].into_iter().chain((1..size).filter_map(|_| rng.choice(&family).copied())).collect::<Vec<_>>();
        let drawn = (0..DRAWS).map(|_| draw()).filter_map(|faults| Some((combined(&faults)?, faults)));
        for (subject, faults) in drawn.take(1) {
            let report = check(subject, seed);
            (planted, reports) = (planted + faults.len(), reports + report.failures().len());
            for fault in faults.iter().map(|found| found.fault) {
                // A report is of a fault if its trace fails with that fault alone.
                if report.failures().iter().any(|failure| fails_on(fault.subject(), failure.trace())) {
                    reported += 1;
                } else {
                    println!(
                        "{} is hidden in {}",
                        fault.name(),
                        faults.iter().map(|found| found.fault.name()).collect::<Vec<_>>().join("+")
                    );
                    print!("{}", if is_verbose { report.to_string() } else { String::new() });
                }
            }
        }
    }
    let (share, mean) = (100.0 * reported as f64 / planted as f64, reports as f64 / planted as f64);
    println!("{size} at once: {reported} of {planted} reported ({share:.1}%), with {mean:.2} reports for each fault");
}

fn main() {
    let seed: u64 = std::env::var("SEED").map_or(0, |seed| seed.parse().expect("SEED is a number"));
    let (filter, is_verbose) = (std::env::args().nth(1).unwrap_or_default(), std::env::var_os("VERBOSE").is_some());
    let mut faults = built_ins();
    faults.retain(|known| known.kind() == Kind::Fault && filter.split(',').any(|part| known.name().contains(part)));
    let mut found = alone(&faults, seed, is_verbose);
    // Behind another fault, an endless iterator can hang a call, which would end this process.
    found.retain(|found| !found.fault.name().contains("endless"));
    for size in [2, 3] {
        together(&found, size, seed, is_verbose);
    }
}
