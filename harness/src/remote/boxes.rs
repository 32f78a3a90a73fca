//! Explains the failure of a Java class that compares elements with `==`.

use seqcheck_model::{Elem, Step};

use crate::tuning::shrinker::TINY_SCRIPT;

pub(super) const REMARK: &str =
    "128 is the least positive Integer that Java boxes anew each time, so look for `==` in place of `equals`";

/// Such a failure shrinks to a few steps that give this value twice.
const LEAST_UNCACHED: Elem = Some(128);

pub(super) fn needs_equal_boxes(init: &[Elem], steps: &[Step]) -> bool {
    let values = init.iter().chain(steps.iter().flat_map(Step::elements));
    init.len() + steps.len() <= TINY_SCRIPT && values.filter(|&&value| value == LEAST_UNCACHED).count() > 1
}
