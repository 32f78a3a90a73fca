//! The mix of sizes, values and calls of one case, drawn before its first step. No two are alike: swarm testing.

use seqcheck_model::Effect;

use super::Style;
use super::menu::Effects;
use super::random::Random;
use crate::run::OfferedCalls;
use crate::tuning::generator::{self as tuning, CaseKind, Emphasis, Heuristic, InitSize, Phases, Trend, Values};

pub(super) struct CaseMix {
    /// The size of contents, lists and loops.
    pub scale: usize,
    pub init_size: usize,
    /// A collection longer than this is not made to grow.
    pub max_len: usize,
    /// How many steps or loops to draw.
    pub moves: usize,
    /// The most that the steps may cost in all, in calls.
    pub work: usize,
    pub emphasis: Emphasis,
    pub values: Values,
    /// How many iterators, views and cursors may be live at once.
    pub handles: u16,
    pub trends: [Trend; 3],
    /// Which way nearby indices drift: 1 or -1.
    pub direction: i64,
}

impl CaseMix {
    /// Draws the mix of the run's case number `index`, and sets the chances in `random` to suit.
    pub fn draw(random: &mut Random, index: u64, offered: &OfferedCalls, style: Style) -> CaseMix {
        if let Some(most_steps) = style.uniform {
            let mix = CaseMix::of_kind(random, &tuning::UNIFORM, None);
            let work = most_steps.saturating_mul(most_steps.saturating_add(mix.work));
            return CaseMix { moves: random.rng.usize(1..=most_steps), work, max_len: usize::MAX, ..mix };
        }
        random.set_chances(Heuristic::USUAL_CHANCES);
        if !offered.takes_injections {
            random.rule_out(Heuristic::Inject);
        }
        let builds =
            random.rng.u64(..tuning::SHARES) < tuning::building_share(index, style.is_timed, offered.joins_freely());
        let capacity = offered.profile.capacity().filter(|&capacity| capacity <= tuning::MAX_SMALL_CAPACITY);
        let kinds = [
            (builds, Heuristic::BuildingCase, &tuning::BUILDING, None),
            (offered.menus.len() > 1, Heuristic::IteratorCase, &tuning::ITERATORS, None),
            (offered.takes_injections, Heuristic::InjectionCase, &tuning::INJECTIONS, None),
            (capacity.is_some(), Heuristic::SmallCapacityCase, &tuning::SMALL_CAPACITY, capacity.max(Some(2))),
            (capacity.is_none(), Heuristic::BriefCase, &tuning::BRIEF, None),
            (true, Heuristic::HugeCase, &tuning::HUGE, None),
            (true, Heuristic::LongCase, &tuning::LONG, None),
        ];
        let chosen =
            kinds.iter().find(|(suits, share, kind, _)| *suits && index >= kind.first_case && random.uses(*share));
        let (kind, scale) = chosen.map_or((&tuning::SMALL, None), |&(.., kind, scale)| (kind, scale));
        // Some keyed collections search through all their keys, and take quadratic time to fill.
        let is_modest = offered.profile.is_keyed() && scale.is_none() && random.uses(Heuristic::ModestKeyedCase);
        let scale = if is_modest { Some(random.pick(kind.scales).min(tuning::MODEST_SCALE)) } else { scale };
        let mut mix = CaseMix::of_kind(random, kind, scale);
        if offered.profile.is_heap()
            && matches!(mix.values, Values::CountingFrom(_))
            && random.uses(Heuristic::ScatterHeap)
        {
            mix.values = Values::Sparse;
        }
        mix
    }

    pub fn of_kind(random: &mut Random, kind: &CaseKind, scale: Option<usize>) -> CaseMix {
        random.set_chances(kind.chances);
        let (scale, is_plain) = (scale.unwrap_or(random.pick(kind.scales)), random.uses(Heuristic::PlainValues));
        if is_plain {
            random.set_chances(&[(Heuristic::RefusedValue, &[0])]);
        }
        let moves = kind.moves[random.below(kind.moves.len())].clone();
        CaseMix {
            scale,
            init_size: match random.pick(kind.init_sizes) {
                InitSize::Empty => 0,
                InitSize::Few => random.below(tuning::FEW_ELEMENTS),
                InitSize::Any => random.size(scale),
                InitSize::LargerOfTwo => random.size(scale).max(random.size(scale)),
            },
            max_len: tuning::GROWTH_FACTOR * scale + tuning::GROWTH_MARGIN,
            moves: random.rng.usize(moves),
            work: kind.base_work + kind.work_per_element * scale,
            emphasis: random.pick(kind.emphases),
            values: random.pick(if is_plain { tuning::PLAIN_VALUES } else { kind.values }),
            handles: random.rng.u16(kind.handles.clone()),
            trends: kind.trends.unwrap_or_else(|| match Phases::draw(&mut random.rng) {
                Phases::Mixed => [Trend::Mixed; 3],
                Phases::GrowThenShrink => [Trend::Grow, Trend::Mixed, Trend::Shrink],
                Phases::Steady => [Trend::Steady; 3],
                Phases::Random => {
                    [(); 3].map(|()| random.pick(&[Trend::Grow, Trend::Mixed, Trend::Shrink, Trend::Steady]))
                }
            }),
            direction: random.pick(tuning::DIRECTIONS),
        }
    }

    /// The most elements that a list or a loop is aimed at.
    pub fn reach(&self) -> usize {
        tuning::GROWTH_FACTOR * self.scale
    }

    /// The effects that suit this move of the case, on a receiver of this length.
    #[inline(always)]
    pub fn draw_effects(&self, random: &mut Random, moves_made: usize, len: usize) -> Effects {
        let phase = usize::from(3 * moves_made > self.moves) + usize::from(3 * moves_made > 2 * self.moves);
        let no_removal = Effects::ALL.without(Effect::Shrink).without(Effect::Prune);
        let wanted = match self.trends[phase] {
            Trend::Grow if random.uses(Heuristic::FollowTrend) => no_removal,
            Trend::Shrink if random.uses(Heuristic::FollowTrend) => Effects::ALL.without(Effect::Grow),
            Trend::Steady if random.uses(Heuristic::KeepSize) => no_removal.without(Effect::Grow),
            _ => Effects::ALL,
        };
        if len > self.max_len { wanted.without(Effect::Grow) } else { wanted }
    }
}
