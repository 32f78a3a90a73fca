//! Iterator and its companion traits: a queue of the elements left.

use std::ops::Range;
use std::sync::Arc;

use super::keyed::EntrySource;
use super::{Content, HandleState, RustCall as C, RustModel, RustProfile, rules};
use crate::vocabulary::{Args, Elem, Handle, Modifier, Outcome, Permitted, Returns, Rule, Step, Yields};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct IteratorState {
    pub(super) left: Content,
    /// It has returned `None`.
    pub(super) ended: bool,
    /// An exact size is no such promise, as it says only how many elements come before the next `None`.
    pub(super) fused: bool,
    pub(super) exact: bool,
    pub(super) loan: Option<Box<MutableLoan>>,
    /// Where the order is open: how many of `left` have been skipped, and so are gone, though not which.
    pub(super) skipped: Option<usize>,
    /// `left` is only as much as is known, from the end that the iterator is driven from.
    pub(super) goes_on: bool,
    /// Where elements stand for the items of a lone iterator: the text of each.
    pub(super) texts: Option<Arc<[Box<str>]>>,
    /// What has left by the front, if the subject has a call that may bring it back.
    pub(super) passed: Vec<Elem>,
    pub(super) source: Option<Box<EntrySource>>,
}

/// What ties an iterator to a sequence that it can change.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct MutableLoan {
    pub sequence: Handle,
    pub maker: C,
    /// The maker's.
    pub args: Args,
    /// The part of the sequence that the iterator has not reached.
    pub ahead: Range<usize>,
    /// What the sequence may hold besides its content, if the iterator is interrupted.
    pub strays: Vec<Elem>,
}

pub(super) fn rule_of(call: C) -> Rule {
    match call {
        C::Next | C::NextBack | C::Walk | C::WalkBack => rules::NEXT,
        C::Nth | C::NthBack => rules::NTH,
        C::Fold | C::Rfold => rules::FOLD,
        C::SizeHint | C::IterLen => rules::EXACT,
        C::IterLast => rules::LAST,
        C::Count => rules::COUNT,
        C::IterClone => rules::ITER_CLONE,
        C::IterAsSlice => rules::ITER_AS_SLICE,
        C::IterDebug => rules::ITER_DEBUG,
        C::IterDrop | C::Forget => rules::DROP,
        C::ForEach => rules::FOR_EACH,
        C::Collect => rules::COLLECT,
        C::Reduce => rules::REDUCE,
        C::Partition => rules::PARTITION,
        C::Sum => rules::SUM,
        C::Product => rules::PRODUCT,
        C::Find => rules::FIND,
        C::FindMap => rules::FIND_MAP,
        C::Position => rules::POSITION,
        C::Any => rules::ANY,
        C::All => rules::EVERY,
        C::Rfind => rules::RFIND,
        C::Rposition => rules::RPOSITION,
        C::Min => rules::MIN,
        C::Max => rules::MAX,
        C::MinBy => rules::MIN_BY,
        C::MaxBy => rules::MAX_BY,
        C::MinByKey => rules::MIN_BY_KEY,
        C::MaxByKey => rules::MAX_BY_KEY,
        C::IsSorted => rules::IS_SORTED,
        C::IsSortedBy => rules::IS_SORTED_BY,
        C::IsSortedByKey => rules::IS_SORTED_BY_KEY,
        C::IterCmp => rules::CMP,
        C::IterPartialCmp => rules::PARTIAL_CMP,
        C::IterEq => rules::EQ,
        C::Ne => rules::NE,
        C::Lt => rules::LT,
        C::Le => rules::LE,
        C::Gt => rules::GT,
        C::Ge => rules::GE,
        _ => unreachable!("{call:?} is not a call on an iterator"),
    }
}

impl IteratorState {
    pub(super) fn new(left: Content, maker: C, profile: &RustProfile) -> IteratorState {
        IteratorState {
            fused: profile.fused.has(maker),
            exact: profile.exact.has(maker),
            ..IteratorState::over(left, super::keyed::keeps_order(profile, Some(maker)))
        }
    }

    /// One that promises nothing but its elements.
    pub(super) fn over(left: Content, is_ordered: bool) -> IteratorState {
        let (skipped, passed) = ((!is_ordered).then_some(0), Vec::new());
        let (ended, fused, exact, goes_on) = (false, false, false, false);
        IteratorState { left, ended, fused, exact, loan: None, skipped, goes_on, texts: None, passed, source: None }
    }

    pub(super) fn lone(yields: &Yields, maker: C, profile: &RustProfile) -> IteratorState {
        let mut left = Content::from(&yields.items[..]);
        if maker.makes_backwards() {
            left.reverse();
        }
        let texts = (!yields.texts.is_empty()).then(|| yields.texts.as_slice().into());
        IteratorState { goes_on: yields.goes_on, texts, ..IteratorState::new(left, maker, profile) }
    }

    /// How many elements it has yet to yield, as far as they are known.
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.left.len() - self.skipped.unwrap_or(0)
    }

    pub(super) fn shown(&self, index: usize) -> Outcome {
        let element = self.left[index];
        match (&self.texts, &self.source, element) {
            (Some(texts), _, Some(place)) => Outcome::Text(texts[place as usize].clone()),
            (_, Some(source), Some(element)) => source.shown(element),
            _ => Outcome::element(element),
        }
    }

    pub(super) fn specifies(&self, call: C, args: &Args) -> bool {
        if matches!(call, C::IterDrop | C::Forget) {
            return true;
        }
        let stays_within_known = || match call {
            C::SizeHint | C::IterLen | C::IterClone => true,
            _ => {
                self.skipped.is_none() && !call.consumes() && call != C::Rposition && self.target(call, args).is_some()
            }
        };
        (!self.ended || self.fused)
            && (!call.compares_iterators() || args.size(0) <= self.left.len())
            && (!call.needs_ord() || self.texts.is_none())
            && (!self.goes_on || stays_within_known())
            && (self.skipped.is_none() || self.specifies_in_any_order(call, args))
            && self.source.as_ref().is_none_or(|source| source.specifies(call))
    }

    /// The place, among those left, of the one element that the call gives or stops at.
    pub(super) fn target(&self, call: C, args: &Args) -> Option<usize> {
        let (left, mut places) = (&self.left, 0..self.left.len());
        match call {
            C::Next => places.next(),
            C::NextBack | C::IterLast => places.next_back(),
            C::Nth => places.nth(args.size(0)),
            C::NthBack => places.nth_back(args.size(0)),
            C::Find | C::FindMap | C::Position | C::Any => places.find(|&place| args.passes(left[place])),
            C::All => places.find(|&place| !args.passes(left[place])),
            C::Rfind | C::Rposition => places.rfind(|&place| args.passes(left[place])),
            C::Min => places.min_by_key(|&place| left[place]),
            C::Max => places.max_by_key(|&place| left[place]),
            C::MinBy | C::MinByKey => places.min_by_key(|&place| args.key(left[place])),
            C::MaxBy | C::MaxByKey => places.max_by_key(|&place| args.key(left[place])),
            _ => None,
        }
    }

    /// The places of the elements that the call uses up.
    fn passed(&self, call: C, target: Option<usize>) -> Range<usize> {
        match target.filter(|_| !call.consumes()) {
            Some(place) if call.goes_backwards() => place..self.left.len(),
            Some(place) => 0..place + 1,
            None => 0..self.left.len(),
        }
    }

    /// The elements that the call uses up, in its own direction.
    fn visits(&self, call: C, target: Option<usize>) -> Outcome {
        let passed = self.left[self.passed(call, target)].iter().copied();
        Outcome::List(if call.goes_backwards() { passed.rev().collect() } else { passed.collect() })
    }

    pub(super) fn permit<'a>(&'a self, call: C, args: &'a Args) -> Permitted<'a> {
        let in_any_order = self.skipped.and_then(|_| self.permit_in_any_order(call, args));
        let permitted = in_any_order.unwrap_or_else(|| self.permit_in_order(call, args));
        let permitted = permitted.under(
            self.ended && matches!(rule_of(call), rule if rule == rules::NEXT || rule == rules::NTH),
            rules::FUSED,
        );
        match &self.source {
            Some(source) if call.gives_items(args) => source.with_values(permitted),
            _ => permitted,
        }
    }

    /// For an iterator that has more than the `known` elements left.
    fn permit_size_beyond(&self, call: C, known: i64) -> Permitted<'static> {
        let is_exact = self.exact;
        let suffices = move |outcome: &Outcome| match *outcome {
            Outcome::Int(len) => call == C::IterLen && len >= known,
            Outcome::Hint(lower, upper) if call == C::SizeHint => {
                upper.is_none_or(|upper| upper >= known && upper >= lower) && (!is_exact || upper == Some(lower))
            }
            _ => false,
        };
        let example =
            if call == C::IterLen { Outcome::Int(known + 1) } else { Outcome::Hint(known + 1, Some(known + 1)) };
        let rule = if is_exact { rules::EXACT } else { rules::SIZE_HINT };
        Permitted::returns(rule, Returns::matching("room for the items that are known", example, suffices))
    }

    fn permit_in_order(&self, call: C, args: &Args) -> Permitted<'static> {
        let (left, len, target) = (&self.left, self.len(), self.target(call, args));
        let order = || left[args.size(0)..].cmp(&left[..args.size(0)]);
        let outcome = match call {
            _ if args.modifier == Some(Modifier::Logged) => self.visits(call, target),
            C::Walk | C::WalkBack | C::Fold | C::Rfold | C::ForEach | C::Reduce => self.visits(call, None),
            C::Collect | C::Sum | C::Product | C::IterAsSlice => self.visits(call, None),
            C::Partition => {
                let (picked, others): (Vec<Elem>, Vec<Elem>) = left.iter().partition(|&&element| args.picks(element));
                Outcome::List([picked, others].concat())
            }
            C::Position | C::Rposition => target.map_or(Outcome::None, |place| Outcome::Some(place as i64)),
            C::Any => Outcome::Bool(target.is_some()),
            C::All => Outcome::Bool(target.is_none()),
            C::IsSorted => Outcome::Bool(left.is_sorted()),
            C::IsSortedBy | C::IsSortedByKey => Outcome::Bool(left.is_sorted_by_key(|&element| args.key(element))),
            C::IterCmp => Outcome::Int(order() as i64),
            C::IterPartialCmp => Outcome::Some(order() as i64),
            C::IterEq => Outcome::Bool(order().is_eq()),
            C::Ne => Outcome::Bool(order().is_ne()),
            C::Lt => Outcome::Bool(order().is_lt()),
            C::Le => Outcome::Bool(order().is_le()),
            C::Gt => Outcome::Bool(order().is_gt()),
            C::Ge => Outcome::Bool(order().is_ge()),
            C::SizeHint | C::IterLen if self.goes_on => return self.permit_size_beyond(call, len as i64),
            C::Count | C::IterLen => Outcome::count(len),
            C::IterClone | C::IterDebug | C::IterDrop | C::Forget => Outcome::Ok,
            C::SizeHint if self.exact => Outcome::hint((len, Some(len))),
            C::SizeHint => {
                let includes = move |outcome: &Outcome| matches!(*outcome, Outcome::Hint(lower, upper) if (lower..=upper.unwrap_or(i64::MAX)).contains(&(len as i64)));
                let example = Outcome::hint((len, Some(len)));
                return Permitted::returns(
                    rules::SIZE_HINT,
                    Returns::matching("bounds on what is left", example, includes),
                );
            }
            _ => Outcome::option(target.map(|place| left[place])),
        };
        Permitted::returns(rule_of(call), outcome)
    }
}

impl MutableLoan {
    /// Follows `extract_if` until it has yielded `count` more elements, or with `None` to the end of its range.
    fn extract(&mut self, content: &mut Content, count: Option<usize>, profile: &RustProfile) {
        let (mut kept, mut extracted) = (Vec::new(), 0);
        for &element in &content[self.ahead.clone()] {
            if count == Some(extracted) {
                break;
            } else if self.args.picks(element) {
                extracted += 1;
            } else {
                kept.push(profile.written(element, &self.args));
            }
        }
        let start = self.ahead.start;
        content.splice(start..start + kept.len() + extracted, &kept);
        self.ahead = start + kept.len()..self.ahead.end - extracted;
    }
}

/// The places of the elements that the call hands to the caller, who may write to them.
fn handed_out(call: C, target: Option<usize>, len: usize) -> Range<usize> {
    match (call, target) {
        (C::Walk | C::WalkBack | C::Fold | C::Rfold | C::ForEach, _) => 0..len,
        (C::Position | C::Rposition | C::Any | C::All, _) | (_, None) => 0..0,
        (_, Some(place)) => place..place + 1,
    }
}

impl RustModel<'_> {
    pub(super) fn follow_iterator(&mut self, step: &Step, call: C, outcome: &Outcome) {
        self.follow_items_of_entries(step.on, call, &step.args, outcome);
        let HandleState::Iterator(iterator) = &mut self.handles[step.on] else { return };
        match call {
            C::SizeHint | C::IterLen | C::IterAsSlice | C::IterDebug => return,
            C::IterDrop => return self.handles.remove(step.on),
            C::Forget => return self.interrupt_borrower(step.on),
            C::IterClone => {
                let twin = HandleState::Iterator(iterator.clone());
                return self.handles.bind(step, twin);
            }
            _ if iterator.skipped.is_some() => {
                let is_still_known = iterator.follow_in_any_order(call, &step.args, outcome);
                if !is_still_known {
                    self.handles.remove(step.on);
                }
                return;
            }
            _ => {}
        }
        let (len, target) = (iterator.left.len(), iterator.target(call, &step.args));
        let passed = iterator.passed(call, target).len();
        iterator.ended |= target.is_none();
        if call.goes_backwards() {
            iterator.left.truncate(len - passed)
        } else {
            let remembers = !self.profile.own.calls.is_empty();
            iterator.passed.extend(&iterator.left[..if remembers { passed } else { 0 }]);
            iterator.left.skip(passed)
        }

        if let Some(mut loan) = iterator.loan.take_if(|loan| loan.maker.extracts() || loan.args.increments()) {
            let (profile, content) = (self.profile, self.sequence(loan.sequence));
            if loan.maker.extracts() {
                loan.extract(content, (target.is_some() && !call.consumes()).then_some(passed), profile);
            } else {
                profile.increment(&mut content[loan.ahead.start..][handed_out(call, target, len)]);
                loan.ahead.start += if call.goes_backwards() { 0 } else { passed };
            }
            if let HandleState::Iterator(iterator) = &mut self.handles[step.on] {
                iterator.loan = Some(loan);
            }
        }
        if call.consumes() {
            self.handles.remove(step.on);
        }
    }
}
