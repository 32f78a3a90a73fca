//! Bytes to a script.

use arbitrary::Unstructured;
use seqcheck_model::java::Word;
use seqcheck_model::rust::RustCall;
use seqcheck_model::{
    Binds, Call, Elem, HUGE, Handle, Hook, HookAction, Model, Param, Profile, ROOT, RangeForm, Repeat, Script, Step,
};

use super::layout::*;
use crate::engine::Surface;

struct Decoder<'a> {
    source: Unstructured<'a>,
    profile: &'a Profile,
    /// The slot that was bound last, and the sort of receiver that it holds.
    newest: (Handle, Binds),
}

pub(crate) fn decode(bytes: &[u8], surface: &Surface) -> Script {
    let profile = &surface.profile;
    let mut decoder = Decoder { source: Unstructured::new(bytes), profile, newest: (ROOT, Binds::Instance) };
    let known_version = decoder.byte() < LATER_VERSION;
    let mut script =
        Script { init: fit(if known_version { decoder.list() } else { Vec::new() }, surface), steps: Vec::new() };
    let (calls, mut work) = (coded_calls(profile), script.init.len() as u64);
    while known_version && !decoder.source.is_empty() {
        let step = decoder.step(&calls);
        let counted = if step.call.takes(Param::Count) { step.args.size(0) } else { 0 };
        work += u64::from(step.repeat.rounds) * (1 + step.args.values.len() + counted) as u64;
        // Bulk calls cost what the collection holds, and appending can double that.
        work += if step.call.spec().effect.is_bulk() { u64::from(step.repeat.rounds) * work / 256 } else { 0 };
        work += if step.call.takes(Param::Other) { work / 2 } else { 0 };
        if work > MOST_WORK {
            break;
        }
        script.steps.push(step);
    }
    let observer = Model::new(profile, &[]).observer();
    script.steps.extend((0..SLOTS).rev().map(|handle| Step::new(handle, observer)));
    script.steps.extend((!profile.is_java()).then(|| Step::new(ROOT, Call::Rust(RustCall::Drop))));
    script
}

/// Makes a list into content that the subject can start with.
fn fit(mut init: Vec<Elem>, surface: &Surface) -> Vec<Elem> {
    let is_set = matches!(&surface.profile, Profile::Java(profile) if profile.is(Word::Set));
    let mut seen = std::collections::HashSet::new();
    init.retain(|&element| surface.profile.holds(element) && (!is_set || seen.insert(element)));
    init.resize(init.len().clamp(*surface.init_sizes.start(), *surface.init_sizes.end()), Some(0));
    init
}

impl Decoder<'_> {
    fn bytes<const N: usize>(&mut self) -> [u8; N] {
        let mut bytes = [0; N];
        let _ = self.source.fill_buffer(&mut bytes);
        bytes
    }

    fn byte(&mut self) -> u8 {
        self.bytes::<1>()[0]
    }

    fn number_or_special(&mut self) -> Option<i32> {
        Some(match self.byte() {
            first @ ..BYTE => (first % SMALL).into(),
            BYTE..SHORT => self.byte().into(),
            SHORT..SPECIAL => u16::from_le_bytes(self.bytes()).into(),
            SPECIAL..INT => return None,
            INT.. => i32::from_le_bytes(self.bytes()),
        })
    }

    fn amount(&mut self, most: i64) -> i64 {
        i64::from(self.number_or_special().unwrap_or(0)).rem_euclid(most + 1)
    }

    fn index(&mut self) -> i64 {
        match (self.number_or_special(), self.profile.is_java()) {
            (number, true) => number.unwrap_or(-1).into(),
            (number, false) => number.filter(|&number| number >= 0).map_or(HUGE, i64::from),
        }
    }

    fn fitted(&self, element: Elem) -> Elem {
        match self.profile {
            Profile::Java(_) => element,
            Profile::Rust(profile) => {
                Some(((element.unwrap_or(0) & i32::MAX) as usize % profile.values.unwrap_or(usize::MAX)) as i32)
            }
        }
    }

    fn element(&mut self) -> Elem {
        let element = self.number_or_special();
        self.fitted(element)
    }

    fn list(&mut self) -> Vec<Elem> {
        let form = self.byte();
        let len = if form < SPELLED { (form % FEW).into() } else { self.amount(LONGEST_LIST) };
        if form < RUN {
            return (0..len).map(|_| self.element()).collect();
        }
        let first = self.element();
        (0..len as i32)
            .map(|offset| self.fitted(first.map(|first| first.wrapping_add(offset * i32::from(form % 2)))))
            .collect()
    }

    /// Without these codes, a fuzzer would rarely open an iterator and then hit on two calls that suit it.
    fn step_on_newest(&self, calls: &[Call], choice: usize) -> Step {
        let (on, kind) = self.newest;
        let opens = kind == Binds::Instance && choice.is_multiple_of(3);
        let suitable =
            calls.iter().filter(|&&call| receiver_kind(call) == kind && (!opens || made_kind(call) != Binds::Nothing));
        let choice = if opens { choice / 3 } else { choice };
        Step::new(on, *suitable.cycle().nth(choice).expect("every sort of handle has calls"))
    }

    fn step(&mut self, calls: &[Call]) -> Step {
        let (mut code, mut repeat) = (self.byte(), Repeat::ONCE);
        if code >= REPEAT {
            let (rounds, flags) = (self.amount(MOST_ROUNDS).max(1) as u32, self.byte());
            repeat =
                Repeat { rounds, joined: flags & 1 != 0, rising_value: flags & 2 != 0, rising_number: flags & 4 != 0 };
            code = self.byte();
        }
        let handles = Handle::from(self.byte());
        let mut step = match calls.get(usize::from(code)) {
            // Five times in eight, the first of its sort.
            Some(&call) => Step::new(first_slot(receiver_kind(call)) + (handles & 7).saturating_sub(4), call),
            None => self.step_on_newest(calls, usize::from(code) - calls.len()),
        };
        let call = step.call;
        step.bind = match made_kind(call) {
            Binds::Nothing => ROOT,
            Binds::Instance | Binds::View => (handles >> 3 & 3).max(1),
            kind => first_slot(kind) + (handles >> 3 & 3),
        };
        match made_kind(call) {
            Binds::Nothing => {}
            Binds::View => self.newest = (step.bind, Binds::Instance),
            kind => self.newest = (step.bind, kind),
        }
        let (args, mut slot) = (&mut step.args, 0);
        for &param in call.spec().params {
            match param {
                Param::Index | Param::Position | Param::Number => args.numbers[slot] = self.index(),
                Param::Count => args.numbers[slot] = self.amount(LONGEST_LIST),
                Param::Range => {
                    (args.word, args.numbers) = (self.byte() % RangeForm::ALL.len() as u8, [self.index(), self.index()])
                }
                Param::Value | Param::Probe => args.value = self.element(),
                Param::Values | Param::Probes => args.values = self.list(),
                Param::Word(words) => args.word = self.byte() % words.len() as u8,
                Param::Label => args.word = self.byte() % 8,
                Param::Other => args.other = handles >> 5 & 3,
                Param::Hook => {
                    let action =
                        [None, None, Some(HookAction::Throw), Some(HookAction::Add)][usize::from(self.byte() % 4)];
                    args.hook = action.map(|action| Hook { action, at: self.amount(LONGEST_LIST).max(1) as u32 });
                }
            }
            slot += param.numbers();
        }
        if repeat.rounds > 1 && step.bind == ROOT && !call.takes(Param::Other) {
            repeat.rising_value &= step.args.value.is_some();
            repeat.rising_number &= matches!(call.spec().params.first(), Some(Param::Index | Param::Position))
                && step.args.numbers[0] < 1 << 30;
            step.repeat = repeat;
        }
        step
    }
}
