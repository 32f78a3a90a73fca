//! A mistake in code that many methods share shows in them all, and gets one report, in the most basic call.

use std::collections::{BTreeMap, BTreeSet, BinaryHeap};
use std::ops::Bound;

use seqcheck::{Subject, Tracked, heap, map, sequence, set};

use crate::{check, steps};

#[track_caller]
fn reports_only(subject: impl Subject + 'static, expected: &str) {
    let report = check(subject).cases(300).report().unwrap();
    assert_eq!(Vec::from_iter(report.failures().iter().map(steps)), [expected], "{report}");
}

#[test]
fn a_look_up_that_takes_the_next_key_for_an_absent_one() {
    fn find<'m>(map: &'m BTreeMap<u8, u8>, key: &u8) -> Option<(&'m u8, &'m u8)> {
        map.range(key..).next()
    }
    let subject = map!(BTreeMap<u8, u8> as [u8 => u8]: sorted, insert, iter,
        get = |map, key| find(map, key).map(|entry| entry.1),
        get_key_value = |map, key| find(map, key),
        contains_key = |map, key| find(map, key).is_some(),
    );
    reports_only(subject, "init [1]; get(0) -> Some(100)");
}

#[test]
fn an_insertion_that_loses_the_third_key() {
    let subject = set!(BTreeSet<u8> as [u8]: sorted, len, iter, contains, remove, last, pop_last, retain,
        insert = |set, key| if set.len() == 2 { !set.contains(&key) } else { set.insert(key) },
    );
    reports_only(subject, "init [0, 1, 2]; contents() -> [0, 1]");
}

#[test]
fn a_removal_that_takes_the_next_key_too() {
    fn take(set: &mut BTreeSet<u8>, key: u8) -> Option<u8> {
        let taken = set.take(&key)?;
        set.range(key..).next().copied().map(|next| set.remove(&next));
        Some(taken)
    }
    let subject = set!(BTreeSet<u8> as [u8]: sorted, insert, iter,
        remove = |set, key| take(set, *key).is_some(),
        take = |set, key| take(set, *key),
        pop_first = |set| set.first().copied().and_then(|key| take(set, key)),
    );
    reports_only(subject, "init [0, 1]; remove(0) -> true; contents() -> []");
}

#[test]
fn a_sort_that_loses_its_elements_in_a_panic_whether_or_not_a_closure_compares() {
    fn sort_aside(vec: &mut Vec<Tracked>, sort: impl FnOnce(&mut [Tracked])) {
        let mut taken = std::mem::take(vec);
        sort(&mut taken);
        *vec = taken;
    }
    let subject = sequence!(Vec<Tracked> as [Tracked]: push, iter, panic_safe,
        sort = |vec| sort_aside(vec, |all| all.sort()),
        sort_by = |vec, compare| sort_aside(vec, |all| all.sort_by(compare)),
    );
    reports_only(subject, "init [0, 0]; sort() with cmp_panics@1 -> panics \"injected\"; contents() -> []");
}

#[test]
fn a_range_that_leaves_out_its_end() {
    fn open(range: impl std::ops::RangeBounds<u8>) -> (Bound<u8>, Bound<u8>) {
        let end = match (range.start_bound(), range.end_bound()) {
            (Bound::Unbounded, Bound::Included(&end)) => Bound::Excluded(end),
            (_, end) => end.cloned(),
        };
        (range.start_bound().cloned(), end)
    }
    let subject = map!(BTreeMap<u8, u8> as [u8 => u8]: insert, iter,
        range = |map, range| map.range(open(range)),
        range_mut = |map, range| map.range_mut(open(range)),
    );
    reports_only(subject, "init [0]; it = range(..=0) -> ok; it.next() -> None");
}

#[test]
fn a_pop_that_passes_over_the_greater_of_two() {
    fn pop(heap: &mut BinaryHeap<u8>) -> Option<u8> {
        let top = heap.pop()?;
        let other = (heap.len() == 1).then(|| heap.pop()).flatten();
        heap.extend(other.map(|_| top));
        other.or(Some(top))
    }
    let subject = heap!(BinaryHeap<u8> as [u8]: push, iter, peek, pop = pop,
        into_sorted_vec = |mut heap| Vec::from_iter(Vec::from_iter(std::iter::from_fn(|| pop(&mut heap))).into_iter().rev()),
    );
    reports_only(subject, "init [0, 1]; pop() -> Some(0)");
}

#[test]
fn a_panic_on_one_line() {
    fn slot(key: &u8) -> &u8 {
        assert!(*key != 3, "no slot");
        key
    }
    let subject = set!(BTreeSet<u8> as [u8]: sorted, insert, iter,
        contains = |set, key| set.contains(slot(key)),
        split_off = |set, key| set.split_off(slot(key)),
    );
    assert_eq!(check(subject).cases(300).report().unwrap().failures().len(), 1);
}

#[test]
fn a_panic_in_index_is_not_placed_in_seqcheck() {
    struct Broken(BTreeMap<u8, u8>);
    impl std::ops::Index<&u8> for Broken {
        type Output = u8;
        fn index(&self, _: &u8) -> &u8 {
            panic!("always")
        }
    }
    let subject = map!(Broken as [u8 => u8]: .., new = || Broken(BTreeMap::new()),
        insert = |it, key, value| it.0.insert(key, value), iter = |it| it.0.iter());
    let report = check(subject).cases(50).report().unwrap().to_string();
    assert!(report.contains("panicked in index()") && !report.contains("finding"), "{report}");
}

#[test]
fn a_retain_that_skips_the_element_after_each_removal() {
    let subject = seqcheck::sequence!(Vec<u8> as [u8]: push, len, iter,
        retain = |vector, keeps| {
            let mut skips = false;
            vector.retain(|element| std::mem::take(&mut skips) || { skips = !keeps(element); !skips });
        },
    );
    assert_eq!(check(subject).cases(300).report().unwrap().failures().len(), 1);
}

#[test]
fn an_insertion_that_keeps_the_old_value_and_returns_the_new() {
    let subject = map!(BTreeMap<u8, u8> as [u8 => u8]: sorted, get, iter,
        insert = |map, key, value| map.get(&key).map(|_| value).or_else(|| map.insert(key, value)),
    );
    reports_only(subject, "init [0]; insert(0, 0) -> Some(0)");
}

#[test]
fn an_iterator_that_cannot_be_dropped_half_way() {
    struct Brittle(std::vec::IntoIter<u8>, usize);
    impl Iterator for Brittle {
        type Item = u8;
        fn next(&mut self) -> Option<u8> {
            self.0.next()
        }
    }
    impl Drop for Brittle {
        fn drop(&mut self) {
            assert!(std::thread::panicking() || [0, self.1].contains(&self.0.len()), "{} are left", self.0.len());
        }
    }
    let subject = seqcheck::sequence!(Vec<u8> as [u8]: push, iter,
        into_iter = |vector| Brittle(vector.clone().into_iter(), vector.len()),
    );
    let report = check(subject).cases(300).report().unwrap();
    assert_eq!(report.failures().len(), 1, "{report}");
}
