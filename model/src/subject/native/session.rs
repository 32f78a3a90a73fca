//! Runs one case on a sequence, and on the iterators and cursors that borrow it.

use std::mem::ManuallyDrop;

use super::adapter::{Adapter, Opener, fillers};
use super::borrower::{Borrower, Errand, Loan};
use super::injector::{guard_with, injected};
use super::input::{Input, Setting, Span};
use super::instances::Sequences;
use super::methods::Methods;
use super::padded::Padded;
use super::walker::{Walker, perform};
use super::{Element, callback, tickets, tracked};
use crate::contract::rust::own::is_on_collection;
use crate::contract::rust::{Kind, RustCall as C};
use crate::subject::Feed;
use crate::subject::guard::{guard, guard_steps, set_in_subject, walk_limit_for};
use crate::vocabulary::{
    Args, Elem, Handle, Injection, InjectionKind, Outcome, Param, ROOT, RangeForm, Shape, Step, Value, listed_value,
};

pub(super) struct Session<'s, S, E> {
    subject: &'s Adapter<S, E>,
    feed: &'s mut dyn Feed,
    sequences: Sequences<'s, S>,
    /// A panic, a false size hint or a forgotten borrower may have leaked elements, so leaks are no longer counted.
    may_leak: bool,
    /// What went wrong in dropping an iterator or cursor. The next step reports it.
    unreported: Option<Outcome>,
    /// The call that made the latest iterator or cursor.
    lender: &'static str,
    /// The inputs drawn for a lone iterator that is still being made.
    pub given: Option<String>,
}

/// What an iterator's steps need to know of it.
pub(super) struct Walk {
    /// The length of an iterator that says itself what it yields, which a feed may not foresee.
    promised: Option<usize>,
    /// It may never end.
    goes_on: bool,
    is_paired: bool,
}

/// Whether the step names a slab's handle that was never given out, as one that was chosen by prediction may.
#[inline]
fn names_no_handle(step: &Step) -> bool {
    let is_unissued =
        |argument| matches!(argument, (Param::Ticket, Value::Number(it)) if !tickets::is_issued(it as usize));
    step.call.takes(Param::Ticket) && step.arguments().any(is_unissued)
}

impl Walk {
    pub fn after(opened: &Outcome, is_paired: bool) -> Walk {
        match opened {
            Outcome::Yields(yields) => Walk { promised: Some(yields.items.len()), goes_on: yields.goes_on, is_paired },
            _ => Walk { promised: opened.listed(), goes_on: false, is_paired },
        }
    }

    /// Steps for a subject in another process are chosen before its items are known, and some would never return.
    fn may_hang_in(&self, call: C, args: &Args) -> bool {
        let is_far = args.size(0) > self.promised.unwrap_or(0) && matches!(call, C::Nth | C::NthBack);
        self.goes_on && (is_far || (call.consumes() && !matches!(call, C::IterDrop | C::Forget)))
    }
}

impl<'s, S: 'static, E: Element> Session<'s, S, E> {
    pub fn new(subject: &'s Adapter<S, E>, setting: &'s Setting<'s, S>, feed: &'s mut dyn Feed) -> Self {
        let sequences = Sequences { slots: Vec::new(), setting };
        Session { subject, feed, sequences, may_leak: false, unreported: None, lender: "", given: None }
    }

    pub fn setting(&self) -> &'s Setting<'s, S> {
        self.sequences.setting
    }

    /// Returns whether the case may rightly have leaked.
    pub fn run(mut self, init: &[Elem]) -> bool {
        let filled = guard(|| self.fill(init)).unwrap_or_else(|panic| panic);
        self.feed.filled(&tracked::take_breach().unwrap_or(filled));
        self.run_to_end();
        for mut padded in std::mem::take(&mut self.sequences.slots).into_iter().flatten() {
            if self.feed.is_suspect() || !self.can_be_walked(&mut padded.sequence) {
                std::mem::forget(padded);
                self.may_leak = true;
            } else {
                let _ = guard(|| drop(padded));
            }
        }
        self.may_leak
    }

    /// A script that is being shrunk may leave a sequence corrupt and unread. Its drop would walk it with no limit.
    fn can_be_walked(&mut self, sequence: &mut S) -> bool {
        let Some(read) = self.subject.methods.get(C::Contents) else { return true };
        self.sequences.setting.limit.set(self.feed.walk_limit());
        guard(|| read.call(sequence, &Input::new(&Args::NONE, self.sequences.setting))).is_ok()
    }

    fn fill(&mut self, init: &[Elem]) -> Outcome {
        let setting = self.sequences.setting;
        let everything = || Args { values: init.to_vec(), ..Args::default() };
        if let Some(from_items) = &self.subject.from_items {
            self.sequences.put(ROOT, Padded::new(from_items(Input::new(&everything(), setting).values())));
            return Outcome::Ok;
        }
        self.sequences.put(ROOT, Padded::new((setting.fresh)()));
        let filler = fillers().find_map(|call| Some((call, self.subject.methods.get(call)?)));
        let (Some((call, method)), Some(root), false) = (filler, &mut self.sequences.slots[0], init.is_empty()) else {
            return Outcome::Ok;
        };
        if matches!(call, C::Extend | C::FromIter) {
            let args = everything();
            let mut input = Input::new(&args, setting);
            input.agrees_on_values = call == C::FromIter;
            let outcome = method.call(&mut root.sequence, &input);
            input.made.take().into_iter().for_each(|made| *root = made);
            return outcome;
        }
        let (mut args, profile) = (Args::NONE, self.subject.rust());
        let (is_keyed, takes_value) = (profile.kind != Kind::Sequence, call.call().takes(Param::Mapped));
        for index in (0..init.len()).take_while(|_| self.feed.goes_on_filling()) {
            args.numbers[0] = if takes_value { listed_value(index, profile.mapped).into() } else { index as i64 };
            args.value = init[if call == C::PushFront { init.len() - 1 - index } else { index }];
            match method.call(&mut root.sequence, &ManuallyDrop::new(Input::new(&args, setting))) {
                stored @ Outcome::Ok => stored.discard(),
                // A slab's handles have to be all different, and a map may say what was there before.
                Outcome::Int(ticket) if ticket == index as i64 => {}
                Outcome::None | Outcome::Some(_) | Outcome::Bool(_) if is_keyed => {}
                refusal => return refusal,
            }
        }
        Outcome::Ok
    }

    /// Kept out of line, because a panic unwinds into a small function more quickly.
    #[inline(never)]
    fn run_to_end(&mut self) {
        while let Some(panic) = guard_steps(|| _ = self.run_steps()) {
            self.answer(panic);
        }
    }

    /// A plain method, which needs only its sequence, has no guard of its own, so its panic ends this by unwinding.
    #[inline(always)]
    fn run_steps(&mut self) -> Option<()> {
        let mut step = self.feed.step()?;
        loop {
            let Sequences { slots, setting } = &mut self.sequences;
            let is_plain =
                step.bind == ROOT && !step.call.has(Shape::Handle) && !step.has_extras() && !names_no_handle(step);
            let method = C::of(step.call).and_then(|call| self.subject.methods.get(call));
            let (true, None, Some(method), Some(Some(padded))) =
                (is_plain, &self.unreported, method, slots.get_mut(usize::from(step.on)))
            else {
                self.run_guarded_step()?;
                step = self.feed.step()?;
                continue;
            };
            if step.call.spec().effect.is_bulk() {
                setting.limit.set(self.feed.walk_limit());
                step = self.feed.step()?;
            }
            set_in_subject(true);
            // The call makes no sequence, so its input holds nothing to drop.
            let outcome = method.call(&mut padded.sequence, &ManuallyDrop::new(Input::new(&step.args, setting)));
            set_in_subject(false);
            step = match tracked::is_misused().then(tracked::take_breach) {
                Some(Some(breach)) => self.feed.answer_and_step(&breach)?,
                _ => self.feed.answer_and_step(&outcome)?,
            };
            match outcome {
                Outcome::List(listing) => setting.spare_listing.set(listing),
                other => other.discard(),
            }
        }
    }

    /// Runs a step that may make or use a handle, or carry extras.
    #[inline(never)]
    fn run_guarded_step(&mut self) -> Option<()> {
        let subject = self.subject;
        self.sequences.setting.limit.set(self.feed.walk_limit());
        let step = self.feed.step()?;
        let (call, on, injection) = (step.call, step.on, step.injection);
        self.may_leak |= injection.is_some_and(|injection| injection.kind.is_lie()) && !subject.is_leak_free;
        let outcome = if let Some(unreported) = self.unreported.take() {
            unreported
        } else if call == C::Drop.call() {
            self.drop_everything(injection)
        } else if names_no_handle(step) {
            Outcome::NotOffered
        } else if let Err(panic) = self.sequences.renew_subject() {
            panic
        } else if let Some(mut padded) = self.sequences.take(on) {
            let labelled =
                || subject.labelled.iter().filter(|(known, _)| known.call() == call).nth(step.args.word.into());
            let outcome = match subject.methods.find(call).or_else(|| labelled().map(|(_, method)| method)) {
                Some(method) => {
                    Some(self.sequences.invoke_and_observe(&subject.methods, method, &mut padded.sequence, step))
                }
                None => {
                    let (step, opener) = (step.clone(), subject.openers.iter().find(|(known, ..)| *known == call));
                    opener.map_or(Some(Outcome::NotOffered), |(.., open)| self.lend(&mut padded.sequence, step, open))
                }
            };
            self.sequences.put(on, padded);
            let Some(outcome) = outcome else { return Some(()) };
            outcome
        } else {
            Outcome::NotOffered
        };
        self.answer(outcome);
        Some(())
    }

    /// The borrower answers this step and all of its own, so there is no outcome left to give.
    fn lend(&mut self, sequence: &mut S, mut step: Step, open: &Opener<S, E>) -> Option<Outcome> {
        let mut other = None;
        if step.call.takes(Param::Other) {
            let Some(taken) = self.sequences.take(step.args.other) else { return Some(Outcome::NotOffered) };
            other = Some(taken);
        } else if !step.call.has(Shape::Range) {
            // A method that takes a range may be serving as the call that takes none.
            step.args.form = RangeForm::Full;
        }
        self.lender = step.call.name();
        let panic = {
            let input = Input::new(&step.args, self.sequences.setting);
            input.other.set(other.as_mut().map(|other| &mut other.sequence));
            // The macro puts the code that makes a lone iterator in line, so that it can borrow from that code's locals.
            guard_steps(|| open(Loan::of(sequence, &input), Borrower(Errand::Run(self, &step))))
        };
        set_in_subject(false);
        if let Some(other) = other {
            self.sequences.put(step.args.other, other);
        }
        match (panic?, self.given.take()) {
            (Outcome::Panics(message), Some(given)) if !given.is_empty() => {
                Some(Outcome::Panics(format!("{message}; given {given}").into()))
            }
            (panic, Some(_)) => Some(panic),
            (panic, None) => {
                self.unreported.get_or_insert(panic.in_drop_of("iterator", self.lender));
                None
            }
        }
    }

    pub fn answer(&mut self, outcome: Outcome) {
        self.may_leak |= matches!(outcome, Outcome::Panics(_)) && !self.subject.is_leak_free;
        self.feed.answer(&tracked::take_breach().unwrap_or(outcome));
    }

    /// The injection goes to the subject itself, which is dropped first.
    fn drop_everything(&mut self, mut injection: Option<Injection>) -> Outcome {
        let sequences = self.sequences.slots.drain(..).flatten();
        let panics = sequences.filter_map(|sequence| guard_with(injection.take(), || drop(sequence)).err());
        let (caused, own): (Vec<Outcome>, Vec<Outcome>) = panics.partition(|panic| *panic == injected());
        self.may_leak |= !caused.is_empty() && !self.subject.is_leak_free;
        let leaks = if self.may_leak { None } else { tracked::leaks() };
        own.into_iter().chain(leaks).chain(caused).next().unwrap_or(Outcome::Ok)
    }

    /// After a violation the value may be corrupt, and dropping it could take the report down too.
    fn discard<T>(&mut self, borrower: T, kind: &str) {
        if self.unreported.is_some() || (self.feed.step().is_none() && self.feed.is_suspect()) {
            return std::mem::forget(borrower);
        }
        let panic = guard(|| drop(borrower)).err();
        self.unreported = tracked::take_breach().or(panic).map(|trouble| trouble.in_drop_of(kind, self.lender));
    }

    /// Answers the step that makes a borrower. One whose source lies could panic at any time, so it is dropped at once.
    pub fn open<K>(&mut self, make: impl FnOnce() -> K, opened: Outcome) -> Option<K> {
        let injection = self.feed.step().and_then(|step| step.injection);
        let is_kept = !injection.is_some_and(|injection| injection.kind.is_lie());
        let made = guard_with(injection, || is_kept.then_some(make()));
        let (borrower, outcome) = made.map_or_else(|panic| (None, panic), |made| (made, opened));
        self.answer(outcome);
        borrower
    }

    /// The step that is waiting, unless it ends the borrow.
    fn borrowers_step(&mut self) -> Option<&Step> {
        self.feed.step().filter(|step| !is_on_collection(step.call))
    }

    pub fn walk(&mut self, mut live: Vec<(Handle, Box<dyn Walker + '_>)>, walk: Walk) {
        while self.borrowers_step().is_some() {
            let limit = self.feed.walk_limit().max(walk.promised.map_or(0, walk_limit_for));
            self.sequences.setting.limit.set(limit);
            let Some(step) = self.feed.step() else { break };
            let call = C::of(step.call);
            // Where a drop panics, std's own `last`, `max` and the like leak the item that they were about to keep.
            let is_std_to_leak = step.injection.is_some_and(|injection| injection.kind == InjectionKind::DropPanics)
                && call.is_some_and(|call| call.consumes() && call != C::IterDrop);
            self.may_leak |= call == Some(C::Forget) || is_std_to_leak;
            let outcome = match call {
                Some(call) if walk.may_hang_in(call, &step.args) => Outcome::NotOffered,
                Some(call) if walk.is_paired && call.gives_items(&step.args) => {
                    callback::forget_pairs();
                    callback::with_values(perform(&mut live, step, limit))
                }
                _ => perform(&mut live, step, limit),
            };
            self.answer(outcome);
        }
        for (_, iterator) in live {
            self.discard(iterator, "iterator");
        }
    }

    /// Runs the steps on a cursor, or on a view and those that are split off it.
    pub fn steer<K>(&mut self, mut live: Vec<(Handle, K)>, methods: &Methods<'_, K, S, E>, kind: &str) {
        while self.borrowers_step().is_some() {
            self.sequences.setting.limit.set(self.feed.walk_limit());
            let Some(step) = self.feed.step() else { break };
            let place = live.iter().position(|(handle, _)| *handle == step.on);
            let reshape = methods.reshapes.iter().find(|(call, _)| call.call() == step.call);
            let outcome = match (place, methods.find(step.call), reshape) {
                (Some(place), ..) if step.call == C::ForgetCursor.call() => {
                    std::mem::forget(live.swap_remove(place));
                    self.may_leak = true;
                    Outcome::Ok
                }
                (Some(place), Some(method), _) => self.sequences.invoke(method, &mut live[place].1, step),
                (Some(place), _, Some((_, reshape))) => {
                    let (view, span) = (live.swap_remove(place).1, Span::of(&step.args));
                    let reshaped = guard(|| {
                        let (kept, split) = reshape(view, span, step.args.size(0));
                        live.retain(|(handle, _)| *handle != step.bind);
                        live.extend([(step.on, kept)].into_iter().chain(split.map(|split| (step.bind, split))));
                    });
                    reshaped.err().unwrap_or(Outcome::Ok)
                }
                _ => Outcome::NotOffered,
            };
            self.answer(outcome);
        }
        for (_, borrower) in live {
            self.discard(borrower, kind);
        }
    }
}
