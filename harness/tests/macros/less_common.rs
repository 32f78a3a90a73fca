//! `drain_filter`, the methods that lend several values at once, and a `dedup_by` whose closure cannot write.

use std::collections::HashMap;

use seqcheck::{Subject, Tracked, map, sequence, slab};

use crate::{check, only_failure, steps};

/// What its `drain_filter` does with the elements that it has not reached when it is dropped.
#[derive(Clone, Copy, PartialEq)]
enum WhenDropped {
    GoesOn,
    Stops,
    LosesThem,
}

struct Filtered(Vec<Tracked>, WhenDropped);

struct DrainFilter<'a, F: FnMut(&mut Tracked) -> bool>(&'a mut Filtered, usize, F);

impl Filtered {
    fn drain_filter<F: FnMut(&mut Tracked) -> bool>(&mut self, pick: F) -> DrainFilter<'_, F> {
        DrainFilter(self, 0, pick)
    }
}

impl<F: FnMut(&mut Tracked) -> bool> Iterator for DrainFilter<'_, F> {
    type Item = Tracked;

    fn next(&mut self) -> Option<Tracked> {
        let DrainFilter(Filtered(elements, _), reached, pick) = self;
        while !pick(elements.get_mut(*reached)?) {
            *reached += 1;
        }
        Some(elements.remove(*reached))
    }
}

impl<F: FnMut(&mut Tracked) -> bool> Drop for DrainFilter<'_, F> {
    fn drop(&mut self) {
        match self.0.1 {
            WhenDropped::GoesOn => self.for_each(drop),
            WhenDropped::Stops => {}
            WhenDropped::LosesThem => self.0.0.truncate(self.1),
        }
    }
}

fn filtered(when_dropped: WhenDropped) -> impl Subject {
    sequence!(Filtered as [Tracked]: ..,
        new = move || Filtered(Vec::new(), when_dropped), push = |c, x| c.0.push(x), iter = |c| c.0.iter())
}

#[test]
fn a_drain_filter_that_is_dropped_early_may_go_on_or_stop_but_loses_nothing_else() {
    for when_dropped in [WhenDropped::GoesOn, WhenDropped::Stops] {
        let report = check(filtered(when_dropped)).run().to_string();
        assert!(report.contains("found these methods: drain_filter, iter"), "{report}");
    }
    let failure = only_failure(check(filtered(WhenDropped::LosesThem)).report().unwrap());
    assert_eq!(steps(&failure), "init [1]; drain_filter_take(even, 0) -> []; contents() -> []");
}

/// It leaks the values that it lends, so that it can lend one twice with no `unsafe`.
fn lending(is_refused: fn([&u8; 3]) -> bool) -> impl Subject {
    map!(HashMap<u8, u8> as [u8 => u8]: insert, remove, iter, get_disjoint_mut = move |map, keys| {
        let [one, two, three] = keys;
        if one != two && two != three && one != three {
            return Some(map.get_disjoint_mut(keys)).and_then(|[a, b, c]| Some([a?, b?, c?]));
        }
        let [a, b, c] = keys.map(|key| Some(Box::leak(Box::new(*map.get(key)?))));
        Some([a?, b?, c?]).filter(|_| !is_refused(keys))
    })
}

#[test]
fn a_map_may_not_lend_one_value_twice() {
    check(lending(|_| true)).run();
    let failure = only_failure(check(lending(|[a, b, c]| a == b || b == c)).report().unwrap());
    assert_eq!(steps(&failure), "init [0, 1]; get_disjoint_mut([0, 1, 0]) -> {0=100, 1=101, 0=100}");
}

#[derive(Default)]
struct Slots<const IS_SWAPPED: bool>(Vec<u8>);

impl<const IS_SWAPPED: bool> Slots<IS_SWAPPED> {
    fn insert(&mut self, element: u8) -> usize {
        self.0.push(element);
        self.0.len() - 1
    }

    fn get(&self, handle: usize) -> Option<&u8> {
        self.0.get(handle)
    }

    fn get2_mut(&mut self, one: usize, other: usize) -> (Option<&mut u8>, Option<&mut u8>) {
        let handles = if IS_SWAPPED { [one.min(other), one.max(other)] } else { [one, other] };
        self.0.get_disjoint_mut(handles).unwrap().map(Some).into()
    }
}

#[test]
fn a_slab_lends_two_elements_in_the_order_of_their_handles() {
    check(slab!(Slots<false> as [usize => u8]: ..)).run();
    let failure = only_failure(check(slab!(Slots<true> as [usize => u8]: ..)).report().unwrap());
    assert_eq!(steps(&failure), "init [0, 1]; get2_mut(1, 0) -> {1=0, 0=1}");
}

#[derive(Default)]
struct Shared<const KEEPS_LAST: bool>(Vec<u8>);

impl<const KEEPS_LAST: bool> Shared<KEEPS_LAST> {
    fn dedup_by(&mut self, mut is_same: impl FnMut(&u8, &u8) -> bool) {
        self.0.dedup_by(|later, earlier| {
            let is_same = is_same(later, earlier);
            *earlier = if is_same && KEEPS_LAST { *later } else { *earlier };
            is_same
        });
    }

    fn dedup_by_key<K: PartialEq>(&mut self, mut key: impl FnMut(&u8) -> K) {
        self.0.dedup_by_key(|element| key(element));
    }
}

#[test]
fn a_dedup_that_gives_its_closure_a_shared_reference_is_found() {
    fn report<const KEEPS_LAST: bool>() -> seqcheck::Report {
        let subject = sequence!(Shared<KEEPS_LAST> as [u8]: .., push = |c, x| c.0.push(x), iter = |c| c.0.iter());
        check(subject).report().unwrap()
    }
    let sound = report::<false>();
    assert!(sound.passed() && sound.to_string().contains("methods: dedup_by, dedup_by_key, iter"), "{sound}");
    assert_eq!(steps(&only_failure(report::<true>())), "init [0, 1]; dedup_by(half) -> ok; contents() -> [1]");
}

#[test]
fn a_hash_of_each_slice_of_a_ring_is_found_with_tracked_elements() {
    use std::hash::{Hash, Hasher};

    #[derive(Default)]
    struct Ring(std::collections::VecDeque<seqcheck::Tracked>);
    impl Hash for Ring {
        fn hash<H: Hasher>(&self, state: &mut H) {
            let (front, back) = self.0.as_slices();
            [front, back].into_iter().for_each(|part| Hash::hash_slice(part, state));
        }
    }
    let subject = sequence!(Ring as [seqcheck::Tracked]: default, hash,
        push_back = |ring, x| ring.0.push_back(x), push_front = |ring, x| ring.0.push_front(x));
    assert!(steps(&only_failure(check(subject).report().unwrap())).ends_with("-> false"));
}

#[test]
fn a_heading_names_the_method_behind_a_label_and_a_read_that_may_be_at_fault() {
    let spoilt = sequence!(Vec<i32> as [i32]: push, iter, noop tidy = |vec| vec.reverse());
    assert!(only_failure(check(spoilt).report().unwrap()).to_string().contains("wrong elements after tidy()"));
    let misread = sequence!(Vec<i32> as [i32]: push, iter, to_vec = |_| Vec::<i32>::new());
    assert!(only_failure(check(misread).report().unwrap()).to_string().contains("wrong elements in to_vec() after"));
}
