//! The calls on a whole keyed collection, or on two.

use super::super::uncertain::Doubt;
use super::super::{HandleState, Kind, RustCall as C, RustModel, Trait, capacity, rules};
use super::entries::sort_by_key;
use super::{Entries, Keyed, Stored};
use crate::vocabulary::{Args, Binds, Handle, Modifier, Outcome, Permitted, Returns, Step};

impl Keyed<'_> {
    /// How many of its keys the other has too.
    fn shared_with(self, other: Keyed<'_>) -> usize {
        let others = other.by_key();
        self.entries.list.iter().filter(|it| others.binary_search_by_key(&Some(it.key), |pair| pair.0).is_ok()).count()
    }

    /// What a call of set algebra gives, by key.
    pub(super) fn joined_with(self, other: Keyed<'_>, call: C) -> Vec<Stored> {
        let mut all = [&self.entries.list[..], &other.entries.list].concat();
        sort_by_key(&mut all);
        let own = self.by_key();
        let is_kept = |equal: &&[Stored]| match (call, equal.len()) {
            (C::Union | C::BitOr, _) | (C::Intersection | C::BitAnd, 2) => true,
            (C::SymmetricDifference | C::BitXor, 1) => true,
            (C::Difference | C::Sub, 1) => own.binary_search(&equal[0].pair()).is_ok(),
            _ => false,
        };
        all.chunk_by(|one, next| one.key == next.key).filter(is_kept).map(|equal| equal[0]).collect()
    }
}

impl RustModel<'_> {
    /// Crates differ on what is left when these calls run out of room.
    pub(super) fn specifies_bulk(&self, on: Handle, call: C, args: &Args) -> bool {
        let profile = self.profile;
        let has_room_for = |entries: &Entries, more: &[Stored]| {
            profile.capacity.is_none() || profile.overwrites || {
                let mut after = entries.clone();
                after.extend(more, profile);
                self.fits(after.len())
            }
        };
        match call {
            C::Extend => has_room_for(self.keyed(on).entries, &profile.listed(&args.values)),
            C::FromIter | C::From => {
                !profile.overwrites && has_room_for(&Entries::default(), &profile.listed(&args.values))
            }
            // Nor do queues agree on which priority an item keeps that both have.
            C::Append
                if profile.kind == Kind::PriorityQueue && self.keyed(on).shared_with(self.keyed(args.other)) > 0 =>
            {
                false
            }
            C::Append => {
                !profile.overwrites && has_room_for(self.keyed(on).entries, &self.keyed(args.other).entries.list)
            }
            _ if call.is_set_operator() => {
                !profile.overwrites && self.fits(self.keyed(on).joined_with(self.keyed(args.other), call).len())
            }
            C::WithCapacity => profile.capacity.is_none(),
            _ => true,
        }
    }

    fn permit_comparison(&self, one: Keyed<'_>, other: Keyed<'_>, call: C) -> Permitted<'static> {
        let (order, shared) = (one.by_key().cmp(&other.by_key()), one.shared_with(other));
        let keys = |keyed: Keyed<'_>| Vec::from_iter(keyed.entries.list.iter().map(|entry| entry.key));
        // Some crates with an order of their own take it for a part of their value.
        let is_reordered = order.is_eq() && !self.profile.is(Trait::Sorted) && keys(one) != keys(other);
        let (rule, outcome) = match call {
            C::IsSubset => (rules::SUBSET, Outcome::Bool(shared == one.entries.len())),
            C::IsSuperset => (rules::SUBSET, Outcome::Bool(shared == other.entries.len())),
            C::IsDisjoint => (rules::SUBSET, Outcome::Bool(shared == 0)),
            C::Cmp => (rules::KEYED_COMPARE, Outcome::Int(order as i64)),
            C::PartialCmp => (rules::KEYED_COMPARE, Outcome::Some(order as i64)),
            _ if is_reordered || (call == C::Hash && order.is_ne()) => {
                return Permitted::returns(rules::KEYED_COMPARE, Returns::any_bool());
            }
            _ => (rules::KEYED_COMPARE, Outcome::Bool(order.is_eq())),
        };
        Permitted::returns(rule, outcome)
    }

    pub(super) fn permit_bulk<'a>(&'a self, on: Handle, call: C, args: &Args) -> Permitted<'a> {
        let (keyed, len) = (self.keyed(on), self.len(on));
        let elements = || Vec::from_iter((0..len).map(|index| keyed.entries.element(index, self.profile)));
        let (rule, outcome) = match call {
            C::Contents | C::IntoVec => return Permitted::returns(rules::KEYED_CONTENT, keyed.everything(call)),
            C::Len => (rules::KEYED_LEN, Outcome::count(len)),
            C::IsEmpty => (rules::KEYED_LEN, Outcome::Bool(len == 0)),
            C::IsFull => (rules::KEYED_LEN, Outcome::Bool(keyed.is_full())),
            C::IntoSortedVec => (rules::HEAP_SORTED, Outcome::List(elements())),
            C::Retain | C::KeyedRetain if args.modifier == Some(Modifier::Logged) => {
                return Permitted::returns(rules::KEYED_VISIT, Returns::AnyOrder(elements().into()));
            }
            C::Eq | C::Cmp | C::PartialCmp | C::Hash | C::IsSubset | C::IsSuperset | C::IsDisjoint => {
                return self.permit_comparison(keyed, self.keyed(args.other), call);
            }
            C::WithCapacity if args.modifier.is_some() => return capacity::of_at_least(args.size(0)),
            _ if call.is_set_operator() => (rules::OPERATOR, Outcome::Ok),
            C::Drop => (rules::DROP, Outcome::Ok),
            C::SplitOff if args.size(0) > len => return Permitted::panics(rules::POSITION_BOUNDS),
            _ if call.spec().binds == Binds::Instance => (rules::CONSTRUCT, Outcome::Ok),
            _ => (rules::KEYED_EDIT, Outcome::Ok),
        };
        Permitted::returns(rule, outcome)
    }

    /// No trait says which of two equal keys the new set has, nor their order if that goes by insertion.
    fn follow_operator(&mut self, step: &Step, call: C) {
        let mut list = self.keyed(step.on).joined_with(self.keyed(step.args.other), call);
        list.iter_mut().for_each(|entry| entry.is_marked = None);
        self.handles.bind(step, HandleState::Keyed(Entries { list, ..Entries::default() }));
        if self.profile.keeps_ages() {
            self.doubt(step.bind, Doubt::Reordered);
        }
    }

    pub(super) fn follow_bulk(&mut self, step: &Step, call: C) {
        let (profile, args) = (self.profile, &step.args);
        let other = match call {
            C::Drop => return self.drop_everything(),
            _ if call.is_set_operator() => return self.follow_operator(step, call),
            C::Append => std::mem::take(self.entries(args.other)),
            C::CloneFrom => self.entries(args.other).clone(),
            _ => Entries::default(),
        };
        let (entries, mut made) = (self.entries(step.on), Entries::default());
        match call {
            C::Clear => entries.list.clear(),
            C::IntoVec | C::IntoSortedVec | C::CloneFrom => *entries = other,
            C::Truncate => entries.list.truncate(args.size(0)),
            C::Reverse => entries.list.reverse(),
            C::Sort | C::SortKeys => sort_by_key(&mut entries.list),
            C::Extend => entries.extend(&profile.listed(&args.values), profile),
            C::Append => entries.extend(&other.list, profile),
            C::Retain | C::KeyedRetain => {
                entries.list.retain(|entry| args.picks(Some(entry.element(profile))));
                entries.list.iter_mut().filter(|_| args.increments()).for_each(|entry| entry.increment(profile));
            }
            C::Clone => made = entries.clone(),
            C::FromIter | C::From => made = Entries::of(&args.values, profile),
            C::SplitOff => made.list = entries.list.split_off(args.size(0)),
            C::SplitOffKey => made.list = entries.list.extract_if(.., |entry| Some(entry.key) >= args.value).collect(),
            _ => {}
        }
        let has_repeated_key = call == C::FromIter && made.len() < args.values.len();
        if call.spec().binds == Binds::Instance {
            self.handles.bind(step, HandleState::Keyed(made));
        }
        if has_repeated_key && profile.pairs_in(C::Contents) {
            self.doubt(step.bind, Doubt::Values(profile.listed(&args.values)));
        }
    }
}
