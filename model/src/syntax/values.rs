//! Reads elements, lists and outcomes.

use super::lexer::{Lexer, excerpt};
use super::limits;
use super::trace::Recorded;
use crate::vocabulary::{Breach, EXCEPTIONS, Elem, Exception, Outcome, Yields, closest, suggestion};

const SUBCLASSES: [(&str, Exception); 2] = [
    ("ArrayIndexOutOfBoundsException", Exception::IndexOutOfBounds),
    ("StringIndexOutOfBoundsException", Exception::IndexOutOfBounds),
];

/// Real classes whose names are close to a contract's, and so must not be taken for typos.
const LOOKALIKES: [&str; 3] = ["IllegalAccessException", "NoSuchFieldException", "NoSuchMethodException"];

pub(super) fn int(lexer: &mut Lexer<'_>) -> Result<i32, String> {
    lexer.number_in(i32::MIN.into()..=i32::MAX.into(), "a 32-bit integer").map(|number| number as i32)
}

pub(super) fn element(lexer: &mut Lexer<'_>) -> Result<Elem, String> {
    if lexer.sees_number() {
        int(lexer).map(Some)
    } else if lexer.keyword("null") {
        Ok(None)
    } else if lexer.sees("[") {
        Err("expected a number or `null`, found a list: lists do not nest".to_owned())
    } else {
        Err(lexer.expected("a number or `null`") + &suggestion(lexer.word().unwrap_or_default(), ["null"]))
    }
}

pub(super) fn list(lexer: &mut Lexer<'_>) -> Result<Vec<Elem>, String> {
    lexer.expect("[")?;
    let mut elements = Vec::new();
    while !lexer.eat("]") {
        if let Some(plain) = (elements.len() < limits::ELEMENTS).then(|| lexer.plain_element()).flatten() {
            elements.push(Some(plain));
            continue;
        }
        let first = element(lexer)?;
        let (count, stride) = match first {
            Some(first) if lexer.eat("..") => {
                let inclusive = lexer.eat("=");
                let span = i64::from(int(lexer)?) - i64::from(first);
                (span.abs() + i64::from(inclusive), span.signum())
            }
            _ if lexer.eat("*") => (lexer.number_in(0..=i64::MAX, "a run's length")?, 0),
            _ => (1, 0),
        };
        if count as u64 + elements.len() as u64 > limits::ELEMENTS as u64 {
            return Err(format!("a list may hold at most {} elements", limits::ELEMENTS));
        }
        elements.extend((0..count).map(|offset| first.map(|first| (i64::from(first) + offset * stride) as i32)));
        if !lexer.sees("]") && !lexer.eat(",") {
            return Err(lexer.expected("`,` or `]`"));
        }
    }
    Ok(elements)
}

/// Reads an outcome that stands alone, as in the pipe protocol, where no name is taken for a typo.
pub fn parse_outcome(text: &str) -> Result<Outcome, String> {
    match text {
        "ok" => return Ok(Outcome::Ok),
        "true" | "false" => return Ok(Outcome::Bool(text == "true")),
        _ => {}
    }
    let mut lexer = Lexer::new(text);
    let outcome = if lexer.keyword("throws") { thrown(&mut lexer)? } else { outcome(&mut lexer)? };
    lexer.finish().map(|()| outcome)
}

pub(super) fn recorded(lexer: &mut Lexer<'_>, rounds: u32) -> Result<Recorded, String> {
    if !lexer.keyword("each") {
        return outcome(lexer).map(Recorded::Always);
    }
    let optional = lexer.keyword("Some");
    let elements = list(lexer)?;
    if elements.len() != rounds as usize {
        return Err(format!("`each` lists {} outcomes for {rounds} rounds", elements.len()));
    }
    if optional && elements.contains(&None) {
        return Err("`each Some` cannot list null".to_owned());
    }
    let outcome = |element: Elem| if optional { Outcome::option(Some(element)) } else { Outcome::element(element) };
    Ok(Recorded::of_rounds(elements.into_iter().map(outcome).collect()))
}

pub(super) fn outcome(lexer: &mut Lexer<'_>) -> Result<Outcome, String> {
    let mut ahead = *lexer;
    if (lexer.sees_number() || lexer.sees("null")) && element(&mut ahead).is_ok() && ahead.sees("=") {
        return entry(lexer).map(Outcome::Entry);
    } else if lexer.sees_number() {
        return lexer.number().map(Outcome::Int);
    } else if lexer.eat("{") {
        return separated(lexer, "}", entry).map(|entries| Outcome::Entries(entries.into()));
    } else if lexer.keyword("yields") {
        return yields(lexer).map(|yields| Outcome::Yields(Box::new(yields)));
    } else if lexer.sees("[") {
        return list(lexer).map(Outcome::List);
    } else if lexer.sees("\"") {
        return lexer.text().map(Outcome::Text);
    } else if lexer.eat("(") {
        let lower = lexer.number()?;
        lexer.expect(",")?;
        let upper = if lexer.keyword("None") {
            None
        } else if lexer.keyword("Some") {
            Some(some(lexer)?)
        } else {
            return Err(lexer.expected("`Some(..)` or `None`"));
        };
        return lexer.expect(")").map(|()| Outcome::Hint(lower, upper));
    }
    let word = lexer.word().ok_or_else(|| lexer.expected("an outcome"))?;
    if word.eq_ignore_ascii_case("err") && lexer.sees("(") {
        return some(lexer).map(Outcome::ErrAt);
    }
    let mut detail = || if lexer.sees("\"") { lexer.text() } else { Ok("".into()) };
    Ok(match word.to_ascii_lowercase().as_str() {
        "ok" => Outcome::Ok,
        "null" => Outcome::Null,
        "true" => Outcome::Bool(true),
        "false" => Outcome::Bool(false),
        "none" => Outcome::None,
        "unoffered" => Outcome::NotOffered,
        "panics" => Outcome::Panics(detail()?),
        "some" => Outcome::Some(some(lexer)?),
        "err" => Outcome::Err,
        "throws" => refuse_typo(thrown(lexer)?)?,
        other => match Breach::ALL.into_iter().find(|breach| breach.keyword() == other) {
            Some(breach) => Outcome::Breach(breach, detail()?),
            None if other.ends_with("exception") => return Err(format!("write `throws {}`", excerpt(word))),
            None => {
                let known = ["ok", "null", "true", "false", "throws", "None", "Some", "Err", "panics"];
                return Err(format!("unknown outcome `{}`{}", excerpt(word), suggestion(word, known)));
            }
        },
    })
}

fn entry(lexer: &mut Lexer<'_>) -> Result<(Elem, Elem), String> {
    let key = element(lexer)?;
    lexer.expect("=")?;
    Ok((key, element(lexer)?))
}

/// Reads items with commas between them, up to and including `end`.
fn separated<T>(
    lexer: &mut Lexer<'_>,
    end: &str,
    item: impl Fn(&mut Lexer<'_>) -> Result<T, String>,
) -> Result<Vec<T>, String> {
    let mut items = Vec::new();
    while !lexer.eat(end) {
        items.push(item(lexer)?);
        if items.len() > limits::ELEMENTS {
            return Err(format!("a list may hold at most {} elements", limits::ELEMENTS));
        } else if !lexer.sees(end) && !lexer.eat(",") {
            return Err(lexer.expected(&format!("`,` or `{end}`")));
        }
    }
    Ok(items)
}

fn yields(lexer: &mut Lexer<'_>) -> Result<Yields, String> {
    let mut inside = *lexer;
    let mut yields = if inside.eat("[") && inside.sees("\"") {
        *lexer = inside;
        Yields::of_texts(separated(lexer, "]", |lexer| lexer.text())?)
    } else {
        Yields { items: list(lexer)?, ..Yields::default() }
    };
    yields.goes_on = lexer.keyword("and");
    if yields.goes_on && !lexer.keyword("more") {
        return Err(lexer.expected("`more`"));
    } else if lexer.keyword("given") {
        yields.given = lexer.text()?;
    }
    Ok(yields)
}

fn some(lexer: &mut Lexer<'_>) -> Result<i64, String> {
    lexer.expect("(")?;
    let value = lexer.number()?;
    lexer.expect(")").map(|()| value)
}

fn thrown(lexer: &mut Lexer<'_>) -> Result<Outcome, String> {
    let qualified = lexer.word_with(&['.']).ok_or_else(|| lexer.expected("an exception's name"))?;
    let name = qualified.rsplit('.').next().unwrap_or(qualified);
    let contracts = EXCEPTIONS.map(|exception| (exception.name(), exception));
    let known = contracts.into_iter().chain(SUBCLASSES).find(|(known, _)| known.eq_ignore_ascii_case(name));
    Ok(known.map_or_else(|| Outcome::ThrowsOther(qualified.into()), |(_, exception)| Outcome::Throws(exception)))
}

/// A name with a package is taken as written, so that any class can be recorded.
fn refuse_typo(outcome: Outcome) -> Result<Outcome, String> {
    let Outcome::ThrowsOther(name) = &outcome else { return Ok(outcome) };
    let names = || EXCEPTIONS.into_iter().map(Exception::name);
    let simple = name.trim_start_matches("java.util.").trim_start_matches("java.lang.");
    let meant = closest(simple, names()).or_else(|| closest(&format!("{simple}Exception"), names()));
    match meant.filter(|_| !simple.contains('.') && !LOOKALIKES.contains(&simple)) {
        Some(meant) => Err(format!("unknown exception `{}`; did you mean `{meant}`?", excerpt(name))),
        None => Ok(outcome),
    }
}
