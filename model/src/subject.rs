//! How the harness drives the thing under test.
//!
//! The subject pulls its steps from a [`Feed`], rather than being called once per step, so that a borrowed
//! iterator or cursor can live on its stack from one step to the next.

use std::ops::RangeInclusive;
use std::time::Instant;

use crate::call::{Call, Origin};
use crate::native::Direct;
use crate::outcome::Outcome;
use crate::profile::Profile;
use crate::step::{Elem, Handle, Step};

/// Something that seqcheck can test.
///
/// Make one with `sequence!`, `iterator!`, `java::Ported`, `Jvm` or `Exec`. The methods are internal, so
/// implementing the trait elsewhere is not supported.
pub trait Subject {
    #[doc(hidden)]
    fn name(&self) -> &str;

    #[doc(hidden)]
    fn profile(&self) -> &Profile;

    /// Where [`profile`](Self::profile) was inferred: what the subject's interfaces alone require of it.
    #[doc(hidden)]
    fn required_profile(&self) -> Option<&Profile> {
        None
    }

    #[doc(hidden)]
    fn declaration(&self) -> Declaration {
        Declaration::default()
    }

    /// Whether the subject has a call that its profile allows on handles of this origin.
    #[doc(hidden)]
    fn offers(&self, origin: Origin, call: Call) -> bool;

    /// The sizes of starting content that it can be given.
    #[doc(hidden)]
    fn init_sizes(&self) -> RangeInclusive<usize> {
        0..=usize::MAX
    }

    /// Fills a new instance, reports how that went with [`Feed::filled`], and runs steps until the feed ends.
    ///
    /// An error is trouble with the set-up, and no verdict on the subject.
    #[doc(hidden)]
    fn run(&mut self, init: &[Elem], feed: &mut dyn Feed) -> Result<(), String>;

    /// What a reader should know of the subject, such as a guessed profile.
    #[doc(hidden)]
    fn remarks(&self) -> Vec<String> {
        Vec::new()
    }

    /// What a reader should know of the last call, such as that a skeleton derived it.
    #[doc(hidden)]
    fn remark_on_last_call(&self) -> Option<String> {
        None
    }

    /// Whether it takes its steps by [`Feed::batch`].
    #[doc(hidden)]
    fn runs_elsewhere(&self) -> bool {
        false
    }

    #[doc(hidden)]
    fn set_patience(&mut self, _patience: Patience) {}
}

/// How a subject was described in Rust source, as far as that is known.
#[derive(Clone, Debug, Default)]
pub struct Declaration {
    /// The type as it was written, where the subject has the real type's name. Traces may be saved under either.
    pub written_name: Option<String>,
    /// The path of some item within the function that describes the subject, from the crate's name on.
    pub path: &'static str,
}

/// How long to wait for a subject that runs elsewhere.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Patience {
    Full,
    /// The search is against the clock, so an unusually slow case may be left unfinished.
    ShortCases,
    /// A known hang is being shrunk, so hangs are called sooner.
    ShortSteps,
}

pub trait Feed {
    /// Asked between the calls that fill the subject. After `false` the case is over, and the filling may stop short.
    fn goes_on_filling(&mut self) -> bool {
        true
    }

    /// When a subject that takes a [`batch`](Self::batch) should begin no more calls. It answers those that it made.
    fn deadline(&self) -> Option<Instant> {
        None
    }

    /// Takes the outcome of filling the subject.
    fn filled(&mut self, outcome: &Outcome);

    /// The step to run now. It stays the same until it is answered. `None` ends the case.
    fn step(&mut self) -> Option<&Step>;

    fn answer(&mut self, outcome: &Outcome);

    /// Runs the coming steps itself, for as long as they are plain ones on a Rust subject. If one panics,
    /// or has an outcome that the feed did not expect, that step is waiting for its answer.
    fn hurry(&mut self, _subject: &mut Direct<'_>) {}

    /// The first steps of the case, with outcomes that are known to be permitted. A subject may compare these
    /// itself, and then say with [`Feed::confirm`] how far they held.
    fn foreseen(&self) -> Foreseen<'_> {
        Foreseen::default()
    }

    /// Says whether the case is over, and went well.
    fn confirm(&mut self, _foreseen: usize) -> bool {
        false
    }

    /// All the steps at once, for a subject that runs them elsewhere and then answers each in turn.
    fn batch(&mut self) -> &[Step];

    /// More elements than a walk can rightly visit: in the step that is waiting, or else anywhere in this case.
    fn walk_limit(&self) -> usize;

    /// Whether the subject has misbehaved or may have, so that dropping it is not safe.
    fn is_suspect(&self) -> bool;
}

#[derive(Clone, Copy, Default)]
pub struct Foreseen<'a> {
    pub steps: &'a [ForeseenStep<'a>],
    pub outcomes: &'a [Outcome],
}

#[derive(Clone, Copy)]
pub struct ForeseenStep<'a> {
    pub step: &'a Step,
    /// The step's own, kept at hand.
    pub call: Call,
    pub on: Handle,
    /// Its place among the outcomes.
    pub outcome: u32,
    /// The feed's number for the state that follows.
    pub state: u32,
}

/// A type's name without its module paths: `Deque<Tracked, 4>`.
pub(crate) fn short_type_name<T: ?Sized>() -> String {
    let pieces = std::any::type_name::<T>().split_inclusive(|c: char| !c.is_alphanumeric() && !"_:".contains(c));
    pieces.map(|piece| piece.rsplit("::").next().unwrap_or(piece)).collect()
}

impl Subject for Box<dyn Subject> {
    fn name(&self) -> &str {
        (**self).name()
    }

    fn profile(&self) -> &Profile {
        (**self).profile()
    }

    fn required_profile(&self) -> Option<&Profile> {
        (**self).required_profile()
    }

    fn declaration(&self) -> Declaration {
        (**self).declaration()
    }

    fn offers(&self, origin: Origin, call: Call) -> bool {
        (**self).offers(origin, call)
    }

    fn init_sizes(&self) -> RangeInclusive<usize> {
        (**self).init_sizes()
    }

    fn run(&mut self, init: &[Elem], feed: &mut dyn Feed) -> Result<(), String> {
        (**self).run(init, feed)
    }

    fn remarks(&self) -> Vec<String> {
        (**self).remarks()
    }

    fn remark_on_last_call(&self) -> Option<String> {
        (**self).remark_on_last_call()
    }

    fn runs_elsewhere(&self) -> bool {
        (**self).runs_elsewhere()
    }

    fn set_patience(&mut self, patience: Patience) {
        (**self).set_patience(patience);
    }
}
