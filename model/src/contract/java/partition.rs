//! How the parts of a split spliterator share out its elements.
//!
//! Nobody is told where a split fell. Each part keeps every start that fits what has been seen so far, and an
//! observation is permitted if the parts can still tile the elements afterwards.

use crate::vocabulary::{Elem, sorted, without};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Partition {
    /// In order; or, if there is none, those not yet visited, sorted.
    elements: Vec<Elem>,
    ordered: bool,
    /// From first to last.
    shares: Vec<Share>,
    shares_made: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Share {
    id: usize,
    /// Ascending. Unused without an order.
    starts: Vec<usize>,
    visited: usize,
    /// How many it has not yet visited, once that is known.
    left: Option<usize>,
}

/// What one call showed of a share.
#[derive(Clone, Copy)]
pub(super) struct Observation<'a> {
    pub visited: &'a [Elem],
    pub left: Option<usize>,
}

impl Partition {
    /// Starts with one share, numbered 0.
    pub fn new(elements: &[Elem], ordered: bool) -> Partition {
        let share = Share { id: 0, starts: vec![0], visited: 0, left: Some(elements.len()) };
        let elements = if ordered { elements.to_vec() } else { sorted(elements) };
        Partition { elements, ordered, shares: vec![share], shares_made: 1 }
    }

    pub fn is_split(&self) -> bool {
        self.shares.len() > 1
    }

    fn index(&self, id: usize) -> usize {
        self.shares.iter().position(|share| share.id == id).expect("shares are never dropped")
    }

    /// Hands a prefix of what a share has left to a new share, and returns that one's number.
    pub fn split(&mut self, id: usize) -> usize {
        let index = self.index(id);
        let new_id = self.shares_made;
        self.shares_made += 1;
        // The new share takes over the visited elements too, since they come before its own.
        let prefix = Share { id: new_id, left: None, ..self.shares[index].clone() };
        let starts = if self.ordered { (0..=self.elements.len()).collect() } else { Vec::new() };
        self.shares[index] = Share { id, starts, visited: 0, left: None };
        self.shares.insert(index, prefix);
        if self.ordered {
            self.tighten();
        }
        new_id
    }

    /// One way that a share's traversal may go on from here to its end.
    pub fn plausible_rest(&self, id: usize) -> &[Elem] {
        let index = self.index(id);
        let share = &self.shares[index];
        if !self.ordered {
            let promised: usize = self.shares.iter().filter_map(|share| share.left).sum();
            return &self.elements[..share.left.unwrap_or(self.elements.len() - promised)];
        }
        let start = share.starts[0] + share.visited;
        let later_starts = self.shares.get(index + 1).map_or(&[][..], |next| &next.starts);
        let end = later_starts.iter().copied().find(|&end| end >= start).unwrap_or(self.elements.len());
        &self.elements[start..share.left.map_or(end, |left| start + left)]
    }

    pub fn allows(&self, id: usize, observation: Observation<'_>) -> bool {
        match (&self.shares[..], self.ordered) {
            // Spares a copy in the common case.
            ([only], true) => {
                let rest = &self.elements[only.visited..];
                rest.starts_with(observation.visited)
                    && observation.left.is_none_or(|left| observation.visited.len() + left == rest.len())
            }
            _ => self.clone().observe(id, observation),
        }
    }

    /// Takes in an observation, and says whether the shares can still cover the elements.
    pub fn observe(&mut self, id: usize, Observation { visited, left }: Observation<'_>) -> bool {
        let index = self.index(id);
        let share = &mut self.shares[index];
        let known = share.left.map(|known| known.checked_sub(visited.len()));
        if known == Some(None) || known.flatten().zip(left).is_some_and(|(known, left)| known != left) {
            return false;
        }
        share.left = left.or(known.flatten());
        if !self.ordered {
            let Some(pool) = without(&self.elements, visited) else { return false };
            self.elements = pool;
            let promised = self.shares.iter().filter_map(|share| share.left).fold(0, usize::saturating_add);
            let open = self.shares.iter().any(|share| share.left.is_none());
            return promised == self.elements.len() || (open && promised < self.elements.len());
        }
        let (elements, offset) = (&self.elements, share.visited);
        share.starts.retain(|start| elements.get(start + offset..).is_some_and(|rest| rest.starts_with(visited)));
        share.visited += visited.len();
        self.tighten()
    }

    /// Drops each start that no tiling uses.
    fn tighten(&mut self) -> bool {
        let end = Share { id: usize::MAX, starts: vec![self.elements.len()], visited: 0, left: Some(0) };
        self.shares.push(end);
        let pairs = 1..self.shares.len();
        for (index, forwards) in pairs.clone().map(|index| (index, true)).chain(pairs.rev().map(|index| (index, false)))
        {
            let [share, next] = &mut self.shares[index - 1..=index] else { unreachable!("two neighbours") };
            let (visited, len) = (share.visited, share.left.map(|left| share.visited.saturating_add(left)));
            if forwards {
                next.starts.retain(|&end| match len {
                    Some(len) => end.checked_sub(len).is_some_and(|start| share.starts.binary_search(&start).is_ok()),
                    None => share.starts.first().is_some_and(|start| start + visited <= end),
                });
            } else {
                share.starts.retain(|&start| match len {
                    Some(len) => next.starts.binary_search(&start.saturating_add(len)).is_ok(),
                    None => next.starts.last().is_some_and(|&end| start + visited <= end),
                });
            }
        }
        self.shares.pop().is_some_and(|end| !end.starts.is_empty())
    }
}
