//! What is worked out once a description is whole: a keyed collection's order and, under `..`, a fixed capacity
//! and whether handles are unique.

use super::super::adapter::{Adapter, fillers};
use super::super::input::{Input, Setting};
use super::super::methods::{Method, calls_that};
use super::super::reply::Plain;
use super::super::{Element, Sequence};
use super::handles;
use crate::contract::rust::{Kind, RustCall as C, RustProfile, Trait, successor};
use crate::subject::guard::guard;
use crate::vocabulary::{Args, Contract, Effect, Outcome, Param, sort_by};

/// A greater capacity is left for the search to run into, which it will not.
const MOST_TRIED: i64 = 1 << 14;

/// Some calls are a way to use a method of another name.
pub(in super::super) fn method_name(call: C) -> &'static str {
    match call {
        C::DrainAll => "drain",
        C::DrainFilter => "drain_filter",
        C::ExtractAllIf => "extract_if",
        C::OrInsert | C::OrInsertWith | C::AndModify | C::EntryGet | C::EntryInsert | C::EntryRemove => "entry",
        _ => call.spec().name,
    }
}

/// Whether the adapter has a call. The code that takes this is compiled once for all types.
type Has<'a> = &'a dyn Fn(C) -> bool;

/// Says which methods `..` has found, and which of the subject's the profile has no use for.
fn remarks_on_methods(has: Has<'_>, profile: &RustProfile, finds_methods: bool) -> Vec<String> {
    let (mut found, mut left_out) = (Vec::new(), Vec::new());
    for call in calls_that(&|call| call.is_on_collection() && has(call)) {
        match method_name(call) {
            "contents" | "drop" | "noop" => {}
            name if profile.has(None, call.call()) => found.push(name),
            name if profile.is_keyed() => left_out.push(name),
            _ => {}
        }
    }
    left_out.retain(|name| !found.contains(name));
    let constructors = profile.constructors.iter().filter(|_| profile.has(None, C::From.call()));
    for label in profile.noops.iter().chain(constructors) {
        found.push(label);
    }
    let advice = if profile.is_ordered() || !matches!(profile.kind, Kind::Map | Kind::Set | Kind::Slab) {
        "which cannot be judged on a collection of this kind and order"
    } else {
        "as no order is known; say `sorted` or `insertion_order` if it has one"
    };
    let listed = |mut names: Vec<&str>| {
        sort_by(&mut names, &Ord::cmp);
        names.dedup();
        names.join(", ")
    };
    let mut remarks = Vec::from_iter(finds_methods.then(|| format!("found these methods: {}", listed(found))));
    let tests = |call: C| has(call) && profile.has(None, call.call());
    if finds_methods && tests(C::OrInsert) && !tests(C::EntryGet) {
        let advice = "to test an entry's `Occupied` and `Vacant` too, name its type, as in `entry { my_map::Entry }`";
        remarks.push(advice.to_owned());
    }
    let has_effect = |effect: Effect| !calls_that(&|call| call.spec().effect == effect && tests(call)).is_empty();
    if finds_methods && has_effect(Effect::Grow) && !has_effect(Effect::Shrink) {
        let advice = "found no method that removes one element; name any that comes from a trait or has another name";
        remarks.push(advice.to_owned());
    }
    remarks.extend((!left_out.is_empty()).then(|| format!("left out {}, {advice}", listed(left_out))));
    remarks
}

fn remark_on_other_capacities(constructors: &[String]) -> Option<String> {
    (!constructors.is_empty())
        .then(|| format!("left out `{}`, as what it makes has another capacity", constructors.join("`, `")))
}

/// Some methods exist only where there is an order of that sort.
fn implied_order(has: Has<'_>, profile: &RustProfile) -> Option<Trait> {
    let has_any = |calls: &[C]| calls.iter().any(|call| has(*call));
    match profile.kind {
        Kind::Sequence | Kind::Heap | Kind::PriorityQueue => None,
        _ if profile.is_ordered() => None,
        _ if has_any(&[C::GetIndex, C::SlabPushBack, C::SlabPushFront]) => Some(Trait::InsertionOrder),
        _ => has_any(&[C::KeyRange, C::SplitOffKey]).then_some(Trait::Sorted),
    }
}

/// Makes a call with an element or a handle's number, and with 0 for any other number, if the subject has that call.
pub(super) type Ask<'a> = &'a mut dyn FnMut(C, i32) -> Option<Outcome>;

/// Whether the least of three keys comes first, though it was inserted neither first nor last.
fn sorts_its_keys(ask: Ask<'_>, filler: C, profile: &RustProfile) -> Option<()> {
    for key in [1, 0, 2].into_iter().filter(|&key| profile.holds(Some(key))) {
        ask(filler, key).filter(Outcome::returned)?;
    }
    let is_least_first = matches!(ask(C::GetIndex, 0)?, Outcome::Some(0) | Outcome::Entry((Some(0), _)));
    (is_least_first && ask(C::Len, 0)? == Outcome::Int(3)).then_some(())
}

/// What an insertion does when there is no room.
#[derive(Clone, Copy, PartialEq)]
enum WhenFull {
    Refuses,
    Overwrites,
    /// It neither stores the element nor says so. No description allows that, so the search reports it.
    Ignores,
    Panics,
}

/// Fills a new instance to what its `capacity()` says, or without one until it `is_full`. Gives the number of elements,
/// and the value of the next.
fn fill(ask: Ask<'_>, filler: C, profile: &RustProfile) -> Option<(i64, i32)> {
    let claimed = match ask(C::Capacity, 0) {
        Some(Outcome::Int(capacity @ ..=MOST_TRIED)) => Some(capacity),
        Some(_) => return None,
        None => None,
    };
    let mut value = 0;
    for count in 0..=MOST_TRIED {
        if claimed == Some(count) || (claimed.is_none() && ask(C::IsFull, 0)? == Outcome::Bool(true)) {
            return Some((count, value));
        }
        ask(filler, value).filter(Outcome::returned)?;
        value = successor(value, profile.values);
    }
    None
}

/// Sees whether a full instance takes one more element, and gives its capacity if not.
fn fixed_capacity(ask: Ask<'_>, filler: C, profile: &RustProfile) -> Option<(usize, WhenFull)> {
    let (capacity, value) = fill(ask, filler, profile)?;
    let is_full = ask(C::IsFull, 0) == Some(Outcome::Bool(true));
    let when_full = match ask(filler, value)? {
        pushed if !pushed.returned() => is_full.then_some(WhenFull::Panics)?,
        Outcome::Err => WhenFull::Refuses,
        pushed if filler == C::TryPush && pushed != Outcome::Ok => WhenFull::Refuses,
        _ if !is_full => return None,
        pushed if pushed == Outcome::Some(value.into()) => WhenFull::Refuses,
        _ => match ask(C::Contents, 0) {
            Some(Outcome::List(held)) if !held.contains(&Some(value)) => WhenFull::Ignores,
            _ => WhenFull::Overwrites,
        },
    };
    (ask(C::Len, 0)? == Outcome::Int(capacity)).then_some((capacity as usize, when_full))
}

fn single_filler(has: Has<'_>) -> Option<C> {
    let mut singles = [C::TryPush].into_iter().chain(fillers()).filter(|call| !matches!(call, C::Extend | C::FromIter));
    singles.find(|call| has(*call))
}

#[doc(hidden)]
impl<S: 'static, E: Element> Adapter<S, E> {
    /// The start of `..`.
    #[must_use]
    pub fn finding(self) -> Self {
        let subject = Adapter { finds_methods: true, is_panic_safe: true, ..self };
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

    /// A lookup by path does not go through `Deref`. A slice's methods are known without one.
    #[must_use]
    pub fn dereferencing_to(mut self, target: Option<String>) -> Self {
        let remark = |target: String| {
            format!("`..` does not see the methods that come through `Deref` from {target}; name those beside it")
        };
        self.findings.extend(target.filter(|target| !target.starts_with('[')).map(remark));
        self
    }

    /// Only a map's or a slab's `retain` can write. A trace spells it in one way, whether it does or not.
    #[must_use]
    pub fn retaining(self, writes: bool) -> Self {
        if matches!(self.rust().kind, Kind::Map | Kind::Slab) {
            return self.writing_if(writes, C::KeyedRetain);
        }
        self.rather_as(true, C::KeyedRetain, C::Retain)
    }

    /// The end of a collection's description.
    pub fn finish(self) -> Sequence<S, E> {
        Sequence::new(self, Self::complete)
    }

    fn complete(mut self) -> Self {
        if let Some(order) = implied_order(&|call| self.has(call), self.rust()) {
            // Sorted collections can have positions too.
            let is_sorted = self.has(C::GetIndex) && self.try_out(sorts_its_keys).is_some();
            self.rust_mut().add(if is_sorted { Trait::Sorted } else { order });
        }
        // The range that `extract_if` takes is one of positions where there are such.
        let by_position = self.rust().is(Trait::InsertionOrder);
        self = self.rather_as(by_position, C::ExtractKeysIf, C::ExtractPositionsIf);
        if self.finds_methods {
            self = self.without_comparisons_of_own_elements();
            self.infer_capacity();
            self = self.without_is_full_if_it_grows().without_constructors_of_other_capacities();
            self.guess_unique_handles();
        }
        let remarks = remarks_on_methods(&|call| self.has(call), self.rust(), self.finds_methods);
        self.findings = [remarks, self.findings.clone()].concat();
        self
    }

    /// Only a guess, as such a type may still say that it starts afresh after `clear`.
    fn guess_unique_handles(&mut self) {
        let is_open = self.rust().kind == Kind::Slab && !self.rust().is(Trait::UniqueHandles) && !self.repeats_handles;
        if is_open && self.try_out(handles::keeps_handles_unique).is_some() {
            self.required_profile = Some(self.profile.clone());
            self.rust_mut().add(Trait::UniqueHandles);
            self.findings.push(handles::REMARK.to_owned());
        }
    }

    /// The `Ord` of an element type of the user's own need not go by its value.
    fn without_comparisons_of_own_elements(self) -> Self {
        let by_ord = [C::Sort, C::SortUnstable, C::BinarySearch, C::Cmp, C::PartialCmp];
        by_ord.into_iter().filter(|_| !E::ACTS_AS_ITS_VALUE).fold(self, Adapter::remove)
    }

    /// std has no `is_full`, and a type that grows may mean by it that the next insertion allocates.
    fn without_is_full_if_it_grows(mut self) -> Self {
        if self.rust().capacity.is_some() || !self.has(C::IsFull) {
            return self;
        }
        self.findings.push("left out `is_full`, as no fixed capacity was found; `capacity = N` states one".to_owned());
        self.remove(C::IsFull)
    }

    /// The model gives every instance one capacity, but where that is set at run time, a constructor may choose its own.
    fn without_constructors_of_other_capacities(mut self) -> Self {
        let Some(capacity) = self.rust().capacity.map(Outcome::count) else { return self };
        // Otherwise `capacity()` is about memory, and says nothing of the bound.
        if self.methods.get(C::New).and_then(|new| self.capacity_made_by(new)).as_ref() != Some(&capacity) {
            return self;
        }
        let differs = |subject: &Self, make: &Method<'static, S, S, E>| {
            subject.capacity_made_by(make).is_some_and(|made| made != capacity)
        };
        let mut left_out = Vec::new();
        for call in [C::Default, C::WithCapacity, C::FromIter, C::FromSlice] {
            if self.methods.get(call).is_some_and(|make| differs(&self, make)) {
                left_out.push(call.spec().name.to_owned());
                self = self.remove(call);
            }
        }
        let mut label = 0;
        for (call, method) in std::mem::take(&mut self.labelled) {
            if call == C::From && differs(&self, &method) {
                left_out.push(self.rust_mut().constructors.remove(label));
            } else {
                label += usize::from(call == C::From);
                self.labelled.push((call, method));
            }
        }
        self.findings.extend(remark_on_other_capacities(&left_out));
        self
    }

    fn fresh_for_trial(&self) -> Option<&dyn Fn() -> S> {
        self.fresh.as_deref().filter(|_| self.may_try_out)
    }

    /// What `capacity()` says of an instance that is made with room for one element, or from a list of one.
    fn capacity_made_by(&self, make: &Method<'static, S, S, E>) -> Option<Outcome> {
        let (fresh, capacity) = (self.fresh_for_trial()?, self.methods.get(C::Capacity)?);
        let setting = Setting { fresh, limit: 0.into(), spare_listing: Vec::new().into() };
        let run = || {
            let args = Args { numbers: [1, 0], values: vec![Some(0)], ..Args::NONE };
            let input = Input::new(&args, &setting);
            make.call(&mut fresh(), &input);
            Some(capacity.call(&mut input.made.take()?.sequence, &input))
        };
        guard(run).ok()?
    }

    /// Runs a trial on a new instance.
    fn try_out<T>(&self, trial: fn(Ask<'_>, C, &RustProfile) -> Option<T>) -> Option<T> {
        let (fresh, filler) = (self.fresh_for_trial()?, single_filler(&|call| self.has(call))?);
        let setting = Setting { fresh, limit: (MOST_TRIED as usize).into(), spare_listing: Vec::new().into() };
        let run = || {
            let mut instance = fresh();
            let ask = &mut |call: C, value: i32| {
                let number = if call.call().takes(Param::Ticket) { value.into() } else { 0 };
                let args = Args { value: Some(value), numbers: [number, 0], ..Args::NONE };
                let method = self.methods.get(call)?;
                Some(guard(|| method.call(&mut instance, &Input::new(&args, &setting))).unwrap_or_else(|panic| panic))
            };
            trial(ask, filler, self.rust())
        };
        guard(run).ok()?
    }

    fn infer_capacity(&mut self) {
        if self.rust().capacity.is_some() {
            return;
        }
        let Some((capacity, when_full)) = self.try_out(fixed_capacity) else { return };
        // A panic may come of a bug in growing, so such a type gets the search's advice to state its capacity.
        let may_grow = size_of::<S>() < capacity * size_of::<E>() || capacity == 0 || self.has(C::Reserve);
        if when_full == WhenFull::Panics && may_grow {
            return;
        }
        let overwrites = when_full == WhenFull::Overwrites;
        let profile = self.rust_mut();
        (profile.capacity, profile.overwrites) = (Some(capacity), overwrites || profile.overwrites);
        let when_full = match when_full {
            WhenFull::Overwrites => ", and that a push overwrites when it is full",
            WhenFull::Ignores => ", and that a push drops its element when it is full",
            WhenFull::Refuses | WhenFull::Panics => "",
        };
        self.findings.push(format!("found that its capacity is fixed at {capacity}{when_full}"));
    }
}
