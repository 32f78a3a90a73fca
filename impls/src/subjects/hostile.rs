//! Sequences that misbehave beyond a panic, when an element is popped from three or more.

use seqcheck_model::sequence;

use super::{BuiltIn, Kind};

fn hang() {
    loop {
        std::thread::park();
    }
}

fn overflow_stack() {
    fn descend(depth: u64) -> u64 {
        let frame = std::hint::black_box([depth; 64]);
        if frame[0] == u64::MAX { 0 } else { descend(depth + 1) + frame[63] }
    }
    descend(0);
}

#[expect(unsafe_code, reason = "only unsafe code can segfault, and the harness has to survive that")]
fn segfault() {
    // SAFETY: there is none. The write faults, and the subject only ever runs in a child process.
    unsafe { std::hint::black_box(std::ptr::dangling_mut::<u64>()).write_volatile(0) }
}

pub(super) fn all() -> Vec<BuiltIn> {
    let hostile = |name, about, misbehave: fn()| {
        BuiltIn::new(name, Kind::Hostile, about, move |name| {
            sequence!(Vec<i32> as [i32]: new, len, push, iter, pop = |elements| {
                if elements.len() >= 3 {
                    misbehave();
                }
                elements.pop()
            })
            .named(name)
        })
    };
    vec![
        hostile("hostile-hang", "pop never returns", hang),
        hostile("hostile-stack-overflow", "pop recurses for ever", overflow_stack),
        hostile("hostile-abort", "pop aborts the process", || std::process::abort()),
        hostile("hostile-segfault", "pop writes through a dangling pointer", segfault),
    ]
}
