//! Fuzz targets for `cargo fuzz`.
//!
//! ```
//! use seqcheck::{Tracked, fuzz, sequence};
//!
//! // The body of `fuzz_target!(|input: fuzz::Input| { ... })`.
//! fn target(input: fuzz::Input) {
//!     fuzz::run(&input, || sequence!(Vec<Tracked> as [Tracked]: new, push, pop, drain, iter));
//! }
//! # target(fuzz::Input::from_bytes(&[0, 3, 0, 1, 2, 21, 0, 5]));
//! ```
//!
//! With [`mutators!`] beside it, the fuzzer edits inputs as steps and not as bytes, and finds much more.

mod leaks;
mod mutator;

use std::any::TypeId;
use std::cell::RefCell;
use std::ops::Range;
use std::sync::Once;

use arbitrary::{Arbitrary, Unstructured};
use seqcheck_model::Subject;

use crate::codec::fuzz::{Version, decode};
use crate::error::{Error, Result};
use crate::report::Report;
use crate::run::{Conformance, OfferedCalls, silence_subject_panics};
use crate::search::Findings;
use crate::traces::Store;

#[doc(inline)]
pub use crate::fuzz_mutators as mutators;
#[doc(hidden)]
pub use mutator::{cross_over, mutate};

/// A fuzzer's bytes, read as starting content and steps. What they mean never changes between releases.
///
/// A first byte of 0xFD or more marks a later version of the encoding. [`Arbitrary`] rejects such bytes, so a fuzzer
/// neither runs them nor keeps them.
#[derive(Clone)]
pub struct Input(Vec<u8>);

impl Input {
    /// The input stored in a file of the fuzzer's corpus.
    pub fn from_bytes(bytes: &[u8]) -> Input {
        Input(bytes.to_vec())
    }

    /// Mutation often makes the header of a later version, so a fuzzer is told of it once, and carries on.
    fn from_fuzzer(bytes: &[u8]) -> arbitrary::Result<Input> {
        static NOTICE: Once = Once::new();
        Version::of(bytes).map(|_| Input::from_bytes(bytes)).map_err(|cause| {
            NOTICE.call_once(|| eprintln!("seqcheck: an input was not run, nor will others like it be: {cause}"));
            arbitrary::Error::IncorrectFormat
        })
    }
}

impl<'a> Arbitrary<'a> for Input {
    fn arbitrary(source: &mut Unstructured<'a>) -> arbitrary::Result<Self> {
        <&[u8]>::arbitrary(source).and_then(Input::from_fuzzer)
    }

    fn arbitrary_take_rest(source: Unstructured<'a>) -> arbitrary::Result<Self> {
        Input::from_fuzzer(source.take_rest())
    }
}

impl std::fmt::Debug for Input {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} bytes; `seqcheck from-fuzz FILE --on SUBJECT` prints them as a trace", self.0.len())
    }
}

struct Prepared {
    /// Taken out while it runs.
    subject: Option<Box<dyn Subject>>,
    offered: OfferedCalls,
}

/// The subjects of each call site, by the type of the closure that makes them.
type Targets = Vec<(TypeId, Vec<Prepared>)>;

thread_local! {
    static SUBJECTS: RefCell<Targets> = RefCell::default();
}

/// Runs one input on the subject that `make` returns. `make` is called only once.
///
/// # Panics
///
/// With the shrunk trace, if the subject fails. The trace is also saved under `corpus`, except under CI.
///
/// Also if the input is of a later version, except in a fuzzer's build (`--cfg fuzzing`), which skips it with a notice.
pub fn run<S: Subject + 'static>(input: &Input, make: impl FnOnce() -> S + 'static) {
    run_all(input, || vec![Box::new(make()) as Box<dyn Subject>]);
}

/// As [`run`], on each of several subjects.
pub fn run_all<F: FnOnce() -> Vec<Box<dyn Subject>> + 'static>(input: &Input, make: F) {
    run_on(input, make, |subjects| 0..subjects);
}

/// As [`run`], on the one of several subjects that the input's last byte chooses.
///
/// A run then costs no more than with one subject. Only the first 256 can be chosen.
pub fn run_one_of<F: FnOnce() -> Vec<Box<dyn Subject>> + 'static>(input: &Input, make: F) {
    run_on(input, make, |subjects| {
        let chosen = chosen_by(input.0.last().copied().unwrap_or(0), subjects.max(1));
        chosen..subjects.min(chosen + 1)
    });
}

fn chosen_by(last_byte: u8, subjects: usize) -> usize {
    usize::from(last_byte) % subjects
}

/// `choose` is given the number of subjects.
fn run_on<F>(input: &Input, make: F, choose: impl FnOnce(usize) -> Range<usize>)
where
    F: FnOnce() -> Vec<Box<dyn Subject>> + 'static,
{
    if cfg!(fuzzing) && Input::from_fuzzer(&input.0).is_err() {
        return;
    }
    let found = SUBJECTS.with_borrow_mut(|targets| {
        let subjects = prepared(targets, make)?;
        let chosen = choose(subjects.len());
        examine(input, &mut subjects[chosen])
    });
    match found {
        Ok(None) => {}
        Ok(Some(report)) => panic!("\n{report}"),
        Err(error) => panic!("seqcheck: {error}"),
    }
}

fn prepared<F: FnOnce() -> Vec<Box<dyn Subject>> + 'static>(targets: &mut Targets, make: F) -> Result<&mut [Prepared]> {
    let place = targets.iter().position(|(site, _)| *site == TypeId::of::<F>()).unwrap_or(targets.len());
    if place == targets.len() {
        // libfuzzer-sys has installed a hook that aborts on any panic, even one that is caught.
        silence_subject_panics();
        let prepare = |subject: Box<dyn Subject>| {
            OfferedCalls::of(&[&*subject], None, &[]).map(|offered| Prepared { subject: Some(subject), offered })
        };
        targets.push((TypeId::of::<F>(), make().into_iter().map(prepare).collect::<Result<_>>()?));
    }
    Ok(&mut targets[place].1)
}

fn examine(input: &Input, subjects: &mut [Prepared]) -> Result<Option<Report>> {
    for Prepared { subject: place, offered } in subjects {
        let Some(subject) = place.take() else { continue };
        let mut runner = Conformance { subject, offered };
        let found = investigate(input, &mut runner);
        *place = Some(runner.subject);
        if let Some(report) = found? {
            return Ok(Some(report));
        }
    }
    Ok(None)
}

fn investigate(input: &Input, runner: &mut Conformance<'_>) -> Result<Option<Report>> {
    let offered = runner.offered;
    let script =
        decode(&input.0, &offered.profile, &offered.init_sizes).map_err(|cause| Error::at("fuzz input", cause))?;
    let Some(hit) = leaks::examine(runner, &script)? else { return Ok(None) };
    let mut report =
        Report { cases: 1, steps: hit.script.calls(), ..Report::new(runner.subject.name(), &offered.profile) };
    let mut findings = Findings::default();
    findings.investigate(hit, runner, offered)?;
    report.failures.extend(findings.into_failures());
    Store::by_default().or_from_environment().save(&mut report);
    Ok(Some(report))
}

/// Reads any bytes as a trace file, and checks that what is read prints and reads back the same.
#[doc(hidden)]
pub fn round_trip_trace(bytes: &[u8]) {
    use crate::traces::TraceFile;
    use seqcheck_model::syntax::{Reader, parse};

    let open = || TraceFile::new("input", Box::new(bytes), Reader::default());
    let Ok(mut file) = open() else { return };
    let mut affordable = true;
    while let Ok(Some(case)) = file.next_case() {
        let printed = case.trace.to_string();
        let again = parse(&printed).unwrap_or_else(|(line, cause)| panic!("line {line}: {cause}, in\n{printed}"));
        assert_eq!(again.iter().map(ToString::to_string).collect::<String>(), printed);
        let script = case.trace.script();
        let listed: usize =
            script.steps.iter().map(|step| step.args.values.len() + step.args.size(0).min(1 << 20)).sum();
        affordable &= script.calls() * (1 + script.init.len() + listed) as u64 <= 1 << 18 && script.calls() < 20;
        if !affordable {
            return;
        }
    }
    // Any verdict will do, as long as there is one.
    let _ = open().and_then(|mut file| crate::traces::verify(&mut file, drop));
}

/// Every step that the bytes stand for, whether or not it could run, for the test that freezes the encoding.
///
/// Steps are written as in a trace, but each call has its interface, and each handle is named by its slot.
#[doc(hidden)]
pub fn decoded(bytes: &[u8], profile: &str) -> String {
    let profile = profile.parse().expect("the profile is valid");
    let script = decode(bytes, &profile, &(0..=usize::MAX)).expect("the version is known");
    let describe = |step: &seqcheck_model::Step| {
        let call = seqcheck_model::syntax::Names::default().call(step, &profile);
        let call = call.replace("unbound", &format!("h{}", step.args.other));
        let (word, rounds) = (if step.repeat.joined { "and" } else { "repeat" }, step.repeat.rounds);
        let repeat = if rounds > 1 { format!("{word} {rounds} ") } else { String::new() };
        let bind = if step.bind > 0 { format!("h{} = ", step.bind) } else { String::new() };
        format!("{repeat}{bind}h{}.{}.{call}\n", step.on, step.call.spec().owner)
    };
    let steps: String = script.steps.iter().map(describe).collect();
    format!("init {}\n{steps}", seqcheck_model::Outcome::List(script.init))
}
