//! The first run on a Rust type that seqcheck has not met: its set-up, its name, and what is blamed.

use seqcheck::sequence;

use crate::support::*;

#[test]
fn a_generic_function_names_each_real_type_and_replays_what_was_saved_under_the_written_one() {
    #[derive(Default)]
    struct Stack<const N: usize>(Vec<i32>);
    fn report<const N: usize>(folder: &std::path::Path) -> String {
        let subject = sequence!(Stack<N> as [i32]: push = |c, x| c.0.push(x), len = |c| c.0.len().min(N));
        seqcheck::check(subject).save_in(folder).cases(40).fail_fast().report().unwrap().to_string()
    }
    let folder = tempfile::tempdir().unwrap();
    let (one, two) = (report::<1>(folder.path()), report::<2>(folder.path()));
    assert!(one.contains("FAIL Stack<1>") && two.contains("FAIL Stack<2>"), "{one}{two}");
    assert!(folder.path().join("Stack-2/len.trace").exists());
    std::fs::rename(folder.path().join("Stack-1"), folder.path().join("Stack-N")).unwrap();
    let again = report::<1>(folder.path());
    assert!(again.contains("replayed 1 saved case(s)") && again.contains("Stack-N"), "{again}");
}
