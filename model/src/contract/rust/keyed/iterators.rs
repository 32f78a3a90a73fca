//! The iterators of a keyed collection. Each is judged as an iterator of keys or of values, and a pair by its key.

use std::ops::{Bound, Range, RangeBounds};

use super::super::iterator::IteratorState;
use super::super::sequence::resolve;
use super::super::uncertain::Doubt;
use super::super::{HandleState, Kind, RustCall as C, RustModel, rules};
use super::{Entries, Keyed, Stored};
use crate::vocabulary::{Args, Effect, Elem, Handle, Outcome, Param, Permitted, Step, sort_by};

/// What an iterator's elements stand for, and what it does to their collection.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct EntrySource {
    collection: Handle,
    maker: C,
    increments: bool,
    is_paired: bool,
    /// Each element with its entry, sorted.
    entries: Vec<(i32, Stored)>,
}

impl EntrySource {
    fn entry(&self, element: i32) -> Option<Stored> {
        self.entries.binary_search_by_key(&element, |(element, _)| *element).ok().map(|place| self.entries[place].1)
    }

    pub fn shown(&self, element: i32) -> Outcome {
        self.entry(element)
            .filter(|_| self.is_paired)
            .map_or(Outcome::element(Some(element)), |it| Outcome::Entry(it.pair()))
    }

    /// A write can be followed only where the outcome shows every item that was handed out.
    pub fn specifies(&self, call: C) -> bool {
        !self.increments
            || matches!(call, C::Next | C::NextBack | C::Nth | C::NthBack | C::IterLast | C::SizeHint | C::IterLen)
            || matches!(call, C::Walk | C::WalkBack | C::Fold | C::Rfold | C::ForEach | C::IterDebug)
    }

    /// Turns the outcomes that are permitted for keys into those for pairs.
    pub fn with_values<'a>(&'a self, permitted: Permitted<'a>) -> Permitted<'a> {
        let pair = |key: Elem| (key, key.and_then(|key| self.entry(key)).map(|entry| entry.value));
        let paired = |outcome: &Outcome| match outcome {
            Outcome::Some(key) => Outcome::Entry(pair(Some(*key as i32))),
            Outcome::List(keys) => Outcome::Entries(keys.iter().map(|&key| pair(key)).collect()),
            other => other.clone(),
        };
        let keys = move |outcome: &Outcome| match outcome {
            Outcome::Entry(seen) => (*seen == pair(seen.0)).then(|| Outcome::option(Some(seen.0))),
            Outcome::Entries(seen) => {
                seen.iter().map(|it| (*it == pair(it.0)).then_some(it.0)).collect::<Option<_>>().map(Outcome::List)
            }
            other => (*other == Outcome::None).then_some(Outcome::None),
        };
        if self.is_paired { permitted.in_form(paired, keys) } else { permitted }
    }

    /// What is uncertain once the iterator has been forgotten, or a panic has gone through it.
    pub(in super::super) fn doubt(&self) -> Option<(Handle, Doubt)> {
        let owns_all = matches!(self.maker, C::IntoIter | C::IntoKeys | C::IntoValues);
        let takes_out = self.maker.spec().effect == Effect::Prune && !owns_all;
        let strays = || Vec::from_iter(self.entries.iter().map(|(_, entry)| *entry));
        takes_out.then(|| (self.collection, Doubt::Entries(strays())))
    }
}

/// std panics on these, unless the collection is empty. Other crates yield nothing.
fn is_backwards(args: &Args) -> bool {
    match args.bounds() {
        (Bound::Excluded(start), Bound::Excluded(end)) => start >= end,
        (Bound::Included(start) | Bound::Excluded(start), Bound::Included(end) | Bound::Excluded(end)) => start > end,
        _ => false,
    }
}

impl Keyed<'_> {
    fn lists_values(self, call: C) -> bool {
        matches!(call, C::Values | C::ValuesMut | C::IntoValues)
            || (self.profile.kind == Kind::Slab && !self.profile.pairs_in(call))
    }

    /// An item that is a bare value has to tell which entry was written to.
    pub(super) fn specifies_opening(self, call: C, args: &Args) -> bool {
        let mut values = std::collections::HashSet::new();
        !(args.increments() && self.lists_values(call)) || self.entries.list.iter().all(|it| values.insert(it.value))
    }

    fn positions(self, call: C, args: &Args) -> Option<Range<usize>> {
        if call.call().takes(Param::Range) { resolve(args, self.entries.len()) } else { Some(0..self.entries.len()) }
    }

    pub(super) fn permit_opening(self, call: C, args: &Args) -> Permitted<'static> {
        match call.call().takes(Param::KeyRange) {
            true if is_backwards(args) => Permitted::returns(rules::KEY_RANGE, Outcome::Ok).or_panics(),
            true => Permitted::returns(rules::KEY_RANGE, Outcome::Ok),
            false if self.positions(call, args).is_none() => Permitted::panics(rules::POSITION_BOUNDS),
            false => Permitted::returns(rules::OPEN, Outcome::Ok),
        }
    }
}

impl RustModel<'_> {
    pub(super) fn open_on_entries(&mut self, step: &Step, call: C) {
        let (keyed, profile, args) = (self.keyed(step.on), self.profile, &step.args);
        let positions = keyed.positions(call, args).unwrap_or_default();
        let mut yielded = if step.call.takes(Param::Other) {
            keyed.joined_with(self.keyed(args.other), call)
        } else {
            keyed.in_order()[positions.clone()].to_vec()
        };
        if step.call.takes(Param::KeyRange) {
            yielded.retain(|entry| args.bounds().contains(&(entry.key as usize)));
        }
        if call.extracts() {
            yielded.retain(|entry| args.picks(Some(entry.key)));
        }
        let lists_values = keyed.lists_values(call);
        let element = |entry: &Stored| if lists_values { entry.value } else { entry.key };
        let left = Vec::from_iter(yielded.iter().map(|entry| Some(element(entry))));
        let mut entries = Vec::from_iter(yielded.iter().map(|entry| (element(entry), *entry)));
        sort_by(&mut entries, &|one, other| one.0.cmp(&other.0));
        match call {
            C::IntoIter | C::IntoKeys | C::IntoValues => *self.entries(step.on) = Entries::default(),
            C::Drain | C::KeyedDrain => drop(self.entries(step.on).list.drain(positions)),
            _ => {}
        }
        let (increments, is_paired) = (args.increments(), profile.pairs_in(call));
        let source = Some(Box::new(EntrySource { collection: step.on, maker: call, increments, is_paired, entries }));
        self.borrowed = true;
        self.handles.bind(
            step,
            HandleState::Iterator(IteratorState { source, ..IteratorState::new(left[..].into(), call, profile) }),
        );
    }

    /// Writes to, or takes out, the entries that an iterator has just handed out.
    pub(in super::super) fn follow_items_of_entries(
        &mut self,
        iterator: Handle,
        call: C,
        args: &Args,
        outcome: &Outcome,
    ) {
        let HandleState::Iterator(IteratorState { source: Some(source), .. }) = &self.handles[iterator] else { return };
        if !(source.increments || source.maker.extracts()) || !call.gives_items(args) {
            return;
        }
        let elements: Vec<Elem> = match outcome {
            Outcome::Some(element) => vec![Some(*element as i32)],
            Outcome::Entry((key, _)) => vec![*key],
            Outcome::Entries(pairs) => pairs.iter().map(|(key, _)| *key).collect(),
            _ => outcome.as_list().unwrap_or_default().to_vec(),
        };
        let mut keys: Vec<Elem> = elements.into_iter().map(|it| Some(source.entry(it?)?.key)).collect();
        keys.sort_unstable();
        let (profile, collection, increments) = (self.profile, source.collection, source.increments);
        self.entries(collection).list.retain_mut(|entry| {
            let is_handed_out = keys.binary_search(&Some(entry.key)).is_ok();
            if is_handed_out && increments {
                entry.increment(profile);
            }
            !is_handed_out || increments
        });
    }
}
