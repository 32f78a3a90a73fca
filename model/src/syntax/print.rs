//! Writes traces as text.

use std::collections::HashMap;
use std::fmt::{self, Display, Formatter, Write};

use super::lexer::is_blank;
use super::step::ROOT_NAME;
use crate::call::{Binds, Call, Param, kind_of};
use crate::java::JavaCall;
use crate::outcome::Outcome;
use crate::profile::Profile;
use crate::step::{Args, Elem, HUGE, Handle, ROOT, RangeForm, Step};
use crate::trace::{Line, Recorded, Trace};

/// Shorter runs and ranges read better written out.
const COMPACT_FROM: usize = 8;

struct Elements<'a>(&'a [Elem]);

impl Display for Elements<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut rest = self.0;
        f.write_char('[')?;
        while let [first, ..] = *rest {
            let follows = |stride: i32| {
                let is_next = |pair: &&[Elem]| match *pair {
                    [Some(one), Some(next)] => one.checked_add(stride) == Some(*next),
                    _ => stride == 0 && pair[0] == pair[1],
                };
                (1 + rest.windows(2).take_while(is_next).count(), stride)
            };
            let (len, stride) =
                [0, 1, -1].map(follows).into_iter().find(|(len, _)| *len >= COMPACT_FROM).unwrap_or((1, 0));
            write!(f, "{}", Outcome::element(first))?;
            match (len, stride) {
                (1, _) => {}
                (_, 0) => write!(f, " * {len}")?,
                _ => write!(f, "..={}", Outcome::element(rest[len - 1]))?,
            }
            rest = &rest[len..];
            f.write_str(if rest.is_empty() { "" } else { ", " })?;
        }
        f.write_char(']')
    }
}

/// Text in double quotes, with nothing in it that a terminal or a line reader would act on.
struct Quoted<'a>(&'a str);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for c in self.0.chars() {
            match c {
                '"' | '\\' => write!(f, "\\{c}")?,
                '\n' => f.write_str("\\n")?,
                c if c.is_control() || matches!(c, '\u{2028}' | '\u{2029}' | '\u{fffe}' | '\u{ffff}') => {
                    write!(f, "\\u{:04x}", u32::from(c))?;
                }
                c => f.write_char(c)?,
            }
        }
        f.write_char('"')
    }
}

struct Size(i64);

impl Display for Size {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.0 == HUGE { f.write_str("usize::MAX") } else { self.0.fmt(f) }
    }
}

impl Display for Outcome {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut detailed = |keyword: &str, detail: &str| match detail {
            "" => f.write_str(keyword),
            _ => write!(f, "{keyword} {}", Quoted(detail)),
        };
        match self {
            Outcome::Panics(message) => detailed("panics", message),
            Outcome::Breach(breach, detail) => detailed(breach.keyword(), detail),
            Outcome::Ok => f.write_str("ok"),
            Outcome::Null => f.write_str("null"),
            Outcome::Bool(value) => value.fmt(f),
            Outcome::Int(value) => value.fmt(f),
            Outcome::List(elements) => Elements(elements).fmt(f),
            Outcome::Text(text) => Quoted(text).fmt(f),
            Outcome::Throws(exception) => write!(f, "throws {exception}"),
            Outcome::ThrowsOther(name) => write!(f, "throws {name}"),
            Outcome::None => f.write_str("None"),
            Outcome::Some(value) => write!(f, "Some({value})"),
            Outcome::Err => f.write_str("Err"),
            Outcome::Hint(lower, None) => write!(f, "({}, None)", Size(*lower)),
            Outcome::Hint(lower, Some(upper)) => write!(f, "({}, Some({}))", Size(*lower), Size(*upper)),
            Outcome::NotOffered => f.write_str("unoffered"),
        }
    }
}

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
    current: HashMap<Handle, (String, crate::Origin)>,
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
            Binds::View if origin == Some(Call::Java(JavaCall::SubList)) => "sub",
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

    /// The call with its arguments, as in `add(0, 7)`.
    pub fn call(&self, step: &Step, profile: &Profile) -> String {
        let (args, mut slot) = (&step.args, 0);
        let rising = |rises: bool| if rises && step.repeat.rounds > 1 { ".." } else { "" };
        let mut printed = Vec::new();
        for &param in step.call.spec().params {
            printed.push(match param {
                Param::Index | Param::Position | Param::Count | Param::Number => {
                    format!("{}{}", Size(args.numbers[slot]), rising(slot == 0 && step.repeat.rising_number))
                }
                Param::Range => range_text(args),
                Param::Value | Param::Probe => {
                    format!(
                        "{}{}",
                        Outcome::element(args.value),
                        rising(args.value.is_some() && step.repeat.rising_value)
                    )
                }
                Param::Values | Param::Probes => Elements(&args.values).to_string(),
                Param::Word(_) | Param::Label => profile.words(step.call)[usize::from(args.word)].to_owned(),
                Param::Other => self.of(args.other).to_owned(),
                Param::Hook => match args.hook {
                    Some(hook) => format!("{}@{}", hook.action.word(), hook.at),
                    None => break,
                },
            });
            slot += param.numbers();
        }
        format!("{}({})", step.call.name(), printed.join(", "))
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

pub fn range_text(args: &Args) -> String {
    let [start, end] = args.numbers.map(Size);
    match RangeForm::ALL[usize::from(args.word)] {
        RangeForm::HalfOpen => format!("{start}..{end}"),
        RangeForm::Full => "..".to_owned(),
        RangeForm::From => format!("{start}.."),
        RangeForm::To => format!("..{end}"),
        RangeForm::Inclusive => format!("{start}..={end}"),
        RangeForm::ToInclusive => format!("..={end}"),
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
