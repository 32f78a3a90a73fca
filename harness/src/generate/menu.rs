//! Which calls a case uses, and how often.

use seqcheck_model::{Binds, Call, Effect, Origin, Param, ROOT, Step, kind_of};

use super::random::Random;
use crate::run::OfferedCalls;
use crate::tuning::generator::{self as tuning, ALWAYS, Emphasis, Heuristic, weight};

/// A call, with what the generator asks of it at every step.
#[derive(Clone, Copy)]
pub(super) struct WeightedCall {
    pub call: Call,
    effect: Effect,
}

impl WeightedCall {
    pub fn of(call: Call) -> WeightedCall {
        WeightedCall { call, effect: call.spec().effect }
    }
}

/// A set of effects.
#[derive(Clone, Copy)]
pub(super) struct Effects(u16);

impl Effects {
    pub const ALL: Effects = Effects(u16::MAX);

    pub fn only(effect: Effect) -> Effects {
        Effects(1 << effect as u16)
    }

    #[inline]
    pub fn without(self, effect: Effect) -> Effects {
        Effects(self.0 & !Effects::only(effect).0)
    }

    /// Draws a call that has one of these effects. Gives up after a few tries.
    #[inline(always)]
    pub fn draw_from(self, menu: &[WeightedCall], random: &mut Random) -> Option<WeightedCall> {
        for _ in 0..tuning::TRIES_FOR_AN_EFFECT {
            let entry = menu.get(random.below(menu.len()))?;
            if self.0 & Effects::only(entry.effect).0 != 0 {
                return Some(*entry);
            }
        }
        None
    }
}

/// One list for each of the offered menus, in which a call stands as many times as it weighs.
pub(super) struct Menus {
    weighted: Vec<Vec<WeightedCall>>,
    drawn: Vec<bool>,
    pub banned: Vec<Call>,
}

/// Leaves out the calls of a collection that neither open a handle on it nor refill it.
fn weight_among_iterators(origin: Origin, call: Call) -> usize {
    match (call.spec().effect, call.spec().binds) {
        (Effect::Scan, Binds::Iterator) => weight::LENDS_AMONG_ITERATORS,
        (_, Binds::Iterator | Binds::View | Binds::Cursor) => weight::MAKES_ITERATOR,
        (_, Binds::Spliterator) => weight::MAKES_SPLITERATOR,
        (Effect::Move, _) => weight::MOVES_AMONG_ITERATORS,
        (Effect::Grow, _) if call.takes(Param::Values) => weight::GROWS,
        (effect, _) => usize::from(effect == Effect::Grow || origin.is_some()),
    }
}

fn weight(origin: Origin, call: Call, emphasis: Emphasis) -> usize {
    let (spec, builds) = (call.spec(), emphasis == Emphasis::Building);
    match (spec.effect, spec.binds) {
        _ if emphasis == Emphasis::Iterators => weight_among_iterators(origin, call),
        (Effect::Grow, _) if builds && call.takes(Param::Other) => weight::BUILDS_BY_JOINING,
        (Effect::Grow, _) | (_, Binds::Instance) if builds && call.takes(Param::Values) => weight::BUILDS_FROM_LIST,
        (Effect::Grow, _) | (_, Binds::Instance) if builds => weight::BUILDS_OTHERWISE,
        _ if builds => 1,
        (_, Binds::Nothing) if emphasis == Emphasis::Breadth => 1,
        (_, Binds::Iterator | Binds::Cursor) => weight::MAKES_ITERATOR,
        (_, Binds::View) => weight::MAKES_VIEW,
        (_, Binds::Spliterator | Binds::Sibling) => weight::MAKES_SPLITERATOR,
        (Effect::Move, _) => weight::MOVES,
        (Effect::Grow, _) => weight::GROWS,
        (Effect::Shrink, _) => weight::SHRINKS,
        (Effect::Read | Effect::Set, _) => weight::READS_OR_SETS,
        _ => 1,
    }
}

impl Menus {
    pub fn new(offered: &OfferedCalls) -> Menus {
        Menus {
            weighted: vec![Vec::new(); offered.menus.len()],
            drawn: vec![false; offered.menus.len()],
            banned: Vec::new(),
        }
    }

    /// Starts a case that leaves out these calls.
    pub fn reset(&mut self, banned: Vec<Call>) {
        self.drawn.fill(false);
        self.banned = banned;
    }

    #[inline]
    pub fn of(
        &mut self,
        origin: Origin,
        offered: &OfferedCalls,
        emphasis: Emphasis,
        random: &mut Random,
    ) -> &[WeightedCall] {
        let which = offered.menus.iter().position(|(known, _)| *known == origin).unwrap_or(0);
        if !self.drawn[which] {
            self.drawn[which] = true;
            self.draw(which, offered, emphasis, random);
        }
        &self.weighted[which]
    }

    #[inline(never)]
    fn draw(&mut self, which: usize, offered: &OfferedCalls, emphasis: Emphasis, random: &mut Random) {
        let (origin, available) = &offered.menus[which];
        let makes_no_handle = |call: &&Call| call.spec().binds == Binds::Nothing;
        // A subject with few calls of its own is tested through its handles.
        let no_handles = random.uses(Heuristic::NoHandles)
            && available.iter().filter(makes_no_handle).count() >= tuning::CALLS_TO_KEEP;
        let rehearses = random.uses(Heuristic::RehearsedCalls);
        let read_anyway = (random.chance(Heuristic::ReadContent) == ALWAYS).then(|| offered.observer());
        let occasional = |call: &&Call| offered.conventions.occasional.contains(call);
        let mut left_out: Vec<Call> = available.iter().filter(occasional).copied().collect();
        left_out.retain(|_| !random.uses(Heuristic::OccasionalCall));
        let allowed = |call: &Call| {
            Some(*call) != offered.conventions.disposal
                && (!no_handles || makes_no_handle(&call))
                && Some(*call) != read_anyway
                && !left_out.contains(call)
                && !self.banned.contains(call)
                && (rehearses || offered.conventions.stand_in(&Step::new(ROOT, *call), 0).is_none())
        };
        let (menu, calls) = (&mut self.weighted[which], || available.iter().copied().filter(allowed));
        menu.clear();
        let mut include = |call: Call, random: &mut Random| {
            let weight = weight(*origin, call, emphasis) * random.pick(weight::RANDOM_FACTORS);
            let times = if random.uses(Heuristic::WeighCalls) { weight } else { 1 };
            menu.extend(std::iter::repeat_n(WeightedCall::of(call), times));
        };
        let kept = (usize::from(ALWAYS) * tuning::CALLS_TO_KEEP / (available.len() - left_out.len()).max(1)) as u16;
        let omit =
            random.chance(Heuristic::OmitCall).min(ALWAYS.saturating_sub(kept).max(tuning::SHORT_MENU_OMIT_CHANCE));
        let mut wants_other = false;
        for call in calls() {
            let builds = emphasis == Emphasis::Building && (call.takes(Param::Values) || call.takes(Param::Other));
            if !random.happens(omit) || builds || (*origin == Some(call) && random.uses(Heuristic::NestViews)) {
                wants_other |= call.takes(Param::Other) || call.spec().binds == Binds::Cursor;
                include(call, random);
            }
        }
        if random.uses(Heuristic::EssentialCalls) {
            let effect =
                if matches!(kind_of(*origin), Binds::Instance | Binds::View) { Effect::Grow } else { Effect::Move };
            let essential = calls().filter(|call| call.spec().effect == effect);
            let makers = offered.makers_of_instances().filter(|call| wants_other && origin.is_none() && allowed(call));
            for call in [random.one_of(essential), random.one_of(makers), random.one_of(calls())].into_iter().flatten()
            {
                include(call, random);
            }
        }
    }
}
