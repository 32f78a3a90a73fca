//! Reports for people. The alternate form, `{:#}`, adds colour.

use std::fmt::{Display, Formatter, Result};

use super::{Failure, Report};
use crate::run::Coverage;
use crate::text::printable;

const RED: &str = "1;31";
const GREEN: &str = "1;32";
const YELLOW: &str = "1;33";

fn paint(f: &Formatter<'_>, colour: &str, text: &str) -> String {
    if f.alternate() { format!("\x1b[{colour}m{text}\x1b[0m") } else { text.to_owned() }
}

fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

impl Display for Failure {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let (colour, label) = match self.enforcing_profile {
            Some(_) => (YELLOW, format!("warning[{}]", self.rule)),
            None if self.rule == "difference" => (RED, self.rule.clone()),
            None => (RED, format!("error[{}]", self.rule)),
        };
        let place = self.place.as_ref().map_or(String::new(), |place| format!("{}: ", printable(place)));
        writeln!(f, "{place}{}: {}\n", paint(f, colour, &label), self.headline)?;
        for line in &self.table {
            let pointer = line.trim_start().starts_with('^');
            writeln!(f, "  {}", if pointer { paint(f, colour, line) } else { line.clone() })?;
        }
        let shrunk = self.shrunk_from.map(|calls| format!("shrunk from {}", counted(calls, "step")));
        let saved =
            self.saved.as_ref().filter(|_| self.place.is_none()).map(|path| format!("saved to {}", path.display()));
        let history = [shrunk, saved].into_iter().flatten().reduce(|one, next| format!("{one}; {next}"));
        let replay = self.replay.as_ref().map(|command| format!("replay: {command}"));
        let also = self.symptoms.listed(self.own_calls).map(|calls| format!("the same cause also shows in: {calls}"));
        let footer: Vec<&String> =
            self.notes.iter().chain([&also, &history, &replay, &self.advice].into_iter().flatten()).collect();
        if !footer.is_empty() {
            writeln!(f)?;
        }
        footer.into_iter().try_for_each(|line| writeln!(f, "  {}", printable(line)))
    }
}

impl Display for Report {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        for failure in self.broken_guesses.iter().chain(&self.failures) {
            match failure.printed_with.map(|printed| failure.symptoms.listed(printed)) {
                None => failure.fmt(f)?,
                Some(Some(calls)) => {
                    writeln!(f, "As shown above, {}\n  the same cause also shows in: {calls}", failure.headline)?
                }
                Some(None) => continue,
            }
            writeln!(f)?;
        }
        let verdict = if self.passed() { paint(f, GREEN, "pass") } else { paint(f, RED, "FAIL") };
        let failures = (!self.passed()).then(|| counted(self.failures.len() as u64, "failure"));
        let seed = self.seed.map(|seed| format!("seed {seed}"));
        let facts = [failures, Some(counted(self.cases, "case")), Some(counted(self.steps, "step")), seed];
        let facts: Vec<String> = facts.into_iter().flatten().collect();
        writeln!(f, "{verdict} {}: {}", printable(&self.name), facts.join(", "))?;
        for note in &self.notes {
            writeln!(f, "  note: {}", printable(note))?;
        }
        for warning in &self.warnings {
            writeln!(f, "  {}: {}", paint(f, YELLOW, "warning"), printable(warning))?;
        }
        self.coverage.iter().try_for_each(|coverage| write_coverage(f, coverage))
    }
}

fn write_coverage(f: &mut Formatter<'_>, coverage: &Coverage) -> Result {
    writeln!(f, "  calls:")?;
    for of_call in coverage.outcomes.chunk_by(|one, next| one.0.row() == next.0.row()) {
        let total: u64 = of_call.iter().map(|(.., count)| *count).sum();
        let kinds: Vec<String> = of_call.iter().map(|(_, kind, count)| format!("{kind} {count}")).collect();
        writeln!(f, "  {total:>10}  {}: {}", of_call[0].0.signature(), kinds.join(", "))?;
    }
    writeln!(f, "  rules:")?;
    coverage.rules.iter().try_for_each(|(rule, count)| writeln!(f, "  {count:>10}  {}", rule.id()))
}
