//! A heap's conversion from a `Vec`, and comparisons that panic within it.

use std::collections::BinaryHeap;

use seqcheck::{Tracked, heap};

use crate::{check, only_failure, steps};

/// It is sound, but for `from`.
#[derive(Default)]
struct Unheaped(Vec<Tracked>);

impl Unheaped {
    fn push(&mut self, element: Tracked) {
        self.0.insert(self.0.partition_point(|held| *held < element), element);
    }

    fn pop(&mut self) -> Option<Tracked> {
        self.0.pop()
    }
}

impl From<Vec<Tracked>> for Unheaped {
    fn from(elements: Vec<Tracked>) -> Self {
        Unheaped(elements)
    }
}

#[test]
fn a_conversion_that_leaves_the_elements_out_of_order_is_found() {
    let failure = only_failure(check(heap!(Unheaped as [Tracked]: ..)).report().unwrap());
    assert!(steps(&failure).ends_with("other = from(from, [1, 0]) -> ok; other.pop() -> Some(0)"), "{failure}");
}

#[test]
fn a_push_that_is_counted_before_its_comparisons_is_found() {
    let subject = heap!((BinaryHeap<Tracked>, usize) as [Tracked]: panic_safe,
        push = |(heap, len), element| { *len += 2; heap.push(element); *len -= 1 },
        len = |(_, len)| *len,
        contents = |(heap, _)| heap.iter(),
    );
    let failure = only_failure(check(subject).cases(1000).report().unwrap());
    assert!(steps(&failure).contains("push(0) with cmp_panics@1") && failure.rule() == "keyed.len", "{failure}");
}

#[test]
fn a_heap_may_assert_its_order_after_a_comparison_has_panicked() {
    let subject = || {
        heap!((BinaryHeap<Tracked>, bool) as [Tracked]: panic_safe,
            law is_in_order = |(_, is_sifting)| !*is_sifting,
            push = |(heap, is_sifting), element| { *is_sifting = true; heap.push(element); *is_sifting = false },
            len = |(heap, _)| heap.len(),
            contents = |(heap, is_sifting)| { assert!(!*is_sifting); heap.iter() },
        )
    };
    let trace = check(subject()).trace("init [0]\npush(1) with cmp_panics@1\ncontents()\nlen()").unwrap();
    assert!(trace.contains("contents() -> panics") && !trace.contains("len()"), "{trace}");
    assert!(seqcheck::verify(&trace).unwrap().passed());
    check(subject()).run();
}

#[test]
fn a_heap_owes_no_order_after_a_comparison_has_panicked() {
    let pop_after = |push: &str| {
        let trace = format!("profile rust heap\ninit [0]\n{push}\ncontents() -> [0, 1]\npop() -> Some(0)");
        seqcheck::verify(&trace).is_ok_and(|report| report.failures().iter().all(|it| it.rule() != "heap.top"))
    };
    assert!(pop_after("push(1) with cmp_panics@1 -> panics \"injected\"") && !pop_after("push(1) -> ok"));
}
