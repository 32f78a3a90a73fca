//! Collections with stable handles. A handle is known by a number, which it shares with every handle equal to it.

use super::super::{RustCall as C, RustModel, Trait, rules};
use super::{Keyed, Stored, refusal};
use crate::vocabulary::{Args, Effect, Outcome, Param, Permitted, Returns, Step};

impl<'a> Keyed<'a> {
    /// The place of the element that a call is about, if it is there.
    fn reached(self, call: C, args: &Args) -> Option<usize> {
        let mut places = 0..self.entries.len();
        match call {
            C::Front | C::PopFront | C::FrontHandle => places.next(),
            C::Back | C::PopBack | C::BackHandle => places.next_back(),
            _ => self.find(args.further(0)),
        }
    }

    /// Another instance's handle may do anything, and a stale one has no neighbours.
    pub(super) fn specifies_on_slab(self, call: C, args: &Args) -> bool {
        let needs_place = matches!(call, C::SlabInsertBefore | C::SlabInsertAfter | C::NextHandle | C::PrevHandle);
        !call.call().takes(Param::Ticket)
            || (self.entries.has_issued(args.size(0)) && (!needs_place || self.reached(call, args).is_some()))
    }

    fn permit_new_handle(self, tickets: i32) -> Permitted<'a> {
        let are_unique = self.profile.is(Trait::UniqueHandles);
        let is_taken = move |ticket: i32| match are_unique {
            true => self.entries.has_issued(ticket as usize),
            false => self.find(Some(ticket)).is_some(),
        };
        let is_free = move |outcome: &Outcome| {
            outcome.as_element().flatten().is_some_and(|it| (0..=tickets).contains(&it) && !is_taken(it))
        };
        let (rule, description) = match are_unique {
            true => (rules::UNIQUE_HANDLE, "a handle that it has not given before"),
            false => (rules::NEW_HANDLE, "a handle that is not in use"),
        };
        Permitted::returns(rule, Returns::matching(description, Outcome::Int(tickets.into()), is_free))
    }

    /// `tickets` is the number that a handle unlike all earlier ones would get.
    pub(super) fn permit_on_slab(self, call: C, args: &Args, tickets: i32) -> Permitted<'a> {
        let (list, place) = (&self.entries.list, self.reached(call, args));
        let handle_at =
            |place: Option<usize>| Outcome::option(place.and_then(|at| list.get(at)).map(|it| Some(it.key)));
        let (rule, outcome) = match (call, place) {
            _ if call.spec().effect == Effect::Grow && self.is_full() => return refusal(),
            _ if call.spec().effect == Effect::Grow => return self.permit_new_handle(tickets),
            (C::FrontHandle | C::BackHandle, _) => (rules::NEIGHBOUR, handle_at(place)),
            (C::NextHandle, _) => (rules::NEIGHBOUR, handle_at(place.map(|place| place + 1))),
            (C::PrevHandle, _) => (rules::NEIGHBOUR, handle_at(place.and_then(|place| place.checked_sub(1)))),
            (C::Front | C::Back | C::PopFront | C::PopBack, _) => (rules::ENDS, self.value(place)),
            (C::SlabContains, Some(_)) => (rules::LIVE_HANDLE, Outcome::Bool(true)),
            (C::SlabContains, None) => (rules::STALE_HANDLE, Outcome::Bool(false)),
            (_, Some(_)) if self.profile.is_fallible(call) => (rules::LIVE_HANDLE, self.value(place)),
            (_, Some(place)) => (rules::LIVE_HANDLE, Outcome::Int(list[place].value.into())),
            (_, None) if self.profile.is_fallible(call) => (rules::STALE_HANDLE, Outcome::None),
            (_, None) => return Permitted::panics(rules::STALE_HANDLE),
        };
        Permitted::returns(rule, outcome)
    }
}

impl RustModel<'_> {
    pub(super) fn follow_slab(&mut self, step: &Step, call: C, outcome: &Outcome) {
        let (profile, place) = (self.profile, self.keyed(step.on).reached(call, &step.args));
        let value = step.args.value.unwrap_or(0);
        match (call.spec().effect, place, outcome.as_element().flatten()) {
            (Effect::Grow, _, Some(ticket)) => {
                self.tickets = self.tickets.max(ticket + 1);
                let entries = self.entries(step.on);
                let at = match call {
                    C::SlabPushFront => 0,
                    C::SlabInsertBefore => place.unwrap_or(0),
                    C::SlabInsertAfter => place.unwrap_or(0) + 1,
                    _ => entries.search(ticket, profile).unwrap_or_else(|place| place),
                };
                entries.list.insert(at, Stored::new(ticket, value));
                entries.issue(ticket);
            }
            (Effect::Set, Some(place), _) => self.entries(step.on).list[place].value = value,
            (Effect::Shrink, Some(place), _) => drop(self.entries(step.on).list.remove(place)),
            _ => {}
        }
    }
}

impl super::Entries {
    pub(super) fn has_issued(&self, ticket: usize) -> bool {
        self.issued.get(ticket) == Some(&true)
    }

    pub(super) fn issue(&mut self, ticket: i32) {
        self.issued.resize(self.issued.len().max(ticket as usize + 1), false);
        self.issued[ticket as usize] = true;
    }
}
