//! Faults in a Rust sorted map whose leaves split, borrow and merge as a B-tree's do.

use std::ops::{Bound, RangeBounds};

use seqcheck_model::map;

use crate::subjects::BuiltIn;

faults! {
    SplitMiddle = "deep-tree-split-middle": "a key that lands in the middle of a full leaf stays left of its own separator";
    BorrowLeft = "deep-tree-borrow-left": "a leaf that borrows from its left neighbour keeps its old separator";
    BorrowRight = "deep-tree-borrow-right": "the first leaf borrows from its right neighbour and leaves the separator";
    MergeLast = "deep-tree-merge-last": "merging the last two of four or more leaves loses an entry";
    SecondLevel = "deep-tree-second-level": "with over 32 leaves, get misses the first key of the 17th";
    StaleSeparator = "deep-tree-stale-separator": "contains_key takes a separator for a key that is still there";
    RangeSeam = "deep-tree-range-seam": "a range that starts just after a separator leaves out one more key";
    RangeGap = "deep-tree-range-gap": "a range that ends between two leaves takes in the next key";
    SplitOffSeam = "deep-tree-split-off-seam": "split_off at a separator leaves that key behind";
    InclusiveEnd = "tree-inclusive-end": "a range leaves out its inclusive end";
    EmptyRange = "tree-empty-range": "a range from a key to itself panics";
    LastOfLeaf = "tree-last-of-leaf": "last_key_value gives the first entry of the last leaf";
    AppendKeeps = "tree-append-keeps": "append keeps its own value for a key that both have";
}

const MOST_IN_LEAF: usize = 8;
const FEWEST_IN_LEAF: usize = 3;

pub(super) fn all() -> Vec<BuiltIn> {
    family(|faults, name| {
        map!(Tree as [i32 => i32]:
            new = move || Tree::of(Vec::new(), faults),
            insert, get, contains_key, remove, last_key_value, range, split_off, append, clone,
            contents = |tree| tree.leaves.concat(),
            pop_first = |tree| tree.leaves[0].first().copied().inspect(|(key, _)| _ = tree.remove(key)),
        )
        .named(name)
    })
}

#[derive(Clone)]
struct Tree {
    leaves: Vec<Vec<(i32, i32)>>,
    /// The least key that each leaf but the first may hold.
    separators: Vec<i32>,
    faults: Faults,
}

impl Tree {
    fn of(entries: Vec<(i32, i32)>, faults: Faults) -> Tree {
        let mut tree = Tree { leaves: vec![Vec::new()], separators: Vec::new(), faults };
        entries.into_iter().for_each(|(key, value)| _ = tree.insert(key, value));
        tree
    }

    fn find(&self, key: i32) -> (usize, Result<usize, usize>) {
        let leaf = self.separators.partition_point(|&separator| separator <= key);
        (leaf, self.leaves[leaf].binary_search_by_key(&key, |entry| entry.0))
    }

    fn get(&self, &key: &i32) -> Option<i32> {
        let (leaf, place) = self.find(key);
        let is_missed = self.faults.has(Fault::SecondLevel) && self.leaves.len() > 32 && (leaf, place) == (16, Ok(0));
        place.ok().filter(|_| !is_missed).map(|place| self.leaves[leaf][place].1)
    }

    fn contains_key(&self, key: &i32) -> bool {
        self.find(*key).1.is_ok() || (self.faults.has(Fault::StaleSeparator) && self.separators.contains(key))
    }

    fn last_key_value(&self) -> Option<(i32, i32)> {
        let leaf = self.leaves.last()?;
        if self.faults.has(Fault::LastOfLeaf) { leaf.first() } else { leaf.last() }.copied()
    }

    fn insert(&mut self, key: i32, value: i32) -> Option<i32> {
        let (leaf, place) = match self.find(key) {
            (leaf, Ok(place)) => return Some(std::mem::replace(&mut self.leaves[leaf][place].1, value)),
            (leaf, Err(place)) => (leaf, place),
        };
        self.leaves[leaf].insert(place, (key, value));
        if self.leaves[leaf].len() > MOST_IN_LEAF {
            let middle = MOST_IN_LEAF / 2;
            self.separators.insert(leaf, self.leaves[leaf][middle].0);
            let stays_left = self.faults.has(Fault::SplitMiddle) && place == middle;
            let right = self.leaves[leaf].split_off(middle + usize::from(stays_left));
            self.leaves.insert(leaf + 1, right);
        }
        None
    }

    fn remove(&mut self, &key: &i32) -> Option<i32> {
        let (leaf, place) = self.find(key);
        let (_, value) = self.leaves[leaf].remove(place.ok()?);
        if self.leaves[leaf].len() < FEWEST_IN_LEAF && self.leaves.len() > 1 {
            self.refill(leaf);
        }
        Some(value)
    }

    /// Shares out the entries of a leaf and its neighbour, or merges the two.
    fn refill(&mut self, leaf: usize) {
        let left = leaf.saturating_sub(1);
        let mut both = self.leaves[left..left + 2].concat();
        if both.len() < 2 * FEWEST_IN_LEAF {
            both.pop_if(|_| self.faults.has(Fault::MergeLast) && leaf >= 3 && leaf + 1 == self.leaves.len());
            self.leaves.splice(left..left + 2, [both]);
            self.separators.remove(left);
            return;
        }
        self.leaves[left + 1] = both.split_off(both.len() / 2);
        self.leaves[left] = both;
        if !self.faults.has(if leaf == 0 { Fault::BorrowRight } else { Fault::BorrowLeft }) {
            self.separators[left] = self.leaves[left + 1][0].0;
        }
    }

    fn range(&self, range: impl RangeBounds<i32>) -> std::vec::IntoIter<(i32, i32)> {
        let (all, has) = (self.leaves.concat(), |fault: Fault| self.faults.has(fault));
        let below = |key: i32| all.partition_point(|entry| entry.0 < key);
        let through = |key: i32| all.partition_point(|entry| entry.0 <= key);
        let is_past_leaf = |key: i32| {
            let (leaf, place) = self.find(key);
            place == Err(self.leaves[leaf].len())
        };
        let start = match range.start_bound().cloned() {
            Bound::Included(key) if has(Fault::EmptyRange) && range.end_bound() == Bound::Excluded(&key) => {
                panic!("the range is empty")
            }
            Bound::Included(key) => below(key),
            Bound::Excluded(key) => through(key) + usize::from(has(Fault::RangeSeam) && self.separators.contains(&key)),
            Bound::Unbounded => 0,
        };
        let end = match range.end_bound().cloned() {
            Bound::Included(key) if !has(Fault::InclusiveEnd) => through(key),
            Bound::Included(key) => below(key),
            Bound::Excluded(key) => below(key) + usize::from(has(Fault::RangeGap) && is_past_leaf(key)),
            Bound::Unbounded => all.len(),
        };
        all.get(start..end.min(all.len())).unwrap_or_default().to_vec().into_iter()
    }

    fn split_off(&mut self, &key: &i32) -> Tree {
        let stays = self.faults.has(Fault::SplitOffSeam) && self.separators.contains(&key);
        let (kept, given) =
            self.leaves.concat().into_iter().partition(|entry| entry.0 < key || (stays && entry.0 == key));
        *self = Tree::of(kept, self.faults);
        Tree::of(given, self.faults)
    }

    fn append(&mut self, other: &mut Tree) {
        for (key, value) in std::mem::replace(other, Tree::of(Vec::new(), self.faults)).leaves.concat() {
            if !(self.faults.has(Fault::AppendKeeps) && self.contains_key(&key)) {
                self.insert(key, value);
            }
        }
    }
}
