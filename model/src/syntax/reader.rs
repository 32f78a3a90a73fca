//! Reads a trace file line by line, so that a file of any size needs little memory.

use super::lexer::{Lexer, is_blank};
use super::step::Scope;
use super::trace::{Line, Recorded, Trace};
use super::{FORMAT_VERSION, limits, values};
use crate::contract::Profile;
use crate::vocabulary::{Elem, Outcome, Param, Step};

/// What a line adds. Each case begins with a `Case`, whether the file names it or not.
#[derive(Debug)]
pub enum Item {
    Case { profile: Profile, name: Option<String> },
    Init { content: Vec<Elem>, failure: Option<Outcome> },
    Line(Line),
}

#[derive(Default)]
pub struct Reader {
    /// Holds where the file has no `profile` line.
    profile: Option<Profile>,
    /// The profile is imposed, whatever the file says.
    overridden: bool,
    /// A `case` line whose first step has not come yet, so that its `profile` line may still follow.
    named: Option<String>,
    open: Option<OpenCase>,
}

#[derive(Default)]
struct OpenCase {
    scope: Scope,
    /// The rounds and the number of steps of the `repeat` that an `and` line would join.
    repeat: Option<(u32, usize)>,
}

impl Reader {
    pub fn with_default(profile: Profile) -> Reader {
        Reader { profile: Some(profile), ..Reader::default() }
    }

    pub fn with_override(profile: Profile) -> Reader {
        Reader { overridden: true, ..Reader::with_default(profile) }
    }

    /// Reads the next line, and appends what it adds to `items`.
    pub fn line(&mut self, text: &str, items: &mut Vec<Item>) -> Result<(), String> {
        let mut lexer = Lexer::new(text);
        if lexer.at_end() {
            return Ok(());
        }
        let mut after_keyword = lexer;
        let first = after_keyword.word().unwrap_or_default();
        // A handle may be named like a keyword, but `case (empty)` and `case .next` only give names.
        let is_title = first.eq_ignore_ascii_case("case")
            && text.trim_start_matches(is_blank)[first.len()..].starts_with(is_blank);
        let is_step = after_keyword.sees("=") || (!is_title && (after_keyword.sees(".") || after_keyword.sees("(")));
        let is = |keyword: &str| !is_step && first.eq_ignore_ascii_case(keyword);
        if is("format") || is("version") {
            check_version(&mut after_keyword)
        } else if is("profile") {
            let profile = after_keyword.remainder().replace(is_blank, " ").parse()?;
            if !self.overridden {
                self.profile = Some(profile);
            }
            self.open = None;
            Ok(())
        } else if is("case") {
            (self.named, self.open) = (Some(after_keyword.remainder().to_owned()), None);
            Ok(())
        } else if is("init") {
            self.read_init(&mut after_keyword, items)
        } else {
            let (repeats, joins) = (is("repeat"), is("and"));
            if repeats || joins {
                lexer = after_keyword;
            }
            self.read_step(&mut lexer, repeats, joins, items)
        }
    }

    fn begin(&mut self, items: &mut Vec<Item>) -> Result<(&Profile, &mut OpenCase), String> {
        let profile = self
            .profile
            .as_ref()
            .ok_or("no `profile` line comes before this case, as in `profile list nulls fail-fast`")?;
        let open = self.open.get_or_insert_with(|| {
            items
                .push(Item::Case { profile: profile.clone(), name: self.named.take().filter(|name| !name.is_empty()) });
            OpenCase::default()
        });
        Ok((profile, open))
    }

    fn read_init(&mut self, lexer: &mut Lexer<'_>, items: &mut Vec<Item>) -> Result<(), String> {
        if self.open.is_some() {
            return Err("`init` comes once, before a case's steps; is a `case` line missing?".to_owned());
        }
        let (profile, _) = self.begin(items)?;
        let content = values::list(lexer)?;
        profile.check_init(&content)?;
        let outcome = eat_arrow(lexer).then(|| values::outcome(lexer)).transpose()?;
        items.push(Item::Init { content, failure: outcome.filter(|outcome| *outcome != Outcome::Ok) });
        lexer.finish()
    }

    fn read_step(
        &mut self,
        lexer: &mut Lexer<'_>,
        repeats: bool,
        joins: bool,
        items: &mut Vec<Item>,
    ) -> Result<(), String> {
        let (profile, open) = self.begin(items).map_err(|missing| {
            let first = { *lexer }.word().unwrap_or_default();
            format!("{missing}; {}{}", lexer.expected("one"), crate::vocabulary::suggestion(first, ["profile"]))
        })?;
        open.repeat = match open.repeat {
            _ if repeats => Some((lexer.number_in(1..=limits::ROUNDS.into(), "a number of rounds")? as u32, 1)),
            Some((_, limits::LOOP_STEPS)) if joins => {
                return Err(format!("a `repeat` may hold at most {} steps", limits::LOOP_STEPS));
            }
            Some((rounds, steps)) if joins => Some((rounds, steps + 1)),
            None if joins => return Err("`and` must follow a `repeat` line".to_owned()),
            _ => None,
        };
        let rounds = open.repeat.map_or(1, |(rounds, _)| rounds);
        let mut step = open.scope.read_step(lexer, profile, rounds)?;
        step.repeat.joined = joins;
        if rounds == 1 {
            step.repeat = crate::vocabulary::Repeat::ONCE;
        }
        let work = u64::from(rounds) * step.args.values.len() as u64;
        if step.call.takes(Param::Values) && work > limits::ELEMENTS as u64 {
            return Err(format!("a step may store at most {} elements in all", limits::ELEMENTS));
        }
        let recorded = if eat_arrow(lexer) { values::recorded(lexer, rounds)? } else { Recorded::Nothing };
        lexer.finish()?;
        check_width(&step, &recorded, profile)?;
        if step.bind != crate::vocabulary::ROOT
            && profile.conventions().failure_unbinds
            && recorded.in_round(0).is_some_and(|made| *made != Outcome::Ok)
        {
            open.scope.mark_failed(step.bind);
        }
        items.push(Item::Line(Line { step, recorded }));
        Ok(())
    }
}

/// Takes `->`, along with a Java semicolon before it.
fn eat_arrow(lexer: &mut Lexer<'_>) -> bool {
    lexer.eat(";");
    lexer.eat("->") || lexer.eat("\u{2192}")
}

fn check_version(lexer: &mut Lexer<'_>) -> Result<(), String> {
    let version = lexer.number_in(1..=i64::MAX, "a format version")?;
    if version > FORMAT_VERSION.into() {
        return Err(format!(
            "trace format {version} is newer than this seqcheck, which reads {FORMAT_VERSION}; upgrade seqcheck"
        ));
    }
    lexer.finish()
}

fn check_width(step: &Step, recorded: &Recorded, profile: &Profile) -> Result<(), String> {
    let is_narrow = profile.conventions().wide_results.is_some_and(|wide| !wide.contains(&step.call));
    match *recorded {
        Recorded::Always(Outcome::Int(number)) if is_narrow && i32::try_from(number).is_err() => {
            Err(format!("the number {number} is out of range: values are 32-bit integers"))
        }
        _ => Ok(()),
    }
}

impl Item {
    /// Adds the item to the cases read so far.
    pub fn add_to(self, traces: &mut Vec<Trace>) {
        match (self, traces.last_mut()) {
            (Item::Case { profile, name }, _) => traces.push(Trace { name, ..Trace::new(profile) }),
            (Item::Init { content, failure }, Some(trace)) => (trace.init, trace.init_failure) = (content, failure),
            (Item::Line(line), Some(trace)) => trace.lines.push(line),
            (_, None) => unreachable!("a case begins before its lines"),
        }
    }
}

/// Reads a whole text. An error has its line number, counting from 1.
pub fn parse(text: &str) -> Result<Vec<Trace>, (usize, String)> {
    let (mut reader, mut items, mut traces) = (Reader::default(), Vec::new(), Vec::new());
    for (number, line) in (1..).zip(text.lines()) {
        reader.line(line, &mut items).map_err(|cause| (number, cause))?;
        items.drain(..).for_each(|item| item.add_to(&mut traces));
    }
    Ok(traces)
}
