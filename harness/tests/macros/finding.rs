use std::borrow::{Borrow, BorrowMut};
use std::collections::{BTreeMap, BTreeSet, LinkedList, VecDeque};
use std::process::Command;

use seqcheck::{Subject, Tracked, check_all, each, map, sequence};
use seqcheck_model::{Binds, all_calls};

use crate::{built_in, check, only_failure};

#[track_caller]
fn passes_and_offers_all_of(written: &str, found: impl Subject + 'static) {
    let written = built_in(written);
    let makers = all_calls().filter(|call| call.spec().binds == Binds::Iterator);
    for origin in makers.map(Some).chain([None]) {
        // The `Debug` of a slice's iterator is std's code.
        let is_exempt =
            |name: &str| name == "noop" || (name == "debug" && origin.is_some_and(|it| it.name().starts_with("iter")));
        for call in all_calls().filter(|&call| written.offers(origin, call) && !is_exempt(call.name())) {
            let usable = written.extras(origin, call).shared_with(written.profile().extras(origin, call));
            let has_extras = found.extras(origin, call).includes(usable);
            assert!(found.offers(origin, call) && has_extras, "{} lacks {call:?} on {origin:?}", found.name());
        }
    }
    let labels = |subject: &dyn Subject| {
        Vec::from_iter(all_calls().flat_map(|call| subject.profile().words(call)).map(str::to_owned))
    };
    let has_call = |name: &str| all_calls().any(|call| call.name() == name && found.offers(None, call));
    assert!(labels(&*written).iter().all(|label| labels(&found).contains(label) || has_call(label)));
    check(found).run();
}

#[test]
fn vec_takes_one_line() {
    passes_and_offers_all_of("std-vec", sequence!(Vec<Tracked> as [Tracked]: ..));
}

#[test]
fn vec_deque_takes_one_line() {
    passes_and_offers_all_of("std-vec-deque", sequence!(VecDeque<Tracked> as [Tracked]: ..));
}

#[test]
fn linked_list_takes_one_line() {
    passes_and_offers_all_of("std-linked-list", sequence!(LinkedList<Tracked> as [Tracked]: ..));
}

#[test]
fn smallvec_takes_one_line() {
    passes_and_offers_all_of("smallvec", sequence!(smallvec::SmallVec<[Tracked; 4]> as [Tracked]: ..));
}

#[test]
fn arrayvec_takes_one_line() {
    passes_and_offers_all_of("arrayvec-8", sequence!(arrayvec::ArrayVec<Tracked, 8> as [Tracked]: ..));
}

/// Its `pop` is wrong at a capacity of 3, and its `len` does not fit.
struct Stack<T, const N: usize>(Vec<T>);

impl<T, const N: usize> Stack<T, N> {
    fn new() -> Self {
        Stack(Vec::new())
    }

    fn capacity(&self) -> usize {
        N
    }

    fn len(&self) -> i8 {
        self.0.len() as i8
    }

    fn push(&mut self, element: T) -> Result<(), T> {
        if self.0.len() == N {
            return Err(element);
        }
        self.0.push(element);
        Ok(())
    }

    fn pop(&mut self) -> Option<T> {
        if (N, self.0.len()) == (3, 3) { Some(self.0.remove(0)) } else { self.0.pop() }
    }
}

#[test]
fn entries_override_and_exclude_and_the_report_says_what_was_found() {
    let whole = sequence!(Stack<Tracked, 3> as [Tracked]: .., len = |stack| stack.len() as usize);
    assert_eq!(only_failure(check(whole).report().unwrap()).rule(), "seq.remove");
    let part = sequence!(Stack<Tracked, 3> as [Tracked]: without pop, .., len = |stack| stack.len() as usize);
    let report = check(part).run().to_string();
    assert!(report.contains("found these methods: capacity, len, new, push\n"), "{report}");
    assert!(report.contains("its capacity is fixed at 3"), "{report}");
}

#[test]
fn methods_behind_deref_get_a_note() {
    let subject = sequence!(Box<Stack<u8, 1>> as [u8]: .., new = || Box::new(Stack::new()), capacity = 1, push);
    assert!(check(subject).run().to_string().contains("come through `Deref` from Stack<u8, 1>"));
}

#[test]
fn a_type_with_no_iter_of_its_own_is_read_through_a_reference_to_it() {
    /// It stores its third element twice.
    #[derive(Default)]
    struct Log(Vec<u8>);
    impl Log {
        fn push(&mut self, element: u8) {
            self.0.extend(vec![element; if self.0.len() == 2 { 2 } else { 1 }]);
        }
    }
    impl<'a> IntoIterator for &'a Log {
        type Item = &'a u8;
        type IntoIter = std::slice::Iter<'a, u8>;

        fn into_iter(self) -> Self::IntoIter {
            self.0.iter()
        }
    }
    let report = check(sequence!(Log as [u8]: ..)).fail_fast().report().unwrap();
    assert!(report.to_string().contains("found these methods: iter, new, push\n"), "{report}");
    assert_eq!(only_failure(report).rule(), "seq.content");
}

/// A table with a slot for each key. It has each way to take a key, and `remove` misses the last slot.
#[derive(Default)]
struct Dense(BTreeMap<usize, Tracked>);

impl Dense {
    fn insert(&mut self, key: usize, value: Tracked) -> Option<Tracked> {
        assert!(key < 40, "no such slot");
        self.0.insert(key, value)
    }

    fn get(&self, key: usize) -> Option<&Tracked> {
        self.0.get(&key)
    }

    fn get_mut(&mut self, key: &usize) -> Option<&mut Tracked> {
        self.0.get_mut(key)
    }

    fn contains_key(&self, key: impl Borrow<usize>) -> bool {
        self.0.contains_key(key.borrow())
    }

    fn remove(&mut self, key: usize) -> Option<Tracked> {
        (key < 39).then(|| self.0.remove(&key))?
    }

    fn retain(&mut self, mut keep: impl FnMut(usize, &mut Tracked) -> bool) {
        self.0.retain(|&key, value| keep(key, value));
    }
}

#[test]
fn keys_go_by_value_or_by_reference_and_stay_below_a_stated_limit() {
    let dense = |limit| map!(Dense as [usize => Tracked]: .., keys_below = limit, contents = |dense| dense.0.iter());
    let report = check(dense(39)).run().to_string();
    assert!(report.contains("methods: contains_key, get, get_mut, insert, new, remove, retain\n"), "{report}");
    let failure = only_failure(check(dense(40)).report().unwrap());
    assert!(failure.trace().ends_with("init [39]\nremove(39) -> None\n"), "{failure}");
}

#[test]
#[should_panic(expected = "`keys_below = 0` leaves no keys")]
fn a_limit_that_leaves_no_keys_is_refused() {
    let _ = map!(Dense as [usize => Tracked]: insert, keys_below = 0);
}

#[test]
fn is_full_is_judged_only_where_the_capacity_is_fixed() {
    /// It is full when the next push allocates.
    #[derive(Default)]
    struct Growing(Vec<u8>);
    impl Growing {
        fn is_full(&self) -> bool {
            self.0.len() == self.0.capacity()
        }

        fn push(&mut self, element: u8) {
            self.0.push(element);
        }
    }
    assert!(check(sequence!(Growing as [u8]: ..)).run().to_string().contains("left out `is_full`"));
    let fixed = check(sequence!(Growing as [u8]: .., capacity = 9)).replay("is_full()").report().unwrap();
    assert_eq!(only_failure(fixed).rule(), "seq.len");
}

#[test]
fn is_full_shows_a_fixed_capacity_where_no_method_gives_it() {
    /// It has room for 5, and takes itself to be full at `FULL`.
    #[derive(Default)]
    struct Bounded<const FULL: usize>(Vec<u8>);
    impl<const FULL: usize> Bounded<FULL> {
        fn len(&self) -> usize {
            self.0.len()
        }
        fn is_full(&self) -> bool {
            self.0.len() >= FULL
        }
        fn push(&mut self, element: u8) -> Result<(), u8> {
            (self.0.len() < 5).then(|| self.0.push(element)).ok_or(element)
        }
    }
    let report = check(sequence!(Bounded<5> as [u8]: ..)).run().to_string();
    assert!(report.contains("found that its capacity is fixed at 5\n") && report.contains("is_full, len"), "{report}");
    let error = check(sequence!(Bounded<4> as [u8]: ..)).report().unwrap_err().to_string();
    assert!(error.contains("capacity = 5"), "{error}");
}

#[test]
fn a_panic_when_full_shows_a_fixed_capacity_only_if_the_elements_lie_within_the_type() {
    #[derive(Default)]
    struct Slots<S>(S, usize);
    impl<S: BorrowMut<[u64; 8]>> Slots<S> {
        fn capacity(&self) -> usize {
            8
        }
        fn len(&self) -> usize {
            self.1
        }
        fn is_full(&self) -> bool {
            self.1 == 8
        }
        fn push(&mut self, element: u64) {
            self.0.borrow_mut()[self.1] = element;
            self.1 += 1;
        }
    }
    let inline = check(sequence!(Slots<[u64; 8]> as [u64]: ..)).run();
    assert!(inline.to_string().contains("found that its capacity is fixed at 8\n"), "{inline}");
    let boxed = check(sequence!(Slots<Box<[u64; 8]>> as [u64]: ..)).fail_fast().report().unwrap();
    assert!(!boxed.passed() && boxed.to_string().contains("add `capacity = 8`"), "{boxed}");
}

#[test]
fn an_iterator_that_empties_a_mutable_reference_is_not_taken_for_iter_mut() {
    #[derive(Default)]
    struct Inbox(Vec<u8>);
    impl Inbox {
        fn push(&mut self, element: u8) {
            self.0.push(element);
        }
        fn len(&self) -> usize {
            self.0.len()
        }
    }
    impl<'a> IntoIterator for &'a mut Inbox {
        type Item = u8;
        type IntoIter = std::vec::Drain<'a, u8>;

        fn into_iter(self) -> Self::IntoIter {
            self.0.drain(..)
        }
    }
    let report = check(sequence!(Inbox as [u8]: ..)).run();
    assert!(report.to_string().contains("found these methods: len, new, push\n"), "{report}");
}

#[test]
fn a_map_may_lend_its_pairs_whole() {
    /// Its `iter_mut` leaves out all but so many pairs.
    #[derive(Default)]
    struct Pairs<const MOST: usize>(Vec<(u8, Tracked)>);
    impl<const MOST: usize> Pairs<MOST> {
        fn insert(&mut self, key: u8, value: Tracked) -> Option<Tracked> {
            let old = self.0.iter().position(|pair| pair.0 == key).map(|index| self.0.swap_remove(index).1);
            self.0.push((key, value));
            old
        }
        fn iter(&self) -> impl Iterator<Item = &(u8, Tracked)> {
            self.0.iter()
        }
        fn iter_mut(&mut self) -> impl Iterator<Item = &mut (u8, Tracked)> {
            self.0.iter_mut().take(MOST)
        }
    }
    let written = "init [7]\nit = iter_mut(inc)\nit.next()\ncontents()";
    assert!(check(map!(Pairs<256> as [u8 => Tracked]: ..)).trace(written).unwrap().ends_with("{7=101}\n"));
    check(map!(Pairs<256> as [u8 => Tracked]: ..)).cases(50).run();
    assert!(!check(map!(Pairs<1> as [u8 => Tracked]: iter, iter_mut, insert)).fail_fast().report().unwrap().passed());
}

#[test]
#[should_panic(expected = "`without pip` names no method that `..` looks for")]
fn a_misspelt_exclusion_is_refused() {
    let _ = sequence!(Stack<Tracked, 3> as [Tracked]: .., without len, without pip);
}

#[test]
fn a_length_may_be_of_any_unsigned_type_and_a_push_may_give_a_reference() {
    /// Its length is wrong from `LIMIT` on.
    #[derive(Default)]
    struct Counted<const LIMIT: u64>(Vec<u8>);
    impl<const LIMIT: u64> Counted<LIMIT> {
        fn len(&self) -> u64 {
            LIMIT.min(self.0.len() as u64)
        }

        fn push(&mut self, element: u8) -> &mut u8 {
            self.0.push(element);
            self.0.last_mut().unwrap()
        }
    }
    assert!(
        check(sequence!(Counted<{ u64::MAX }> as [u8]: ..)).run().to_string().contains("methods: len, new, push\n")
    );
    assert_eq!(only_failure(check(sequence!(Counted<2> as [u8]: ..)).report().unwrap()).rule(), "seq.len");
}

#[test]
fn a_constructor_that_chooses_its_own_capacity_is_left_out() {
    /// Its bound is set at run time.
    struct Bounded(Vec<u8>, usize);
    impl Bounded {
        fn with_capacity(capacity: usize) -> Self {
            Bounded(Vec::new(), capacity)
        }

        fn from_vec(items: Vec<u8>) -> Option<Self> {
            (items.len() <= 5).then_some(Bounded(items, 5))
        }

        fn capacity(&self) -> usize {
            self.1
        }

        fn len(&self) -> usize {
            self.0.len()
        }

        fn push(&mut self, element: u8) -> bool {
            (self.0.len() < self.1).then(|| self.0.push(element)).is_some()
        }

        fn pop(&mut self) -> Option<u8> {
            self.0.pop()
        }
    }
    impl From<Vec<u8>> for Bounded {
        fn from(items: Vec<u8>) -> Self {
            let capacity = items.len();
            Bounded(items, capacity)
        }
    }
    let report = check(sequence!(Bounded as [u8]: .., new = || Bounded::with_capacity(5))).run().to_string();
    assert!(report.contains("found these methods: capacity, from, from_vec, len, new, pop, push\n"), "{report}");
    assert!(report.contains("left out `with_capacity`, `from`, as what it makes has another capacity"), "{report}");
}

#[test]
fn one_line_runs_several_capacities_and_element_types() {
    let stacks = |with_pop: bool| {
        each!(const N in [0, 3], type T in [u8, Tracked] => {
            let stack = sequence!(Stack<T, N> as [T]: capacity = N, new, push, pop);
            if with_pop { stack } else { sequence!(Stack<T, N> as [T]: capacity = N, new, push) }
        })
    };
    check_all(stacks(false));
    let fails =
        |stack: Box<dyn Subject>| Some(stack.name().to_owned()).filter(|_| !check(stack).report().unwrap().passed());
    assert_eq!(Vec::from_iter(stacks(true).into_iter().filter_map(fails)), ["Stack<u8, 3>", "Stack<Tracked, 3>"]);
}

#[test]
#[should_panic(expected = "Vec<u8> says `overwrites`")]
fn a_check_of_several_fails_if_any_does() {
    check_all([sequence!(Vec<u8> as [u8]: push), sequence!(Vec<u8> as [u8]: push, overwrites)]);
}

/// Each error that cargo would print for a program. It leaves out any that repeats another word for word.
fn compile_errors(source: &str) -> BTreeSet<String> {
    let (folder, program) = (tempfile::tempdir().unwrap(), std::env::current_exe().unwrap());
    std::fs::write(folder.path().join("odd.rs"), source).unwrap();
    let libraries = program.parent().unwrap();
    let is_model = |name: &str| name.starts_with("libseqcheck_model-") && name.ends_with(".rlib");
    let models =
        std::fs::read_dir(libraries).unwrap().flatten().filter(|file| is_model(&file.file_name().to_string_lossy()));
    let model = models.max_by_key(|file| file.metadata().unwrap().modified().unwrap()).unwrap().path();
    let mut rustc = Command::new("rustc");
    rustc.args(["--edition=2021", "--emit=metadata", "odd.rs", "-L"]).arg(libraries).current_dir(&folder);
    let output = rustc.arg(format!("--extern=seqcheck_model={}", model.display())).output().unwrap();
    let text = String::from_utf8(output.stderr).unwrap();
    text.split("error: aborting").next().unwrap().split("error[").skip(1).map(str::to_owned).collect()
}

#[test]
fn each_method_that_does_not_fit_gets_one_compile_error_that_names_it_and_says_what_to_write() {
    let errors = compile_errors(
        "#[derive(Default)] struct Odd(Vec<u8>);
        trait Bounds {}
        impl Odd {
            fn len(&self) -> i32 { 0 }
            fn get(&self, _: &str) -> Option<&u8> { None }
            fn push_back(&mut self, _: u8) -> String { String::new() }
            fn iter(&self) -> u8 { 0 }
            fn as_mut_slice(&mut self) -> u8 { 0 }
            fn drain(&mut self, _: impl Bounds) -> std::vec::Drain<'_, u8> { self.0.drain(..) }
            fn sort_by_key(&mut self, _: impl FnMut(u8) -> u8) {}
            fn retain(&mut self, _: impl FnMut(usize, &u8) -> bool) {}
        }
        #[derive(Default)] struct Table;
        impl Table {
            fn iter(&self, _: u8) {}
            fn insert(&mut self, _: u8, _: u8) -> bool { true }
            fn remove(&mut self, _: &str) -> Option<u8> { None }
            fn retain(&mut self, _: impl FnMut(&u8) -> bool) {}
        }
        fn main() { let _ = seqcheck_model::sequence!(Odd as [u8]: ..); }
        fn keyed() { let _ = seqcheck_model::map!(Table as [u8 => u8]: ..); }",
    );
    let names =
        ["len", "get", "push_back", "iter", "as_mut_slice", "drain", "sort_by_key", "retain", "remove", "insert"];
    assert_eq!(errors.len(), names.len() + 2, "{errors:#?}");
    for name in names {
        let is_named =
            |error: &&String| ["::", ": `", "_"].iter().any(|before| error.contains(&format!("{before}{name}`")));
        let count = if ["iter", "retain"].contains(&name) { 2 } else { 1 };
        assert_eq!(errors.iter().filter(is_named).count(), count, "{name} in {errors:#?}");
    }
    for error in errors {
        assert!(error.contains("or write `without NAME`") || error.contains("a_closure_or_write_without"), "{error}");
    }
}

#[test]
fn a_cursor_s_methods_are_found_too() {
    let list = sequence!(linked_list::LinkedList<Tracked> as [Tracked]: push_back, iter, cursor_mut { .. });
    let written = built_in("linked-list-crate");
    let maker = all_calls().find(|call| call.name() == "cursor_mut");
    let calls = |subject: &dyn Subject| Vec::from_iter(all_calls().filter(|&call| subject.offers(maker, call)));
    assert!(calls(&*written).iter().all(|call| call.name() == "forget" || calls(&list).contains(call)));
    assert_eq!(calls(&list).len(), 10);
    check(list).run();
}

#[test]
fn a_slice_that_can_only_be_read_is_found_too() {
    #[derive(Default)]
    struct Shared<const HIDDEN: usize>(Vec<Tracked>);
    impl<const HIDDEN: usize> Shared<HIDDEN> {
        fn push(&mut self, element: Tracked) {
            self.0.push(element);
        }
    }
    impl<const HIDDEN: usize> std::ops::Deref for Shared<HIDDEN> {
        type Target = [Tracked];

        fn deref(&self) -> &[Tracked] {
            self.0.get(HIDDEN..).unwrap_or_default()
        }
    }
    let report = check(sequence!(Shared<0> as [Tracked]: ..)).run().to_string();
    assert!(
        ["binary_search", "get", "iter", "len"].iter().all(|name| report.contains(&format!(" {name},"))),
        "{report}"
    );
    assert!(!check(sequence!(Shared<1> as [Tracked]: ..)).report().unwrap().passed());
}
