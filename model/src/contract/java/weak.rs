//! A weakly consistent traversal that others have written under.
//!
//! It must return each element that stayed, once and in order. It may return one that has left, in its old
//! place, and one that has arrived, at any time. Duplicates can hide which one it returned, so the walk keeps
//! every position that it may have reached.

use super::window::Window;
use super::{JavaModel, Role, rules};
use crate::vocabulary::{Elem, Outcome, Permitted, Returns, sort_by};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct WeakWalk {
    /// The elements not yet returned at the first outside write, each with its place while it stays.
    ahead: Vec<(Elem, Option<usize>)>,
    /// Ascending, and never empty.
    positions: Vec<usize>,
    arrivals: Vec<Elem>,
    ordered: bool,
    /// The place of the element last returned, while that is certain and it stays.
    pub current: Option<usize>,
}

impl WeakWalk {
    pub fn new(ahead: impl Iterator<Item = (Elem, usize)>, ordered: bool, current: Option<usize>) -> Box<WeakWalk> {
        let ahead = ahead.map(|(element, place)| (element, Some(place))).collect();
        Box::new(WeakWalk { ahead, positions: vec![0], arrivals: Vec::new(), ordered, current })
    }

    fn places(&mut self) -> impl Iterator<Item = &mut Option<usize>> {
        self.ahead[self.positions[0]..].iter_mut().map(|(_, place)| place).chain([&mut self.current])
    }

    /// Of the `count` new elements, `arrivals` are those that lie in the walk's range.
    pub fn inserted(&mut self, at: usize, count: usize, arrivals: impl IntoIterator<Item = Elem>) {
        self.arrivals.extend(arrivals);
        self.places().flatten().filter(|place| **place >= at).for_each(|place| *place += count);
    }

    /// The `elements` have left from these `places`, which ascend.
    pub fn removed(&mut self, places: &[usize], elements: impl Iterator<Item = Elem>) {
        if self.ordered {
            for place in self.places() {
                *place = place.and_then(|place| Some(place - places.binary_search(&place).err()?));
            }
            return;
        }
        let mut gone = Vec::from_iter(elements);
        gone.sort_unstable();
        for (held, place) in self.ahead[self.positions[0]..].iter_mut().filter(|(_, place)| place.is_some()) {
            match gone.binary_search(held) {
                Ok(index) => (_, *place) = (gone.remove(index), None),
                Err(_) if gone.is_empty() => break,
                Err(_) => {}
            }
        }
    }

    /// The elements that must still come, on the reading that leaves fewest.
    fn owed(&self) -> impl Iterator<Item = Elem> {
        let furthest = self.positions[self.positions.len() - 1];
        self.ahead[furthest..].iter().filter(|(_, place)| place.is_some()).map(|&(element, _)| element)
    }

    pub fn may_end(&self) -> bool {
        self.owed().next().is_none()
    }

    /// One element that may come next.
    pub fn candidate(&self) -> Option<Elem> {
        let first = self.ahead.get(self.positions[0]).map(|&(element, _)| element);
        self.owed().next().or(first).or(self.arrivals.first().copied())
    }

    /// The indices in `ahead` at which `element` may come next.
    fn matches(&self, element: Elem) -> Vec<usize> {
        let indices = self.positions[0]..self.ahead.len();
        if !self.ordered {
            let equal = indices.filter(|&index| self.ahead[index].0 == element);
            return equal.max_by_key(|&index| self.ahead[index].1.is_some()).into_iter().collect();
        }
        let (mut starts, mut reachable, mut found) = (self.positions.iter().peekable(), false, Vec::new());
        for index in indices {
            reachable |= starts.next_if_eq(&&index).is_some();
            if !reachable && starts.peek().is_none() {
                break;
            }
            let (held, place) = self.ahead[index];
            found.extend((reachable && held == element).then_some(index));
            reachable &= place.is_none();
        }
        found
    }

    pub fn may_return(&self, element: Elem) -> bool {
        self.arrivals.contains(&element) || !self.matches(element).is_empty()
    }

    /// Moves past `element`, and says whether it could come next.
    pub fn advance(&mut self, element: Elem) -> bool {
        let found = self.matches(element);
        let arrival = self.arrivals.iter().position(|&arrival| arrival == element);
        self.current = None;
        match (&found[..], arrival) {
            ([], None) => return false,
            ([], Some(arrival)) => drop(self.arrivals.swap_remove(arrival)),
            (&[index], _) if !self.ordered => {
                self.ahead.swap(self.positions[0], index);
                self.positions[0] += 1;
            }
            (&[index], None) => (self.current, self.positions) = (self.ahead[index].1, vec![index + 1]),
            (_, arrival) => {
                self.positions.retain(|_| arrival.is_some());
                self.positions.extend(found.iter().map(|index| index + 1));
                sort_by(&mut self.positions, &usize::cmp);
                self.positions.dedup();
            }
        }
        true
    }

    /// `forEachRemaining`, or with `at_most` 1, `tryAdvance`.
    pub fn permit_visit(&self, at_most: usize) -> Permitted<'_> {
        let example = Outcome::List(self.owed().take(at_most).collect());
        let accepts = move |outcome: &Outcome| {
            outcome.as_list().is_some_and(|seen| {
                let mut walk = self.clone();
                let followed = seen.len() <= at_most && seen.iter().all(|&element| walk.advance(element));
                followed && (seen.len() == at_most || walk.may_end())
            })
        };
        Permitted::returns(rules::WEAK, Returns::matching("the elements that stayed, in order", example, accepts))
    }
}

impl JavaModel {
    pub(super) fn tell_weak_walks(&mut self, store: usize, mut tell: impl FnMut(&mut WeakWalk, &Window)) {
        if !self.profile.is(super::Word::WeaklyConsistent) {
            return;
        }
        self.handles.retain(|_, state| {
            let walk = match &mut state.role {
                Role::Iterator(cursor) => cursor.weak_walk(),
                Role::Spliterator(part) => part.weak_walk(),
                Role::Collection => None,
            };
            walk.filter(|_| state.window.store == store).into_iter().for_each(|walk| tell(walk, &state.window));
            true
        });
    }
}
