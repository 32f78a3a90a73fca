//! The character of one case, drawn before its first step. Each case tries a different mix: swarm testing.

use fastrand::Rng;

/// A probability, in 256ths.
#[derive(Clone, Copy)]
pub(super) struct Chance(pub u16);

impl Chance {
    pub const NEVER: Chance = Chance(0);
    pub const ALWAYS: Chance = Chance(256);

    #[inline]
    pub fn hits(self, rng: &mut Rng) -> bool {
        self.0 >= 256 || (self.0 > 0 && u16::from(rng.u8(..)) < self.0)
    }
}

#[inline]
pub(super) fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

/// A size up to `limit`: at or beside a power of two or ten, or of a random magnitude, or anywhere.
pub(super) fn notable_size(rng: &mut Rng, limit: usize) -> usize {
    let top = limit.max(1).ilog2();
    // Mostly the largest, since smaller sizes have their own cases.
    let power = 1_usize << if rng.bool() { top } else { rng.u32(..=top).max(rng.u32(..=top)) };
    let size = match rng.u8(..16) {
        0..4 => power,
        4..8 => (power + rng.usize(..5)).saturating_sub(2),
        8 => (10_usize.pow(power.ilog10()) + rng.usize(..3)).saturating_sub(1),
        9 | 10 => rng.usize(power..2 * power),
        _ => rng.usize(..=limit),
    };
    size.min(limit)
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Values {
    /// Few values, so many duplicates.
    Below(i32),
    /// All distinct, so that any misplaced element shows.
    Counting { from: i32 },
    /// Negative, huge, and either side of the small integers that Java caches.
    Awkward,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Trend {
    Grow,
    Churn,
    Shrink,
}

#[derive(Clone)]
pub(super) struct Plan {
    /// The size of contents, lists and runs.
    pub scale: usize,
    pub init_size: usize,
    /// How many steps or loops to draw.
    pub moves: usize,
    /// The elements that the case may touch, in all.
    pub work: usize,
    /// Weighs calls by their effect and leaves some out. Otherwise every call is as likely as any other.
    pub swarms: bool,
    /// Favours the calls that add, join and split many elements at once.
    pub builds: bool,
    /// That a call of the subject's is on this case's menu.
    pub inclusion: Chance,
    pub values: Values,
    pub null: Chance,
    pub out_of_bounds: Chance,
    /// That an index repeats or neighbours the one before.
    pub nearby: Chance,
    pub long_list: Chance,
    pub hook: Chance,
    /// That a step is repeated.
    pub burst: Chance,
    /// That the next step goes to the same handle.
    pub stay: Chance,
    /// That the content is read after a step.
    pub observe: Chance,
    /// Allows the calls that need a rehearsal, which triples the cost of a case.
    pub rehearsed_calls: bool,
    pub handles: u16,
    pub trends: [Trend; 3],
}

/// Large cases cost more, so they are rarer, and each size gets a like share of the time. They also start
/// later, so that a shallow fault is first met in a small case.
fn draw_scale(rng: &mut Rng, index: u64) -> usize {
    match rng.u16(..1000) {
        0..14 if index >= 64 => pick(rng, &[1100, 2100, 4200, 6000]),
        14..100 if index >= 16 => pick(rng, &[70, 140, 300, 600]),
        _ => pick(rng, &[2, 3, 4, 5, 9, 9, 18, 34]),
    }
}

impl Plan {
    /// `joins` says that the subject can join two instances, which is where most odd shapes come from.
    pub fn swarm(rng: &mut Rng, index: u64, joins: bool) -> Plan {
        // These cases are dear, and get more common once a run is long enough to have tried the cheap ones.
        if rng.u64(..1000) < if joins { (index / 40).min(300) } else { (index / 500).min(20) } {
            return Plan::building(rng);
        }
        let scale = draw_scale(rng, index);
        Plan::of_scale(rng, scale)
    }

    /// A few big, uneven pieces put together, which is what gives a tree or a chunked list its odd shapes.
    fn building(rng: &mut Rng) -> Plan {
        let scale = pick(rng, &[600, 2100, 4200, 6000, 6000]);
        Plan {
            builds: true,
            inclusion: Chance(pick(rng, &[256, 128, 64])),
            long_list: Chance(224),
            burst: Chance(pick(rng, &[0, 64, 128])),
            out_of_bounds: Chance::NEVER,
            null: Chance::NEVER,
            observe: Chance::NEVER,
            stay: Chance(128),
            values: Values::Counting { from: 0 },
            moves: rng.usize(6..30),
            work: 5 * scale,
            rehearsed_calls: false,
            trends: [Trend::Grow, Trend::Grow, Trend::Churn],
            ..Plan::of_scale(rng, scale)
        }
    }

    fn of_scale(rng: &mut Rng, scale: usize) -> Plan {
        let large = scale > 64;
        let mut chance = |choices: &[u16]| Chance(pick(rng, choices));
        Plan {
            scale,
            swarms: true,
            builds: false,
            inclusion: chance(&[256, 128, 128, 80, 48, 32]),
            null: chance(&[0, 0, 0, 16, 32, 96]),
            out_of_bounds: chance(&[0, 0, 12, 24, 64]),
            nearby: chance(&[16, 48, 128, 224]),
            long_list: chance(&[0, 32, 128, 224]),
            hook: chance(&[0, 0, 32, 128]),
            burst: chance(if large { &[0, 12, 32, 64, 128, 192] } else { &[0, 0, 0, 12, 40] }),
            stay: chance(&[64, 128, 192, 224, 240]),
            observe: chance(if large { &[0, 0, 8, 32, 256] } else { &[0, 0, 32, 256] }),
            init_size: match rng.u8(..8) {
                0 | 1 => 0,
                2 if large => rng.usize(..10),
                _ => notable_size(rng, scale),
            },
            moves: {
                let most = pick(rng, if large { &[12, 30, 60, 120, 400] } else { &[8, 20, 40, 80, 160] });
                rng.usize(most / 3..=most)
            },
            work: 4000 + 16 * scale,
            values: pick(
                rng,
                &[
                    Values::Below(2),
                    Values::Below(4),
                    Values::Below(10),
                    Values::Below(2 * scale as i32),
                    Values::Counting { from: 0 },
                    Values::Counting { from: 0 },
                    Values::Counting { from: 1000 },
                    Values::Awkward,
                ],
            ),
            rehearsed_calls: rng.u8(..4) == 0,
            handles: rng.u16(2..=5),
            trends: match rng.u8(..4) {
                0 => [Trend::Grow, Trend::Churn, Trend::Shrink],
                1 => [(); 3].map(|()| pick(rng, &[Trend::Grow, Trend::Churn, Trend::Shrink])),
                _ => [Trend::Churn; 3],
            },
        }
    }

    pub fn narrow(&mut self, init_size: usize, moves: usize) {
        (self.init_size, self.moves, self.scale) = (init_size, moves, self.scale.max(init_size));
        (self.inclusion, self.burst, self.trends) = (Chance::ALWAYS, Chance::NEVER, [Trend::Churn; 3]);
    }

    /// No heuristics: every call alike, and the content read after each step.
    pub fn uniform(rng: &mut Rng, most_steps: usize) -> Plan {
        Plan {
            scale: 8,
            init_size: 0,
            moves: rng.usize(1..=most_steps),
            work: most_steps.saturating_mul(most_steps + 100),
            swarms: false,
            builds: false,
            inclusion: Chance::ALWAYS,
            values: Values::Below(1000),
            null: Chance::NEVER,
            out_of_bounds: Chance::NEVER,
            nearby: Chance::NEVER,
            long_list: Chance::NEVER,
            hook: Chance::NEVER,
            burst: Chance::NEVER,
            stay: Chance(128),
            observe: Chance::ALWAYS,
            rehearsed_calls: true,
            handles: 2,
            trends: [Trend::Churn; 3],
        }
    }
}
