//! Maps whose look-ups count as uses.

use seqcheck::{Subject, Tracked, map};

use crate::{check, only_failure, steps};

/// The newest entry is the last, and is listed first. It keeps its length by itself, as a linked cache does.
#[derive(Default)]
struct Cache {
    entries: Vec<(Tracked, Tracked)>,
    len: usize,
}

impl Cache {
    fn take(&mut self, key: &Tracked) -> Option<(Tracked, Tracked)> {
        let place = self.entries.iter().position(|entry| entry.0 == *key)?;
        self.len -= 1;
        Some(self.entries.remove(place))
    }

    fn store(&mut self, entry: (Tracked, Tracked)) {
        self.entries.push(entry);
        self.len += 1;
    }

    fn get(&mut self, key: &Tracked) -> Option<&(Tracked, Tracked)> {
        let entry = self.take(key)?;
        self.store(entry);
        self.entries.last()
    }

    fn put(&mut self, key: Tracked, value: Tracked) -> Option<Tracked> {
        let Some((kept, old)) = self.take(&key) else {
            self.store((key, value));
            return None;
        };
        self.store((kept, value));
        Some(old)
    }
}

fn cache_of_three(evict: fn(&mut Cache)) -> impl Subject {
    map!(Cache as [Tracked => Tracked]: capacity = 3, evicts, newest_first, access_order, panic_safe,
        len = |cache| cache.len,
        capacity_of = |_| 3,
        is_full = |cache| cache.entries.len() == 3,
        contents = |cache| cache.entries.iter().rev(),
        get_key_value = |cache, key| cache.get(key),
        insert = move |cache, key, value| {
            let old = cache.put(key, value);
            if cache.len > 3 {
                evict(cache);
            }
            old
        },
    )
}

#[test]
fn a_cache_that_lists_its_entries_by_age_is_held_to_panic_safety() {
    let counts_first = cache_of_three(|cache| {
        cache.len -= 1;
        cache.entries.remove(0);
    });
    check(counts_first).run();
    let drops_first = cache_of_three(|cache| {
        cache.entries.remove(0);
        cache.len -= 1;
    });
    let failure = only_failure(check(drops_first).report().unwrap());
    assert!(steps(&failure).contains("with drop_panics@") && failure.rule() == "keyed.len", "{failure}");
}

#[test]
fn a_cache_with_no_bound_may_give_up_its_oldest_entry_first() {
    let unbounded = map!(Cache as [Tracked => Tracked]: newest_first, access_order,
        insert = |cache, key, value| cache.put(key, value),
        contents = |cache| cache.entries.iter().rev(),
        into_iter = |cache| cache.entries.into_iter(),
    );
    check(unbounded).cases(50).run();
}

/// The panic is predicted to leave key 1 out, so a child is sent the look-up. Since the key is there after all, it is
/// not known whether it has the mark, and the look-up cannot be judged. It has still made the entry the newest.
#[test]
fn a_look_up_that_turns_out_to_be_open_is_not_taken_to_leave_the_order_alone() {
    let subject = map!(Cache as [Tracked => Tracked]: newest_first, access_order, panic_safe,
        contents = |cache| cache.entries.iter().rev(),
        get_key_value = |cache, key| cache.get(key),
        insert = |cache, key, value| {
            let old = cache.put(key, value);
            drop(Tracked::default().clone());
            old
        },
    );
    let script = "init [0]\ninsert(1, 0) with clone_panics@1\ninsert(2, 0)\nget_key_value(1, is_marked)\ncontents()";
    check(subject).isolate().replay(script).run();
}

#[test]
fn a_look_up_that_panics_may_have_counted_as_a_use() {
    let subject = map!(Cache as [Tracked => Tracked]: newest_first, access_order, panic_safe,
        insert = |cache, key, value| cache.put(key, value),
        contents = |cache| cache.entries.iter().rev(),
        get_key_value = |cache, key| cache.get(key).filter(|entry| entry.0 == *key),
    );
    let trace =
        check(subject).trace("init [0, 1]\nget_key_value(0) with cmp_panics@2\ncontents()\ncontents()").unwrap();
    assert!(trace.contains("panics") && trace.contains("contents() -> {0=100, 1=101}"), "{trace}");
    assert!(seqcheck::verify(&trace).unwrap().passed(), "{trace}");
}

#[test]
fn a_cache_that_lacks_a_word_gets_one_report_that_names_it() {
    let subject = map!(Cache as [Tracked => Tracked]: newest_first,
        insert = |cache, key, value| cache.put(key, value),
        extend = |cache, entries| entries.into_iter().for_each(|(key, value)| drop(cache.put(key, value))),
        contents = |cache| cache.entries.iter().rev(),
    );
    let failure = only_failure(check(subject).report().unwrap());
    assert!(failure.to_string().contains("add `insert_refreshes` or `access_order` to its description"), "{failure}");
}

#[test]
fn a_picture_that_is_not_in_the_order_of_iteration_says_so() {
    let subject = map!(Cache as [Tracked => Tracked]: newest_first, len = |_| 0,
        insert = |cache, key, value| cache.put(key, value),
    );
    let report = check(subject).replay("init [0]\ninsert(1, 5)\nlen()").report().unwrap();
    assert!(report.to_string().contains("[ 0=100 1=5 ] oldest first"), "{report}");
}

#[test]
fn a_map_that_is_no_cache_must_give_up_its_entries_in_order_and_is_not_told_to_be_one() {
    let subject = map!(Vec<(u8, u8)> as [u8 => u8]: insertion_order, iter, into_iter = |map| map.into_iter().rev(),
        insert = |map, key, value| match map.iter_mut().find(|entry| entry.0 == key) {
            Some(entry) => entry.1 = value,
            None => map.push((key, value)),
        },
    );
    let failure = only_failure(check(subject).report().unwrap());
    assert!(!failure.to_string().contains("access_order"), "{failure}");
}

#[test]
fn a_cache_whose_eviction_panics_may_be_left_with_one_entry_too_many() {
    let looks_up_its_oldest = cache_of_three(|cache| {
        while cache.len > 3 {
            cache.take(&cache.entries[0].0.clone());
        }
    });
    check(looks_up_its_oldest).run();
    let start =
        "profile rust map insertion-order capacity=1 overwrites\ninit [0]\nextend([1, 2]) with cmp_panics@1 -> panics";
    let is_accepted = |content: &str| seqcheck::verify(&format!("{start}\ncontents() -> {content}")).unwrap().passed();
    assert!(is_accepted("{0=100, 1=100}") && !is_accepted("{0=100, 1=100, 2=101}"));
}
