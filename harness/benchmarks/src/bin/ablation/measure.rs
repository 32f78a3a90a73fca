//! Switches off each heuristic and each pass in turn, and prints what changes. `impls/known-bugs` uses this file too.
//!
//! | Variable | Sets |
//! |---|---|
//! | `SEEDS` | the most seeds for each fault: by default 6 for the heuristics, and 2 for the passes |
//! | `STEPS` | the steps that the seeds of one fault share, 100,000 by default; the passes give each seed three times that |
//! | `ONLY` | the heuristics and passes to measure: names joined by commas, or `heuristics`, or `passes` |
//!
//! Passes can stand in for each other, so `ONLY` also takes several joined by `+`, and switches them off together.

use std::ops::Range;

use seqcheck::Subject;
use seqcheck::ablation::{search, shrink, switches};

/// A name, and how to make the subject.
pub type Fault<'a> = (&'a str, &'a dyn Fn() -> Box<dyn Subject>);

/// How many of the faults that an entry matters to are named.
const NAMED: usize = 3;
/// A fault that seems to take this many times as many steps is searched for again, with other seeds.
const SUSPECT_RATIO: f64 = 3.0;
/// That second search, and the one with nothing switched off, have this many times the seeds and steps.
const CARE: u64 = 4;

fn number(variable: &str, default: u64) -> u64 {
    let parse = |text: String| text.parse().ok().filter(|&number| number > 0);
    std::env::var(variable)
        .map_or(Some(default), parse)
        .unwrap_or_else(|| panic!("{variable} must be a positive number"))
}

pub fn measure(title: &str, faults: &[Fault<'_>]) {
    let (steps, [heuristics, passes]) = (number("STEPS", 100_000), switches());
    let only = std::env::var("ONLY").unwrap_or("heuristics,passes".to_owned());
    let only: Vec<&str> = only.split(',').collect();
    let names = only.iter().flat_map(|entry| entry.split('+')).filter(|name| !["heuristics", "passes"].contains(name));
    for name in names {
        assert!(
            heuristics.iter().chain(&passes).any(|known| known == name),
            "ONLY: there is no `{name}` to switch off"
        );
    }
    let chosen = |group: &str, names: &[String]| -> Vec<String> {
        let is_in_group = |entry: &&&str| names.iter().any(|name| entry.split('+').next() == Some(name));
        if only.contains(&group) {
            names.to_vec()
        } else {
            only.iter().filter(is_in_group).map(|&entry| entry.to_owned()).collect()
        }
    };
    if !faults.is_empty() {
        println!("\n{title}: {} subjects", faults.len());
        measure_heuristics(faults, &chosen("heuristics", &heuristics), number("SEEDS", 6), steps);
        measure_passes(faults, &chosen("passes", &passes), number("SEEDS", 2), 3 * steps);
    }
}

/// The searches for one fault.
struct Searches {
    found: u64,
    steps: u64,
}

impl Searches {
    /// Searches with one seed after another, until the seeds or the steps run out.
    fn run((_, make): &Fault<'_>, seeds: Range<u64>, most_steps: u64, without: &str) -> Searches {
        let mut all = Searches { found: 0, steps: 0 };
        for seed in seeds {
            if all.steps < most_steps {
                let (steps, case) = search(make(), seed, most_steps - all.steps, without).expect("it runs");
                all = Searches { found: all.found + u64::from(case.is_some()), steps: all.steps + steps };
            }
        }
        all
    }

    /// If nothing was found, this is less than the true figure.
    fn steps_per_find(&self) -> f64 {
        self.steps.max(1) as f64 / self.found.max(1) as f64
    }
}

fn measure_heuristics(faults: &[Fault<'_>], heuristics: &[String], seeds: u64, steps: u64) {
    if heuristics.is_empty() {
        return;
    }
    let run = |fault, without: &str| Searches::run(fault, 0..seeds, steps, without);
    let run_again = |fault, without: &str| Searches::run(fault, seeds..seeds + CARE * seeds, CARE * steps, without);
    let usual: Vec<_> = faults.iter().map(|fault| (fault, run(fault, ""), run_again(fault, ""))).collect();
    let found = usual.iter().filter(|(_, first, _)| first.found > 0).count();
    println!(
        "\n| Without | Found | Steps | Slowed | Slowed most |\n|---|---|---|---|---|\n| nothing | {found} | 1.00 | | |"
    );
    for heuristic in heuristics {
        let (mut found, mut logarithms, mut slowed) = (0, 0.0, Vec::new());
        for (fault, first, second) in &usual {
            let without = run(fault, heuristic);
            found += usize::from(without.found > 0);
            logarithms += (without.steps_per_find() / first.steps_per_find()).ln();
            // A miss proves little by its ratio, so every miss of a fault that can be found is suspect.
            let is_missed = without.found == 0 && second.found >= CARE;
            if is_missed || without.steps_per_find() >= SUSPECT_RATIO * second.steps_per_find() {
                let again = run_again(fault, heuristic);
                let (ratio, bound) =
                    (again.steps_per_find() / second.steps_per_find(), ["over ", ""][usize::from(again.found > 0)]);
                slowed.extend((ratio >= SUSPECT_RATIO).then(|| (ratio, format!("{} ({bound}{ratio:.0})", fault.0))));
            }
        }
        slowed.sort_by(|one, other| other.0.total_cmp(&one.0));
        let named: Vec<&str> = slowed.iter().take(NAMED).map(|(_, text)| text.as_str()).collect();
        let mean = (logarithms / faults.len() as f64).exp();
        println!("| `{heuristic}` | {found} | {mean:.2} | {} | {} |", slowed.len(), named.join(", "));
    }
}

/// What became of the shrinks without one pass.
#[derive(Default)]
struct Shrinks<'a> {
    /// Those in which the pass, when it is on, does anything.
    helped: usize,
    longer: Vec<&'a str>,
    shorter: usize,
    /// As long, but with more elements, larger numbers or less basic calls.
    less_simple: usize,
    runs: u64,
}

fn measure_passes(faults: &[Fault<'_>], passes: &[String], seeds: u64, steps: u64) {
    if passes.is_empty() {
        return;
    }
    let ([_, all], mut cases, mut usual_runs) = (switches(), 0, 0);
    let mut rows: Vec<Shrinks<'_>> = passes.iter().map(|_| Shrinks::default()).collect();
    for (&(name, make), seed) in faults.iter().flat_map(|fault| (1..=seeds).map(move |seed| (fault, seed))) {
        let (_, Some(case)) = search(make(), seed, steps, "").expect("it runs") else { continue };
        let usual = shrink(make(), &case, &[]).expect("it runs");
        (cases, usual_runs) = (cases + 1, usual_runs + usual.runs);
        for (pass, row) in passes.iter().zip(&mut rows) {
            let off: Vec<&str> = pass.split('+').collect();
            let counts = || {
                all.iter().zip(&usual.counts).filter(|(name, _)| off.contains(&name.as_str())).map(|(_, count)| count)
            };
            // A pass that never helped cannot have changed the result.
            if counts().all(|count| count.successes == 0) {
                row.runs += usual.runs.saturating_sub(counts().map(|count| count.runs).sum());
                continue;
            }
            let without = shrink(make(), &case, &off).expect("it runs");
            row.helped += 1;
            row.runs += without.runs;
            row.longer.extend((without.lines > usual.lines).then_some(name));
            row.shorter += usize::from(without.lines < usual.lines);
            row.less_simple += usize::from(without.lines == usual.lines && without.key > usual.key);
        }
    }
    println!("\n{cases} failing cases, shrunk in {usual_runs} runs of the subject\n");
    println!(
        "| Without | Helped | Longer | Shorter | Less simple | Runs | Made longer |\n|---|---|---|---|---|---|---|"
    );
    for (pass, Shrinks { helped, mut longer, shorter, less_simple, runs }) in passes.iter().zip(rows) {
        let (count, runs) = (longer.len(), runs as f64 / usual_runs.max(1) as f64);
        longer.dedup();
        longer.truncate(NAMED);
        println!("| `{pass}` | {helped} | {count} | {shorter} | {less_simple} | {runs:.2} | {} |", longer.join(", "));
    }
}
