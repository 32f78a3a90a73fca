//! The subject that the macros build: a table of the methods that a type offers.

use std::ops::RangeInclusive;

use super::borrower::{Borrower, Description, Loan};
use super::input::{Input, Setting};
use super::reply::{Reply, Shape};
use super::session::Session;
use super::source::Items;
use super::{Element, element, naming, tracked};
use crate::contract::Profile;
use crate::contract::rust::{Owner, RustCall, RustProfile, maker};
use crate::subject::{Declaration, Feed, Subject, short_type_name};
use crate::vocabulary::{Binds, Call, Effect, Elem, Extras, Origin, Outcome, Param};

pub(super) type Method<'m, K, C, E> = Box<dyn Fn(&mut K, &Input<'_, C, E>) -> Outcome + 'm>;
pub(super) type Opener<C, E> = Box<dyn Fn(Loan<'_, C, E>, Borrower<'_, '_, C, E>)>;

/// The ways to fill a sequence, best first.
pub(super) const FILLERS: [RustCall; 7] = [
    RustCall::PushBack,
    RustCall::Push,
    RustCall::TryPush,
    RustCall::Insert,
    RustCall::PushFront,
    RustCall::Extend,
    RustCall::FromIter,
];

/// The methods of a `K`, which is the sequence `C` or a cursor on it.
pub struct Methods<'m, K, C, E> {
    by_call: Vec<Option<Method<'m, K, C, E>>>,
    /// What some of the calls cannot be given.
    pub(super) lacks: Vec<(RustCall, Extras)>,
}

impl<'m, K, C, E> Methods<'m, K, C, E> {
    pub(super) fn none() -> Self {
        Methods { by_call: Vec::new(), lacks: Vec::new() }
    }

    #[must_use]
    pub fn method<S: Shape>(
        mut self,
        call: RustCall,
        method: impl Fn(&mut K, &Input<'_, C, E>) -> Reply<S> + 'm,
    ) -> Self {
        self.lacks.push((call, S::LACKS));
        self.by_call.resize_with(self.by_call.len().max(call as usize + 1), || None);
        self.by_call[call as usize] = Some(Box::new(move |receiver, input| method(receiver, input).0));
        self
    }

    #[inline]
    pub(super) fn get(&self, call: RustCall) -> Option<&Method<'m, K, C, E>> {
        self.by_call.get(call as usize)?.as_ref()
    }
}

/// A Rust sequence `C` of elements `E` under test. [`sequence!`](crate::sequence) makes one.
pub struct Sequence<C, E> {
    name: String,
    declaration: Declaration,
    profile: Profile,
    pub(super) fresh: Option<Box<dyn Fn() -> C>>,
    /// Set for a lone iterator, whose `C` is only the store of its input.
    pub(super) from_items: Option<fn(Vec<E>) -> C>,
    pub(super) methods: Methods<'static, C, C, E>,
    pub(super) labelled: Vec<(RustCall, Method<'static, C, C, E>)>,
    pub(super) openers: Vec<(RustCall, Description, Opener<C, E>)>,
    is_panic_safe: bool,
    pub(super) is_leak_free: bool,
}

impl<C: 'static, E: Element> Sequence<C, E> {
    /// The name to use in reports and for the folder of saved traces. The default is the type's name.
    #[must_use]
    pub fn named(self, name: &str) -> Self {
        Sequence { name: name.to_owned(), declaration: Declaration { written_name: None, ..self.declaration }, ..self }
    }

    /// Also makes clones, drops, comparisons, closures and sources panic, has sources lie about their size, and
    /// forgets iterators. In [`sequence!`](crate::sequence), this is the word `panic_safe`.
    #[must_use]
    pub fn panic_safe(self) -> Self {
        Sequence { is_panic_safe: true, ..self }
    }

    /// Counts leaks even after a panic, which Rust itself allows. In [`sequence!`](crate::sequence), this is the word
    /// `leak_free`.
    #[must_use]
    pub fn leak_free(self) -> Self {
        Sequence { is_leak_free: true, ..self }
    }

    fn description(&self, maker: RustCall) -> Option<&Description> {
        self.openers.iter().find(|(call, ..)| *call == maker).map(|(_, description, _)| description)
    }

    /// Whether the adapter has what a call's modifier needs, besides the call itself.
    fn can_modify(&self, call: RustCall) -> bool {
        match call {
            RustCall::IterMut | RustCall::RangeMut => self.description(call).is_some_and(|it| it.is_writable),
            RustCall::Sort => E::LINEAGE.is_some() && self.methods.get(RustCall::Contents).is_some(),
            _ => !call.call().takes(Param::MEASURE) || self.methods.get(RustCall::Capacity).is_some(),
        }
    }

    fn rust_profile(&mut self) -> &mut RustProfile {
        match &mut self.profile {
            Profile::Rust(profile) => profile,
            Profile::Java(_) => unreachable!("a sequence has a Rust profile"),
        }
    }
}

/// The macros' builder.
#[doc(hidden)]
impl<C: 'static, E: Element> Sequence<C, E> {
    pub fn describe(default: Option<fn() -> C>) -> Self {
        Sequence {
            name: String::new(),
            declaration: Declaration::default(),
            profile: Profile::Rust(Box::new(RustProfile {
                values: element::usable_values::<E>(),
                ..RustProfile::default()
            })),
            fresh: default.map(|default| Box::new(default) as _),
            from_items: None,
            methods: Methods::none(),
            labelled: Vec::new(),
            openers: Vec::new(),
            is_panic_safe: false,
            is_leak_free: false,
        }
    }

    #[must_use]
    pub fn named_after(mut self, written: &str) -> Self {
        let (written, real) = (naming::tidy(written), short_type_name::<C>());
        (self.name, self.declaration.written_name) =
            if naming::is_generic(&written, &real) { (real, Some(written)) } else { (written, None) };
        self
    }

    /// A closure's type is named after the function that it is written in.
    #[must_use]
    pub fn declared_beside(mut self, closure: impl Fn()) -> Self {
        self.declaration.path = std::any::type_name_of_val(&closure);
        self
    }

    #[must_use]
    pub fn from_items(self, from_items: fn(Vec<E>) -> C) -> Self {
        let name = self.openers.first().map_or(self.name.clone(), |(_, description, _)| description.type_name.clone());
        Sequence { from_items: Some(from_items), name, ..self }
    }

    #[must_use]
    pub fn constructor(self, fresh: impl Fn() -> C + 'static) -> Self {
        Sequence { fresh: Some(Box::new(fresh)), ..self }
            .method(RustCall::New, |_, input| input.made::<super::reply::Plain>((input.setting.fresh)()))
    }

    #[must_use]
    pub fn capacity(mut self, capacity: usize) -> Self {
        self.rust_profile().capacity = Some(capacity);
        self
    }

    #[must_use]
    pub fn overwrites(mut self) -> Self {
        self.rust_profile().overwrites = true;
        self
    }

    /// Holds every iterator, named before or after, to `FusedIterator`'s promise.
    #[must_use]
    pub fn fused(mut self) -> Self {
        for &call in RustCall::ALL.iter().filter(|call| call.spec().binds == Binds::Iterator) {
            self.rust_profile().fused.set(call, true);
        }
        self
    }

    #[must_use]
    pub fn method<S: Shape>(
        mut self,
        call: RustCall,
        method: impl Fn(&mut C, &Input<'_, C, E>) -> Reply<S> + 'static,
    ) -> Self {
        self.rust_profile().unconventional.set(call, S::FALLIBLE != call.fallible_by_convention());
        self.methods = self.methods.method(call, method);
        self
    }

    #[must_use]
    pub fn lacking(mut self, call: RustCall, extras: Extras) -> Self {
        self.methods.lacks.push((call, extras));
        self
    }

    /// For a closure that was not marked `awkward`. It gets a `Vec` for a list, and none of the newer arguments.
    #[must_use]
    pub fn plain(self, call: RustCall) -> Self {
        let of_source = <Vec<E> as Items<E>>::LACKS;
        // `range_mut`'s modifier concerns its result, and asks nothing of the closure.
        self.lacking(call, Extras::EXCLUDED_START.with(of_source.only_if(call != RustCall::RangeMut)))
    }

    /// Lets a method serve as `contents`, unless another does.
    #[must_use]
    pub fn readable_by<S: Shape>(self, method: impl Fn(&mut C, &Input<'_, C, E>) -> Reply<S> + 'static) -> Self {
        if self.methods.get(RustCall::Contents).is_some() { self } else { self.method(RustCall::Contents, method) }
    }

    #[must_use]
    pub fn labelled<S>(
        mut self,
        call: RustCall,
        label: &str,
        method: impl Fn(&mut C, &Input<'_, C, E>) -> Reply<S> + 'static,
    ) -> Self {
        let profile = self.rust_profile();
        let labels = if call == RustCall::Noop { &mut profile.noops } else { &mut profile.constructors };
        let label = label.trim_start_matches("r#");
        assert!(!labels.iter().any(|known| known == label), "seqcheck: `{label}` is named twice");
        labels.push(label.to_owned());
        self.labelled.push((call, Box::new(move |receiver, input| method(receiver, input).0)));
        self
    }

    /// `open` is first run without a sequence, to learn what its iterator or cursor can do.
    #[must_use]
    pub fn borrower(mut self, call: RustCall, open: impl Fn(Loan<'_, C, E>, Borrower<'_, '_, C, E>) + 'static) -> Self {
        let mut description = Description::default();
        open(Loan::none(), Borrower::describing(&mut description));
        let profile = self.rust_profile();
        profile.fused.set(call, description.fused || profile.fused.has(call));
        profile.exact.set(call, description.calls.contains(&RustCall::IterLen));
        self.openers.insert(0, (call, description, Box::new(open)));
        self
    }
}

impl<C: 'static, E: Element> Subject for Sequence<C, E> {
    fn name(&self) -> &str {
        &self.name
    }

    fn profile(&self) -> &Profile {
        &self.profile
    }

    fn declaration(&self) -> Declaration {
        self.declaration.clone()
    }

    fn offers(&self, origin: Origin, call: Call) -> bool {
        let Some(call) = RustCall::of(call) else { return false };
        match maker(origin) {
            _ if matches!(call, RustCall::Forget | RustCall::ForgetCursor) && !self.is_panic_safe => false,
            Some(maker) => self.description(maker).is_some_and(|description| description.calls.contains(&call)),
            None if call.owner() != Owner::Seq => false,
            None => {
                call == RustCall::Drop
                    || self.methods.get(call).is_some()
                    || self.description(call).is_some()
                    || self.labelled.iter().any(|(labelled, _)| *labelled == call)
            }
        }
    }

    fn extras(&self, origin: Origin, call: Call) -> Extras {
        let Some(call) = RustCall::of(call) else { return Extras::NONE };
        let lacks = maker(origin).and_then(|maker| self.description(maker)).map_or(&self.methods.lacks, |it| &it.lacks);
        let lacked = lacks.iter().filter(|(lacking, _)| *lacking == call).map(|(_, extras)| *extras);
        lacked
            .fold(Extras::ALL, Extras::without)
            .without(Extras::MODIFIER.only_if(!self.can_modify(call)))
            .without(Extras::INJECTIONS.only_if(!self.is_panic_safe))
    }

    fn remarks(&self) -> Vec<String> {
        let shows_elements = |&call: &RustCall| {
            let is_blind = matches!(call, RustCall::Len | RustCall::IsEmpty | RustCall::IsFull | RustCall::Swap);
            let gives_one = call.is_on_element() && !is_blind && call.spec().effect != Effect::Grow;
            let gives_many = matches!(call, RustCall::Contents | RustCall::AsSlices | RustCall::MakeContiguous)
                || matches!(call, RustCall::AsMutSlice | RustCall::AsMutSlices | RustCall::ToVec | RustCall::IntoVec)
                || matches!(call.spec().binds, Binds::Iterator | Binds::Cursor);
            (gives_one || gives_many) && self.offers(None, call.call())
        };
        let remark = "no named method gives elements back, so the content was not checked; name `iter` or `contents`";
        (!RustCall::ALL.iter().any(shows_elements)).then(|| remark.to_owned()).into_iter().collect()
    }

    fn init_sizes(&self) -> RangeInclusive<usize> {
        let fillable = self.from_items.is_some() || FILLERS.iter().any(|&call| self.methods.get(call).is_some());
        0..=if fillable { usize::MAX } else { 0 }
    }

    fn run(&mut self, init: &[Elem], feed: &mut dyn Feed) -> Result<(), String> {
        let fresh = self.fresh.as_deref().ok_or_else(|| {
            format!("{} is not `Default`, so name its constructor: `new`, or `new = || ...`", self.name)
        })?;
        if matches!(&self.profile, Profile::Rust(profile) if profile.overwrites && profile.capacity.is_none()) {
            return Err(format!("{} says `overwrites`, so it needs `capacity = N` too", self.name));
        }
        if E::VALUES == Some(0) {
            return Err(format!("`Element::VALUES` of {} is `Some(0)`, but it needs a value", short_type_name::<E>()));
        }
        tracked::begin_case();
        let setting = Setting { fresh, limit: feed.walk_limit().into(), spare_listing: Vec::new().into() };
        Session::new(self, &setting, feed).run(init);
        if feed.is_suspect() { element::check_round_trip::<E>() } else { Ok(()) }
    }
}
