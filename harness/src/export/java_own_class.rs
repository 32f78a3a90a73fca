//! The Java for the calls that are given another instance of the subject's class.

use seqcheck_model::java::JavaCall as C;
use seqcheck_model::{Args, Effect};

/// `arguments` are the step's position, if it has one, and its list, already printed. In the result, `$` is the receiver.
pub(super) fn template(call: C, args: &Args, arguments: &[String]) -> Option<String> {
    let (list, before) = arguments.split_last().filter(|_| call.passes_own_class())?;
    let mut made = format!("ownClass({list})");
    if call == C::MapEqualsOwn {
        made = format!("withValues({made}, held($.entrySet(), {list}, {}))", call.word(args) == "ownClassAltered");
    }
    let passed = [before, &[format!("passed({made})")]].concat().join(", ");
    let invocation = if call == C::PutAllOwn {
        format!("putAllInto($, {passed})")
    } else {
        format!("$.{}({passed})", call.spec().name)
    };
    Some(format!("afterPassing({invocation}, {})", call.spec().effect == Effect::Grow))
}

/// A method that runs the subject's construction again. Its local variables hide the fields that this sets.
pub(super) fn factory(declared: &str, element: &str, construction: &str) -> String {
    let fields = [(declared, "subject"), ("List<Integer>", "backing"), ("Map<Integer, Integer>", "behindMap")];
    let locals = fields.iter().filter(|(_, name)| construction.contains(&format!("{name} = ")));
    let locals: String = locals.map(|(declared, name)| format!("    {declared} {name};\n")).collect();
    let statements: String = construction.lines().map(|line| format!("    {line}\n")).collect();
    format!(
        "static {declared} ownClass(List<{element}> init) throws Exception {{\n{locals}{statements}    return subject;\n}}"
    )
}
