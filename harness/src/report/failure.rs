//! One violation or difference, put into words.

use std::path::{Path, PathBuf};
use std::time::Duration;

use seqcheck_model::syntax::{PrintedLine, parse_outcome};
use seqcheck_model::{Breach, Call, Model, Outcome, Param, ROOT, Recorded, Step, Trace, Violation, listed_value};

use super::{Symptoms, Waiver};
use crate::run::{Explanation, Fault, Hit, OfferedCalls, has_distant_elements, is_fatal_rule, is_in_subject, runnable};
use crate::text::{clip, printable};

/// Pictures line up after the lines that are no longer than this.
const WIDEST_ALIGNED: usize = 60;

/// Only this many lines are shown of a case that is not yet shrunk.
const LONGEST_UNSHRUNK: usize = 40;

const DISTANT_ELEMENTS: &str = "note: two of these elements are so far apart that their difference overflows an int";

/// A violation, or a difference between subjects. `Display` gives its report.
#[derive(Clone, Debug, Default)]
pub struct Failure {
    pub(crate) rule: String,
    pub(crate) headline: String,
    /// The steps, laid out.
    pub(crate) table: Vec<String>,
    pub(crate) notes: Vec<String>,
    pub(crate) trace: String,
    pub(crate) steps: usize,
    pub(crate) calls: u64,
    pub(crate) expected: Option<String>,
    pub(crate) actual: Option<String>,
    /// For a case that came from a file: how it failed, for the search to go on from.
    pub(crate) hit: Option<Hit>,
    /// The calls in the trace, and then the others that the same cause has shown in.
    pub(crate) symptoms: Symptoms,
    /// How many of the symptoms are the trace's own calls.
    pub(crate) own_calls: usize,
    /// How many symptoms there were when the failure was printed, if it has been.
    pub(crate) printed_with: Option<usize>,
    /// Set where only something inferred is broken, which makes this a warning.
    pub(crate) enforcing_profile: Option<String>,
    pub(crate) waiver: Option<Waiver>,
    /// What to write to waive it, or to enforce it.
    pub(crate) advice: Option<String>,
    pub(crate) shrunk_from: Option<u64>,
    pub(crate) found_after: Option<(u64, Duration)>,
    /// The index of the failing step in the script that was run.
    pub(crate) index: Option<usize>,
    /// `FILE:LINE`, for a case that came from a file.
    pub(crate) place: Option<String>,
    pub(crate) saved: Option<PathBuf>,
    /// How to see it again.
    pub(crate) replay: Option<String>,
}

fn width(text: &str) -> usize {
    text.chars().count()
}

impl Failure {
    /// The name of a case that fails only in some runs.
    pub(crate) const UNSTEADY_CASE: &str = "fails-in-some-runs";

    /// The id of the rule that was broken, or `difference`.
    pub fn rule(&self) -> &str {
        &self.rule
    }

    /// The failing case, in the trace format.
    pub fn trace(&self) -> &str {
        &self.trace
    }

    /// How many step lines the trace has. A `repeat` line is one.
    pub fn steps(&self) -> usize {
        self.steps
    }

    /// The file that holds the trace, if there is one.
    pub fn path(&self) -> Option<&Path> {
        self.saved.as_deref()
    }

    /// The steps that the search had run when it met this failure, and the time that it had taken by when the
    /// failure was shrunk. `None` if no search found it.
    pub fn found_after(&self) -> Option<(u64, Duration)> {
        self.found_after
    }

    pub(crate) fn is_fatal(&self) -> bool {
        is_fatal_rule(&self.rule)
    }

    /// Says that the steps fail only in some runs, in a note and in the trace, so that a replay knows to repeat them.
    pub(crate) fn mark_unsteady(&mut self) {
        self.notes.push("note: these steps fail only in some runs, so a replay repeats them".to_owned());
        self.trace = self.trace.replacen('\n', &format!("\ncase {}\n", Failure::UNSTEADY_CASE), 1);
    }

    pub(crate) fn note_half_shrunk(&mut self) {
        let note =
            "note: shrinking ran out of time, as the subject is slow or hangs, so any of these steps may be at fault";
        self.notes.push(note.to_owned());
    }

    /// Says that these other reads find nothing wrong where the read of the whole content does.
    pub(crate) fn note_sound_reads(&mut self, reads: Vec<Call>, whole_read: Call) {
        let mut names = Symptoms::default();
        names.extend(reads);
        self.notes.extend(names.listed(0).map(|names| {
            let place = format!("{}(), or in what only that reads", whole_read.name());
            format!("note: {names} are still right here, so the fault is in {place}")
        }));
    }

    fn of(rule: &str, headline: String, trace: &Trace) -> Failure {
        let mut symptoms = Symptoms::default();
        symptoms.extend(trace.lines.iter().map(|line| line.step.call));
        Failure {
            own_calls: symptoms.0.len(),
            symptoms,
            rule: rule.to_owned(),
            headline,
            trace: trace.to_string(),
            steps: trace.lines.len(),
            calls: trace.script().calls(),
            ..Failure::default()
        }
    }

    fn violation(subject: &str, trace: &Trace, Fault { at, outcome, violation, .. }: Fault) -> Failure {
        let headline = format!("{} {}", printable(subject), accusation(trace, &outcome, &violation));
        let printed = trace.printed_lines();
        let lines: Vec<String> = printed
            .iter()
            .map(|line| PrintedLine { step: clip(&line.step), outcome: clip(&line.outcome) }.to_string())
            .collect();
        let pictures = pictures(trace);
        let drawn = || lines.iter().zip(&pictures).filter(|(_, picture)| picture.is_some());
        let column = drawn().map(|(line, _)| width(line)).filter(|&width| width <= WIDEST_ALIGNED).max().unwrap_or(0);
        let lay_out = |(line, picture): (&String, &Option<String>)| match picture {
            Some(picture) => format!("{line:column$}    {picture}"),
            None => line.clone(),
        };
        let mut table: Vec<String> = lines.iter().zip(&pictures).map(lay_out).collect();
        let last = &printed[printed.len() - 1];
        let (indent, carets) = (width(&clip(&last.step)) + " -> ".len(), "^".repeat(width(&last.outcome).min(40)));
        table.push(format!("{:indent$}{carets} expected: {}", "", clip(&violation.expected)));
        let rule = format!("rule: {}", violation.rule.statement());
        Failure {
            table,
            notes: [rule]
                .into_iter()
                .chain(glossary(trace, &violation.expected))
                .chain(flags_by_name(trace, &outcome, &violation.expected))
                .chain(has_distant_elements(&trace.script()).then(|| DISTANT_ELEMENTS.to_owned()))
                .chain(first_difference(&outcome, &violation.expected))
                .collect(),
            index: at.map(|(position, _)| position.index()),
            actual: Some(outcome.to_string()),
            expected: Some(violation.expected),
            ..Failure::of(violation.rule.id(), headline, trace)
        }
    }

    /// `columns` has each subject's name, and its outcome for the trace's last line.
    fn difference(trace: Trace, columns: &[(String, Outcome)]) -> Failure {
        let printed = trace.printed_lines();
        let names: Vec<String> = columns.iter().map(|(name, _)| printable(name)).collect();
        let mut rows = vec![[vec![String::new()], names.clone()].concat()];
        for (index, line) in printed.iter().enumerate() {
            let last = index + 1 == printed.len();
            let cell =
                |(_, outcome): &(String, Outcome)| clip(&if last { outcome.to_string() } else { line.outcome.clone() });
            rows.push(std::iter::once(clip(&line.step)).chain(columns.iter().map(cell)).collect());
        }
        let widths: Vec<usize> =
            (0..=names.len()).map(|column| rows.iter().map(|row| width(&row[column])).max().unwrap_or(0)).collect();
        let lay_out = |row: &Vec<String>| {
            let cells: Vec<String> = row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:width$}")).collect();
            cells.join("  |  ").trim_end().to_owned()
        };
        let call = trace.lines.last().map_or("being filled".to_owned(), |line| called(&trace, &line.step));
        let mut failure = Failure::of("difference", format!("{} differ in {call}", names.join(" and ")), &trace);
        failure.table = rows.iter().map(lay_out).collect();
        failure.trace.extend(names.iter().zip(columns).map(|(name, (_, outcome))| format!("# {name}: {outcome}\n")));
        failure
    }

    /// For a case that is shown without being run again, so that only its last outcome is known.
    fn of_hit(headline: String, hit: &Hit, offered: &OfferedCalls, note: &str) -> Failure {
        let judge = offered.required.as_deref().filter(|_| !hit.is_guess).unwrap_or(offered);
        let mut trace = Trace::of_script(judge.profile.clone(), runnable(judge, &hit.script));
        match trace.lines.last_mut() {
            Some(last) => last.recorded = Recorded::Always(hit.actual.clone()),
            None => trace.init_failure = Some(hit.actual.clone()),
        }
        Failure {
            table: trace.printed_lines().iter().map(|line| clip(&line.to_string())).collect(),
            notes: vec![format!("expected: {}", clip(&hit.expected)), format!("note: {note}")],
            enforcing_profile: hit.is_guess.then(|| offered.profile.to_string()),
            actual: Some(hit.actual.to_string()),
            expected: Some(hit.expected.clone()),
            ..Failure::of(&hit.kind, headline, &trace)
        }
    }

    /// For a case that failed once, and passed when it was run again.
    pub(crate) fn unrepeatable(subject: &str, hit: &Hit, offered: &OfferedCalls) -> Failure {
        let headline =
            format!("{} failed at the last of these steps once, but not when they were run again", printable(subject));
        Failure::of_hit(
            headline,
            hit,
            offered,
            "look for state shared between instances, or a dependence on time or addresses",
        )
    }

    pub(crate) fn unshrunk(subject: &str, hit: &Hit, offered: &OfferedCalls, why: &str) -> Failure {
        let headline = format!("{} failed at the last of these steps", printable(subject));
        let mut failure = Failure::of_hit(headline, hit, offered, why);
        let left_out = failure.table.len().saturating_sub(LONGEST_UNSHRUNK);
        failure.table.splice(..left_out, (left_out > 0).then(|| format!("# after {left_out} more lines")));
        failure
    }

    pub(crate) fn add_symptoms(&mut self, calls: impl IntoIterator<Item = Call>) {
        self.symptoms.extend(calls);
    }
}

impl From<Explanation> for Failure {
    fn from(explanation: Explanation) -> Failure {
        match explanation {
            Explanation::Violation { subject, trace, fault, remarks, guess } => {
                let place = fault.panicked_at.clone().filter(|place| is_in_subject(place));
                let mut failure = Failure::violation(&subject, &trace, *fault);
                failure
                    .notes
                    .extend(place.map(|place| format!("note: it panicked at {}", crate::text::short_place(&place))));
                failure.notes.extend(remarks.iter().map(|remark| format!("note: {remark}")));
                Failure { enforcing_profile: guess.map(|profile| profile.to_string()), ..failure }
            }
            Explanation::Difference(trace, columns) => Failure::difference(trace, &columns),
        }
    }
}

/// A note on each word in the trace that does not explain itself.
fn glossary(trace: &Trace, expected: &str) -> Vec<String> {
    let mut notes = Vec::from_iter(item_numbers(trace, expected).or_else(|| listed_values(trace)));
    for step @ Step { args, injection, .. } in trace.lines.iter().map(|line| &line.step) {
        let terms = [
            (trace.profile.conventions().explain_word)(step).map(|(word, meaning)| (word.to_owned(), meaning)),
            args.form.excludes_start().then(|| ("A<..".to_owned(), "the range starts at Bound::Excluded(A)")),
            args.modifier.map(|modifier| (modifier.word().to_owned(), modifier.meaning())),
            injection.map(|injection| (format!("{}@K", injection.kind.word()), injection.kind.meaning())),
        ];
        for note in terms.into_iter().flatten().map(|(term, meaning)| format!("note: `{term}`: {meaning}")) {
            if !notes.contains(&note) {
                notes.push(note);
            }
        }
    }
    notes
}

/// Steps give a lone iterator's items as numbers. This spells out those of the last step, or else the first item.
fn item_numbers(trace: &Trace, expected: &str) -> Option<String> {
    let mut outcomes = trace.lines.iter().rev().filter_map(|line| line.recorded.in_round(0));
    let last = [outcomes.clone().next().cloned(), parse_outcome(expected).ok()];
    let texts = outcomes.find_map(|it| if let Outcome::Yields(yields) = it { Some(&yields.texts) } else { None })?;
    let number =
        |outcome: Outcome| if let Outcome::Some(number) = outcome { usize::try_from(number).ok() } else { None };
    let mut numbers: Vec<usize> = last.into_iter().flatten().filter_map(number).collect();
    numbers.extend(numbers.is_empty().then_some(0));
    let spell = |&number: &usize| Some(format!("{number} is {}", clip(&printable(texts.get(number)?))));
    let spelled: Vec<String> = numbers.iter().filter_map(spell).collect();
    (!spelled.is_empty())
        .then(|| format!("note: an item is shown by its first place in `yields`: {}", spelled.join(", and ")))
}

/// Spells out the flags that the last step gave as a number, and those in the number that was expected.
fn flags_by_name(trace: &Trace, actual: &Outcome, expected: &str) -> Option<String> {
    let flags = (trace.profile.conventions().flags_of)(trace.lines.last()?.step.call);
    let spell = |number: u32| {
        let names: Vec<&str> = flags.iter().filter(|(bit, _)| number & bit != 0).map(|(_, name)| *name).collect();
        (!names.is_empty()).then(|| format!("{number} is {}", names.join(" | ")))
    };
    let numbers = format!("{actual} {expected}");
    let spelled: Vec<String> = numbers.split([' ', ')']).filter_map(|word| spell(word.parse().ok()?)).collect();
    (!spelled.is_empty()).then(|| format!("note: {}", spelled.join(", and ")))
}

/// A list gives only a map's keys.
fn listed_values(trace: &Trace) -> Option<String> {
    let has_list = !trace.init.is_empty() || trace.lines.iter().any(|line| !line.step.args.values.is_empty());
    let stores_values =
        trace.profile.vocabulary().any(|call| call.takes(Param::Mapped) && trace.profile.has(None, call));
    let [first, second] = [0, 1].map(|place| listed_value(place, trace.profile.mapped_values()));
    (has_list && stores_values && trace.profile.is_keyed())
        .then(|| format!("note: a list such as `init` gives only keys; their values are {first}, {second} and so on"))
}

/// A call with a label stands for the method of that name.
fn called(trace: &Trace, step: &Step) -> String {
    let label = step.call.takes(Param::Label).then(|| trace.profile.labels(step.call).get(usize::from(step.args.word)));
    format!("{}()", label.flatten().map_or(step.call.name(), String::as_str))
}

fn accusation(trace: &Trace, outcome: &Outcome, violation: &Violation) -> String {
    let mut steps = trace.lines.iter().rev().map(|line| &line.step);
    let Some(step) = steps.next() else { return "could not be filled with its starting content".to_owned() };
    let call =
        outcome.dropped_borrower().map_or_else(|| called(trace, step), |borrower| format!("the drop of {borrower}"));
    let before = steps.next();
    let earlier = before.map_or("being filled".to_owned(), |it| called(trace, it));
    match outcome {
        Outcome::Breach(Breach::Hang, _) => format!("did not return from {call}"),
        Outcome::Breach(Breach::Crash, _) => format!("ended its process in {call}"),
        Outcome::Breach(Breach::Endless, _) => format!("never came to an end in {call}"),
        Outcome::Breach(Breach::Leak, _) => "leaked elements".to_owned(),
        Outcome::Breach(Breach::DoubleDrop, _) => format!("dropped an element twice in {call}"),
        Outcome::Breach(Breach::UseAfterDrop, _) => format!("used a dropped element in {call}"),
        _ if trace.profile.laws().contains(&step.call) => {
            format!("broke the law `{}` after {earlier}", step.call.name())
        }
        Outcome::Panics(_) => format!("panicked in {call}"),
        Outcome::Throws(_) | Outcome::ThrowsOther(_) if violation.had_to_fail => {
            format!("threw the wrong exception from {call}")
        }
        Outcome::Throws(_) | Outcome::ThrowsOther(_) => format!("threw an unexpected exception from {call}"),
        _ if violation.had_to_fail => match before.filter(|before| before.on == step.on && step.on != ROOT) {
            Some(_) => format!("allowed {call} straight after {earlier}"),
            None => format!("allowed {call} where it had to fail"),
        },
        _ if violation.rule.id().ends_with("content") => {
            // Any read but the usual one may be at fault itself.
            let read =
                if step.call == trace.profile.conventions().observer { String::new() } else { format!(" in {call}") };
            format!("shows the wrong elements{read} after {earlier}")
        }
        _ => format!("gave the wrong result from {call}"),
    }
}

/// The model's state after each line but the failing one, with none for `init`.
fn pictures(trace: &Trace) -> Vec<Option<String>> {
    let mut model = Model::new(&trace.profile, &trace.init);
    let mut pictures = vec![None; trace.lines.len() + 1];
    for indices in trace.script().loops() {
        let rounds = trace.lines[indices.start].step.repeat.rounds;
        for (round, index) in (0..rounds).flat_map(|round| indices.clone().map(move |index| (round, index))) {
            let (step, outcome) =
                (trace.lines[index].step.in_round(round), trace.lines[index].recorded.in_round(round));
            let follows = model.handle_info(step.on).is_some() && model.specifies(&step);
            if !follows || outcome.is_none_or(|outcome| model.judge(&step, outcome).is_err()) {
                return pictures;
            } else if round + 1 == rounds && model.uncertain_handle().is_none() {
                pictures[index + 1] = model.picture(if step.bind == ROOT { step.on } else { step.bind });
            }
        }
    }
    pictures
}

fn first_difference(actual: &Outcome, expected: &str) -> Option<String> {
    let (actual, expected) = (actual.as_list()?, parse_outcome(expected).ok()?);
    let expected = expected.as_list().filter(|expected| expected.len() > 12)?;
    let index = actual.iter().zip(expected).take_while(|(actual, expected)| actual == expected).count();
    Some(format!(
        "note: they first differ at index {index}; it gave {} elements, of {} expected",
        actual.len(),
        expected.len()
    ))
}
