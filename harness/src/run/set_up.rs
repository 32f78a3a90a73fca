//! Finds out whether a failure comes from how a subject was described, and not from a bug in it.
//!
//! Where the evidence allows only that, the result is an error. Where a bug could look the same, it is a hint, and the
//! failure stands.

use seqcheck_model::{Binds, Call, Effect, Elem, Outcome, Param, ROOT, Repeat, Script, Shape, Step, Subject};

use super::run;
use super::{Fault, Hit, OfferedCalls};
use crate::error::{Error, Result};
use crate::tuning::LARGEST_GUESSED_CAPACITY;

/// Returns a hint, if there is one.
pub(super) fn diagnose(subject: &mut dyn Subject, offered: &OfferedCalls, hit: &Hit) -> Result<Option<String>> {
    if offered.conventions.emptiness_reads.is_empty() || offered.profile.min_len() > 0 || hit.is_fatal() {
        return Ok(None);
    }
    let mut probe = Probe { subject, offered };
    let questions =
        [Probe::starts_with_elements, Probe::has_undeclared_capacity, Probe::drops_when_full, Probe::means_otherwise];
    questions.into_iter().find_map(|ask| ask(&mut probe, hit).transpose()).transpose()
}

/// The least and the greatest element are at no end, and at other places in one than in the other. One comes twice.
const TELLING_CONTENTS: [[i32; 6]; 2] = [[2, 5, 0, 4, 1, 4], [3, 1, 4, 0, 5, 1]];
/// A subject with little room gets only the first of those, if that is at least this many.
const SHORTEST_TELLING: usize = 4;

struct Probe<'p> {
    subject: &'p mut dyn Subject,
    offered: &'p OfferedCalls,
}

fn shows_an_element(outcome: &Outcome) -> bool {
    matches!(outcome, Outcome::Int(0..) | Outcome::Some(_) | Outcome::Bool(false) | Outcome::List(_))
        || matches!(outcome, Outcome::Entry(_) | Outcome::Entries(_))
}

impl Probe<'_> {
    /// The subject's calls with this effect on one element.
    fn on_one_element(&self, effect: Effect) -> Vec<Call> {
        let is_single = |call: &Call| {
            call.spec().binds == Binds::Nothing
                && ![Shape::List, Shape::Handle, Shape::Range, Shape::Word].into_iter().any(|shape| call.has(shape))
        };
        self.offered
            .calls_on(None)
            .iter()
            .copied()
            .filter(|call| call.spec().effect == effect && is_single(call))
            .collect()
    }

    /// The calls that add one element, or with none of those, the first that adds a list.
    fn insertions(&self) -> Vec<Call> {
        let singles = self.on_one_element(Effect::Grow);
        let adds_a_list = |call: &Call| call.spec().effect == Effect::Grow && call.takes(Param::Values);
        let bulk = self.offered.calls_on(None).iter().copied().find(adds_a_list);
        if singles.is_empty() && !self.offered.profile.is_keyed() { Vec::from_iter(bulk) } else { singles }
    }

    fn run_step(&mut self, init: &[Elem], step: Step) -> Result<Option<Box<Fault>>> {
        let script = Script { init: init.to_vec(), steps: vec![step] };
        Ok(run(self.subject, self.offered, &script, &mut |_, _: &Step, _: &Outcome, _| ())?.fault)
    }

    /// Repeats one call on a new instance.
    fn fault_of(&mut self, call: Call, rounds: u32) -> Result<Option<Box<Fault>>> {
        let mut step = Step {
            repeat: Repeat { rounds, rising_value: call.takes(Param::Key), ..Repeat::ONCE },
            ..Step::new(ROOT, call)
        };
        step.args.value = Some(0);
        step.args.values.extend(call.takes(Param::Values).then_some(Some(0)));
        self.run_step(&[], step)
    }

    /// The outcome of one call on this content, if that is wrong.
    fn wrong_outcome(&mut self, init: &[Elem], call: Call) -> Result<Option<Outcome>> {
        if self.offered.check_init(init).is_err() {
            return Ok(None);
        }
        let fault = self.run_step(init, Step::new(ROOT, call))?;
        Ok(fault.filter(|fault| fault.at.is_some()).map(|fault| fault.outcome))
    }

    fn means_otherwise(&mut self, hit: &Hit) -> Result<Option<String>> {
        let is_plain = |call: &Call| call.spec().params.is_empty() && self.offered.offers(None, *call);
        let Some(call) = hit.call.filter(is_plain) else { return Ok(None) };
        let (offered, mut advice) = (self.offered, None);
        let room = offered.profile.capacity().unwrap_or(usize::MAX).max(SHORTEST_TELLING);
        for init in TELLING_CONTENTS.map(|content| Vec::from_iter(content.into_iter().take(room).map(Some))) {
            let Some(outcome) = self.wrong_outcome(&init, call)? else { return Ok(None) };
            let found = offered.profile.other_meaning(call, &init, &outcome, &|call| offered.offers(None, call));
            if found.is_none() || *advice.get_or_insert(found) != found {
                return Ok(None);
            }
        }
        Ok(advice.flatten().map(str::to_owned))
    }

    /// Whether the length stops at the one that the failure showed, and the content too, with no insertion refused.
    fn drops_when_full(&mut self, hit: &Hit) -> Result<Option<String>> {
        let (offered, len) = (self.offered, self.offered.conventions.emptiness_reads[0]);
        // A type with no `len` shows its length only by its content.
        let read = if offered.offers(None, len) { len } else { offered.observer() };
        let length = |outcome: &Outcome| match *outcome {
            Outcome::Int(length) => Some(length),
            _ => outcome.listed().map(|length| length as i64),
        };
        let (true, None, Some(most @ 1..=LARGEST_GUESSED_CAPACITY)) =
            (hit.call == Some(read), offered.profile.capacity(), length(&hit.actual))
        else {
            return Ok(None);
        };
        let content = |size: i64| Vec::from_iter((0..size as i32).map(Some));
        for (size, wrong) in [(most, None), (most + 1, Some(Some(most))), (2 * most + 1, Some(Some(most)))] {
            if self.wrong_outcome(&content(size), read)?.as_ref().map(length) != wrong {
                return Ok(None);
            }
        }
        let has_lost_one = !offered.offers(None, offered.observer())
            || self.wrong_outcome(&content(most + 1), offered.observer())?.is_some();
        let advice = if offered.profile.is_keyed() {
            format!("add `capacity = {most}, evicts`, and `access_order` if a look-up makes an entry the newest")
        } else {
            format!("add `capacity = {most}, overwrites`")
        };
        Ok(has_lost_one.then(|| format!("it never holds more than {most} element(s); if that is as meant, {advice}")))
    }

    fn finds_an_element(&mut self, call: Call) -> Result<bool> {
        Ok(self.fault_of(call, 1)?.is_some_and(|fault| shows_an_element(&fault.outcome)))
    }

    fn starts_with_elements(&mut self, _: &Hit) -> Result<Option<String>> {
        let mut witnesses = Vec::from_iter(self.offered.conventions.emptiness_reads.iter().copied());
        witnesses.retain(|&read| self.offered.offers(None, read));
        for &read in &witnesses {
            if !self.finds_an_element(read)? {
                return Ok(None);
            }
        }
        // A pop that finds nothing proves nothing, since a type that is never empty refuses to give up its last.
        for pop in self.on_one_element(Effect::Shrink).into_iter().take(usize::from(witnesses.len() == 1)) {
            witnesses.extend(self.finds_an_element(pop)?.then_some(pop));
        }
        let advice = "seqcheck starts from an empty sequence, so name a constructor that makes one: `new = || ...`. If \
                      the type is never empty, write `min_len = 1, new_from = |items| ...`";
        let names: Vec<String> = witnesses.iter().map(|call| format!("{}()", call.name())).collect();
        match &names[..] {
            [] => Ok(None),
            [only] => Ok(Some(format!("{only} finds elements in a new instance. If that is as meant: {advice}"))),
            [one, other, ..] => Err(Error::at(
                self.subject.name(),
                format!("a new instance is not empty, by {one} and {other}; {advice}"),
            )),
        }
    }

    /// For an error, every way to insert has to fail at the same length. For a hint it is enough that none gets further,
    /// since one may have a bug besides. It tries no greater length than the failure had.
    fn has_undeclared_capacity(&mut self, hit: &Hit) -> Result<Option<String>> {
        let had_to_store = hit.expected == Outcome::Ok.to_string() || self.offered.profile.is_keyed();
        let is_about_room = had_to_store && hit.call.is_none_or(|call| call.spec().effect.writes());
        if !is_about_room || self.offered.profile.capacity().is_some() {
            return Ok(None);
        }
        let listed: usize = hit.script.steps.iter().map(|step| step.args.values.len()).sum();
        let rounds = (hit.script.init.len() + listed) as u32 + hit.script.calls() as u32;
        let (mut lengths, mut refuses) = (Vec::new(), false);
        for insertion in self.insertions() {
            let Some(fault) = self.fault_of(insertion, rounds.max(1))? else { return Ok(None) };
            if matches!(fault.outcome, Outcome::Breach(..)) {
                return Ok(None);
            }
            lengths.push(fault.at.map_or(0, |(position, _)| position.round));
            // A map that gives the wrong old value has not refused anything.
            refuses |= fault.outcome.returned() && (fault.outcome == Outcome::Err || !self.offered.profile.is_keyed());
        }
        let capacity = lengths.iter().copied().max().unwrap_or(0);
        let is_telling = if refuses { lengths.iter().all(|&len| len == capacity) } else { !hit.actual.returned() };
        if capacity == 0 || !is_telling {
            return Ok(None);
        }
        let advice = format!("add `capacity = {capacity}` to its description");
        if refuses {
            // A sequence's push gives back what it refuses in the same way as what it evicts.
            let more =
                if self.offered.profile.is_keyed() { "" } else { ", and `overwrites` if a push then evicts one" };
            let cause = format!("it has no room for more than {capacity} element(s); {advice}{more}");
            return Err(Error::at(self.subject.name(), cause));
        }
        Ok(Some(format!("no insertion gets past {capacity} element(s); if that is its fixed capacity, {advice}")))
    }
}
