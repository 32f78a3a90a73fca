//! Faults in the methods that an iterator can override, one for each.

use std::cmp::Ordering;
use std::iter::{Product, Sum};

use seqcheck_model::iterator;

use crate::subjects::BuiltIn;

faults! {
    ForEach = "iter-for-each": "for_each goes backwards";
    Collect = "iter-collect": "collect leaves out the last element";
    Reduce = "iter-reduce": "reduce passes the accumulator second";
    Partition = "iter-partition": "partition swaps its two results";
    Sum = "iter-sum": "sum leaves out the first element";
    Product = "iter-product": "product stops before a zero";
    Find = "iter-find": "find uses up the iterator";
    FindMap = "iter-find-map": "find_map searches from the back";
    Position = "iter-position": "position counts from 1";
    Any = "iter-any": "any does not stop early";
    All = "iter-all": "all is false of an empty iterator";
    Rfind = "iter-rfind": "rfind searches from the front";
    Rposition = "iter-rposition": "rposition counts from the back";
    Min = "iter-min": "min takes the elements to be sorted";
    Max = "iter-max": "max takes the elements to be sorted";
    MinBy = "iter-min-by": "min_by gives the last of a tie";
    MaxBy = "iter-max-by": "max_by gives the first of a tie";
    MinByKey = "iter-min-by-key": "min_by_key gives the last of a tie";
    MaxByKey = "iter-max-by-key": "max_by_key gives the first of a tie";
    IsSorted = "iter-is-sorted": "is_sorted refuses equal neighbours";
    IsSortedBy = "iter-is-sorted-by": "is_sorted_by passes neighbours the wrong way round";
    IsSortedByKey = "iter-is-sorted-by-key": "is_sorted_by_key ignores the key";
    Cmp = "iter-cmp": "cmp compares the lengths first";
    PartialCmp = "iter-partial-cmp": "partial_cmp finds no order between equals";
    Eq = "iter-eq": "eq takes a prefix for an equal";
    Ne = "iter-ne": "ne compares only the lengths";
    Lt = "iter-lt": "lt is true of equals";
    Le = "iter-le": "le is false of equals";
    Gt = "iter-gt": "gt is true of equals";
    Ge = "iter-ge": "ge is false of equals";
}

pub(super) fn all() -> Vec<BuiltIn> {
    family(|faults, name| iterator!(|items: Vec<i32>| Overriding { left: items.into_iter(), faults }).named(name))
}

struct Overriding {
    left: std::vec::IntoIter<i32>,
    faults: Faults,
}

impl Overriding {
    /// What is left, the wrong way round if the fault is planted.
    fn reversed_by(self, fault: Fault) -> std::vec::IntoIter<i32> {
        if self.faults.has(fault) { Vec::from_iter(self.left.rev()).into_iter() } else { self.left }
    }

    /// Whether the iterator is on that `side` of `other`, with the opposite answer for equals if the fault is planted.
    fn is<T>(self, side: Ordering, or_equal: bool, other: impl IntoIterator<Item = T>, fault: Fault) -> bool
    where
        i32: PartialOrd<T>,
    {
        let or_equal = or_equal != self.faults.has(fault);
        self.left.partial_cmp(other).is_some_and(|order| order == side || (or_equal && order.is_eq()))
    }
}

impl Iterator for Overriding {
    type Item = i32;

    fn next(&mut self) -> Option<i32> {
        self.left.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.left.size_hint()
    }

    fn for_each<F: FnMut(i32)>(self, visit: F) {
        self.reversed_by(Fault::ForEach).for_each(visit);
    }

    fn collect<B: FromIterator<i32>>(mut self) -> B {
        if self.faults.has(Fault::Collect) {
            self.left.next_back();
        }
        self.left.collect()
    }

    fn reduce<F: FnMut(i32, i32) -> i32>(self, mut step: F) -> Option<i32> {
        self.left
            .reduce(|so_far, item| if self.faults.has(Fault::Reduce) { step(item, so_far) } else { step(so_far, item) })
    }

    fn partition<B: Default + Extend<i32>, F: FnMut(&i32) -> bool>(self, mut test: F) -> (B, B) {
        self.left.partition(|item| test(item) != self.faults.has(Fault::Partition))
    }

    fn sum<S: Sum<i32>>(self) -> S {
        self.left.skip(self.faults.has(Fault::Sum).into()).sum()
    }

    fn product<P: Product<i32>>(self) -> P {
        self.left.take_while(|&item| item != 0 || !self.faults.has(Fault::Product)).product()
    }

    fn find<P: FnMut(&i32) -> bool>(&mut self, test: P) -> Option<i32> {
        let found = self.left.find(test);
        if self.faults.has(Fault::Find) {
            self.left = Default::default();
        }
        found
    }

    fn find_map<B, F: FnMut(i32) -> Option<B>>(&mut self, map: F) -> Option<B> {
        if self.faults.has(Fault::FindMap) { self.left.by_ref().rev().find_map(map) } else { self.left.find_map(map) }
    }

    fn position<P: FnMut(i32) -> bool>(&mut self, test: P) -> Option<usize> {
        Some(self.left.position(test)? + usize::from(self.faults.has(Fault::Position)))
    }

    fn any<F: FnMut(i32) -> bool>(&mut self, mut test: F) -> bool {
        if self.faults.has(Fault::Any) {
            self.left.by_ref().filter(|&item| test(item)).count() > 0
        } else {
            self.left.any(test)
        }
    }

    fn all<F: FnMut(i32) -> bool>(&mut self, test: F) -> bool {
        (self.left.len() > 0 || !self.faults.has(Fault::All)) && self.left.all(test)
    }

    fn rposition<P: FnMut(i32) -> bool>(&mut self, test: P) -> Option<usize> {
        if self.faults.has(Fault::Rposition) {
            self.left.by_ref().rev().position(test)
        } else {
            self.left.rposition(test)
        }
    }

    fn min(mut self) -> Option<i32> {
        if self.faults.has(Fault::Min) { self.left.next() } else { self.left.min() }
    }

    fn max(mut self) -> Option<i32> {
        if self.faults.has(Fault::Max) { self.left.next_back() } else { self.left.max() }
    }

    fn min_by<F: FnMut(&i32, &i32) -> Ordering>(self, order: F) -> Option<i32> {
        self.reversed_by(Fault::MinBy).min_by(order)
    }

    fn max_by<F: FnMut(&i32, &i32) -> Ordering>(self, order: F) -> Option<i32> {
        self.reversed_by(Fault::MaxBy).max_by(order)
    }

    fn min_by_key<B: Ord, F: FnMut(&i32) -> B>(self, key: F) -> Option<i32> {
        self.reversed_by(Fault::MinByKey).min_by_key(key)
    }

    fn max_by_key<B: Ord, F: FnMut(&i32) -> B>(self, key: F) -> Option<i32> {
        self.reversed_by(Fault::MaxByKey).max_by_key(key)
    }

    fn is_sorted(self) -> bool {
        self.left.is_sorted_by(|one, next| one < next || (one == next && !self.faults.has(Fault::IsSorted)))
    }

    fn is_sorted_by<F: FnMut(&i32, &i32) -> bool>(self, in_order: F) -> bool {
        self.reversed_by(Fault::IsSortedBy).is_sorted_by(in_order)
    }

    fn is_sorted_by_key<F: FnMut(i32) -> K, K: PartialOrd>(self, key: F) -> bool {
        if self.faults.has(Fault::IsSortedByKey) { self.left.is_sorted() } else { self.left.is_sorted_by_key(key) }
    }

    fn cmp<I: IntoIterator<Item = i32>>(self, other: I) -> Ordering {
        let other = Vec::from_iter(other);
        let by_length = if self.faults.has(Fault::Cmp) { self.left.len().cmp(&other.len()) } else { Ordering::Equal };
        by_length.then(self.left.cmp(other))
    }

    fn partial_cmp<I: IntoIterator>(self, other: I) -> Option<Ordering>
    where
        i32: PartialOrd<I::Item>,
    {
        self.left.partial_cmp(other).filter(|order| order.is_ne() || !self.faults.has(Fault::PartialCmp))
    }

    fn eq<I: IntoIterator>(self, other: I) -> bool
    where
        i32: PartialEq<I::Item>,
    {
        if self.faults.has(Fault::Eq) {
            self.left.zip(other).all(|(own, other)| own == other)
        } else {
            self.left.eq(other)
        }
    }

    fn ne<I: IntoIterator>(self, other: I) -> bool
    where
        i32: PartialEq<I::Item>,
    {
        if self.faults.has(Fault::Ne) { self.left.len() != other.into_iter().count() } else { self.left.ne(other) }
    }

    fn lt<I: IntoIterator>(self, other: I) -> bool
    where
        i32: PartialOrd<I::Item>,
    {
        self.is(Ordering::Less, false, other, Fault::Lt)
    }

    fn le<I: IntoIterator>(self, other: I) -> bool
    where
        i32: PartialOrd<I::Item>,
    {
        self.is(Ordering::Less, true, other, Fault::Le)
    }

    fn gt<I: IntoIterator>(self, other: I) -> bool
    where
        i32: PartialOrd<I::Item>,
    {
        self.is(Ordering::Greater, false, other, Fault::Gt)
    }

    fn ge<I: IntoIterator>(self, other: I) -> bool
    where
        i32: PartialOrd<I::Item>,
    {
        self.is(Ordering::Greater, true, other, Fault::Ge)
    }
}

impl DoubleEndedIterator for Overriding {
    fn next_back(&mut self) -> Option<i32> {
        self.left.next_back()
    }

    fn rfind<P: FnMut(&i32) -> bool>(&mut self, test: P) -> Option<i32> {
        if self.faults.has(Fault::Rfind) { self.left.find(test) } else { self.left.rfind(test) }
    }
}

impl ExactSizeIterator for Overriding {}
