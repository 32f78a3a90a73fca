//! Correct types whose methods have std's names, and mean something else, and the advice that each one gets.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};
use std::process::Command;

use seqcheck::{Report, Subject, Tracked, heap, map, sequence, set};

use crate::check;
use crate::support::Run;

#[track_caller]
fn advises(subject: impl Subject + 'static, advice: &str) -> Report {
    let report = check(subject).report().unwrap();
    assert!(!report.passed() && report.to_string().contains(advice), "{report}");
    report
}

/// It pops at the front, and pushes there too if it is a stack.
#[derive(Default)]
struct Line<const IS_STACK: bool>(VecDeque<Tracked>);

impl<const IS_STACK: bool> Line<IS_STACK> {
    fn push(&mut self, element: Tracked) {
        if IS_STACK { self.0.push_front(element) } else { self.0.push_back(element) }
    }

    fn pop(&mut self) -> Option<Tracked> {
        self.0.pop_front()
    }

    fn iter(&self) -> impl Iterator<Item = &Tracked> {
        self.0.iter()
    }
}

#[test]
fn a_queue_with_push_and_pop() {
    advises(sequence!(Line<false> as [Tracked]: push, pop, iter), "`pop_front = |c| c.pop(), without pop`");
    check(sequence!(Line<false> as [Tracked]: .., pop_front = |c| c.pop(), without pop)).run();
}

#[test]
fn a_stack_that_lists_its_top_first() {
    let advice = "`push_front = |c, x| c.push(x), pop_front = |c| c.pop(), without push, without pop`";
    let report = advises(sequence!(Line<true> as [Tracked]: push, pop, iter, panic_safe), advice);
    assert!(!report.to_string().contains("_panics@"), "no failure needs an injection: {report}");
    check(sequence!(Line<true> as [Tracked]:
        .., push_front = |c, x| c.push(x), pop_front = |c| c.pop(), without push, without pop
    ))
    .run();
}

#[test]
fn a_small_ring_that_lists_its_newest_first() {
    let ring = sequence!(VecDeque<u8> as [u8]: iter, capacity = 4, overwrites, push = |ring, element| {
        ring.push_front(element);
        ring.truncate(4);
    });
    advises(ring, "it lists the newest element first");
}

#[test]
fn a_heap_that_is_taken_for_a_sequence() {
    advises(sequence!(BinaryHeap<u8> as [u8]: push, pop), "describe it with `heap!`");
}

#[test]
fn a_heap_that_gives_its_least() {
    let least_first = heap!(BinaryHeap<Reverse<u8>> as [u8]:
        push = |heap, element| heap.push(Reverse(element)), pop = |heap| heap.pop().map(|top| top.0),
    );
    advises(least_first, "add `min_heap`");
}

#[test]
fn a_ring_or_a_cache_that_drops_its_oldest_without_a_word() {
    let ring = sequence!(VecDeque<u8> as [u8]: len, iter, push_back = |ring, element| {
        ring.push_back(element);
        ring.drain(..ring.len().saturating_sub(4));
    });
    advises(ring, "add `capacity = 4, overwrites`");
    let cache = map!(Vec<(u8, u8)> as [u8 => u8]: len, insert = |cache, key, value| {
        cache.retain(|entry| entry.0 != key);
        cache.insert(0, (key, value));
        cache.truncate(3);
    });
    advises(cache, "add `capacity = 3, evicts`");
}

#[test]
fn a_set_in_another_order_than_it_is_said_to_have() {
    let described = |place: fn(&[u8], u8) -> usize| {
        set!(Vec<u8> as [u8]: insertion_order, iter, into_iter, insert = move |keys, key| {
            keys.retain(|&other| other != key);
            keys.insert(place(keys, key), key);
        })
    };
    let report = advises(described(|keys, _| keys.len()), "add `insert_refreshes`");
    assert_eq!(report.failures().len(), 1, "{report}");
    advises(described(|_, _| 0), "write `newest_first`");
    advises(described(|keys, key| keys.partition_point(|&other| other < key)), "write `sorted`");
}

#[test]
fn a_bug_that_only_resembles_these_gets_no_advice() {
    let takes_second = sequence!(Vec<u8> as [u8]: push, pop = |vec| (vec.len() > 1).then(|| vec.remove(1)));
    let counts_to_four = sequence!(Vec<u8> as [u8]: push, iter, len = |vec| vec.len().min(4));
    for report in [advises(takes_second, "FAIL"), advises(counts_to_four, "FAIL")] {
        assert!(!report.to_string().contains("; if "), "{report}");
    }
}

#[test]
fn a_pass_says_so_if_nothing_could_be_stored() {
    let notes = |report: Report| report.to_string().contains("only an empty one was checked");
    assert!(notes(check(sequence!(Vec<u8> as [u8]: len, pop)).report().unwrap()));
    assert!(!notes(check(sequence!(Vec<u8> as [u8]: extend, pop)).run()));
}

#[test]
#[ignore = "the next test runs it"]
fn passes_twice_with_nothing_stored() {
    check(sequence!(Vec<u8> as [u8]: len, pop)).waive("pop", "seq.remove").run();
    check(sequence!(Vec<u8> as [u8]: len, pop)).cases(5).isolate().run();
}

#[test]
fn what_makes_a_pass_mean_less_is_not_hidden_by_the_test_runner() {
    let mut test = Command::new(std::env::current_exe().unwrap());
    test.args(["other_meanings::passes_twice_with_nothing_stored", "--exact", "--ignored"])
        .env_remove("RUST_TEST_NOCAPTURE");
    let run = Run::of(&mut test).exits(0);
    assert_eq!(run.err.matches("seqcheck: Vec<u8> passes, but no named method stores").count(), 2, "{}", run.err);
    assert_eq!(run.err.matches("passes, with a warning: the waiver of seq.remove").count(), 1, "{}", run.err);
}

#[test]
fn a_ring_with_no_len_is_told_its_capacity_by_its_content() {
    let ring = sequence!(VecDeque<u8> as [u8]: iter, extend = |ring, elements| {
        ring.extend(elements);
        ring.drain(..ring.len().saturating_sub(3));
    });
    advises(ring, "add `capacity = 3, overwrites`");
}

#[test]
fn a_set_that_stores_the_later_of_two_equal_keys() {
    let subject =
        set!(std::collections::BTreeSet<Tracked> as [Tracked]: get, insert = |set, key| set.replace(key).is_none());
    advises(subject, "add `replaces_keys` to its description");
}

#[test]
fn a_vector_that_panics_when_full_though_it_can_only_extend_or_has_a_bug_besides() {
    fn store(vector: &mut Vec<u8>, index: usize, element: u8) {
        assert!(vector.len() < 6);
        vector.insert(index, element);
    }
    let advice = "if that is its fixed capacity, add `capacity = 6`";
    let extend = |vector: &mut Vec<u8>, list: Vec<u8>| list.into_iter().for_each(|it| store(vector, vector.len(), it));
    advises(sequence!(Vec<u8> as [u8]: iter, extend = extend), advice);
    let with_a_bug = sequence!(Vec<u8> as [u8]: iter,
        push = |vector, element| store(vector, vector.len(), element),
        insert = |vector, index, element| { assert!(index < vector.len()); store(vector, index, element) },
    );
    advises(with_a_bug, advice);
}

#[test]
fn a_set_whose_order_is_a_part_of_its_value() {
    let subject = set!(Vec<u8> as [u8]: iter, eq,
        insert = |keys, key| (!keys.contains(&key)).then(|| keys.push(key)).is_some(),
        clone, new,
        remove = |keys, key| keys.iter().position(|held| held == key).map(|index| keys.remove(index)).is_some(),
    );
    advises(subject, "add `insertion_order` to its description");
}

#[test]
fn a_set_that_compares_by_an_order_that_insertion_refreshes_is_told_both_words() {
    let subject = set!(Vec<u8> as [u8]: iter, eq, clone, new, insert = |keys, key| {
        let old = keys.iter().position(|held| *held == key).map(|index| keys.remove(index));
        keys.push(key);
        old.is_none()
    });
    advises(subject, "add `insertion_order, insert_refreshes` to its description");
}

#[test]
fn a_ring_that_ignores_a_push_when_full_is_not_said_to_overwrite() {
    #[derive(Default)]
    struct Ring(Vec<u8>);
    impl Ring {
        fn len(&self) -> usize {
            self.0.len()
        }

        fn is_full(&self) -> bool {
            self.len() == 3
        }

        fn push(&mut self, element: u8) {
            self.0.extend(Some(element).filter(|_| !self.is_full()));
        }

        fn iter(&self) -> std::slice::Iter<'_, u8> {
            self.0.iter()
        }
    }
    advises(sequence!(Ring as [u8]: ..), "fixed at 3, and that a push drops its element when it is full");
}
