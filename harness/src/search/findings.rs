//! Turns failing cases into distinct, shrunk failures.

use std::collections::HashSet;
use std::sync::Arc;

use seqcheck_model::{Binds, Call, Param, Patience, ROOT, Script, Step, java, rust};

use crate::engine::{Examiner, Hit, Surface};
use crate::error::Result;
use crate::report::Failure;
use crate::shrink::{Complexity, Shrinker};

/// A run ends once it has this many. Fixing them will change the rest.
const MOST_FAILURES: usize = 20;

/// After this many shrinks have led only to known failures, cases that a known failure could explain are let go.
const PATIENCE: usize = 12;

/// And after this many, every failing case is.
const MOST_REPEATS: usize = 60;

/// A failure with no more calls and elements than this turns up so often that it would crowd out others.
const SHALLOW: u64 = 24;

/// What makes two failures the same one.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Signature {
    kind: String,
    call: Option<Call>,
    /// The earlier call that set the failure up.
    culprit: Option<Call>,
}

fn is_about_content(kind: &str) -> bool {
    kind == java::rules::CONTENT.id() || kind == rust::rules::CONTENT.id()
}

impl Signature {
    pub fn of(hit: &Hit) -> Signature {
        let mut earlier = hit.script.steps.iter().rev().skip(1);
        let culprit =
            earlier.find(|step| step.writes() || (is_about_content(&hit.kind) && Some(step.call) != hit.call));
        Signature { kind: hit.kind.to_string(), call: hit.call, culprit: culprit.map(|step| step.call) }
    }
}

/// What the workers need to know of the failures so far.
#[derive(Clone, Default)]
pub(super) struct Known {
    /// The calls of each shallow failure, the likeliest culprit first.
    pub avoid: Vec<Vec<Call>>,
    witnesses: Vec<Vec<Call>>,
    /// The unshrunk failures already looked into, and whether a known one could explain them.
    seen: HashSet<(Signature, bool)>,
    repeats: usize,
}

impl Known {
    fn key(&self, hit: &Hit) -> (Signature, bool) {
        let is_made = |call: &Call| hit.script.steps.iter().any(|step| step.call == *call);
        (Signature::of(hit), self.witnesses.iter().any(|calls| calls.iter().all(is_made)))
    }

    pub fn is_worth_shrinking(&self, hit: &Hit) -> bool {
        let key = self.key(hit);
        hit.is_fatal() || (self.repeats < if key.1 { PATIENCE } else { MOST_REPEATS } && !self.seen.contains(&key))
    }
}

#[derive(Default)]
pub(crate) struct Findings {
    known: Arc<Known>,
    failures: Vec<Failure>,
    hits: Vec<Hit>,
}

impl Findings {
    pub(super) fn known(&self) -> Arc<Known> {
        self.known.clone()
    }

    pub(super) fn should_stop(&self, fail_fast: bool) -> bool {
        let fatal = self.hits.iter().any(Hit::is_fatal);
        fatal || self.failures.len() >= if fail_fast { 1 } else { MOST_FAILURES }
    }

    pub fn into_failures(self) -> impl Iterator<Item = Failure> {
        self.failures.into_iter()
    }

    fn has(&self, hit: &Hit) -> bool {
        self.hits.iter().any(|known| Signature::of(known) == Signature::of(hit) || share_a_cause(known, hit))
    }

    /// Returns the new failure, if the case shows one.
    pub fn investigate(
        &mut self,
        original: Hit,
        examiner: &mut dyn Examiner,
        surface: &Surface,
    ) -> Result<Option<&mut Failure>> {
        let key = self.known.key(&original);
        Arc::make_mut(&mut self.known).seen.insert(key);
        let Some(hit) =
            witnesses(&original, examiner, surface, &|hit| self.has(hit))?.into_iter().find(|hit| !self.has(hit))
        else {
            Arc::make_mut(&mut self.known).repeats += 1;
            return Ok(None);
        };
        let explained = match examiner.explain(&hit.script)? {
            None => examiner.explain(&original.script)?,
            explained => explained,
        };
        let mut failure =
            explained.unwrap_or_else(|| Failure::unrepeatable(examiner.subjects()[0].name(), &original, surface));
        failure.signature = Signature::of(&hit);
        failure.shrunk_from = Some(original.script.calls());
        self.learn(&hit, &failure.signature);
        self.failures.push(failure);
        self.hits.push(hit);
        Ok(self.failures.last_mut())
    }

    fn learn(&mut self, hit: &Hit, signature: &Signature) {
        let about_content = is_about_content(&hit.kind);
        let uncommon = hit.script.steps.iter().map(|step| step.call).find(|&call| !is_everyday(call));
        let suspect = if about_content { signature.culprit } else { uncommon.or(signature.call) };
        let made =
            hit.script.steps.iter().map(|step| step.call).filter(|&call| !about_content || Some(call) != hit.call);
        let calls: Vec<Call> = suspect.into_iter().chain(made).collect();
        let known = Arc::make_mut(&mut self.known);
        known.avoid.extend(is_shallow(hit).then(|| calls.clone()));
        known.witnesses.push(calls);
        // A case that slid to this failure may have had one of its own.
        known.seen.clear();
    }
}

/// Whether two shrunk failures look like two symptoms of what their earlier steps did.
fn share_a_cause(one: &Hit, other: &Hit) -> bool {
    let set_up = |hit: &Hit| hit.script.steps.iter().rev().skip(1).rev().map(|step| step.call).collect::<Vec<Call>>();
    // Once a handle is broken, every call on it may fail in the same way.
    let has_written = one.script.steps.iter().rev().skip(1).any(Step::writes) && set_up(one).len() > 1;
    // And if views of views lose touch with each other, any write may be the one that shows it.
    let is_tangled = set_up(one).iter().filter(|call| call.spec().binds == Binds::View).count() > 1;
    let fail_alike = has_written
        && ((one.symptom.is_some() && one.symptom == other.symptom && set_up(one) == set_up(other))
            || (is_tangled && one.symptom.is_some() && other.symptom.is_some() && route(one) == route(other)));
    // Shrinking leaves an uncommon call in a small trace only if the fault is in it.
    let suspect = |hit: &Hit| set_up(hit).into_iter().find(|&call| !is_everyday(call)).filter(|_| is_shallow(hit));
    // Two ways to write across one threshold of size.
    let [bulk, other_bulk] = [one, other].map(|hit| Complexity::of(&hit.script).bulk);
    let effect = |hit: &Hit| Signature::of(hit).culprit.map(|call| call.spec().effect);
    let at_one_threshold = !is_shallow(one)
        && bulk.abs_diff(other_bulk) <= bulk / 8 + 2
        && one.kind == other.kind
        && effect(one).is_some_and(|own| effect(other) == Some(own));
    fail_alike || at_one_threshold || (suspect(one).is_some() && suspect(one) == suspect(other))
}

/// Which handle each step goes to, by the step that made it, and which views are made.
fn route(hit: &Hit) -> Vec<(Option<usize>, Option<Call>)> {
    let steps = &hit.script.steps;
    let maker =
        |index: usize| steps[..index].iter().rposition(|step| step.bind != ROOT && step.bind == steps[index].on);
    let view = |step: &Step| (step.call.spec().binds == Binds::View).then_some(step.call);
    steps.iter().enumerate().map(|(index, step)| (maker(index), view(step))).collect()
}

/// The calls that it takes to set up almost any failure.
fn is_everyday(call: Call) -> bool {
    match call.spec().binds {
        Binds::Nothing => !call.spec().effect.is_bulk() && !call.takes(Param::Other),
        Binds::Instance | Binds::Sibling => false,
        _ => true,
    }
}

fn is_shallow(hit: &Hit) -> bool {
    Complexity::of(&hit.script).bulk <= SHALLOW
}

/// The shrunk failures that a case leads to, the simplest first. Each stage after the first may slide from one
/// fault to another, so the results of the earlier ones are kept wherever they may show something else.
fn witnesses(
    original: &Hit,
    examiner: &mut dyn Examiner,
    surface: &Surface,
    is_known: &dyn Fn(&Hit) -> bool,
) -> Result<Vec<Hit>> {
    let fatal = original.is_fatal();
    examiner.set_patience(if fatal { Patience::ShortSteps } else { Patience::Full });
    let mut shrinker = Shrinker::new(examiner, surface, original.clone());
    let mut plain = shrinker.shrink()?;
    if let Some(cause) = corruption_behind(&plain, &mut shrinker) {
        shrinker.restart(cause);
        plain = shrinker.shrink()?;
    }
    if !fatal && is_known(&plain) {
        return Ok(Vec::new());
    }
    // If some of its own steps already fail by another rule, that is the same fault seen sooner.
    if !fatal {
        shrinker.across_rules(Shrinker::shrink)?;
    }
    let canonical = shrinker.canonicalize()?;
    let is_deeper = Complexity::of(&plain.script).bulk > 2 * Complexity::of(&canonical.script).bulk + 2;
    let simplest = if fatal || is_known(&canonical) { None } else { Some(shrinker.across_rules(Shrinker::polish)?) };
    examiner.set_patience(Patience::Full);
    Ok([simplest, Some(canonical), is_deeper.then_some(plain)].into_iter().flatten().collect())
}

/// A write that corrupts the content can come to light through any later call. Reading the content straight
/// after each step finds the write itself, so that all its symptoms make one failure.
fn corruption_behind(hit: &Hit, shrinker: &mut Shrinker<'_>) -> Option<Hit> {
    let last = hit.call.filter(|_| !is_about_content(&hit.kind) && !hit.is_fatal())?;
    let observer = match last {
        Call::Java(_) => Call::Java(java::JavaCall::ToArray),
        Call::Rust(_) => Call::Rust(rust::RustCall::Contents),
    };
    // A broken read makes everything look corrupt, and is a failure of its own.
    let read = |steps: &[Step], handle| Script {
        init: hit.script.init.clone(),
        steps: [steps, &[Step::new(handle, observer)]].concat(),
    };
    if shrinker.examine(&read(&[], ROOT)).is_some() {
        return None;
    }
    for (index, step) in hit.script.steps.iter().enumerate().rev().skip(1).rev() {
        for handle in [ROOT, step.on, step.bind] {
            let found = shrinker.examine(&read(&hit.script.steps[..=index], handle));
            if let Some(cause) = found.filter(|cause| is_about_content(&cause.kind)) {
                return Some(cause);
            }
        }
    }
    None
}
