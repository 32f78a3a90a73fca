//! libFuzzer's custom mutator and crossover: an input is decoded, edited as a script, and encoded again.

use seqcheck_model::{ROOT, Script, Step};

use super::{SUBJECTS, chosen_by};
use crate::codec::fuzz::{decode, encode_what_fits};
use crate::generate::Mutator;
use crate::run::OfferedCalls;
use crate::tuning::generator::{MUTATIONS_PER_MOVE, REQUESTS_PER_CROSSOVER};

/// Room for a last step that chooses the subject.
const CHOICE_BYTES: usize = 2;

/// `libfuzzer_sys::fuzzer_mutate`: it takes a buffer, the size of the input in it and the largest size allowed.
type MutateBytes = fn(&mut [u8], usize, usize) -> usize;

/// Gives libFuzzer a mutator and a crossover that know the subject's calls. Put it beside `fuzz_target!`.
///
/// They work on the subjects that the target passes to [`run`](crate::fuzz::run) or its like, and need the target to
/// give it the fuzzer's bytes whole.
///
/// ```ignore
/// fuzz::mutators!();
/// libfuzzer_sys::fuzz_target!(|input: fuzz::Input| fuzz::run(&input, || sequence!(Vec<u8> as [u8]: push, pop)));
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! fuzz_mutators {
    () => {
        ::libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
            $crate::fuzz::mutate(data, size, max_size, seed, ::libfuzzer_sys::fuzzer_mutate)
        });
        ::libfuzzer_sys::fuzz_crossover!(|one: &[u8], other: &[u8], out: &mut [u8], seed: u32| {
            $crate::fuzz::cross_over(one, other, out, seed)
        });
    };
}

/// Mutates the first `size` bytes of `data`, and returns their new number.
#[doc(hidden)]
pub fn mutate(data: &mut [u8], size: usize, max_size: usize, seed: u32, mutate_bytes: MutateBytes) -> usize {
    let mut vary = |number: i32| {
        let mut bytes = number.to_le_bytes();
        mutate_bytes(&mut bytes, size_of::<i32>(), size_of::<i32>());
        i32::from_le_bytes(bytes)
    };
    let input = &data[..size];
    let mutated =
        edited(input, max_size, seed, |mutator, offered| mutator.mutate(|| script_of(input, offered), &mut vary));
    mutated.map(|bytes| write(&bytes, data)).unwrap_or_else(|| mutate_bytes(data, size, max_size))
}

/// Writes a cross of two inputs to `out`, and returns its size. With 0, libFuzzer mutates instead.
#[doc(hidden)]
pub fn cross_over(one: &[u8], other: &[u8], out: &mut [u8], seed: u32) -> usize {
    let cross = |mutator: Mutator<'_>, offered: &OfferedCalls| {
        mutator.cross(script_of(one, offered), script_of(other, offered))
    };
    let crossed = seed.is_multiple_of(REQUESTS_PER_CROSSOVER).then(|| edited(one, out.len(), seed, cross));
    crossed.flatten().map_or(0, |bytes| write(&bytes, out))
}

fn write(bytes: &[u8], out: &mut [u8]) -> usize {
    out[..bytes.len()].copy_from_slice(bytes);
    bytes.len()
}

/// Empty for an input of a later version.
fn script_of(input: &[u8], offered: &OfferedCalls) -> Script {
    decode(input, &offered.profile, &offered.init_sizes).unwrap_or_default()
}

/// `None` if no input has been run yet, so that no subject is known, or if there is no room.
fn edited(
    input: &[u8],
    max_size: usize,
    seed: u32,
    edit: impl FnOnce(Mutator<'_>, &OfferedCalls) -> Script,
) -> Option<Vec<u8>> {
    let mut rng = fastrand::Rng::with_seed(seed.into());
    SUBJECTS.with_borrow(|targets| {
        let (_, subjects) = rng.choice(targets).filter(|(_, subjects)| !subjects.is_empty())?;
        let choice = input.last().copied().filter(|_| rng.u32(..MUTATIONS_PER_MOVE) > 0).unwrap_or_else(|| rng.u8(..));
        let offered = &subjects[chosen_by(choice, subjects.len())].offered;
        let script = edit(Mutator::new(offered, rng.u64(..)), offered);
        let mut bytes = encode_what_fits(&script, &offered.profile, max_size.checked_sub(CHOICE_BYTES)?)?;
        if subjects.len() > 1 {
            bytes.extend(read_ending_in(choice, offered)?);
        }
        Some(bytes)
    })
}

/// A step whose last byte can be anything: a read of the content, in which that byte only says of which collection.
fn read_ending_in(byte: u8, offered: &OfferedCalls) -> Option<[u8; CHOICE_BYTES]> {
    let read = Script { init: Vec::new(), steps: vec![Step::new(ROOT, offered.observer())] };
    let &[code, _] = encode_what_fits(&read, &offered.profile, usize::MAX)?.last_chunk()?;
    Some([code, byte])
}
