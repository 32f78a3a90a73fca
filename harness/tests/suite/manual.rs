//! The generated part of the manual: `docs/contract-reference.md`.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use seqcheck_model::java::rules as java;
use seqcheck_model::syntax::parse;
use seqcheck_model::{Call, Exception, Model, Outcome, Rule, Step};

use crate::support::*;

/// A state is named by what `remove` would do in it.
fn state_name(model: &Model<'_>, remove: &Step) -> &'static str {
    let mut probed = model.clone();
    let rule = probed.judge(remove, &model.permit(remove).example()).unwrap();
    let may_throw = model.clone().judge(remove, &Outcome::Throws(Exception::ConcurrentModification)).is_ok();
    let names = [(java::REMOVE_FIRST, "Start"), (java::REMOVE_TWICE, "Removed"), (java::REMOVE_AFTER_ADD, "Added")];
    match names.into_iter().find(|(known, _)| *known == rule) {
        _ if rule == java::STALE => "Stale",
        _ if may_throw => "PossiblyStale",
        Some((_, name)) => name,
        None => "Current",
    }
}

/// Explores the model from a new list iterator, and draws each change of state.
fn state_diagram() -> String {
    let moves = ["it.remove()", "it.next()", "it.previous()", "it.set(7)", "it.add(7)", "add(7)", "sort(natural)"];
    let case = parse(&format!("profile list fail-fast\ninit [1, 2]\nit = listIterator()\n{}", moves.join("\n")))
        .unwrap()
        .remove(0);
    let steps: Vec<Step> = case.script().steps;
    let mut start = Model::new(&case.profile, &case.init);
    start.follow_prediction(&steps[0]);
    let (mut frontier, mut edges) = (HashSet::from([start]), BTreeMap::<_, BTreeSet<String>>::new());
    for _ in 0..4 {
        for (model, (step, text)) in std::mem::take(&mut frontier)
            .iter()
            .flat_map(|model| steps[1..].iter().zip(moves).map(move |step| (model, step)))
        {
            let label = text.strip_prefix("it.").map_or(format!("outside {text}"), str::to_owned);
            let label = label.split('(').next().unwrap();
            for (outcome, label) in [
                (model.permit(step).example(), label),
                (Outcome::Throws(Exception::ConcurrentModification), "any call that throws CME"),
            ] {
                let mut next = model.clone();
                let is_labelled_right =
                    label.contains("CME") == (outcome == Outcome::Throws(Exception::ConcurrentModification));
                if is_labelled_right && next.judge(step, &outcome).is_ok() {
                    let (from, to) = (state_name(model, &steps[1]), state_name(&next, &steps[1]));
                    if from != to || (outcome.returned() && step.on != 0 && !from.contains("Stale")) {
                        edges.entry((from, to)).or_default().insert(label.to_owned());
                    }
                    frontier.insert(next);
                }
            }
        }
    }
    let edge = |((from, to), labels): ((&str, &str), BTreeSet<String>)| {
        format!("    {from} --> {to}: {}\n", Vec::from_iter(labels).join(", "))
    };
    format!("```mermaid\nstateDiagram-v2\n    [*] --> Start\n{}```\n", edges.into_iter().map(edge).collect::<String>())
}

fn rule_table(rules: &[Rule]) -> String {
    let rows: String = rules.iter().map(|rule| format!("| `{}` | {} |\n", rule.id(), rule.statement())).collect();
    format!("| Rule | Statement |\n|---|---|\n{rows}")
}

fn call_table(calls: &[Call]) -> String {
    let mut owners: Vec<(&str, Vec<String>)> = Vec::new();
    for call in calls {
        let written = format!("`{}`", call.signature().split_once('.').unwrap().1.replace('|', "\\|"));
        match owners.iter_mut().find(|(owner, _)| *owner == call.spec().owner) {
            Some((_, calls)) => calls.push(written),
            None => owners.push((call.spec().owner, vec![written])),
        }
    }
    let rows: String = owners.iter().map(|(owner, calls)| format!("| {owner} | {} |\n", calls.join(", "))).collect();
    format!("| Interface | Calls |\n|---|---|\n{rows}")
}

#[test]
fn the_contract_reference_is_current() {
    let sections = [
        "# Contract reference\n\nThis page is generated from the model, by `SEQCHECK_UPDATE=1 cargo test manual`. [The contract](contract.md) \
         explains it.\n"
            .to_owned(),
        format!(
            "## A fail-fast list iterator\n\n`remove` and `set` succeed only in `Current`. A call that throws changes nothing, \
             except as drawn.\n\n{}",
            state_diagram()
        ),
        format!("## Rules for every subject\n\n{}", rule_table(seqcheck_model::rule::ALL)),
        format!("## Java rules\n\n{}", rule_table(java::ALL)),
        format!("## Rust rules\n\n{}", rule_table(seqcheck_model::rust::rules::ALL)),
        format!("## Java calls\n\n{}", call_table(seqcheck_model::java::JavaCall::CALLS)),
        format!("## Rust calls\n\n{}", call_table(seqcheck_model::rust::RustCall::CALLS)),
    ];
    assert_current(&repository("docs/contract-reference.md"), &sections.join("\n"));
}

#[test]
fn the_guide_names_every_method_that_the_macro_knows() {
    let pages = ["testing-your-collection", "iterators", "keyed-collections", "own-calls"];
    let guide = pages.map(|page| read(repository(&format!("docs/{page}.md")))).concat();
    let tables =
        ["rows", "keyed_rows"].map(|file| read(repository(&format!("model/src/subject/native/macros/{file}.rs"))));
    let rows = tables.iter().flat_map(|table| table.lines()).filter_map(|line| line.strip_prefix("    ("));
    // A keyed collection's rows start with its kind.
    let names = rows
        .filter_map(|row| row.split(' ').find(|word| !word.starts_with(char::is_uppercase) && *word != "$kind:ident"));
    let names: BTreeSet<&str> = names.filter(|name| name.starts_with(char::is_alphabetic)).collect();
    // Names from the start and end of the tables show that the rows were found.
    for name in ["len", "fused", "move_next", "splice_after", "contains_key", "evicts"] {
        assert!(names.contains(name), "the macros' rows have moved or changed form: `{name}` is not among {names:?}");
    }
    let is_named = |name: &str| ["`", " "].iter().any(|end| guide.contains(&format!("`{name}{end}")));
    assert_eq!(names.into_iter().filter(|name| !is_named(name)).collect::<Vec<_>>(), [""; 0]);
}
