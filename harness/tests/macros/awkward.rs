//! Awkward arguments, the signatures that cannot take them, and the methods that an iterator can override.

use std::borrow::Cow;
use std::collections::VecDeque;
use std::ops::DerefMut;

use seqcheck::{Element, Subject, Tracked, TrackedLarge, TrackedZst, iterator, sequence};

use crate::support::*;

fn recording(subject: impl Subject + 'static) -> String {
    let recording = check(subject).cases(40).record().unwrap();
    assert!(seqcheck::verify(&recording).unwrap().passed(), "{recording}");
    recording
}

/// Declares a vector whose `extend` has this signature, and describes it by name alone.
macro_rules! extending {
    ([$($generics:tt)*] $items:ident: $type:ty => $iterable:expr) => {{
        #[derive(Default)]
        struct Stack(Vec<i32>);
        impl Stack {
            fn extend<$($generics)*>(&mut self, $items: $type) {
                self.0.extend($iterable);
            }
        }
        recording(sequence!(Stack as [i32]: extend, iter = |stack| stack.0.iter()))
    }};
}

#[test]
fn a_method_gets_the_most_awkward_source_that_its_signature_takes() {
    let is_awkward = |recording: String| recording.contains("], unhinted)");
    assert!(is_awkward(extending!([I: IntoIterator<Item = i32>] items: I => items)));
    assert!(is_awkward(extending!([I: DoubleEndedIterator<Item = i32> + Clone + Send + 'static] items: I => items)));
    assert!(!is_awkward(extending!([] items: Vec<i32> => items)));
    assert!(!is_awkward(extending!([I: Into<Vec<i32>>] items: I => items.into())));
    assert!(!is_awkward(extending!([I: Into<Cow<'static, [i32]>>] items: I => items.into().iter())));
    assert!(!is_awkward(extending!([I: DerefMut<Target = [i32]>] items: I => items.iter())));
    assert!(!is_awkward(extending!([I: AsRef<[i32]>] items: I => items.as_ref())));
    assert!(!is_awkward(extending!([I: IntoIterator<Item = i32, IntoIter: ExactSizeIterator>] items: I => {
        let items = items.into_iter();
        let len = items.len();
        items.take(len)
    })));
}

/// The same for `from_iter`.
macro_rules! collecting {
    ([$($generics:tt)*] $items:ident => $vec:expr) => {{
        #[derive(Default)]
        struct Stack(Vec<i32>);
        impl From<Vec<i32>> for Stack {
            fn from(items: Vec<i32>) -> Stack {
                Stack(items)
            }
        }
        impl Stack {
            fn from_iter<I: $($generics)*>($items: I) -> Stack {
                Stack::from($vec)
            }
        }
        recording(sequence!(Stack as [i32]: from_iter, iter = |stack| stack.0.iter()))
    }};
}

#[test]
fn from_iter_gets_a_vec_if_nothing_else_meets_its_bound() {
    trait Batch {
        fn unpack(self) -> Vec<i32>;
    }
    impl Batch for Vec<i32> {
        fn unpack(self) -> Vec<i32> {
            self
        }
    }
    let is_awkward = |recording: String| recording.contains("], unhinted)");
    assert!(is_awkward(collecting!([IntoIterator<Item = i32>] items => Vec::from_iter(items))));
    assert!(!is_awkward(collecting!([AsRef<[i32]>] items => items.as_ref().to_vec())));
    assert!(!is_awkward(collecting!([Into<Self>] items => items.into().0)));
    assert!(!is_awkward(collecting!([Batch] items => items.unpack())));
}

#[test]
fn a_closure_gets_awkward_arguments_only_if_it_is_marked() {
    let plain = recording(sequence!(Vec<i32> as [i32]:
        iter, extend = |vec, items| vec.extend(items), retain = |vec, keep| vec.retain(keep),
        drain = |vec, span| vec.drain(span),
    ));
    let marked = recording(sequence!(Vec<i32> as [i32]:
        iter, awkward extend = |vec, items| vec.extend(items), awkward retain = |vec, keep| vec.retain(keep),
        awkward drain = |vec, span| vec.drain(span),
    ));
    let has = |recording: &str, call: &str, word: &str| {
        recording.lines().any(|line| line.contains(call) && line.contains(word))
    };
    for (call, word) in [("extend(", "loose"), ("retain(", "logged"), ("drain(", "<..")] {
        assert_eq!([has(&plain, call, word), has(&marked, call, word)], [false, true], "{call}");
    }
}

#[test]
fn a_trace_with_an_argument_that_the_adapter_cannot_pass_is_refused() {
    let subject = sequence!(Vec<i32> as [i32]: iter, extend = |vec, items| vec.extend(items));
    let error = check(subject).replay("extend([1], loose)").report().unwrap_err();
    assert!(error.to_string().contains("its extend() does not take `loose`"), "{error}");
}

#[test]
fn an_adaptor_is_given_loose_hints() {
    /// It takes its input's lower bound for an upper one.
    struct Sure<I>(I);
    impl<I: Iterator> Iterator for Sure<I> {
        type Item = I::Item;
        fn next(&mut self) -> Option<I::Item> {
            self.0.next()
        }
        fn size_hint(&self) -> (usize, Option<usize>) {
            (self.0.size_hint().0, Some(self.0.size_hint().0))
        }
    }
    let report = check(iterator!(|items: Source<i32>| Sure(items))).cases(60).report().unwrap();
    assert_eq!(rules(&report), ["iter.size-hint"]);
    assert!(steps(&report.failures()[0]).contains("it = derived(unhinted) -> [0]"), "{report}");
    let sound = iterator!(
        |items: Source<Tracked>| items.peekable().skip(1),
        yields = |values| values.iter().skip(1).copied().collect()
    );
    check(sound.panic_safe()).cases(150).run();
}

#[test]
fn each_wrong_override_is_a_failure_of_its_own() {
    let fault = |name: &str| of_kind(seqcheck_impls::Kind::Fault).into_iter().find(|it| it.name() == name).unwrap();
    let [first, others @ ..] = ["fault-iter-min", "fault-iter-max", "fault-iter-for-each"].map(fault);
    let report = check(first.combined_with(&[&others[0], &others[1]]).unwrap()).cases(300).report().unwrap();
    let mut broken = rules(&report);
    broken.sort_unstable();
    assert_eq!(broken, ["iter.for-each", "iter.max", "iter.min"]);
}

#[test]
fn a_wrong_method_is_one_failure_with_those_that_std_builds_on_it() {
    struct SkipsFirst(std::vec::IntoIter<i32>);
    impl Iterator for SkipsFirst {
        type Item = i32;
        fn next(&mut self) -> Option<i32> {
            self.0.next()
        }
        fn fold<B, F: FnMut(B, i32) -> B>(self, start: B, step: F) -> B {
            self.0.skip(1).fold(start, step)
        }
    }
    let report = check(iterator!(|items: Vec<i32>| SkipsFirst(items.into_iter()))).cases(300).report().unwrap();
    assert_eq!(report.failures().len(), 1, "{report}");
}

#[test]
fn a_fault_that_needs_an_extra_is_one_failure_however_it_shows() {
    let report = check(subject("fault-seq-excluded-start")).cases(300).report().unwrap();
    assert_eq!(report.failures().len(), 1, "{report}");
}

#[test]
fn an_element_whose_order_and_text_are_its_own_is_not_judged_by_them() {
    #[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
    struct Negated(i32);
    impl Element for Negated {
        fn from_value(value: i32) -> Self {
            Negated(-value)
        }
        fn to_value(&self) -> i32 {
            -self.0
        }
    }
    let subject = sequence!(Vec<Negated> as [Negated]: push, iter, debug);
    let recording = check(subject).record().unwrap();
    assert!(seqcheck::verify(&recording).unwrap().passed(), "{recording}");
    assert!(recording.contains(".min_by(") && !recording.contains(".min()"));
}

#[test]
fn a_write_through_a_cursor_must_reach_the_sequence() {
    let subject = sequence!(Vec<i32> as [i32]:
        push, iter, cursor_front { current = |copy| copy.first_mut() } = |vec| vec.clone(),
    );
    let report = check(subject).cases(60).report().unwrap();
    assert!(steps(&report.failures()[0]).contains("cursor.current(inc) -> Some(0); contents() -> [0]"), "{report}");
}

#[test]
fn zero_sized_and_large_elements_are_tracked() {
    fn leaks<E: Element + Clone>() {
        let sound = sequence!(VecDeque<E> as [E]: push_back, pop_front, extend, resize, clone, iter, drain, panic_safe);
        check(sound).cases(40).run();
        let leaky = sequence!(Vec<E> as [E]: push, clear = |vec| std::mem::forget(std::mem::take(vec)));
        assert_eq!(rules(&check(leaky).cases(20).report().unwrap()), ["drop.no-leak"]);
    }
    leaks::<TrackedZst>();
    leaks::<TrackedLarge>();
    assert_eq!([size_of::<TrackedZst>(), size_of::<TrackedLarge>(), align_of::<TrackedLarge>()], [0, 256, 128]);
}
