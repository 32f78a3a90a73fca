//! Passes that swap one call for another.

use fastrand::Rng;
use seqcheck_model::{
    Args, Binds, Call, Effect, Extras, Handle, Hook, HookAction, Injection, InjectionKind, Origin, Param, ROOT, Repeat,
    Script, Shape, Step, Value,
};

use super::amounts::set_rounds;
use crate::run::OfferedCalls;
use crate::shrink::Shrinker;
use crate::tuning::shrinker::{self as tuning, NewReceiver};

/// The origin of each step's receiver.
fn origins(script: &Script) -> Vec<Origin> {
    let mut bound: Vec<(Handle, Origin)> = Vec::new();
    let receiver_of = |step: &Step| {
        let origin = bound.iter().rfind(|(handle, _)| *handle == step.on).and_then(|(_, origin)| *origin);
        bound.extend(step.call.makes(origin).map(|made| (step.bind, made)));
        origin
    };
    script.steps.iter().map(receiver_of).collect()
}

/// Whether one call could stand in for the other in showing the same fault.
pub(super) fn akin(one: Call, other: Call) -> bool {
    let family = |call: Call| match call.spec().effect {
        Effect::Read | Effect::Scan => Effect::Read,
        Effect::Shrink | Effect::Prune => Effect::Shrink,
        Effect::Set | Effect::SetAll | Effect::Rewrite => Effect::Set,
        effect => effect,
    };
    let (binds, other_binds) = (one.spec().binds, other.spec().binds);
    binds == other_binds && (binds != Binds::Nothing || family(one) == family(other))
}

/// Unlike a read, disposal cannot be stopped if it runs off the end of a collection that is already corrupt.
fn replacements(offered: &OfferedCalls, origin: Origin) -> impl Iterator<Item = &Call> {
    offered.calls_on(origin).iter().filter(|&&call| Some(call) != offered.conventions.disposal)
}

/// Where one call compares elements, as `sort` does, its relative leaves that to a closure.
fn recast_injection(injection: Injection, extras: Extras) -> Option<Injection> {
    let counterpart = match injection.kind {
        InjectionKind::CmpPanics => InjectionKind::ClosurePanics,
        InjectionKind::ClosurePanics => InjectionKind::CmpPanics,
        kind => kind,
    };
    let kind = [injection.kind, counterpart].into_iter().find(|&kind| extras.includes(Extras::injecting(&[kind])))?;
    Some(Injection { kind, ..injection })
}

/// `step` as another call, with a few guesses at the arguments. It keeps those of its extras that the call takes.
fn recast(step: &Step, call: Call, extras: Extras, size: i64) -> Vec<Step> {
    let old = &step.args;
    let mut new =
        Step { call, args: Args::default(), repeat: Repeat { rising_number: false, ..step.repeat }, ..step.clone() };
    new.repeat.rising_value &= call.takes(Param::Value) || call.takes(Param::Key);
    new.injection = step.injection.and_then(|injection| recast_injection(injection, extras));
    new.args.modifier = old.modifier.filter(|own| extras.includes(Extras::MODIFIER) && call.modifiers().contains(own));
    let mut elements = step.elements().copied();
    // An element of a map's view of values is what its `containsValue` takes.
    let takes_only_a_value = call.spec().params == [Param::Mapped];
    for (place, param) in call.spec().params.iter().enumerate() {
        let kept = step.arguments().find(|(own, _)| own.shape() == param.shape()).map(|(_, value)| value);
        let value = match (param.shape(), kept) {
            (Shape::Element, _) => Value::Element(elements.next().unwrap_or(Some(0))),
            (Shape::List, None) => {
                Value::List(vec![elements.next().unwrap_or(Some(0)); step.repeat.rounds as usize].into())
            }
            (Shape::List | Shape::Hook | Shape::Handle | Shape::FurtherElement | Shape::Draw, Some(kept)) => kept,
            (Shape::FurtherElement, None) if takes_only_a_value => Value::Element(elements.next().unwrap_or(Some(0))),
            _ => continue,
        };
        new.set_argument(place, value);
    }
    if call.has(Shape::List) {
        new.repeat = Repeat::ONCE;
    }
    let least = if old.numbers[0] < 0 && !call.takes(Param::Count) { -1 } else { 0 };
    let numbered = |number: i64| {
        let mut step = new.clone();
        let slots: usize = call.numbers();
        step.args.numbers[slots - 1] = number.clamp(least, tuning::MAX_SIZE);
        step
    };
    if call.numbers() > 0 {
        // A map's value is kept among the numbers too, and may be null, which no guess is.
        let keeps_value =
            takes_only_a_value || (step.call.has(Shape::FurtherElement) && call.has(Shape::FurtherElement));
        let guesses = [0, 1, 2, old.numbers[0], size - 1, size].map(numbered);
        return keeps_value.then(|| new.clone()).into_iter().chain(guesses).collect();
    }
    // A callback that adds can do the job of an earlier write.
    let mut hooked = new.clone();
    hooked.args.hook = Some(Hook { action: HookAction::Add, at: 1 });
    if call.has(Shape::Hook) && new.args.hook.is_none() { vec![new, hooked] } else { vec![new] }
}

/// The steps that might do a step's job in a simpler script.
fn rewrites(shrinker: &Shrinker<'_>, script: &Script, index: usize) -> Vec<Step> {
    let bound = script.steps[index].bind;
    let uses = |later: &Step| later.on == bound || (later.call.has(Shape::Handle) && later.args.other == bound);
    if bound == ROOT || index + 1 == script.steps.len() || script.steps[index + 1..].iter().any(uses) {
        return recasts(shrinker.offered, script, index, akin);
    }
    // A handle that is never used was made for a side effect, which a call that makes none may have too.
    let mut steps =
        recasts(shrinker.offered, script, index, |one, other| akin(one, other) || other.spec().binds == Binds::Nothing);
    steps.iter_mut().filter(|step| step.call.spec().binds == Binds::Nothing).for_each(|step| step.bind = ROOT);
    steps
}

/// The steps that can be put in a step's place, to see whether the failure depends on its call.
pub(crate) fn substitutes(offered: &OfferedCalls, script: &Script, index: usize) -> Vec<Step> {
    let mut steps = recasts(offered, script, index, |one, other| one.spec().binds == other.spec().binds);
    let own = &script.steps[index];
    steps.retain(|step| index + 1 == script.steps.len() || step.call.spec().effect.writes() == own.writes());
    steps.dedup();
    steps
}

fn recasts(offered: &OfferedCalls, script: &Script, index: usize, akin: fn(Call, Call) -> bool) -> Vec<Step> {
    let (step, origin) = (&script.steps[index], origins(script)[index]);
    let shows_failure = index + 1 == script.steps.len();
    let suits = |call: &&Call| akin(step.call, **call) || (shows_failure && call.spec().binds == Binds::Nothing);
    // What is done through a handle, the subject itself may be able to do.
    let receivers =
        [Some((step.on, origin)), (step.on != ROOT && (step.writes() || shows_failure)).then_some((ROOT, None))];
    let recast_on = |(on, origin): (Handle, Origin)| {
        let calls = replacements(offered, origin).filter(suits);
        calls.flat_map(move |&call| {
            recast(&Step { on, ..step.clone() }, call, offered.extras(origin, call), script.init.len() as i64)
        })
    };
    receivers.into_iter().flatten().flat_map(recast_on).collect()
}

pub(super) fn rewrite_calls(shrinker: &mut Shrinker<'_>) {
    for index in (0..shrinker.script().steps.len().min(tuning::SHORT_SCRIPT)).rev() {
        if index < shrinker.script().steps.len() {
            rewrites(shrinker, shrinker.script(), index).into_iter().any(|step| {
                // A long list may come to the same as one value in as many rounds.
                let rounds = shrinker.script().steps[index].args.values.len() as u32;
                shrinker.attempt(|script| script.steps[index] = step.clone())
                    || (rounds > 1
                        && step.args.values.is_empty()
                        && shrinker.attempt(|script| {
                            script.steps[index] = step;
                            set_rounds(script, index, rounds);
                        }))
            });
        }
    }
}

/// Deletes a step, and has another call take over its job.
pub(super) fn delete_and_rewrite(shrinker: &mut Shrinker<'_>) {
    let script = shrinker.script().clone();
    let len = if script.steps.len() <= tuning::TINY_SCRIPT { script.steps.len() } else { 0 };
    for index in 0..len {
        for step in rewrites(shrinker, &script, index) {
            let edit = |script: &mut Script, deleted: usize| {
                script.steps[index] = step.clone();
                match deleted {
                    _ if deleted == len => drop(script.init.pop()),
                    _ => drop(script.steps.remove(deleted)),
                }
            };
            if (0..=len)
                .filter(|&deleted| deleted != index)
                .any(|deleted| shrinker.attempt(|script| edit(script, deleted)))
            {
                return;
            }
        }
    }
}

/// Turns a random step into another call that binds the same sort of handle, half the time a call akin to it.
pub(super) fn recast_any(offered: &OfferedCalls, script: &mut Script, rng: &mut Rng) {
    let index = rng.usize(..script.steps.len());
    let step = &script.steps[index];
    let (on, origin) = match NewReceiver::draw(rng) {
        NewReceiver::Subject => (ROOT, None),
        NewReceiver::Same => (step.on, origins(script)[index]),
    };
    let stays_akin = rng.bool();
    let suits =
        |call: &&Call| if stays_akin { akin(step.call, **call) } else { step.call.spec().binds == call.spec().binds };
    let calls: Vec<&Call> = replacements(offered, origin).filter(suits).collect();
    let guesses = rng.choice(calls).map(|&call| {
        recast(&Step { on, ..step.clone() }, call, offered.extras(origin, call), script.init.len() as i64)
    });
    if let Some(step) = rng.choice(guesses.unwrap_or_default()) {
        script.steps[index] = step;
    }
}
