//! Which calls a case uses, and how often.

use fastrand::Rng;
use seqcheck_model::rust::RustCall;
use seqcheck_model::{Binds, Call, Effect, Origin, Param, Step, kind_of};

use super::plan::{Chance, Plan, pick};
use crate::engine::Surface;

/// One list for each of the surface's menus, in which a call stands as many times as it weighs.
pub(super) struct Menus {
    weighted: Vec<Vec<Call>>,
    drawn: Vec<bool>,
    pub banned: Vec<Call>,
}

fn weight(call: Call, plan: &Plan) -> usize {
    let spec = call.spec();
    match (spec.effect, spec.binds) {
        (Effect::Grow, _) if plan.builds && call.takes(Param::Other) => 30,
        (Effect::Grow, _) | (_, Binds::Instance) if plan.builds => {
            if call.takes(Param::Values) {
                20
            } else {
                8
            }
        }
        _ if plan.builds => 1,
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
    pub fn new(surface: &Surface) -> Menus {
        Menus {
            weighted: vec![Vec::new(); surface.menus.len()],
            drawn: vec![false; surface.menus.len()],
            banned: Vec::new(),
        }
    }

    pub fn reset(&mut self) {
        self.drawn.fill(false);
        self.banned.clear();
    }

    #[inline]
    pub fn of(&mut self, origin: Origin, surface: &Surface, plan: &Plan, rng: &mut Rng) -> &[Call] {
        let which = surface.menus.iter().position(|(known, _)| *known == origin).unwrap_or(0);
        if !self.drawn[which] {
            self.drawn[which] = true;
            self.draw(which, surface, plan, rng);
        }
        &self.weighted[which]
    }

    fn draw(&mut self, which: usize, surface: &Surface, plan: &Plan, rng: &mut Rng) {
        let (origin, offered) = &surface.menus[which];
        let allowed = |call: &Call| {
            let needs_rehearsal = Step::new(0, *call).needs_rehearsal();
            *call != Call::Rust(RustCall::Drop)
                && !self.banned.contains(call)
                && (plan.rehearsed_calls || !needs_rehearsal)
        };
        let menu = &mut self.weighted[which];
        menu.clear();
        if !plan.swarms {
            let observer = Call::Rust(RustCall::Contents);
            return menu.extend(offered.iter().copied().filter(|call| allowed(call) && *call != observer));
        }
        // A short menu is thinned less, or too little of it would be left to interact.
        let inclusion = Chance(plan.inclusion.0.max((1536 / offered.len().max(1)).min(192) as u16));
        let mut include = |call: Call, rng: &mut Rng| {
            menu.extend(std::iter::repeat_n(call, weight(call, plan) * pick(rng, &[1, 1, 1, 2, 4])));
        };
        let mut wants_other = false;
        for call in offered.iter().copied().filter(allowed) {
            // A view that can make another of its kind usually does, since nesting has faults of its own.
            let builds = plan.builds && (call.takes(Param::Values) || call.takes(Param::Other));
            if inclusion.hits(rng) || builds || (*origin == Some(call) && rng.u8(..4) > 0) {
                wants_other |= call.takes(Param::Other) || call.spec().binds == Binds::Cursor;
                include(call, rng);
            }
        }
        // A collection that cannot grow, or an iterator that cannot move, reaches few states.
        let staple =
            if matches!(kind_of(*origin), Binds::Instance | Binds::View) { Effect::Grow } else { Effect::Move };
        let staples = offered.iter().copied().filter(|call| allowed(call) && call.spec().effect == staple);
        let makers = surface.makers_of_instances().filter(|call| wants_other && origin.is_none() && allowed(call));
        for call in [one_of(rng, staples), one_of(rng, makers), one_of(rng, offered.iter().copied().filter(allowed))] {
            call.into_iter().for_each(|call| include(call, rng));
        }
    }
}

/// Draws uniformly in one pass.
pub(super) fn one_of<T>(rng: &mut Rng, choices: impl Iterator<Item = T>) -> Option<T> {
    choices.zip(1..).fold(None, |kept, (choice, seen)| if rng.u32(..seen) == 0 { Some(choice) } else { kept })
}
