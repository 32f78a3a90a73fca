//! Groups failures by their causes, and steers cases round the known ones.

mod by_element;
mod diagnosis;
mod earlier_reads;
mod edits;
mod forecast;
mod layout;
mod misreading;
mod primitive_reads;
mod restatement;
mod routes;
mod sameness;
mod sharing;
mod single_calls;
mod swapped_culprits;
#[cfg(test)]
mod tests;
mod underlying;
mod variant;
mod walk;

use std::collections::HashSet;

use seqcheck_model::{Call, Script};

use crate::error::Result;
use crate::run::{CaseRunner, Hit, OfferedCalls, Situation, steered, steps_in};
use crate::shrink::Shrinker;
use crate::tuning::grouping::{LEAST_AVOIDED_SIZE, MOST_DOUBTFUL_LEADS, MOST_REPEATS, SYMPTOMS_TRIED};
pub(super) use diagnosis::Diagnosis;
pub(super) use primitive_reads::reads_that_disagree;
pub(super) use routes::{failure_beneath_inherited_call, failure_of_a_twin};
pub(super) use underlying::{corruption_on_the_way, earliest_corruption, underlying_failure, without_injections};

/// A failing case that the known causes may not explain.
pub(crate) struct Lead {
    pub hit: Hit,
    /// The whole case, as it would have gone on after the failure.
    pub case: Script,
    /// The failure vanishes when the known situations are avoided, but was not seen to come from them.
    pub is_doubtful: bool,
}

/// The rule that a failure breaks, its last call, and any exception.
type Manner = (String, Option<Call>, Option<&'static str>);

/// The causes found so far. Workers share it, unchanged, for a round.
#[derive(Clone, Default)]
pub(super) struct Causes {
    /// Some known failure is slow to show, or could end this process, so no case is run as it was drawn.
    pub steers_from_the_start: bool,
    /// There is no more time for failures that would only be warnings.
    pub ignores_guesses: bool,
    /// For each cause, the failures that it has shown as. The first is the one reported.
    symptoms: Vec<Vec<Diagnosis>>,
    situations: Vec<Situation>,
    /// How the doubtful leads so far failed.
    doubted: HashSet<Manner>,
    /// How every case that has been looked into failed.
    investigated: HashSet<Manner>,
    repeats: usize,
}

impl Causes {
    pub fn is_empty(&self) -> bool {
        self.symptoms.is_empty()
    }

    pub fn situations(&self) -> &[Situation] {
        &self.situations
    }

    fn diagnoses(&self) -> impl Iterator<Item = &Diagnosis> {
        self.symptoms.iter().flatten()
    }

    pub fn could_end_the_process(&self, offered: &OfferedCalls) -> bool {
        self.diagnoses().any(|known| known.shown.could_end_the_process(offered))
    }

    /// The most elements that can be started with, where a larger start is known to go wrong.
    fn safe_size(&self, offered: &OfferedCalls) -> usize {
        let at_start = |known: &&Diagnosis| match &known.hit.script.steps[..] {
            [] => true,
            [only] => only.call == offered.observer() && known.hit.script.init.len() > LEAST_AVOIDED_SIZE,
            _ => false,
        };
        let sizes = self.diagnoses().filter(at_start).map(|known| known.hit.script.init.len().saturating_sub(1));
        sizes.min().unwrap_or(usize::MAX).max(*offered.init_sizes.start())
    }

    /// Runs a case round the known situations, and returns what fails even so.
    pub fn beyond(&self, runner: &mut dyn CaseRunner, offered: &OfferedCalls, case: &Script) -> Result<Option<Hit>> {
        let mut case = case.clone();
        case.init.truncate(self.safe_size(offered));
        let hit = runner.examine(&steered(offered, &case, &self.situations))?;
        let may_be_new = |hit: &Hit| self.repeats < MOST_REPEATS || !self.investigated.contains(&Causes::manner(hit));
        Ok(hit.filter(|hit| !(hit.is_guess && self.ignores_guesses) && may_be_new(hit)))
    }

    /// Decides whether a failing case is worth looking into.
    pub fn lead(
        &self,
        runner: &mut dyn CaseRunner,
        offered: &OfferedCalls,
        hit: Hit,
        case: Script,
    ) -> Result<Option<Lead>> {
        // A guess that is broken early on may have cut the case short of a real failure.
        let hit = if hit.is_guess { runner.examine(&case)?.unwrap_or(hit) } else { hit };
        if hit.is_guess && self.ignores_guesses {
            return Ok(None);
        } else if self.is_empty() || hit.is_fatal() {
            return Ok(Some(Lead { hit, case, is_doubtful: false }));
        } else if let Some(hit) = self.beyond(runner, offered, &case)? {
            return Ok(Some(Lead { hit, case, is_doubtful: false }));
        }
        let is_fresh = self.doubted.len() < MOST_DOUBTFUL_LEADS && !self.doubted.contains(&Causes::manner(&hit));
        let is_doubtful = is_fresh && self.repeats < MOST_REPEATS && !self.explains(runner, offered, &hit)?;
        Ok(is_doubtful.then_some(Lead { hit, case, is_doubtful }))
    }

    fn manner(hit: &Hit) -> Manner {
        (hit.kind.to_string(), hit.call, hit.symptom())
    }

    /// Whether a known fault can be seen to strike in the course of a failure. A step in a known situation may also
    /// have gone well, and only have set up another fault.
    fn explains(&self, runner: &mut dyn CaseRunner, offered: &OfferedCalls, hit: &Hit) -> Result<bool> {
        let script = &hit.script;
        for known in self
            .symptoms
            .iter()
            .flat_map(|symptoms| symptoms.iter().take(SYMPTOMS_TRIED))
            .filter(|known| known.hit.is_guess == hit.is_guess)
        {
            let met = steps_in(offered, script, &known.situations);
            if known.ending().is_empty() {
                let is_at_end = met.last().map(|last| last + 1).unwrap_or(0) == script.steps.len();
                if is_at_end && hit.kind == known.hit.kind {
                    return Ok(true);
                }
            } else if !met.is_empty() {
                let mut probed = Script { init: script.init.clone(), steps: Vec::new() };
                for looped in script.loops() {
                    probed.steps.extend_from_slice(&script.steps[looped.clone()]);
                    let last_met = met.iter().rfind(|index| looped.contains(index));
                    probed
                        .steps
                        .extend(last_met.into_iter().flat_map(|&at| sameness::with_ending_after(script, at, known)));
                }
                let is_known = |found: Hit| found.fails_like(&known.hit) && found.script.steps.len() > met[0];
                if runner.examine(&probed)?.is_some_and(is_known) {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    pub fn note_doubtful(&mut self, hit: &Hit) {
        self.doubted.insert(Causes::manner(hit));
    }

    pub fn note_investigated(&mut self, hit: &Hit) {
        self.investigated.insert(Causes::manner(hit));
    }

    /// The number of the known cause that a failure comes from, if any.
    pub fn cause_of(&self, lab: &mut Shrinker<'_>, offered: &OfferedCalls, new: &Diagnosis) -> Option<usize> {
        let has_symptom =
            |symptoms: &Vec<Diagnosis>| symptoms.iter().any(|known| sameness::share_a_cause(lab, offered, known, new));
        self.symptoms.iter().position(has_symptom)
    }

    /// The calls to name in a cause's report for one more of its failures. Where that has the very call at fault, the
    /// other steps have only led to its last, unless that just reads the content.
    pub fn calls_shown_by(&self, offered: &OfferedCalls, cause: usize, symptom: &Diagnosis) -> Vec<Call> {
        let reported = &self.symptoms[cause][0];
        let at_fault = reported.culprit_call().map(Call::name);
        let has_known_culprit = symptom.hit.script.steps.iter().any(|step| Some(step.call.name()) == at_fault);
        match symptom.ending().last().filter(|_| has_known_culprit) {
            Some(last) if last.call != offered.observer() || reported.culprit_call() == Some(last.call) => {
                vec![last.call]
            }
            _ => symptom.calls().collect(),
        }
    }

    /// Adds a failure to a known cause, or to a new one.
    pub fn add(&mut self, cause: Option<usize>, mut diagnosis: Diagnosis) {
        let Some(symptoms) = cause.map(|cause| &mut self.symptoms[cause]) else {
            self.situations.extend(diagnosis.situations.iter().cloned());
            return self.symptoms.push(vec![diagnosis]);
        };
        // The failure that it was traced to has been counted.
        self.repeats += usize::from(!diagnosis.is_traced);
        // The fault has shown outside what was thought to be its situation, so that was too narrow.
        for situation in &mut diagnosis.situations {
            let earlier = symptoms.iter().filter(|known| known.hit.fails_like(&diagnosis.hit));
            if let Some(earlier) =
                earlier.flat_map(|known| &known.situations).rfind(|known| known.call == situation.call)
            {
                situation.include(earlier);
                situation.extrapolate(0);
            }
        }
        self.situations.retain(|known| !diagnosis.situations.iter().any(|wider| wider.covers(known)));
        self.situations.extend(diagnosis.situations.iter().cloned());
        symptoms.push(diagnosis);
    }
}
