//! Reads that the runner adds, so that a corrupt Rust value is noticed before it is written to or dropped.
//!
//! Splitting, splicing and appending relink a sequence's insides. If that goes wrong, the next write or drop can
//! free memory twice, and take the whole run down with it.

use seqcheck_model::rust::{Owner, RustCall};
use seqcheck_model::{Binds, Call, Model, Param, Step};

use super::Surface;

/// They cost little, and are unlikely to repair anything.
const READS: [RustCall; 5] = [RustCall::Len, RustCall::Front, RustCall::Back, RustCall::First, RustCall::Last];

#[derive(Default)]
pub(super) struct Audit {
    /// Some sequence has been relinked since they were all read.
    pub due: bool,
    reads: Vec<Step>,
}

impl Audit {
    /// Hears of each scripted step that is about to run.
    #[inline]
    pub fn note(&mut self, step: &Step) {
        self.due |= matches!(step.call, Call::Rust(_))
            & ((step.call.spec().binds == Binds::Instance) | step.call.takes(Param::Other));
    }

    /// The next read to make before `step`, while an audit is due.
    pub fn read_before(&mut self, step: &Step, model: &Model<'_>, surface: &Surface) -> Option<Step> {
        if self.reads.is_empty() {
            let on_sequence = matches!(step.call, Call::Rust(call) if call.owner() == Owner::Seq);
            if !on_sequence || !(step.writes() || step.call.spec().binds == Binds::Instance) {
                return None;
            }
            let sequences =
                (0..model.handle_limit()).filter(|&handle| model.sight(handle).is_some_and(|it| it.origin.is_none()));
            let offered = || READS.map(Call::Rust).into_iter().filter(|&read| surface.offers(None, read));
            self.reads.extend(sequences.flat_map(|handle| offered().map(move |read| Step::new(handle, read))));
        }
        let read = self.reads.pop();
        self.due = !self.reads.is_empty();
        read
    }
}
