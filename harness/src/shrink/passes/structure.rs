//! Passes over the steps themselves.

use seqcheck_model::{Handle, Param, ROOT, Repeat, Step};

use crate::shrink::{Complexity, Shrinker};
use crate::tuning::shrinker as tuning;

pub(super) fn delete_steps(shrinker: &mut Shrinker<'_>) {
    // Often nothing matters but the handle that fails, and on a slow subject there is time for few tries.
    shrinker.attempt(|script| {
        let Some(handle) = script.steps.last().map(|last| last.on).filter(|&handle| handle != ROOT) else { return };
        script.steps.drain(..script.steps.iter().rposition(|step| step.bind == handle).unwrap_or(0));
        script.steps.retain(|step| step.bind == handle || step.on == handle);
    });
    let mut width = shrinker.script().steps.len().next_power_of_two();
    let mut has_started_later = false;
    while width > 1 {
        width /= 2;
        // Narrow deletions from a long script take quadratic time, and most of such a script often only builds a content.
        if shrinker.script().steps.len() > tuning::SHORT_SCRIPT * width && !has_started_later {
            shrinker.run_named_pass("start_later");
            has_started_later = true;
        }
        // The last step is the one that shows the failure.
        let mut end = shrinker.script().steps.len().saturating_sub(1);
        while end > 0 {
            let start = end.saturating_sub(width);
            shrinker.attempt(|script| drop(script.steps.drain(start..end)));
            end = start.min(shrinker.script().steps.len());
        }
    }
}

/// An injected panic may only bring forward what the end of the case would show, as it unwinds through a faulty drop.
pub(super) fn drop_injections(shrinker: &mut Shrinker<'_>) {
    let offered = shrinker.offered;
    let closing = || offered.conventions.closing_calls().map(|call| Step::new(ROOT, call));
    for index in (0..shrinker.script().steps.len()).rev() {
        if shrinker.script().steps.get(index).is_some_and(|step| step.injection.is_some()) {
            shrinker.attempt(|script| {
                script.steps[index].injection = None;
                script.steps.extend(closing());
            });
        }
    }
}

pub(super) fn redirect(steps: &mut [Step], from: Handle, to: Handle) {
    for step in steps {
        for handle in [&mut step.on, &mut step.args.other].into_iter().filter(|handle| **handle == from) {
            *handle = to;
        }
        if step.bind == from {
            break;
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

/// Binding a name again drops the instance that had it. If that is what fails, the trace should end in the drop, and not
/// in a call that is sound. That is no simpler, but the step that first bound the name may then be needless.
pub(super) fn end_in_disposal(shrinker: &mut Shrinker<'_>) {
    let (mut script, disposal) = (shrinker.script().clone(), shrinker.offered.conventions.disposal);
    let (Some((last, earlier)), Some(disposal)) = (script.steps.split_last_mut(), disposal) else { return };
    if last.bind != ROOT && earlier.iter().any(|step| step.bind == last.bind) {
        *last = Step { injection: last.injection, ..Step::new(ROOT, disposal) };
        if let Some(hit) = shrinker.examine(&script).filter(|hit| hit.has_outcome_of(&shrinker.best)) {
            shrinker.restart(hit);
            shrinker.descend(&[]);
        }
    }
}

/// Gives a handle that is bound twice a second name. That reads better but is no simpler, so it comes last.
pub(super) fn separate_handles(shrinker: &mut Shrinker<'_>) {
    let mut script = shrinker.script().clone();
    for index in 0..script.steps.len().min(tuning::SHORT_SCRIPT) {
        let is_bound = |steps: &[Step], handle: Handle| steps.iter().any(|step| step.bind == handle);
        let taken = script.steps[index].bind;
        if taken != ROOT && is_bound(&script.steps[..index], taken) {
            let Some(fresh) = (ROOT + 1..Handle::MAX).find(|&handle| !is_bound(&script.steps, handle)) else { return };
            script.steps[index].bind = fresh;
            redirect(&mut script.steps[index + 1..], taken, fresh);
        }
    }
    if script != *shrinker.script()
        && let Some(hit) = shrinker.examine(&script).filter(|hit| hit.kind == shrinker.best.kind)
        && Complexity::of(&hit.script) <= shrinker.complexity
    {
        shrinker.best = hit;
    }
}

/// Turns a stretch of steps that goes round in a pattern into one loop.
pub(super) fn merge_neighbours(shrinker: &mut Shrinker<'_>) {
    for period in 1..=tuning::MAX_LOOP_PERIOD {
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
