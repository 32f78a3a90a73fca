//! Runs one case on a sequence, and on the iterators and cursors that borrow it.

use std::mem::ManuallyDrop;

use super::borrower::{Borrower, Loan};
use super::injector::{guard_with, injected};
use super::input::{Input, Setting};
use super::instances::Sequences;
use super::padded::Padded;
use super::sequence::{FILLERS, Methods, Opener, Sequence};
use super::walker::{Walker, perform};
use super::{Element, tracked};
use crate::contract::rust::{Owner, RustCall as C};
use crate::subject::Feed;
use crate::subject::guard::{guard, guard_steps, set_in_subject, walk_limit_for};
use crate::vocabulary::{Args, Elem, Handle, Injection, Outcome, ROOT, Shape, Step};

pub(super) struct Session<'s, S, E> {
    subject: &'s Sequence<S, E>,
    feed: &'s mut dyn Feed,
    sequences: Sequences<'s, S>,
    /// A panic, a false size hint or a forgotten borrower may have leaked elements, so leaks are no longer counted.
    may_leak: bool,
    /// What went wrong in dropping an iterator or cursor. The next step reports it.
    unreported: Option<Outcome>,
    /// The call that made the latest iterator or cursor.
    lender: &'static str,
}

impl<'s, S: 'static, E: Element> Session<'s, S, E> {
    pub fn new(subject: &'s Sequence<S, E>, setting: &'s Setting<'s, S>, feed: &'s mut dyn Feed) -> Self {
        let sequences = Sequences { slots: Vec::new(), setting };
        Session { subject, feed, sequences, may_leak: false, unreported: None, lender: "" }
    }

    pub fn run(mut self, init: &[Elem]) {
        let filled = guard(|| self.fill(init)).unwrap_or_else(|panic| panic);
        self.feed.filled(&tracked::take_breach().unwrap_or(filled));
        self.run_to_end();
        for mut padded in std::mem::take(&mut self.sequences.slots).into_iter().flatten() {
            if self.feed.is_suspect() || !self.can_be_walked(&mut padded.sequence) {
                std::mem::forget(padded);
            } else {
                let _ = guard(|| drop(padded));
            }
        }
    }

    /// A script that is being shrunk may leave a sequence corrupt and unread. Its drop would walk it with no limit.
    fn can_be_walked(&mut self, sequence: &mut S) -> bool {
        let Some(read) = self.subject.methods.get(C::Contents) else { return true };
        self.sequences.setting.limit.set(self.feed.walk_limit());
        guard(|| read(sequence, &Input::new(&Args::NONE, self.sequences.setting))).is_ok()
    }

    fn fill(&mut self, init: &[Elem]) -> Outcome {
        let setting = self.sequences.setting;
        let everything = || Args { values: init.to_vec(), ..Args::default() };
        if let Some(from_items) = self.subject.from_items {
            self.sequences.put(ROOT, Padded::new(from_items(Input::new(&everything(), setting).values())));
            return Outcome::Ok;
        }
        self.sequences.put(ROOT, Padded::new((setting.fresh)()));
        let filler = FILLERS.into_iter().find_map(|call| Some((call, self.subject.methods.get(call)?)));
        let (Some((call, method)), Some(root), false) = (filler, &mut self.sequences.slots[0], init.is_empty()) else {
            return Outcome::Ok;
        };
        if matches!(call, C::Extend | C::FromIter) {
            let args = everything();
            let input = Input::new(&args, setting);
            let outcome = method(&mut root.sequence, &input);
            input.made.take().into_iter().for_each(|made| *root = made);
            return outcome;
        }
        let mut args = Args::NONE;
        for index in (0..init.len()).take_while(|_| self.feed.goes_on_filling()) {
            (args.numbers[0], args.value) =
                (index as i64, init[if call == C::PushFront { init.len() - 1 - index } else { index }]);
            match method(&mut root.sequence, &ManuallyDrop::new(Input::new(&args, setting))) {
                stored @ Outcome::Ok => stored.discard(),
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
            let is_plain = step.bind == ROOT && !step.call.has(Shape::Handle) && !step.has_extras();
            let method = self.subject.methods.get(C::of(step.call)?);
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
            let outcome = method(&mut padded.sequence, &ManuallyDrop::new(Input::new(&step.args, setting)));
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
        let (call, on, injection) = (C::of(step.call)?, step.on, step.injection);
        self.may_leak |= injection.is_some_and(|injection| injection.kind.is_lie()) && !subject.is_leak_free;
        let outcome = if let Some(unreported) = self.unreported.take() {
            unreported
        } else if call == C::Drop {
            self.drop_everything(injection)
        } else if let Err(panic) = self.sequences.renew_subject() {
            panic
        } else if let Some(mut padded) = self.sequences.take(on) {
            let labelled = || subject.labelled.iter().filter(|(known, _)| *known == call).nth(step.args.word.into());
            let outcome = match subject.methods.get(call).or_else(|| labelled().map(|(_, method)| method)) {
                Some(method) => {
                    Some(self.sequences.invoke_and_observe(&subject.methods, method, &mut padded.sequence, step))
                }
                None => {
                    let (step, opener) = (step.clone(), subject.openers.iter().find(|(known, ..)| *known == call));
                    opener.map_or(Some(Outcome::NotOffered), |(.., open)| self.lend(&mut padded.sequence, &step, open))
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
    fn lend(&mut self, sequence: &mut S, step: &Step, open: &Opener<S, E>) -> Option<Outcome> {
        let input = Input::new(&step.args, self.sequences.setting);
        self.lender = step.call.name();
        open(Loan::of(sequence, &input), Borrower::running(self, step));
        None
    }

    fn answer(&mut self, outcome: Outcome) {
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

    /// `promised` is the length of an iterator that says itself what it yields, which a feed may not foresee.
    pub fn walk(&mut self, mut live: Vec<(Handle, Box<dyn Walker + '_>)>, promised: Option<usize>) {
        while let Some(call) =
            self.feed.step().and_then(|step| C::of(step.call)).filter(|call| call.owner() != Owner::Seq)
        {
            self.may_leak |= call == C::Forget;
            let limit = self.feed.walk_limit().max(promised.map_or(0, walk_limit_for));
            let Some(step) = self.feed.step() else { break };
            let outcome = perform(&mut live, call, step, limit);
            self.answer(outcome);
        }
        for (_, iterator) in live {
            self.discard(iterator, "iterator");
        }
    }

    pub fn steer<K>(&mut self, mut cursor: K, methods: &Methods<'_, K, S, E>) {
        while let Some(step) = self.feed.step() {
            let Some(call) = C::of(step.call).filter(|call| call.owner() != Owner::Seq) else { break };
            if call == C::ForgetCursor {
                std::mem::forget(cursor);
                self.may_leak = true;
                return self.answer(Outcome::Ok);
            }
            let outcome = methods.get(call).map(|method| self.sequences.invoke(method, &mut cursor, step));
            self.answer(outcome.unwrap_or(Outcome::NotOffered));
        }
        self.discard(cursor, "cursor");
    }
}
