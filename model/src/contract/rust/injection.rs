//! Panic safety: what can be injected into each call, and what is still owed afterwards.

use super::iterator::IteratorState;
use super::sequence::given;
use super::uncertain::Doubt;
use super::{Content, HandleState, HeapOrder, Kind, Owner, RustCall as C, RustModel};
use crate::vocabulary::InjectionKind::{self, *};
use crate::vocabulary::{Binds, Contract, Effect, Extras, Handle, Injection, Outcome, Param, Permitted, Returns, Step};

/// The faults that can be injected into a call, on the subject or on what `maker` made.
pub(super) fn injections(maker: Option<C>, call: C) -> Extras {
    let takes = |param: Param| call.call().takes(param);
    let is_writing = call.owner() == Owner::Seq && call.spec().effect.writes();
    let goes_on = call.owner() == Owner::Iter
        && !matches!(call, C::SizeHint | C::IterLen | C::IterAsSlice | C::IterDebug | C::Forget);
    let is_lone = maker.is_some_and(|maker| maker == C::Derived || maker.makes_lone_iterator());
    let applies = |kind: &InjectionKind| match kind {
        // A panic would leave two sequences uncertain, and std runs none of the caller's code in these.
        _ if matches!(call, C::Append | C::Prepend) => false,
        // The first of the two iterators would take the fault.
        _ if call.makes_lone_iterator() => false,
        HashPanics => false,
        // Any write may clone, where instances share their elements.
        ClonePanics => {
            (is_writing && call != C::Drop)
                || matches!(call, C::Clone | C::ToVec | C::From)
                || (goes_on && (call == C::IterClone || (is_lone || maker == Some(C::IntoIter))))
        }
        DropPanics => {
            (is_writing && call.spec().effect != Effect::Shrink)
                || matches!(call, C::FromIter | C::From)
                || (goes_on && call != C::IterClone && !matches!(maker, Some(C::IterMut | C::Range | C::RangeMut)))
        }
        CmpPanics => {
            matches!(call, C::Contains | C::Dedup | C::Sort | C::SortUnstable | C::BinarySearch)
                || matches!(call, C::Eq | C::Cmp | C::PartialCmp | C::Min | C::Max | C::IsSorted)
                || call.compares_iterators()
        }
        ClosurePanics if call.spec().binds != Binds::Nothing => false,
        ClosurePanics => {
            [Param::PARITY, Param::KEY, Param::TEST].into_iter().any(takes)
                || matches!(call, C::ResizeWith | C::PartitionPoint | C::Fold | C::Rfold | C::ForEach | C::Reduce)
                || matches!(call, C::Collect | C::Sum | C::Product)
                || (goes_on && maker.is_some_and(C::extracts))
        }
        SourcePanics => {
            (takes(Param::SOURCE) && call != C::Derived) || (goes_on && (is_lone || maker == Some(C::Splice)))
        }
        HintOver | HintUnder => takes(Param::SOURCE) && call != C::Derived,
    };
    Extras::injecting(&Vec::from_iter(InjectionKind::ALL.iter().copied().filter(applies)))
}

/// Whether the injection took effect. A panic with no message is one that was predicted, or written by hand.
pub(super) fn struck(injection: Injection, outcome: &Outcome) -> bool {
    match outcome {
        Outcome::Breach(..) => false,
        _ if injection.kind.is_lie() => true,
        Outcome::Panics(message) => ["", Injection::MESSAGE].contains(&&**message),
        _ => false,
    }
}

/// Widens what a step would permit without its injection.
pub(super) fn permit(plain: Permitted<'_>, injection: Injection) -> Permitted<'_> {
    if !injection.kind.is_lie() {
        return plain.probably_panics();
    }
    let ends = |outcome: &Outcome| matches!(outcome, Outcome::Ok | Outcome::Err | Outcome::Some(_));
    Permitted::returns(plain.rule(), Returns::matching("success, or a refusal", Outcome::Ok, ends)).or_panics()
}

/// Whether the call has its receiver by `&self`, or not at all, and so cannot have changed it.
fn leaves_receiver_alone(call: C) -> bool {
    matches!(call, C::Contains | C::BinarySearch | C::PartitionPoint | C::Eq | C::Cmp | C::PartialCmp)
        || matches!(call, C::Clone | C::ToVec | C::FromIter | C::From)
}

impl RustModel<'_> {
    /// Follows a step whose injection took effect. A splice with a false hint has been dropped within its step.
    pub(super) fn follow_struck(&mut self, step: &Step, call: C, kind: InjectionKind, outcome: &Outcome) {
        if !call.is_on_collection() {
            let keeps_all = kind == ClosurePanics && call == C::Next && self.extracts_without_writing(step.on);
            self.interrupt_borrower(step.on);
            self.uncertain.iter_mut().filter(|_| keeps_all).for_each(|uncertain| uncertain.doubt = Doubt::Reordered);
            return;
        }
        self.end_borrows();
        let is_sort = matches!(call, C::Sort | C::SortUnstable | C::SortBy | C::SortByKey);
        if call == C::Drop {
            self.drop_everything();
        } else if self.profile.kind != Kind::Sequence {
            // std's heap is in no order after either of these.
            if self.profile.is_heap() && step.writes() && (kind == CmpPanics || call == C::CloneFrom) {
                self.heap_order = HeapOrder::Lost;
            }
            self.follow_struck_on_entries(step, call, outcome);
        } else if call == C::FromIter && *outcome == Outcome::Ok {
            self.handles.bind(step, HandleState::Sequence(Content::default()));
            self.doubt(step.bind, Doubt::Interrupted(step.args.values.clone()));
        } else if is_sort && matches!(kind, CmpPanics | ClosurePanics) {
            self.doubt(step.on, Doubt::Reordered);
        } else if call == C::CloneFrom {
            self.doubt(step.on, Doubt::Interrupted(self.content(step.args.other).to_vec()));
        } else if !leaves_receiver_alone(call) {
            self.doubt(step.on, Doubt::Interrupted(given(self.content(step.on), call, &step.args, self.profile)));
        }
    }

    fn extracts_without_writing(&self, handle: Handle) -> bool {
        let HandleState::Iterator(iterator) = &self.handles[handle] else { return false };
        iterator.loan.as_ref().is_some_and(|loan| loan.maker.extracts() && !loan.args.increments())
    }

    /// Ends an iterator or cursor that was forgotten, or that a panic went through.
    pub(super) fn interrupt_borrower(&mut self, handle: Handle) {
        let lender = match &mut self.handles[handle] {
            HandleState::Iterator(IteratorState { source: Some(source), .. }) => {
                let doubt = source.doubt();
                self.handles.remove(handle);
                return doubt.into_iter().for_each(|(collection, doubt)| self.doubt(collection, doubt));
            }
            HandleState::Iterator(iterator) => iterator.loan.take().map(|loan| (loan.sequence, loan.strays)),
            HandleState::Cursor(cursor) => Some((cursor.sequence, Vec::new())),
            _ => None,
        };
        self.handles.remove(handle);
        if let Some((sequence, strays)) = lender {
            self.doubt(sequence, Doubt::Interrupted(strays));
        }
    }
}
