//! Which calls a case uses, and how often.

use fastrand::Rng;
use seqcheck_model::{Binds, Call, Effect, Origin, Param, ROOT, Step, kind_of};

use super::plan::{Chance, Emphasis, Plan, below, pick};
use crate::run::OfferedCalls;

/// A call, with what the generator asks of it at every step.
#[derive(Clone, Copy)]
pub(super) struct WeightedCall {
    pub call: Call,
    effect: Effect,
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

    /// Gives up after a few tries.
    #[inline(always)]
    pub fn draw_from(self, menu: &[WeightedCall], rng: &mut Rng) -> Option<WeightedCall> {
        for _ in 0..8 {
            let entry = menu.get(below(rng, menu.len()))?;
            if self.0 & Effects::only(entry.effect).0 != 0 {
                return Some(*entry);
            }
        }
        None
    }
}

/// A subject with fewer calls than this of its own is tested through its handles.
const FEW_CALLS: usize = 6;

/// One list for each of the offered menus, in which a call stands as many times as it weighs.
pub(super) struct Menus {
    weighted: Vec<Vec<WeightedCall>>,
    drawn: Vec<bool>,
    pub banned: Vec<Call>,
}

fn weight(call: Call, plan: &Plan) -> usize {
    let (spec, builds) = (call.spec(), plan.emphasis == Emphasis::Building);
    match (spec.effect, spec.binds) {
        (Effect::Grow, _) if builds && call.takes(Param::Other) => 30,
        (Effect::Grow, _) | (_, Binds::Instance) if builds => {
            if call.takes(Param::Values) {
                20
            } else {
                8
            }
        }
        _ if builds => 1,
        (_, Binds::Nothing) if plan.emphasis == Emphasis::Breadth => 1,
        (_, Binds::Iterator | Binds::Cursor) => 4,
        (_, Binds::View) => 5,
        (_, Binds::Spliterator | Binds::Sibling) => 3,
        (Effect::Move, _) => 8,
        (Effect::Grow, _) => 5,
        (Effect::Shrink, _) => 4,
        (Effect::Read | Effect::Set, _) => 2,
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
    pub fn reset(&mut self, plan: &Plan, banned: Vec<Call>) {
        // Without heuristics, nothing else goes into a menu.
        if plan.swarms || banned != self.banned {
            self.drawn.fill(false);
        }
        self.banned = banned;
    }

    #[inline]
    pub fn of(&mut self, origin: Origin, offered: &OfferedCalls, plan: &Plan, rng: &mut Rng) -> &[WeightedCall] {
        let which = offered.menus.iter().position(|(known, _)| *known == origin).unwrap_or(0);
        if !self.drawn[which] {
            self.drawn[which] = true;
            self.draw(which, offered, plan, rng);
        }
        &self.weighted[which]
    }

    #[inline(never)]
    fn draw(&mut self, which: usize, offered: &OfferedCalls, plan: &Plan, rng: &mut Rng) {
        let (origin, available) = &offered.menus[which];
        let is_single = |call: &&Call| call.spec().binds == Binds::Nothing;
        let is_solitary = plan.solitary && available.iter().filter(is_single).count() >= FEW_CALLS;
        let allowed = |call: &Call| {
            Some(*call) != offered.conventions.disposal
                && (!is_solitary || is_single(&call))
                && !self.banned.contains(call)
                && (plan.rehearsed_calls || offered.conventions.stand_in(&Step::new(ROOT, *call), 0).is_none())
        };
        let (menu, entry) = (&mut self.weighted[which], |call: Call| WeightedCall { call, effect: call.spec().effect });
        menu.clear();
        if !plan.swarms {
            let observer = offered.observer();
            return available
                .iter()
                .filter(|call| allowed(call) && **call != observer)
                .for_each(|&call| menu.push(entry(call)));
        }
        // A short menu is thinned less, or too little of it would be left to interact.
        let inclusion = Chance(plan.inclusion.0.max((1536 / available.len().max(1)).min(192) as u16));
        let mut include = |call: Call, rng: &mut Rng| {
            menu.extend(std::iter::repeat_n(entry(call), weight(call, plan) * pick(rng, &[1, 1, 1, 2, 4])));
        };
        let mut wants_other = false;
        for call in available.iter().copied().filter(allowed) {
            // A view that can make another of its kind usually does, since nesting has faults of its own.
            let builds = plan.emphasis == Emphasis::Building && (call.takes(Param::Values) || call.takes(Param::Other));
            if inclusion.hits(rng) || builds || (*origin == Some(call) && rng.u8(..4) > 0) {
                wants_other |= call.takes(Param::Other) || call.spec().binds == Binds::Cursor;
                include(call, rng);
            }
        }
        // A collection that cannot grow, or an iterator that cannot move, reaches few states.
        let staple =
            if matches!(kind_of(*origin), Binds::Instance | Binds::View) { Effect::Grow } else { Effect::Move };
        let staples = available.iter().copied().filter(|call| allowed(call) && call.spec().effect == staple);
        let makers = offered.makers_of_instances().filter(|call| wants_other && origin.is_none() && allowed(call));
        for call in [one_of(rng, staples), one_of(rng, makers), one_of(rng, available.iter().copied().filter(allowed))]
        {
            call.into_iter().for_each(|call| include(call, rng));
        }
    }
}

/// Draws uniformly in one pass.
pub(super) fn one_of<T>(rng: &mut Rng, choices: impl Iterator<Item = T>) -> Option<T> {
    choices.zip(1..).fold(None, |kept, (choice, seen)| if rng.u32(..seen) == 0 { Some(choice) } else { kept })
}
