//! What the macros call to put a subject together, entry by entry.

use std::rc::Rc;

use super::adapter::{Adapter, Opener, Opening};
use super::borrower::{Borrower, Description, Errand, Loan, Reading};
use super::finding::method_name;
use super::form::Form;
use super::input::Input;
use super::methods::{Boxed, Methods, Replying, calls_that};
use super::reply::{Plain, Reply, Shape, ShapeFacts, reply};
use super::source::Items;
use super::{Element, Sequence, element, naming};
use crate::contract::Profile;
use crate::contract::rust::own::OwnCall;
use crate::contract::rust::{Kind, Owner, RustCall, RustProfile, Trait};
use crate::subject::guard::guard_quietly;
use crate::subject::{Declaration, short_type_name};
use crate::vocabulary::{Binds, Call, Extras, Outcome, suggestion};

/// A mistake in a description that only running it can show.
pub(super) fn refuse<T>(cause: String) -> T {
    panic!("seqcheck: {cause}")
}

#[doc(hidden)]
impl<C: 'static, E: Element> Adapter<C, E> {
    pub fn describe(default: Option<fn() -> C>) -> Self {
        Adapter {
            name: String::new(),
            declaration: Declaration::default(),
            profile: Profile::Rust(Box::new(RustProfile {
                values: element::usable_values::<E>(),
                ..RustProfile::default()
            })),
            required_profile: None,
            fresh: default.map(|default| Box::new(default) as _),
            from_items: None,
            most_items: usize::MAX,
            methods: Methods::none(),
            lacked_by_entry: Extras::NONE,
            labelled: Vec::new(),
            openers: Vec::new(),
            is_panic_safe: false,
            is_leak_free: false,
            may_have_leaked: false,
            drops_recursively: false,
            finds_methods: false,
            repeats_handles: false,
            may_try_out: true,
            findings: Vec::new(),
            check_values: || Ok(()),
        }
    }

    #[must_use]
    pub fn of_kind<F: Form>(mut self, kind: Kind) -> Self {
        let has_values = matches!(kind, Kind::Map | Kind::PriorityQueue);
        (self.rust_mut().kind, self.rust_mut().mapped) =
            (kind, element::usable_values::<F::Value>().filter(|_| has_values));
        Adapter { check_values: element::check_round_trip::<F::Value>, ..self }
    }

    #[must_use]
    pub fn named_after(mut self, written: &str) -> Self {
        let (written, real) = (naming::tidy(written), short_type_name::<C>());
        let former = naming::former(&written);
        self.name = if naming::is_generic(&written, &real) { real } else { written };
        self.declaration.former_name = (former != self.name).then_some(former);
        self
    }

    #[must_use]
    pub fn named_after_its_iterator(self) -> Self {
        let name = self.openers.first().map_or(self.name.clone(), |(_, description, _)| description.type_name.clone());
        Adapter { name, ..self }
    }

    #[must_use]
    pub fn panic_safe(self) -> Self {
        Adapter { is_panic_safe: true, ..self }
    }

    #[must_use]
    pub fn leak_free(self) -> Self {
        Adapter { is_leak_free: true, ..self }
    }

    /// The end of a lone iterator's description, from which nothing has to be worked out.
    pub fn finish_iterator(self) -> Sequence<C, E> {
        Sequence::new(self, |adapter| adapter)
    }

    /// A closure's type is named after the function that it is written in.
    #[must_use]
    pub fn declared_beside(mut self, closure: impl Fn()) -> Self {
        self.declaration.path = std::any::type_name_of_val(&closure);
        self
    }

    #[must_use]
    pub fn new_from(self, from_items: impl Fn(Vec<E>) -> C + 'static) -> Self {
        Adapter { from_items: Some(Box::new(from_items)), ..self }
    }

    #[must_use]
    pub fn constructor(self, fresh: impl Fn() -> C + 'static) -> Self {
        Adapter { fresh: Some(Box::new(fresh)), ..self }
            .method(RustCall::New, |_, input| input.made::<Plain>((input.setting.fresh)()))
    }

    #[must_use]
    pub fn capacity(mut self, capacity: usize) -> Self {
        self.rust_mut().capacity = Some(capacity);
        self
    }

    #[must_use]
    pub fn keys_below(mut self, limit: usize) -> Self {
        if limit == 0 {
            return refuse("`keys_below = 0` leaves no keys".to_owned());
        }
        let values = &mut self.rust_mut().values;
        if values.map_or(i32::try_from(limit).is_ok(), |of_the_type| limit < of_the_type) {
            *values = Some(limit);
        }
        self
    }

    #[must_use]
    pub fn min_len(mut self, min_len: usize) -> Self {
        self.rust_mut().min_len = min_len;
        self
    }

    #[must_use]
    pub fn overwrites(mut self) -> Self {
        self.rust_mut().overwrites = true;
        self
    }

    #[must_use]
    pub fn with(mut self, word: Trait) -> Self {
        self.rust_mut().add(word);
        self
    }

    /// Holds every iterator, named before or after, to `FusedIterator`'s promise.
    #[must_use]
    pub fn fused(mut self) -> Self {
        for call in calls_that(&|call| call.spec().binds == Binds::Iterator) {
            self.rust_mut().fused.set(call, true);
        }
        self
    }

    #[must_use]
    pub fn method<S: Shape>(
        self,
        call: RustCall,
        method: impl Fn(&mut C, &Input<'_, C, E>) -> Reply<S> + 'static,
    ) -> Self {
        self.add_method(call, Box::new(Replying(method)), S::FACTS)
    }

    fn add_method(mut self, call: RustCall, method: Boxed<'static, C, C, E>, shape: ShapeFacts) -> Self {
        let ShapeFacts { is_fallible, lacks, is_paired, is_silent } = shape;
        let profile = self.rust_mut();
        // A keyed collection's other calls have one form of result.
        let fails_by_type =
            profile.kind == Kind::Sequence || (call.owner() == Owner::Slab && call.fallible_by_convention());
        profile.unconventional.set(call, fails_by_type && is_fallible != call.fallible_by_convention());
        profile.paired.set(call, is_paired && profile.kind == Kind::Slab);
        profile.silent.set(call, is_silent);
        self.methods.set(call, Some(method.into()), lacks.with(self.lacked_by_entry));
        self
    }

    /// This tries the call's meaning, which may panic.
    fn declare(&mut self, own: OwnCall) -> Call {
        let added = guard_quietly(|| self.rust_mut().own.add(own)).expect("a meaning has a guard of its own");
        added.unwrap_or_else(refuse)
    }

    #[must_use]
    pub fn own<S>(mut self, own: OwnCall, method: impl Fn(&mut C, &Input<'_, C, E>) -> Reply<S> + 'static) -> Self {
        self.declare(own.clone());
        Adapter { methods: self.methods.own(own, method), ..self }
    }

    #[must_use]
    pub fn lacking(mut self, call: RustCall, extras: Extras) -> Self {
        self.methods.lacks.push((call, extras));
        self
    }

    /// Brackets an entry that has a closure, which may cast an index to the narrower type that its method takes.
    #[must_use]
    pub fn within_closure(mut self, is_within: bool) -> Self {
        self.lacked_by_entry = Extras::WRAPPING_INDEX.only_if(is_within);
        self
    }

    /// For a method that gives its closure a `&mut` in some crates, and a `&` in others.
    #[must_use]
    pub fn writing_if(self, writes: bool, call: RustCall) -> Self {
        self.lacking(call, Extras::MODIFIER.only_if(!writes))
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

    /// As [`readable_by`](Self::readable_by), for the `iter` that has just been added.
    #[must_use]
    pub fn readable_by_iter(self) -> Self {
        if self.methods.get(RustCall::Contents).is_some() {
            return self;
        }
        let (is_paired, open) = (self.openers[0].1.is_paired, self.openers[0].2.clone());
        let read = move |receiver: &mut C, input: &Input<'_, C, E>| {
            let input = &Input::new(input.args, input.setting);
            let reading = Reading { input, listing: Outcome::Ok.into() };
            open(Loan::of(receiver, input), Borrower(Errand::Read(&reading)));
            reply::<Plain>(reading.listing.into_inner())
        };
        self.add_method(RustCall::Contents, Box::new(Replying(read)), ShapeFacts { is_paired, ..Plain::FACTS })
    }

    #[must_use]
    pub fn labelled<S>(
        mut self,
        call: RustCall,
        label: &str,
        method: impl Fn(&mut C, &Input<'_, C, E>) -> Reply<S> + 'static,
    ) -> Self {
        let profile = self.rust_mut();
        let labels = if call == RustCall::Noop { &mut profile.noops } else { &mut profile.constructors };
        let label = label.trim_start_matches("r#");
        assert!(!labels.iter().any(|known| known == label), "seqcheck: `{label}` is named twice");
        labels.push(label.to_owned());
        self.labelled.push((call, Rc::new(Replying(method))));
        self
    }

    /// `open` is first run without a collection, to learn what its iterator, cursor or view can do.
    #[must_use]
    pub fn borrower(self, call: RustCall, open: impl Fn(Loan<'_, C, E>, Borrower<'_, '_, C, E>) + 'static) -> Self {
        self.add_opener(call, Opener::from(Box::new(open) as Box<Opening<C, E>>))
    }

    fn describe_borrower(&mut self, open: &Opener<C, E>) -> Description {
        let mut description = Description::default();
        open(Loan::none(), Borrower(Errand::Describe(&mut description)));
        let own: Vec<Call> = description.own.drain(..).map(|own| self.declare(own)).collect();
        description.calls.extend(own);
        description
    }

    pub(super) fn add_opener(mut self, call: RustCall, open: Opener<C, E>) -> Self {
        let description = self.describe_borrower(&open);
        let profile = self.rust_mut();
        profile.fused.set(call, description.fused || profile.fused.has(call));
        profile.exact.set(call, description.calls.contains(&RustCall::IterLen.call()));
        profile.paired.set(call, description.is_paired && profile.kind == Kind::Slab);
        self.openers.retain(|(known, ..)| *known != call.call());
        self.openers.insert(0, (call.call(), description, open));
        let lacks = self.lacked_by_entry;
        self.lacking(call, lacks)
    }

    #[must_use]
    pub fn own_iterator(
        mut self,
        own: OwnCall,
        open: impl Fn(Loan<'_, C, E>, Borrower<'_, '_, C, E>) + 'static,
    ) -> Self {
        let open: Opener<C, E> = Rc::new(open);
        let description = self.describe_borrower(&open);
        let (fused, exact) = (description.fused, description.calls.contains(&RustCall::IterLen.call()));
        let call = self.declare(OwnCall { fused, exact, ..own });
        self.openers.push((call, description, open));
        self
    }

    /// Lets the method of one call serve for another too.
    #[must_use]
    pub fn also_as(mut self, call: RustCall, other: RustCall) -> Self {
        if let Some(method) = self.methods.get(call).cloned() {
            self.methods.set(other, Some(method), Extras::NONE);
        }
        let opener = self.openers.iter().find(|(known, ..)| *known == call.call()).map(|(.., open)| open.clone());
        if let Some(open) = opener { self.add_opener(other, open) } else { self }
    }

    /// As [`also_as`](Self::also_as). If `moves`, the method serves only for the other call.
    #[must_use]
    pub fn rather_as(self, moves: bool, call: RustCall, other: RustCall) -> Self {
        if moves { self.also_as(call, other).remove(call) } else { self }
    }

    pub(super) fn remove(mut self, call: RustCall) -> Self {
        self.methods.set(call, None, Extras::NONE);
        self.openers.retain(|(known, ..)| *known != call.call());
        let RustProfile { unconventional, fused, exact, paired, silent, .. } = self.rust_mut();
        for set in [unconventional, fused, exact, paired, silent] {
            set.set(call, false);
        }
        self
    }

    /// Leaves out the calls of this name, which `..` may have found.
    #[must_use]
    pub fn without(mut self, name: &str) -> Self {
        self.is_panic_safe &= name != "panic_safe";
        self.repeats_handles |= name == "unique_handles";
        calls_named(name).into_iter().fold(self, Adapter::remove)
    }
}

fn calls_named(name: &str) -> Vec<RustCall> {
    let named = calls_that(&|call| call.is_on_collection() && [call.spec().name, method_name(call)].contains(&name));
    let others = ["panic_safe", "unique_handles", "shrink_to", "from_vec"];
    if named.is_empty() && !others.contains(&name) {
        let known = calls_that(&RustCall::is_on_collection).into_iter().map(method_name).chain(others);
        refuse::<()>(format!("`without {name}` names no method that `..` looks for{}", suggestion(name, known)));
    }
    named
}
