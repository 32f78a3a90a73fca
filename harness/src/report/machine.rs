//! Reports for programs: JSON, and JUnit XML.

use serde_json::{Map, Value, json};

use super::{Failure, Report};
use crate::run::Coverage;

/// A subject whose check did not run to its end. One that was interrupted has a report too.
pub(crate) struct Unfinished {
    pub name: String,
    /// `None` if its turn never came.
    pub error: Option<String>,
}

pub(crate) fn json(reports: &[Report], unfinished: &[Unfinished]) -> String {
    let document = json!({
        "subjects": reports.iter().map(subject).collect::<Value>(),
        "unfinished": unfinished.iter().map(|it| json!({ "name": it.name, "error": it.error })).collect::<Value>(),
        "interrupted": crate::interrupt::interrupted(),
    });
    format!("{document:#}\n")
}

fn subject(report: &Report) -> Value {
    json!({
        "name": report.name,
        "profile": report.profile,
        "verdict": if report.passed() { "pass" } else { "fail" },
        "seed": report.seed,
        "cases": report.cases,
        "steps": report.steps,
        "failures": report.failures.iter().map(failure).collect::<Value>(),
        "broken_guesses": report.broken_guesses.iter().map(failure).collect::<Value>(),
        "notes": report.notes,
        "warnings": report.warnings,
        "recording": report.recording,
        "coverage": report.coverage.as_ref().map(coverage),
    })
}

fn failure(failure: &Failure) -> Value {
    json!({
        "rule": failure.rule,
        "message": failure.headline,
        "steps": failure.steps,
        "calls": failure.calls,
        "trace": failure.trace,
        "expected": failure.expected,
        "actual": failure.actual,
        "enforcing_profile": failure.enforcing_profile,
        "place": failure.place,
        "saved": failure.saved.as_ref().map(|path| path.to_string_lossy()),
    })
}

fn coverage(coverage: &Coverage) -> Value {
    let mut calls = Map::new();
    for (call, kind, count) in &coverage.outcomes {
        calls.entry(call.signature()).or_insert(json!({}))[kind] = json!(count);
    }
    json!({ "calls": calls, "rules": coverage.rules.iter().map(|(rule, count)| (rule.id(), *count)).collect::<Value>() })
}

/// XML 1.0 cannot hold most control characters at all, so those are spelled out.
fn escape(text: &str) -> String {
    let escape = |c: char| match c {
        '&' | '<' | '>' | '"' | '\'' | '\t' | '\r' => format!("&#{};", u32::from(c)),
        '\n' => c.to_string(),
        c if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') => c.escape_unicode().to_string(),
        c => c.to_string(),
    };
    text.chars().map(escape).collect()
}

fn attribute(text: &str) -> String {
    escape(text).replace('\n', "&#10;")
}

/// The counts for one suite, or for all.
fn counts(reports: &[Report], unfinished: &[Unfinished]) -> String {
    let failures: usize = reports.iter().map(|report| report.failures.len()).sum();
    let passes = reports.iter().filter(|report| report.passed()).count();
    let errors = unfinished.iter().filter(|it| it.error.is_some()).count();
    let skipped = Some(unfinished.len() - errors).filter(|&count| count > 0);
    let skipped = skipped.map_or(String::new(), |count| format!(r#" skipped="{count}""#));
    format!(r#"tests="{}" failures="{failures}" errors="{errors}"{skipped}"#, failures + passes + unfinished.len())
}

/// One suite for each report, and one for each subject that was not finished.
pub(crate) fn junit(reports: &[Report], unfinished: &[Unfinished]) -> String {
    let suites: String = reports.iter().map(suite).chain(unfinished.iter().map(unfinished_suite)).collect();
    let counts = counts(reports, unfinished);
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"seqcheck\" {counts}>\n{suites}</testsuites>\n"
    )
}

/// One test case for each failure, or one that passed.
fn suite(report: &Report) -> String {
    let name = attribute(&report.name);
    let mut xml = format!("  <testsuite name=\"{name}\" {}>\n", counts(std::slice::from_ref(report), &[]));
    if report.passed() {
        xml += &format!("    <testcase classname=\"{name}\" name=\"conforms\"/>\n");
    }
    for (ordinal, failure) in (1..).zip(&report.failures) {
        let (rule, message) = (attribute(&failure.rule), attribute(&failure.headline));
        xml += &format!("    <testcase classname=\"{name}\" name=\"{ordinal}: {rule}\">\n");
        xml += &format!(
            "      <failure type=\"{rule}\" message=\"{message}\">{}</failure>\n",
            escape(&failure.to_string())
        );
        xml += "    </testcase>\n";
    }
    let counted = format!("{} cases, {} steps", report.cases, report.steps);
    let lines: Vec<&str> = [&counted]
        .into_iter()
        .chain(&report.notes)
        .chain(&report.warnings)
        .chain(&report.recording)
        .map(String::as_str)
        .collect();
    xml + &format!("    <system-out>{}</system-out>\n  </testsuite>\n", escape(&lines.join("\n")))
}

fn unfinished_suite(unfinished: &Unfinished) -> String {
    let (name, counts) = (attribute(&unfinished.name), counts(&[], std::slice::from_ref(unfinished)));
    let reason = match &unfinished.error {
        Some(error) => format!(r#"<error message="{}"/>"#, attribute(error)),
        None => r#"<skipped message="the run ended before its turn"/>"#.to_owned(),
    };
    let case = format!(r#"<testcase classname="{name}" name="is checked to the end">{reason}</testcase>"#);
    format!("  <testsuite name=\"{name}\" {counts}>\n    {case}\n  </testsuite>\n")
}
