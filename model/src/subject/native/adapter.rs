//! What the macros build: a table of the methods that a type offers.

use std::ops::RangeInclusive;
use std::rc::Rc;

use super::borrower::{Borrower, Description, Loan};
use super::input::Setting;
use super::methods::{Method, Methods, calls_that};
use super::session::Session;
use super::{Element, element, lone, tickets, tracked};
use crate::contract::Profile;
use crate::contract::rust::conventions::APPENDERS;
use crate::contract::rust::{Kind, Owner, RustCall, RustProfile};
use crate::subject::{Declaration, Feed, short_type_name};
use crate::vocabulary::{Binds, Call, Effect, Elem, Extras, Origin, Param};

pub(super) type Opening<C, E> = dyn Fn(Loan<'_, C, E>, Borrower<'_, '_, C, E>);

pub(super) type Opener<C, E> = Rc<Opening<C, E>>;

/// The ways to fill a collection, best first.
pub(super) fn fillers() -> impl Iterator<Item = RustCall> {
    use RustCall::{Extend, FromIter, Insert, PushFront, SlabInsert, SlabPushBack};
    let appenders = APPENDERS.iter().filter_map(|&call| RustCall::of(call));
    appenders.chain([Insert, PushFront, SlabPushBack, SlabInsert, Extend, FromIter])
}

fn shows_elements(call: RustCall) -> bool {
    let call = call.judged_as();
    let is_blind = matches!(call, RustCall::Len | RustCall::IsEmpty | RustCall::IsFull | RustCall::Swap);
    let is_on_one = call.is_on_element()
        || (matches!(call.owner(), Owner::Keyed | Owner::Heap | Owner::Slab) && !call.is_set_operator());
    let gives_many =
        matches!(call, RustCall::Contents | RustCall::AsSlice | RustCall::AsSlices | RustCall::MakeContiguous)
            || matches!(call, RustCall::AsMutSlice | RustCall::AsMutSlices | RustCall::ToVec | RustCall::IntoVec)
            || matches!(call.spec().binds, Binds::Iterator | Binds::Cursor | Binds::View);
    (is_on_one && !is_blind && call.spec().effect != Effect::Grow) || gives_many
}

/// The methods of a collection `C` of elements or keys `E`.
pub struct Adapter<C, E> {
    pub(super) name: String,
    pub(super) declaration: Declaration,
    pub(super) profile: Profile,
    /// The profile without what was only guessed, if anything was.
    pub(super) required_profile: Option<Profile>,
    pub(super) fresh: Option<Box<dyn Fn() -> C>>,
    /// Makes an instance with its starting content. For a lone iterator, `C` is only the store of its input.
    pub(super) from_items: Option<Box<dyn Fn(Vec<E>) -> C>>,
    pub(super) most_items: usize,
    pub(super) methods: Methods<'static, C, C, E>,
    /// What the methods that are now being added cannot be given.
    pub(super) lacked_by_entry: Extras,
    pub(super) labelled: Vec<(RustCall, Method<'static, C, C, E>)>,
    pub(super) openers: Vec<(Call, Description, Opener<C, E>)>,
    pub(super) is_panic_safe: bool,
    pub(super) is_leak_free: bool,
    pub(super) may_have_leaked: bool,
    pub(super) drops_recursively: bool,
    /// Its description has `..`.
    pub(super) finds_methods: bool,
    /// Its description has `without unique_handles`.
    pub(super) repeats_handles: bool,
    /// Its methods may be called to work out its capacity and its order.
    pub(super) may_try_out: bool,
    /// What the report says was found or inferred.
    pub(super) findings: Vec<String>,
    /// Checks the set-up of the type of a map's values.
    pub(super) check_values: fn() -> Result<(), String>,
}

impl<C: 'static, E: Element> Adapter<C, E> {
    fn description(&self, maker: Call) -> Option<&Description> {
        self.openers.iter().find(|(call, ..)| *call == maker).map(|(_, description, _)| description)
    }

    /// Whether the adapter has the call, whatever its profile says.
    pub(super) fn has(&self, call: RustCall) -> bool {
        self.offers(None, call.call())
    }

    /// Whether the adapter has what a call's modifier needs, besides the call itself.
    fn can_modify(&self, call: RustCall) -> bool {
        let takes = |param: Param| call.call().takes(param);
        match self.description(call.call()) {
            Some(iterator) if takes(Param::WRITE) && !call.extracts() => iterator.is_writable,
            _ if call == RustCall::Sort => {
                E::LINEAGE.is_some() && self.has(RustCall::Contents) && self.rust().kind == Kind::Sequence
            }
            _ if takes(Param::MARK) || takes(Param::WHICH_KEY) => E::MARKS.is_some(),
            _ => !takes(Param::MEASURE) || self.has(RustCall::Capacity),
        }
    }

    pub(super) fn rust(&self) -> &RustProfile {
        let Profile::Rust(profile) = &self.profile else { unreachable!("a Rust subject has a Rust profile") };
        profile
    }

    pub(super) fn rust_mut(&mut self) -> &mut RustProfile {
        let Profile::Rust(profile) = &mut self.profile else { unreachable!("a Rust subject has a Rust profile") };
        profile
    }

    /// Says what is wrong with the description, if it cannot be run.
    fn check_description(&self) -> Result<(), String> {
        let profile = self.rust();
        if profile.overwrites && profile.capacity.is_none() {
            let word = if profile.kind == Kind::Sequence { "overwrites" } else { "evicts" };
            Err(format!("{} says `{word}`, so it needs `capacity = N` too", self.name))
        } else if E::VALUES == Some(0) {
            Err(format!("`Element::VALUES` of {} is `Some(0)`, but it needs a value", short_type_name::<E>()))
        } else if profile.min_len > 0 && self.from_items.is_none() {
            Err(format!("{} has a `min_len`, so say how to make one from a `Vec`: `new_from = |xs| ...`", self.name))
        } else {
            profile.check_consistent()
        }
    }

    pub(super) fn offers(&self, origin: Origin, call: Call) -> bool {
        let forgets = [RustCall::Forget.call(), RustCall::ForgetCursor.call()].contains(&call);
        match origin {
            _ if forgets && !self.is_panic_safe => false,
            Some(maker) => self.description(maker).is_some_and(|description| description.calls.contains(&call)),
            None => {
                call == RustCall::Drop.call()
                    || self.methods.find(call).is_some()
                    || self.description(call).is_some()
                    || self.labelled.iter().any(|(labelled, _)| labelled.call() == call)
            }
        }
    }

    pub(super) fn extras(&self, origin: Origin, call: Call) -> Extras {
        let all = Extras::ALL.without(Extras::INJECTIONS.only_if(!self.is_panic_safe));
        let Some(call) = RustCall::of(call) else { return all };
        let lacks = origin.and_then(|maker| self.description(maker)).map_or(&self.methods.lacks, |it| &it.lacks);
        let lacked = lacks.iter().filter(|(lacking, _)| *lacking == call).map(|(_, extras)| *extras);
        lacked.fold(all, Extras::without).without(Extras::MODIFIER.only_if(!self.can_modify(call)))
    }

    pub(super) fn caveats(&self) -> Vec<String> {
        let unfilled = "no named method stores an element, so only an empty one was checked; give std's name to one that \
                        does, as in `push_back = |c, x| c.enqueue(x)`";
        let unread = "no named method gives elements back, so the content was not checked; name `iter` or `contents`";
        let is_filled = self.from_items.is_some() || fillers().any(|call| self.has(call));
        let is_read = !calls_that(&|call| shows_elements(call) && self.has(call)).is_empty();
        [(!is_filled, unfilled), (!is_read, unread), (self.drops_recursively, super::recursion::REMARK)]
            .into_iter()
            .filter(|(applies, _)| *applies)
            .map(|(_, caveat)| caveat.to_owned())
            .collect()
    }

    pub(super) fn init_sizes(&self) -> RangeInclusive<usize> {
        let fillable = self.from_items.is_some() || fillers().any(|call| self.methods.get(call).is_some());
        0..=if fillable { self.most_items } else { 0 }
    }

    pub(super) fn run(&mut self, init: &[Elem], feed: &mut dyn Feed) -> Result<(), String> {
        let least = || (0..self.rust().min_len).map(|_| E::from_value(0)).collect();
        let from_least = self.from_items.as_ref().map(|from_items| move || from_items(least()));
        let fresh = from_least.as_ref().map(|fresh| fresh as &dyn Fn() -> C).or(self.fresh.as_deref());
        let fresh = fresh.ok_or_else(|| {
            format!("{} is not `Default`, so name its constructor: `new`, or `new = || ...`", self.name)
        })?;
        self.check_description()?;
        tracked::begin_case();
        tickets::begin_case();
        lone::begin_case();
        let setting = Setting { fresh, limit: feed.walk_limit().into(), spare_listing: Vec::new().into() };
        let may_leak = Session::new(self, &setting, feed).run(init);
        self.may_have_leaked |= may_leak;
        self.drops_recursively |= tracked::were_dropped_recursively();
        if feed.is_suspect() { element::check_round_trip::<E>().and((self.check_values)()) } else { Ok(()) }
    }
}
