//! Which calls and extras a profile has, and what else the harness asks of it.

use super::injection::injections;
use super::{Kind, Owner, RustCall, RustProfile, Trait, keyed, maker, own, unordered};
use crate::vocabulary::{
    Binds, Call, Contract, Conventions, Elem, Extras, Origin, Outcome, Param, WordChange, kind_of,
};

impl RustProfile {
    /// Whether a collection of this kind has the call.
    pub(super) fn collection_has(&self, call: RustCall) -> bool {
        if self.kind == Kind::Sequence { call.owner() == Owner::Seq } else { keyed::has(self, call.judged_as()) }
    }

    fn iterator_has(&self, maker: Option<RustCall>, call: RustCall) -> bool {
        use RustCall::*;
        let is_neutral = matches!(call, IterClone | IterDebug | IterDrop | Forget);
        let suits_maker = match maker {
            _ if call == Forget && keyed::has_hidden_state(self) => false,
            Some(maker) if maker.makes_backwards() => is_neutral || (call.goes_backwards() && call != Rposition),
            // The model learns what has left the collection from the items that it is shown.
            Some(maker) if maker.extracts() && self.kind != Kind::Sequence => {
                matches!(call, Next | SizeHint | Walk | Fold | ForEach | Collect | IterDebug | IterDrop)
            }
            // std says how far `extract_if` has got only for calls that go forwards and stop at a known element.
            Some(maker) if maker.extracts() => {
                !call.goes_backwards()
                    && !call.compares_iterators()
                    && !matches!(call, IsSorted | IsSortedBy | IsSortedByKey | IterClone)
            }
            _ => true,
        };
        suits_maker && (keyed::keeps_order(self, maker) || unordered::has(call))
    }
}

impl Contract for RustProfile {
    fn has(&self, origin: Origin, any_call: Call) -> bool {
        let Some(call) = RustCall::of(any_call) else {
            return !maker(origin).is_some_and(RustCall::makes_backwards)
                && self.own_calls().contains(&any_call)
                && own::receiver(any_call) == kind_of(origin);
        };
        let cursor = kind_of(origin) == Binds::Cursor;
        let gap = maker(origin).is_some_and(RustCall::makes_gap_cursor);
        !self.own.hides(origin, any_call)
            && match call.owner() {
                _ if matches!(call, RustCall::Noop | RustCall::From) && self.labels(any_call).is_empty() => false,
                Owner::Seq | Owner::Keyed | Owner::Heap | Owner::Slab => origin.is_none() && self.collection_has(call),
                Owner::Iter => kind_of(origin) == Binds::Iterator && self.iterator_has(maker(origin), call),
                Owner::OnElement => cursor && !gap,
                Owner::InGap => gap,
                Owner::Cursor => cursor,
                Owner::View => kind_of(origin) == Binds::View,
            }
    }

    fn extras(&self, origin: Origin, call: Call) -> Extras {
        let injections = match RustCall::of(call) {
            _ if self.kind != Kind::Sequence => keyed::injections(self, origin, call),
            Some(call) => injections(maker(origin), call.judged_as()),
            None => own::injections(self, call),
        };
        let is_indexed = [Param::Index, Param::Position, Param::Range].into_iter().any(|param| call.takes(param));
        // The others are always made through a closure.
        let is_direct = RustCall::of(call).is_some_and(|call| call.owner() != Owner::View);
        Extras::in_arguments_of(call).with(injections).with(Extras::WRAPPING_INDEX.only_if(is_indexed && is_direct))
    }

    fn is_comparable(&self, origin: Origin, call: Call) -> bool {
        let shows_order =
            !self.is_ordered() && origin.is_some() && RustCall::of(call).is_none_or(unordered::shows_order);
        // Slabs differ in which handles they give out again, and queues in how they break a tie.
        let is_a_choice = match self.kind {
            Kind::Slab => call.takes(Param::Ticket),
            Kind::PriorityQueue => RustCall::of(call).is_some_and(keyed::asks_for_top),
            _ => false,
        };
        !shows_order && !is_a_choice && !self.conventions().incomparable.contains(&call)
    }

    fn lists_in_any_order(&self, call: Call) -> bool {
        !self.is_ordered() && call != RustCall::IntoSortedVec.call()
    }

    fn is_silent(&self, call: Call) -> bool {
        RustCall::of(call).is_some_and(|call| self.silent.has(call))
    }

    fn other_meaning(
        &self,
        call: Call,
        init: &[Elem],
        outcome: &Outcome,
        offers: &dyn Fn(Call) -> bool,
    ) -> Option<&'static str> {
        self.advice_on(call, init, outcome, offers(RustCall::Push.call()) && !offers(RustCall::PushBack.call()))
    }

    fn word_changes(&self, call: Call, _: usize) -> Vec<WordChange> {
        self.with_a_word_on_keys(call)
    }

    fn may_vary(&self) -> bool {
        self.is(Trait::Unordered) || (self.is_distinct() && !self.is(Trait::Sorted))
    }

    fn is_keyed(&self) -> bool {
        self.kind != Kind::Sequence
    }

    fn is_distinct(&self) -> bool {
        matches!(self.kind, Kind::Map | Kind::Set | Kind::PriorityQueue)
    }

    fn is_heap(&self) -> bool {
        matches!(self.kind, Kind::Heap | Kind::PriorityQueue)
    }

    fn family(&self) -> &'static str {
        if self.is_keyed() { "rust-keyed" } else { "rust" }
    }

    fn mapped_values(&self) -> Option<usize> {
        if matches!(self.kind, Kind::Map | Kind::PriorityQueue) { self.mapped } else { self.values }
    }

    fn min_len(&self) -> usize {
        self.min_len
    }

    fn own_calls(&self) -> &[Call] {
        &self.own.calls
    }

    fn laws(&self) -> &[Call] {
        &self.own.laws
    }

    #[inline]
    fn holds(&self, element: Elem) -> bool {
        element.is_some_and(|value| value >= 0 && self.values.is_none_or(|limit| (value as usize) < limit))
    }

    fn labels(&self, call: Call) -> &[String] {
        if call == RustCall::Noop.call() { &self.noops } else { &self.constructors }
    }

    fn spelling(&self) -> Vec<String> {
        self.words()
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
