//! Reads that the runner adds, so that a corrupt value is noticed before it is written to or dropped.
//!
//! Splitting, splicing and appending relink a sequence's insides. If that goes wrong, the next write or drop can
//! free memory twice, and take the whole run down with it. So can a panic in the middle of a call.

use seqcheck_model::{Binds, Model, Param, Step};

use super::OfferedCalls;

#[derive(Default)]
pub(super) struct Audit {
    /// Some sequence has been relinked, or perhaps interrupted, since they were all read.
    pub due: bool,
    reads: Vec<Step>,
}

impl Audit {
    /// Hears of each scripted step that is about to run.
    #[inline]
    pub fn note(&mut self, step: &Step, offered: &OfferedCalls) {
        let is_risky =
            (step.call.spec().binds == Binds::Instance) | step.call.takes(Param::Other) | step.injection.is_some();
        if is_risky {
            self.due |= !offered.conventions.audit_reads.is_empty();
        }
    }

    /// The next read to make before `step`, while an audit is due.
    pub fn read_before(&mut self, step: &Step, model: &Model<'_>, offered: &OfferedCalls) -> Option<Step> {
        if self.reads.is_empty() {
            let on_sequence = model.handle_info(step.on).is_some_and(|info| info.origin.is_none());
            if !on_sequence || !(step.writes() || step.call.spec().binds == Binds::Instance) {
                return None;
            }
            let sequences = (0..model.handle_limit())
                .filter(|&handle| model.handle_info(handle).is_some_and(|it| it.origin.is_none()));
            let available =
                || offered.conventions.audit_reads.iter().copied().filter(|&read| offered.offers(None, read));
            self.reads.extend(sequences.flat_map(|handle| available().map(move |read| Step::new(handle, read))));
        }
        let read = self.reads.pop();
        self.due = !self.reads.is_empty();
        read
    }
}
