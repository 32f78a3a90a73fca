//! The time to a first shrunk failure on sequences with known bugs, by seqcheck and by proptest-state-machine.
//!
//! An argument keeps only the crates whose names contain it.

#[allow(dead_code)]
#[path = "../adapters.rs"]
mod adapters;
mod machine;
mod subjects;

use std::time::{Duration, Instant};

use machine::search;
use seqcheck::Subject;

const SEEDS: u64 = 3;
const LIMIT: Duration = Duration::from_secs(10);

/// Takes a seed, and gives the length of the shrunk failure, and its last call or its rule.
type Search = fn(u64, Duration) -> Option<(usize, String)>;
type Adapter = fn() -> Box<dyn Subject>;

const CRATES: [(&str, Adapter, Search); 8] = [
    ("tinyvec 0.4.0", adapters::tinyvec_iterator, search::<subjects::TinyvecIterator>),
    ("tinyvec 0.2.0", adapters::tinyvec_remove, search::<subjects::TinyvecRemove>),
    ("heapless 0.9.3", adapters::heapless_deque::<6>, search::<subjects::Heapless>),
    ("ringbuffer 0.8.1", adapters::ringbuffer, search::<subjects::Ringbuffer>),
    ("dlv-list 0.1.2", adapters::dlv_list, search::<subjects::DlvList>),
    ("smallvec 1.6.0", adapters::smallvec, search::<subjects::Smallvec>),
    ("thin-vec 0.2.15", adapters::thin_vec, search::<subjects::ThinVec>),
    ("im 15.1.0", adapters::im_tree, search::<subjects::Im>),
];

/// The medians of the time and the length, where a miss counts as longest.
fn measure(search: impl Fn(u64) -> Option<(usize, String)>) -> String {
    let run = |seed: u64| {
        let start = Instant::now();
        search(seed).map(|failure| (start.elapsed(), failure))
    };
    let (mut times, mut failures): (Vec<Duration>, Vec<(usize, String)>) = (0..SEEDS).filter_map(run).unzip();
    times.sort();
    failures.sort();
    let (middle, found) = (SEEDS as usize / 2, format!("found {} of {SEEDS}", times.len()));
    let (Some(time), Some((steps, what))) = (times.get(middle), failures.get(middle)) else { return found };
    format!("{found}, {:.3} s, {steps} steps, {what}", time.as_secs_f64())
}

fn main() {
    let wanted = std::env::args().nth(1).unwrap_or_default();
    // Shrinking a state machine's failure panics hundreds of times.
    std::panic::set_hook(Box::new(|_| ()));
    println!("{:18} {:52} proptest-state-machine", "crate", "seqcheck");
    for (name, adapter, search) in CRATES.into_iter().filter(|(name, ..)| name.contains(&wanted)) {
        let ours = measure(|seed| {
            let check = seqcheck::check(adapter()).seed(seed).time(LIMIT).fail_fast().no_save();
            // smallvec's bug overruns the heap.
            let check = if name.starts_with("smallvec") { check.isolate() } else { check };
            let report = check.report().expect("the adapters are complete");
            report.failures().first().map(|failure| (failure.steps(), failure.rule().to_owned()))
        });
        println!("{name:18} {ours:52} {}", measure(|seed| search(seed, LIMIT)));
    }
}
