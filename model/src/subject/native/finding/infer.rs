//! What is worked out once a description is whole: a keyed collection's order and, under `..`, a fixed capacity.

use super::super::input::{Input, Setting};
use super::super::reply::Plain;
use super::super::sequence::FILLERS;
use super::super::{Element, Sequence};
use crate::contract::rust::{Kind, RustCall as C, Trait, successor};
use crate::subject::guard::guard;
use crate::vocabulary::{Args, Contract, Outcome};

/// A greater capacity is left for the search to run into, which it will not.
const MOST_TRIED: i64 = 1 << 14;

/// Some calls are a way to use a method of another name.
fn method_name(call: C) -> &'static str {
    match call {
        C::DrainAll => "drain",
        C::ExtractAllIf => "extract_if",
        C::OrInsert | C::OrInsertWith | C::AndModify | C::EntryGet | C::EntryInsert | C::EntryRemove => "entry",
        _ => call.spec().name,
    }
}

#[doc(hidden)]
impl<S: 'static, E: Element> Sequence<S, E> {
    /// The start of `..`.
    #[must_use]
    pub fn finding(self) -> Self {
        let subject = Sequence { finds_methods: true, is_panic_safe: true, ..self };
        if subject.fresh.is_none() {
            return subject;
        }
        subject.method(C::New, |_, input| input.made::<Plain>((input.setting.fresh)()))
    }

    #[must_use]
    pub fn with_unknown_cursor(mut self, is_there: bool) -> Self {
        let advice =
            "left out `cursor_mut`, as crates differ on where it starts; name its kind, as in `cursor_mut { .. }`";
        self.findings.extend(is_there.then(|| advice.to_owned()));
        self
    }

    /// Only a map's or a slab's `retain` can write.
    #[must_use]
    pub fn retaining(self, writes: bool) -> Self {
        let can_write = writes && matches!(self.rust().kind, Kind::Map | Kind::Slab);
        self.rather_as(!can_write, C::KeyedRetain, C::Retain)
    }

    #[must_use]
    pub fn finish(mut self) -> Self {
        self = self.with_order();
        if self.finds_methods {
            self = self.without_comparisons_of_own_elements();
            self.infer_capacity();
        }
        let profile = self.rust();
        let names = |is_wanted: &dyn Fn(C) -> bool| {
            let calls = C::ALL.iter().filter(|&&call| call.is_on_collection() && self.has(call) && is_wanted(call));
            let mut names: Vec<&str> = calls.copied().map(method_name).collect();
            names.retain(|name| !["contents", "drop", "noop"].contains(name));
            names.sort_unstable();
            names.dedup();
            names
        };
        let found = names(&|call| profile.has(None, call.call()));
        let mut left_out = names(&|call| profile.is_keyed() && !profile.has(None, call.call()));
        left_out.retain(|name| !found.contains(name));
        let advice = if profile.is_ordered() || !matches!(profile.kind, Kind::Map | Kind::Set | Kind::Slab) {
            format!("which mean nothing under the profile `{}`", self.profile)
        } else {
            "which need an order; say `sorted` or `insertion_order` if it has one".to_owned()
        };
        let remarks = [
            self.finds_methods.then(|| format!("found these methods: {}", found.join(", "))),
            (!left_out.is_empty()).then(|| format!("left out {}, {advice}", left_out.join(", "))),
        ];
        self.findings.splice(..0, remarks.into_iter().flatten());
        self
    }

    /// Some methods exist only where there is an order of that sort.
    fn with_order(self) -> Self {
        let has_any = |calls: &[C]| calls.iter().any(|&call| self.has(call));
        let order = match self.rust().kind {
            Kind::Sequence | Kind::Heap | Kind::PriorityQueue => return self,
            _ if self.rust().is_ordered() => None,
            _ if has_any(&[C::GetIndex, C::SlabPushBack, C::SlabPushFront]) => Some(Trait::InsertionOrder),
            _ => has_any(&[C::KeyRange, C::SplitOffKey]).then_some(Trait::Sorted),
        };
        let subject = order.into_iter().fold(self, Sequence::with);
        // The range that `extract_if` takes is one of positions where there are such.
        let by_position = subject.rust().is(Trait::InsertionOrder);
        subject.rather_as(by_position, C::ExtractKeysIf, C::ExtractPositionsIf)
    }

    /// The `Ord` of an element type of the user's own need not go by its value.
    fn without_comparisons_of_own_elements(self) -> Self {
        let by_ord = [C::Sort, C::SortUnstable, C::BinarySearch, C::Cmp, C::PartialCmp];
        by_ord.into_iter().filter(|_| !E::ACTS_AS_ITS_VALUE).fold(self, Sequence::remove)
    }

    /// Fills a new instance to what its `capacity()` says, and sees whether it takes one more.
    fn infer_capacity(&mut self) {
        let Some(fresh) = self.fresh.as_deref().filter(|_| self.rust().capacity.is_none()) else { return };
        let filler = [C::TryPush].into_iter().chain(FILLERS).find(|&call| self.methods.get(call).is_some());
        let (setting, values) =
            (Setting { fresh, limit: 0.into(), spare_listing: Vec::new().into() }, self.rust().values);
        let trial = || {
            let mut instance = fresh();
            let mut ask = |call: C, value: i32| {
                let args = Args { value: Some(value), ..Args::NONE };
                Some(self.methods.get(call)?(&mut instance, &Input::new(&args, &setting)))
            };
            let (filler, mut value) = (filler.filter(|&call| !matches!(call, C::Extend | C::FromIter))?, 0);
            let Outcome::Int(capacity @ ..=MOST_TRIED) = ask(C::Capacity, 0)? else { return None };
            for _ in 0..capacity {
                ask(filler, value);
                value = successor(value, values);
            }
            let is_full = ask(C::IsFull, 0) == Some(Outcome::Bool(true));
            let pushed = ask(filler, value)?;
            let is_refused = pushed == Outcome::Err || (filler == C::TryPush && pushed != Outcome::Ok);
            let overwrites = !is_refused && is_full && pushed != Outcome::Some(value.into());
            (ask(C::Len, 0)? == Outcome::Int(capacity) && (is_full || is_refused)).then_some((capacity, overwrites))
        };
        // A type that panics when it is full gets the search's advice to state its capacity.
        let Ok(Some((capacity, overwrites))) = guard(trial) else { return };
        let profile = self.rust_mut();
        (profile.capacity, profile.overwrites) = (Some(capacity as usize), overwrites || profile.overwrites);
        let when_full = if overwrites { ", and that a push overwrites when it is full" } else { "" };
        self.findings.push(format!("found that its capacity is fixed at {capacity}{when_full}"));
    }
}
