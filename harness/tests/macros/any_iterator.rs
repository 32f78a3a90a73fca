use std::collections::HashSet;

use seqcheck::any_iterator;

use crate::{built_in, check, only_failure, steps};

#[test]
fn items_may_borrow_from_the_inputs_and_from_what_is_built() {
    check(any_iterator!(items: Vec<u8>, size in 1..5_usize => items.chunks(size))).run();
    let report = check(any_iterator!(n in 0..99 => let text = format!("a {n} b"); text.split(' '))).run();
    assert_eq!(report.warnings(), [""; 0]);
}

/// Its `nth` skips one item too few.
struct Hasty<I>(I);

impl<I: Iterator> Iterator for Hasty<I> {
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        self.0.next()
    }

    fn nth(&mut self, count: usize) -> Option<I::Item> {
        self.0.nth(count.saturating_sub(1))
    }
}

#[test]
fn a_projection_does_not_hide_an_override() {
    struct Opaque(i32);
    let subject = any_iterator!(items: Vec<i32> => Hasty(items.into_iter().map(Opaque)), by = |item| item.0);
    assert_eq!(only_failure(check(subject).report().unwrap()).rule(), "iter.nth");
}

#[test]
fn items_are_told_apart_by_equality_and_not_by_their_text() {
    #[derive(Debug)]
    struct Placed(i32, #[allow(dead_code)] *const i32);
    impl PartialEq for Placed {
        fn eq(&self, other: &Placed) -> bool {
            self.0 == other.0
        }
    }
    check(any_iterator!(items: Vec<i32> => items.iter().map(|item| Placed(*item, item)))).run();
    check(any_iterator!(items: Vec<bool> => items.into_iter().map(|is_nan| if is_nan { f32::NAN } else { 1.0 }))).run();
    #[derive(PartialEq)]
    struct Secret(i32);
    impl std::fmt::Debug for Secret {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("secret")
        }
    }
    let subject = any_iterator!(len in 0..4 => Hasty((0..len).map(Secret)));
    assert_eq!(only_failure(check(subject).report().unwrap()).rule(), "iter.nth");
}

#[test]
fn an_unbounded_iterator_is_judged_by_its_first_items() {
    check(any_iterator!(start in 0..9_u64 => start..)).run();
    let failure = only_failure(check(any_iterator!(start in 0..9_u64 => Hasty(start..))).report().unwrap());
    assert!(steps(&failure).ends_with("it.nth(1) -> Some(0)"), "{failure}");
}

#[test]
fn a_source_has_loose_hints() {
    struct Trusting<I>(I);
    impl<I: Iterator> Iterator for Trusting<I> {
        type Item = I::Item;

        fn next(&mut self) -> Option<I::Item> {
            self.0.next()
        }

        fn size_hint(&self) -> (usize, Option<usize>) {
            (self.0.size_hint().0, Some(self.0.size_hint().0))
        }
    }
    let second = any_iterator!(first: ExactSource<i32>, second: Source<i32> => Trusting(first.chain(second)));
    assert_eq!(only_failure(check(second).report().unwrap()).rule(), "iter.size-hint");
}

#[test]
fn order_and_mirroring_are_required_unless_they_are_given_up() {
    let ordered = any_iterator!(items: Vec<i32> => HashSet::<i32>::from_iter(items).into_iter());
    assert!(!check(ordered).fail_fast().report().unwrap().passed());
    check(any_iterator!(items: Vec<i32> => HashSet::<i32>::from_iter(items).into_iter(), unordered)).run();

    fn counted(items: Vec<i32>) -> impl DoubleEndedIterator<Item = (i32, i32)> {
        let mut calls = 0..;
        items.into_iter().map(move |item| (item, calls.next().unwrap() % 2)).filter(|_| true)
    }
    assert!(!check(any_iterator!(items: Vec<i32> => counted(items))).fail_fast().report().unwrap().passed());
    check(any_iterator!(items: Vec<i32> => counted(items), unmirrored)).run();
}

#[test]
fn a_drawn_input_is_shrunk_shown_and_replayed() {
    let subject = |most: u32| any_iterator!(len in 0..most => Hasty((0..len).filter(move |_| len >= 37)));
    let failure = only_failure(check(subject(200)).report().unwrap());
    assert!(failure.trace().contains("given \"len = 37\""), "{failure}");
    assert_eq!(only_failure(check(subject(200)).replay(failure.trace()).report().unwrap()).rule(), failure.rule());
    let changed = check(subject(30)).replay(failure.trace()).report();
    let changed = changed.map_or_else(|error| error.to_string(), |report| report.warnings().concat());
    assert!(changed.contains("it was saved with len = 37, but the strategy now gives"), "{changed}");
}

#[test]
fn a_seeking_call_gets_values_past_32_bits() {
    let failure = only_failure(check(built_in("fault-deep-any-seek-low-bits")).report().unwrap());
    assert!(failure.to_string().contains("0 is 4294967296"), "{failure}");
}

#[test]
fn an_iterator_can_go_back() {
    struct Rewinding(u32, u32);
    impl Iterator for Rewinding {
        type Item = u32;

        fn next(&mut self) -> Option<u32> {
            (self.0 < self.1).then(|| std::mem::replace(&mut self.0, 0)).inspect(|&at| self.0 = at + 1)
        }
    }
    let subject = |most_back: u32| {
        any_iterator!(len in 0..9_u32 => Rewinding(0, len),
            fn back(count) = |it, count| { it.0 = it.0.saturating_sub(most_back.min(count as u32)) } => |left, count| { left.back(count); })
    };
    check(subject(u32::MAX)).run();
    assert!(steps(&only_failure(check(subject(1)).report().unwrap())).contains("it.back(2)"));
}

#[test]
fn it_can_be_exhausted_and_isolated() {
    let subject = || any_iterator!(items: Vec<i32> => Hasty(items.into_iter().map(|item| format!("\"{item}\n"))));
    assert_eq!(only_failure(check(subject()).isolate().report().unwrap()).rule(), "iter.nth");
    assert_eq!(only_failure(check(subject()).exhaust(1).report().unwrap()).rule(), "iter.nth");
}

/// Yields each number twice, but its `fold` forgets a second copy that is still to come.
struct Doubled(std::ops::Range<u32>, Option<u32>);

impl Iterator for Doubled {
    type Item = u32;

    fn next(&mut self) -> Option<u32> {
        self.1.take().or_else(|| self.0.next().inspect(|&item| self.1 = Some(item).filter(|&item| item > 0)))
    }

    fn fold<B, F: FnMut(B, u32) -> B>(self, start: B, step: F) -> B {
        self.0.flat_map(|item| std::iter::repeat_n(item, 1 + usize::from(item > 0))).fold(start, step)
    }
}

#[test]
fn a_fold_that_forgets_a_held_item_gets_one_report_however_the_iterator_came_to_hold_it() {
    for seed in 0..3 {
        let report = check(any_iterator!(end in 0..9_u32 => Doubled(0..end, None))).cases(600).seed(seed).report();
        let text = only_failure(report.unwrap()).to_string();
        assert!(
            ["nth", "find", "position", "next"].iter().all(|it| !text.contains(&format!("waive(\"{it}"))),
            "{text}"
        );
    }
}
