//! The randomness of one case, and the macros in which the tuning tables are written.

use fastrand::Rng;

use super::tuning::{Chances, Heuristic, NotableSize};

/// The chance of what always happens. Chances are in 256ths.
pub(super) const ALWAYS: u16 = 256;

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
        pub(super) enum $choice { $($variant,)* }

        impl $choice {
            #[inline(always)]
            pub fn draw(random: &mut super::random::Random) -> Self {
                let (drawn, mut sum) = (random.below(0 $(+ $weight)*), 0);
                $(sum += $weight; if drawn < sum { return Self::$variant; })*
                unreachable!("the number drawn is below the sum of the weights")
            }
        }
    )*};
}
pub(super) use {heuristics, weighted_choices};

pub(super) struct Random {
    pub rng: Rng,
    chances: [u16; Heuristic::USUAL_CHANCES.len()],
    switched_off: Option<Heuristic>,
}

impl Random {
    /// Every chance starts at 0.
    pub fn new(seed: u64, switched_off: Option<Heuristic>) -> Random {
        Random { rng: Rng::with_seed(seed), chances: [0; Heuristic::USUAL_CHANCES.len()], switched_off }
    }

    /// Gives each of these heuristics one of its listed chances, for the rest of the case.
    pub fn set_chances(&mut self, rows: Chances) {
        for &(heuristic, chances) in rows {
            self.chances[heuristic as usize] = self.pick(chances) * u16::from(self.switched_off != Some(heuristic));
        }
    }

    pub fn rule_out(&mut self, heuristic: Heuristic) {
        self.chances[heuristic as usize] = 0;
    }

    #[inline(always)]
    pub fn chance(&self, heuristic: Heuristic) -> u16 {
        self.chances[heuristic as usize]
    }

    /// Decides whether to use the heuristic this time.
    #[inline(always)]
    pub fn uses(&mut self, heuristic: Heuristic) -> bool {
        self.happens(self.chance(heuristic))
    }

    #[inline(always)]
    pub fn happens(&mut self, chance: u16) -> bool {
        chance > 0 && u16::from(self.rng.u8(..)) < chance
    }

    /// A number below `limit`, or 0. Its bias is too slight to matter, and removing it would cost a branch.
    #[inline(always)]
    pub fn below(&mut self, limit: usize) -> usize {
        ((u128::from(self.rng.u64(..)) * limit as u128) >> 64) as usize
    }

    #[inline(always)]
    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// Draws uniformly, in one pass.
    pub fn one_of<T>(&mut self, choices: impl Iterator<Item = T>) -> Option<T> {
        choices.zip(1..).fold(None, |kept, (choice, seen)| if self.below(seen) == 0 { Some(choice) } else { kept })
    }

    /// A number at most `distance` away from `number`.
    pub fn near(&mut self, number: usize, distance: usize) -> usize {
        (number + self.below(2 * distance + 1)).saturating_sub(distance)
    }

    /// A size up to `limit`, which is often one at which collections change their layout.
    pub fn size(&mut self, limit: usize) -> usize {
        if !self.uses(Heuristic::NotableSize) {
            return self.below(limit + 1);
        }
        // Mostly the largest power of two, since smaller sizes have cases of their own.
        let top = limit.max(1).ilog2();
        let power = 1_usize << if self.rng.bool() { top } else { self.rng.u32(..=top).max(self.rng.u32(..=top)) };
        limit.min(match NotableSize::draw(self) {
            NotableSize::PowerOfTwo => power,
            NotableSize::NearPowerOfTwo => self.near(power, 2),
            NotableSize::NearPowerOfTen => self.near(10_usize.pow(power.ilog10()), 1),
            NotableSize::BetweenPowers => power + self.below(power),
        })
    }
}
