//! A trace as a Rust test.

use std::ffi::OsString;

use seqcheck_model::rust::{Owner, RustCall as C};
use seqcheck_model::syntax::Names;
use seqcheck_model::{Binds, Elem, Line, Outcome, Param, Profile, ROOT, Recorded, Step, Value};

use super::{Repro, comment};

const OUTCOME: &str = "
/// What a call returns, as `Debug` prints it, or \"panics\".
fn outcome<T: std::fmt::Debug>(call: impl FnOnce() -> T) -> String {
    let result = std::panic::catch_unwind(std::panic::AssertUnwindSafe(call));
    result.map_or_else(|_| \"panics\".to_owned(), |value| format!(\"{value:?}\"))
}
";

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

fn vector(elements: &[Elem]) -> String {
    let values: Vec<i32> = elements.iter().flatten().copied().collect();
    match values[..] {
        [first, _, _, _, .., last] if values.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1])) => {
            format!("Vec::from_iter({first}..={last})")
        }
        [first, _, _, _, _, ..] if values.iter().all(|&value| value == first) => {
            format!("vec![{first}; {}]", values.len())
        }
        [] => "Vec::<i32>::new()".to_owned(),
        _ => format!("vec!{values:?}"),
    }
}

/// In the templates, `$` is the receiver, `#` the arguments, and `@` the value that a `_mut` accessor writes.
fn template(call: C, label: &str) -> String {
    let name = call.spec().name;
    match call {
        C::Contents => "$.iter().copied().take(1 << 22).collect::<Vec<i32>>()",
        C::AsSlices => "[$.as_slices().0, $.as_slices().1].concat()",
        C::Contains | C::ExtendFromSlice => return format!("$.{name}(&#)"),
        C::Index => "$[#]",
        C::IndexMut => "std::mem::replace(&mut $[#], @)",
        C::GetMut | C::FrontMut | C::BackMut | C::FirstMut | C::LastMut => return format!("$.{name}(#).map(|place| std::mem::replace(place, @))"),
        C::Retain | C::RetainMut => return format!("$.{name}(|element| *element % 2 == #)"),
        C::Append | C::Prepend => return format!("$.{name}(&mut #)"),
        C::SpliceBefore | C::SpliceAfter => return format!("$.{name}(std::mem::replace(&mut #, Subject::new()))"),
        C::CloneFrom => "$.clone_from(&#)",
        C::Eq => "$ == #",
        C::Cmp => "Ord::cmp(&$, &#) as i32",
        C::Hash => "{ use std::hash::BuildHasher; let state = std::hash::RandomState::new(); state.hash_one(&$) == state.hash_one(&#) }",
        C::Noop => return format!("$.{label}()"),
        C::New | C::WithCapacity | C::FromIter => return format!("Subject::{name}(#)"),
        C::From => return format!("Subject::{label}(#)"),
        C::IntoIter | C::Drop => return format!("std::mem::replace(&mut $, Subject::new()){}", if call == C::Drop { "" } else { ".into_iter()" }),
        C::Walk => "std::iter::from_fn(|| $.next()).take(1 << 22).collect::<Vec<_>>()",
        C::WalkBack => "std::iter::from_fn(|| $.next_back()).take(1 << 22).collect::<Vec<_>>()",
        C::Fold | C::Rfold => return format!("$.{name}(Vec::new(), |mut seen, item| {{ seen.push(item); seen }})"),
        _ => return format!("$.{name}(#)"),
    }
    .to_owned()
}

fn expression(step: &Step, call: C, names: &Names, profile: &Profile) -> String {
    let name = |handle| if handle == ROOT { "subject" } else { names.of(handle) };
    let template = template(call, profile.words(step.call).get(usize::from(step.args.word)).unwrap_or(&""));
    let (mut written, mut printed) = (String::new(), Vec::new());
    for (place, (param, value)) in step.arguments().enumerate() {
        let rising = |cast: &str| if step.rises(place) { format!(" + round{cast}") } else { String::new() };
        match value {
            Value::Element(_) if template.contains('@') => written = format!("{value}{}", rising(" as i32")),
            Value::Element(_) => printed.push(format!("{value}{}", rising(" as i32"))),
            Value::List(elements) => printed.push(vector(&elements)),
            Value::Handle(other) => printed.push(name(other).to_owned()),
            Value::Word(_) if param == Param::Label => {}
            Value::Number(_) | Value::Range(..) | Value::Word(_) | Value::Hook(_) => {
                printed.push(format!("{value}{}", rising("")))
            }
        }
    }
    template.replace('@', &written).replace('$', name(step.on)).replace('#', &printed.join(", "))
}

/// The outcome as `Debug` would print it.
fn debugged(outcome: &Outcome) -> String {
    match outcome {
        Outcome::List(elements) => format!("{:?}", elements.iter().flatten().collect::<Vec<_>>()),
        Outcome::Panics(_) => "panics".to_owned(),
        other => other.to_string().replace("usize::MAX", &usize::MAX.to_string()),
    }
}

fn assertion(repro: &Repro, call: C, expression: &str) -> String {
    let printable =
        if call.spec().binds == Binds::Nothing { expression.to_owned() } else { format!("drop({expression})") };
    let condition = match (repro.permitted().as_deref(), &repro.actual) {
        (Some([only]), _) if !matches!(only, Outcome::Ok | Outcome::Err) => format!("actual == {:?}", debugged(only)),
        (_, Outcome::Ok) => "actual == \"panics\" || actual.starts_with(\"Err\")".to_owned(),
        (_, Outcome::Err) => "!actual.starts_with(\"Err\")".to_owned(),
        (_, actual) => format!("actual != {:?}", debugged(actual)),
    };
    let message = format!("{}: expected {}", repro.rule, crate::text::clip(&repro.expected));
    format!("let actual = outcome(|| {printable});\nassert!({condition}, \"{{}}, but got {{actual}}\", {message:?});")
}

/// A test that calls the type's methods by their standard names, and needs nothing from seqcheck.
pub(crate) fn plain_rust(repro: &Repro, type_name: &str) -> Result<String, String> {
    let trace = &repro.trace;
    let is_standard = |call: &C| !matches!(call, C::Derived | C::GapCursor | C::WrappingGapCursor);
    let call_of = |line: &Line| C::of(line.step.call).filter(is_standard);
    let calls: Option<Vec<C>> = trace.lines.iter().map(call_of).collect();
    let (Some(calls), false) = (calls, matches!(repro.actual, Outcome::Breach(..))) else {
        return Err(
            "this failure cannot be shown by standard method calls alone; export it with `--on` instead".to_owned()
        );
    };
    let (mut names, mut body, mut borrowers) = (Names::default(), String::new(), Vec::<String>::new());
    body += &format!("let mut subject = Subject::new();\nsubject.extend({});\n", vector(&trace.init));
    for indices in trace.script().loops() {
        let rounds = trace.lines[indices.start].step.repeat.rounds;
        if calls[indices.start].owner() == Owner::Seq {
            body.extend(borrowers.drain(..).map(|name| format!("drop({name});\n")));
        }
        body.extend((rounds > 1).then(|| format!("for round in 0..{rounds}_usize {{\n")));
        for (index, Line { step, recorded }) in indices.clone().zip(&trace.lines[indices]) {
            let (call, expression) = (calls[index], expression(step, calls[index], &names, &trace.profile));
            if matches!(call, C::Fold | C::Rfold | C::IterLast | C::Count) {
                borrowers.retain(|name| name != names.of(step.on));
            }
            let statement = match (recorded, names.bind(step)) {
                _ if index + 1 == trace.lines.len() => assertion(repro, call, &expression),
                (Recorded::Always(Outcome::Panics(_)), _) => format!("outcome(|| drop({expression})); // panics"),
                (Recorded::Always(Outcome::Ok), Some(name)) => {
                    borrowers.extend(
                        (call.spec().binds != Binds::Instance && !borrowers.iter().any(|known| known == name))
                            .then(|| name.to_owned()),
                    );
                    format!("let mut {name} = {expression};")
                }
                _ => format!("let _ = {expression}; // {}", comment(&recorded.to_string())),
            };
            body += &format!("{}{statement}\n", if rounds > 1 { "    " } else { "" });
        }
        body.extend((rounds > 1).then_some("}\n"));
    }
    let body: String = body.lines().map(|line| format!("    {line}\n")).collect();
    let allowed = "#[allow(unused_mut, unused_variables, dropping_copy_types)]";
    Ok(format!(
        "// This breaks the rule {}.\ntype Subject = {type_name};\n\n#[test]\n{allowed}\nfn reproduces() {{\n{body}}}\n{OUTCOME}",
        repro.rule
    ))
}
