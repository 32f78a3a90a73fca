//! Maps, sets, heaps and slabs. All of them are lists of entries, and differ in their calls and in their order.

mod bulk;
mod calls;
mod disjoint;
mod entries;
mod heap;
mod iterators;
mod map;
mod slab;
mod uncertain;

pub(super) use calls::{has, has_hidden_state, injections, keeps_order};
pub(super) use entries::{Entries, Stored};
pub(super) use heap::asks_for_top;
pub(super) use iterators::EntrySource;

use super::{HandleState, HeapOrder, Kind, Owner, RustCall as C, RustModel, RustProfile, rules};
use crate::vocabulary::{Args, Binds, Handle, Outcome, Permitted, Rule, Step};

/// One collection, with what it promises.
#[derive(Clone, Copy)]
struct Keyed<'a> {
    entries: &'a Entries,
    profile: &'a RustProfile,
}

/// Which file judges a call.
#[derive(PartialEq)]
enum Group {
    Iterators,
    Bulk,
    Disjoint,
    Heap,
    Slab,
    Map,
}

fn group(kind: Kind, call: C) -> Group {
    let is_on_one = call.is_on_element() && !matches!(call, C::Len | C::IsEmpty | C::IsFull);
    match (call.owner(), call.spec().binds) {
        (_, Binds::Iterator) => Group::Iterators,
        (Owner::Seq, _) if !is_on_one => Group::Bulk,
        _ if matches!(call, C::KeyedRetain | C::SplitOffKey | C::SortKeys | C::IntoSortedVec) => Group::Bulk,
        _ if matches!(call, C::IsSubset | C::IsSuperset | C::IsDisjoint) || call.is_set_operator() => Group::Bulk,
        _ if matches!(call, C::GetDisjointMut | C::SlabGetDisjointMut) => Group::Disjoint,
        _ if kind == Kind::Slab => Group::Slab,
        _ if matches!(kind, Kind::Heap | Kind::PriorityQueue) && call != C::RemoveKey => Group::Heap,
        _ => Group::Map,
    }
}

impl Keyed<'_> {
    fn is_full(self) -> bool {
        !self.profile.fits(self.entries.len() + 1)
    }

    fn unless_silent(self, call: C, outcome: Outcome) -> Outcome {
        if self.profile.silent.has(call) { Outcome::Ok } else { outcome }
    }
}

/// An insertion with no room.
fn refusal() -> Permitted<'static> {
    Permitted::returns(rules::KEYED_FULL, Outcome::Err).or_panics()
}

impl RustModel<'_> {
    fn keyed(&self, handle: Handle) -> Keyed<'_> {
        let HandleState::Keyed(entries) = &self.handles[handle] else { unreachable!("the handle is keyed") };
        Keyed { entries, profile: self.profile }
    }

    fn entries(&mut self, handle: Handle) -> &mut Entries {
        let HandleState::Keyed(entries) = &mut self.handles[handle] else { unreachable!("the handle is keyed") };
        entries
    }

    pub(super) fn specifies_on_entries(&self, on: Handle, call: C, args: &Args) -> bool {
        match group(self.profile.kind, call) {
            Group::Iterators => self.keyed(on).specifies_opening(call, args),
            Group::Bulk => self.specifies_bulk(on, call, args),
            Group::Disjoint => self.keyed(on).specifies_disjoint(call, args),
            Group::Slab => self.keyed(on).specifies_on_slab(call, args),
            Group::Heap => true,
            Group::Map => self.keyed(on).specifies_on_map(call, args),
        }
    }

    pub(super) fn permit_on_entries<'a>(&'a self, on: Handle, call: C, args: &'a Args) -> Permitted<'a> {
        let keyed = self.keyed(on);
        let permitted = match (group(self.profile.kind, call), &self.uncertain) {
            (_, Some(uncertain)) if call == C::Contents => keyed.permit_resolution(&uncertain.doubt),
            (Group::Iterators, _) => keyed.permit_opening(call, args),
            (Group::Bulk, _) => self.permit_bulk(on, call, args),
            (Group::Disjoint, _) => keyed.permit_disjoint(call, args),
            (Group::Slab, _) => keyed.permit_on_slab(call, args, self.tickets),
            (Group::Heap, _) => keyed.permit_on_heap(call, args),
            (Group::Map, _) => keyed.permit_on_map(call, args),
        };
        if self.heap_order == HeapOrder::Lost && call != C::Drop { permitted.or_panics() } else { permitted }
    }

    /// `rule` is the one that permitted the outcome.
    pub(super) fn follow_entries(&mut self, step: &Step, call: C, outcome: &Outcome, rule: Rule) {
        let profile = self.profile;
        if self.heap_order == HeapOrder::Lost && !outcome.returned() {
            self.heap_order = HeapOrder::Unreadable;
        }
        match (group(profile.kind, call), self.uncertain.take()) {
            (_, Some(uncertain)) if call == C::Contents => self.resolve(step.on, uncertain.doubt, outcome),
            _ if rule == rules::KEYED_FULL || !outcome.returned() => {}
            (Group::Iterators, _) => self.open_on_entries(step, call),
            (Group::Bulk, _) => self.follow_bulk(step, call),
            (Group::Disjoint, _) => self.follow_disjoint(step, outcome),
            (Group::Slab, _) => self.follow_slab(step, call, outcome),
            (Group::Heap, _) => self.entries(step.on).follow_heap(call, &step.args, outcome, profile),
            (Group::Map, _) => self.follow_map(step, call),
        }
    }
}
