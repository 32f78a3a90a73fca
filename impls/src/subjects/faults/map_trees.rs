//! Faults in a sorted map that is kept in an AVL tree.

use std::cmp::Ordering;

use crate::java::Ported;
use crate::subjects::java::maps::{MAP, Policy, StoredMap};
use crate::subjects::java::storage::{Entry, Storage, sorted_place};
use crate::subjects::{BuiltIn, Elem};

faults! {
    KeepsValue = "deep-tree-keeps-value": "a removed node with two children takes its successor's key, but keeps its own value";
    DoubleRotation = "deep-tree-double-rotation": "a right-left rotation loses the inner subtree, if that is two levels high";
    EvenSibling = "deep-tree-even-sibling": "rotating after a removal, round a child that is balanced, loses its inner subtree";
    SuccessorsChild = "deep-tree-successors-child": "a successor three levels down or more is taken out with its right child";
}

pub(super) fn all() -> Vec<BuiltIn> {
    family(|faults, name| {
        let build = move |entries| StoredMap::new(Tree { root: None, count: 0, faults }, Policy::Plain, entries);
        Ported::navigable_map(MAP, build).named(name)
    })
}

type Link = Option<Box<Node>>;

const LEFT: usize = 0;
const RIGHT: usize = 1;

struct Node {
    entry: Entry,
    children: [Link; 2],
    height: u8,
}

fn height(link: &Link) -> u8 {
    link.as_ref().map_or(0, |node| node.height)
}

impl Node {
    fn measure(&mut self) {
        self.height = 1 + height(&self.children[LEFT]).max(height(&self.children[RIGHT]));
    }

    /// Lifts the child on this side into the node's place.
    fn rotate(self: &mut Box<Node>, side: usize, loses_inner: bool) {
        let Some(mut child) = self.children[side].take() else { return };
        self.children[side] = child.children[1 - side].take().filter(|_| !loses_inner);
        self.measure();
        std::mem::swap(self, &mut child);
        self.children[1 - side] = Some(child);
        self.measure();
    }

    fn rebalance(self: &mut Box<Node>, faults: Faults) {
        self.measure();
        let side = usize::from(height(&self.children[RIGHT]) > height(&self.children[LEFT]));
        let other_height = height(&self.children[1 - side]);
        let Some(child) = self.children[side].as_mut().filter(|child| child.height > other_height + 1) else { return };
        let lean = height(&child.children[1 - side]).cmp(&height(&child.children[side]));
        if let Some(grandchild) = child.children[1 - side].as_ref().filter(|_| lean.is_gt()) {
            let loses = faults.has(Fault::DoubleRotation) && side == RIGHT && height(&grandchild.children[side]) >= 2;
            child.rotate(1 - side, loses);
        }
        self.rotate(side, faults.has(Fault::EvenSibling) && lean.is_eq());
    }
}

fn side_of(key: Elem, node: &Node) -> Option<usize> {
    (key != node.entry.0).then_some(usize::from(key > node.entry.0))
}

fn insert(link: &mut Link, entry: Entry, faults: Faults) {
    let node = link.get_or_insert_with(|| Box::new(Node { entry, children: [None, None], height: 1 }));
    match side_of(entry.0, node) {
        Some(side) => insert(&mut node.children[side], entry, faults),
        None => node.entry = entry,
    }
    node.rebalance(faults);
}

/// `depth` is how far the link lies below the node that is being removed.
fn take_least(link: &mut Link, depth: usize, faults: Faults) -> Option<Entry> {
    let node = link.as_mut()?;
    if let Some(least) = take_least(&mut node.children[LEFT], depth + 1, faults) {
        node.rebalance(faults);
        return Some(least);
    }
    let least = node.entry;
    *link = node.children[RIGHT].take().filter(|_| !(faults.has(Fault::SuccessorsChild) && depth >= 3));
    Some(least)
}

fn remove(link: &mut Link, key: Elem, faults: Faults) {
    let Some(node) = link else { return };
    if let Some(side) = side_of(key, node) {
        remove(&mut node.children[side], key, faults);
    } else if let [None, only] | [only, None] = &mut node.children {
        *link = only.take();
        return;
    } else if let Some((key, value)) = take_least(&mut node.children[RIGHT], 1, faults) {
        node.entry = (key, if faults.has(Fault::KeepsValue) { node.entry.1 } else { value });
    }
    node.rebalance(faults);
}

struct Tree {
    root: Link,
    count: usize,
    faults: Faults,
}

impl Storage for Tree {
    fn count(&self) -> usize {
        self.count
    }

    fn value(&self, key: Elem) -> Option<Elem> {
        self.seek(sorted_place(key), false).filter(|(_, (own, _))| *own == key).map(|(_, (_, value))| value)
    }

    fn store(&mut self, entry: Entry, _at_front: bool) {
        self.count += usize::from(self.value(entry.0).is_none());
        insert(&mut self.root, entry, self.faults);
    }

    fn delete(&mut self, key: Elem) {
        self.count -= usize::from(self.value(key).is_some());
        remove(&mut self.root, key, self.faults);
    }

    fn seek(&self, from: i64, descending: bool) -> Option<(i64, Entry)> {
        let (mut link, mut nearest) = (&self.root, None);
        while let Some(node) = link {
            let place = sorted_place(node.entry.0);
            let is_candidate = place.cmp(&from) != if descending { Ordering::Greater } else { Ordering::Less };
            nearest = if is_candidate { Some((place, node.entry)) } else { nearest };
            link = &node.children[usize::from(is_candidate == descending)];
        }
        nearest
    }
}
