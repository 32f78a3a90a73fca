//! A trace as a Java program or JUnit test.

use std::collections::HashMap;

use seqcheck_model::java::{JavaCall as C, Owner, flags_asked};
use seqcheck_model::syntax::Names;
use seqcheck_model::{Binds, Elem, Exception, Handle, HookAction, Line, Outcome, Param, ROOT, Recorded, Step, Value};

use super::java_elements::{Elements, Role};
use super::{Repro, comment, java_keyed, java_own_class};

/// Each goes in if the program mentions its name.
const HELPERS: &str = include_str!("helpers.java.txt");

/// Longer lists are written compactly, since a Java method's size is limited.
const LONGEST_LITERAL: usize = 24;

fn string(text: &str) -> String {
    let escape = |unit: u16| match u8::try_from(unit) {
        Ok(byte @ (b'"' | b'\\')) => format!("\\{}", char::from(byte)),
        Ok(byte @ b' '..=b'~') => char::from(byte).to_string(),
        Ok(byte) => format!("\\{byte:03o}"),
        Err(_) => format!("\\u{unit:04x}"),
    };
    format!("\"{}\"", text.encode_utf16().map(escape).collect::<String>())
}

fn element(element: Elem) -> String {
    element.map_or("(Integer) null".to_owned(), |value| value.to_string())
}

fn list(elements: &[Elem]) -> String {
    if elements.len() > LONGEST_LITERAL {
        return format!("expand({})", string(&Outcome::List(elements.to_vec()).to_string()));
    }
    format!("list({})", elements.iter().copied().map(element).collect::<Vec<_>>().join(", "))
}

/// `kind` is the word that goes with the elements, if any does.
fn collection(kind: &str, role: Role, elements: &[Elem]) -> String {
    let list = role.converted_list(&list(elements));
    match kind {
        "linkedList" => format!("new LinkedList<>({list})"),
        "set" => format!("Collections.unmodifiableSet(new LinkedHashSet<>({list}))"),
        "sorted" => format!("new TreeSet<>({list})"),
        "descending" => format!("new TreeSet<>({list}).descendingSet()"),
        "collection" => format!("Collections.unmodifiableCollection({list})"),
        _ => list,
    }
}

fn literal(outcome: &Outcome) -> String {
    match outcome {
        Outcome::List(elements) => list(elements),
        Outcome::Text(text) => string(text),
        Outcome::Entry((key, value)) => format!("entry({}, {})", element(*key), element(*value)),
        Outcome::Entries(entries) => {
            let (keys, values): (Vec<Elem>, Vec<Elem>) = entries.iter().copied().unzip();
            format!("paired({}, {})", list(&keys), list(&values))
        }
        Outcome::Throws(Exception::Callback) => "CallbackException.class".to_owned(),
        Outcome::Throws(exception) => format!("{exception}.class"),
        Outcome::Int(number) => format!("{number}L"),
        Outcome::Null | Outcome::Bool(_) => outcome.to_string(),
        _ => "\"ok\"".to_owned(),
    }
}

pub(crate) fn is_in_java_calls(repro: &Repro) -> bool {
    repro.trace.profile.vocabulary().all(|call| C::of(call).is_some())
}

fn java_call(step: &Step) -> C {
    C::of(step.call).expect("only Java traces are exported as Java")
}

/// In the templates, `$` is the receiver, `%` the collection that it came from, `#` the arguments, and `@` the callback's hook.
fn template(call: C, word: &str, role: Role) -> String {
    let name = call.spec().name;
    match call {
        C::RemoveValue => "$.remove((Object) (#))",
        C::ToArray => "Arrays.asList($.toArray())",
        C::ToArrayOf => return format!("toArrayOf($, #, {}.class, {})", role.class(), role.converted("-1")),
        C::ToArrayBy => return format!("generated($, {}[]::new)", role.class()),
        C::ToArrayOverwritten => "afterOverwriting($)",
        C::ToArrayOfStrings => {
            return format!("Arrays.asList((Object[]) ((Collection) $).toArray(new {}[#]))", role.other_class());
        }
        C::ToString => "asText($.toString())",
        C::HashCode | C::SetHashCode => "asHash($)",
        C::ToArrayNull if word == "null" => "Arrays.asList($.toArray((Object[]) null))",
        C::ToArrayNull => "Arrays.asList($.toArray((java.util.function.IntFunction<Object[]>) null))",
        C::Stream => "streamed($)",
        C::SortBy if word == "parity" => "$.sort(Comparator.comparing(e -> e == null ? -1 : asNumber(e) & 1))",
        C::GetComparator => "comparatorOf($, %)",
        C::ForEach => "visited(visit -> $.forEach(e -> { visit.accept(e); @}))",
        C::ForEachRemaining | C::SplitForEachRemaining => {
            "visited(visit -> $.forEachRemaining(e -> { visit.accept(e); @}))"
        }
        C::TryAdvance => "visited(visit -> $.tryAdvance(visit))",
        C::StreamForEachOrdered => "visited(visit -> $.parallelStream().forEachOrdered(visit))",
        C::StreamForEach => "visited(visit -> $.parallelStream().forEach(visit))",
        C::RemoveIf => "$.removeIf(e -> { @return e != null && (asNumber(e) & 1) == #; })",
        C::ReplaceAll => "$.replaceAll(e -> { @return e == null ? null : asKey(asNumber(e) + 1); })",
        C::Sort => "$.sort((a, b) -> { @return ORDER.compare(#); })",
        C::Enumeration => "$ instanceof Vector<ELEMENT> vector ? vector.elements() : Collections.enumeration($)",
        C::Clone => "$.getClass().getMethod(\"clone\").invoke($)",
        C::RoundTrip => "roundTrip($)",
        C::CopyConstruct => return format!("copyConstructed($, {})", word == "itself"),
        C::Backing => "backing",
        C::IteratorSource => "sources.get($)",
        C::SetEquals => "$.equals(new HashSet<>(#))",
        C::Shuffle => "shuffled($, #)",
        C::Min | C::Max => return format!("Collections.{name}($, ORDER)"),
        C::BinarySearch => "Collections.binarySearch($, #, ORDER)",
        C::Reverse => "Collections.reverse($)",
        _ if matches!(call.owner(), Owner::Collections | Owner::Lists) => return format!("Collections.{name}($, #)"),
        _ => return format!("$.{name}(#)"),
    }
    .to_owned()
}

/// The Java variable that holds a handle.
#[derive(Clone, PartialEq)]
struct Variable {
    name: String,
    interface: &'static str,
    /// It is a map, or its elements are a map's entries.
    of_entries: bool,
    /// Its elements are a map's values.
    of_values: bool,
    /// The variable of the collection that it was made from.
    source: String,
}

impl Variable {
    fn type_as(&self, interface: &str) -> String {
        let arguments = match self.of_entries {
            _ if interface.ends_with("Map") => "ELEMENT, ELEMENT",
            true => "Map.Entry<ELEMENT, ELEMENT>",
            false => "ELEMENT",
        };
        format!("{interface}<{arguments}>")
    }
}

struct Writer<'a> {
    repro: &'a Repro,
    elements: Elements<'a>,
    names: Names,
    fields: Vec<String>,
    variables: HashMap<Handle, Variable>,
}

impl Writer<'_> {
    fn variable(&self, handle: Handle) -> &Variable {
        self.variables.get(&handle).unwrap_or(&self.variables[&ROOT])
    }

    fn receiver(&self, step: &Step) -> String {
        let variable = self.variable(step.on);
        let interface = match java_call(step).owner() {
            Owner::List | Owner::Lists if variable.interface == "Collection" => "List",
            Owner::Queue | Owner::Deque | Owner::Stack | Owner::ListIterator => step.call.spec().owner,
            Owner::Map | Owner::Entry | Owner::EntrySet => return variable.name.clone(),
            _ if java_call(step).is_keyed() => step.call.spec().owner,
            _ => return variable.name.clone(),
        };
        format!("(({}) {})", variable.type_as(interface), variable.name)
    }

    fn expression(&self, step: &Step) -> String {
        let call = java_call(step);
        let word = call.word(&step.args);
        let Variable { interface, of_entries, of_values, source, .. } = self.variable(step.on);
        let role = if *of_values { self.elements.values() } else { self.elements.keys() };
        let print = |(place, (param, value))| {
            let rising = if step.rises(place) { " + round" } else { "" };
            match value {
                Value::Number(number) => Some(format!("{number}{rising}")),
                Value::Element(value) if param == Param::Mapped => {
                    Some(self.elements.values().converted(&(element(value) + rising)))
                }
                Value::Element(value) => Some(role.converted(&(element(value) + rising))),
                // That call's word is for the map that is made of these keys.
                Value::List(elements) if call == C::PutAllOf => Some(collection("", role, &elements)),
                Value::List(elements) => Some(collection(word, role, &elements)),
                Value::Word(_) if call == C::HasCharacteristics => Some(format!("{:#x}", flags_asked(&step.args))),
                Value::Word(_) if word == "null" => Some(word.to_owned()),
                Value::Word(_) if word == "itself" => Some(self.receiver(step)),
                Value::Word(_) if word == "object" => Some("new Object()".to_owned()),
                Value::Word(word) if param == Param::ORDER => Some(["a, b", "b, a"][usize::from(word)].to_owned()),
                Value::Word(word) => (param == Param::PARITY).then(|| word.to_string()),
                Value::Range(..) | Value::Hook(_) | Value::Modifier(_) | Value::Handle(_) | Value::Draw(_) => None,
            }
        };
        let printed: Vec<String> = step.arguments().enumerate().filter_map(print).collect();
        let hook = step.args.hook.map_or(String::new(), |hook| {
            let action = match (hook.action, self.variable(ROOT).interface) {
                (HookAction::Throw, _) => "throw new CallbackException()",
                (HookAction::Add, "Map") => "subject.put(asKey(0), asValue(0))",
                (HookAction::Add, _) => "subject.add(asKey(0))",
            };
            format!("if (++runs == {}) {action}; ", hook.at)
        });
        let template = match (call, *interface) {
            (C::ListIterator, "Iterable") => "$.iterator()".to_owned(),
            (C::ToArray, "Iterable") => "visited(visit -> { for (Object e : $) visit.accept(e); })".to_owned(),
            (C::Backing, "Map") => "behindMap".to_owned(),
            _ => java_own_class::template(call, &step.args, &printed)
                .or_else(|| java_keyed::template(call, &step.args, &printed, *of_entries, *interface == "Map"))
                .unwrap_or_else(|| template(call, word, role)),
        };
        let template = template.replace('@', &hook).replace('%', source).replace('$', &self.receiver(step));
        template.replace('#', &printed.join(", "))
    }

    /// The step as a statement, with no semicolon.
    fn statement(&mut self, step: &Step) -> String {
        let (expression, call, receiver) = (self.expression(step), java_call(step), self.variable(step.on).clone());
        let Some(name) = self.names.bind(step).map(str::to_owned) else { return expression };
        let of_entries =
            receiver.of_entries && !["KeySet", "Values"].iter().any(|part| format!("{call:?}").ends_with(part));
        let interface = match step.call.spec().binds {
            Binds::Iterator if call == C::Enumeration => "Enumeration",
            Binds::Iterator => "Iterator",
            Binds::Spliterator => "Spliterator",
            _ if receiver.interface == "Map" && (!of_entries || step.call.name().ends_with("Set")) => "Collection",
            Binds::View if !call.is_keyed() && receiver.interface != "Map" => "List",
            _ => receiver.interface,
        };
        let source = if call == C::TrySplit { receiver.source } else { receiver.name };
        let of_values = receiver.of_values || format!("{call:?}").ends_with("Values");
        let mut variable = Variable { name, interface, of_entries, of_values, source };
        let declared = variable.type_as(interface);
        // A trace may bind one name to handles of several types.
        while self
            .fields
            .iter()
            .any(|field| field.ends_with(&format!(" {};", variable.name)) && !field.contains(&format!(" {declared} ")))
        {
            variable.name.push('_');
        }
        let mut fields = vec![format!("static {declared} {};", variable.name)];
        if interface == "Iterator" && of_entries {
            fields.push(format!("static Map.Entry<ELEMENT, ELEMENT> {}Entry;", variable.name));
        }
        fields.retain(|field| !self.fields.contains(field));
        self.fields.extend(fields);
        let cast = if step.call.spec().binds == Binds::Instance { format!("({declared}) ") } else { String::new() };
        let statement = format!("{} = {cast}{expression}", variable.name);
        self.variables.insert(step.bind, variable);
        statement
    }

    fn line(&mut self, Line { step, recorded }: &Line, last: bool) -> String {
        let reset = if step.args.hook.is_some() { "runs = 0; " } else { "" };
        let statement = self.statement(step);
        if last {
            let actual = self.elements.fit(&format!("asNumbers(attempt(() -> {}))", self.valued(step, &statement)));
            return format!("{reset}Object actual = {actual};\n{}", self.assertion());
        }
        let statement = self.elements.fit(&statement);
        match recorded {
            Recorded::Always(outcome) if !outcome.returned() => {
                format!(
                    "{reset}try {{ {statement}; }} catch (RuntimeException e) {{ }} // {}",
                    comment(&outcome.to_string())
                )
            }
            Recorded::Nothing | Recorded::Always(Outcome::Ok) => format!("{reset}{statement};"),
            _ => format!("{reset}{statement}; // {}", comment(&recorded.to_string())),
        }
    }

    /// A lambda body that gives the step's outcome.
    fn valued(&self, step: &Step, statement: &str) -> String {
        let void = [&self.repro.actual]
            .into_iter()
            .chain(self.repro.permitted().iter().flatten())
            .any(|outcome| *outcome == Outcome::Ok);
        let returns =
            [&self.repro.actual].into_iter().chain(self.repro.permitted().iter().flatten()).any(Outcome::returned);
        match java_call(step) {
            C::TrySplit => format!("({statement}) == null ? null : \"ok\""),
            C::GetComparator => statement.to_owned(),
            _ if void || !returns => format!("{{ {statement}; return \"ok\"; }}"),
            _ => statement.to_owned(),
        }
    }

    fn assertion(&self) -> String {
        let condition = match (self.repro.permitted(), &self.repro.actual) {
            (Some(permitted), _) => {
                format!("!isOneOf(actual, (Object) {})", permitted.iter().map(literal).collect::<Vec<_>>().join(", "))
            }
            (None, actual) if actual.returned() => format!("isOneOf(actual, (Object) {})", literal(actual)),
            (None, _) => "actual instanceof Throwable".to_owned(),
        };
        let message =
            string(&format!("{}: expected {}, but got ", self.repro.rule, crate::text::clip(&self.repro.expected)));
        format!("if ({condition}) {{\n    throw new AssertionError({message} + actual);\n}}")
    }
}

/// `construction` is the driver's own recipe for building `subject` from `init`, and `types` are its names for the
/// types of the keys and values.
pub(crate) fn java(repro: &Repro, subject: &str, construction: &str, types: &[String], junit: bool) -> String {
    let trace = &repro.trace;
    let interfaces = [(C::Get, "List"), (C::MapSize, "Map"), (C::Size, "Collection")];
    let own = interfaces.into_iter().find(|(call, _)| trace.profile.has(None, call.call()));
    let interface = own.map_or("Iterable", |(_, interface)| interface);
    let root = Variable {
        name: "subject".to_owned(),
        interface,
        of_entries: interface == "Map",
        of_values: false,
        source: String::new(),
    };
    let elements = Elements::of(types).as_needed_by(&trace.script());
    let (declared, element) = (elements.fit(&root.type_as(interface)), elements.fit("ELEMENT"));
    let variables = HashMap::from([(ROOT, root)]);
    let mut writer = Writer { repro, elements, names: Names::default(), fields: Vec::new(), variables };
    let construction = construction.replace("$TYPE", interface).replace("$ELEMENT", &element);
    let init = elements.fit(&elements.keys().converted_list(&list(&trace.init)));
    let mut body = format!("List<{element}> init = {init};\n{construction}\n\n");
    for indices in trace.script().loops() {
        let (rounds, last) = (trace.lines[indices.start].step.repeat.rounds, indices.end == trace.lines.len());
        let lines: Vec<String> = trace.lines[indices].iter().map(|line| writer.line(line, last)).collect();
        body += &match rounds {
            1 => format!("{}\n", lines[0]),
            _ => format!("for (int round = 0; round < {rounds}; round++) {{\n    {}\n}}\n", lines.join("\n    ")),
        };
    }
    let (class, method) = match junit {
        true => ("ReproTest", "@org.junit.Test\n    public void reproduces() throws Exception"),
        false => ("Repro", "public static void main(String[] args) throws Exception"),
    };
    let indent = |text: &str, by: &str| {
        text.lines()
            .map(|line| if line.is_empty() { "\n".to_owned() } else { format!("{by}{line}\n") })
            .collect::<String>()
    };
    let helpers = HELPERS
        .split("\n\n")
        .filter_map(|helper| helper.split_once('\n'))
        .filter(|(name, _)| body.contains(name.trim_start_matches("// ")));
    let factory = body.contains("ownClass(").then(|| java_own_class::factory(&declared, &element, &construction));
    let helpers =
        factory.into_iter().chain(helpers.map(|(_, helper)| elements.fit(helper))).chain(elements.converters());
    let helpers: String = helpers.map(|helper| format!("\n{}", indent(&helper, "    "))).collect();
    format!(
        "// {} breaks the rule {}.\nimport java.util.*;\n\n@SuppressWarnings({{\"unchecked\", \"rawtypes\", \"cast\"}})\npublic class {class} {{\n    static {declared} subject;\n{}\n    {method} {{\n{}    }}\n{helpers}}}\n",
        comment(subject),
        repro.rule,
        indent(&elements.fit(&writer.fields.join("\n")), "    "),
        indent(&body, "        "),
    )
}
