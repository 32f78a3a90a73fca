//! What the search and the shrinker ask of a script: does it show something, and where?

use std::time::Instant;

use seqcheck_model::{Outcome, Patience, Profile, Script, Step, Subject, Trace};

use super::runner::{Fault, Listener, Position, Source, predicted_runs, run, run_drawn};
use super::{Hit, OfferedCalls, Recording, Tally};
use crate::error::Result;
use crate::tuning::{TIME_TO_EXPLAIN, TRIES_TO_EXPLAIN};

/// All that a report needs to show a failure.
pub(crate) enum Explanation {
    Violation {
        subject: String,
        trace: Trace,
        fault: Box<Fault>,
        remarks: Vec<String>,
        /// The inferred profile, if nothing else is broken.
        guess: Option<Profile>,
    },
    /// With each subject's name, and its outcome for the trace's last line.
    Difference(Trace, Vec<(String, Outcome)>),
}

pub(crate) trait CaseRunner {
    /// Runs the case that `source` draws. Returns the number of steps, and what they showed.
    fn examine_case(&mut self, source: &mut dyn Source, tally: &mut Tally) -> Result<(u64, Option<Hit>)>;

    fn examine(&mut self, script: &Script) -> Result<Option<Hit>>;

    fn subjects(&mut self) -> &mut [Box<dyn Subject>];

    fn set_patience(&mut self, patience: Patience) {
        self.subjects().iter_mut().for_each(|subject| subject.set_patience(patience));
    }

    /// Runs a script, and keeps all that a report needs.
    fn explain(&mut self, script: &Script) -> Result<Option<Explanation>>;

    /// For a script that has been seen to fail, but may not do so every time.
    fn explain_failure(&mut self, script: &Script) -> Result<Option<Explanation>> {
        let start = Instant::now();
        let mut tries = (0..TRIES_TO_EXPLAIN).take_while(|&done| done == 0 || start.elapsed() < TIME_TO_EXPLAIN);
        tries.find_map(|_| self.explain(script).transpose()).transpose()
    }
}

/// Examines one subject against the model.
pub(crate) struct Conformance<'s> {
    pub subject: Box<dyn Subject>,
    pub offered: &'s OfferedCalls,
}

/// The script with each call that an endless iterator would hang in swapped for its stand-in, if it has any.
fn rehearsal(offered: &OfferedCalls, script: &Script, which: usize) -> Option<Script> {
    let stand_in = |step: &Step| offered.conventions.stand_in(step, which);
    script.steps.iter().any(|step| stand_in(step).is_some()).then(|| Script {
        init: script.init.clone(),
        steps: script.steps.iter().map(|step| stand_in(step).unwrap_or_else(|| step.clone())).collect(),
    })
}

/// The calls under the required profile, if that specifies a step which the inferred one leaves open. A script may then
/// fail under it alone.
fn required_if_stricter<'o>(offered: &'o OfferedCalls, script: &Script) -> Option<&'o OfferedCalls> {
    offered.required.as_deref().filter(|required| {
        let runs = predicted_runs(offered, script);
        runs.contains(&false) && predicted_runs(required, script).iter().zip(runs).any(|(&there, here)| there && !here)
    })
}

fn hit(script: &Script, fault: &Fault, ran: &[bool]) -> Hit {
    let at = fault.at.as_ref().map(|(position, step)| (*position, step));
    let (actual, expected) = (fault.outcome.clone(), fault.violation.expected.clone());
    Hit {
        actual,
        expected,
        panicked_at: fault.panicked_at.clone(),
        ..Hit::new(fault.violation.rule.id().into(), script, at, ran)
    }
}

impl Conformance<'_> {
    fn run_once(&mut self, offered: &OfferedCalls, script: &Script, listener: Listener<'_>) -> Result<Option<Hit>> {
        let mut ran = vec![false; script.steps.len()];
        let mut note = |position: Position, step: &Step, outcome: &Outcome, rule| {
            ran[position.index()] |= position.scripted;
            listener(position, step, outcome, rule);
        };
        let fault = run(&mut *self.subject, offered, script, &mut note)?.fault;
        Ok(fault.map(|fault| hit(script, &fault, &ran)))
    }

    /// The first rehearsal, from number `first` on, that fails.
    fn rehearse(&mut self, offered: &OfferedCalls, script: &Script, first: usize) -> Result<Option<Hit>> {
        for rehearsal in (first..2).filter_map(|which| rehearsal(offered, script, which)) {
            if let Some(hit) = self.run_once(offered, &rehearsal, &mut |_, _, _, _| ())? {
                return Ok(Some(hit));
            }
        }
        Ok(None)
    }

    fn examine_under(
        &mut self,
        offered: &OfferedCalls,
        script: &Script,
        listener: Listener<'_>,
    ) -> Result<Option<Hit>> {
        let rehearsed = self.rehearse(offered, script, 0)?;
        rehearsed.map_or_else(|| self.run_once(offered, script, listener), |hit| Ok(Some(hit)))
    }

    /// A script that fails under an inferred profile is a real failure only if it fails under the required one too.
    fn confirm(&mut self, hit: Hit, script: &Script) -> Result<Hit> {
        let Some(required) = self.offered.required.as_deref() else { return Ok(hit) };
        let mut real = self.examine_under(required, script, &mut |_, _, _, _| ())?;
        // The failure may be in a read that the runner has added, and would not add under the other profile.
        if real.is_none() && hit.call == Some(required.observer()) && hit.script != *script {
            real = self.examine_under(required, &hit.script, &mut |_, _, _, _| ())?;
        }
        Ok(real.unwrap_or(Hit { is_guess: true, ..hit }))
    }

    /// The listener does not hear of rehearsals.
    pub fn examine_listening(&mut self, script: &Script, listener: Listener<'_>) -> Result<Option<Hit>> {
        if let Some(hit) = self.examine_under(self.offered, script, listener)? {
            return self.confirm(hit, script).map(Some);
        }
        let Some(required) = required_if_stricter(self.offered, script) else { return Ok(None) };
        self.examine_under(required, script, &mut |_, _, _, _| ())
    }

    /// As [`examine_listening`](Self::examine_listening), but with up to `tries` runs. The listener hears of the first.
    pub fn examine_repeatedly(&mut self, script: &Script, tries: u32, listener: Listener<'_>) -> Result<Option<Hit>> {
        let first = self.examine_listening(script, listener).transpose();
        first.or_else(|| (1..tries).find_map(|_| self.examine(script).transpose())).transpose()
    }

    /// What the subject does on a script, or else on the rehearsal of it that fails.
    pub fn trace(&mut self, script: &Script) -> Result<(Trace, Option<Explanation>)> {
        // A failure is explained in full even when the time is up.
        let untimed = self.offered.deadline.map(|_| self.offered.clone().with_deadline(None));
        let offered = untimed.as_ref().unwrap_or(self.offered);
        let (trace, mut failure) = self.trace_under(offered, script)?;
        let required =
            if failure.is_some() { offered.required.as_deref() } else { required_if_stricter(offered, script) };
        let Some(required) = required else { return Ok((trace, failure)) };
        Ok(match self.trace_under(required, script)? {
            (_, None) => {
                if let Some(Explanation::Violation { guess, .. }) = &mut failure {
                    *guess = Some(offered.profile.clone());
                }
                (trace, failure)
            }
            real => real,
        })
    }

    fn trace_under(&mut self, offered: &OfferedCalls, script: &Script) -> Result<(Trace, Option<Explanation>)> {
        let rehearsal = self.rehearse(offered, script, 0)?;
        let script = rehearsal.as_ref().map_or(script, |hit| &hit.script);
        let recording = Recording::of(&mut *self.subject, offered, script)?;
        let trace = recording.trace(offered, script);
        let mut remarks = Vec::from_iter(recording.fault.as_ref().and_then(|_| self.subject.remark_on_last_call()));
        // An inferred profile has no word that the user could have got wrong.
        if recording.fault.is_some() && self.offered.required.is_none() {
            remarks.extend(super::other_profiles::advice(
                &mut *self.subject,
                offered,
                &script.init,
                &recording.entries,
            ));
        }
        let subject = self.subject.name().to_owned();
        let explain = |fault| Explanation::Violation { subject, trace: trace.clone(), fault, remarks, guess: None };
        let explanation = recording.fault.map(explain);
        Ok((trace, explanation))
    }
}

impl CaseRunner for Conformance<'_> {
    fn examine_case(&mut self, source: &mut dyn Source, tally: &mut Tally) -> Result<(u64, Option<Hit>)> {
        let note = &mut |_, step: &Step, outcome: &Outcome, rule| tally.note(step, outcome, rule);
        let (result, script) = run_drawn(&mut *self.subject, self.offered, source, note)?;
        let found = match (result.fault, source.without_stand_ins(&script)) {
            (Some(fault), _) => Some(hit(&script, &fault, &[])),
            (None, None) => None,
            (None, Some(script)) => match self.rehearse(self.offered, &script, 1)? {
                None => self.run_once(self.offered, &script, note)?,
                found => found,
            },
        };
        let Some(hit) = found else { return Ok((result.steps, None)) };
        let hint = super::set_up::diagnose(&mut *self.subject, self.offered, &hit)?;
        hint.inspect(|hint| tally.remark(hint));
        Ok((result.steps, Some(self.confirm(hit.clone(), &hit.script)?)))
    }

    fn examine(&mut self, script: &Script) -> Result<Option<Hit>> {
        self.examine_listening(script, &mut |_, _, _, _| ())
    }

    fn subjects(&mut self) -> &mut [Box<dyn Subject>] {
        std::slice::from_mut(&mut self.subject)
    }

    fn explain(&mut self, script: &Script) -> Result<Option<Explanation>> {
        self.trace(script).map(|(_, failure)| failure)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::parsed;

    #[test]
    fn a_step_that_only_the_required_profile_specifies_can_fail() {
        let subject = seqcheck_impls::subject("fault-map-set-value-on-copy").unwrap();
        let (inferred, script) = parsed("map snapshot", "init [0]; it = iterator(); it.next(); it.setValue(1); get(0)");
        let mut offered = OfferedCalls::of(&[&*subject], Some(&inferred.profile), &[]).unwrap();
        offered.required = Some(Box::new(offered.under(&"map any-iterators".parse().unwrap())));
        let mut runner = Conformance { subject, offered: &offered };
        assert!(runner.run_once(&offered, &script, &mut |_, _, _, _| ()).unwrap().is_none());
        assert!(runner.examine(&script).unwrap().is_some_and(|hit| !hit.is_guess));
        assert!(matches!(runner.explain(&script).unwrap(), Some(Explanation::Violation { guess: None, .. })));
    }

    #[test]
    fn a_read_that_only_the_inferred_profile_adds_can_fail_in_earnest() {
        let subject = seqcheck_impls::subject("fault-deep-node-pool").unwrap();
        // Only where there is an order does it matter which of two equal elements has gone.
        let lines = "init [1 * 301]; repeat 300 removeValue(1); add(0); add(1); removeValue(1); isEmpty()";
        let (inferred, script) = parsed("collection", lines);
        let mut offered = OfferedCalls::of(&[&*subject], Some(&inferred.profile), &[]).unwrap();
        offered.required = Some(Box::new(offered.under(&"collection unordered".parse().unwrap())));
        let hit = Conformance { subject, offered: &offered }.examine(&script).unwrap().unwrap();
        assert!(hit.call == Some(offered.observer()) && !hit.is_guess, "{hit:?}");
    }
}
