//! Indices that are far out of bounds until they are cast.

use seqcheck::{any_iterator, sequence};

use crate::{check, only_failure, steps};

#[derive(Default)]
struct Narrow(Vec<i32>);

impl Narrow {
    fn push(&mut self, element: i32) {
        self.0.push(element);
    }

    fn get(&self, index: usize) -> Option<&i32> {
        self.0.get(index as u32 as usize)
    }
}

#[test]
fn a_method_that_casts_its_index_is_found_and_a_closure_may_do_so() {
    let failure = only_failure(check(sequence!(Narrow as [i32]: push, get)).report().unwrap());
    assert_eq!(steps(&failure), "init [0]; get(4294967296) -> Some(0)");
    check(sequence!(Narrow as [i32]: push, get = |it, index| it.get(index))).run();
}

#[test]
fn an_nth_that_casts_its_argument_is_found() {
    struct Counting(std::ops::Range<u32>);
    impl Iterator for Counting {
        type Item = u32;

        fn next(&mut self) -> Option<u32> {
            self.0.next()
        }

        fn nth(&mut self, skipped: usize) -> Option<u32> {
            self.0.nth(skipped as u32 as usize)
        }
    }
    let report = check(any_iterator!(end in 0..9_u32 => Counting(0..end))).cases(1000).report().unwrap();
    assert!(steps(&only_failure(report)).ends_with("it.nth(4294967296) -> Some(0)"));
}
