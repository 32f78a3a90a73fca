//! Iterators with no promised order. The model keeps what is left as a pool.

use super::iterator::IteratorState;
use super::{RustCall as C, rules};
use crate::vocabulary::{Args, Elem, Outcome, Permitted, Returns, same_elements, sorted, without};

/// Whether anything can be said of the call.
pub(super) fn has(call: C) -> bool {
    !matches!(call, C::Position | C::Rposition | C::IsSorted | C::IsSortedBy | C::IsSortedByKey)
        && !call.compares_iterators()
}

/// Whether the outcome depends on the order, in more than the order of a list.
pub(super) fn shows_order(call: C) -> bool {
    !lists_all(call)
        && !matches!(call, C::Count | C::IterLen | C::IterClone | C::IterDebug | C::IterDrop | C::Min | C::Max)
}

fn lists_all(call: C) -> bool {
    matches!(call, C::Walk | C::WalkBack | C::Fold | C::Rfold | C::ForEach | C::Reduce)
        || matches!(call, C::Collect | C::Sum | C::Product | C::IterAsSlice)
}

/// How many elements a call that gives one passes over first.
fn skips(call: C, args: &Args) -> Option<usize> {
    match call {
        C::Next | C::NextBack | C::IterLast => Some(0),
        C::Nth | C::NthBack => Some(args.size(0)),
        _ => None,
    }
}

/// The element that an outcome gives, or an entry's key.
fn item(outcome: &Outcome) -> Option<Elem> {
    match *outcome {
        Outcome::Some(element) => Some(i32::try_from(element).ok()),
        Outcome::Entry((key, _)) => Some(key),
        _ => None,
    }
}

impl IteratorState {
    /// A search or a choice can be judged only while every element of the pool is known to be there.
    pub(super) fn specifies_in_any_order(&self, call: C, args: &Args) -> bool {
        let only_counts = matches!(call, C::Count | C::IterLen | C::SizeHint | C::IterClone | C::IterDebug);
        args.modifier.is_none()
            && (self.skipped == Some(0) || only_counts || lists_all(call) || skips(call, args).is_some())
    }

    fn any_left<'a>(&'a self, suits: impl Fn(Elem) -> bool + 'a) -> Returns<'a> {
        let Some(&example) = self.left.iter().find(|&&element| suits(element)) else { return Outcome::None.into() };
        let accepts = move |outcome: &Outcome| {
            matches!(outcome, Outcome::Some(_)) && item(outcome).is_some_and(|it| suits(it) && self.left.contains(&it))
        };
        Returns::matching("such an item that has not come yet", Outcome::option(Some(example)), accepts)
    }

    /// `None` where the order makes no difference.
    pub(super) fn permit_in_any_order<'a>(&'a self, call: C, args: &'a Args) -> Option<Permitted<'a>> {
        let (left, len) = (&self.left, self.len());
        let returns = match (call, skips(call, args)) {
            (_, Some(skips)) => self.any_left(move |_| skips < len),
            (C::Find | C::FindMap | C::Rfind, _) => self.any_left(|element| args.passes(element)),
            (C::MinBy | C::MaxBy | C::MinByKey | C::MaxByKey, _) => {
                let best = self.target(call, args).map(|place| args.key(left[place]));
                self.any_left(move |element| Some(args.key(element)) == best)
            }
            (C::Partition, _) => {
                let (picked, others): (Vec<Elem>, Vec<Elem>) = left.iter().partition(|&&element| args.picks(element));
                let is_parted =
                    |seen: &[Elem]| same_elements(seen, left) && seen.is_sorted_by_key(|&it| !args.picks(it));
                let accepts = move |outcome: &Outcome| outcome.as_list().is_some_and(is_parted);
                Returns::matching("those that pass, then the others", Outcome::List([picked, others].concat()), accepts)
            }
            _ if lists_all(call) && len == left.len() => Returns::AnyOrder(left[..].into()),
            _ if lists_all(call) => {
                let is_rest = move |seen: &[Elem]| seen.len() == len && without(&sorted(left), seen).is_some();
                let accepts = move |outcome: &Outcome| outcome.as_list().is_some_and(is_rest);
                Returns::matching("as many as are left, each once", Outcome::List(left[..len].to_vec()), accepts)
            }
            _ => return None,
        };
        let is_basic = matches!(call, C::Next | C::NextBack | C::Walk | C::WalkBack);
        Some(Permitted::returns(if is_basic { rules::ANY_ORDER } else { super::iterator::rule_of(call) }, returns))
    }

    /// Returns false if the iterator is gone, or if a search has passed over an unknown number of elements.
    pub(super) fn follow_in_any_order(&mut self, call: C, args: &Args, outcome: &Outcome) -> bool {
        if call.consumes() || (call.searches() && self.target(call, args).is_some()) {
            return false;
        }
        match item(outcome).and_then(|given| self.left.iter().position(|&element| element == given)) {
            Some(place) => {
                self.left.swap(0, place);
                self.left.skip(1);
                self.skipped = self.skipped.zip(skips(call, args)).map(|(earlier, now)| earlier + now);
            }
            None => {
                self.left.truncate(0);
                (self.skipped, self.ended) = (Some(0), true);
            }
        }
        true
    }
}
