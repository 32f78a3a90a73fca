//! Copies of a script with some steps changed.

use seqcheck_model::{Script, Step};

pub(super) fn with_steps(script: &Script, index: usize, steps: impl IntoIterator<Item = Step>) -> Script {
    let mut script = script.clone();
    script.steps.splice(index..=index, steps);
    script
}

pub(super) fn with_step(script: &Script, index: usize, step: Step) -> Script {
    with_steps(script, index, [step])
}

pub(super) fn without_step(script: &Script, index: usize) -> Script {
    with_steps(script, index, [])
}

/// The script with `ending` in place of all its steps from `index` on.
pub(super) fn with_ending(script: &Script, index: usize, ending: &[Step]) -> Script {
    Script { init: script.init.clone(), steps: [&script.steps[..index], ending].concat() }
}
