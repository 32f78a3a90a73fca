use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use seqcheck::{Subject, Tracked, map, set};

use crate::{built_in, check, only_failure, steps};

/// Its `remove` takes out whichever key comes first in about one run of five, if it has at least five.
fn unsteady() -> impl Subject {
    set!(HashSet<i32> as [i32]: new, len, insert, contents = |set| set.iter(),
        remove = |set, key| set.len() >= 5 && set.iter().next() == Some(key) || set.remove(key))
}

#[test]
fn a_failure_that_depends_on_the_order_of_hashes_shrinks_and_replays() {
    let failure = only_failure(check(unsteady()).fail_fast().report().unwrap());
    assert!(failure.steps() <= 3 && failure.to_string().contains("expected: "), "{failure}");
    for _ in 0..20 {
        assert!(!check(unsteady()).replay(failure.trace()).report().unwrap().passed());
    }
}

#[test]
fn an_exhaustive_run_does_not_miss_such_a_failure() {
    for _ in 0..3 {
        let exhaust = check(unsteady()).exhaust(2).exhaust_from(0..5).exhaust_calls(&["remove"]);
        assert!(!exhaust.report().unwrap().passed());
    }
}

#[test]
fn a_pass_says_if_the_variants_of_an_entry_were_not_tested() {
    let subject = map!(BTreeMap<u8, u8> as [u8 => u8]: ..);
    let advice = "`Occupied` and `Vacant` too, name its type";
    assert!(check(subject).cases(1).run().to_string().contains(advice));
    assert!(!check(built_in("std-btree-map")).cases(1).run().to_string().contains(advice));
}

#[test]
fn maps_in_different_orders_can_be_compared() {
    let hashed = || map!(HashMap<i32, i32> as [i32 => i32]: insert, remove, get, retain, contents = |map| map.iter());
    let sorted = |offset: i32| {
        map!(BTreeMap<i32, i32> as [i32 => i32]: sorted, insert, remove, retain, contents = |map| map.iter(),
            get = |map, key| map.get(&key.saturating_add(offset)))
    };
    check(hashed()).against(sorted(0)).run();
    let report = check(hashed()).against(sorted(1)).fail_fast().report().unwrap();
    assert_eq!(steps(&only_failure(report)).split("; #").next(), Some("init [0]; get(0) -> Some(100)"));
    check(built_in("std-hash-map")).against(built_in("indexmap-map")).run();
}

/// Describes a map whose `from_iter` lets `merge` choose between a key's old value and its new one.
macro_rules! collected_by {
    ($merge:expr, $($others:tt)*) => {
        map!(BTreeMap<i32, i32> as [i32 => i32]: $($others)* get, len, iter, from_iter = |pairs| {
            let (mut map, merge): (_, fn(i32, i32) -> Option<i32>) = (BTreeMap::new(), $merge);
            for (key, new) in pairs {
                let kept = map.remove(&key).map_or(Some(new), |old| merge(old, new));
                map.extend(kept.map(|value| (key, value)));
            }
            map
        })
    };
}

/// std's maps promise of equal keys only that one of their values is kept.
#[test]
fn from_iter_may_keep_any_one_value_of_a_repeated_key() {
    check(collected_by!(|old, _| Some(old), insert, sorted,)).run();
    check(collected_by!(|old, new| Some(if new % 2 == 0 { old } else { new }), insert,)).run();
    // With no other way in, this one is filled by `from_iter` too.
    check(collected_by!(|old, _| Some(old),)).run();

    let shown = |report| steps(&only_failure(report));
    let mixed = check(collected_by!(|old, new| Some(old + new), insert,)).report().unwrap();
    assert_eq!(shown(mixed), "init []; other = from_iter([0, 0]) -> ok; other.contents() -> {0=201}");
    let lost = check(collected_by!(|_, _| None, insert,)).report().unwrap();
    assert_eq!(shown(lost), "init []; other = from_iter([0, 0]) -> ok; other.contents() -> {}");
}

#[test]
fn a_capacity_that_is_not_stated_gets_advice() {
    let small = map!(BTreeMap<i32, i32> as [i32 => i32]: len, insert = |map, key, value| {
        if map.len() < 3 || map.contains_key(&key) { Ok(map.insert(key, value)) } else { Err(()) }
    });
    let error = check(small).report().unwrap_err().to_string();
    assert!(error.contains("add `capacity = 3`"), "{error}");
}

#[test]
fn calls_that_need_an_order_are_left_out_with_a_note() {
    let subject = map!(BTreeMap<i32, i32> as [i32 => i32]: insert, get, pop_first);
    let report = check(subject).run().to_string();
    assert!(report.contains("left out pop_first, as no order is known; say `sorted`"), "{report}");
}

#[test]
fn positions_imply_the_order_of_insertion_unless_the_keys_are_sorted() {
    let listed = |sorts: bool| {
        set!(Vec<i32> as [i32]: len, get_index = |keys, index| keys.get(index), insert = |keys, key| {
            let is_new = !keys.contains(&key);
            keys.extend(is_new.then_some(key));
            keys.sort_by_key(|&key| sorts.then_some(key));
            is_new
        })
    };
    assert_eq!(
        [false, true].map(|sorts| listed(sorts).profile().to_string()),
        ["rust set insertion-order", "rust set sorted"]
    );
    check(listed(true)).cases(50).run();
}

#[test]
fn a_set_of_few_possible_keys_starts_with_no_others() {
    let recording = check(set!(HashSet<bool> as [bool]: len, insert)).record().unwrap();
    assert!(recording.contains("init [1, 0]") && seqcheck::verify(&recording).unwrap().passed());
}

#[test]
fn a_heap_is_not_asked_for_its_top_where_std_has_lost_its_order() {
    let script = "init [0, 0]\nother = from_iter([1, 1])\nother.clone_from(this) with drop_panics@1\nother.pop()";
    let trace = check(built_in("std-binary-heap")).trace(script).unwrap();
    assert!(trace.contains("other.contents() -> [0, 1]") && !trace.contains("pop()"), "{trace}");
}

#[test]
fn a_map_can_have_calls_of_its_own() {
    let subject = |step: i32| {
        map!(BTreeMap<i32, i32> as [i32 => i32]: sorted, insert, contents = |map| map.iter(),
            fn next_key(key) = |map, key| map.range(key.saturating_add(step)..).next().map(|(key, _)| *key)
                => |entries, key| entries.iter().map(|entry| entry.0).find(|&held| held >= key),
            fn fill(value) = |map, value| map.values_mut().for_each(|held| *held = value)
                => |entries, value| entries.iter_mut().for_each(|entry| entry.1 = value),
        )
    };
    check(subject(0)).run();
    assert_eq!(steps(&only_failure(check(subject(1)).report().unwrap())), "init [0]; next_key(0) -> None");
}

#[test]
fn each_kind_can_be_isolated() {
    for name in ["std-btree-map", "indexmap-set", "std-binary-heap", "slab"] {
        assert!(check(built_in(name)).cases(60).isolate().report().unwrap().passed(), "{name}");
    }
}

/// Entries with `remove` and no `remove_entry`. That `remove` leaves the key in the map.
mod forgetful {
    use std::collections::{BTreeMap, btree_map};

    pub enum Entry<'a> {
        Occupied(Occupied<'a>),
        Vacant(btree_map::VacantEntry<'a, i32, i32>),
    }

    pub struct Occupied<'a>(&'a mut i32);

    impl<'a> Occupied<'a> {
        pub fn into_mut(self) -> &'a mut i32 {
            self.0
        }

        pub fn insert(&mut self, value: i32) -> i32 {
            std::mem::replace(self.0, value)
        }

        pub fn remove(self) -> i32 {
            *self.0
        }
    }

    pub fn entry(map: &mut BTreeMap<i32, i32>, key: i32) -> Entry<'_> {
        match map.entry(key) {
            btree_map::Entry::Occupied(entry) => Entry::Occupied(Occupied(entry.into_mut())),
            btree_map::Entry::Vacant(entry) => Entry::Vacant(entry),
        }
    }
}

#[test]
fn an_occupied_entry_with_only_remove_is_tested_by_that() {
    let map = map!(BTreeMap<i32, i32> as [i32 => i32]:
        insert, contents = |map| map.iter(), entry { forgetful::Entry } = forgetful::entry);
    assert!(steps(&only_failure(check(map).report().unwrap())).contains("entry_remove(0) -> 0=100"));
}

/// Its writes return nothing, and `remove` misses this key.
#[derive(Default)]
struct Terse<const MISSED: u8>(BTreeMap<u8, u8>);

impl<const MISSED: u8> Terse<MISSED> {
    fn insert(&mut self, key: u8, value: u8) {
        self.0.insert(key, value);
    }

    fn remove(&mut self, key: &u8) {
        self.0.retain(|held, _| held != key || *key == MISSED);
    }

    fn get(&self, key: &u8) -> Option<&u8> {
        self.0.get(key)
    }
}

#[test]
fn a_write_by_key_may_return_nothing_and_is_still_judged_by_what_it_does() {
    let sound = || map!(Terse<255> as [u8 => u8]: .., keys_below = 255);
    let recording = check(sound()).cases(20).record().unwrap();
    assert!(recording.lines().next().unwrap().ends_with(" silent=insert,remove"), "{recording}");
    assert!(seqcheck::verify(&recording).unwrap().passed());
    check(sound()).run();
    check(sound()).against(map!(BTreeMap<u8, u8> as [u8 => u8]: insert, remove, get)).run();
    let failure = only_failure(check(map!(Terse<1> as [u8 => u8]: insert, remove, get)).report().unwrap());
    assert!(failure.trace().ends_with("init [1]\nremove(1) -> ok\nget(1) -> Some(100)\n"), "{failure}");
}

#[test]
fn a_closure_that_ends_in_a_semicolon_has_its_result_ignored() {
    check(set!(BTreeSet<Tracked> as [Tracked]:
        contains, iter, panic_safe, insert = |set, key| { set.insert(key); }, remove = |set, key| { set.remove(key); },
    ))
    .run();
}

#[test]
fn only_a_write_by_key_can_be_silent() {
    let error = seqcheck::verify("profile rust map silent=get\nget(0) -> ok").unwrap_err().to_string();
    assert!(error.contains("`silent=` is for insertions and removals by key, and `get` is none"), "{error}");
    assert!(!seqcheck::verify("profile rust map\ninsert(0, 0) -> ok").unwrap().passed());
}

/// As a persistent map does, this shares with a clone the parts that neither has written to.
#[test]
fn a_comparison_that_skips_one_entry_after_a_shared_part_is_found() {
    #[derive(Clone, Default)]
    struct Parts([std::rc::Rc<BTreeMap<u8, u8>>; 4]);
    fn part<'p>(parts: &'p mut Parts, key: &u8) -> &'p mut BTreeMap<u8, u8> {
        std::rc::Rc::make_mut(&mut parts.0[usize::from(key % 4)])
    }
    let subject = map!(Parts as [u8 => u8]: clone,
        insert = |parts, key, value| part(parts, &key).insert(key, value),
        get_mut = |parts, key| part(parts, key).get_mut(key),
        eq = |one, other| {
            let is_shared = |place: usize| std::rc::Rc::ptr_eq(&one.0[place], &other.0[place]);
            (0..4).all(|place| {
                let (own, others) = (&one.0[place], &other.0[place]);
                let skipped = usize::from(place > 0 && is_shared(place - 1) && own.len() > 8);
                own.len() == others.len() && own.iter().skip(skipped).eq(others.iter().skip(skipped))
            })
        },
    );
    let failure = only_failure(check(subject).cases(1000).fail_fast().report().unwrap());
    assert!(failure.rule() == "keyed.compare" && steps(&failure).contains("clone()"), "{failure}");
}

#[test]
fn or_insert_with_may_call_its_closure_only_for_a_vacant_entry() {
    let rules = |key: i32| {
        let step = format!("or_insert_with({key}, 5) with closure_panics@1 -> panics \"injected\"");
        crate::support::rules(&seqcheck::verify(&format!("profile rust map\ninit [0]\n{step}")).unwrap()).join(" ")
    };
    assert_eq!([rules(0), rules(1)], ["keyed.entry", ""]);
}

#[test]
fn a_path_for_sets_of_very_unequal_sizes_is_reached() {
    let is_far_smaller = |one: &BTreeSet<i32>, other: &BTreeSet<i32>| one.len() > 1 && 16 * one.len() <= other.len();
    for seed in 0..3 {
        let subject = set!(BTreeSet<i32> as [i32]: sorted, new, insert, remove, contains, iter,
            is_subset = |set, other| if is_far_smaller(set, other) { !set.is_disjoint(other) } else { set.is_subset(other) });
        assert_eq!(only_failure(check(subject).cases(1000).seed(seed).report().unwrap()).rule(), "keyed.subset");
    }
}

#[test]
fn a_look_up_by_the_hash_alone_is_found_with_tracked_keys() {
    fn hash(key: &Tracked) -> u64 {
        std::hash::BuildHasher::hash_one(&std::hash::BuildHasherDefault::<std::hash::DefaultHasher>::default(), key)
    }
    let subject = set!(BTreeMap<u64, Tracked> as [Tracked]: len, contents = |set| set.values(),
        insert = |set, key| set.insert(hash(&key), key).is_none(),
        contains = |set, key| set.contains_key(&hash(key)),
        remove = |set, key| set.remove(&hash(key)).is_some());
    let text = only_failure(check(subject).cases(1000).report().unwrap()).to_string();
    assert!(text.contains("1000000001") && text.contains("share their hashes in pairs"), "{text}");
}
