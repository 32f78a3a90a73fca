//! The concrete steps that an exhaustive run strings together.

use seqcheck_model::syntax::Names;
use seqcheck_model::{
    Binds, Call, Elem, Handle, Origin, Param, Profile, ROOT, Script, Shape, Step, Trace, Value, suggestion,
};

use super::Scope;
use crate::run::{OfferedCalls, names_call};
use crate::tuning::EXHAUSTED_SIZE;

/// The one handle that a run opens.
const HANDLE: Handle = 1;

/// Deeper runs could only be over a single call.
const DEEPEST: usize = 64;

/// Each group, with the interfaces whose calls it takes.
const GROUPS: &[(&str, &[&str])] = &[
    ("list-iterator", &["Iterator", "ListIterator"]),
    ("iterator", &["Iterator", "Iter", "Entry", "OwnIter"]),
    ("spliterator", &["Spliterator"]),
    ("cursor", &["Cursor", "OnElement", "InGap", "OwnCursor"]),
    ("view", &["View", "OwnView"]),
    ("collection", &["Collection"]),
    ("list", &["List"]),
    ("queue", &["Queue"]),
    ("deque", &["Deque"]),
    ("map", &["Map"]),
    ("sorted", &["SortedSet", "NavigableSet", "SortedMap", "NavigableMap"]),
    ("sequenced", &["SequencedCollection", "SequencedMap"]),
    ("sequence", &["Seq", "Own"]),
    ("keyed", &["Keyed", "Heap", "Slab", "Seq", "Own"]),
];

pub(super) struct Alphabet {
    pub init: Vec<Elem>,
    pub opening: Option<Step>,
    /// By place in the sequence, then by letter. They differ only in the value that they store.
    pub steps: Vec<Vec<Step>>,
    pub closing: Option<Step>,
}

fn is_chosen(pattern: &str, call: Call) -> bool {
    match GROUPS.iter().find(|(name, _)| pattern.eq_ignore_ascii_case(name)) {
        // Groups hold the calls on single elements, which are the ones that interleave in interesting ways.
        Some((_, owners)) => {
            let is_bulk = call.spec().effect.is_bulk() || call.takes(Param::Values);
            // The cost of a subject's own call is only a guess.
            owners.contains(&call.spec().owner) && (!is_bulk || call.spec().is_own)
        }
        None => names_call(pattern, call),
    }
}

fn can_enumerate(call: Call, offered: &OfferedCalls) -> bool {
    let is_made_anyway = Some(call) == offered.conventions.disposal || offered.laws.contains(&call);
    call.spec().binds == Binds::Nothing && !call.takes(Param::Other) && !is_made_anyway
}

impl Alphabet {
    pub fn new(offered: &OfferedCalls, scope: &Scope) -> Result<Alphabet, String> {
        if !(1..=DEEPEST).contains(&scope.depth) {
            return Err(format!("the depth lies from 1 to {DEEPEST}, not {}", scope.depth));
        }
        let value =
            |number: usize| (0..=number as i32).rev().map(Some).find(|&value| offered.profile.holds(value)).flatten();
        let size = EXHAUSTED_SIZE.clamp(*offered.init_sizes.start(), *offered.init_sizes.end());
        let init = scope.init.clone().unwrap_or_else(|| (0..size).map(value).collect());
        offered.check_init(&init)?;
        let default = ["list-iterator", "iterator"].map(str::to_owned);
        let patterns = if scope.calls.is_empty() { &default[..] } else { &scope.calls };
        let chosen = |origin: Origin| -> Vec<Call> {
            let available = offered.calls_on(origin).iter().copied();
            available
                .filter(|&call| can_enumerate(call, offered) && patterns.iter().any(|pattern| is_chosen(pattern, call)))
                .collect()
        };
        // The opener with the most chosen calls, and of those the first.
        let (mut opener, mut on_handle) = (None, Vec::new());
        for &candidate in offered.conventions.openers {
            let calls = chosen(Some(candidate));
            if offered.offers(None, candidate) && calls.len() > on_handle.len() {
                (opener, on_handle) = (Some(candidate), calls);
            }
        }
        let mut calls: Vec<(Handle, Call)> = on_handle.into_iter().map(|call| (HANDLE, call)).collect();
        calls.extend(chosen(None).into_iter().map(|call| (ROOT, call)));
        let is_idle = |pattern: &&String| !calls.iter().any(|&(_, call)| is_chosen(pattern, call));
        if let Some(idle) = scope.calls.iter().find(is_idle) {
            let names = GROUPS.iter().map(|(name, _)| *name).chain(offered.profile.vocabulary().map(Call::name));
            return Err(format!(
                "`{idle}` names no call that can be enumerated here{}",
                suggestion(idle, names.filter(|name| name != idle))
            ));
        } else if calls.is_empty() {
            return Err("it offers no iterator, so choose the calls".to_owned());
        }
        let fresh = init.iter().flatten().max().map_or(0, |&most| most.clamp(-1, 1 << 16) + 1) as usize;
        let at_place = |place: usize| {
            let mut steps = Vec::new();
            for &(on, call) in &calls {
                steps.append(&mut variants(Step::new(on, call), &init, value(fresh + place), &offered.profile));
            }
            steps
        };
        // Laws are checked before each step, so they need one after the last of the sequence.
        let for_laws = offered.conventions.disposal.filter(|_| !offered.laws.is_empty());
        let closing = Some(offered.observer()).filter(|&observer| offered.offers(None, observer)).or(for_laws);
        Ok(Alphabet {
            opening: opener.map(|opener| Step { bind: HANDLE, ..Step::new(ROOT, opener) }),
            steps: (0..scope.depth).map(at_place).collect(),
            closing: closing.map(|call| Step::new(ROOT, call)),
            init,
        })
    }

    pub fn width(&self) -> usize {
        self.steps[0].len()
    }

    pub fn needs_rehearsal(&self, offered: &OfferedCalls) -> bool {
        self.steps[0].iter().any(|step| offered.conventions.stand_in(step, 0).is_some())
    }

    pub fn script(&self, word: &[usize]) -> Script {
        let middle = word.iter().zip(&self.steps).map(|(&letter, steps)| &steps[letter]);
        Script {
            init: self.init.clone(),
            steps: self.opening.iter().chain(middle).chain(&self.closing).cloned().collect(),
        }
    }

    pub fn describe(&self, profile: &Profile) -> String {
        let start = Script { init: self.init.clone(), steps: self.opening.iter().cloned().collect() };
        let start = Trace::of_script(profile.clone(), start).body().trim_end().replace('\n', "; ");
        let mut names = Names::default();
        let mut print = |step: &Step| {
            names
                .line(
                    &seqcheck_model::Line { step: step.clone(), recorded: seqcheck_model::Recorded::Nothing },
                    profile,
                )
                .step
        };
        let letters: Vec<String> =
            self.opening.iter().chain(&self.steps[0]).map(&mut print).skip(self.opening.iter().count()).collect();
        let stores = self.steps[0].iter().any(|step| step.call.takes(Param::Value) || step.call.takes(Param::Values));
        let values = if stores { ", where the value stored goes up by one at each place" } else { "" };
        let is_compared = self.closing.as_ref().is_some_and(|step| step.call == profile.conventions().observer);
        let closing = if is_compared { "; the content was compared after each sequence" } else { "" };
        format!("after `{start}`, drawn from {}{values}{closing}", letters.join(", "))
    }
}

/// The step with every combination of arguments: each index in the starting content and one past it.
fn variants(step: Step, init: &[Elem], fresh: Elem, profile: &Profile) -> Vec<Step> {
    let (call, mut steps) = (step.call, vec![step]);
    for (place, &param) in call.spec().params.iter().enumerate() {
        // A subject's own call may be looking for its element.
        let is_sought = matches!(param, Param::Probe | Param::Probes | Param::Operand) || call.spec().is_own;
        // Keys differ in where they are kept, so each is tried.
        let known = if param == Param::Key { init.len() } else { is_sought.into() };
        let elements = init.iter().copied().take(known).chain([fresh]);
        let last_number = init.len() as i64 + i64::from(param == Param::Position);
        let choices: Vec<Value<'_>> = match param.shape() {
            Shape::Number => (0..=last_number).map(Value::Number).collect(),
            Shape::Element => elements.map(Value::Element).collect(),
            Shape::FurtherElement => vec![Value::Element(fresh)],
            Shape::Draw => vec![Value::Draw(Default::default())],
            Shape::List => elements.map(|element| Value::List(vec![element].into())).collect(),
            Shape::Word => (0..profile.words(call).len() as u8).map(Value::Word).collect(),
            Shape::Range | Shape::Hook | Shape::Modifier | Shape::Handle => continue,
        };
        for step in std::mem::take(&mut steps) {
            for choice in &choices {
                let mut varied = step.clone();
                varied.set_argument(place, choice.clone());
                steps.push(varied);
            }
        }
    }
    steps
}
