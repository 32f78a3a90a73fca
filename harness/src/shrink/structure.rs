//! Passes over the steps themselves.

use seqcheck_model::{
    Args, Binds, Call, Effect, Elem, Handle, Origin, Param, ROOT, Repeat, Script, Step, kind_of, loop_len,
};

use super::Shrinker;
use super::amounts::set_rounds;

/// The quadratic passes leave longer scripts alone.
pub(super) const SHORT: usize = 48;

pub(super) fn delete_steps(shrinker: &mut Shrinker<'_>) {
    let mut width = shrinker.script().steps.len().next_power_of_two();
    while width > 1 {
        width /= 2;
        // The last step is the one that shows the failure.
        let mut end = shrinker.script().steps.len().saturating_sub(1);
        while end > 0 {
            let start = end.saturating_sub(width);
            shrinker.attempt(|script| drop(script.steps.drain(start..end)));
            end = start.min(shrinker.script().steps.len());
        }
    }
}

/// For steps that undo each other.
pub(super) fn delete_pairs(shrinker: &mut Shrinker<'_>) {
    let len = shrinker.script().steps.len();
    let pairs = (1..len).flat_map(|gap| (0..len - gap).map(move |first| (first, first + gap)));
    for (first, second) in pairs.filter(|(first, second)| len <= SHORT || second - first <= 4) {
        if second < shrinker.script().steps.len() {
            shrinker.attempt(|script| [second, first].into_iter().for_each(|index| drop(script.steps.remove(index))));
        }
    }
}

fn redirect(steps: &mut [Step], from: Handle, to: Handle) {
    for step in steps {
        for handle in [&mut step.on, &mut step.args.other].into_iter().filter(|handle| **handle == from) {
            *handle = to;
        }
        if step.bind == from {
            break;
        }
    }
}

/// The content of a collection just before some step, or some round of a loop.
struct Snapshot {
    index: usize,
    round: u32,
    handle: Handle,
    content: Vec<Elem>,
}

fn snapshots(shrinker: &Shrinker<'_>) -> Vec<Snapshot> {
    let (mut script, mut snapshots) = (shrinker.script(), Vec::new());
    let (steps, stride) = (&script.steps, script.steps.len().div_ceil(SHORT));
    crate::engine::predict(shrinker.surface, &script.init, &mut script, |position, step, model| {
        let rounds = steps[position.start].repeat.rounds;
        if ![0, rounds / 2, rounds - 1].contains(&position.round) || position.offset > 0 || position.start % stride != 0
        {
            return;
        }
        for handle in [step.on, ROOT] {
            if let Some(sight) =
                model.sight(handle).filter(|it| matches!(kind_of(it.origin), Binds::Instance | Binds::View))
            {
                let content = (0..sight.len).map(|index| model.element(handle, index)).collect();
                snapshots.push(Snapshot { index: position.start, round: position.round, handle, content });
            }
        }
    });
    snapshots
}

/// Replaces the first steps with the starting content that they build.
pub(super) fn start_later(shrinker: &mut Shrinker<'_>) {
    for Snapshot { index, round, handle, content } in snapshots(shrinker).into_iter().rev() {
        // Handles that were opened on the way are kept, and only the writes go.
        let openings: [fn(&Step) -> bool; 3] = [|_| false, |step| step.bind != ROOT, |step| !step.writes()];
        for keep in openings {
            let started_later = shrinker.attempt(|script| {
                let mut rest = script.steps.split_off(index);
                let (looped, left) = (loop_len(&rest), rest[0].repeat.rounds - round);
                for step in &mut rest[..looped] {
                    let repeat = if left > 1 { Repeat { rounds: left, ..step.repeat } } else { Repeat::ONCE };
                    *step = Step { repeat, ..step.in_round(round) };
                }
                redirect(&mut rest, handle, ROOT);
                script.steps.retain(keep);
                script.steps.append(&mut rest);
                script.init.clone_from(&content);
            });
            if started_later {
                return;
            }
        }
    }
}

/// Sends the calls on a view or copy to what it was made from, and those on a second handle to an earlier one.
pub(super) fn bypass_handles(shrinker: &mut Shrinker<'_>) {
    for index in (0..shrinker.script().steps.len()).rev() {
        let Some(Step { on, bind, .. }) = shrinker.script().steps.get(index).cloned() else { continue };
        if bind != ROOT {
            let earlier: Vec<Handle> = shrinker.script().steps[..index].iter().map(|step| step.bind).collect();
            [on, ROOT].into_iter().chain(earlier).any(|target| {
                shrinker.attempt(|script| {
                    script.steps.remove(index);
                    redirect(&mut script.steps[index..], bind, target);
                })
            });
        }
        if on != ROOT && index < shrinker.script().steps.len() {
            shrinker.attempt(|script| script.steps[index].on = ROOT);
        }
    }
}

/// Turns a stretch of steps that goes round in a pattern into one loop.
pub(super) fn merge_neighbours(shrinker: &mut Shrinker<'_>) {
    for period in 1..=3 {
        let mut start = 0;
        while let Some(pattern) = shrinker.script().steps.get(start..start + period).map(<[Step]>::to_vec) {
            let rest = shrinker.script().steps[start..].chunks_exact(period);
            let fits = |chunk: &&[Step]| {
                chunk.iter().zip(&pattern).all(|(step, like)| (step.call, step.on) == (like.call, like.on))
            };
            let (times, rounds) = rest
                .take_while(fits)
                .fold((0, 0), |(times, rounds), chunk| (times + 1, rounds + chunk[0].repeat.rounds));
            for (rising_value, rising_number) in [(false, false), (true, false), (false, true), (true, true)] {
                let merged = pattern.iter().enumerate().map(|(offset, step)| {
                    let rising_value = rising_value && step.args.value.is_some();
                    let rising_number = rising_number
                        && matches!(step.call.spec().params.first(), Some(Param::Index | Param::Position));
                    Step { repeat: Repeat { rounds, joined: offset > 0, rising_value, rising_number }, ..step.clone() }
                });
                if times > 1
                    && shrinker.attempt(|script| drop(script.steps.splice(start..start + times * period, merged)))
                {
                    break;
                }
            }
            start += 1;
        }
    }
}

/// Takes a loop's steps out of turn, or keeps only a loop's last round.
pub(super) fn unroll_loops(shrinker: &mut Shrinker<'_>) {
    for index in 0..shrinker.script().steps.len() {
        let Some(Repeat { rounds: rounds @ 2.., joined, .. }) =
            shrinker.script().steps.get(index).map(|step| step.repeat)
        else {
            continue;
        };
        let _ = shrinker.attempt(|script| script.steps[index] = script.steps[index].in_round(rounds - 1))
            || shrinker.attempt(|script| script.steps[index].repeat = Repeat::ONCE)
            || (joined && shrinker.attempt(|script| script.steps[index].repeat.joined = false));
    }
}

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

/// `step` as another call, with a few guesses at the arguments.
fn recast(step: &Step, call: Call, size: i64) -> Vec<Step> {
    let old = &step.args;
    let takes = |params: &[Param]| params.iter().any(|&param| call.takes(param));
    let value = old
        .values
        .first()
        .copied()
        .unwrap_or(if step.call.takes(Param::Value) || step.call.takes(Param::Probe) { old.value } else { Some(0) });
    let mut new =
        Step { call, args: Args::default(), repeat: Repeat { rising_number: false, ..step.repeat }, ..step.clone() };
    new.repeat.rising_value &= takes(&[Param::Value]);
    if takes(&[Param::Value, Param::Probe]) {
        new.args.value = value;
    } else if takes(&[Param::Values, Param::Probes]) {
        new.args.values =
            if old.values.is_empty() { vec![value; step.repeat.rounds as usize] } else { old.values.clone() };
        new.repeat = Repeat::ONCE;
    }
    if takes(&[Param::Other]) {
        new.args.other = old.other;
    }
    new.args.hook = old.hook.filter(|_| takes(&[Param::Hook]));
    let numbered = |number: i64| {
        let mut step = new.clone();
        let slots: usize = call.spec().params.iter().map(|param| param.numbers()).sum();
        step.args.numbers[slots - 1] = number.clamp(0, 1 << 16);
        step
    };
    if call.spec().params.iter().any(|param| param.numbers() > 0) {
        return [0, 1, 2, old.numbers[0], size - 1, size].map(numbered).to_vec();
    }
    vec![new]
}

fn rewrites(shrinker: &Shrinker<'_>, script: &Script, index: usize) -> Vec<Step> {
    let (step, origin) = (&script.steps[index], origins(script)[index]);
    let shows_failure = index + 1 == script.steps.len();
    let suits = |call: &&Call| {
        **call != step.call && (akin(step.call, **call) || (shows_failure && call.spec().binds == Binds::Nothing))
    };
    // A write through a handle may matter only as a write, which the subject itself could make.
    let receivers =
        [Some((step.on, origin)), (step.on != ROOT && step.writes() && !shows_failure).then_some((ROOT, None))];
    let recast_on = |(on, origin): (Handle, Origin)| {
        let calls = shrinker.surface.calls_on(origin).iter().filter(suits);
        calls.flat_map(move |&call| recast(&Step { on, ..step.clone() }, call, script.init.len() as i64))
    };
    receivers.into_iter().flatten().flat_map(recast_on).collect()
}

pub(super) fn rewrite_calls(shrinker: &mut Shrinker<'_>) {
    for index in (0..shrinker.script().steps.len().min(SHORT)).rev() {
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

/// Often a step can go only if another call takes over its job.
pub(super) fn delete_and_rewrite(shrinker: &mut Shrinker<'_>) {
    let script = shrinker.script().clone();
    let len = if script.steps.len() <= 12 { script.steps.len() } else { 0 };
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
