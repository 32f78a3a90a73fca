//! Java's methods under unusual arguments, and the faults that only a JVM class can have.

use seqcheck::java::characteristics::{ORDERED, SIZED};
use seqcheck::java::{Action, Collection, List, Ported, Spliterator, Thrown};
use seqcheck::{Jvm, Subject};
use seqcheck_impls::ArrayList;
use seqcheck_model::Elem;
use seqcheck_model::java::JavaCall;

use crate::support::*;

/// Each factory of `Careless`, with the rule that it breaks and its shrunk trace.
pub const CARELESS: [(&str, &str, &str); 12] = [
    ("cachesArray", "collection.fresh-array", "init [0]; toArray(overwritten) -> [-1]"),
    ("narrowArray", "collection.fresh-array", "init []; toArray(overwritten) -> \"an array of type Integer[]\""),
    ("copiesGivenArray", "collection.to-array", "init []; toArray(0) -> \"another array, though"),
    ("ignoresGenerator", "collection.to-array", "init []; toArray(generator) -> \"an array of type Object[]\""),
    ("castsIntoArray", "collection.array-store", "init [0]; toArray(1, strings) -> throws ClassCastException"),
    ("parallelStream", "stream.sequential", "init []; stream() -> \"a parallel stream\""),
    ("forgivesNullFilter", "collection.null-argument", "init [0]; removeIf(null) -> false"),
    (
        "forgivesNullAction",
        "collection.null-argument",
        "init [0]; it = iterator() -> ok; it.forEachRemaining(null) -> ok",
    ),
    ("expectsList", "collection.contains", "init []; containsAll([], "),
    ("equalsAnyCollection", "collection.equals", "init []; equals([], "),
    ("equalsFailsOnNull", "collection.equals-object", "init []; equals(null) -> throws NullPointerException"),
    (
        "splitsByAnotherOrder",
        "spliterator.comparator",
        "init []; sp = spliterator() -> ok; sp.getComparator() -> \"not",
    ),
];

pub fn careless(factory: &str) -> Jvm {
    Jvm::new(&format!("Careless::{factory}")).classpath(fixtures())
}

#[test]
fn a_default_check_finds_each_careless_method() {
    for (factory, rule, trace) in CARELESS.into_iter().filter(|_| has_java()) {
        let report = check(careless(factory).start().unwrap()).cases(1000).fail_fast().report().unwrap();
        assert!(rules(&report) == [rule] && steps(&report.failures()[0]).starts_with(trace), "{report}");
    }
}

#[test]
fn the_driver_offers_every_call_and_no_other() {
    if has_java() {
        let subject = |name| Jvm::new(name).start().unwrap();
        let subjects =
            ["java.util.LinkedList", "java.util.Stack", "java.util.TreeSet", "java.util.TreeMap", "unmodifiableList"]
                .map(subject);
        let needs_java_21 = |call: JavaCall| {
            (JavaCall::Reversed..=JavaCall::ListRemoveLast).contains(&call)
                || call.spec().owner.starts_with("Sequenced")
        };
        for &call in JavaCall::ALL.iter().filter(|&&call| !needs_java_21(call) && call != JavaCall::IteratorSource) {
            assert!(subjects.iter().any(|subject| subject.offers(None, call.call())), "{call:?}");
        }
        assert_eq!(subjects.iter().flat_map(Subject::remarks).collect::<Vec<_>>(), [""; 0]);
    }
}

#[test]
#[cfg(unix)]
fn a_key_in_a_greeting_offers_only_the_overloads_of_the_first_release() {
    let calls = r#"["Collection.toArray", "List.sort", "Collection.addAll(null)"]"#;
    let greeting = format!(r#"@@ {{"protocol": 1, "profile": "list", "calls": {calls}}}"#);
    let subject = seqcheck::Exec::new(["sh", "-c", r#"echo "$0"; cat"#, &greeting]).start().unwrap();
    let offered: Vec<JavaCall> =
        JavaCall::ALL.iter().copied().filter(|call| subject.offers(None, call.call())).collect();
    assert_eq!(offered, [JavaCall::ToArray, JavaCall::ToArrayOf, JavaCall::Sort, JavaCall::AddAllNull]);
}

/// A list whose spliterator is SIZED but not SUBSIZED: a part only guesses at its size.
#[derive(Clone)]
struct Guessing(ArrayList<Elem>);

impl Collection<Elem> for Guessing {
    seqcheck_model::collection_from_list!(Elem);

    fn size(&self) -> usize {
        self.0.size()
    }

    fn spliterator(&self) -> Box<dyn Spliterator<Elem>> {
        Box::new(Guesses { inner: self.0.spliterator(), is_part: false })
    }
}

impl List<Elem> for Guessing {
    fn get(&self, index: i32) -> Thrown<Elem> {
        self.0.get(index)
    }
}

struct Guesses {
    inner: Box<dyn Spliterator<Elem>>,
    is_part: bool,
}

impl Spliterator<Elem> for Guesses {
    fn try_advance(&mut self, action: Action<'_, Elem>) -> Thrown<bool> {
        self.inner.try_advance(action)
    }

    fn try_split(&mut self) -> Thrown<Option<Box<dyn Spliterator<Elem>>>> {
        let prefix = self.inner.try_split()?;
        self.is_part |= prefix.is_some();
        Ok(prefix.map(|inner| Box::new(Guesses { inner, is_part: true }) as _))
    }

    fn estimate_size(&mut self) -> u64 {
        if self.is_part { 0 } else { self.inner.estimate_size() }
    }

    fn characteristics(&self) -> u32 {
        if self.is_part { ORDERED } else { ORDERED | SIZED }
    }
}

#[test]
fn a_ported_spliterator_that_is_not_sized_may_guess() {
    let subject = Ported::list("nulls unmodifiable", |content| Guessing(ArrayList::from_iter(content)));
    let report = check(subject).cases(300).report().unwrap();
    assert!(report.passed(), "{report}");
}

#[test]
fn a_set_is_not_blamed_for_the_jdks_descending_spliterator() {
    if has_java() {
        let report = check(careless("descendingView").start().unwrap()).cases(60).report().unwrap();
        assert!(report.passed() && report.to_string().contains("left out its spliterator's flags"), "{report}");
    }
}
