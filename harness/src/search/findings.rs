//! Turns failing cases into shrunk failures, one for each cause.

use std::sync::Arc;
use std::time::{Duration, Instant};

use seqcheck_model::Patience;

use super::causes::{
    Causes, Diagnosis, Lead, corruption_on_the_way, earliest_corruption, failure_beneath_inherited_call,
    failure_of_a_twin, reads_that_disagree, underlying_failure, without_injections,
};
use super::fatal_failures::FatalFailures;
use super::waivers::Waivers;
use crate::error::Result;
use crate::report::{Failure, Report};
use crate::run::unprinted;
use crate::run::{CaseRunner, Hit, OfferedCalls, steps_in};
use crate::shrink::Shrinker;
use crate::tuning::grouping::MOST_TRACED;
use crate::tuning::{COSTLY_RUN, MOST_CAUSES, TIME_FOR_CAUSES};

/// A failure that is still being shrunk after this long is printed as it stands.
const SHRINKING_NOTICE: Duration = Duration::from_secs(4);

/// Hears of each failure as soon as it is shrunk, to save it and print it.
pub(crate) type Announce<'a> = &'a dyn Fn(&mut Failure);

enum Finding {
    Reported(Box<Failure>),
    /// By the waiver with this number.
    Waived(usize),
}

/// How a failure relates to others.
enum Relation {
    /// It has been filed under the cause with this number.
    Filed(usize),
    ComesOf(Box<Hit>),
    None,
}

/// What a failure turns out to be.
enum Verdict {
    /// With the number of its cause, unless there was no time to find that out.
    Known(Option<usize>),
    New {
        diagnosis: Box<Diagnosis>,
        is_half_shrunk: bool,
    },
}

pub(crate) struct Findings<'a> {
    causes: Arc<Causes>,
    /// One for each cause.
    findings: Vec<Finding>,
    waivers: Waivers,
    announce: Announce<'a>,
    /// The steps that the search has run, and when it began.
    pub progress: Option<(u64, Instant)>,
    pub(super) fatal_failures: FatalFailures,
    /// Spent on shrinking and experiments, in a run with no time limit of its own.
    time_on_causes: Duration,
}

impl Default for Findings<'_> {
    fn default() -> Self {
        Findings::new(Waivers::default(), &|_| ())
    }
}

impl<'a> Findings<'a> {
    pub fn new(waivers: Waivers, announce: Announce<'a>) -> Self {
        let (causes, findings, time_on_causes) = (Arc::default(), Vec::new(), Duration::ZERO);
        Findings {
            causes,
            findings,
            waivers,
            announce,
            progress: None,
            fatal_failures: FatalFailures::default(),
            time_on_causes,
        }
    }

    pub(super) fn causes(&self) -> Arc<Causes> {
        self.causes.clone()
    }

    fn reported(&self) -> impl Iterator<Item = &Failure> {
        self.findings.iter().filter_map(|finding| match finding {
            Finding::Reported(failure) => Some(&**failure),
            Finding::Waived(_) => None,
        })
    }

    fn real_failures(&self) -> usize {
        self.reported().filter(|failure| failure.enforcing_profile.is_none()).count()
    }

    pub(super) fn has_failed(&self) -> bool {
        self.real_failures() > 0
    }

    /// Whether looking for more causes is no longer worth the wait. A run that may yet pass always goes on.
    fn has_enough(&self) -> bool {
        self.fatal_failures.ends_search()
            || self.real_failures() >= if self.time_on_causes > TIME_FOR_CAUSES { 1 } else { MOST_CAUSES }
    }

    pub(super) fn should_stop(&self, fail_fast: bool) -> bool {
        self.has_enough() || (fail_fast && self.has_failed())
    }

    pub fn into_failures(self) -> impl Iterator<Item = Failure> {
        self.reported().cloned().collect::<Vec<_>>().into_iter()
    }

    /// Adds the failures, the broken guesses and what became of each waiver.
    pub fn write_into(self, report: &mut Report) {
        let cut_short = "stopped looking for more failures, so run it again once these are fixed";
        report.notes.extend(self.has_enough().then(|| cut_short.to_owned()));
        self.waivers.write_into(report);
        self.into_failures().for_each(|failure| report.add(failure));
    }

    /// Takes in a saved trace that still fails. It is reported as it was saved.
    pub fn recall(&mut self, failure: Failure, runner: &mut dyn CaseRunner, offered: &OfferedCalls) -> Result<()> {
        let Some(hit) = failure.hit.clone() else { return Ok(()) };
        let mut lab = Shrinker::new(runner, offered, hit.clone());
        let diagnosis = Diagnosis::of(&mut lab, offered, hit);
        if self
            .file_if_waived(offered, &diagnosis)
            .or_else(|| self.file_if_known(&mut lab, offered, &diagnosis))
            .is_none()
        {
            self.report(failure, diagnosis, offered);
        }
        self.steer_from_the_start_if(self.causes.could_end_the_process(offered), runner);
        Ok(())
    }

    /// Another process has limits on its time, and can be started again.
    fn steer_from_the_start_if(&mut self, is_needed: bool, runner: &mut dyn CaseRunner) {
        Arc::make_mut(&mut self.causes).steers_from_the_start |= is_needed && !runner.subjects()[0].runs_elsewhere();
    }

    /// Looks into a failing case, and then into whatever fails in it once the causes found are avoided.
    pub(super) fn follow(
        &mut self,
        lead: Lead,
        runner: &mut dyn CaseRunner,
        offered: &OfferedCalls,
        fail_fast: bool,
    ) -> Result<()> {
        if lead.is_doubtful {
            Arc::make_mut(&mut self.causes).note_doubtful(&lead.hit);
        }
        let mut hit = lead.hit;
        loop {
            self.investigate(hit.clone(), runner, offered)?;
            // The rest of the case would most likely hang again.
            if hit.is_hang()
                || self.should_stop(fail_fast)
                || offered.is_out_of_time()
                || crate::interrupt::interrupted()
            {
                return Ok(());
            }
            match self.causes.beyond(runner, offered, &lead.case)? {
                Some(next) if next.script != hit.script => hit = next,
                _ => return Ok(()),
            }
        }
    }

    /// Looks into a failure that no waiver is to swallow on the way, should it shrink to one that is waived.
    pub fn follow_one(&mut self, hit: Hit, runner: &mut dyn CaseRunner, offered: &OfferedCalls) -> Result<()> {
        self.follow(Lead { case: hit.script.clone(), hit, is_doubtful: false }, runner, offered, true)
    }

    /// Shrinks a failure, and either reports it or files it under a known cause.
    pub fn investigate(&mut self, original: Hit, runner: &mut dyn CaseRunner, offered: &OfferedCalls) -> Result<()> {
        if self.fatal_failures.add_if_repeated(&original, offered) {
            return Ok(());
        }
        let original = self.beneath_a_loop(&original, runner, offered)?.unwrap_or(original);
        Arc::make_mut(&mut self.causes).note_investigated(&original);
        let name = runner.subjects()[0].name().to_owned();
        let unshrunk = Failure::unshrunk(&name, &original, offered, "it is still being shrunk").to_string();
        let _held = unprinted::hold(unshrunk, Some(SHRINKING_NOTICE).filter(|_| self.findings.is_empty()));
        runner.set_patience(if original.is_fatal() { Patience::ShortSteps } else { Patience::OneHang });
        let (start, mut symptoms) = (Instant::now(), Vec::new());
        let verdict = self.diagnose_if_new(&original, runner, offered, &mut symptoms);
        self.time_on_causes += offered.deadline.map_or(start.elapsed(), |_| Duration::ZERO);
        if self.time_on_causes > TIME_FOR_CAUSES {
            Arc::make_mut(&mut self.causes).ignores_guesses = true;
        }
        runner.set_patience(Patience::Full);
        let cause = match verdict? {
            Verdict::Known(None) => return Ok(()),
            Verdict::Known(Some(cause)) => cause,
            Verdict::New { diagnosis, is_half_shrunk } => {
                let mut failure = self.explain(&original, &diagnosis, runner, offered)?;
                if is_half_shrunk {
                    failure.note_half_shrunk();
                }
                self.report(failure, *diagnosis, offered);
                self.findings.len() - 1
            }
        };
        self.steer_from_the_start_if(self.causes.could_end_the_process(offered), runner);
        symptoms.into_iter().for_each(|symptom| self.file_under(offered, cause, symptom.into_traced()));
        Ok(())
    }

    /// The wrong content that comes before a hang or an endless walk, if any does. It is far quicker to shrink.
    fn beneath_a_loop(
        &mut self,
        hit: &Hit,
        runner: &mut dyn CaseRunner,
        offered: &OfferedCalls,
    ) -> Result<Option<Hit>> {
        // A hang cannot be waived, and so may not give way to a failure that could be.
        if !(hit.is_endless() || hit.is_hang()) || !self.waivers.is_empty() || !runner.subjects()[0].runs_elsewhere() {
            return Ok(None);
        }
        runner.set_patience(Patience::OneHang);
        let mut lab = Shrinker::new(runner, offered, hit.clone());
        let corruption = corruption_on_the_way(&mut lab, offered, hit);
        if corruption.is_some() && hit.is_hang() {
            self.fatal_failures.add_traced(hit);
        }
        lab.result().map(|_| corruption)
    }

    /// Runs a new failure once more, for all that its report shows.
    fn explain(
        &mut self,
        original: &Hit,
        diagnosis: &Diagnosis,
        runner: &mut dyn CaseRunner,
        offered: &OfferedCalls,
    ) -> Result<Failure> {
        let name = runner.subjects()[0].name().to_owned();
        let mut failure = if offered.is_out_of_time() {
            Failure::unshrunk(&name, &diagnosis.shown, offered, "the time ran out before it was fully shrunk")
        } else {
            let start = Instant::now();
            let explained = match runner.explain_failure(&diagnosis.shown.script)? {
                None => runner.explain_failure(&original.script)?,
                explained => explained,
            };
            self.steer_from_the_start_if(start.elapsed() > COSTLY_RUN, runner);
            match explained {
                Some(explained) => Failure::from(explained),
                // No other process is started after Ctrl-C, so its silence says nothing.
                None if crate::interrupt::interrupted() => Failure::unshrunk(
                    &name,
                    &diagnosis.shown,
                    offered,
                    "the run was interrupted before it was fully shrunk",
                ),
                None => Failure::unrepeatable(&name, original, offered),
            }
        };
        if diagnosis.is_unsteady {
            failure.mark_unsteady();
        }
        let mut lab = Shrinker::new(runner, offered, diagnosis.shown.clone());
        failure.note_sound_reads(reads_that_disagree(&mut lab, offered, &diagnosis.shown), offered.observer());
        lab.result()?;
        failure.shrunk_from = Some(original.script.calls());
        failure.found_after = self.progress.map(|(steps, start)| (steps, start.elapsed()));
        Ok(failure)
    }

    /// Each stage costs more than the last, so a failure goes on to it only while it seems to be new. One that comes of
    /// a plainer failure joins `symptoms`, and the verdict is on that other.
    fn diagnose_if_new(
        &mut self,
        original: &Hit,
        runner: &mut dyn CaseRunner,
        offered: &OfferedCalls,
        symptoms: &mut Vec<Diagnosis>,
    ) -> Result<Verdict> {
        let is_met = |situation| !steps_in(offered, &original.script, std::slice::from_ref(situation)).is_empty();
        let (met, avoided): (Vec<_>, Vec<_>) =
            self.causes.situations().iter().partition(|&situation| is_met(situation));
        // A failure must not shrink back into one that has been traced to it.
        let traced = symptoms.iter().flat_map(|symptom| &symptom.situations).filter(|&situation| !is_met(situation));
        let (is_clear, avoided) = (met.is_empty(), avoided.into_iter().chain(traced).cloned().collect());
        let mut shrinker = Shrinker::new(runner, offered, original.clone()).avoiding(avoided);
        shrinker.is_tracing = !symptoms.is_empty();
        let mut hit = shrinker.shrink()?;
        // An injection that never strikes can still keep a script out of a known situation, as the model expects it to.
        if let Some(plain) = without_injections(&mut shrinker, &hit) {
            return self.diagnose_if_new(&plain, runner, offered, symptoms);
        }
        if let Some(earlier) = earliest_corruption(&mut shrinker, offered, &hit) {
            shrinker.restart(earlier);
            hit = shrinker.shrink()?;
        }
        if !self.findings.is_empty() || !self.waivers.is_empty() {
            shrinker.renew_budget();
            let diagnosis = Diagnosis::of(&mut shrinker, offered, hit.clone());
            // With no time left for experiments, a failure under a rule already broken is taken for a known one.
            let is_untold = offered.is_out_of_time() && self.reported().any(|known| known.rule == hit.kind);
            match self.relate(&mut shrinker, offered, diagnosis, symptoms) {
                Relation::Filed(cause) => return Ok(Verdict::Known(Some(cause))),
                Relation::ComesOf(underlying) => return self.diagnose_if_new(&underlying, runner, offered, symptoms),
                Relation::None if is_untold => return Ok(Verdict::Known(None)),
                Relation::None => {}
            }
        }
        // Under any rule, a script that meets a known situation would only shrink to the known failure.
        let hit = if hit.is_fatal() || !is_clear {
            shrinker.canonicalize()?
        } else if !symptoms.is_empty() {
            // They would be filed under whichever other fault it shrank to.
            shrinker.polish()?
        } else {
            shrinker.across_rules(Shrinker::shrink)?;
            shrinker.canonicalize()?;
            shrinker.across_rules(Shrinker::polish)?
        };
        let is_half_shrunk = shrinker.has_stopped_short();
        shrinker.renew_budget();
        let diagnosis = Diagnosis::of(&mut shrinker, offered, hit);
        match self.relate(&mut shrinker, offered, diagnosis.clone(), symptoms) {
            Relation::Filed(cause) => Ok(Verdict::Known(Some(cause))),
            Relation::ComesOf(underlying) => self.diagnose_if_new(&underlying, runner, offered, symptoms),
            Relation::None => Ok(Verdict::New { diagnosis: Box::new(diagnosis), is_half_shrunk }),
        }
    }

    /// A failure that comes of another joins `symptoms`. An inherited call is traced before it is compared with the known
    /// causes, since it can show several of them in much the same way.
    fn relate(
        &mut self,
        lab: &mut Shrinker<'_>,
        offered: &OfferedCalls,
        diagnosis: Diagnosis,
        symptoms: &mut Vec<Diagnosis>,
    ) -> Relation {
        let may_trace = !diagnosis.shown.is_fatal() && symptoms.len() < MOST_TRACED;
        if let Some(cause) = self.file_if_waived(offered, &diagnosis) {
            return Relation::Filed(cause);
        }
        // Otherwise a check would pass or fail by which symptom of a waived fault it met first.
        let waived = || failure_of_a_twin(lab, &diagnosis, &self.waivers.unused_calls(offered));
        let mut underlying = may_trace.then(waived).flatten();
        underlying =
            underlying.or_else(|| may_trace.then(|| failure_beneath_inherited_call(lab, offered, &diagnosis))?);
        if underlying.is_none() {
            if let Some(cause) = self.file_if_known(lab, offered, &diagnosis) {
                return Relation::Filed(cause);
            }
            underlying = may_trace.then(|| underlying_failure(lab, offered, &diagnosis)).flatten();
        }
        let Some(underlying) = underlying else { return Relation::None };
        symptoms.push(diagnosis);
        Relation::ComesOf(Box::new(underlying))
    }

    /// Files a failure under a waiver, if one covers it, and returns the number of that waiver's cause.
    fn file_if_waived(&mut self, offered: &OfferedCalls, diagnosis: &Diagnosis) -> Option<usize> {
        let waiver = self.waivers.use_for(diagnosis)?;
        let cause = self.findings.iter().position(|known| matches!(known, Finding::Waived(by) if *by == waiver));
        match cause {
            Some(cause) => self.file_under(offered, cause, diagnosis.clone()),
            None => self.add_cause(Finding::Waived(waiver), diagnosis.clone(), offered),
        }
        Some(cause.unwrap_or(self.findings.len() - 1))
    }

    /// Files a failure under a known cause, if it has one, and returns the number of that.
    fn file_if_known(
        &mut self,
        lab: &mut Shrinker<'_>,
        offered: &OfferedCalls,
        diagnosis: &Diagnosis,
    ) -> Option<usize> {
        let cause = self.causes.cause_of(lab, offered, diagnosis)?;
        self.file_under(offered, cause, diagnosis.clone());
        Some(cause)
    }

    fn file_under(&mut self, offered: &OfferedCalls, cause: usize, symptom: Diagnosis) {
        let calls = self.causes.calls_shown_by(offered, cause, &symptom).into_iter();
        match &mut self.findings[cause] {
            Finding::Reported(failure) => failure.add_symptoms(calls),
            Finding::Waived(by) => self.waivers.add_symptoms(*by, calls),
        }
        Arc::make_mut(&mut self.causes).add(Some(cause), symptom);
    }

    fn report(&mut self, mut failure: Failure, diagnosis: Diagnosis, offered: &OfferedCalls) {
        failure.waiver = Waivers::line_for(&diagnosis, offered);
        failure.add_symptoms(diagnosis.calls());
        (self.announce)(&mut failure);
        self.fatal_failures.add_reported(&diagnosis.hit, offered);
        self.add_cause(Finding::Reported(Box::new(failure)), diagnosis, offered);
    }

    fn add_cause(&mut self, finding: Finding, diagnosis: Diagnosis, offered: &OfferedCalls) {
        diagnosis.calls().for_each(|call| offered.faulty_reads.add(call, offered));
        self.findings.push(finding);
        Arc::make_mut(&mut self.causes).add(None, diagnosis);
    }
}

#[cfg(test)]
mod tests {
    use seqcheck_model::sequence;

    use super::*;
    use crate::run::Conformance;
    use crate::testing::parsed;

    #[test]
    fn slow_experiments_end_a_run_only_once_it_has_a_failure_and_the_report_says_so() {
        let subject = sequence!(Vec<i32> as [i32]: push, iter, reverse = |vector| vector.clear());
        let offered = &OfferedCalls::of(&[&subject], None, &[]).unwrap();
        let mut runner = Conformance { subject: Box::new(subject), offered };
        let hit = runner.examine(&parsed("rust", "init [0]; reverse(); contents()").1).unwrap().unwrap();
        let mut findings = Findings { time_on_causes: TIME_FOR_CAUSES * 2, ..Findings::default() };
        assert!(!findings.should_stop(false));
        findings.investigate(hit, &mut runner, offered).unwrap();
        assert!(findings.should_stop(false));
        let mut report = Report::default();
        findings.write_into(&mut report);
        assert!(report.notes[0].starts_with("stopped looking for more failures"));
    }

    #[test]
    fn a_failure_that_was_too_slow_to_shrink_says_so() {
        const VALUES: [i32; 8] = [3, 1, 4, 15, 9, 2, 6, 5];
        #[derive(Default)]
        struct Logged {
            held: Vec<i32>,
            popped: Vec<(usize, i32)>,
        }
        // Only these very steps make it fail, so none of them can go.
        let subject = sequence!(Logged as [i32]:
            push = |it, x| it.held.push(x),
            pop = |it| it.held.pop().inspect(|&x| it.popped.push((it.held.len(), x))),
            len = |it| {
                std::thread::sleep(crate::tuning::shrinker::SLOW_RUN * 5);
                it.held.len() + usize::from(it.popped == VALUES.map(|x| (0, x)))
            }
        );
        let offered = &OfferedCalls::of(&[&subject], None, &[]).unwrap();
        let mut runner = Conformance { subject: Box::new(subject), offered };
        let lines = VALUES.map(|x| format!("push({x}); pop(); ")).concat() + "len()";
        let hit = runner.examine(&parsed("rust", &lines).1).unwrap().unwrap();
        let mut findings = Findings::default();
        findings.investigate(hit, &mut runner, offered).unwrap();
        let text = findings.reported().next().unwrap().to_string();
        assert!(text.contains("shrinking ran out of time"), "{text}");
    }

    #[test]
    fn slow_experiments_end_the_looking_into_warnings() {
        let subject = seqcheck_impls::subject("fault-add-when-stale").unwrap();
        let mut offered = OfferedCalls::of(&[&*subject], None, &[]).unwrap();
        offered.required = Some(Box::new(parsed("list nulls any-iterators", "size()").0));
        let (offered, case) = (&offered, parsed("list", "it = listIterator(); add(0); it.add(0)").1);
        let mut runner = Conformance { subject, offered };
        let guess = runner.examine(&case).unwrap().unwrap();
        let mut findings = Findings { time_on_causes: TIME_FOR_CAUSES * 2, ..Findings::default() };
        assert!(findings.causes.lead(&mut runner, offered, guess.clone(), case.clone()).unwrap().is_some());
        findings.investigate(guess.clone(), &mut runner, offered).unwrap();
        assert!(!findings.should_stop(true) && findings.causes.ignores_guesses);
        let mut causes = Causes::default();
        causes.ignores_guesses = true;
        assert!(causes.lead(&mut runner, offered, guess, case).unwrap().is_none());
    }
}
