//! The profile words of the Rust contract. The `sequence!` macro works most of them out from the types.

use super::calls::{Owner, RustCall};
use super::injection::injections;
use crate::vocabulary::{
    Args, Binds, Call, Contract, Conventions, Elem, Extras, Origin, kind_of, number_word, suggestion,
};

const KEYS: [&str; 10] =
    ["rust", "overwrites", "capacity", "values", "fallible", "panicking", "fused", "exact", "noop", "from"];

/// A label is chosen by one byte.
const MOST_LABELS: usize = 255;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct RustProfile {
    pub capacity: Option<usize>,
    /// Elements are below this.
    pub values: Option<usize>,
    pub overwrites: bool,
    /// The calls that fail the other way than their names suggest.
    pub(crate) unconventional: CallSet,
    pub(crate) fused: CallSet,
    pub(crate) exact: CallSet,
    pub(crate) noops: Vec<String>,
    pub(crate) constructors: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct CallSet([bool; RustCall::ALL.len()]);

impl Default for CallSet {
    fn default() -> CallSet {
        CallSet([false; RustCall::ALL.len()])
    }
}

impl CallSet {
    pub fn set(&mut self, call: RustCall, member: bool) {
        self.0[call as usize] = member;
    }

    #[inline]
    pub fn has(&self, call: RustCall) -> bool {
        self.0[call as usize]
    }

    fn names(self, wanted: impl Fn(RustCall) -> bool) -> Vec<&'static str> {
        RustCall::ALL.iter().filter(|&&call| self.has(call) && wanted(call)).map(|call| call.spec().name).collect()
    }
}

pub(crate) fn maker(origin: Origin) -> Option<RustCall> {
    RustCall::of(origin?)
}

/// One more than `value`, or 0 after the last of so many `values`.
pub(crate) fn successor(value: i32, values: Option<usize>) -> i32 {
    value.checked_add(1).filter(|&next| values.is_none_or(|limit| (next as usize) < limit)).unwrap_or(0)
}

impl RustProfile {
    pub(super) fn incremented(&self, element: Elem) -> Elem {
        element.map(|value| successor(value, self.values))
    }

    /// The element once a call with these arguments has had it by `&mut`.
    pub(super) fn written(&self, element: Elem, args: &Args) -> Elem {
        if args.increments() { self.incremented(element) } else { element }
    }

    pub(super) fn increment(&self, elements: &mut [Elem]) {
        elements.iter_mut().for_each(|element| *element = self.incremented(*element));
    }

    /// Whether the call reports failure with `None` or `Err`, and not by panicking.
    #[inline]
    pub fn is_fallible(&self, call: RustCall) -> bool {
        call.fallible_by_convention() != self.unconventional.has(call)
    }

    #[inline]
    pub(super) fn fits(&self, len: usize) -> bool {
        self.capacity.is_none_or(|capacity| len <= capacity)
    }

    pub(crate) fn parse(words: &[&str]) -> Result<RustProfile, String> {
        let mut profile = RustProfile::default();
        let mut declared = [CallSet::default(); 2];
        for word in words {
            let (key, value) = word.split_once('=').unwrap_or((word, ""));
            let key = key.to_lowercase();
            match (key.as_str(), value) {
                ("rust", "") => {}
                ("overwrites", "") => profile.overwrites = true,
                ("capacity", _) => profile.capacity = number_word(&key, value, profile.capacity)?,
                ("values", _) => profile.values = number_word(&key, value, profile.values)?,
                ("fallible", _) => add_calls(&mut declared[0], &key, value)?,
                ("panicking", _) => add_calls(&mut declared[1], &key, value)?,
                ("fused", _) => add_calls(&mut profile.fused, &key, value)?,
                ("exact", _) => add_calls(&mut profile.exact, &key, value)?,
                ("noop", _) => add_labels(&mut profile.noops, &key, value)?,
                ("from", _) => add_labels(&mut profile.constructors, &key, value)?,
                _ => return Err(format!("`{word}` is not a word of a `rust` profile{}", suggestion(&key, KEYS))),
            }
        }
        let [fallible, panicking] = declared;
        for &call in RustCall::ALL {
            if fallible.has(call) && panicking.has(call) {
                return Err(format!("`fallible=` and `panicking=` contradict each other on `{}`", call.spec().name));
            }
            let other_way = if call.fallible_by_convention() { panicking } else { fallible };
            profile.unconventional.set(call, other_way.has(call));
        }
        if profile.overwrites && profile.capacity.is_none() {
            return Err("the profile word `overwrites` needs `capacity=N`".to_owned());
        }
        if profile.values == Some(0) {
            return Err("`values=0` leaves no elements".to_owned());
        }
        Ok(profile)
    }
}

fn add_calls(set: &mut CallSet, key: &str, names: &str) -> Result<(), String> {
    let calls = || RustCall::ALL.iter().copied().filter(|call| call.owner() == Owner::Seq);
    for name in names.split(',') {
        let call = calls().find(|call| call.spec().name.eq_ignore_ascii_case(name)).ok_or_else(|| {
            format!(
                "`{key}=` lists calls, and `{name}` is none{}",
                suggestion(name, calls().map(|call| call.spec().name))
            )
        })?;
        set.set(call, true);
    }
    Ok(())
}

fn add_labels(labels: &mut Vec<String>, key: &str, names: &str) -> Result<(), String> {
    for name in names.split(',') {
        let starts_well = name.starts_with(|c: char| c.is_alphabetic() || c == '_');
        if !starts_well || !name.chars().all(|c| c.is_alphanumeric() || c == '_') {
            return Err(format!("`{key}=` lists method names, and `{name}` is none"));
        }
        if labels.len() == MOST_LABELS {
            return Err(format!("`{key}=` lists more than {MOST_LABELS} names"));
        }
        if !labels.iter().any(|label| label == name) {
            labels.push(name.to_owned());
        }
    }
    Ok(())
}

impl Contract for RustProfile {
    fn has(&self, origin: Origin, call: Call) -> bool {
        let Some(call) = RustCall::of(call) else { return false };
        let cursor = kind_of(origin) == Binds::Cursor;
        let gap = maker(origin).is_some_and(RustCall::makes_gap_cursor);
        match call.owner() {
            Owner::Seq if matches!(call, RustCall::Noop | RustCall::From) => {
                origin.is_none() && !self.labels(call.call()).is_empty()
            }
            Owner::Seq => origin.is_none(),
            // std says how far `extract_if` has got only for calls that go forwards and stop at a known element.
            Owner::Iter if maker(origin).is_some_and(RustCall::extracts) => {
                use RustCall::*;
                !call.goes_backwards()
                    && !call.compares_iterators()
                    && !matches!(call, IsSorted | IsSortedBy | IsSortedByKey | IterClone)
            }
            Owner::Iter => kind_of(origin) == Binds::Iterator,
            Owner::OnElement => cursor && !gap,
            Owner::InGap => gap,
            Owner::Cursor => cursor,
        }
    }

    fn extras(&self, origin: Origin, call: Call) -> Extras {
        let injections = RustCall::of(call).map_or(Extras::NONE, |call| injections(maker(origin), call));
        Extras::in_arguments_of(call).with(injections)
    }

    #[inline]
    fn holds(&self, element: Elem) -> bool {
        element.is_some_and(|value| value >= 0 && self.values.is_none_or(|limit| (value as usize) < limit))
    }

    fn labels(&self, call: Call) -> &[String] {
        if call == RustCall::Noop.call() { &self.noops } else { &self.constructors }
    }

    fn spelling(&self) -> Vec<String> {
        let listed = |key: &str, names: String| (!names.is_empty()).then(|| format!("{key}={names}"));
        let words = [
            Some("rust".to_owned()),
            self.capacity.map(|capacity| format!("capacity={capacity}")),
            self.overwrites.then(|| "overwrites".to_owned()),
            self.values.map(|values| format!("values={values}")),
            listed("fallible", self.unconventional.names(|call| !call.fallible_by_convention()).join(",")),
            listed("panicking", self.unconventional.names(RustCall::fallible_by_convention).join(",")),
            listed("fused", self.fused.names(|_| true).join(",")),
            listed("exact", self.exact.names(|_| true).join(",")),
            listed("noop", self.noops.join(",")),
            listed("from", self.constructors.join(",")),
        ];
        words.into_iter().flatten().collect()
    }

    fn conventions(&self) -> &'static Conventions {
        &super::CONVENTIONS
    }

    fn capacity(&self) -> Option<usize> {
        self.capacity
    }

    fn values(&self) -> Option<usize> {
        self.values
    }
}
