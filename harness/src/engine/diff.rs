//! Examines several subjects against each other.

use seqcheck_model::java::JavaCall;
use seqcheck_model::{Call, Outcome, Script, Step, Subject, same_elements};

use super::coverage::kind;
use super::{Entry, Examiner, Hit, Pace, Recording, Surface, Tally, run};
use crate::error::Result;
use crate::generate::Generator;
use crate::report::Failure;

/// Each subject is followed by a model of its own profile, so that nothing unspecified is compared.
pub(crate) struct Comparison<'s> {
    pub subjects: Vec<Box<dyn Subject>>,
    pub surfaces: &'s [Surface],
}

fn agree(step: &Step, one: &Outcome, other: &Outcome) -> bool {
    match (one, other) {
        (Outcome::Panics(_), Outcome::Panics(_)) => true,
        (Outcome::Breach(one, _), Outcome::Breach(other, _)) => one == other,
        // The order depends on thread scheduling, and so is not the subject's own.
        (Outcome::List(one), Outcome::List(other)) if step.call == Call::Java(JavaCall::StreamForEach) => {
            same_elements(one, other)
        }
        _ => one == other,
    }
}

/// How many calls were compared, and whether the last of them differed. Comparing ends where one subject ran a
/// step that another did not.
fn compare(recordings: &[Recording]) -> (usize, bool) {
    let (first, others) = (&recordings[0].entries, &recordings[1..]);
    if recordings.iter().any(|recording| recording.init_failure().is_some()) {
        return (0, others.iter().any(|other| other.init_failure() != recordings[0].init_failure()));
    }
    for (index, entry) in first.iter().enumerate() {
        let twin = |other: &Recording| other.entries.get(index).is_some_and(|twin| twin.position == entry.position);
        if !others.iter().all(twin) {
            return (index, false);
        } else if others.iter().any(|other| !agree(&entry.step, &entry.outcome, &other.entries[index].outcome)) {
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
        for (subject, surface) in self.subjects.iter_mut().zip(self.surfaces).skip(recordings.len()) {
            recordings.push(Recording::of(&mut **subject, surface, script)?);
        }
        Ok(recordings)
    }
}

impl Examiner for Comparison<'_> {
    fn examine_case(&mut self, generator: &mut Generator<'_>, tally: &mut Tally) -> Result<(u64, Option<Hit>)> {
        let mut entries = Vec::new();
        let mut note = |position, step: &Step, outcome: &Outcome, rule| {
            tally.note(step, outcome, rule);
            entries.push(Entry { position, step: step.clone(), outcome: outcome.clone() });
        };
        let fault =
            run(&mut *self.subjects[0], &self.surfaces[0], &generator.init(), generator, Pace::Faithful, &mut note)?
                .fault;
        let (script, _) = generator.script();
        let recordings = self.record(&script, vec![Recording { entries, fault }])?;
        let conformed = recordings.iter().all(|recording| recording.fault.is_none());
        let found = match (compare(&recordings), generator.without_stand_ins()) {
            ((compared, true), _) => Some(hit(&script, &recordings, compared)),
            (_, Some(script)) if conformed => {
                script.steps.iter().for_each(|step| tally.ran[step.call.index()] = true);
                self.examine(&script)?
            }
            _ => None,
        };
        Ok((compare(&recordings).0 as u64, found))
    }

    fn examine(&mut self, script: &Script) -> Result<Option<Hit>> {
        if self.surfaces.iter().any(|surface| surface.check_init(&script.init).is_err()) {
            return Ok(None);
        }
        let recordings = self.record(script, Vec::new())?;
        let (compared, differs) = compare(&recordings);
        Ok(differs.then(|| hit(script, &recordings, compared)))
    }

    fn subjects(&mut self) -> &mut [Box<dyn Subject>] {
        &mut self.subjects
    }

    fn explain(&mut self, script: &Script) -> Result<Option<Failure>> {
        let mut recordings = self.record(script, Vec::new())?;
        let (compared, true) = compare(&recordings) else { return Ok(None) };
        recordings.iter_mut().for_each(|recording| recording.entries.truncate(compared));
        let last = |recording: &Recording| {
            recording
                .entries
                .last()
                .map_or(recording.init_failure().unwrap_or(&Outcome::Ok), |entry| &entry.outcome)
                .clone()
        };
        let columns =
            self.subjects.iter().zip(&recordings).map(|(subject, recording)| (subject.name(), last(recording)));
        Ok(Some(Failure::difference(
            recordings[0].trace_ending_apart(&self.surfaces[0], script, true),
            &columns.collect::<Vec<_>>(),
        )))
    }
}
