//! Searches and shrinks with one heuristic or pass switched off, for the `ablation` benchmark.

use seqcheck_model::Subject;

use crate::error::Result;
use crate::generate::{Generator, Style};
use crate::run::{CaseRunner, Conformance, Hit, OfferedCalls, Tally, silence_subject_panics};
use crate::shrink::{Complexity, PASSES, PassCount, Shrinker};
use crate::tuning::generator::Heuristic;

/// The names of the generator's heuristics, and of the shrinker's passes.
pub fn switches() -> [Vec<String>; 2] {
    let heuristics = Heuristic::USUAL_CHANCES.iter().map(|(heuristic, _)| format!("{heuristic:?}"));
    [heuristics.collect(), PASSES.iter().map(|pass| pass.name.to_owned()).collect()]
}

/// A failing case that has not been shrunk.
pub struct FailingCase(Hit);

/// Draws cases as a counted run does, until one fails or `most_steps` have run. Returns the steps run, and that case.
pub fn search(
    subject: Box<dyn Subject>,
    seed: u64,
    most_steps: u64,
    without: &str,
) -> Result<(u64, Option<FailingCase>)> {
    silence_subject_panics();
    let offered = &OfferedCalls::of(&[&*subject], None, &[])?;
    let switched_off = Heuristic::USUAL_CHANCES.iter().map(|row| row.0).find(|it| format!("{it:?}") == without);
    let mut generator = Generator::new(offered, Style { switched_off, ..Style::default() });
    let (mut runner, mut tally, mut steps) = (Conformance { subject, offered }, Tally::new(offered, false), 0);
    for (index, seed) in (0..most_steps).zip(crate::search::case_seeds(seed)) {
        generator.begin(seed, index);
        let (ran, hit) = runner.examine_case(&mut generator, &mut tally)?;
        steps += ran;
        if hit.is_some() || steps >= most_steps {
            return Ok((steps, hit.map(FailingCase)));
        }
    }
    Ok((steps, None))
}

/// A shrunk failure's length and whole sort key, with the scripts run in all and the count of each pass.
pub struct Shrunk<K> {
    pub lines: usize,
    pub key: K,
    pub runs: u64,
    pub counts: Vec<PassCount>,
}

/// Shrinks as a search does its first failure.
pub fn shrink(subject: Box<dyn Subject>, case: &FailingCase, without: &[&str]) -> Result<Shrunk<impl Ord + use<>>> {
    let offered = &OfferedCalls::of(&[&*subject], None, &[])?;
    let mut runner = Conformance { subject, offered };
    let mut shrinker = Shrinker::new(&mut runner, offered, case.0.clone());
    shrinker.switched_off = without;
    shrinker.shrink()?;
    shrinker.across_rules(Shrinker::shrink)?;
    shrinker.canonicalize()?;
    let key = Complexity::of(&shrinker.across_rules(Shrinker::polish)?.script);
    Ok(Shrunk { lines: key.lines, key, runs: shrinker.runs, counts: shrinker.counts.to_vec() })
}
