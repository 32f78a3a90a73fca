//! The set of outcomes that the model permits for one call.

use std::borrow::Cow;

use super::sorted;
use super::{EXCEPTIONS, Elem, Exception, Outcome, Rule, Violation};

pub struct Permitted<'a> {
    rule: Rule,
    returns: Returns<'a>,
    /// One bit for each exception, [`PANIC`], [`ANY_THROWABLE`] and [`EXPECTS_FAILURE`].
    failures: u16,
}

const PANIC: u16 = 1 << 15;
const ANY_THROWABLE: u16 = 1 << 14;
/// The call may return, but a failure is the likelier outcome.
const EXPECTS_FAILURE: u16 = 1 << 13;

fn bit(exception: Exception) -> u16 {
    1 << exception as u16
}

/// The ways a call may return normally.
pub(crate) enum Returns<'a> {
    Never,
    Exactly(Outcome),
    InOrder(Cow<'a, [Elem]>),
    AnyOrder(Cow<'a, [Elem]>),
    Matching(Box<Pattern<'a>>),
}

pub(crate) struct Pattern<'a> {
    description: &'static str,
    example: Outcome,
    accepts: Box<dyn Fn(&Outcome) -> bool + 'a>,
}

impl<'a> Returns<'a> {
    pub fn matching(description: &'static str, example: Outcome, accepts: impl Fn(&Outcome) -> bool + 'a) -> Self {
        Returns::Matching(Box::new(Pattern { description, example, accepts: Box::new(accepts) }))
    }

    pub fn any_bool() -> Self {
        Returns::matching("a boolean", Outcome::Bool(true), |outcome| matches!(outcome, Outcome::Bool(_)))
    }

    pub fn any_int(example: usize) -> Self {
        Returns::matching("a number", Outcome::count(example), |outcome| matches!(outcome, Outcome::Int(_)))
    }

    pub fn elements(elements: Cow<'a, [Elem]>, ordered: bool) -> Self {
        if ordered { Returns::InOrder(elements) } else { Returns::AnyOrder(elements) }
    }

    #[inline]
    fn accepts(&self, outcome: &Outcome) -> bool {
        match self {
            Returns::Never => false,
            Returns::Exactly(expected) => expected.is(outcome),
            Returns::InOrder(expected) => outcome.as_list() == Some(expected),
            Returns::AnyOrder(expected) => outcome.as_list().is_some_and(|seen| same_elements(seen, expected)),
            Returns::Matching(pattern) => (pattern.accepts)(outcome),
        }
    }

    fn example(&self) -> Option<Outcome> {
        match self {
            Returns::Never => None,
            Returns::Exactly(outcome) => Some(outcome.clone()),
            Returns::InOrder(elements) | Returns::AnyOrder(elements) => Some(Outcome::List(elements.to_vec())),
            Returns::Matching(pattern) => Some(pattern.example.clone()),
        }
    }

    fn describe(&self) -> Option<String> {
        let example = self.example()?;
        Some(match self {
            Returns::AnyOrder(_) => format!("{example} in any order"),
            Returns::Matching(pattern) => format!("{} (such as {example})", pattern.description),
            _ => example.to_string(),
        })
    }
}

impl From<Outcome> for Returns<'_> {
    #[inline]
    fn from(outcome: Outcome) -> Self {
        Returns::Exactly(outcome)
    }
}

impl<'a> Permitted<'a> {
    #[inline]
    pub(crate) fn returns(rule: Rule, returns: impl Into<Returns<'a>>) -> Self {
        Permitted { rule, returns: returns.into(), failures: 0 }
    }

    pub(crate) fn throws(rule: Rule, exception: Exception) -> Self {
        Permitted { rule, returns: Returns::Never, failures: bit(exception) }
    }

    pub(crate) fn panics(rule: Rule) -> Self {
        Permitted { rule, returns: Returns::Never, failures: PANIC }
    }

    pub(crate) fn or_panics(mut self) -> Self {
        self.failures |= PANIC;
        self
    }

    /// Also permits a panic, and predicts it in place of a normal return.
    pub(crate) fn probably_panics(mut self) -> Self {
        self.failures |= PANIC | EXPECTS_FAILURE;
        self
    }

    /// Also permits `exception`, if `applies`.
    #[inline]
    pub(crate) fn may(mut self, applies: bool, exception: Exception) -> Self {
        if applies {
            self.failures |= bit(exception);
        }
        self
    }

    /// Also permits every exception, those that no contract names included.
    pub(crate) fn or_throws_anything(mut self) -> Self {
        self.failures |= ANY_THROWABLE;
        self
    }

    /// Also permits `exception`, if `applies`, and predicts a failure in place of a normal return.
    #[inline]
    pub(crate) fn probably(mut self, applies: bool, exception: Exception) -> Self {
        if applies {
            self.failures |= bit(exception) | EXPECTS_FAILURE;
        }
        self
    }

    /// Forbids a normal return, if `applies`. When several errors apply, any of them may be thrown, and the
    /// last one added names the rule.
    #[inline]
    pub(crate) fn must(self, applies: bool, rule: Rule, exception: Exception) -> Self {
        if !applies {
            return self;
        }
        Permitted { rule, returns: Returns::Never, failures: self.failures | bit(exception) }
    }

    /// Makes a single return into a pattern, so that [`in_form`](Self::in_form) may take several forms of it.
    pub(crate) fn described_as(self, description: &'static str) -> Self {
        let is_single = matches!(self.returns, Returns::Exactly(_) | Returns::InOrder(_));
        let Some(only) = self.returns.example().filter(|_| is_single) else { return self };
        Permitted { returns: Returns::matching(description, only.clone(), move |outcome| *outcome == only), ..self }
    }

    /// Names a more telling rule, if `applies` and the call may still return.
    pub(crate) fn under(mut self, applies: bool, rule: Rule) -> Self {
        if applies && self.may_return() {
            self.rule = rule;
        }
        self
    }

    fn may_return(&self) -> bool {
        !matches!(self.returns, Returns::Never)
    }

    fn failures(&self) -> impl Iterator<Item = Outcome> {
        let thrown = EXCEPTIONS.into_iter().filter(|&exception| self.failures & bit(exception) != 0);
        thrown.map(Outcome::Throws).chain((self.failures & PANIC != 0).then(|| Outcome::Panics("".into())))
    }

    /// The same returns in another form. `plain` takes that form back, and refuses what `dressed` would not give.
    pub(crate) fn in_form(
        self,
        dressed: impl Fn(&Outcome) -> Outcome,
        plain: impl Fn(&Outcome) -> Option<Outcome> + 'a,
    ) -> Self {
        let Some(example) = self.returns.example().map(|example| dressed(&example)) else { return self };
        let description = match &self.returns {
            Returns::Matching(pattern) => pattern.description,
            Returns::AnyOrder(_) => "these in any order",
            _ => return Permitted { returns: example.into(), ..self },
        };
        let returns = self.returns;
        let accepts = move |outcome: &Outcome| plain(outcome).is_some_and(|plain| returns.accepts(&plain));
        Permitted { returns: Returns::matching(description, example, accepts), ..self }
    }

    /// The rule that judges the call.
    pub fn rule(&self) -> Rule {
        self.rule
    }

    /// Whether only one outcome is permitted.
    pub fn is_single(&self) -> bool {
        match self.returns {
            Returns::Never => self.failures.is_power_of_two(),
            Returns::Exactly(_) | Returns::InOrder(_) => self.failures == 0,
            _ => false,
        }
    }

    /// One permitted outcome: a normal return where there is one, unless a failure is likelier.
    pub fn example(&self) -> Outcome {
        self.returns
            .example()
            .filter(|_| self.failures & EXPECTS_FAILURE == 0)
            // Where a write has another reason to fail, its being unsupported is only a possibility.
            .or_else(|| {
                self.failures().min_by_key(|failure| *failure == Outcome::Throws(Exception::UnsupportedOperation))
            })
            .expect("every call has a permitted outcome")
    }

    #[inline]
    pub fn check(&self, outcome: &Outcome) -> Result<Rule, Box<Violation>> {
        let permitted = match outcome {
            Outcome::Throws(exception) => self.failures & (bit(*exception) | ANY_THROWABLE) != 0,
            Outcome::ThrowsOther(_) => self.failures & ANY_THROWABLE != 0,
            Outcome::Panics(_) => self.failures & PANIC != 0,
            Outcome::Breach(..) => false,
            _ => self.returns.accepts(outcome),
        };
        if permitted { Ok(self.rule) } else { Err(self.violation(outcome)) }
    }

    #[cold]
    fn violation(&self, outcome: &Outcome) -> Box<Violation> {
        let failures = self.failures().map(|failure| failure.to_string());
        let anything = (self.failures & ANY_THROWABLE != 0).then(|| "throws anything".to_owned());
        let choices: Vec<String> = self.returns.describe().into_iter().chain(failures).chain(anything).collect();
        let rule = match outcome {
            Outcome::Breach(breach, _) => Rule::against(*breach),
            _ => self.rule,
        };
        Box::new(Violation { rule, expected: choices.join(", or "), had_to_fail: !self.may_return() })
    }
}

/// Equality of multisets.
pub fn same_elements(some: &[Elem], others: &[Elem]) -> bool {
    some.len() == others.len() && sorted(some) == sorted(others)
}

/// What is left of the sorted multiset `pool` without `taken`, or `None` if it does not hold all of `taken`.
pub(crate) fn without(pool: &[Elem], taken: &[Elem]) -> Option<Vec<Elem>> {
    let mut taken = sorted(taken).into_iter().peekable();
    let left = pool.iter().copied().filter(|element| taken.next_if_eq(element).is_none()).collect();
    taken.peek().is_none().then_some(left)
}
