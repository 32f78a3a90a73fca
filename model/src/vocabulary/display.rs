//! Values and outcomes as text, in the form that traces use.

use std::fmt::{self, Display, Formatter, Write};

use super::{Elem, HUGE, Injection, Modifier, Outcome, Value, Yields};

/// Shorter runs and ranges read better written out.
const COMPACT_FROM: usize = 8;

pub(crate) struct Elements<'a>(pub &'a [Elem]);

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

fn joined(parts: impl Iterator<Item: Display>) -> String {
    parts.map(|part| part.to_string()).collect::<Vec<_>>().join(", ")
}

impl Display for Yields {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.texts.is_empty() {
            write!(f, "yields {}", Elements(&self.items))?;
        } else {
            write!(f, "yields [{}]", joined(self.texts.iter().map(|text| Quoted(text))))?;
        }
        f.write_str(if self.goes_on { " and more" } else { "" })?;
        if self.given.is_empty() { Ok(()) } else { write!(f, " given {}", Quoted(&self.given)) }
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
            Outcome::Entry((key, value)) => write!(f, "{}={}", Outcome::element(*key), Outcome::element(*value)),
            Outcome::Entries(entries) => {
                write!(f, "{{{}}}", joined(entries.iter().map(|&entry| Outcome::Entry(entry))))
            }
            Outcome::Yields(yields) => yields.fmt(f),
            Outcome::Throws(exception) => write!(f, "throws {exception}"),
            Outcome::ThrowsOther(name) => write!(f, "throws {name}"),
            Outcome::None => f.write_str("None"),
            Outcome::Some(value) => write!(f, "Some({value})"),
            Outcome::Err => f.write_str("Err"),
            Outcome::ErrAt(index) => write!(f, "Err({index})"),
            Outcome::Hint(lower, None) => write!(f, "({}, None)", Size(*lower)),
            Outcome::Hint(lower, Some(upper)) => write!(f, "({}, Some({}))", Size(*lower), Size(*upper)),
            Outcome::NotOffered => f.write_str("unoffered"),
        }
    }
}

/// A word or a handle is shown by its number, since its name depends on the trace.
impl Display for Value<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Value::Number(number) => Size(number).fmt(f),
            Value::Range(form, ends) => {
                let (start, end, inclusive) = form.unpack(ends);
                let [start, end] = [start, end].map(|bound| bound.map_or(String::new(), |at| Size(at).to_string()));
                let dots = if form.excludes_start() { "<.." } else { ".." };
                write!(f, "{start}{dots}{}{end}", if inclusive { "=" } else { "" })
            }
            Value::Element(element) => Outcome::element(element).fmt(f),
            Value::List(ref elements) => Elements(elements).fmt(f),
            Value::Word(word) => word.fmt(f),
            Value::Hook(hook) => hook.map_or(Ok(()), |hook| write!(f, "{}@{}", hook.action.word(), hook.at)),
            Value::Modifier(modifier) => f.write_str(modifier.map_or("", Modifier::word)),
            Value::Handle(handle) => handle.fmt(f),
            Value::Draw(ref draw) => write!(f, "\"{draw}\""),
        }
    }
}

impl Display for Injection {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}@{}", self.kind.word(), self.at)
    }
}
