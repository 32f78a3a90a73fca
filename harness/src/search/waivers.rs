//! Rules that the user has waived for a call.

use seqcheck_model::Call;

use super::causes::Diagnosis;
use crate::report::{FILLING, Report, Symptoms, Waiver};
use crate::run::{Hit, OfferedCalls};

/// A run's waivers. Each one that has been used has the calls that it has covered.
#[derive(Clone, Default)]
pub(crate) struct Waivers(Vec<(Waiver, Option<Symptoms>)>);

impl Waivers {
    pub fn new(waivers: &[Waiver]) -> Waivers {
        Waivers(waivers.iter().map(|waiver| (waiver.clone(), None)).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Marks every waiver that applies as used, and returns the number of the first.
    fn use_if(&mut self, applies: impl Fn(&Waiver) -> bool) -> Option<usize> {
        let numbers: Vec<usize> = (0..self.0.len()).filter(|&number| applies(&self.0[number].0)).collect();
        numbers.iter().for_each(|&number| self.add_symptoms(number, []));
        numbers.first().copied()
    }

    /// A waiver applies if it names the call to blame, with any rule that its fault was seen to break.
    pub(super) fn use_for(&mut self, diagnosis: &Diagnosis) -> Option<usize> {
        let hit = &diagnosis.shown;
        self.use_if(|waiver| {
            let names_culprit = diagnosis.calls().any(|call| waiver.names(Some(call)));
            let is_broken = |hit: &Hit| hit.kind == waiver.rule;
            (is_broken(hit) && (names_culprit || waiver.names(hit.call)))
                || (names_culprit
                    && !diagnosis.ending().is_empty()
                    && diagnosis.other_endings.iter().chain([&diagnosis.hit]).any(is_broken))
        })
    }

    /// The calls on the subject that are named by a waiver which has not been used yet.
    pub(super) fn unused_calls(&self, offered: &OfferedCalls) -> Vec<Call> {
        let is_named = |call: &Call| self.0.iter().any(|(waiver, uses)| uses.is_none() && waiver.names(Some(*call)));
        offered.calls_on(None).iter().copied().filter(is_named).collect()
    }

    /// For a script that is run as it stands, with no experiments: a waiver applies if it names the failing call, or
    /// the last step before that to write or to make a handle.
    pub fn excuse(&mut self, hit: &Hit) -> bool {
        let earlier = hit.script.steps.iter().rev().skip(1);
        let suspects = [earlier.clone().find(|step| step.writes()), earlier.clone().find(|step| step.bind != 0)];
        let is_named = |waiver: &Waiver| {
            waiver.names(hit.call) || suspects.iter().flatten().any(|step| waiver.names(Some(step.call)))
        };
        self.use_if(|waiver| hit.kind == waiver.rule && is_named(waiver)).is_some()
    }

    pub(super) fn add_symptoms(&mut self, number: usize, calls: impl IntoIterator<Item = Call>) {
        let (waiver, symptoms) = &mut self.0[number];
        symptoms.get_or_insert_default().extend(calls.into_iter().filter(|&call| !waiver.names(Some(call))));
    }

    pub fn absorb(&mut self, other: &Waivers) {
        for ((_, own), (_, other)) in self.0.iter_mut().zip(&other.0) {
            *own = own.take().or(other.clone());
        }
    }

    /// The waiver that would cover a failure.
    pub(super) fn line_for(diagnosis: &Diagnosis, offered: &OfferedCalls) -> Option<Waiver> {
        let available = || offered.menus.iter().flat_map(|(_, calls)| calls);
        let name = diagnosis.culprit_call().map_or(FILLING.to_owned(), |call| {
            let is_shared = available().any(|other| other.name() == call.name() && other.key() != call.key());
            if is_shared { call.key() } else { call.name().to_owned() }
        });
        Waiver::new(&name, &diagnosis.shown.kind).ok().filter(|_| !diagnosis.hit.is_guess)
    }

    pub fn write_into(&self, report: &mut Report) {
        for (Waiver { call, rule }, used) in &self.0 {
            let Some(symptoms) = used else {
                let cause = "was never used; if the bug is fixed, remove it";
                report.warnings.push(format!("the waiver of {rule} for {call} {cause}"));
                continue;
            };
            let others = symptoms.listed(0);
            let others = others.map_or(String::new(), |others| format!("; the same cause also shows in {others}"));
            report.notes.push(format!("{call} breaks {rule}, which is waived{others}"));
        }
    }
}
