//! Reads one step: `[NAME =] [NAME.]call(args) [with INJECTION]`.

use std::collections::HashMap;

use super::lexer::{Lexer, excerpt};
use super::{limits, values};
use crate::contract::Profile;
use crate::vocabulary::{
    Binds, Call, HUGE, Handle, Hook, HookAction, Injection, InjectionKind, Modifier, Origin, Param, ROOT, RangeForm,
    Repeat, Shape, Step, Value, sort_by, suggestion,
};

/// The name by which a step can pass the subject itself as an argument.
pub(super) const ROOT_NAME: &str = "this";

/// The handles bound so far in one case.
#[derive(Default)]
pub(super) struct Scope(HashMap<String, Binding>);

#[derive(Clone, Copy)]
struct Binding {
    handle: Handle,
    origin: Origin,
    nesting: usize,
    /// The call that was to make it is recorded as having thrown, or returned null.
    failed: bool,
}

const SUBJECT: Binding = Binding { handle: ROOT, origin: None, nesting: 0, failed: false };

impl Scope {
    fn find(&self, name: &str) -> Result<Binding, String> {
        let known = self.0.get(name).copied().or((name == ROOT_NAME).then_some(SUBJECT));
        if known.is_some_and(|binding| binding.failed) {
            return Err(format!("`{}` is not bound: the call that was to make it did not", excerpt(name)));
        }
        known.ok_or_else(|| {
            let mut names: Vec<&String> = self.0.keys().collect();
            sort_by(&mut names, &Ord::cmp);
            format!("`{}` is not bound in this case{}", excerpt(name), suggestion(name, names))
        })
    }

    pub fn mark_failed(&mut self, handle: Handle) {
        self.0.values_mut().filter(|binding| binding.handle == handle).for_each(|binding| binding.failed = true);
    }

    fn bind(&mut self, name: &str, origin: Origin, nesting: usize) -> Result<Handle, String> {
        let handle = self.0.get(name).map_or(self.0.len() + 1, |binding| binding.handle.into());
        if name == ROOT_NAME {
            return Err(format!("`{ROOT_NAME}` is the subject, and cannot be bound"));
        } else if handle > limits::HANDLES {
            return Err(format!("a case may name at most {} handles; bind an old name again", limits::HANDLES));
        } else if nesting > limits::NESTING {
            return Err(format!("handles may nest at most {} deep", limits::NESTING));
        }
        self.0.insert(name.to_owned(), Binding { handle: handle as Handle, origin, nesting, failed: false });
        Ok(handle as Handle)
    }

    pub fn read_step(&mut self, lexer: &mut Lexer<'_>, profile: &Profile, rounds: u32) -> Result<Step, String> {
        let word = |lexer: &mut Lexer<'_>| lexer.word().map(str::to_owned).ok_or_else(|| lexer.expected("a call"));
        let mut name = word(lexer)?;
        let bound = if lexer.eat("=") { Some(std::mem::replace(&mut name, word(lexer)?)) } else { None };
        let receiver = if lexer.eat(".") { self.find(&std::mem::replace(&mut name, word(lexer)?))? } else { SUBJECT };
        if !lexer.eat("(") {
            let keywords = ["profile", "case", "init", "repeat", "format"];
            return Err(format!("expected `(` after `{}`{}", excerpt(&name), suggestion(&name, keywords)));
        }
        let arity = count_arguments(*lexer);
        let first = Step::new(receiver.handle, resolve(&name, arity, receiver.origin, profile)?);
        let mut step = Step { repeat: Repeat { rounds, ..Repeat::ONCE }, ..first };
        self.read_overload(lexer, &mut step, arity, receiver.origin, profile)?;
        lexer.expect(")")?;
        if lexer.keyword("with") {
            step.injection = Some(read_injection(lexer, step.call, receiver.origin, profile)?);
        }
        match (step.call.makes(receiver.origin), bound) {
            (Some(origin), Some(bound)) => {
                // Each round of `sub = sub.subList(..)` or of a split adds a level.
                let nests = matches!(step.call.spec().binds, Binds::View | Binds::Sibling);
                let nesting = if nests { receiver.nesting + rounds as usize } else { 0 };
                step.bind = self.bind(&bound, origin, nesting)?;
            }
            // The result is thrown away, under a name that nobody can write.
            (Some(origin), None) => step.bind = self.bind("", origin, 0)?,
            (None, Some(bound)) => return Err(format!("`{name}` makes no handle to bind to `{}`", excerpt(&bound))),
            (None, None) => {}
        }
        Ok(step)
    }

    /// Reads the arguments of the step's call, or else of a later overload that they suit. If they suit none, the
    /// error is that of the overload which read furthest.
    fn read_overload(
        &self,
        lexer: &mut Lexer<'_>,
        step: &mut Step,
        arity: usize,
        receiver: Origin,
        profile: &Profile,
    ) -> Result<(), String> {
        let (start, blank) = (*lexer, step.clone());
        let Err(mut error) = self.read_arguments(lexer, step, arity, profile) else { return Ok(()) };
        let mut least_unread = lexer.remainder().len();
        let is_overload =
            |&call: &Call| call.name() == blank.call.name() && call.has_arity(arity) && profile.has(receiver, call);
        for call in profile.vocabulary().skip(blank.call.row() + 1).filter(is_overload) {
            (*lexer, *step) = (start, Step { call, ..blank.clone() });
            let Err(own) = self.read_arguments(lexer, step, arity, profile) else { return Ok(()) };
            let unread = lexer.remainder().len();
            if unread < least_unread {
                (error, least_unread) = (own, unread);
            }
        }
        Err(error)
    }

    fn read_arguments(
        &self,
        lexer: &mut Lexer<'_>,
        step: &mut Step,
        arity: usize,
        profile: &Profile,
    ) -> Result<(), String> {
        let conventions = profile.conventions();
        for (place, &param) in step.call.spec().params.iter().take(arity).enumerate() {
            if place > 0 {
                lexer.expect(",")?;
            }
            let value = match param.shape() {
                _ if param == Param::Count => Value::Number(lexer.number_in(0..=limits::ELEMENTS as i64, "a count")?),
                Shape::Number => {
                    let number = lexer.number_in(conventions.numbers.clone(), "an argument")?;
                    step.repeat.rising_number |= place == 0 && lexer.eat("..");
                    Value::Number(number)
                }
                Shape::Range => read_range(lexer)?,
                Shape::Element => {
                    let element = values::element(lexer)?;
                    step.repeat.rising_value |= element.is_some() && lexer.eat("..");
                    Value::Element(element)
                }
                Shape::FurtherElement => match values::element(lexer)? {
                    element if conventions.passes_any_element || element >= Some(0) => Value::Element(element),
                    element => return Err(format!("{} is not a value under `{profile}`", Value::Element(element))),
                },
                Shape::Draw => Value::Draw(lexer.text()?.parse()?),
                Shape::List => Value::List(values::list(lexer)?.into()),
                Shape::Word => Value::Word(read_word(lexer, &profile.words(step.call))?),
                Shape::Hook => Value::Hook(Some(read_hook(lexer)?)),
                Shape::Modifier => Value::Modifier(Some(read_choice(lexer, step.call.modifiers(), Modifier::word)?)),
                Shape::Handle => {
                    Value::Handle(self.find(lexer.word().ok_or_else(|| lexer.expected("a handle's name"))?)?.handle)
                }
            };
            step.set_argument(place, value);
        }
        match step.elements().find(|&&element| !conventions.passes_any_element && !profile.holds(element)) {
            Some(&element) => Err(format!("{} is not an element under `{profile}`", Value::Element(element))),
            None => Ok(()),
        }
    }
}

/// Looks ahead to the closing parenthesis.
fn count_arguments(mut lexer: Lexer<'_>) -> usize {
    let arguments = lexer.remainder().split(')').next().unwrap_or_default();
    let (mut in_list, mut commas) = (false, 0);
    for byte in arguments.bytes() {
        in_list = byte == b'[' || (in_list && byte != b']');
        commas += usize::from(byte == b',' && !in_list);
    }
    if arguments.is_empty() || arguments.starts_with("->") { 0 } else { commas + 1 }
}

fn resolve(name: &str, arity: usize, receiver: Origin, profile: &Profile) -> Result<Call, String> {
    let named = || profile.vocabulary().filter(|call| call.name().eq_ignore_ascii_case(name));
    let available = || named().filter(|&call| profile.has(receiver, call));
    if let Some(call) = available().find(|call| call.has_arity(arity)) {
        return Ok(call);
    }
    let overloads: Vec<String> = available().map(Call::signature).collect();
    let elsewhere = named().find(|call| call.has_arity(arity));
    Err(match (elsewhere.or(named().next().filter(|_| overloads.is_empty())), receiver) {
        (Some(call), None) => format!("`{}` is not a call on the subject under `profile {profile}`", call.signature()),
        (Some(call), Some(maker)) => format!("`{}` is not a call on what `{}` returns", call.signature(), maker.name()),
        (None, _) if !overloads.is_empty() => {
            format!("`{name}` does not take {arity} argument(s); the forms are {}", overloads.join(" and "))
        }
        (None, _) => {
            let names = profile.vocabulary().filter(|&call| profile.has(receiver, call)).map(Call::name);
            format!("unknown call `{}`{}", excerpt(name), suggestion(name, names))
        }
    })
}

fn read_range(lexer: &mut Lexer<'_>) -> Result<Value<'static>, String> {
    let bound = |lexer: &mut Lexer<'_>| lexer.sees_number().then(|| lexer.number_in(0..=HUGE, "a bound")).transpose();
    let start = bound(lexer)?;
    let excludes_start = start.is_some() && lexer.eat("<");
    lexer.expect("..")?;
    let inclusive = lexer.eat("=");
    let end = bound(lexer)?;
    RangeForm::pack(start, end, inclusive, excludes_start).ok_or_else(|| lexer.expected("a number after `..=`"))
}

fn read_word(lexer: &mut Lexer<'_>, words: &[&str]) -> Result<u8, String> {
    let expected = lexer.expected(&format!("`{}`", words.join("` or `")));
    let typed = lexer.word().unwrap_or_default();
    let exact = words.iter().position(|word| *word == typed);
    let found = exact.or(words.iter().position(|word| word.eq_ignore_ascii_case(typed)));
    found.map(|index| index as u8).ok_or_else(|| expected + &suggestion(typed, words))
}

fn read_choice<T: Copy>(lexer: &mut Lexer<'_>, choices: &[T], word: fn(T) -> &'static str) -> Result<T, String> {
    let words: Vec<&str> = choices.iter().copied().map(word).collect();
    Ok(choices[usize::from(read_word(lexer, &words)?)])
}

fn read_injection(lexer: &mut Lexer<'_>, call: Call, receiver: Origin, profile: &Profile) -> Result<Injection, String> {
    let kinds: Vec<InjectionKind> = profile.extras(receiver, call).injections().collect();
    if kinds.is_empty() {
        return Err(format!("nothing can be injected into `{}`", call.key()));
    }
    let kind = read_choice(lexer, &kinds, InjectionKind::word)?;
    lexer.expect("@")?;
    Ok(Injection { kind, at: lexer.number_in(1..=u16::MAX.into(), "an injection's number")? as u16 })
}

fn read_hook(lexer: &mut Lexer<'_>) -> Result<Hook, String> {
    let action = read_choice(lexer, &HookAction::ALL, HookAction::word)?;
    lexer.expect("@")?;
    Ok(Hook { action, at: lexer.number_in(1..=i32::MAX.into(), "a callback's run")? as u32 })
}
