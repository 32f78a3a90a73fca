use std::collections::VecDeque;
use std::ops::RangeBounds;

use seqcheck::{Span, Subject, Tracked, sequence};

use crate::{check, only_failure, steps};

fn slice_of(items: &mut [Tracked], span: Span) -> &mut [Tracked] {
    &mut items[(span.start_bound().cloned(), span.end_bound().cloned())]
}

#[test]
fn each_kind_of_argument_and_result_can_be_declared() {
    let report = check(sequence!(Vec<Tracked> as [Tracked]:
        push, clone, panic_safe,
        contents = |vec| vec.iter(),
        fn rotate_left(position) => |vec, count| vec.rotate_left(count),
        fn put(index, element) = |vec, index, x| vec[index] = x => |vec, index, x| drop(vec.splice(index..=index, [x])),
        fn fill_range(range, element) = |vec, span, x| slice_of(vec, span).fill(x) => |vec, span, x| slice_of(vec, span).fill(x),
        fn starts_with(&elements) => |vec, start| vec.iter().take(start.len()).eq(start),
        fn trade(other) = std::mem::swap => std::mem::swap,
        fn head(count) -> Self = |vec, count| vec[..count.min(vec.len())].to_vec() => |vec, count| vec.iter().take(count),
        fn evens() -> iterator = |vec| vec.iter().step_by(2) => |vec| vec.chunks(2).map(|pair| &pair[0]),
        view {
            len, is_empty, get, get_mut,
            iter = |view| view.iter(),
            narrow = slice_of,
            split_at = |view, position| view.split_at_mut(position),
            fn reverse() => |part| part.reverse(),
        } = |vec| &mut vec[..],
    ))
    .run();
    assert_eq!(report.warnings(), [""; 0]);
}

#[test]
fn a_cursor_can_have_calls_of_its_own() {
    struct Gap<'v>(&'v mut Vec<i32>, usize);
    let subject = |overshoot: usize| {
        sequence!(Vec<i32> as [i32]: push, contents = |vec| vec.iter(), gap_cursor {
            insert_after = |gap, element| gap.0.insert(gap.1, element),
            fn to_middle() = |gap| gap.1 = (gap.0.len() + overshoot) / 2 => |vec, position| *position = vec.len() / 2,
        } = |vec| Gap(vec, 0))
    };
    check(subject(0)).run();
    assert!(steps(&only_failure(check(subject(1)).report().unwrap())).contains("to_middle()"));
}

/// Its `count_of` gives up after two elements.
fn counting() -> impl Subject {
    sequence!(VecDeque<u8> as [u8]:
        push_back, pop_front,
        fn count_of(element) = |deque, x| deque.iter().take(2).filter(|&&it| it == x).count()
            => |vec, x| vec.iter().filter(|&&it| it == x).count(),
    )
}

#[test]
fn a_failure_is_shrunk_printed_by_name_saved_and_replayed() {
    let folder = tempfile::tempdir().unwrap();
    let failure = only_failure(check(counting()).save_in(folder.path()).report().unwrap());
    assert_eq!((failure.rule(), &*steps(&failure)), ("own.meaning", "init [0, 0, 0]; count_of(0) -> 2"));
    let replayed = check(counting()).replay_path(failure.path().unwrap()).report().unwrap();
    assert_eq!(only_failure(replayed).trace(), failure.trace());
    let refusal = seqcheck::verify(failure.trace()).unwrap_err().to_string();
    assert!(refusal.contains("cannot judge `count_of`, a call of the subject's own"), "{refusal}");
}

#[test]
fn it_can_be_skipped_waived_exhausted_and_isolated() {
    assert_eq!(only_failure(check(counting()).isolate().report().unwrap()).rule(), "own.meaning");
    check(counting()).skip("count_of").run();
    check(counting()).waive("count_of", "own.meaning").run();
    let exhausted = check(counting()).exhaust(2).exhaust_from([0, 0]).exhaust_calls(&["sequence"]).report().unwrap();
    assert!(exhausted.passed() && exhausted.to_string().contains("count_of("), "{exhausted}");
    let exhausted = check(counting()).exhaust(1).exhaust_from([0, 0, 0]).exhaust_calls(&["count_of"]);
    assert_eq!(only_failure(exhausted.report().unwrap()).rule(), "own.meaning");
}

#[test]
fn a_law_is_checked_after_every_step_even_if_no_script_names_it() {
    let subject = || sequence!(Vec<i32> as [i32]: push, pop, invariant is_short = |vec| assert!(vec.len() != 2, "two are too many"));
    let failure = only_failure(check(subject()).replay("push(0)\npush(0)\npop()").report().unwrap());
    assert!(failure.to_string().contains("broke the law `is_short` after push()"), "{failure}");
    let long = check(sequence!(Vec<i32> as [i32]: push, pop, law is_not_300 = |vec| vec.len() != 300));
    assert_eq!(only_failure(long.replay("repeat 300 push(0)\npop()").report().unwrap()).rule(), "own.law");
    let exhausted = check(subject()).exhaust(1).exhaust_from([0]).exhaust_calls(&["push"]).report().unwrap();
    assert_eq!(only_failure(exhausted).rule(), "own.law");
    check(subject()).skip("is_short").run();
}

#[test]
fn a_minimum_length_may_be_kept_by_refusing_or_by_panicking() {
    check(sequence!(Vec<i32> as [i32]:
        min_len = 2, new_from = |items| items, len, push, clone,
        contents = |vec| vec.iter(),
        pop = |vec| if vec.len() > 2 { vec.pop() } else { None },
        remove = |vec, index| { assert!(vec.len() > 2); vec.remove(index) },
    ))
    .run();
    let unmade = check(sequence!(Vec<i32> as [i32]: min_len = 1, push)).report().unwrap_err().to_string();
    assert!(unmade.contains("`new_from = |xs| ...`"), "{unmade}");
}

#[test]
#[should_panic(expected = "`twice` is declared twice")]
fn a_name_can_be_declared_only_once() {
    let _ = sequence!(Vec<i32> as [i32]: fn twice() = |_| 1 => |_| 1, fn twice() = |_| 2 => |_| 2);
}
