//! Judges recorded outcomes against the model, with no subject, as the file is read.

use seqcheck_model::syntax::{Item, Names};
use seqcheck_model::{Line, Model, Outcome, Profile, Step, Violation};

use super::TraceFile;
use crate::error::{Error, Result};
use crate::report::{Failure, Report};
use crate::run::{exceeded_limit, pass_over};
use crate::tuning::MOST_STATES;

#[derive(Clone, Default)]
pub(crate) struct Verified {
    pub cases: u64,
    pub rejected: u64,
    pub judged: u64,
    /// Recorded outcomes that the contract leaves open, or that follow a write which it does.
    pub unjudged: u64,
    /// The first call of a subject's own that was met.
    own_call: Option<&'static str>,
    /// Where the first case was that could not be followed to its end.
    lost_at: Option<String>,
    first_case: Option<String>,
}

impl Verified {
    pub fn absorb(&mut self, other: Verified) {
        self.cases += other.cases;
        self.rejected += other.rejected;
        self.judged += other.judged;
        self.unjudged += other.unjudged;
        self.first_case = self.first_case.take().or(other.first_case);
        self.own_call = self.own_call.or(other.own_call);
        self.lost_at = self.lost_at.take().or(other.lost_at);
    }

    /// Refuses to pass an input in which nothing was checked.
    pub fn summarize(&self, report: &mut Report) -> Result<()> {
        let own_call = self.own_call.map(|name| {
            format!("cannot judge `{name}`, a call of the subject's own whose meaning only its test has; use `replay`")
        });
        if self.cases == 0 {
            return Err(crate::traces::no_cases(&report.name));
        } else if self.judged == 0 {
            let cause = "no case here has an outcome to judge; to run a script on a subject, use `replay`";
            let cause = own_call.as_deref().unwrap_or(cause);
            return Err(Error::at(self.first_case.as_ref().unwrap_or(&report.name), cause));
        }
        (report.cases, report.steps) = (self.cases, self.judged);
        let unjudged = (self.unjudged > 0).then_some(self.unjudged);
        report.notes.extend(
            unjudged.map(|count| format!("{count} outcome(s) were not judged, as the contract leaves them open")),
        );
        report.warnings.extend(own_call);
        report.warnings.extend(self.lost_at.iter().map(|place| {
            format!("the contract does not say what the write at {place} does, so the rest of its case was not judged")
        }));
        Ok(())
    }
}

enum Verdict {
    Permitted,
    Unspecified,
    Lost,
    Rejected(Box<Violation>),
}

/// `reject` hears of each case that the model rejects.
pub(crate) fn verify(file: &mut TraceFile<'_>, mut reject: impl FnMut(Failure)) -> Result<Verified> {
    let mut verified = Verified::default();
    while let Some((start, Item::Case { profile, name })) = file.next_if(|_| true)? {
        verified.cases += 1;
        verified.first_case.get_or_insert_with(|| file.place(start));
        if let Some(mut failure) = verify_case(file, &profile, &mut verified)? {
            failure.headline +=
                &name.map_or(String::new(), |name| format!(" (case {})", crate::text::printable(&name)));
            verified.rejected += 1;
            reject(failure);
        }
        while file.next_in_case()?.is_some() {}
    }
    Ok(verified)
}

fn verify_case(file: &mut TraceFile<'_>, profile: &Profile, verified: &mut Verified) -> Result<Option<Failure>> {
    let mut states = vec![Model::new(profile, &[])];
    if let Some((line_number, Item::Init { content, failure })) =
        file.next_if(|item| matches!(item, Item::Init { .. }))?
    {
        states[0] = Model::new(profile, &content);
        if let Some((outcome, Err(violation))) = failure.map(|outcome| (outcome.clone(), Model::judge_init(&outcome))) {
            verified.judged += 1;
            return Ok(Some(rejection(file.place(line_number), "init", &outcome, *violation, file.text())));
        }
    }
    let (mut group, mut steps) = (Vec::<(usize, Line)>::new(), 0);
    while let Some((line_number, Item::Line(first))) = file.next_in_case()? {
        let rounds = first.step.repeat.rounds;
        group.clear();
        group.push((line_number, first));
        let joins = |item: &Item| matches!(item, Item::Line(line) if line.step.repeat.joined);
        while let Some((line_number, Item::Line(line))) = if rounds > 1 { file.next_if(joins)? } else { None } {
            group.push((line_number, line));
        }
        steps += group.len();
        for (round, (line_number, line)) in (0..rounds).flat_map(|round| group.iter().map(move |line| (round, line))) {
            let len = states.first().and_then(|model| Some((model, model.handle_info(line.step.on)?.len)));
            if let Some(limit) = len.and_then(|(model, len)| exceeded_limit(model, &line.step, len)) {
                return Err(Error::at(file.place(*line_number), limit));
            }
            let repeated = (rounds > 1).then(|| line.step.in_round(round));
            let (step, outcome) = (repeated.as_ref().unwrap_or(&line.step), line.recorded.in_round(round));
            match (judge_in_all(&mut states, profile, step, outcome), outcome) {
                (Verdict::Permitted, Some(_)) => verified.judged += 1,
                (Verdict::Rejected(violation), Some(outcome)) => {
                    verified.judged += 1;
                    let call = Names::default().call(step, profile);
                    let call = if rounds > 1 { format!("{call}, in round {},", round + 1) } else { call };
                    let text = if rounds > 1 { "" } else { file.text() };
                    return Ok(Some(Failure {
                        steps,
                        ..rejection(file.place(*line_number), &call, outcome, *violation, text)
                    }));
                }
                (verdict, _) => {
                    verified.unjudged += u64::from(outcome.is_some());
                    verified.own_call = verified.own_call.or(step.call.spec().is_own.then(|| step.call.name()));
                    if matches!(verdict, Verdict::Lost) {
                        states.clear();
                        verified.lost_at.get_or_insert_with(|| file.place(*line_number));
                    }
                }
            }
        }
    }
    Ok(None)
}

fn rejection(place: String, call: &str, outcome: &Outcome, violation: Violation, text: &str) -> Failure {
    let brief = |text: &str| crate::text::clip(text);
    Failure {
        rule: violation.rule.id().to_owned(),
        headline: format!(
            "{} -> {}; expected: {}",
            brief(call),
            brief(&outcome.to_string()),
            brief(&violation.expected)
        ),
        notes: vec![format!("rule: {}", violation.rule.statement())],
        trace: text.to_owned(),
        actual: Some(outcome.to_string()),
        expected: Some(violation.expected),
        place: Some(place),
        ..Failure::default()
    }
}

/// A recording need not read the content straight after a bulk call that failed part-way. The model then splits
/// into the states that may hold, and an outcome is permitted if it is in any of them.
fn judge_in_all(states: &mut Vec<Model<'_>>, profile: &Profile, step: &Step, outcome: Option<&Outcome>) -> Verdict {
    if states.iter().any(|model| model.uncertain_handle().is_some() && step.call != profile.conventions().observer) {
        *states = states.drain(..).flat_map(|model| model.resolutions().unwrap_or_else(|| vec![model])).collect();
    }
    if let [only] = &mut states[..] {
        return judge(only, profile, step, outcome);
    }
    let mut verdicts = Vec::new();
    states.retain_mut(|model| {
        verdicts.push(judge(model, profile, step, outcome));
        !matches!(verdicts.last(), Some(Verdict::Rejected(_)))
    });
    if states.len() > MOST_STATES || verdicts.iter().any(|verdict| matches!(verdict, Verdict::Lost)) {
        return Verdict::Lost;
    }
    verdicts.into_iter().min_by_key(|verdict| matches!(verdict, Verdict::Rejected(_))).unwrap_or(Verdict::Unspecified)
}

fn judge(model: &mut Model<'_>, profile: &Profile, step: &Step, outcome: Option<&Outcome>) -> Verdict {
    let specified =
        model.handle_info(step.on).is_some_and(|info| profile.has(info.origin, step.call)) && model.specifies(step);
    match outcome.filter(|outcome| **outcome != Outcome::NotOffered) {
        Some(outcome) if specified => model.judge(step, outcome).map_or_else(Verdict::Rejected, |_| Verdict::Permitted),
        None if specified && outcome.is_none() && model.permit(step).is_single() => {
            model.follow_prediction(step);
            Verdict::Permitted
        }
        _ if pass_over(model, step, outcome.unwrap_or(&Outcome::Ok)) => Verdict::Unspecified,
        _ => Verdict::Lost,
    }
}
