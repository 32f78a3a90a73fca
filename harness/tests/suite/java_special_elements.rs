//! Keys with equal hash codes, keys that lie far apart, and sorted sets as arguments.

use seqcheck::{Jvm, Report};

use crate::support::*;

fn report_on(class: &str, profile: &str) -> Report {
    let subject = Jvm::new(&format!("Special${class}")).classpath(fixtures()).profile(profile).start().unwrap();
    check(subject).cases(600).report().unwrap()
}

#[test]
fn a_generic_set_that_goes_by_the_hash_alone_gets_one_report() {
    if has_java() {
        let report = report_on("GoesByHash", "set unordered nulls best-effort");
        assert!(report.failures().len() == 1 && steps(&report.failures()[0]).contains("1000000000"), "{report}");
        assert!(report.to_string().contains("have one hashCode"), "{report}");
    }
}

#[test]
fn a_set_that_compares_its_elements_is_given_only_integers() {
    if has_java() {
        let report = report_on("HidesATree", "set unordered best-effort");
        assert!(report.passed() && !report.to_string().contains("hashCode"), "{report}");
    }
}

#[test]
fn a_comparison_by_subtraction_gets_one_report_that_hints_at_it() {
    if has_java() {
        let report = report_on("Subtracts", "set sorted best-effort");
        assert!(report.failures().len() == 1 && report.to_string().contains("difference overflows"), "{report}");
    }
}

#[test]
fn a_path_for_sorted_arguments_that_ignores_their_order_is_found() {
    if has_java() {
        let report = report_on("TrustsAnyOrder", "set sorted fail-fast");
        assert!(report.failures().len() == 1 && steps(&report.failures()[0]).contains(", descending)"), "{report}");
    }
}
