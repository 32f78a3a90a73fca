//! Reads that the runner adds between a script's steps.
//!
//! Splitting, splicing and appending relink a sequence's insides. If that goes wrong, the next write or drop can
//! free memory twice, and take the whole run down with it. So can a panic in the middle of a call. A few cheap reads
//! notice that first. A subject's laws are checked here too.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use seqcheck_model::{Binds, Call, Handle, Model, Param, Step};

use super::OfferedCalls;
use crate::tuning::LONGEST_CHECKED_IN_LOOPS;

pub(super) struct Audit {
    /// Some read may be needed before the next step.
    pub due: bool,
    /// Some sequence has been relinked, or perhaps interrupted, since they were all read.
    pub is_at_risk: bool,
    are_laws_due: bool,
    reads: Vec<Step>,
}

/// The auditing reads that have turned out to be wrong themselves. Steering cannot take them out of a script, so they would
/// end every later case with the same failure. It changes only between the rounds of a search.
#[derive(Clone, Default)]
pub(crate) struct FaultyReads(Arc<AtomicU32>);

impl FaultyReads {
    /// Does nothing for a call that audits do not make.
    pub fn add(&self, call: Call, offered: &OfferedCalls) {
        let place = offered.conventions.audit_reads.iter().position(|&read| read == call);
        self.0.fetch_or(place.map_or(0, |place| 1 << place), Relaxed);
    }

    fn others(&self, offered: &OfferedCalls) -> impl Iterator<Item = Call> + use<> {
        let (faulty, reads) = (self.0.load(Relaxed), offered.conventions.audit_reads);
        (0..reads.len()).filter(move |place| faulty & 1 << place == 0).map(|place| reads[place])
    }
}

fn collections<'m>(model: &'m Model<'_>) -> impl Iterator<Item = Handle> + 'm {
    (0..model.handle_limit()).filter(|&handle| model.handle_info(handle).is_some_and(|info| info.origin.is_none()))
}

impl Audit {
    pub fn new(offered: &OfferedCalls) -> Audit {
        let are_laws_due = !offered.laws.is_empty();
        Audit { due: are_laws_due, is_at_risk: false, are_laws_due, reads: Vec::new() }
    }

    /// Hears of each scripted step that is about to run.
    #[inline]
    pub fn note(&mut self, step: &Step, offered: &OfferedCalls) {
        let is_risky =
            (step.call.spec().binds == Binds::Instance) | step.call.takes(Param::Other) | step.injection.is_some();
        if is_risky | !offered.laws.is_empty() {
            self.is_at_risk |= is_risky && !offered.conventions.audit_reads.is_empty();
            self.are_laws_due = !offered.laws.is_empty();
            self.due = self.is_at_risk | self.are_laws_due;
        }
    }

    /// The next read to make before `step`, while an audit is due.
    pub fn read_before(&mut self, step: &Step, round: u32, model: &Model<'_>, offered: &OfferedCalls) -> Option<Step> {
        if self.reads.is_empty() {
            // The model knows no right answer until it has seen the content, which some subjects cannot show.
            if model.uncertain_handle().is_some() {
                return None;
            }
            // Reading a collection would end the borrow of an iterator or a cursor.
            let len = model.handle_info(step.on).filter(|info| info.origin.is_none())?.len;
            if self.are_laws_due && (round == 0 || len <= LONGEST_CHECKED_IN_LOOPS) {
                self.are_laws_due = false;
                self.plan_laws(model, offered);
            }
            if self.is_at_risk && (step.writes() || step.call.spec().binds == Binds::Instance) {
                let available = || offered.faulty_reads.others(offered).filter(|&read| offered.offers(None, read));
                self.reads.extend(collections(model).flat_map(|on| available().map(move |read| Step::new(on, read))));
                self.is_at_risk = false;
            }
        }
        // A panic may have left a collection in a state of which the contract says no more.
        let read = std::iter::from_fn(|| self.reads.pop()).find(|read| model.specifies(read));
        self.due = !self.reads.is_empty() || self.is_at_risk || self.are_laws_due;
        read
    }

    /// Each law on each collection, or on each ordered pair of them.
    fn plan_laws(&mut self, model: &Model<'_>, offered: &OfferedCalls) {
        for (&law, on) in offered.laws.iter().flat_map(|law| collections(model).map(move |on| (law, on))) {
            let mut step = Step::new(on, law);
            if !law.takes(Param::Other) {
                self.reads.push(step);
                continue;
            }
            for other in collections(model).filter(|&other| other != on) {
                step.args.other = other;
                self.reads.push(step.clone());
            }
        }
        self.reads.reverse();
    }
}
