//! The macros in which the tuning tables are written.

/// A number below `limit`, or 0. Its bias is too slight to matter, and removing it would cost a branch.
#[inline(always)]
pub(crate) fn below(rng: &mut fastrand::Rng, limit: usize) -> usize {
    ((u128::from(rng.u64(..)) * limit as u128) >> u64::BITS) as usize
}

/// Declares `Heuristic`, from rows of a name and the chances that a case may give it.
macro_rules! heuristics {
    ($($name:ident: $chances:expr,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Heuristic { $($name,)* }

        impl Heuristic {
            pub const USUAL_CHANCES: Chances = &[$((Heuristic::$name, &$chances),)*];
        }
    };
}

/// Declares enums whose `draw` gives each variant as often as its weight says.
macro_rules! weighted_choices {
    ($($choice:ident { $($variant:ident: $weight:literal),* })*) => {$(
        #[derive(Clone, Copy)]
        pub(crate) enum $choice { $($variant,)* }

        impl $choice {
            #[inline(always)]
            pub fn draw(rng: &mut fastrand::Rng) -> Self {
                let (drawn, mut sum) = (crate::tuning::below(rng, 0 $(+ $weight)*), 0);
                $(sum += $weight; if drawn < sum { return Self::$variant; })*
                unreachable!("the number drawn is below the sum of the weights")
            }
        }
    )*};
}
pub(super) use {heuristics, weighted_choices};
