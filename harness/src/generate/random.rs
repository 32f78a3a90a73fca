//! The randomness of one case.

use fastrand::Rng;

use crate::tuning::below;
use crate::tuning::generator::{Chances, Heuristic, NotableSize};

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

    /// A number below `limit`, or 0.
    #[inline(always)]
    pub fn below(&mut self, limit: usize) -> usize {
        below(&mut self.rng, limit)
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
        limit.min(match NotableSize::draw(&mut self.rng) {
            NotableSize::PowerOfTwo => power,
            NotableSize::NearPowerOfTwo => self.near(power, 2),
            NotableSize::NearPowerOfTen => self.near(10_usize.pow(power.ilog10()), 1),
            NotableSize::BetweenPowers => power + self.below(power),
        })
    }
}
