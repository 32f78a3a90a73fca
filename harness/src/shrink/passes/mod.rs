//! The passes, each of which tries one sort of edit.

mod amounts;
mod by_index;
mod inputs;
mod keys;
mod random_walk;
mod restart;
mod rewrite;
mod simplest_first;
mod start;
mod structure;
#[cfg(test)]
mod tests;
mod turnover;
mod values;

pub(crate) use {by_index::by_index, rewrite::substitutes};

use super::Shrinker;

/// When a pass is run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stage {
    /// These are tried once, before any other.
    Opening,
    /// These are cheap, and are repeated until none helps.
    Basic,
    /// These may change which calls are made. They are tried one at a time, once the basic ones are stuck.
    Rewriting,
    /// These take quadratic time, and are tried after those.
    Thorough,
    /// These look for other ways to the failure, and shrink what they find by the stages above.
    Exploring,
    /// These make a script easier to read, but no simpler.
    Tidying,
}

pub(crate) struct Pass {
    pub name: &'static str,
    pub stage: Stage,
    pub run: fn(&mut Shrinker<'_>),
}

macro_rules! passes {
    ($($stage:ident: $($module:ident::$pass:ident),*;)*) => {
        &[$($(Pass { name: stringify!($pass), stage: Stage::$stage, run: $module::$pass },)*)*]
    };
}

/// In the order in which they are tried. The `ablation` benchmark measures what each is worth.
pub(crate) const PASSES: &[Pass] = passes! {
    Opening: simplest_first::simplest_first;
    Basic: turnover::pair_insertions_with_removals, structure::delete_steps, structure::drop_injections,
        start::start_later, keys::drop_repeated_keys, values::simplify_values, amounts::lower_amounts,
        structure::bypass_handles, structure::merge_neighbours, amounts::lower_together, values::lower_values,
        inputs::simplify_input;
    Rewriting: by_index::replace_iterators, rewrite::rewrite_calls, rewrite::delete_and_rewrite;
    Thorough: start::move_into_init, amounts::delete_and_adjust, inputs::redraw_input;
    Exploring: restart::restart_nearby, random_walk::random_walk;
    Tidying: structure::end_in_disposal, structure::separate_handles;
};
