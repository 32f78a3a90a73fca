//! The character of one case, drawn before its first step. Each case tries a different mix: swarm testing.

use fastrand::Rng;
use seqcheck_model::Effect;

use super::menu::Effects;
use crate::run::OfferedCalls;

/// How many times its scale a collection may grow to.
pub(super) const HEADROOM: usize = 4;

/// The first case that may be large, so that a shallow fault is first met in a small one.
const FIRST_LARGE: u64 = 64;

/// A probability, in 256ths.
#[derive(Clone, Copy)]
pub(super) struct Chance(pub u16);

impl Chance {
    pub const NEVER: Chance = Chance(0);
    pub const ALWAYS: Chance = Chance(256);

    #[inline(always)]
    pub fn hits(self, rng: &mut Rng) -> bool {
        self.0 >= 256 || (self.0 > 0 && u16::from(rng.u8(..)) < self.0)
    }
}

/// A number below `limit`, or 0. Its bias is too slight to matter, and removing it would cost a branch.
#[inline(always)]
pub(super) fn below(rng: &mut Rng, limit: usize) -> usize {
    ((u128::from(rng.u64(..)) * limit as u128) >> 64) as usize
}

#[inline(always)]
pub(super) fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[below(rng, choices.len())]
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
    Mixed,
    Shrink,
    /// The size stays as it is, so that what the subject remembers is not thrown away.
    Still,
}

/// Which calls are the likelier.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Emphasis {
    /// Those that take an element in or out, or move an iterator.
    Elements,
    /// Those that add, join and split many elements at once.
    Building,
    /// None but those that make handles.
    Breadth,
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
    pub emphasis: Emphasis,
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
    /// That a move on a Rust subject is a churn.
    pub churn: Chance,
    /// That an iterator is held across a write.
    pub watch: Chance,
    /// That a write is followed by the read that came before it.
    pub ask_again: Chance,
    /// Makes no handles, which would draw most steps away from the subject.
    pub solitary: bool,
    /// That the next step goes to the same handle.
    pub stay: Chance,
    /// That the content is read after a step.
    pub observe: Chance,
    /// Allows the calls that need a rehearsal, which triples the cost of a case.
    pub rehearsed_calls: bool,
    pub handles: u16,
    pub trends: [Trend; 3],
}

/// Large cases cost more, so they are rarer, and each size gets a like share of the time.
fn draw_scale(rng: &mut Rng, index: u64) -> usize {
    match rng.u16(..1000) {
        0..12 if index >= FIRST_LARGE => pick(rng, &[1100, 2100, 4200, 6000]),
        12..90 if index >= 16 => pick(rng, &[70, 140, 300, 600]),
        _ => pick(rng, &[2, 3, 4, 5, 9, 9, 18, 34]),
    }
}

impl Plan {
    pub fn swarm(rng: &mut Rng, index: u64, offered: &OfferedCalls, is_timed: bool) -> Plan {
        // Most odd shapes come from joining two instances.
        let joins = offered.joins_freely();
        // Building cases are dear. They get commoner as a timed run goes on, but a counted run stays linear.
        let building = match (is_timed, joins) {
            (true, true) => (index / 40).min(300),
            (true, false) => (index / 500).min(20),
            (false, true) => 10,
            (false, false) => 2,
        };
        if index >= FIRST_LARGE && rng.u64(..1000) < building {
            Plan::building(rng)
        } else if index >= FIRST_LARGE && rng.u8(..5) < 2 {
            match offered.profile.capacity() {
                Some(capacity @ ..=32) => Plan::cramped(rng, capacity),
                _ => Plan::survey(rng),
            }
        } else {
            let scale = draw_scale(rng, index);
            Plan::of_scale(rng, scale)
        }
    }

    /// A few calls of any sort on a large content. It costs a hundredth of a long case, so every call gets its turn
    /// at every notable size.
    fn survey(rng: &mut Rng) -> Plan {
        let scale = pick(rng, &[40, 70, 70, 140, 140, 300, 300, 600, 600, 1100, 1100, 2100, 4200]);
        Plan {
            emphasis: Emphasis::Breadth,
            inclusion: Chance(pick(rng, &[256, 256, 64, 32])),
            init_size: notable_size(rng, scale).max(notable_size(rng, scale)),
            burst: Chance::NEVER,
            churn: Chance::NEVER,
            observe: Chance(pick(rng, &[0, 0, 16])),
            stay: Chance(pick(rng, &[96, 160, 208])),
            moves: rng.usize(4..32),
            work: 100 + scale,
            rehearsed_calls: rng.u8(..8) == 0,
            ..Plan::of_scale(rng, scale)
        }
    }

    /// A subject this small has no sizes to survey, but few enough layouts for every call to meet each of them.
    fn cramped(rng: &mut Rng, capacity: usize) -> Plan {
        Plan {
            emphasis: pick(rng, &[Emphasis::Breadth, Emphasis::Elements]),
            inclusion: Chance(pick(rng, &[256, 192, 128])),
            burst: Chance::NEVER,
            churn: Chance::NEVER,
            moves: rng.usize(40..160),
            solitary: rng.u8(..4) > 0,
            trends: [Trend::Mixed; 3],
            ..Plan::of_scale(rng, capacity.max(2))
        }
    }

    /// A few big, uneven pieces put together, which is what gives a tree or a chunked list its odd shapes.
    fn building(rng: &mut Rng) -> Plan {
        let scale = pick(rng, &[600, 2100, 4200, 6000, 6000]);
        Plan {
            emphasis: Emphasis::Building,
            inclusion: Chance(pick(rng, &[256, 128, 64])),
            long_list: Chance(224),
            burst: Chance(pick(rng, &[0, 64, 128])),
            out_of_bounds: Chance::NEVER,
            null: Chance::NEVER,
            observe: Chance::NEVER,
            churn: Chance::NEVER,
            stay: Chance(128),
            values: Values::Counting { from: 0 },
            moves: rng.usize(6..30),
            work: 5 * scale,
            solitary: false,
            rehearsed_calls: false,
            trends: [Trend::Grow, Trend::Grow, Trend::Mixed],
            ..Plan::of_scale(rng, scale)
        }
    }

    fn of_scale(rng: &mut Rng, scale: usize) -> Plan {
        let large = scale > 64;
        // A plain range shows any misplaced element, and costs little to draw, send and compare.
        let is_plain = large && rng.u8(..8) < 5;
        let mut chance = |choices: &[u16]| Chance(pick(rng, choices));
        Plan {
            scale,
            swarms: true,
            emphasis: Emphasis::Elements,
            inclusion: chance(&[256, 128, 128, 80, 48, 32]),
            null: chance(if is_plain { &[0] } else { &[0, 0, 0, 16, 32, 96] }),
            out_of_bounds: chance(&[0, 0, 12, 24, 64]),
            nearby: chance(&[16, 48, 128, 224]),
            long_list: chance(&[0, 32, 128, 224]),
            hook: chance(&[0, 0, 32, 128]),
            burst: chance(if large { &[0, 12, 32, 64, 128, 192] } else { &[0, 0, 0, 12, 40] }),
            churn: chance(&[0, 0, 0, 0, 0, 4, 16]),
            watch: chance(&[0, 0, 0, 0, 48, 192]),
            ask_again: chance(&[0, 0, 64, 192]),
            stay: chance(&[64, 128, 192, 224, 240]),
            observe: chance(if large { &[0, 0, 0, 0, 8, 8, 32, 256] } else { &[0, 0, 32, 256] }),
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
                    Values::Counting { from: 0 },
                    Values::Counting { from: 0 },
                    Values::Counting { from: 1000 },
                    Values::Below(2),
                    Values::Below(4),
                    Values::Below(10),
                    Values::Below(2 * scale as i32),
                    Values::Awkward,
                ][if is_plain {
                    0..3
                } else if large {
                    2..8
                } else {
                    0..8
                }],
            ),
            solitary: rng.u8(..4) == 0,
            rehearsed_calls: rng.u8(..4) == 0,
            handles: rng.u16(2..=5),
            trends: match rng.u8(..5) {
                4 => [Trend::Still; 3],
                0 => [Trend::Grow, Trend::Mixed, Trend::Shrink],
                1 => [(); 3].map(|()| pick(rng, &[Trend::Grow, Trend::Mixed, Trend::Shrink, Trend::Still])),
                _ => [Trend::Mixed; 3],
            },
        }
    }

    /// The effects that suit this move of the case, on a receiver of this length.
    #[inline(always)]
    pub fn draw_effects(&self, rng: &mut Rng, moves_made: usize, len: usize) -> Effects {
        if !self.swarms {
            return Effects::ALL;
        }
        let phase = usize::from(3 * moves_made > self.moves) + usize::from(3 * moves_made > 2 * self.moves);
        let wanted = match self.trends[phase] {
            Trend::Grow if below(rng, 6) > 0 => Effects::ALL.without(Effect::Shrink).without(Effect::Prune),
            Trend::Shrink if below(rng, 6) > 0 => Effects::ALL.without(Effect::Grow),
            Trend::Still if below(rng, 16) > 0 => {
                Effects::ALL.without(Effect::Grow).without(Effect::Shrink).without(Effect::Prune)
            }
            _ => Effects::ALL,
        };
        if len > HEADROOM * self.scale + 40 { wanted.without(Effect::Grow) } else { wanted }
    }

    pub fn narrow(&mut self, init_size: usize, moves: usize) {
        (self.init_size, self.moves, self.scale) = (init_size, moves, self.scale.max(init_size));
        (self.churn, self.watch, self.solitary) = (Chance::NEVER, Chance::NEVER, false);
        (self.inclusion, self.burst, self.trends) = (Chance::ALWAYS, Chance::NEVER, [Trend::Mixed; 3]);
    }

    /// No heuristics: every call alike, and the content read after each step.
    pub fn uniform(rng: &mut Rng, most_steps: usize) -> Plan {
        Plan {
            scale: 8,
            init_size: 0,
            moves: rng.usize(1..=most_steps),
            work: most_steps.saturating_mul(most_steps + 100),
            swarms: false,
            emphasis: Emphasis::Elements,
            inclusion: Chance::ALWAYS,
            values: Values::Below(1000),
            null: Chance::NEVER,
            out_of_bounds: Chance::NEVER,
            nearby: Chance::NEVER,
            long_list: Chance::NEVER,
            hook: Chance::NEVER,
            burst: Chance::NEVER,
            churn: Chance::NEVER,
            stay: Chance(128),
            observe: Chance::ALWAYS,
            watch: Chance::NEVER,
            ask_again: Chance::NEVER,
            solitary: false,
            rehearsed_calls: true,
            handles: 2,
            trends: [Trend::Mixed; 3],
        }
    }
}
