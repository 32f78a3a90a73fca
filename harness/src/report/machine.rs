//! Reports for programs: JSON, and JUnit XML.

use serde_json::{Map, Value, json};

use super::{Failure, Report};
use crate::engine::Coverage;

pub(crate) fn json(reports: &[Report]) -> String {
    format!(
        "{:#}\n",
        json!({ "subjects": reports.iter().map(subject).collect::<Value>(), "interrupted": crate::search::interrupted() })
    )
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
        "place": failure.place,
        "saved": failure.saved.as_ref().map(|path| path.to_string_lossy()),
    })
}

fn coverage(coverage: &Coverage) -> Value {
    let mut calls = Map::new();
    for ((call, kind), count) in &coverage.outcomes {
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

/// One suite for each subject, with one test case for each failure, or one that passed.
pub(crate) fn junit(reports: &[Report]) -> String {
    let counts = |reports: &[Report]| {
        let failures: usize = reports.iter().map(|report| report.failures.len()).sum();
        let passes = reports.iter().filter(|report| report.passed()).count();
        format!(r#"tests="{}" failures="{failures}" errors="0""#, failures + passes)
    };
    let mut xml =
        format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"seqcheck\" {}>\n", counts(reports));
    for report in reports {
        let name = attribute(&report.name);
        xml += &format!("  <testsuite name=\"{name}\" {}>\n", counts(std::slice::from_ref(report)));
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
        xml += &format!("    <system-out>{}</system-out>\n  </testsuite>\n", escape(&lines.join("\n")));
    }
    xml + "</testsuites>\n"
}
