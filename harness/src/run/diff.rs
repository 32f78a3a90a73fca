//! Examines several subjects against each other.

use seqcheck_model::{Outcome, Script, Step, Subject};

use super::coverage::kind;
use super::runner::run_drawn;
use super::{CaseRunner, Entry, Explanation, Hit, OfferedCalls, Recording, Source, Tally};
use crate::error::Result;

/// Each subject is followed by a model of its own profile, so that nothing unspecified is compared.
pub(crate) struct Comparison<'s> {
    pub subjects: Vec<Box<dyn Subject>>,
    pub offered_by_each: &'s [OfferedCalls],
}

fn agree(offered: &[OfferedCalls], step: &Step, one: &Outcome, other: &Outcome) -> bool {
    let is_unordered = || offered.iter().any(|offered| offered.profile.lists_in_any_order(step.call));
    let is_silent = || offered.iter().any(|offered| offered.profile.is_silent(step.call));
    match (one, other) {
        (Outcome::Panics(_), Outcome::Panics(_)) => true,
        (Outcome::Breach(one, _), Outcome::Breach(other, _)) => one == other,
        (Outcome::Ok, told) | (told, Outcome::Ok) if is_silent() => told.returned() && *told != Outcome::Err,
        (Outcome::List(_) | Outcome::Entries(_), _) if is_unordered() => one.sorted() == other.sorted(),
        _ => one == other,
    }
}

/// How many calls were compared, and whether the last of them differed. Comparing ends where one subject ran a
/// step that another did not.
fn compare(offered: &[OfferedCalls], recordings: &[Recording]) -> (usize, bool) {
    let (first, others) = (&recordings[0].entries, &recordings[1..]);
    if recordings.iter().any(|recording| recording.init_failure().is_some()) {
        return (0, others.iter().any(|other| other.init_failure() != recordings[0].init_failure()));
    }
    for (index, entry) in first.iter().enumerate() {
        let twin = |other: &Recording| other.entries.get(index).is_some_and(|twin| twin.position == entry.position);
        if !others.iter().all(twin) {
            return (index, false);
        } else if others.iter().any(|other| !agree(offered, &entry.step, &entry.outcome, &other.entries[index].outcome))
        {
            return (index + 1, true);
        }
    }
    (first.len(), false)
}

fn hit(script: &Script, recordings: &[Recording], compared: usize) -> Hit {
    let mut ran = vec![false; script.steps.len()];
    let entries = &recordings[0].entries[..compared];
    entries.iter().for_each(|entry| ran[entry.position.index()] |= entry.position.scripted);
    let kinds = recordings.iter().filter_map(|recording| Some(kind(&recording.entries[..compared].last()?.outcome)));
    let at = entries.last().map(|entry| (entry.position, &entry.step));
    let last = |recording: &Recording| recording.entries[..compared].last().map(|entry| entry.outcome.clone());
    let [actual, other] = [&recordings[0], &recordings[1]].map(|recording| last(recording).unwrap_or(Outcome::Ok));
    Hit {
        actual,
        expected: other.to_string(),
        ..Hit::new(kinds.collect::<Vec<_>>().join("/").into(), script, at, &ran)
    }
}

impl Comparison<'_> {
    /// Adds a recording for each subject that has none yet.
    fn record(&mut self, script: &Script, mut recordings: Vec<Recording>) -> Result<Vec<Recording>> {
        for (subject, offered) in self.subjects.iter_mut().zip(self.offered_by_each).skip(recordings.len()) {
            recordings.push(Recording::of(&mut **subject, offered, script)?);
        }
        Ok(recordings)
    }
}

impl CaseRunner for Comparison<'_> {
    fn examine_case(&mut self, source: &mut dyn Source, tally: &mut Tally) -> Result<(u64, Option<Hit>)> {
        let mut entries = Vec::new();
        let mut note = |position, step: &Step, outcome: &Outcome, rule| {
            tally.note(step, outcome, rule);
            entries.push(Entry { position, step: step.clone(), outcome: outcome.clone() });
        };
        let (result, script) = run_drawn(&mut *self.subjects[0], &self.offered_by_each[0], source, &mut note)?;
        let recordings = self.record(&script, vec![Recording { entries, fault: result.fault }])?;
        let conformed = recordings.iter().all(|recording| recording.fault.is_none());
        let found = match (compare(self.offered_by_each, &recordings), source.without_stand_ins(&script)) {
            ((compared, true), _) => Some(hit(&script, &recordings, compared)),
            (_, Some(script)) if conformed => {
                script.steps.iter().for_each(|step| tally.ran[step.call.row()] = true);
                self.examine(&script)?
            }
            _ => None,
        };
        Ok((compare(self.offered_by_each, &recordings).0 as u64, found))
    }

    fn examine(&mut self, script: &Script) -> Result<Option<Hit>> {
        if self.offered_by_each.iter().any(|offered| offered.check_init(&script.init).is_err()) {
            return Ok(None);
        }
        let recordings = self.record(script, Vec::new())?;
        let (compared, differs) = compare(self.offered_by_each, &recordings);
        Ok(differs.then(|| hit(script, &recordings, compared)))
    }

    fn subjects(&mut self) -> &mut [Box<dyn Subject>] {
        &mut self.subjects
    }

    fn explain(&mut self, script: &Script) -> Result<Option<Explanation>> {
        let mut recordings = self.record(script, Vec::new())?;
        let (compared, true) = compare(self.offered_by_each, &recordings) else { return Ok(None) };
        recordings.iter_mut().for_each(|recording| recording.entries.truncate(compared));
        let last = |recording: &Recording| {
            recording
                .entries
                .last()
                .map_or(recording.init_failure().unwrap_or(&Outcome::Ok), |entry| &entry.outcome)
                .clone()
        };
        let columns = self
            .subjects
            .iter()
            .zip(&recordings)
            .map(|(subject, recording)| (subject.name().to_owned(), last(recording)));
        let trace = recordings[0].trace_ending_apart(&self.offered_by_each[0], script, true);
        Ok(Some(Explanation::Difference(trace, columns.collect())))
    }
}
