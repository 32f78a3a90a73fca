//! Searches old releases of published crates for their known bugs, and then the releases that fixed them.
//!
//! `--quick` leaves out the slow ones, and searches by a number of cases and not by time. `--reports` prints
//! every failure. `--ablation` runs that benchmark in place of the search. Any other argument keeps only the crates
//! whose names contain it.

#[path = "../../../harness/benchmarks/src/bin/ablation/measure.rs"]
mod ablation;
mod adapters;
mod keyed_adapters;
mod own_adapters;

use std::process::{Command, ExitCode};
use std::time::Duration;

use seqcheck::{Failure, Subject};

const QUICK_CASES: u64 = 1000;
const LONGEST_TRACE: usize = 15;

/// These would take a search in this process down: one can recurse without end, and the other overruns the heap.
const NEED_ISOLATION: [&str; 2] = ["im 14.1.0", "smallvec 1.6.0"];

/// This leaves dangling pointers, so a search that goes on past its first failure would corrupt the heap in the end.
const NEEDS_ISOLATION_LATER: &str = "linked-list 0.1.0";

/// One search, and the bugs that it should turn up.
struct Target {
    subject: fn() -> Box<dyn Subject>,
    /// `None` is the default budget of a check.
    seconds: Option<u64>,
    bugs: &'static [Bug],
}

impl Target {
    fn is_quick(&self) -> bool {
        self.seconds.is_none_or(|seconds| seconds <= 10)
    }

    fn needs_isolation(&self) -> bool {
        NEED_ISOLATION.iter().any(|release| self.bugs[0].0.starts_with(release))
    }
}

/// The search is not told of these. They only say which of its failures is which.
type Bug = (&'static str, fn(&Failure) -> bool);

fn calls(failure: &Failure, call: &str) -> bool {
    failure.trace().contains(&format!("{call}("))
}

fn last_line(failure: &Failure) -> &str {
    failure.trace().lines().last().unwrap_or_default()
}

const TARGETS: &[Target] = &[
    Target {
        subject: adapters::tinyvec_iterator,
        seconds: Some(10),
        bugs: &[
            ("tinyvec 0.4.0: into_iter().nth()", |it| calls(it, "into_iter") && calls(it, "nth")),
            ("tinyvec 0.4.0: into_iter().last()", |it| calls(it, "into_iter") && it.rule() == "iter.last"),
        ],
    },
    Target {
        subject: adapters::tinyvec_remove,
        seconds: Some(10),
        bugs: &[("tinyvec 0.2.0: remove(len) returns", |it| {
            it.rule() == "seq.absent" && last_line(it).starts_with("remove(")
        })],
    },
    Target {
        subject: adapters::heapless_deque::<2>,
        seconds: Some(10),
        bugs: &[("heapless 0.9.3: make_contiguous, capacity 2", |it| calls(it, "make_contiguous"))],
    },
    Target {
        subject: adapters::heapless_deque::<6>,
        seconds: Some(10),
        bugs: &[("heapless 0.9.3: make_contiguous, capacity 6", |it| {
            calls(it, "make_contiguous") && !calls(it, "from")
        })],
    },
    Target {
        subject: adapters::heapless_deque::<1>,
        seconds: Some(10),
        bugs: &[("heapless 0.9.3: try_from a full array", |it| calls(it, "from"))],
    },
    Target {
        subject: adapters::ringbuffer,
        seconds: Some(10),
        bugs: &[("ringbuffer 0.8.1: clear leaks", |it| it.rule() == "drop.no-leak" && calls(it, "clear"))],
    },
    Target {
        subject: adapters::linked_list,
        seconds: Some(10),
        bugs: &[("linked-list 0.1.0: split_before at the front", |it| calls(it, "split_before"))],
    },
    Target {
        subject: adapters::dlv_list,
        seconds: Some(10),
        bugs: &[("dlv-list 0.1.2: pack_to_fit when empty", |it| last_line(it).starts_with("noop(pack_to_fit"))],
    },
    Target {
        subject: adapters::cartesian_product,
        seconds: None,
        bugs: &[("itertools 0.6.0: cartesian_product's size_hint", |it| it.rule() == "iter.size-hint")],
    },
    Target {
        subject: adapters::smallvec,
        seconds: None,
        bugs: &[("smallvec 1.6.0: insert_many overruns", |it| calls(it, "insert_many"))],
    },
    Target {
        subject: adapters::arrayvec,
        seconds: None,
        bugs: &[("arrayvec 0.7.6: extend drops a ZST twice", |it| it.rule() == "drop.once" && calls(it, "extend"))],
    },
    Target {
        subject: adapters::thin_vec,
        seconds: None,
        bugs: &[("thin-vec 0.2.15: clear, when a drop panics", |it| it.trace().contains("clear() with drop_panics"))],
    },
    Target {
        subject: own_adapters::bitvec,
        seconds: None,
        bugs: &[("bitvec 0.20.4: chunks().nth() panics", |it| last_line(it).contains("nth("))],
    },
    Target {
        subject: own_adapters::chrono,
        seconds: Some(60),
        bugs: &[("chrono 0.4.42: iter_days().take() from the back", |it| last_line(it).contains("back("))],
    },
    Target {
        subject: own_adapters::roaring,
        seconds: None,
        bugs: &[("roaring 0.11.4: advance_to skips a bitmap", |it| calls(it, "advance_to") && it.steps() == 3)],
    },
    Target {
        subject: own_adapters::index_list,
        seconds: None,
        bugs: &[("index_list 0.2.12: a dropped drain_iter", |it| {
            calls(it, "drain_all") && it.rule().starts_with("seq.")
        })],
    },
    Target {
        subject: own_adapters::im_law,
        seconds: None,
        bugs: &[("im-rc 14.3.0: ptr_eq of unequal vectors", |it| it.rule() == "own.law")],
    },
    Target {
        subject: keyed_adapters::heapless,
        seconds: None,
        bugs: &[("heapless 0.7.17: a vacant entry's reference", |it| it.rule() == "keyed.entry")],
    },
    Target {
        subject: keyed_adapters::im_set,
        seconds: None,
        bugs: &[("im-rc 15.0.0: OrdSet's range runs over", |it| calls(it, "range"))],
    },
    Target {
        subject: keyed_adapters::priority_queue,
        seconds: None,
        bugs: &[("priority-queue 1.3.0: change_priority", |it| it.rule() == "heap.top")],
    },
    Target {
        subject: keyed_adapters::index_list,
        seconds: None,
        // The length is counted down again, which overflows if it was 0.
        bugs: &[("index_list 0.2.12: removing twice", |it| {
            calls(it, "remove") && (it.rule() == "keyed.len" || last_line(it).contains("subtract with overflow"))
        })],
    },
    Target {
        subject: keyed_adapters::slab,
        seconds: None,
        bugs: &[("slab 0.4.10: get_disjoint_mut past the end", |it| calls(it, "get_disjoint_mut"))],
    },
    Target {
        subject: adapters::im_iterator,
        seconds: Some(10),
        bugs: &[("im 14.1.0: into_iter().rev() scrambles", |it| {
            calls(it, "into_iter") && it.rule().starts_with("iter.") && !last_line(it).contains("panics")
        })],
    },
    Target {
        subject: adapters::im_tree,
        seconds: Some(120),
        bugs: &[
            ("im 15.1.0: a front write after appends panics", |it| last_line(it).contains("pop from empty chunk")),
            // It shows in whichever call next goes by the table: an iterator's, or a later push.
            ("im 15.1.0: insert leaves a wrong size table", |it| {
                last_line(it).contains("panics \"index out of bounds")
            }),
        ],
    },
];

fn main() -> ExitCode {
    let has = |flag: &str| std::env::args().any(|argument| argument == flag);
    let (quick, fixed) = (has("--quick"), env!("CARGO_PKG_NAME").ends_with("fixed"));
    let wanted = std::env::args().skip(1).find(|argument| !argument.starts_with("--")).unwrap_or_default();
    if has("--ablation") {
        return measure_ablation(&wanted);
    }
    let mut as_expected = true;
    println!(
        "{:48} {:>8} {:>10} {:>6}",
        if fixed { "bug, in the fixed release" } else { "bug" },
        "seconds",
        "steps",
        "lines"
    );
    for target in TARGETS.iter().filter(|target| (!quick || target.is_quick()) && target.bugs[0].0.contains(&wanted)) {
        let check = seqcheck::check((target.subject)()).no_save();
        let check = match target.seconds {
            Some(_) if quick => check.cases(QUICK_CASES),
            Some(seconds) => check.time(Duration::from_secs(seconds)),
            None => check,
        };
        let is_isolated = target.needs_isolation() || target.bugs[0].0.starts_with(NEEDS_ISOLATION_LATER);
        let check = if is_isolated { check.isolate() } else { check };
        let report = check.report().expect("the adapters are complete");
        let mut is_as_expected = true;
        for (name, is_it) in target.bugs {
            let failure = report.failures().iter().find(|failure| is_it(failure));
            match failure.and_then(|failure| Some((failure.found_after()?, failure.steps()))) {
                Some(((steps, time), lines)) => {
                    println!("{name:48} {:>8.2} {steps:>10} {lines:>6}", time.as_secs_f64())
                }
                None => println!("{name:48} not seen in {} steps", report.steps()),
            }
            is_as_expected &=
                if fixed { failure.is_none() } else { failure.is_some_and(|failure| failure.steps() <= LONGEST_TRACE) };
        }
        // An isolated check's child passes over the earlier checks, and has no steps to show for them.
        if has("--reports") || (!is_as_expected && report.steps() > 0) {
            println!("\n{report}");
        }
        as_expected &= is_as_expected;
    }
    ExitCode::from(u8::from(!(as_expected & (fixed || run_on_fixed_releases()))))
}

/// The benchmark runs its subjects in this process, and takes the slow ones only when asked for by name.
fn measure_ablation(wanted: &str) -> ExitCode {
    let suits = |target: &&Target| {
        target.bugs[0].0.contains(wanted) && !target.needs_isolation() && (target.is_quick() || !wanted.is_empty())
    };
    let faults = TARGETS.iter().filter(suits).map(|target| (target.bugs[0].0, &target.subject as _));
    ablation::measure("Known bugs", &faults.collect::<Vec<_>>());
    ExitCode::SUCCESS
}

fn run_on_fixed_releases() -> bool {
    println!();
    let manifest = concat!(env!("CARGO_MANIFEST_DIR"), "/fixed/Cargo.toml");
    let mut cargo = Command::new(env!("CARGO"));
    // One build folder for both, so that seqcheck is compiled once.
    if std::env::var_os("CARGO_TARGET_DIR").is_none() {
        cargo.env("CARGO_TARGET_DIR", concat!(env!("CARGO_MANIFEST_DIR"), "/target"));
    }
    let profile = if std::env::args().any(|argument| argument == "--quick") { "quick" } else { "release" };
    cargo.args(["run", "--profile", profile, "--quiet", "--manifest-path", manifest, "--"]);
    cargo.args(std::env::args().skip(1)).status().is_ok_and(|status| status.success())
}
