//! A trace as a Rust test.

use std::ffi::OsString;

use seqcheck_model::rust::{Kind, RustCall as C};
use seqcheck_model::{Binds, Breach, Entry, InjectionKind, Line, Modifier, Outcome, Recorded, Step};

use super::rust_calls::Speller;
use super::{Repro, comment, rust_keyed};

/// Paragraphs of source, each defining one item that only earlier ones use.
const HELPERS: &str = include_str!("helpers.rs.txt");

/// A test that has seqcheck replay the trace on a subject.
pub(crate) fn replaying_rust(repro: &Repro, name: &str, classpath: &[OsString]) -> String {
    let subject = if let Some(class) = name.strip_prefix("jvm:") {
        let classpath: String =
            classpath.iter().map(|entries| format!(".classpath({:?})", entries.to_string_lossy())).collect();
        format!(
            "seqcheck::Jvm::new({class:?}){classpath}.profile({:?}).start().unwrap()",
            repro.trace.profile.to_string()
        )
    } else if let Some(command) = name.strip_prefix("exec:") {
        format!("seqcheck::Exec::new({:?}).start().unwrap()", shlex::split(command).unwrap_or_default())
    } else {
        format!("seqcheck_impls::subject({name:?}).unwrap()")
    };
    let lines: String = repro.trace.to_string().lines().map(|line| format!("        {line:?},\n")).collect();
    format!(
        "// {} breaks the rule {}.\n#[test]\nfn reproduces() {{\n    let trace = [\n{lines}    ];\n    let subject = {subject};\n    seqcheck::check(subject).replay(&trace.join(\"\\n\")).run();\n}}\n",
        comment(name),
        repro.rule,
    )
}

/// The outcome as `Debug` would print it.
fn debugged(outcome: &Outcome) -> String {
    let pair = |(key, value): &Entry| (key.unwrap_or(0), value.unwrap_or(0));
    match outcome {
        Outcome::List(elements) => format!("{:?}", elements.iter().flatten().collect::<Vec<_>>()),
        Outcome::Entry(entry) => format!("Some({:?})", pair(entry)),
        Outcome::Entries(entries) => format!("{:?}", entries.iter().map(pair).collect::<Vec<_>>()),
        Outcome::Panics(_) => "panics".to_owned(),
        other => other.to_string().replace("usize::MAX", &usize::MAX.to_string()),
    }
}

fn assertion(repro: &Repro, step: &Step, call: C, expression: &str) -> String {
    let is_unordered = repro.trace.profile.lists_in_any_order(step.call) && repro.actual.listed().is_some();
    let printable = match call.spec().binds {
        Binds::Nothing if is_unordered => format!("{{ let mut all = {expression}; all.sort(); all }}"),
        Binds::Nothing => expression.to_owned(),
        _ if step.args.modifier == Some(Modifier::Measured) => format!("{expression}.capacity()"),
        _ => format!("drop({expression})"),
    };
    let text = |outcome: &Outcome| match outcome {
        Outcome::Some(index) if call == C::BinarySearch => format!("Ok({index})"),
        _ if is_unordered => debugged(&outcome.sorted()),
        _ => debugged(outcome),
    };
    let message = format!("{}: expected {}", repro.rule, crate::text::clip(&repro.expected));
    let condition = match (repro.permitted().as_deref(), &repro.actual) {
        (_, Outcome::Breach(breach, _)) => {
            let is_leak = *breach == Breach::Leak;
            let wrong = if is_leak { "ALIVE.take().contains(&true)" } else { "MISUSED.get()" };
            return format!("outcome(|| {printable});\nassert!(!{wrong}, {:?});", repro.rule);
        }
        (Some([only]), _) if !matches!(only, Outcome::Ok | Outcome::Err) => format!("actual == {:?}", text(only)),
        (_, Outcome::Ok) => "actual == \"panics\" || actual.starts_with(\"Err\")".to_owned(),
        (_, Outcome::Err) => "!actual.starts_with(\"Err\")".to_owned(),
        (_, actual) => format!("actual != {:?}", text(actual)),
    };
    format!("let actual = outcome(|| {printable});\nassert!({condition}, \"{{}}, but got {{actual}}\", {message:?});")
}

/// Whether the failure shows only with elements that can panic, count their drops or be told apart.
fn needs_tracked(repro: &Repro) -> bool {
    use InjectionKind::*;
    let steps = || repro.trace.lines.iter().map(|line| &line.step);
    matches!(repro.actual, Outcome::Breach(..))
        || steps()
            .filter_map(|step| step.injection)
            .any(|it| matches!(it.kind, ClonePanics | DropPanics | CmpPanics | HashPanics))
        || steps().next_back().is_some_and(|last| last.args.modifier == Some(Modifier::Stable))
}

/// The names that hold a value which the test has yet to drop.
#[derive(Default)]
struct Held {
    borrowers: Vec<String>,
    instances: Vec<String>,
}

fn statements(repro: &Repro, calls: &[C], speller: &mut Speller<'_>) -> String {
    let (trace, mut held) = (&repro.trace, Held::default());
    let init = speller.items(speller.vector(&trace.init));
    // A table that is filled one key at a time grows in other steps than one that reserves first.
    let filling = match speller.kind() {
        Kind::Sequence => format!("subject.extend({init});"),
        Kind::Map => format!("for (key, mapped) in {init} {{ let _ = subject.insert(key, mapped); }}"),
        Kind::PriorityQueue => format!("for (item, priority) in {init} {{ subject.push(item, priority); }}"),
        Kind::Heap => format!("for element in {init} {{ let _ = subject.push(element); }}"),
        _ => format!("for key in {init} {{ let _ = subject.insert(key); }}"),
    };
    let mut body = format!("let mut subject = Subject::new();\n{filling}\n");
    for indices in trace.script().loops() {
        let (rounds, first) = (trace.lines[indices.start].step.repeat.rounds, calls[indices.start]);
        if first.is_on_collection() {
            let instances = held.instances.drain(..if first == C::Drop { held.instances.len() } else { 0 });
            let ended: Vec<String> = held.borrowers.drain(..).chain(instances).collect();
            body.extend(ended.iter().map(|name| format!("drop({name});\n")));
        }
        body.extend((rounds > 1).then(|| format!("for round in 0..{rounds}_usize {{\n")));
        for (index, Line { step, recorded }) in indices.clone().zip(&trace.lines[indices]) {
            let (call, expression) = (calls[index], speller.expression(step, calls[index]));
            if call.consumes() || call == C::ForgetCursor {
                held.borrowers.retain(|name| name != speller.name(step.on));
            }
            let lies = step.injection.is_some_and(|injection| injection.kind.is_lie());
            let may_panic = step.injection.is_some()
                || call == C::FromSlice
                || matches!(recorded, Recorded::Always(Outcome::Panics(_)));
            let mut statement = match (recorded, speller.bind(step)) {
                _ if index + 1 == trace.lines.len() => assertion(repro, step, call, &expression),
                (Recorded::Always(Outcome::Ok | Outcome::Int(_)), Some(name)) if !(lies && call == C::Splice) => {
                    let names =
                        if call.spec().binds == Binds::Instance { &mut held.instances } else { &mut held.borrowers };
                    names.retain(|known| *known != name);
                    names.push(name.clone());
                    format!("let mut {name} = {expression};")
                }
                _ if may_panic => {
                    format!("outcome(|| drop({expression})); // {}", comment(&recorded.to_string()))
                }
                _ => format!("let _ = {expression}; // {}", comment(&recorded.to_string())),
            };
            if let Some(injection) = step.injection.filter(|_| !lies) {
                statement =
                    format!("inject({:?}, {});\n{statement}\ninject(\"\", 0);", injection.kind.word(), injection.at);
            }
            body.extend(statement.lines().map(|line| format!("{}{line}\n", if rounds > 1 { "    " } else { "" })));
        }
        body.extend((rounds > 1).then_some("}\n"));
    }
    body
}

/// The source, with the helpers that it uses.
fn with_helpers(mut source: String, element: &str) -> String {
    for helper in HELPERS.replace('\r', "").split("\n\n") {
        let definition = helper.lines().find(|line| !line.starts_with("///")).unwrap_or_default();
        let name = definition.split([' ', '(', '<']).nth(1).unwrap_or_default();
        let is_used = source.contains(&format!("{name}(")) || source.contains(&format!("({name})"));
        if is_used || name == element || (name == "reach" && source.contains("PENDING")) {
            source += &format!("\n{}\n", helper.trim_end().replace("Element", element));
        }
    }
    source
}

/// A test that calls the type's methods by their standard names, and needs nothing from seqcheck.
pub(crate) fn plain_rust(repro: &Repro, type_name: &str) -> Result<String, String> {
    let is_tracked = type_name.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == "Tracked");
    let mut speller = Speller::new(&repro.trace, is_tracked);
    let is_standard = |step: &Step, call: C| match speller.kind() {
        Kind::Sequence => {
            !matches!(call, C::GapCursor | C::WrappingGapCursor | C::View)
                && !repro.trace.profile.conventions().self_described.contains(&step.call)
                && repro.trace.profile.min_len() == 0
        }
        kind => rust_keyed::can_spell(step, call, kind),
    };
    let call_of = |line: &Line| C::of(line.step.call).filter(|&call| is_standard(&line.step, call));
    let calls: Option<Vec<C>> = repro.trace.lines.iter().map(call_of).collect();
    let never_ends = matches!(repro.actual, Outcome::Breach(Breach::Hang | Breach::Crash | Breach::Endless, _));
    let (Some(calls), false) = (calls, never_ends) else {
        return Err(
            "this failure cannot be shown by standard method calls alone; export it with `--on` instead".to_owned()
        );
    };
    if needs_tracked(repro) && !is_tracked {
        return Err(
            "this failure needs elements that track their drops; give a type such as `--type 'Vec<Tracked>'`, \
                    and the test defines `Tracked`, or export it with `--on` instead"
                .to_owned(),
        );
    }
    let body = statements(repro, &calls, &mut speller);
    let body: String = body.lines().map(|line| format!("    {line}\n")).collect();
    let allowed = "#[allow(unused_mut, unused_parens, unused_variables, dropping_copy_types)]";
    let source = format!(
        "// This breaks the rule {}.\ntype Subject = {type_name};\n\n#[test]\n{allowed}\nfn reproduces() {{\n{body}}}\n",
        repro.rule
    );
    Ok(with_helpers(source, if is_tracked { "Tracked" } else { "i32" }))
}
