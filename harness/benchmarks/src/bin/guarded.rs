//! Runs `check` on one of the fuzzer's guarded faults, from a seed, until it is found. `fuzz/benchmark` sets the limit.
//!
//! With no arguments it lists them.

#[path = "../../../../fuzz/fuzz_targets/subject/guarded.rs"]
mod guarded;

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [name, seed] = &arguments[..] else {
        return guarded::FAULTS.iter().for_each(|(name, _)| println!("{name}"));
    };
    let subject = guarded::subject(name).expect("it names a guarded fault");
    let (seed, day) = (seed.parse().expect("the seed is a number"), std::time::Duration::from_secs(86_400));
    println!("{}", seqcheck::check(subject).seed(seed).time(day).fail_fast().no_save().report().expect("it runs"));
}
