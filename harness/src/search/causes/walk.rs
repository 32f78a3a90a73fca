//! Writes out a walk with an iterator, to stand in for a call that deals with many elements.

use seqcheck_model::{Binds, Call, Effect, Elem, Handle, Param, Repeat, Step};

use super::forecast::Before;
use crate::tuning::grouping::FIRST_WALKED_VALUE;

pub(super) struct Walk {
    /// `None` where the receiver is the iterator.
    opening: Option<Step>,
    iterator: Handle,
    /// These go to the iterator for each element.
    calls: &'static [Call],
    /// It makes one round more than there are elements.
    past_end: bool,
}

impl Walk {
    pub fn new(on: Handle, unused: Handle, route: &'static [Call], past_end: bool) -> Walk {
        let opening =
            (route[0].spec().binds != Binds::Nothing).then(|| Step { bind: unused, ..Step::new(on, route[0]) });
        let (iterator, calls) = if opening.is_some() { (unused, &route[1..]) } else { (on, route) };
        Walk { opening, iterator, calls, past_end }
    }

    /// The steps for each guess at what the call does to an element. `handled` are the elements that it may store.
    pub fn ways(&self, before: &Before, handled: &[Elem]) -> Vec<Vec<Step>> {
        let (len, last) = (before.receiver.0.len(), Step::new(self.iterator, self.calls[self.calls.len() - 1]));
        let mut ways = vec![self.repeating(len, |step| {
            if step.call.takes(Param::Value) {
                (step.args.value, step.repeat.rising_value) = (Some(FIRST_WALKED_VALUE), step.repeat.rounds > 1);
            }
        })];
        match last.call.spec().params {
            [Param::Value] => ways.extend(handled.iter().map(|&it| self.repeating(len, |step| step.args.value = it))),
            [Param::Word(words)] => ways.extend((1..words.len()).map(|word| {
                self.repeating(len, |step| step.args.word = if step.call == last.call { word as u8 } else { 0 })
            })),
            _ if last.call.spec().effect == Effect::Shrink => ways.push(self.removing(&before.receiver)),
            _ => {}
        }
        ways
    }

    fn opening(&self, len: usize) -> Option<Step> {
        let mut open = self.opening.clone()?;
        open.args.numbers[0] = if open.call.numbers() == 0 { 0 } else { len as i64 };
        Some(open)
    }

    fn repeating(&self, len: usize, give_arguments: impl Fn(&mut Step)) -> Vec<Step> {
        let rounds = (len + usize::from(self.past_end)) as u32;
        let round = self.calls.iter().enumerate().filter(|_| rounds > 0).map(|(place, &call)| {
            let repeat = Repeat { rounds, joined: place > 0 && rounds > 1, ..Repeat::ONCE };
            let mut step = Step { repeat, ..Step::new(self.iterator, call) };
            give_arguments(&mut step);
            step
        });
        self.opening(len).into_iter().chain(round).collect()
    }

    /// Makes the last call only on the elements that go.
    fn removing(&self, (content, kept): &(Vec<Elem>, Vec<Elem>)) -> Vec<Step> {
        let (mut steps, mut kept) = (Vec::from_iter(self.opening(content.len())), kept.iter().peekable());
        for element in content {
            let end = self.calls.len() - usize::from(kept.next_if_eq(&element).is_some());
            steps.extend(self.calls[..end].iter().map(|&call| Step::new(self.iterator, call)));
        }
        // A removal may leave the iterator unaware that it is at the end.
        steps.push(Step::new(self.iterator, self.calls[0]));
        steps
    }
}
