//! The first run on a ported collection: with only the required methods, or with a mistake in its set-up or its code.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::ops::Bound::{self, Excluded, Included, Unbounded};
use std::rc::Rc;

use seqcheck::java::{
    Collection, Exception, JavaIterator, List, NavigableSet, Ported, Queue, Set, Thrown, element_index, position_index,
};
use seqcheck_impls::{ArrayDeque, ArrayList};

use crate::support::*;

type Elem = Option<i32>;

#[derive(Clone, Copy, PartialEq)]
enum Mistake {
    None,
    StartsAtAnExcludedKey,
}

/// Its iterators keep only their last key, and so are weakly consistent.
#[derive(Clone)]
struct Sorted(Rc<RefCell<BTreeSet<i32>>>, Mistake);

struct Onward {
    set: Sorted,
    start: Bound<i32>,
    descending: bool,
    current: Option<i32>,
}

impl Onward {
    fn peek(&self) -> Option<i32> {
        let keys = self.set.0.borrow();
        if self.descending {
            keys.range((Unbounded, self.start)).next_back()
        } else {
            keys.range((self.start, Unbounded)).next()
        }
        .copied()
    }
}

impl JavaIterator<Elem> for Onward {
    fn has_next(&self) -> bool {
        self.peek().is_some()
    }

    fn next(&mut self) -> Thrown<Elem> {
        let key = self.peek().ok_or(Exception::NoSuchElement)?;
        (self.start, self.current) = (Excluded(key), Some(key));
        Ok(Some(key))
    }

    fn remove(&mut self) -> Thrown<()> {
        self.set.0.borrow_mut().remove(&self.current.take().ok_or(Exception::IllegalState)?);
        Ok(())
    }
}

impl Collection<Elem> for Sorted {
    fn size(&self) -> usize {
        self.0.borrow().len()
    }

    fn iterator(&self) -> Box<dyn JavaIterator<Elem>> {
        self.iterator_from(Unbounded, false).unwrap()
    }

    fn add(&self, key: Elem) -> Thrown<bool> {
        Ok(self.0.borrow_mut().insert(key.ok_or(Exception::NullPointer)?))
    }
}

impl Set<Elem> for Sorted {}

impl NavigableSet<Elem> for Sorted {
    fn compare(&self, one: &Elem, other: &Elem) -> Thrown<Ordering> {
        one.zip(*other).map(|(one, other)| one.cmp(&other)).ok_or(Exception::NullPointer)
    }

    fn iterator_from(&self, start: Bound<&Elem>, descending: bool) -> Thrown<Box<dyn JavaIterator<Elem>>> {
        let start = match start {
            Unbounded => Unbounded,
            Included(None) | Excluded(None) => return Err(Exception::NullPointer),
            Excluded(&Some(key)) if descending || self.1 != Mistake::StartsAtAnExcludedKey => Excluded(key),
            Included(&Some(key)) | Excluded(&Some(key)) => Included(key),
        };
        Ok(Box::new(Onward { set: self.clone(), start, descending, current: None }))
    }
}

fn sorted(mistake: Mistake) -> impl Fn(Vec<Elem>) -> Sorted {
    move |keys| Sorted(Rc::new(RefCell::new(keys.into_iter().flatten().collect())), mistake)
}

/// The notes of the first failure.
fn notes(subject: impl seqcheck::Subject + 'static) -> Vec<String> {
    let report = check(subject).cases(300).fail_fast().report().unwrap();
    let failure = report.failures().first().unwrap_or_else(|| panic!("{report}")).to_string();
    failure.lines().filter_map(|line| line.strip_prefix("  note: ")).map(str::to_owned).collect()
}

#[test]
fn a_set_with_only_its_required_methods_passes() {
    let plain = check(Ported::set("unordered", sorted(Mistake::None))).cases(200).coverage().run();
    let navigable = check(Ported::navigable_set("", sorted(Mistake::None))).cases(200).coverage().run();
    assert!([plain, navigable].iter().all(|report| report.times_reached("spliterator.characteristics") > 0));
}

#[test]
fn a_set_that_gives_its_own_flags_is_held_to_them_by_name() {
    #[derive(Clone)]
    struct Flagged(Sorted);
    impl Collection<Elem> for Flagged {
        fn size(&self) -> usize {
            self.0.size()
        }
        fn iterator(&self) -> Box<dyn JavaIterator<Elem>> {
            self.0.iterator()
        }
        fn spliterator_characteristics(&self) -> u32 {
            seqcheck::java::characteristics::SIZED | seqcheck::java::characteristics::SUBSIZED
        }
    }
    impl Set<Elem> for Flagged {}
    let subject = Ported::set("unordered optional-writes", |keys| Flagged(sorted(Mistake::None)(keys)));
    assert_eq!(notes(subject), ["16448 is SIZED | SUBSIZED, and 1 is DISTINCT"]);
}

#[test]
fn a_report_names_the_profile_word_that_is_missing_or_wrong() {
    for (notes, advice) in [
        (notes(Ported::list("fail-fast", ArrayList::from_iter)), "add `nulls` to the profile"),
        (notes(Ported::list("nulls snapshot", ArrayList::from_iter)), "take `snapshot` out of the profile"),
        (notes(Ported::navigable_set("fail-fast", sorted(Mistake::None))), "take `fail-fast` out of the profile"),
        (notes(Ported::set("", sorted(Mistake::None))), "add `unordered` or `sorted` to the profile"),
    ] {
        assert_eq!(notes.last().unwrap(), &format!("if that is as meant, {advice}"));
    }
}

#[test]
fn a_word_that_fits_a_failure_only_by_chance_is_not_named() {
    let subject = || Ported::navigable_set("", sorted(Mistake::StartsAtAnExcludedKey));
    let report = check(subject()).replay("init [0, 1]\nview = tailSet(0, exclusive)\nview.first()").report().unwrap();
    assert!(!report.passed() && !report.to_string().contains("as meant"), "{report}");
}

#[test]
fn a_report_names_a_write_that_is_not_implemented() {
    #[derive(Clone)]
    struct LacksAdd(ArrayDeque<Elem>);
    impl Collection<Elem> for LacksAdd {
        fn size(&self) -> usize {
            self.0.size()
        }
        fn iterator(&self) -> Box<dyn JavaIterator<Elem>> {
            self.0.iterator()
        }
    }
    impl Queue<Elem> for LacksAdd {
        fn offer(&self, element: Elem) -> Thrown<bool> {
            self.0.offer(element)
        }
        fn poll(&self) -> Thrown<Option<Elem>> {
            self.0.poll()
        }
        fn peek(&self) -> Option<Elem> {
            Queue::peek(&self.0)
        }
    }
    let expected = [
        "the subject does not implement `Collection::add`, whose default throws",
        "if that is as meant, add `unmodifiable` or `fixed-size` or `unsupported=Collection.add` or `optional-writes` to the \
         profile",
    ];
    assert_eq!(notes(Ported::queue("", |content| LacksAdd(ArrayDeque::from_iter(content)))), expected);
}

#[test]
fn a_report_says_when_clone_makes_a_copy() {
    #[derive(Clone)]
    struct Unshared(RefCell<Vec<Elem>>);
    impl Collection<Elem> for Unshared {
        seqcheck::collection_from_list!(Elem);
        fn size(&self) -> usize {
            self.0.borrow().len()
        }
    }
    impl List<Elem> for Unshared {
        fn get(&self, index: i32) -> Thrown<Elem> {
            Ok(self.0.borrow()[element_index(index, self.size())?])
        }
        fn add_at(&self, index: i32, element: Elem) -> Thrown<()> {
            position_index(index, self.size()).map(|index| self.0.borrow_mut().insert(index, element))
        }
    }
    let notes = notes(Ported::list("nulls optional-writes", |content| Unshared(RefCell::new(content))));
    assert!(notes[0].starts_with("its `Clone` makes a copy"), "{notes:?}");
}

#[test]
fn a_mistake_in_seeking_a_key_is_not_reported_again_for_each_view() {
    let report = check(Ported::navigable_set("", sorted(Mistake::StartsAtAnExcludedKey))).cases(300).report().unwrap();
    assert_eq!(Vec::from_iter(report.failures().iter().map(steps)), ["init [0]; higher(0) -> 0"], "{report}");
}

#[test]
fn a_clear_that_is_not_counted_as_a_modification_is_found_in_a_default_run() {
    #[derive(Clone)]
    struct Uncounted(Rc<RefCell<(Vec<Elem>, u64)>>);
    impl Collection<Elem> for Uncounted {
        seqcheck::collection_from_list!(Elem);
        fn size(&self) -> usize {
            self.0.borrow().0.len()
        }
        fn clear(&self) -> Thrown<()> {
            self.0.borrow_mut().0.clear();
            Ok(())
        }
    }
    impl List<Elem> for Uncounted {
        fn get(&self, index: i32) -> Thrown<Elem> {
            Ok(self.0.borrow().0[element_index(index, self.size())?])
        }
        fn add_at(&self, index: i32, element: Elem) -> Thrown<()> {
            let (index, (elements, count)) = (position_index(index, self.size())?, &mut *self.0.borrow_mut());
            elements.insert(index, element);
            *count += 1;
            Ok(())
        }
        fn remove_at(&self, index: i32) -> Thrown<Elem> {
            let (index, (elements, count)) = (element_index(index, self.size())?, &mut *self.0.borrow_mut());
            *count += 1;
            Ok(elements.remove(index))
        }
        fn modification_count(&self) -> u64 {
            self.0.borrow().1
        }
    }
    for seed in 0..4 {
        let subject =
            Ported::list("nulls fail-fast optional-writes", |content| Uncounted(Rc::new(RefCell::new((content, 0)))));
        let report = check(subject).seed(seed).fail_fast().report().unwrap();
        assert!(report.failures().first().is_some_and(|failure| failure.trace().contains("clear()")), "{report}");
    }
}
