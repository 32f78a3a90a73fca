//! seqcheck's speed beside its peers', as ratios within one run.

mod exhaustive;
mod random;

fn main() {
    random::compare();
    exhaustive::compare();
}
