//! Says what a failing script does in more basic calls.

use seqcheck_model::{
    Binds, Call, Effect, Elem, Handle, HookAction, Param, ROOT, Script, Shape, Step, Value, distinct,
};

use super::by_element::{by_element, can_be_done_by_element, insertion, instance_used, repeated_key_as_step};
use super::diagnosis::Diagnosis;
use super::edits::{with_ending, with_step, with_steps};
use super::forecast::Before;
use super::single_calls::{in_single_calls, on_subject_by_index};
use super::walk::Walk;
use crate::run::OfferedCalls;
use crate::shrink::substitutes;
use crate::tuning::grouping::{ELEMENTS_TRIED, FIRST_WALKED_VALUE, SUSPECTS};

/// It applies to any script that has the same calls, whatever the content and the arguments.
#[derive(Clone, Copy)]
pub(super) enum Restatement {
    /// Step `at` becomes a call that step `of` commonly goes through. The two differ where `of` makes a view.
    Call { of: usize, at: usize, call: Call },
    /// The step that makes an iterator becomes another call with the same arguments, and the later steps stay.
    Opener { at: usize, call: Call },
    /// The step becomes a walk over its receiver, which goes `past_end` if the step had to throw.
    Walk { at: usize, calls: &'static [Call], past_end: bool },
    /// The step becomes a removal of each element that it removes, and an insertion of each key that it stores.
    ByElement(usize),
    /// The step becomes pushes and pops of single elements.
    SingleCalls(usize),
    /// The write through a view or an iterator becomes insertions or removals by index on the subject.
    ByIndex(usize),
    /// The step that overwrites its receiver with a copy of another instance makes a new copy of that.
    NewCopy(usize),
    /// The subject starts with the content that this collection has at the last step, and is only read.
    Filling(Handle),
    /// The step's callback adds an element, which becomes a write in the midst of a walk.
    Interference(usize),
    /// The calls on a view of a map's keys go to the map.
    OnMap,
    /// From its first repeated key on, the starting content is inserted by steps.
    RepeatedKeyAsStep,
    /// A map is given other values for its nulls, which look just like keys that it has lost.
    NoNullValues,
    /// The step does without its injection, its modifier, or the exception from its callback.
    Plain(usize),
}

/// The indices of the culprit, and of the last step that does more than read the content, if that is a later one.
pub(super) fn suspects(offered: &OfferedCalls, found: &Diagnosis) -> Vec<usize> {
    let last_made = found.hit.script.steps.iter().rposition(|step| step.call != offered.observer());
    found.culprit.into_iter().chain(last_made.filter(|&last| Some(last) > found.culprit)).collect()
}

impl Restatement {
    pub fn by_routes(routes: &'static [&'static [Call]], of: usize, at: usize, past_end: bool) -> Vec<Restatement> {
        let by_route = |route: &&'static [Call]| match **route {
            [call] => Restatement::Call { of, at, call },
            _ => Restatement::Walk { at, calls: route, past_end },
        };
        routes.iter().map(by_route).collect()
    }

    /// All that apply to a failure. A walk, being longer, stands in only for a call that deals with many elements.
    pub fn all_of(offered: &OfferedCalls, found: &Diagnosis) -> Vec<Restatement> {
        let (steps, conventions, past_end) = (&found.hit.script.steps, offered.conventions, found.hit.had_to_fail());
        let suspects = suspects(offered, found);
        let mut all =
            Vec::from_iter((0..steps.len()).filter(|&at| plain(&steps[at]) != steps[at]).map(Restatement::Plain));
        all.extend(steps.iter().any(|step| conventions.key_views.contains(&step.call)).then_some(Restatement::OnMap));
        // How a view finds its ends has a bearing only on what is read through it.
        let reads_a_handle = steps.last().is_some_and(|last| last.on != ROOT && !last.writes());
        for (of, step) in
            steps.iter().enumerate().filter(|(_, it)| reads_a_handle && it.call.spec().binds == Binds::View)
        {
            let routes = (conventions.routes)(step.call);
            all.extend(Restatement::by_routes(routes, of, steps.len() - 1, past_end));
        }
        for (at, step) in steps.iter().enumerate().filter(|(_, step)| step.call.spec().binds == Binds::Iterator) {
            all.extend((conventions.routes)(step.call).iter().map(|route| Restatement::Opener { at, call: route[0] }));
        }
        let fills = |step: &Step| step.call.spec().effect == Effect::Grow || step.call.spec().binds == Binds::Instance;
        if suspects.iter().any(|&at| fills(&steps[at])) {
            all.push(Restatement::Filling(instance_used(&found.hit.script, steps.len() - 1)));
        }
        for &at in &suspects {
            let (call, basic) = (steps[at].call, conventions.instance_calls);
            let is_on_many = call.spec().effect.is_bulk() || call.has(Shape::List) || call.takes(Param::Other);
            let edits = steps[at].writes() || call.spec().binds == Binds::Instance;
            all.extend(basic.filter(|basic| basic.clone_from == call).map(|_| Restatement::NewCopy(at)));
            all.extend(basic.filter(|_| is_on_many && edits).map(|_| Restatement::SingleCalls(at)));
            all.extend((steps[at].on != ROOT && steps[at].writes()).then_some(Restatement::ByIndex(at)));
        }
        all.extend(offered.profile.is_distinct().then_some(Restatement::RepeatedKeyAsStep));
        all.extend(without_null_values(&found.hit.script).map(|_| Restatement::NoNullValues));
        // A removal that leaves a link or a slot wrong is not the culprit where every way to remove does so.
        let recent = (0..steps.len()).rev().take(SUSPECTS + 1).filter(|_| offered.profile.is_distinct());
        let writes = suspects.iter().copied().chain(recent.filter(|at| !suspects.contains(at)));
        all.extend(
            writes.filter(|&at| can_be_done_by_element(offered, &found.hit.script, at)).map(Restatement::ByElement),
        );
        for at in suspects.into_iter().filter(|&at| steps[at].bind == ROOT) {
            let (step, effect) = (&steps[at], steps[at].call.spec().effect);
            let adds = step.args.hook.is_some_and(|hook| hook.action == HookAction::Add);
            all.extend(adds.then_some(Restatement::Interference(at)));
            let by_routes = Restatement::by_routes((conventions.routes)(step.call), at, at, past_end).into_iter();
            all.extend(by_routes.filter(|it| effect.is_bulk() || !matches!(it, Restatement::Walk { .. })));
        }
        all
    }

    /// The index of the step that it replaces, unless it changes the script from the start.
    pub fn replaced(self) -> Option<usize> {
        match self {
            Restatement::Call { at, .. } | Restatement::Opener { at, .. } | Restatement::Walk { at, .. } => Some(at),
            Restatement::ByElement(at) | Restatement::Interference(at) | Restatement::Plain(at) => Some(at),
            Restatement::SingleCalls(at) | Restatement::ByIndex(at) | Restatement::NewCopy(at) => Some(at),
            Restatement::Filling(_)
            | Restatement::OnMap
            | Restatement::RepeatedKeyAsStep
            | Restatement::NoNullValues => None,
        }
    }

    /// There are several where the arguments have to be guessed.
    pub fn scripts(self, offered: &OfferedCalls, script: &Script) -> Vec<Script> {
        let then = |at: usize, steps: Vec<Step>| with_ending(script, at, &steps);
        match self {
            Restatement::Call { of, at, call } => as_call(offered, script, of, at, call),
            Restatement::Opener { at, call } => {
                let mut step = Step { call, ..script.steps[at].clone() };
                step.args.modifier.take_if(|modifier| !call.modifiers().contains(modifier));
                vec![with_step(script, at, step)]
            }
            Restatement::Walk { at, calls, past_end } => {
                let before = Before::step(offered, script, at);
                let walk = Walk::new(script.steps[at].on, unused_handle(script), calls, past_end);
                let ways = walk.ways(&before, &handled(script, at, at, &before));
                ways.into_iter().map(|steps| then(at, steps)).collect()
            }
            Restatement::ByElement(at) => {
                Vec::from_iter(by_element(offered, script, at).map(|steps| with_steps(script, at, steps)))
            }
            Restatement::SingleCalls(at) => in_single_calls(offered, script, at),
            Restatement::ByIndex(at) => on_subject_by_index(offered, script, at),
            Restatement::NewCopy(at) => Vec::from_iter(new_copy(offered, script, at).map(|steps| then(at, steps))),
            Restatement::Filling(on) => {
                let before = Before::step(offered, script, script.steps.len() - 1);
                let content = if on == ROOT { before.subject.1 } else { before.receiver.1 };
                // The list that it was made from may repeat a key.
                let source =
                    script.steps.iter().rfind(|step| step.bind == on && on != ROOT).map(|it| it.args.values.clone());
                let inits = [content].into_iter().chain(source).filter(|init| offered.check_init(init).is_ok());
                inits.map(|init| Script { init, steps: Vec::new() }).collect()
            }
            Restatement::Interference(at) => {
                Vec::from_iter(interference(offered, script, at).map(|steps| then(at, steps)))
            }
            Restatement::Plain(at) => vec![with_step(script, at, plain(&script.steps[at]))],
            Restatement::NoNullValues => Vec::from_iter(without_null_values(script)),
            Restatement::OnMap => vec![on_map(offered, script)],
            Restatement::RepeatedKeyAsStep => Vec::from_iter(repeated_key_as_step(offered, script)),
        }
    }
}

/// The elements and keys that two steps are given, or with none of those, the content. A view may seek any key.
fn handled(script: &Script, of: usize, at: usize, before: &Before) -> Vec<Elem> {
    let mut elements = Vec::new();
    for step in [&script.steps[of], &script.steps[at]] {
        elements.extend(step.elements());
        elements.extend(step.arguments().filter_map(|argument| match argument {
            (Param::EndKey, Value::Element(key)) => Some(key),
            _ => None,
        }));
    }
    if elements.is_empty() || of != at {
        elements.extend(&before.subject.0);
    }
    let mut elements = distinct(elements);
    elements.truncate(ELEMENTS_TRIED);
    elements
}

fn as_call(offered: &OfferedCalls, script: &Script, of: usize, at: usize, call: Call) -> Vec<Script> {
    let cut = with_ending(script, at + 1, &[]);
    let mut steps = substitutes(offered, &cut, at);
    steps.retain(|step| step.call == call && (of == at || step.on == ROOT));
    if steps.is_empty() || !call.has(Shape::Element) {
        return steps.into_iter().map(|step| with_step(&cut, at, Step { bind: ROOT, ..step })).collect();
    }
    let (before, mut scripts) = (Before::step(offered, script, at), Vec::new());
    let needs_value = call.takes(Param::Mapped) && !script.steps[at].call.takes(Param::Mapped);
    let elements = handled(script, of, at, &before);
    for step in steps {
        scripts.extend(elements.is_empty().then(|| with_step(&cut, at, Step { bind: ROOT, ..step.clone() })));
        for &element in &elements {
            let mut step = Step { bind: ROOT, ..step.clone() };
            step.args.value = element;
            if let Some(&(_, value)) = before.entries.0.iter().find(|(key, _)| needs_value && *key == element) {
                scripts.push(with_step(&cut, at, step.clone()));
                step.args.set_further(0, value);
            }
            scripts.push(with_step(&cut, at, step));
        }
    }
    scripts
}

pub(super) fn unused_handle(script: &Script) -> Handle {
    1 + script.steps.iter().map(|step| step.bind).max().unwrap_or_default()
}

pub(super) fn step_with(on: Handle, call: Call, element: Elem) -> Step {
    let mut step = Step::new(on, call);
    step.args.value = element;
    step
}

/// With the later steps, in which the copy stands for the receiver.
fn new_copy(offered: &OfferedCalls, script: &Script, at: usize) -> Option<Vec<Step>> {
    let (step, copy) = (&script.steps[at], unused_handle(script));
    let clone = Step::new(step.args.other, offered.conventions.instance_calls?.clone);
    let on_copy = |later: &Step| Step { on: if later.on == step.on { copy } else { later.on }, ..later.clone() };
    let made = Step { bind: copy, injection: step.injection, ..clone };
    Some([made].into_iter().chain(script.steps[at + 1..].iter().map(on_copy)).collect())
}

fn plain(step: &Step) -> Step {
    let mut step = Step { injection: None, ..step.clone() };
    step.args.modifier = None;
    step.args.hook.take_if(|hook| hook.action == HookAction::Throw);
    step
}

fn interference(offered: &OfferedCalls, script: &Script, at: usize) -> Option<Vec<Step>> {
    let (step, [open, next]) = (&script.steps[at], offered.conventions.held_iterator?);
    let add = insertion(offered, Some(FIRST_WALKED_VALUE))?;
    let is_on_iterator =
        script.steps[..at].iter().any(|made| made.bind == step.on && made.call.spec().binds == Binds::Iterator);
    let iterator = if is_on_iterator { step.on } else { unused_handle(script) };
    let opened = (!is_on_iterator).then(|| Step { bind: iterator, ..Step::new(step.on, open) });
    let moves = vec![Step::new(iterator, next); step.args.hook?.at as usize];
    Some(opened.into_iter().chain(moves).chain([add, Step::new(iterator, next)]).collect())
}

/// The script with a value in place of each null that it stores in a map, if it stores any.
fn without_null_values(script: &Script) -> Option<Script> {
    let mut restated = script.clone();
    for step in restated.steps.iter_mut().filter(|step| step.writes()) {
        let null = step.arguments().position(|it| it == (Param::Mapped, Value::Element(None)));
        if let Some(place) = null {
            step.set_argument(place, Value::Element(Some(FIRST_WALKED_VALUE)));
        }
    }
    (restated != *script).then_some(restated)
}

/// A step whose call the map lacks is kept, and then is not run.
fn on_map(offered: &OfferedCalls, script: &Script) -> Script {
    let (mut restated, conventions) = (Script { init: script.init.clone(), steps: Vec::new() }, offered.conventions);
    // Each view of keys, with the handle of the map that stands for it.
    let mut maps = Vec::new();
    for mut step in script.steps.iter().cloned() {
        let map = maps.iter().rfind(|(view, _)| *view == step.on).map(|&(_, map)| map);
        let makes_keys =
            conventions.key_views.contains(&step.call) || (map.is_some() && step.call.spec().binds == Binds::View);
        let counterpart = (conventions.counterpart_on_map)(step.call);
        step.on = map.unwrap_or(step.on);
        if makes_keys && counterpart.is_none() {
            maps.push((step.bind, step.on));
            continue;
        }
        maps.extend(makes_keys.then_some((step.bind, step.bind)));
        step.call = counterpart.filter(|_| makes_keys || map.is_some()).unwrap_or(step.call);
        restated.steps.push(step);
    }
    restated
}
