//! Writes traces as text.

use std::collections::HashMap;
use std::fmt::{self, Display, Formatter};

use super::lexer::is_blank;
use super::step::ROOT_NAME;
use super::trace::{Line, Recorded, Trace};
use crate::contract::Profile;
use crate::vocabulary::{Binds, Elem, Elements, Handle, Outcome, ROOT, Shape, Step, Value, kind_of};

impl Display for Recorded {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Recorded::Nothing => Ok(()),
            Recorded::Always(outcome) => outcome.fmt(f),
            Recorded::Each(outcomes) => {
                let element = |outcome: &Outcome| match *outcome {
                    Outcome::Some(value) | Outcome::Int(value) => Some(value as i32),
                    _ => None,
                };
                let elements: Vec<Elem> = outcomes.iter().map(element).collect();
                let wrapper = if matches!(outcomes[0], Outcome::Some(_)) { "Some " } else { "" };
                write!(f, "each {wrapper}{}", Elements(&elements))
            }
        }
    }
}

/// A line's two halves, for layouts that align them.
pub struct PrintedLine {
    pub step: String,
    /// Empty in a script.
    pub outcome: String,
}

impl Display for PrintedLine {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}{}", self.step, if self.outcome.is_empty() { "" } else { " -> " }, self.outcome)
    }
}

/// Names the handles of one case as its steps are printed in order: `it`, `it2`, `sub` and so on.
#[derive(Default)]
pub struct Names {
    current: HashMap<Handle, (String, crate::vocabulary::Origin)>,
    /// A handle that is bound again keeps its name, if it is again of that kind.
    given: HashMap<(Handle, &'static str), String>,
}

impl Names {
    pub fn of(&self, handle: Handle) -> &str {
        self.current.get(&handle).map_or(if handle == ROOT { ROOT_NAME } else { "unbound" }, |(name, _)| name)
    }

    /// Names the handle that `step` makes, if it makes one.
    pub fn bind(&mut self, step: &Step) -> Option<&str> {
        let origin = step.call.makes(self.current.get(&step.on).and_then(|(_, origin)| *origin))?;
        let stem = match kind_of(origin) {
            Binds::View if step.call.has(Shape::Number) => "sub",
            Binds::View => "view",
            Binds::Iterator => "it",
            Binds::Spliterator => "sp",
            Binds::Cursor => "cursor",
            _ => "other",
        };
        let ordinal = self.given.keys().filter(|(_, given)| *given == stem).count() + 1;
        let fresh = || if ordinal == 1 { stem.to_owned() } else { format!("{stem}{ordinal}") };
        let name = self.given.entry((step.bind, stem)).or_insert_with(fresh);
        self.current.insert(step.bind, (name.clone(), origin));
        Some(name)
    }

    /// The call with its arguments, as in `add(0, 7)`, and its injection.
    pub fn call(&self, step: &Step, profile: &Profile) -> String {
        let print = |(place, (_, value))| {
            let dots = if step.rises(place) { ".." } else { "" };
            match value {
                Value::Word(word) => Some(profile.words(step.call)[usize::from(word)].to_owned()),
                Value::Handle(handle) => Some(self.of(handle).to_owned()),
                _ if value.is_absent() => None,
                value => Some(format!("{value}{dots}")),
            }
        };
        let printed: Vec<String> = step.arguments().enumerate().filter_map(print).collect();
        let injection = step.injection.map_or(String::new(), |injection| format!(" with {injection}"));
        format!("{}({}){injection}", step.call.name(), printed.join(", "))
    }

    pub fn line(&mut self, Line { step, recorded }: &Line, profile: &Profile) -> PrintedLine {
        let repeat = match (step.repeat.rounds, step.repeat.joined) {
            (1, _) => String::new(),
            (rounds, false) => format!("repeat {rounds} "),
            (rounds, true) => format!("{:>width$} ", "and", width = format!("repeat {rounds}").len()),
        };
        let receiver = if step.on == ROOT { String::new() } else { format!("{}.", self.of(step.on)) };
        let call = self.call(step, profile);
        let bound = self.bind(step).map_or(String::new(), |name| format!("{name} = "));
        PrintedLine { step: format!("{repeat}{bound}{receiver}{call}"), outcome: recorded.to_string() }
    }
}

impl Trace {
    /// The `init` line, then one line for each step.
    pub fn printed_lines(&self) -> Vec<PrintedLine> {
        let outcome = self.init_failure.as_ref().map(Outcome::to_string).unwrap_or_default();
        let init = PrintedLine { step: format!("init {}", Elements(&self.init)), outcome };
        let mut names = Names::default();
        std::iter::once(init).chain(self.lines.iter().map(|line| names.line(line, &self.profile))).collect()
    }

    /// The case without its `profile` line.
    pub fn body(&self) -> String {
        let name = self.name.as_deref().unwrap_or_default().replace(|c: char| c.is_control() || c == '#', " ");
        // After `=`, the line would read as a binding.
        let name = name.trim_start_matches(|c| is_blank(c) || c == '=').trim_end_matches(is_blank);
        let heading = (!name.is_empty()).then(|| format!("case {name}\n"));
        heading.into_iter().chain(self.printed_lines().into_iter().map(|line| format!("{line}\n"))).collect()
    }
}

impl Display for Trace {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "profile {}\n{}", self.profile, self.body())
    }
}
