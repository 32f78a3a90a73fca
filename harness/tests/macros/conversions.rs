//! What `..` finds of constructors, conversions, ways to reserve, the algebra of sets, and an iterator's `Debug`.

use std::collections::BTreeSet;
use std::ops::{BitAnd, BitOr};

use seqcheck::{Tracked, sequence, set};

use crate::{check, only_failure, steps};

/// A stack in an array. `FAULT` picks the one method that is wrong, and 0 picks none.
struct Inline<const FAULT: u8> {
    slots: [u8; 4],
    len: usize,
}

impl<const FAULT: u8> Inline<FAULT> {
    fn new() -> Self {
        Inline { slots: [0; 4], len: 0 }
    }

    fn push(&mut self, element: u8) -> bool {
        let slot = self.slots.get_mut(self.len).map(|slot| *slot = element);
        self.len += usize::from(slot.is_some());
        slot.is_some()
    }

    fn as_slice(&self) -> &[u8] {
        &self.slots[..self.len]
    }

    fn into_boxed_slice(self) -> Box<[u8]> {
        if FAULT == 1 { Box::new(self.slots) } else { self.as_slice().into() }
    }
}

impl<const FAULT: u8> Default for Inline<FAULT> {
    fn default() -> Self {
        Inline { len: if FAULT == 2 { 4 } else { 0 }, ..Inline::new() }
    }
}

impl<const FAULT: u8> AsRef<[u8]> for Inline<FAULT> {
    fn as_ref(&self) -> &[u8] {
        if FAULT == 3 { &self.slots } else { self.as_slice() }
    }
}

impl<const FAULT: u8> AsMut<[u8]> for Inline<FAULT> {
    fn as_mut(&mut self) -> &mut [u8] {
        &mut self.slots[usize::from(FAULT == 4).min(self.len)..self.len]
    }
}

impl<const FAULT: u8> TryFrom<&[u8]> for Inline<FAULT> {
    type Error = ();

    fn try_from(elements: &[u8]) -> Result<Self, ()> {
        let mut made = Inline::new();
        (elements.iter().all(|&element| made.push(element)) || FAULT == 5).then_some(made).ok_or(())
    }
}

#[test]
fn a_fault_in_each_conversion_is_found() {
    macro_rules! report {
        ($fault:literal) => {
            check(sequence!(Inline<$fault> as [u8]: .., capacity = 4)).report().unwrap()
        };
    }
    let correct = report!(0);
    let found = "methods: as_mut, as_ref, as_slice, default, from_slice, into_boxed_slice, new, push\n";
    assert!(correct.passed() && correct.to_string().contains(found), "{correct}");
    for (report, step) in [
        (report!(1), "into_boxed_slice() -> [0, 0, 0, 0]\n"),
        (report!(2), " = default() -> ok\n"),
        (report!(3), "as_ref() -> [0, 0, 0, 0]\n"),
        (report!(4), "as_mut() -> []\n"),
        (report!(5), " = from_slice([0, 0, 0, 0, 0]) -> ok\n"),
    ] {
        let failure = only_failure(report);
        assert!(failure.trace().contains(step), "{failure}");
    }
}

#[test]
fn default_is_left_alone_where_new_is_given_as_a_closure() {
    let report = check(sequence!(Inline<2> as [u8]: .., capacity = 4, new = Inline::new)).run();
    assert!(!report.to_string().contains("default"), "{report}");
    check(sequence!(Inline<2> as [u8]: .., capacity = 4, without default)).run();
}

#[test]
fn a_conversion_from_a_slice_that_has_to_outlive_the_collection_is_passed_over() {
    #[derive(Default)]
    struct Borrowed(std::borrow::Cow<'static, [u8]>);
    impl Borrowed {
        fn push(&mut self, element: u8) {
            self.0.to_mut().push(element);
        }
    }
    impl From<&'static [u8]> for Borrowed {
        fn from(elements: &'static [u8]) -> Self {
            Borrowed(elements.into())
        }
    }
    let report = check(sequence!(Borrowed as [u8]: ..)).run();
    assert!(report.to_string().contains("methods: new, push\n"), "{report}");
}

/// Its `reserve_exact` takes the room asked for as a total, and its `try_reserve` overflows.
#[derive(Default)]
struct Growing(Vec<Tracked>);

impl Growing {
    fn push(&mut self, element: Tracked) {
        self.0.push(element);
    }

    fn capacity(&self) -> usize {
        self.0.capacity()
    }

    fn reserve_exact(&mut self, room: usize) {
        self.0.reserve_exact(room.saturating_sub(self.0.len()));
    }

    fn try_reserve(&mut self, room: usize) -> Result<(), std::collections::TryReserveError> {
        self.0.try_reserve(self.0.len().wrapping_add(room).saturating_sub(self.0.len()))
    }

    fn try_reserve_exact(&mut self, room: usize) -> Result<(), std::collections::TryReserveError> {
        self.0.try_reserve_exact(room)
    }
}

#[test]
fn each_way_to_reserve_is_held_to_its_promise() {
    let report = check(sequence!(Growing as [Tracked]: ..)).report().unwrap();
    let last_step = |failure: &seqcheck::Failure| failure.trace().lines().last().unwrap().to_owned();
    let found = BTreeSet::from_iter(report.failures().iter().map(|failure| (failure.rule(), last_step(failure))));
    let expected = [
        ("seq.capacity", "reserve_exact(3, measured) -> 4"),
        ("seq.capacity-overflow", "try_reserve(usize::MAX) -> ok"),
    ];
    assert_eq!(found, expected.map(|(rule, step)| (rule, step.to_owned())).into(), "{report}");
}

/// A set in order of insertion. Its `|` keeps a key that both have twice if `IS_FAULTY`, and its `&` has the other's order.
#[derive(Default)]
struct Keys<const IS_FAULTY: bool>(Vec<u8>);

impl<const IS_FAULTY: bool> Keys<IS_FAULTY> {
    fn insert(&mut self, key: u8) -> bool {
        let is_new = !self.0.contains(&key);
        self.0.extend(is_new.then_some(key));
        is_new
    }

    fn iter(&self) -> std::slice::Iter<'_, u8> {
        self.0.iter()
    }
}

impl<const IS_FAULTY: bool> BitOr for &Keys<IS_FAULTY> {
    type Output = Keys<IS_FAULTY>;

    fn bitor(self, other: Self) -> Self::Output {
        Keys(self.iter().chain(other.iter().filter(|key| IS_FAULTY || !self.0.contains(key))).copied().collect())
    }
}

impl<const IS_FAULTY: bool> BitAnd for &Keys<IS_FAULTY> {
    type Output = Keys<IS_FAULTY>;

    fn bitand(self, other: Self) -> Self::Output {
        Keys(other.iter().filter(|key| self.0.contains(key)).copied().collect())
    }
}

#[test]
fn a_vector_a_slice_or_a_new_set_may_stand_for_an_iterator() {
    /// Its `difference` is the wrong way round.
    #[derive(Default)]
    struct Plain(BTreeSet<u8>);
    impl IntoIterator for Plain {
        type Item = u8;
        type IntoIter = std::collections::btree_set::IntoIter<u8>;

        fn into_iter(self) -> Self::IntoIter {
            self.0.into_iter()
        }
    }
    impl Plain {
        fn insert(&mut self, key: u8) -> bool {
            self.0.insert(key)
        }
        fn iter(&self) -> Vec<&u8> {
            self.0.iter().collect()
        }
        fn retain(&mut self, mut keep: impl FnMut(u8) -> bool) {
            self.0.retain(|&key| keep(key));
        }
        fn union(&self, other: &Plain) -> Plain {
            Plain(&self.0 | &other.0)
        }
        fn difference(&self, other: &Plain) -> Vec<u8> {
            other.0.difference(&self.0).copied().collect()
        }
    }
    let report = check(set!(Plain as [u8]: ..)).report().unwrap();
    assert!(report.to_string().contains("difference, insert, into_iter, iter, new, retain, union\n"), "{report}");
    assert!(only_failure(report).trace().contains("difference("));
}

#[test]
fn an_operator_gives_a_set_of_the_right_keys_in_any_order() {
    let correct = check(set!(Keys<false> as [u8]: .., insertion_order)).run();
    assert!(correct.to_string().contains("methods: bitand, bitor, insert, iter, new\n"), "{correct}");
    for subject in [set!(Keys<true> as [u8]: .., insertion_order), set!(Keys<true> as [u8]: ..)] {
        let failure = only_failure(check(subject).report().unwrap());
        assert!(failure.trace().contains("bitor(") && failure.trace().ends_with("-> [0, 0]\n"), "{failure}");
    }
}

/// It yields copies, and keeps all its elements until it is dropped.
struct Shown {
    all: Vec<Tracked>,
    next: usize,
    show: fn(&Shown, &mut std::fmt::Formatter<'_>) -> std::fmt::Result,
}

impl Iterator for Shown {
    type Item = Tracked;

    fn next(&mut self) -> Option<Tracked> {
        let element = self.all.get(self.next)?.clone();
        self.next += 1;
        Some(element)
    }
}

impl std::fmt::Debug for Shown {
    fn fmt(&self, text: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        (self.show)(self, text)
    }
}

#[test]
fn an_iterator_may_have_any_debug_text_but_must_not_panic_over_it() {
    let report = |show: fn(&Shown, &mut std::fmt::Formatter<'_>) -> std::fmt::Result| {
        let subject = sequence!(Vec<Tracked> as [Tracked]: push, into_iter = move |all| Shown { all, next: 0, show });
        check(subject).report().unwrap()
    };
    assert!(report(|it, text| write!(text, "{:?} and {it:?}", it.all)).passed(), "one with no end is cut off");
    assert!(report(|it, text| write!(text, "{:?}", it.all).map_err(|_| panic!("it was cut off"))).passed());
    let failure = only_failure(report(|it, text| write!(text, "next is {:?}", it.all[it.next])));
    assert!(failure.rule() == "iter.debug" && steps(&failure).contains("it.debug() -> panics"), "{failure}");
}
