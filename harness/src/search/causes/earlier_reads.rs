//! Traces a failure to a collection that basic reads already show to be wrong before the failing step.

use seqcheck_model::{Binds, Call, Elem, Handle, ROOT, Script, Shape, Step, distinct};

use super::edits::with_ending;
use super::misreading::is_right_as_it_reads;
use super::restatement::step_with;
use super::variant::never_fails_without;
use crate::run::{Hit, OfferedCalls};
use crate::shrink::Shrinker;

/// A read of one collection, in place of a script's steps from `at` on. A look-up is made for every key that
/// the script has used by then, as one that is gone may still be found.
#[derive(Clone, Copy)]
struct Read {
    at: usize,
    on: Handle,
    call: Call,
}

impl Read {
    fn failure(self, lab: &mut Shrinker<'_>, script: &Script) -> Option<Hit> {
        let earlier = script.steps[..self.at].iter().flat_map(Step::elements);
        let keys = distinct(script.init.iter().chain(earlier).copied().collect());
        self.failure_with(lab, script, if self.call.has(Shape::Element) { keys } else { vec![None] })
    }

    fn failure_with(self, lab: &mut Shrinker<'_>, script: &Script, keys: Vec<Elem>) -> Option<Hit> {
        let reads = Vec::from_iter(keys.into_iter().map(|key| step_with(self.on, self.call, key)));
        let read = with_ending(script, self.at, &reads);
        lab.examine(&read).filter(|found| !found.is_fatal() && found.script.steps.len() >= self.at)
    }

    /// A read that is always wrong would seem to explain any failure, and so has to explain the very outcome.
    fn is_ever_right(self, lab: &mut Shrinker<'_>, offered: &OfferedCalls) -> bool {
        let mut keys = Vec::from_iter((0..).map(Some).take(offered.profile.min_len().max(1)));
        let script = Script { init: keys.clone(), steps: Vec::new() };
        keys.push(Some(keys.len() as i32));
        offered.check_init(&script.init).is_ok()
            && Read { at: 0, on: ROOT, ..self }.failure_with(lab, &script, keys).is_none()
    }
}

/// In the order of the script. The last step is replaced only by a more basic read than it is itself.
fn reads(offered: &OfferedCalls, steps: &[Step]) -> Vec<Read> {
    let applies =
        |call: &Call| offered.offers(None, *call) && (offered.profile.is_distinct() || !call.has(Shape::Element));
    let mut calls = vec![offered.observer()];
    calls.extend(offered.conventions.basic_reads.iter().copied().filter(applies));
    let (mut reads, mut instances) = (Vec::new(), vec![ROOT]);
    for (at, step) in steps.iter().enumerate() {
        let follows_a_change =
            steps[..at].last().is_none_or(|it| it.writes() || it.call.spec().binds == Binds::Instance);
        let is_repeated_later =
            |call: Call| steps[at..].iter().all(|it| !it.writes()) && steps[steps.len() - 1].call == call;
        for &call in calls.iter().take_while(|&&call| follows_a_change && !is_repeated_later(call)) {
            reads.extend(instances.iter().map(|&on| Read { at, on, call }));
        }
        instances.extend((step.call.spec().binds == Binds::Instance).then_some(step.bind));
    }
    reads
}

pub(super) fn failure_of_an_earlier_read(lab: &mut Shrinker<'_>, offered: &OfferedCalls, hit: &Hit) -> Option<Hit> {
    // A write in one round of a loop may upset the next.
    let hit = &Hit { script: hit.script.unrolled(u32::MAX), ..hit.clone() };
    reads(offered, &hit.script.steps).into_iter().find_map(|read| {
        let found = read.failure(lab, &hit.script).filter(|found| hit.is_guess || !found.is_guess)?;
        let is_ever_right = read.is_ever_right(lab, offered);
        let explains = |lab: &mut Shrinker<'_>, script: &Script| {
            is_ever_right || (read.call == offered.observer() && is_right_as_it_reads(lab, offered, script, read.at))
        };
        let fails =
            &mut |lab: &mut Shrinker<'_>, script: &Script| read.failure(lab, script).is_some() && explains(lab, script);
        (explains(lab, &hit.script) && never_fails_without(lab, offered, hit, fails).is_some()).then_some(found)
    })
}
