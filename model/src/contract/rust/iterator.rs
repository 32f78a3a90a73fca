//! Iterator and its companion traits: a queue of the elements left.

use super::{Content, HandleState, RustCall as C, RustModel, rules};
use crate::vocabulary::{Args, Outcome, Permitted, Returns, Step};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct IteratorState {
    pub(super) left: Content,
    /// It has returned `None`.
    pub(super) ended: bool,
    /// An exact size is no such promise, as it says only how many elements come before the next `None`.
    pub(super) fused: bool,
    exact: bool,
}

impl IteratorState {
    pub(super) fn new(left: Content, fused: bool, exact: bool) -> IteratorState {
        IteratorState { left, ended: false, fused, exact }
    }

    pub(super) fn permit(&self, call: C, args: &Args) -> Permitted<'static> {
        let (len, skip) = (self.left.len(), args.size(0));
        let (mut forwards, mut backwards) = (self.left.iter().copied(), self.left.iter().rev().copied());
        let (rule, outcome) = match call {
            C::Next => (rules::NEXT, Outcome::option(forwards.next())),
            C::NextBack => (rules::NEXT, Outcome::option(backwards.next())),
            C::Nth => (rules::NTH, Outcome::option(forwards.nth(skip))),
            C::NthBack => (rules::NTH, Outcome::option(backwards.nth(skip))),
            C::Walk => (rules::NEXT, Outcome::List(forwards.collect())),
            C::WalkBack => (rules::NEXT, Outcome::List(backwards.collect())),
            C::Fold => (rules::FOLD, Outcome::List(forwards.collect())),
            C::Rfold => (rules::FOLD, Outcome::List(backwards.collect())),
            C::IterLast => (rules::LAST, Outcome::option(backwards.next())),
            C::Count => (rules::COUNT, Outcome::count(len)),
            C::IterClone => (rules::ITER_CLONE, Outcome::Ok),
            C::IterLen => (rules::EXACT, Outcome::count(len)),
            C::SizeHint if self.exact => (rules::EXACT, Outcome::hint((len, Some(len)))),
            C::SizeHint => {
                let includes = move |outcome: &Outcome| matches!(*outcome, Outcome::Hint(lower, upper) if (lower..=upper.unwrap_or(i64::MAX)).contains(&(len as i64)));
                let example = Outcome::hint((len, Some(len)));
                return Permitted::returns(
                    rules::SIZE_HINT,
                    Returns::matching("bounds on what is left", example, includes),
                );
            }
            _ => unreachable!("{call:?} is not a call on an iterator"),
        };
        Permitted::returns(rule, outcome).under(self.ended && (rule == rules::NEXT || rule == rules::NTH), rules::FUSED)
    }
}

impl RustModel<'_> {
    pub(super) fn follow_iterator(&mut self, step: &Step, call: C, outcome: &Outcome) {
        let HandleState::Iterator(iterator) = &mut self.handles[step.on] else { return };
        let len = iterator.left.len();
        let taken = match call {
            C::Next | C::NextBack => len.min(1),
            C::Nth | C::NthBack => len.min(step.args.size(0).saturating_add(1)),
            C::Walk | C::WalkBack => len,
            C::Fold | C::Rfold | C::IterLast | C::Count => return self.handles.remove(step.on),
            C::IterClone => {
                let twin = HandleState::Iterator(iterator.clone());
                return self.handles.bind(step, twin);
            }
            _ => return,
        };
        iterator.ended |= !matches!(outcome, Outcome::Some(_));
        match call {
            C::Next | C::Nth => iterator.left.skip(taken),
            _ => iterator.left.truncate(len - taken),
        }
    }
}
