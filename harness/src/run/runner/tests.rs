use std::time::{Duration, Instant};

use seqcheck_model::syntax::parse;
use seqcheck_model::{Subject, sequence};

use crate::remote::{DEFAULT_TIMEOUT, isolate_and_run};
use crate::run::{OfferedCalls, Recording};

/// Each script would take far longer than its budget.
#[test]
fn a_case_ends_at_the_deadline_with_no_verdict_on_the_rest() {
    let slow = || -> Box<dyn Subject> {
        Box::new(sequence!(Vec<i32> as [i32]: len = |_| 99, push = |c, x| {
            std::thread::sleep(Duration::from_millis(20));
            c.push(x)
        }))
    };
    let mut subjects = [slow()];
    isolate_and_run(&mut subjects, Some(DEFAULT_TIMEOUT)).unwrap();
    let [isolated] = subjects;
    let (pushing, filling) = ("repeat 500 push(1)", "init [0 * 500]");
    for (mut subject, steps) in [(isolated, pushing), (slow(), pushing), (slow(), filling)] {
        let script = parse(&format!("profile rust\n{steps}\nlen()")).unwrap()[0].script();
        let mut offered = OfferedCalls::of(&[&*subject], None, &[]).unwrap();
        offered.deadline = Some(Instant::now() + Duration::from_millis(100));
        let recording = Recording::of(&mut *subject, &offered, &script).unwrap();
        assert!(recording.fault.is_none() && recording.entries.len() < 500, "{steps}");
    }
}
