//! How the harness drives the thing under test.
//!
//! The subject pulls its steps from a [`Feed`], rather than being called once per step, so that a borrowed
//! iterator or cursor can live on its stack from one step to the next.

#[allow(missing_docs)]
mod feed;
#[allow(missing_docs)]
mod foreseen;
pub(crate) mod guard;
pub mod native;
pub mod ported;

use std::ops::RangeInclusive;

pub use feed::Feed;
pub use foreseen::{Foreseen, ForeseenStep};

use crate::contract::Profile;
use crate::vocabulary::{Call, Elem, Extras, Origin, Step};

/// The code that calls a subject lies in this file's folder.
pub const FILE_OF_DRIVERS: &str = file!();

/// Something that seqcheck can test.
///
/// Make one with `sequence!`, `iterator!`, `java::Ported`, `Jvm` or `Exec`. The methods are internal, so
/// implementing the trait elsewhere is not supported.
pub trait Subject {
    #[doc(hidden)]
    fn name(&self) -> &str;

    #[doc(hidden)]
    fn profile(&self) -> &Profile;

    /// Has [`profile`](Self::profile) do without the calls that it may first make on the type under test.
    #[doc(hidden)]
    fn forgo_trials(&mut self) {}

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

    /// The extras that it takes on a call that it offers.
    #[doc(hidden)]
    fn extras(&self, _origin: Origin, _call: Call) -> Extras {
        Extras::NONE
    }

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

    /// A quicker way to run a case that is expected to pass. After `false` it has to be run in the usual way.
    #[doc(hidden)]
    fn bears_out(&mut self, _init: &[Elem], _foreseen: &Foreseen<'_>) -> bool {
        false
    }

    /// What a reader should know of the subject, such as a guessed profile.
    #[doc(hidden)]
    fn remarks(&self) -> Vec<String> {
        Vec::new()
    }

    /// Those of its remarks that a user has to see even if it passes.
    #[doc(hidden)]
    fn caveats(&self) -> Vec<String> {
        Vec::new()
    }

    /// What a reader should know of the last call, such as that a skeleton derived it.
    #[doc(hidden)]
    fn remark_on_last_call(&mut self) -> Option<String> {
        None
    }

    /// Whether it is known to have no code of its own for this step of the last case.
    #[doc(hidden)]
    fn inherits(&mut self, _step: &Step) -> bool {
        false
    }

    /// Whether a case since this was last asked has done anything after which the contract allows a leak.
    #[doc(hidden)]
    fn may_have_leaked(&mut self) -> bool {
        false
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
    /// The name that 0.1.0 gave the subject, if that is another. Traces may be saved under either.
    pub former_name: Option<String>,
    /// The path of some item within the function that describes the subject, from the crate's name on.
    pub path: &'static str,
}

/// How long to wait for a subject that runs elsewhere.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Patience {
    /// Each call gets the whole time limit.
    Full,
    /// The search is against the clock, so an unusually slow case may be left unfinished.
    ShortCases,
    /// A known hang is being shrunk, so hangs are called sooner.
    ShortSteps,
    /// Another failure is being shrunk, so a script that hangs is of no use. After one hang, the others are called sooner.
    OneHang,
}

/// A type's name without its module paths: `Deque<Tracked, 4>`.
pub(crate) fn short_type_name<T: ?Sized>() -> String {
    without_paths(std::any::type_name::<T>())
}

fn without_paths(type_name: &str) -> String {
    let pieces = type_name.split_inclusive(|c: char| !c.is_alphanumeric() && !"_:".contains(c));
    pieces.map(|piece| piece.rsplit("::").next().unwrap_or(piece)).collect()
}

impl Subject for Box<dyn Subject> {
    fn name(&self) -> &str {
        (**self).name()
    }

    fn profile(&self) -> &Profile {
        (**self).profile()
    }

    fn forgo_trials(&mut self) {
        (**self).forgo_trials();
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

    fn extras(&self, origin: Origin, call: Call) -> Extras {
        (**self).extras(origin, call)
    }

    fn init_sizes(&self) -> RangeInclusive<usize> {
        (**self).init_sizes()
    }

    fn run(&mut self, init: &[Elem], feed: &mut dyn Feed) -> Result<(), String> {
        (**self).run(init, feed)
    }

    fn bears_out(&mut self, init: &[Elem], foreseen: &Foreseen<'_>) -> bool {
        (**self).bears_out(init, foreseen)
    }

    fn remarks(&self) -> Vec<String> {
        (**self).remarks()
    }

    fn caveats(&self) -> Vec<String> {
        (**self).caveats()
    }

    fn remark_on_last_call(&mut self) -> Option<String> {
        (**self).remark_on_last_call()
    }

    fn inherits(&mut self, step: &Step) -> bool {
        (**self).inherits(step)
    }

    fn may_have_leaked(&mut self) -> bool {
        (**self).may_have_leaked()
    }

    fn runs_elsewhere(&self) -> bool {
        (**self).runs_elsewhere()
    }

    fn set_patience(&mut self, patience: Patience) {
        (**self).set_patience(patience);
    }
}
