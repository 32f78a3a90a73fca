//! What a hang or a crash leaves behind when the subject runs in the test's own process.

use std::io::BufRead;
use std::process::{Command, Stdio};

use seqcheck::{Subject, sequence};

use crate::isolation::Overgrown;
use crate::support::*;

/// Names the misbehaviour that [`victim`] is to run.
const MISBEHAVIOUR: &str = "SEQCHECK_TEST_MISBEHAVIOUR";

struct Bomb;

impl Drop for Bomb {
    fn drop(&mut self) {
        panic!("the second panic");
    }
}

struct AbortsWhenDropped;

impl Drop for AbortsWhenDropped {
    fn drop(&mut self) {
        std::process::abort();
    }
}

extern "C" fn cannot_unwind() {
    panic!("the subject's own words");
}

fn panic_twice() {
    let _bomb = Bomb;
    panic!("the first panic");
}

/// glibc notices this while it holds the lock of this thread's heap.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn overrun_the_heap() {
    // SAFETY: there is none, on purpose. The block's last byte is followed by the size of the next.
    unsafe {
        let block = libc::malloc(2008);
        block.byte_add(libc::malloc_usable_size(block)).cast::<usize>().write_volatile(0);
        libc::realloc(block, 4000);
    }
}

/// Misbehaves where the built-in hostile subjects do.
fn popping(misbehave: fn()) -> Box<dyn Subject> {
    let subject = sequence!(Vec<i32> as [i32]: push, remove, iter, pop = |elements| {
        if elements.len() >= 3 {
            misbehave();
        }
        elements.pop()
    });
    Box::new(subject)
}

/// The other tests run this one in a process of its own.
#[test]
#[ignore = "it ends its process"]
fn victim() {
    let Ok(name) = std::env::var(MISBEHAVIOUR) else { return };
    let is_rerun = std::env::var_os("SEQCHECK_RERUN_CHECK").is_some();
    let subject = match name.as_str() {
        "cannot-unwind" => popping(|| cannot_unwind()),
        "panics-twice" => popping(panic_twice),
        "stalls-late" => {
            let script = format!("{}pop()", "push(0)\npush(1)\nremove(0)\n".repeat(400));
            return drop(check(popping(|| std::thread::sleep(std::time::Duration::MAX))).replay(&script).run());
        }
        "between-cases" => {
            let aborts = AbortsWhenDropped;
            Box::new(sequence!(Vec<i32> as [i32]: push, pop = |elements| (&aborts, elements.pop()).1))
        }
        "panics-in-a-trial" => {
            #[derive(Default)]
            struct NoRoom;
            let subject = sequence!(NoRoom as [i32]: .., is_full = |_| true, push = |_, x| assert!(x < 0, "no room"));
            return drop(check(subject).isolate().cases(1).report());
        }
        #[cfg(all(target_os = "linux", target_env = "gnu"))]
        "overruns-the-heap" => popping(overrun_the_heap),
        "after-another-check" => {
            check(subject("std-vec")).cases(1).run();
            return drop(check(popping(|| std::process::abort())).cases(20).run());
        }
        // The rerun's own cases are too few to get there.
        "late-in-a-search" => {
            let subject = sequence!(Vec<i32> as [i32]: push, iter, pop = |elements| {
                if elements.len() == 50 {
                    std::process::abort();
                }
                elements.pop()
            });
            return drop(check(subject).cases(if is_rerun { 1 } else { 1000 }).run());
        }
        "only-once" if is_rerun => return drop(check(popping(|| ())).cases(5).run()),
        "not-reached" if is_rerun => return,
        "only-once" | "not-reached" => popping(|| std::process::abort()),
        "in-a-trial" => Box::new(sequence!(Overgrown as [i32]: ..)),
        hostile => subject(hostile),
    };
    // A check on another thread must not be taken for the culprit.
    std::thread::spawn(|| check(sequence!(Vec<u8> as [u8]: push, pop)).cases(200).run());
    check(subject).run();
}

fn victim_of(misbehaviour: &str) -> Command {
    let mut command = Command::new(std::env::current_exe().unwrap());
    command.args(["unisolated::victim", "--exact", "--ignored"]).env(MISBEHAVIOUR, misbehaviour);
    command.env_remove("SEQCHECK_HANG_LIMIT").env("SEQCHECK_RERUN", "never");
    command
}

/// What a victim prints before its rerun, and from then on.
fn rerun_of(victim: &mut Command) -> (Run, String) {
    let mut run = Run::of(victim.env_remove("SEQCHECK_RERUN"));
    let start = run.err.find("seqcheck: running unisolated::victim again").unwrap_or_else(|| panic!("{}", run.err));
    let rerun = run.err.split_off(start);
    (run, rerun)
}

/// Replays the printed steps on a subject that fails, at the same place, by a plain panic.
#[track_caller]
fn assert_leads_to_the_pop(errors: &str) {
    let (_, rest) = errors.split_once("These steps led there:\n\n").unwrap_or_else(|| panic!("no steps in {errors}"));
    let (trace, advice) = rest.split_once("\n\n").unwrap();
    assert!(trace.ends_with("\npop()") && advice.contains("`.isolate()`"), "{errors}");
    let stand_in = sequence!(Vec<i32> as [i32]: new, len, push, remove, iter, pop = |elements| {
        assert!(elements.len() < 3);
        elements.pop()
    });
    assert_eq!(rules(&check(stand_in).replay(trace).report().unwrap()), ["seq.remove"], "{errors}");
}

#[cfg(unix)]
#[test]
fn a_crash_leaves_its_message_and_its_steps_and_still_ends_by_its_own_signal() {
    use std::os::unix::process::ExitStatusExt;

    for (misbehaviour, message, signal) in [
        ("hostile-abort", "crashed in pop()", libc::SIGABRT),
        ("hostile-segfault", "crashed in pop()", libc::SIGSEGV),
        ("hostile-stack-overflow", "has overflowed its stack", libc::SIGABRT),
        ("cannot-unwind", "the subject's own words", libc::SIGABRT),
        ("panics-twice", "the first panic", libc::SIGABRT),
    ] {
        let output = victim_of(misbehaviour).output().unwrap();
        let errors = String::from_utf8(output.stderr).unwrap();
        assert!(errors.contains(message) && errors.matches("seqcheck: ").count() == 1, "{errors}");
        assert!(!errors.contains("removal index"), "a panic that was caught is shown in {errors}");
        assert_eq!(output.status.signal(), Some(signal), "{errors}");
        assert_leads_to_the_pop(&errors);
    }
}

#[cfg(unix)]
#[test]
fn a_crash_outside_any_case_still_names_the_subject_and_says_what_to_do() {
    let errors = String::from_utf8(victim_of("between-cases").output().unwrap().stderr).unwrap();
    assert!(errors.contains("Vec<i32> crashed between two calls") && errors.contains("`.isolate()`"), "{errors}");
}

#[test]
fn a_stalled_call_gets_a_notice_and_is_left_running() {
    let mut child = victim_of("hostile-hang").stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    let lines = std::io::BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
    let notice: Vec<String> = lines.take_while(|line| !line.starts_with("seqcheck waits")).collect();
    let has_ended = child.try_wait().unwrap().is_some();
    child.kill().and_then(|()| child.wait()).unwrap();
    assert!(!has_ended && notice[1].ends_with("in pop(), and may be hanging. These steps led there:"), "{notice:?}");
    assert_leads_to_the_pop(&notice.join("\n"));
}

#[test]
fn a_long_case_is_left_out_of_the_notice_and_printed_at_the_limit() {
    let run = Run::of(victim_of("stalls-late").env("SEQCHECK_HANG_LIMIT", "3.5")).exits(1);
    let (notice, end) = run.err.split_once("has been stuck").unwrap();
    assert!(notice.contains("may be hanging") && notice.lines().count() < 10, "{notice}");
    assert!(end.contains("remove(0)"), "{end}");
}

#[test]
fn a_hang_ends_the_process_at_its_limit_once_it_is_shrunk() {
    let (run, rerun) = rerun_of(victim_of("hostile-hang").env("SEQCHECK_HANG_LIMIT", "1").env("SEQCHECK_CASES", "9"));
    assert!(run.status == Some(1) && rerun.contains("  init [0, 0, 0]\n  pop() -> hangs"), "{rerun}");
    assert!(run.err.contains("hostile-hang has been stuck in pop()"), "{}", run.err);
    assert_leads_to_the_pop(&run.err);
}

#[test]
fn an_isolated_panic_that_cannot_unwind_keeps_its_message() {
    let trace = check(popping(|| cannot_unwind())).isolate().trace("init [1, 2, 3]\npop()").unwrap();
    assert!(trace.contains("pop() -> crashes") && trace.contains("the subject's own words"), "{trace}");
}

#[cfg(unix)]
#[test]
fn a_crash_while_the_capacity_is_worked_out_leaves_its_message_and_advice() {
    let errors = String::from_utf8(victim_of("in-a-trial").output().unwrap().stderr).unwrap();
    assert!(errors.contains("Overgrown crashed while a new instance was filled"), "{errors}");
    assert!(errors.contains("it cannot grow") && errors.contains("`.isolate()`"), "{errors}");
}

#[test]
fn a_panic_while_the_capacity_is_worked_out_is_not_printed() {
    let output = victim_of("panics-in-a-trial").arg("--nocapture").output().unwrap();
    let errors = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success() && !errors.contains("no room"), "{errors}");
}

#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[test]
fn a_crash_within_the_allocator_leaves_its_steps() {
    assert_leads_to_the_pop(&Run::of(&mut victim_of("overruns-the-heap")).err);
}

#[cfg(unix)]
#[test]
fn a_crash_is_shrunk_by_a_rerun_of_its_own_check() {
    let (run, rerun) = rerun_of(&mut victim_of("after-another-check"));
    assert_leads_to_the_pop(&run.err);
    assert!(
        rerun.contains("  init [0, 0, 0]\n  pop() -> crashes") && rerun.contains("FAIL Vec<i32>: 1 failure"),
        "{rerun}"
    );
    assert!(run.status.is_none() && rerun.matches("seqcheck: ").count() == 1, "{rerun}");
}

#[cfg(unix)]
#[test]
fn a_rerun_begins_with_the_case_that_crashed() {
    let (_, rerun) = rerun_of(&mut victim_of("late-in-a-search"));
    assert!(rerun.contains("  init [0 * 50]\n  pop() -> crashes"), "{rerun}");
}

#[cfg(unix)]
#[test]
fn a_rerun_that_shows_nothing_says_so_and_the_test_still_fails() {
    for (misbehaviour, words) in [("only-once", "did not happen again"), ("not-reached", "did not get as far")] {
        let (run, rerun) = rerun_of(&mut victim_of(misbehaviour));
        assert!(run.status.is_none() && rerun.contains(words), "{rerun}");
    }
}
