//! What the JVM driver works out about a class, and what it does with one that it cannot use.

use seqcheck::{Jvm, Subject};

use crate::support::*;

fn fixture(class: &str, member: &str) -> Jvm {
    Jvm::new(&format!("{class}{member}")).classpath(fixtures())
}

fn unusual(name: &str) -> Jvm {
    fixture("Unusual", name)
}

fn required_of(name: &str) -> String {
    unusual(name).start().unwrap().required_profile().unwrap().to_string()
}

#[test]
fn an_unusual_collection_passes_under_its_inferred_profile_and_its_required_one() {
    let no_removal = "unsupported=Collection.removeValue,Collection.removeAll,Collection.retainAll,Collection.removeIf,Iterator.remove";
    let expected = [
        ("::refusesNull", "list unmodifiable best-effort".to_owned()),
        ("::backwards", "list nulls fail-fast".to_owned()),
        ("::explicitlyAscending", "set sorted fail-fast".to_owned()),
        ("::descending", "set sorted descending fail-fast".to_owned()),
        ("::byDigits", "set own-order fail-fast".to_owned()),
        ("::greatestFirst", "queue sorted descending unordered fail-fast".to_owned()),
        ("::evenFirst", "queue own-order fail-fast".to_owned()),
        ("::stack", "queue lifo nulls fail-fast".to_owned()),
        ("::holdsEachOnce", "collection distinct unordered nulls fail-fast".to_owned()),
        ("::inOrderOfInsertion", "set nulls fail-fast".to_owned()),
        ("::fillsGapsFromItsEnd", "set unordered nulls fail-fast".to_owned()),
        ("::bestByDigits", "queue own-order capacity=4 evicts fail-fast".to_owned()),
        ("::listAndSet", "list distinct nulls fail-fast".to_owned()),
        ("::walkableMap", "map unordered nulls null-values fail-fast".to_owned()),
        ("::concurrentWithNulls", "map unordered nulls null-values fail-fast".to_owned()),
        ("::readsItsStack", "deque best-effort".to_owned()),
        ("$RefusesToClone", "deque best-effort".to_owned()),
        ("$Bounded", format!("queue {no_removal} capacity=3 best-effort")),
        ("$Evicting", format!("queue {no_removal} capacity=5 evicts best-effort")),
        ("$Log", "list nulls unsupported=Collection.clear,".to_owned()),
    ];
    for (name, profile) in expected.into_iter().filter(|_| has_java()) {
        let subject = unusual(name).start().unwrap();
        assert!(subject.profile().to_string().starts_with(&profile), "{name} is `{}`", subject.profile());
        let required = subject.required_profile().unwrap().to_string();
        let report = check(subject).cases(80).report().unwrap();
        assert!(report.passed() && report.warnings().iter().all(|warning| warning.contains("never ran")), "{report}");
        // Under `bounded`, nothing says how much starting content fits.
        if !required.contains("bounded") {
            let report = check(unusual(name).profile(&required).start().unwrap()).cases(40).report().unwrap();
            assert!(report.passed(), "{report}");
        }
    }
}

#[test]
fn a_guess_is_left_out_of_the_required_profile() {
    if has_java() {
        let required = required_of("$SometimesFailsFast");
        assert_eq!(required, "list nulls maybe-nulls optional-writes any-string any-iterators");
        let passes = |profile: &str| {
            let subject = unusual("$SometimesFailsFast").profile(profile).start().unwrap();
            assert!(subject.required_profile().is_none());
            check(subject).cases(150).fail_fast().report().unwrap().passed()
        };
        assert!(passes(&required) && !passes("list nulls fail-fast"));
    }
}

#[test]
fn a_set_that_loses_the_order_which_it_showed_gets_a_warning() {
    if has_java() {
        let report = check(unusual("::shuffledByRetainAll").start().unwrap()).cases(80).report().unwrap();
        assert!(report.passed() && report.warnings().iter().any(|warning| warning.contains("retainAll(")), "{report}");
    }
}

#[test]
fn inference_does_not_explain_away_a_fault() {
    let faulty = [
        "$LosesAtNine",
        "$ThrowsAtNine",
        "$DropsHeadOnce",
        "$ClearsAndRefuses",
        "$MiscountsWhenStale",
        "::ignoresComparator",
        "::limitedList",
        "$CannotBeMade",
        "$ClonesIntoFrozen",
    ];
    for name in faulty.into_iter().filter(|_| has_java()) {
        let report = check(fixture("LookAlikes", name).start().unwrap()).cases(2000).fail_fast().report().unwrap();
        assert!(!report.passed(), "{report}");
    }
}

#[test]
fn a_queue_that_refuses_duplicates_fails_until_its_profile_says_so() {
    if has_java() {
        let report = check(unusual("::queuesEachOnce").start().unwrap()).cases(80).fail_fast().report().unwrap();
        assert!(!report.passed() && report.to_string().contains("add `distinct` to its profile"), "{report}");
        let stated = unusual("::queuesEachOnce").profile("list deque distinct nulls fail-fast");
        let report = check(stated.start().unwrap()).cases(80).report().unwrap();
        assert!(report.passed(), "{report}");
    }
}

#[test]
fn no_element_is_collected_in_the_middle_of_a_case() {
    if has_java() {
        let script = "init [0..100]\ncomputeIfAbsent(1000, minus)\nother = roundTrip()\nsize()\nother.size()";
        let trace = check(unusual("$WeakValues").profile("map").start().unwrap()).trace(script).unwrap();
        assert!(trace.ends_with("size() -> 101\nother.size() -> 101\n"), "{trace}");
    }
}

#[test]
fn a_queue_that_cannot_be_walked_is_still_filled() {
    if has_java() {
        let queue = || unusual("$CannotBeWalked").start().unwrap();
        assert_eq!(queue().remarks().iter().find(|remark| remark.contains("only tested empty")), None);
        assert!(check(queue()).trace("init [7, 8]\npoll()").unwrap().contains("poll() -> 7\n"));
    }
}

#[test]
fn a_queue_that_cannot_be_walked_is_tested_through_its_other_methods() {
    for (name, passes) in [("Unusual$CannotBeWalked", true), ("LookAlikes$CannotBeWalkedAndSkips", false)]
        .into_iter()
        .filter(|_| has_java())
    {
        let subject =
            Jvm::new(name).classpath(fixtures()).profile("queue optional-writes best-effort").start().unwrap();
        let report = check(subject).waive("iterator", "collection.open").cases(500).fail_fast().report().unwrap();
        assert_eq!(report.passed(), passes, "{report}");
    }
}

#[test]
fn a_subject_that_cannot_be_set_up_gets_one_error() {
    let expected = [
        ("::entries", "elements are of another type, java.util.HashMap$Node"),
        ("::noEntries", "elements are of another type, java.util.Map$Entry"),
        ("::letters", "elements are of another type"),
        ("::inStringArray", "elements are of another type (java.lang.ArrayStoreException"),
        ("$ValuesOf", "no public constructor that takes the content"),
        ("::prefilled", "already holds 2 element(s)"),
        ("::sortedCopy", "name a factory that keeps the content as it is"),
        ("::small", "refuses the element 300"),
        ("::byLastDigit", "name a factory whose comparator agrees with equals"),
    ];
    for (name, message) in expected.into_iter().filter(|_| has_java()) {
        let error = fixture("Unusable", name).start().err().unwrap_or_else(|| panic!("{name} started")).to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn a_method_that_relies_on_another_declared_type_is_no_failure() {
    if has_java() {
        let tasks = || check(fixture("Unusable", "$Tasks").start().unwrap()).cases(100);
        let error = tasks().report().unwrap_err().to_string();
        assert!(error.contains("another type, java.lang.Runnable, on which toString() relies"), "{error}");
        tasks().skip("toString").run();
    }
}

#[test]
fn a_mistyped_class_path_does_not_test_the_jdk_in_silence() {
    if has_java() {
        let error = Jvm::new("LinkedList").classpath("no-such-folder").start().err().unwrap().to_string();
        assert!(error.contains("`no-such-folder`, which does not exist"), "{error}");
        let remarks = |jvm: Jvm| jvm.start().unwrap().remarks().join("\n");
        assert!(remarks(Jvm::new("LinkedList")).contains("to mean java.util.LinkedList"));
        assert!(remarks(unusual("$Log").classpath("no-such.jar")).contains("`no-such.jar`, which does not exist"));
    }
}

#[test]
fn a_dependency_that_is_missing_in_one_call_or_signature_is_an_error_and_no_failure() {
    if has_java() {
        let folder = tempfile::tempdir().unwrap();
        for class in ["Unusable.class", "Unusable$HasDependency.class", "Unusable$TakesDependency.class"] {
            std::fs::copy(std::path::Path::new(fixtures()).join(class), folder.path().join(class)).unwrap();
        }
        let subject = Jvm::new("Unusable$HasDependency").classpath(folder.path()).start().unwrap();
        let error = check(subject).cases(200).report().unwrap_err().to_string();
        assert!(error.contains("it needs the class Unusable$Dependency, which was not found; add"), "{error}");
        let error = Jvm::new("Unusable$TakesDependency").classpath(folder.path()).start().err().unwrap().to_string();
        assert!(error.contains("it needs the class Unusable$Dependency, which was not found; add"), "{error}");
    }
}

#[test]
fn a_static_initializer_that_fails_in_one_call_is_an_error_and_no_failure() {
    if has_java() {
        let subject = fixture("Unusable", "$NeedsSetting").start().unwrap();
        let error = check(subject).cases(200).report().unwrap_err().to_string();
        assert!(error.contains("it needs Unusable$Setting, whose static initializer failed"), "{error}");
        assert!(error.contains("not set"), "{error}");
    }
}

const SHORT_CHECK: [&str; 5] = ["check", "jvm:java.util.ArrayList", "-j1", "--cases", "5"];

#[test]
fn the_users_collector_and_heap_are_respected() {
    let settings = [("JAVA_TOOL_OPTIONS", "-XX:+UseG1GC"), ("_JAVA_OPTIONS", "-XX:+UseParallelGC -Xms600m")];
    for (variable, options) in settings.into_iter().filter(|_| has_java()) {
        Run::of(command(&SHORT_CHECK).env(variable, options)).exits(0);
    }
}

#[test]
fn a_damaged_driver_cache_is_rebuilt() {
    if has_java() {
        let cache = tempfile::tempdir().unwrap();
        let check = || Run::of(command(&SHORT_CHECK).env("SEQCHECK_CACHE", cache.path())).exits(0);
        check();
        let class =
            std::fs::read_dir(cache.path()).unwrap().next().unwrap().unwrap().path().join("seqcheck/Calls.class");
        std::fs::remove_file(&class).unwrap();
        check();
        assert!(class.exists());
    }
}

#[test]
fn a_full_queue_whose_add_gives_false_is_told_to_throw() {
    if has_java() {
        let report = check(unusual("$RefusesQuietly").start().unwrap()).cases(200).fail_fast().report().unwrap();
        let text = report.to_string();
        assert!(!report.passed() && text.contains("IllegalStateException") && !text.contains("evicts"), "{text}");
    }
}

#[test]
fn another_constructor_is_recommended_unless_it_refuses_its_argument() {
    let advice = |name: &str| {
        let remarks = Jvm::new(name).classpath(fixtures()).start().unwrap().remarks();
        remarks.into_iter().find(|remark| remark.contains("other constructors"))
    };
    if has_java() {
        assert!(
            advice("Special$HidesATree").is_some_and(|it| it.ends_with("jvm:Special$HidesATree(reverseOrder) too"))
        );
        assert_eq!(advice("Unusual$RefusesQuietly"), None);
    }
}
