//! Passes that replace steps with the starting content that they would build.

use seqcheck_model::{
    Binds, Call, Conventions, Effect, Elem, Handle, Param, ROOT, Repeat, Script, Step, kind_of, loop_len,
};

use super::structure::redirect;
use crate::shrink::Shrinker;
use crate::tuning::shrinker as tuning;

/// What a handle ranges over just before some step, or some round of a loop.
struct Snapshot {
    index: usize,
    round: u32,
    handle: Handle,
    content: Vec<Elem>,
    /// Where it stands, if it is an iterator.
    cursor: Option<usize>,
}

fn snapshots(shrinker: &Shrinker<'_>) -> Vec<Snapshot> {
    let (script, mut snapshots) = (shrinker.script(), Vec::new());
    let (steps, stride) = (&script.steps, script.steps.len().div_ceil(tuning::SHORT_SCRIPT));
    let can_reopen = shrinker.offered.conventions.open_at.is_some_and(|open| shrinker.offered.offers(None, open));
    crate::run::predict(shrinker.offered, script, |position, step, model| {
        let (index, round, rounds) = (position.start, position.round, steps[position.start].repeat.rounds);
        if ![0, rounds / 2, rounds - 1].contains(&round) || position.offset > 0 || index % stride != 0 {
            return;
        }
        for (handle, info) in
            [step.on, ROOT].into_iter().filter_map(|handle| Some((handle, model.handle_info(handle)?)))
        {
            if matches!(kind_of(info.origin), Binds::Instance | Binds::View) || (can_reopen && info.cursor.is_some()) {
                let content = (0..info.len).map(|index| model.element(handle, index)).collect();
                snapshots.push(Snapshot { index, round, handle, content, cursor: info.cursor });
            }
        }
    });
    snapshots
}

impl Snapshot {
    /// Starts the script from here, and returns the steps that came before.
    fn cut(&self, script: &mut Script) -> Vec<Step> {
        let earlier = script.steps.drain(..self.index).collect();
        let (looped, left) = (loop_len(&script.steps), script.steps[0].repeat.rounds - self.round);
        for step in &mut script.steps[..looped] {
            let repeat = if left > 1 { Repeat { rounds: left, ..step.repeat } } else { Repeat::ONCE };
            *step = Step { repeat, ..step.in_round(self.round) };
        }
        script.init.clone_from(&self.content);
        earlier
    }

    /// The collection becomes the subject. `keep` picks earlier steps to make again, such as those that open handles.
    fn start_on_collection(&self, script: &mut Script, keep: fn(&Step) -> bool) {
        let earlier = self.cut(script);
        redirect(&mut script.steps, self.handle, ROOT);
        script.steps.splice(..0, earlier.into_iter().filter(keep));
    }

    /// The iterator is opened where it stood; or, in case it ran over a reversed view, its mirror image is.
    fn start_on_iterator(&self, conventions: &Conventions, script: &mut Script, cursor: usize, mirrored: bool) {
        let Some(open_at) = conventions.open_at else { return };
        self.cut(script);
        let mut opening = Step { bind: self.handle, ..Step::new(ROOT, open_at) };
        opening.args.numbers[0] = if mirrored { self.content.len() - cursor } else { cursor } as i64;
        if mirrored {
            script.init.reverse();
            script.steps.iter_mut().for_each(|step| step.call = mirror_image(conventions, step.call));
        }
        script.steps.insert(0, opening);
    }
}

fn mirror_image(conventions: &Conventions, call: Call) -> Call {
    let image = conventions.mirror_images.iter().copied().find(|pair| pair.contains(&call));
    image.map_or(call, |[one, other]| if call == one { other } else { one })
}

/// Starts the script at a later step, on the content that the earlier ones had built.
pub(super) fn start_later(shrinker: &mut Shrinker<'_>) {
    let conventions = shrinker.offered.conventions;
    let keeps: [fn(&Step) -> bool; 3] = [|_| false, |step| step.bind != ROOT, |step| !step.writes()];
    snapshots(shrinker).iter().rev().any(|snapshot| match snapshot.cursor {
        None => keeps.into_iter().any(|keep| shrinker.attempt(|script| snapshot.start_on_collection(script, keep))),
        Some(cursor) => [false, true].into_iter().any(|mirrored| {
            shrinker.attempt(|script| snapshot.start_on_iterator(conventions, script, cursor, mirrored))
        }),
    });
}

/// Deletes an insertion, and has its elements there from the start.
pub(super) fn move_into_init(shrinker: &mut Shrinker<'_>) {
    for index in (0..shrinker.script().steps.len().min(tuning::SHORT_SCRIPT)).rev() {
        let Some(step) = shrinker.script().steps.get(index).filter(|step| step.call.spec().effect == Effect::Grow)
        else {
            continue;
        };
        let elements: Vec<Elem> = if step.call.takes(Param::Value) || step.call.takes(Param::Key) {
            (0..step.repeat.rounds).map(|round| step.in_round(round).args.value).collect()
        } else {
            step.args.values.clone()
        };
        let len = shrinker.script().init.len();
        [len, 0, step.args.size(0).min(len)].into_iter().any(|at| {
            shrinker.attempt(|script| {
                script.steps.remove(index);
                script.init.splice(at..at, elements.iter().copied());
            })
        });
    }
}
