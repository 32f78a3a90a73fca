//! The library's functions, with the types of their results written out.

use std::path::{Path, PathBuf};
use std::time::Duration;

use arbitrary::{Arbitrary, Unstructured};
use proptest::strategy::{Strategy, ValueTree};
use seqcheck::{Error, Exec, Failure, Jvm, Remote, Report, Script, Subject, Tracked, fuzz, scripts, sequence, verify};
use seqcheck_impls::ArrayList;

use crate::{check, passes};

fn stack() -> impl Subject {
    sequence!(Vec<Tracked> as [Tracked]: push, pop, iter)
}

fn faulty() -> impl Subject {
    sequence!(Vec<i32> as [i32]: push, len, pop = |c| (!c.is_empty()).then(|| c.remove(0)))
}

fn list() -> Box<dyn Subject> {
    Box::new(seqcheck::java::Ported::list("nulls fail-fast", ArrayList::from_iter))
}

#[test]
fn the_options_of_a_check() {
    passes(check(stack()).seed(7).time(Duration::from_secs(600)).shard(1, 2).fail_fast());
    passes(check(stack()).uniform(10));
    passes(check(faulty()).skip("pop"));
    passes(check(list()).profile("list nulls best-effort"));
    passes(check(stack()).against(stack()));
    passes(check(list()).exhaust(2).exhaust_from([Some(1), None]));
    passes(check(stack()).exhaust(2).exhaust_calls(&["push", "pop"]).exhaust_from([1, 2]));
    let error: Error = check(stack()).profile("no-such-word").report().unwrap_err();
    assert!(Box::<dyn std::error::Error + Send + Sync>::from(error).to_string().contains("no-such-word"));
}

#[test]
fn isolation() {
    passes(check(stack()).isolate().isolate_with_timeout(Duration::from_secs(60)));
}

#[test]
fn a_report_of_a_pass() {
    let report: Report = check(stack()).cases(20).coverage().run();
    let (cases, steps, reached): (u64, u64, u64) = (report.cases(), report.steps(), report.times_reached("seq.remove"));
    assert!(cases > 0 && steps > reached && reached > 0, "{report:?}");
    let _: &[String] = report.warnings();
}

#[test]
fn a_failure_is_reported_saved_and_replayed() {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(format!("released-{}", std::process::id()));
    let report = seqcheck::check(faulty()).cases(50).fail_fast().save_in(&folder).report().unwrap();
    let failure: &Failure = &report.failures()[0];
    let (rule, trace, steps): (&str, &str, usize) = (failure.rule(), failure.trace(), failure.steps());
    assert!(!report.passed() && rule == "seq.remove" && steps > 0 && trace.contains("pop() -> Some("), "{failure}");
    let _: (u64, Duration) = failure.found_after().unwrap();
    let path: &Path = failure.path().unwrap();
    assert!(!check(faulty()).replay_path(path).report().unwrap().passed());
    assert!(!verify(trace).unwrap().passed());
    assert!(std::panic::catch_unwind(|| check(faulty()).replay(trace).run()).is_err());
    passes(check(stack()).replay(trace));
    std::fs::remove_dir_all(folder).unwrap();
}

#[test]
fn traces_as_text() -> Result<(), Error> {
    let trace: String = check(list()).trace("init [4]\nget(0)")?;
    assert_eq!(trace, "profile list nulls fail-fast\n\ninit [4]\nget(0) -> 4\n");
    let recording: String = check(stack()).cases(2).record()?;
    assert!(verify(&recording)?.passed());
    Ok(())
}

#[test]
fn scripts_are_a_strategy() {
    let strategy = scripts(&stack()).clone();
    let script: Script = strategy.new_tree(&mut proptest::test_runner::TestRunner::deterministic()).unwrap().current();
    assert!(script.to_string().contains("init ["), "{script:?}");
    passes(check(stack()).script(&script));
}

#[test]
fn fuzz_targets() {
    // As in `fuzz_target!`, each body has to be of type `()`.
    let one: fn(fuzz::Input) = |input| fuzz::run(&input, stack);
    let many: fn(fuzz::Input) = |input| fuzz::run_all(&input, || vec![Box::new(stack()), list()]);
    let bytes = [0, 2, 1, 2, 27, 0];
    one(fuzz::Input::from_bytes(&bytes));
    many(fuzz::Input::arbitrary_take_rest(Unstructured::new(&bytes)).unwrap());
}

#[test]
fn subjects_in_other_processes() {
    let second = Duration::from_secs(1);
    let exec: Result<Remote, Error> = Exec::new(["./no-such-program", "argument"]).timeout(second).start();
    assert!(exec.map(check).err().unwrap().to_string().contains("no-such-program"));
    let jvm: Jvm = Jvm::new("java.util.ArrayList").classpath("classes").profile("list nulls").timeout(second);
    let jvm: Result<Remote, Error> = jvm.java("./no-such-java").start();
    assert!(jvm.err().unwrap().to_string().contains("no-such-java"));
    let _: fn(Box<dyn Subject>) -> ! = seqcheck::serve;
}
