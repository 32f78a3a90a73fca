//! Every rule is reached, and can be broken.

use std::collections::BTreeSet;

use seqcheck_model::java::{JavaCall, rules as java};
use seqcheck_model::syntax::parse;
use seqcheck_model::{Breach, Call, Exception, Model, Outcome, Rule, Trace, all_calls, all_rules};

use crate::subjects::{recordings_of_correct_subjects, reports_on_correct_subjects};
use crate::support::*;

/// No correct built-in subject has these. The released program and the macros' tests make them.
const MADE_ELSEWHERE: &[&str] = &[
    "Seq.make(unhinted|at_most|loose|huge_bound?)",
    "Seq.make_backwards(unhinted|at_most|loose|huge_bound?)",
    "Seq.make_backwards(input, unhinted|at_most|loose|huge_bound?)",
    "View.get_mut(index, value)",
    "Slab.get2_mut(ticket, ticket, inc?)",
    "Seq.set(index, value)",
    "Seq.prepend(other)",
    "Seq.derived(unhinted|at_most|loose|huge_bound|unfused?)",
    "Seq.cursor_front()",
    "Seq.cursor_back()",
    "Seq.cursor_back_mut()",
];

/// No correct built-in subject is a cache, a priority queue or a list with handles, or has calls of its own.
const LONE_OF_THEIR_KIND: [&str; 5] = [
    "fault-cache-peek-refreshes",
    "fault-queue-gives-new-priority",
    "fault-slab-next-wraps",
    "fault-own-window-sum",
    "fault-any-chunks-nth",
];

/// Only a JVM class can be given the arguments that these rules are about. A fixture breaks each.
fn is_for_the_jvm(rule: &Rule) -> bool {
    [java::FRESH_ARRAY, java::ARRAY_STORE, java::NULL_ARGUMENT, java::EQUALS_OBJECT].contains(rule)
}

/// Whether a ported subject could offer the call, given every interface. The JVM tests make the others.
fn is_portable(call: &Call) -> bool {
    let offers = |name: &&str| subject(name).offers(Some(JavaCall::SubList.call()), *call);
    JavaCall::of(*call).is_none() || ["array-list", "tree-map", "linked-hash-map"].iter().any(offers)
}

/// They hold for every call, so no one call is counted as reaching them.
fn always_in_force() -> Vec<Rule> {
    Breach::ALL.map(Rule::against).into_iter().chain([seqcheck_model::rule::INIT]).collect()
}

#[test]
fn ids_are_unique() {
    assert_eq!(all_rules().map(Rule::id).collect::<BTreeSet<_>>().len(), all_rules().count());
}

#[test]
fn the_search_reaches_every_rule_and_makes_every_call() {
    let lone = LONE_OF_THEIR_KIND.map(|name| check(subject(name)).cases(400).coverage().report().unwrap());
    // The odd half comes first, as the test of the even one is the next to start.
    let parts = [reports_on_correct_subjects(1), reports_on_correct_subjects(0), &lone];
    let reports: Vec<_> = parts.into_iter().flatten().collect();
    let is_reached = |rule: &Rule| {
        always_in_force().contains(rule)
            || is_for_the_jvm(rule)
            || reports.iter().any(|report| report.times_reached(rule.id()) > 0)
    };
    assert_eq!(all_rules().filter(|rule| !is_reached(rule)).map(Rule::id).collect::<Vec<_>>(), [""; 0]);
    // So a new row fails here until a judge has a rule for it, and a driver a line.
    let coverage: String = reports.iter().map(ToString::to_string).collect();
    let idle = all_calls()
        .filter(is_portable)
        .map(Call::signature)
        .filter(|signature| !coverage.contains(&format!("  {signature}: ")));
    assert_eq!(idle.filter(|idle| !MADE_ELSEWHERE.contains(&idle.as_str())).collect::<Vec<_>>(), [""; 0]);
}

/// Outcomes that a slightly wrong collection might give instead.
fn falsified(outcome: &Outcome) -> Vec<Outcome> {
    match outcome.clone() {
        Outcome::Bool(truth) => vec![Outcome::Bool(!truth), Outcome::Throws(Exception::NoSuchElement)],
        Outcome::Int(number) => vec![Outcome::Int(number.wrapping_add(1))],
        Outcome::Some(number) => vec![Outcome::Some(number + 1)],
        Outcome::Hint(lower, _) => vec![Outcome::Hint(lower.saturating_add(1000), None)],
        Outcome::List(elements) => vec![Outcome::List([elements, vec![Some(-7)]].concat())],
        Outcome::Entry((key, _)) => vec![Outcome::Entry((key, Some(-7)))],
        Outcome::Text(text) => vec![Outcome::Text(format!("{text}!").into())],
        Outcome::Null | Outcome::None => vec![Outcome::Int(0), Outcome::Some(0)],
        Outcome::Ok => vec![Outcome::Throws(Exception::IllegalState), Outcome::Panics("".into())],
        _ => vec![Outcome::Ok],
    }
}

fn broken_by_falsifying(trace: &Trace, broken: &mut BTreeSet<String>) {
    let mut model = Model::new(&trace.profile, &trace.init);
    for line in trace.lines.iter().take_while(|line| line.step.repeat.rounds == 1) {
        let outcome = line.recorded.in_round(0).unwrap();
        let violations = falsified(outcome).into_iter().filter_map(|lie| model.clone().judge(&line.step, &lie).err());
        broken.extend(violations.map(|violation| violation.rule.id().to_owned()));
        model.judge(&line.step, outcome).unwrap();
    }
}

#[test]
fn a_planted_fault_or_a_falsified_trace_breaks_every_rule() {
    let mut broken = BTreeSet::new();
    for recording in recordings_of_correct_subjects() {
        parse(recording).unwrap().iter().for_each(|trace| broken_by_falsifying(trace, &mut broken));
    }
    let by_hand = ["init [1] -> throws IllegalStateException", "size() -> hangs", "size() -> crashes"];
    for text in by_hand.map(|line| format!("profile list\n{line}")) {
        broken.extend(rules(&seqcheck::verify(&text).unwrap()).into_iter().map(str::to_owned));
    }
    // Another test holds each planted fault to the rule that its trace starts with.
    let first_word = |text: String| text["# ".len()..].split(':').next().unwrap().to_owned();
    broken.extend(files_in("corpus/faults").into_iter().map(read).map(first_word));
    broken.extend(crate::java_arguments::CARELESS.map(|(_, rule, _)| rule.to_owned()));
    assert_eq!(all_rules().map(Rule::id).filter(|id| !broken.contains(*id)).collect::<Vec<_>>(), [""; 0]);
}
