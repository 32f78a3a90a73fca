//! The first run on a Rust type that seqcheck has not met: its set-up, its name, and what is blamed.

use std::collections::VecDeque;

use seqcheck::{Element, Subject, Tracked, iterator, sequence};

use crate::support::*;

#[test]
fn a_generic_function_names_each_real_type_and_replays_what_was_saved_under_the_written_one() {
    #[derive(Default)]
    struct Stack<const N: usize>(Vec<i32>);
    fn report<const N: usize>(folder: &std::path::Path) -> String {
        let subject = sequence!(Stack<N> as [i32]: push = |c, x| c.0.push(x), len = |c| c.0.len().min(N));
        seqcheck::check(subject).save_in(folder).cases(40).fail_fast().report().unwrap().to_string()
    }
    let folder = tempfile::tempdir().unwrap();
    let (one, two) = (report::<1>(folder.path()), report::<2>(folder.path()));
    assert!(one.contains("FAIL Stack<1>") && two.contains("FAIL Stack<2>"), "{one}{two}");
    assert!(folder.path().join("Stack-2/len.trace").exists());
    std::fs::rename(folder.path().join("Stack-1"), folder.path().join("Stack-N")).unwrap();
    let again = report::<1>(folder.path());
    assert!(again.contains("replayed 1 saved case(s)") && again.contains("Stack-N"), "{again}");
}

#[test]
fn a_name_keeps_the_space_between_two_words_and_replays_what_was_saved_without_it() {
    #[derive(Default)]
    struct Tagged<Tag>(Vec<i32>, std::marker::PhantomData<Tag>);
    let folder = tempfile::tempdir().unwrap();
    let report = || {
        let subject = sequence!(Tagged<&'static str> as [i32]: push = |c, x| c.0.push(x), len = |c| c.0.len().min(1));
        seqcheck::check(subject).save_in(folder.path()).cases(40).fail_fast().report().unwrap().to_string()
    };
    assert!(report().contains("FAIL Tagged<&'static str>"));
    std::fs::rename(folder.path().join("Tagged-static-str"), folder.path().join("Tagged-staticstr")).unwrap();
    assert!(report().contains("replayed 1 saved case(s)"));
}

#[track_caller]
fn error_of(subject: impl Subject + 'static) -> String {
    check(subject).cases(60).report().map(|report| report.to_string()).unwrap_err().to_string()
}

fn report_of(subject: impl Subject + 'static) -> String {
    check(subject).cases(60).fail_fast().report().unwrap().to_string()
}

#[test]
fn a_default_check_of_a_type_that_is_slow_on_large_cases_leaves_some_out() {
    let self_checking = sequence!(Vec<i32> as [i32]: pop, push = |vector, element| {
        vector.push(element);
        if vector.len() > 1000 {
            std::thread::sleep(std::time::Duration::from_millis(10));
        }
    });
    let report = seqcheck::check(self_checking).no_save().run();
    assert!(report.to_string().contains("some were left out or cut short"), "{report}");
    assert!((500..1000).contains(&report.cases()), "{report}");
}

#[test]
fn a_walk_is_bounded_by_what_it_should_yield() {
    let fourfold = iterator!(|items: &[i32]| items.repeat(4).into_iter(), yields = |values| values.repeat(4));
    check(fourfold).replay("init [0..=2999]\nit = derived()\nit.walk()\nit = derived()\nit.count()").run();
    let overlong = || sequence!(Vec<i32> as [i32]: push, contents = |c| c.iter().chain(&[0; 500]));
    for check in [check(overlong()).isolate(), check(overlong())] {
        assert!(check.trace("contents()").unwrap().ends_with("contents() -> endless\n"));
    }
}

#[test]
fn an_exact_size_is_no_promise_to_stay_ended() {
    /// After `None` it has one more element.
    struct Revives(Vec<i32>);
    impl Iterator for Revives {
        type Item = i32;

        fn next(&mut self) -> Option<i32> {
            let next = self.0.pop();
            self.0.extend(next.is_none().then_some(9));
            next
        }

        fn size_hint(&self) -> (usize, Option<usize>) {
            (self.0.len(), Some(self.0.len()))
        }
    }
    impl ExactSizeIterator for Revives {}
    let revives = |c: &mut Vec<i32>| Revives(c.iter().rev().copied().collect());
    check(sequence!(Vec<i32> as [i32]: push, iter = revives)).cases(60).run();
    assert!(report_of(sequence!(Vec<i32> as [i32]: fused, push, iter = revives)).contains("FAIL"));
}

#[test]
fn a_constructor_that_is_not_empty_is_one_error_but_one_wrong_read_is_a_failure() {
    let error = error_of(sequence!(Vec<i32> as [i32]: new = || vec![0], push, len, iter));
    assert!(error.contains("a new instance is not empty") && error.contains("`new = || ...`"), "{error}");
    let report = report_of(sequence!(Vec<i32> as [i32]: push, len = |c| c.len() + 1, iter));
    assert!(report.contains("error[seq.len]") && !report.contains("new instance"), "{report}");
    let report = report_of(sequence!(Vec<i32> as [i32]: push, len = |c| c.len() + 1));
    assert!(report.contains("error[seq.len]") && report.contains("len() finds elements in a new"), "{report}");
}

#[test]
fn an_undeclared_capacity_is_an_error_if_it_refuses_and_a_hint_if_it_panics() {
    let refusing = |c: &mut Vec<i32>, x| (c.len() < 5).then(|| c.push(x)).ok_or(x);
    let error = error_of(sequence!(Vec<i32> as [i32]: push = refusing, pop, iter));
    assert!(error.contains("add `capacity = 5`"), "{error}");
    let report = report_of(sequence!(Vec<i32> as [i32]: push = |c, x| refusing(c, x).unwrap(), pop));
    assert!(report.contains("FAIL") && report.contains("add `capacity = 5`"), "{report}");
    // `insert` finds room, so this is a bug in `push`.
    let report = report_of(sequence!(Vec<i32> as [i32]: push = refusing, insert, pop));
    assert!(report.contains("FAIL") && !report.contains("`capacity"), "{report}");
}

#[test]
fn a_pass_that_saw_no_element_says_so() {
    assert!(report_of(sequence!(Vec<i32> as [i32]: push, len)).contains("the content was not checked"));
    assert!(!report_of(sequence!(Vec<i32> as [i32]: push, pop)).contains("the content was not checked"));
}

#[test]
fn an_element_type_works_or_is_refused_whatever_number_of_values_it_states() {
    struct Stating<const VALUES: usize, const MASK: i32>(i32);
    impl<const VALUES: usize, const MASK: i32> Element for Stating<VALUES, MASK> {
        const VALUES: Option<usize> = Some(VALUES);

        fn from_value(value: i32) -> Self {
            Stating(value & MASK)
        }

        fn to_value(&self) -> i32 {
            self.0
        }
    }
    fn subject<E: Element>() -> impl Subject {
        sequence!(Vec<E> as [E]: push, pop, iter)
    }
    assert!(error_of(subject::<Stating<0, -1>>()).contains("is `Some(0)`"));
    assert!(error_of(subject::<Stating<1000, 3>>()).contains("does not give 999 back"));
    let recording = check(subject::<Stating<{ usize::MAX / 2 + 1 }, -1>>()).record().unwrap();
    assert!(seqcheck::verify(&recording).unwrap().passed());
}

#[test]
fn a_panic_in_the_drop_of_an_iterator_is_blamed_on_it_whatever_call_comes_next() {
    struct Grumpy<I>(I);
    impl<I: Iterator> Iterator for Grumpy<I> {
        type Item = I::Item;

        fn next(&mut self) -> Option<I::Item> {
            self.0.next()
        }
    }
    impl<I> Drop for Grumpy<I> {
        fn drop(&mut self) {
            assert!(std::thread::panicking(), "no");
        }
    }
    let subject = || sequence!(Vec<Tracked> as [Tracked]: push, remove, iter, drain = |c, span| Grumpy(c.drain(span)));
    // The `remove` has to panic, which must not excuse the drain.
    for check in [check(subject()).isolate(), check(subject())] {
        let trace = check.trace("it = drain(..)\nremove(5)").unwrap();
        assert!(trace.ends_with("drop() -> panics \"while dropping the iterator from drain(): no\"\n"), "{trace}");
    }
    let report = check(subject()).cases(40).fail_fast().report().unwrap();
    assert!(report.to_string().contains("panicked in the drop of the iterator from drain()"), "{report}");
    let trace = report.failures()[0].trace();
    assert_eq!(rules(&seqcheck::verify(trace).unwrap()), ["drop.succeeds"]);
    assert_eq!(check(subject()).replay(trace).report().unwrap().failures()[0].trace(), trace);
}

#[test]
fn an_index_that_wraps_shrinks_to_a_loop_although_the_drop_would_never_end() {
    /// Once only one of its counters has wrapped, it takes itself to be endless.
    #[derive(Default)]
    struct Ring {
        elements: VecDeque<i32>,
        pushed: u8,
    }
    impl Ring {
        fn is_confused(&self) -> bool {
            usize::from(self.pushed) < self.elements.len()
        }

        fn iter(&self) -> impl Iterator<Item = &i32> {
            self.elements.iter().cycle().take(if self.is_confused() { usize::MAX } else { self.elements.len() })
        }

        fn push_back(&mut self, element: i32) -> bool {
            let has_room = self.elements.len() < 4;
            self.elements.extend(has_room.then_some(element));
            self.pushed = self.pushed.wrapping_add(has_room.into());
            has_room
        }
    }
    impl Drop for Ring {
        fn drop(&mut self) {
            if self.is_confused() {
                std::process::abort();
            }
        }
    }
    let ring = sequence!(Ring as [i32]: capacity = 4, push_back, iter, pop_front = |c| c.elements.pop_front());
    let report = check(ring).fail_fast().report().unwrap();
    let failure = &report.failures()[0];
    assert!(failure.steps() <= 5 && failure.trace().contains("repeat 25"), "{report}");
}

#[test]
fn a_replay_that_passes_a_limit_is_refused() {
    let replay = check(subject("std-vec")).replay("init [0 * 999999]\nrepeat 9 push(1)").report();
    let error = replay.unwrap_err().to_string();
    assert!(error.ends_with(":2: a collection may grow to at most 1000000 elements"), "{error}");
}

#[test]
fn a_pass_says_so_if_nothing_was_found_that_removes_an_element() {
    #[derive(Default)]
    struct Queue(VecDeque<u8>);
    impl Queue {
        fn push_back(&mut self, element: u8) {
            self.0.push_back(element);
        }
    }
    let notes = |report: seqcheck::Report| report.to_string().contains("found no method that removes one element");
    assert!(notes(check(sequence!(Queue as [u8]: ..)).cases(5).run()));
    assert!(!notes(check(sequence!(Queue as [u8]: .., pop_front = |queue| queue.0.pop_front())).cases(5).run()));
}

#[test]
fn a_debug_text_may_show_many_spare_slots_but_has_to_end() {
    struct Slots(Vec<u8>, Option<usize>);
    impl std::fmt::Debug for Slots {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            write!(f, "Slots {:?}", self.0)?;
            (0..self.1.unwrap_or(usize::MAX)).try_for_each(|_| f.write_str(", MaybeUninit<some_crate::SomeElement>"))
        }
    }
    let outcome = |spare: Option<usize>| {
        let subject = sequence!(Slots as [u8]: debug, new = move || Slots(Vec::new(), spare));
        check(subject).trace("debug()").unwrap().lines().last().unwrap().to_owned()
    };
    assert_eq!([outcome(Some(100_000)), outcome(None)], ["debug() -> ok", "debug() -> endless"]);
}

#[test]
fn a_slab_may_refuse_with_none() {
    let subject = seqcheck::slab!(Vec<u8> as [usize => u8]: capacity = 3, len,
        insert = |slots, element| (slots.len() < 3).then(|| { slots.push(element); slots.len() - 1 }),
        get = |slots, handle| slots.as_slice().get(handle),
    );
    let trace = check(subject).trace("init [0, 0]\ninsert(1)\ninsert(2)").unwrap();
    assert!(trace.ends_with("insert(1) -> 2\ninsert(2) -> Err\n"), "{trace}");
}
