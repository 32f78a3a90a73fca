//! seqcheck's speed beside its peers', as ratios within one run. The argument `random` or `exhaustive` picks one.

mod exhaustive;
mod random;

fn main() {
    let wanted = std::env::args().nth(1);
    for (name, compare) in [("random", random::compare as fn()), ("exhaustive", exhaustive::compare)] {
        if wanted.as_ref().is_none_or(|wanted| wanted == name) {
            compare();
        }
    }
}
