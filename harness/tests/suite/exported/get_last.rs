// fault-get-last breaks the rule ends.peek.
#[test]
#[should_panic(expected = "error[ends.peek]")]
fn reproduces() {
    let trace = [
        "profile list nulls fail-fast",
        "init [0, 1]",
        "getLast() -> 0",
    ];
    let subject = seqcheck_impls::subject("fault-get-last").unwrap();
    seqcheck::check(subject).replay(&trace.join("\n")).run();
}
